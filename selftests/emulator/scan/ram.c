// SPDX-License-Identifier: GPL-2.0
/* The frame memory. */
#include "ram.h"
#include "tear.h"

/**
 * ram_fill_with_noise() - give RAM its contents at power-on
 * @dev: the device
 */
void ram_fill_with_noise(struct device *dev)
{
	struct ram *ram = &dev->ram;
	u32 seed = ram->seed;

	for (int row = 0; row < dev->spec.rows; row++) {
		for (int x = 0; x < dev->spec.columns; x++)
			ram->pixel[row][x] = (next_noise(&seed) >> 10 & 0x3f3f3f) | RAM_UNWRITTEN;
		ram->version[row]++;
	}
	ram->seed = seed;
}

/**
 * ram_write_pixel() - write a pixel, and tell the tear detector
 * @dev: the device
 * @column: a column of RAM
 * @row: a row of RAM
 * @pixel: its 6-bit levels, as 0xRRGGBB
 */
void ram_write_pixel(struct device *dev, int column, int row, u32 pixel)
{
	u32 *cell = &dev->ram.pixel[row][column];

	tear_pixel(dev, column, row, *cell != pixel);
	if (*cell == pixel)
		return;
	*cell = pixel;
	dev->ram.update_open = true;
	dev->ram.version[row]++;
	dev->scan.still_frames = 0;
}
