// SPDX-License-Identifier: GPL-2.0
/* Sitronix ST7796S. */
#include "../bus/wire.h"
#include "../dcs/dcs.h"
#include "chips.h"

enum {
	IFMODE = 0xb0,
	FRMCTR1 = 0xb1,
	FRMCTR2 = 0xb2,
	FRMCTR3 = 0xb3,
	BPC = 0xb5,
	DFC = 0xb6,
	EM = 0xb7,
	RDID4 = 0xd3,
	CSCON = 0xf0,
};

#define CLOCK_PS	100000

/* The common module's tables. */
#define GAMMA_POSITIVE	"\xf0\x09\x0b\x06\x04\x15\x2f\x54\x42\x3c\x17\x14\x18\x1b"
#define GAMMA_NEGATIVE	"\xe0\x09\x0b\x06\x04\x03\x2b\x43\x42\x3b\x16\x14\x17\x1b"

static void configure(struct device *dev, struct frame *frame, struct output *output,
		      struct dcs_access *access)
{
	static const enum low_bit epf[] = { LOW_ZERO, LOW_ONE, LOW_TOP, LOW_GREEN };
	const struct dcs *d = dev->dcs;
	const u8 *display = d->reg[DFC];
	int rtn = dcs_rate(d, FRMCTR1)[1];
	u8 clock = d->reg[FRMCTR1][0];

	access->wrap = true;
	access->low_bit = epf[d->reg[EM][0] >> 6];

	frame->line_ps = (168 + rtn + 32 * (15 - (clock >> 4))) * CLOCK_PS << (clock & 3);
	frame->front = d->reg[BPC][0];
	frame->back = d->reg[BPC][1];
	dcs_scan_directions(display, frame, output);
	if ((d->reg[EM][0] & 6) != 6)
		frame->gates = 0;
	if (display[0] & BIT(3))
		frame->interval = 2 * (display[1] & 15) + 1;
	output->blank_level = display[0] & BIT(0) ? 0 : WHITE;
}

static bool check_key(struct device *dev, const u8 *p)
{
	return dcs_require(dev, p[0] == 0xc3 || p[0] == 0x96 || p[0] == 0x3c || p[0] == 0x69,
			   "the key is none of C3h, 96h, 3Ch and 69h");
}

static void take_key(struct device *dev)
{
	struct dcs *d = dev->dcs;
	u8 key = d->reg[CSCON][0], part = key == 0xc3 || key == 0x3c ? BIT(0) : BIT(1);

	d->unlocked = key & BIT(7) ? d->unlocked | part : d->unlocked & ~part;
}

/* Which register is in which part is not published, so either opens them all. */
static bool locked(const struct device *dev, const struct dcs_command *cmd)
{
	return !dev->dcs->unlocked && cmd->code >= IFMODE && cmd->code != CSCON &&
	       !wire_is_dcs_read(cmd->code);
}

static bool read_register(struct device *dev, const struct dcs_command *cmd)
{
	return dcs_read_picked(dev, cmd, BIT(4));
}

static bool check_inversion(struct device *dev, const u8 *p)
{
	return dcs_in_range(dev, "the inversion", p[0], 0, 2);
}

static bool check_porches(struct device *dev, const u8 *p)
{
	return dcs_in_range(dev, "the front porch", p[0], 2, 255) &&
	       dcs_in_range(dev, "the back porch", p[1], 2, 255) &&
	       dcs_in_range(dev, "HBP", p[3], 2, 255);
}

static bool check_display(struct device *dev, const u8 *p)
{
	return dcs_require(dev, !(p[0] & BIT(2)), "PTG 1 and 3 are forbidden") &&
	       dcs_in_range(dev, "PT", p[0] & 3, 0, 1) &&
	       dcs_check_lines(dev, p[2]);
}

static bool check_entry(struct device *dev, const u8 *p)
{
	return dcs_require(dev, !(p[0] & BIT(3)), "deep standby is not modelled");
}

static const struct dcs_command commands[] = {
	{ IFMODE, "IFMODE", 1, .mask = "\x8f" },
	{ FRMCTR1, "FRMCTR1", 2, "\xa0\x10", "\xf3\x1f" },
	{ FRMCTR2, "FRMCTR2", 2, "\x00\x10", "\x00\x1f" },
	{ FRMCTR3, "FRMCTR3", 2, "\x00\x10", "\x00\x1f" },
	{ 0xb4, "DIC", 1, "\x01", "\x03", check_inversion },
	{ BPC, "BPC", 4, "\x02\x02\x00\x04", "\xff\xff\x00\xff", check_porches },
	{ DFC, "DFC", 3, "\x80\x02\x3b", "\xef\x7f\x3f", check_display, .optional = 1 },
	{ EM, "EM", 1, "\x06", "\xce", check_entry },
	{ 0xc0, "PWR1", 2 },
	{ 0xc1, "PWR2", 1 },
	{ 0xc2, "PWR3", 1 },
	{ 0xc5, "VCMPCTL", 1 },
	{ 0xc6, "VCMOFFSET", 1 },
	{ RDID4, "RDID4", 3, "\x00\x77\x96" },
	{ 0xe0, "PGC", 14, GAMMA_POSITIVE, SITRONIX_GAMMA_MASK, .run = dcs_load_gamma },
	{ 0xe1, "NGC", 14, GAMMA_NEGATIVE, SITRONIX_GAMMA_MASK, .run = dcs_load_gamma },
	{ 0xe2, "DGC1", 64, .optional = 1 },
	{ 0xe3, "DGC2", 64, .optional = 1 },
	{ 0xe8, "DOCA", 8, "\x40\x8a\x00\x00\x25\x0a\x38\x33" },
	{ CSCON, "CSCON", 1, .check = check_key, .run = take_key },
	{ 0xfb, "SPIRC", 1, .mask = "\x1f" },
	{}
};

static const struct dcs_chip dcs = {
	.commands = commands,
	.lacks = "\x26",
	.formats = BIT(5) | BIT(6),
	.nominal_gamma = { GAMMA_POSITIVE, GAMMA_NEGATIVE },
	.slow_reset_asleep = true,
	.reports_scroll = true,
	.read_needs_deselect = true,
	.scrolls_in_partial = true,
	.configure = configure,
	.curve = gamma_sitronix,
	.read_register = read_register,
	.locked = locked,
};

const struct chip chip_st7796s = {
	.name = "st7796s",
	.columns = 320,
	.rows = 480,
	.mirrored_glass = true,
	.sda_by_register = true,
	.max_read_hz = 6666667,
	.exchange = wire_dbi,
	.decoder = &dcs_decoder,
	.dcs = &dcs,
};
