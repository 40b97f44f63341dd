/* SPDX-License-Identifier: GPL-2.0 */
/* Wire framings: they turn bits on the bus into commands, data and reads. */
#ifndef EMU_WIRE_H
#define EMU_WIRE_H

#include "../device/device.h"

/* A transfer in the order of its bits, as words of 8 or 9. */
struct transfer {
	u16 *words;
	u32 len, sent, hz;
	int bits;
	u64 start;
};

bool wire_is_dcs_read(u8 code);
u8 wire_dbi(struct device *dev, u16 mosi, int bits);
u8 wire_start_byte(struct device *dev, u16 mosi, int bits);
void wire_deselect(struct device *dev);
bool wire_carries_pixels(const struct device *dev, const struct transfer *t);

#endif
