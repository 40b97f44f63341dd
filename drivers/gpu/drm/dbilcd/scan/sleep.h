/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_SLEEP_H
#define DBILCD_SLEEP_H

#include <linux/hrtimer.h>
#include <linux/sched.h>

/**
 * dbilcd_sleep_until() - sleep with no slack
 * @time: the monotonic clock's time in ns at which to return
 */
static inline void dbilcd_sleep_until(s64 time)
{
	ktime_t expires = ns_to_ktime(time);

	while (ktime_before(ktime_get(), expires)) {
		set_current_state(TASK_IDLE);
		schedule_hrtimeout(&expires, HRTIMER_MODE_ABS);
	}
}

/**
 * dbilcd_sleep_ms() - like msleep(), but that ends early if it starts while jiffies lag
 * @ms: for how long
 */
static inline void dbilcd_sleep_ms(unsigned int ms)
{
	dbilcd_sleep_until(ktime_get_ns() + (s64)ms * NSEC_PER_MSEC);
}

#endif
