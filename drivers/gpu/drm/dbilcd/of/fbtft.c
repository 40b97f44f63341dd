// SPDX-License-Identifier: GPL-2.0
/*
 * Reading a node that was written for fbtft. That sends "init" or its own list,
 * then the address mode for "rotate" and "bgr", then the gamma curves, and
 * writes the picture from address 0, 0. The same is done here, so the node need
 * say nothing of the glass.
 */

#include <linux/property.h>

#include <video/mipi_display.h>

#include "chips/dcs.h"
#include "core/parse.h"
#include "fbtft.h"

#define ILI9325_BASE		0x61
#define ILI9325_BASE_REV	BIT(0)

/* What an ILI9325's directions and inversion are, unless "init" sets them. */
static const u8 ili9325_reset_values[] = {
	0x01, 2, 0x00, 0x00,
	0x60, 2, 0x27, 0x00,
	ILI9325_BASE, 2, 0x00, 0x00,
};

/* For fbtft, a number that is 0 is the same as none. */
static int dbilcd_fbtft_u32(const struct dbilcd_board *board, const char *name, u32 otherwise,
			    u32 *value)
{
	int ret;

	*value = 0;
	ret = dbilcd_of_u32(board->dev, board->dev->of_node, name, value);
	*value = *value ?: otherwise;

	return ret;
}

static int dbilcd_fbtft_size(const struct dbilcd_board *board, u32 *width, u32 *height)
{
	return dbilcd_fbtft_u32(board, "width", board->fbtft->width, width) ?:
	       dbilcd_fbtft_u32(board, "height", board->fbtft->height, height);
}

/**
 * dbilcd_fbtft_choose_chip() - decide how much can be assumed of the chip
 * @board: gets the chip, and the description of fbtft's driver
 *
 * Nodes borrow a compatible for other chips. That shows in an "init" list, or
 * in a size that the named chip does not have, and then only DCS is used.
 *
 * Return: 0, -ENODEV if this is not fbtft's node, or another negative errno; logged.
 */
int dbilcd_fbtft_choose_chip(struct dbilcd_board *board)
{
	struct device_node *np = board->dev->of_node;
	const struct dbilcd_chip *chip;
	u32 width, height;
	int ret;

	/* DRM drivers have some of these compatibles too, and -ENODEV leaves the node to them. */
	board->fbtft = np ? device_get_match_data(board->dev) : NULL;
	if (!board->fbtft)
		return -ENODEV;
	if (!of_property_present(np, "buswidth")) {
		dev_info(board->dev, "buswidth: is missing, so the node is not taken as fbtft's\n");
		return -ENODEV;
	}

	ret = dbilcd_fbtft_size(board, &width, &height);
	if (ret)
		return ret;

	chip = board->fbtft->chip;
	if (dbilcd_is_dcs(chip) && (of_property_present(np, "init") || width > chip->ram_width ||
				    height > chip->ram_height))
		chip = &dbilcd_mipi_dbi;
	board->chip = chip;

	return 0;
}

/**
 * dbilcd_fbtft_framing() - read "buswidth", "regwidth" and "startbyte"
 * @board: the controller
 * @framing: the result
 * @start_byte: gets the start byte, if the framing has one
 *
 * Return: 0 or a negative errno, logged.
 */
int dbilcd_fbtft_framing(struct dbilcd_board *board, const struct dbilcd_framing **framing,
			 u8 *start_byte)
{
	bool wide = board->chip->wide_registers;
	struct device *dev = board->dev;
	u32 bus, reg, start;
	int ret;

	ret = dbilcd_fbtft_u32(board, "buswidth", 0, &bus) ?:
	      dbilcd_fbtft_u32(board, "regwidth", wide ? 16 : 8, &reg) ?:
	      dbilcd_fbtft_u32(board, "startbyte", 0, &start);
	if (ret)
		return ret;

	if (bus != 8 && (bus != 9 || wide))
		return dbilcd_of_error(dev, "buswidth", "%u is not %s", bus, wide ? "8" : "8 or 9");
	if (reg != 8 && reg != 16)
		return dbilcd_of_error(dev, "regwidth", "%u is not 8 or 16", reg);
	if ((wide && reg != 16) || (bus == 9 && reg != 8))
		return dbilcd_of_error(dev, "regwidth", "%u does not go with this %s", reg,
				       wide ? "chip" : "buswidth");
	if (wide && (start & ~DBILCD_START_BYTE_ID) != DBILCD_START_BYTE)
		return dbilcd_of_error(dev, "startbyte", "%#x is not 0x70 or 0x74", start);
	if (!wide && start)
		return dbilcd_of_error(dev, "startbyte", "is supported only with the ili9325");
	if (!wide && bus == 8 && !dbilcd_pin_present(dev, "dc"))
		return dbilcd_of_error(dev, "dc-gpios", "is needed with a buswidth of 8");

	*start_byte = start;
	*framing = dbilcd_chip_framing(board->chip);
	if (!*framing)
		*framing = bus == 9 ? &dbilcd_nine_bit : reg == 16 ? &dbilcd_latch16 :
								     &dbilcd_four_wire;

	return 0;
}

/**
 * dbilcd_fbtft_reset_pin() - get the reset pin, on which fbtft's logical 1 is our 0
 * @board: the controller
 *
 * Return: 0 or a negative errno, logged.
 */
int dbilcd_fbtft_reset_pin(struct dbilcd_board *board)
{
	int ret = dbilcd_pin_get(board->dev, "reset", GPIOD_OUT_LOW, &board->reset);

	/* The first user of a shared pin has settled its polarity. */
	if (!ret && board->reset && !dbilcd_pin_shared(board->reset))
		gpiod_toggle_active_low(board->reset->desc);

	return ret;
}

/* Returns the number of quarter turns, 4 if fbtft would set no address mode, or an errno. */
static int dbilcd_fbtft_turns(const struct dbilcd_board *board)
{
	u32 rotate;
	int ret;

	ret = dbilcd_fbtft_u32(board, "rotate", 0, &rotate);
	if (ret)
		return ret;

	if (rotate % 90 == 0 && rotate <= 270)
		return rotate / 90;
	if (board->fbtft->odd == DBILCD_FBTFT_FAIL)
		return dbilcd_of_error(board->dev, "rotate", "%u is not 0, 90, 180 or 270", rotate);

	return board->fbtft->odd == DBILCD_FBTFT_ZERO ? 0 : ARRAY_SIZE(board->fbtft->madctl);
}

/* Replaces @table if the node has curves. */
static int dbilcd_fbtft_read_gamma(const struct dbilcd_board *board, u8 *table)
{
	const struct dbilcd_gamma_format *format = &board->fbtft->chip->gamma;
	unsigned int i, half = format->len / 2;
	u8 values[DBILCD_GAMMA_MAX_BYTES];
	struct dbilcd_reason why;
	const char *text;

	if (of_property_read_string(board->dev->of_node, "gamma", &text))
		return 0;
	if (dbilcd_hex_parse("gamma", text, values, format->len, &why))
		return dbilcd_of_error(board->dev, "gamma", "%s", why.text);

	for (i = 0; i < format->len; i++)
		table[i] = values[format->fbtft_order ?
				  i / half * half + format->fbtft_order[i % half] : i];

	return 0;
}

/* The curves become the last steps of the start-up list, and thereby a known chip's bank 0. */
static int dbilcd_fbtft_append_gamma(struct dbilcd_board *board)
{
	const struct dbilcd_fbtft *fbtft = board->fbtft;
	const struct dbilcd_gamma_format *format = &fbtft->chip->gamma;
	unsigned int i, len = format->len / format->parts;
	u8 table[DBILCD_GAMMA_MAX_BYTES], *bytes, *end;
	size_t size = board->sequence.len;
	int ret;

	memcpy(table, fbtft->gamma ?: format->nominal, format->len);
	ret = fbtft->sets_gamma ? dbilcd_fbtft_read_gamma(board, table) : 0;
	if (ret)
		return ret;

	bytes = devm_kmalloc(board->dev, size + format->len +
			     format->parts * sizeof(struct dbilcd_step), GFP_KERNEL);
	if (!bytes)
		return -ENOMEM;

	memcpy(bytes, board->sequence.bytes, size);
	end = bytes + size;
	for (i = 0; i < format->len; i++) {
		if (i % len == 0) {
			*end++ = format->commands[i / len];
			*end++ = len;
		}
		*end++ = table[i] & dbilcd_gamma_field(format, i);
	}
	board->sequence = (struct dbilcd_sequence){ bytes, end - bytes };

	return 0;
}

static int dbilcd_fbtft_list(struct dbilcd_board *board)
{
	bool own = of_property_present(board->dev->of_node, "init");
	const struct dbilcd_fbtft *fbtft = board->fbtft;
	int ret = 0;

	if (own) {
		board->sequence = board->chip->wide_registers ?
			(struct dbilcd_sequence)DBILCD_SEQUENCE(ili9325_reset_values) :
			(struct dbilcd_sequence){ };
		ret = dbilcd_of_append_cells(board, "init") ?: dbilcd_of_check_otp(board, "init");
	} else {
		board->sequence = fbtft->sequence.len ? fbtft->sequence : fbtft->chip->sequence;
	}

	/* A driver that ignores "gamma" has its curves in the list that "init" replaces. */
	if (!ret && (fbtft->sets_gamma || (!own && fbtft->chip->gamma.len)))
		ret = dbilcd_fbtft_append_gamma(board);

	return ret;
}

/**
 * dbilcd_fbtft_sequence() - make the start-up list, and set the address mode that follows it
 * @board: the controller
 * @glass: gets what those say about the panel
 *
 * Return: 0 or a negative errno, logged.
 */
int dbilcd_fbtft_sequence(struct dbilcd_board *board, struct dbilcd_glass *glass)
{
	/* As for fbtft, any value will do, even 0. */
	bool bgr = of_property_present(board->dev->of_node, "bgr");
	const struct dbilcd_fbtft *fbtft = board->fbtft;
	int ret, turns = dbilcd_fbtft_turns(board);
	u8 madctl;

	ret = turns < 0 ? turns : dbilcd_fbtft_list(board) ?: dbilcd_of_append_own_cells(board);
	if (ret)
		return ret;

	if (board->chip->wide_registers) {
		glass->bgr |= bgr;
		glass->invert |= !(dbilcd_sequence_param(&board->sequence, ILI9325_BASE, 1,
							 ILI9325_BASE_REV) & ILI9325_BASE_REV);
		return 0;
	}

	if (turns < ARRAY_SIZE(fbtft->madctl))
		madctl = fbtft->madctl[turns] ^ (bgr ? DBILCD_MADCTL_BGR : 0);
	else
		madctl = dbilcd_sequence_param(&board->sequence, MIPI_DCS_SET_ADDRESS_MODE, 0, 0);
	dbilcd_of_adopt_state(board, glass, madctl);

	return 0;
}

/**
 * dbilcd_fbtft_geometry() - work out where in the RAM fbtft puts the picture
 * @desc: the panel
 * @rotation: gets the turn that the chip's address mode does not make
 *
 * Return: 0 or a negative errno, logged.
 */
int dbilcd_fbtft_geometry(struct dbilcd_panel_desc *desc, u32 *rotation)
{
	const struct dbilcd_board *board = desc->board;
	const struct dbilcd_fbtft *fbtft = board->fbtft;
	const struct dbilcd_chip *chip = board->chip;
	int ret, turns = dbilcd_fbtft_turns(board);
	struct dbilcd_glass *glass = &desc->glass;
	bool far_x = false, far_y = false;
	u32 width, height;

	ret = turns < 0 ? turns : dbilcd_fbtft_size(board, &width, &height);
	if (ret)
		return ret;

	/* A list that exchanges rows and columns by itself has the node describe the result. */
	if (board->transposed && turns % 2 == 0)
		swap(width, height);

	glass->x = board->transposed ? fbtft->page_offset : fbtft->column_offset;
	glass->y = board->transposed ? fbtft->column_offset : fbtft->page_offset;
	if (width < chip->min_width || width > chip->ram_width - glass->x)
		return dbilcd_of_error(board->dev, "width", "%u does not fit the chip's %u columns",
				       width, chip->ram_width);
	if (height < chip->min_height || height > chip->ram_height - glass->y)
		return dbilcd_of_error(board->dev, "height", "%u does not fit the chip's %u rows",
				       height, chip->ram_height);

	*rotation = 0;
	if (chip->wide_registers) {
		/* fbtft has the ILI9325 count down from the corner at which the picture starts. */
		*rotation = (4 - turns) % 4 * 90;
		far_x = dbilcd_orientation(*rotation, false) & DBILCD_FLIP_X;
		far_y = dbilcd_orientation(*rotation, false) & DBILCD_FLIP_Y;
	} else if (fbtft->anchored) {
		far_x = board->madctl & DBILCD_MADCTL_MX;
		far_y = board->madctl & DBILCD_MADCTL_MY;
	}
	if (far_x && width < fbtft->chip->ram_width)
		glass->x = fbtft->chip->ram_width - width;
	if (far_y && height < fbtft->chip->ram_height)
		glass->y = fbtft->chip->ram_height - height;

	glass->width = width;
	glass->height = height;
	if (chip->unknown)
		glass->ram_rows = glass->y + height;

	return 0;
}
