// SPDX-License-Identifier: GPL-2.0
/* What the driver has found out about the hardware: one line at probe, and more in debugfs. */

#include <linux/cleanup.h>
#include <linux/seq_file.h>
#include <linux/string_choices.h>

#include "dbilcd.h"

static const char *dbilcd_status_scan(const struct dbilcd_flush *flush)
{
	if (flush->scan->irq)
		return flush->hw->lit && !dbilcd_scan_followed(flush) ? "none" : "te";
	if (flush->hw->board->write_only || !flush->hw->chip->has_scan_line)
		return "none";
	if (!flush->outputs[0].fit.tried && !flush->hw->lit)
		return "untried";

	return dbilcd_scan_followed(flush) ? "read-back" : "none";
}

static const char *dbilcd_status_read_back(const struct dbilcd_flush *flush)
{
	if (flush->hw->board->write_only)
		return "write-only";
	if (flush->hw->readable)
		return flush->bus->spi->mode & SPI_3WIRE ? "sda" : "miso";

	return flush->outputs[0].fit.tried || flush->hw->lit ? "no-answer" : "untried";
}

/**
 * dbilcd_status_log() - say in one line what the probe has found
 * @flush: the controller
 */
void dbilcd_status_log(struct dbilcd_flush *flush)
{
	const struct dbilcd_output *out = &flush->outputs[0];
	const struct dbilcd_bus *bus = flush->bus;

	guard(mutex)(&flush->io_lock);

	dev_info(flush->dev, "%s, %ux%u@%u, %s at %u kHz (%u asked), scan: %s, read-back: %s\n",
		 flush->hw->chip->name, dbilcd_picture_width(out->glass),
		 dbilcd_picture_height(out->glass), dbilcd_rates_preferred(&out->rates),
		 bus->framing->name, dbilcd_bus_measured_hz(bus) / 1000,
		 bus->spi->max_speed_hz / 1000, dbilcd_status_scan(flush),
		 dbilcd_status_read_back(flush));
}

static void dbilcd_status_mode(struct seq_file *m, const char *key,
			       const struct dbilcd_glass *glass, unsigned int hz)
{
	seq_printf(m, "%s %ux%u@%u\n", key, dbilcd_picture_width(glass),
		   dbilcd_picture_height(glass), hz);
}

static void dbilcd_status_power(struct seq_file *m, struct dbilcd_flush *flush)
{
	const struct dbilcd_config *cfg = NULL;
	struct dbilcd_output *out;
	unsigned int lines = 0, i;
	const u32 *value;

	dbilcd_for_each_output(out, flush)
		if (!cfg && dbilcd_output_saving(out))
			cfg = dbilcd_output_programmed(out);

	seq_printf(m, "power %s\n",
		   flush->error ? "recovering" : cfg ? "saving" : str_on_off(flush->hw->lit));
	if (!cfg)
		return;

	value = cfg->settings.value;
	for (i = 0; i < cfg->num_bands; i++)
		lines += cfg->bands[i].end - cfg->bands[i].start;

	seq_printf(m, "saving_lit_lines %u\n", lines);
	seq_printf(m, "saving_interval %u\n", value[DBILCD_PARTIAL_INTERVAL] ?: 1);
	seq_printf(m, "saving_idle %s\n", str_yes_no(value[DBILCD_COLOR_MODE]));
	seq_printf(m, "saving_millihz %u\n",
		   cfg->drive.millihz ?: dbilcd_timing_millihz(&cfg->timing));
}

/**
 * dbilcd_status_show() - print the "status" file
 * @m: the file, whose private data is the controller
 * @unused: as for single_open()
 *
 * Return: 0.
 */
int dbilcd_status_show(struct seq_file *m, void *unused)
{
	struct dbilcd_flush *flush = m->private;
	const struct dbilcd_output *out = &flush->outputs[0];
	unsigned int preferred = dbilcd_rates_preferred(&out->rates);
	const struct dbilcd_bus *bus = flush->bus;

	guard(mutex)(&flush->io_lock);

	seq_printf(m, "chip %s\n", flush->hw->chip->name);
	seq_printf(m, "framing %s\n", bus->framing->name);
	seq_printf(m, "asked_hz %u\n", bus->spi->max_speed_hz);
	seq_printf(m, "reported_hz %u\n", bus->reported_hz);
	seq_printf(m, "measured_hz %u\n", dbilcd_bus_measured_hz(bus));
	seq_printf(m, "source_clock %s\n",
		   !bus->source ? "none" : bus->source_held ? "held" : "released");
	seq_printf(m, "host_spins %s\n", str_yes_no(bus->spins));
	seq_printf(m, "bus_shared %s\n", str_yes_no(bus->shared));
	seq_printf(m, "margin_ns %u\n", bus->cost.margin_ns);
	dbilcd_status_mode(m, "mode", out->glass, out->on ? out->config.hz : preferred);
	dbilcd_status_mode(m, "preferred_mode", out->glass, preferred);
	seq_printf(m, "scan %s\n", dbilcd_status_scan(flush));
	seq_printf(m, "read_back %s\n", dbilcd_status_read_back(flush));
	dbilcd_status_power(m, flush);

	return 0;
}
