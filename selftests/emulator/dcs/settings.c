// SPDX-License-Identifier: GPL-2.0
/* What the DCS registers and modes mean for the scan, the pixel format and gamma. */
#include <string.h>

#include "../scan/scan.h"
#include "../scan/tear.h"
#include "dcs.h"

/**
 * dcs_configure() - hand the scan engine what the registers and modes say now
 * @dev: the device
 */
void dcs_configure(struct device *dev)
{
	static const u8 depths[8] = { [1] = 3, [3] = 12, [5] = 16, [6] = 18 };
	const struct chip *chip = dev->spec.chip;
	struct dcs *d = dev->dcs;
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
	struct output output = {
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
		memcpy(output.gamma[c], d->shades, LEVELS);
	d->access = (struct dcs_access){ .madctl = d->reg[DCS_MADCTL][0] };
	dev->bits_per_pixel = depths[dcs_colmod(d)];

	dev->dpi.stored = false;
	chip->dcs->configure(dev, &frame, &output, &d->access);
	dev->ram.from_dpi = d->access.blocked;
	output.bgr = d->access.madctl & MADCTL_BGR;
	if (frame.scroll_start - frame.scroll_top !=
	    dev->scan.next.scroll_start - dev->scan.next.scroll_top)
		tear_scroll(dev);
	scan_configure(dev, &frame, &output);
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
	struct dcs *d = dev->dcs;

	for (size_t i = 0; i < half; i++) {
		u8 code = codes[negative * half + i];

		end = mempcpy(end, d->reg[code], d->table[code]->params);
	}
	dev->spec.chip->dcs->curve(&d->curves[negative], table, negative);
}

/**
 * dcs_reset_state() - set the reset values that no table can hold, and configure the scan
 * @dev: the device
 */
void dcs_reset_state(struct device *dev)
{
	const struct chip *chip = dev->spec.chip;
	struct dcs *d = dev->dcs;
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

/**
 * dcs_load_gamma() - run a command that holds a gamma table
 * @dev: the device
 */
void dcs_load_gamma(struct device *dev)
{
	const char *codes = gamma_commands(dev);
	struct dcs *d = dev->dcs;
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

/**
 * dcs_load_preset() - run 26h
 * @dev: the device
 */
void dcs_load_preset(struct device *dev)
{
	const struct dcs_chip *chip = dev->spec.chip->dcs;
	struct dcs *d = dev->dcs;

	if (chip->presets == 1)
		return;
	for (int i = 0; i < 2; i++) {
		const struct dcs_command *table = d->table[DCS_GAMMA_POSITIVE + i];

		memcpy(d->reg[table->code], table->initial, table->params);
		gamma_power(&d->curves[i], &d->nominal[i], gamma_preset_power(dcs_preset(d)));
	}
	gamma_shades(d->shades, d->curves, d->nominal);
	d->preset_active = dcs_preset(d);
	d->gamma_loaded = 0;
	dev->scan.gamma_half_loaded = false;
}

/* Bit n is set if COLMOD n works. Behind the latch a chip is on its 16-bit parallel bus. */
static u8 formats(const struct device *dev)
{
	return dev->spec.bus == BUS_LATCH16 ? BIT(5) | BIT(6) : dev->spec.chip->dcs->formats;
}

/**
 * dcs_check_format() - check the parameters of 3Ah
 * @dev: the device
 * @p: the command's parameters
 *
 * Return: whether they are valid; if not, a violation is counted.
 */
bool dcs_check_format(struct device *dev, const u8 *p)
{
	return dcs_require(dev, formats(dev) & BIT(p[0] & 7),
			   "the chip has no such pixel format on SPI");
}

/**
 * dcs_scramble() - switch the display on with wrong registers, as &decoder.scramble
 * @dev: the device
 */
void dcs_scramble(struct device *dev)
{
	struct dcs *d = dev->dcs;
	const struct dcs_command *open = d->cmd;
	int format = dcs_colmod(d);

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

/**
 * dcs_check_lines() - check the NL field of B6h
 * @dev: the device
 * @nl: the field
 *
 * Return: whether it covers the glass; if not, a violation is counted.
 */
bool dcs_check_lines(struct device *dev, u8 nl)
{
	const struct panel_spec *glass = dev->spec.panel;

	return dcs_in_range(dev, "the number of lines", 8 * (nl + 1),
			    MAX(16, glass->y + glass->height), dev->spec.rows);
}

/**
 * dcs_scan_directions() - apply the gate and source fields of B6h, which many chips share
 * @params: the register's bytes
 * @frame: the next frame's settings
 * @output: the settings that act at once
 */
void dcs_scan_directions(const u8 *params, struct frame *frame, struct output *output)
{
	frame->gates = 8 * (params[2] + 1);
	frame->reverse_gates = !!(params[1] & BIT(6));
	frame->interlace = !!(params[1] & BIT(4));
	output->mirror = params[1] & BIT(5);
}
