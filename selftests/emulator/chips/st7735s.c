// SPDX-License-Identifier: GPL-2.0
/* Sitronix ST7735S. */
#include <string.h>

#include "st7735.h"

/* The GM pins pick the initial rate along with the size of RAM. */
static void strap_rates(struct device *dev)
{
	const char *rate = dev->spec.rows == 162 ? "\x05\x3a\x3a" :
			   dev->spec.rows == 160 ? "\x05\x3c\x3c" : "\x08\x3b\x3b";
	struct dcs *d = &dev->dcs;

	for (int code = FRMCTR1; code <= FRMCTR3; code++)
		for (int i = 0; !d->written[code] && i < d->table[code]->params; i += 3)
			memcpy(d->reg[code] + i, rate, 3);
}

static void configure(struct device *dev, struct frame *frame, struct look *look,
		      struct dcs_access *access)
{
	strap_rates(dev);
	st7735_configure(dev, frame, look, access, 850000);
	frame->extra = 2;
}

static const struct dcs_command commands[] = {
	{ FRMCTR1, "FRMCTR1", 3, NULL, ST7735_RATE_MASK, st7735_check_rate },
	{ FRMCTR2, "FRMCTR2", 3, NULL, ST7735_RATE_MASK, st7735_check_rate },
	{ FRMCTR3, "FRMCTR3", 6, NULL, ST7735_RATE_MASK, st7735_check_rates },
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
	.options = OPTION_STRAP,
	.mirrored_glass = true,
	.blank_frames = 2,
	.max_read_hz = 6666667,
	.exchange = wire_dbi,
	.decoder = &dcs_decoder,
	.dcs = &dcs,
};
