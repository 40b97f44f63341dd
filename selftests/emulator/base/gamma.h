/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Analog gamma. A curve gives each level's drive voltage as a fraction of the
 * full range, falling from level 0 to level 63.
 */
#ifndef EMU_GAMMA_H
#define EMU_GAMMA_H

#include "sizes.h"
#include "util.h"

struct curve {
	double volts[LEVELS];
};

void gamma_tap(struct curve *curve, int level, int low, int high, double fraction);
void gamma_fill(struct curve *curve, int from, int to, const u8 *shares, int total);

/* The ladder of ST7789V and ST7796S, which is the same for both polarities. */
#define SITRONIX_GAMMA_MASK	"\xff\x3f\x3f\x1f\x1f\x3f\x7f\x77\x7f\x3f\x1f\x1f\x3f\x3f"
void gamma_sitronix(struct curve *curve, const u8 *table, bool negative);
void gamma_upside_down(struct curve *curve);

/* The bits of a table that move one level. A list runs from level 0 to 63, and ends with {}. */
struct gamma_field {
	u8 level, byte, mask;
};

void gamma_assumed(struct curve *curve, const struct gamma_field *fields, const u8 *table,
		   const char *nominal);
void gamma_identity(u8 gamma[3][LEVELS]);
double gamma_preset_power(int preset);
void gamma_power(struct curve *curve, const struct curve *nominal, double power);
void gamma_shades(u8 shades[LEVELS], const struct curve curves[2], const struct curve nominal[2]);

#endif
