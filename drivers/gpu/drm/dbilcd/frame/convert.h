/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_CONVERT_H
#define DBILCD_CONVERT_H

#include <linux/types.h>

#include "core/controls.h"
#include "core/geometry.h"

#define DBILCD_LUT_SIZE		256

/**
 * struct dbilcd_lut - the CRTC's gamma table, or the palette of a C8 picture
 * @rgb: red, green and blue for each level
 */
struct dbilcd_lut {
	u8 rgb[DBILCD_LUT_SIZE][3];
};

/**
 * struct dbilcd_blend - how a client's pixels become an overlay's
 * @alpha: of the whole plane, 0 to 0xffff
 * @alpha_channel: the format has one: it is ARGB8888 or ARGB1555
 * @use_alpha: that channel counts
 * @premultiplied: the colours have been multiplied by it
 * @blink_ms: 0, 500 or 1000
 */
struct dbilcd_blend {
	u16 alpha;
	bool alpha_channel;
	bool use_alpha;
	bool premultiplied;
	u16 blink_ms;
};

/**
 * enum dbilcd_order - how a pixel's channels lie in its bytes, in the terms of DRM's formats
 * @DBILCD_ORDER_RGB: XRGB8888, RGB888 or RGB565: little-endian, with blue lowest
 * @DBILCD_ORDER_BGR: XBGR8888 or BGR888: little-endian, with red lowest
 * @DBILCD_ORDER_RGB_BE: XRGB8888 or RGB565 as a big-endian word
 */
enum dbilcd_order {
	DBILCD_ORDER_RGB,
	DBILCD_ORDER_BGR,
	DBILCD_ORDER_RGB_BE,
};

/**
 * struct dbilcd_source - a client's picture
 * @pixels: the pixel at @x, @y
 * @pitch: bytes from one row to the next
 * @cpp: bytes in a pixel: 4 or 3 with 8 bits a channel, 2 for RGB565, 1 for C8
 * @lut: applied to every pixel; may be NULL
 * @blend: makes overlay pixels, for an RGB666 frame; may be NULL
 * @order: of the channels. Without @blend, a fourth byte is ignored.
 * @x: 0, unless @pixels hold only a part of what the frame shows
 * @y: likewise
 */
struct dbilcd_source {
	const u8 *pixels;
	int pitch;
	int cpp;
	const struct dbilcd_lut *lut;
	const struct dbilcd_blend *blend;
	enum dbilcd_order order;
	u16 x;
	u16 y;
};

#define DBILCD_MAX_CLIPS	32

/**
 * struct dbilcd_clips - parts of a picture, which may overlap
 * @count: how many
 * @clip: the parts, ordered by their first column
 */
struct dbilcd_clips {
	unsigned int count;
	struct dbilcd_window clip[DBILCD_MAX_CLIPS];
};

#define DBILCD_STRIP_BYTES	32768

/**
 * struct dbilcd_reader - the way to a picture in memory that may be uncached
 * @strip: %DBILCD_STRIP_BYTES of cached memory
 * @read: copies bytes, from an offset that counts from the source's first pixel
 * @context: for @read
 */
struct dbilcd_reader {
	u8 *strip;
	void (*read)(void *context, void *dst, size_t offset, size_t bytes);
	void *context;
};

/**
 * struct dbilcd_frame - a picture in wire format and scan order, with no gap between rows
 * @pixels: the first pixel. RGB444 is held as 0x0R 0xGB, and packed as it is sent.
 * @width: columns
 * @height: rows
 * @format: the wire format
 * @packed: 1, or for monochrome glass how many of its pixels share one of the
 *	frame's: 3 nibbles of RGB444, or 16 bits of RGB565
 * @columns: if @packed is not 1, the glass's width
 * @dma_safe: @pixels can go on the wire as they are
 * @reduced: @format is RGB565, but only the top four bits of each channel are to be sent
 */
struct dbilcd_frame {
	u8 *pixels;
	u16 width;
	u16 height;
	enum dbilcd_wire_format format;
	bool dma_safe;
	u8 packed;
	u16 columns;
	bool reduced;
};

#define DBILCD_MAX_CPP		3

static inline unsigned int dbilcd_wire_bits(enum dbilcd_wire_format format)
{
	return format == DBILCD_RGB666 ? 24 : format == DBILCD_RGB565 ? 16 : 12;
}

static inline unsigned int dbilcd_format_cpp(enum dbilcd_wire_format format)
{
	return format == DBILCD_RGB666 ? 3 : 2;
}

static inline unsigned int dbilcd_frame_cpp(const struct dbilcd_frame *frame)
{
	return dbilcd_format_cpp(frame->format);
}

static inline enum dbilcd_wire_format dbilcd_frame_wire(const struct dbilcd_frame *frame)
{
	return frame->reduced ? DBILCD_RGB444 : frame->format;
}

static inline unsigned int dbilcd_frame_bits(const struct dbilcd_frame *frame)
{
	return dbilcd_wire_bits(dbilcd_frame_wire(frame));
}

static inline u8 *dbilcd_frame_at(const struct dbilcd_frame *frame, unsigned int x, unsigned int y)
{
	return frame->pixels + (y * frame->width + x) * dbilcd_frame_cpp(frame);
}

struct dbilcd_window dbilcd_orient(const struct dbilcd_window *clip, unsigned int orientation,
				   unsigned int width, unsigned int height);
struct dbilcd_window dbilcd_frame_part(const struct dbilcd_frame *frame, unsigned int orientation,
				       const struct dbilcd_window *clip);
void dbilcd_convert(const struct dbilcd_frame *frame, const struct dbilcd_source *source,
		    unsigned int orientation, const struct dbilcd_window *clip);
void dbilcd_clips_add(struct dbilcd_clips *clips, struct dbilcd_window clip);
void dbilcd_convert_strips(const struct dbilcd_frame *frame, const struct dbilcd_source *source,
			   unsigned int orientation, const struct dbilcd_clips *clips,
			   const struct dbilcd_reader *reader);
size_t dbilcd_pack(u8 *dst, const struct dbilcd_frame *frame, const struct dbilcd_window *window,
		   unsigned int first, unsigned int count);

#endif
