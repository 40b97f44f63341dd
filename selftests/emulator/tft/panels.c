// SPDX-License-Identifier: GPL-2.0
/* One scan over one or two panels: the order of the gates, and each circuit's turn in a line. */
#include <string.h>

#include "../device/report.h"
#include "../scan/glass.h"
#include "tft.h"

/**
 * tft_configure() - take the settings for the next frame
 * @dev: the device
 * @settings: the settings
 *
 * Return: their revision.
 */
int tft_configure(struct device *dev, const struct tft_settings *settings)
{
	struct tft *tft = dev->tft;

	if (memcmp(&tft->next, settings, sizeof(*settings))) {
		tft->next = *settings;
		tft->revision++;
	}
	return tft->revision;
}

/* Returns the number of steps. */
static int order_steps(const struct tft_settings *set, bool bottom_up, struct tft_step *steps)
{
	int first = (set->panel[1].first_row < set->panel[0].first_row) != bottom_up, count = 0;

	for (int i = 0; i < MAX_PANELS; i++) {
		int panel = first ^ i, lines = set->panel[panel].lines;

		for (int porch = count && lines ? set->middle : 0; porch; porch--)
			steps[count++] = (struct tft_step){ panel, -1 };
		for (int y = 0; y < lines; y++)
			steps[count++] = (struct tft_step){ panel, bottom_up ? lines - 1 - y : y };
	}
	/* Without any panel the frame is all porch. */
	if (!count)
		steps[count++] = (struct tft_step){ 0, -1 };
	return count;
}

static int active_clocks(const struct tft_settings *set, const struct tft_sweep *sweeps, int steps)
{
	int clocks = steps * LINE_CLOCKS;

	for (int i = 0; i < MAX_PANELS; i++)
		clocks += partial_clocks(&sweeps[i], set->fast_skip) -
			  set->panel[i].lines * LINE_CLOCKS;
	return clocks;
}

static void map_line(const struct device *dev, const struct tft_step *at, int step,
		     struct line_map *map)
{
	const struct tft_settings *set = &dev->tft->next;
	int gate = set->panel[at->panel].first_row + at->y;
	bool visible;

	for (int i = 0; i < dev->spec.panels; i++) {
		const struct panel_spec *glass = &dev->spec.panel[i];

		if (gate >= glass->y && gate < glass->y + glass->height) {
			map->step[step].glass = i;
			map->step[step].y = gate - glass->y;
		}
	}
	map->step[step].row = gate;
	visible = map->step[step].y >= 0 && partial_in_band(&set->panel[at->panel], at->y);
	if (!map->row[gate].visible) {
		map->row[gate].step = step;
		map->row[gate].visible = visible;
	}

	for (const struct tft_overlay *o = set->overlay; o < set->overlay + TFT_OVERLAYS; o++) {
		int offset = at->y - o->first_line;

		if (visible && o->panel == at->panel && offset >= 0 && offset < o->rows) {
			map->row[o->first_row + offset].step = step;
			map->row[o->first_row + offset].visible = true;
		}
	}
}

static void lay_out(struct device *dev, struct frame *frame, struct line_map *map)
{
	const struct tft_settings *set = &dev->tft->next;
	struct tft_sweep sweeps[MAX_PANELS];
	struct tft_step steps[MAX_STEPS];

	frame->active = order_steps(set, frame->bottom_up, steps);
	frame->gates = frame->active;

	memset(map, 0, sizeof(*map));
	for (int step = 0; step < frame->active; step++) {
		map->step[step].y = -1;
		if (steps[step].y >= 0)
			map_line(dev, &steps[step], step, map);
	}

	/* Plan a frame that is no entry, to find the length of the steady ones. */
	for (int i = 0; i < MAX_PANELS; i++) {
		sweeps[i] = (struct tft_sweep){ .panel = set->panel[i] };
		partial_plan(&sweeps[i], false);
	}
	frame->active_clocks = active_clocks(set, sweeps, frame->active) << set->clock_shift;
}

static void plan_panel(struct device *dev, int panel)
{
	struct tft *tft = dev->tft;
	const struct tft_panel *p = &tft->now.panel[panel];
	struct tft_sweep *sweep = &tft->run.sweep[panel];
	u32 color = p->drive < DRIVE_EQUALIZE ? glass_levels(dev, p->color) : 0;

	partial_plan(sweep, partial_follow(sweep, p, color, tft->run.polarity));
	if (sweep->flash) {
		tft->counts[panel].count[FLASH_SCANS]++;
		dev->scan.transient = dev->scan.number;
	}
}

static void begin_frame(struct device *dev, u64 time)
{
	struct frame *frame = &dev->scan.frame;
	struct tft *tft = dev->tft;
	int clocks;

	if (frame->display_on && *tft->conflict)
		defer_violation(&tft->deferred, "%s", tft->conflict);
	deferred_end_frame(dev, &tft->deferred);

	tft->now = tft->next;
	memset(tft->counts, 0, sizeof(tft->counts));
	order_steps(&tft->now, frame->bottom_up, tft->run.step);
	tft->run.polarity = !tft->run.polarity;
	tft->run.blink = time / (SEC / 2);
	if (tft->run.columns.latch == LATCH_PICTURE)
		tft->run.columns.latch = LATCH_OTHER;

	retrace_run(dev);
	ladder_select(dev, tft->run.step[0].panel);
	ladder_wait(dev, frame->front + frame->back);
	tft->counts[0].ladder_taps = frame->idle ? 2 : LEVELS;

	for (int i = 0; i < MAX_PANELS; i++)
		plan_panel(dev, i);
	clocks = active_clocks(&tft->now, tft->run.sweep, frame->active);
	tft->counts[0].count[ACTIVE_CLOCKS] = clocks;
	frame->active_clocks = clocks << tft->now.clock_shift;
}

static void pulse_gate(struct device *dev, int panel, int y, enum tft_role role, u64 time)
{
	struct tft *tft = dev->tft;
	const struct tft_panel *p = &tft->now.panel[panel];
	const struct tft_sweep *sweep = &tft->run.sweep[panel];
	bool polarity = role == ROLE_BACKGROUND ? sweep->polarity : tft->run.polarity;
	u64 *count = tft->counts[panel].count;
	int gate = p->first_row + y + 1;

	if (!dev->scan.frame.idle)
		polarity ^= y >> tft->now.half & 1;
	tft->run.columns.polarity = polarity;
	crystal_write(dev, panel, y, role == ROLE_LIT ? HOLDS_PICTURE : sweep->color, polarity,
		      time);

	dev->count[GATE_LINES]++;
	count[WRITTEN_LINES]++;
	count[GUARD_LINES] += role == ROLE_GUARD;
	count[BACKGROUND_LINES] += role == ROLE_BACKGROUND;
	count[UNSETTLED_LINES] += p->on && !ladder_settled(&tft->ladder);
	tft->total[panel].first_gate = MIN(tft->total[panel].first_gate ?: gate, gate);
	tft->total[panel].last_gate = MAX(tft->total[panel].last_gate, gate);
	if (p->on && tft->ladder.set[panel].half_loaded && scan_visible(dev))
		dev->scan.disturbed = true;
}

/* Puts on the glass what a line should show. crystal.c knows what it really holds. */
static void show_line(struct device *dev, int panel, int y, bool lit, struct glass *g, int glass_y)
{
	const struct tft *tft = dev->tft;
	const struct tft_panel *p = &tft->now.panel[panel];
	int source_y = y & ~tft->now.half, row = p->first_row + source_y;
	u32 color = tft->run.sweep[panel].color, pixels[MAX_COLUMNS], all = 0;
	u32 version = lit ? dev->ram.version[row] + overlay_version(dev, panel, source_y) : color;
	struct glass_line *line;

	line = glass_begin_line(dev, g, glass_y, lit ? row : SOURCE_LEVEL, version);
	if (!line)
		return;
	for (int c = 0; c < 3; c++)
		ladder_shades(&tft->ladder, line->gamma[c]);
	if (!p->on)
		memset(line->gamma, 0, sizeof(line->gamma));
	if (lit) {
		memcpy(pixels, &dev->ram.pixel[row][p->first_column], p->columns * sizeof(u32));
		overlay_blend(dev, panel, source_y, pixels);
	}

	for (int i = 0; i < g->spec->width; i++) {
		int x = g->spec->x + i - p->first_column;

		if (x < 0 || x >= p->columns) {
			glass_put(line, i, 0);
		} else if (lit) {
			all |= pixels[x & ~tft->now.half];
			glass_put(line, i, glass_levels(dev, pixels[x & ~tft->now.half]));
		} else {
			glass_put(line, i, color);
		}
	}
	g->cache[glass_y].noise = all & RAM_UNWRITTEN;
}

static void drive_line(struct device *dev, int step, u64 time)
{
	int panel = dev->tft->run.step[step].panel, y = dev->tft->run.step[step].y;
	const struct tft_sweep *sweep = &dev->tft->run.sweep[panel];
	int glass_y = dev->scan.map.step[step].y;
	struct glass *g = glass_y < 0 ? NULL : &dev->glass[dev->scan.map.step[step].glass];
	enum tft_role role = sweep->role[y];

	columns_drive(dev, panel, y, role);
	if (role == ROLE_SKIPPED)
		crystal_skip(dev, panel, y, sweep->color, g);
	else
		pulse_gate(dev, panel, y, role, time);
	if (!g)
		return;
	show_line(dev, panel, y, role == ROLE_LIT, g, glass_y);
	dev->scan.noise |= g->cache[glass_y].noise && g->backlight;
}

static void drive(struct device *dev, int step, u64 time)
{
	ladder_select(dev, dev->tft->run.step[step].panel);
	if (dev->tft->run.step[step].y >= 0)
		drive_line(dev, step, time);
	ladder_wait(dev, 1);
}

static void end_scan(struct device *dev, u64 time)
{
	memset(dev->tft->run.seen, 0, sizeof(dev->tft->run.seen));
	for (int i = 0; i < MAX_PANELS; i++)
		crystal_end_scan(dev, i, time);
	tft_sum_counts(dev);
}

static void stop(struct device *dev)
{
	memset(&dev->tft->run, 0, sizeof(dev->tft->run));
}

const struct circuits tft_circuits = {
	.state_size = sizeof(struct tft),
	.lay_out = lay_out,
	.begin_frame = begin_frame,
	.drive = drive,
	.end_scan = end_scan,
	.stop = stop,
	.distort = crystal_distort,
	.stats = tft_stats,
	.clear = tft_clear,
};
