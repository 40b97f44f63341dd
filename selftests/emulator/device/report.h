/* SPDX-License-Identifier: GPL-2.0 */
/* What a device writes to the logs: its bus traffic, and violations. */
#ifndef EMU_REPORT_H
#define EMU_REPORT_H

#include "device.h"

/* Adds a line to bus.log, if that is being written. */
__printf(3, 4) void log_bus(struct device *dev, u64 time, const char *fmt, ...);

/* Counts and explains a breach of the chip's rules. */
__printf(2, 3) void violation(struct device *dev, const char *fmt, ...);

/* Notes what is wrong with this frame. Returns false. */
__printf(2, 3) bool defer_violation(struct deferred *deferred, const char *fmt, ...);

/* Ends a frame. A fault that the frame before had too is one violation, however long it lasts. */
void deferred_end_frame(struct device *dev, struct deferred *deferred);

#endif
