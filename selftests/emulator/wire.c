// SPDX-License-Identifier: GPL-2.0
/* Wire framings: they turn bytes on the bus into commands, data and reads. */
#include "device.h"

/* Far past the datasheets, but real modules are run this fast. */
#define MAX_WRITE_HZ	80000000

static bool first_complaint(struct device *dev)
{
	bool first = !dev->complained;

	dev->complained = true;
	return first;
}

static bool listening(struct device *dev)
{
	if (!dev->powered || dev->in_reset) {
		if (first_complaint(dev))
			violation(dev, "a transfer while %s",
				  dev->powered ? "RESX is low" : "the supply is off");
		return false;
	}
	if (dev->spi_mode == 1 || dev->spi_mode == 2) {
		if (first_complaint(dev))
			violation(dev, "SPI mode %u; the chip needs mode 0 or 3", dev->spi_mode);
		return false;
	}
	return true;
}

static void check_clock(struct device *dev, const char *what, u32 limit)
{
	if (dev->hz > limit && first_complaint(dev))
		violation(dev, "a %s at %u Hz; the limit is %u Hz", what, dev->hz, limit);
}

u8 wire_4wire(struct device *dev, u8 mosi)
{
	const struct chip *chip = dev->spec.chip;
	u8 miso;

	if (!listening(dev))
		return 0;

	if (chip->decoder->read(dev, &miso)) {
		check_clock(dev, "read", chip->max_read_hz);
		return miso;
	}

	check_clock(dev, "write", MAX_WRITE_HZ);
	if (dev->dc)
		chip->decoder->data(dev, mosi);
	else
		chip->decoder->command(dev, mosi);
	return 0;
}
