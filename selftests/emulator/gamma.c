// SPDX-License-Identifier: GPL-2.0
#include <math.h>

#include "gamma.h"

static double between(double from, double to, double fraction)
{
	return from + (to - from) * fraction;
}

void gamma_tap(struct curve *curve, int level, int low, int high, double fraction)
{
	curve->volts[level] = between(curve->volts[low], curve->volts[high], fraction);
}

void gamma_fill(struct curve *curve, int from, int to, const u8 *shares, int total)
{
	for (int level = from + 1; level < to; level++)
		gamma_tap(curve, level, to, from,
			  shares ? (double)shares[level - from - 1] / total :
				   (double)(to - level) / (to - from));
}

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
