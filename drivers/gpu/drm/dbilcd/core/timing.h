/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_TIMING_H
#define DBILCD_TIMING_H

#include <linux/types.h>

#define DBILCD_PPM		1000000
/* A mode exists if the chip comes this close to its rate, in parts per million. */
#define DBILCD_MODE_PPM		3000
/* An oscillator that is measured to be further off than this is made up for. */
#define DBILCD_TRIM_PPM		5000
/* With the porches fixed, only the line clock's coarse steps are left. */
#define DBILCD_REFIT_PPM	35000
/* Kept between a write and the scan on both sides, for the error in the scan's position. */
#define DBILCD_GUARD_LINES	2

/**
 * struct dbilcd_clocking - the scan timings that a chip can make
 * @codes: how many line-clock settings there are; 0 if the rate is not known
 * @table_codes: if not 0, the modes are the rates that the first so many give with the shortest
 *	porches. The other codes only hold such a rate when a porch is set.
 * @line_ns: the length of a line for each of them
 * @porch_min: the shortest front or back porch, in lines
 * @porch_max: the longest. If the two are equal, the modes are whatever rates the codes give.
 * @porch_sum: the most that both may have together; 0 for no such limit
 * @sync: further lines of blanking, before the back porch
 * @te_blank: while TE is on, a frame lasts as if the porches had at least so many lines
 * @idle_divider: a &dbilcd_timing.divider that slows the whole frame by 2 to that power, and is
 *	used only in idle mode; or 0
 * @porches_unknown: the driver cannot set the porches, and they may be longer than @porch_max
 */
struct dbilcd_clocking {
	u16 codes;
	u16 table_codes;
	u32 (*line_ns)(unsigned int code);
	u16 porch_min;
	u16 porch_max;
	u16 porch_sum;
	u8 sync;
	u8 te_blank;
	u8 idle_divider;
	bool porches_unknown;
};

/**
 * struct dbilcd_timing - one scan timing
 * @period_ns: the length of a frame, by the datasheet's oscillator
 * @lines: active lines
 * @front: front porch lines
 * @back: back porch lines
 * @code: the line-clock setting
 * @sync: see &dbilcd_clocking.sync, with the lines that &dbilcd_clocking.te_blank adds
 * @divider: a chip's further setting for its clock
 * @lag: the scan may be up to so many lines behind the place that these porches give it
 * @uneven: the scan's position does not follow from the time, so writes cannot be timed
 */
struct dbilcd_timing {
	u32 period_ns;
	u16 lines;
	u16 front;
	u16 back;
	u16 code;
	u8 sync;
	u8 divider;
	u8 lag;
	u8 uneven;
};

/**
 * struct dbilcd_timing_request - what dbilcd_timing_fit() aims for
 * @period_ns: the length of a frame
 * @lines: active lines
 * @front: front porch lines, or 0 to choose
 * @back: back porch lines, or 0 to choose
 * @min_blank_ns: the least that chosen porches should last together
 * @min_blank_lines: the same in lines
 * @te: TE is on
 */
struct dbilcd_timing_request {
	u32 period_ns;
	unsigned int lines;
	unsigned int front;
	unsigned int back;
	u32 min_blank_ns;
	unsigned int min_blank_lines;
	bool te;
};

static inline unsigned int dbilcd_timing_total(const struct dbilcd_timing *timing)
{
	return timing->lines + timing->front + timing->sync + timing->back;
}

/* What the guards, and the row that is being scanned, take from a write's time. */
static inline u32 dbilcd_timing_guard_ns(const struct dbilcd_timing *timing)
{
	return (2 * DBILCD_GUARD_LINES + timing->lag + 1) *
	       (timing->period_ns / dbilcd_timing_total(timing));
}

static inline bool dbilcd_clocking_fixed(const struct dbilcd_clocking *clocking)
{
	return clocking->table_codes || clocking->porch_min == clocking->porch_max;
}

u32 dbilcd_timing_fit(const struct dbilcd_clocking *clocking,
		      const struct dbilcd_timing_request *request, struct dbilcd_timing *timing);
u32 dbilcd_timing_millihz(const struct dbilcd_timing *timing);
u32 dbilcd_timing_window_ns(const struct dbilcd_timing *timing, unsigned int rows);

#endif
