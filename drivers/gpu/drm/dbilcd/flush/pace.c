// SPDX-License-Identifier: GPL-2.0
/*
 * What the flush thread holds only while frames need it: its priority, and the
 * host's clock. And when it will want the next frame, by which flips are paced.
 */

#include <linux/cleanup.h>
#include <linux/sched.h>

#include "internal.h"

/* Asking the firmware for a clock is slow, so it is kept over short pauses. */
#define CLOCK_LINGER	HZ

/* No frame can start 1 ns after the boot. */
#define START_UNKNOWN	1
/* Time enough to schedule a write. If the thread has slower work first, nobody waits for it. */
#define START_KNOWN_NS	(2 * NSEC_PER_MSEC)
/* A timed frame is asked for this much sooner: if it is late at all, it loses a whole refresh. */
#define START_TIMED_NS	(4 * NSEC_PER_MSEC)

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

/**
 * dbilcd_flush_expect_frame() - a frame is being latched, and it is not yet known what it takes
 * @flush: the controller, with &dbilcd_flush.io_lock held
 */
void dbilcd_flush_expect_frame(struct dbilcd_flush *flush)
{
	atomic64_set(&flush->next_start, START_UNKNOWN);
}

/* Of several layers only the first counts: too early a time costs lag, but never a frame. */
static void dbilcd_flush_expect(struct dbilcd_flush *flush, s64 time)
{
	if (atomic64_cmpxchg(&flush->next_start, START_UNKNOWN, time) == START_UNKNOWN)
		wake_up(&flush->latched);
}

/**
 * dbilcd_flush_expect_timed() - a timed write begins
 * @flush: the controller, with &dbilcd_flush.io_lock held
 * @end: when it should end
 * @next_scan: the scan that another like it could then follow
 */
void dbilcd_flush_expect_timed(struct dbilcd_flush *flush, s64 end, s64 next_scan)
{
	flush->next_scan = next_scan;
	dbilcd_flush_expect(flush, max(end, next_scan) - START_TIMED_NS);
}

/**
 * dbilcd_flush_expect_untimed() - a write begins that takes no notice of the scan
 * @flush: the controller, with &dbilcd_flush.io_lock held
 * @plan: its plan
 * @format: its wire format
 */
void dbilcd_flush_expect_untimed(struct dbilcd_flush *flush, const struct dbilcd_plan *plan,
				 enum dbilcd_wire_format format)
{
	const struct dbilcd_cost *cost = &flush->bus->cost;
	u32 bytes = plan->cost * dbilcd_wire_bits(format) / 8;

	flush->next_scan = 0;
	dbilcd_flush_expect(flush,
			    ktime_get_ns() + dbilcd_cost_ns(cost, bytes, bytes / cost->max_bytes));
}

/**
 * dbilcd_flush_expect_nothing() - all has been sent, or has failed, perhaps sooner than expected
 * @flush: the controller, with &dbilcd_flush.io_lock held
 */
void dbilcd_flush_expect_nothing(struct dbilcd_flush *flush)
{
	atomic64_set(&flush->next_start, flush->next_scan - START_TIMED_NS);
	wake_up(&flush->latched);
}

/**
 * dbilcd_flush_next_start() - when the thread could start on another frame
 * @flush: the controller, which has just latched one
 *
 * Return: the time in ns, which is in the past if there is no telling.
 */
s64 dbilcd_flush_next_start(struct dbilcd_flush *flush)
{
	s64 time;

	wait_event_hrtimeout(flush->latched,
			     (time = atomic64_read(&flush->next_start)) != START_UNKNOWN,
			     ns_to_ktime(START_KNOWN_NS));

	return time == START_UNKNOWN ? 0 : time;
}

/**
 * dbilcd_flush_wait_busy() - sleep, but only for as long as the thread is busy as predicted
 * @out: the panel
 * @next_start: what dbilcd_flush_next_start() returned
 * @until: the time in ns at which to return in any case
 */
void dbilcd_flush_wait_busy(struct dbilcd_output *out, s64 next_start, s64 until)
{
	struct dbilcd_flush *flush = out->flush;
	s64 left = until - ktime_get_ns();

	if (left > 0)
		wait_event_hrtimeout(flush->latched,
				     atomic64_read(&flush->next_start) != next_start ||
				     !READ_ONCE(out->on), ns_to_ktime(left));
}
