// SPDX-License-Identifier: GPL-2.0
/*
 * The slow repaint, for chips that cannot say what they have lost. Everything
 * is written again with the value that it should already have, so a healthy
 * chip shows no change, and nothing has to be timed against its scan. One that
 * has reset itself is woken last, when its RAM holds the picture again.
 */

#include <linux/cleanup.h>

#include "flush.h"

static void dbilcd_repaint_in(struct dbilcd *lcd, unsigned int ms)
{
	kthread_mod_delayed_work(lcd->worker, &lcd->repaint, msecs_to_jiffies(ms));
}

/* If not, an update is on its way that sends everything anyway. */
static bool dbilcd_repaint_possible(struct dbilcd *lcd)
{
	struct dbilcd_output *out;

	dbilcd_for_each_output(out, lcd)
		if (out->on && !out->applied_valid)
			return false;

	return !lcd->error;
}

static int dbilcd_repaint_settings(struct dbilcd_output *out)
{
	struct dbilcd_config cfg = out->applied;
	struct dbilcd *lcd = out->lcd;
	u64 all = DBILCD_CHANGED_ALL;

	/* As it was programmed, with the oscillator's error made up for. */
	cfg.timing = lcd->scan.clock.timing;
	if (dbilcd_is_dpi(lcd))
		all &= ~DBILCD_CHANGED_TIMING;

	return lcd->chip->protocol->apply(out, &cfg, all);
}

static int dbilcd_repaint_registers(struct dbilcd *lcd)
{
	const struct dbilcd_chip *chip = lcd->chip;
	struct dbilcd_output *out;
	int ret;

	memset(&lcd->window, 0xff, sizeof(lcd->window));
	memset(&lcd->shrink, 0xff, sizeof(lcd->shrink));

	ret = chip->protocol->restate(lcd);
	if (!ret && dbilcd_is_dpi(lcd))
		ret = dbilcd_flush_enable_dpi(lcd);
	if (!ret && lcd->format >= 0)
		ret = chip->protocol->set_format(lcd, lcd->format);

	dbilcd_for_each_output(out, lcd)
		if (!ret && out->on)
			ret = dbilcd_repaint_settings(out);

	return ret || !chip->set_panels ? ret : chip->set_panels(lcd, lcd->panels);
}

static int dbilcd_repaint_pixels(struct dbilcd *lcd)
{
	struct dbilcd_output *out;
	int ret;

	memset(lcd->overlays, 0xff, sizeof(lcd->overlays));
	dbilcd_overlays_evict(lcd, (struct dbilcd_span){ 0, U16_MAX });

	dbilcd_for_each_output(out, lcd)
		if (out->on)
			dbilcd_update_again(out);

	ret = lcd->chip->set_overlay ? dbilcd_overlays_send(lcd) : 0;

	dbilcd_for_each_output(out, lcd)
		if (!ret && out->on)
			ret = dbilcd_send_canvas(out, out->layers[0].canvas, 0);

	return ret;
}

static int dbilcd_repaint_all(struct dbilcd *lcd)
{
	const struct dbilcd_protocol *protocol = lcd->chip->protocol;
	int ret;

	lcd->repainting = true;
	ret = dbilcd_repaint_registers(lcd);
	/* Twice, so that a reset during the pixels does not wake a chip that is not set up. */
	if (!ret && !dbilcd_is_dpi(lcd))
		ret = dbilcd_repaint_pixels(lcd) ?: dbilcd_repaint_registers(lcd);
	lcd->repainting = false;

	/* Waking takes time, which a chip that can say that it is awake is spared. */
	if (ret || (lcd->readable && protocol->status(lcd) == DBILCD_SHOWING))
		return ret;

	ret = protocol->revive(lcd);
	lcd->reviving = !ret && protocol->relight;

	return ret;
}

static void dbilcd_repaint_work(struct kthread_work *work)
{
	struct dbilcd *lcd = container_of(work, struct dbilcd, repaint.work);
	const struct dbilcd_protocol *protocol = lcd->chip->protocol;
	bool reviving;
	int ret = 0;

	guard(mutex)(&lcd->io_lock);

	reviving = lcd->reviving;
	lcd->reviving = false;
	if (!lcd->lit)
		return;

	if (dbilcd_repaint_possible(lcd) && reviving)
		ret = protocol->relight(lcd);
	else if (dbilcd_repaint_possible(lcd) && lcd->repaint_ms)
		ret = dbilcd_repaint_all(lcd);
	if (ret)
		dbilcd_flush_failed(lcd, ret);

	/* Updates go on during this wait. A timer can end up to a jiffy early. */
	if (lcd->reviving)
		dbilcd_repaint_in(lcd, protocol->revive_ms + jiffies_to_msecs(1));
	else
		dbilcd_repaint_arm(lcd);
}

/**
 * dbilcd_repaint_arm() - start the wait for the next repaint, if there is to be one
 * @lcd: the controller, with &dbilcd.io_lock held
 */
void dbilcd_repaint_arm(struct dbilcd *lcd)
{
	if (lcd->lit && lcd->repaint_ms && !lcd->reviving)
		dbilcd_repaint_in(lcd, lcd->repaint_ms);
}

/**
 * dbilcd_repaint_set_interval() - say how often everything is sent again
 * @lcd: the controller
 * @ms: the time from the end of one repaint to the next, or 0 for none
 * @why: filled in on failure
 *
 * Return: 0 or -EINVAL.
 */
int dbilcd_repaint_set_interval(struct dbilcd *lcd, u32 ms, struct dbilcd_reason *why)
{
	if (dbilcd_check_interval("repaint_interval_ms", ms, why))
		return -EINVAL;

	guard(mutex)(&lcd->io_lock);

	lcd->repaint_ms = ms;
	dbilcd_repaint_arm(lcd);

	return 0;
}

/**
 * dbilcd_repaint_init() - set up the repaint
 * @lcd: the controller
 */
void dbilcd_repaint_init(struct dbilcd *lcd)
{
	kthread_init_delayed_work(&lcd->repaint, dbilcd_repaint_work);
}
