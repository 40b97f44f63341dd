// SPDX-License-Identifier: GPL-2.0
/* Any chip that speaks DCS, started by the init file of a panel-mipi-dbi-spi node. */

#include "dcs.h"

const struct dbilcd_chip dbilcd_mipi_dbi = {
	.name = "mipi-dbi",
	.protocol = &dbilcd_dcs,
	.ram_width = DBILCD_MAX_WIDTH,
	.ram_height = DBILCD_MAX_WIDTH,
	.offers = {
		DBILCD_BASIC_OFFERS,
		[DBILCD_WIRE_FORMAT] = { .choices = GENMASK(DBILCD_RGB666, DBILCD_RGB565) },
	},
	.clocking = { .porch_min = 2, .porch_max = 2 },
	.unknown = true,
};
