// SPDX-License-Identifier: GPL-2.0
/* The DCS decoder: gathers parameters, checks them and the waits, runs the table. */
#include <string.h>

#include "../device/report.h"
#include "dcs.h"

/* Parameters that did not come keep their old values. */
static void execute(struct device *dev)
{
	struct dcs *d = dev->dcs;
	const struct dcs_command *cmd = d->cmd;
	u8 value[DCS_MAX_PARAMS];

	if (cmd->params)
		dcs_flush_log(dev);
	d->phase = DCS_IDLE;
	d->executed = d->count;
	if (cmd == &d->unknown && d->table[cmd->code])
		return;

	memcpy(value, d->reg[cmd->code], cmd->params);
	for (u32 i = 0; i < d->count; i++) {
		u8 mask = cmd->mask ? cmd->mask[i] : 0xff;

		if (d->params[i] & ~mask)
			violation(dev, "%02Xh %s: parameter %u is %02Xh, with bits outside %02Xh",
				  cmd->code, cmd->name, i + 1, d->params[i], mask);
		value[i] = d->params[i] & mask;
	}
	if (cmd->check && !cmd->check(dev, value))
		return;
	memcpy(d->reg[cmd->code], value, cmd->params);
	d->written[cmd->code] = true;
	if (cmd->code == DCS_COLMOD)
		dev->scrambled = false;

	if (cmd->run)
		cmd->run(dev);
	if (d->phase != DCS_IDLE || cmd->run == dcs_set_address)
		return;
	dcs_flush_log(dev);
	dcs_configure(dev);
}

static void close_command(struct device *dev)
{
	struct dcs *d = dev->dcs;
	const struct dcs_command *cmd = d->cmd;

	dcs_flush_log(dev);
	if (d->phase == DCS_PARAMS) {
		if (d->count + cmd->optional < cmd->params && !dev->lost_bytes)
			violation(dev, "%02Xh %s got %u of its %u parameters",
				  cmd->code, cmd->name, d->count, cmd->params);
		if (d->count > d->executed || (!d->count && cmd->optional == cmd->params))
			execute(dev);
	}
	/* An odd number of 12-bit pixels leaves half a byte over. */
	if (d->phase == DCS_PIXELS && !dev->lost_bytes && !dev->scrambled)
		dcs_require(dev, d->bit_count < 8, "the data ends inside a pixel");
	dev->lost_bytes = false;
}

static void take_command(struct device *dev, u8 code)
{
	const struct dcs_chip *chip = dev->spec.chip->dcs;
	struct dcs *d = dev->dcs;

	close_command(dev);
	dev->count[COMMANDS]++;
	dev->received[code]++;
	if (d->read_unended && chip->read_needs_deselect)
		violation(dev, "%02Xh follows a read, but chip select did not rise between", code);

	d->read_unended = false;
	if (d->cmd && d->cmd->code)
		d->previous = d->cmd->code;
	d->cmd = d->table[code];
	/* FEh turns to a page on which every other code is a vendor's register. */
	if (chip->lenient && (!d->cmd || d->reg[0xfe][0])) {
		d->unknown = (struct dcs_command){ code, "VENDOR", DCS_MAX_PARAMS,
						   .optional = DCS_MAX_PARAMS };
		d->cmd = &d->unknown;
	}
	d->began = dev->now;
	d->count = 0;
	d->executed = 0;
	d->logged = false;
	if (!d->cmd) {
		d->phase = DCS_DISCARD;
		violation(dev, "%02Xh is not a command of this chip", code);
		return;
	}

	dcs_check_wait(dev, &d->any_wait);
	if (chip->locked && !dcs_require(dev, !chip->locked(dev, d->cmd), "it is not unlocked")) {
		d->phase = DCS_DISCARD;
		return;
	}
	d->phase = DCS_PARAMS;
	if (chip->read_register && chip->read_register(dev, d->cmd))
		return;
	if (!d->cmd->params)
		execute(dev);
}

static void take_param(struct device *dev, u8 byte)
{
	struct dcs *d = dev->dcs;

	if (d->cmd->run == dcs_load_gamma &&
	    (d->preset_active || byte != d->reg[d->cmd->code][d->count]))
		dev->scan.gamma_half_loaded = true;
	d->params[d->count++] = byte;
	if (d->count == d->cmd->params)
		execute(dev);
}

static void take_data(struct device *dev, u8 byte)
{
	struct dcs *d = dev->dcs;

	if (d->phase == DCS_PIXELS) {
		dcs_pixel_byte(dev, byte);
	} else if (d->phase == DCS_PARAMS) {
		take_param(dev, byte);
	} else if (d->phase == DCS_IDLE && !d->read_unended && d->cmd != &d->unknown) {
		d->phase = DCS_DISCARD;
		if (d->cmd)
			violation(dev, "%02Xh %s got more than its %u parameters",
				  d->cmd->code, d->cmd->name, d->cmd->params);
		else
			violation(dev, "data without a command");
	}
}

static bool give_data(struct device *dev, u8 *byte)
{
	struct dcs *d = dev->dcs;

	if (d->phase == DCS_RAM_REPLY) {
		*byte = dcs_ram_byte(dev);
		return true;
	}
	if (d->phase != DCS_REPLY)
		return false;

	*byte = d->params[d->count++];
	if (d->count == d->reply_bytes) {
		d->phase = DCS_IDLE;
		d->read_unended = true;
	}
	return true;
}

static void deselect(struct device *dev)
{
	struct dcs *d = dev->dcs;

	d->read_unended = false;
	if (d->phase == DCS_REPLY || d->phase == DCS_RAM_REPLY) {
		dcs_flush_log(dev);
		d->phase = DCS_IDLE;
		d->cmd = NULL;
	}
	/* A short form acts without waiting for the next command, yet stays open. */
	if (d->phase == DCS_PARAMS && d->count > d->executed &&
	    d->count + d->cmd->optional >= d->cmd->params) {
		execute(dev);
		d->phase = DCS_PARAMS;
	}
}

static bool takes_pixels(const struct device *dev)
{
	return dev->dcs->phase == DCS_PIXELS;
}

static void add_commands(struct dcs *d, const struct dcs_command *cmd)
{
	for (; cmd && cmd->name; cmd++) {
		d->table[cmd->code] = cmd;
		if (cmd->initial)
			memcpy(d->reg[cmd->code], cmd->initial, cmd->params);
	}
}

static void reset(struct device *dev, enum reset_cause cause)
{
	struct dcs *d = dev->dcs;
	u8 madctl = d->reg[DCS_MADCTL][0], colmod = d->reg[DCS_COLMOD][0];
	struct dcs_wait slpout_wait = d->slpout_wait;

	dcs_flush_log(dev);
	memset(d, 0, sizeof(*d));
	add_commands(d, dcs_standard_commands);
	add_commands(d, dev->spec.chip->dcs->family);
	for (const char *code = dev->spec.chip->dcs->lacks; code && *code; code++)
		d->table[(u8)*code] = NULL;
	add_commands(d, dev->spec.chip->dcs->commands);
	if (cause == RESET_COMMAND) {
		d->reg[DCS_MADCTL][0] = madctl;
		if (!dev->spec.chip->dcs->reset_clears_format)
			d->reg[DCS_COLMOD][0] = colmod;
		d->slpout_wait = slpout_wait;
	}
	dcs_reset_state(dev);
}

static void reset_released(struct device *dev)
{
	dcs_start_wait(dev, &dev->dcs->any_wait, 5 * MSEC, "RESX rose");
	dcs_start_wait(dev, &dev->dcs->slpout_wait, 120 * MSEC, "RESX rose");
}

const struct decoder dcs_decoder = {
	.state_size = sizeof(struct dcs),
	.reset = reset,
	.reset_released = reset_released,
	.command = take_command,
	.data = take_data,
	.read = give_data,
	.deselect = deselect,
	.takes_pixels = takes_pixels,
	.flush_log = dcs_flush_log,
	.scramble = dcs_scramble,
};
