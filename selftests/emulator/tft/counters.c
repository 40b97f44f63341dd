// SPDX-License-Identifier: GPL-2.0
/* What "emu stat" says of ref-tft. */
#include <string.h>

#include "tft.h"

static const char *const names[ACTIVITIES] = {
	[WRITTEN_LINES] = "written_lines",
	[BACKGROUND_LINES] = "background_lines",
	[GUARD_LINES] = "guard_lines",
	[COLUMN_LOADS] = "column_loads",
	[BACKGROUND_LOADS] = "background_loads",
	[SWITCH_EDGES] = "switch_edges",
	[SWITCH0_EDGES] = "switch0_edges", "switch1_edges", "switch2_edges",
			  "switch3_edges", "switch4_edges", "switch5_edges",
	[DARK_SWITCH_EDGES] = "dark_switch_edges",
	[AMP_LINES] = "amp_lines",
	[DARK_DRIVEN_LINES] = "dark_driven_lines",
	[COLUMN_DISCHARGES] = "column_discharges",
	[POLARITY_FLIPS] = "polarity_flips",
	[POLARITY_REPEATS] = "polarity_repeats",
	[FLASH_SCANS] = "flash_scans",
	[STALE_LINES] = "stale_lines",
	[LEAKING_LINES] = "leaking_lines",
	[CROSSTALK_LINES] = "crosstalk_lines",
	[STRIPE_LINES] = "stripe_lines",
	[DC_LINES] = "dc_lines",
	[UNSETTLED_LINES] = "unsettled_lines",
	[SKEWED_LINES] = "skewed_lines",
	[ACTIVE_CLOCKS] = "active_clocks",
	[RETRACE_OUTPUTS] = "retrace_outputs",
	[RETRACE_FLIPS] = "retrace_flips",
	[COLLISIONS] = "collisions",
	[LADDER_SWITCHES] = "ladder_switches",
};

/**
 * tft_sum_counts() - add the scan's counts to the totals
 * @dev: the device
 */
void tft_sum_counts(struct device *dev)
{
	struct tft *tft = dev->tft;
	bool background = false;

	for (int panel = 0; panel < MAX_PANELS; panel++) {
		const u64 *count = tft->counts[panel].count;

		for (int i = 0; i < ACTIVITIES; i++)
			tft->total[panel].count[i] += count[i];
		background |= count[BACKGROUND_LINES] && tft->now.panel[panel].on;
		tft->last[panel] = tft->counts[panel];
	}
	dev->count[BACKGROUND_SCANS] += background;
}

/**
 * tft_stats() - add the counters of ref-tft to a list, as &circuits.stats
 * @dev: the device
 * @panel: the panel's index
 * @stats: the list
 */
void tft_stats(const struct device *dev, int panel, struct stats *stats)
{
	const struct tft *tft = dev->tft;
	const struct tft_panel *p = &tft->next.panel[panel];
	const struct tft_counts *last = &tft->last[panel], *shared = &tft->last[0];
	const struct stat_entry states[] = {
		{ "sweep_frames", tft->run.sweep[panel].length },
		{ "dc_imbalance", last->dc_imbalance },
		{ "like_neighbours", last->like_neighbours },
		{ "amps_lit", last->amps_lit },
		{ "amps_dark", last->amps_dark },
		{ "first_gate", tft->total[panel].first_gate },
		{ "last_gate", tft->total[panel].last_gate },
		{ "panel_on", p->on },
		{ "partial", p->on && p->band[0].lines < p->lines },
		{ "ladder_taps", shared->ladder_taps },
		{ "retrace_m", shared->retrace_m },
		{ "retrace_level", shared->retrace_level },
		{ "retrace_by_hsync", shared->retrace_by_hsync },
		{ "stripe_drift", shared->stripe_drift },
		{ "middle_porch", tft->next.middle },
	};

	for (int i = 0; i < ACTIVITIES; i++) {
		int owner = i < ACTIVE_CLOCKS ? panel : 0;

		stats_put(stats, "", names[i], tft->total[owner].count[i]);
		stats_put(stats, "last_", names[i], tft->last[owner].count[i]);
	}
	stats_put_all(stats, states, ARRAY_SIZE(states));
}

/**
 * tft_clear() - zero the totals, as &circuits.clear
 * @dev: the device
 */
void tft_clear(struct device *dev)
{
	memset(dev->tft->total, 0, sizeof(dev->tft->total));
}
