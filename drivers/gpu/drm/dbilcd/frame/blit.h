/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_BLIT_H
#define DBILCD_BLIT_H

#include <linux/kernel.h>
#include <linux/unaligned.h>

#include "convert.h"

/**
 * struct dbilcd_blit - a rectangle of a frame, and where its pixels come from
 * @dst: its first pixel
 * @pitch: bytes from one of its rows to the next
 * @format: the frame's
 * @src: the client's pixel for @dst
 * @step_x: bytes from there to the pixel for the next column
 * @step_y: and for the next row. One of the two steps is a pixel, forwards or back.
 * @source: the client's picture, for its format and table
 * @width: columns
 * @height: rows
 */
struct dbilcd_blit {
	u8 *dst;
	long pitch;
	enum dbilcd_wire_format format;
	const u8 *src;
	long step_x;
	long step_y;
	const struct dbilcd_source *source;
	unsigned int width;
	unsigned int height;
};

/* Does a row of the frame run along a column of the picture? */
static inline bool dbilcd_blit_is_turned(const struct dbilcd_blit *blit)
{
	return abs(blit->step_x) != blit->source->cpp;
}

/* Returns XRGB8888, with anything in the X. */
static __always_inline u32 dbilcd_fetch(const u8 *src, int cpp, enum dbilcd_order order)
{
	u32 rgb;

	if (cpp == 4 && order == DBILCD_ORDER_RGB)
		return get_unaligned_le32(src);
	if (cpp == 4)
		return get_unaligned_be32(src) >> (order == DBILCD_ORDER_BGR ? 8 : 0);
	if (cpp == 3 && order == DBILCD_ORDER_BGR)
		return get_unaligned_be24(src);
	if (cpp == 3)
		return get_unaligned_le24(src);
	if (cpp == 1)
		return *src * 0x010101;

	rgb = order == DBILCD_ORDER_RGB ? get_unaligned_le16(src) : get_unaligned_be16(src);
	rgb = (rgb & 0xf800) << 8 | (rgb & 0x07e0) << 5 | (rgb & 0x001f) << 3;

	return rgb | (rgb >> 5 & 0x070007) | (rgb >> 6 & 0x000300);
}

static __always_inline u32 dbilcd_look_up(const struct dbilcd_lut *lut, u32 rgb)
{
	if (!lut)
		return rgb;

	return lut->rgb[rgb >> 16 & 0xff][0] << 16 | lut->rgb[rgb >> 8 & 0xff][1] << 8 |
	       lut->rgb[rgb & 0xff][2];
}

/* Returns a pixel in its final colours, with a zero X. */
static inline u32 dbilcd_pixel(const struct dbilcd_source *source, const u8 *src)
{
	return dbilcd_look_up(source->lut,
			      dbilcd_fetch(src, source->cpp, source->order) & 0xffffff);
}

void dbilcd_blit(struct dbilcd_blit blit);

#endif
