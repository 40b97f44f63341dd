// SPDX-License-Identifier: GPL-2.0
/* One update of one panel: choose a plan, wait for its time, send it, then the settings. */

#include "flush.h"
#include "schedule.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

/**
 * dbilcd_update_take() - accept what was submitted, and plan its update
 * @out: the panel, with &dbilcd.io_lock held
 */
void dbilcd_update_take(struct dbilcd_output *out)
{
	/* Pairs with dbilcd_flush_submit(). */
	bool fresh = smp_load_acquire(&out->fresh), may_scroll;
	struct dbilcd_config *cfg = &out->config;
	struct dbilcd_canvas *canvas = &out->canvas;
	struct dbilcd *lcd = out->lcd;
	s64 start = ktime_get_ns();
	unsigned int bits;

	if (fresh)
		*cfg = out->submitted;

	/* Partial mode ignores the scroll start, so the rows have to go back to their places. */
	if (cfg->partial && canvas->scroll)
		dbilcd_canvas_forget(canvas);
	may_scroll = lcd->chip->can_scroll && !cfg->partial && !out->applied.partial;

	bits = dbilcd_wire_bits(cfg->settings.value[DBILCD_WIRE_FORMAT]);
	dbilcd_canvas_take(canvas, cfg, fresh, may_scroll,
			   dbilcd_cost_window(&lcd->bus.cost, bits));
	lcd->counters.plan_ns += ktime_get_ns() - start;

	if (fresh) {
		/* Pairs with dbilcd_flush_wait_taken(). */
		smp_store_release(&out->fresh, false);
		wake_up(&lcd->taken);
	}
}

static bool dbilcd_update_fits(struct dbilcd_output *out, const struct dbilcd_plan *plan,
			       const struct dbilcd_clock *clock, struct dbilcd_slot *slot)
{
	return dbilcd_schedule(slot, plan, &out->canvas.shown, out->glass.y, 1, clock,
			       &out->lcd->bus.cost);
}

/* The cheapest plan that need not tear, or NULL. */
static const struct dbilcd_plan *dbilcd_update_choose(struct dbilcd_output *out,
						      const struct dbilcd_clock *clock,
						      struct dbilcd_slot *slot)
{
	struct dbilcd_canvas *canvas = &out->canvas;
	struct dbilcd_plan *coarse = &canvas->coarse;

	if (canvas->scrolled.shift && dbilcd_update_fits(out, &canvas->scrolled, clock, slot))
		return &canvas->scrolled;
	if (dbilcd_update_fits(out, &canvas->plan, clock, slot))
		return &canvas->plan;

	*coarse = canvas->plan;
	dbilcd_plan_coarsen(coarse, out->config.bands, out->config.num_bands);
	if (dbilcd_update_fits(out, coarse, clock, slot))
		return coarse;

	if (!out->lcd->said_slow)
		dev_info(out->lcd->dev,
			 "the bus is too slow to write %llu ms of pixels between the scans at %u Hz; such updates are not synchronised\n",
			 div_u64(slot->duration, NSEC_PER_MSEC), out->config.hz);
	out->lcd->said_slow = true;

	return NULL;
}

/*
 * What is written late in one blanking is latched only in the next. From the
 * time returned on, any scan that begins has it.
 */
static s64 dbilcd_update_latched(struct dbilcd *lcd)
{
	return ktime_get_ns() + dbilcd_clock_blank_ns(&lcd->scan.clock);
}

/* @slot is NULL if the plan is not timed. */
static int dbilcd_update_windows(struct dbilcd_output *out, const struct dbilcd_plan *plan,
				 const struct dbilcd_slot *slot)
{
	struct dbilcd_canvas *canvas = &out->canvas;
	unsigned int height = canvas->shown.height, wrap, i;
	struct dbilcd *lcd = out->lcd;
	s64 latched = 0;
	int ret = 0;

	if (plan->shift) {
		if (slot)
			dbilcd_sleep_until(out->last_scan + slot->scroll);
		canvas->scroll = (canvas->scroll + plan->shift) % height;
		lcd->counters.scrolls++;
		ret = lcd->chip->protocol->scroll(out, canvas->scroll);
		latched = dbilcd_update_latched(lcd);
	}

	/* From this row on, the picture is at the start of the RAM. */
	wrap = height - canvas->scroll;

	for (i = 0; i < plan->count && !ret; i++) {
		struct dbilcd_window above = plan->windows[i], below = above;
		unsigned int x = out->glass.x + above.x1;

		if (slot)
			dbilcd_sleep_until(out->last_scan + slot->earliest[i]);

		above.y2 = min_t(u16, above.y2, wrap);
		below.y1 = max_t(u16, below.y1, wrap);

		if (above.y1 < above.y2)
			ret = dbilcd_send_window(lcd, &canvas->shown, &above, x,
						 out->glass.y + above.y1 + canvas->scroll);
		if (below.y1 < below.y2 && !ret)
			ret = dbilcd_send_window(lcd, &canvas->shown, &below, x,
						 out->glass.y + below.y1 - wrap);
	}

	dbilcd_sleep_until(latched);

	return ret;
}

static int dbilcd_update_pixels(struct dbilcd_output *out)
{
	struct dbilcd_canvas *canvas = &out->canvas;
	const struct dbilcd_plan *plan = NULL;
	struct dbilcd *lcd = out->lcd;
	s64 deadline = 0;
	struct dbilcd_clock clock;
	struct dbilcd_slot slot;
	int ret;

	if (out->config.settings.value[DBILCD_TEAR_SYNC] == DBILCD_TEAR_AUTO &&
	    dbilcd_scan_locate(lcd, &clock))
		plan = dbilcd_update_choose(out, &clock, &slot);

	if (plan) {
		out->last_scan = dbilcd_schedule_scan(&slot, &clock, ktime_get_ns(),
						      out->last_scan);
		deadline = out->last_scan + slot.deadline;
	} else {
		plan = canvas->scrolled.shift ? &canvas->scrolled : &canvas->plan;
	}

	trace_dbilcd_plan(lcd->dev, plan, deadline);
	ret = dbilcd_update_windows(out, plan, deadline ? &slot : NULL);
	lcd->counters.frames++;
	if (deadline && ktime_get_ns() > deadline)
		lcd->counters.missed_scans++;
	trace_dbilcd_sent(lcd->dev, ret);

	return ret;
}

static int dbilcd_update_settings(struct dbilcd_output *out)
{
	const struct dbilcd_config *cfg = &out->config;
	struct dbilcd *lcd = out->lcd;
	struct dbilcd_clock clock;
	u64 changed;
	int ret;

	changed = out->applied_valid ? dbilcd_config_changes(&out->applied, cfg) :
				       DBILCD_CHANGED_ALL;
	if (!changed)
		return 0;

	/* A line that was read back says only roughly when blanking begins. */
	if (dbilcd_scan_locate(lcd, &clock))
		dbilcd_sleep_until(dbilcd_clock_blanking(&clock, ktime_get_ns()) + clock.period_ns +
				   (clock.line ? dbilcd_clock_lines_ns(&clock, 1) / 2 : 0));

	trace_dbilcd_settings(lcd->dev, changed);
	ret = lcd->chip->protocol->apply(out, cfg, changed);
	if (ret)
		return ret;

	dbilcd_sleep_until(dbilcd_update_latched(lcd));
	if (changed & DBILCD_CHANGED_TIMING)
		dbilcd_scan_set_timing(&lcd->scan, &cfg->timing);
	out->applied = *cfg;
	out->applied_valid = true;

	return 0;
}

/**
 * dbilcd_update_send() - carry out what dbilcd_update_take() planned
 * @out: the panel, with &dbilcd.io_lock held
 *
 * Pixels go first, so that the lines which a new band uncovers are already right.
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_update_send(struct dbilcd_output *out)
{
	int ret = out->canvas.plan.count ? dbilcd_update_pixels(out) : 0;

	return ret ?: dbilcd_update_settings(out);
}
