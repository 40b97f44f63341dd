// SPDX-License-Identifier: GPL-2.0
/* The column multiplexer: the switches between an amplifier and its 3 or 6 columns. */
#include "tft.h"

static void set_switches(struct device *dev, int panel, u32 closed)
{
	struct tft_columns *columns = &dev->tft->run.columns;
	u64 *count = dev->tft->counts[panel].count;

	for (u32 edges = columns->closed ^ closed; edges; edges &= edges - 1) {
		count[SWITCH0_EDGES + __builtin_ctz(edges)]++;
		count[SWITCH_EDGES]++;
	}
	columns->closed = closed;
}

/**
 * mux_open() - open all of the multiplexer's switches
 * @dev: the device
 * @panel: the panel's index
 */
void mux_open(struct device *dev, int panel)
{
	set_switches(dev, panel, 0);
	dev->tft->run.columns.skewed = 0;
}

/**
 * mux_distribute() - close the multiplexer's switches in turn, for one line
 * @dev: the device
 * @panel: the panel's index
 */
void mux_distribute(struct device *dev, int panel)
{
	const struct tft_settings *now = &dev->tft->now;
	struct tft_columns *columns = &dev->tft->run.columns;
	bool eight_colors = dev->scan.frame.idle;
	bool alternate = now->order == ORDER_ALTERNATE ||
			 (now->order == ORDER_AUTO && eight_colors);
	/* At half resolution the switches of two neighbouring pixels move together. */
	u32 gang = now->half ? BIT(0) | BIT(3) : BIT(0);
	int slots = now->half ? 3 : dev->spec.mux;
	bool backwards = alternate && columns->closed & BIT(slots - 1);

	for (int i = 0; i < slots; i++)
		set_switches(dev, panel, gang << (backwards ? slots - 1 - i : i));

	if (!alternate)
		mux_open(dev, panel);
	else
		columns->skewed = eight_colors ? 0 : backwards ? 1 : 3;
}
