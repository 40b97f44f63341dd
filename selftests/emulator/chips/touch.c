// SPDX-License-Identifier: GPL-2.0
/* A second device on the bus, which only has to be served. */
#include "../device/device.h"
#include "chips.h"

static u8 exchange(struct device *dev, u16 mosi, int bits)
{
	return 0x5a;
}

const struct chip chip_touch = {
	.name = "touch",
	.exchange = exchange,
};
