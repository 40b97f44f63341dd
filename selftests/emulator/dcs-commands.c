// SPDX-License-Identifier: GPL-2.0
/* The standard DCS commands, and the settings that follow from them. */
#include <string.h>
#include <strings.h>

#include "device.h"

static void put_be16(u8 *bytes, int value)
{
	bytes[0] = value >> 8;
	bytes[1] = value;
}

static int colmod(const struct dcs *d)
{
	return d->reg[DCS_COLMOD][0] & 7;
}

static int preset(const struct dcs *d)
{
	return ffs(d->reg[DCS_GAMSET][0]) - 1;
}

void dcs_configure(struct device *dev)
{
	static const u8 depths[8] = { [1] = 3, [3] = 12, [5] = 16, [6] = 18 };
	const struct chip *chip = dev->spec.chip;
	struct dcs *d = &dev->dcs;
	struct frame frame = {
		.awake = d->awake,
		.display_on = d->display_on,
		.idle = d->idle,
		.active = dev->spec.rows,
		.gates = dev->spec.rows,
		.bottom_up = !!(d->reg[DCS_MADCTL][0] & MADCTL_ML),
		.partial = d->partial,
		.partial_first = be16(d->reg[DCS_PTLAR]),
		.partial_last = be16(d->reg[DCS_PTLAR] + 2),
		.interval = 1,
		.te_line = be16(d->reg[DCS_TESCAN]),
	};
	struct look look = {
		.invert = d->inverted,
		.off_level = WHITE,
		.te_on = d->te_on,
		.te_each_line = d->te_each_line,
	};

	if (d->scrolling) {
		frame.scroll_top = be16(d->reg[DCS_VSCRDEF]);
		frame.scroll_lines = be16(d->reg[DCS_VSCRDEF] + 2);
		frame.scroll_start = be16(d->reg[DCS_VSCSAD]);
	}
	for (int c = 0; c < 3; c++)
		memcpy(look.gamma[c], d->shades, LEVELS);
	d->access = (struct dcs_access){ .madctl = d->reg[DCS_MADCTL][0] };
	dev->bits_per_pixel = depths[colmod(d)];

	dev->dpi.stored = false;
	chip->dcs->configure(dev, &frame, &look, &d->access);
	look.bgr = d->access.madctl & MADCTL_BGR;
	if (frame.scroll_start - frame.scroll_top !=
	    dev->scan.next.scroll_start - dev->scan.next.scroll_top)
		tear_scroll(dev);
	scan_configure(dev, &frame, &look);
}

static const char *gamma_commands(const struct device *dev)
{
	return dev->spec.chip->dcs->gamma_commands ?: "\xe0\xe1";
}

static void load_curve(struct device *dev, bool negative)
{
	const char *codes = gamma_commands(dev);
	size_t half = strlen(codes) / 2;
	u8 table[DCS_MAX_PARAMS], *end = table;
	struct dcs *d = &dev->dcs;

	for (size_t i = 0; i < half; i++) {
		u8 code = codes[negative * half + i];

		end = mempcpy(end, d->reg[code], d->table[code]->params);
	}
	dev->spec.chip->dcs->curve(&d->curves[negative], table, negative);
}

void dcs_reset_state(struct device *dev)
{
	const struct chip *chip = dev->spec.chip;
	struct dcs *d = &dev->dcs;
	bool exchanged = d->reg[DCS_MADCTL][0] & MADCTL_MV;

	put_be16(d->reg[exchanged ? DCS_PASET : DCS_CASET] + 2, dcs_columns(dev) - 1);
	put_be16(d->reg[exchanged ? DCS_CASET : DCS_PASET] + 2, dev->spec.rows - 1);
	put_be16(d->reg[DCS_PTLAR] + 2, dev->spec.rows - 1);
	put_be16(d->reg[DCS_VSCRDEF] + 2, dev->spec.rows);

	for (int i = 0; chip->dcs->curve && i < 2; i++) {
		chip->dcs->curve(&d->nominal[i], (const u8 *)chip->dcs->nominal_gamma[i], i);
		load_curve(dev, i);
	}
	if (chip->dcs->curve)
		gamma_shades(d->shades, d->curves, d->nominal);
	dev->scan.gamma_half_loaded = false;
	dcs_configure(dev);
}

void dcs_load_gamma(struct device *dev)
{
	const char *codes = gamma_commands(dev);
	struct dcs *d = &dev->dcs;
	size_t count = strlen(codes), index = strchr(codes, d->cmd->code) - codes;

	load_curve(dev, index >= count / 2);
	gamma_shades(d->shades, d->curves, d->nominal);
	d->gamma_loaded |= BIT(index);
	if (d->gamma_loaded == BIT(count) - 1) {
		d->gamma_loaded = 0;
		d->preset_active = false;
		dev->scan.gamma_half_loaded = false;
	}
}

/* Bit n is set if COLMOD n works. Behind the latch a chip is on its 16-bit parallel bus. */
static u8 formats(const struct device *dev)
{
	return dev->spec.bus == BUS_LATCH16 ? BIT(5) | BIT(6) : dev->spec.chip->dcs->formats;
}

void dcs_scramble(struct device *dev)
{
	struct dcs *d = &dev->dcs;
	const struct dcs_command *open = d->cmd;
	int format = colmod(d);

	do
		format = (format + 7) % 8;
	while (!(formats(dev) & BIT(format)));
	d->reg[DCS_COLMOD][0] = format << 4 | format;
	d->reg[DCS_MADCTL][0] ^= MADCTL_MY | MADCTL_MX | MADCTL_BGR;
	d->inverted = !d->inverted;
	d->awake = true;
	d->display_on = true;
	d->bit_count = 0;

	d->gamma_loaded = 0;
	for (const char *code = gamma_commands(dev); *code; code++) {
		const struct dcs_command *cmd = d->table[(u8)*code];

		for (int i = 0; i < cmd->params; i++)
			d->reg[cmd->code][i] = d->reg[cmd->code][i] / 2 &
					       (cmd->mask ? cmd->mask[i] : 0xff);
		d->cmd = cmd;
		cmd->run(dev);
	}
	d->cmd = open;
	dcs_configure(dev);
}

bool dcs_check_lines(struct device *dev, u8 nl)
{
	const struct panel_spec *glass = dev->spec.panel;

	return dcs_in_range(dev, "the number of lines", 8 * (nl + 1),
			    MAX(16, glass->y + glass->height), dev->spec.rows);
}

void dcs_scan_directions(const u8 *params, struct frame *frame, struct look *look)
{
	frame->gates = 8 * (params[2] + 1);
	frame->reverse_gates = !!(params[1] & BIT(6));
	frame->interlace = !!(params[1] & BIT(4));
	look->mirror = params[1] & BIT(5);
}

static void settle(struct device *dev, const char *after)
{
	dcs_start_wait(dev, &dev->dcs.any_wait,
		       (dev->spec.chip->dcs->slow_to_settle ? 120 : 5) * MSEC, after);
}

static bool check_preset(struct device *dev, const u8 *p)
{
	return dcs_require(dev, __builtin_popcount(p[0]) == 1 &&
			   ffs(p[0]) <= dev->spec.chip->dcs->presets, "the chip has no such curve");
}

/* The presets' tables are not published, so they are modelled by their exponents. */
static void load_preset(struct device *dev)
{
	static const double exponents[] = { 2.2, 1.8, 2.5, 1.0 };
	const struct dcs_chip *chip = dev->spec.chip->dcs;
	struct dcs *d = &dev->dcs;

	if (chip->presets == 1)
		return;
	for (int i = 0; i < 2; i++) {
		const struct dcs_command *table = d->table[DCS_GAMMA_POSITIVE + i];

		memcpy(d->reg[table->code], table->initial, table->params);
		gamma_power(&d->curves[i], &d->nominal[i], exponents[preset(d)] / exponents[0]);
	}
	gamma_shades(d->shades, d->curves, d->nominal);
	d->preset_active = preset(d);
	d->gamma_loaded = 0;
	dev->scan.gamma_half_loaded = false;
}

static void soft_reset(struct device *dev)
{
	const struct dcs_chip *chip = dev->spec.chip->dcs;
	struct dcs *d = &dev->dcs;
	/* After a fault the host cannot know which of the two waits is due. */
	bool slow = !dev->upset && (d->awake ? chip->slow_reset_awake : chip->slow_reset_asleep);

	device_reset(dev, RESET_COMMAND);
	settle(dev, "SWRESET");
	if (slow)
		dcs_start_wait(dev, &d->slpout_wait, 120 * MSEC, "SWRESET");
}

static void sleep_in(struct device *dev)
{
	struct dcs *d = &dev->dcs;

	if (!d->awake)
		return;
	dcs_check_wait(dev, &d->slpin_wait);
	d->awake = false;
	settle(dev, "SLPIN");
	dcs_start_wait(dev, &d->slpout_wait, dev->spec.chip->dcs->slpin_to_slpout, "SLPIN");
}

static void sleep_out(struct device *dev)
{
	struct dcs *d = &dev->dcs;

	if (d->awake)
		return;
	dcs_check_wait(dev, &d->slpout_wait);
	d->awake = true;
	d->diagnosis = dev->spec.chip->dcs->toggles_diagnosis ? d->diagnosis ^ 0xc0 : 0xc0;
	dev->upset = false;
	settle(dev, "SLPOUT");
	dcs_start_wait(dev, &d->slpin_wait, 120 * MSEC, "SLPOUT");
}

static void set_partial(struct device *dev)
{
	dev->dcs.partial = dev->dcs.cmd->code == 0x12;
	dev->dcs.scrolling = false;
	dev->dcs.all_pixels = 0;
}

/* In each of these pairs the odd opcode turns the mode on. */
static void set_inversion(struct device *dev)
{
	dev->dcs.inverted = dev->dcs.cmd->code & 1;
}

static void set_display(struct device *dev)
{
	dev->dcs.display_on = dev->dcs.cmd->code & 1;
}

static void set_idle(struct device *dev)
{
	dev->dcs.idle = dev->dcs.cmd->code & 1;
}

static void te_off(struct device *dev)
{
	dev->dcs.te_on = false;
}

void dcs_te_on(struct device *dev)
{
	struct dcs *d = &dev->dcs;

	if (d->te_on)
		return;
	d->te_on = true;
	d->te_each_line = d->reg[DCS_TEON][0];
	put_be16(d->reg[DCS_TESCAN], 0);
}

static void te_at_line(struct device *dev)
{
	dev->dcs.te_on = true;
	dev->dcs.te_each_line = false;
}

static bool check_te_line(struct device *dev, const u8 *p)
{
	const struct frame *f = &dev->scan.next;

	return dcs_in_range(dev, "the line", be16(p), 0, f->back + f->active + f->front - 1);
}

static bool check_range(struct device *dev, const u8 *p)
{
	return dcs_in_range(dev, "the start", be16(p), 0, be16(p + 2));
}

static bool check_band(struct device *dev, const u8 *p)
{
	int last = dev->spec.rows - 1;

	return dcs_in_range(dev, "the start row", be16(p), 0, last) &&
	       dcs_in_range(dev, "the end row", be16(p + 2), 0, last);
}

static bool check_scroll_areas(struct device *dev, const u8 *p)
{
	int rows = dev->spec.rows;

	return dcs_in_range(dev, "the areas' sum", be16(p) + be16(p + 2) + be16(p + 4), rows, rows);
}

bool dcs_check_scroll_start(struct device *dev, const u8 *p)
{
	const u8 *areas = dev->dcs.reg[DCS_VSCRDEF];

	return dcs_in_range(dev, "the line", be16(p), be16(areas),
			    be16(areas) + be16(areas + 2) - 1);
}

void dcs_start_scrolling(struct device *dev)
{
	dev->dcs.scrolling = !dev->dcs.partial || dev->spec.chip->dcs->scrolls_in_partial;
}

static bool check_format(struct device *dev, const u8 *p)
{
	return dcs_require(dev, formats(dev) & BIT(p[0] & 7),
			   "the chip has no such pixel format on SPI");
}

static void reply_byte(struct device *dev, u8 byte)
{
	dcs_reply(dev, &byte, 1, false);
}

static void read_id(struct device *dev)
{
	const struct dcs *d = &dev->dcs;
	const struct dcs_chip *chip = dev->spec.chip->dcs;
	const u8 *id = chip->id_register ? d->reg[chip->id_register] : chip->id;

	if (d->cmd->code == 0x04)
		dcs_reply(dev, id, 3, true);
	else
		reply_byte(dev, id[d->cmd->code - 0xda]);
}

static u8 image_flags(const struct device *dev)
{
	const struct dcs *d = &dev->dcs;

	return dev->spec.chip->dcs->reports_scroll ? d->scrolling << 7 | d->inverted << 5 : 0;
}

static void read_status(struct device *dev)
{
	const struct dcs *d = &dev->dcs;
	const u8 status[] = {
		d->awake << 7 | d->reg[DCS_MADCTL][0] >> 1,
		colmod(d) << 4 | d->idle << 3 | d->partial << 2 | d->awake << 1 | !d->partial,
		image_flags(dev) | d->display_on << 2 | d->te_on << 1,
		preset(d) << 6 | d->te_each_line << 5,
	};

	dcs_reply(dev, status, sizeof(status), true);
}

static void read_power_mode(struct device *dev)
{
	const struct dcs *d = &dev->dcs;

	reply_byte(dev, d->awake << 7 | d->idle << 6 | d->partial << 5 | d->awake << 4 |
		   !d->partial << 3 | d->display_on << 2);
}

static void read_madctl(struct device *dev)
{
	reply_byte(dev, dev->dcs.reg[DCS_MADCTL][0]);
}

static void read_colmod(struct device *dev)
{
	reply_byte(dev, dev->dcs.reg[DCS_COLMOD][0]);
}

static void read_image_mode(struct device *dev)
{
	reply_byte(dev, image_flags(dev) | preset(&dev->dcs));
}

static void read_signal_mode(struct device *dev)
{
	reply_byte(dev, dev->dcs.te_on << 7 | dev->dcs.te_each_line << 6);
}

static void read_diagnosis(struct device *dev)
{
	reply_byte(dev, dev->dcs.diagnosis);
}

static void read_scan_line(struct device *dev)
{
	u8 line[2] = {};

	if (dcs_require(dev, dev->dcs.awake, "the scan line is undefined in sleep"))
		put_be16(line, scan_line(&dev->scan));
	dcs_reply(dev, line, sizeof(line), true);
}

/* Each brightness register is read by the opcode after its own. */
static void read_brightness(struct device *dev)
{
	reply_byte(dev, dev->dcs.reg[dev->dcs.cmd->code - 1][0]);
}

const struct dcs_command dcs_standard_commands[] = {
	{ 0x00, "NOP" },
	{ 0x01, "SWRESET", .run = soft_reset },
	{ 0x04, "RDDID", .run = read_id },
	{ 0x09, "RDDST", .run = read_status },
	{ 0x0a, "RDDPM", .run = read_power_mode },
	{ 0x0b, "RDDMADCTL", .run = read_madctl },
	{ 0x0c, "RDDCOLMOD", .run = read_colmod },
	{ 0x0d, "RDDIM", .run = read_image_mode },
	{ 0x0e, "RDDSM", .run = read_signal_mode },
	{ 0x0f, "RDDSDR", .run = read_diagnosis },
	{ 0x10, "SLPIN", .run = sleep_in },
	{ 0x11, "SLPOUT", .run = sleep_out },
	{ 0x12, "PTLON", .run = set_partial },
	{ 0x13, "NORON", .run = set_partial },
	{ 0x20, "INVOFF", .run = set_inversion },
	{ 0x21, "INVON", .run = set_inversion },
	{ 0x26, "GAMSET", 1, "\x01", .check = check_preset, .run = load_preset },
	{ 0x28, "DISPOFF", .run = set_display },
	{ 0x29, "DISPON", .run = set_display },
	{ 0x2a, "CASET", 4, .check = check_range, .run = dcs_set_address },
	{ 0x2b, "PASET", 4, .check = check_range, .run = dcs_set_address },
	{ 0x2c, "RAMWR", .run = dcs_write_start },
	{ 0x2e, "RAMRD", .run = dcs_read_start },
	{ 0x30, "PTLAR", 4, .check = check_band },
	{ 0x33, "VSCRDEF", 6, .check = check_scroll_areas },
	{ 0x34, "TEOFF", .run = te_off },
	{ 0x35, "TEON", 1, .mask = "\x01", .run = dcs_te_on },
	{ 0x36, "MADCTL", 1, .mask = "\xfc" },
	{ 0x37, "VSCSAD", 2, .check = dcs_check_scroll_start, .run = dcs_start_scrolling },
	{ 0x38, "IDMOFF", .run = set_idle },
	{ 0x39, "IDMON", .run = set_idle },
	{ 0x3a, "COLMOD", 1, "\x06", "\x77", check_format },
	{ 0x3c, "RAMWRC", .run = dcs_write_continue },
	{ 0x3e, "RAMRDC", .run = dcs_read_continue },
	{ 0x44, "TESCAN", 2, .check = check_te_line, .run = te_at_line },
	{ 0x45, "RDTESCAN", .run = read_scan_line },
	{ 0x51, "WRDISBV", 1 },
	{ 0x52, "RDDISBV", .run = read_brightness },
	{ 0x53, "WRCTRLD", 1 },
	{ 0x54, "RDCTRLD", .run = read_brightness },
	{ 0x55, "WRCABC", 1 },
	{ 0x56, "RDCABC", .run = read_brightness },
	{ 0x5e, "WRCABCMB", 1 },
	{ 0x5f, "RDCABCMB", .run = read_brightness },
	{ 0xda, "RDID1", .run = read_id },
	{ 0xdb, "RDID2", .run = read_id },
	{ 0xdc, "RDID3", .run = read_id },
	{}
};
