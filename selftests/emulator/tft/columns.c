// SPDX-License-Identifier: GPL-2.0
/* The column driver: its latch and amplifiers, and the other ways to drive a dark line. */
#include "tft.h"

/* One for each colour, feeding the precharge or equalizing switches. */
#define SUPPLY_AMPS	3

static void load(struct device *dev, int panel, int latch, int key)
{
	dev->tft->run.columns.latch = latch;
	dev->tft->run.columns.latch_key = key;
	dev->tft->counts[panel].count[COLUMN_LOADS]++;
}

static bool latched(const struct device *dev, unsigned int latch, int key)
{
	return dev->tft->run.columns.latch == latch && dev->tft->run.columns.latch_key == key;
}

static int column_amps(const struct device *dev, int panel)
{
	return howmany(3 * dev->tft->now.panel[panel].columns, dev->spec.mux);
}

static void drive_lit(struct device *dev, int panel, int y)
{
	const struct tft_settings *now = &dev->tft->now;
	int row = now->panel[panel].first_row + (y & ~now->half);

	/* The second line of a pair finds the columns charged already. */
	if (now->half && latched(dev, LATCH_PICTURE, row))
		return;
	load(dev, panel, LATCH_PICTURE, row);
	mux_distribute(dev, panel);
}

/* Returns the number of amplifiers that are on. */
static int drive_dark(struct device *dev, int panel, enum tft_role role)
{
	int drive = dev->tft->now.panel[panel].drive;
	u64 *count = dev->tft->counts[panel].count;
	u64 edges = count[SWITCH_EDGES];
	bool written = role != ROLE_SKIPPED;

	if (drive >= DRIVE_PRECHARGE) {
		mux_open(dev, panel);
		dev->tft->run.columns.latch = LATCH_OTHER;
		if (drive == DRIVE_EQUALIZE || (drive == DRIVE_PRECHARGE && written))
			return SUPPLY_AMPS;
		return 0;
	}

	if (drive == DRIVE_SOURCE ? written : !latched(dev, LATCH_BACKGROUND, panel)) {
		load(dev, panel, LATCH_BACKGROUND, panel);
		count[BACKGROUND_LOADS] += drive == DRIVE_PRELOAD || role == ROLE_BACKGROUND;
	}
	if (written)
		mux_distribute(dev, panel);
	count[DARK_SWITCH_EDGES] += count[SWITCH_EDGES] - edges;
	return written || drive == DRIVE_SOURCE ? column_amps(dev, panel) : 0;
}

/**
 * columns_drive() - drive the columns for a line, written or not
 * @dev: the device
 * @panel: the panel's index
 * @y: a line of the panel
 * @role: what the frame does with it
 */
void columns_drive(struct device *dev, int panel, int y, enum tft_role role)
{
	struct tft_counts *counts = &dev->tft->counts[panel];
	bool *charged = &dev->tft->run.columns.charged;
	int amps;

	if (role == ROLE_LIT) {
		drive_lit(dev, panel, y);
		amps = column_amps(dev, panel);
		counts->amps_lit = MAX(counts->amps_lit, amps);
	} else {
		amps = drive_dark(dev, panel, role);
		counts->amps_dark = MAX(counts->amps_dark, amps);
		counts->count[DARK_DRIVEN_LINES] += !!amps;
	}
	if (amps) {
		*charged = true;
	} else if (dev->tft->now.panel[panel].drive == DRIVE_GROUND) {
		counts->count[COLUMN_DISCHARGES] += *charged;
		*charged = false;
	}
	counts->count[AMP_LINES] += amps;
}
