/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_MODES_H
#define DBILCD_MODES_H

#include <linux/bitops.h>

#include "config.h"

/* Modes are offered at these refresh rates, where the chip can make them. */
#define DBILCD_MIN_HZ		30
#define DBILCD_MAX_HZ		100
#define DBILCD_STEP_HZ		10
/* Preferred when nothing speaks for another; the only one for two panels on one scan. */
#define DBILCD_USUAL_HZ		60
/* Below this, full-colour pictures flicker. */
#define DBILCD_MIN_PREFERRED_HZ	45

/* Fewer outputs in the retrace cannot show both polarities. */
#define DBILCD_MIN_RETRACE_OUTPUTS	2

/**
 * struct dbilcd_rates - a panel's modes beyond the standard ones, and the one that is preferred
 * @usual_hz: the standard mode nearest to %DBILCD_USUAL_HZ
 * @fitted_hz: the mode that is fitted to the bus, or 0
 * @chosen_hz: the mode that the user prefers, or 0
 * @ever_fitted: rates that stay valid, since a client may still be using one
 */
struct dbilcd_rates {
	unsigned int usual_hz;
	unsigned int fitted_hz;
	unsigned int chosen_hz;
	unsigned long ever_fitted[BITS_TO_LONGS(DBILCD_MAX_HZ + 1)];
};

static inline unsigned int dbilcd_rates_preferred(const struct dbilcd_rates *rates)
{
	return READ_ONCE(rates->chosen_hz) ?: READ_ONCE(rates->fitted_hz) ?: rates->usual_hz;
}

void dbilcd_rates_init(struct dbilcd_rates *rates, const struct dbilcd_glass *glass);
bool dbilcd_rates_set_fitted(struct dbilcd_rates *rates, unsigned int hz);
void dbilcd_rates_choose(struct dbilcd_rates *rates, unsigned int hz);
bool dbilcd_rates_valid(const struct dbilcd_glass *glass, const struct dbilcd_rates *rates,
			unsigned int hz);
unsigned int dbilcd_rates_next(const struct dbilcd_glass *glass, const struct dbilcd_rates *rates,
			       unsigned int hz, struct dbilcd_timing *timing);
bool dbilcd_mode_timing(const struct dbilcd_glass *glass, unsigned int hz,
			struct dbilcd_timing *timing);
unsigned int dbilcd_mode_untorn(const struct dbilcd_glass *glass, u64 write_ns, u64 margin_ns);
unsigned int dbilcd_mode_nearest(const struct dbilcd_glass *glass, unsigned int wanted);
u32 dbilcd_mode_fit(const struct dbilcd_glass *glass, struct dbilcd_config *cfg);
void dbilcd_mode_fit_period(const struct dbilcd_glass *glass, struct dbilcd_config *cfg,
			    u32 period_ns);
void dbilcd_mode_trim(const struct dbilcd_glass *glass, struct dbilcd_config *cfg,
		      u32 period_scale_ppm);

#endif
