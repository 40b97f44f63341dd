// SPDX-License-Identifier: GPL-2.0
/*
 * The tear detector. Each change has a first scan to show it: the running one
 * if that has yet to reach its row, else the next. The scans from an update's
 * earliest such scan up to, but without, its latest show only a part of it.
 */
#include "record.h"
#include "tear.h"

#define PAUSE	MSEC

/**
 * tear_end_update() - end the running update
 * @dev: the device
 */
void tear_end_update(struct device *dev)
{
	record_update(dev);
	dev->tear.update++;
	dev->tear.scrolled = false;
	dev->tear.earliest = NEVER;
	dev->tear.latest = 0;
}

/**
 * tear_skip_scan() - never count the current scan as torn, since it is not visible
 * @dev: the device
 */
void tear_skip_scan(struct device *dev)
{
	dev->tear.counted = dev->scan.number;
}

static void first_shown_in(struct device *dev, u64 scan)
{
	struct tear *t = &dev->tear;
	u64 from;

	t->earliest = MIN(t->earliest, scan);
	t->latest = MAX(t->latest, scan);
	from = MAX(t->earliest, t->counted + 1);
	if (from >= t->latest)
		return;
	if (scan_visible(dev))
		dev->count[TORN_SCANS] += t->latest - from;
	t->counted = t->latest - 1;
}

static void attach_scroll(struct device *dev)
{
	first_shown_in(dev, dev->tear.scroll_scan);
	dev->tear.scroll_scan = 0;
	dev->tear.scrolled = true;
}

/**
 * tear_poll() - assign a scroll that no pixels have followed to the update before
 * @dev: the device
 * @time: the guest's time, in ns
 */
void tear_poll(struct device *dev, u64 time)
{
	struct tear *t = &dev->tear;

	if (!t->scroll_scan || time <= t->scroll_time + PAUSE)
		return;
	/* No pixels followed, so it can only be the tail of the update before. */
	if (t->scroll_time <= t->last_pixel + PAUSE)
		attach_scroll(dev);
	t->scroll_scan = 0;
}

/**
 * tear_scroll() - tell the tear detector that the scroll start has changed
 * @dev: the device
 */
void tear_scroll(struct device *dev)
{
	tear_poll(dev, dev->now);
	/* An update scrolls at most once, so a second scroll starts a new one. */
	if (dev->tear.scrolled)
		tear_end_update(dev);
	record_update(dev);
	dev->tear.scroll_time = dev->now;
	dev->tear.scroll_scan = dev->scan.number + 1;
}

/**
 * tear_window() - tell the tear detector that a window opens
 * @dev: the device
 * @first: its first row of RAM
 * @last: its last
 */
void tear_window(struct device *dev, int first, int last)
{
	struct tear *t = &dev->tear;
	int step = MAX_STEPS;

	for (int row = first; row <= last; row++)
		step = MIN(step, dev->scan.next_map.row[row].step);
	t->window_above |= step < t->window_step || (t->resumed && step == t->window_step);
	t->window_step = step;
	t->in_window = false;
	t->resumed = false;
}

/**
 * tear_pixel() - tell the tear detector that a pixel is written
 * @dev: the device
 * @column: a column of RAM
 * @row: a row of RAM
 * @changed: whether its value is new
 */
void tear_pixel(struct device *dev, int column, int row, bool changed)
{
	const struct scan *s = &dev->scan;
	struct tear *t = &dev->tear;

	tear_poll(dev, dev->now);
	if (dev->now > t->last_pixel + PAUSE || t->window_above ||
	    t->writer[row][column] == t->update)
		tear_end_update(dev);
	t->resumed |= t->in_window && dev->now > t->last_pixel + PAUSE;
	t->in_window = true;
	t->window_above = false;
	t->writer[row][column] = t->update;
	t->last_pixel = dev->now;
	if (t->scroll_scan)
		attach_scroll(dev);

	if (!changed || !s->running)
		return;
	if (s->map.row[row].visible)
		first_shown_in(dev, s->number + (s->map.row[row].step < s->steps_done));
	else if (s->next_map.row[row].visible)
		/* The row is hidden in this scan, so the change cannot tear it. */
		t->earliest = MIN(t->earliest, s->number + 1);
}
