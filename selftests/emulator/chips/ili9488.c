// SPDX-License-Identifier: GPL-2.0
/* Ilitek ILI9488, from public drivers and bus captures rather than its datasheet. */
#include "../bus/wire.h"
#include "../dcs/dcs.h"
#include "chips.h"

enum {
	ALLPOFF = 0x22,
	ALLPON = 0x23,
	FRMCTR1 = 0xb1,
	FRMCTR2 = 0xb2,
	FRMCTR3 = 0xb3,
	PRCTR = 0xb5,
	DISCTRL = 0xb6,
};

/* A frame of 484 lines of 17 clocks has a rate of 1093.75 Hz / (38 - 2 x FRS). */
#define CLOCK_HZ	(1093.75 * 484 * 17)

/* With TE on, the rates are those of porches that add up to at least this. */
#define TE_PORCH_LINES	24

/* The common module's tables. */
#define GAMMA_POSITIVE	"\x00\x03\x09\x08\x16\x0a\x3f\x78\x4c\x09\x0a\x08\x16\x1a\x0f"
#define GAMMA_NEGATIVE	"\x00\x16\x19\x03\x0f\x05\x32\x45\x46\x04\x0e\x0d\x35\x37\x0f"
#define GAMMA_MASK	"\x0f\x3f\x3f\x0f\x1f\x0f\x7f\xff\x7f\x0f\x1f\x0f\x3f\x3f\x0f"

static void curve(struct curve *c, const u8 *table, bool negative)
{
	static const struct gamma_field fields[] = {
		{ 0, 0, 0x0f }, { 1, 1, 0x3f }, { 2, 2, 0x3f }, { 4, 3, 0x0f },
		{ 6, 4, 0x1f }, { 13, 5, 0x0f }, { 20, 6, 0x7f }, { 27, 7, 0x0f },
		{ 36, 7, 0xf0 }, { 43, 8, 0x7f }, { 50, 9, 0x0f }, { 57, 10, 0x1f },
		{ 59, 11, 0x0f }, { 61, 12, 0x3f }, { 62, 13, 0x3f }, { 63, 14, 0x0f }, {}
	};

	gamma_assumed(c, fields, table, negative ? GAMMA_NEGATIVE : GAMMA_POSITIVE);
}

static void configure(struct device *dev, struct frame *frame, struct output *output,
		      struct dcs_access *access)
{
	const struct dcs *d = dev->dcs;
	const u8 *rate = dcs_rate(d, FRMCTR1);
	const u8 *display = d->reg[DISCTRL];
	int frs = d->reg[FRMCTR1][0] >> 4;

	access->wrap = true;
	access->low_bit = LOW_TOP;

	frame->line_ps = (rate[1] << (rate[0] & 3)) * (38 - 2 * frs) * SEC * 1000 / CLOCK_HZ;
	frame->front = d->reg[PRCTR][0];
	frame->back = d->reg[PRCTR][1];
	if (d->te_on)
		frame->extra = MAX(TE_PORCH_LINES - frame->front - frame->back, 0);
	dcs_scan_directions(display, frame, output);
	frame->active = frame->gates;
	if (display[0] & BIT(3))
		frame->interval = 2 * (display[1] & 15) + 1;
	output->blank_level = (display[0] & 3) == 1 ? 0 : WHITE;
	if (display[0] & BIT(1))
		output->blank_drive = display[0] & BIT(0) ? BLANK_FLOAT : BLANK_GROUND;

	if (d->all_pixels) {
		frame->images_only = true;
		output->blank_level = d->all_pixels == ALLPON ? WHITE : 0;
	}
}

static void set_all_pixels(struct device *dev)
{
	dev->dcs->all_pixels = dev->dcs->cmd->code;
}

static bool read_register(struct device *dev, const struct dcs_command *cmd)
{
	return dcs_read_picked(dev, cmd, BIT(7));
}

static bool check_rate(struct device *dev, const u8 *p)
{
	return dcs_in_range(dev, "FRS", p[0] >> 4, 0, 13) && dcs_in_range(dev, "RTN", p[1], 16, 31);
}

static bool check_porches(struct device *dev, const u8 *p)
{
	return dcs_in_range(dev, "the front porch", p[0], 2, 29) &&
	       dcs_in_range(dev, "the back porch", p[1], 2, 31 - p[0]);
}

static bool check_display(struct device *dev, const u8 *p)
{
	return dcs_require(dev, !(p[0] & BIT(4)), "DM picks a scan clock that is not wired") &&
	       dcs_require(dev, !(p[0] & BIT(2)), "PTG 1 and 3 are forbidden") &&
	       dcs_check_lines(dev, p[2]);
}

static const struct dcs_command commands[] = {
	{ ALLPOFF, "ALLPOFF", .run = set_all_pixels },
	{ ALLPON, "ALLPON", .run = set_all_pixels },
	{ 0xb0, "IFMODE", 1, .mask = "\x8f" },
	{ FRMCTR1, "FRMCTR1", 2, "\xb0\x11", "\xf3\xff", check_rate, .optional = 1 },
	{ FRMCTR2, "FRMCTR2", 2, "\x00\x11", "\x03\xff", check_rate },
	{ FRMCTR3, "FRMCTR3", 2, "\x00\x11", "\x03\xff", check_rate },
	{ 0xb4, "INVTR", 1, "\x02", "\x07" },
	{ PRCTR, "PRCTR", 4, "\x02\x02\x0a\x04", .check = check_porches },
	{ DISCTRL, "DISCTRL", 3, "\x02\x02\x3b", "\xff\x7f\x3f", check_display, .optional = 1 },
	{ 0xb7, "ETMOD", 1 },
	{ 0xbe, "HSLANES", 2 },
	{ 0xc0, "PWCTRL1", 2 },
	{ 0xc1, "PWCTRL2", 1 },
	{ 0xc2, "PWCTRL3", 1 },
	{ 0xc3, "PWCTRL4", 1 },
	{ 0xc4, "PWCTRL5", 1 },
	{ 0xc5, "VMCTRL", 4, .optional = 1 },
	{ 0xd3, "RDID4", 3, "\x00\x94\x88" },
	{ 0xe0, "PGAMCTRL", 15, GAMMA_POSITIVE, GAMMA_MASK, .run = dcs_load_gamma },
	{ 0xe1, "NGAMCTRL", 15, GAMMA_NEGATIVE, GAMMA_MASK, .run = dcs_load_gamma },
	{ 0xe2, "DGAMCTRL1", 16 },
	{ 0xe3, "DGAMCTRL2", 64 },
	{ 0xe9, "SETIMAGE", 1 },
	{ 0xf7, "ADJCTRL3", 4 },
	{ 0xfb, "SPIREAD", 1, .mask = "\x8f" },
	{}
};

static const struct dcs_chip dcs = {
	.commands = commands,
	.lacks = "\x26",
	.id = { 0x54, 0x80, 0x66 },
	.formats = BIT(1) | BIT(6),
	.nominal_gamma = { GAMMA_POSITIVE, GAMMA_NEGATIVE },
	.slow_reset_awake = true,
	.slpin_to_slpout = 120 * MSEC,
	.toggles_diagnosis = true,
	.continue_needs_awake = true,
	.configure = configure,
	.curve = curve,
	.read_register = read_register,
};

const struct chip chip_ili9488 = {
	.name = "ili9488",
	.columns = 320,
	.rows = 480,
	.mirrored_glass = true,
	.blank_frames = 2,
	.sda_by_register = true,
	.max_read_hz = 6666667,
	.exchange = wire_dbi,
	.decoder = &dcs_decoder,
	.dcs = &dcs,
};
