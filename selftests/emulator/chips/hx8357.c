// SPDX-License-Identifier: GPL-2.0
/* Stands for any DCS chip without a model: the standard commands, on the RAM of a Himax HX8357. */
#include "../bus/wire.h"
#include "../dcs/dcs.h"
#include "chips.h"

#define PORCH	4

static void configure(struct device *dev, struct frame *frame, struct output *output,
		      struct dcs_access *access)
{
	access->wrap = true;
	access->low_bit = LOW_TOP;

	frame->front = PORCH;
	frame->back = PORCH;
	frame->line_ps = SEC * 1000 / 60 / (frame->active + 2 * PORCH);
	output->blank_level = WHITE;
	gamma_identity(output->gamma);
}

static const struct dcs_command commands[] = {
	{ DCS_GAMSET, "GAMSET", 1, "\x01" },
	{}
};

static const struct dcs_chip dcs = {
	.commands = commands,
	.lenient = true,
	.id = { 0x00, 0x80, 0x00 },
	.formats = BIT(3) | BIT(5) | BIT(6),
	.gamma_commands = "",
	.slpin_to_slpout = 120 * MSEC,
	.reports_scroll = true,
	.configure = configure,
};

const struct chip chip_hx8357 = {
	.name = "hx8357",
	.columns = 320,
	.rows = 480,
	.max_read_hz = 6666667,
	.exchange = wire_dbi,
	.decoder = &dcs_decoder,
	.dcs = &dcs,
};
