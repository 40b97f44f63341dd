// SPDX-License-Identifier: GPL-2.0
/* Sitronix ST7789V, with EXTC high. */
#include "../bus/dpi.h"
#include "../bus/wire.h"
#include "../dcs/dcs.h"
#include "chips.h"

enum {
	RAMCTRL = 0xb0,
	RGBCTRL = 0xb1,
	PORCTRL = 0xb2,
	FRCTRL1 = 0xb3,
	PARCTRL = 0xb5,
	DGMEN = 0xba,
	LCMCTRL = 0xc0,
	IDSET = 0xc1,
	FRCTRL2 = 0xc6,
	DGMLUTR = 0xe2,
	DGMLUTB = 0xe3,
	GATECTRL = 0xe4,
	SPI2EN = 0xe7,
};

#define CLOCK_PS	100000
#define LCMCTRL_INITIAL	0x2c

#define GAMMA_POSITIVE	"\xd0\x00\x02\x07\x0b\x1a\x31\x54\x40\x29\x12\x12\x12\x17"
#define GAMMA_NEGATIVE	"\xd0\x00\x02\x07\x05\x25\x2d\x44\x44\x1c\x18\x16\x1c\x1d"

/* With partial and idle mode both on, the partial timing wins. */
static void configure_timing(const struct dcs *d, struct frame *frame)
{
	const u8 *porch = d->reg[PORCTRL], *rate = d->reg[FRCTRL1];
	bool special = d->partial || d->idle;
	int rtn = (special && rate[0] & BIT(4) ? rate[1 + d->partial] : d->reg[FRCTRL2][0]) & 31;

	frame->line_ps = (250 + 16 * rtn) * CLOCK_PS << (rate[0] & 3);
	frame->back = porch[0];
	frame->front = porch[1];
	if (special && porch[2] & BIT(0)) {
		frame->back = 4 * (porch[3 + d->partial] >> 4);
		frame->front = 4 * (porch[3 + d->partial] & 15);
	}
}

static void digital_gamma(const struct dcs *d, int table, u8 *shades)
{
	for (int level = 0; d->written[table] && level < LEVELS; level++)
		shades[level] = d->shades[d->reg[table][level] >> 2];
}

static void configure(struct device *dev, struct frame *frame, struct output *output,
		      struct dcs_access *access)
{
	static const enum low_bit epf[] = { LOW_ZERO, LOW_ONE, LOW_TOP, LOW_GREEN };
	const struct dcs *d = dev->dcs;
	const u8 *gate = d->reg[GATECTRL], *ram = d->reg[RAMCTRL];
	/* Modules are wired to be right with the initial value. */
	u8 flips = d->reg[LCMCTRL][0] ^ LCMCTRL_INITIAL;
	u8 blank = d->reg[PARCTRL][0];

	access->madctl ^= (flips & BIT(6) ? MADCTL_MY : 0) | (flips & BIT(5) ? MADCTL_BGR : 0) |
			  (flips & BIT(3) ? MADCTL_MX : 0) | (flips & BIT(1) ? MADCTL_MV : 0);
	access->blocked = ram[0] & BIT(4);
	access->wrap = ram[1] & BIT(6);
	access->low_bit = epf[ram[1] >> 4 & 3];

	configure_timing(d, frame);
	frame->external = ram[0] & BIT(0);
	frame->gates = 8 * (gate[0] + 1);
	frame->first_gate = 8 * gate[1];
	frame->reverse_gates = (gate[2] ^ flips) & BIT(0);
	frame->interlace = !!(gate[2] & BIT(2));
	if (blank & BIT(4))
		frame->interval = 2 * (blank & 15) + 1;

	output->invert ^= !!(flips & BIT(4));
	output->off_level = output->invert ? 0 : WHITE;
	output->blank_level = blank & BIT(7) ? WHITE - output->off_level : output->off_level;
	if (d->reg[DGMEN][0] & BIT(2) && !d->idle) {
		digital_gamma(d, DGMLUTR, output->gamma[0]);
		digital_gamma(d, DGMLUTB, output->gamma[2]);
	}
}

static bool read_register(struct device *dev, const struct dcs_command *cmd)
{
	if (!(dev->dcs->reg[SPI2EN][0] & BIT(0)) || cmd->code < RAMCTRL || cmd->code == SPI2EN ||
	    !cmd->params)
		return false;
	dcs_reply(dev, dev->dcs->reg[cmd->code], cmd->params, true);
	return true;
}

static bool check_ram(struct device *dev, const u8 *p)
{
	return dcs_require(dev, (p[0] & 3) <= dev->spec.dpi,
			   "DM picks a scan clock that is not wired") &&
	       dcs_require(dev, !(p[1] & BIT(3)), "little-endian pixels need a parallel bus");
}

static bool check_rgb(struct device *dev, const u8 *p)
{
	return dcs_in_range(dev, "VBP", p[1], 2, 127);
}

static bool check_porches(struct device *dev, const u8 *p)
{
	return dcs_in_range(dev, "the back porch", p[0], 1, 127) &&
	       dcs_in_range(dev, "the front porch", p[1], 1, 127) &&
	       dcs_require(dev, p[3] >> 4 && p[3] & 15 && p[4] >> 4 && p[4] & 15,
			   "an idle or partial porch is 0, outside 1..15");
}

static bool check_rate(struct device *dev, const u8 *p)
{
	return dcs_require(dev, p[0] >> 5 == 0 || p[0] >> 5 == 7,
			   "the inversion is neither 0 (dot) nor 7 (column)");
}

static bool check_rates(struct device *dev, const u8 *p)
{
	return check_rate(dev, p + 1) && check_rate(dev, p + 2);
}

static bool check_gates(struct device *dev, const u8 *p)
{
	return dcs_in_range(dev, "the last gate", 8 * (p[0] + p[1] + 1), 8, 320);
}

static bool check_lanes(struct device *dev, const u8 *p)
{
	return dcs_require(dev, !(p[0] & BIT(4)), "the second data lane is not wired");
}

static bool check_equalize(struct device *dev, const u8 *p)
{
	return dcs_in_range(dev, "the source equalise time", p[0], 1, 31) &&
	       dcs_in_range(dev, "the source pre-drive time", p[1], 1, 31);
}

static bool accepts_frame(struct device *dev, const struct rig_dpi_frame *f)
{
	const struct dcs *d = dev->dcs;
	u8 rgb = d->reg[RGBCTRL][0];

	return dpi_require(dev, (rgb & 0xe0) == 0x40, "B1h is not set to DE mode through RAM") &&
	       dpi_require(dev, !(d->reg[RAMCTRL][1] & BIT(2)), "B0h picks the 6-bit bus") &&
	       dpi_require(dev, !d->partial && !d->scrolling,
			   "partial and scroll modes are not available") &&
	       dpi_check_polarities(dev, rgb) &&
	       dpi_check_colmod(dev, d->reg[DCS_COLMOD][0]) &&
	       dpi_check_size(dev, 240, 320) &&
	       dpi_in_range(dev, "the dot clock in Hz", f->clock_hz, 1, SEC / 120) &&
	       dpi_in_range(dev, "HSYNC", f->hsync, 2, 27) &&
	       dpi_in_range(dev, "HBP", f->hback, 4, 29) &&
	       dpi_in_range(dev, "HFP", f->hfront, 2, DPI_ANY) &&
	       dpi_in_range(dev, "HSYNC + HBP", f->hsync + f->hback, 6, 31) &&
	       dpi_in_range(dev, "HSYNC + HBP + HFP", f->hsync + f->hback + f->hfront, 22,
			    DPI_ANY) &&
	       dpi_in_range(dev, "VSYNC + VBP", f->vsync + f->vback, 2, 127);
}

static const struct dpi_port dpi = { accepts_frame, dcs_store_frame };

static const struct dcs_command commands[] = {
	{ RAMCTRL, "RAMCTRL", 2, "\x00\xf0", "\x13\xff", check_ram },
	{ RGBCTRL, "RGBCTRL", 3, "\x40\x02\x14", "\xef\x7f\x1f", check_rgb },
	{ PORCTRL, "PORCTRL", 5, "\x0c\x0c\x00\x33\x33", "\xff\xff\x01\xff\xff", check_porches },
	{ FRCTRL1, "FRCTRL1", 3, "\x00\x0f\x0f", "\x13\xff\xff", check_rates },
	{ PARCTRL, "PARCTRL", 1, .mask = "\x9f" },
	{ 0xb7, "GCTRL", 1 },
	{ 0xb8, "GTADJ", 4, .optional = 1 },
	{ DGMEN, "DGMEN", 1, .mask = "\x04" },
	{ 0xbb, "VCOMS", 1 },
	{ LCMCTRL, "LCMCTRL", 1, "\x2c", "\x7f" },
	{ IDSET, "IDSET", 3, "\x85\x85\x52" },
	{ 0xc2, "VDVVRHEN", 2, .optional = 1 },
	{ 0xc3, "VRHS", 1 },
	{ 0xc4, "VDVS", 1 },
	{ 0xc5, "VCMOFSET", 1 },
	{ FRCTRL2, "FRCTRL2", 1, "\x0f", .check = check_rate },
	{ 0xc7, "CABCCTRL", 1 },
	{ 0xc8, "REGSEL1", 1 },
	{ 0xca, "REGSEL2", 1 },
	{ 0xcc, "PWMFRSEL", 1 },
	{ 0xd0, "PWCTRL1", 2 },
	{ 0xd2, "VAPVANEN", 1 },
	{ 0xdf, "CMD2EN", 4, "\x5a\x69\x02\x00" },
	{ 0xe0, "PVGAMCTRL", 14, GAMMA_POSITIVE, SITRONIX_GAMMA_MASK, .run = dcs_load_gamma },
	{ 0xe1, "NVGAMCTRL", 14, GAMMA_NEGATIVE, SITRONIX_GAMMA_MASK, .run = dcs_load_gamma },
	{ DGMLUTR, "DGMLUTR", 64 },
	{ DGMLUTB, "DGMLUTB", 64 },
	{ GATECTRL, "GATECTRL", 3, "\x27\x00\x10", "\x3f\x3f\x15", check_gates },
	{ SPI2EN, "SPI2EN", 1, .mask = "\x11", .check = check_lanes },
	{ 0xe8, "PWCTRL2", 1 },
	{ 0xe9, "EQCTRL", 3, "\x11\x11\x08", "\xff\xff\x0f", check_equalize },
	{}
};

static const struct dcs_chip dcs = {
	.commands = commands,
	.id_register = IDSET,
	.formats = BIT(3) | BIT(5) | BIT(6),
	.presets = 4,
	.nominal_gamma = { GAMMA_POSITIVE, GAMMA_NEGATIVE },
	.slow_reset_asleep = true,
	.reports_scroll = true,
	.read_needs_deselect = true,
	.read_needs_18_bits = true,
	.scrolls_in_partial = true,
	.clamps_window = true,
	.continue_skips_row = true,
	.configure = configure,
	.curve = gamma_sitronix,
	.read_register = read_register,
};

const struct chip chip_st7789v = {
	.name = "st7789v",
	.columns = 240,
	.rows = 320,
	.options = OPTION_DPI,
	.max_read_hz = 6666667,
	.exchange = wire_dbi,
	.decoder = &dcs_decoder,
	.dcs = &dcs,
	.dpi = &dpi,
};
