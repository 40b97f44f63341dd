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

static struct dbilcd_bounds dbilcd_bound(const struct dbilcd_window *w, unsigned int shift,
					 const struct dbilcd_frame *frame, s64 top, s64 row,
					 const struct dbilcd_cost *cost)
{
	u32 bits = (w->x2 - w->x1) * dbilcd_wire_bits(frame->format);
	u32 bytes = DIV_ROUND_UP(bits * (w->y2 - w->y1), 8);
	u32 breaks = bytes / dbilcd_window_chunk(frame, w, cost);
	s64 row_fast = div_u64((u64)bits * cost->nominal_ps, 8000), fast = 0;
	s64 row_slow = div_u64(dbilcd_cost_ns(cost, bytes, breaks), w->y2 - w->y1) + 1;
	struct dbilcd_bounds b = {
		S64_MIN, S64_MAX, dbilcd_cost_ns(cost, cost->window_bytes, cost->window_messages)
	};
	unsigned int y, was;

	for (y = w->y1; y < w->y2; y++) {
		/* Until the scroll takes effect, this RAM row is on another line. */
		was = y + shift < frame->height ? y + shift : y + shift - frame->height;

		b.earliest = max(b.earliest, top + (was + 1) * row - fast);
		fast += row_fast;
		b.duration += row_slow;
		b.latest = min(b.latest, top + y * row - b.duration);
	}

	return b;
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
	s64 scroll_ns = dbilcd_cost_ns(cost, 3, 2);
	bool fits = true;
	unsigned int i;

	slot->latest = S64_MAX;
	slot->duration = 0;
	slot->deadline = clock->period_ns;

	/* The scroll command goes first, and must fall between the two frame starts. */
	if (plan->shift) {
		slot->duration = scroll_ns;
		slot->latest = dbilcd_clock_lines_ns(clock, clock->timing.lines) - guard -
			       slot->duration;
		slot->scroll = slot->latest;
		now = guard + slot->duration;
	}

	for (i = 0; i < plan->count; i++) {
		struct dbilcd_bounds b = dbilcd_bound(&plan->windows[i], plan->shift, frame, top,
						      row, cost);

		slot->earliest[i] = b.earliest + guard;
		slot->deadline = b.latest + clock->period_ns + b.duration;
		b.latest += clock->period_ns - guard;

		now = max(now, b.earliest + guard);
		fits &= now <= b.latest;
		now += b.duration;

		slot->latest = min(slot->latest, b.latest - slot->duration);
		slot->duration += b.duration;
	}

	/* It goes just ahead of the pixels, so that a hold-up is unlikely to part them. */
	if (plan->shift)
		slot->scroll = max(guard, min_t(s64, slot->scroll, plan->count ?
						slot->earliest[0] - scroll_ns : 0));

	slot->finish = now;
	/* Where the whole margin is not to be had, half of the slack must do. */
	if (fits)
		slot->latest -= clamp_t(s64, (slot->latest - slot->earliest[0]) / 2, 0,
					cost->margin_ns);

	return fits;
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
