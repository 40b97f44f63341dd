/* SPDX-License-Identifier: GPL-2.0 */
/* A touch controller's plates, its interrupt pin and its end of the bus. */
#ifndef EMU_TOUCH_H
#define EMU_TOUCH_H

#include "../device/device.h"

void touch_update(struct device *dev);
void touch_press(struct device *dev, int x, int y);
void touch_release(struct device *dev);
u8 touch_exchange(struct device *dev, u16 mosi, int bits);

#endif
