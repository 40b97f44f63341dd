/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Analog gamma. A curve gives each level's drive voltage as a fraction of the
 * full range, falling from level 0 to level 63.
 */
#ifndef EMU_GAMMA_H
#define EMU_GAMMA_H

#include "scan.h"

struct curve {
	double volts[LEVELS];
};

/* Puts @level at @fraction of the way from level @low's voltage up to level @high's. */
void gamma_tap(struct curve *curve, int level, int low, int high, double fraction);

/* Fills the levels between taps @from and @to by @shares of @total; evenly if NULL. */
void gamma_fill(struct curve *curve, int from, int to, const u8 *shares, int total);

/* The curve that looks like @nominal with its levels raised to @power. */
void gamma_power(struct curve *curve, const struct curve *nominal, double power);

/* What the eye sees of both polarities, on glass that is made for @nominal. */
void gamma_shades(u8 shades[LEVELS], const struct curve curves[2], const struct curve nominal[2]);

#endif
