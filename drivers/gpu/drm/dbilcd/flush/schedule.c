// SPDX-License-Identifier: GPL-2.0
/*
 * Timing a plan against the scan.
 *
 * A plan does not tear if each row is written after one scan has passed it and
 * before the next scan reaches it. Every row so bounds the start of its window
 * from both sides. The early bound assumes the fastest that the bus can be, and
 * the late bound what it has been measured to be.
 */

#include <linux/kernel.h>
#include <linux/math64.h>

#include "schedule.h"

/* Times in ns: bounds for the start of a window, and how long it takes. */
struct dbilcd_bounds {
	s64 earliest;
	s64 latest;
	s64 duration;
};

/* The rows from @y on that follow each other on the glass before the plan's scroll, and after. */
static unsigned int dbilcd_run(const struct dbilcd_plan *plan, unsigned int y, unsigned int end)
{
	struct dbilcd_scroll back = dbilcd_scroll_inverse(plan->from);

	return min(end - y, min(dbilcd_scroll_run(&plan->to, y),
				dbilcd_scroll_run(&back, dbilcd_scroll_row(&plan->to, y))));
}

static struct dbilcd_bounds dbilcd_bound(const struct dbilcd_window *w,
					 const struct dbilcd_plan *plan,
					 const struct dbilcd_frame *frame, s64 top, s64 row,
					 const struct dbilcd_cost *cost)
{
	u32 bits = (w->x2 - w->x1) * dbilcd_frame_bits(frame);
	u32 bytes = DIV_ROUND_UP(bits * (w->y2 - w->y1), 8);
	u32 breaks = bytes / dbilcd_window_chunk(frame, w, cost);
	s64 row_fast = div_u64((u64)bits * cost->nominal_ps, 8000), fast = 0;
	s64 row_slow = div_u64(dbilcd_cost_ns(cost, bytes, breaks), w->y2 - w->y1) + 1;
	s64 begin = dbilcd_cost_ns(cost, cost->window_bytes, cost->window_messages);
	struct dbilcd_bounds b = { S64_MIN, S64_MAX, 0 };
	unsigned int y, was, rows;

	/* Within a run, the first row or the last is the tightest. */
	for (y = w->y1; y < w->y2; y += rows) {
		rows = dbilcd_run(plan, y, w->y2);
		/* Until the scroll takes effect, this RAM row is on another line. */
		was = dbilcd_scroll_was(&plan->from, &plan->to, y);
		if (y == w->y1 || dbilcd_scroll_run(&plan->to, y - 1) == 1)
			b.duration += begin;

		b.earliest = max(b.earliest, top + (was + 1) * row - fast +
					     (rows - 1) * max_t(s64, row - row_fast, 0));
		b.latest = min(b.latest, top + y * row - b.duration - row_slow -
					 (rows - 1) * max_t(s64, row_slow - row, 0));
		fast += rows * row_fast;
		b.duration += rows * row_slow;
	}

	return b;
}

/* The commands that set the scroll start, and the area if that changes. */
static s64 dbilcd_scroll_ns(const struct dbilcd_plan *plan, const struct dbilcd_cost *cost)
{
	if (!dbilcd_plan_scrolls(plan))
		return 0;
	if (memcmp(&plan->from.area, &plan->to.area, sizeof(plan->to.area)))
		return dbilcd_cost_ns(cost, 10, 4);

	return dbilcd_cost_ns(cost, 3, 2);
}

/**
 * dbilcd_schedule() - find when each part of a plan may start
 * @slot: the result
 * @plan: the plan
 * @frame: the frame that it is for
 * @first_line: the active line that shows the frame's first row
 * @shrink: how many of the frame's rows make one line
 * @clock: the scan
 * @cost: the bus
 *
 * Return: true if all of it fits between two scans.
 */
bool dbilcd_schedule(struct dbilcd_slot *slot, const struct dbilcd_plan *plan,
		     const struct dbilcd_frame *frame, unsigned int first_line, unsigned int shrink,
		     const struct dbilcd_clock *clock, const struct dbilcd_cost *cost)
{
	s64 guard = dbilcd_clock_lines_ns(clock, DBILCD_GUARD_LINES + (shrink > 1));
	s64 row = (u32)dbilcd_clock_lines_ns(clock, 1) / shrink;
	s64 top = dbilcd_clock_lines_ns(clock, first_line), now = 0;
	s64 behind = guard + dbilcd_clock_lines_ns(clock, clock->timing.lag);
	s64 scroll_ns = dbilcd_scroll_ns(plan, cost);
	bool fits = true;
	unsigned int i;

	slot->latest = S64_MAX;
	slot->duration = 0;
	slot->deadline = clock->period_ns;

	/* The scroll command goes first, and must fall between the two frame starts. */
	if (scroll_ns) {
		slot->duration = scroll_ns;
		slot->latest = dbilcd_clock_lines_ns(clock, clock->timing.lines) - guard -
			       slot->duration;
		slot->scroll = slot->latest;
		now = guard + slot->duration;
	}

	for (i = 0; i < plan->count; i++) {
		struct dbilcd_bounds b = dbilcd_bound(&plan->windows[i], plan, frame, top, row,
						      cost);

		slot->earliest[i] = b.earliest + behind;
		slot->deadline = b.latest + clock->period_ns + b.duration;
		b.latest += clock->period_ns - guard;

		now = max(now, slot->earliest[i]);
		fits &= now <= b.latest;
		now += b.duration;

		slot->latest = min(slot->latest, b.latest - slot->duration);
		slot->duration += b.duration;
	}

	/* It goes just ahead of the pixels, so that a hold-up is unlikely to part them. */
	if (scroll_ns)
		slot->scroll = max(guard, min_t(s64, slot->scroll, plan->count ?
						slot->earliest[0] - 2 * scroll_ns : 0));

	slot->finish = now;
	/* Where the whole margin is not to be had, half of the slack must do. */
	if (fits)
		slot->latest -= clamp_t(s64, (slot->latest - slot->earliest[0]) / 2, 0,
					cost->margin_ns);

	return fits;
}

/* Makes a window of the first @rows of window @from, and puts it before window @to. */
static bool dbilcd_split(struct dbilcd_plan *plan, unsigned int from, unsigned int rows,
			 unsigned int to)
{
	struct dbilcd_window *w = plan->windows, part = w[from];

	if (part.y1 + rows < part.y2) {
		if (plan->count == DBILCD_MAX_WINDOWS)
			return false;

		part.y2 = part.y1 + rows;
		w[from].y1 = part.y2;
		from = plan->count++;
	}

	memmove(w + to + 1, w + to, (from - to) * sizeof(*w));
	w[to] = part;

	return true;
}

/**
 * dbilcd_schedule_reorder() - fill the time in which a plan's windows wait for the scan
 * @plan: a plan that scrolls, in scan order
 * @frame: the frame that it is for
 * @first_line: the active line that shows the frame's first row
 * @clock: the scan
 * @cost: the bus
 *
 * Rows near the top may take RAM that is on the glass until late in the scan.
 * Meanwhile, rows further down can be sent whose RAM the scan has already passed.
 *
 * Return: true if the order has changed. Either way, the same pixels are sent.
 */
bool dbilcd_schedule_reorder(struct dbilcd_plan *plan, const struct dbilcd_frame *frame,
			     unsigned int first_line, const struct dbilcd_clock *clock,
			     const struct dbilcd_cost *cost)
{
	s64 guard = dbilcd_clock_lines_ns(clock, DBILCD_GUARD_LINES);
	s64 top = dbilcd_clock_lines_ns(clock, first_line) + guard;
	s64 now = guard + dbilcd_scroll_ns(plan, cost), row = dbilcd_clock_lines_ns(clock, 1);
	struct dbilcd_window *w = plan->windows, part;
	struct dbilcd_bounds next, b;
	unsigned int i, j, rows;
	bool changed = false;

	for (i = 0; i < plan->count; i++)
		if (!dbilcd_split(plan, i, dbilcd_run(plan, w[i].y1, w[i].y2), i))
			return false;

	for (i = 0; i < plan->count; i++) {
		next = dbilcd_bound(&w[i], plan, frame, top, row, cost);

		/* The first window of which some rows can be over before that one starts. */
		for (j = i + 1; j < plan->count && now < next.earliest; j++) {
			unsigned int most = w[j].y2 - w[j].y1;

			for (part = w[j], rows = 0; rows < most;) {
				part.y2 = part.y1 + (rows + most + 1) / 2;
				b = dbilcd_bound(&part, plan, frame, top, row, cost);
				if (max(now, b.earliest) + b.duration + guard <= next.earliest)
					rows = part.y2 - part.y1;
				else
					most = part.y2 - part.y1 - 1;
			}

			if (rows && dbilcd_split(plan, j, rows, i)) {
				next = dbilcd_bound(&w[i], plan, frame, top, row, cost);
				changed = true;
				break;
			}
		}

		now = max(now, next.earliest) + next.duration;
	}

	return changed;
}

/**
 * dbilcd_schedule_scan() - choose the scan that a plan follows
 * @slot: when the plan may start
 * @clock: the scan
 * @now: the time in ns
 * @previous: what this returned for the last plan. Two plans behind one scan
 *	would drop a frame.
 *
 * Return: the time of that scan's first active line.
 */
s64 dbilcd_schedule_scan(const struct dbilcd_slot *slot, const struct dbilcd_clock *clock, s64 now,
			 s64 previous)
{
	s64 from = max(now - slot->latest, previous + clock->period_ns / 2);
	s64 blank = dbilcd_clock_blank_ns(clock);

	return dbilcd_clock_blanking(clock, from - blank) + clock->period_ns + blank;
}
