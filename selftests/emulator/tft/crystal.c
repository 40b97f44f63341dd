// SPDX-License-Identifier: GPL-2.0
/*
 * The liquid crystal: what each line holds, and how that differs from what it
 * should show. The sizes of the effects are assumptions, picked to be visible.
 */
#include <math.h>
#include <stdlib.h>

#include "../scan/glass.h"
#include "tft.h"

#define HOLD_TIME	(250 * MSEC)	/* before a line starts to fade */
#define FADE_TIME	(2.0 * SEC)	/* to 1/e */
#define DC_SCANS	512
#define DC_HAZE		24		/* of 255 */
#define SKEW		2		/* of 255 */
#define MAX_CROSSTALK	4		/* sixteenths */
#define MAX_STRIPE	8		/* sixty-fourths */

static struct tft_line *line_of(struct device *dev, int panel, int y)
{
	return &dev->tft->run.line[dev->tft->now.panel[panel].first_row + y];
}

/**
 * crystal_write() - give a line a gate pulse
 * @dev: the device
 * @panel: the panel's index
 * @y: a line of the panel
 * @content: a colour, or %HOLDS_PICTURE
 * @polarity: that of the columns
 * @time: the guest's time, in ns
 */
void crystal_write(struct device *dev, int panel, int y, u32 content, bool polarity, u64 time)
{
	struct tft_line *line = line_of(dev, panel, y);
	struct tft *tft = dev->tft;
	u64 *count = tft->counts[panel].count;

	if (line->written) {
		count[polarity == line->polarity ? POLARITY_REPEATS : POLARITY_FLIPS]++;
		line->holds_before[1] = line->holds_before[0];
		line->holds_before[0] = line->polarity ? line->age : -line->age;
	}
	if (polarity != line->polarity)
		line->held = 0;
	line->holds = content;
	line->written = time;
	line->polarity = polarity;
	line->age = 0;

	line->defects = (struct tft_defects){
		.stripe = line->defects.stripe,
		.skewed = tft->run.columns.skewed,
		.collided = tft->run.retrace.collided ? tft->now.retrace_level : 0,
	};
	count[SKEWED_LINES] += !!line->defects.skewed;
	tft->run.retrace.collided = false;
}

/**
 * crystal_skip() - pass over a line without a gate pulse
 * @dev: the device
 * @panel: the panel's index
 * @y: a line of the panel
 * @color: what it should show
 * @g: its glass, or NULL if it is on none
 */
void crystal_skip(struct device *dev, int panel, int y, u32 color, struct glass *g)
{
	const struct tft_panel *p = &dev->tft->now.panel[panel];
	struct tft_defects *defects = &line_of(dev, panel, y)->defects;
	bool stale = line_of(dev, panel, y)->holds != color;
	int gate = p->first_row + y;

	if (stale && !defects->stale && g)
		g->retained[gate - g->spec->y] = g->live[gate - g->spec->y];
	defects->stale = stale;

	defects->band_side = partial_in_band(p, y - 1) ? -1 : partial_in_band(p, y + 1);
	defects->crosstalk = defects->band_side ? MIN(defects->crosstalk + 1, MAX_CROSSTALK) : 0;
}

static bool at_polarity(const struct tft_line *line, bool polarity)
{
	return line->written && line->polarity == polarity;
}

/**
 * crystal_drift() - let the lines leak towards the columns in a retrace
 * @dev: the device
 * @polarity: the one that the columns had for longer
 * @lines: by how much
 *
 * Lines leak towards columns of the other polarity. Only a difference between neighbours shows.
 */
void crystal_drift(struct device *dev, bool polarity, int lines)
{
	int stripe = MIN(MAX(lines - 1, 0), MAX_STRIPE);

	for (int panel = 0; panel < MAX_PANELS; panel++) {
		const struct tft_panel *p = &dev->tft->now.panel[panel];

		for (int y = 0; y < p->lines; y++) {
			struct tft_line *line = line_of(dev, panel, y);
			bool unlike = (y > 0 && at_polarity(line - 1, polarity)) ||
				      (y < p->lines - 1 && at_polarity(line + 1, polarity));

			line->defects.stripe = p->on && unlike && at_polarity(line, !polarity) ?
					     stripe : 0;
		}
	}
}

/**
 * crystal_end_scan() - age a panel's lines, and count their defects
 * @dev: the device
 * @panel: the panel's index
 * @time: the guest's time, in ns
 */
void crystal_end_scan(struct device *dev, int panel, u64 time)
{
	const struct tft_panel *p = &dev->tft->now.panel[panel];
	struct tft_counts *counts = &dev->tft->counts[panel];

	for (int y = 0; y < p->lines; y++) {
		struct tft_line *line = line_of(dev, panel, y);
		struct tft_defects *defects = &line->defects;
		u64 fading = line->written + HOLD_TIME;

		line->age++;
		defects->dc = ++line->held > DC_SCANS;
		defects->leaked = line->holds && time > fading ? time - fading : 0;
		dev->tft->run.seen[p->first_row + y] = *defects;

		counts->count[STALE_LINES] += defects->stale;
		counts->count[LEAKING_LINES] += !!defects->leaked;
		counts->count[CROSSTALK_LINES] += !!defects->crosstalk;
		counts->count[STRIPE_LINES] += !!defects->stripe;
		counts->count[DC_LINES] += defects->dc;
		counts->like_neighbours += y && line->written &&
					  at_polarity(line - 1, line->polarity);
		counts->dc_imbalance = MAX(counts->dc_imbalance,
					   abs(line->holds_before[0] + line->holds_before[1]));
	}
}

/* @band is the neighbouring line that leaks into this one, or NULL. */
static void distort_line(const struct tft_defects *defects, u8 *rgb, const u8 *band, int size)
{
	double kept = exp(-(defects->leaked / FADE_TIME)) * (64 - defects->stripe) / 64;

	if (kept == 1 && !band && !defects->skewed && !defects->collided && !defects->dc)
		return;

	for (int i = 0; i < size; i++) {
		double shade = rgb[i];

		/* The ends of the ladder are the supply rails, which the skew cannot shift. */
		if (defects->skewed == i % 3 + 1 && shade > SKEW && shade < 255)
			shade -= SKEW;
		if (defects->collided)
			shade = (shade + (defects->collided == RETRACE_WHITE ? 255 : 0)) / 2;
		shade *= kept;
		if (band)
			shade += (band[i] - shade) * defects->crosstalk / 16;
		if (defects->dc)
			shade = fmin(shade + DC_HAZE, 255);
		rgb[i] = shade + 0.5;
	}
}

/**
 * crystal_distort() - add the analog faults to a picture, as &circuits.distort
 * @dev: the device
 * @g: the panel's glass
 * @picture: the last whole scan, as 8-bit RGB
 */
void crystal_distort(const struct device *dev, const struct glass *g, u8 *picture)
{
	int pitch = 3 * g->spec->width;

	for (int y = 0; y < g->spec->height; y++) {
		const struct tft_defects *defects = &dev->tft->run.seen[g->spec->y + y];
		int band_y = y + defects->band_side;
		bool leaks = defects->crosstalk && band_y >= 0 && band_y < g->spec->height;
		u8 *rgb = picture + y * pitch;

		if (defects->stale)
			glass_shades(g, &g->retained[y], rgb);
		distort_line(defects, rgb, leaks ? picture + band_y * pitch : NULL, pitch);
	}
}
