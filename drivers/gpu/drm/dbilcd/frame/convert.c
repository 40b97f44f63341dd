// SPDX-License-Identifier: GPL-2.0
/*
 * From client pixels to wire format. Rotation happens here and not in the
 * chip's address mode, so that a write follows the scan at every rotation.
 */

#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/sched.h>
#include <linux/unaligned.h>

#include "blit.h"

/* Turned by 90 degrees, a strip's column fills one vector. */
#define STRIP_ROWS	16

static u32 dbilcd_fetch_argb(const struct dbilcd_source *source, const u8 *src)
{
	const struct dbilcd_blend *blend = source->blend;
	u32 argb, alpha, shift, straight;

	if (!blend->alpha_channel)
		return 0xff000000 | dbilcd_fetch(src, source->cpp, source->order);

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

/* @dst is the start of the row, and @x a column of the glass. */
static void dbilcd_row_grey(u8 *dst, unsigned int packed, unsigned int x,
			    const struct dbilcd_source *source, const u8 *src, long step,
			    unsigned int count)
{
	unsigned int bits = packed == 16 ? 1 : 4, left = packed - x % packed;

	for (dst += x / packed * 2; count; count--, src += step) {
		u32 rgb = dbilcd_pixel(source, src);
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
	const u8 *src;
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

	src = source->pixels + (origin + to.x1 * step_x + to.y1 * step_y);

	if (frame->packed <= 1 && !source->blend) {
		dbilcd_blit((struct dbilcd_blit){
			.dst = dbilcd_frame_at(frame, to.x1, to.y1),
			.pitch = frame->width * dbilcd_frame_cpp(frame),
			.format = frame->format,
			.src = src,
			.step_x = step_x,
			.step_y = step_y,
			.source = source,
			.width = to.x2 - to.x1,
			.height = to.y2 - to.y1,
		});
		return;
	}

	for (y = to.y1; y < to.y2; y++, src += step_y) {
		if (frame->packed > 1)
			dbilcd_row_grey(dbilcd_frame_at(frame, 0, y), frame->packed, to.x1, source,
					src, step_x, to.x2 - to.x1);
		else
			dbilcd_row_overlay(dbilcd_frame_at(frame, to.x1, y), source, src, step_x,
					   to.x2 - to.x1);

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
