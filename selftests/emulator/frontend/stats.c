// SPDX-License-Identifier: GPL-2.0
/* The values of "emu stat" that every chip has. */
#include "../scan/scan.h"
#include "stats.h"

/**
 * stats_gather() - fill a list with the values of "emu stat"
 * @stats: the list
 * @dev: the device
 * @panel: the panel's index
 */
void stats_gather(struct stats *stats, const struct device *dev, int panel)
{
	const struct frame *f = &dev->scan.next;
	const struct stat_entry common[] = {
		{ "bytes", dev->count[BYTES] },
		{ "pixel_bytes", dev->count[PIXEL_BYTES] },
		{ "commands", dev->count[COMMANDS] },
		{ "windows", dev->count[WINDOWS] },
		{ "address_commands", dev->count[ADDRESS_COMMANDS] },
		{ "scans", dev->count[SCANS] },
		{ "torn_scans", dev->count[TORN_SCANS] },
		{ "violations", dev->count[VIOLATIONS] },
		{ "resets", dev->count[RESETS] },
		{ "gate_lines", dev->count[GATE_LINES] },
		{ "te_interrupts", dev->count[TE_INTERRUPTS] },
		{ "noise_scans", dev->count[NOISE_SCANS] },
		{ "disturbed_scans", dev->count[DISTURBED_SCANS] },
		{ "background_scans", dev->count[BACKGROUND_SCANS] },
		{ "dpi_frames", dev->count[DPI_FRAMES] },
		{ "dropped_pixels", dev->count[DROPPED_PIXELS] },
		{ "failed_transfers", dev->count[FAILED_TRANSFERS] },
		{ "stalls", dev->count[STALLS] },
		{ "last_dark_driven_lines", dev->scan.dark_driven_lines },
		{ "last_column_discharges", dev->scan.column_discharges },
		{ "scan_period_ns", scan_period(f) },
		{ "line_ns", (f->line_ps + 500) / 1000 },
		{ "front_porch", f->front },
		{ "back_porch", f->back },
		{ "last_te_ns", dev->last_te },
		{ "asleep", !f->awake },
		{ "display_on", f->display_on },
		{ "backlight", dev->glass[panel].backlight > 0 },
		{ "backlight_permille", dev->glass[panel].backlight * 1000ULL / RIG_PWM_FULL },
		{ "powered", dev->powered },
		{ "partial", f->partial },
		{ "idle", f->idle },
		{ "scroll_start", f->scroll_start },
		{ "bits_per_pixel", dev->bits_per_pixel },
	};

	stats->count = 0;
	stats_put_all(stats, common, ARRAY_SIZE(common));
	if (dev->spec.chip->circuits)
		dev->spec.chip->circuits->stats(dev, panel, stats);
}
