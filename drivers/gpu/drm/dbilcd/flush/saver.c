// SPDX-License-Identifier: GPL-2.0

/**
 * DOC: Saving power
 *
 * core/activity.c says when to save, and core/saving.c what. This file puts
 * that into the chip, and takes it out again before an update. The rest of the
 * driver goes on seeing the user's configuration. Above all, the dark lines of
 * a band that was chosen here are kept up to date in the RAM, so the band can
 * go at any moment.
 */

#include "frame/usage.h"
#include "internal.h"
#include "trace.h"

/* A change is written so long before the frame ends. An update just after it waits that long. */
#define LEAD_NS		(2 * NSEC_PER_MSEC)
#define UNSCROLL_STEPS	2

static struct dbilcd_saver_panel *dbilcd_saver_panel(struct dbilcd_output *out)
{
	return &out->flush->saver.panels[out->glass->index];
}

static bool dbilcd_saver_overlaid(const struct dbilcd_output *out)
{
	unsigned int i;

	for (i = 1; i < DBILCD_MAX_LAYERS; i++)
		if (out->layers[i].canvas)
			return true;

	return false;
}

static void dbilcd_saver_examine(struct dbilcd_output *out)
{
	const struct dbilcd_canvas *canvas = out->layers[0].canvas;
	struct dbilcd_saver_panel *panel = dbilcd_saver_panel(out);
	unsigned int factor = out->layers[0].shrink.factor, i;
	struct dbilcd_span all = { 0, out->glass->height };
	struct dbilcd_usage *usage = &panel->picture;
	bool on_white = dbilcd_saving_dark_is_white(out->glass);
	struct dbilcd_frame frame = canvas->shown;

	if (panel->examined)
		return;
	panel->examined = true;

	/* What the chip makes of overlays is not worked out. */
	*usage = (struct dbilcd_usage){ .shades = panel->overlaid };
	frame.packed = out->glass->packed;
	frame.columns = out->glass->width;

	for (i = 0; i < out->config.num_bands && !panel->overlaid; i++) {
		struct dbilcd_span rows = { out->config.bands[i].start * factor,
					    out->config.bands[i].end * factor };

		*usage = dbilcd_usage_merge(*usage, dbilcd_frame_usage(&frame, rows, on_white));
	}

	usage->lit.start /= factor;
	usage->lit.end = DIV_ROUND_UP(usage->lit.end, factor);
	if (panel->overlaid || !dbilcd_saving_wants_band(out->glass, &out->config))
		usage->lit = all;

	/* Where shades make no difference, no update must be taken for a misfit by them. */
	if (!out->glass->chip->controls[DBILCD_COLOR_MODE].present ||
	    out->config.settings.value[DBILCD_COLOR_MODE] == DBILCD_COLOR_EIGHT)
		usage->shades = true;
}

/* Programs @cfg, which has an element for each panel that is saving or about to. */
static int dbilcd_saver_program(struct dbilcd_flush *flush, const struct dbilcd_config **cfg,
				bool leaving)
{
	const struct dbilcd_timing *timing = NULL;
	struct dbilcd_output *out;
	int ret = 0;

	dbilcd_for_each_output(out, flush) {
		struct dbilcd_saver_panel *panel = dbilcd_saver_panel(out);
		const struct dbilcd_config *new = cfg[out->glass->index];
		u64 changed;

		if (ret || !new)
			continue;

		/* After a failed transfer, any of the touched settings may be in the chip. */
		changed = leaving ? panel->touched : dbilcd_config_changes(&panel->programmed, new);
		if (!changed)
			continue;

		panel->touched |= changed;
		panel->programmed = *new;
		timing = &panel->programmed.timing;
		dbilcd_flush_realtime(flush, !flush->bus->spins);
		trace_dbilcd_settings(flush->dev, changed);

		/* Should a frame start in between, it is then not both slow and whole. */
		if (changed & DBILCD_CHANGED_TIMING)
			ret = dbilcd_update_apply(out, new, DBILCD_CHANGED_TIMING);
		if (!ret && (changed & ~DBILCD_CHANGED_TIMING))
			ret = dbilcd_update_apply(out, new, changed & ~DBILCD_CHANGED_TIMING);
	}

	if (!ret && timing)
		dbilcd_frame_start_wait(flush, timing);

	return ret;
}

/**
 * dbilcd_saver_leave() - give the chip the user's configuration again, and wait until it acts
 * @flush: the controller, with &dbilcd_flush.io_lock held
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_saver_leave(struct dbilcd_flush *flush)
{
	const struct dbilcd_config *cfg[DBILCD_MAX_PANELS] = { };
	struct dbilcd_saver *saver = &flush->saver;
	unsigned int i;
	int ret;

	if (saver->level == DBILCD_SAVE_NOTHING)
		return 0;

	/* A chip that is not lit is about to be initialised. */
	for (i = 0; i < DBILCD_MAX_PANELS && flush->hw->lit; i++)
		cfg[i] = saver->panels[i].touched ? &saver->panels[i].user : NULL;

	ret = dbilcd_saver_program(flush, cfg, true);
	if (ret)
		return ret;

	for (i = 0; i < DBILCD_MAX_PANELS; i++)
		saver->panels[i].touched = 0;
	saver->level = DBILCD_SAVE_NOTHING;

	return 0;
}

static bool dbilcd_saver_interrupted(struct dbilcd_flush *flush)
{
	struct dbilcd_output *out;

	dbilcd_for_each_output(out, flush)
		if (out->on && READ_ONCE(out->pending))
			return true;

	return !!atomic_read(&flush->saver.vblanks) != flush->saver.activity.vblanks;
}

/* Sets the chip to @level, for the panels' held usage. Saving more gives way to a client. */
static int dbilcd_saver_switch(struct dbilcd_flush *flush, enum dbilcd_saving_level level)
{
	const struct dbilcd_config *cfg[DBILCD_MAX_PANELS] = { };
	struct dbilcd_saving_panel panels[DBILCD_MAX_PANELS];
	struct dbilcd_saving_link link = {
		.period_scale_ppm = flush->scan->period_scale_ppm,
		.write_ns = min_t(u64, flush->outputs[0].fit.needed_ns, NSEC_PER_SEC),
		.followed = dbilcd_scan_followed(flush),
	};
	struct dbilcd_saver *saver = &flush->saver;
	struct dbilcd_output *out;
	unsigned int count = 0;
	u64 changed = 0;

	dbilcd_for_each_output(out, flush) {
		struct dbilcd_saver_panel *panel = dbilcd_saver_panel(out);

		if (!out->on)
			continue;

		if (saver->level == DBILCD_SAVE_NOTHING) {
			panel->user = out->applied;
			/* As it was programmed, with the oscillator's error made up for. */
			panel->user.timing = flush->scan->clock.timing;
			panel->programmed = panel->user;
		}
		panels[count++] = (struct dbilcd_saving_panel){ out->glass, &panel->user,
								panel->held, &panel->planned };
		cfg[out->glass->index] = &panel->planned;
	}

	dbilcd_saving_plan(panels, count, level, &link);

	dbilcd_for_each_output(out, flush)
		if (out->on)
			changed |= dbilcd_config_changes(&dbilcd_saver_panel(out)->programmed,
							 &dbilcd_saver_panel(out)->planned);

	if (changed && level > saver->level) {
		dbilcd_frame_start_approach(flush, LEAD_NS);
		if (dbilcd_saver_interrupted(flush))
			return 0;
	}

	saver->level = level;

	return changed ? dbilcd_saver_program(flush, cfg, false) : 0;
}

/* Returns true if the update changes more than pixels. */
static bool dbilcd_saver_disturbed(struct dbilcd_flush *flush)
{
	struct dbilcd_output *out;

	dbilcd_for_each_output(out, flush) {
		if (!out->on && dbilcd_saver_panel(out)->touched)
			return true;
		if (out->on &&
		    (!out->applied_valid || dbilcd_config_changes(&out->applied, &out->config)))
			return true;
	}

	return !flush->hw->lit;
}

/* Notes the new pictures. Returns false if one needs more than the last saving allowed for. */
static bool dbilcd_saver_fits(struct dbilcd_flush *flush, bool animating)
{
	static const struct dbilcd_usage nothing;
	struct dbilcd_output *out;
	bool fits = true;

	dbilcd_for_each_output(out, flush) {
		struct dbilcd_saver_panel *panel = dbilcd_saver_panel(out);

		panel->previous = panel->examined && !animating ? panel->picture : nothing;
		panel->examined = false;
		if (animating)
			panel->held = nothing;
		panel->stays_scrolled &= !animating;
		if (!out->on || animating)
			continue;

		dbilcd_saver_examine(out);
		fits &= dbilcd_usage_covers(&panel->held, &panel->picture);
	}

	return fits;
}

/**
 * dbilcd_saver_begin_update() - bring the chip back as far as the latched update needs
 * @flush: the controller, with &dbilcd_flush.io_lock held and a panel on
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_saver_begin_update(struct dbilcd_flush *flush)
{
	struct dbilcd_saver *saver = &flush->saver;
	bool animating, vblanks = atomic_read(&saver->vblanks);
	enum dbilcd_saving_level level;
	s64 until, now = ktime_get_ns();
	struct dbilcd_output *out;

	/* Flips that change no pixel are still paced by the scan. */
	saver->drawing = vblanks && saver->activity.vblanks;

	dbilcd_for_each_output(out, flush) {
		struct dbilcd_saver_panel *panel = dbilcd_saver_panel(out);

		if (!out->on)
			continue;

		WRITE_ONCE(saver->enabled, out->config.settings.value[DBILCD_POWER_SAVE]);
		saver->drawing |= panel->overlaid || out->layers[0].canvas->plan.count;
		panel->overlaid = dbilcd_saver_overlaid(out);
		saver->drawing |= panel->overlaid;
	}

	if (!saver->enabled || dbilcd_saver_disturbed(flush)) {
		dbilcd_activity_busy(&saver->activity, now);
		dbilcd_saver_fits(flush, true);
		return dbilcd_saver_leave(flush);
	}
	if (!saver->drawing)
		return 0;

	animating = dbilcd_activity_begin(&saver->activity, now);
	if (!dbilcd_saver_fits(flush, animating) && saver->level != DBILCD_SAVE_NOTHING) {
		dbilcd_activity_busy(&saver->activity, now);
		/* This is slow, and after the wait there is no time for it. */
		dbilcd_flush_hold_clock(flush);
	}

	level = dbilcd_activity_level(&saver->activity, now, &until);
	if (level == DBILCD_SAVE_NOTHING)
		return dbilcd_saver_leave(flush);

	return level < saver->level ? dbilcd_saver_switch(flush, level) : 0;
}

static void dbilcd_saver_arm(struct dbilcd_flush *flush, s64 until)
{
	s64 left = max_t(s64, until - ktime_get_ns(), 0);

	if (until)
		kthread_mod_delayed_work(flush->worker, &flush->saver.timer,
					 nsecs_to_jiffies(left) + 1);
}

/**
 * dbilcd_saver_end_update() - plan when to save again
 * @flush: the controller, with &dbilcd_flush.io_lock held and &dbilcd_saver.enabled set
 */
void dbilcd_saver_end_update(struct dbilcd_flush *flush)
{
	struct dbilcd_activity *activity = &flush->saver.activity;
	s64 until, now = ktime_get_ns();

	dbilcd_activity_end(activity, now, flush->saver.drawing);
	dbilcd_activity_vblanks(activity, now, atomic_read(&flush->saver.vblanks));
	dbilcd_activity_level(activity, now, &until);
	dbilcd_saver_arm(flush, until ?: now);
}

/* Partial mode ignores the scroll start, so for a band the rows have to be in their places. */
static int dbilcd_saver_unscroll(struct dbilcd_output *out)
{
	struct dbilcd_saver_panel *panel = dbilcd_saver_panel(out);
	struct dbilcd_canvas *canvas = out->layers[0].canvas;
	struct dbilcd_timer timer = { dbilcd_send_fits, out };
	struct dbilcd_flush *flush = out->flush;
	unsigned int steps, cost;
	int ret;

	if (!out->on || !canvas->scroll.offset || panel->stays_scrolled)
		return 0;

	dbilcd_saver_examine(out);
	if (panel->picture.lit.end - panel->picture.lit.start == out->glass->height)
		return 0;

	ret = dbilcd_saver_leave(flush);
	cost = dbilcd_cost_window(&flush->bus->cost, dbilcd_wire_bits(canvas->shown.format));
	out->async = false;

	for (steps = 0; steps < UNSCROLL_STEPS && !ret && canvas->scroll.offset; steps++) {
		if (!dbilcd_canvas_plan_unscroll(canvas, &timer, cost))
			break;

		dbilcd_flush_hold_clock(flush);
		ret = dbilcd_send_layer(out, 0, 0);
	}
	panel->stays_scrolled = canvas->scroll.offset;

	return ret;
}

/* Decides what to plan for. Returns true if that differs from what was planned for before. */
static bool dbilcd_saver_settle(struct dbilcd_flush *flush, bool ticking)
{
	struct dbilcd_output *out;
	bool moved = false;

	dbilcd_for_each_output(out, flush) {
		struct dbilcd_saver_panel *panel = dbilcd_saver_panel(out);
		struct dbilcd_usage needed;

		if (!out->on)
			continue;

		dbilcd_saver_examine(out);
		needed = ticking ? dbilcd_usage_merge(panel->picture, panel->previous) :
				   panel->picture;
		needed = dbilcd_usage_settle(panel->held, needed);

		if (out->layers[0].canvas->scroll.offset)
			needed.lit = (struct dbilcd_span){ 0, out->glass->height };

		moved |= !dbilcd_usage_covers(&needed, &panel->held) ||
			 !dbilcd_usage_covers(&panel->held, &needed);
		panel->held = needed;
	}

	return moved;
}

static int dbilcd_saver_step(struct dbilcd_flush *flush, enum dbilcd_saving_level level, s64 now)
{
	struct dbilcd_saver *saver = &flush->saver;
	int ret;

	if (level == DBILCD_SAVE_NOTHING)
		return dbilcd_saver_leave(flush);
	if (level != DBILCD_SAVE_ALL)
		return level < saver->level ? dbilcd_saver_switch(flush, level) : 0;

	/* No chip with two panels scrolls. */
	ret = dbilcd_saver_unscroll(&flush->outputs[0]);
	if (ret)
		return ret;

	/* Some chips cannot move a band in one step, and one that skips must enter it at speed. */
	if (dbilcd_saver_settle(flush, dbilcd_activity_ticking(&saver->activity, now)))
		ret = dbilcd_saver_leave(flush);
	if (!ret && saver->level == DBILCD_SAVE_NOTHING)
		ret = dbilcd_saver_switch(flush, DBILCD_SAVE_AT_FULL_RATE);
	if (ret || saver->level == DBILCD_SAVE_NOTHING || saver->level == level)
		return ret;

	return dbilcd_saver_switch(flush, level);
}

/**
 * dbilcd_saver_run() - save as much as the time since the last update allows
 * @flush: the controller, with &dbilcd_flush.io_lock held
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_saver_run(struct dbilcd_flush *flush)
{
	struct dbilcd_saver *saver = &flush->saver;
	s64 until, now = ktime_get_ns();
	enum dbilcd_saving_level level;
	int ret;

	/* An update is on its way in these cases, and plans the next run. */
	if (!saver->enabled || flush->error || dbilcd_saver_disturbed(flush))
		return 0;

	dbilcd_activity_vblanks(&saver->activity, now, atomic_read(&saver->vblanks));
	level = dbilcd_activity_level(&saver->activity, now, &until);
	ret = dbilcd_saver_step(flush, level, now);

	if (level == DBILCD_SAVE_ALL)
		dbilcd_flush_realtime(flush, false);
	dbilcd_saver_arm(flush, level == DBILCD_SAVE_ALL && saver->level != level ? now : until);

	return ret;
}

/**
 * dbilcd_saver_note_vblanks() - a CRTC's vblanks have been turned on or off; does not sleep
 * @flush: the controller
 * @on: which
 */
void dbilcd_saver_note_vblanks(struct dbilcd_flush *flush, bool on)
{
	atomic_add(on ? 1 : -1, &flush->saver.vblanks);
	if (READ_ONCE(flush->saver.enabled))
		kthread_queue_work(flush->worker, &flush->saver.kick);
}
