// SPDX-License-Identifier: GPL-2.0
/*
 * Four-wire SPI, where a pin tells commands from data: straight to the chip, or
 * through a shift register to its 16-bit parallel bus. Everything goes out in
 * 8-bit words, which every host has.
 */

#include "bus.h"

static int dbilcd_four_wire_send(struct dbilcd_bus *bus, bool data, size_t len)
{
	size_t most = round_down(spi_max_transfer_size(bus->spi), 2), done;
	int ret = 0;

	for (done = 0; done < len && !ret; done += min(len - done, most)) {
		struct spi_transfer transfer = {
			.tx_buf = bus->buf + done,
			.len = min(len - done, most),
		};

		ret = dbilcd_bus_send(bus, data, &transfer, 1);
	}

	return ret;
}

static int dbilcd_four_wire_write(struct dbilcd_bus *bus, u8 command, const u8 *params, size_t len)
{
	int ret;

	bus->buf[0] = command;
	ret = dbilcd_four_wire_send(bus, false, 1);
	if (ret || !len)
		return ret;

	memcpy(bus->buf, params, len);

	return dbilcd_four_wire_send(bus, true, len);
}

/* For chips that take nothing but pixels as data. */
static int dbilcd_commands_only_write(struct dbilcd_bus *bus, u8 command, const u8 *params,
				      size_t len)
{
	bus->buf[0] = command;
	memcpy(bus->buf + 1, params, len);

	return dbilcd_four_wire_send(bus, false, 1 + len);
}

/* Each byte of a command takes a whole word of the bus, of which a pixel fills one exactly. */
static int dbilcd_latch16_send(struct dbilcd_bus *bus, bool data, const u8 *bytes, size_t len)
{
	size_t i;

	for (i = 0; i < len; i++) {
		bus->buf[2 * i] = 0;
		bus->buf[2 * i + 1] = bytes[i];
	}

	return dbilcd_four_wire_send(bus, data, 2 * len);
}

static int dbilcd_latch16_write(struct dbilcd_bus *bus, u8 command, const u8 *params, size_t len)
{
	return dbilcd_latch16_send(bus, false, &command, 1) ?:
	       dbilcd_latch16_send(bus, true, params, len);
}

static u32 dbilcd_four_wire_longest(const struct dbilcd_bus *bus, u32 limit)
{
	return rounddown(limit, DBILCD_CHUNK_ALIGN);
}

static unsigned int dbilcd_four_wire_frame(struct dbilcd_bus *bus, const u8 *data, size_t len)
{
	bus->transfers[0].tx_buf = data;
	bus->transfers[0].len = len;

	return 1;
}

const struct dbilcd_framing dbilcd_four_wire = {
	.name = "4-wire",
	.bits = 8,
	.buf_bytes = U8_MAX,
	.longest = dbilcd_four_wire_longest,
	.write = dbilcd_four_wire_write,
	.read = dbilcd_bus_ask,
	.frame = dbilcd_four_wire_frame,
};

const struct dbilcd_framing dbilcd_commands_only = {
	.name = "4-wire",
	.bits = 8,
	.buf_bytes = 1 + U8_MAX,
	.longest = dbilcd_four_wire_longest,
	.write = dbilcd_commands_only_write,
	.frame = dbilcd_four_wire_frame,
};

const struct dbilcd_framing dbilcd_latch16 = {
	.name = "latch16",
	.bits = 8,
	.buf_bytes = 2 * U8_MAX,
	.longest = dbilcd_four_wire_longest,
	.write = dbilcd_latch16_write,
	.frame = dbilcd_four_wire_frame,
};
