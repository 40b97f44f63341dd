/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_SCAN_H
#define DBILCD_SCAN_H

#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

#include "clock.h"

struct dbilcd;

/**
 * struct dbilcd_scan - follows the chip's scan, and ticks once a frame while anybody cares
 * @irq: of the TE pin, or 0
 * @vblank: called at each tick, in interrupt context; may be NULL
 * @timer: ticks in place of TE, or when TE is late
 * @resync: reads the scan line, to keep @timer in step
 * @wait: woken at each tick
 * @lost: TE or the scan line makes no sense; guarded by &dbilcd.io_lock
 * @slowness: dbilcd_clock_slowness() as measured at power-up, or 0; guarded likewise
 * @lock: guards the rest
 * @clock: where the scan is
 * @stamp: when blanking last began; never goes back
 * @settled: before this time the chip may still run to its previous timing
 * @armed: when the interrupt was enabled
 * @heard: the last TE edge, or when we began to expect one
 * @users: how many want ticks
 * @ticks: how many there have been since the scan line was read, or @resync was queued
 * @idle_ticks: how many there have been without a user
 * @ticking: the interrupt is enabled and the timer runs
 * @scanning: the chip's display is on
 * @te_dead: TE has been silent for too long
 */
struct dbilcd_scan {
	int irq;
	void (*vblank)(struct dbilcd *lcd);
	struct hrtimer timer;
	struct kthread_work resync;
	wait_queue_head_t wait;
	bool lost;
	u32 slowness;

	spinlock_t lock; /* see above */
	struct dbilcd_clock clock;
	s64 stamp;
	s64 settled;
	s64 armed;
	s64 heard;
	unsigned int users;
	unsigned int ticks;
	unsigned int idle_ticks;
	bool ticking;
	bool scanning;
	bool te_dead;
};

int dbilcd_scan_init(struct dbilcd *lcd);
void dbilcd_scan_stop(struct dbilcd_scan *scan);
void dbilcd_scan_get(struct dbilcd_scan *scan);
void dbilcd_scan_put(struct dbilcd_scan *scan);
void dbilcd_scan_set_timing(struct dbilcd_scan *scan, const struct dbilcd_timing *timing);
void dbilcd_scan_set_scanning(struct dbilcd_scan *scan, bool scanning);
ktime_t dbilcd_scan_timestamp(struct dbilcd_scan *scan);
void dbilcd_scan_sighted(struct dbilcd_scan *scan, s64 time, unsigned int line);
bool dbilcd_scan_copy(struct dbilcd_scan *scan, struct dbilcd_clock *clock);

bool dbilcd_scan_followed(const struct dbilcd *lcd);
bool dbilcd_scan_locate(struct dbilcd *lcd, struct dbilcd_clock *clock);
void dbilcd_scan_align(struct dbilcd *lcd);
void dbilcd_scan_resync(struct kthread_work *work);

#endif
