// SPDX-License-Identifier: GPL-2.0
/* Putting a canvas on the wire: choose a plan, wait for its time, send its windows. */

#include "internal.h"
#include "schedule.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

/* A blinking cursor must not keep the source clock up for ever. */
#define SMALL_UPDATE_PIXELS	512
/* On a host that spins, real-time priority takes the CPU from everyone for the whole write. */
#define SPIN_REALTIME_NS	(2 * NSEC_PER_MSEC)

static int dbilcd_send_begin(struct dbilcd_flush *flush, enum dbilcd_wire_format format,
			     const struct dbilcd_shrink *shrink, const struct dbilcd_window *ram)
{
	trace_dbilcd_window(flush->dev, ram);
	flush->counters.windows++;

	return dbilcd_hw_begin_write(flush->hw, format, shrink, ram);
}

/**
 * dbilcd_send_zeros() - clear a window of the chip's RAM
 * @flush: the controller, with &dbilcd_flush.io_lock held
 * @format: the wire format
 * @ram: the window; may be empty
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_send_zeros(struct dbilcd_flush *flush, enum dbilcd_wire_format format,
		      const struct dbilcd_window *ram)
{
	u32 most = min_t(u32, flush->bus->cost.max_bytes, DBILCD_CHUNK_BYTES), left, len;
	int ret;

	if (ram->x1 >= ram->x2)
		return 0;

	memset(flush->chunk, 0, most);
	ret = dbilcd_send_begin(flush, format, &(struct dbilcd_shrink){ .factor = 1 }, ram);

	for (left = DIV_ROUND_UP(dbilcd_window_area(ram) * dbilcd_wire_bits(format), 8);
	     left && !ret; left -= len) {
		len = min(left, most);
		ret = dbilcd_bus_pixels(flush->bus, flush->chunk, len);
	}

	return ret;
}

static int dbilcd_send_gathered(struct dbilcd_flush *flush, const struct dbilcd_frame *frame,
				const struct dbilcd_window *window)
{
	unsigned int total = dbilcd_window_area(window), first, count;
	int ret = 0;

	for (first = 0; first < total && !ret; first += count) {
		count = dbilcd_window_chunk(frame, window, &flush->bus->cost) * 8 /
			dbilcd_frame_bits(frame);
		count = min(count, total - first);
		ret = dbilcd_bus_pixels(flush->bus, flush->chunk,
					dbilcd_pack(flush->chunk, frame, window, first, count));
	}

	return ret;
}

static int dbilcd_send_pixels(struct dbilcd_flush *flush, const struct dbilcd_frame *frame,
			      const struct dbilcd_window *window)
{
	u32 bytes = dbilcd_window_area(window) * dbilcd_frame_bits(frame) / 8;
	struct dbilcd_bus *bus = flush->bus;
	u64 messages = bus->messages;
	s64 start = ktime_get_ns();
	int ret;

	if (dbilcd_window_direct(frame, window))
		ret = dbilcd_bus_pixels(bus, dbilcd_frame_at(frame, 0, window->y1), bytes);
	else
		ret = dbilcd_send_gathered(flush, frame, window);

	/*
	 * Without its hold, the clock may be slower than it will be for a large update.
	 * And the mode is fitted to exact frames, which take no time to be reduced.
	 */
	if (!ret && !frame->reduced && (!bus->source || bus->source_held))
		dbilcd_cost_stream(&bus->cost, bytes, bus->messages - messages,
				   ktime_get_ns() - start);

	return ret;
}

/* On a chip that is scrolled, one window of the picture can be several in the RAM. */
static int dbilcd_send_window(struct dbilcd_flush *flush, const struct dbilcd_canvas *canvas,
			      const struct dbilcd_window *window)
{
	const struct dbilcd_place *place = &canvas->place;
	unsigned int n = place->shrink.factor, row;
	struct dbilcd_window w = *window, ram;
	int ret = 0;

	for (; w.y1 < window->y2 && !ret; w.y1 = w.y2) {
		w.y2 = min_t(u32, window->y2, w.y1 + dbilcd_scroll_run(&canvas->scroll, w.y1));
		row = dbilcd_scroll_row(&canvas->scroll, w.y1);
		ram = (struct dbilcd_window){
			place->x + w.x1 / n, place->y + row / n,
			place->x + w.x2 / n, place->y + (row + w.y2 - w.y1) / n,
		};
		ret = dbilcd_send_begin(flush, dbilcd_frame_wire(&canvas->shown), &place->shrink,
					&ram) ?:
		      dbilcd_send_pixels(flush, &canvas->shown, &w);
	}

	return ret;
}

/* @slot counts from the time @scan, and is NULL if the plan is not timed. */
static int dbilcd_send_plan(struct dbilcd_output *out, struct dbilcd_canvas *canvas,
			    const struct dbilcd_plan *plan, const struct dbilcd_slot *slot,
			    s64 scan)
{
	struct dbilcd_flush *flush = out->flush;
	unsigned int i;
	s64 latched = 0;
	int ret = 0;

	if (dbilcd_plan_scrolls(plan)) {
		if (slot)
			dbilcd_sleep_until(scan + slot->scroll);
		dbilcd_canvas_scrolled(canvas, &plan->to);
		flush->counters.scrolls++;
		ret = dbilcd_hw_scroll(flush->hw, out->glass, canvas->scroll);
		latched = dbilcd_scan_in_effect(flush->scan);
	}

	for (i = 0; i < plan->count && !ret; i++) {
		if (slot)
			dbilcd_sleep_until(scan + slot->earliest[i]);
		ret = dbilcd_send_window(flush, canvas, &plan->windows[i]);
	}

	dbilcd_sleep_until(latched);

	return ret;
}

/* The cheapest plan that need not tear, or NULL. */
static const struct dbilcd_plan *dbilcd_send_choose(struct dbilcd_canvas *canvas, unsigned int line,
						    const struct dbilcd_clock *clock,
						    const struct dbilcd_cost *cost,
						    struct dbilcd_slot *slot)
{
	const struct dbilcd_plan *plans[] = { &canvas->scrolled, &canvas->plan, &canvas->coarse };
	unsigned int i;

	for (i = canvas->scrolls ? 0 : 1; i < ARRAY_SIZE(plans); i++)
		if (dbilcd_schedule(slot, plans[i], &canvas->shown, line,
				    canvas->place.shrink.factor, clock, cost))
			return plans[i];

	return NULL;
}

/**
 * dbilcd_send_fits() - &dbilcd_timer.fits for the primary plane of a chip that can scroll
 * @context: the panel, with &dbilcd_flush.io_lock held
 * @plan: the plan
 *
 * Return: true if it need not tear, or if no plan would be timed.
 */
bool dbilcd_send_fits(const void *context, struct dbilcd_plan *plan)
{
	const struct dbilcd_output *out = context;
	const struct dbilcd_frame *frame = &out->layers[0].canvas->shown;
	struct dbilcd_flush *flush = out->flush;
	const struct dbilcd_cost *cost = &flush->bus->cost;
	unsigned int line = out->glass->first_line;
	struct dbilcd_clock clock;
	struct dbilcd_slot slot;

	dbilcd_scan_copy(flush->scan, &clock);
	if (out->config.settings.value[DBILCD_TEAR_SYNC] != DBILCD_TEAR_AUTO || out->async ||
	    clock.timing.uneven || !dbilcd_scan_followed(flush))
		return true;

	if (dbilcd_schedule(&slot, plan, frame, line, 1, &clock, cost))
		return true;

	return dbilcd_plan_scrolls(plan) &&
	       dbilcd_schedule_reorder(plan, frame, line, &clock, cost) &&
	       dbilcd_schedule(&slot, plan, frame, line, 1, &clock, cost);
}

static bool dbilcd_send_is_small(const struct dbilcd_plan *plan)
{
	unsigned int i, pixels = 0;

	for (i = 0; i < plan->count; i++)
		pixels += dbilcd_window_area(&plan->windows[i]);

	return pixels <= SMALL_UPDATE_PIXELS;
}

static int dbilcd_send_timed(struct dbilcd_output *out, struct dbilcd_canvas *canvas,
			     const struct dbilcd_plan *plan, const struct dbilcd_slot *slot,
			     const struct dbilcd_clock *clock, s64 *scan)
{
	struct dbilcd_flush *flush = out->flush;
	s64 now, predicted;
	int ret;

	dbilcd_flush_realtime(flush, !flush->bus->spins || slot->duration <= SPIN_REALTIME_NS);

	now = ktime_get_ns();
	*scan = dbilcd_schedule_scan(slot, clock, now, *scan);
	predicted = max(now + slot->duration, *scan + slot->finish);
	dbilcd_flush_expect_timed(flush, predicted,
				  dbilcd_schedule_scan(slot, clock, predicted, *scan));

	trace_dbilcd_plan(flush->dev, plan, *scan + slot->deadline);
	ret = dbilcd_send_plan(out, canvas, plan, slot, *scan);

	now = ktime_get_ns();
	if (now > *scan + slot->deadline)
		flush->counters.missed_scans++;
	/* A scroll ends by waiting for the chip to latch it. */
	if (!ret && !dbilcd_plan_scrolls(plan))
		dbilcd_cost_lateness(&flush->bus->cost, now - predicted);
	if (flush->bus->spins)
		dbilcd_flush_realtime(flush, false);

	return ret;
}

/**
 * dbilcd_send_layer() - carry out what dbilcd_canvas_latch() planned
 * @out: the panel, with &dbilcd_flush.io_lock held
 * @index: of the layer
 * @line: the line of the panel that shows its first row
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_send_layer(struct dbilcd_output *out, unsigned int index, unsigned int line)
{
	struct dbilcd_canvas *canvas = out->layers[index].canvas;
	const u32 *value = out->config.settings.value;
	/* A repaint changes no pixel, so it cannot tear. */
	bool sync = value[DBILCD_TEAR_SYNC] == DBILCD_TEAR_AUTO && !out->async &&
		    !out->flush->hw->repainting;
	const struct dbilcd_plan *cheapest = canvas->scrolls ? &canvas->scrolled : &canvas->plan;
	const struct dbilcd_plan *plan = NULL;
	struct dbilcd_flush *flush = out->flush;
	struct dbilcd_clock clock;
	struct dbilcd_slot slot;
	bool small;
	int ret;

	if (!canvas->plan.count)
		return 0;

	small = dbilcd_send_is_small(&canvas->plan);
	if (!small)
		dbilcd_flush_hold_clock(flush);

	dbilcd_canvas_reduce(canvas, !index && dbilcd_motion_reduces(out, cheapest));

	line += out->glass->first_line;
	if (dbilcd_glass_is_dual(out->glass) && out->glass->first_line)
		line += value[DBILCD_RETRACE_MIDDLE];

	if (sync && !flush->scan->clock.timing.uneven && dbilcd_scan_locate(flush, &clock)) {
		plan = dbilcd_send_choose(canvas, line, &clock, &flush->bus->cost, &slot);
		if (!plan)
			dbilcd_fit_report_slow(out);
	}

	if (plan) {
		ret = dbilcd_send_timed(out, canvas, plan, &slot, &clock, &out->last_scan[index]);
	} else {
		plan = cheapest;
		flush->counters.unsynchronised += sync && flush->hw->lit;
		dbilcd_flush_realtime(flush, false);
		dbilcd_flush_expect_untimed(flush, plan, dbilcd_frame_wire(&canvas->shown));
		trace_dbilcd_plan(flush->dev, plan, 0);
		ret = dbilcd_send_plan(out, canvas, plan, NULL, 0);
	}

	if (!index)
		dbilcd_motion_sent(out, plan, canvas->shown.reduced);
	dbilcd_canvas_reduce(canvas, false);

	trace_dbilcd_sent(flush->dev, ret);
	flush->counters.frames++;
	if (!small)
		flush->last_frame = jiffies;

	return ret;
}
