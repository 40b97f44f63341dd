/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_SCHEDULE_H
#define DBILCD_SCHEDULE_H

#include "scan/clock.h"
#include "bus/cost.h"
#include "frame/plan.h"

/* Pixels that have to be gathered go through a buffer of this size. */
#define DBILCD_CHUNK_BYTES	16368

/**
 * struct dbilcd_slot - when a plan may be sent, in ns from the first active line of a scan
 * @scroll: when to scroll: after that scan has latched its scroll start, and before the next does
 * @earliest: for each window: from here on, that scan shows none of it
 * @latest: if the plan starts by then, the next scan shows all of it, with time left for jitter
 * @duration: how long it should take without pauses
 * @finish: the earliest that it can end
 * @deadline: if it ends after this, it has probably torn
 */
struct dbilcd_slot {
	s32 scroll;
	s32 earliest[DBILCD_MAX_WINDOWS];
	s64 latest;
	s64 duration;
	s64 finish;
	s64 deadline;
};

/* Can a window go out straight from its frame? */
static inline bool dbilcd_window_direct(const struct dbilcd_frame *frame,
					const struct dbilcd_window *window)
{
	return frame->dma_safe && window->x2 - window->x1 == frame->width &&
	       dbilcd_frame_wire(frame) != DBILCD_RGB444;
}

static inline u32 dbilcd_window_chunk(const struct dbilcd_frame *frame,
				      const struct dbilcd_window *window,
				      const struct dbilcd_cost *cost)
{
	if (dbilcd_window_direct(frame, window))
		return cost->max_bytes;

	return min_t(u32, cost->max_bytes, DBILCD_CHUNK_BYTES);
}

bool dbilcd_schedule(struct dbilcd_slot *slot, const struct dbilcd_plan *plan,
		     const struct dbilcd_frame *frame, unsigned int first_line, unsigned int shrink,
		     const struct dbilcd_clock *clock, const struct dbilcd_cost *cost);
bool dbilcd_schedule_reorder(struct dbilcd_plan *plan, const struct dbilcd_frame *frame,
			     unsigned int first_line, const struct dbilcd_clock *clock,
			     const struct dbilcd_cost *cost);
s64 dbilcd_schedule_scan(const struct dbilcd_slot *slot, const struct dbilcd_clock *clock, s64 now,
			 s64 previous);

#endif
