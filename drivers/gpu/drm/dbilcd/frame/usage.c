// SPDX-License-Identifier: GPL-2.0
/* Which rows of a frame are in use, and whether it keeps to eight colours. */

#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/unaligned.h>

#include "usage.h"

/* For each format: all bits of a pixel, and those that have one of the same channel above them. */
static const struct {
	u32 all;
	u32 low;
} dbilcd_pixel_bits[] = {
	[DBILCD_RGB565] = { 0xffff, 0x7bef },
	[DBILCD_RGB666] = { 0xfcfcfc, 0x7c7c7c },
	[DBILCD_RGB444] = { 0x0fff, 0x0777 },
};

static u32 dbilcd_pixel(const u8 *pixel, unsigned int cpp)
{
	return cpp == 2 ? get_unaligned_be16(pixel) : get_unaligned_be24(pixel);
}

/* On monochrome glass, the last of the chip's pixels may reach past the edge. */
static u32 dbilcd_last_pixel_bits(const struct dbilcd_frame *frame, u32 all)
{
	unsigned int spare = frame->packed > 1 ? frame->width * frame->packed - frame->columns : 0;

	return spare ? all & all << spare * (dbilcd_wire_bits(frame->format) / frame->packed) : all;
}

/**
 * dbilcd_frame_usage() - find what a picture needs of the chip
 * @frame: the picture
 * @rows: those to look at
 * @on_white: rows are unused if they are white, not if they are black
 *
 * Return: the usage, in the frame's rows.
 */
struct dbilcd_usage dbilcd_frame_usage(const struct dbilcd_frame *frame, struct dbilcd_span rows,
				       bool on_white)
{
	u32 all = dbilcd_pixel_bits[frame->format].all, low = dbilcd_pixel_bits[frame->format].low;
	u32 last_bits = dbilcd_last_pixel_bits(frame, all), blank = on_white ? all : 0;
	unsigned int cpp = dbilcd_frame_cpp(frame), y;
	struct dbilcd_usage usage = { };

	for (y = rows.start; y < rows.end; y++) {
		const u8 *p = dbilcd_frame_at(frame, 0, y), *last = p + (frame->width - 1) * cpp;
		u32 pixel = dbilcd_pixel(last, cpp), steps = pixel ^ pixel >> 1;
		u32 used = (pixel ^ blank) & last_bits;

		if (!used && !on_white && !memchr_inv(p, 0, last - p))
			continue;

		/* Once there are shades, the first pixel in use settles a row. */
		for (; p < last && !(used && usage.shades); p += cpp) {
			pixel = dbilcd_pixel(p, cpp);
			used |= (pixel ^ blank) & all;
			steps |= pixel ^ pixel >> 1;
		}

		usage.shades |= steps & low;
		if (used)
			usage.lit = (struct dbilcd_span){ usage.lit.end ? usage.lit.start : y,
							   y + 1 };
	}

	return usage;
}
