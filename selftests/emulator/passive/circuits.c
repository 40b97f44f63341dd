// SPDX-License-Identifier: GPL-2.0
/*
 * A passive matrix as the scan engine sees it. The crystal responds to whole
 * frames, so each takes RAM at its start, and only if something has changed.
 */
#include <string.h>

#include "../base/gamma.h"
#include "../device/report.h"
#include "../scan/scan.h"
#include "passive.h"

/**
 * passive_blank() - start a panel's settings, with nothing lit
 * @p: the settings
 */
void passive_blank(struct passive_panel *p)
{
	*p = (struct passive_panel){ .segments = 1 };
	for (int i = 0; i < MAX_DUTY; i++) {
		p->scanned_row[i] = DARK_LINE;
		p->place[i] = DARK_LINE;
	}
}

static void note_peaks(struct passive *passive)
{
	for (int i = 0; i < MAX_PANELS; i++) {
		const struct passive_panel *p = &passive->next[i];
		struct passive_peaks *highest = &passive->highest[i];

		highest->line_uv = MAX(highest->line_uv, p->drive.line_uv);
		highest->column_uv = MAX(highest->column_uv, p->drive.column_uv);
		highest->vlcd_uv = MAX(highest->vlcd_uv, p->vlcd_uv);
		if (p->driven)
			highest->rms_uv = MAX(highest->rms_uv, wave_highest_rms(&p->drive));
	}
}

/**
 * passive_configure() - take a passive chip's settings
 * @dev: the device
 * @panels: one for each of %MAX_PANELS
 * @lines: the scan engine's steps in a frame
 * @line_ps: the length of each
 * @frame: the next frame's settings
 * @output: the settings that act at once
 */
void passive_configure(struct device *dev, const struct passive_panel *panels, int lines,
		       int line_ps, struct frame *frame, struct output *output)
{
	struct passive *passive = dev->passive;

	if (memcmp(passive->next, panels, sizeof(passive->next))) {
		memcpy(passive->next, panels, sizeof(passive->next));
		passive->revision++;
		note_peaks(passive);
	}
	frame->revision = passive->revision;

	/* There are no porches, but the engine needs a line of each. */
	frame->line_ps = line_ps;
	frame->back = 1;
	frame->active = lines - 2;
	frame->front = 1;
	frame->interval = 1;
	gamma_identity(output->gamma);
}

/**
 * passive_report() - count a violation when a panel's settings become wrong
 * @dev: the device
 * @panel: the panel's index
 * @why: what is wrong with them now, or NULL
 */
void passive_report(struct device *dev, int panel, const char *why)
{
	if (why && !dev->passive->at_fault[panel])
		violation(dev, "%s", why);
	dev->passive->at_fault[panel] = why;
}

static void lay_out(struct device *dev, struct frame *frame, struct line_map *map)
{
	memset(map, 0, sizeof(*map));
	frame->gates = 0;
	for (int i = 0; i < dev->spec.panels; i++) {
		const struct passive_panel *p = &dev->passive->next[i];
		const struct panel_spec *glass = &dev->spec.panel[i];

		for (int y = 0; y < glass->height; y++, frame->gates++) {
			bool lit = p->place[y] != DARK_LINE;
			int row = lit ? p->scanned_row[p->place[y]] : glass->y + y;

			map->step[frame->gates].glass = i;
			map->step[frame->gates].y = y;
			map->step[frame->gates].row = row;
			map->row[row].visible |= lit;
		}
	}
}

static void begin_frame(struct device *dev, u64 time)
{
	memcpy(dev->passive->now, dev->passive->next, sizeof(dev->passive->now));
}

static void drive(struct device *dev, int step, u64 time)
{
	struct passive *passive = dev->passive;
	u32 ram_version = 0;

	if (step)
		return;
	for (int row = 0; row < dev->spec.rows; row++)
		ram_version += dev->ram.version[row];
	if (passive->ram_version == ram_version && passive->scan_version == dev->scan.version)
		return;
	passive->ram_version = ram_version;
	passive->scan_version = dev->scan.version;
	for (int i = 0; i < dev->spec.panels; i++)
		matrix_show(dev, i, &passive->running[i]);
}

static void end_scan(struct device *dev, u64 time)
{
	bool noise = false;

	for (int i = 0; i < dev->spec.panels; i++) {
		const struct passive_scan *scan = &dev->passive->running[i];

		dev->passive->last[i] = *scan;
		dev->count[GATE_LINES] += scan->pulsed_lines;
		noise |= scan->noise && dev->glass[i].backlight;
	}
	dev->count[NOISE_SCANS] += noise;
}

static void stop(struct device *dev)
{
	memset(dev->passive->now, 0, sizeof(dev->passive->now));
	memset(dev->passive->last, 0, sizeof(dev->passive->last));
}

static int millivolts(int uv)
{
	return (uv + 500) / 1000;
}

static void put_stats(const struct device *dev, int panel, struct stats *stats)
{
	const struct passive_peaks *highest = &dev->passive->highest[panel];
	const struct passive_panel *p = &dev->passive->next[panel];
	const struct passive_scan *last = &dev->passive->last[panel];
	const struct stat_entry entries[] = {
		{ "front_porch", 0 },
		{ "back_porch", 0 },
		{ "line_ns", p->driven ? scan_period(&dev->scan.next) / wave_slots(&p->drive) : 0 },
		{ "panel_on", p->driven },
		{ "duty", p->drive.duty },
		{ "selected_lines", p->drive.group },
		{ "swapped", p->swapped },
		{ "line_mv", millivolts(p->drive.line_uv) },
		{ "column_mv", millivolts(p->drive.column_uv) },
		{ "vlcd_mv", millivolts(p->vlcd_uv) },
		{ "bias", p->bias },
		{ "data_clocks", p->driven ? p->data_clocks : 0 },
		{ "driver_chips", p->driven ? p->driver_chips : 0 },
		{ "connected_electrodes", p->driven || !p->floating ? p->electrodes : 0 },
		{ "pulsed_lines", last->pulsed_lines },
		{ "column_levels", __builtin_popcount(last->column_steps) },
		{ "column_edges", last->column_edges },
		{ "on_min_uv", last->on.low },
		{ "on_max_uv", last->on.high },
		{ "off_min_uv", last->off.low },
		{ "off_max_uv", last->off.high },
		{ "dark_max_uv", last->dark.high },
		{ "dc_uv", last->dc_uv },
		{ "highest_line_mv", millivolts(highest->line_uv) },
		{ "highest_column_mv", millivolts(highest->column_uv) },
		{ "highest_vlcd_mv", millivolts(highest->vlcd_uv) },
		{ "highest_rms_uv", highest->rms_uv },
	};

	stats_put_all(stats, entries, ARRAY_SIZE(entries));
}

static void clear(struct device *dev)
{
	memset(dev->passive->highest, 0, sizeof(dev->passive->highest));
	note_peaks(dev->passive);
}

const struct circuits passive_circuits = {
	.state_size = sizeof(struct passive),
	.lay_out = lay_out,
	.begin_frame = begin_frame,
	.drive = drive,
	.end_scan = end_scan,
	.stop = stop,
	.stats = put_stats,
	.clear = clear,
};
