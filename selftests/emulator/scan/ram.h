/* SPDX-License-Identifier: GPL-2.0 */
/* The frame memory. */
#ifndef EMU_RAM_H
#define EMU_RAM_H

#include "../device/device.h"

void ram_fill_with_noise(struct device *dev);
void ram_write_pixel(struct device *dev, int column, int row, u32 pixel);

#endif
