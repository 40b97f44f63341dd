// SPDX-License-Identifier: GPL-2.0
/* DCS windows, the address pointer and pixel formats. */
#include "../scan/ram.h"
#include "../scan/tear.h"
#include "dcs.h"

/**
 * dcs_columns() - count the addresses in a row of RAM
 * @dev: the device
 *
 * Return: their number.
 */
int dcs_columns(const struct device *dev)
{
	int word = dev->spec.chip->dcs->word_pixels;

	return word ? dev->spec.columns / word : dev->spec.columns;
}

static int x_limit(const struct device *dev)
{
	return (dev->dcs->access.madctl & MADCTL_MV ? dev->spec.rows : dcs_columns(dev)) - 1;
}

static int y_limit(const struct device *dev)
{
	return (dev->dcs->access.madctl & MADCTL_MV ? dcs_columns(dev) : dev->spec.rows) - 1;
}

/* Returns whether the address is inside RAM. */
static bool locate(const struct device *dev, int x, int y, int *column, int *row)
{
	u8 madctl = dev->dcs->access.madctl;

	*column = madctl & MADCTL_MV ? y : x;
	*row = madctl & MADCTL_MV ? x : y;
	if (*column >= dcs_columns(dev) || *row >= dev->spec.rows)
		return false;
	if (madctl & MADCTL_MX)
		*column = dcs_columns(dev) - 1 - *column;
	if (madctl & MADCTL_MY)
		*row = dev->spec.rows - 1 - *row;
	return true;
}

static void step_pointer(struct dcs *d)
{
	if (d->x++ < d->right)
		return;
	d->x = d->left;
	if (d->y++ < d->bottom)
		return;
	d->y = d->top;
	d->full = !d->access.wrap;
}

/**
 * dcs_set_address() - run 2Ah or 2Bh
 * @dev: the device
 */
void dcs_set_address(struct device *dev)
{
	struct dcs *d = dev->dcs;
	const u8 *range = d->reg[d->cmd->code];
	bool columns = d->cmd->code == DCS_CASET;

	dev->count[ADDRESS_COMMANDS]++;
	dev->dpi.stored = false;
	if (be16(range) != (columns ? d->left : d->top) ||
	    be16(range + 2) != (columns ? d->right : d->bottom))
		d->window_valid = false;
}

/* The limits depend on MADCTL, so they are checked only when the window is used. */
static void open_window(struct device *dev)
{
	struct dcs *d = dev->dcs;

	d->left = be16(d->reg[DCS_CASET]);
	d->right = be16(d->reg[DCS_CASET] + 2);
	d->top = be16(d->reg[DCS_PASET]);
	d->bottom = be16(d->reg[DCS_PASET] + 2);
	if (dcs_in_range(dev, "the last column", d->right, 0, x_limit(dev)))
		dcs_in_range(dev, "the last page", d->bottom, 0, y_limit(dev));
	if (dev->spec.chip->dcs->clamps_window) {
		d->right = MIN(d->right, x_limit(dev));
		d->bottom = MIN(d->bottom, y_limit(dev));
	}
	d->x = d->left;
	d->y = d->top;
	d->source = (struct shrink_position){};
	d->full = false;
	d->window_valid = true;
}

static void begin_pixels(struct device *dev)
{
	dev->count[WINDOWS]++;
	if (dev->spec.bus == BUS_LATCH16 && !dev->scrambled)
		dcs_require(dev, dev->bits_per_pixel == 16, "the latch carries only 16-bit pixels");
	dev->dcs->phase = DCS_PIXELS;
	dev->dcs->bit_count = 0;
	dev->dcs->skip_row = false;
}

/**
 * dcs_write_start() - run 2Ch
 * @dev: the device
 */
void dcs_write_start(struct device *dev)
{
	struct dcs *d = dev->dcs;
	int column, first, last;

	open_window(dev);
	begin_pixels(dev);
	if (locate(dev, d->left, d->top, &column, &first) &&
	    locate(dev, MIN(d->right, x_limit(dev)), MIN(d->bottom, y_limit(dev)), &column, &last))
		tear_window(dev, MIN(first, last), MAX(first, last));
}

static void check_pointer(struct device *dev)
{
	dcs_require(dev, dev->dcs->window_valid, "the pointer has not been set in this window");
}

/**
 * dcs_write_continue() - run 3Ch
 * @dev: the device
 */
void dcs_write_continue(struct device *dev)
{
	const struct dcs_chip *chip = dev->spec.chip->dcs;
	struct dcs *d = dev->dcs;

	check_pointer(dev);
	dcs_require(dev, d->awake || !chip->continue_needs_awake, "not available in sleep");
	begin_pixels(dev);
	d->skip_row = chip->continue_skips_row && d->x == d->right;
}

static void begin_read(struct device *dev)
{
	dcs_require(dev, dev->bits_per_pixel == 18 || !dev->spec.chip->dcs->read_needs_18_bits,
		    "reading RAM needs the 18-bit pixel format");
	dev->dcs->phase = DCS_RAM_REPLY;
}

/**
 * dcs_read_start() - run 2Eh
 * @dev: the device
 */
void dcs_read_start(struct device *dev)
{
	open_window(dev);
	begin_read(dev);
}

/**
 * dcs_read_continue() - run 3Eh
 * @dev: the device
 */
void dcs_read_continue(struct device *dev)
{
	check_pointer(dev);
	begin_read(dev);
}

/**
 * dcs_ram_byte() - continue a memory read: dummy clocks, then three bytes a pixel
 * @dev: the device
 *
 * Return: the next byte.
 */
u8 dcs_ram_byte(struct device *dev)
{
	struct dcs *d = dev->dcs;
	int channel, column, row;
	u32 pixel = 0;

	if (!d->count++)
		return 0;
	channel = (d->count - 2) % 3;
	if (locate(dev, d->x, d->y, &column, &row))
		pixel = dev->ram.pixel[row][column];
	if (channel == 2)
		step_pointer(d);
	/* The ninth clock moves only a zero into the next byte. */
	return (pixel >> (16 - 8 * channel) & 63) << (2 - dev->spec.chip->dcs->nine_dummy_clocks);
}

static u32 five_to_six(enum low_bit rule, u32 value, u32 green)
{
	switch (rule) {
	case LOW_ZERO:
		return value << 1;
	case LOW_ONE:
		return value << 1 | 1;
	case LOW_GREEN:
		return value << 1 | (green & 1);
	case LOW_ZERO_BUT_FULL:
		return value << 1 | (value == 31);
	case LOW_ONE_BUT_ZERO:
		return value << 1 | (value != 0);
	case LOW_GREEN_IF_EQUAL:
		if (value == green >> 1)
			return green;
		break;
	case LOW_TOP:
		break;
	}
	return value << 1 | value >> 4;
}

static u32 from_rgb565(const struct dcs_access *access, u32 bits)
{
	u32 red = bits >> 11 & 31, green = bits >> 5 & 63, blue = bits & 31;
	const u8 *table = access->color_table;

	if (table)
		return (table[red] << 16 | table[32 + green] << 8 | table[96 + blue]) & 0x3f3f3f;
	return five_to_six(access->low_bit, red, green) << 16 | green << 8 |
	       five_to_six(access->low_bit, blue, green);
}

static u32 from_rgb444(u32 bits)
{
	u32 spread = (bits & 0xf00) << 8 | (bits & 0xf0) << 4 | (bits & 0xf);

	return spread << 2 | (spread >> 2 & 0x030303);
}

static u32 from_rgb111(u32 bits)
{
	return ((bits & 4) << 14 | (bits & 2) << 7 | (bits & 1)) * WHITE;
}

static void store_pixel(struct device *dev, u32 pixel)
{
	struct dcs *d = dev->dcs;
	int column, row;

	if (d->full || d->access.blocked)
		return;
	if (d->access.shrink.n > 1 &&
	    !shrink_keeps(&d->access.shrink, &d->source, d->right - d->left + 1,
			  d->bottom - d->top + 1)) {
		dev->count[DROPPED_PIXELS]++;
		return;
	}
	if (locate(dev, d->x, d->y + d->skip_row, &column, &row))
		ram_write_pixel(dev, column, row, pixel);
	d->skip_row = false;
	step_pointer(d);
}

static void take_word_byte(struct device *dev, u8 byte, int pixels)
{
	struct dcs *d = dev->dcs;
	int column, row;

	d->bits = d->bits << 8 | byte;
	d->bit_count = (d->bit_count + 8) % pixels;
	if (d->bit_count)
		return;
	for (int i = 0; i < pixels && locate(dev, d->x, d->y, &column, &row); i++)
		ram_write_pixel(dev, column * pixels + i, row,
				d->bits & BIT(pixels - 1 - i) ? 0x3f3f3f : 0);
	step_pointer(d);
}

/**
 * dcs_pixel_byte() - take the next byte of a memory write
 * @dev: the device
 * @byte: the byte
 */
void dcs_pixel_byte(struct device *dev, u8 byte)
{
	int size = dev->bits_per_pixel == 18 ? 24 : dev->bits_per_pixel;
	struct dcs *d = dev->dcs;

	dev->count[PIXEL_BYTES]++;
	d->count++;
	if (size == 1) {
		take_word_byte(dev, byte, dev->spec.chip->dcs->word_pixels);
		return;
	}
	if (size == 3) {
		store_pixel(dev, from_rgb111(byte >> 3));
		store_pixel(dev, from_rgb111(byte));
		return;
	}
	d->bits = d->bits << 8 | byte;
	d->bit_count += 8;
	if (d->bit_count < size)
		return;
	d->bit_count -= size;

	if (size == 16)
		store_pixel(dev, from_rgb565(&d->access, d->bits));
	else if (size == 12)
		store_pixel(dev, from_rgb444(d->bits >> d->bit_count));
	else
		store_pixel(dev, d->bits >> 2 & 0x3f3f3f);
}

/**
 * dcs_dpi_pixel() - convert a pixel of the DPI host's frame
 * @dev: the device
 * @index: its place in the frame, row by row
 *
 * Return: the pixel as RAM holds it.
 */
u32 dcs_dpi_pixel(const struct device *dev, int index)
{
	u32 bits = dev->dpi.pixels[index];

	if (dev->dpi.frame.bus_width == 16)
		return from_rgb565(&dev->dcs->access, bits);
	return (bits << 4 & 0x3f0000) | (bits << 2 & 0x3f00) | (bits & 0x3f);
}

/**
 * dcs_store_frame() - write the DPI host's frame to RAM, from the window's start to its end
 * @dev: the device
 */
void dcs_store_frame(struct device *dev)
{
	const u8 *columns = dev->dcs->reg[DCS_CASET], *pages = dev->dcs->reg[DCS_PASET];
	int count = dev->dpi.frame.hactive * dev->dpi.frame.vactive;
	int width = be16(columns + 2) - be16(columns) + 1;
	int column, row;

	for (int i = 0; i < count && be16(pages) + i / width <= be16(pages + 2); i++)
		if (locate(dev, be16(columns) + i % width, be16(pages) + i / width, &column, &row))
			ram_write_pixel(dev, column, row, dcs_dpi_pixel(dev, i));
}
