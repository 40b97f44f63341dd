/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_CANVAS_H
#define DBILCD_CANVAS_H

#include <linux/kref.h>

#include "scroll.h"

/**
 * struct dbilcd_shrink - how the chip thins out a memory write
 * @factor: it keeps one pixel in so many, along both axes
 * @phase_x: which one of each run of columns
 * @phase_y: which one of each run of rows
 */
struct dbilcd_shrink {
	u16 factor;
	u16 phase_x;
	u16 phase_y;
};

/**
 * struct dbilcd_place - where a canvas goes in the chip
 * @x: the RAM column of its first pixel
 * @y: the RAM row of it
 * @shrink: how it is thinned out on the way
 * @min_width: the narrowest window that the chip takes
 * @min_height: the lowest
 */
struct dbilcd_place {
	u16 x;
	u16 y;
	struct dbilcd_shrink shrink;
	u16 min_width;
	u16 min_height;
};

/**
 * struct dbilcd_canvas - the driver's two copies of a picture
 *
 * A commit draws into @next while the flush thread still sends from @shown, so
 * a client's buffer is free as soon as it has been converted. Outside @damage
 * the two are equal.
 *
 * @ref: held by plane states and by the flush thread
 * @next: the newest picture
 * @damage: for each row, the columns drawn into @next since the row was last taken
 * @shown: what the chip holds once the plan has been sent
 * @stale: for each row, whether the chip may hold something else
 * @place: where @shown is in the chip
 * @scroll: how the chip is scrolled
 * @drift: how badly that suits the picture
 * @plan: turns what the chip holds into @shown
 * @scrolls: there is a better plan that scrolls first
 * @scrolled: that plan
 * @coarse: a dearer plan that is easier to time
 */
struct dbilcd_canvas {
	struct kref ref;
	struct dbilcd_frame next;
	struct dbilcd_span *damage;
	struct dbilcd_frame shown;
	bool *stale;
	struct dbilcd_place place;
	struct dbilcd_scroll scroll;
	struct dbilcd_drift drift;
	struct dbilcd_plan plan;
	bool scrolls;
	struct dbilcd_plan scrolled;
	struct dbilcd_plan coarse;
};

/**
 * struct dbilcd_layer - a plane as it goes to the chip
 * @canvas: its pixels, or NULL if it is not shown; holds a reference
 * @area: what it covers of the unrotated glass
 * @ram_row: where an overlay's rows are in the chip
 * @zpos: higher overlays cover lower ones
 * @shrink: how the chip makes @area of @canvas
 */
struct dbilcd_layer {
	struct dbilcd_canvas *canvas;
	struct dbilcd_window area;
	u16 ram_row;
	u16 zpos;
	struct dbilcd_shrink shrink;
};

struct dbilcd_canvas *dbilcd_canvas_new(unsigned int width, unsigned int height, bool dma_safe);
void dbilcd_canvas_assign(struct dbilcd_canvas **holder, struct dbilcd_canvas *canvas);
size_t dbilcd_canvas_bytes(const struct dbilcd_canvas *canvas);
void dbilcd_canvas_clear(struct dbilcd_canvas *canvas, enum dbilcd_wire_format format);
void dbilcd_canvas_draw(struct dbilcd_canvas *canvas, const struct dbilcd_source *source,
			unsigned int orientation, const struct dbilcd_window *clip);
void dbilcd_canvas_read(struct dbilcd_canvas *canvas, const struct dbilcd_source *source,
			unsigned int orientation, const struct dbilcd_clips *clips,
			const struct dbilcd_reader *reader);
void dbilcd_canvas_pack(struct dbilcd_canvas *canvas, unsigned int packed, unsigned int columns);
void dbilcd_canvas_resend(struct dbilcd_canvas *canvas);
void dbilcd_canvas_scrolled(struct dbilcd_canvas *canvas, const struct dbilcd_scroll *scroll);
void dbilcd_canvas_reduce(struct dbilcd_canvas *canvas, bool reduced);
void dbilcd_canvas_plan_around(struct dbilcd_canvas *canvas, const struct dbilcd_window *all,
			       const struct dbilcd_window *part);
bool dbilcd_canvas_plan_unscroll(struct dbilcd_canvas *canvas, const struct dbilcd_timer *timer,
				 unsigned int window_cost);
void dbilcd_canvas_forget(struct dbilcd_canvas *canvas);
void dbilcd_canvas_place(struct dbilcd_canvas *canvas, const struct dbilcd_place *place);
void dbilcd_canvas_latch(struct dbilcd_canvas *canvas, const struct dbilcd_span *bands,
			 unsigned int num_bands, bool pending, const struct dbilcd_timer *timer,
			 unsigned int window_cost);

static inline void dbilcd_layer_assign(struct dbilcd_layer *to, const struct dbilcd_layer *from)
{
	dbilcd_canvas_assign(&to->canvas, from->canvas);
	*to = *from;
}

#endif
