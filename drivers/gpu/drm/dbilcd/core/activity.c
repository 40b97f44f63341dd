// SPDX-License-Identifier: GPL-2.0
/* When to save power: telling a still picture or a ticking clock from an animation. */

#include <linux/time64.h>

#include "activity.h"

#define MS		1000000LL

/* Saving begins so long after the last animation. */
#define QUIET_NS	(1500 * MS)
/* Updates this far apart are ticks. That takes in a colon which blinks once a second. */
#define PAUSE_NS	(350 * MS)
/* A tick may be drawn in a few parts, within a short time. */
#define TICK_UPDATES	3
#define TICK_NS		(150 * MS)
/* Time for a scan to show an update, and for a client to follow it with another. */
#define HOLD_NS		(50 * MS)
/* A flip's event, and DRM's delay after it, keep vblanks on for less than this. */
#define FLIP_NS		(300 * MS)
/* A clock that has not ticked for so long has stopped. */
#define TICKING_NS	(1200 * MS)

/**
 * dbilcd_activity_begin() - an update is about to be sent
 * @activity: the record
 * @now: the time
 *
 * Return: true if it is part of an animation.
 */
bool dbilcd_activity_begin(struct dbilcd_activity *activity, s64 now)
{
	if (now - activity->drawn >= PAUSE_NS)
		activity->run = 0;
	if (activity->run <= TICK_UPDATES)
		activity->run++;
	activity->drawn = now;

	if (activity->run == 1 ||
	    (activity->run <= TICK_UPDATES && now - activity->run_start < TICK_NS))
		return false;

	activity->busy = now;

	return true;
}

/**
 * dbilcd_activity_end() - the chip has all of a commit
 * @activity: the record
 * @now: the time
 * @drawn: dbilcd_activity_begin() was called for it
 *
 * A tick is timed from here, so that the wait for a slow scan does not count against it.
 */
void dbilcd_activity_end(struct dbilcd_activity *activity, s64 now, bool drawn)
{
	activity->committed = now;
	if (drawn)
		activity->drawn = now;
	if (drawn && activity->run == 1)
		activity->run_start = now;
}

/**
 * dbilcd_activity_vblanks() - note whether vblanks are on, and if so whether a flip explains it
 * @activity: the record
 * @now: the time
 * @on: they are
 */
void dbilcd_activity_vblanks(struct dbilcd_activity *activity, s64 now, bool on)
{
	if ((on || activity->vblanks) && now - activity->committed >= FLIP_NS)
		activity->busy = now;
	activity->vblanks = on;
}

/**
 * dbilcd_activity_ticking() - may the picture before the last update come back soon?
 * @activity: the record
 * @now: the time
 *
 * Return: true if so.
 */
bool dbilcd_activity_ticking(const struct dbilcd_activity *activity, s64 now)
{
	return now - activity->drawn < TICKING_NS;
}

/**
 * dbilcd_activity_level() - how much may be saved
 * @activity: the record
 * @now: the time
 * @until: gets the time at which to ask again, or 0 if only a client can change the answer
 *
 * Return: the level.
 */
enum dbilcd_saving_level dbilcd_activity_level(const struct dbilcd_activity *activity, s64 now,
					       s64 *until)
{
	*until = activity->busy + QUIET_NS;
	if (now < *until)
		return DBILCD_SAVE_NOTHING;

	*until = activity->drawn + HOLD_NS;
	if (now < *until)
		return activity->run > 1 ? DBILCD_SAVE_AT_FULL_RATE : DBILCD_SAVE_RESPONSIVE;

	*until = activity->committed + FLIP_NS;
	if (activity->vblanks)
		return activity->run > 1 ? DBILCD_SAVE_AT_FULL_RATE : DBILCD_SAVE_RESPONSIVE;

	*until = dbilcd_activity_ticking(activity, now) ? activity->drawn + TICKING_NS : 0;

	return DBILCD_SAVE_ALL;
}
