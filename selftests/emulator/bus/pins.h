/* SPDX-License-Identifier: GPL-2.0 */
/* A device's supply, reset and other pins. */
#ifndef EMU_PINS_H
#define EMU_PINS_H

#include "../device/device.h"

/* Lets time pass, up to and including @time. */
void device_advance(struct device *dev, u64 time);

/* One of the board's pins is driven; it need not be wired to this device. */
void device_set_pin(struct device *dev, int pin, bool level);

/* Chip select is asserted or released, with the clock in @spi_mode. */
void device_select(struct device *dev, bool selected, u32 spi_mode);

/* Returns the registers to their initial values, and stops the scan. */
void device_reset(struct device *dev, enum reset_cause cause);

#endif
