/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_BUS_H
#define DBILCD_BUS_H

#include <linux/completion.h>
#include <linux/spi/spi.h>

#include "flush/cost.h"
#include "pin.h"

/* Whole pixels in every wire format. */
#define DBILCD_CHUNK_ALIGN	6

#define DBILCD_NUM_COMMANDS	256

struct dbilcd_bus;

/**
 * struct dbilcd_framing - one way to tell commands from data on SPI
 * @bits: clocks that a byte takes
 * @buf_bytes: the size of &dbilcd_bus.buf
 * @longest: the most pixel bytes that one transfer of @limit bytes carries; a
 *	multiple of %DBILCD_CHUNK_ALIGN
 * @write: see dbilcd_bus_write()
 * @read: see dbilcd_bus_read(); NULL if this wiring cannot read
 * @frame: fill in &dbilcd_bus.transfers for some pixel bytes, and return how many it took
 */
struct dbilcd_framing {
	unsigned int bits;
	size_t buf_bytes;
	u32 (*longest)(const struct dbilcd_bus *bus, u32 limit);
	int (*write)(struct dbilcd_bus *bus, u8 command, const u8 *params, size_t len);
	int (*read)(struct dbilcd_bus *bus, u8 command, unsigned int dummy_bits, u8 *reply,
		    size_t len);
	unsigned int (*frame)(struct dbilcd_bus *bus, const u8 *data, size_t len);
};

extern const struct dbilcd_framing dbilcd_commands_only;
extern const struct dbilcd_framing dbilcd_four_wire;
extern const struct dbilcd_framing dbilcd_latch16;
extern const struct dbilcd_framing dbilcd_nine_bit;
extern const struct dbilcd_framing dbilcd_start_byte;

/**
 * struct dbilcd_bus - the SPI link to one controller
 * @spi: the device
 * @framing: how it is wired
 * @dc: the data/command line, or NULL
 * @start: the first byte of a start-byte message, less its two low bits
 * @buf: DMA-safe room for the framing
 * @cost: what transfers have been seen to cost
 * @shared: another device is on this bus
 * @bytes: how many have been sent
 * @written: the commands that have been sent since the start-up list
 * @message: the pixel message that may be in flight
 * @transfers: its transfers
 * @done: completed when it ends
 * @in_flight: it has been queued and not yet waited for; @dc is locked
 */
struct dbilcd_bus {
	struct spi_device *spi;
	const struct dbilcd_framing *framing;
	struct dbilcd_pin *dc;
	u8 start;
	u8 *buf;
	struct dbilcd_cost cost;
	bool shared;
	u64 bytes;
	DECLARE_BITMAP(written, DBILCD_NUM_COMMANDS);
	struct spi_message message;
	struct spi_transfer transfers[2];
	struct completion done;
	bool in_flight;
};

int dbilcd_bus_init(struct dbilcd_bus *bus, struct spi_device *spi,
		    const struct dbilcd_framing *framing);
int dbilcd_bus_send(struct dbilcd_bus *bus, bool data, struct spi_transfer *transfers,
		    unsigned int count);
int dbilcd_bus_ask(struct dbilcd_bus *bus, u8 question, unsigned int dummy_bits, u8 *reply,
		   size_t len);
u32 dbilcd_bus_longest(const struct dbilcd_bus *bus, bool shared);
void dbilcd_bus_survey(struct dbilcd_bus *bus);
int dbilcd_bus_pixels(struct dbilcd_bus *bus, const u8 *data, size_t len, bool more);

/**
 * dbilcd_bus_write() - send a command
 * @bus: the link
 * @command: its code
 * @params: its parameters, in any kind of memory
 * @len: how many, at most 255
 *
 * Return: 0 or a negative errno.
 */
static inline int dbilcd_bus_write(struct dbilcd_bus *bus, u8 command, const void *params,
				   size_t len)
{
	__set_bit(command, bus->written);

	return bus->framing->write(bus, command, params, len);
}

/**
 * dbilcd_bus_read() - send a command and read its reply
 * @bus: a link whose framing can read
 * @command: its code
 * @dummy_bits: clocks between the two, at most 8
 * @reply: the result
 * @len: its length, a few bytes
 *
 * Return: 0 or a negative errno.
 */
static inline int dbilcd_bus_read(struct dbilcd_bus *bus, u8 command, unsigned int dummy_bits,
				  u8 *reply, size_t len)
{
	return bus->framing->read(bus, command, dummy_bits, reply, len);
}

/* Send a command with the parameter bytes that follow it. */
#define dbilcd_command(bus, command, ...) ({					\
	const u8 __params[] = { __VA_ARGS__ };					\
	dbilcd_bus_write(bus, command, __params, ARRAY_SIZE(__params));		\
})

#endif
