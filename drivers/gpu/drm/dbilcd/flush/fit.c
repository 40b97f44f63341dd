// SPDX-License-Identifier: GPL-2.0
/*
 * Fitting the preferred mode to the bus as it is measured: the fastest rate at
 * which a full frame can be written between two scans.
 */

#include "internal.h"

/* A change must last this long before clients are told of it. */
#define FIT_SETTLE_NS		NSEC_PER_SEC
/* A mode leaves at least 1% of a frame's time for jitter, and gives up at most 3% to it. */
#define FIT_MIN_MARGIN_PERCENT	1
#define FIT_MAX_MARGIN_PERCENT	3

static u32 dbilcd_fit_frame_bytes(const struct dbilcd_glass *glass, const struct dbilcd_config *cfg)
{
	return glass->width * glass->height *
	       dbilcd_wire_bits(dbilcd_config_format(cfg)) / 8;
}

/* dbilcd_mode_trim() cannot slow a chip whose rates are fixed. */
static bool dbilcd_fit_runs_fast(const struct dbilcd_flush *flush)
{
	u32 scale = flush->scan->period_scale_ppm;

	return scale && scale < DBILCD_PPM - DBILCD_TRIM_PPM &&
	       dbilcd_clocking_fixed(&flush->hw->chip->clocking);
}

/* To a chip that runs fast, a write is longer by as much. */
static u64 dbilcd_fit_stretch(const struct dbilcd_flush *flush, u64 length)
{
	if (!dbilcd_fit_runs_fast(flush))
		return length;

	return div_u64(length * DBILCD_PPM, flush->scan->period_scale_ppm);
}

static u64 dbilcd_fit_write_ns(const struct dbilcd_flush *flush, u32 bytes)
{
	const struct dbilcd_bus *bus = flush->bus;
	u32 most = dbilcd_bus_longest(bus, bus->shared || bus->neighbour_expected);

	return dbilcd_fit_stretch(flush, dbilcd_cost_ns(&bus->cost, bytes + bus->cost.window_bytes,
							bytes / most + bus->cost.window_messages));
}

static u64 dbilcd_fit_margin_ns(const struct dbilcd_flush *flush, u64 write_ns)
{
	u64 percent = div_u64(write_ns, 100);

	return clamp_t(u64, flush->bus->cost.margin_ns, FIT_MIN_MARGIN_PERCENT * percent,
		       FIT_MAX_MARGIN_PERCENT * percent);
}

/* Returns true if the list of modes has changed. */
static bool dbilcd_fit_modes(struct dbilcd_output *out, bool timed, u64 write_ns)
{
	u64 margin_ns = dbilcd_fit_margin_ns(out->flush, write_ns);
	unsigned int hz = timed ? dbilcd_mode_untorn(out->glass, write_ns, margin_ns) : 0;

	out->fit.timed = timed;
	out->fit.needed_ns = write_ns + margin_ns;
	out->fit.differs_since = 0;

	return dbilcd_rates_set_fitted(&out->rates, hz);
}

/**
 * dbilcd_fit_init() - choose a panel's first preferred mode
 * @out: the panel, with its default settings
 *
 * Return: the mode's rate, or 0 if the panel has no mode.
 */
unsigned int dbilcd_fit_init(struct dbilcd_output *out)
{
	u32 bytes = dbilcd_fit_frame_bytes(out->glass, &out->defaults);
	struct dbilcd_flush *flush = out->flush;
	const struct dbilcd_board *board = flush->hw->board;
	bool timed = flush->scan->irq || (board->chip->has_scan_line && !board->write_only);

	dbilcd_rates_init(&out->rates, out->glass);
	dbilcd_fit_modes(out, timed && !out->glass->dpi_hz, dbilcd_fit_write_ns(flush, bytes));

	return dbilcd_rates_preferred(&out->rates);
}

/**
 * dbilcd_fit_report_slow() - say once that large updates may tear, and what would cure it
 * @out: the panel, with &dbilcd_flush.io_lock held
 */
void dbilcd_fit_report_slow(struct dbilcd_output *out)
{
	const struct dbilcd_glass *glass = out->glass;
	u32 bytes = dbilcd_fit_frame_bytes(glass, &out->config);
	struct dbilcd_timing timing, slowest = out->config.timing;
	unsigned int hz, fits = 0, clock_hz = out->config.hz;
	struct dbilcd_flush *flush = out->flush;
	u64 write_ns, clocks;
	char mode[48] = "";

	if (flush->warned_slow)
		return;
	flush->warned_slow = true;

	write_ns = dbilcd_fit_write_ns(flush, bytes);
	for (hz = 0; !fits && (hz = dbilcd_rates_next(glass, &out->rates, hz, &timing));)
		if (write_ns <= dbilcd_timing_window_ns(&timing, glass->height) -
				dbilcd_timing_guard_ns(&timing))
			fits = hz;
	if (fits)
		snprintf(mode, sizeof(mode), "the mode %ux%u@%u, or ", dbilcd_picture_width(glass),
			 dbilcd_picture_height(glass), fits);

	/* Where no mode could be fitted, name the clock at which one would be. */
	for (hz = clock_hz; !out->rates.fitted_hz && hz >= DBILCD_MIN_PREFERRED_HZ; hz--)
		if (dbilcd_mode_timing(glass, hz, &timing))
			slowest = timing;
	clocks = dbilcd_fit_stretch(flush, (u64)bytes * flush->bus->framing->bits);
	clocks = div_u64(clocks * (100 + FIT_MAX_MARGIN_PERCENT), 100);
	clock_hz = div_u64(clocks * NSEC_PER_SEC, dbilcd_timing_window_ns(&slowest, glass->height));

	dev_info(flush->dev,
		 "at %u kHz the bus is too slow for full frames at %u Hz, so large updates may tear; that takes %sa real SPI clock of %u MHz\n",
		 dbilcd_bus_measured_hz(flush->bus) / 1000, out->config.hz, mode,
		 DIV_ROUND_UP(clock_hz, 1000000));
}

/* A bus that is slow because other devices keep it busy is no fault of the clock's. */
static void dbilcd_fit_report_fall(struct dbilcd_output *out)
{
	struct dbilcd_bus *bus = out->flush->bus;
	struct dbilcd_fit *fit = &out->fit;
	u32 hz = dbilcd_bus_measured_hz(bus);
	u64 foreign;

	if (fit->warned_fall || !bus->reported_hz || hz > bus->reported_hz / 4 * 3) {
		fit->own_messages = 0;
		return;
	}

	foreign = dbilcd_bus_foreign_messages(bus);
	if (fit->own_messages &&
	    2 * (foreign - fit->foreign_messages) < bus->messages - fit->own_messages) {
		dev_info(out->flush->dev,
			 "the SPI clock has fallen from %u to %u kHz; hold the host's source clock up with a \"clocks\" property, or with core_freq_min on a Raspberry Pi\n",
			 bus->reported_hz / 1000, hz / 1000);
		fit->warned_fall = true;
	}
	fit->own_messages = bus->messages;
	fit->foreign_messages = foreign;
}

/* The steps are wide enough that noise does not move the mode to and fro. */
static bool dbilcd_fit_holds(const struct dbilcd_output *out, bool timed, u64 write_ns)
{
	u64 needed = write_ns + dbilcd_fit_margin_ns(out->flush, write_ns);
	u64 was = out->fit.needed_ns;

	return timed == out->fit.timed &&
	       (!timed || (needed >= was - was / 64 && needed <= was + was / 128));
}

/**
 * dbilcd_fit_update() - follow a lasting change of the bus, or of the chip's answers
 * @out: the first panel, after an update, with &dbilcd_flush.io_lock held
 */
void dbilcd_fit_update(struct dbilcd_output *out)
{
	struct dbilcd_flush *flush = out->flush;
	bool timed = dbilcd_scan_followed(flush), first = !out->fit.tried;
	struct dbilcd_fit *fit = &out->fit;
	u64 write_ns;
	s64 now;

	if (out->glass->dpi_hz || !out->on ||
	    (!first && timed == fit->timed && fit->samples == flush->bus->cost.samples))
		return;

	fit->tried = true;
	fit->samples = flush->bus->cost.samples;
	dbilcd_fit_report_fall(out);

	now = ktime_get_ns();
	write_ns = dbilcd_fit_write_ns(flush, dbilcd_fit_frame_bytes(out->glass, &out->defaults));
	if (dbilcd_fit_holds(out, timed, write_ns)) {
		fit->differs_since = 0;
	} else {
		fit->differs_since = fit->differs_since ?: now;
		/* Until the chip was first lit, its answers and its rate were only assumed. */
		if (((first && (!timed || dbilcd_fit_runs_fast(flush))) ||
		     now - fit->differs_since >= FIT_SETTLE_NS) &&
		    dbilcd_fit_modes(out, timed, write_ns) && flush->modes_changed)
			flush->modes_changed(flush->listener_data);
	}

	if (timed && fit->timed && !out->rates.fitted_hz &&
	    out->config.hz >= DBILCD_MIN_PREFERRED_HZ &&
	    out->config.settings.value[DBILCD_TEAR_SYNC] == DBILCD_TEAR_AUTO)
		dbilcd_fit_report_slow(out);
}
