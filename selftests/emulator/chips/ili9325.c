// SPDX-License-Identifier: GPL-2.0
/* ILI9325's decoder: the index, register writes and reads. */
#include <string.h>

#include "../bus/wire.h"
#include "../device/report.h"
#include "chips.h"
#include "ili9325.h"

#define RESET_WAIT	(50 * MSEC)
#define CODE		0x9325

/* The gamma registers, in the order of &ili9325.gamma_loaded. */
static const u8 gamma_indexes[] = { 0x30, 0x31, 0x32, 0x35, 0x36, 0x37, 0x38, 0x39, 0x3c, 0x3d };

static void flush_log(struct device *dev)
{
	struct ili9325 *c = dev->ili9325;

	if (c->unlogged)
		log_bus(dev, c->began, "R22 RAM %u bytes, %d-bit, x %d..%d, y %d..%d", c->unlogged,
			dev->bits_per_pixel, c->reg[R_LEFT], c->reg[R_RIGHT], c->reg[R_TOP],
			c->reg[R_BOTTOM]);
	c->unlogged = 0;
}

static void note_gamma(struct device *dev, bool changed)
{
	struct ili9325 *c = dev->ili9325;
	const u8 *found = memchr(gamma_indexes, c->index, sizeof(gamma_indexes));

	if (!found)
		return;
	ili9325_load_gamma(dev);
	dev->scan.gamma_half_loaded |= changed;
	c->gamma_loaded |= BIT(found - gamma_indexes);
	if (c->gamma_loaded == BIT(sizeof(gamma_indexes)) - 1) {
		c->gamma_loaded = 0;
		dev->scan.gamma_half_loaded = false;
	}
}

static void write_register(struct device *dev, u16 value)
{
	struct ili9325 *c = dev->ili9325;
	const struct ili9325_register *r = &ili9325_registers[c->index];
	u16 old = c->reg[c->index];

	if (!r->name)
		return;
	log_bus(dev, dev->now, "R%02X %s %04X", c->index, r->name, value);
	if (!ili9325_require(dev, !(c->reg[R_POWER] & POWER_SLEEP) || c->index == R_POWER ||
			     c->index == R_CODE, "the chip is asleep, and takes only R10h"))
		return;
	if (value & ~r->mask)
		violation(dev, "R%02Xh %s: %04Xh has bits outside %04Xh", c->index, r->name, value,
			  r->mask);
	value &= r->mask;
	if (r->check && !r->check(dev, value))
		return;
	c->reg[c->index] = value;

	switch (c->index) {
	case R_Y:
		c->x = c->reg[R_X];
		c->y = value;
		dev->count[ADDRESS_COMMANDS]++;
		return;
	case R_X:
	case R_LEFT ... R_BOTTOM:
		dev->count[ADDRESS_COMMANDS]++;
		return;
	case R_ENTRY:
		dev->scrambled = false;
		break;
	}
	note_gamma(dev, value != old);
	ili9325_check_order(dev, old);
	ili9325_configure(dev);
}

static void take_index(struct device *dev, u8 index)
{
	struct ili9325 *c = dev->ili9325;

	flush_log(dev);
	dev->count[COMMANDS]++;
	dev->received[index]++;
	c->index = index;
	c->writing = false;
	if (!ili9325_registers[index].name)
		violation(dev, "R%02Xh is not a register of this chip", index);
	else if (dev->now < c->ready)
		violation(dev, "R%02Xh came %llu us after RESX rose; the wait is 50 ms", index,
			  (dev->now + RESET_WAIT - c->ready) / USEC);
}

static void take_data(struct device *dev, u8 byte)
{
	struct ili9325 *c = dev->ili9325;

	if (c->index == R_RAM) {
		ili9325_pixel_byte(dev, byte);
		return;
	}
	c->bits = c->bits << 8 | byte;
	if (++c->bytes < 2)
		return;
	c->bytes = 0;
	write_register(dev, c->bits);
}

/* The dummy bytes, then the same word again and again. */
static bool give_data(struct device *dev, u8 *byte)
{
	struct ili9325 *c = dev->ili9325;
	int at = c->bytes_read++ - (c->index == R_RAM ? 5 : 1);

	if (!at) {
		c->bits = c->index == R_RAM ? ili9325_read_pixel(dev) :
			  c->index == R_CODE ? CODE : c->reg[c->index];
		flush_log(dev);
		log_bus(dev, dev->now, "R%02X %s -> %04X", c->index,
			ili9325_registers[c->index].name ?: "?", c->bits);
	}
	*byte = at < 0 ? 0 : at % 2 ? c->bits : c->bits >> 8;
	return true;
}

static void deselect(struct device *dev)
{
	struct ili9325 *c = dev->ili9325;

	if (c->bytes && !dev->lost_bytes && !dev->scrambled)
		ili9325_require(dev, false, c->index == R_RAM ? "the data ends inside a pixel" :
								"the data ends inside a word");
	dev->lost_bytes = false;
	c->bytes = 0;
	c->bytes_read = 0;
}

static bool takes_pixels(const struct device *dev)
{
	return dev->ili9325->index == R_RAM;
}

static void reset(struct device *dev, enum reset_cause cause)
{
	struct ili9325 *c = dev->ili9325;

	flush_log(dev);
	*c = (struct ili9325){ .supplied_since = NEVER };
	for (size_t i = 0; i < ARRAY_SIZE(c->reg); i++)
		c->reg[i] = ili9325_registers[i].initial;
	dev->scan.gamma_half_loaded = false;
	ili9325_load_gamma(dev);
	ili9325_configure(dev);
}

static void reset_released(struct device *dev)
{
	dev->ili9325->ready = dev->now + RESET_WAIT;
}

static void scramble(struct device *dev)
{
	struct ili9325 *c = dev->ili9325;

	if (c->supplied_since == NEVER) {
		c->reg[R_POWER] = 0x1690;
		c->reg[R_PUMPS] = 0x0223;
		c->reg[R_REFERENCE] = 0x000d;
		c->supplied_since = 0;
	}
	c->reg[R_POWER] |= POWER_SAP;
	if ((c->reg[R_DISPLAY] & DISPLAY_D) != 3)
		c->reg[R_DISPLAY] = 0x0133;
	c->reg[R_ENTRY] ^= ENTRY_TRI | ENTRY_BGR | ENTRY_X_UP | ENTRY_Y_UP;
	c->reg[R_ENTRY] |= ENTRY_DFM;
	c->reg[R_BASE_IMAGE] ^= BASE_REV;
	for (size_t i = 0; i < sizeof(gamma_indexes); i++)
		c->reg[gamma_indexes[i]] ^= i < 5 ? 0x0707 : 0x0101;
	c->bytes = 0;
	ili9325_load_gamma(dev);
	ili9325_configure(dev);
}

static const struct decoder decoder = {
	.state_size = sizeof(struct ili9325),
	.reset = reset,
	.reset_released = reset_released,
	.command = take_index,
	.data = take_data,
	.read = give_data,
	.deselect = deselect,
	.takes_pixels = takes_pixels,
	.flush_log = flush_log,
	.scramble = scramble,
	.end_scan = ili9325_check_settings,
};

const struct chip chip_ili9325 = {
	.name = "ili9325",
	.columns = 240,
	.rows = 320,
	.options = OPTION_START_BYTE | OPTION_VARIANT,
	.max_read_hz = 5000000,
	.reset_pulse = MSEC,
	.exchange = wire_start_byte,
	.decoder = &decoder,
};
