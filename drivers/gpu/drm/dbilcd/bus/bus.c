// SPDX-License-Identifier: GPL-2.0
/*
 * Four-wire SPI. Everything goes out in 8-bit words, which every host has, and
 * the bus is never locked, so that other devices get their turn between any
 * two messages.
 */

#include <linux/gpio/consumer.h>
#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/sizes.h>

#include "bus.h"

/* The chips need a read clock of at least 150 ns. */
#define DBILCD_READ_HZ		4000000U
/* The longest that a message keeps another device off the bus. */
#define DBILCD_SHARED_NS	1400000ULL
/* Until it has been measured. */
#define DBILCD_MESSAGE_NS	20000

static int dbilcd_bus_transfer(struct dbilcd_bus *bus, bool data, size_t len)
{
	size_t most = spi_max_transfer_size(bus->spi), done;
	int ret;

	gpiod_set_value_cansleep(bus->dc, data);

	for (done = 0; done < len; done += most) {
		size_t part = min(len - done, most);
		ktime_t start = ktime_get();

		ret = spi_write(bus->spi, bus->buf + done, part);
		if (ret)
			return ret;

		dbilcd_cost_message(&bus->cost, part, ktime_get() - start);
		bus->bytes += part;
	}

	return 0;
}

/**
 * dbilcd_bus_write() - send a command
 * @bus: the link
 * @command: its code
 * @params: its parameters, in any kind of memory
 * @len: how many, at most %DBILCD_BUS_MAX_PARAMS
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_bus_write(struct dbilcd_bus *bus, u8 command, const void *params, size_t len)
{
	int ret;

	bus->buf[0] = command;
	ret = dbilcd_bus_transfer(bus, false, 1);
	if (ret || !len)
		return ret;

	memcpy(bus->buf, params, len);

	return dbilcd_bus_transfer(bus, true, len);
}

/**
 * dbilcd_bus_read() - send a command and read its reply
 * @bus: the link
 * @command: its code
 * @dummy_bits: clocks between the two, fewer than 8
 * @reply: the result
 * @len: its length, a few bytes
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_bus_read(struct dbilcd_bus *bus, u8 command, unsigned int dummy_bits, u8 *reply,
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

	bus->buf[0] = command;
	gpiod_set_value_cansleep(bus->dc, 0);

	ret = spi_sync_transfer(bus->spi, transfers, ARRAY_SIZE(transfers));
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

	return bus->message.status;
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

	gpiod_set_value_cansleep(bus->dc, 1);
	bus->transfer = (struct spi_transfer){ .tx_buf = data, .len = len };
	spi_message_init_with_transfers(&bus->message, &bus->transfer, 1);
	bus->bytes += len;

	/*
	 * spi_sync() saves two task switches, but others then wait on a mutex
	 * that we may take again first. The queue serves them in turn.
	 */
	if (!more && !bus->shared)
		return spi_sync(bus->spi, &bus->message);

	reinit_completion(&bus->done);
	bus->message.complete = dbilcd_bus_complete;
	bus->message.context = &bus->done;

	ret = spi_async(bus->spi, &bus->message);
	/* Another driver has locked the bus, and only spi_sync() waits for that. */
	if (ret == -EBUSY)
		return spi_sync(bus->spi, &bus->message);
	if (ret)
		return ret;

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
		most = clamp_t(u32, div_u64(DBILCD_SHARED_NS * 1000, bus->cost.byte_ps),
			       DBILCD_CHUNK_ALIGN, most);

	return rounddown(most, DBILCD_CHUNK_ALIGN);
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
 *
 * Return: 0 or a negative errno, logged.
 */
int dbilcd_bus_init(struct dbilcd_bus *bus, struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	int ret;

	bus->spi = spi;
	init_completion(&bus->done);

	if (spi->max_speed_hz < DBILCD_MIN_BUS_HZ)
		return dev_err_probe(dev, -EINVAL, "spi-max-frequency: %u is below %u Hz\n",
				     spi->max_speed_hz, DBILCD_MIN_BUS_HZ);
	if (spi_max_transfer_size(spi) < DBILCD_CHUNK_ALIGN)
		return dev_err_probe(dev, -EINVAL, "the SPI host cannot send %u bytes at once\n",
				     DBILCD_CHUNK_ALIGN);

	/* Queued chunks are as urgent as the flush thread, which is a real-time one. */
	spi->rt = true;
	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(dev, ret, "the SPI host refuses the set-up\n");

	bus->dc = devm_gpiod_get(dev, "dc", GPIOD_OUT_LOW);
	if (IS_ERR(bus->dc))
		return dev_err_probe(dev, PTR_ERR(bus->dc), "dc-gpios: cannot get the pin\n");

	bus->buf = devm_kzalloc(dev, DBILCD_BUS_MAX_PARAMS + ARCH_DMA_MINALIGN, GFP_KERNEL);
	if (!bus->buf)
		return -ENOMEM;

	dbilcd_cost_init(&bus->cost, spi->max_speed_hz, DBILCD_MESSAGE_NS);
	dbilcd_bus_survey(bus);

	return 0;
}
