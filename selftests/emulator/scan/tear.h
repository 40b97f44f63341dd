/* SPDX-License-Identifier: GPL-2.0 */
/* The tear detector, which groups writes into updates. */
#ifndef EMU_TEAR_H
#define EMU_TEAR_H

#include "../device/device.h"

/* A window opens on RAM rows @first to @last. */
void tear_window(struct device *dev, int first, int last);

/* A pixel of RAM is written. */
void tear_pixel(struct device *dev, int column, int row, bool changed);

/* The scroll start has changed. */
void tear_scroll(struct device *dev);

/* Lets time pass. */
void tear_poll(struct device *dev, u64 time);

/* Nobody saw the current scan. */
void tear_skip_scan(struct device *dev);

/* Ends the running update. */
void tear_end_update(struct device *dev);

#endif
