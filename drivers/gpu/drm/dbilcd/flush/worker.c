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

#include "compat/compat.h"
#include "internal.h"

#define RETRY_MIN_MS	10U
#define RETRY_MAX_MS	1000U

/**
 * dbilcd_flush_forget_panel() - stop trusting what the chip has of a panel
 * @out: the panel, with &dbilcd_flush.io_lock held
 */
void dbilcd_flush_forget_panel(struct dbilcd_output *out)
{
	out->applied_valid = false;
	out->motion = (struct dbilcd_motion){ };
	if (out->layers[0].canvas)
		dbilcd_canvas_forget(out->layers[0].canvas);
}

static void dbilcd_flush_forget(struct dbilcd_flush *flush)
{
	struct dbilcd_output *out;

	dbilcd_hw_forget(flush->hw);
	dbilcd_overlays_evict(flush, DBILCD_ALL_ROWS);

	dbilcd_for_each_output(out, flush)
		dbilcd_flush_forget_panel(out);
}

/**
 * dbilcd_flush_power_lost() - the chip has to be started again, and sent everything
 * @flush: the controller, with &dbilcd_flush.io_lock held
 */
void dbilcd_flush_power_lost(struct dbilcd_flush *flush)
{
	dbilcd_scan_set_scanning(flush->scan, false);
	dbilcd_hw_power_lost(flush->hw);
	flush->scan_lost = false;
	dbilcd_flush_forget(flush);
}

static int dbilcd_flush_light(struct dbilcd_flush *flush, struct dbilcd_output *out)
{
	int status = dbilcd_hw_light(flush->hw);

	if (status < 0)
		return status;

	dbilcd_health_start(flush, status);
	dbilcd_scan_set_scanning(flush->scan, true);
	dbilcd_repaint_arm(flush);

	return dbilcd_update_calibrate(out);
}

static int dbilcd_flush_chip(struct dbilcd_flush *flush)
{
	unsigned int panels = dbilcd_flush_panels(flush);
	struct dbilcd_hw *hw = flush->hw;
	struct dbilcd_output *out;
	int ret;

	ret = hw->ready ? 0 : dbilcd_hw_start(hw, &flush->outputs[0].config);
	if (ret)
		return ret;

	/* First, as they may have to leave the RAM of a panel that comes on. */
	ret = dbilcd_overlays_send(flush);
	if (ret)
		return ret;

	dbilcd_for_each_output(out, flush) {
		ret = out->on ? dbilcd_update_send(out) : 0;
		if (ret)
			return ret;
	}

	if (dbilcd_scans_panels(hw->chip) && panels != hw->panels) {
		ret = dbilcd_hw_set_panels(hw, panels);
		if (ret)
			return ret;
		dbilcd_sleep_until(dbilcd_scan_in_effect(flush->scan));
	}

	/* Only now, since the RAM holds noise until the first frame is in it. */
	ret = hw->lit ? 0 : dbilcd_flush_light(flush, &flush->outputs[__ffs(panels)]);
	if (ret)
		return ret;

	dbilcd_scan_align(flush);
	dbilcd_fit_update(&flush->outputs[0]);

	return 0;
}

/* A transfer has failed: send everything again, after a while. */
static void dbilcd_flush_failed(struct dbilcd_flush *flush, int error)
{
	dev_err_ratelimited(flush->dev, "update failed with error %d, will retry\n", error);
	dbilcd_flush_forget(flush);
	flush->retry_ms = clamp(2 * flush->retry_ms, RETRY_MIN_MS, RETRY_MAX_MS);
	kthread_mod_delayed_work(flush->worker, &flush->retry, msecs_to_jiffies(flush->retry_ms));
	flush->error = error;
}

static void dbilcd_flush_work(struct kthread_work *work)
{
	struct dbilcd_flush *flush = container_of(work, struct dbilcd_flush, work);
	struct dbilcd_output *out;
	bool saving;
	int ret;

	guard(mutex)(&flush->io_lock);

	if (!dbilcd_flush_panels(flush))
		return;

	dbilcd_bus_update_limits(flush->bus);
	dbilcd_for_each_output(out, flush)
		if (out->on)
			dbilcd_update_latch(out);

	out = &flush->outputs[__ffs(dbilcd_flush_panels(flush))];
	saving = out->config.settings.value[DBILCD_POWER_SAVE] || flush->saver.level ||
		 flush->saver.enabled;

	ret = (saving ? dbilcd_saver_begin_update(flush) : 0) ?: dbilcd_flush_chip(flush);
	if (!ret && flush->saver.enabled)
		dbilcd_saver_end_update(flush);
	dbilcd_flush_expect_nothing(flush);
	if (ret) {
		dbilcd_flush_failed(flush, ret);
	} else if (flush->error) {
		flush->counters.recoveries++;
		flush->retry_ms = 0;
	}

	flush->error = ret;
}

static void dbilcd_flush_retry(struct kthread_work *work)
{
	struct dbilcd_flush *flush = container_of(work, struct dbilcd_flush, retry.work);

	kthread_queue_work(flush->worker, &flush->work);
}

static void dbilcd_flush_check(struct dbilcd_flush *flush)
{
	guard(mutex)(&flush->io_lock);

	if (dbilcd_health_check(flush))
		return;

	dbilcd_flush_power_lost(flush);
	flush->error = -EIO;
	kthread_queue_work(flush->worker, &flush->work);
}

static void dbilcd_flush_health(struct kthread_work *work)
{
	dbilcd_flush_check(container_of(work, struct dbilcd_flush, health.work));
}

static void dbilcd_flush_alarm(struct kthread_work *work)
{
	dbilcd_flush_check(container_of(work, struct dbilcd_flush, alarm));
}

static void dbilcd_flush_repaint(struct kthread_work *work)
{
	struct dbilcd_flush *flush = container_of(work, struct dbilcd_flush, repaint.work);
	int ret;

	guard(mutex)(&flush->io_lock);

	ret = dbilcd_repaint(flush);
	if (ret)
		dbilcd_flush_failed(flush, ret);
}

static void dbilcd_flush_save(struct dbilcd_flush *flush)
{
	int ret;

	guard(mutex)(&flush->io_lock);

	ret = dbilcd_saver_run(flush);
	if (ret)
		dbilcd_flush_failed(flush, ret);
}

static void dbilcd_flush_save_timer(struct kthread_work *work)
{
	dbilcd_flush_save(container_of(work, struct dbilcd_flush, saver.timer.work));
}

static void dbilcd_flush_save_kick(struct kthread_work *work)
{
	dbilcd_flush_save(container_of(work, struct dbilcd_flush, saver.kick));
}

static void dbilcd_flush_rest(struct kthread_work *work)
{
	struct dbilcd_flush *flush = container_of(work, struct dbilcd_flush, rest.work);
	struct dbilcd_output *out;
	int ret = 0;

	guard(mutex)(&flush->io_lock);

	dbilcd_for_each_output(out, flush)
		if (!ret && out->on && dbilcd_window_area(&out->motion.inexact))
			ret = dbilcd_update_settle(out);
	if (ret)
		dbilcd_flush_failed(flush, ret);
}

static void dbilcd_flush_resync(struct kthread_work *work)
{
	struct dbilcd_flush *flush = container_of(work, struct dbilcd_flush, resync);
	struct dbilcd_clock clock;

	guard(mutex)(&flush->io_lock);

	if (!dbilcd_scan_copy(flush->scan, &clock))
		dbilcd_scan_locate(flush, &clock);
}

static void dbilcd_flush_scan_event(void *data, enum dbilcd_scan_event event)
{
	struct dbilcd_flush *flush = data;

	kthread_queue_work(flush->worker,
			   event == DBILCD_SCAN_DRIFTING ? &flush->resync : &flush->alarm);
}

static void dbilcd_flush_fini(void *data)
{
	struct dbilcd_flush *flush = data;

	/* Work that still runs could start the timers again. */
	kthread_flush_worker(flush->worker);
	dbilcd_scan_stop(flush->scan);
	kthread_cancel_delayed_work_sync(&flush->rest);
	kthread_cancel_delayed_work_sync(&flush->repaint);
	kthread_cancel_delayed_work_sync(&flush->retry);
	kthread_cancel_delayed_work_sync(&flush->health);
	kthread_cancel_delayed_work_sync(&flush->idle);
	kthread_cancel_delayed_work_sync(&flush->saver.timer);
	kthread_destroy_worker(flush->worker);
}

/**
 * dbilcd_worker_start() - start the thread, until the device is unbound
 * @flush: the controller
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_worker_start(struct dbilcd_flush *flush)
{
	kthread_init_work(&flush->work, dbilcd_flush_work);
	kthread_init_delayed_work(&flush->retry, dbilcd_flush_retry);
	kthread_init_delayed_work(&flush->health, dbilcd_flush_health);
	kthread_init_work(&flush->alarm, dbilcd_flush_alarm);
	kthread_init_delayed_work(&flush->repaint, dbilcd_flush_repaint);
	kthread_init_delayed_work(&flush->rest, dbilcd_flush_rest);
	kthread_init_work(&flush->resync, dbilcd_flush_resync);
	kthread_init_delayed_work(&flush->idle, dbilcd_flush_idle);
	kthread_init_delayed_work(&flush->saver.timer, dbilcd_flush_save_timer);
	kthread_init_work(&flush->saver.kick, dbilcd_flush_save_kick);
	dbilcd_scan_set_listener(flush->scan, dbilcd_flush_scan_event, flush);

	flush->worker = kthread_run_worker(0, "dbilcd/%s", dev_name(flush->dev));
	if (IS_ERR(flush->worker))
		return PTR_ERR(flush->worker);

	return devm_add_action_or_reset(flush->dev, dbilcd_flush_fini, flush);
}
