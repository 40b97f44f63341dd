// SPDX-License-Identifier: GPL-2.0
/*
 * Converting a rectangle of colour pixels. NEON takes the columns in sixteens,
 * 32-bit arithmetic takes what is left in fours, and the rest go one by one.
 */

#include <linux/kernel.h>
#include <linux/sched.h>

#include "compat/simd.h"
#include "neon.h"

/* Rows between two chances to schedule. Turned, they use up a cache line of the picture. */
#define STRETCH		16
/* Turned, each column is another line and perhaps another page, so take few at a time. */
#define TURNED_COLUMNS	64

/* Two pixels of 16 bits, @a in the high half. Each mask serves both. */
static __always_inline u32 dbilcd_pair(u32 a, u32 b, enum dbilcd_wire_format format)
{
	u32 red = (a & 0xffff0000) | b >> 16, rest = a << 16 | (b & 0xffff);

	/* The compiler would take the pixels apart again. */
	OPTIMIZER_HIDE_VAR(red);
	OPTIMIZER_HIDE_VAR(rest);

	if (format == DBILCD_RGB565)
		return (red << 8 & 0xf800f800) | (rest >> 5 & 0x07e007e0) |
		       (rest >> 3 & 0x001f001f);

	return (red << 4 & 0x0f000f00) | (rest >> 8 & 0x00f000f0) | (rest >> 4 & 0x000f000f);
}

static __always_inline u8 *dbilcd_put_four(u8 *dst, u32 a, u32 b, u32 c, u32 d,
					   enum dbilcd_wire_format format)
{
	if (format == DBILCD_RGB666) {
		put_unaligned_be32((a << 8 | (b >> 16 & 0xff)) & 0xfcfcfcfc, dst);
		put_unaligned_be32((b << 16 | (c >> 8 & 0xffff)) & 0xfcfcfcfc, dst + 4);
		put_unaligned_be32((c << 24 | (d & 0xffffff)) & 0xfcfcfcfc, dst + 8);
		return dst + 12;
	}

	put_unaligned_be32(dbilcd_pair(a, b, format), dst);
	put_unaligned_be32(dbilcd_pair(c, d, format), dst + 4);

	return dst + 8;
}

/* The template: what is constant in a call costs nothing in its loop. */
static __always_inline void dbilcd_fours(const struct dbilcd_blit *blit, int cpp,
					 enum dbilcd_order order, const struct dbilcd_lut *lut,
					 enum dbilcd_wire_format format)
{
	long step = blit->step_x;
	unsigned int y;

	for (y = 0; y < blit->height; y++) {
		const u8 *src = blit->src + (long)y * blit->step_y;
		u8 *dst = blit->dst + (long)y * blit->pitch;
		const u8 *end = dst + blit->width * dbilcd_format_cpp(format);

		do {
			u32 a, b, c, d;

			if (cpp == 2 && !lut && format == DBILCD_RGB565) {
				put_unaligned_be32((u32)get_unaligned_le16(src) << 16 |
						   get_unaligned_le16(src + step), dst);
				put_unaligned_be32((u32)get_unaligned_le16(src + 2 * step) << 16 |
						   get_unaligned_le16(src + 3 * step), dst + 4);
				src += 4 * step;
				dst += 8;
				continue;
			}

			a = dbilcd_fetch(src, cpp, order);
			b = dbilcd_fetch(src + step, cpp, order);
			src += 2 * step;
			c = dbilcd_fetch(src, cpp, order);
			d = dbilcd_fetch(src + step, cpp, order);
			src += 2 * step;
			if (lut) {
				a = dbilcd_look_up(lut, a);
				b = dbilcd_look_up(lut, b);
				c = dbilcd_look_up(lut, c);
				d = dbilcd_look_up(lut, d);
			}
			dst = dbilcd_put_four(dst, a, b, c, d, format);
		} while (dst < end);
	}
}

static noinline void dbilcd_blit_fours(const struct dbilcd_blit *blit)
{
	const struct dbilcd_lut *lut = blit->source->lut;
	bool bgr = blit->source->order == DBILCD_ORDER_BGR;
	enum dbilcd_wire_format format = blit->format;
	int cpp = blit->source->cpp;

	if (cpp == 4 && !bgr && !lut && format == DBILCD_RGB565)
		dbilcd_fours(blit, 4, DBILCD_ORDER_RGB, NULL, DBILCD_RGB565);
	else if (cpp == 4 && !bgr && !lut && format == DBILCD_RGB666)
		dbilcd_fours(blit, 4, DBILCD_ORDER_RGB, NULL, DBILCD_RGB666);
	else if (cpp == 4 && !bgr && !lut)
		dbilcd_fours(blit, 4, DBILCD_ORDER_RGB, NULL, DBILCD_RGB444);
	else if (cpp == 2 && !lut && format == DBILCD_RGB565)
		dbilcd_fours(blit, 2, DBILCD_ORDER_RGB, NULL, DBILCD_RGB565);
	else if (cpp == 4 && !bgr)
		dbilcd_fours(blit, 4, DBILCD_ORDER_RGB, lut, format);
	else if (cpp == 4)
		dbilcd_fours(blit, 4, DBILCD_ORDER_BGR, lut, format);
	else if (cpp == 3)
		dbilcd_fours(blit, 3, blit->source->order, lut, format);
	else if (cpp == 2)
		dbilcd_fours(blit, 2, DBILCD_ORDER_RGB, lut, format);
	else
		dbilcd_fours(blit, 1, DBILCD_ORDER_RGB, lut, format);
}

static void dbilcd_blit_ones(const struct dbilcd_blit *blit)
{
	unsigned int x, y;

	for (y = 0; y < blit->height; y++) {
		const u8 *src = blit->src + (long)y * blit->step_y;
		u8 *dst = blit->dst + (long)y * blit->pitch;

		for (x = 0; x < blit->width; x++, src += blit->step_x) {
			u32 rgb = dbilcd_pixel(blit->source, src);

			if (blit->format == DBILCD_RGB666)
				put_unaligned_be24(rgb & 0xfcfcfc, dst + 3 * x);
			else
				put_unaligned_be16(dbilcd_pair(0, rgb, blit->format), dst + 2 * x);
		}
	}
}

static bool dbilcd_blit_suits_neon(const struct dbilcd_blit *blit)
{
	return dbilcd_has_neon() && (DBILCD_NEON_HAS_LUT || !blit->source->lut) &&
	       (!dbilcd_blit_is_turned(blit) || !(blit->height % DBILCD_NEON_ROWS));
}

static void dbilcd_blit_stretch(struct dbilcd_blit part)
{
	bool little_endian = part.source->order != DBILCD_ORDER_RGB_BE;
	unsigned int left;

	for (left = part.width; left; left -= part.width) {
		if (little_endian && left >= DBILCD_NEON_COLUMNS && dbilcd_blit_suits_neon(&part)) {
			part.width = round_down(left, DBILCD_NEON_COLUMNS);
			dbilcd_with_neon()
				dbilcd_neon_blit(&part);
		} else if (little_endian && left >= 4) {
			part.width = round_down(left, 4);
			if (dbilcd_blit_is_turned(&part))
				part.width = min_t(unsigned int, part.width, TURNED_COLUMNS);
			dbilcd_blit_fours(&part);
		} else {
			part.width = left;
			dbilcd_blit_ones(&part);
		}

		part.dst += part.width * dbilcd_format_cpp(part.format);
		part.src += (long)part.width * part.step_x;
	}
}

/**
 * dbilcd_blit() - convert a rectangle of pixels; may sleep
 * @blit: the rectangle; not empty
 */
void dbilcd_blit(struct dbilcd_blit blit)
{
	unsigned int left;

	/* Start from whichever end lets the picture be read forwards. */
	if (blit.step_y < 0) {
		blit.src += (long)(blit.height - 1) * blit.step_y;
		blit.dst += (long)(blit.height - 1) * blit.pitch;
		blit.step_y = -blit.step_y;
		blit.pitch = -blit.pitch;
	}

	for (left = blit.height; left; left -= blit.height) {
		blit.height = min_t(unsigned int, round_down(left, DBILCD_NEON_ROWS) ?: left,
				    STRETCH);
		dbilcd_blit_stretch(blit);
		blit.src += (long)blit.height * blit.step_y;
		blit.dst += (long)blit.height * blit.pitch;

		/* The last frame is on the wire meanwhile, and its next chunk must not wait. */
		cond_resched();
	}
}
