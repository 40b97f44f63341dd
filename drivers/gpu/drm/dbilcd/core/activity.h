/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_ACTIVITY_H
#define DBILCD_ACTIVITY_H

#include <linux/types.h>

/**
 * enum dbilcd_saving_level - how much of its work a chip may be spared
 * @DBILCD_SAVE_NOTHING: clients are animating, or have only just stopped
 * @DBILCD_SAVE_AT_FULL_RATE: a few updates have come together; all but the rate may be saved
 * @DBILCD_SAVE_RESPONSIVE: one update has come; the rate may be lower, but not slow
 * @DBILCD_SAVE_ALL: nothing is on its way to the glass
 */
enum dbilcd_saving_level {
	DBILCD_SAVE_NOTHING,
	DBILCD_SAVE_AT_FULL_RATE,
	DBILCD_SAVE_RESPONSIVE,
	DBILCD_SAVE_ALL,
};

/**
 * struct dbilcd_activity - what clients have done lately; times are in ns
 * @busy: when they last needed the whole chip
 * @committed: the end of the last commit, whether or not it changed a pixel
 * @drawn: the end of the last update that did
 * @run_start: the end of the first update that has had no pause after it
 * @run: how many updates there have been since that pause
 * @vblanks: vblank interrupts are on
 */
struct dbilcd_activity {
	s64 busy;
	s64 committed;
	s64 drawn;
	s64 run_start;
	unsigned int run;
	bool vblanks;
};

static inline void dbilcd_activity_busy(struct dbilcd_activity *activity, s64 now)
{
	activity->busy = now;
}

bool dbilcd_activity_begin(struct dbilcd_activity *activity, s64 now);
void dbilcd_activity_end(struct dbilcd_activity *activity, s64 now, bool drawn);
void dbilcd_activity_vblanks(struct dbilcd_activity *activity, s64 now, bool on);
bool dbilcd_activity_ticking(const struct dbilcd_activity *activity, s64 now);
enum dbilcd_saving_level dbilcd_activity_level(const struct dbilcd_activity *activity, s64 now,
					       s64 *until);

#endif
