// SPDX-License-Identifier: GPL-2.0
/* ILI9325's window, address counter, pixel formats and shrinking. */
#include "../scan/ram.h"
#include "../scan/tear.h"
#include "ili9325.h"

/* SS acts on the way into RAM. Modules are wired to be upright with it set. */
static int ram_column(const struct ili9325 *c)
{
	return c->reg[R_OUTPUT] & OUTPUT_SS ? c->x : 239 - c->x;
}

/* The window and the counter are written in any order, so they are checked only when used. */
static bool open_window(struct device *dev)
{
	struct ili9325 *c = dev->ili9325;
	const u16 *reg = c->reg;

	if (!ili9325_require(dev, !(reg[R_POWER] & POWER_SLEEP), "RAM takes no writes in sleep"))
		return false;
	if (reg[R_ENTRY] & ENTRY_ORG) {
		ili9325_require(dev, !reg[R_X] && !reg[R_Y], "with ORG, R20h and R21h must be 0");
		c->x = reg[reg[R_ENTRY] & ENTRY_X_UP ? R_LEFT : R_RIGHT];
		c->y = reg[reg[R_ENTRY] & ENTRY_Y_UP ? R_TOP : R_BOTTOM];
	}
	if (!ili9325_require(dev, c->x >= reg[R_LEFT] && c->x <= reg[R_RIGHT] &&
			     c->y >= reg[R_TOP] && c->y <= reg[R_BOTTOM],
			     "the address is outside the window"))
		return false;
	ili9325_require(dev, reg[R_RIGHT] - reg[R_LEFT] >= 4 && reg[R_BOTTOM] > reg[R_TOP],
			"the window is smaller than 5x2");

	c->source = (struct shrink_position){};
	tear_window(dev, reg[R_TOP], reg[R_BOTTOM]);
	return true;
}

/* Returns whether the counter wrapped. */
static bool count(int *counter, bool up, int low, int high)
{
	bool wraps = *counter == (up ? high : low);

	*counter = wraps ? (up ? low : high) : *counter + (up ? 1 : -1);
	return wraps;
}

static bool step_axis(struct ili9325 *c, bool vertical)
{
	const u16 *reg = c->reg;

	return vertical ? count(&c->y, reg[R_ENTRY] & ENTRY_Y_UP, reg[R_TOP], reg[R_BOTTOM]) :
			  count(&c->x, reg[R_ENTRY] & ENTRY_X_UP, reg[R_LEFT], reg[R_RIGHT]);
}

/* RCH belongs to RAM's columns and RCV to its rows, whichever of them runs faster. */
static bool shrink_passes(struct ili9325 *c, bool vertical)
{
	const u16 *reg = c->reg;
	int size[] = { reg[R_RIGHT] - reg[R_LEFT] + 1, reg[R_BOTTOM] - reg[R_TOP] + 1 };
	int remainder[] = { reg[R_RESIZE] >> 4 & 3, reg[R_RESIZE] >> 8 };
	const struct shrink shrink = {
		.n = (reg[R_RESIZE] & 3) + 1,
		.column_remainder = remainder[vertical],
		.row_remainder = remainder[!vertical],
	};

	return shrink_keeps(&shrink, &c->source, size[vertical], size[!vertical]);
}

static u32 from_rgb565(u32 bits)
{
	u32 ends = (bits & 0xf800) << 5 | (bits & 0x1f);

	return ends << 1 | (ends >> 4 & 0x010001) | (bits & 0x07e0) << 3;
}

/**
 * ili9325_pixel_byte() - take the next byte of a write to R22h
 * @dev: the device
 * @byte: the byte
 */
void ili9325_pixel_byte(struct device *dev, u8 byte)
{
	struct ili9325 *c = dev->ili9325;
	u16 entry = c->reg[R_ENTRY];
	bool vertical = entry & ENTRY_AM;
	u32 pixel;

	if (!c->writing) {
		dev->count[WINDOWS]++;
		c->writing = true;
		c->window_usable = open_window(dev);
	}
	if (!c->unlogged++)
		c->began = dev->now;
	dev->count[PIXEL_BYTES]++;
	c->bits = c->bits << 8 | byte;
	if (++c->bytes < (entry & ENTRY_TRI ? 3 : 2))
		return;
	c->bytes = 0;
	if (!c->window_usable)
		return;
	if (c->reg[R_RESIZE] && !shrink_passes(c, vertical)) {
		dev->count[DROPPED_PIXELS]++;
		return;
	}

	pixel = entry & ENTRY_TRI ? c->bits >> 2 & 0x3f3f3f : from_rgb565(c->bits);
	if (entry & ENTRY_BGR)
		pixel = __builtin_bswap32(pixel) >> 8;
	ram_write_pixel(dev, ram_column(c), c->y, pixel);
	if (step_axis(c, vertical))
		step_axis(c, !vertical);
}

/**
 * ili9325_read_pixel() - read RAM at the address counter
 * @dev: the device
 *
 * Return: the pixel as RGB565.
 */
u16 ili9325_read_pixel(struct device *dev)
{
	const struct ili9325 *c = dev->ili9325;
	u32 pixel = dev->ram.pixel[c->y][ram_column(c)];

	ili9325_require(dev, !(c->reg[R_ENTRY] & ENTRY_ORG), "reading RAM needs ORG 0");
	return (pixel >> 6 & 0xf800) | (pixel >> 3 & 0x07e0) | (pixel >> 1 & 0x1f);
}
