// SPDX-License-Identifier: GPL-2.0
/*
 * wire_format=auto. The canvas is always RGB565. Large updates that follow each
 * other closely are cut down to RGB444 as they are sent, and what they covered
 * is sent again, exactly, once it has stopped changing.
 */

#include "internal.h"

/* An update is large from this fraction of a frame on. */
#define LARGE_FRACTION	3
/* One that comes later than this after the last has not had to wait for the bus. */
#define MOTION_NS	(20 * NSEC_PER_MSEC)
/* What is left of 200 ms by the last write in motion, the exact one, and their scans. */
#define REST_NS		(40 * NSEC_PER_MSEC)

static bool dbilcd_motion_is_large(const struct dbilcd_output *out, const struct dbilcd_plan *plan)
{
	const struct dbilcd_frame *frame = &out->layers[0].canvas->shown;

	return plan->cost * LARGE_FRACTION >= frame->width * frame->height;
}

static void dbilcd_window_add(struct dbilcd_window *box, struct dbilcd_window window)
{
	if (dbilcd_window_area(&window))
		*box = dbilcd_window_area(box) ? dbilcd_window_union(box, &window) : window;
}

static void dbilcd_motion_arm(struct dbilcd_output *out)
{
	s64 left = max_t(s64, out->motion.last_large + REST_NS - ktime_get_ns(), 0);

	kthread_queue_delayed_work(out->flush->worker, &out->flush->rest,
				   nsecs_to_jiffies(left) + 1);
}

/**
 * dbilcd_motion_reduces() - should an update of the primary plane go out in RGB444?
 * @out: the panel, with &dbilcd_flush.io_lock held
 * @plan: its cheapest plan
 *
 * Return: true if so.
 */
bool dbilcd_motion_reduces(const struct dbilcd_output *out, const struct dbilcd_plan *plan)
{
	const struct dbilcd_motion *motion = &out->motion;
	const struct dbilcd_hw *hw = out->flush->hw;

	return out->config.settings.value[DBILCD_WIRE_FORMAT] == DBILCD_WIRE_AUTO &&
	       hw->lit && !hw->repainting && !motion->settling &&
	       dbilcd_motion_is_large(out, plan) &&
	       (dbilcd_window_area(&motion->inexact) ||
		ktime_get_ns() - motion->last_large < MOTION_NS);
}

/**
 * dbilcd_motion_sent() - take note of an update of the primary plane
 * @out: the panel, with &dbilcd_flush.io_lock held
 * @plan: what has been sent
 * @reduced: in RGB444
 */
void dbilcd_motion_sent(struct dbilcd_output *out, const struct dbilcd_plan *plan, bool reduced)
{
	struct dbilcd_motion *motion = &out->motion;
	struct dbilcd_window *inexact = &motion->inexact;

	if (motion->settling || out->flush->hw->repainting)
		return;

	/* A scroll can take those pixels to any row of either area. */
	if (dbilcd_plan_scrolls(plan) && dbilcd_window_area(inexact)) {
		dbilcd_window_add(inexact, (struct dbilcd_window){
			inexact->x1, plan->from.area.start, inexact->x2, plan->from.area.end });
		dbilcd_window_add(inexact, (struct dbilcd_window){
			inexact->x1, plan->to.area.start, inexact->x2, plan->to.area.end });
	}

	if (reduced || dbilcd_motion_is_large(out, plan))
		motion->last_large = ktime_get_ns();
	if (!reduced || !plan->count)
		return;

	dbilcd_window_add(&motion->moving, dbilcd_plan_bounds(plan));
	dbilcd_window_add(inexact, motion->moving);
	dbilcd_motion_arm(out);
}

/**
 * dbilcd_motion_settle() - plan to send again, exactly, what has come to rest
 * @out: the panel, with &dbilcd_flush.io_lock held
 */
void dbilcd_motion_settle(struct dbilcd_output *out)
{
	struct dbilcd_motion *motion = &out->motion;
	struct dbilcd_window all = motion->inexact, part = motion->moving;

	if (!dbilcd_window_area(&part) || ktime_get_ns() - motion->last_large >= REST_NS)
		part = (struct dbilcd_window){ all.x1, all.y2, all.x2, all.y2 };
	else
		dbilcd_motion_arm(out);

	dbilcd_canvas_plan_around(out->layers[0].canvas, &all, &part);
	motion->inexact = part;
	motion->moving = (struct dbilcd_window){ };
}
