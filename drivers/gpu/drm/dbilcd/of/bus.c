// SPDX-License-Identifier: GPL-2.0
/* The device tree's account of the wires. */

#include "fbtft.h"

static int dbilcd_of_framing(struct dbilcd_board *board, const struct dbilcd_framing **framing,
			     u8 *start_byte)
{
	struct device_node *np = board->dev->of_node;
	bool dc = dbilcd_pin_present(board->dev, "dc"), latch;
	u32 start = DBILCD_START_BYTE;
	struct device *dev = board->dev;
	int ret;

	if (board->fbtft)
		return dbilcd_fbtft_framing(board, framing, start_byte);

	ret = dbilcd_of_flag(dev, np, DBILCD_PREFIX "latch16", &latch) ?:
	      dbilcd_of_u32(dev, np, DBILCD_PREFIX "start-byte", &start);
	if (ret)
		return ret;

	*framing = dbilcd_chip_framing(board->chip);
	if (*framing && latch)
		return dbilcd_of_error(dev, DBILCD_PREFIX "latch16", "is not supported with the %s",
				       board->chip->name);
	if (*framing == &dbilcd_start_byte && dc)
		return dbilcd_of_error(dev, "dc-gpios", "the %s has no such pin on SPI",
				       board->chip->name);
	if (*framing == &dbilcd_commands_only && !dc)
		return dbilcd_of_error(dev, "dc-gpios", "is needed with the %s", board->chip->name);
	if (latch && !dc)
		return dbilcd_of_error(dev, "dc-gpios", "is needed with " DBILCD_PREFIX "latch16");
	if ((start & ~DBILCD_START_BYTE_ID) != DBILCD_START_BYTE)
		return dbilcd_of_error(dev, DBILCD_PREFIX "start-byte", "%#x is not 0x70 or 0x74",
				       start);

	*start_byte = start;
	if (!*framing)
		*framing = latch ? &dbilcd_latch16 : dc ? &dbilcd_four_wire : &dbilcd_nine_bit;

	return 0;
}

/**
 * dbilcd_of_read_bus() - set up the link and the reset pin
 * @board: the controller
 * @bus: the result
 * @spi: its device
 *
 * Return: 0 or a negative errno, logged.
 */
int dbilcd_of_read_bus(struct dbilcd_board *board, struct dbilcd_bus *bus, struct spi_device *spi)
{
	const struct dbilcd_framing *framing;
	struct device *dev = board->dev;
	bool tied;
	u8 start;
	int ret;

	ret = dbilcd_of_framing(board, &framing, &start) ?:
	      dbilcd_bus_init(bus, spi, framing, start) ?:
	      (board->fbtft ? dbilcd_fbtft_reset_pin(board) :
			      dbilcd_pin_get(dev, "reset", GPIOD_OUT_HIGH, &board->reset)) ?:
	      dbilcd_of_flag(dev, dev->of_node, DBILCD_PREFIX "boot-on", &board->boot_on);
	if (ret)
		return ret;

	/* Modules whose chip select is tied low need mode 3, and a read would never end there. */
	tied = (spi->mode & SPI_MODE_X_MASK) == SPI_MODE_3 && framing != &dbilcd_start_byte;
	board->write_only = tied || !framing->read ||
			  of_property_present(board->dev->of_node, "write-only") ||
			  (spi->mode & SPI_NO_RX) ||
			  (spi->controller->flags & SPI_CONTROLLER_NO_RX);

	/* A chip that is always selected must not be clocked while its supply is off. */
	if (tied && of_property_present(board->dev->of_node, "power-supply"))
		return 0;

	return dbilcd_bus_measure(bus);
}
