// SPDX-License-Identifier: GPL-2.0
/* The kinds of SPI host. Documentation/dev/rig.md says where each figure comes from. */
#include "spi-host.h"

#define MHZ			1000000
#define MAX_DIVIDER		65536
#define DEFAULT_OVERHEAD_US	10
#define JITTER			(50 * USEC)
#define MIN_STALL		(100 * USEC)
#define MAX_STALL		(3 * MSEC)

static const struct model {
	u32 turbo_hz, idle_hz, flags, max_transfer;
	bool bytes_only, divides, jitters;
} models[] = {
	[HOST_IDEAL] = { 500 * MHZ, 500 * MHZ, RIG_HOST_3WIRE },
	[HOST_PI3] = { 400 * MHZ, 250 * MHZ, RIG_HOST_3WIRE, 65532,
		       .bytes_only = true, .divides = true, .jitters = true },
	[HOST_PI4] = { 500 * MHZ, 200 * MHZ, RIG_HOST_3WIRE, 65532,
		       .bytes_only = true, .divides = true, .jitters = true },
	[HOST_PI5] = { 200 * MHZ, 200 * MHZ, .divides = true, .jitters = true },
	[HOST_POLLED] = { 500 * MHZ, 500 * MHZ, RIG_HOST_3WIRE | RIG_HOST_POLLED },
};

static int given_or(int value, int otherwise)
{
	return value == UNSET ? otherwise : value;
}

static const struct model *model_of(const struct spi_host *host)
{
	return &models[given_or(host->spec.kind, HOST_IDEAL)];
}

static u32 draw(u32 *seed, u32 low, u32 high)
{
	return low + ((u64)next_noise(seed) * (high - low + 1) >> 32);
}

/**
 * spi_host_describe() - take the host options that a SPEC gives
 * @host: the SPI host
 * @spec: the options, each %UNSET if it is not given
 */
void spi_host_describe(struct spi_host *host, const struct host_spec *spec)
{
	struct host_spec *all = &host->spec;
	const struct model *model;

	all->kind = given_or(spec->kind, all->kind);
	all->core = given_or(spec->core, all->core);
	all->stalls = given_or(spec->stalls, all->stalls);
	all->max_transfer = given_or(spec->max_transfer, all->max_transfer);
	all->word16 = given_or(spec->word16, all->word16);
	all->word9 = given_or(spec->word9, all->word9);
	all->overhead_us = given_or(spec->overhead_us, all->overhead_us);

	model = model_of(host);
	host->info = (struct rig_host_info){
		.max_transfer = given_or(all->max_transfer, model->max_transfer),
		.overhead_ns = given_or(all->overhead_us, DEFAULT_OVERHEAD_US) * USEC,
		.word_sizes = BIT(7) | (given_or(all->word9, !model->bytes_only) ? BIT(8) : 0) |
			      (given_or(all->word16, !model->bytes_only) ? BIT(15) : 0),
		.flags = model->flags | (model->jitters || all->stalls == 1 ? RIG_HOST_UNEVEN : 0),
		.turbo_hz = model->turbo_hz,
		.idle_hz = model->idle_hz,
	};
}

/**
 * spi_host_init() - set up an ideal host
 * @host: the SPI host
 */
void spi_host_init(struct spi_host *host)
{
	*host = (struct spi_host){
		.spec = HOST_SPEC_UNSET,
		.message_seed = 1, .irq_seed = 2, .stall_seed = 3,
		.stall_gap = SEC,
	};
	spi_host_describe(host, &HOST_SPEC_UNSET);
}

/**
 * spi_host_held_hz() - find the rate at which the guest holds the source clock
 * @host: the SPI host
 *
 * Return: the rate, or 0 unless it is above the idle rate.
 */
u32 spi_host_held_hz(const struct spi_host *host)
{
	return host->min_hz > host->info.idle_hz ? host->min_hz : 0;
}

/**
 * spi_host_source_hz() - find the source clock's real rate
 * @host: the SPI host
 *
 * Return: the rate.
 */
u32 spi_host_source_hz(const struct spi_host *host)
{
	if (host->spec.core != CORE_IDLE)
		return host->info.turbo_hz;
	return MAX(host->info.idle_hz, host->min_hz);
}

/**
 * spi_host_rates() - divide the source clock for a transfer
 * @host: the SPI host
 * @hz: the rate asked for
 *
 * Linux picks the divider for the turbo rate, and is not told when the source falls.
 *
 * Return: the rates that result.
 */
struct rig_spi_rates spi_host_rates(const struct spi_host *host, u32 hz)
{
	u32 divider = MIN(2 * howmany(host->info.turbo_hz, 2ULL * hz), MAX_DIVIDER);

	if (!model_of(host)->divides)
		return (struct rig_spi_rates){ hz, hz };
	return (struct rig_spi_rates){
		.wire_hz = spi_host_source_hz(host) / divider,
		.reported_hz = host->info.turbo_hz / divider,
	};
}

/**
 * spi_host_overhead() - draw the bus time that a message takes on top of its bits
 * @host: the SPI host
 *
 * Return: the time in ns.
 */
u32 spi_host_overhead(struct spi_host *host)
{
	return host->info.overhead_ns +
	       (model_of(host)->jitters ? draw(&host->message_seed, 0, JITTER) : 0);
}

/**
 * spi_host_irq_latency() - draw the time from an edge to its interrupt
 * @host: the SPI host
 *
 * Return: the time in ns.
 */
u32 spi_host_irq_latency(struct spi_host *host)
{
	return model_of(host)->jitters ? draw(&host->irq_seed, 0, JITTER) : 0;
}

/**
 * spi_host_stall() - draw the stall that is due, if there is one
 * @host: the SPI host
 * @irq_on: whether it may delay an interrupt
 * @place: gets where it falls
 *
 * Return: its length in ns, or 0.
 */
u32 spi_host_stall(struct spi_host *host, bool irq_on, enum stall_place *place)
{
	u32 *seed = &host->stall_seed;

	if (host->spec.stalls != 1 || host->traffic < host->stall_gap)
		return 0;

	host->traffic = 0;
	host->stall_gap = draw(seed, SEC / 2, 3 * SEC / 2);
	*place = draw(seed, STALL_BEFORE_BITS, irq_on ? STALL_INTERRUPT : STALL_AFTER_BITS);
	return draw(seed, MIN_STALL, MAX_STALL);
}
