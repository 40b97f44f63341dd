// SPDX-License-Identifier: GPL-2.0
/* One update of one panel: take what was committed, then send pixels and settings. */

#include "internal.h"
#include "trace.h"

#define CALIBRATION_TRIES	4

static void dbilcd_update_primary(struct dbilcd_output *out, bool pending)
{
	const struct dbilcd_config *cfg = &out->config;
	const struct dbilcd_layer *layer = &out->layers[0];
	struct dbilcd_place place = {
		out->glass->x / out->glass->packed, out->glass->y, layer->shrink,
		out->glass->chip->min_width, out->glass->chip->min_height,
	};
	unsigned int bits = dbilcd_wire_bits(dbilcd_config_format(cfg));
	unsigned int factor = layer->shrink.factor, i;
	struct dbilcd_span bands[ARRAY_SIZE(cfg->bands)];
	struct dbilcd_canvas *canvas = layer->canvas;
	struct dbilcd_flush *flush = out->flush;
	bool may_scroll = flush->hw->board->can_scroll && !cfg->partial &&
			  !dbilcd_output_programmed(out)->partial;
	struct dbilcd_timer timer = { dbilcd_send_fits, out };

	for (i = 0; i < cfg->num_bands; i++)
		bands[i] = (struct dbilcd_span){ cfg->bands[i].start * factor,
						 cfg->bands[i].end * factor };

	/* Partial mode ignores the scroll start, so the rows have to go back to their places. */
	if (cfg->partial && canvas->scroll.offset)
		dbilcd_canvas_forget(canvas);

	dbilcd_canvas_place(canvas, &place);
	dbilcd_canvas_latch(canvas, bands, cfg->num_bands, pending, may_scroll ? &timer : NULL,
			    dbilcd_cost_window(&flush->bus->cost, bits));
}

/**
 * dbilcd_update_latch() - accept what was submitted, and plan its update
 * @out: the panel, with &dbilcd_flush.io_lock held
 */
void dbilcd_update_latch(struct dbilcd_output *out)
{
	/* Pairs with dbilcd_flush_submit(). */
	bool pending = smp_load_acquire(&out->pending);
	struct dbilcd_flush *flush = out->flush;
	s64 start = ktime_get_ns();
	unsigned int i;

	if (dbilcd_is_dpi(flush->hw->board)) {
		out->config = flush->main;
		return;
	}

	out->async = pending && out->submitted_async;
	if (pending) {
		dbilcd_flush_expect_frame(flush);
		out->config = out->submitted;
		if (out->layers[0].canvas != out->submitted_layers[0].canvas)
			dbilcd_canvas_forget(out->submitted_layers[0].canvas);
		for (i = 0; i < DBILCD_MAX_LAYERS; i++)
			dbilcd_layer_assign(&out->layers[i], &out->submitted_layers[i]);
	}
	/* Not for the first panel, whose own settings may still be a commit behind. */
	if (dbilcd_glass_is_dual(out->glass) && out->glass->is_secondary)
		dbilcd_config_inherit(&out->config, &flush->main);

	dbilcd_update_primary(out, pending);
	dbilcd_overlays_latch(out, pending);
	flush->counters.plan_ns += ktime_get_ns() - start;

	if (pending) {
		/* Pairs with dbilcd_flush_wait_latched(). */
		smp_store_release(&out->pending, false);
		wake_up(&flush->latched);
	}
}

/**
 * dbilcd_update_drop() - let go of the planes' canvases, until the next dbilcd_update_latch()
 * @out: a panel that is off, with &dbilcd_flush.io_lock held
 */
void dbilcd_update_drop(struct dbilcd_output *out)
{
	unsigned int i;

	dbilcd_layer_assign(&out->layers[0],
			    &(struct dbilcd_layer){ .canvas = out->canvas, .shrink.factor = 1 });
	for (i = 1; i < DBILCD_MAX_LAYERS; i++)
		dbilcd_canvas_assign(&out->layers[i].canvas, NULL);
	dbilcd_overlays_latch(out, false);
}

/**
 * dbilcd_update_again() - plan to send what the chip should already hold, where it holds it
 * @out: the panel, with &dbilcd_flush.io_lock held
 */
void dbilcd_update_again(struct dbilcd_output *out)
{
	dbilcd_canvas_resend(out->layers[0].canvas);
	dbilcd_update_primary(out, false);
	dbilcd_overlays_latch(out, false);
}

/**
 * dbilcd_update_apply() - write settings at once
 * @out: the panel, with &dbilcd_flush.io_lock held
 * @cfg: the settings
 * @changed: which to write
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_update_apply(struct dbilcd_output *out, const struct dbilcd_config *cfg, u64 changed)
{
	return dbilcd_hw_apply(out->flush->hw, out->glass, cfg, changed,
			       out->canvas ? out->canvas->scroll : (struct dbilcd_scroll){ });
}

/* Writes the settings that @changed names, in blanking. */
static int dbilcd_update_settings(struct dbilcd_output *out, u64 changed)
{
	struct dbilcd_config cfg = out->config;
	struct dbilcd_flush *flush = out->flush;
	struct dbilcd_clock clock;
	int ret;

	if (flush->scan->period_scale_ppm)
		dbilcd_mode_trim(out->glass, &cfg, flush->scan->period_scale_ppm);

	/* A line that was read back says only roughly when blanking begins. */
	if (dbilcd_scan_locate(flush, &clock)) {
		dbilcd_flush_realtime(flush, true);
		dbilcd_sleep_until(dbilcd_clock_blanking(&clock, ktime_get_ns()) + clock.period_ns +
				   (clock.line ? dbilcd_clock_lines_ns(&clock, 1) / 2 : 0));
	}

	trace_dbilcd_settings(flush->dev, changed);
	ret = dbilcd_update_apply(out, &cfg, changed);
	dbilcd_flush_realtime(flush, false);
	if (ret)
		return ret;

	dbilcd_sleep_until(dbilcd_scan_in_effect(flush->scan));
	if (changed & DBILCD_CHANGED_TIMING)
		dbilcd_scan_set_timing(flush->scan, &cfg.timing);
	out->applied = out->config;
	out->applied_valid = true;

	return 0;
}

/**
 * dbilcd_update_send() - carry out what dbilcd_update_latch() planned
 * @out: the panel, with &dbilcd_flush.io_lock held
 *
 * Pixels go first, so that the lines which a new band uncovers are already right.
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_update_send(struct dbilcd_output *out)
{
	u64 changed = DBILCD_CHANGED_ALL;
	int ret = 0;

	if (out->applied_valid)
		changed = dbilcd_config_changes(&out->applied, &out->config);

	if (dbilcd_is_dpi(out->flush->hw->board))
		changed &= ~DBILCD_CHANGED_TIMING;
	else
		ret = dbilcd_send_layer(out, 0, 0);

	return ret || !changed ? ret : dbilcd_update_settings(out, changed);
}

/**
 * dbilcd_update_settle() - send exactly what went out in fewer bits, and has come to rest
 * @out: the panel, with &dbilcd_flush.io_lock held
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_update_settle(struct dbilcd_output *out)
{
	int ret;

	dbilcd_motion_settle(out);
	out->async = false;
	out->motion.settling = true;
	ret = dbilcd_send_layer(out, 0, 0);
	out->motion.settling = false;

	return ret;
}

/* Returns dbilcd_clock_period_scale() as measured again, or 0. */
static u32 dbilcd_update_measure(struct dbilcd_output *out)
{
	struct dbilcd_clock clock;

	dbilcd_scan_set_timing(out->flush->scan, &out->config.timing);

	return dbilcd_scan_locate(out->flush, &clock) ? dbilcd_clock_period_scale(&clock) : 0;
}

/**
 * dbilcd_update_calibrate() - measure the chip's oscillator, and make up for its error
 * @out: a panel that is lit, with &dbilcd_flush.io_lock held
 *
 * A chip that runs a few percent fast leaves too little time for a full frame.
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_update_calibrate(struct dbilcd_output *out)
{
	struct dbilcd_flush *flush = out->flush;
	struct dbilcd_clock clock;
	u32 ppm, before;
	unsigned int tries;

	if (flush->scan->period_scale_ppm || out->config.timing.uneven ||
	    !dbilcd_scan_locate(flush, &clock))
		return 0;

	ppm = dbilcd_clock_period_scale(&clock);
	if (abs_diff(ppm, (u32)DBILCD_PPM) < DBILCD_TRIM_PPM) {
		dbilcd_scan_set_period_scale(flush->scan, ppm);
		return 0;
	}

	/* A stall looks like an error, so believe one only if it shows twice running. */
	for (tries = 0; tries < CALIBRATION_TRIES && ppm; tries++) {
		before = ppm;
		ppm = dbilcd_update_measure(out);
		if (abs_diff(ppm, before) < DBILCD_TRIM_PPM) {
			dbilcd_scan_set_period_scale(flush->scan, (ppm + before) / 2);
			return dbilcd_update_settings(out, DBILCD_CHANGED_TIMING);
		}
	}

	return 0;
}
