// SPDX-License-Identifier: GPL-2.0
/*
 * Three-wire SPI, where a ninth bit before each byte is set for data.
 *
 * Without 9-bit words in the host, eight words go out as nine bytes. NOP
 * commands make up the number, where they end nothing: before a command, and
 * after the last pixel. Leaving spare bits for the chip select to discard would
 * fail where that is tied low.
 */

#include "bus.h"

#define NINE_BIT_DATA	0x100
#define NINE_BIT_GROUP	8
/* Whole groups, and whole pixels. */
#define NINE_BIT_ALIGN	24
#define NINE_BIT_WORDS	(256 * NINE_BIT_ALIGN)

static bool dbilcd_nine_bit_native(const struct dbilcd_bus *bus)
{
	return spi_is_bpw_supported(bus->spi, 9);
}

static u32 dbilcd_nine_bit_longest(const struct dbilcd_bus *bus, u32 limit)
{
	u32 words = dbilcd_nine_bit_native(bus) ? limit / 2 : limit / 9 * NINE_BIT_GROUP;

	return min_t(u32, rounddown(words, NINE_BIT_ALIGN), NINE_BIT_WORDS);
}

/* Makes a transfer of @count words of the buffer, from @words on, packing them where they are. */
static void dbilcd_nine_bit_transfer(struct dbilcd_bus *bus, u16 *words, size_t count,
				     struct spi_transfer *transfer)
{
	unsigned int held = 0, i;
	u8 *out = (u8 *)words;
	u32 bits = 0;

	transfer->tx_buf = words;
	if (dbilcd_nine_bit_native(bus)) {
		transfer->bits_per_word = 9;
		transfer->len = 2 * count;
		return;
	}

	for (i = 0; i < round_up(count, NINE_BIT_GROUP); i++) {
		bits = bits << 9 | (i < count ? words[i] : 0);
		for (held += 9; held >= 8; held -= 8)
			*out++ = bits >> (held - 8);
	}

	transfer->len = out - (u8 *)words;
}

static void dbilcd_nine_bit_data(u16 *words, const u8 *data, size_t len)
{
	while (len--)
		*words++ = NINE_BIT_DATA | *data++;
}

static int dbilcd_nine_bit_write(struct dbilcd_bus *bus, u8 command, const u8 *params, size_t len)
{
	size_t count = dbilcd_nine_bit_native(bus) ? 1 + len : round_up(1 + len, NINE_BIT_GROUP);
	size_t most = bus->cost.max_bytes, done;
	u16 *words = (u16 *)bus->buf;
	int ret = 0;

	memset(words, 0, 2 * count);
	words[count - len - 1] = command;
	dbilcd_nine_bit_data(words + count - len, params, len);

	for (done = 0; done < count && !ret; done += most) {
		struct spi_transfer transfer = { };

		dbilcd_nine_bit_transfer(bus, words + done, min(count - done, most), &transfer);
		ret = dbilcd_bus_send(bus, false, &transfer, 1);
	}

	return ret;
}

static unsigned int dbilcd_nine_bit_frame(struct dbilcd_bus *bus, const u8 *data, size_t len)
{
	dbilcd_nine_bit_data((u16 *)bus->buf, data, len);
	dbilcd_nine_bit_transfer(bus, (u16 *)bus->buf, len, bus->transfers);

	return 1;
}

const struct dbilcd_framing dbilcd_nine_bit = {
	.name = "9-bit",
	.bits = 9,
	.buf_bytes = 2 * NINE_BIT_WORDS,
	.longest = dbilcd_nine_bit_longest,
	.write = dbilcd_nine_bit_write,
	.frame = dbilcd_nine_bit_frame,
};
