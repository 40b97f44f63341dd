// SPDX-License-Identifier: GPL-2.0
/*
 * Sitronix ST7735S, and the early revision of ST7735R, which has a slower clock
 * and no scrolling. Both have EXTC and GS high.
 */
#include <string.h>

#include "../bus/wire.h"
#include "../dcs/dcs.h"
#include "chips.h"

enum {
	RGBSET = 0x2d,
	FRMCTR1 = 0xb1,
	FRMCTR2 = 0xb2,
	FRMCTR3 = 0xb3,
	INVCTR = 0xb4,
};

#define LACKS		"\x3c\x3e\x44\x45\x51\x52\x53\x54\x55\x56\x5e\x5f"
#define RATE_MASK	"\x0f\x3f\x3f\x0f\x3f\x3f"
#define RATE_R		"\x01\x2c\x2d"

/* The common module's tables. */
#define GAMMA_POSITIVE	"\x02\x1c\x07\x12\x37\x32\x29\x2d\x29\x25\x2b\x39\x00\x01\x03\x10"
#define GAMMA_NEGATIVE	"\x03\x1d\x07\x06\x2e\x2c\x29\x2d\x2e\x2e\x37\x3f\x00\x00\x02\x10"
#define GAMMA_MASK	"\x3f\x3f\x3f\x3f\x3f\x3f\x3f\x3f\x3f\x3f\x3f\x3f\x3f\x3f\x3f\x3f"

static void curve(struct curve *c, const u8 *table, bool negative)
{
	static const struct gamma_field fields[] = {
		{ 0, 12, 63 }, { 1, 13, 63 }, { 3, 2, 63 }, { 4, 3, 63 }, { 12, 4, 63 },
		{ 20, 5, 63 }, { 28, 6, 63 }, { 36, 7, 63 }, { 44, 8, 63 }, { 52, 9, 63 },
		{ 56, 10, 63 }, { 60, 11, 63 }, { 62, 14, 63 }, { 63, 15, 63 }, {}
	};
	const char *nominal = negative ? GAMMA_NEGATIVE : GAMMA_POSITIVE;
	int top = table[0] - nominal[0], bottom = table[1] - nominal[1];

	gamma_assumed(c, fields, table, nominal);
	/* The first two bytes move the ends of the whole ladder, in the same steps. */
	for (int level = 0; level < LEVELS; level++)
		c->volts[level] -= (top * (WHITE - level) + bottom * level) / (4.0 * WHITE * WHITE);
}

static void configure(struct device *dev, struct frame *frame, struct output *output,
		      struct dcs_access *access, int clock_hz)
{
	const struct dcs *d = dev->dcs;
	const u8 *rate = dcs_rate(d, FRMCTR1);

	/* Partial mode has a set of values for each kind of inversion. */
	if (rate == d->reg[FRMCTR3] && d->reg[INVCTR][0] & BIT(0))
		rate += 3;
	frame->line_ps = (2 * rate[0] + 40) * SEC * 1000 / clock_hz;
	frame->front = rate[1];
	frame->back = rate[2];
	/* Modules have the first gate at the bottom. */
	frame->reverse_gates = true;

	frame->invert = output->invert;
	output->invert = false;
	output->blank_level = WHITE;

	access->wrap = true;
	access->low_bit = LOW_TOP;
	if (d->written[RGBSET])
		access->color_table = d->reg[RGBSET];
}

/* The GM pins pick the initial rate along with the size of RAM. */
static void strap_rates(struct device *dev)
{
	const char *rate = dev->spec.rows == 162 ? "\x05\x3a\x3a" :
			   dev->spec.rows == 160 ? "\x05\x3c\x3c" : "\x08\x3b\x3b";
	struct dcs *d = dev->dcs;

	for (int code = FRMCTR1; code <= FRMCTR3; code++)
		for (int i = 0; !d->written[code] && i < d->table[code]->params; i += 3)
			memcpy(d->reg[code] + i, rate, 3);
}

static void configure_s(struct device *dev, struct frame *frame, struct output *output,
			struct dcs_access *access)
{
	strap_rates(dev);
	configure(dev, frame, output, access, 850000);
	frame->extra = 2;
}

static void configure_r(struct device *dev, struct frame *frame, struct output *output,
			struct dcs_access *access)
{
	configure(dev, frame, output, access, 625000);
}

static bool check_rate(struct device *dev, const u8 *p)
{
	return dcs_in_range(dev, "the front porch", p[1], 1, 63) &&
	       dcs_in_range(dev, "the back porch", p[2], 1, 63);
}

static bool check_rates(struct device *dev, const u8 *p)
{
	return check_rate(dev, p) && check_rate(dev, p + 3);
}

static void read_colmod(struct device *dev)
{
	u8 format = dcs_colmod(dev->dcs);

	dcs_reply(dev, &format, 1, false);
}

static const struct dcs_command family[] = {
	{ 0x0c, "RDDCOLMOD", .run = read_colmod },
	{ RGBSET, "RGBSET", 128 },
	{ 0xc0, "PWCTR1", 3 },
	{ 0xc1, "PWCTR2", 1 },
	{ 0xc2, "PWCTR3", 2 },
	{ 0xc3, "PWCTR4", 2 },
	{ 0xc4, "PWCTR5", 2 },
	{ 0xc5, "VMCTR1", 1 },
	{ 0xc7, "VMOFCTR", 1 },
	{ 0xe0, "GMCTRP1", 16, GAMMA_POSITIVE, GAMMA_MASK, .run = dcs_load_gamma },
	{ 0xe1, "GMCTRN1", 16, GAMMA_NEGATIVE, GAMMA_MASK, .run = dcs_load_gamma },
	/* Module makers' start-up lists send these. */
	{ 0xf0, "UNDOCUMENTED", 1 },
	{ 0xf6, "UNDOCUMENTED", 1 },
	{}
};

static const struct dcs_command commands_s[] = {
	{ FRMCTR1, "FRMCTR1", 3, NULL, RATE_MASK, check_rate },
	{ FRMCTR2, "FRMCTR2", 3, NULL, RATE_MASK, check_rate },
	{ FRMCTR3, "FRMCTR3", 6, NULL, RATE_MASK, check_rates },
	{ INVCTR, "INVCTR", 1, "\x07", "\x07" },
	{ 0xfc, "GCV", 1 },
	{}
};

static const struct dcs_command commands_r[] = {
	{ FRMCTR1, "FRMCTR1", 3, RATE_R, RATE_MASK, check_rate },
	{ FRMCTR2, "FRMCTR2", 3, RATE_R, RATE_MASK, check_rate },
	{ FRMCTR3, "FRMCTR3", 6, RATE_R RATE_R, RATE_MASK, check_rates },
	{ INVCTR, "INVCTR", 1, "\x03", "\x07" },
	{ 0xb6, "DISSET5", 2 },
	{ 0xfc, "PWCTR6", 2 },
	{}
};

#define ST7735_DCS							\
	.family = family,						\
	.formats = BIT(3) | BIT(5) | BIT(6),				\
	.presets = 4,							\
	.nominal_gamma = { GAMMA_POSITIVE, GAMMA_NEGATIVE },		\
	.slow_to_settle = true,						\
	.reports_scroll = true,						\
	.toggles_diagnosis = true,					\
	.read_needs_18_bits = true,					\
	.nine_dummy_clocks = true,					\
	.curve = curve

static const struct dcs_chip dcs_s = {
	ST7735_DCS,
	.commands = commands_s,
	.lacks = LACKS,
	.id = { 0x7c, 0x89, 0xf0 },
	.scrolls_in_partial = true,
	.configure = configure_s,
};

static const struct dcs_chip dcs_r = {
	ST7735_DCS,
	.commands = commands_r,
	.lacks = LACKS "\x33\x37",
	.id = { 0x5c, 0x89, 0xf0 },
	.configure = configure_r,
};

#define ST7735_CHIP							\
	.columns = 132,							\
	.rows = 162,							\
	.options = OPTION_STRAP,					\
	.mirrored_glass = true,						\
	.blank_frames = 2,						\
	.max_read_hz = 6666667,						\
	.exchange = wire_dbi,						\
	.decoder = &dcs_decoder

const struct chip chip_st7735s = { ST7735_CHIP, .name = "st7735s", .dcs = &dcs_s };
const struct chip chip_st7735r = { ST7735_CHIP, .name = "st7735r", .dcs = &dcs_r };
