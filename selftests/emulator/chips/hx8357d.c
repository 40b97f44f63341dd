// SPDX-License-Identifier: GPL-2.0
/* Himax HX8357D, from public drivers rather than its datasheet. Its gamma is not modelled. */
#include <string.h>

#include "../bus/wire.h"
#include "../dcs/dcs.h"
#include "chips.h"

enum {
	SETOSC = 0xb0,
	SETRGB = 0xb3,
	SETEXTC = 0xb9,
	SETPANEL = 0xcc,
	GETID = 0xd0,
};

#define PORCH		4
#define PANEL_BGR	BIT(0)
#define PANEL_GATES	BIT(2)

static void configure(struct device *dev, struct frame *frame, struct output *output,
		      struct dcs_access *access)
{
	const struct dcs *d = dev->dcs;
	u8 panel = d->reg[SETPANEL][0];
	int step = d->reg[SETOSC][0] >> (d->idle ? 4 : 0) & 15;

	access->wrap = true;
	access->low_bit = LOW_TOP;
	/* Red and blue are right if either this bit or MADCTL's is set. */
	if (!(panel & PANEL_BGR))
		access->madctl ^= MADCTL_BGR;

	frame->front = PORCH;
	frame->back = PORCH;
	/* Only two steps are known: 6 gives 55 Hz, and 8 gives 70 Hz. */
	frame->line_ps = 2 * SEC * 1000 / (20 + 15 * step) / (frame->active + 2 * PORCH);
	frame->reverse_gates = !!(panel & PANEL_GATES);
	output->blank_level = WHITE;
	gamma_identity(output->gamma);
}

static bool locked(const struct device *dev, const struct dcs_command *cmd)
{
	return memcmp(dev->dcs->reg[SETEXTC], "\xff\x83\x57", 3) && cmd->code >= SETOSC &&
	       cmd->code != SETEXTC && !wire_is_dcs_read(cmd->code);
}

static bool drives_sdo(const struct device *dev)
{
	return dev->dcs->reg[SETRGB][0] & BIT(7);
}

static void read_version(struct device *dev)
{
	dcs_reply(dev, (const u8[]){ 0x99 }, 1, false);
}

static const struct dcs_command commands[] = {
	{ SETOSC, "SETOSC", 1, "\x68" },
	{ 0xb1, "SETPOWER", 6 },
	{ SETRGB, "SETRGB", 4 },
	{ 0xb4, "SETCYC", 7 },
	{ 0xb6, "SETCOM", 1 },
	{ SETEXTC, "SETEXTC", 3 },
	{ 0xc0, "SETSTBA", 6 },
	{ SETPANEL, "SETPANEL", 1 },
	{ GETID, "GETID", .run = read_version },
	{ 0xe0, "SETGAMMA", 34 },
	{}
};

static const struct dcs_chip dcs = {
	.commands = commands,
	.id = { 0x00, 0x80, 0x00 },
	.formats = BIT(5) | BIT(6),
	.presets = 1,
	.gamma_commands = "",
	.slpin_to_slpout = 120 * MSEC,
	.configure = configure,
	.locked = locked,
};

const struct chip chip_hx8357d = {
	.name = "hx8357d",
	.columns = 320,
	.rows = 480,
	.mirrored_glass = true,
	.drives_sdo = drives_sdo,
	.max_read_hz = 6666667,
	.exchange = wire_dbi,
	.decoder = &dcs_decoder,
	.dcs = &dcs,
};
