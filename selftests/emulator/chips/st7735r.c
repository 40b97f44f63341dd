// SPDX-License-Identifier: GPL-2.0
/* Sitronix ST7735R, in its early revision: a slower clock than ST7735S, and no scrolling. */
#include "st7735.h"

#define RATE	"\x01\x2c\x2d"

static void configure(struct device *dev, struct frame *frame, struct look *look,
		      struct dcs_access *access)
{
	st7735_configure(dev, frame, look, access, 625000);
}

static const struct dcs_command commands[] = {
	{ FRMCTR1, "FRMCTR1", 3, RATE, ST7735_RATE_MASK, st7735_check_rate },
	{ FRMCTR2, "FRMCTR2", 3, RATE, ST7735_RATE_MASK, st7735_check_rate },
	{ FRMCTR3, "FRMCTR3", 6, RATE RATE, ST7735_RATE_MASK, st7735_check_rates },
	{ INVCTR, "INVCTR", 1, "\x03", "\x07" },
	{ 0xb6, "DISSET5", 2 },
	{ 0xfc, "PWCTR6", 2 },
	{}
};

static const struct dcs_chip dcs = {
	.commands = commands,
	.family = st7735_commands,
	.lacks = ST7735_LACKS "\x33\x37",
	.id = { 0x5c, 0x89, 0xf0 },
	.formats = BIT(3) | BIT(5) | BIT(6),
	.presets = 4,
	.nominal_gamma = { ST7735_POSITIVE, ST7735_NEGATIVE },
	.slow_to_settle = true,
	.reports_scroll = true,
	.toggles_diagnosis = true,
	.read_needs_18_bits = true,
	.nine_dummy_clocks = true,
	.configure = configure,
	.curve = st7735_curve,
};

const struct chip chip_st7735r = {
	.name = "st7735r",
	.columns = 132,
	.rows = 162,
	.options = OPTION_STRAP,
	.mirrored_glass = true,
	.blank_frames = 2,
	.max_read_hz = 6666667,
	.exchange = wire_dbi,
	.decoder = &dcs_decoder,
	.dcs = &dcs,
};
