// SPDX-License-Identifier: GPL-2.0
/* Partial display: which lines get a gate pulse in which frame. */
#include <string.h>

#include "tft.h"

#define SKIP_CLOCKS	10

/**
 * partial_in_band() - tell lit lines from dark ones
 * @panel: the panel's settings
 * @y: a line, which may lie outside the panel
 *
 * Return: whether the line is lit.
 */
bool partial_in_band(const struct tft_panel *panel, int y)
{
	for (int i = 0; i < 2; i++)
		if (y >= panel->band[i].start && y < panel->band[i].start + panel->band[i].lines)
			return true;
	return false;
}

/**
 * partial_follow() - start an entry or a new sweep, if the settings call for one
 * @sweep: the panel's sweep
 * @panel: the panel's settings
 * @color: the background's levels on the glass
 * @polarity: that of the bands' even lines
 *
 * Return: whether the next frame is an entry.
 */
bool partial_follow(struct tft_sweep *sweep, const struct tft_panel *panel, u32 color,
		    bool polarity)
{
	const struct tft_panel *old = &sweep->panel;
	bool entering = color != sweep->color || panel->first_row != old->first_row ||
			panel->lines != old->lines ||
			memcmp(panel->band, old->band, sizeof(old->band));

	if (entering || memcmp(panel, old, sizeof(*old)))
		*sweep = (struct tft_sweep){
			.panel = *panel, .color = color, .polarity = polarity,
		};
	return entering;
}

/* Returns the number of background lines, all of which it leaves skipped. */
static int sort_lines(struct tft_sweep *sweep)
{
	const struct tft_panel *p = &sweep->panel;
	int background = 0;

	for (int y = 0; y < p->lines; y++) {
		if (partial_in_band(p, y)) {
			sweep->role[y] = ROLE_LIT;
		} else if (p->guard && (partial_in_band(p, y - 1) || partial_in_band(p, y + 1))) {
			sweep->role[y] = ROLE_GUARD;
		} else {
			sweep->role[y] = ROLE_SKIPPED;
			background++;
		}
	}
	return background;
}

/* Picks up to @count background lines from the sweep's position on. Returns how many. */
static int pick_lines(struct tft_sweep *sweep, int count)
{
	int index = 0, picked = 0;

	for (int y = 0; y < sweep->panel.lines && picked < count; y++) {
		if (sweep->role[y] == ROLE_SKIPPED && index++ >= sweep->position) {
			sweep->role[y] = ROLE_BACKGROUND;
			picked++;
		}
	}
	sweep->position += picked;
	return picked;
}

/**
 * partial_plan() - give each line its role in the next frame
 * @sweep: the panel's sweep
 * @entering: whether that frame is an entry
 */
void partial_plan(struct tft_sweep *sweep, bool entering)
{
	const struct tft_panel *p = &sweep->panel;
	int background = sort_lines(sweep);
	bool has_dark_lines = p->band[0].lines + p->band[1].lines < p->lines;

	if (sweep->over) {
		sweep->over = false;
		sweep->polarity = !sweep->polarity;
		sweep->position = 0;
		sweep->frames = 0;
	}
	sweep->padding = 0;
	sweep->flash = entering && p->entry == ENTRY_FLASH && has_dark_lines;

	if (entering && p->entry != ENTRY_NONE) {
		if (sweep->flash)
			memset(sweep->role, ROLE_BACKGROUND, p->lines);
		else
			pick_lines(sweep, background);
		sweep->over = true;
		return;
	}
	if (!background)
		return;

	sweep->frames++;
	if (p->rolling)
		sweep->padding = MIN(p->count, background) - pick_lines(sweep, p->count);
	else if (sweep->frames == p->count)
		pick_lines(sweep, background);
	if (sweep->position == background) {
		sweep->length = sweep->frames;
		sweep->over = true;
	}
}

/**
 * partial_clocks() - work out how long the planned frame takes for a panel
 * @sweep: the panel's sweep
 * @fast_skip: whether skipped lines are shortened
 *
 * Return: the number of clocks.
 */
int partial_clocks(const struct tft_sweep *sweep, bool fast_skip)
{
	int skipped = fast_skip && sweep->panel.rolling ? SKIP_CLOCKS : LINE_CLOCKS;
	int clocks = sweep->padding * (LINE_CLOCKS - skipped);

	for (int y = 0; y < sweep->panel.lines; y++)
		clocks += sweep->role[y] == ROLE_SKIPPED ? skipped : LINE_CLOCKS;
	return clocks;
}
