// SPDX-License-Identifier: GPL-2.0
/* Sitronix ST7735S. */
#include "st7735.h"

#define RATE	"\x05\x3a\x3a"

static void configure(struct device *dev, struct frame *frame, struct look *look,
		      struct dcs_access *access)
{
	st7735_configure(dev, frame, look, access, 850000);
	frame->extra = 2;
}

static const struct dcs_command commands[] = {
	{ FRMCTR1, "FRMCTR1", 3, RATE, ST7735_RATE_MASK, st7735_check_rate },
	{ FRMCTR2, "FRMCTR2", 3, RATE, ST7735_RATE_MASK, st7735_check_rate },
	{ FRMCTR3, "FRMCTR3", 6, RATE RATE, ST7735_RATE_MASK, st7735_check_rates },
	{ INVCTR, "INVCTR", 1, "\x07", "\x07" },
	{ 0xfc, "GCV", 1 },
	{}
};

static const struct dcs_chip dcs = {
	.commands = commands,
	.family = st7735_commands,
	.lacks = ST7735_LACKS,
	.id = { 0x7c, 0x89, 0xf0 },
	.formats = BIT(3) | BIT(5) | BIT(6),
	.presets = 4,
	.nominal_gamma = { ST7735_POSITIVE, ST7735_NEGATIVE },
	.slow_to_settle = true,
	.reports_scroll = true,
	.toggles_diagnosis = true,
	.read_needs_18_bits = true,
	.nine_dummy_clocks = true,
	.scrolls_in_partial = true,
	.configure = configure,
	.curve = st7735_curve,
};

const struct chip chip_st7735s = {
	.name = "st7735s",
	.columns = 132,
	.rows = 162,
	.mirrored_glass = true,
	.blank_frames = 2,
	.max_read_hz = 6666667,
	.exchange = wire_dbi,
	.decoder = &dcs_decoder,
	.dcs = &dcs,
};
