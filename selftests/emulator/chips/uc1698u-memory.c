// SPDX-License-Identifier: GPL-2.0
/* UC1698u's window, address counter and pixel formats. */
#include "../device/report.h"
#include "../scan/ram.h"
#include "../scan/tear.h"
#include "uc1698u.h"

static bool in_window(const u8 *reg)
{
	return reg[UC_COLUMN] >= reg[UC_LEFT] && reg[UC_COLUMN] <= reg[UC_RIGHT] &&
	       reg[UC_ROW] >= reg[UC_TOP] && reg[UC_ROW] <= reg[UC_BOTTOM];
}

/* The window and the counter are written in any order, so they are checked only when used. */
static bool open_window(struct device *dev)
{
	const u8 *reg = dev->uc1698u->reg;

	if (dev->uc1698u->address_unset)
		violation(dev, "pixels came before CA and RA were set again after F8h or F9h");
	dev->uc1698u->address_unset = 0;
	if (!reg[UC_OUTSIDE] && !in_window(reg)) {
		violation(dev, "column %d, row %d is outside the window", reg[UC_COLUMN],
			  reg[UC_ROW]);
		return false;
	}
	tear_window(dev, reg[UC_TOP], reg[UC_BOTTOM]);
	return true;
}

/* Returns whether the counter wrapped. */
static bool step_axis(u8 *reg, bool rows)
{
	bool back = rows && reg[UC_COUNTING] & UC_COUNTING_UPWARDS;
	int low = reg[rows ? UC_TOP : UC_LEFT], high = reg[rows ? UC_BOTTOM : UC_RIGHT];
	u8 *counter = &reg[rows ? UC_ROW : UC_COLUMN];

	if (reg[UC_OUTSIDE]) {
		low = 0;
		high = (rows ? UC_ROWS : UC_COLUMNS) - 1;
	}
	if (*counter != (back ? low : high)) {
		*counter += back ? -1 : 1;
		return false;
	}
	if (!(reg[UC_COUNTING] & UC_COUNTING_WRAP))
		return false;
	*counter = back ? high : low;
	return true;
}

/* Widens the lowest @width of @bits to a level, by repeating them. */
static u32 level(u32 bits, int width)
{
	bits &= BIT(width) - 1;
	return (bits << width | bits) >> (2 * width - 6);
}

/* Returns a triplet in the order of its segments. */
static u32 unpack(const u8 *reg, u32 bits)
{
	int green = 6, blue = 5, red = 5;
	u32 pixel;

	if (reg[UC_FORMAT] == UC_FORMAT_12) {
		red = 4;
		green = reg[UC_ENABLE] & UC_ENABLE_GE ? 4 : 5;
		blue = 8 - green;
	}
	pixel = level(bits >> (green + blue), red) << 16 | level(bits >> blue, green) << 8 |
		level(bits, blue);
	return reg[UC_RGB] ? pixel : __builtin_bswap32(pixel) >> 8;
}

/* A cell of RAM is a pixel of the glass: a triplet, or one segment of it. */
static void store(struct device *dev, u32 pixel)
{
	const u8 *reg = dev->uc1698u->reg;
	int column = reg[UC_COLUMN];

	if (reg[UC_MAPPING] & UC_MAPPING_MX)
		column = UC_COLUMNS - 1 - column;
	if (!dev->spec.mono) {
		ram_write_pixel(dev, column, reg[UC_ROW], pixel);
		return;
	}
	for (int i = 0; i < 3; i++)
		ram_write_pixel(dev, 3 * column + i, reg[UC_ROW],
				(pixel >> (16 - 8 * i) & WHITE) * 0x010101);
}

/**
 * uc1698u_pixel_byte() - take the next byte with CD high
 * @dev: the device
 * @byte: the byte
 */
void uc1698u_pixel_byte(struct device *dev, u8 byte)
{
	struct uc1698u *c = dev->uc1698u;
	bool rows_first = c->reg[UC_COUNTING] & UC_COUNTING_ROWS_FIRST;

	if (!c->writing) {
		dev->count[WINDOWS]++;
		c->writing = true;
		c->usable = open_window(dev);
	}
	if (!c->unlogged++)
		c->began = dev->now;
	dev->count[PIXEL_BYTES]++;
	c->bits = c->bits << 8 | byte;
	c->bit_count += 8;
	if (c->bit_count < dev->bits_per_pixel)
		return;
	c->bit_count -= dev->bits_per_pixel;
	if (!c->usable)
		return;

	if (!c->reg[UC_OUTSIDE] || !in_window(c->reg))
		store(dev, unpack(c->reg, c->bits >> c->bit_count));
	if (step_axis(c->reg, rows_first))
		step_axis(c->reg, !rows_first);
}
