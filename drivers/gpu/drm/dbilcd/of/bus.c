// SPDX-License-Identifier: GPL-2.0
/* The device tree's account of the wires. */

#include "of.h"

#define DBILCD_START_BYTE	0x70
#define DBILCD_START_BYTE_ID	BIT(2)

static int dbilcd_of_framing(struct dbilcd *lcd, const struct dbilcd_framing **framing)
{
	struct device_node *np = lcd->dev->of_node;
	bool dc = dbilcd_pin_present(lcd->dev, "dc"), latch;
	u32 start = DBILCD_START_BYTE;
	struct device *dev = lcd->dev;
	int ret;

	ret = dbilcd_of_flag(dev, np, DBILCD_PREFIX "latch16", &latch) ?:
	      dbilcd_of_u32(dev, np, DBILCD_PREFIX "start-byte", &start);
	if (ret)
		return ret;

	*framing = lcd->chip->protocol->framing;
	if (*framing && latch)
		return dbilcd_of_error(dev, DBILCD_PREFIX "latch16", "is not supported with the %s",
				       lcd->chip->name);
	if (*framing == &dbilcd_start_byte && dc)
		return dbilcd_of_error(dev, "dc-gpios", "the %s has no such pin on SPI",
				       lcd->chip->name);
	if (*framing == &dbilcd_commands_only && !dc)
		return dbilcd_of_error(dev, "dc-gpios", "is needed with the %s", lcd->chip->name);
	if (latch && !dc)
		return dbilcd_of_error(dev, "dc-gpios", "is needed with " DBILCD_PREFIX "latch16");
	if ((start & ~DBILCD_START_BYTE_ID) != DBILCD_START_BYTE)
		return dbilcd_of_error(dev, DBILCD_PREFIX "start-byte", "%#x is not 0x70 or 0x74",
				       start);

	lcd->bus.start = start;
	if (!*framing)
		*framing = latch ? &dbilcd_latch16 : dc ? &dbilcd_four_wire : &dbilcd_nine_bit;

	return 0;
}

/**
 * dbilcd_of_read_bus() - set up the link and the reset pin
 * @lcd: the controller
 * @spi: its device
 *
 * Return: 0 or a negative errno, logged.
 */
int dbilcd_of_read_bus(struct dbilcd *lcd, struct spi_device *spi)
{
	const struct dbilcd_protocol *protocol = lcd->chip->protocol;
	const struct dbilcd_framing *framing;
	bool tied, boot_on;
	int ret;

	ret = dbilcd_of_framing(lcd, &framing) ?: dbilcd_bus_init(&lcd->bus, spi, framing) ?:
	      dbilcd_pin_get(lcd->dev, "reset", GPIOD_OUT_HIGH, &lcd->reset);
	if (ret)
		return ret;

	ret = dbilcd_of_flag(lcd->dev, lcd->dev->of_node, DBILCD_PREFIX "boot-on", &boot_on);
	if (ret)
		return ret;
	if (boot_on)
		lcd->standby.state = DBILCD_STANDBY_BOOT_ON;

	lcd->bus.cost.window_messages = protocol->window_messages;
	lcd->bus.cost.window_bytes = protocol->window_bytes;

	/* Modules whose chip select is tied low need mode 3, and a read would never end there. */
	tied = (spi->mode & SPI_MODE_X_MASK) == SPI_MODE_3 && framing != &dbilcd_start_byte;
	lcd->write_only = tied || !framing->read ||
			  of_property_present(lcd->dev->of_node, "write-only") ||
			  (spi->mode & SPI_NO_RX) ||
			  (spi->controller->flags & SPI_CONTROLLER_NO_RX);

	/* A chip that is always selected must not be clocked while its supply is off. */
	if (tied && of_property_present(lcd->dev->of_node, "power-supply"))
		return 0;

	return dbilcd_bus_measure(&lcd->bus);
}
