/* SPDX-License-Identifier: GPL-2.0 */
/* Whether there is NEON, and how a task borrows its registers. */
#ifndef DBILCD_SIMD_H
#define DBILCD_SIMD_H

#if defined(CONFIG_KERNEL_MODE_NEON) && !defined(CONFIG_CPU_BIG_ENDIAN)
#include <asm/neon.h>
#include <asm/simd.h>

#define dbilcd_has_neon()	cpu_has_neon()

/* Goes before one statement, which must not sleep or jump out. */
#ifdef scoped_ksimd
#define dbilcd_with_neon()	scoped_ksimd()
#else
#define dbilcd_with_neon() \
	for (bool once = (kernel_neon_begin(), true); once; kernel_neon_end(), once = false)
#endif

#else
#define dbilcd_has_neon()	false
#define dbilcd_with_neon()
#endif

#endif
