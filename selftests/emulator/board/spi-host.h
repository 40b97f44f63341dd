/* SPDX-License-Identifier: GPL-2.0 */
/* The SPI host: its limits, its clock, and the delays that it adds. */
#ifndef EMU_SPI_HOST_H
#define EMU_SPI_HOST_H

#include "../../rig/protocol.h"
#include "../device/spec.h"

struct spi_host {
	struct host_spec spec;	/* as far as the SPECs give it */
	struct rig_host_info info;
	u32 min_hz;		/* the least rate that the guest asks of the source clock */
	bool three_wire;	/* it listens on its data pin, not on MISO */

	u32 message_seed, irq_seed, stall_seed;
	u64 traffic;		/* bus time since the last stall */
	u64 stall_gap;		/* how much of that brings the next */
};

void spi_host_init(struct spi_host *host);
void spi_host_describe(struct spi_host *host, const struct host_spec *spec);
u32 spi_host_held_hz(const struct spi_host *host);
u32 spi_host_source_hz(const struct spi_host *host);
struct rig_spi_rates spi_host_rates(const struct spi_host *host, u32 hz);
u32 spi_host_overhead(struct spi_host *host);
u32 spi_host_irq_latency(struct spi_host *host);

enum stall_place { STALL_BEFORE_BITS, STALL_AFTER_BITS, STALL_INTERRUPT };

u32 spi_host_stall(struct spi_host *host, bool irq_on, enum stall_place *place);

#endif
