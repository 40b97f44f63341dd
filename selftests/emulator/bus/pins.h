/* SPDX-License-Identifier: GPL-2.0 */
/* A device's supply, reset and other pins. */
#ifndef EMU_PINS_H
#define EMU_PINS_H

#include "../device/device.h"

void device_advance(struct device *dev, u64 time);
void device_set_backlight(struct device *dev, int panel, u32 duty);
void device_set_duty(struct device *dev, int pin, u32 duty);
void device_set_pin(struct device *dev, int pin, bool level);
void device_select(struct device *dev, bool selected, u32 spi_mode);
void device_reset(struct device *dev, enum reset_cause cause);

#endif
