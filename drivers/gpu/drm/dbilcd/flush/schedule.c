// SPDX-License-Identifier: GPL-2.0
/*
 * Timing a plan against the scan.
 *
 * A plan does not tear if each row is written after one scan has passed it and
 * before the next scan reaches it. Every row so bounds the start from both
 * sides. The early bound assumes the fastest that the bus can be, and the late
 * bound what it has been measured to be.
 */

#include <linux/kernel.h>
#include <linux/math64.h>

#include "schedule.h"

/* For the error in the scan's position, and for waking up late. */
#define GUARD_LINES	2

/**
 * dbilcd_schedule() - find when a plan may start
 * @slot: the result
 * @plan: the plan
 * @frame: the frame that it is for
 * @first_line: the active line that shows the frame's first row
 * @clock: the scan
 * @cost: the bus
 *
 * Return: true if there is such a time.
 */
bool dbilcd_schedule(struct dbilcd_slot *slot, const struct dbilcd_plan *plan,
		     const struct dbilcd_frame *frame, unsigned int first_line,
		     const struct dbilcd_clock *clock, const struct dbilcd_cost *cost)
{
	s64 line = dbilcd_clock_lines_ns(clock, 1), top = dbilcd_clock_lines_ns(clock, first_line);
	s64 setup = dbilcd_cost_ns(cost, DBILCD_WINDOW_BYTES, DBILCD_WINDOW_MESSAGES);
	s64 earliest = S64_MIN, latest = S64_MAX, fast = 0, slow = 0;
	const struct dbilcd_window *w;

	/* The scroll command goes first, and must fall between the two frame starts. */
	if (plan->shift) {
		slow = dbilcd_cost_ns(cost, 3, 2);
		earliest = 0;
		latest = dbilcd_clock_lines_ns(clock, clock->timing.lines) - slow;
	}

	for (w = plan->windows; w < plan->windows + plan->count; w++) {
		u32 bits = (w->x2 - w->x1) * dbilcd_wire_bits(frame->format);
		u32 bytes = DIV_ROUND_UP(bits * (w->y2 - w->y1), 8);
		u32 breaks = bytes / dbilcd_window_chunk(frame, w, cost);
		s64 row_fast = div_u64((u64)bits * cost->nominal_ps, 8000);
		s64 row_slow = div_u64(dbilcd_cost_ns(cost, bytes, breaks), w->y2 - w->y1) + 1;
		unsigned int y, was;

		slow += setup;
		for (y = w->y1; y < w->y2; y++) {
			/* Until the scroll takes effect, this RAM row is on another line. */
			was = y + plan->shift;
			if (was >= frame->height)
				was -= frame->height;

			earliest = max(earliest, top + (was + 1) * line - fast);
			fast += row_fast;
			slow += row_slow;
			latest = min(latest, clock->period_ns + top + y * line - slow);
		}
	}

	slot->earliest = earliest + GUARD_LINES * line;
	slot->latest = latest - GUARD_LINES * line;
	slot->duration = slow;
	slot->deadline = latest + slow;

	return slot->earliest <= slot->latest;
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
