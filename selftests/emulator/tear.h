/* SPDX-License-Identifier: GPL-2.0 */
/* The tear detector, which groups writes into updates. */
#ifndef EMU_TEAR_H
#define EMU_TEAR_H

#include "scan.h"

struct tear {
	u32 update;				/* the running update's number */
	u32 (*writer)[MAX_COLUMNS];		/* the update that last wrote each pixel */
	u64 last_pixel;
	int window_step;
	bool window_above;
	bool in_window;				/* the window has had a pixel */
	bool resumed;				/* and then a pause */
	bool scrolled;				/* a change of the scroll start belongs to it */

	/* The earliest and the latest scan to be the first to show one of its changes. */
	u64 earliest, latest;
	u64 judged;				/* no scan up to this one is counted again */

	/* A change of the scroll start that has no update yet; scroll_scan is 0 if none. */
	u64 scroll_time, scroll_scan;
};

/* A window opens on RAM rows @first to @last. */
void tear_window(struct device *dev, int first, int last);

/* A pixel of RAM is written. */
void tear_pixel(struct device *dev, int column, int row, bool changed);

/* The scroll start has changed. */
void tear_scroll(struct device *dev);

/* Lets time pass. */
void tear_poll(struct device *dev, u64 time);

/* Nobody saw the current scan. */
void tear_unseen(struct device *dev);

/* Ends the running update. */
void tear_forget(struct device *dev);

#endif
