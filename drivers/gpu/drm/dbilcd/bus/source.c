// SPDX-License-Identifier: GPL-2.0
/*
 * Holding up the SPI host's source clock. A Raspberry Pi's firmware lowers it
 * while the CPU idles, and the host keeps the divider that it chose for the full rate.
 */

#include <linux/clk.h>

#include "bus.h"

/**
 * dbilcd_bus_hold_source() - keep the source clock at its full rate, or let it go
 * @bus: the link; without a "clocks" property, nothing happens
 * @hold: which
 */
void dbilcd_bus_hold_source(struct dbilcd_bus *bus, bool hold)
{
	int ret;

	if (!bus->source || hold == bus->source_held)
		return;

	ret = clk_set_min_rate(bus->source, hold ? bus->source_hz : 0);
	if (ret && hold) {
		dev_warn(&bus->spi->dev, "clocks: error %d in asking for %lu Hz, so it is not used\n",
			 ret, bus->source_hz);
		bus->source = NULL;
	}
	bus->source_held = hold && !ret;
}

/**
 * dbilcd_bus_get_source() - get the source clock, if the node names it
 * @bus: the link
 *
 * Return: 0 or a negative errno, logged.
 */
int dbilcd_bus_get_source(struct dbilcd_bus *bus)
{
	struct device *dev = &bus->spi->dev;
	struct clk *host;

	bus->source = devm_clk_get_optional(dev, NULL);
	if (IS_ERR(bus->source))
		return dev_err_probe(dev, PTR_ERR(bus->source), "clocks: cannot get the clock\n");
	if (!bus->source)
		return 0;

	/* The firmware's clock rounds every rate down to its minimum, so ask the host first. */
	host = clk_get(bus->spi->controller->dev.parent, NULL);
	if (IS_ERR(host)) {
		bus->source_hz = max(clk_round_rate(bus->source, LONG_MAX), 0L);
		return 0;
	}

	bus->source_hz = clk_get_rate(host);
	clk_put(host);

	return 0;
}
