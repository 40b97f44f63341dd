// SPDX-License-Identifier: GPL-2.0
/*
 * From client pixels to wire format. Rotation happens here and not in the
 * chip's address mode, so that a write follows the scan at every rotation.
 */

#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/sched.h>
#include <linux/unaligned.h>

#include "convert.h"

/* Turned by 90 degrees, a strip's column is one round of dbilcd_row_fast(). */
#define STRIP_ROWS	16

static inline u16 dbilcd_rgb565(u32 rgb)
{
	return (rgb >> 8 & 0xf800) | (rgb >> 5 & 0x07e0) | (rgb >> 3 & 0x001f);
}

/* Where RGB565 has each channel, at the top of both halves of a 64-bit word. */
struct dbilcd_masks {
	u64 red;
	u64 green;
	u64 blue;
};

/* Returns the first pixel in the high half. */
static __always_inline u32 dbilcd_rgb565_pair(const u8 *src, long step,
					      const struct dbilcd_masks *masks)
{
	u64 two = step == 4 ? get_unaligned_le64(src) :
			      get_unaligned_le32(src) | (u64)get_unaligned_le32(src + step) << 32;
	u64 apart = (two << 8 & masks->red) | (two << 11 & masks->green) |
		    (two << 13 & masks->blue);

	apart |= rol64(apart, 16);
	/* Narrowing the result early would split that rotate from its OR. */
	OPTIMIZER_HIDE_VAR(apart);

	return apart;
}

static __always_inline void dbilcd_rgb565_quad(u8 *dst, const u8 *src, long step,
					       const struct dbilcd_masks *masks)
{
	u64 four = (u64)dbilcd_rgb565_pair(src, step, masks) << 32 |
		   dbilcd_rgb565_pair(src + 2 * step, step, masks);

	/* Where swab64() is plain C, it melts into the above and takes twenty instructions. */
	put_unaligned_le64(__builtin_bswap64(four), dst);
}

/* The usual case, which a client that gives no damage runs for every pixel of every frame. */
static __always_inline unsigned int dbilcd_row_fast(u8 *dst, const u8 *src, long step,
						    unsigned int count)
{
	struct dbilcd_masks masks = {
		0xf8000000f8000000ULL, 0x07e0000007e00000ULL, 0x001f0000001f0000ULL,
	};
	const u8 *end = dst + round_down(count, 16) * 2;

	/* With a mask in a register, ARM shifts and masks in one instruction. */
	OPTIMIZER_HIDE_VAR(masks.red);
	OPTIMIZER_HIDE_VAR(masks.green);
	OPTIMIZER_HIDE_VAR(masks.blue);

	for (; dst < end; src += 16 * step, dst += 32) {
		dbilcd_rgb565_quad(dst, src, step, &masks);
		dbilcd_rgb565_quad(dst + 8, src + 4 * step, step, &masks);
		dbilcd_rgb565_quad(dst + 16, src + 8 * step, step, &masks);
		dbilcd_rgb565_quad(dst + 24, src + 12 * step, step, &masks);
	}

	return round_down(count, 16);
}

static __always_inline u32 dbilcd_fetch(const struct dbilcd_source *source, const u8 *src)
{
	bool bgr = source->order == DBILCD_ORDER_BGR;
	u32 rgb;

	if (source->cpp == 4 && source->order == DBILCD_ORDER_RGB)
		return get_unaligned_le32(src) & 0xffffff;
	if (source->cpp == 4)
		return get_unaligned_be24(bgr ? src : src + 1);
	if (source->cpp == 3)
		return bgr ? get_unaligned_be24(src) : get_unaligned_le24(src);
	if (source->cpp == 1)
		return *src * 0x010101;

	rgb = source->order == DBILCD_ORDER_RGB ? get_unaligned_le16(src) : get_unaligned_be16(src);
	rgb = (rgb & 0xf800) << 8 | (rgb & 0x07e0) << 5 | (rgb & 0x001f) << 3;

	return rgb | (rgb >> 5 & 0x070007) | (rgb >> 6 & 0x000300);
}

static u32 dbilcd_look_up(const struct dbilcd_lut *lut, u32 rgb)
{
	if (!lut)
		return rgb;

	return lut->rgb[rgb >> 16][0] << 16 | lut->rgb[rgb >> 8 & 0xff][1] << 8 |
	       lut->rgb[rgb & 0xff][2];
}

static u32 dbilcd_fetch_argb(const struct dbilcd_source *source, const u8 *src)
{
	const struct dbilcd_blend *blend = source->blend;
	u32 argb, alpha, shift, straight;

	if (!blend->alpha_channel)
		return 0xff000000 | dbilcd_fetch(source, src);

	if (source->cpp == 4) {
		argb = get_unaligned_le32(src);
	} else {
		argb = get_unaligned_le16(src);
		argb = (argb & 0x8000 ? 0xff000000 : 0) | (argb & 0x7c00) << 9 |
		       (argb & 0x03e0) << 6 | (argb & 0x001f) << 3;
		argb |= argb >> 5 & 0x070707;
	}

	if (!blend->use_alpha)
		return 0xff000000 | argb;

	alpha = argb >> 24;
	if (!blend->premultiplied || !alpha || alpha == 0xff)
		return argb;

	/* The chip does the multiplying. */
	straight = alpha << 24;
	for (shift = 0; shift < 24; shift += 8)
		straight |= min(DIV_ROUND_CLOSEST((argb >> shift & 0xff) * 0xff, alpha),
				0xffU) << shift;

	return straight;
}

/* RGB555, and in the sixth bits a code: 0 to 4 quarters of the overlay, or 5 or 6 to blink. */
static void dbilcd_row_overlay(u8 *dst, const struct dbilcd_source *source, const u8 *src,
			       long step, unsigned int count)
{
	const struct dbilcd_blend *blend = source->blend;

	for (; count; count--, src += step, dst += 3) {
		u32 argb = dbilcd_fetch_argb(source, src);
		u32 code = DIV_ROUND_CLOSEST((argb >> 24) * blend->alpha * 4, 0xffU * 0xffff);
		u32 rgb = dbilcd_look_up(source->lut, argb & 0xffffff) & 0xf8f8f8;

		if (blend->blink_ms)
			code = code < 2 ? 0 : blend->blink_ms == 500 ? 5 : 6;

		/* What cannot be seen is all zeros, so that changes to it are not sent. */
		rgb |= (code & 4) << 16 | (code & 2) << 9 | (code & 1) << 2;
		put_unaligned_be24(code ? rgb : 0, dst);
	}
}

static void dbilcd_row_any(u8 *dst, enum dbilcd_wire_format format,
			   const struct dbilcd_source *source, const u8 *src, long step,
			   unsigned int count)
{
	for (; count; count--, src += step) {
		u32 rgb = dbilcd_look_up(source->lut, dbilcd_fetch(source, src));

		if (format == DBILCD_RGB666) {
			put_unaligned_be24(rgb & 0xfcfcfc, dst);
			dst += 3;
		} else if (format == DBILCD_RGB565) {
			put_unaligned_be16(dbilcd_rgb565(rgb), dst);
			dst += 2;
		} else {
			*dst++ = rgb >> 20;
			*dst++ = (rgb >> 8 & 0xf0) | (rgb >> 4 & 0x0f);
		}
	}
}

/* @dst is the start of the row, and @x a column of the glass. */
static void dbilcd_row_grey(u8 *dst, unsigned int packed, unsigned int x,
			    const struct dbilcd_source *source, const u8 *src, long step,
			    unsigned int count)
{
	unsigned int bits = packed == 16 ? 1 : 4, left = packed - x % packed;

	for (dst += x / packed * 2; count; count--, src += step) {
		u32 rgb = dbilcd_look_up(source->lut, dbilcd_fetch(source, src));
		u32 grey = (77 * (rgb >> 16) + 150 * (rgb >> 8 & 0xff) + 29 * (rgb & 0xff)) >> 8;
		unsigned int shift = --left * bits;
		u16 others = get_unaligned_be16(dst) & ~((BIT(bits) - 1) << shift);

		put_unaligned_be16(others | grey >> (8 - bits) << shift, dst);
		if (!left) {
			left = packed;
			dst += 2;
		}
	}
}

static void dbilcd_row(u8 *dst, enum dbilcd_wire_format format, const struct dbilcd_source *source,
		       const u8 *src, long step, unsigned int count)
{
	unsigned int i = 0;

	if (source->blend) {
		dbilcd_row_overlay(dst, source, src, step, count);
	} else if (format != DBILCD_RGB565 || source->lut ||
		   source->order != DBILCD_ORDER_RGB || (source->cpp != 2 && source->cpp != 4)) {
		dbilcd_row_any(dst, format, source, src, step, count);
	} else if (source->cpp == 2) {
		for (; i < count; i++)
			put_unaligned_be16(get_unaligned_le16(src + (long)i * step), dst + 2 * i);
	} else {
		/* A copy of its own for the unrotated case, which loads two pixels at once. */
		i = step == 4 ? dbilcd_row_fast(dst, src, 4, count) :
				dbilcd_row_fast(dst, src, step, count);
		for (; i < count; i++)
			put_unaligned_be16(dbilcd_rgb565(get_unaligned_le32(src + (long)i * step)),
					   dst + 2 * i);
	}
}

/**
 * dbilcd_orient() - find part of a picture on the glass
 * @clip: the part
 * @orientation: how the picture lies there
 * @width: of the glass
 * @height: likewise
 *
 * Return: the part in the glass's coordinates.
 */
struct dbilcd_window dbilcd_orient(const struct dbilcd_window *clip, unsigned int orientation,
				   unsigned int width, unsigned int height)
{
	struct dbilcd_window w = *clip;

	if (orientation & DBILCD_SWAP_XY)
		w = (struct dbilcd_window){ w.y1, w.x1, w.y2, w.x2 };
	if (orientation & DBILCD_FLIP_X)
		w = (struct dbilcd_window){ width - w.x2, w.y1, width - w.x1, w.y2 };
	if (orientation & DBILCD_FLIP_Y)
		w = (struct dbilcd_window){ w.x1, height - w.y2, w.x2, height - w.y1 };

	return w;
}

static unsigned int dbilcd_frame_columns(const struct dbilcd_frame *frame)
{
	return frame->packed > 1 ? frame->columns : frame->width;
}

/**
 * dbilcd_frame_part() - find part of a picture in a frame
 * @frame: the frame
 * @orientation: how the picture lies on the glass
 * @clip: the part, in the picture's coordinates
 *
 * Return: the frame's pixels that hold it.
 */
struct dbilcd_window dbilcd_frame_part(const struct dbilcd_frame *frame, unsigned int orientation,
				       const struct dbilcd_window *clip)
{
	struct dbilcd_window part = dbilcd_orient(clip, orientation, dbilcd_frame_columns(frame),
						  frame->height);

	if (frame->packed > 1) {
		part.x1 /= frame->packed;
		part.x2 = DIV_ROUND_UP(part.x2, frame->packed);
	}

	return part;
}

/**
 * dbilcd_convert() - bring part of a client's picture into a frame
 * @frame: the destination
 * @source: the picture, which lies within the frame once it is turned
 * @orientation: how it lies on the glass
 * @clip: the part, in the picture's coordinates; not empty
 */
void dbilcd_convert(const struct dbilcd_frame *frame, const struct dbilcd_source *source,
		    unsigned int orientation, const struct dbilcd_window *clip)
{
	unsigned int width = dbilcd_frame_columns(frame);
	struct dbilcd_window to = dbilcd_orient(clip, orientation, width, frame->height);
	long step_x = source->cpp, step_y = source->pitch;
	long origin = -(source->x * step_x + source->y * step_y);
	unsigned int y;

	if (orientation & DBILCD_SWAP_XY)
		swap(step_x, step_y);
	if (orientation & DBILCD_FLIP_X) {
		origin += (width - 1) * step_x;
		step_x = -step_x;
	}
	if (orientation & DBILCD_FLIP_Y) {
		origin += (frame->height - 1) * step_y;
		step_y = -step_y;
	}

	for (y = to.y1; y < to.y2; y++) {
		const u8 *src = source->pixels + (origin + to.x1 * step_x + (long)y * step_y);

		if (frame->packed > 1)
			dbilcd_row_grey(dbilcd_frame_at(frame, 0, y), frame->packed, to.x1, source,
					src, step_x, to.x2 - to.x1);
		else
			dbilcd_row(dbilcd_frame_at(frame, to.x1, y), frame->format, source, src,
				   step_x, to.x2 - to.x1);

		/* The last frame is on the wire meanwhile, and its next chunk must not wait. */
		if (!(y % 8))
			cond_resched();
	}
}

/**
 * dbilcd_clips_add() - add a part to a set
 * @clips: the set. If it is full, its last part grows to cover the new one.
 * @clip: the part; not empty
 */
void dbilcd_clips_add(struct dbilcd_clips *clips, struct dbilcd_window clip)
{
	unsigned int i;

	if (clips->count == DBILCD_MAX_CLIPS)
		clip = dbilcd_window_union(&clip, &clips->clip[--clips->count]);

	for (i = clips->count++; i && clips->clip[i - 1].x1 > clip.x1; i--)
		clips->clip[i] = clips->clip[i - 1];
	clips->clip[i] = clip;
}

/*
 * Finds the runs of columns that the clips cover in the first of @rows, and ends
 * @rows where that changes. Returns the number of runs.
 */
static unsigned int dbilcd_clips_runs(const struct dbilcd_clips *clips, struct dbilcd_span *rows,
				      struct dbilcd_span *runs)
{
	const struct dbilcd_window *clip;
	unsigned int count = 0;

	for (clip = clips->clip; clip < clips->clip + clips->count; clip++) {
		if (clip->y1 > rows->start) {
			rows->end = min(rows->end, clip->y1);
		} else if (clip->y2 > rows->start) {
			rows->end = min(rows->end, clip->y2);
			if (count && clip->x1 <= runs[count - 1].end)
				runs[count - 1].end = max(runs[count - 1].end, clip->x2);
			else
				runs[count++] = (struct dbilcd_span){ clip->x1, clip->x2 };
		}
	}

	return count;
}

/**
 * dbilcd_convert_strips() - as dbilcd_convert(), for a picture that is dear to read
 * @frame: the destination
 * @source: the picture, whose &dbilcd_source.pixels are not used
 * @orientation: how it lies on the glass
 * @clips: the parts, in the picture's coordinates
 * @reader: fetches them. It is asked for each of their bytes once, in ascending
 *	order, and for all that adjoin in a row at a time.
 */
void dbilcd_convert_strips(const struct dbilcd_frame *frame, const struct dbilcd_source *source,
			   unsigned int orientation, const struct dbilcd_clips *clips,
			   const struct dbilcd_reader *reader)
{
	struct dbilcd_span runs[DBILCD_MAX_CLIPS], rows, *run;
	struct dbilcd_source strip = *source;
	unsigned int count, y;

	strip.pixels = reader->strip;

	for (rows.start = 0; rows.start < U16_MAX; rows.start = rows.end) {
		rows.end = U16_MAX;
		count = dbilcd_clips_runs(clips, &rows, runs);
		if (!count)
			continue;

		strip.x = runs[0].start;
		strip.y = rows.start;
		strip.pitch = (runs[count - 1].end - strip.x) * strip.cpp;
		rows.end = min_t(int, rows.end,
				 rows.start + min(STRIP_ROWS, DBILCD_STRIP_BYTES / strip.pitch));

		for (y = rows.start; y < rows.end; y++) {
			u8 *row = reader->strip + (y - strip.y) * strip.pitch;
			size_t offset = (size_t)(y - source->y) * source->pitch;

			for (run = runs; run < runs + count; run++)
				reader->read(reader->context,
					     row + (run->start - strip.x) * strip.cpp,
					     offset + (run->start - source->x) * strip.cpp,
					     (run->end - run->start) * strip.cpp);
		}

		for (run = runs; run < runs + count; run++) {
			struct dbilcd_window part = { run->start, rows.start, run->end, rows.end };

			dbilcd_convert(frame, &strip, orientation, &part);
		}
	}
}
