// SPDX-License-Identifier: GPL-2.0
/* UC1698u's decoder. Parameters come as commands do, with CD low; all data is pixels. */
#include <string.h>

#include "../bus/pins.h"
#include "../bus/wire.h"
#include "../device/report.h"
#include "../passive/passive.h"
#include "chips.h"
#include "uc1698u.h"

#define FACTORY	UC_REGISTERS
#define NOP	0xe3
#define RESET	0xe2

/**
 * struct uc_command - a range of opcodes
 * @first: the lowest
 * @last: the highest
 * @name: for logs
 * @reg: what it sets
 * @params: the bytes that follow. Without any, the value is the opcode's distance from @base
 * @highest: of a parameter
 * @nibble: the half of @reg that it sets, as a mask; 0 for all
 * @base: the opcode of value 0, if that is not @first
 */
struct uc_command {
	u8 first, last;
	const char *name;
	enum uc_register reg;
	u8 params, highest, nibble, base;
};

static const struct uc_command commands[] = {
	{ 0x00, 0x0f, "CA low", UC_COLUMN, .nibble = 0x0f },
	{ 0x10, 0x17, "CA high", UC_COLUMN, .nibble = 0xf0 },
	{ 0x24, 0x27, "slope", UC_SLOPE },
	{ 0x28, 0x2b, "power", UC_POWER },
	{ 0x30, 0x31, "factory", FACTORY, 1 },
	{ 0x40, 0x4f, "SL low", UC_SCROLL, .nibble = 0x0f },
	{ 0x50, 0x59, "SL high", UC_SCROLL, .nibble = 0xf0 },
	{ 0x60, 0x6f, "RA low", UC_ROW, .nibble = 0x0f },
	{ 0x70, 0x79, "RA high", UC_ROW, .nibble = 0xf0 },
	{ 0x81, 0x81, "PM", UC_PM, 1, 255 },
	{ 0x84, 0x85, "partial", UC_PARTIAL },
	{ 0x88, 0x8f, "counting", UC_COUNTING },
	{ 0x90, 0x90, "fixed rows", UC_FIXED, 1, 255 },
	{ 0xa0, 0xa3, "line rate", UC_RATE },
	{ 0xa4, 0xa5, "all on", UC_ALL_ON },
	{ 0xa6, 0xa7, "inverse", UC_INVERSE },
	{ 0xa8, 0xaf, "enable", UC_ENABLE },
	{ 0xb8, 0xb8, "factory", FACTORY, 1 },
	{ 0xb9, 0xb9, "factory", FACTORY, 2 },
	{ 0xc0, 0xc7, "mapping", UC_MAPPING },
	{ 0xc8, 0xc8, "N-line", UC_N_LINE, 1, 0x1f },
	{ 0xd0, 0xd1, "segment order", UC_RGB },
	{ 0xd5, 0xd6, "format", UC_FORMAT, .base = 0xd4 },
	{ 0xd8, 0xdf, "scan", UC_SCAN },
	{ RESET, RESET, "reset" },
	{ NOP, NOP, "NOP" },
	{ 0xe4, 0xe7, "factory", FACTORY, 1 },
	{ 0xe8, 0xeb, "bias", UC_BIAS },
	{ 0xf1, 0xf1, "CEN", UC_CEN, 1, UC_ROWS - 1 },
	{ 0xf2, 0xf2, "DST", UC_DST, 1, UC_ROWS - 1 },
	{ 0xf3, 0xf3, "DEN", UC_DEN, 1, UC_ROWS - 1 },
	{ 0xf4, 0xf4, "first column", UC_LEFT, 1, UC_COLUMNS - 1 },
	{ 0xf5, 0xf5, "first row", UC_TOP, 1, UC_ROWS - 1 },
	{ 0xf6, 0xf6, "last column", UC_RIGHT, 1, UC_COLUMNS - 1 },
	{ 0xf7, 0xf7, "last row", UC_BOTTOM, 1, UC_ROWS - 1 },
	{ 0xf8, 0xf9, "window mode", UC_OUTSIDE },
};

static const u8 initial[UC_REGISTERS] = {
	[UC_POWER] = 2, [UC_PM] = 0x40, [UC_COUNTING] = 1, [UC_RATE] = 2, [UC_ENABLE] = 6,
	[UC_N_LINE] = 0x1d, [UC_FORMAT] = UC_FORMAT_16, [UC_BIAS] = 3, [UC_CEN] = 159,
	[UC_DEN] = 159, [UC_RIGHT] = 127, [UC_BOTTOM] = 159,
};

static void flush_log(struct device *dev)
{
	struct uc1698u *c = dev->uc1698u;

	if (c->unlogged)
		log_bus(dev, c->began, "RAM %u bytes, %d-bit, x %d..%d, y %d..%d", c->unlogged,
			dev->bits_per_pixel, c->reg[UC_LEFT], c->reg[UC_RIGHT], c->reg[UC_TOP],
			c->reg[UC_BOTTOM]);
	c->unlogged = 0;
}

static void start_wait(struct device *dev, u64 length, const char *what)
{
	dev->uc1698u->ready = dev->now + length;
	dev->uc1698u->waiting = what;
}

static void check_wait(struct device *dev)
{
	struct uc1698u *c = dev->uc1698u;

	if (dev->now < c->ready)
		violation(dev, "a byte came %llu us before the end of the %s",
			  (c->ready - dev->now) / USEC, c->waiting);
	c->ready = 0;
}

static void set_register(struct device *dev, const struct uc_command *cmd, u8 value)
{
	struct uc1698u *c = dev->uc1698u;
	bool was_on = c->reg[UC_ENABLE] & UC_ENABLE_ON;
	u8 old = c->reg[cmd->reg];

	if (cmd->nibble)
		value = (old & ~cmd->nibble) | (value * 0x11 & cmd->nibble);
	c->reg[cmd->reg] = value;

	switch (cmd->reg) {
	case UC_OUTSIDE:
		c->address_unset = BIT(UC_COLUMN) | BIT(UC_ROW);
		return;
	case UC_COLUMN:
	case UC_ROW:
		c->address_unset &= ~BIT(cmd->reg);
		dev->count[ADDRESS_COMMANDS]++;
		return;
	case UC_LEFT ... UC_BOTTOM:
		dev->count[ADDRESS_COMMANDS]++;
		return;
	case UC_POWER:
		if (was_on && (old ^ value) & UC_POWER_PUMP)
			violation(dev, "%02Xh changes the pump while the display is on", c->opcode);
		break;
	case UC_ENABLE:
		if (!was_on && value & UC_ENABLE_ON) {
			dev->silent_reset = false;
			start_wait(dev, 10 * MSEC, "10 ms after display on");
		}
		break;
	case UC_FORMAT:
		dev->scrambled = false;
		break;
	default:
		break;
	}
	uc1698u_configure(dev);
}

static void take_parameter(struct device *dev, u8 byte)
{
	struct uc1698u *c = dev->uc1698u;
	const struct uc_command *cmd = c->open;
	int lowest = cmd->reg == UC_CEN ? 9 : 0;

	c->missing--;
	log_bus(dev, dev->now, "%02X %s %02X", c->opcode, cmd->name, byte);
	if (cmd->reg == FACTORY)
		return;
	if (byte < lowest || byte > cmd->highest)
		violation(dev, "%02Xh %s is %d, outside %d..%d", c->opcode, cmd->name, byte, lowest,
			  cmd->highest);
	else
		set_register(dev, cmd, byte);
}

static void end_pixels(struct device *dev)
{
	struct uc1698u *c = dev->uc1698u;

	flush_log(dev);
	/* An odd number of 12-bit pixels leaves half a byte over. */
	if (c->bit_count >= 8 && !dev->lost_bytes && !dev->scrambled)
		violation(dev, "the data ends inside a pixel");
	dev->lost_bytes = false;
	c->bit_count = 0;
	c->writing = false;
}

static void take_command(struct device *dev, u8 byte)
{
	const struct uc_command *cmd = commands, *end = commands + ARRAY_SIZE(commands);
	struct uc1698u *c = dev->uc1698u;

	end_pixels(dev);
	check_wait(dev);
	if (c->missing) {
		take_parameter(dev, byte);
		return;
	}

	dev->count[COMMANDS]++;
	dev->received[byte]++;
	while (cmd < end && (byte < cmd->first || byte > cmd->last))
		cmd++;
	if (cmd == end) {
		violation(dev, "%02Xh is not a command of this chip", byte);
		return;
	}
	if (cmd->reg == FACTORY)
		violation(dev, "%02Xh is for the factory", byte);
	c->open = cmd;
	c->opcode = byte;
	c->missing = cmd->params;
	if (c->missing)
		return;

	log_bus(dev, dev->now, "%02X %s", byte, cmd->name);
	if (byte == RESET) {
		device_reset(dev, RESET_COMMAND);
		start_wait(dev, 3 * MSEC, "3 ms after E2h");
	} else if (byte != NOP) {
		set_register(dev, cmd, byte - (cmd->base ?: cmd->first));
	}
}

static void take_data(struct device *dev, u8 byte)
{
	struct uc1698u *c = dev->uc1698u;

	check_wait(dev);
	if (c->missing && !dev->lost_bytes)
		violation(dev, "%02Xh %s needs a parameter with CD low", c->opcode, c->open->name);
	c->missing = 0;
	uc1698u_pixel_byte(dev, byte);
}

static bool give_nothing(struct device *dev, u8 *byte)
{
	return false;
}

static void deselect(struct device *dev)
{
}

static bool takes_pixels(const struct device *dev)
{
	return true;
}

static void reset(struct device *dev, enum reset_cause cause)
{
	flush_log(dev);
	*dev->uc1698u = (struct uc1698u){};
	memcpy(dev->uc1698u->reg, initial, sizeof(initial));
	uc1698u_configure(dev);
}

static void reset_released(struct device *dev)
{
	start_wait(dev, 150 * MSEC, "150 ms after a reset");
}

static void scramble(struct device *dev)
{
	u8 *reg = dev->uc1698u->reg;

	reg[UC_ENABLE] |= UC_ENABLE_ON;
	reg[UC_MAPPING] ^= UC_MAPPING_MX | UC_MAPPING_MY;
	reg[UC_RGB] ^= 1;
	reg[UC_INVERSE] ^= 1;
	reg[UC_FORMAT] ^= UC_FORMAT_12 | UC_FORMAT_16;
	dev->uc1698u->bit_count = 0;
	uc1698u_configure(dev);
}

static const struct decoder decoder = {
	.state_size = sizeof(struct uc1698u),
	.reset = reset,
	.reset_released = reset_released,
	.command = take_command,
	.data = take_data,
	.read = give_nothing,
	.deselect = deselect,
	.takes_pixels = takes_pixels,
	.flush_log = flush_log,
	.scramble = scramble,
	.end_scan = uc1698u_check_settings,
};

static int check_spec(struct spec *spec, FILE *err)
{
	if (spec->bus != BUS_4WIRE || spec->te != UNSET)
		return refuse(err, "chip=uc1698u has no te, and only bus=4wire");
	if (spec->mono && (spec->panel[0].x % 3 || spec->bgr))
		return refuse(err, "mono=1 glass starts at a multiple of 3, and has no bgr");
	if (spec->mono)
		spec->columns *= 3;
	return 0;
}

const struct chip chip_uc1698u = {
	.name = "uc1698u",
	.columns = UC_COLUMNS,
	.rows = UC_ROWS,
	.options = OPTION_PASSIVE | OPTION_MONO,
	.threshold_uv = 1900000,
	.reset_pulse = MSEC,
	.check_spec = check_spec,
	.exchange = wire_dbi,
	.decoder = &decoder,
	.circuits = &passive_circuits,
};
