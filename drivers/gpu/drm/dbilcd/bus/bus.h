/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_BUS_H
#define DBILCD_BUS_H

#include <linux/completion.h>
#include <linux/spi/spi.h>

#include "flush/cost.h"

/* Whole pixels in every wire format. */
#define DBILCD_CHUNK_ALIGN	6
#define DBILCD_BUS_MAX_PARAMS	255

/**
 * struct dbilcd_bus - the SPI link to one controller
 * @spi: the device
 * @dc: the data/command line
 * @buf: DMA-safe room for a command's parameters or reply
 * @cost: what transfers have been seen to cost
 * @shared: another device is on this bus
 * @bytes: how many have been sent
 * @message: the pixel message that may be in flight
 * @transfer: its one transfer
 * @done: completed when it ends
 * @in_flight: it has been queued and not yet waited for
 */
struct dbilcd_bus {
	struct spi_device *spi;
	struct gpio_desc *dc;
	u8 *buf;
	struct dbilcd_cost cost;
	bool shared;
	u64 bytes;
	struct spi_message message;
	struct spi_transfer transfer;
	struct completion done;
	bool in_flight;
};

int dbilcd_bus_init(struct dbilcd_bus *bus, struct spi_device *spi);
int dbilcd_bus_write(struct dbilcd_bus *bus, u8 command, const void *params, size_t len);
int dbilcd_bus_read(struct dbilcd_bus *bus, u8 command, unsigned int dummy_bits, u8 *reply,
		    size_t len);
u32 dbilcd_bus_longest(const struct dbilcd_bus *bus, bool shared);
void dbilcd_bus_survey(struct dbilcd_bus *bus);
int dbilcd_bus_pixels(struct dbilcd_bus *bus, const u8 *data, size_t len, bool more);

/* Send a command with the parameter bytes that follow it. */
#define dbilcd_command(bus, command, ...) ({					\
	const u8 __params[] = { __VA_ARGS__ };					\
	dbilcd_bus_write(bus, command, __params, ARRAY_SIZE(__params));		\
})

#endif
