/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_SCROLL_H
#define DBILCD_SCROLL_H

#include "plan.h"

/**
 * struct dbilcd_move - a part of the picture that has moved along the scan
 * @area: the rows that it moved in, with those that it left and those that came in
 * @shift: row y now has what row y + @shift had. Below 0, it moves against the scan.
 */
struct dbilcd_move {
	struct dbilcd_span area;
	int shift;
};

/**
 * struct dbilcd_timer - tells which plans can be sent without tearing
 * @fits: may reorder and split the plan's windows to that end; NULL if writes are not timed
 * @context: for @fits
 */
struct dbilcd_timer {
	bool (*fits)(const void *context, struct dbilcd_plan *plan);
	const void *context;
};

/**
 * struct dbilcd_drift - what it has cost that the picture moves in another area than the chip's
 * @area: where it last moved
 * @waste: the pixels that were sent because of that, while it has been there
 */
struct dbilcd_drift {
	struct dbilcd_span area;
	unsigned int waste;
};

bool dbilcd_find_move(struct dbilcd_move *move, const struct dbilcd_frame *old,
		      const struct dbilcd_frame *new, const struct dbilcd_window *changed);
bool dbilcd_plan_scroll(struct dbilcd_plan *plan, struct dbilcd_drift *drift,
			const struct dbilcd_diff *diff, const struct dbilcd_plan *plain,
			const struct dbilcd_timer *timer);
bool dbilcd_plan_unscroll(struct dbilcd_plan *plan, const struct dbilcd_diff *diff,
			  const struct dbilcd_timer *timer);

#endif
