// SPDX-License-Identifier: GPL-2.0
/*
 * What all framings have in common. The bus is never locked, so that other
 * devices get their turn between any two messages. Messages are synchronous:
 * they then run at the caller's priority, and the host's queue, which all its
 * devices share, can be left at its own.
 */

#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/sched.h>
#include <linux/slab.h>

#include "bus.h"

/* The chips need a read clock of at least 200 ns. */
#define DBILCD_READ_HZ		4000000U
/* Until it has been measured. */
#define DBILCD_MESSAGE_NS	20000
/* Hosts that use DMA or interrupts may still spin for less than this. */
#define DBILCD_SPIN_NS		400000
/* So many long messages in a row must sleep before a host no longer counts as spinning. */
#define DBILCD_SPIN_MEMORY	4
/* Whole words in every framing. */
#define DBILCD_TRIAL_BYTES	18
#define DBILCD_TRIAL_MESSAGES	16

/* Returns how long the message took in ns, or a negative errno. */
static s64 dbilcd_bus_sync(struct dbilcd_bus *bus, bool data, struct spi_transfer *transfers,
			   unsigned int count)
{
	unsigned long sleeps, preemptions;
	s64 ns;
	int ret;

	/* Keep a controller that shares the pin from changing it meanwhile. */
	if (bus->dc) {
		mutex_lock_nested(&bus->dc->lock, SINGLE_DEPTH_NESTING);
		gpiod_set_value_cansleep(bus->dc->desc, data);
	}

	sleeps = current->nvcsw;
	preemptions = current->nivcsw;
	ns = ktime_get_ns();
	ret = spi_sync_transfer(bus->spi, transfers, count);
	ns = ktime_get_ns() - ns;

	if (bus->dc)
		mutex_unlock(&bus->dc->lock);
	bus->messages++;
	if (ret)
		return ret;

	if (dbilcd_cost_ns(&bus->cost, transfers[count - 1].len, 0) > DBILCD_SPIN_NS) {
		if (current->nvcsw != sleeps)
			bus->spins -= !!bus->spins;
		else if (current->nivcsw == preemptions)
			bus->spins = DBILCD_SPIN_MEMORY;
	}

	return ns;
}

static void dbilcd_bus_note_clock(struct dbilcd_bus *bus, const struct spi_transfer *transfer)
{
	u32 hz = transfer->effective_speed_hz;

	if (hz == bus->reported_hz || hz < DBILCD_MIN_BUS_HZ / 2)
		return;

	bus->reported_hz = hz;
	dbilcd_cost_set_clock(&bus->cost, hz, bus->framing->bits);
}

/**
 * dbilcd_bus_send() - send one short message, for a framing
 * @bus: the link
 * @data: the level of D/C, if there is such a pin
 * @transfers: the message
 * @count: how many transfers it has
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_bus_send(struct dbilcd_bus *bus, bool data, struct spi_transfer *transfers,
		    unsigned int count)
{
	s64 ns = dbilcd_bus_sync(bus, data, transfers, count);

	bus->bytes += transfers->len;
	if (ns < 0)
		return ns;
	if (count == 1)
		dbilcd_cost_message(&bus->cost, transfers->len, ns);

	return 0;
}

/**
 * dbilcd_bus_ask() - send one byte and read what follows it, for a framing
 * @bus: the link
 * @question: the byte
 * @dummy_bits: clocks before the reply, at most 8
 * @reply: the result
 * @len: its length, a few bytes
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_bus_ask(struct dbilcd_bus *bus, u8 question, unsigned int dummy_bits, u8 *reply,
		   size_t len)
{
	u32 hz = min(bus->spi->max_speed_hz, DBILCD_READ_HZ);
	/* The reply gets a cache line to itself. */
	u8 *rx = PTR_ALIGN(bus->buf + 1, ARCH_DMA_MINALIGN);
	struct spi_transfer transfers[] = {
		{ .tx_buf = bus->buf, .len = 1, .speed_hz = hz },
		{ .rx_buf = rx, .len = len + !!dummy_bits, .speed_hz = hz },
	};
	size_t i;
	int ret;

	bus->buf[0] = question;
	ret = dbilcd_bus_send(bus, false, transfers, ARRAY_SIZE(transfers));
	if (ret)
		return ret;

	for (i = 0; i < len; i++)
		reply[i] = (rx[i] << 8 | rx[i + 1]) >> (8 - dummy_bits);

	return 0;
}

/**
 * dbilcd_bus_read_ns() - how long a read of a two-byte register usually takes
 * @bus: the link
 *
 * Return: the time in ns.
 */
s64 dbilcd_bus_read_ns(const struct dbilcd_bus *bus)
{
	u32 hz = min(dbilcd_bus_measured_hz(bus), DBILCD_READ_HZ);

	/* The command, a dummy byte and the reply, in two transfers. */
	return 4 * BITS_PER_BYTE * (s64)((u32)NSEC_PER_SEC / hz) + 2 * bus->cost.message_ns;
}

/**
 * dbilcd_bus_pixels() - send data of a memory write, in as many messages as it takes
 * @bus: the link
 * @data: DMA-safe memory
 * @len: unless the write ends here, &dbilcd_cost.max_bytes or %DBILCD_CHUNK_BYTES
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_bus_pixels(struct dbilcd_bus *bus, const u8 *data, size_t len)
{
	size_t done, part;
	s64 ns;

	for (done = 0; done < len; done += part) {
		unsigned int count;

		/* A neighbour may have spoken for the first time during the last message. */
		if (!bus->shared && len - done > dbilcd_bus_longest(bus, true))
			dbilcd_bus_update_limits(bus);
		part = min_t(size_t, len - done, bus->cost.max_bytes);

		memset(bus->transfers, 0, sizeof(bus->transfers));
		count = bus->framing->frame(bus, data + done, part);
		ns = dbilcd_bus_sync(bus, true, bus->transfers, count);
		bus->bytes += part;
		if (ns < 0)
			return ns;

		dbilcd_bus_note_clock(bus, &bus->transfers[count - 1]);
		/* cond_resched() would let a task that has woken wait for the next tick. */
		if (bus->spins)
			schedule();
	}

	return 0;
}

static s64 dbilcd_bus_trial(struct dbilcd_bus *bus, const u8 *zeros, u32 len)
{
	struct spi_transfer transfer = { .tx_buf = zeros, .len = len, .cs_off = true };
	s64 ns = dbilcd_bus_sync(bus, false, &transfer, 1);

	if (ns >= 0)
		dbilcd_bus_note_clock(bus, &transfer);

	return ns;
}

/**
 * dbilcd_bus_measure() - time the bus before its first use, so that the first mode fits it
 * @bus: the link
 *
 * The chip is not selected. Where the host or the wiring selects it all the same,
 * it gets zeros as commands, which do no harm to any chip. If a transfer fails,
 * the first frames are left to measure the bus.
 *
 * Return: 0 or -ENOMEM.
 */
int dbilcd_bus_measure(struct dbilcd_bus *bus)
{
	u32 len = rounddown(dbilcd_bus_longest(bus, true), DBILCD_TRIAL_BYTES);
	u8 *zeros = kzalloc(len, GFP_KERNEL);
	s64 ns = len ? 0 : -EMSGSIZE, quickest = S64_MAX;
	unsigned int i;

	if (!zeros)
		return -ENOMEM;

	dbilcd_bus_hold_source(bus, true);
	for (i = 0; i < DBILCD_TRIAL_MESSAGES && ns >= 0; i++) {
		ns = dbilcd_bus_trial(bus, zeros, DBILCD_TRIAL_BYTES);
		if (ns >= 0)
			dbilcd_cost_message(&bus->cost, DBILCD_TRIAL_BYTES, ns);
	}
	for (i = 0; i < DBILCD_COST_SAMPLES && ns >= 0; i++) {
		ns = dbilcd_bus_trial(bus, zeros, len);
		quickest = min(quickest, ns);
	}
	dbilcd_bus_hold_source(bus, false);
	kfree(zeros);

	/* These messages had 8 bits in a byte, whatever the framing. */
	if (ns >= 0)
		dbilcd_cost_trial(&bus->cost, len * 8 / bus->framing->bits, quickest);
	dbilcd_bus_update_limits(bus);

	return 0;
}

/**
 * dbilcd_bus_init() - set up the link
 * @bus: the link
 * @spi: its device, which owns the resources
 * @framing: how it is wired
 * @start: see &dbilcd_bus.start
 *
 * Return: 0 or a negative errno, logged.
 */
int dbilcd_bus_init(struct dbilcd_bus *bus, struct spi_device *spi,
		    const struct dbilcd_framing *framing, u8 start)
{
	struct device *dev = &spi->dev;
	int ret;

	bus->spi = spi;
	bus->framing = framing;
	bus->start = start;

	if (spi->max_speed_hz < DBILCD_MIN_BUS_HZ)
		return dev_err_probe(dev, -EINVAL, "spi-max-frequency: %u is below %u Hz\n",
				     spi->max_speed_hz, DBILCD_MIN_BUS_HZ);
	if (!framing->longest(bus, min_t(size_t, spi_max_transfer_size(spi), DBILCD_MIN_TRANSFER)))
		return dev_err_probe(dev, -EINVAL, "the SPI host's limit of %zu bytes is too low\n",
				     spi_max_transfer_size(spi));

	ret = dbilcd_pin_get(dev, "dc", GPIOD_OUT_LOW, &bus->dc) ?: dbilcd_bus_get_source(bus);
	if (ret)
		return ret;

	bus->buf = devm_kzalloc(dev, framing->buf_bytes + 2 * ARCH_DMA_MINALIGN, GFP_KERNEL);
	if (!bus->buf)
		return -ENOMEM;

	dbilcd_cost_init(&bus->cost, spi->max_speed_hz, framing->bits, DBILCD_MESSAGE_NS);
	bus->neighbour_expected = dbilcd_bus_expects_neighbour(bus);
	dbilcd_bus_update_limits(bus);

	return 0;
}
