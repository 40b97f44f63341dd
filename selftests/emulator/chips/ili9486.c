// SPDX-License-Identifier: GPL-2.0
/* Ilitek ILI9486, from the datasheet of the ILI9486L. */
#include "../bus/wire.h"
#include "../dcs/dcs.h"
#include "chips.h"

enum {
	FRMCTR1 = 0xb1,
	FRMCTR2 = 0xb2,
	FRMCTR3 = 0xb3,
	PRCTR = 0xb5,
	DISCTRL = 0xb6,
	SPIREAD = 0xfb,
};

/* The table of rates is for the reset values: 484 lines of 17 clocks. */
#define FRAME_CLOCKS	(484 * 17)

/* The tables of Waveshare's 3.5" A. */
#define GAMMA_POSITIVE	"\x0f\x1f\x1c\x0c\x0f\x08\x48\x98\x37\x0a\x13\x04\x11\x0d\x00"
#define GAMMA_NEGATIVE	"\x0f\x32\x2e\x0b\x0d\x05\x47\x75\x37\x06\x10\x03\x24\x20\x00"
#define GAMMA_MASK	"\x1f\x3f\x3f\x0f\x1f\x0f\x7f\xff\x7f\x0f\x1f\x0f\x3f\x3f\x1f"

static void curve(struct curve *c, const u8 *table, bool negative)
{
	static const struct gamma_field fields[] = {
		{ 0, 0, 0x1f }, { 1, 1, 0x3f }, { 2, 2, 0x3f }, { 4, 3, 0x0f },
		{ 6, 4, 0x1f }, { 13, 5, 0x0f }, { 20, 6, 0x7f }, { 27, 7, 0x0f },
		{ 36, 7, 0xf0 }, { 43, 8, 0x7f }, { 50, 9, 0x0f }, { 57, 10, 0x1f },
		{ 59, 11, 0x0f }, { 61, 12, 0x3f }, { 62, 13, 0x3f }, { 63, 14, 0x1f }, {}
	};

	gamma_assumed(c, fields, table, negative ? GAMMA_NEGATIVE : GAMMA_POSITIVE);
}

static void configure(struct device *dev, struct frame *frame, struct output *output,
		      struct dcs_access *access)
{
	static const u8 hz[] = {
		28, 30, 32, 34, 36, 39, 42, 46, 50, 56, 62, 70, 81, 96, 117, 117
	};
	const struct dcs *d = dev->dcs;
	const u8 *rate = dcs_rate(d, FRMCTR1);
	const u8 *display = d->reg[DISCTRL];

	access->wrap = true;
	access->low_bit = LOW_TOP;

	frame->line_ps = (rate[1] << (rate[0] & 3)) * SEC * 1000 /
			 (hz[d->reg[FRMCTR1][0] >> 4] * FRAME_CLOCKS);
	frame->front = d->reg[PRCTR][0];
	frame->back = d->reg[PRCTR][1];
	dcs_scan_directions(display, frame, output);
	frame->active = frame->gates;
	if (display[0] & BIT(3))
		frame->interval = 2 * (display[1] & 15) + 1;
	output->blank_level = (display[0] & 3) == 1 ? 0 : WHITE;
	if (display[0] & BIT(1))
		output->blank_drive = display[0] & BIT(0) ? BLANK_FLOAT : BLANK_GROUND;
}

/* FBh holds for one byte only. */
static bool read_register(struct device *dev, const struct dcs_command *cmd)
{
	if (!dcs_read_picked(dev, cmd, BIT(4)))
		return false;
	dev->dcs->reg[SPIREAD][0] = 0;
	return true;
}

/* While TE is on the command is ignored, which is no violation. */
static bool check_te_line(struct device *dev, const u8 *p)
{
	const struct frame *f = &dev->scan.next;

	return !dev->dcs->te_on &&
	       dcs_in_range(dev, "the line", be16(p), 0, f->back + f->active + f->front - 1);
}

static void te_at_line(struct device *dev)
{
	dev->dcs->te_on = true;
	dev->dcs->te_each_line = false;
}

static bool check_rate(struct device *dev, const u8 *p)
{
	return dcs_in_range(dev, "RTN", p[1], 16, 31);
}

static bool check_porches(struct device *dev, const u8 *p)
{
	return dcs_in_range(dev, "the front porch", p[0], 2, 254) &&
	       dcs_in_range(dev, "the back porch", p[1], 2, 254);
}

static bool check_display(struct device *dev, const u8 *p)
{
	return dcs_require(dev, !(p[0] & BIT(4)), "DM picks a scan clock that is not wired") &&
	       dcs_require(dev, !(p[0] & BIT(2)), "PTG 1 and 3 are forbidden") &&
	       dcs_in_range(dev, "ISC", p[1] & 15, 1, 15) &&
	       dcs_check_lines(dev, p[2]);
}

/* The short forms and the undocumented commands are those of module makers' lists. */
static const struct dcs_command commands[] = {
	{ DCS_TESCAN, "TESCAN", 2, .check = check_te_line, .run = te_at_line },
	{ 0xb0, "IFMODE", 1, .mask = "\x8f" },
	{ FRMCTR1, "FRMCTR1", 2, "\xb0\x11", "\xf3\xff", check_rate, .optional = 1 },
	{ FRMCTR2, "FRMCTR2", 2, "\x00\x11", "\x03\xff", check_rate },
	{ FRMCTR3, "FRMCTR3", 2, "\x00\x11", "\x03\xff", check_rate },
	{ 0xb4, "INVTR", 1 },
	{ PRCTR, "PRCTR", 4, "\x02\x02\x0a\x04", .check = check_porches },
	{ DISCTRL, "DISCTRL", 3, "\x80\x02\x3b", "\xff\x7f\x3f", check_display, .optional = 1 },
	{ 0xb7, "ETMOD", 1 },
	{ 0xc0, "PWCTRL1", 2 },
	{ 0xc1, "PWCTRL2", 2, .optional = 1 },
	{ 0xc2, "PWCTRL3", 1 },
	{ 0xc3, "PWCTRL4", 1 },
	{ 0xc4, "PWCTRL5", 1 },
	{ 0xc5, "VMCTRL", 4, .optional = 2 },
	{ 0xd3, "RDID4", 3, "\x00\x94\x86" },
	{ 0xe0, "PGAMCTRL", 15, GAMMA_POSITIVE, GAMMA_MASK, .run = dcs_load_gamma },
	{ 0xe1, "NGAMCTRL", 15, GAMMA_NEGATIVE, GAMMA_MASK, .run = dcs_load_gamma },
	{ 0xe2, "DGAMCTRL1", 16, .optional = 1 },
	{ 0xe3, "DGAMCTRL2", 64 },
	{ 0xf1, "UNDOCUMENTED", 6 },
	{ 0xf2, "UNDOCUMENTED", 9 },
	{ 0xf8, "UNDOCUMENTED", 2 },
	{ 0xf9, "UNDOCUMENTED", 2 },
	{ SPIREAD, "SPIREAD", 1, .mask = "\x1f" },
	{}
};

static const struct dcs_chip dcs = {
	.commands = commands,
	.lacks = "\x26",
	.formats = BIT(6),
	.nominal_gamma = { GAMMA_POSITIVE, GAMMA_NEGATIVE },
	.slow_reset_awake = true,
	.reset_clears_format = true,
	.slpin_to_slpout = 120 * MSEC,
	.toggles_diagnosis = true,
	.configure = configure,
	.curve = curve,
	.read_register = read_register,
};

const struct chip chip_ili9486 = {
	.name = "ili9486",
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
