// SPDX-License-Identifier: GPL-2.0
/* A touch controller's plates, its interrupt pin and its end of the bus. */
#include "../device/report.h"
#include "touch.h"

/* The plates reach past the glass. These are its edges, as Waveshare calibrates its 3.5". */
#define X_FIRST	270
#define X_LAST	3880
#define Y_FIRST	230
#define Y_LAST	3940

/**
 * touch_update() - let the interrupt pin follow the chip
 * @dev: a touch controller
 */
void touch_update(struct device *dev)
{
	struct touch *t = &dev->touch;
	bool low = dev->spec.chip->touch->update(dev);

	if (low != t->low && t->watch & (low ? RIG_EDGE_FALLING : RIG_EDGE_RISING))
		t->pending = true;
	t->low = low;
}

static int reading(const struct panel_spec *glass, int x, int y, enum direction grows,
		   int first, int last)
{
	int size = direction_is_vertical(grows) ? glass->height : glass->width;
	int pixel = direction_is_vertical(grows) ? y : x;

	if (grows == GROWS_LEFT || grows == GROWS_UP)
		pixel = size - 1 - pixel;
	return first + (last - first) * (2 * pixel + 1) / (2 * size);
}

/**
 * touch_press() - put the pen on the middle of a pixel, or move it there
 * @dev: a touch controller
 * @x: the column of the unrotated glass
 * @y: the line
 */
void touch_press(struct device *dev, int x, int y)
{
	struct touch *t = &dev->touch;
	const struct panel_spec *glass = t->display->glass->spec;

	t->x = reading(glass, x, y, dev->spec.x_grows, X_FIRST, X_LAST);
	t->y = reading(glass, x, y, dev->spec.y_grows, Y_FIRST, Y_LAST);
	t->pressed = true;
	log_bus(dev, dev->now, "pen at %d,%d reads %d,%d", x, y, t->x, t->y);
	touch_update(dev);
}

/**
 * touch_release() - lift the pen
 * @dev: a touch controller
 */
void touch_release(struct device *dev)
{
	dev->touch.pressed = false;
	log_bus(dev, dev->now, "pen up");
	touch_update(dev);
}

/**
 * touch_exchange() - take a byte, if the chip can follow the clock
 * @dev: a touch controller
 * @mosi: the word on MOSI
 * @bits: its width, 8 or 9
 *
 * Return: the byte on MISO.
 */
u8 touch_exchange(struct device *dev, u16 mosi, int bits)
{
	const struct touch_chip *chip = dev->spec.chip->touch;
	u8 miso;

	if (bits != 8 || dev->spi_mode || dev->hz > chip->max_hz) {
		if (!dev->violation_reported)
			violation(dev,
				  "%d-bit words in SPI mode %u at %u Hz; the chip needs 8 bits, mode 0 and at most %u Hz",
				  bits, dev->spi_mode, dev->hz, chip->max_hz);
		dev->violation_reported = true;
		return 0;
	}
	miso = chip->exchange(dev, mosi);
	dev->touch.byte++;
	touch_update(dev);
	return miso;
}
