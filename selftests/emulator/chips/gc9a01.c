// SPDX-License-Identifier: GPL-2.0
/* GalaxyCore GC9A01, with EXTC high. The glass is taken as square, with its corners. */
#include <string.h>

#include "../bus/wire.h"
#include "../dcs/dcs.h"
#include "chips.h"

enum {
	PORCH = 0xb5,
	DISCTRL = 0xb6,
	INREGEN2 = 0xef,
	INREGEN1 = 0xfe,
};

/* No formula is published. This gives 60 Hz with the initial porches. */
#define LINE_PS		(SEC * 1000 / 60 / 256)

/* The common module's table, for either polarity. */
#define GAMMA		"\x45\x09\x08\x08\x26\x2a\x43\x70\x72\x36\x37\x6f"
#define GAMMA_MASK1	"\xff\xff\x1f\x1f\xff\x7f"
#define GAMMA_MASK2	"\x7f\xff\xff\x3f\x3f\xff"

static void curve(struct curve *c, const u8 *table, bool negative)
{
	static const struct gamma_field fields[] = {
		{ 0, 4, 0xf0 }, { 1, 0, 0x3f }, { 2, 1, 0x3f }, { 4, 2, 0x1f },
		{ 6, 3, 0x1f }, { 13, 4, 0x0f }, { 20, 5, 0x7f }, { 27, 7, 0xe0 },
		{ 36, 8, 0xe0 }, { 43, 6, 0x7f }, { 50, 11, 0xf0 }, { 57, 7, 0x1f },
		{ 59, 8, 0x1f }, { 61, 9, 0x3f }, { 62, 10, 0x3f }, { 63, 11, 0x0f }, {}
	};

	gamma_assumed(c, fields, table, GAMMA);
}

static void configure(struct device *dev, struct frame *frame, struct output *output,
		      struct dcs_access *access)
{
	const struct dcs *d = dev->dcs;

	access->wrap = true;
	access->low_bit = LOW_TOP;

	frame->line_ps = LINE_PS;
	frame->front = d->reg[PORCH][0];
	frame->back = d->reg[PORCH][1];
	dcs_scan_directions(d->reg[DISCTRL], frame, output);
	frame->active = frame->gates;
	output->blank_level = WHITE;
}

static void unlock(struct device *dev)
{
	dev->dcs->unlocked |= dev->dcs->previous == INREGEN1;
}

static bool locked(const struct device *dev, const struct dcs_command *cmd)
{
	return !dev->dcs->unlocked && cmd->code &&
	       strchr("\xa7\xc1\xc3\xc4\xc9\xe8\xe9\xf0\xf1\xf2\xf3", cmd->code);
}

static void read_te_line(struct device *dev)
{
	dcs_reply(dev, dev->dcs->reg[DCS_TESCAN], 2, true);
}

static bool check_scroll_areas(struct device *dev, const u8 *p)
{
	return dcs_in_range(dev, "the first two areas' sum", be16(p) + be16(p + 2), 0, 240);
}

static bool check_porches(struct device *dev, const u8 *p)
{
	return dcs_in_range(dev, "the front porch", p[0], 2, 127) &&
	       dcs_in_range(dev, "the back porch", p[1], 2, 127);
}

static bool check_display(struct device *dev, const u8 *p)
{
	return dcs_check_lines(dev, p[2]);
}

static bool check_inversion(struct device *dev, const u8 *p)
{
	return dcs_in_range(dev, "the inversion", p[0] >> 4, 0, 4);
}

static bool check_lanes(struct device *dev, const u8 *p)
{
	return dcs_require(dev, !(p[0] & BIT(3)), "the second data lane is not wired");
}

static bool check_interface(struct device *dev, const u8 *p)
{
	return dcs_require(dev, !(p[0] & 0x0e), "the RGB and VSYNC interfaces are not wired");
}

#define UNDOCUMENTED(code, params)	{ code, "UNDOCUMENTED", params }

static const struct dcs_command commands[] = {
	{ DCS_VSCRDEF, "VSCRDEF", 6, .check = check_scroll_areas, .optional = 2 },
	/* The start-up list that libraries share leaves the mode out. */
	{ DCS_TEON, "TEON", 1, .mask = "\x01", .optional = 1, .run = dcs_te_on },
	{ 0x45, "RDTESCAN", .run = read_te_line },
	{ 0xa7, "VCORE", 1 },
	{ 0xb0, "RGBCTRL", 1, "\x01", "\x6f" },
	{ PORCH, "PORCH", 4, "\x08\x08\x14\x00", .check = check_porches, .optional = 1 },
	{ DISCTRL, "DISCTRL", 3, "\x00\x00\x1d", "\xff\x70\x3f", check_display, .optional = 1 },
	{ 0xba, "TECTRL", 1 },
	{ 0xc1, "POWER1", 1 },
	{ 0xc3, "POWER2", 1 },
	{ 0xc4, "POWER3", 1 },
	{ 0xc9, "POWER4", 1 },
	{ 0xe8, "FRAMERATE", 2, "\x14\x40", .check = check_inversion, .optional = 1 },
	{ 0xe9, "SPI2DATA", 1, .mask = "\x0f", .check = check_lanes },
	{ INREGEN2, "INREGEN2", .run = unlock },
	{ 0xf0, "GAMMA1", 6, "\x80\x03\x08\x06\x05\x2b", GAMMA_MASK1, .run = dcs_load_gamma },
	{ 0xf1, "GAMMA2", 6, "\x41\x97\x98\x13\x17\xcd", GAMMA_MASK2, .run = dcs_load_gamma },
	{ 0xf2, "GAMMA3", 6, "\x40\x03\x08\x0b\x08\x2e", GAMMA_MASK1, .run = dcs_load_gamma },
	{ 0xf3, "GAMMA4", 6, "\x3f\x98\xb4\x14\x18\xcd", GAMMA_MASK2, .run = dcs_load_gamma },
	{ 0xf6, "IFCTL", 1, "\xc0", "\xcf", check_interface },
	{ INREGEN1, "INREGEN1" },

	/* The rest of that list. */
	UNDOCUMENTED(0x62, 12), UNDOCUMENTED(0x63, 12), UNDOCUMENTED(0x64, 7),
	UNDOCUMENTED(0x66, 10), UNDOCUMENTED(0x67, 10), UNDOCUMENTED(0x70, 9),
	UNDOCUMENTED(0x74, 7), UNDOCUMENTED(0x84, 1), UNDOCUMENTED(0x85, 1),
	UNDOCUMENTED(0x86, 1), UNDOCUMENTED(0x87, 1), UNDOCUMENTED(0x88, 1),
	UNDOCUMENTED(0x89, 1), UNDOCUMENTED(0x8a, 1), UNDOCUMENTED(0x8b, 1),
	UNDOCUMENTED(0x8c, 1), UNDOCUMENTED(0x8d, 1), UNDOCUMENTED(0x8e, 1),
	UNDOCUMENTED(0x8f, 1), UNDOCUMENTED(0x90, 4), UNDOCUMENTED(0x98, 2),
	UNDOCUMENTED(0xae, 1), UNDOCUMENTED(0xbc, 1), UNDOCUMENTED(0xbd, 1),
	UNDOCUMENTED(0xbe, 1), UNDOCUMENTED(0xcd, 1), UNDOCUMENTED(0xdf, 3),
	UNDOCUMENTED(0xe1, 2), UNDOCUMENTED(0xeb, 1), UNDOCUMENTED(0xed, 2),
	UNDOCUMENTED(0xff, 3),
	{}
};

static const struct dcs_chip dcs = {
	.commands = commands,
	.lacks = "\x01\x0a\x0b\x0c\x0d\x0e\x0f\x26\x2e\x3e\x52\x54\x55\x56\x5e\x5f",
	.id = { 0x00, 0x9a, 0x01 },
	.formats = BIT(3) | BIT(5) | BIT(6),
	.gamma_commands = "\xf2\xf3\xf0\xf1",
	.nominal_gamma = { GAMMA, GAMMA },
	.slpin_to_slpout = 120 * MSEC,
	.configure = configure,
	.curve = curve,
	.locked = locked,
};

const struct chip chip_gc9a01 = {
	.name = "gc9a01",
	.columns = 240,
	.rows = 240,
	.mirrored_glass = true,
	.max_read_hz = 6666667,
	.exchange = wire_dbi,
	.decoder = &dcs_decoder,
	.dcs = &dcs,
};
