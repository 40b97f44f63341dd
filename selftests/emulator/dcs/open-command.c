// SPDX-License-Identifier: GPL-2.0
/* Helpers for the open command: checks, waits, replies and logging. */
#include <string.h>

#include "../device/report.h"
#include "dcs.h"

/**
 * dcs_require() - count a violation by the open command unless a rule holds
 * @dev: the device
 * @ok: whether the rule holds
 * @why: what is wrong otherwise
 *
 * Return: @ok.
 */
bool dcs_require(struct device *dev, bool ok, const char *why)
{
	if (!ok)
		violation(dev, "%02Xh %s: %s", dev->dcs->cmd->code, dev->dcs->cmd->name, why);
	return ok;
}

/**
 * dcs_in_range() - check a field of the open command
 * @dev: the device
 * @field: its name
 * @value: the value
 * @low: the lowest value allowed
 * @high: the highest
 *
 * Return: whether it is within the limits; if not, a violation is counted.
 */
bool dcs_in_range(struct device *dev, const char *field, int value, int low, int high)
{
	char why[80];

	if (value >= low && value <= high)
		return true;
	snprintf(why, sizeof(why), "%s is %d, outside %d..%d", field, value, low, high);
	return dcs_require(dev, false, why);
}

/**
 * dcs_start_wait() - start a wait now, unless it already runs for longer
 * @dev: the device
 * @wait: the wait
 * @length: in ns
 * @after: the event that starts it, for the log
 */
void dcs_start_wait(struct device *dev, struct dcs_wait *wait, u64 length, const char *after)
{
	if (dev->now + length >= wait->since + wait->length)
		*wait = (struct dcs_wait){ dev->now, length, after };
}

/**
 * dcs_check_wait() - count a violation if the open command comes during a wait
 * @dev: the device
 * @wait: the wait
 */
void dcs_check_wait(struct device *dev, const struct dcs_wait *wait)
{
	if (dev->now < wait->since + wait->length)
		violation(dev, "%02Xh %s came %llu us after %s; the wait is %llu ms",
			  dev->dcs->cmd->code, dev->dcs->cmd->name, (dev->now - wait->since) / USEC,
			  wait->after, wait->length / MSEC);
}

/**
 * dcs_flush_log() - write the open command to bus.log, once
 * @dev: the device
 */
void dcs_flush_log(struct device *dev)
{
	struct dcs *d = dev->dcs;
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

/**
 * dcs_reply() - answer the open command
 * @dev: the device
 * @bytes: the answer
 * @count: its length
 * @dummy_clock: whether it comes one bit late
 */
void dcs_reply(struct device *dev, const u8 *bytes, int count, bool dummy_clock)
{
	struct dcs *d = dev->dcs;

	d->phase = DCS_REPLY;
	d->reply_bytes = count;
	memcpy(d->params, bytes, count);
	dcs_flush_log(dev);
	if (!dummy_clock)
		return;

	d->reply_bytes++;
	for (int i = 0; i <= count; i++)
		d->params[i] = (i ? bytes[i - 1] << 7 : 0) | (i < count ? bytes[i] >> 1 : 0);
}

/**
 * dcs_read_picked() - a &dcs_chip.read_register where FBh picks a byte of a vendor register
 * @dev: the device
 * @cmd: the command's row in the table
 * @enable: the bit of FBh that turns this on
 *
 * Return: whether the command was answered as a read.
 */
bool dcs_read_picked(struct device *dev, const struct dcs_command *cmd, u8 enable)
{
	struct dcs *d = dev->dcs;
	u8 pick = d->reg[0xfb][0], index = pick & 15, reply[4] = {};

	if (cmd->code < 0xb0 || cmd->code == 0xfb || !cmd->params ||
	    (!(pick & enable) && cmd->code != 0xd3))
		return false;
	if (pick & enable && index)
		reply[0] = d->reg[cmd->code][index - 1];
	dcs_reply(dev, reply, pick & enable ? 1 : 4, false);
	return true;
}
