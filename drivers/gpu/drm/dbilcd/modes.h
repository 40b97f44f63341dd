/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_MODES_H
#define DBILCD_MODES_H

#include "config.h"

/* Modes are offered at these refresh rates, where the chip can make them. */
#define DBILCD_MIN_HZ		30
#define DBILCD_MAX_HZ		100
#define DBILCD_STEP_HZ		10
/* Preferred when nothing speaks for another; the only one for two panels on one scan. */
#define DBILCD_USUAL_HZ		60

/* Fewer outputs in the retrace cannot show both polarities. */
#define DBILCD_MIN_RETRACE_OUTPUTS	2

unsigned int dbilcd_mode_next(const struct dbilcd_glass *glass, unsigned int hz,
			      struct dbilcd_timing *timing);
bool dbilcd_mode_timing(const struct dbilcd_glass *glass, unsigned int hz,
			struct dbilcd_timing *timing);
unsigned int dbilcd_mode_untorn(const struct dbilcd_glass *glass, u64 write_ns);
unsigned int dbilcd_mode_nearest(const struct dbilcd_glass *glass, unsigned int wanted);
u32 dbilcd_mode_fit(const struct dbilcd_glass *glass, struct dbilcd_config *cfg);
void dbilcd_mode_trim(const struct dbilcd_glass *glass, struct dbilcd_config *cfg, u32 slowness);

#endif
