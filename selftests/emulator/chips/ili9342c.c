// SPDX-License-Identifier: GPL-2.0
/* Ilitek ILI9342C, from public drivers rather than its datasheet. */
#include <string.h>

#include "../bus/wire.h"
#include "../dcs/dcs.h"
#include "chips.h"

enum {
	IFMODE = 0xb0,
	FRMCTR1 = 0xb1,
	FRMCTR2 = 0xb2,
	FRMCTR3 = 0xb3,
	PRCTR = 0xb5,
	DISCTRL = 0xb6,
	SETEXTC = 0xc8,
};

/* No formula is published. This gives 70 Hz with the initial 244 lines of 28 clocks. */
#define CLOCK_HZ	(70 * 244 * 28)

/* M5Stack's tables. */
#define GAMMA_POSITIVE	"\x00\x0c\x11\x04\x11\x08\x37\x89\x4c\x06\x0c\x0a\x2e\x34\x0f"
#define GAMMA_NEGATIVE	"\x00\x0b\x11\x05\x13\x09\x33\x67\x48\x07\x0e\x0b\x2e\x33\x0f"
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

	access->wrap = true;
	access->low_bit = LOW_TOP;

	frame->line_ps = (rate[1] << rate[0]) * SEC * 1000 / CLOCK_HZ;
	frame->front = d->reg[PRCTR][0];
	frame->back = d->reg[PRCTR][1];
	dcs_scan_directions(display, frame, output);
	frame->active = frame->gates;
	if (display[0] >> 2 == 2)
		frame->interval = 2 * (display[1] & 15) + 1;

	output->invert ^= !(display[1] & BIT(7));
	output->blank_level = (display[0] & 3) == 1 ? 0 : WHITE;
	if (display[0] & BIT(1))
		output->blank_drive = display[0] & BIT(0) ? BLANK_FLOAT : BLANK_GROUND;
}

static bool locked(const struct device *dev, const struct dcs_command *cmd)
{
	return memcmp(dev->dcs->reg[SETEXTC], "\xff\x93\x42", 3) && cmd->code >= IFMODE &&
	       cmd->code != SETEXTC && !wire_is_dcs_read(cmd->code);
}

static bool check_rate(struct device *dev, const u8 *p)
{
	return dcs_in_range(dev, "RTN", p[1], 16, 31);
}

static bool check_porches(struct device *dev, const u8 *p)
{
	return dcs_in_range(dev, "the front porch", p[0], 2, 127) &&
	       dcs_in_range(dev, "the back porch", p[1], 2, 127);
}

static bool check_display(struct device *dev, const u8 *p)
{
	return dcs_require(dev, !(p[0] & BIT(2)), "PTG 1 and 3 are forbidden") &&
	       dcs_check_lines(dev, p[2]);
}

static const struct dcs_command commands[] = {
	{ IFMODE, "IFMODE", 1, "\x40" },
	{ FRMCTR1, "FRMCTR1", 2, "\x00\x1c", "\x03\xff", check_rate },
	{ FRMCTR2, "FRMCTR2", 2, "\x00\x1c", "\x03\xff", check_rate },
	{ FRMCTR3, "FRMCTR3", 2, "\x00\x1c", "\x03\xff", check_rate },
	{ 0xb4, "INVTR", 1 },
	{ PRCTR, "PRCTR", 4, "\x02\x02\x0a\x14", .check = check_porches },
	{ DISCTRL, "DISCTRL", 4, "\x0a\x80\x1d\x04", "\x0f\xff\x3f\x3f", check_display,
	  .optional = 1 },
	{ 0xb7, "ETMOD", 1 },
	{ 0xc0, "PWCTRL1", 2 },
	{ 0xc1, "PWCTRL2", 1 },
	{ 0xc2, "PWCTRL3", 1 },
	{ 0xc5, "VMCTRL1", 1 },
	{ SETEXTC, "SETEXTC", 3 },
	{ 0xe0, "PGAMCTRL", 15, GAMMA_POSITIVE, GAMMA_MASK, .run = dcs_load_gamma },
	{ 0xe1, "NGAMCTRL", 15, GAMMA_NEGATIVE, GAMMA_MASK, .run = dcs_load_gamma },
	{ 0xf6, "IFCTL", 3, "\x01\x00\x00" },
	{}
};

static const struct dcs_chip dcs = {
	.commands = commands,
	.id = { 0xe3, 0x00, 0x00 },
	.formats = BIT(5) | BIT(6),
	.presets = 4,
	.nominal_gamma = { GAMMA_POSITIVE, GAMMA_NEGATIVE },
	.slow_reset_awake = true,
	.slpin_to_slpout = 120 * MSEC,
	.toggles_diagnosis = true,
	.configure = configure,
	.curve = curve,
	.locked = locked,
};

const struct chip chip_ili9342c = {
	.name = "ili9342c",
	.columns = 320,
	.rows = 240,
	.blank_frames = 2,
	.sda_only = true,
	.max_read_hz = 6666667,
	.exchange = wire_dbi,
	.decoder = &dcs_decoder,
	.dcs = &dcs,
};
