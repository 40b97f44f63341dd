// SPDX-License-Identifier: GPL-2.0
/* The overlay blender. It works on the three channels of a pixel at once. */
#include "tft.h"

static u32 half(u32 pixel)
{
	return pixel >> 1 & 0x1f1f1f;
}

static u32 quarter(u32 pixel)
{
	return pixel >> 2 & 0x0f0f0f;
}

static u32 blend(u32 pixel, u32 below, int half_seconds)
{
	int code = (pixel >> 14 & 4) | (pixel >> 7 & 2) | (pixel & 1);
	u32 over = (pixel & 0x3e3e3e) | (pixel >> 5 & 0x010101);

	switch (code) {
	case 1:
		return quarter(over) + half(below) + quarter(below);
	case 2:
		return half(over) + half(below);
	case 3:
		return half(over) + quarter(over) + quarter(below);
	case 4:
		return over;
	case 5:
		return half_seconds & 1 ? below : over;
	case 6:
		return half_seconds & 2 ? below : over;
	default:
		return below;
	}
}

/* Returns the RAM row that @o has on a line, or -1. */
static int row_on(const struct tft_overlay *o, int panel, int y)
{
	if (o->panel != panel || y < o->first_line || y >= o->first_line + o->rows)
		return -1;
	return o->first_row + y - o->first_line;
}

/**
 * overlay_blend() - blend the overlays into a line
 * @dev: the device
 * @panel: the panel's index
 * @y: a line of the panel
 * @pixels: the line's pixels
 */
void overlay_blend(const struct device *dev, int panel, int y, u32 *pixels)
{
	const struct tft_settings *now = &dev->tft->now;
	const struct tft_panel *p = &now->panel[panel];

	for (int i = 0; i < TFT_OVERLAYS; i++) {
		int row = row_on(&now->overlay[i], panel, y);

		for (int x = 0; row >= 0 && x < p->columns; x++) {
			u32 pixel = dev->ram.pixel[row][p->first_column + x];

			pixels[x] = blend(pixel, pixels[x], dev->tft->run.blink) |
				    (pixel & RAM_UNWRITTEN);
		}
	}
}

/**
 * overlay_version() - detect changes to the overlays on a line
 * @dev: the device
 * @panel: the panel's index
 * @y: a line of the panel
 *
 * Return: a number that grows whenever their RAM changes.
 */
u32 overlay_version(const struct device *dev, int panel, int y)
{
	u32 version = 0;

	for (int i = 0; i < TFT_OVERLAYS; i++) {
		int row = row_on(&dev->tft->now.overlay[i], panel, y);

		if (row >= 0)
			version += dev->ram.version[row] + dev->tft->run.blink;
	}
	return version;
}
