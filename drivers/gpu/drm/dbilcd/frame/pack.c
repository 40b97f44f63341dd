// SPDX-License-Identifier: GPL-2.0
/* Gathering a window of a frame into the bytes that the wire carries. */

#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/unaligned.h>

#include "convert.h"

/* A pair of pixels shares three bytes, and may straddle two rows. */
static void dbilcd_pack444(u8 *dst, unsigned int index, const u8 *src, unsigned int count)
{
	for (; count; count--, index++, src += 2) {
		u8 *pair = dst + index / 2 * 3;

		if (index % 2) {
			pair[1] |= src[0];
			pair[2] = src[1];
		} else {
			put_unaligned_be16(get_unaligned_be16(src) << 4, pair);
		}
	}
}

/**
 * dbilcd_pack() - gather a run of a window's pixels as the wire carries them
 * @dst: the destination
 * @frame: the source
 * @window: a window of @frame
 * @first: the first pixel, counted through the window; even
 * @count: how many
 *
 * Return: the bytes written.
 */
size_t dbilcd_pack(u8 *dst, const struct dbilcd_frame *frame, const struct dbilcd_window *window,
		   unsigned int first, unsigned int count)
{
	unsigned int width = window->x2 - window->x1, cpp = dbilcd_frame_cpp(frame);
	unsigned int x = first % width, y = window->y1 + first / width, done, run;

	for (done = 0; done < count; done += run, x = 0, y++) {
		const u8 *src = dbilcd_frame_at(frame, window->x1 + x, y);

		run = min(width - x, count - done);
		if (frame->format == DBILCD_RGB444)
			dbilcd_pack444(dst, done, src, run);
		else
			memcpy(dst + done * cpp, src, run * cpp);
	}

	return DIV_ROUND_UP(count * dbilcd_wire_bits(frame->format), 8);
}
