// SPDX-License-Identifier: GPL-2.0
/* From a refresh rate to a line clock and porches. */

#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/time64.h>

#include "timing.h"

/* Unknown porches are allowed one line for so many active ones. The ST7789V's have one for 13. */
#define LINES_PER_PORCH_LINE	10

static void dbilcd_timing_porches(const struct dbilcd_clocking *clocking,
				  const struct dbilcd_timing_request *request, u32 line_ns,
				  struct dbilcd_timing *timing)
{
	int total = DIV_ROUND_CLOSEST(request->period_ns, line_ns);
	int spare = max_t(int, total - request->lines - clocking->sync,
			  DIV_ROUND_UP(request->min_blank_ns, line_ns));
	int low = clocking->porch_min, high = clocking->porch_max;
	int front = request->front, back = request->back;

	if (clocking->table_codes && !front && !back)
		high = low;

	spare = max_t(int, spare, request->min_blank_lines);
	if (clocking->porch_sum)
		spare = min_t(int, spare, clocking->porch_sum);
	if (!front)
		front = clamp(back ? spare - back : spare / 2, low, high);
	if (!back)
		back = clamp(spare - front, low, high);

	timing->lines = request->lines;
	timing->sync = clocking->sync;
	timing->front = front;
	timing->back = back;
	timing->lag = clocking->porches_unknown ? request->lines / LINES_PER_PORCH_LINE : 0;
	if (request->te && front + back < clocking->te_blank)
		timing->sync += clocking->te_blank - front - back;
	timing->period_ns = dbilcd_timing_total(timing) * line_ns;
}

/**
 * dbilcd_timing_fit() - find the timing closest to a request
 * @clocking: what the chip can do
 * @request: the rate, and any porch that is fixed
 * @timing: the result
 *
 * Of the timings that hold the rate, the one with the slowest line clock wins.
 * A write that is slower than the scan has from one pass over its first line
 * until the next pass over its last, so short porches give it the most time.
 *
 * Return: how far the result is from the rate, in parts per million.
 */
u32 dbilcd_timing_fit(const struct dbilcd_clocking *clocking,
		      const struct dbilcd_timing_request *request, struct dbilcd_timing *timing)
{
	u32 best_ppm = U32_MAX, best_line_ns = 0;
	unsigned int code, codes = clocking->codes;

	if (clocking->table_codes && !request->front && !request->back)
		codes = clocking->table_codes;

	if (!codes) {
		dbilcd_timing_porches(clocking, request, request->period_ns, timing);
		timing->period_ns = request->period_ns;
		return 0;
	}

	for (code = 0; code < codes; code++) {
		struct dbilcd_timing try = { .code = code };
		u32 line_ns = clocking->line_ns(code);
		s64 error;
		u32 ppm;

		dbilcd_timing_porches(clocking, request, line_ns, &try);
		error = (s64)try.period_ns - request->period_ns;
		ppm = div_u64(abs(error) * DBILCD_PPM, request->period_ns);

		if (ppm <= DBILCD_MODE_PPM ? line_ns > best_line_ns : ppm < best_ppm) {
			if (ppm <= DBILCD_MODE_PPM)
				best_line_ns = line_ns;
			best_ppm = ppm;
			*timing = try;
		}
	}

	return best_ppm;
}

/**
 * dbilcd_timing_millihz() - a timing's refresh rate
 * @timing: the timing
 *
 * Return: the rate in mHz.
 */
u32 dbilcd_timing_millihz(const struct dbilcd_timing *timing)
{
	return DIV_ROUND_CLOSEST_ULL(1000ULL * NSEC_PER_SEC, timing->period_ns);
}

/**
 * dbilcd_timing_window_ns() - the longest that a write can take without the scan crossing it
 * @timing: the timing
 * @rows: lines that the write covers
 *
 * Return: the time from one scan's first line to the next scan's last.
 */
u32 dbilcd_timing_window_ns(const struct dbilcd_timing *timing, unsigned int rows)
{
	return timing->period_ns + rows * (timing->period_ns / dbilcd_timing_total(timing));
}
