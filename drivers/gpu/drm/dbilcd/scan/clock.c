// SPDX-License-Identifier: GPL-2.0
/* The chip scans by an oscillator that is some percent off, so its rate is measured. */

#include <linux/kernel.h>
#include <linux/math64.h>

#include "clock.h"

/* Old observations fade over this many frames, as the oscillator drifts. */
#define MEMORY_FRAMES		16
#define MIN_REACH_FRAMES	4
/* After more late edges in a row than this, it is the prediction that is wrong. */
#define MAX_LATE_EDGES		2

/**
 * dbilcd_clock_reset() - start again with another timing
 * @clock: the clock
 * @timing: what the chip has now been told
 * @period_scale_ppm: an earlier dbilcd_clock_period_scale(), which saves measuring again; or 0
 */
void dbilcd_clock_reset(struct dbilcd_clock *clock, const struct dbilcd_timing *timing,
			u32 period_scale_ppm)
{
	clock->timing = *timing;
	clock->period_ns = div_u64((u64)timing->period_ns * (period_scale_ppm ?: DBILCD_PPM),
				   DBILCD_PPM);
	clock->span = period_scale_ppm ? 2 * dbilcd_timing_total(timing) : 0;
	clock->seen = false;
}

/**
 * dbilcd_clock_period_scale() - the oscillator's error
 * @clock: the clock
 *
 * Return: how long it takes for a million of the datasheet's clocks.
 */
u32 dbilcd_clock_period_scale(const struct dbilcd_clock *clock)
{
	return div_u64((u64)clock->period_ns * DBILCD_PPM, clock->timing.period_ns);
}

static void dbilcd_clock_refine(struct dbilcd_clock *clock, s64 elapsed, unsigned int line)
{
	u32 total = dbilcd_timing_total(&clock->timing), nominal = clock->timing.period_ns;
	s64 expected = div_u64(elapsed * total, clock->period_ns);
	s64 lines = (s64)line - clock->line;
	/* Edges are believed further than reads: some chips' rates are only assumed. */
	u32 slack = line ? nominal / 4 : nominal / 2;
	u64 sample;

	/* Further than this, the number of whole frames in between is not certain. */
	if (expected > max(2 * total, 4 * clock->span))
		return;

	lines += div_s64(expected - lines + total / 2, total) * total;
	if (lines <= 0)
		return;

	sample = div_u64(elapsed * total, lines);
	if (sample < nominal - slack || sample > nominal + slack)
		return;

	clock->period_ns = div_u64((u64)clock->period_ns * clock->span + elapsed * total,
				   clock->span + lines);
	clock->span = min_t(u32, clock->span + lines, MEMORY_FRAMES * total);
}

/**
 * dbilcd_clock_observe() - take in a sighting of the scan
 * @clock: the clock
 * @time: when, in ns; not before the last sighting
 * @line: where, see &dbilcd_clock.line; 0 for a TE edge
 */
void dbilcd_clock_observe(struct dbilcd_clock *clock, s64 time, unsigned int line)
{
	if (clock->seen && time - clock->time < U32_MAX)
		dbilcd_clock_refine(clock, time - clock->time, line);

	clock->seen = true;
	clock->time = time;
	clock->line = line;
}

/**
 * dbilcd_clock_filter_edge() - take the interrupt's latency out of a TE edge's time
 * @clock: the clock
 * @time: when the interrupt ran, in ns
 *
 * An interrupt can be late but never early. So an edge before its predicted
 * time is believed, one a little after it by half, and one long after it not at all.
 *
 * Return: the time for dbilcd_clock_observe().
 */
s64 dbilcd_clock_filter_edge(struct dbilcd_clock *clock, s64 time)
{
	s64 late = time - dbilcd_clock_blanking(clock, time);

	if (!clock->seen || !dbilcd_clock_measured(clock) ||
	    time - clock->time > 2 * (s64)clock->period_ns || late > clock->period_ns / 2)
		late = 0;

	if (late <= dbilcd_clock_lines_ns(clock, DBILCD_GUARD_LINES)) {
		clock->late_edges = 0;
		return time - late / 2;
	}

	return clock->late_edges++ < MAX_LATE_EDGES ? time - late : time;
}

/**
 * dbilcd_clock_measured() - is the rate known well enough to time a write?
 * @clock: the clock
 *
 * Return: true once it has been measured over a frame and a half.
 */
bool dbilcd_clock_measured(const struct dbilcd_clock *clock)
{
	return 2 * clock->span >= 3 * dbilcd_timing_total(&clock->timing);
}

/**
 * dbilcd_clock_reach() - how long the clock may run without a sighting
 * @clock: the clock
 *
 * The rate can be a line off over the time in which it was measured, and a
 * sighting long after that is too uncertain to refine it.
 *
 * Return: a number of frames, which grows as the rate gets better known.
 */
unsigned int dbilcd_clock_reach(const struct dbilcd_clock *clock)
{
	if (!clock->seen)
		return MEMORY_FRAMES;

	return clamp(2 * clock->span / dbilcd_timing_total(&clock->timing), MIN_REACH_FRAMES,
		     MEMORY_FRAMES);
}

/**
 * dbilcd_clock_lines_ns() - how long some lines take
 * @clock: the clock
 * @lines: how many
 *
 * Return: the time in ns.
 */
s64 dbilcd_clock_lines_ns(const struct dbilcd_clock *clock, unsigned int lines)
{
	return div_u64((u64)lines * clock->period_ns, dbilcd_timing_total(&clock->timing));
}

/**
 * dbilcd_clock_blank_ns() - how long the two porches take
 * @clock: the clock
 *
 * Return: the time in ns.
 */
s64 dbilcd_clock_blank_ns(const struct dbilcd_clock *clock)
{
	const struct dbilcd_timing *timing = &clock->timing;

	return dbilcd_clock_lines_ns(clock, dbilcd_timing_total(timing) - timing->lines);
}

/**
 * dbilcd_clock_blanking() - when blanking last began
 * @clock: the clock
 * @time: any time in ns
 *
 * Return: the latest start of blanking that is not after @time.
 */
s64 dbilcd_clock_blanking(const struct dbilcd_clock *clock, s64 time)
{
	s32 since;

	div_s64_rem(time - clock->time + dbilcd_clock_lines_ns(clock, clock->line),
		    clock->period_ns, &since);

	return time - (since < 0 ? since + (s64)clock->period_ns : since);
}
