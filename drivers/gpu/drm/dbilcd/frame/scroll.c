// SPDX-License-Identifier: GPL-2.0
/*
 * Choosing what the chip's scroll registers hold for the next frame.
 *
 * Moving the scroll start is free. So is choosing the area, but only while the
 * offset is 0; after that, a change of area displaces rows, which have to be
 * written again. So the area follows the picture once that has paid for itself,
 * and the offset returns to 0 with a frame that replaces the area's rows anyway.
 */

#include <linux/kernel.h>

#include "scroll.h"

/* Looking for a scroll pays once a plan costs this fraction of a frame. */
#define SEARCH_FRACTION	16
/* A scroll is expected to go on for this many times as long as it has so far. */
#define PERSISTENCE	4
/* Lines to spare for jitter, where the area is chosen so that a write just fits. */
#define SPARE_LINES	2
/* Enough lines for the guards, the jitter and the commands of a write. */
#define AMPLE_LINES	16

static bool dbilcd_timer_fits(const struct dbilcd_timer *timer, struct dbilcd_plan *plan)
{
	return !timer->fits || timer->fits(timer->context, plan);
}

static struct dbilcd_scroll dbilcd_scroll_new(struct dbilcd_span area, int offset)
{
	int rows = area.end - area.start;

	offset = (offset % rows + rows) % rows;

	return offset ? (struct dbilcd_scroll){ area, offset } : (struct dbilcd_scroll){ };
}

static void dbilcd_plan_window(struct dbilcd_plan *plan, struct dbilcd_scroll from,
			       struct dbilcd_scroll to, struct dbilcd_window window)
{
	plan->from = from;
	plan->to = to;
	plan->cost = dbilcd_window_area(&window);
	plan->count = 1;
	plan->windows[0] = window;
}

/*
 * Against the scan, the rows that come in at the top of the area take the RAM
 * of those that leave at its bottom. They have to be written in the short time
 * from the one to the other, while the scan is outside the area. If that is not
 * enough, the area gives up some rows at its end, and those are sent as well.
 *
 * Returns false if no area would do. @plan is only scratch space.
 */
static bool dbilcd_move_trim(struct dbilcd_move *move, struct dbilcd_plan *plan,
			     unsigned int width, const struct dbilcd_timer *timer)
{
	int start = move->area.start, end = move->area.end, rows = abs(move->shift), trim;
	int first = move->shift < 0 ? start : end - rows;

	for (trim = 0; end - trim > start + rows; trim += max(2, trim / 2)) {
		struct dbilcd_span area = { start, end - trim };

		if (move->shift < 0)
			area.end += SPARE_LINES;
		else if (trim)
			break;

		/* In two windows, as whenever they wrap round in the RAM. */
		dbilcd_plan_window(plan, (struct dbilcd_scroll){ },
				   dbilcd_scroll_new(area, move->shift),
				   (struct dbilcd_window){ 0, first, width, first + 1 });
		if (rows > 1)
			plan->windows[plan->count++] =
				(struct dbilcd_window){ 0, first + 1, width, first + rows };
		if (trim)
			plan->windows[plan->count++] =
				(struct dbilcd_window){ 0, end - trim, width, end };

		if (dbilcd_timer_fits(timer, plan)) {
			move->area.end -= trim;
			return true;
		}
	}

	return false;
}

/* The scroll in the move's own area that leaves the middle of what has moved where it is. */
static struct dbilcd_scroll dbilcd_move_target(const struct dbilcd_move *move,
					       const struct dbilcd_scroll *now)
{
	int y = (move->area.start + move->area.end - move->shift) / 2;

	return dbilcd_scroll_new(move->area, (int)dbilcd_scroll_row(now, y + move->shift) - y);
}

/* The rows that going from @now to @to displaces. */
static unsigned int dbilcd_move_displaced(const struct dbilcd_move *move,
					  const struct dbilcd_scroll *now,
					  const struct dbilcd_scroll *to, int height)
{
	int start = move->area.start, end = move->area.end, rows = 0, y;

	for (y = 0; y < height; y++) {
		if (y < start || y >= end)
			rows += dbilcd_scroll_was(now, to, y) != y;
		else if (y + move->shift >= start && y + move->shift < end)
			rows += dbilcd_scroll_was(now, to, y) != y + move->shift;
	}

	return rows;
}

/* Returns true if the plan costs less than @limit, and need not tear. */
static bool dbilcd_plan_try(struct dbilcd_plan *plan, const struct dbilcd_diff *diff,
			    struct dbilcd_scroll to, unsigned int limit,
			    const struct dbilcd_timer *timer)
{
	struct dbilcd_diff moved = *diff;

	moved.damage = NULL;
	moved.to = to;
	dbilcd_plan(plan, &moved, &(struct dbilcd_span){ 0, diff->new->height }, 1);

	/* Scrolling takes a command, and splits the windows that wrap round in the RAM. */
	return plan->cost + 2 * diff->window_cost < limit && dbilcd_timer_fits(timer, plan);
}

/* Sets @stuck if the area ought to change, but could not. */
static bool dbilcd_plan_move(struct dbilcd_plan *plan, struct dbilcd_drift *drift,
			     const struct dbilcd_diff *diff, const struct dbilcd_move *move,
			     unsigned int plain, const struct dbilcd_timer *timer, bool *stuck)
{
	const struct dbilcd_scroll *now = &diff->from;
	struct dbilcd_scroll target = dbilcd_move_target(move, now), kept;
	int apart = abs(move->area.start - now->area.start) + abs(move->area.end - now->area.end);
	int width = diff->new->width, waste;
	bool usable;

	if (!now->offset || !apart) {
		drift->waste = 0;
		return dbilcd_plan_try(plan, diff, target, plain, timer);
	}

	kept = dbilcd_scroll_new(now->area, now->offset + move->shift);
	usable = dbilcd_plan_try(plan, diff, kept, plain, timer);

	waste = (int)(usable ? plan->cost : plain) - abs(move->shift) * width;
	if (usable)
		waste = min(waste, apart * width);
	if (memcmp(&drift->area, &move->area, sizeof(move->area)))
		*drift = (struct dbilcd_drift){ move->area };
	drift->waste = min_t(int, drift->waste + max(waste, 0), width * diff->new->height);

	if (PERSISTENCE * drift->waste <=
	    dbilcd_move_displaced(move, now, &target, diff->new->height) * width)
		return usable;

	if (dbilcd_plan_try(plan, diff, target, UINT_MAX, timer)) {
		drift->waste = 0;
		return true;
	}

	*stuck = true;

	return usable && dbilcd_plan_try(plan, diff, kept, plain, timer);
}

/* Writes all of @window, which holds the area, and takes the offset back towards 0. */
static bool dbilcd_plan_unwind(struct dbilcd_plan *plan, const struct dbilcd_scroll *now,
			       struct dbilcd_window window, const struct dbilcd_timer *timer)
{
	struct dbilcd_span area = { now->area.start, now->area.start + now->offset + AMPLE_LINES };

	dbilcd_plan_window(plan, *now, (struct dbilcd_scroll){ }, window);
	if (dbilcd_timer_fits(timer, plan))
		return true;
	if (area.end >= now->area.end)
		return false;

	/* That is a scroll against the scan too. Get there by way of a small area. */
	dbilcd_plan_window(plan, *now, (struct dbilcd_scroll){ area, now->offset }, window);

	return dbilcd_timer_fits(timer, plan);
}

/**
 * dbilcd_plan_scroll() - find a better plan by changing the scroll registers
 * @plan: the result
 * @drift: kept from one frame to the next
 * @diff: the frames, with no stale rows
 * @plain: the plan for all rows of @diff that leaves the registers alone
 * @timer: tells what would tear
 *
 * Return: true if there is one.
 */
bool dbilcd_plan_scroll(struct dbilcd_plan *plan, struct dbilcd_drift *drift,
			const struct dbilcd_diff *diff, const struct dbilcd_plan *plain,
			const struct dbilcd_timer *timer)
{
	static const struct dbilcd_timer untimed;
	const struct dbilcd_scroll *now = &diff->from;
	unsigned int width = diff->new->width;
	struct dbilcd_window changed, all;
	bool moved, tears, stuck = false;
	struct dbilcd_move move;

	if (!plain->count || plain->cost < width * diff->new->height / SEARCH_FRACTION)
		return false;

	changed = dbilcd_plan_bounds(plain);
	moved = dbilcd_find_move(&move, diff->old, diff->new, &changed);
	if (!moved && !now->offset)
		return false;

	/* Where the plain plan would tear, a cheaper one that tears is no worse. */
	dbilcd_plan_window(plan, *now, *now, changed);
	tears = !dbilcd_timer_fits(timer, plan);

	if (moved) {
		if (!dbilcd_move_trim(&move, plan, width, timer) && tears)
			timer = &untimed;
		if (dbilcd_plan_move(plan, drift, diff, &move, plain->cost, timer, &stuck))
			return true;
		if (tears && timer != &untimed &&
		    dbilcd_plan_move(plan, drift, diff, &move, plain->cost, &untimed, &stuck))
			return true;
	}

	all = (struct dbilcd_window){ 0, now->area.start, width, now->area.end };
	all = dbilcd_window_union(&all, &changed);
	if (!now->offset || (!stuck && 4 * plain->cost < 3 * dbilcd_window_area(&all)))
		return false;

	return dbilcd_plan_unwind(plan, now, all, timer) ||
	       (tears && dbilcd_plan_unwind(plan, now, all, &untimed));
}

/**
 * dbilcd_plan_unscroll() - take the offset back towards 0, and leave the picture as it is
 * @plan: the result. If it leaves an offset, another such plan can follow.
 * @diff: the same frame twice, with no stale rows
 * @timer: tells what would tear
 *
 * Return: true if there is such a plan.
 */
bool dbilcd_plan_unscroll(struct dbilcd_plan *plan, const struct dbilcd_diff *diff,
			  const struct dbilcd_timer *timer)
{
	const struct dbilcd_scroll *now = &diff->from;
	struct dbilcd_span area = { now->area.start, now->area.start + now->offset + AMPLE_LINES };

	if (dbilcd_plan_try(plan, diff, (struct dbilcd_scroll){ }, UINT_MAX, timer))
		return true;

	return area.end < now->area.end &&
	       dbilcd_plan_try(plan, diff, (struct dbilcd_scroll){ area, now->offset }, UINT_MAX,
			       timer);
}
