// SPDX-License-Identifier: GPL-2.0
/* The scan engine. It knows nothing of commands or registers. */
#include <string.h>

#include "../rig/protocol.h"
#include "device.h"

#define TICKS	8	/* in a line; the last is horizontal blanking */

static int frame_lines(const struct frame *f)
{
	return f->back + f->active + f->front;
}

static u64 tick_ps(const struct frame *f, int tick)
{
	return (u64)tick * f->line_ps / TICKS;
}

u64 scan_period(const struct frame *f)
{
	return (tick_ps(f, frame_lines(f) * TICKS) + 500) / 1000;
}

int scan_line(const struct scan *s)
{
	return s->tick / TICKS;
}

u64 scan_end_time(const struct scan *s, u64 number)
{
	const struct frame *f = &s->frame;
	u64 start = s->start_ps;

	if (number > s->number) {
		start += tick_ps(f, frame_lines(f) * TICKS);
		f = &s->next;
	}
	return (start + tick_ps(f, (f->back + f->active) * TICKS)) / 1000;
}

static bool shows_ram(const struct scan *s)
{
	return s->running && s->frame.display_on && !s->blank_frames;
}

bool scan_visible(const struct device *dev)
{
	return dev->backlight && shows_ram(&dev->scan);
}

static bool in_band(const struct frame *f, int step)
{
	if (!f->partial)
		return true;
	if (f->partial_first <= f->partial_last)
		return step >= f->partial_first && step <= f->partial_last;
	return step >= f->partial_first || step <= f->partial_last;
}

static int scrolled(const struct frame *f, int step)
{
	int n = f->scroll_lines, offset = step - f->scroll_top;

	if (offset < 0 || offset >= n)
		return step;
	return f->scroll_top + ((offset + f->scroll_start - f->scroll_top) % n + n) % n;
}

static void build_map(const struct spec *spec, const struct frame *f, struct line_map *map)
{
	int rows = spec->chip->rows;

	memset(map, 0, sizeof(*map));
	for (int step = 0; step < f->gates; step++) {
		int row = scrolled(f, step), gate = step, y;
		bool lit = in_band(f, step);

		if (f->bottom_up) {
			row = (f->gates - 1 - row + rows) % rows;
			gate = f->gates - 1 - gate;
		}
		if (f->interlace)
			gate = gate * 2 % f->gates + gate * 2 / f->gates;
		gate += f->first_gate;
		if (f->reverse_gates)
			gate = rows - 1 - gate;

		y = gate - spec->y;
		if (y < 0 || y >= spec->height)
			y = -1;
		map->step[step].row = row;
		map->step[step].y = y;
		map->step[step].in_band = lit;
		map->row[row].step = step;
		map->row[row].visible = lit && y >= 0;
		map->band_lines += lit;
	}
}

static bool te_level(const struct frame *f, const struct look *look, int tick)
{
	int line = tick / TICKS;

	if (f->te_line)
		return line == f->te_line;
	if (line < f->back || line >= f->back + f->active)
		return true;
	return look->te_each_line && tick % TICKS == TICKS - 1;
}

static bool te_works(const struct device *dev)
{
	return dev->scan.running && dev->scan.look.te_on && !dev->spec.te_dead && !dev->te_stuck;
}

static void set_te(struct device *dev, u64 time)
{
	struct scan *s = &dev->scan;
	bool level = te_works(dev) && te_level(&s->frame, &s->look, s->tick);

	if (level == s->te)
		return;
	s->te = level;
	if (level)
		dev->last_te = time;
	if (!dev->te_pending && dev->te_watch & (level ? RIG_EDGE_RISING : RIG_EDGE_FALLING))
		dev->te_pending = time;
}

void scan_update_te(struct device *dev)
{
	set_te(dev, dev->now);
}

static int tick_after(const struct look *look, int tick)
{
	int blanking = tick | (TICKS - 1);

	return look->te_each_line && tick < blanking ? blanking : blanking + 1;
}

u64 scan_next_te_edge(const struct device *dev, int edges)
{
	const struct scan *s = &dev->scan;
	const struct frame *f = &s->frame;
	u64 start = s->start_ps;
	int tick = s->next_tick;
	bool level = s->te;

	if (!edges || !te_works(dev))
		return NEVER;

	/* The third frame is there for an edge that falls on its very start. */
	for (int i = 0; i < 3 && f->awake; i++) {
		for (; tick < frame_lines(f) * TICKS; tick = tick_after(&s->look, tick)) {
			if (te_level(f, &s->look, tick) == level)
				continue;
			level = !level;
			if (edges & (level ? RIG_EDGE_RISING : RIG_EDGE_FALLING))
				return (start + tick_ps(f, tick)) / 1000;
		}
		start += tick_ps(f, tick);
		tick = 0;
		f = &s->next;
	}
	return !f->awake && level && edges & RIG_EDGE_FALLING ? start / 1000 : NEVER;
}

static void schedule(struct scan *s, int tick)
{
	s->next_tick = tick;
	s->due = (s->start_ps + tick_ps(&s->frame, tick)) / 1000;
}

static void changed(struct scan *s)
{
	s->version++;
	s->quiet = 0;
}

void scan_stop(struct device *dev)
{
	struct scan *s = &dev->scan;

	s->running = false;
	s->due = NEVER;
	s->frame.awake = false;
	scan_update_te(dev);
	tear_forget(dev);
	glass_fade(dev, NULL);
	glass_finish(dev);
}

static void begin_frame(struct device *dev)
{
	struct scan *s = &dev->scan;

	s->number++;
	s->steps_done = 0;
	s->noise = false;
	s->disturbed = false;
	s->quiet = MIN(s->quiet + 1, 2);
	s->interval_phase = (s->interval_phase + 1) % s->next.interval;

	if (s->blank_frames && s->frame.awake) {
		s->blank_frames--;
		changed(s);
	}
	if (!memcmp(&s->frame, &s->next, sizeof(s->frame)))
		return;

	s->frame = s->next;
	s->map = s->next_map;
	s->interval_phase = 0;
	changed(s);
	glass_fade(dev, &s->map);
}

static bool drives_background(const struct scan *s)
{
	return !s->interval_phase;
}

static void scan_step(struct device *dev, int step)
{
	struct scan *s = &dev->scan;
	int y = s->map.step[step].y;
	bool lit = s->map.step[step].in_band;

	s->steps_done = step + 1;
	if (!step)
		s->ram_noise = false;
	if (step >= s->frame.gates)
		return;
	if (lit || drives_background(s))
		dev->count[GATE_LINES]++;
	if (s->gamma_half_loaded && scan_visible(dev))
		s->disturbed = true;
	if (y < 0)
		return;

	if (!shows_ram(s)) {
		glass_drive_level(dev, y, s->look.off_level);
	} else if (!lit) {
		glass_drive_level(dev, y, s->look.blank_level);
	} else if (glass_drive_row(dev, y, s->map.step[step].row)) {
		s->ram_noise = true;
		s->noise |= dev->backlight;
	}
}

/* All active lines at once, when they would only repeat the scan before. */
static void repeat_scan(struct device *dev)
{
	struct scan *s = &dev->scan;

	s->steps_done = s->frame.active;
	dev->count[GATE_LINES] += drives_background(s) ? s->frame.gates : s->map.band_lines;
	s->noise = s->ram_noise && dev->backlight;
	s->disturbed = s->gamma_half_loaded && scan_visible(dev);
}

static void end_scan(struct device *dev, u64 time)
{
	struct scan *s = &dev->scan;

	s->finished = s->number;
	dev->count[SCANS]++;
	dev->count[NOISE_SCANS] += s->noise;
	dev->count[DISTURBED_SCANS] += s->disturbed;
	dev->count[BACKGROUND_SCANS] += s->map.band_lines < s->frame.gates && drives_background(s);
	if (!scan_visible(dev))
		tear_unseen(dev);
	glass_finish(dev);
	glass_record(dev, time);
}

/* Runs the event that is due, and skips ahead as far as is safe before @limit. */
static void run_event(struct device *dev, u64 limit)
{
	struct scan *s = &dev->scan;
	const struct frame *f = &s->frame;
	int step, boundary;
	u64 time = s->due;
	bool skip;

	s->tick = s->next_tick;
	if (s->tick == frame_lines(f) * TICKS) {
		s->start_ps += tick_ps(f, s->tick);
		s->tick = 0;
		if (!s->next.awake) {
			scan_stop(dev);
			return;
		}
		begin_frame(dev);
	}
	set_te(dev, time);
	tear_poll(dev, time);

	step = scan_line(s) - f->back;
	boundary = step < 0 ? f->back : step < f->active ? f->back + f->active : frame_lines(f);
	skip = (step < 0 || step >= f->active || (!step && s->quiet == 2)) &&
	       !f->te_line && !s->look.te_each_line &&
	       (s->start_ps + tick_ps(f, boundary * TICKS)) / 1000 <= limit;

	if (s->tick % TICKS == 0) {
		if (step == f->active)
			end_scan(dev, time);
		else if (!step && skip)
			repeat_scan(dev);
		else if (step >= 0 && step < f->active)
			scan_step(dev, step);
	} else {
		skip = false;
	}
	schedule(s, skip ? boundary * TICKS : tick_after(&s->look, s->tick));
}

void scan_advance(struct device *dev, u64 time)
{
	while (dev->scan.due <= time)
		run_event(dev, time);
}

static void wake(struct device *dev)
{
	struct scan *s = &dev->scan;

	s->running = true;
	s->start_ps = dev->now * 1000;
	s->tick = 0;
	s->blank_frames = dev->spec.chip->blank_frames;
	begin_frame(dev);
	schedule(s, TICKS);
}

void scan_configure(struct device *dev, const struct frame *frame, const struct look *look)
{
	struct scan *s = &dev->scan;
	struct frame next = *frame;

	next.line_ps = next.line_ps / (1 + dev->spec.osc_percent / 100) + 0.5;
	if (memcmp(&s->next, &next, sizeof(next))) {
		s->next = next;
		build_map(&dev->spec, &next, &s->next_map);
	}

	if (memcmp(&s->look, look, sizeof(*look))) {
		if (memcmp(s->look.gamma, look->gamma, sizeof(look->gamma)) && scan_visible(dev) &&
		    s->steps_done && s->finished != s->number)
			s->disturbed = true;
		s->look = *look;
		changed(s);
	}

	if (next.awake && !s->running)
		wake(dev);
	scan_update_te(dev);
}
