// SPDX-License-Identifier: GPL-2.0
/* The grey ladder, and the two register sets that it takes in turn. */
#include <math.h>
#include <string.h>

#include "../base/gamma.h"
#include "../scan/scan.h"
#include "tft.h"

#define SETTLING_LINES	3

static int tap_level(int tap)
{
	return MIN(8 * tap, WHITE);
}

/**
 * ladder_preset() - fill a gamma table with a preset
 * @table: gets %TFT_TAPS bytes
 * @curve: the preset, 0 to 3
 */
void ladder_preset(u8 *table, int curve)
{
	for (int tap = 0; tap < TFT_TAPS; tap++)
		table[tap] = lround(255 * pow(widen(tap_level(tap)) / 255.0,
					      gamma_preset_power(curve)));
}

static void make_curve(struct curve *curve, const u8 *table)
{
	for (int tap = 0; tap < TFT_TAPS; tap++)
		curve->volts[tap_level(tap)] = 1 - table[tap] / 255.0;
	for (int tap = 1; tap < TFT_TAPS; tap++)
		gamma_fill(curve, tap_level(tap - 1), tap_level(tap), NULL, 0);
}

static void make_shades(struct tft_gamma *set)
{
	struct curve curves[2], nominal[2];
	u8 table[TFT_TAPS];

	ladder_preset(table, 0);
	for (int i = 0; i < 2; i++) {
		make_curve(&curves[i], set->table[i]);
		make_curve(&nominal[i], table);
	}
	gamma_shades(set->shades, curves, nominal);
}

/* Is the scan between the first and the last line of @panel? */
static bool being_shown(const struct device *dev, int panel)
{
	const struct scan *s = &dev->scan;
	const struct tft_step *step = &dev->tft->run.step[MAX(s->steps_done - 1, 0)];

	return scan_visible(dev) && s->steps_done && s->finished != s->number &&
	       step->panel == panel && step->y >= 0 && dev->tft->now.panel[panel].on;
}

/**
 * ladder_load() - take one polarity's table of a panel's gamma set
 * @dev: the device
 * @panel: the panel's index
 * @negative: whether it is the negative polarity
 * @table: its %TFT_TAPS bytes
 */
void ladder_load(struct device *dev, int panel, bool negative, const u8 *table)
{
	struct tft_gamma *set = &dev->tft->ladder.set[panel];

	if (memcmp(set->table[negative], table, TFT_TAPS)) {
		memcpy(set->table[negative], table, TFT_TAPS);
		make_shades(set);
		set->half_loaded = true;
		dev->scan.disturbed |= being_shown(dev, panel);
		scan_changed(&dev->scan);
	}
	set->loaded |= BIT(negative);
	if (set->loaded == 3) {
		set->loaded = 0;
		set->half_loaded = false;
	}
}

/**
 * ladder_select() - start to move the ladder to a panel's gamma set
 * @dev: the device
 * @panel: the panel's index
 */
void ladder_select(struct device *dev, int panel)
{
	struct tft_ladder *ladder = &dev->tft->ladder;

	if (panel == ladder->panel)
		return;
	ladder->panel = panel;
	ladder->lines = 0;
	dev->tft->counts[0].count[LADDER_SWITCHES]++;
}

/**
 * ladder_wait() - let the ladder settle
 * @dev: the device
 * @lines: for how long
 */
void ladder_wait(struct device *dev, int lines)
{
	dev->tft->ladder.lines = MIN(dev->tft->ladder.lines + lines, SETTLING_LINES);
}

/**
 * ladder_settled() - check the ladder
 * @ladder: the ladder
 *
 * Return: whether it has reached its gamma set.
 */
bool ladder_settled(const struct tft_ladder *ladder)
{
	return ladder->lines == SETTLING_LINES ||
	       !memcmp(ladder->set[0].shades, ladder->set[1].shades, LEVELS);
}

/**
 * ladder_shades() - work out the ladder's shades, which may lie between the two sets
 * @ladder: the ladder
 * @shades: gets one for each level
 */
void ladder_shades(const struct tft_ladder *ladder, u8 *shades)
{
	const u8 *from = ladder->set[!ladder->panel].shades;
	const u8 *to = ladder->set[ladder->panel].shades;

	for (int level = 0; level < LEVELS; level++)
		shades[level] = from[level] +
				(to[level] - from[level]) * ladder->lines / SETTLING_LINES;
}
