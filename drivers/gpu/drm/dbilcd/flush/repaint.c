// SPDX-License-Identifier: GPL-2.0
/*
 * The slow repaint, for chips that cannot say what they have lost. Everything
 * is written again with the value that it should already have, so a healthy
 * chip shows no change, and nothing has to be timed against its scan. One that
 * has reset itself is woken last, when its RAM holds the picture again.
 */

#include <linux/cleanup.h>

#include "internal.h"

static void dbilcd_repaint_in(struct dbilcd_flush *flush, unsigned int ms)
{
	kthread_mod_delayed_work(flush->worker, &flush->repaint, msecs_to_jiffies(ms));
}

/* If not, an update is on its way that sends everything anyway. */
static bool dbilcd_repaint_possible(struct dbilcd_flush *flush)
{
	struct dbilcd_output *out;

	dbilcd_for_each_output(out, flush)
		if (out->on && !out->applied_valid)
			return false;

	return !flush->error;
}

static int dbilcd_repaint_settings(struct dbilcd_output *out)
{
	struct dbilcd_config cfg = *dbilcd_output_programmed(out);
	struct dbilcd_flush *flush = out->flush;

	/* As it was programmed, with the oscillator's error made up for. */
	cfg.timing = flush->scan->clock.timing;

	return dbilcd_update_apply(out, &cfg, DBILCD_CHANGED_ALL);
}

static int dbilcd_repaint_registers(struct dbilcd_flush *flush)
{
	int ret = dbilcd_hw_restate(flush->hw, &flush->outputs[0].config);
	struct dbilcd_output *out;

	dbilcd_for_each_output(out, flush)
		if (!ret && out->on)
			ret = dbilcd_repaint_settings(out);

	return ret ?: dbilcd_hw_set_panels(flush->hw, flush->hw->panels);
}

static int dbilcd_repaint_pixels(struct dbilcd_flush *flush)
{
	struct dbilcd_output *out;
	int ret;

	dbilcd_overlays_evict(flush, DBILCD_ALL_ROWS);

	dbilcd_for_each_output(out, flush)
		if (out->on)
			dbilcd_update_again(out);

	ret = dbilcd_overlays_send(flush);

	dbilcd_for_each_output(out, flush)
		if (!ret && out->on)
			ret = dbilcd_send_layer(out, 0, 0);

	return ret;
}

/* Returns as dbilcd_hw_revive() does. */
static int dbilcd_repaint_all(struct dbilcd_flush *flush)
{
	int ret;

	dbilcd_hw_set_repainting(flush->hw, true);
	ret = dbilcd_repaint_registers(flush);
	/* Twice, so that a reset during the pixels does not wake a chip that is not set up. */
	if (!ret && !dbilcd_is_dpi(flush->hw->board))
		ret = dbilcd_repaint_pixels(flush) ?: dbilcd_repaint_registers(flush);
	dbilcd_hw_set_repainting(flush->hw, false);

	return ret ?: dbilcd_hw_revive(flush->hw);
}

/**
 * dbilcd_repaint() - do the step that is due, and plan the next
 * @flush: the controller, with &dbilcd_flush.io_lock held
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_repaint(struct dbilcd_flush *flush)
{
	bool reviving = flush->reviving;
	int ret = 0;

	flush->reviving = false;
	if (!flush->hw->lit)
		return 0;

	if (dbilcd_repaint_possible(flush) && reviving)
		ret = dbilcd_hw_relight(flush->hw);
	else if (dbilcd_repaint_possible(flush) && flush->repaint_ms)
		ret = dbilcd_repaint_all(flush);

	/* Updates go on during this wait. A timer can end up to a jiffy early. */
	flush->reviving = ret > 0;
	if (flush->reviving)
		dbilcd_repaint_in(flush, ret + jiffies_to_msecs(1));
	else
		dbilcd_repaint_arm(flush);

	return min(ret, 0);
}

/**
 * dbilcd_repaint_arm() - start the wait for the next repaint, if there is to be one
 * @flush: the controller, with &dbilcd_flush.io_lock held
 */
void dbilcd_repaint_arm(struct dbilcd_flush *flush)
{
	if (flush->hw->lit && flush->repaint_ms && !flush->reviving)
		dbilcd_repaint_in(flush, flush->repaint_ms);
}

/**
 * dbilcd_repaint_set_interval() - say how often everything is sent again
 * @flush: the controller
 * @ms: the time from the end of one repaint to the next, or 0 for none
 * @why: filled in on failure
 *
 * Return: 0 or -EINVAL.
 */
int dbilcd_repaint_set_interval(struct dbilcd_flush *flush, u32 ms, struct dbilcd_reason *why)
{
	if (dbilcd_check_interval("repaint_interval_ms", ms, why))
		return -EINVAL;

	guard(mutex)(&flush->io_lock);

	flush->repaint_ms = ms;
	dbilcd_repaint_arm(flush);

	return 0;
}
