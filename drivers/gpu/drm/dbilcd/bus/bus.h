/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_BUS_H
#define DBILCD_BUS_H

#include <linux/math64.h>
#include <linux/spi/spi.h>

#include "cost.h"
#include "pin.h"

/* Whole pixels in every wire format. */
#define DBILCD_CHUNK_ALIGN	6
/* Every framing gets some pixels into this many bytes. */
#define DBILCD_MIN_TRANSFER	48U

#define DBILCD_NUM_COMMANDS	256

struct clk;
struct dbilcd_bus;

/**
 * struct dbilcd_framing - one way to tell commands from data on SPI
 * @name: for the log and debugfs
 * @bits: clocks that a byte takes
 * @buf_bytes: the size of &dbilcd_bus.buf
 * @longest: the most pixel bytes that one transfer of @limit bytes carries; a
 *	multiple of %DBILCD_CHUNK_ALIGN
 * @write: see dbilcd_bus_write()
 * @read: see dbilcd_bus_read(); NULL if this wiring cannot read
 * @frame: fill in &dbilcd_bus.transfers for some pixel bytes, and return how many it took
 */
struct dbilcd_framing {
	const char *name;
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
 * @reported_hz: the clock that the host says it makes, or 0
 * @source: the host's source clock, or NULL
 * @source_hz: its full rate
 * @source_held: it is being kept at that rate
 * @shared: another device uses this bus
 * @neighbour_expected: the device tree has one that will
 * @spins: not 0 if the host keeps the CPU busy for the whole of a transfer
 * @bytes: how many have been sent
 * @written: the commands that have been sent since the start-up list
 * @messages: how many messages have been sent
 * @transfers: those of a pixel message
 */
struct dbilcd_bus {
	struct spi_device *spi;
	const struct dbilcd_framing *framing;
	struct dbilcd_pin *dc;
	u8 start;
	u8 *buf;
	struct dbilcd_cost cost;
	u32 reported_hz;
	struct clk *source;
	unsigned long source_hz;
	bool source_held;
	bool shared;
	bool neighbour_expected;
	u8 spins;
	u64 bytes;
	DECLARE_BITMAP(written, DBILCD_NUM_COMMANDS);
	u64 messages;
	struct spi_transfer transfers[2];
};

int dbilcd_bus_init(struct dbilcd_bus *bus, struct spi_device *spi,
		    const struct dbilcd_framing *framing, u8 start);
int dbilcd_bus_send(struct dbilcd_bus *bus, bool data, struct spi_transfer *transfers,
		    unsigned int count);
int dbilcd_bus_ask(struct dbilcd_bus *bus, u8 question, unsigned int dummy_bits, u8 *reply,
		   size_t len);
s64 dbilcd_bus_read_ns(const struct dbilcd_bus *bus);
int dbilcd_bus_pixels(struct dbilcd_bus *bus, const u8 *data, size_t len);
int dbilcd_bus_measure(struct dbilcd_bus *bus);

u64 dbilcd_bus_foreign_messages(const struct dbilcd_bus *bus);
bool dbilcd_bus_expects_neighbour(const struct dbilcd_bus *bus);
u32 dbilcd_bus_longest(const struct dbilcd_bus *bus, bool shared);
void dbilcd_bus_update_limits(struct dbilcd_bus *bus);

int dbilcd_bus_get_source(struct dbilcd_bus *bus);
void dbilcd_bus_hold_source(struct dbilcd_bus *bus, bool hold);

/* The clock that would send pixels as fast as the bus has been seen to. */
static inline u32 dbilcd_bus_measured_hz(const struct dbilcd_bus *bus)
{
	return div_u64(bus->framing->bits * 1000000000000ULL, bus->cost.byte_ps);
}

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
