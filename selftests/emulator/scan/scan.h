/* SPDX-License-Identifier: GPL-2.0 */
/* The scan engine: turns RAM and settings into lines on the glass, in time. */
#ifndef EMU_SCAN_H
#define EMU_SCAN_H

#include "../device/device.h"

void scan_configure(struct device *dev, const struct frame *frame, const struct output *output);
void scan_changed(struct scan *scan);
void scan_catch_up(struct device *dev);
void scan_sync(struct device *dev);
void scan_stop(struct device *dev);
void scan_advance(struct device *dev, u64 time);
int scan_line(const struct scan *scan);
u64 scan_period(const struct frame *frame);
u64 scan_end_time(const struct scan *scan, u64 number);
void scan_update_te(struct device *dev);
u64 scan_next_te_edge(const struct device *dev, int edges);

#endif
