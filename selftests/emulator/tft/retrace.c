// SPDX-License-Identifier: GPL-2.0
/*
 * Driving the columns in the vertical retrace. A detector makes a reference
 * pulse for each line without data, and each pulse that is not masked starts an
 * output. Times are clocks since the retrace began.
 */
#include <stdlib.h>

#include "tft.h"

/**
 * struct signals - the edges of HSYNC and data enable around one retrace
 * @line: the period of HSYNC
 * @last_hsync: the HSYNC of the last active line
 * @next_hsync: that of the next frame's first, which starts the period afresh
 * @enable_before_last: data enable rises in the last active line but one
 * @last_enable: it rises in the last
 * @next_enable: it rises in the next frame's first, and the retrace is over
 */
struct signals {
	s64 line;
	s64 last_hsync, next_hsync;
	s64 enable_before_last, last_enable, next_enable;
};

/* Gives the time of reference pulse @n, counted from 0, if the retrace lasted that long. */
typedef s64 detector_fn(const struct signals *s, int n);

/* A counter holds the time between the last two data enables, and runs on at that period. */
static s64 pulse_by_data_enable(const struct signals *s, int n)
{
	return s->last_enable + (n + 1) * MAX(s->last_enable - s->enable_before_last, 1);
}

/* A counter holds the last back porch, and a pulse follows each HSYNC by that time. */
static s64 pulse_by_hsync(const struct signals *s, int n)
{
	s64 back_porch = s->last_enable - s->last_hsync;
	int in_retrace = howmany(s->next_hsync - s->last_hsync, s->line) - 1;

	if (n < in_retrace)
		return s->last_hsync + (n + 1) * s->line + back_porch;
	return s->next_hsync + (n - in_retrace) * s->line + back_porch;
}

static struct signals host_signals(const struct dpi *dpi)
{
	s64 line = dpi_line_clocks(&dpi->frame), back = dpi->frame.hsync + dpi->frame.hback;
	s64 length = dpi->previous.retrace;

	return (struct signals){
		.line = line,
		.last_hsync = -line - back,
		.next_hsync = length - back,
		.enable_before_last = -2 * line + dpi->previous.late_before_last,
		.last_enable = -line + dpi->previous.late_last,
		.next_enable = length + dpi->frame.late_first,
	};
}

static struct signals own_signals(int lines)
{
	return (struct signals){
		.line = LINE_CLOCKS,
		.enable_before_last = -2 * LINE_CLOCKS,
		.last_enable = -LINE_CLOCKS,
		.next_enable = lines * LINE_CLOCKS,
	};
}

static int count_pulses(detector_fn *pulse, const struct signals *s)
{
	int m = 0;

	while (pulse(s, m) < s->next_enable)
		m++;
	return m;
}

/* Returns the time at positive polarity less that at negative. */
static s64 drive_outputs(struct device *dev, int outputs, detector_fn *pulse,
			 const struct signals *s)
{
	struct tft *tft = dev->tft;
	struct tft_columns *columns = &tft->run.columns;
	u64 *count = tft->counts[0].count;
	s64 balance = 0;

	for (int n = 0; n < outputs; n++) {
		s64 left = s->next_enable - pulse(s, n);

		if (left > 0) {
			columns->polarity = !columns->polarity;
			columns->charged = true;
			tft->counts[0].retrace_level = tft->now.retrace_level;
			count[RETRACE_OUTPUTS]++;
			count[RETRACE_FLIPS]++;
			balance += MIN(s->line, left) * (columns->polarity ? 1 : -1);
		}
		if (left < s->line) {
			count[COLLISIONS]++;
			tft->run.retrace.collided = true;
			break;
		}
	}
	return balance;
}

/**
 * retrace_run() - drive the columns through the retrace that has just ended
 * @dev: the device
 */
void retrace_run(struct device *dev)
{
	const struct frame *f = &dev->scan.frame;
	struct tft *tft = dev->tft;
	struct tft_retrace *r = &tft->run.retrace;
	struct tft_counts *counts = &tft->counts[0];
	struct signals s = f->external ? host_signals(&dev->dpi) : own_signals(r->front + f->back);
	bool by_hsync = f->external && tft->now.by_hsync;
	detector_fn *pulse = by_hsync ? pulse_by_hsync : pulse_by_data_enable;
	/* On its own clock the chip need not measure. */
	int m = f->external ? r->measured : r->front + f->back;
	bool first = !r->follows_scan;
	s64 balance;

	*r = (struct tft_retrace){ .follows_scan = true, .front = f->front };
	if (first)
		return;
	if (f->external)
		r->measured = count_pulses(pulse, &s);

	if (tft->now.retrace_level == RETRACE_HOLD)
		balance = tft->run.columns.polarity ? s.next_enable : -s.next_enable;
	else
		balance = drive_outputs(dev, m - tft->now.retrace_mask, pulse, &s);

	counts->retrace_m = m;
	counts->retrace_by_hsync = by_hsync;
	counts->stripe_drift = howmany(llabs(balance), s.line);
	crystal_drift(dev, balance > 0, counts->stripe_drift);
}
