// SPDX-License-Identifier: GPL-2.0
/*
 * What all framings have in common. The bus is never locked, so that other
 * devices get their turn between any two messages.
 */

#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/sizes.h>

#include "bus.h"

/* The chips need a read clock of at least 200 ns. */
#define DBILCD_READ_HZ		4000000U
/* The longest that a message keeps another device off the bus. */
#define DBILCD_SHARED_NS	1400000ULL
/* Every framing gets some pixels into this many bytes. */
#define DBILCD_MIN_TRANSFER	48
/* Until it has been measured. */
#define DBILCD_MESSAGE_NS	20000

/* Keeps a controller that shares the pin from changing it until dbilcd_bus_release(). */
static void dbilcd_bus_claim(struct dbilcd_bus *bus, bool data)
{
	if (!bus->dc)
		return;

	mutex_lock_nested(&bus->dc->lock, SINGLE_DEPTH_NESTING);
	gpiod_set_value_cansleep(bus->dc->desc, data);
}

static int dbilcd_bus_release(struct dbilcd_bus *bus, int ret)
{
	if (bus->dc)
		mutex_unlock(&bus->dc->lock);

	return ret;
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
	ktime_t start;
	int ret;

	dbilcd_bus_claim(bus, data);
	start = ktime_get();
	ret = spi_sync_transfer(bus->spi, transfers, count);
	if (!ret && count == 1)
		dbilcd_cost_message(&bus->cost, transfers->len, ktime_get() - start);
	bus->bytes += transfers->len;

	return dbilcd_bus_release(bus, ret);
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

static void dbilcd_bus_complete(void *done)
{
	complete(done);
}

static int dbilcd_bus_wait(struct dbilcd_bus *bus)
{
	if (!bus->in_flight)
		return 0;

	/* The SPI core ends a transfer that takes too long. */
	wait_for_completion(&bus->done);
	bus->in_flight = false;

	return dbilcd_bus_release(bus, bus->message.status);
}

/**
 * dbilcd_bus_pixels() - send one chunk of the data of a memory write
 * @bus: the link
 * @data: DMA-safe memory
 * @len: at most &dbilcd_cost.max_bytes
 * @more: another chunk follows. The call then returns while this one is on the
 *	wire, and @data stays in use until the next call returns.
 *
 * Return: 0, or a negative errno of this chunk or the one before. After an
 * error nothing is in flight.
 */
int dbilcd_bus_pixels(struct dbilcd_bus *bus, const u8 *data, size_t len, bool more)
{
	int ret;

	ret = dbilcd_bus_wait(bus);
	if (ret)
		return ret;

	memset(bus->transfers, 0, sizeof(bus->transfers));
	spi_message_init_with_transfers(&bus->message, bus->transfers,
					bus->framing->frame(bus, data, len));
	dbilcd_bus_claim(bus, true);
	bus->bytes += len;

	/*
	 * spi_sync() saves two task switches, but others then wait on a mutex
	 * that we may take again first. The queue serves them in turn.
	 */
	if (!more && !bus->shared)
		return dbilcd_bus_release(bus, spi_sync(bus->spi, &bus->message));

	reinit_completion(&bus->done);
	bus->message.complete = dbilcd_bus_complete;
	bus->message.context = &bus->done;

	ret = spi_async(bus->spi, &bus->message);
	/* Another driver has locked the bus, and only spi_sync() waits for that. */
	if (ret == -EBUSY)
		return dbilcd_bus_release(bus, spi_sync(bus->spi, &bus->message));
	if (ret)
		return dbilcd_bus_release(bus, ret);

	bus->in_flight = true;

	return more ? 0 : dbilcd_bus_wait(bus);
}

static int dbilcd_bus_is_neighbour(struct device *dev, void *self)
{
	return dev != self && dev->bus == &spi_bus_type && READ_ONCE(dev->driver);
}

/**
 * dbilcd_bus_longest() - the longest message that the host and good manners allow
 * @bus: the link
 * @shared: another device is on the bus
 *
 * Return: its length in bytes.
 */
u32 dbilcd_bus_longest(const struct dbilcd_bus *bus, bool shared)
{
	u32 most = min_t(size_t, spi_max_transfer_size(bus->spi), SZ_4M);

	if (shared)
		most = min(most, max_t(u32, div_u64(DBILCD_SHARED_NS * 1000, bus->cost.byte_ps),
				       DBILCD_MIN_TRANSFER));

	return bus->framing->longest(bus, most);
}

/**
 * dbilcd_bus_survey() - choose the longest message for the devices now on the bus
 * @bus: the link
 */
void dbilcd_bus_survey(struct dbilcd_bus *bus)
{
	struct device *dev = &bus->spi->dev;

	bus->shared = device_for_each_child(dev->parent, dev, dbilcd_bus_is_neighbour);
	bus->cost.max_bytes = dbilcd_bus_longest(bus, bus->shared);
}

/**
 * dbilcd_bus_init() - set up the link
 * @bus: the link
 * @spi: its device, which owns the resources
 * @framing: how it is wired
 *
 * Return: 0 or a negative errno, logged.
 */
int dbilcd_bus_init(struct dbilcd_bus *bus, struct spi_device *spi,
		    const struct dbilcd_framing *framing)
{
	struct device *dev = &spi->dev;
	int ret;

	bus->spi = spi;
	bus->framing = framing;
	init_completion(&bus->done);

	if (spi->max_speed_hz < DBILCD_MIN_BUS_HZ)
		return dev_err_probe(dev, -EINVAL, "spi-max-frequency: %u is below %u Hz\n",
				     spi->max_speed_hz, DBILCD_MIN_BUS_HZ);
	if (!framing->longest(bus, min_t(size_t, spi_max_transfer_size(spi), DBILCD_MIN_TRANSFER)))
		return dev_err_probe(dev, -EINVAL, "the SPI host's limit of %zu bytes is too low\n",
				     spi_max_transfer_size(spi));

	/* Queued chunks are as urgent as the flush thread, which is a real-time one. */
	spi->rt = true;
	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(dev, ret, "the SPI host refuses the set-up\n");

	ret = dbilcd_pin_get(dev, "dc", GPIOD_OUT_LOW, &bus->dc);
	if (ret)
		return ret;

	bus->buf = devm_kzalloc(dev, framing->buf_bytes + 2 * ARCH_DMA_MINALIGN, GFP_KERNEL);
	if (!bus->buf)
		return -ENOMEM;

	dbilcd_cost_init(&bus->cost, spi->max_speed_hz, framing->bits, DBILCD_MESSAGE_NS);
	dbilcd_bus_survey(bus);

	return 0;
}
