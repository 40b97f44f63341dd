/* SPDX-License-Identifier: GPL-2.0 */
/* The scan engine: turns RAM and settings into lines on the glass, in time. */
#ifndef EMU_SCAN_H
#define EMU_SCAN_H

#include "../device/device.h"

/* Takes the controller's new settings. */
void scan_configure(struct device *dev, const struct frame *frame, const struct output *output);

/* Something that lines are made from has changed. */
void scan_changed(struct scan *scan);

/* Ends the DPI host's last frame, if the guest's timer is a little ahead of it. */
void scan_catch_up(struct device *dev);

/* The DPI host starts a frame's first line now. */
void scan_sync(struct device *dev);

/* Stops at once, as on a reset or a loss of power. */
void scan_stop(struct device *dev);

/* Runs every event up to and including @time. */
void scan_advance(struct device *dev, u64 time);

/* The line being scanned, counted from the start of the back porch. */
int scan_line(const struct scan *scan);

/* The length of a whole frame, porches included. */
u64 scan_period(const struct frame *frame);

/* When the active lines of frame @number end, or of the next one if that is sooner. */
u64 scan_end_time(const struct scan *scan, u64 number);

/* Brings the TE pin up to date. */
void scan_update_te(struct device *dev);

/* The time of the next of @edges (RIG_EDGE_*) on the TE pin, or NEVER. */
u64 scan_next_te_edge(const struct device *dev, int edges);

#endif
