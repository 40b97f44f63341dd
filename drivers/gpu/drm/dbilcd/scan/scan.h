/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_SCAN_H
#define DBILCD_SCAN_H

#include <linux/hrtimer.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

#include "clock.h"

struct device;

/**
 * enum dbilcd_scan_event - what the scan's listener has to see to, from a thread
 * @DBILCD_SCAN_DRIFTING: the timer needs a scan line read back, to stay in step
 * @DBILCD_SCAN_TE_STOPPED: TE has stopped, as it does when the chip resets itself
 */
enum dbilcd_scan_event {
	DBILCD_SCAN_DRIFTING,
	DBILCD_SCAN_TE_STOPPED,
};

/**
 * struct dbilcd_scan - follows the chip's scan, and ticks once a frame while anybody cares
 * @irq: of the TE pin, or 0
 * @vblank: called at each tick, in interrupt context; may be NULL
 * @vblank_data: passed to @vblank
 * @listener: told of events, in interrupt context and with @lock held
 * @listener_data: passed to @listener
 * @timer: ticks in place of TE, or when TE is late
 * @wait: woken at each tick
 * @period_scale_ppm: dbilcd_clock_period_scale() as measured at power-up, or 0
 * @lock: guards the rest
 * @clock: where the scan is
 * @stamp: when blanking last began; never goes back
 * @mode_blank_ns: how long it lasts in the mode
 * @settled: before this time the chip may still run to its previous timing
 * @armed: when the interrupt was enabled
 * @heard: the last TE edge, or when we began to expect one
 * @users: how many want ticks
 * @ticks: how many there have been since the scan line was read, or that was asked for
 * @idle_ticks: how many there have been without a user
 * @ticking: the interrupt is enabled and the timer runs
 * @scanning: the chip's display is on
 * @te_dead: TE has been silent for too long
 */
struct dbilcd_scan {
	int irq;
	void (*vblank)(void *data);
	void *vblank_data;
	void (*listener)(void *data, enum dbilcd_scan_event event);
	void *listener_data;
	struct hrtimer timer;
	wait_queue_head_t wait;
	u32 period_scale_ppm;

	spinlock_t lock; /* see above */
	struct dbilcd_clock clock;
	s64 stamp;
	u32 mode_blank_ns;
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

/*
 * What is written late in one blanking is latched only in the next. From the
 * time returned on, any scan that begins has it.
 */
static inline s64 dbilcd_scan_in_effect(const struct dbilcd_scan *scan)
{
	return ktime_get_ns() + dbilcd_clock_blank_ns(&scan->clock);
}

int dbilcd_scan_init(struct dbilcd_scan *scan, struct device *dev);
void dbilcd_scan_set_listener(struct dbilcd_scan *scan,
			      void (*listener)(void *data, enum dbilcd_scan_event event),
			      void *data);
void dbilcd_scan_set_vblank(struct dbilcd_scan *scan, void (*vblank)(void *data), void *data);
void dbilcd_scan_set_period_scale(struct dbilcd_scan *scan, u32 ppm);
void dbilcd_scan_stop(struct dbilcd_scan *scan);
void dbilcd_scan_get(struct dbilcd_scan *scan);
void dbilcd_scan_put(struct dbilcd_scan *scan);
void dbilcd_scan_set_timing(struct dbilcd_scan *scan, const struct dbilcd_timing *timing);
void dbilcd_scan_set_clock(struct dbilcd_scan *scan, const struct dbilcd_clock *clock);
void dbilcd_scan_set_scanning(struct dbilcd_scan *scan, bool scanning);
ktime_t dbilcd_scan_timestamp(struct dbilcd_scan *scan);
void dbilcd_scan_sighted(struct dbilcd_scan *scan, s64 time, unsigned int line);
bool dbilcd_scan_copy(struct dbilcd_scan *scan, struct dbilcd_clock *clock);

#endif
