// SPDX-License-Identifier: GPL-2.0
/*
 * The registers of ref-tft, as Documentation/dev/reference/ref-tft.md has them.
 * Its circuits are in tft/.
 */
#include <string.h>

#include "../bus/dpi.h"
#include "../bus/wire.h"
#include "../dcs/dcs.h"
#include "../scan/ram.h"
#include "../tft/tft.h"
#include "chips.h"

enum {
	INTERFACE = 0xb0,
	CLOCK = 0xb1,
	PORCH = 0xb2,
	RETRACE = 0xb3,
	MUX = 0xb4,
	SKIP = 0xb5,
	PANEL = 0xc0,
	PANELON = 0xc2,
	BAND = 0xc4,
	DARK = 0xc6,
	OVERLAY = 0xd0,
	SHRINK = 0xd4,
	GAMMA = 0xe0,
	PRESET = 0xe4,
};

#define COLUMNS		640
#define DARK_INITIAL	"\x00\x00\x00\x01\x00\x00\x00"
#define DARK_MASK	"\x0f\x07\xff\xff\xfc\xfc\xfc"
#define OVERLAY_MASK	"\x03\xff\xff\xff\xff\xff\xff"
#define GAMMA_INITIAL	"\x00\x20\x41\x61\x82\xa2\xc3\xe3\xff"

static void put_pair(u8 *bytes, int first, int second)
{
	put_be16(bytes, first);
	put_be16(bytes + 2, second);
}

/* Returns @ok. If false, the registers contradict each other, for the reason @why. */
static bool require(struct device *dev, bool ok, const char *why)
{
	if (!ok)
		snprintf(dev->tft->conflict, sizeof(dev->tft->conflict), "%s", why);
	return ok;
}

static void read_bands(struct device *dev, int index, struct tft_panel *p)
{
	const u8 *band = dev->dcs->reg[BAND + index], *dark = dev->dcs->reg[DARK + index];
	struct tft_band upper = { be16(band), be16(band + 2) };
	struct tft_band lower = { be16(band + 4), be16(band + 6) };

	p->band[0].lines = p->lines;
	if (!upper.lines ||
	    !require(dev, upper.start + upper.lines <= p->lines &&
		     (!lower.lines || lower.start + lower.lines <= p->lines),
		     "BAND: a band ends outside its panel") ||
	    !require(dev, !lower.lines || lower.start >= upper.start + upper.lines,
		     "BAND: the lower band does not lie below the upper"))
		return;

	p->band[0] = upper;
	if (lower.lines)
		p->band[1] = lower;
	p->rolling = dark[0] & 1;
	p->guard = dark[0] >> 1 & 1;
	p->entry = dark[0] >> 2;
	p->drive = dark[1];
	p->count = be16(dark + 2);
	p->color = (dark[4] << 16 | dark[5] << 8 | dark[6]) >> 2;
}

static void read_panel(struct device *dev, int index, struct tft_panel *p)
{
	const struct dcs *d = dev->dcs;
	const u8 *reg = d->reg[PANEL + index];

	if (!be16(reg + 2))
		return;
	p->first_row = be16(reg);
	p->lines = be16(reg + 2);
	p->first_column = be16(reg + 4);
	p->columns = be16(reg + 6);
	p->on = d->display_on && d->reg[PANELON][0] & BIT(index);
	if (p->on) {
		read_bands(dev, index, p);
		return;
	}
	p->drive = DRIVE_GROUND;
	p->count = d->display_on ? d->reg[PANELON][1] : 1;
	p->entry = p->count ? ENTRY_DIRECT : ENTRY_NONE;
}

static void read_panels(struct device *dev, bool external, struct tft_settings *set)
{
	struct tft_panel *first = &set->panel[0], *second = &set->panel[1];

	read_panel(dev, 0, first);
	read_panel(dev, 1, second);
	if (!require(dev, !second->lines || !external, "PANEL 1: with DPI there is one panel") ||
	    !require(dev, first->first_row >= second->first_row + second->lines ||
		     second->first_row >= first->first_row + first->lines,
		     "PANEL: the two panels share rows"))
		*second = (struct tft_panel){};
}

static void read_overlay(struct device *dev, int index, bool external, struct tft_settings *set)
{
	const u8 *reg = dev->dcs->reg[OVERLAY + index];
	struct tft_overlay o = { reg[0] >> 1, be16(reg + 1), be16(reg + 3), be16(reg + 5) };

	if (reg[0] & BIT(0) && require(dev, !external, "OVERLAY: with DPI there is none") &&
	    require(dev, o.first_line + o.rows <= set->panel[o.panel].lines,
		    "OVERLAY: an overlay ends outside its panel"))
		set->overlay[index] = o;
}

static void read_timing(struct device *dev, struct frame *frame, struct tft_settings *set)
{
	const struct dcs *d = dev->dcs;

	frame->line_ps = (100 + 4 * be16(d->reg[CLOCK])) * LINE_CLOCKS * 1000;
	frame->front = d->reg[PORCH][0];
	frame->back = d->reg[PORCH][1];
	set->middle = d->reg[PORCH][2];
	set->retrace_level = d->reg[RETRACE][0];
	set->retrace_mask = d->reg[RETRACE][1];
	set->by_hsync = d->reg[INTERFACE][0] >> 1;
	if (frame->external)
		return;

	set->fast_skip = d->reg[SKIP][0];
	set->clock_shift = d->reg[SKIP][1];
	require(dev, !set->retrace_level || frame->front + frame->back - set->retrace_mask >= 2,
		"RETRACE: M - N is below 2");
	for (const struct tft_panel *p = set->panel; p < set->panel + MAX_PANELS; p++)
		require(dev, !set->fast_skip || !p->on || p->rolling ||
			p->band[0].lines == p->lines, "SKIP: fast skip needs a rolling background");
}

/* The reset values that a command table cannot hold. */
static void finish_reset(struct device *dev)
{
	struct dcs *d = dev->dcs;

	put_pair(d->reg[PANEL], 0, dev->spec.rows);
	put_pair(d->reg[PANEL] + 4, 0, COLUMNS);
	d->written[PANEL] = true;
	dev->tft->ladder = (struct tft_ladder){};
	for (int i = 0; i < 2 * MAX_PANELS; i++)
		ladder_load(dev, i / 2, i % 2, d->reg[GAMMA + i]);
}

static void configure(struct device *dev, struct frame *frame, struct output *output,
		      struct dcs_access *access)
{
	const struct dcs *d = dev->dcs;
	const u8 *shrink = d->reg[SHRINK], *mux = d->reg[MUX];
	struct tft_settings set = {};

	if (!d->written[PANEL])
		finish_reset(dev);
	*dev->tft->conflict = '\0';
	frame->external = d->reg[INTERFACE][0] & BIT(0);
	access->blocked = frame->external;
	access->wrap = true;
	access->low_bit = LOW_TOP;
	access->shrink = (struct shrink){ shrink[0], shrink[1], shrink[2], shrink[3], shrink[4] };

	read_panels(dev, frame->external, &set);
	for (int i = 0; i < TFT_OVERLAYS; i++)
		read_overlay(dev, i, frame->external, &set);
	read_timing(dev, frame, &set);
	set.order = mux[1];
	set.half = require(dev, mux[0] == dev->spec.mux, "MUX: the ways are not the glass's") &&
		   mux[2];
	frame->revision = tft_configure(dev, &set);
}

static bool accepts_frame(struct device *dev, const struct rig_dpi_frame *f)
{
	const struct tft_settings *set = &dev->tft->next;

	/* Too few outputs are a fault of the settings, and no reason to drop the picture. */
	dpi_require(dev, !set->retrace_level ||
		    f->vfront + f->vsync + f->vback - set->retrace_mask >= 2, "M - N is below 2");
	return dpi_check_polarities(dev, dev->dcs->reg[INTERFACE][1]) &&
	       dpi_check_size(dev, set->panel[0].columns, set->panel[0].lines);
}

static void store_frame(struct device *dev)
{
	const struct tft_panel *p = &dev->tft->next.panel[0];

	for (int y = 0; y < p->lines; y++)
		for (int x = 0; x < p->columns; x++)
			ram_write_pixel(dev, p->first_column + x, p->first_row + y,
					dcs_dpi_pixel(dev, y * p->columns + x));
}

/* 30h names RAM rows. An end before the start makes two bands. */
static void copy_partial_area(struct device *dev)
{
	struct dcs *d = dev->dcs;
	int top = be16(d->reg[PANEL]), lines = be16(d->reg[PANEL] + 2);
	int start = be16(d->reg[DCS_PTLAR]) - top, end = be16(d->reg[DCS_PTLAR] + 2) - top + 1;
	bool wraps = end <= start;

	if (!d->partial)
		return;
	start = MIN(MAX(start, 0), lines);
	end = MIN(MAX(end, 0), lines);
	memset(d->reg[BAND], 0, 8);
	if (!wraps) {
		put_pair(d->reg[BAND], start, end - start);
		return;
	}
	put_pair(d->reg[BAND], 0, end);
	put_pair(d->reg[BAND] + (end ? 4 : 0), start, lines - start);
}

static void set_partial(struct device *dev)
{
	dev->dcs->partial = dev->dcs->cmd->code == 0x12;
	memset(dev->dcs->reg[BAND], 0, 8);
	copy_partial_area(dev);
}

static void load_gamma(struct device *dev)
{
	int code = dev->dcs->cmd->code;

	ladder_load(dev, (code - GAMMA) / 2, code & 1, dev->dcs->reg[code]);
}

static void load_preset(struct device *dev)
{
	const u8 *p = dev->dcs->reg[PRESET];

	dev->tft->ladder.set[p[0]].loaded = 0;
	for (int negative = 0; negative < 2; negative++) {
		u8 *table = dev->dcs->reg[GAMMA + 2 * p[0] + negative];

		ladder_preset(table, p[1]);
		ladder_load(dev, p[0], negative, table);
	}
}

static bool check_interface(struct device *dev, const u8 *p)
{
	return dcs_require(dev, !(p[0] & BIT(0)) || dev->spec.dpi, "the DPI port is not wired");
}

static bool check_clock(struct device *dev, const u8 *p)
{
	return dcs_in_range(dev, "the code", be16(p), 0, 1023);
}

static bool check_porches(struct device *dev, const u8 *p)
{
	return dcs_in_range(dev, "the front porch", p[0], 2, 255) &&
	       dcs_in_range(dev, "the back porch", p[1], 2, 255) &&
	       dcs_in_range(dev, "the middle porch", p[2], 0, 7);
}

static bool check_retrace(struct device *dev, const u8 *p)
{
	return dcs_in_range(dev, "the level", p[0], 0, 2) && dcs_in_range(dev, "N", p[1], 0, 15);
}

static bool check_mux(struct device *dev, const u8 *p)
{
	return dcs_require(dev, p[0] == 3 || p[0] == 6, "the ways are neither 3 nor 6") &&
	       dcs_in_range(dev, "the order", p[1], 0, 2) &&
	       dcs_require(dev, !p[2] || p[0] == 6, "half resolution needs 6 ways");
}

static bool check_panel(struct device *dev, const u8 *p)
{
	return !be16(p + 2) ||
	       (dcs_in_range(dev, "the last row", be16(p) + be16(p + 2) - 1, 0,
			     dev->spec.rows - 1) &&
		dcs_in_range(dev, "the width", be16(p + 6), 1, COLUMNS - be16(p + 4)));
}

static bool check_dark(struct device *dev, const u8 *p)
{
	return dcs_in_range(dev, "the entry", p[0] >> 2, 0, ENTRY_NONE) &&
	       dcs_in_range(dev, "the drive", p[1], 0, DRIVE_FLOAT) &&
	       dcs_in_range(dev, "the count", be16(p + 2), 1, 0xffff);
}

static bool check_overlay(struct device *dev, const u8 *p)
{
	return !(p[0] & BIT(0)) ||
	       dcs_in_range(dev, "the end of its RAM", be16(p + 1) + be16(p + 3), 0,
			    dev->spec.rows);
}

static bool check_shrink(struct device *dev, const u8 *p)
{
	return dcs_in_range(dev, "N", p[0], 1, 8) &&
	       dcs_in_range(dev, "a phase", MAX(p[1], p[2]), 0, p[0] - 1) &&
	       dcs_in_range(dev, "a remainder", MAX(p[3], p[4]), 0, p[0] - 1);
}

static const struct dcs_command commands[] = {
	{ 0x12, "PTLON", .run = set_partial },
	{ 0x13, "NORON", .run = set_partial },
	{ DCS_PTLAR, "PTLAR", 4, .check = dcs_check_band, .run = copy_partial_area },
	{ INTERFACE, "INTERFACE", 2, NULL, "\x03\x0f", check_interface },
	{ CLOCK, "CLOCK", 2, "\x00\x2e", .check = check_clock },
	{ PORCH, "PORCH", 3, "\x04\x04\x04", .check = check_porches },
	{ RETRACE, "RETRACE", 2, "\x00\x01", .check = check_retrace },
	{ MUX, "MUX", 3, "\x03\x00\x00", "\xff\xff\x01", check_mux },
	{ SKIP, "SKIP", 2, .mask = "\x01\x03" },
	{ PANEL, "PANEL0", 8, .check = check_panel },
	{ PANEL + 1, "PANEL1", 8, .check = check_panel },
	{ PANELON, "PANELON", 2, "\x01\x10", "\x03\xff" },
	{ BAND, "BAND0", 8 },
	{ BAND + 1, "BAND1", 8 },
	{ DARK, "DARK0", 7, DARK_INITIAL, DARK_MASK, check_dark },
	{ DARK + 1, "DARK1", 7, DARK_INITIAL, DARK_MASK, check_dark },
	{ OVERLAY, "OVERLAY0", 7, NULL, OVERLAY_MASK, check_overlay },
	{ OVERLAY + 1, "OVERLAY1", 7, NULL, OVERLAY_MASK, check_overlay },
	{ OVERLAY + 2, "OVERLAY2", 7, NULL, OVERLAY_MASK, check_overlay },
	{ SHRINK, "SHRINK", 5, "\x01\x00\x00\x00\x00", .check = check_shrink },
	{ GAMMA, "PGAMMA0", TFT_TAPS, GAMMA_INITIAL, .run = load_gamma },
	{ GAMMA + 1, "NGAMMA0", TFT_TAPS, GAMMA_INITIAL, .run = load_gamma },
	{ GAMMA + 2, "PGAMMA1", TFT_TAPS, GAMMA_INITIAL, .run = load_gamma },
	{ GAMMA + 3, "NGAMMA1", TFT_TAPS, GAMMA_INITIAL, .run = load_gamma },
	{ PRESET, "PRESET", 2, .mask = "\x01\x03", .run = load_preset },
	{}
};

static const struct dcs_chip dcs = {
	.commands = commands,
	.lacks = "\x26\x2e\x33\x37\x3e\x44\x51\x52\x53\x54\x55\x56\x5e\x5f\xda\xdb\xdc",
	.id = { 0x44, 0x42, 0x01 },
	.formats = BIT(5) | BIT(6),
	.gamma_commands = "\xe0\xe1\xe2\xe3",
	.slow_reset_asleep = true,
	.slow_reset_awake = true,
	.reports_scroll = true,
	.configure = configure,
};

static const struct dpi_port dpi = { accepts_frame, store_frame };

const struct chip chip_ref_tft = {
	.name = "ref-tft",
	.columns = COLUMNS,
	.rows = MAX_ROWS,
	.options = OPTION_SECOND_PANEL | OPTION_MUX | OPTION_RAM_ROWS | OPTION_DPI,
	.normally_black = true,
	.max_read_hz = 6666667,
	.exchange = wire_dbi,
	.decoder = &dcs_decoder,
	.dcs = &dcs,
	.circuits = &tft_circuits,
	.dpi = &dpi,
};
