// SPDX-License-Identifier: GPL-2.0
#include "st7735.h"

#define GAMMA_MASK	"\x3f\x3f\x3f\x3f\x3f\x3f\x3f\x3f\x3f\x3f\x3f\x3f\x3f\x3f\x3f\x3f"

void st7735_curve(struct curve *c, const u8 *table, bool negative)
{
	static const struct gamma_field fields[] = {
		{ 0, 12, 63 }, { 1, 13, 63 }, { 3, 2, 63 }, { 4, 3, 63 }, { 12, 4, 63 },
		{ 20, 5, 63 }, { 28, 6, 63 }, { 36, 7, 63 }, { 44, 8, 63 }, { 52, 9, 63 },
		{ 56, 10, 63 }, { 60, 11, 63 }, { 62, 14, 63 }, { 63, 15, 63 }, {}
	};
	const char *nominal = negative ? ST7735_NEGATIVE : ST7735_POSITIVE;
	int top = table[0] - nominal[0], bottom = table[1] - nominal[1];

	gamma_assumed(c, fields, table, nominal);
	/* The first two bytes move the ends of the whole ladder, in the same steps. */
	for (int level = 0; level < LEVELS; level++)
		c->volts[level] -= (top * (WHITE - level) + bottom * level) / (4.0 * WHITE * WHITE);
}

void st7735_configure(struct device *dev, struct frame *frame, struct look *look,
		      struct dcs_access *access, int clock_hz)
{
	const struct dcs *d = &dev->dcs;
	const u8 *rate = d->reg[d->idle ? FRMCTR2 : d->partial ? FRMCTR3 : FRMCTR1];

	/* Partial mode has a set of values for each kind of inversion. */
	if (rate == d->reg[FRMCTR3] && d->reg[INVCTR][0] & BIT(0))
		rate += 3;
	frame->line_ps = (2 * rate[0] + 40) * SEC * 1000 / clock_hz;
	frame->front = rate[1];
	frame->back = rate[2];
	/* Modules have the first gate at the bottom. */
	frame->reverse_gates = true;

	frame->invert = look->invert;
	look->invert = false;
	look->blank_level = WHITE;

	access->wrap = true;
	access->low_bit = LOW_TOP;
	if (d->written[RGBSET])
		access->color_table = d->reg[RGBSET];
}

bool st7735_check_rate(struct device *dev, const u8 *p)
{
	return dcs_in_range(dev, "the front porch", p[1], 1, 63) &&
	       dcs_in_range(dev, "the back porch", p[2], 1, 63);
}

bool st7735_check_rates(struct device *dev, const u8 *p)
{
	return st7735_check_rate(dev, p) && st7735_check_rate(dev, p + 3);
}

static void read_colmod(struct device *dev)
{
	u8 format = dev->dcs.reg[DCS_COLMOD][0] & 7;

	dcs_reply(dev, &format, 1, false);
}

const struct dcs_command st7735_commands[] = {
	{ 0x0c, "RDDCOLMOD", .run = read_colmod },
	{ RGBSET, "RGBSET", 128 },
	{ 0xc0, "PWCTR1", 3 },
	{ 0xc1, "PWCTR2", 1 },
	{ 0xc2, "PWCTR3", 2 },
	{ 0xc3, "PWCTR4", 2 },
	{ 0xc4, "PWCTR5", 2 },
	{ 0xc5, "VMCTR1", 1 },
	{ 0xc7, "VMOFCTR", 1 },
	{ 0xe0, "GMCTRP1", 16, ST7735_POSITIVE, GAMMA_MASK, .run = dcs_load_gamma },
	{ 0xe1, "GMCTRN1", 16, ST7735_NEGATIVE, GAMMA_MASK, .run = dcs_load_gamma },
	/* Module makers' start-up lists send these. */
	{ 0xf0, "UNDOCUMENTED", 1 },
	{ 0xf6, "UNDOCUMENTED", 1 },
	{}
};
