// SPDX-License-Identifier: GPL-2.0
/* Gathering a window of a frame into the bytes that the wire carries. */

#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/unaligned.h>

#include "compat/simd.h"
#include "neon.h"

/* The two pixels at @src, in the low 24 bits. */
static u32 dbilcd_pair444(const u8 *src)
{
	u32 pair = get_unaligned_be32(src);

	return (pair >> 16) << 12 | (pair & 0xfff);
}

/* A pair of pixels shares three bytes, and may straddle two rows. */
static void dbilcd_pack444(u8 *dst, unsigned int index, const u8 *src, unsigned int count)
{
	unsigned int bulk;

	dst += index / 2 * 3;
	if (index % 2) {
		dst[1] |= src[0];
		dst[2] = src[1];
		dst += 3;
		src += 2;
		count--;
	}

	bulk = round_down(count, DBILCD_NEON_PACK);
	if (dbilcd_has_neon() && bulk) {
		dbilcd_with_neon()
			dbilcd_neon_pack444(dst, src, bulk);
		dst += bulk / 2 * 3;
		src += bulk * 2;
		count -= bulk;
	}

	for (; count >= 4; count -= 4, src += 8, dst += 6) {
		u32 first = dbilcd_pair444(src), second = dbilcd_pair444(src + 4);

		put_unaligned_be32(first << 8 | second >> 16, dst);
		put_unaligned_be16(second, dst + 4);
	}

	if (count & 2)
		put_unaligned_be24(dbilcd_pair444(src), dst);
	if (count & 1)
		put_unaligned_be16(get_unaligned_be16(src + 2 * count - 2) << 4,
				   dst + count / 2 * 3);
}

/* Up to four RGB565 pixels, each cut down to the low 12 bits of its 16. */
static u64 dbilcd_cut444(u64 pixels)
{
	return (pixels >> 4 & 0x0f000f000f000f00ULL) | (pixels >> 3 & 0x00f000f000f000f0ULL) |
	       (pixels >> 1 & 0x000f000f000f000fULL);
}

static void dbilcd_reduce_one(u8 *dst, unsigned int index, const u8 *src)
{
	u8 pixel[2];

	put_unaligned_be16(dbilcd_cut444(get_unaligned_be16(src)), pixel);
	dbilcd_pack444(dst, index, pixel, 1);
}

/* As dbilcd_pack444(), from RGB565. */
static void dbilcd_reduce444(u8 *dst, unsigned int index, const u8 *src, unsigned int count)
{
	const u8 *end = src + 2 * count;
	unsigned int bulk;

	if (index % 2) {
		dbilcd_reduce_one(dst, index++, src);
		src += 2;
	}

	dst += index / 2 * 3;
	bulk = round_down((end - src) / 2, DBILCD_NEON_PACK);
	if (dbilcd_has_neon() && bulk) {
		dbilcd_with_neon()
			dbilcd_neon_reduce444(dst, src, bulk);
		dst += bulk / 2 * 3;
		src += bulk * 2;
	}

	for (; end - src >= 8; src += 8, dst += 6) {
		u64 four = dbilcd_cut444(get_unaligned_be64(src));

		four = (four >> 4 & 0x00fff00000fff000ULL) | (four & 0x00000fff00000fffULL);
		put_unaligned_be16(four >> 40, dst);
		put_unaligned_be32((u32)(four >> 32) << 24 | (u32)four, dst + 2);
	}

	for (index = 0; src < end; src += 2)
		dbilcd_reduce_one(dst, index++, src);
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

		/* Whole rows adjoin. */
		run = width == frame->width ? count : min(width - x, count - done);
		if (frame->reduced)
			dbilcd_reduce444(dst, done, src, run);
		else if (frame->format == DBILCD_RGB444)
			dbilcd_pack444(dst, done, src, run);
		else
			memcpy(dst + done * cpp, src, run * cpp);
	}

	return DIV_ROUND_UP(count * dbilcd_frame_bits(frame), 8);
}
