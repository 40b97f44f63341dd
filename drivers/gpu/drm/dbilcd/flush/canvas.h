/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_CANVAS_H
#define DBILCD_CANVAS_H

#include "plan.h"

struct dbilcd_config;

/**
 * struct dbilcd_canvas - the driver's two copies of a picture
 *
 * A commit draws into @next while the flush thread still sends from @shown, so
 * a client's buffer is free as soon as it has been converted. Outside @damage
 * the two are equal.
 *
 * @next: the newest picture
 * @damage: for each row, the columns drawn into @next since the row was last taken
 * @shown: what the chip holds once the plan has been sent; DMA-safe
 * @stale: for each row, whether the chip may hold something else
 * @scroll: row y is in RAM row (y + @scroll) modulo the height
 * @plan: turns what the chip holds into @shown
 * @scrolled: if its shift is not 0, a cheaper plan that scrolls first
 * @coarse: room for a dearer plan that is easier to time
 */
struct dbilcd_canvas {
	struct dbilcd_frame next;
	struct dbilcd_span *damage;
	struct dbilcd_frame shown;
	bool *stale;
	unsigned int scroll;
	struct dbilcd_plan plan;
	struct dbilcd_plan scrolled;
	struct dbilcd_plan coarse;
};

int dbilcd_canvas_init(struct dbilcd_canvas *canvas, unsigned int width, unsigned int height);
void dbilcd_canvas_fini(struct dbilcd_canvas *canvas);
size_t dbilcd_canvas_bytes(const struct dbilcd_canvas *canvas);
void dbilcd_canvas_clear(struct dbilcd_canvas *canvas, enum dbilcd_wire_format format);
void dbilcd_canvas_draw(struct dbilcd_canvas *canvas, const struct dbilcd_source *source,
			unsigned int rotation, const struct dbilcd_window *clip);
void dbilcd_canvas_forget(struct dbilcd_canvas *canvas);
void dbilcd_canvas_take(struct dbilcd_canvas *canvas, const struct dbilcd_config *cfg, bool fresh,
			bool may_scroll, unsigned int window_cost);

#endif
