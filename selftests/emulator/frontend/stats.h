/* SPDX-License-Identifier: GPL-2.0 */
/* The values of "emu stat". */
#ifndef EMU_STATS_H
#define EMU_STATS_H

#include "../device/device.h"

void stats_gather(struct stats *stats, const struct device *dev, int panel);

#endif
