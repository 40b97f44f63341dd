// SPDX-License-Identifier: GPL-2.0
/* What the flush thread holds only while frames need it: its priority, and the host's clock. */

#include <linux/cleanup.h>
#include <linux/sched.h>

#include "internal.h"

/* Asking the firmware for a clock is slow, so it is kept over short pauses. */
#define CLOCK_LINGER	HZ

/**
 * dbilcd_flush_realtime() - set the flush thread's priority
 * @flush: the controller, with &dbilcd_flush.io_lock held
 * @on: writes are being timed, and one that starts a millisecond late would tear
 */
void dbilcd_flush_realtime(struct dbilcd_flush *flush, bool on)
{
	if (on == flush->realtime)
		return;

	flush->realtime = on;
	if (on)
		sched_set_fifo_low(flush->worker->task);
	else
		sched_set_normal(flush->worker->task, 0);
}

/**
 * dbilcd_flush_hold_clock() - keep the host's source clock up for a frame and any that follow
 * @flush: the controller, with &dbilcd_flush.io_lock held
 */
void dbilcd_flush_hold_clock(struct dbilcd_flush *flush)
{
	if (!flush->bus->source)
		return;

	flush->last_frame = jiffies;
	dbilcd_bus_hold_source(flush->bus, true);
	kthread_queue_delayed_work(flush->worker, &flush->idle, CLOCK_LINGER);
}

/**
 * dbilcd_flush_idle() - &dbilcd_flush.idle
 * @work: that work
 */
void dbilcd_flush_idle(struct kthread_work *work)
{
	struct dbilcd_flush *flush = container_of(work, struct dbilcd_flush, idle.work);
	long left;

	guard(mutex)(&flush->io_lock);

	left = flush->last_frame + CLOCK_LINGER - jiffies;
	if (left > 0 && flush->bus->source_held)
		kthread_queue_delayed_work(flush->worker, &flush->idle, left);
	else
		dbilcd_bus_hold_source(flush->bus, false);
}
