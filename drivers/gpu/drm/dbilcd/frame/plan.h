/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_PLAN_H
#define DBILCD_PLAN_H

#include <linux/string.h>
#include <linux/unaligned.h>

#include "convert.h"

#define DBILCD_MAX_WIDTH	1280
#define DBILCD_MAX_WINDOWS	96

/**
 * struct dbilcd_diff - two frames to compare
 * @old: what the chip holds
 * @new: what it should hold; of the same size and format
 * @damage: for each row, the columns that can differ; NULL if all can
 * @stale: for each row, whether the chip may hold anything at all; may be NULL
 * @from: how the chip is scrolled for @old
 * @to: and for @new. Rows are compared with those whose RAM they take.
 * @window_cost: see dbilcd_cost_window()
 */
struct dbilcd_diff {
	const struct dbilcd_frame *old;
	const struct dbilcd_frame *new;
	const struct dbilcd_span *damage;
	const bool *stale;
	struct dbilcd_scroll from;
	struct dbilcd_scroll to;
	unsigned int window_cost;
};

/**
 * struct dbilcd_plan - the writes that make up one update
 * @from: how the chip is scrolled before
 * @to: and after
 * @cost: the pixels, plus &dbilcd_diff.window_cost for each window
 * @count: how many windows there are
 * @windows: in scan order, unless dbilcd_schedule_reorder() has changed that
 */
struct dbilcd_plan {
	struct dbilcd_scroll from;
	struct dbilcd_scroll to;
	unsigned int cost;
	unsigned int count;
	struct dbilcd_window windows[DBILCD_MAX_WINDOWS];
};

static inline bool dbilcd_plan_scrolls(const struct dbilcd_plan *plan)
{
	return memcmp(&plan->from, &plan->to, sizeof(plan->to));
}

static __always_inline unsigned long dbilcd_xor(const u8 *a, const u8 *b, unsigned int word)
{
	return get_unaligned((const unsigned long *)a + word) ^
	       get_unaligned((const unsigned long *)b + word);
}

/**
 * dbilcd_equal() - compare runs of pixels
 * @a: one run
 * @b: the other
 * @bytes: their length
 *
 * Most architectures' memcmp() takes at best a word at a time, and must find an order.
 *
 * Return: true if they are the same.
 */
static inline bool dbilcd_equal(const u8 *a, const u8 *b, size_t bytes)
{
	const size_t step = 4 * sizeof(long);
	const u8 *end = a + round_down(bytes, step);

	for (; a < end; a += step, b += step)
		if (dbilcd_xor(a, b, 0) | dbilcd_xor(a, b, 1) | dbilcd_xor(a, b, 2) |
		    dbilcd_xor(a, b, 3))
			return false;

	return !(bytes % step) || !memcmp(a, b, bytes % step);
}

void dbilcd_plan(struct dbilcd_plan *plan, const struct dbilcd_diff *diff,
		 const struct dbilcd_span *bands, unsigned int num_bands);
void dbilcd_plan_coarsen(struct dbilcd_plan *plan, const struct dbilcd_span *bands,
			 unsigned int num_bands);
struct dbilcd_window dbilcd_plan_bounds(const struct dbilcd_plan *plan);

#endif
