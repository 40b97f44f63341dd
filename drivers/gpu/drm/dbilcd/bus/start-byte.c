// SPDX-License-Identifier: GPL-2.0
/* SPI where each message opens with a byte that says what follows: an index, or data. */

#include "bus.h"

#define START_DATA	BIT(1)
#define START_READ	BIT(0)

static int dbilcd_start_byte_send(struct dbilcd_bus *bus, u8 kind, const u8 *bytes, size_t len)
{
	bus->buf[0] = bus->start | kind;
	memcpy(bus->buf + 1, bytes, len);

	return dbilcd_bus_send(bus, false,
			       &(struct spi_transfer){ .tx_buf = bus->buf, .len = 1 + len }, 1);
}

static int dbilcd_start_byte_write(struct dbilcd_bus *bus, u8 index, const u8 *params, size_t len)
{
	int ret = dbilcd_start_byte_send(bus, 0, (u8 []){ 0, index }, 2);

	return ret || !len ? ret : dbilcd_start_byte_send(bus, START_DATA, params, len);
}

static int dbilcd_start_byte_read(struct dbilcd_bus *bus, u8 index, unsigned int dummy_bits,
				  u8 *reply, size_t len)
{
	return dbilcd_start_byte_write(bus, index, NULL, 0) ?:
	       dbilcd_bus_ask(bus, bus->start | START_DATA | START_READ, dummy_bits, reply, len);
}

static u32 dbilcd_start_byte_longest(const struct dbilcd_bus *bus, u32 limit)
{
	return rounddown(limit - 1, DBILCD_CHUNK_ALIGN);
}

static unsigned int dbilcd_start_byte_frame(struct dbilcd_bus *bus, const u8 *data, size_t len)
{
	bus->buf[0] = bus->start | START_DATA;
	bus->transfers[0].tx_buf = bus->buf;
	bus->transfers[0].len = 1;
	bus->transfers[1].tx_buf = data;
	bus->transfers[1].len = len;

	return 2;
}

const struct dbilcd_framing dbilcd_start_byte = {
	.name = "start-byte",
	.bits = 8,
	.buf_bytes = 1 + U8_MAX,
	.longest = dbilcd_start_byte_longest,
	.write = dbilcd_start_byte_write,
	.read = dbilcd_start_byte_read,
	.frame = dbilcd_start_byte_frame,
};
