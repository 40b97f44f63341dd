/* SPDX-License-Identifier: GPL-2.0 */
/* Timers, threads, modules and tracing. */
#ifndef DBILCD_COMPAT_KERNEL_H
#define DBILCD_COMPAT_KERNEL_H

#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/module.h>
#include <linux/workqueue.h>

#include "probed.h"

#ifndef HAVE_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

/* Where this exists, kthread_create_worker() no longer starts the thread. */
#ifndef kthread_run_worker
#define kthread_run_worker		kthread_create_worker
#endif

/* MODULE_IMPORT_NS() takes a bare name in some kernels, and a string in others. */
#define DBILCD_IMPORT_NS(name)		MODULE_INFO(import_ns, name)

#ifndef HAVE_DISABLE_WORK
/* Work that seems pending is not queued again. It must not be cancelled after this. */
static inline void disable_work_sync(struct work_struct *work)
{
	do
		cancel_work_sync(work);
	while (test_and_set_bit(WORK_STRUCT_PENDING_BIT, work_data_bits(work)));
}
#endif

#ifdef HAVE_ASSIGN_STR_WITHOUT_SOURCE
#define dbilcd_assign_str(field, source) __assign_str(field)
#else
#define dbilcd_assign_str		__assign_str
#endif

#endif
