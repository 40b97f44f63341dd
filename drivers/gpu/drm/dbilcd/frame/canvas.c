// SPDX-License-Identifier: GPL-2.0
/* The picture on its way from a commit to the flush thread. */

#include <linux/gfp.h>
#include <linux/mm.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "canvas.h"

/* Room for the widest format, so that changing wire_format cannot fail. */
static size_t dbilcd_frame_bytes(const struct dbilcd_frame *frame)
{
	return PAGE_ALIGN(frame->width * frame->height * DBILCD_MAX_CPP);
}

static void dbilcd_canvas_free(struct kref *ref)
{
	struct dbilcd_canvas *canvas = container_of(ref, struct dbilcd_canvas, ref);

	vfree(canvas->next.pixels);
	if (!canvas->shown.dma_safe)
		vfree(canvas->shown.pixels);
	else
		free_pages_exact(canvas->shown.pixels, dbilcd_frame_bytes(&canvas->shown));
	kfree(canvas->damage);
	kfree(canvas->stale);
	kfree(canvas);
}

/**
 * dbilcd_canvas_new() - allocate a black canvas
 * @width: columns, at most %DBILCD_MAX_WIDTH
 * @height: rows
 * @dma_safe: try for contiguous memory, so that whole rows are sent without a copy
 *
 * Return: the canvas with one reference, or NULL.
 */
struct dbilcd_canvas *dbilcd_canvas_new(unsigned int width, unsigned int height, bool dma_safe)
{
	struct dbilcd_canvas *canvas = kzalloc(sizeof(*canvas), GFP_KERNEL);
	size_t bytes;

	if (!canvas)
		return NULL;

	kref_init(&canvas->ref);
	canvas->next = (struct dbilcd_frame){ .width = width, .height = height };
	canvas->shown = canvas->next;
	bytes = dbilcd_frame_bytes(&canvas->next);

	canvas->next.pixels = vzalloc(bytes);
	/* Not every SPI host can map vmalloc memory, and kmalloc() would round far up. */
	if (dma_safe && get_order(bytes) <= MAX_PAGE_ORDER)
		canvas->shown.pixels = alloc_pages_exact(bytes, GFP_KERNEL | __GFP_ZERO |
							 __GFP_NOWARN);
	canvas->shown.dma_safe = canvas->shown.pixels;
	if (!canvas->shown.pixels)
		canvas->shown.pixels = vzalloc(bytes);
	canvas->damage = kcalloc(height, sizeof(*canvas->damage), GFP_KERNEL);
	canvas->stale = kcalloc(height, sizeof(*canvas->stale), GFP_KERNEL);

	if (!canvas->next.pixels || !canvas->shown.pixels || !canvas->damage || !canvas->stale)
		dbilcd_canvas_assign(&canvas, NULL);

	return canvas;
}

/**
 * dbilcd_canvas_assign() - change a pointer that holds a reference
 * @holder: the pointer; what it points to, if anything, loses a reference
 * @canvas: gains one, unless it is NULL
 */
void dbilcd_canvas_assign(struct dbilcd_canvas **holder, struct dbilcd_canvas *canvas)
{
	if (canvas)
		kref_get(&canvas->ref);
	if (*holder)
		kref_put(&(*holder)->ref, dbilcd_canvas_free);
	*holder = canvas;
}

/**
 * dbilcd_canvas_bytes() - the memory that a canvas has allocated
 * @canvas: the canvas
 *
 * Return: the number of bytes.
 */
size_t dbilcd_canvas_bytes(const struct dbilcd_canvas *canvas)
{
	return 2 * dbilcd_frame_bytes(&canvas->next) + kmalloc_size_roundup(sizeof(*canvas)) +
	       kmalloc_size_roundup(canvas->next.height * sizeof(*canvas->damage)) +
	       kmalloc_size_roundup(canvas->next.height * sizeof(*canvas->stale));
}

static void dbilcd_canvas_damage(struct dbilcd_canvas *canvas, struct dbilcd_window area)
{
	struct dbilcd_span *row;

	for (row = canvas->damage + area.y1; row < canvas->damage + area.y2; row++) {
		row->start = row->end ? min(row->start, area.x1) : area.x1;
		row->end = max(row->end, area.x2);
	}
}

/**
 * dbilcd_canvas_clear() - make the next frame black
 * @canvas: the canvas
 * @format: its wire format from now on
 */
void dbilcd_canvas_clear(struct dbilcd_canvas *canvas, enum dbilcd_wire_format format)
{
	struct dbilcd_frame *next = &canvas->next;

	next->format = format;
	memset(next->pixels, 0, next->width * next->height * dbilcd_frame_cpp(next));
	dbilcd_canvas_damage(canvas, (struct dbilcd_window){ 0, 0, next->width, next->height });
}

/**
 * dbilcd_canvas_draw() - copy part of a client's picture into the next frame
 * @canvas: the canvas
 * @source: the picture
 * @orientation: how it lies on the glass
 * @clip: the part, in the picture's coordinates; not empty
 */
void dbilcd_canvas_draw(struct dbilcd_canvas *canvas, const struct dbilcd_source *source,
			unsigned int orientation, const struct dbilcd_window *clip)
{
	dbilcd_convert(&canvas->next, source, orientation, clip);
	dbilcd_canvas_damage(canvas, dbilcd_frame_part(&canvas->next, orientation, clip));
}

/**
 * dbilcd_canvas_read() - as dbilcd_canvas_draw(), for a picture that is dear to read
 * @canvas: the canvas
 * @source: the picture
 * @orientation: how it lies on the glass
 * @clips: all the parts, in the picture's coordinates
 * @reader: see dbilcd_convert_strips()
 */
void dbilcd_canvas_read(struct dbilcd_canvas *canvas, const struct dbilcd_source *source,
			unsigned int orientation, const struct dbilcd_clips *clips,
			const struct dbilcd_reader *reader)
{
	const struct dbilcd_window *clip;

	static_assert(DBILCD_MAX_WIDTH * sizeof(u32) <= DBILCD_STRIP_BYTES);

	dbilcd_convert_strips(&canvas->next, source, orientation, clips, reader);
	for (clip = clips->clip; clip < clips->clip + clips->count; clip++)
		dbilcd_canvas_damage(canvas, dbilcd_frame_part(&canvas->next, orientation, clip));
}

/**
 * dbilcd_canvas_pack() - make a canvas for monochrome glass
 * @canvas: the canvas, whose width is in the chip's pixels
 * @packed: how many pixels of the glass share one of them
 * @columns: the width of the glass
 */
void dbilcd_canvas_pack(struct dbilcd_canvas *canvas, unsigned int packed, unsigned int columns)
{
	canvas->next.packed = packed;
	canvas->next.columns = columns;
}

/**
 * dbilcd_canvas_scrolled() - the chip is being scrolled
 * @canvas: the canvas
 * @scroll: to where
 */
void dbilcd_canvas_scrolled(struct dbilcd_canvas *canvas, const struct dbilcd_scroll *scroll)
{
	canvas->scroll = *scroll;
}

/**
 * dbilcd_canvas_resend() - make the next plan send every row, to where the chip has it
 * @canvas: the canvas
 */
void dbilcd_canvas_resend(struct dbilcd_canvas *canvas)
{
	memset(canvas->stale, true, canvas->shown.height);
}

/**
 * dbilcd_canvas_reduce() - set &dbilcd_frame.reduced for the plan that is being sent
 * @canvas: the canvas
 * @reduced: the value
 */
void dbilcd_canvas_reduce(struct dbilcd_canvas *canvas, bool reduced)
{
	canvas->shown.reduced = reduced;
}

/**
 * dbilcd_canvas_plan_around() - plan to send a part of the shown frame again
 * @canvas: the canvas, whose last plan has been sent
 * @all: the window to send; may be empty
 * @part: a window within that one, which can be left out
 */
void dbilcd_canvas_plan_around(struct dbilcd_canvas *canvas, const struct dbilcd_window *all,
			       const struct dbilcd_window *part)
{
	const struct dbilcd_window around[] = {
		{ all->x1, all->y1, all->x2, part->y1 },
		{ all->x1, part->y1, part->x1, part->y2 },
		{ part->x2, part->y1, all->x2, part->y2 },
		{ all->x1, part->y2, all->x2, all->y2 },
	};
	struct dbilcd_plan *plan = &canvas->plan;
	unsigned int i;

	plan->from = canvas->scroll;
	plan->to = canvas->scroll;
	plan->cost = dbilcd_window_area(all) - dbilcd_window_area(part);
	plan->count = 0;
	for (i = 0; i < ARRAY_SIZE(around); i++)
		if (dbilcd_window_area(&around[i]))
			plan->windows[plan->count++] = around[i];

	canvas->scrolls = false;
	canvas->coarse = *plan;
	dbilcd_plan_coarsen(&canvas->coarse, &(struct dbilcd_span){ all->y1, all->y2 }, 1);
}

/**
 * dbilcd_canvas_plan_unscroll() - plan a step of the shown frame's rows back to their own RAM
 * @canvas: a scrolled canvas, whose last plan has been sent
 * @timer: see dbilcd_plan_unscroll()
 * @window_cost: see dbilcd_cost_window()
 *
 * Return: true if there is such a step.
 */
bool dbilcd_canvas_plan_unscroll(struct dbilcd_canvas *canvas, const struct dbilcd_timer *timer,
				 unsigned int window_cost)
{
	const struct dbilcd_window row = { 0, 0, canvas->shown.width, 1 }, none = { 0, 1, 0, 1 };
	const struct dbilcd_diff diff = {
		.old = &canvas->shown,
		.new = &canvas->shown,
		.from = canvas->scroll,
		.window_cost = window_cost,
	};

	/* Should the step no longer fit when it is sent, this plan changes nothing. */
	dbilcd_canvas_plan_around(canvas, &row, &none);
	canvas->scrolls = dbilcd_plan_unscroll(&canvas->scrolled, &diff, timer);

	return canvas->scrolls;
}

/**
 * dbilcd_canvas_forget() - stop trusting the chip's RAM and its scroll start
 * @canvas: the canvas
 */
void dbilcd_canvas_forget(struct dbilcd_canvas *canvas)
{
	dbilcd_canvas_resend(canvas);
	canvas->scroll = (struct dbilcd_scroll){ };
}

/**
 * dbilcd_canvas_place() - say where the canvas goes; if that is new, all of it is sent again
 * @canvas: the canvas
 * @place: where
 */
void dbilcd_canvas_place(struct dbilcd_canvas *canvas, const struct dbilcd_place *place)
{
	if (memcmp(&canvas->place, place, sizeof(*place)))
		dbilcd_canvas_forget(canvas);
	canvas->place = *place;
}

static void dbilcd_canvas_copy(struct dbilcd_canvas *canvas, const struct dbilcd_window *w)
{
	unsigned int y;

	for (y = w->y1; y < w->y2; y++)
		memcpy(dbilcd_frame_at(&canvas->shown, w->x1, y),
		       dbilcd_frame_at(&canvas->next, w->x1, y),
		       (w->x2 - w->x1) * dbilcd_frame_cpp(&canvas->next));
}

/* The chip picks from whole squares, and may need a window of at least @least of them. */
static void dbilcd_canvas_widen(u16 *start, u16 *end, unsigned int size, unsigned int factor,
				unsigned int least)
{
	least = min(least * factor, size);
	*end = min(max(roundup(*end, factor), rounddown(*start, factor) + least), size);
	*start = min(rounddown(*start, factor), *end - least);
}

/**
 * dbilcd_canvas_latch() - plan an update, and move the next frame to the shown one
 * @canvas: the canvas
 * @bands: the rows that are lit. The others keep their damage until they are.
 * @num_bands: how many
 * @pending: the next frame is the caller's. If not, only stale rows are planned.
 * @timer: see dbilcd_plan_scroll(); NULL if the chip cannot scroll at the moment
 * @window_cost: see dbilcd_cost_window()
 *
 * If the plan is then not sent whole, the caller must dbilcd_canvas_forget().
 */
void dbilcd_canvas_latch(struct dbilcd_canvas *canvas, const struct dbilcd_span *bands,
			 unsigned int num_bands, bool pending, const struct dbilcd_timer *timer,
			 unsigned int window_cost)
{
	struct dbilcd_diff diff = {
		.old = &canvas->shown,
		.new = pending ? &canvas->next : &canvas->shown,
		.damage = pending ? canvas->damage : NULL,
		.stale = canvas->stale,
		.from = canvas->scroll,
		.to = canvas->scroll,
		.window_cost = window_cost,
	};
	const struct dbilcd_place *place = &canvas->place;
	struct dbilcd_window *w;
	unsigned int i;

	if (canvas->shown.format != diff.new->format) {
		canvas->shown.format = diff.new->format;
		memset(canvas->stale, true, canvas->shown.height);
	}

	dbilcd_plan(&canvas->plan, &diff, bands, num_bands);
	canvas->scrolls = timer && !memchr_inv(canvas->stale, false, canvas->shown.height) &&
			  dbilcd_plan_scroll(&canvas->scrolled, &canvas->drift, &diff,
					     &canvas->plan, timer);

	for (w = canvas->plan.windows; w < canvas->plan.windows + canvas->plan.count; w++) {
		if (pending)
			dbilcd_canvas_copy(canvas, w);

		dbilcd_canvas_widen(&w->x1, &w->x2, canvas->shown.width, place->shrink.factor,
				    place->min_width);
		dbilcd_canvas_widen(&w->y1, &w->y2, canvas->shown.height, place->shrink.factor,
				    place->min_height);
	}

	canvas->coarse = canvas->plan;
	dbilcd_plan_coarsen(&canvas->coarse, bands, num_bands);

	for (i = 0; i < num_bands; i++) {
		unsigned int first = bands[i].start, rows = bands[i].end - first;

		memset(canvas->stale + first, false, rows);
		if (pending)
			memset(canvas->damage + first, 0, rows * sizeof(*canvas->damage));
	}
}
