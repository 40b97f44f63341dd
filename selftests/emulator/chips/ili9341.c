// SPDX-License-Identifier: GPL-2.0
/* Ilitek ILI9341, with EXTC high. */
#include "../bus/dpi.h"
#include "../bus/wire.h"
#include "../dcs/dcs.h"
#include "chips.h"

enum {
	RGBSET = 0x2d,
	IFMODE = 0xb0,
	FRMCTR1 = 0xb1,
	FRMCTR2 = 0xb2,
	FRMCTR3 = 0xb3,
	PRCTR = 0xb5,
	DISCTRL = 0xb6,
	ETMOD = 0xb7,
	RDID4 = 0xd3,
	SPIREAD = 0xd9,
	IFCTL = 0xf6,
};

#define CLOCK_HZ	615000
#define GAMMA_MASK	"\x0f\x3f\x3f\x0f\x1f\x0f\x7f\xff\x7f\x0f\x1f\x0f\x3f\x3f\x0f"

static double middle_tap(int x)
{
	return (130 - x - (x >= 64)) / 130.0;
}

/* @t starts with level 63. */
static void ladder(struct curve *c, const u8 *t)
{
	c->volts[0] = (130 - t[14]) / 130.0;
	c->volts[1] = (130 - t[13]) / 130.0;
	c->volts[2] = (130 - t[12]) / 130.0;
	c->volts[20] = middle_tap(t[8]);
	c->volts[43] = middle_tap(t[6]);
	c->volts[61] = (65 - t[2]) / 130.0;
	c->volts[62] = (65 - t[1]) / 130.0;
	c->volts[63] = (23 - t[0]) / 130.0;

	gamma_tap(c, 4, 20, 2, (40 - t[11]) / 47.0);
	gamma_tap(c, 6, 20, 2, (45 - t[10]) / 47.0);
	gamma_tap(c, 13, 20, 2, (17 - t[9]) / 47.0);
	gamma_tap(c, 27, 43, 20, (32 - (t[7] >> 4)) / 39.0);
	gamma_tap(c, 36, 43, 20, (16 - (t[7] & 15)) / 39.0);
	gamma_tap(c, 50, 61, 43, (40 - t[5]) / 47.0);
	gamma_tap(c, 57, 61, 43, (31 - t[4]) / 47.0);
	gamma_tap(c, 59, 61, 43, (21 - t[3]) / 47.0);

	gamma_fill(c, 2, 4, NULL, 0);
	gamma_fill(c, 4, 6, NULL, 0);
	gamma_fill(c, 6, 13, (const u8[]){ 58, 46, 36, 26, 16, 8 }, 70);
	gamma_fill(c, 13, 20, (const u8[]){ 70, 56, 44, 32, 20, 10 }, 84);
	gamma_fill(c, 20, 27, NULL, 0);
	gamma_fill(c, 27, 36, NULL, 0);
	gamma_fill(c, 36, 43, NULL, 0);
	gamma_fill(c, 43, 50, (const u8[]){ 74, 64, 52, 40, 28, 14 }, 84);
	gamma_fill(c, 50, 57, (const u8[]){ 62, 54, 44, 34, 24, 12 }, 70);
	gamma_fill(c, 57, 59, NULL, 0);
	gamma_fill(c, 59, 61, NULL, 0);
}

static void curve(struct curve *c, const u8 *table, bool negative)
{
	u8 reversed[15];

	if (!negative) {
		ladder(c, table);
		return;
	}
	for (int i = 0; i < 15; i++)
		reversed[i] = table[14 - i];
	ladder(c, reversed);
	gamma_upside_down(c);
}

static void configure(struct device *dev, struct frame *frame, struct output *output,
		      struct dcs_access *access)
{
	static const enum low_bit epf[] = {
		LOW_TOP, LOW_ZERO_BUT_FULL, LOW_ONE_BUT_ZERO, LOW_GREEN_IF_EQUAL
	};
	const struct dcs *d = dev->dcs;
	const u8 *rate = dcs_rate(d, FRMCTR1);
	const u8 *display = d->reg[DISCTRL], *interface = d->reg[IFCTL];

	access->madctl ^= interface[0] & (MADCTL_MY | MADCTL_MX | MADCTL_MV | MADCTL_BGR);
	access->wrap = interface[0] & BIT(0);
	access->low_bit = epf[interface[1] >> 4];
	access->blocked = interface[2] & BIT(1);
	if (d->written[RGBSET])
		access->color_table = d->reg[RGBSET];

	frame->line_ps = (rate[1] << rate[0]) * SEC * 1000 / CLOCK_HZ;
	frame->front = d->reg[PRCTR][0];
	frame->back = d->reg[PRCTR][1];
	frame->external = !!(interface[2] & BIT(2));
	dcs_scan_directions(display, frame, output);
	frame->active = frame->gates;
	/* Gates that are held high or low scan nothing. */
	if ((d->reg[ETMOD][0] & 6) != 6)
		frame->gates = 0;
	if (display[0] >> 2 == 2)
		frame->interval = 2 * (display[1] & 15) + 1;

	output->invert ^= !(display[1] & BIT(7));
	/* Grounded or floating columns leave the glass undriven. */
	output->blank_level = (display[0] & 3) == 1 ? 0 : WHITE;
	if (display[0] & BIT(1))
		output->blank_drive = display[0] & BIT(0) ? BLANK_FLOAT : BLANK_GROUND;
}

/* D9h picks one byte of the next vendor register to be read; byte 0 is the dummy. */
static bool read_register(struct device *dev, const struct dcs_command *cmd)
{
	struct dcs *d = dev->dcs;
	u8 pick = d->reg[SPIREAD][0], index = pick & 15, reply[4] = {};

	d->reg[SPIREAD][0] = 0;
	if (cmd->code < IFMODE || cmd->code == SPIREAD || !cmd->params ||
	    (!(pick & BIT(4)) && cmd->code != RDID4))
		return false;
	if (index)
		reply[0] = d->reg[cmd->code][index - 1];
	dcs_reply(dev, reply, pick & BIT(4) ? 1 : 4, false);
	return true;
}

static bool check_rate(struct device *dev, const u8 *p)
{
	return dcs_in_range(dev, "RTN", p[1], 16, 31);
}

static bool check_porches(struct device *dev, const u8 *p)
{
	return dcs_in_range(dev, "the front porch", p[0], 2, 127) &&
	       dcs_in_range(dev, "the back porch", p[1], 2, 127) &&
	       dcs_in_range(dev, "HFP", p[2], 2, 31) &&
	       dcs_in_range(dev, "HBP", p[3], 2, 31);
}

static bool check_display(struct device *dev, const u8 *p)
{
	return dcs_require(dev, !(p[0] & BIT(2)), "PTG 1 and 3 are forbidden") &&
	       dcs_check_lines(dev, p[2]);
}

static bool check_interface(struct device *dev, const u8 *p)
{
	return dcs_require(dev, (p[2] >> 2 & 3) <= dev->spec.dpi,
			   "DM picks a scan clock that is not wired") &&
	       dcs_require(dev, !(p[2] & BIT(5)), "little-endian pixels need a parallel bus");
}

static bool accepts_frame(struct device *dev, const struct rig_dpi_frame *f)
{
	const struct dcs *d = dev->dcs;
	const u8 *rate = dcs_rate(d, FRMCTR1);
	u8 rgb = d->reg[IFMODE][0];

	return dpi_require(dev, (rgb & 0xe0) == 0xc0, "B0h is not set to DE mode through RAM") &&
	       dpi_require(dev, !(d->reg[IFCTL][2] & BIT(0)), "F6h picks the 6-bit bus") &&
	       dpi_check_polarities(dev, rgb) &&
	       dpi_check_colmod(dev, d->reg[DCS_COLMOD][0]) &&
	       dpi_check_size(dev, 240, 320) &&
	       dpi_in_range(dev, "the dot clock in Hz", f->clock_hz, 1, SEC / 100) &&
	       dpi_in_range(dev, "HSYNC", f->hsync, 2, 16) &&
	       dpi_in_range(dev, "HBP", f->hback, 2, 24) &&
	       dpi_in_range(dev, "HFP", f->hfront, 2, 16) &&
	       dpi_in_range(dev, "VSYNC", f->vsync, 1, 4) &&
	       dpi_in_range(dev, "VFP", f->vfront, 3, DPI_ANY) &&
	       dpi_in_range(dev, "RTN x divider x PCDIV", (rate[1] << rate[0]) * d->reg[DISCTRL][3],
			    0, dpi_line_clocks(f));
}

static const struct dpi_port dpi = { accepts_frame, dcs_store_frame };

static const struct dcs_command commands[] = {
	{ RGBSET, "RGBSET", 128 },
	/* Widely used initialisations send only the high byte. */
	{ DCS_VSCSAD, "VSCSAD", 2, .optional = 1,
	  .check = dcs_check_scroll_start, .run = dcs_start_scrolling },
	{ IFMODE, "IFMODE", 1, "\x40", "\xef" },
	{ FRMCTR1, "FRMCTR1", 2, "\x00\x1b", "\x03\xff", check_rate },
	{ FRMCTR2, "FRMCTR2", 2, "\x00\x1b", "\x03\xff", check_rate },
	{ FRMCTR3, "FRMCTR3", 2, "\x00\x1b", "\x03\xff", check_rate },
	{ 0xb4, "INVTR", 1, "\x02", "\x07" },
	{ PRCTR, "PRCTR", 4, "\x02\x02\x0a\x14", .check = check_porches },
	{ DISCTRL, "DISCTRL", 4, "\x0a\x82\x27\x00", "\x0f\xff\x3f\x3f", check_display,
	  .optional = 1 },
	{ ETMOD, "ETMOD", 1, "\x06", "\x07" },
	{ 0xb8, "BLCTRL1", 1 },
	{ 0xb9, "BLCTRL2", 1 },
	{ 0xba, "BLCTRL3", 1 },
	{ 0xbb, "BLCTRL4", 1 },
	{ 0xbc, "BLCTRL5", 1 },
	{ 0xbe, "BLCTRL7", 1 },
	{ 0xbf, "BLCTRL8", 1 },
	{ 0xc0, "PWCTRL1", 1 },
	{ 0xc1, "PWCTRL2", 1 },
	{ 0xc5, "VMCTRL1", 2 },
	{ 0xc7, "VMCTRL2", 1 },
	{ 0xcb, "PWCTRLA", 5 },
	{ 0xcf, "PWCTRLB", 3 },
	{ RDID4, "RDID4", 3, "\x00\x93\x41" },
	{ SPIREAD, "SPIREAD", 1, .mask = "\x1f" },
	{ 0xe0, "PGAMCTRL", 15, "\x08\x0e\x12\x05\x03\x09\x47\x86\x2b\x0b\x04\x00\x00\x00\x00",
	  GAMMA_MASK, .run = dcs_load_gamma },
	{ 0xe1, "NGAMCTRL", 15, "\x08\x1a\x20\x07\x0e\x05\x3a\x8a\x40\x04\x18\x0f\x3f\x3f\x0f",
	  GAMMA_MASK, .run = dcs_load_gamma },
	{ 0xe2, "DGAMCTRL1", 16 },
	{ 0xe3, "DGAMCTRL2", 64 },
	{ 0xe8, "DTCTRLA", 3 },
	{ 0xe9, "DTCTRLA2", 3 },
	{ 0xea, "DTCTRLB", 2 },
	{ 0xed, "PWRSEQ", 4 },
	{ 0xef, "UNDOCUMENTED", 3 },
	{ 0xf2, "EN3GAM", 1, "\x02", "\x03" },
	{ IFCTL, "IFCTL", 3, "\x01\x00\x00", "\xe9\x33\x2f", check_interface },
	{ 0xf7, "PUMPCTRL", 1 },
	{}
};

static const struct dcs_chip dcs = {
	.commands = commands,
	.id = { 0x00, 0x80, 0x00 },
	.formats = BIT(5) | BIT(6),
	.presets = 1,
	/* The common module's tables. The chip's own are not even monotonic. */
	.nominal_gamma = {
		"\x0f\x31\x2b\x0c\x0e\x08\x4e\xf1\x37\x07\x10\x03\x0e\x09\x00",
		"\x00\x0e\x14\x03\x11\x07\x31\xc1\x48\x08\x0f\x0c\x31\x36\x0f",
	},
	.slow_reset_awake = true,
	.slpin_to_slpout = 120 * MSEC,
	.toggles_diagnosis = true,
	.continue_needs_awake = true,
	.configure = configure,
	.curve = curve,
	.read_register = read_register,
};

const struct chip chip_ili9341 = {
	.name = "ili9341",
	.columns = 240,
	.rows = 320,
	.options = OPTION_DPI,
	.mirrored_glass = true,
	.blank_frames = 2,
	.max_read_hz = 6666667,
	.exchange = wire_dbi,
	.decoder = &dcs_decoder,
	.dcs = &dcs,
	.dpi = &dpi,
};
