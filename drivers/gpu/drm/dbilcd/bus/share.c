// SPDX-License-Identifier: GPL-2.0
/* Limiting the length of messages, for other devices on the bus and other tasks on the CPU. */

#include <linux/math64.h>
#include <linux/of.h>
#include <linux/sizes.h>

#include "bus.h"

/*
 * Another device waits for at most two of our messages: the SPI core's mutex is
 * handed over only to a task that has lost it once. Together they stay under 2 ms.
 */
#define DBILCD_SHORT_MESSAGE_NS	850000ULL

static u64 dbilcd_bus_calls(struct spi_statistics __percpu *statistics)
{
	unsigned int start;
	u64 sum = 0, calls;
	int cpu;

	for_each_possible_cpu(cpu) {
		const struct spi_statistics *stats = per_cpu_ptr(statistics, cpu);

		do {
			start = u64_stats_fetch_begin(&stats->syncp);
			calls = u64_stats_read(&stats->spi_sync) +
				u64_stats_read(&stats->spi_async);
		} while (u64_stats_fetch_retry(&stats->syncp, start));
		sum += calls;
	}

	return sum;
}

/**
 * dbilcd_bus_foreign_messages() - count the traffic of the other devices on the bus
 * @bus: the link
 *
 * Return: how many messages they have submitted since the host was registered.
 */
u64 dbilcd_bus_foreign_messages(const struct dbilcd_bus *bus)
{
	return dbilcd_bus_calls(bus->spi->controller->pcpu_statistics) -
	       dbilcd_bus_calls(bus->spi->pcpu_statistics);
}

/* A Raspberry Pi has spidev on every free chip select, and it is seldom used. */
static int dbilcd_bus_is_neighbour(struct device *dev, void *data)
{
	const struct device_driver *driver = READ_ONCE(dev->driver);
	const struct dbilcd_bus *bus = data;

	if (dev == &bus->spi->dev || dev->bus != &spi_bus_type || !driver)
		return false;

	return strcmp(dev_driver_string(dev), "spidev") || dbilcd_bus_foreign_messages(bus);
}

/**
 * dbilcd_bus_expects_neighbour() - does the device tree have another device on the bus?
 * @bus: the link
 *
 * At probe, that device may not exist yet, or have no driver.
 *
 * Return: true if there is one, other than spidev.
 */
bool dbilcd_bus_expects_neighbour(const struct dbilcd_bus *bus)
{
	for_each_available_child_of_node_scoped(bus->spi->controller->dev.of_node, np)
		if (np != bus->spi->dev.of_node && !of_node_name_eq(np, "spidev") &&
		    !of_device_is_compatible(np, "spidev") &&
		    !of_device_is_compatible(np, "rohm,dh2228fv"))
			return true;

	return false;
}

/**
 * dbilcd_bus_longest() - the longest pixel message
 * @bus: the link
 * @shared: another device uses the bus
 *
 * Return: its length in bytes.
 */
u32 dbilcd_bus_longest(const struct dbilcd_bus *bus, bool shared)
{
	u32 most = min_t(size_t, spi_max_transfer_size(bus->spi), SZ_4M);

	/* Not every host that spins can be preempted within a transfer. */
	if (shared || bus->spins)
		most = clamp_t(u64, div_u64(DBILCD_SHORT_MESSAGE_NS * 1000, bus->cost.byte_ps),
			       min(most, DBILCD_MIN_TRANSFER), most);

	return bus->framing->longest(bus, most);
}

/**
 * dbilcd_bus_update_limits() - choose the longest message for the devices now on the bus
 * @bus: the link
 */
void dbilcd_bus_update_limits(struct dbilcd_bus *bus)
{
	bus->shared = device_for_each_child(bus->spi->dev.parent, bus, dbilcd_bus_is_neighbour);
	bus->cost.max_bytes = dbilcd_bus_longest(bus, bus->shared);
}
