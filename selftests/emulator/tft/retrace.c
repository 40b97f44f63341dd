// SPDX-License-Identifier: GPL-2.0
/* Driving the columns in the vertical retrace. Times are clocks since it began. */
#include <stdlib.h>

#include "../device.h"

/* A timer, restarted by data enable, calls for a line whenever a line's time has passed. */
static int measure_by_de(const struct rig_dpi_frame *f, s64 length)
{
	s64 line = dpi_line_clocks(f), blanking = line - f->hactive;
	s64 absent = length + blanking;
	int m = 0;

	for (s64 timer = blanking; timer < absent; timer += line)
		m++;
	return m;
}

/* An HSYNC belongs to the retrace if data enable has not followed it by the back porch's end. */
static int measure_by_hsync(const struct rig_dpi_frame *f, s64 length)
{
	s64 back = f->hsync + f->hback, enable = length + back;
	int m = 0;

	for (s64 hsync = 0; hsync + back < enable; hsync += dpi_line_clocks(f))
		m++;
	return m;
}

/* Returns the time at positive polarity less that at negative. */
static s64 drive_outputs(struct device *dev, int outputs, s64 line, s64 length)
{
	struct tft *tft = &dev->tft;
	bool *polarity = &tft->run.columns.polarity;
	u64 *count = tft->tally[0].count;
	s64 balance = 0;

	for (s64 start = 0; start < outputs * line; start += line) {
		if (start < length) {
			*polarity = !*polarity;
			count[RETRACE_OUTPUTS]++;
			count[RETRACE_FLIPS]++;
			balance += MIN(line, length - start) * (*polarity ? 1 : -1);
		}
		if (start + line > length) {
			count[COLLISIONS]++;
			tft->run.retrace.collided = true;
			break;
		}
	}
	return balance;
}

void retrace_run(struct device *dev)
{
	const struct frame *f = &dev->scan.frame;
	const struct rig_dpi_frame *host = &dev->dpi.frame;
	struct tft *tft = &dev->tft;
	struct tft_retrace *r = &tft->run.retrace;
	struct tft_tally *tally = &tft->tally[0];
	s64 line = f->external ? dpi_line_clocks(host) : LINE_CLOCKS;
	s64 length = f->external ? dev->dpi.retrace : (r->front + f->back) * line;
	/* On its own clock the chip need not measure. */
	int m = f->external ? r->measured : r->front + f->back;
	bool first = !r->follows_scan;
	s64 balance;

	*r = (struct tft_retrace){ .follows_scan = true, .front = f->front };
	if (first)
		return;
	if (f->external)
		r->measured = (tft->now.by_hsync ? measure_by_hsync : measure_by_de)(host, length);

	if (tft->now.retrace_level == RETRACE_HOLD)
		balance = tft->run.columns.polarity ? length : -length;
	else
		balance = drive_outputs(dev, m - tft->now.retrace_mask, line, length);

	tally->retrace_m = m;
	tally->retrace_level = tft->now.retrace_level;
	tally->retrace_by_hsync = f->external && tft->now.by_hsync;
	tally->stripe_drift = howmany(llabs(balance), line);
	crystal_drift(dev, balance > 0, tally->stripe_drift);
}
