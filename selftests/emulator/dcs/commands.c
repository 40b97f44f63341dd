// SPDX-License-Identifier: GPL-2.0
/* The standard DCS commands. */
#include <strings.h>

#include "../bus/pins.h"
#include "../scan/scan.h"
#include "dcs.h"

static void delay_commands(struct device *dev, const char *after)
{
	dcs_start_wait(dev, &dev->dcs->any_wait,
		       (dev->spec.chip->dcs->slow_to_settle ? 120 : 5) * MSEC, after);
}

static bool check_preset(struct device *dev, const u8 *p)
{
	return dcs_require(dev, __builtin_popcount(p[0]) == 1 &&
			   ffs(p[0]) <= dev->spec.chip->dcs->presets, "the chip has no such curve");
}

static void soft_reset(struct device *dev)
{
	const struct dcs_chip *chip = dev->spec.chip->dcs;
	struct dcs *d = dev->dcs;
	/* After a fault the host cannot know which of the two waits is due. */
	bool slow = !dev->silent_reset &&
		    (d->awake ? chip->slow_reset_awake : chip->slow_reset_asleep);

	device_reset(dev, RESET_COMMAND);
	delay_commands(dev, "SWRESET");
	if (slow)
		dcs_start_wait(dev, &d->slpout_wait, 120 * MSEC, "SWRESET");
}

static void sleep_in(struct device *dev)
{
	struct dcs *d = dev->dcs;

	if (!d->awake)
		return;
	dcs_check_wait(dev, &d->slpin_wait);
	d->awake = false;
	delay_commands(dev, "SLPIN");
	dcs_start_wait(dev, &d->slpout_wait, dev->spec.chip->dcs->slpin_to_slpout, "SLPIN");
}

static void sleep_out(struct device *dev)
{
	struct dcs *d = dev->dcs;

	if (d->awake)
		return;
	dcs_check_wait(dev, &d->slpout_wait);
	d->awake = true;
	d->diagnosis = dev->spec.chip->dcs->toggles_diagnosis ? d->diagnosis ^ 0xc0 : 0xc0;
	dev->silent_reset = false;
	delay_commands(dev, "SLPOUT");
	dcs_start_wait(dev, &d->slpin_wait, 120 * MSEC, "SLPOUT");
}

static void set_partial(struct device *dev)
{
	dev->dcs->partial = dev->dcs->cmd->code == 0x12;
	dev->dcs->scrolling = false;
	dev->dcs->all_pixels = 0;
}

/* In each of these pairs the odd opcode turns the mode on. */
static void set_inversion(struct device *dev)
{
	dev->dcs->inverted = dev->dcs->cmd->code & 1;
}

static void set_display(struct device *dev)
{
	dev->dcs->display_on = dev->dcs->cmd->code & 1;
}

static void set_idle(struct device *dev)
{
	dev->dcs->idle = dev->dcs->cmd->code & 1;
}

static void te_off(struct device *dev)
{
	dev->dcs->te_on = false;
}

/**
 * dcs_te_on() - run 35h
 * @dev: the device
 */
void dcs_te_on(struct device *dev)
{
	struct dcs *d = dev->dcs;

	if (d->te_on)
		return;
	d->te_on = true;
	d->te_each_line = d->reg[DCS_TEON][0];
	put_be16(d->reg[DCS_TESCAN], 0);
}

static void te_at_line(struct device *dev)
{
	dev->dcs->te_on = true;
	dev->dcs->te_each_line = false;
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

/**
 * dcs_check_band() - check the parameters of 30h
 * @dev: the device
 * @p: the command's parameters
 *
 * Return: whether they are valid; if not, a violation is counted.
 */
bool dcs_check_band(struct device *dev, const u8 *p)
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

/**
 * dcs_check_scroll_start() - check the parameters of 37h
 * @dev: the device
 * @p: the command's parameters
 *
 * Return: whether they are valid; if not, a violation is counted.
 */
bool dcs_check_scroll_start(struct device *dev, const u8 *p)
{
	const u8 *areas = dev->dcs->reg[DCS_VSCRDEF];

	return dcs_in_range(dev, "the line", be16(p), be16(areas),
			    be16(areas) + be16(areas + 2) - 1);
}

/**
 * dcs_start_scrolling() - run 37h
 * @dev: the device
 */
void dcs_start_scrolling(struct device *dev)
{
	dev->dcs->scrolling = !dev->dcs->partial || dev->spec.chip->dcs->scrolls_in_partial;
}

static void reply_byte(struct device *dev, u8 byte)
{
	dcs_reply(dev, &byte, 1, false);
}

static void read_id(struct device *dev)
{
	const struct dcs *d = dev->dcs;
	const struct dcs_chip *chip = dev->spec.chip->dcs;
	const u8 *id = chip->id_register ? d->reg[chip->id_register] : chip->id;

	if (d->cmd->code == 0x04)
		dcs_reply(dev, id, 3, true);
	else
		reply_byte(dev, id[d->cmd->code - 0xda]);
}

static u8 image_flags(const struct device *dev)
{
	const struct dcs *d = dev->dcs;

	return dev->spec.chip->dcs->reports_scroll ? d->scrolling << 7 | d->inverted << 5 : 0;
}

static void read_status(struct device *dev)
{
	const struct dcs *d = dev->dcs;
	const u8 status[] = {
		d->awake << 7 | d->reg[DCS_MADCTL][0] >> 1,
		dcs_colmod(d) << 4 | d->idle << 3 | d->partial << 2 | d->awake << 1 | !d->partial,
		image_flags(dev) | d->display_on << 2 | d->te_on << 1,
		dcs_preset(d) << 6 | d->te_each_line << 5,
	};

	dcs_reply(dev, status, sizeof(status), true);
}

static void read_power_mode(struct device *dev)
{
	const struct dcs *d = dev->dcs;

	reply_byte(dev, d->awake << 7 | d->idle << 6 | d->partial << 5 | d->awake << 4 |
		   !d->partial << 3 | d->display_on << 2);
}

static void read_madctl(struct device *dev)
{
	reply_byte(dev, dev->dcs->reg[DCS_MADCTL][0]);
}

static void read_colmod(struct device *dev)
{
	reply_byte(dev, dev->dcs->reg[DCS_COLMOD][0]);
}

static void read_image_mode(struct device *dev)
{
	reply_byte(dev, image_flags(dev) | dcs_preset(dev->dcs));
}

static void read_signal_mode(struct device *dev)
{
	reply_byte(dev, dev->dcs->te_on << 7 | dev->dcs->te_each_line << 6);
}

static void read_diagnosis(struct device *dev)
{
	reply_byte(dev, dev->dcs->diagnosis);
}

static void read_scan_line(struct device *dev)
{
	u8 line[2] = {};

	if (dcs_require(dev, dev->dcs->awake, "the scan line is undefined in sleep"))
		put_be16(line, scan_line(&dev->scan));
	dcs_reply(dev, line, sizeof(line), true);
}

/* Each brightness register is read by the opcode after its own. */
static void read_brightness(struct device *dev)
{
	reply_byte(dev, dev->dcs->reg[dev->dcs->cmd->code - 1][0]);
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
	{ 0x26, "GAMSET", 1, "\x01", .check = check_preset, .run = dcs_load_preset },
	{ 0x28, "DISPOFF", .run = set_display },
	{ 0x29, "DISPON", .run = set_display },
	{ 0x2a, "CASET", 4, .check = check_range, .run = dcs_set_address },
	{ 0x2b, "PASET", 4, .check = check_range, .run = dcs_set_address },
	{ 0x2c, "RAMWR", .run = dcs_write_start },
	{ 0x2e, "RAMRD", .run = dcs_read_start },
	{ 0x30, "PTLAR", 4, .check = dcs_check_band },
	{ 0x33, "VSCRDEF", 6, .check = check_scroll_areas },
	{ 0x34, "TEOFF", .run = te_off },
	{ 0x35, "TEON", 1, .mask = "\x01", .run = dcs_te_on },
	{ 0x36, "MADCTL", 1, .mask = "\xfc" },
	{ 0x37, "VSCSAD", 2, .check = dcs_check_scroll_start, .run = dcs_start_scrolling },
	{ 0x38, "IDMOFF", .run = set_idle },
	{ 0x39, "IDMON", .run = set_idle },
	{ 0x3a, "COLMOD", 1, "\x06", "\x77", dcs_check_format },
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
