/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_CLOCK_H
#define DBILCD_CLOCK_H

#include <linux/types.h>

#include "core/timing.h"

/**
 * struct dbilcd_clock - where the scan is at any time
 * @timing: what the chip was told
 * @period_ns: the length of a frame by the chip's own oscillator
 * @span: how many lines @period_ns was measured over
 * @seen: @time and @line come from the chip
 * @time: when the scan was last seen, in ns
 * @line: where it was, in lines since the end of the last active line
 * @late_edges: how many TE edges in a row have come well after their time
 */
struct dbilcd_clock {
	struct dbilcd_timing timing;
	u32 period_ns;
	u32 span;
	bool seen;
	s64 time;
	u32 line;
	u32 late_edges;
};

void dbilcd_clock_reset(struct dbilcd_clock *clock, const struct dbilcd_timing *timing,
			u32 period_scale_ppm);
u32 dbilcd_clock_period_scale(const struct dbilcd_clock *clock);
void dbilcd_clock_observe(struct dbilcd_clock *clock, s64 time, unsigned int line);
s64 dbilcd_clock_filter_edge(struct dbilcd_clock *clock, s64 time);
bool dbilcd_clock_measured(const struct dbilcd_clock *clock);
unsigned int dbilcd_clock_reach(const struct dbilcd_clock *clock);
s64 dbilcd_clock_lines_ns(const struct dbilcd_clock *clock, unsigned int lines);
s64 dbilcd_clock_blanking(const struct dbilcd_clock *clock, s64 time);
s64 dbilcd_clock_blank_ns(const struct dbilcd_clock *clock);

#endif
