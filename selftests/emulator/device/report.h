/* SPDX-License-Identifier: GPL-2.0 */
/* What a device writes to the logs: its bus traffic, and violations. */
#ifndef EMU_REPORT_H
#define EMU_REPORT_H

#include "device.h"

__printf(3, 4) void log_bus(struct device *dev, u64 time, const char *fmt, ...);
__printf(2, 3) void violation(struct device *dev, const char *fmt, ...);
__printf(2, 3) bool defer_violation(struct deferred *deferred, const char *fmt, ...);
void deferred_end_frame(struct device *dev, struct deferred *deferred);

#endif
