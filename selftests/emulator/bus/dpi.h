/* SPDX-License-Identifier: GPL-2.0 */
/* The DPI input: frames from the rig's host, checked against the chip's RGB port. */
#ifndef EMU_DPI_H
#define EMU_DPI_H

#include "../device/device.h"

/* An upper limit for a timing that has none. */
#define DPI_ANY		0xffff

int dpi_frame(struct device *dev, const u8 *payload, u32 len);
void dpi_stop(struct device *dev);
bool dpi_scan_is_coming(const struct device *dev);
bool dpi_require(struct device *dev, bool ok, const char *why);
bool dpi_in_range(struct device *dev, const char *what, u64 value, u64 low, u64 high);
bool dpi_check_size(struct device *dev, int width, int height);
bool dpi_check_colmod(struct device *dev, u8 colmod);
bool dpi_check_polarities(struct device *dev, u8 bits);

#endif
