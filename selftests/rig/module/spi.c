// SPDX-License-Identifier: GPL-2.0
/*
 * The SPI hosts. A message holds the bus for its bits plus an overhead. Its
 * sender sleeps meanwhile, as with DMA, or spins if the host is a polled one.
 *
 * Linux gives one host at most 16 chip selects. The rig has more, so several
 * hosts take turns on its one wire.
 */

#include <linux/math64.h>
#include <linux/mod_devicetable.h>
#include <linux/mutex.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "rig.h"

#define RIG_HOST_CHIP_SELECTS	16
#define RIG_NO_CHIP		-1

/* A polled host spins in blocks of NOPs, which cost QEMU next to nothing. */
#define RIG_SPIN_NOPS		256
#define RIG_SPIN_MAX_BLOCKS	64
#define RIG_SLOWEST_NOP_NS	8

struct rig_spi {
	struct rig_host_info info;
	u32 first_cs;
};

/* Protects the wire and selected_cs. */
static DEFINE_MUTEX(wire_lock);
static int selected_cs = RIG_NO_CHIP;

static void rig_spi_select(struct spi_device *spi, bool on)
{
	struct rig_spi *host = spi_controller_get_devdata(spi->controller);
	int cs = host->first_cs + spi_get_chipselect(spi, 0);
	u32 mode = (spi->mode & SPI_MODE_X_MASK) | (spi->mode & SPI_3WIRE ? RIG_SPI_3WIRE : 0);

	if (selected_cs != RIG_NO_CHIP && (selected_cs != cs || !on))
		rig_ask(RIG_SPI_SELECT, selected_cs, 0, mode);
	/* Even with nothing selected, a chip that has no select pin sees the clock's mode. */
	if (selected_cs != cs)
		rig_ask(RIG_SPI_SELECT, cs, on, mode);
	selected_cs = on ? cs : RIG_NO_CHIP;
}

static size_t rig_spi_max_transfer_size(struct spi_device *spi)
{
	struct rig_spi *host = spi_controller_get_devdata(spi->controller);

	return min_not_zero(host->info.max_transfer, (u32)RIG_MAX_PAYLOAD);
}

static void rig_spi_wait_until(struct rig_spi *host, u64 time)
{
	u64 now;

	if (!(host->info.flags & RIG_HOST_POLLED)) {
		rig_sleep_until(time, TASK_UNINTERRUPTIBLE);
		return;
	}

	while ((now = ktime_get_ns()) < time) {
		u64 blocks = (time - now) / (RIG_SPIN_NOPS * RIG_SLOWEST_NOP_NS);

		for (blocks = min_t(u64, blocks, RIG_SPIN_MAX_BLOCKS); blocks; blocks--)
			asm volatile(".rept " __stringify(RIG_SPIN_NOPS) "; nop; .endr");
		/* cond_resched() would make a task that has woken wait for the next tick. */
		schedule();
	}
}

static struct rig_spi_delays rig_spi_get_delays(struct rig_spi *host)
{
	struct rig_spi_delays delays = { .after_ns = host->info.overhead_ns };

	if (host->info.flags & RIG_HOST_UNEVEN)
		rig_call(&(struct rig_call){
			.request.op = RIG_SPI_MESSAGE,
			.rx = &delays,
			.rx_size = sizeof(delays),
		});

	return delays;
}

/* Start @xfer at *@time (0 for now), and move *@time to the end of its last bit. */
static int rig_spi_start(struct spi_device *spi, struct spi_transfer *xfer, u64 *time)
{
	unsigned int word_bytes = roundup_pow_of_two(BITS_TO_BYTES(xfer->bits_per_word));
	u64 bits = xfer->len / word_bytes * xfer->bits_per_word;
	struct rig_call call = {
		.request = {
			.op = RIG_SPI_TRANSFER,
			.len = xfer->len,
			.time = *time,
			.arg = { xfer->speed_hz, xfer->bits_per_word, !!xfer->rx_buf },
		},
		.tx = xfer->tx_buf ?: xfer->rx_buf,
		.rx = xfer->rx_buf,
		.rx_size = xfer->rx_buf ? xfer->len : 0,
	};
	int ret;

	if (!xfer->len)
		return 0;
	if (!xfer->speed_hz)
		return -EINVAL;
	if (xfer->len > rig_spi_max_transfer_size(spi))
		return -EMSGSIZE;

	/* In 3-wire mode the core adds no dummy buffer. A pin that nobody drives is low. */
	if (!xfer->tx_buf) {
		if (!xfer->rx_buf)
			return -EINVAL;
		memset(xfer->rx_buf, 0, xfer->len);
	}

	ret = rig_call(&call);
	if (ret < 0)
		return ret;

	xfer->effective_speed_hz = call.reply.rates.reported_hz;
	*time = call.request.time + DIV_ROUND_UP_ULL(bits * NSEC_PER_SEC, call.reply.rates.wire_hz);

	return 0;
}

/* The SPI core's rule, which not every kernel exports. */
static void rig_spi_cs_change_delay(struct spi_transfer *xfer)
{
	struct spi_delay delay = xfer->cs_change_delay;

	if (!delay.value && delay.unit == SPI_DELAY_UNIT_USECS)
		delay.value = 10;
	spi_delay_exec(&delay, xfer);
}

static int rig_spi_send(struct rig_spi *host, struct spi_message *msg)
{
	struct rig_spi_delays delays = rig_spi_get_delays(host);
	struct spi_device *spi = msg->spi;
	struct spi_transfer *xfer;
	bool keep_selected = false;
	u64 time = 0;
	int ret = 0;

	if (delays.before_ns)
		rig_spi_wait_until(host, ktime_get_ns() + delays.before_ns);

	list_for_each_entry(xfer, &msg->transfers, transfer_list) {
		bool last = spi_transfer_is_last(spi->controller, xfer);

		rig_spi_select(spi, !xfer->cs_off);
		ret = rig_spi_start(spi, xfer, &time);
		if (ret)
			break;
		msg->actual_length += xfer->len;

		if (last) {
			keep_selected = xfer->cs_change;
			if (!xfer->delay.value)
				break;
		}

		/* The next transfer is dated from here, so waking up costs no bus time. */
		rig_spi_wait_until(host, time);

		if (xfer->delay.value) {
			spi_transfer_delay_exec(xfer);
			time = 0;
		}
		if (xfer->cs_change && !last) {
			rig_spi_select(spi, false);
			rig_spi_cs_change_delay(xfer);
			time = 0;
		}
	}

	/* The overhead comes last, so that most messages need only one sleep. */
	rig_spi_wait_until(host, (time ?: ktime_get_ns()) + delays.after_ns);
	if (!keep_selected)
		rig_spi_select(spi, false);

	return ret;
}

static int rig_spi_transfer_one_message(struct spi_controller *ctlr, struct spi_message *msg)
{
	scoped_guard(mutex, &wire_lock)
		msg->status = rig_spi_send(spi_controller_get_devdata(ctlr), msg);
	spi_finalize_current_message(ctlr);

	return 0;
}

static int rig_spi_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct spi_controller *ctlr;
	struct rig_spi *host;
	int ret;

	ctlr = devm_spi_alloc_host(dev, sizeof(*host));
	if (!ctlr)
		return -ENOMEM;

	host = spi_controller_get_devdata(ctlr);
	device_property_read_u32(dev, "dbilcd,first-cs", &host->first_cs);

	ret = rig_hello(&host->info);
	if (ret)
		return ret;

	device_set_node(&ctlr->dev, dev_fwnode(dev));
	ctlr->num_chipselect = RIG_HOST_CHIP_SELECTS;
	ctlr->mode_bits = SPI_MODE_X_MASK | (host->info.flags & RIG_HOST_3WIRE ? SPI_3WIRE : 0);
	ctlr->flags = SPI_CONTROLLER_MUST_TX;
	ctlr->bits_per_word_mask = host->info.word_sizes;
	ctlr->max_transfer_size = rig_spi_max_transfer_size;
	ctlr->transfer_one_message = rig_spi_transfer_one_message;

	return devm_spi_register_controller(dev, ctlr);
}

static const struct of_device_id rig_spi_of_match[] = {
	{ .compatible = "dbilcd,rig-spi" },
	{ }
};

struct platform_driver rig_spi_driver = {
	.probe = rig_spi_probe,
	.driver = {
		.name = "rig-spi",
		.of_match_table = rig_spi_of_match,
	},
};
