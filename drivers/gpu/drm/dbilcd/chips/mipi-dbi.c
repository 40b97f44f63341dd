// SPDX-License-Identifier: GPL-2.0
/* Any chip that speaks DCS, started by the init file of a panel-mipi-dbi-spi node. */

#include "dcs.h"

static const struct dbilcd_chip_ops mipi_dbi_ops = {
	.protocol = &dbilcd_dcs,
};

const struct dbilcd_chip dbilcd_mipi_dbi = {
	.name = "mipi-dbi",
	.ops = &mipi_dbi_ops,
	.ram_width = DBILCD_MAX_WIDTH,
	.ram_height = DBILCD_MAX_WIDTH,
	.controls = {
		DBILCD_BASIC_CAPS,
		[DBILCD_WIRE_FORMAT] = { .choices = GENMASK(DBILCD_RGB666, DBILCD_RGB565) },
	},
	.clocking = { .porch_min = 2, .porch_max = 2, .porches_unknown = true },
	.unknown = true,
};
