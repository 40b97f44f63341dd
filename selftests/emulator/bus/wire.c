// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "../device/report.h"
#include "wire.h"

/* Far past the datasheets, but real modules are run this fast. */
#define MAX_WRITE_HZ	80000000

#define START_BYTE	0x70
#define START_ID	BIT(2)
#define START_DATA	BIT(1)
#define START_READ	BIT(0)

static bool first_violation(struct device *dev)
{
	bool first = !dev->violation_reported;

	dev->violation_reported = true;
	return first;
}

/* True in reset too, so that the caller can tell a harmless read from a write. */
static bool listening(struct device *dev)
{
	bool mode_suits = dev->spi_mode == 3 || (dev->spi_mode == 0 && !dev->spec.no_cs);

	if (dev->powered && (mode_suits || dev->in_reset))
		return !dev->wire.ignoring;
	if (!first_violation(dev))
		return false;
	if (!dev->powered)
		violation(dev, "a transfer while the supply is off");
	else
		violation(dev, "SPI mode %u; the chip needs mode %s", dev->spi_mode,
			  dev->spec.no_cs ? "3, since it has no chip select" : "0 or 3");
	return false;
}

/* A read is harmless, and it is how a host finds out that it holds the chip in reset. */
static void ignore_in_reset(struct device *dev, bool read)
{
	if (read)
		dev->wire.ignoring = !dev->spec.no_cs;
	else if (first_violation(dev))
		violation(dev, "a transfer while RESX is low");
}

static void check_clock(struct device *dev, const char *what, u32 limit)
{
	if (dev->hz > limit && first_violation(dev))
		violation(dev, "a %s at %u Hz; the limit is %u Hz", what, dev->hz, limit);
}

static void shift_in(struct wire *w, u16 mosi, int bits)
{
	w->shift = w->shift << bits | mosi;
	w->count += bits;
}

static bool shift_out(struct wire *w, int bits, u16 *word)
{
	if (w->count < bits)
		return false;
	w->count -= bits;
	*word = w->shift >> w->count & (BIT(bits) - 1);
	return true;
}

static void check_widened(struct device *dev, u16 word)
{
	if (word >> 8 && first_violation(dev))
		violation(dev, "the word %04Xh stands for a byte, so must start with 00h", word);
}

/**
 * wire_is_dcs_read() - tell reads from writes, on any DCS chip
 * @code: the opcode
 *
 * Return: whether the command starts a read.
 */
bool wire_is_dcs_read(u8 code)
{
	return code && strchr("\x04\x09\x0a\x0b\x0c\x0d\x0e\x0f\x2e\x3e\x45\xd3\xda\xdb\xdc", code);
}

static void take_dbi_word(struct device *dev, u16 word)
{
	const struct decoder *decoder = dev->spec.chip->decoder;
	bool data = dev->spec.bus == BUS_9BIT ? word >> 8 : dev->dc;

	if (dev->in_reset) {
		ignore_in_reset(dev, !data && wire_is_dcs_read(word));
		return;
	}
	check_clock(dev, "write", MAX_WRITE_HZ);
	if (dev->spec.bus == BUS_LATCH16) {
		if (data && decoder->takes_pixels(dev))
			decoder->data(dev, word >> 8);
		else
			check_widened(dev, word);
	}
	if (data)
		decoder->data(dev, word);
	else
		decoder->command(dev, word);
}

/**
 * wire_dbi() - take a word of MIPI DBI: 4-wire, 9-bit, or through a 16-bit latch
 * @dev: the device
 * @mosi: the word on MOSI
 * @bits: its width, 8 or 9
 *
 * Return: the byte on MISO.
 */
u8 wire_dbi(struct device *dev, u16 mosi, int bits)
{
	static const u8 widths[] = { [BUS_4WIRE] = 8, [BUS_9BIT] = 9, [BUS_LATCH16] = 16 };
	const struct chip *chip = dev->spec.chip;
	u16 word;
	u8 miso;

	if (!listening(dev))
		return 0;
	if (chip->decoder->read(dev, &miso)) {
		check_clock(dev, "read", chip->max_read_hz);
		/* The latch has no path back to MISO. */
		return dev->spec.bus == BUS_LATCH16 ? 0 : miso;
	}

	shift_in(&dev->wire, mosi, bits);
	while (shift_out(&dev->wire, widths[dev->spec.bus], &word))
		take_dbi_word(dev, word);
	return 0;
}

static void take_start_byte(struct device *dev, u8 byte)
{
	u8 own = START_BYTE | (dev->spec.id ? START_ID : 0);

	if ((byte & ~(START_DATA | START_READ)) != own) {
		violation(dev, "the start byte is %02Xh; this chip's are %02Xh to %02Xh", byte, own,
			  own + 3);
		dev->wire.ignoring = true;
	} else if (dev->in_reset) {
		/* Setting the index is the first half of a read. */
		ignore_in_reset(dev, byte != (own | START_DATA));
		dev->wire.ignoring = true;
	}
	dev->wire.start = byte;
}

/**
 * wire_start_byte() - take a word where each select pulse begins with a start byte
 * @dev: the device
 * @mosi: the word on MOSI
 * @bits: its width, 8 or 9
 *
 * Return: the byte on MISO.
 */
u8 wire_start_byte(struct device *dev, u16 mosi, int bits)
{
	const struct chip *chip = dev->spec.chip;
	struct wire *w = &dev->wire;
	u8 miso = 0;
	u16 word;

	if (!listening(dev))
		return 0;
	shift_in(w, mosi, bits);
	if (!w->start && shift_out(w, 8, &word))
		take_start_byte(dev, word);
	if (w->ignoring || dev->in_reset)
		return 0;

	if (w->start & START_READ)
		check_clock(dev, "read", chip->max_read_hz);
	else
		check_clock(dev, "write", MAX_WRITE_HZ);
	while (shift_out(w, w->start & (START_DATA | START_READ) ? 8 : 16, &word)) {
		switch (w->start & (START_DATA | START_READ)) {
		case 0:
			check_widened(dev, word);
			chip->decoder->command(dev, word);
			break;
		case START_DATA:
			chip->decoder->data(dev, word);
			break;
		case START_DATA | START_READ:
			chip->decoder->read(dev, &miso);
			break;
		}
	}
	return miso;
}

/**
 * wire_deselect() - end a select pulse, and drop a word that is not whole
 * @dev: the device
 */
void wire_deselect(struct device *dev)
{
	struct wire *w = &dev->wire;

	if (w->count && !w->ignoring && !dev->in_reset && !dev->lost_bytes)
		violation(dev, "chip select rose %d bits into a word", w->count);
	*w = (struct wire){ .uncounted = w->uncounted };
	dev->spec.chip->decoder->deselect(dev);
}

/* One 9-bit transfer can hold a command and its data. */
static bool nine_bit_pixels(struct wire w, bool writing, const struct transfer *t)
{
	u16 word;

	for (u32 i = 0; i < t->len; i++) {
		shift_in(&w, t->words[i], t->bits);
		if (!shift_out(&w, 9, &word))
			continue;
		if (word >> 8 && writing)
			return true;
		if (!(word >> 8))
			writing = word == 0x2c || word == 0x3c;
	}
	return false;
}

/**
 * wire_carries_pixels() - look ahead through a transfer
 * @dev: the device
 * @t: the transfer
 *
 * Return: whether the device would take some of it as pixels.
 */
bool wire_carries_pixels(const struct device *dev, const struct transfer *t)
{
	bool writing = dev->spec.chip->decoder->takes_pixels(dev);

	if (dev->spec.bus == BUS_9BIT)
		return nine_bit_pixels(dev->wire, writing, t);
	if (dev->spec.bus == BUS_START_BYTE)
		return writing && t->len &&
		       ((dev->wire.start ?: t->words[0]) & (START_DATA | START_READ)) == START_DATA;
	return writing && dev->dc;
}
