/* SPDX-License-Identifier: GPL-2.0 */
/* Call these only if dbilcd_has_neon(), and inside dbilcd_with_neon(). */
#ifndef DBILCD_NEON_H
#define DBILCD_NEON_H

#include "blit.h"

#define DBILCD_NEON_COLUMNS	16
#define DBILCD_NEON_ROWS	4
#define DBILCD_NEON_CELLS	16
#define DBILCD_NEON_PACK	32

/* 32-bit ARM looks up only 8 bytes in 32 at a time, which is no faster than plain loads. */
#ifdef CONFIG_ARM64
#define DBILCD_NEON_HAS_LUT	1
#else
#define DBILCD_NEON_HAS_LUT	0
#endif

void dbilcd_neon_blit(const struct dbilcd_blit *blit);
void dbilcd_neon_mark(u8 *cells, u8 bit, const u8 *old, const u8 *new, unsigned int count,
		      unsigned int cpp);
void dbilcd_neon_pack444(u8 *dst, const u8 *src, unsigned int count);
void dbilcd_neon_reduce444(u8 *dst, const u8 *src, unsigned int count);

#endif
