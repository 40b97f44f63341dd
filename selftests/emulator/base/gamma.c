// SPDX-License-Identifier: GPL-2.0
#include <math.h>

#include "gamma.h"

static double between(double from, double to, double fraction)
{
	return from + (to - from) * fraction;
}

/**
 * gamma_tap() - set a level's voltage between those of two others
 * @curve: the curve to fill in
 * @level: the level to set
 * @low: the level at a fraction of 0
 * @high: the level at a fraction of 1
 * @fraction: the place between them
 */
void gamma_tap(struct curve *curve, int level, int low, int high, double fraction)
{
	curve->volts[level] = between(curve->volts[low], curve->volts[high], fraction);
}

/**
 * gamma_fill() - set the levels between two taps
 * @curve: the curve to fill in
 * @from: the first tap's level
 * @to: the second's
 * @shares: each level's place between them, or NULL for even steps
 * @total: what @shares are parts of
 */
void gamma_fill(struct curve *curve, int from, int to, const u8 *shares, int total)
{
	for (int level = from + 1; level < to; level++)
		gamma_tap(curve, level, to, from,
			  shares ? (double)shares[level - from - 1] / total :
				   (double)(to - level) / (to - from));
}

/**
 * gamma_sitronix() - work out the ladder of ST7789V and ST7796S
 * @c: the curve to fill in
 * @t: the register's bytes
 * @negative: unused, as both polarities have the same circuit
 */
void gamma_sitronix(struct curve *c, const u8 *t, bool negative)
{
	/* Percentages for levels 3, 5, 7..12 by J0, and for 51..56, 58, 60 by J1. */
	static const u8 dark[4][8] = {
		{ 50, 50, 86, 71, 57, 43, 29, 14 }, { 56, 44, 71, 57, 40, 29, 17, 6 },
		{ 50, 50, 80, 63, 49, 34, 20, 9 }, { 60, 42, 66, 49, 34, 23, 14, 6 },
	};
	static const u8 light[4][8] = {
		{ 86, 71, 57, 43, 29, 14, 50, 50 }, { 86, 71, 60, 46, 34, 17, 56, 50 },
		{ 86, 77, 63, 46, 31, 14, 47, 50 }, { 89, 80, 69, 51, 37, 20, 47, 53 },
	};
	const u8 *j0 = dark[t[5] >> 4], *j1 = light[t[9] >> 4];

	c->volts[0] = (129 - (t[0] & 15)) / 129.0;
	c->volts[1] = (128 - t[1]) / 129.0;
	c->volts[2] = (128 - t[2]) / 129.0;
	c->volts[20] = (128 - t[6]) / 129.0;
	c->volts[43] = (128 - t[8]) / 129.0;
	c->volts[61] = (64 - t[12]) / 129.0;
	c->volts[62] = (64 - t[13]) / 129.0;
	c->volts[63] = (23 - (t[0] >> 4)) / 129.0;

	gamma_tap(c, 4, 20, 2, (57 - t[3]) / 60.0);
	gamma_tap(c, 6, 20, 2, (47 - t[4]) / 60.0);
	gamma_tap(c, 13, 20, 2, (21 - (t[5] & 15)) / 60.0);
	gamma_tap(c, 27, 43, 20, (20 - (t[7] & 7)) / 25.0);
	gamma_tap(c, 36, 43, 20, (11 - (t[7] >> 4)) / 25.0);
	gamma_tap(c, 50, 61, 43, (54 - (t[9] & 15)) / 60.0);
	gamma_tap(c, 57, 61, 43, (44 - t[10]) / 60.0);
	gamma_tap(c, 59, 61, 43, (34 - t[11]) / 60.0);

	gamma_fill(c, 2, 4, j0, 100);
	gamma_fill(c, 4, 6, j0 + 1, 100);
	gamma_fill(c, 6, 13, j0 + 2, 100);
	gamma_fill(c, 13, 20, NULL, 0);
	gamma_fill(c, 20, 27, NULL, 0);
	gamma_fill(c, 27, 36, NULL, 0);
	gamma_fill(c, 36, 43, NULL, 0);
	gamma_fill(c, 43, 50, NULL, 0);
	gamma_fill(c, 50, 57, j1, 100);
	gamma_fill(c, 57, 59, j1 + 6, 100);
	gamma_fill(c, 59, 61, j1 + 7, 100);
}

/**
 * gamma_upside_down() - turn a positive ladder into Ilitek's negative one
 * @curve: the curve to change
 */
void gamma_upside_down(struct curve *curve)
{
	struct curve was = *curve;

	for (int level = 0; level < LEVELS; level++)
		curve->volts[level] = 1 - was.volts[WHITE - level];
}

/**
 * gamma_assumed() - work out a ladder that is not published
 * @curve: the curve to fill in
 * @fields: which bits move which level; each spans 16 levels
 * @table: the register's bytes
 * @nominal: the bytes that give a straight line
 */
void gamma_assumed(struct curve *curve, const struct gamma_field *fields, const u8 *table,
		   const char *nominal)
{
	for (const struct gamma_field *f = fields; f->mask; f++) {
		int change = (table[f->byte] & f->mask) - (nominal[f->byte] & f->mask);
		int range = f->mask + (f->mask & -f->mask);

		curve->volts[f->level] = 1 - (f->level + 16.0 * change / range) / WHITE;
		if (f != fields)
			gamma_fill(curve, f[-1].level, f->level, NULL, 0);
	}
}

/**
 * gamma_identity() - fill in shades that show each level as it is
 * @gamma: the shades of red, green and blue
 */
void gamma_identity(u8 gamma[3][LEVELS])
{
	for (int c = 0; c < 3; c++)
		for (int level = 0; level < LEVELS; level++)
			gamma[c][level] = widen(level);
}

/**
 * gamma_preset_power() - model a preset, whose table is not published, as a power law
 * @preset: 0 to 3
 *
 * Return: the exponent, relative to preset 0.
 */
double gamma_preset_power(int preset)
{
	static const double exponents[] = { 2.2, 1.8, 2.5, 1.0 };

	return exponents[preset] / exponents[0];
}

/**
 * gamma_power() - derive a curve by raising the levels of another to a power
 * @curve: the curve to fill in
 * @nominal: the other curve
 * @power: the exponent
 */
void gamma_power(struct curve *curve, const struct curve *nominal, double power)
{
	for (int level = 0; level < LEVELS; level++) {
		double like = WHITE * pow((double)level / WHITE, power);
		int below = MIN((int)like, WHITE - 1);

		curve->volts[level] = between(nominal->volts[below], nominal->volts[below + 1],
					      like - below);
	}
}

static double swing(const struct curve curves[2], int level)
{
	return curves[0].volts[level] + curves[1].volts[level];
}

/**
 * gamma_shades() - work out the visible shade of each level
 * @shades: gets the 8-bit shades
 * @curves: the voltages of both polarities
 * @nominal: those that the glass is made for
 */
void gamma_shades(u8 shades[LEVELS], const struct curve curves[2], const struct curve nominal[2])
{
	for (int level = 0; level < LEVELS; level++) {
		double volts = swing(curves, level), fraction;
		int n = 0;

		while (n < WHITE - 1 && swing(nominal, n + 1) > volts)
			n++;
		fraction = (swing(nominal, n) - volts) /
			   (swing(nominal, n) - swing(nominal, n + 1));
		shades[level] = lround(between(widen(n), widen(n + 1), fmin(fmax(fraction, 0), 1)));
	}
}
