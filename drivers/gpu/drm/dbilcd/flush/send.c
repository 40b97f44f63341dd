// SPDX-License-Identifier: GPL-2.0
/* Putting a canvas on the wire: choose a plan, wait for its time, send its windows. */

#include "flush.h"
#include "schedule.h"
#include "trace.h"

/* A blinking cursor must not keep the source clock up for ever. */
#define SMALL_UPDATE_PIXELS	512
/* On a host that spins, real-time priority takes the CPU from everyone for the whole write. */
#define SPIN_REALTIME_NS	(2 * NSEC_PER_MSEC)

static int dbilcd_send_begin(struct dbilcd *lcd, enum dbilcd_wire_format format,
			     const struct dbilcd_shrink *shrink, const struct dbilcd_window *ram)
{
	const struct dbilcd_chip *chip = lcd->chip;
	int ret = 0;

	if (lcd->format != format)
		ret = chip->protocol->set_format(lcd, format);
	if (!ret && chip->set_shrink && memcmp(&lcd->shrink, shrink, sizeof(*shrink)))
		ret = chip->set_shrink(lcd, shrink);

	lcd->format = format;
	lcd->shrink = *shrink;
	trace_dbilcd_window(lcd->dev, ram);
	ret = ret ?: chip->protocol->begin_write(lcd, ram);

	lcd->window = *ram;
	lcd->counters.windows++;

	return ret;
}

/**
 * dbilcd_send_zeros() - clear a window of the chip's RAM
 * @lcd: the controller, with &dbilcd.io_lock held
 * @format: the wire format
 * @ram: the window; may be empty
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_send_zeros(struct dbilcd *lcd, enum dbilcd_wire_format format,
		      const struct dbilcd_window *ram)
{
	u32 most = min_t(u32, lcd->bus.cost.max_bytes, DBILCD_CHUNK_BYTES), left, len;
	int ret;

	if (ram->x1 >= ram->x2)
		return 0;

	memset(lcd->chunk, 0, most);
	ret = dbilcd_send_begin(lcd, format, &(struct dbilcd_shrink){ .factor = 1 }, ram);

	for (left = DIV_ROUND_UP(dbilcd_window_area(ram) * dbilcd_wire_bits(format), 8);
	     left && !ret; left -= len) {
		len = min(left, most);
		ret = dbilcd_bus_pixels(&lcd->bus, lcd->chunk, len);
	}

	return ret;
}

static int dbilcd_send_gathered(struct dbilcd *lcd, const struct dbilcd_frame *frame,
				const struct dbilcd_window *window)
{
	unsigned int total = dbilcd_window_area(window), first, count;
	int ret = 0;

	for (first = 0; first < total && !ret; first += count) {
		count = min(total - first, dbilcd_window_chunk(frame, window, &lcd->bus.cost) * 8 /
					   dbilcd_wire_bits(frame->format));
		ret = dbilcd_bus_pixels(&lcd->bus, lcd->chunk,
					dbilcd_pack(lcd->chunk, frame, window, first, count));
	}

	return ret;
}

static int dbilcd_send_pixels(struct dbilcd *lcd, const struct dbilcd_frame *frame,
			      const struct dbilcd_window *window)
{
	u32 bytes = dbilcd_window_area(window) * dbilcd_wire_bits(frame->format) / 8;
	struct dbilcd_bus *bus = &lcd->bus;
	u64 messages = bus->messages;
	s64 start = ktime_get_ns();
	int ret;

	if (dbilcd_window_direct(frame, window))
		ret = dbilcd_bus_pixels(bus, dbilcd_frame_at(frame, 0, window->y1), bytes);
	else
		ret = dbilcd_send_gathered(lcd, frame, window);

	/* Without its hold, the clock may be slower than it will be for a large update. */
	if (!ret && (!bus->source || bus->source_held))
		dbilcd_cost_stream(&bus->cost, bytes, bus->messages - messages,
				   ktime_get_ns() - start);

	return ret;
}

/* @rows is how far down from its own row the window lies in the RAM. */
static int dbilcd_send_window(struct dbilcd *lcd, const struct dbilcd_canvas *canvas,
			      const struct dbilcd_window *w, int rows)
{
	const struct dbilcd_place *place = &canvas->place;
	unsigned int n = place->shrink.factor;
	struct dbilcd_window ram = {
		place->x + w->x1 / n, place->y + w->y1 / n + rows,
		place->x + w->x2 / n, place->y + w->y2 / n + rows,
	};

	if (w->y1 >= w->y2)
		return 0;

	return dbilcd_send_begin(lcd, canvas->shown.format, &place->shrink, &ram) ?:
	       dbilcd_send_pixels(lcd, &canvas->shown, w);
}

/* @slot is NULL if the plan is not timed. */
static int dbilcd_send_plan(struct dbilcd_output *out, struct dbilcd_canvas *canvas,
			    const struct dbilcd_plan *plan, const struct dbilcd_slot *slot)
{
	unsigned int height = canvas->shown.height, wrap, i;
	struct dbilcd *lcd = out->lcd;
	s64 latched = 0;
	int ret = 0;

	if (plan->shift) {
		if (slot)
			dbilcd_sleep_until(canvas->last_scan + slot->scroll);
		canvas->scroll = (canvas->scroll + plan->shift) % height;
		lcd->counters.scrolls++;
		ret = lcd->chip->protocol->scroll(out, canvas->scroll);
		latched = dbilcd_latched(lcd);
	}

	/* From this row on, the picture is at the start of the RAM. */
	wrap = height - canvas->scroll;

	for (i = 0; i < plan->count && !ret; i++) {
		struct dbilcd_window above = plan->windows[i], below = above;

		if (slot)
			dbilcd_sleep_until(canvas->last_scan + slot->earliest[i]);

		above.y2 = min_t(u16, above.y2, wrap);
		below.y1 = max_t(u16, below.y1, wrap);
		ret = dbilcd_send_window(lcd, canvas, &above, canvas->scroll) ?:
		      dbilcd_send_window(lcd, canvas, &below, -wrap);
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

	for (i = canvas->scrolled.shift ? 0 : 1; i < ARRAY_SIZE(plans); i++)
		if (dbilcd_schedule(slot, plans[i], &canvas->shown, line,
				    canvas->place.shrink.factor, clock, cost))
			return plans[i];

	return NULL;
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
			     const struct dbilcd_clock *clock)
{
	struct dbilcd *lcd = out->lcd;
	s64 now, predicted;
	int ret;

	dbilcd_flush_realtime(lcd, !lcd->bus.spins || slot->duration <= SPIN_REALTIME_NS);

	now = ktime_get_ns();
	canvas->last_scan = dbilcd_schedule_scan(slot, clock, now, canvas->last_scan);
	predicted = max(now + slot->duration, canvas->last_scan + slot->finish);

	trace_dbilcd_plan(lcd->dev, plan, canvas->last_scan + slot->deadline);
	ret = dbilcd_send_plan(out, canvas, plan, slot);

	now = ktime_get_ns();
	if (now > canvas->last_scan + slot->deadline)
		lcd->counters.missed_scans++;
	/* A scroll ends by waiting for the chip to latch it. */
	if (!ret && !plan->shift)
		dbilcd_cost_lateness(&lcd->bus.cost, now - predicted);
	if (lcd->bus.spins)
		dbilcd_flush_realtime(lcd, false);

	return ret;
}

/**
 * dbilcd_send_canvas() - carry out what dbilcd_canvas_take() planned
 * @out: the panel that shows the canvas, with &dbilcd.io_lock held
 * @canvas: the canvas
 * @line: the line of the panel that shows its first row
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_send_canvas(struct dbilcd_output *out, struct dbilcd_canvas *canvas, unsigned int line)
{
	const u32 *value = out->config.settings.value;
	/* A repaint changes no pixel, so it cannot tear. */
	bool sync = value[DBILCD_TEAR_SYNC] == DBILCD_TEAR_AUTO && !out->lcd->repainting;
	const struct dbilcd_plan *plan = NULL;
	struct dbilcd *lcd = out->lcd;
	struct dbilcd_clock clock;
	struct dbilcd_slot slot;
	bool small;
	int ret;

	if (!canvas->plan.count)
		return 0;

	small = dbilcd_send_is_small(&canvas->plan);
	if (!small)
		dbilcd_flush_hold_clock(lcd);

	line += out->glass.first_line;
	if (out->glass.twin && out->glass.first_line)
		line += value[DBILCD_RETRACE_MIDDLE];

	if (sync && !lcd->scan.clock.timing.uneven && dbilcd_scan_locate(lcd, &clock)) {
		plan = dbilcd_send_choose(canvas, line, &clock, &lcd->bus.cost, &slot);
		if (!plan)
			dbilcd_fit_report_slow(out);
	}

	if (plan) {
		ret = dbilcd_send_timed(out, canvas, plan, &slot, &clock);
	} else {
		plan = canvas->scrolled.shift ? &canvas->scrolled : &canvas->plan;
		lcd->counters.unsynchronised += sync && lcd->lit;
		dbilcd_flush_realtime(lcd, false);
		trace_dbilcd_plan(lcd->dev, plan, 0);
		ret = dbilcd_send_plan(out, canvas, plan, NULL);
	}

	trace_dbilcd_sent(lcd->dev, ret);
	lcd->counters.frames++;
	if (!small)
		lcd->last_frame = jiffies;

	return ret;
}
