/* SPDX-License-Identifier: GPL-2.0 */
/* The compiler's NEON intrinsics, whose <stdint.h> must agree with the kernel's types. */
#ifndef DBILCD_INTRINSICS_H
#define DBILCD_INTRINSICS_H

#if __has_include("asm/neon-intrinsics.h")
#include <asm/neon-intrinsics.h>
#else
/* On 32-bit ARM, <asm/types.h> sees to all the others. */
#undef __INTPTR_TYPE__
#define __INTPTR_TYPE__ long
#include <arm_neon.h>
#endif

#endif
