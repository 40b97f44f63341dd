// SPDX-License-Identifier: GPL-2.0
/* What commits and sysfs ask of the flush thread. */

#include <linux/cleanup.h>

#include "internal.h"
#include "schedule.h"

/**
 * dbilcd_flush_set_config() - give the next frame its configuration
 * @out: the panel, with no frame pending
 * @cfg: the configuration
 */
void dbilcd_flush_set_config(struct dbilcd_output *out, const struct dbilcd_config *cfg)
{
	out->submitted = *cfg;
	if (dbilcd_config_format(cfg) != out->canvas->next.format)
		dbilcd_canvas_clear(out->canvas, dbilcd_config_format(cfg));
}

/**
 * dbilcd_flush_set_layer() - say how a plane lies in the next frame
 * @out: the panel, with no frame pending
 * @index: 0 for the primary plane, and from 1 for an overlay
 * @layer: the plane
 */
void dbilcd_flush_set_layer(struct dbilcd_output *out, unsigned int index,
			    const struct dbilcd_layer *layer)
{
	dbilcd_layer_assign(&out->submitted_layers[index], layer);
}

/**
 * dbilcd_flush_submit() - hand the next frame and its configuration to the thread
 * @out: the panel
 * @async: send it at once, even if it tears
 *
 * The caller must leave both alone until dbilcd_flush_wait_latched() has returned.
 */
void dbilcd_flush_submit(struct dbilcd_output *out, bool async)
{
	out->submitted_async = async;
	/* Pairs with dbilcd_update_latch(). */
	smp_store_release(&out->pending, true);
	if (out->on)
		kthread_queue_work(out->flush->worker, &out->flush->work);
}

/**
 * dbilcd_flush_configure() - set &dbilcd_flush.main, which needs no frame to travel with
 * @flush: the controller
 * @cfg: the first panel's configuration
 */
void dbilcd_flush_configure(struct dbilcd_flush *flush, const struct dbilcd_config *cfg)
{
	guard(mutex)(&flush->io_lock);

	flush->main = *cfg;
	if (dbilcd_flush_panels(flush))
		kthread_queue_work(flush->worker, &flush->work);
}

/**
 * dbilcd_flush_get_config() - read &dbilcd_flush.main
 * @flush: the controller
 * @cfg: the result
 */
void dbilcd_flush_get_config(struct dbilcd_flush *flush, struct dbilcd_config *cfg)
{
	mutex_lock(&flush->io_lock);
	*cfg = flush->main;
	mutex_unlock(&flush->io_lock);
}

/**
 * dbilcd_flush_wait_latched() - wait until the canvas is free for another frame
 * @out: the panel
 */
void dbilcd_flush_wait_latched(struct dbilcd_output *out)
{
	/* Pairs with dbilcd_update_latch(). */
	wait_event(out->flush->latched, !smp_load_acquire(&out->pending) || !READ_ONCE(out->on));
}

/**
 * dbilcd_flush_wait() - wait until all that was submitted has been sent, or has failed
 * @flush: the controller
 */
void dbilcd_flush_wait(struct dbilcd_flush *flush)
{
	/* With every panel off, the thread may be gone. */
	if (dbilcd_flush_panels(flush))
		kthread_flush_work(&flush->work);
}

/**
 * dbilcd_flush_splash_missing() - dbilcd_hw_splash_missing(), which is logged
 * @flush: a powered controller
 *
 * Return: true if the boot loader's picture is not there.
 */
bool dbilcd_flush_splash_missing(struct dbilcd_flush *flush)
{
	guard(mutex)(&flush->io_lock);

	if (!dbilcd_hw_splash_missing(flush->hw))
		return false;

	dev_info(flush->dev, "dbilcd,boot-on: the chip shows nothing, so it is initialised\n");

	return true;
}

/**
 * dbilcd_flush_distrust() - make the chip's next start a full initialisation
 * @flush: the controller
 */
void dbilcd_flush_distrust(struct dbilcd_flush *flush)
{
	scoped_guard(mutex, &flush->io_lock)
		dbilcd_hw_distrust(flush->hw);
}

/**
 * dbilcd_flush_on() - make a panel show what was last submitted
 * @out: the panel, with its supplies on
 */
void dbilcd_flush_on(struct dbilcd_output *out)
{
	struct dbilcd_flush *flush = out->flush;

	scoped_guard(mutex, &flush->io_lock) {
		out->on = true;
		dbilcd_overlays_evict(flush, dbilcd_panel_rows(out->glass));
		dbilcd_flush_forget_panel(out);
	}

	kthread_queue_work(flush->worker, &flush->work);
	dbilcd_flush_wait(flush);
}

/**
 * dbilcd_flush_off() - turn a panel off, and with the last one put the chip on standby
 * @out: the panel
 */
void dbilcd_flush_off(struct dbilcd_output *out)
{
	struct dbilcd_flush *flush = out->flush;

	guard(mutex)(&flush->io_lock);

	/* A shutdown gets here with a commit under way. */
	WRITE_ONCE(out->on, false);
	wake_up(&flush->latched);
	dbilcd_update_drop(out);
	if (dbilcd_flush_panels(flush)) {
		kthread_queue_work(flush->worker, &flush->work);
		return;
	}

	dbilcd_standby_enter(flush);
	dbilcd_flush_power_lost(flush);
	dbilcd_bus_hold_source(flush->bus, false);
}

/**
 * dbilcd_flush_reset() - reset and initialise the chip, and repaint
 * @flush: the controller. If it is asleep, all this happens when it wakes.
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_flush_reset(struct dbilcd_flush *flush)
{
	scoped_guard(mutex, &flush->io_lock) {
		dbilcd_flush_power_lost(flush);
		dbilcd_hw_distrust(flush->hw);
		flush->error = 0;
	}

	kthread_queue_work(flush->worker, &flush->work);
	dbilcd_flush_wait(flush);

	return READ_ONCE(flush->error);
}

/**
 * dbilcd_flush_set_listener() - say who tells clients that the modes have changed
 * @flush: the controller, with no panel on
 * @modes_changed: see &dbilcd_flush.modes_changed
 * @data: passed to it
 */
void dbilcd_flush_set_listener(struct dbilcd_flush *flush, void (*modes_changed)(void *data),
			       void *data)
{
	flush->listener_data = data;
	flush->modes_changed = modes_changed;
}

/**
 * dbilcd_flush_free() - drop every canvas
 * @flush: the controller, about to be freed
 */
void dbilcd_flush_free(struct dbilcd_flush *flush)
{
	struct dbilcd_output *out;
	unsigned int i;

	if (!flush->hw)
		return;

	dbilcd_overlays_evict(flush, DBILCD_ALL_ROWS);
	dbilcd_for_each_output(out, flush) {
		dbilcd_canvas_assign(&out->canvas, NULL);
		for (i = 0; i < DBILCD_MAX_LAYERS; i++) {
			dbilcd_canvas_assign(&out->submitted_layers[i].canvas, NULL);
			dbilcd_canvas_assign(&out->layers[i].canvas, NULL);
		}
	}
}

/**
 * dbilcd_flush_init() - set up what needs no memory
 * @flush: the result
 * @hw: the controller, whose board has been read
 * @scan: its scan
 */
void dbilcd_flush_init(struct dbilcd_flush *flush, struct dbilcd_hw *hw, struct dbilcd_scan *scan)
{
	unsigned int i;

	flush->dev = hw->board->dev;
	flush->hw = hw;
	flush->bus = hw->bus;
	flush->scan = scan;
	mutex_init(&flush->io_lock);
	init_waitqueue_head(&flush->latched);

	for (i = 0; i < hw->board->num_panels; i++) {
		flush->outputs[i].flush = flush;
		flush->outputs[i].glass = &hw->board->panels[i].glass;
	}
}

/**
 * dbilcd_flush_set_defaults() - choose a panel's first mode, and check its settings in that
 * @out: the panel
 * @builtin: the chip's own settings
 * @settings: those with the device tree's
 * @why: filled in for -EINVAL
 *
 * Return: 0, -EINVAL, or -ERANGE if the panel has no mode.
 */
int dbilcd_flush_set_defaults(struct dbilcd_output *out, const struct dbilcd_settings *builtin,
			      const struct dbilcd_settings *settings, struct dbilcd_reason *why)
{
	out->defaults.settings = *settings;
	out->defaults.hz = dbilcd_fit_init(out);
	if (!out->defaults.hz)
		return -ERANGE;

	return dbilcd_config_check(out->glass, builtin, &out->defaults, why);
}

/**
 * dbilcd_flush_start() - allocate all that flushing needs, and start the thread
 * @flush: the controller, whose panels have their defaults
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_flush_start(struct dbilcd_flush *flush)
{
	struct dbilcd_output *out;

	flush->main = flush->outputs[0].defaults;
	dbilcd_scan_set_timing(flush->scan, &flush->main.timing);

	dbilcd_for_each_output(out, flush) {
		const struct dbilcd_glass *glass = out->glass;

		if (glass->dpi_hz)
			break;

		out->canvas = dbilcd_canvas_new(DIV_ROUND_UP(glass->width, glass->packed),
						glass->height, true);
		if (!out->canvas)
			return -ENOMEM;

		dbilcd_canvas_pack(out->canvas, glass->packed, glass->width);
		dbilcd_canvas_assign(&out->submitted_layers[0].canvas, out->canvas);
		out->submitted_layers[0].shrink.factor = 1;
	}

	flush->chunk = (u8 *)devm_get_free_pages(flush->dev, GFP_KERNEL,
					       get_order(DBILCD_CHUNK_BYTES));

	return flush->chunk ? dbilcd_worker_start(flush) : -ENOMEM;
}
