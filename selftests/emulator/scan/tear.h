/* SPDX-License-Identifier: GPL-2.0 */
/* The tear detector, which groups writes into updates. */
#ifndef EMU_TEAR_H
#define EMU_TEAR_H

#include "../device/device.h"

void tear_window(struct device *dev, int first, int last);
void tear_pixel(struct device *dev, int column, int row, bool changed);
void tear_scroll(struct device *dev);
void tear_poll(struct device *dev, u64 time);
void tear_skip_scan(struct device *dev);
void tear_end_update(struct device *dev);

#endif
