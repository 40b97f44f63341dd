// SPDX-License-Identifier: GPL-2.0
/* The DCS decoder: gathers parameters, checks them and the waits, runs the table. */
#include <string.h>

#include "device.h"

bool dcs_require(struct device *dev, bool ok, const char *why)
{
	if (!ok)
		violation(dev, "%02Xh %s: %s", dev->dcs.cmd->code, dev->dcs.cmd->name, why);
	return ok;
}

bool dcs_in_range(struct device *dev, const char *field, int value, int low, int high)
{
	char why[80];

	if (value >= low && value <= high)
		return true;
	snprintf(why, sizeof(why), "%s is %d, outside %d..%d", field, value, low, high);
	return dcs_require(dev, false, why);
}

void dcs_start_wait(struct device *dev, struct dcs_wait *wait, u64 length, const char *after)
{
	if (dev->now + length >= wait->since + wait->length)
		*wait = (struct dcs_wait){ dev->now, length, after };
}

void dcs_check_wait(struct device *dev, const struct dcs_wait *wait)
{
	if (dev->now < wait->since + wait->length)
		violation(dev, "%02Xh %s came %llu us after %s; the wait is %llu ms",
			  dev->dcs.cmd->code, dev->dcs.cmd->name, (dev->now - wait->since) / USEC,
			  wait->after, wait->length / MSEC);
}

static void flush_log(struct device *dev)
{
	struct dcs *d = &dev->dcs;
	char text[3 * sizeof(d->params) + 8] = "", *end = text;
	u32 count = d->count;

	if (!dev->log->bus || !d->cmd || d->logged)
		return;
	d->logged = true;

	if (d->phase == DCS_PIXELS || d->phase == DCS_RAM_REPLY) {
		sprintf(text, " %s%u bytes, %d-bit, x %d..%d, y %d..%d",
			d->phase == DCS_PIXELS ? "" : "-> ", count, dev->bits_per_pixel,
			d->left, d->right, d->top, d->bottom);
	} else {
		if (d->phase == DCS_REPLY) {
			end += sprintf(end, " ->");
			count = d->reply_bytes;
		}
		for (u32 i = 0; i < count; i++)
			end += sprintf(end, " %02X", d->params[i]);
	}
	log_bus(dev, d->began, "%02X %s%s", d->cmd->code, d->cmd->name, text);
}

void dcs_reply(struct device *dev, const u8 *bytes, int count, bool dummy_clock)
{
	struct dcs *d = &dev->dcs;

	d->phase = DCS_REPLY;
	d->reply_bytes = count;
	memcpy(d->params, bytes, count);
	flush_log(dev);
	if (!dummy_clock)
		return;

	d->reply_bytes++;
	for (int i = 0; i <= count; i++)
		d->params[i] = (i ? bytes[i - 1] << 7 : 0) | (i < count ? bytes[i] >> 1 : 0);
}

bool dcs_is_read(u8 code)
{
	return code && strchr("\x04\x09\x0a\x0b\x0c\x0d\x0e\x0f\x2e\x3e\x45\xd3\xda\xdb\xdc", code);
}

bool dcs_read_picked(struct device *dev, const struct dcs_command *cmd, u8 enable)
{
	struct dcs *d = &dev->dcs;
	u8 pick = d->reg[0xfb][0], index = pick & 15, reply[4] = {};

	if (cmd->code < 0xb0 || cmd->code == 0xfb || !cmd->params ||
	    (!(pick & enable) && cmd->code != 0xd3))
		return false;
	if (pick & enable && index)
		reply[0] = d->reg[cmd->code][index - 1];
	dcs_reply(dev, reply, pick & enable ? 1 : 4, false);
	return true;
}

/* Parameters that did not come keep their old values. */
static void execute(struct device *dev)
{
	struct dcs *d = &dev->dcs;
	const struct dcs_command *cmd = d->cmd;
	u8 value[DCS_MAX_PARAMS];

	if (cmd->params)
		flush_log(dev);
	d->phase = DCS_IDLE;
	d->executed = d->count;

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
	flush_log(dev);
	dcs_configure(dev);
}

static void close_command(struct device *dev)
{
	struct dcs *d = &dev->dcs;
	const struct dcs_command *cmd = d->cmd;

	flush_log(dev);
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
	struct dcs *d = &dev->dcs;

	close_command(dev);
	dev->count[COMMANDS]++;
	dev->received[code]++;
	if (d->read_unended && chip->read_needs_deselect)
		violation(dev, "%02Xh follows a read, but chip select did not rise between", code);

	d->read_unended = false;
	if (d->cmd && d->cmd->code)
		d->previous = d->cmd->code;
	d->cmd = d->table[code];
	if (!d->cmd && chip->lenient) {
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
	struct dcs *d = &dev->dcs;

	if (d->cmd->run == dcs_load_gamma &&
	    (d->preset_active || byte != d->reg[d->cmd->code][d->count]))
		dev->scan.gamma_half_loaded = true;
	d->params[d->count++] = byte;
	if (d->count == d->cmd->params)
		execute(dev);
}

static void take_data(struct device *dev, u8 byte)
{
	struct dcs *d = &dev->dcs;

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
	struct dcs *d = &dev->dcs;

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
	struct dcs *d = &dev->dcs;

	d->read_unended = false;
	if (d->phase == DCS_REPLY || d->phase == DCS_RAM_REPLY) {
		flush_log(dev);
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
	return dev->dcs.phase == DCS_PIXELS;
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
	struct dcs *d = &dev->dcs;
	u8 madctl = d->reg[DCS_MADCTL][0], colmod = d->reg[DCS_COLMOD][0];
	struct dcs_wait slpout_wait = d->slpout_wait;

	flush_log(dev);
	memset(d, 0, sizeof(*d));
	add_commands(d, dcs_standard_commands);
	add_commands(d, dev->spec.chip->dcs->family);
	for (const char *code = dev->spec.chip->dcs->lacks; code && *code; code++)
		d->table[(u8)*code] = NULL;
	add_commands(d, dev->spec.chip->dcs->commands);
	if (cause == RESET_COMMAND) {
		d->reg[DCS_MADCTL][0] = madctl;
		d->reg[DCS_COLMOD][0] = colmod;
		d->slpout_wait = slpout_wait;
	}
	dcs_reset_state(dev);
}

static void reset_released(struct device *dev)
{
	dcs_start_wait(dev, &dev->dcs.any_wait, 5 * MSEC, "RESX rose");
	dcs_start_wait(dev, &dev->dcs.slpout_wait, 120 * MSEC, "RESX rose");
}

const struct decoder dcs_decoder = {
	.reset = reset,
	.reset_released = reset_released,
	.command = take_command,
	.data = take_data,
	.read = give_data,
	.deselect = deselect,
	.takes_pixels = takes_pixels,
	.flush_log = flush_log,
	.scramble = dcs_scramble,
};
