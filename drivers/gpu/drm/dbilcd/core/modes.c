// SPDX-License-Identifier: GPL-2.0
/* The refresh rates that a panel offers, and the scan timing behind each. */

#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/time64.h>

#include "chip.h"
#include "modes.h"

static u32 dbilcd_period_ns(unsigned int hz)
{
	return (u32)NSEC_PER_SEC / hz;
}

/* @value is NULL for the timing of the mode itself. */
static u32 dbilcd_fit(const struct dbilcd_glass *glass, u32 period_ns, const u32 *value,
		      struct dbilcd_timing *timing)
{
	const struct dbilcd_control_caps *controls = glass->chip->controls;
	struct dbilcd_timing_request request = {
		.period_ns = period_ns,
		.lines = glass->scan_lines,
		.min_blank_ns = glass->min_blank_ns,
		.te = glass->has_te,
	};

	if (glass->dpi_hz) {
		*timing = glass->dpi_timing;
		return 0;
	}

	if (glass->dual_panel)
		request.lines += value ? value[DBILCD_RETRACE_MIDDLE] :
					 controls[DBILCD_RETRACE_MIDDLE].def;
	if (value) {
		request.front = value[DBILCD_RETRACE_FRONT];
		request.back = value[DBILCD_RETRACE_BACK];
	}
	if (value && controls[DBILCD_RETRACE_MASK].present)
		request.min_blank_lines = value[DBILCD_RETRACE_MASK] + DBILCD_MIN_RETRACE_OUTPUTS;

	return dbilcd_timing_fit(&glass->chip->clocking, &request, timing);
}

/**
 * dbilcd_mode_timing() - the timing of a mode, with porches of the driver's choice
 * @glass: the panel
 * @hz: the mode's rate
 * @timing: the result
 *
 * Return: true if the panel can scan at that rate.
 */
bool dbilcd_mode_timing(const struct dbilcd_glass *glass, unsigned int hz,
			struct dbilcd_timing *timing)
{
	const struct dbilcd_clocking *clocking = &glass->chip->clocking;

	if (glass->dpi_hz || glass->dual_panel || !clocking->codes) {
		if (hz != (glass->dpi_hz ?: DBILCD_USUAL_HZ))
			return false;
	} else if (dbilcd_clocking_fixed(clocking) && hz) {
		dbilcd_fit(glass, dbilcd_period_ns(hz), NULL, timing);
		return DIV_ROUND_CLOSEST(dbilcd_timing_millihz(timing), 1000) == hz;
	} else if (hz < DBILCD_MIN_HZ || hz > DBILCD_MAX_HZ) {
		return false;
	}

	return dbilcd_fit(glass, dbilcd_period_ns(hz), NULL, timing) <= DBILCD_MODE_PPM;
}

/* A chip whose rate is not finely adjustable offers all that it can make. */
static bool dbilcd_mode_standard(const struct dbilcd_glass *glass, unsigned int hz)
{
	return glass->dpi_hz || dbilcd_clocking_fixed(&glass->chip->clocking) ||
	       !(hz % DBILCD_STEP_HZ);
}

/**
 * dbilcd_rates_valid() - may a client set a mode of this rate?
 * @glass: the panel
 * @rates: its further modes
 * @hz: the rate
 *
 * Return: true if such a mode is or has been offered.
 */
bool dbilcd_rates_valid(const struct dbilcd_glass *glass, const struct dbilcd_rates *rates,
			unsigned int hz)
{
	struct dbilcd_timing timing;

	if (hz > max_t(unsigned int, DBILCD_MAX_HZ, glass->dpi_hz))
		return false;

	return dbilcd_mode_standard(glass, hz) ? dbilcd_mode_timing(glass, hz, &timing) :
						 test_bit(hz, rates->ever_fitted);
}

/**
 * dbilcd_rates_next() - walk the modes that a panel offers, fastest first
 * @glass: the panel
 * @rates: its further modes
 * @hz: the rate of the last mode, or 0 to start
 * @timing: gets the next mode's timing
 *
 * Return: the next mode's rate, or 0 if there is none.
 */
unsigned int dbilcd_rates_next(const struct dbilcd_glass *glass, const struct dbilcd_rates *rates,
			       unsigned int hz, struct dbilcd_timing *timing)
{
	for (hz = hz ? hz - 1 : max_t(unsigned int, DBILCD_MAX_HZ, glass->dpi_hz); hz; hz--)
		if ((dbilcd_mode_standard(glass, hz) || hz == READ_ONCE(rates->fitted_hz) ||
		     hz == READ_ONCE(rates->chosen_hz)) && dbilcd_mode_timing(glass, hz, timing))
			break;

	return hz;
}

/**
 * dbilcd_mode_untorn() - the fastest rate at which a full frame need not tear
 * @glass: the panel
 * @write_ns: how long a full frame takes to send
 * @margin_ns: time to leave for jitter; if no rate leaves that much, the most that one does
 *
 * Return: a rate of at least %DBILCD_MIN_PREFERRED_HZ, or 0 if the bus is too slow for any.
 */
unsigned int dbilcd_mode_untorn(const struct dbilcd_glass *glass, u64 write_ns, u64 margin_ns)
{
	struct dbilcd_timing timing;
	unsigned int hz, found = 0;

	for (hz = DBILCD_MAX_HZ; hz >= DBILCD_MIN_PREFERRED_HZ; hz--) {
		u32 window;

		/* No write has more than two frames; this saves most of the search. */
		if (write_ns > 2 * dbilcd_period_ns(hz - 1) ||
		    !dbilcd_mode_timing(glass, hz, &timing))
			continue;

		window = dbilcd_timing_window_ns(&timing, glass->height) -
			 dbilcd_timing_guard_ns(&timing);
		if (write_ns + margin_ns <= window)
			return hz;
		if (write_ns <= window)
			found = hz;
	}

	return found;
}

/**
 * dbilcd_mode_nearest() - the standard mode whose rate is nearest to a given one
 * @glass: the panel
 * @wanted: the rate
 *
 * Return: the mode's rate, or 0 if the panel has no mode at all.
 */
unsigned int dbilcd_mode_nearest(const struct dbilcd_glass *glass, unsigned int wanted)
{
	struct dbilcd_timing timing;
	const struct dbilcd_rates none = { };
	unsigned int hz = 0, best = 0;

	while ((hz = dbilcd_rates_next(glass, &none, hz, &timing)))
		if (!best || abs((int)(hz - wanted)) < abs((int)(best - wanted)))
			best = hz;

	return best;
}

/**
 * dbilcd_mode_fit() - fit the timing to the mode's rate and the retrace controls
 * @glass: the panel
 * @cfg: comes with the settings and the rate, and gets the timing
 *
 * Return: how far the result is from the rate, in parts per million.
 */
u32 dbilcd_mode_fit(const struct dbilcd_glass *glass, struct dbilcd_config *cfg)
{
	return dbilcd_fit(glass, dbilcd_period_ns(cfg->hz), cfg->settings.value, &cfg->timing);
}

/**
 * dbilcd_mode_fit_period() - as dbilcd_mode_fit(), for a rate that is no mode's
 * @glass: the panel
 * @cfg: comes with the settings, and gets the timing
 * @period_ns: the length of a frame
 */
void dbilcd_mode_fit_period(const struct dbilcd_glass *glass, struct dbilcd_config *cfg,
			    u32 period_ns)
{
	dbilcd_fit(glass, period_ns, cfg->settings.value, &cfg->timing);
}

/**
 * dbilcd_mode_trim() - refit the timing, so that an oscillator that is off makes its rate
 * @glass: the panel
 * @cfg: a checked configuration
 * @period_scale_ppm: how long the chip takes for a million of the datasheet's clocks
 *
 * Where the line clock's steps are too coarse for that, the rate gives way, so
 * that a write has no less time than the mode was chosen for.
 */
void dbilcd_mode_trim(const struct dbilcd_glass *glass, struct dbilcd_config *cfg,
		      u32 period_scale_ppm)
{
	u32 window = dbilcd_timing_window_ns(&cfg->timing, glass->height);
	u32 period = div_u64((u64)cfg->timing.period_ns * DBILCD_PPM, period_scale_ppm);
	u32 step = period / 400;
	unsigned int tries;

	if (cfg->timing.uneven || dbilcd_clocking_fixed(&glass->chip->clocking) ||
	    abs((int)period_scale_ppm - DBILCD_PPM) < DBILCD_TRIM_PPM)
		return;

	window = div_u64((u64)window * DBILCD_PPM, period_scale_ppm);
	for (tries = 0; tries < 20; tries++, period += step) {
		dbilcd_fit(glass, period, cfg->settings.value, &cfg->timing);
		if (dbilcd_timing_window_ns(&cfg->timing, glass->height) >= window)
			break;
	}
}

/**
 * dbilcd_rates_init() - prefer the usual rate, until a mode is fitted or chosen
 * @rates: the result
 * @glass: the panel
 */
void dbilcd_rates_init(struct dbilcd_rates *rates, const struct dbilcd_glass *glass)
{
	*rates = (struct dbilcd_rates){ .usual_hz = dbilcd_mode_nearest(glass, DBILCD_USUAL_HZ) };
}

/**
 * dbilcd_rates_set_fitted() - offer and prefer the mode that suits the bus
 * @rates: the panel's
 * @hz: its rate, or 0 if there is none
 *
 * Return: true if the list of modes has changed.
 */
bool dbilcd_rates_set_fitted(struct dbilcd_rates *rates, unsigned int hz)
{
	bool changed = hz != rates->fitted_hz;

	if (hz && hz <= DBILCD_MAX_HZ)
		set_bit(hz, rates->ever_fitted);
	WRITE_ONCE(rates->fitted_hz, hz);

	return changed;
}

/**
 * dbilcd_rates_choose() - prefer the mode that the user has named
 * @rates: the panel's
 * @hz: a valid rate, or 0 to leave the choice to the driver
 */
void dbilcd_rates_choose(struct dbilcd_rates *rates, unsigned int hz)
{
	WRITE_ONCE(rates->chosen_hz, hz);
}
