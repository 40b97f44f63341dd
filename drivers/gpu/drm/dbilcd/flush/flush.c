// SPDX-License-Identifier: GPL-2.0

/**
 * DOC: The flush thread
 *
 * Commits only say what the panels should show. One thread for each
 * controller then does whatever lies between that and what the chip is known
 * to have: initialise it, send pixels, write settings, turn the display on.
 * Power-up, a page flip, a reset and a retry after a failed transfer are
 * therefore one path, and differ only in how much is known.
 */

#include <linux/cleanup.h>
#include <linux/sched.h>

#include "flush.h"
#include "schedule.h"

#define RETRY_MIN_MS	10U
#define RETRY_MAX_MS	1000U
/* Asking the firmware for a clock is slow, so it is kept over short pauses. */
#define CLOCK_LINGER	HZ

/**
 * dbilcd_flush_realtime() - set the flush thread's priority
 * @lcd: the controller, with &dbilcd.io_lock held
 * @on: writes are being timed, and one that starts a millisecond late would tear
 */
void dbilcd_flush_realtime(struct dbilcd *lcd, bool on)
{
	if (on == lcd->realtime)
		return;

	lcd->realtime = on;
	if (on)
		sched_set_fifo_low(lcd->worker->task);
	else
		sched_set_normal(lcd->worker->task, 0);
}

/**
 * dbilcd_flush_hold_clock() - keep the host's source clock up for a frame and any that follow
 * @lcd: the controller, with &dbilcd.io_lock held
 */
void dbilcd_flush_hold_clock(struct dbilcd *lcd)
{
	if (!lcd->bus.source)
		return;

	lcd->last_frame = jiffies;
	dbilcd_bus_hold_source(&lcd->bus, true);
	kthread_queue_delayed_work(lcd->worker, &lcd->idle, CLOCK_LINGER);
}

static void dbilcd_flush_idle(struct kthread_work *work)
{
	struct dbilcd *lcd = container_of(work, struct dbilcd, idle.work);
	long left;

	guard(mutex)(&lcd->io_lock);

	left = lcd->last_frame + CLOCK_LINGER - jiffies;
	if (left > 0 && lcd->bus.source_held)
		kthread_queue_delayed_work(lcd->worker, &lcd->idle, left);
	else
		dbilcd_bus_hold_source(&lcd->bus, false);
}

static void dbilcd_flush_forget_panel(struct dbilcd_output *out)
{
	out->applied_valid = false;
	if (out->layers[0].canvas)
		dbilcd_canvas_forget(out->layers[0].canvas);
}

static void dbilcd_flush_forget(struct dbilcd *lcd)
{
	struct dbilcd_output *out;

	lcd->format = -1;
	lcd->panels = ~0U;
	memset(&lcd->window, 0xff, sizeof(lcd->window));
	memset(&lcd->shrink, 0xff, sizeof(lcd->shrink));
	memset(lcd->overlays, 0xff, sizeof(lcd->overlays));
	dbilcd_overlays_evict(lcd, (struct dbilcd_span){ 0, U16_MAX });

	dbilcd_for_each_output(out, lcd)
		dbilcd_flush_forget_panel(out);
}

static void dbilcd_flush_power_lost(struct dbilcd *lcd)
{
	dbilcd_scan_set_scanning(&lcd->scan, false);
	lcd->ready = false;
	lcd->lit = false;
	lcd->scan.lost = false;
	dbilcd_flush_forget(lcd);
}

/* Bit n is set if panel n is on. */
static unsigned int dbilcd_flush_panels(struct dbilcd *lcd)
{
	struct dbilcd_output *out;
	unsigned int mask = 0;

	dbilcd_for_each_output(out, lcd)
		mask |= out->on << out->index;

	return mask;
}

/**
 * dbilcd_flush_enable_dpi() - make an initialised chip take pixels from its parallel port
 * @lcd: the controller, with &dbilcd.io_lock held
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_flush_enable_dpi(struct dbilcd *lcd)
{
	const struct dbilcd_chip *chip = lcd->chip;

	return chip->protocol->set_format(lcd, lcd->main.settings.value[DBILCD_WIRE_FORMAT]) ?:
	       chip->dpi->enable(lcd);
}

static int dbilcd_flush_init_chip(struct dbilcd *lcd)
{
	int ret = dbilcd_standby_leave(lcd);

	return ret || !dbilcd_is_dpi(lcd) ? ret : dbilcd_flush_enable_dpi(lcd);
}

static int dbilcd_flush_light(struct dbilcd *lcd, struct dbilcd_output *out)
{
	int ret = dbilcd_standby_display_on(lcd);

	if (ret)
		return ret;

	lcd->lit = true;
	ret = dbilcd_health_start(lcd);
	if (ret) {
		lcd->lit = false;
		return ret;
	}

	dbilcd_scan_set_scanning(&lcd->scan, true);
	dbilcd_repaint_arm(lcd);

	return dbilcd_update_calibrate(out);
}

static int dbilcd_flush_chip(struct dbilcd *lcd)
{
	unsigned int panels = dbilcd_flush_panels(lcd);
	const struct dbilcd_chip *chip = lcd->chip;
	struct dbilcd_output *out;
	int ret;

	if (!lcd->ready) {
		ret = dbilcd_flush_init_chip(lcd);
		if (ret)
			return ret;
		lcd->ready = true;
	}

	/* First, as they may have to leave the RAM of a panel that comes on. */
	ret = chip->set_overlay && !dbilcd_is_dpi(lcd) ? dbilcd_overlays_send(lcd) : 0;
	if (ret)
		return ret;

	dbilcd_for_each_output(out, lcd) {
		ret = out->on ? dbilcd_update_send(out) : 0;
		if (ret)
			return ret;
	}

	if (chip->set_panels && panels != lcd->panels) {
		ret = chip->set_panels(lcd, panels);
		if (ret)
			return ret;
		lcd->panels = panels;
		dbilcd_sleep_until(dbilcd_latched(lcd));
	}

	/* Only now, since the RAM holds noise until the first frame is in it. */
	ret = lcd->lit ? 0 : dbilcd_flush_light(lcd, &lcd->outputs[__ffs(panels)]);
	if (ret)
		return ret;

	dbilcd_scan_align(lcd);
	dbilcd_fit_update(&lcd->outputs[0]);

	return 0;
}

/**
 * dbilcd_flush_failed() - a transfer has failed: send everything again, after a while
 * @lcd: the controller, with &dbilcd.io_lock held
 * @error: the negative errno
 */
void dbilcd_flush_failed(struct dbilcd *lcd, int error)
{
	dev_err_ratelimited(lcd->dev, "update failed with error %d, will retry\n", error);
	dbilcd_flush_forget(lcd);
	lcd->retry_ms = clamp(2 * lcd->retry_ms, RETRY_MIN_MS, RETRY_MAX_MS);
	kthread_mod_delayed_work(lcd->worker, &lcd->retry, msecs_to_jiffies(lcd->retry_ms));
	lcd->error = error;
}

static void dbilcd_flush_work(struct kthread_work *work)
{
	struct dbilcd *lcd = container_of(work, struct dbilcd, work);
	struct dbilcd_output *out;
	int ret;

	guard(mutex)(&lcd->io_lock);

	if (!dbilcd_flush_panels(lcd))
		return;

	dbilcd_bus_update_limits(&lcd->bus);
	dbilcd_for_each_output(out, lcd)
		if (out->on)
			dbilcd_update_take(out);

	ret = dbilcd_flush_chip(lcd);
	if (ret) {
		dbilcd_flush_failed(lcd, ret);
	} else if (lcd->error) {
		lcd->counters.recoveries++;
		lcd->retry_ms = 0;
	}

	lcd->error = ret;
}

static void dbilcd_flush_retry(struct kthread_work *work)
{
	struct dbilcd *lcd = container_of(work, struct dbilcd, retry.work);

	kthread_queue_work(lcd->worker, &lcd->work);
}

/**
 * dbilcd_flush_submit() - hand the next frame and its configuration to the thread
 * @out: the panel
 *
 * The caller must leave both alone until dbilcd_flush_wait_taken() has returned.
 */
void dbilcd_flush_submit(struct dbilcd_output *out)
{
	/* Pairs with dbilcd_update_take(). */
	smp_store_release(&out->fresh, true);
	if (out->on)
		kthread_queue_work(out->lcd->worker, &out->lcd->work);
}

/**
 * dbilcd_flush_configure() - set &dbilcd.main, which needs no frame to travel with
 * @lcd: the controller
 * @cfg: the first panel's configuration
 */
void dbilcd_flush_configure(struct dbilcd *lcd, const struct dbilcd_config *cfg)
{
	guard(mutex)(&lcd->io_lock);

	lcd->main = *cfg;
	if (dbilcd_flush_panels(lcd))
		kthread_queue_work(lcd->worker, &lcd->work);
}

/**
 * dbilcd_flush_wait_taken() - wait until the canvas is free for another frame
 * @out: the panel
 */
void dbilcd_flush_wait_taken(struct dbilcd_output *out)
{
	if (out->on)
		/* Pairs with dbilcd_update_take(). */
		wait_event(out->lcd->taken, !smp_load_acquire(&out->fresh) || !READ_ONCE(out->on));
}

/**
 * dbilcd_flush_wait() - wait until all that was submitted has been sent, or has failed
 * @lcd: the controller
 */
void dbilcd_flush_wait(struct dbilcd *lcd)
{
	/* With every panel off, the thread may be gone. */
	if (dbilcd_flush_panels(lcd))
		kthread_flush_work(&lcd->work);
}

/**
 * dbilcd_flush_on() - make a panel show what was last submitted
 * @out: the panel, with its supplies on
 */
void dbilcd_flush_on(struct dbilcd_output *out)
{
	struct dbilcd *lcd = out->lcd;

	scoped_guard(mutex, &lcd->io_lock) {
		out->on = true;
		dbilcd_overlays_evict(lcd, dbilcd_panel_rows(&out->glass));
		dbilcd_flush_forget_panel(out);
	}

	kthread_queue_work(lcd->worker, &lcd->work);
	dbilcd_flush_wait(lcd);
}

/**
 * dbilcd_flush_off() - turn a panel off, and with the last one put the chip on standby
 * @out: the panel
 */
void dbilcd_flush_off(struct dbilcd_output *out)
{
	struct dbilcd *lcd = out->lcd;

	guard(mutex)(&lcd->io_lock);

	/* A shutdown gets here with a commit under way. */
	WRITE_ONCE(out->on, false);
	wake_up(&lcd->taken);
	dbilcd_update_drop(out);
	if (dbilcd_flush_panels(lcd)) {
		kthread_queue_work(lcd->worker, &lcd->work);
		return;
	}

	dbilcd_standby_enter(lcd);
	dbilcd_flush_power_lost(lcd);
	dbilcd_bus_hold_source(&lcd->bus, false);
}

/**
 * dbilcd_flush_recover() - the chip has lost its state: initialise it, and repaint
 * @lcd: the controller, with &dbilcd.io_lock held
 */
void dbilcd_flush_recover(struct dbilcd *lcd)
{
	dbilcd_flush_power_lost(lcd);
	lcd->error = -EIO;
	kthread_queue_work(lcd->worker, &lcd->work);
}

/**
 * dbilcd_flush_reset() - reset and initialise the chip, and repaint
 * @lcd: the controller. If it is asleep, all this happens when it wakes.
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_flush_reset(struct dbilcd *lcd)
{
	scoped_guard(mutex, &lcd->io_lock) {
		dbilcd_flush_power_lost(lcd);
		lcd->standby.state = DBILCD_STANDBY_UNKNOWN;
		lcd->error = 0;
	}

	kthread_queue_work(lcd->worker, &lcd->work);
	dbilcd_flush_wait(lcd);

	return READ_ONCE(lcd->error);
}

/**
 * dbilcd_flush_free() - drop every canvas
 * @lcd: the controller, about to be freed
 */
void dbilcd_flush_free(struct dbilcd *lcd)
{
	struct dbilcd_output *out;
	unsigned int i;

	dbilcd_overlays_evict(lcd, (struct dbilcd_span){ 0, U16_MAX });
	dbilcd_for_each_output(out, lcd) {
		dbilcd_canvas_assign(&out->canvas, NULL);
		for (i = 0; i < DBILCD_MAX_LAYERS; i++) {
			dbilcd_canvas_assign(&out->submitted_layers[i].canvas, NULL);
			dbilcd_canvas_assign(&out->layers[i].canvas, NULL);
		}
	}
}

static void dbilcd_flush_fini(void *data)
{
	struct dbilcd *lcd = data;

	/* Work that still runs could start the timers again. */
	kthread_flush_worker(lcd->worker);
	dbilcd_scan_stop(&lcd->scan);
	kthread_cancel_delayed_work_sync(&lcd->repaint);
	kthread_cancel_delayed_work_sync(&lcd->retry);
	kthread_cancel_delayed_work_sync(&lcd->health);
	kthread_cancel_delayed_work_sync(&lcd->idle);
	kthread_destroy_worker(lcd->worker);
}

/**
 * dbilcd_flush_init() - allocate all that flushing needs, and start the thread
 * @lcd: the controller, after dbilcd_scan_init()
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_flush_init(struct dbilcd *lcd)
{
	struct dbilcd_output *out;

	lcd->main = lcd->outputs[0].defaults;

	dbilcd_for_each_output(out, lcd) {
		if (dbilcd_is_dpi(lcd))
			break;

		out->canvas = dbilcd_canvas_new(DIV_ROUND_UP(out->glass.width, out->glass.packed),
						out->glass.height, true);
		if (!out->canvas)
			return -ENOMEM;

		out->canvas->next.packed = out->glass.packed;
		out->canvas->next.columns = out->glass.width;

		dbilcd_canvas_assign(&out->submitted_layers[0].canvas, out->canvas);
		out->submitted_layers[0].shrink.factor = 1;
	}

	lcd->chunk = (u8 *)devm_get_free_pages(lcd->dev, GFP_KERNEL, get_order(DBILCD_CHUNK_BYTES));
	if (!lcd->chunk)
		return -ENOMEM;

	init_waitqueue_head(&lcd->taken);
	kthread_init_work(&lcd->work, dbilcd_flush_work);
	kthread_init_delayed_work(&lcd->retry, dbilcd_flush_retry);
	kthread_init_delayed_work(&lcd->idle, dbilcd_flush_idle);
	dbilcd_health_init(lcd);
	dbilcd_repaint_init(lcd);
	dbilcd_flush_forget(lcd);

	lcd->worker = kthread_run_worker(0, "dbilcd/%s", dev_name(lcd->dev));
	if (IS_ERR(lcd->worker))
		return PTR_ERR(lcd->worker);

	return devm_add_action_or_reset(lcd->dev, dbilcd_flush_fini, lcd);
}
