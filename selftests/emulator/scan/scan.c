// SPDX-License-Identifier: GPL-2.0
/* The scan engine. It knows nothing of commands or registers. */
#include <limits.h>
#include <string.h>

#include "glass.h"
#include "map.h"
#include "record.h"
#include "scan.h"
#include "tear.h"

#define TICKS	8	/* in a line; the last is horizontal blanking */

static int frame_lines(const struct frame *f)
{
	return f->back + f->active + f->front + f->extra;
}

static u64 tick_ps(const struct frame *f, int tick)
{
	u64 active, plain;

	if (!f->active_clocks || tick <= f->back * TICKS)
		return (u64)tick * f->line_ps / TICKS;

	active = MIN(tick - f->back * TICKS, f->active * TICKS);
	plain = active * f->line_ps / TICKS;
	return (tick - active) * f->line_ps / TICKS +
	       plain * f->active_clocks / (f->active * LINE_CLOCKS);
}

/**
 * scan_period() - work out the length of a frame, with its porches
 * @f: the frame's settings
 *
 * Return: the length in ns.
 */
u64 scan_period(const struct frame *f)
{
	return (tick_ps(f, frame_lines(f) * TICKS) + 500) / 1000;
}

/**
 * scan_line() - find the line being scanned
 * @s: the scan
 *
 * Return: the line, counted from the start of the back porch.
 */
int scan_line(const struct scan *s)
{
	return s->tick / TICKS;
}

/**
 * scan_end_time() - predict when a frame's active lines end
 * @s: the scan
 * @number: the frame
 *
 * Return: the time for that frame, or for the next if that is sooner.
 */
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

static bool te_level(const struct frame *f, const struct output *output, u64 number, int tick)
{
	int line = tick / TICKS;

	if (f->te_every)
		return line == f->te_line && number % f->te_every == 0;
	if (f->te_line)
		return line == f->te_line;
	if (line < f->back || line >= f->back + f->active)
		return true;
	return output->te_each_line && tick % TICKS == TICKS - 1;
}

static bool te_works(const struct device *dev)
{
	return dev->scan.running && dev->scan.output.te_on && !dev->spec.te_dead && !dev->te_stuck;
}

static void set_te(struct device *dev, u64 time)
{
	struct scan *s = &dev->scan;
	bool level = te_works(dev) && te_level(&s->frame, &s->output, s->number, s->tick);

	if (level == s->te)
		return;
	s->te = level;
	if (level)
		dev->last_te = time;
	if (!dev->te_pending && dev->te_watch & (level ? RIG_EDGE_RISING : RIG_EDGE_FALLING))
		dev->te_pending = time;
}

/**
 * scan_update_te() - bring the TE pin up to date
 * @dev: the device
 */
void scan_update_te(struct device *dev)
{
	set_te(dev, dev->now);
}

static int tick_after(const struct output *output, int tick)
{
	int blanking = tick | (TICKS - 1);

	return output->te_each_line && tick < blanking ? blanking : blanking + 1;
}

/**
 * scan_next_te_edge() - predict the next edge on the TE pin
 * @dev: the device
 * @edges: those that count, as RIG_EDGE_* bits
 *
 * Return: its time, or %NEVER.
 */
u64 scan_next_te_edge(const struct device *dev, int edges)
{
	const struct scan *s = &dev->scan;
	const struct frame *f = &s->frame;
	u64 start = s->start_ps;
	int tick = s->next_tick;
	bool level = s->te;

	if (!edges || !te_works(dev))
		return NEVER;

	/* The last frame is there for an edge that falls on its very start. */
	for (int i = 0; i < 3 + s->next.te_every && f->awake; i++) {
		for (; tick < frame_lines(f) * TICKS; tick = tick_after(&s->output, tick)) {
			if (te_level(f, &s->output, s->number + i, tick) == level)
				continue;
			level = !level;
			if (edges & (level ? RIG_EDGE_RISING : RIG_EDGE_FALLING))
				return (start + tick_ps(f, tick)) / 1000;
		}
		if (s->next.external)
			return NEVER;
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

/**
 * scan_changed() - make the next scan compute its lines again
 * @s: the scan
 */
void scan_changed(struct scan *s)
{
	s->version++;
	s->still_frames = 0;
}

/**
 * scan_stop() - stop the scan at once, as on a reset or a loss of power
 * @dev: the device
 */
void scan_stop(struct device *dev)
{
	struct scan *s = &dev->scan;

	s->running = false;
	s->waiting = false;
	s->due = NEVER;
	s->frame.awake = false;
	scan_update_te(dev);
	tear_end_update(dev);
	if (dev->spec.chip->circuits)
		dev->spec.chip->circuits->stop(dev);
	glass_relax(dev, NULL);
	glass_finish(dev);
}

static void begin_frame(struct device *dev, u64 time)
{
	struct scan *s = &dev->scan;

	s->number++;
	s->steps_done = 0;
	s->noise = false;
	s->disturbed = false;
	s->still_frames = MIN(s->still_frames + 1, 2);
	s->interval_phase = (s->interval_phase + 1) % s->next.interval;

	if (s->blank_frames && s->frame.awake) {
		s->blank_frames--;
		scan_changed(s);
	}
	if (memcmp(&s->frame, &s->next, sizeof(s->frame))) {
		s->frame = s->next;
		s->map = s->next_map;
		s->interval_phase = 0;
		scan_changed(s);
		glass_relax(dev, &s->map);
	}
	if (dev->spec.chip->circuits) {
		/* They change state in every frame, so no scan is a repeat. */
		s->still_frames = 0;
		dev->spec.chip->circuits->begin_frame(dev, time);
	}
}

static bool drives_background(const struct scan *s)
{
	return !s->interval_phase;
}

static void scan_step(struct device *dev, int step, u64 time)
{
	struct scan *s = &dev->scan;
	int y = s->map.step[step].y;
	bool lit = s->map.step[step].in_band;

	s->steps_done = step + 1;
	if (dev->spec.chip->circuits) {
		dev->spec.chip->circuits->drive(dev, step, time);
		return;
	}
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

	if (!scan_shows_ram(s)) {
		glass_drive_level(dev, y, s->output.off_level);
	} else if (!lit) {
		glass_drive_level(dev, y, s->output.blank_level);
	} else if (glass_drive_row(dev, y, s->map.step[step].row)) {
		s->ram_noise = true;
		s->noise |= dev->glass[0].backlight > 0;
	}
}

/* All active lines at once, when they would only repeat the scan before. */
static void repeat_scan(struct device *dev)
{
	struct scan *s = &dev->scan;

	s->steps_done = s->frame.active;
	dev->count[GATE_LINES] += drives_background(s) ? s->frame.gates : s->map.band_lines;
	s->noise = s->ram_noise && dev->glass[0].backlight;
	s->disturbed = s->gamma_half_loaded && scan_visible(dev);
}

/* An amplifier charges the columns, and ground drains them. Floating, they keep their charge. */
static void follow_columns(struct scan *s)
{
	bool amplified = s->output.blank_drive == BLANK_AMPLIFIER ||
			 (s->output.blank_between && drives_background(s));

	s->dark_driven_lines = 0;
	s->column_discharges = 0;
	for (int step = 0; step < s->frame.gates; step++) {
		bool lit = s->map.step[step].in_band;

		if (lit || amplified) {
			s->dark_driven_lines += !lit;
			s->columns_charged = true;
		} else if (s->output.blank_drive == BLANK_GROUND) {
			s->column_discharges += s->columns_charged;
			s->columns_charged = false;
		}
	}
}

static void end_scan(struct device *dev, u64 time)
{
	struct scan *s = &dev->scan;

	s->finished = s->number;
	dev->count[SCANS]++;
	dev->count[NOISE_SCANS] += s->noise;
	dev->count[DISTURBED_SCANS] += s->disturbed;
	if (dev->spec.chip->circuits) {
		dev->spec.chip->circuits->end_scan(dev, time);
	} else {
		follow_columns(s);
		if (s->map.band_lines < s->frame.gates && drives_background(s))
			dev->count[BACKGROUND_SCANS]++;
	}
	if (dev->spec.chip->decoder->end_scan)
		dev->spec.chip->decoder->end_scan(dev);
	if (!scan_visible(dev))
		tear_skip_scan(dev);
	glass_finish(dev);
	record_scan(dev, time);
}

/* Returns whether the chip's own clock starts another frame. */
static bool next_frame(struct device *dev, u64 time)
{
	struct scan *s = &dev->scan;

	if (!s->next.awake || (s->next.external && s->waiting)) {
		scan_stop(dev);
		return false;
	}
	if (s->next.external) {
		s->waiting = true;
		s->due = time + DPI_TIMEOUT;
		return false;
	}
	s->start_ps = s->waiting ? time * 1000 : s->start_ps + tick_ps(&s->frame, s->tick);
	s->waiting = false;
	s->tick = 0;
	begin_frame(dev, time);
	return true;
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
	if (s->tick == frame_lines(f) * TICKS && !next_frame(dev, time))
		return;
	set_te(dev, time);
	tear_poll(dev, time);

	step = scan_line(s) - f->back;
	boundary = step < 0 ? f->back : step < f->active ? f->back + f->active : frame_lines(f);
	skip = (step < 0 || step >= f->active || (!step && s->still_frames == 2)) &&
	       !f->te_line && !f->te_every && !s->output.te_each_line &&
	       (s->start_ps + tick_ps(f, boundary * TICKS)) / 1000 <= limit;

	if (s->tick % TICKS == 0) {
		if (step == f->active)
			end_scan(dev, time);
		else if (!step && skip)
			repeat_scan(dev);
		else if (step >= 0 && step < f->active)
			scan_step(dev, step, time);
	} else {
		skip = false;
	}
	schedule(s, skip ? boundary * TICKS : tick_after(&s->output, s->tick));
}

/**
 * scan_advance() - run every event up to and including a time
 * @dev: the device
 * @time: the guest's time, in ns
 */
void scan_advance(struct device *dev, u64 time)
{
	while (dev->scan.due <= time)
		run_event(dev, time);
}

static void start(struct device *dev)
{
	struct scan *s = &dev->scan;

	if (!s->running)
		s->blank_frames = dev->spec.chip->blank_frames;
	s->running = true;
	s->waiting = false;
	s->start_ps = dev->now * 1000;
	s->tick = 0;
	begin_frame(dev, dev->now);
	schedule(s, TICKS);
}

/**
 * scan_catch_up() - finish the last DPI frame, if the guest's timer is a little ahead of it
 * @dev: the device
 */
void scan_catch_up(struct device *dev)
{
	struct scan *s = &dev->scan;

	while (s->running && s->frame.external && s->finished != s->number)
		run_event(dev, s->due);
}

static void take_host_timing(const struct rig_dpi_frame *host, struct frame *f)
{
	if (!host->clock_hz)
		return;
	f->line_ps = dpi_line_clocks(host) * SEC * 1000 / host->clock_hz;
	f->back = host->vsync + host->vback;
	f->front = host->vfront;
}

/**
 * scan_sync() - start a frame's first line now, for the DPI host
 * @dev: the device
 */
void scan_sync(struct device *dev)
{
	struct scan *s = &dev->scan;

	/* A scan on the chip's own clock runs to its end first. */
	if (!s->next.awake || !s->next.external || (s->running && s->finished != s->number))
		return;
	take_host_timing(&dev->dpi.frame, &s->next);
	start(dev);
	s->start_ps -= tick_ps(&s->frame, s->frame.back * TICKS);
	schedule(s, s->frame.back * TICKS);
	scan_advance(dev, dev->now);
}

/**
 * scan_configure() - take the chip's new settings
 * @dev: the device
 * @frame: the next frame's settings
 * @output: the settings that act at once
 */
void scan_configure(struct device *dev, const struct frame *frame, const struct output *output)
{
	struct scan *s = &dev->scan;
	struct frame next = *frame;

	next.line_ps = MIN(next.line_ps / (1 + dev->spec.osc_percent / 100) + 0.5, INT_MAX);
	if (next.external)
		take_host_timing(&dev->dpi.frame, &next);
	if (dev->spec.chip->circuits)
		dev->spec.chip->circuits->lay_out(dev, &next, &s->next_map);
	else if (memcmp(&s->next, &next, sizeof(next)))
		scan_build_map(&dev->spec, &next, &s->next_map);
	s->next = next;

	if (memcmp(&s->output, output, sizeof(*output))) {
		if (memcmp(s->output.gamma, output->gamma, sizeof(output->gamma)) &&
		    scan_visible(dev) && s->steps_done && s->finished != s->number)
			s->disturbed = true;
		s->output = *output;
		scan_changed(s);
	}

	if (next.awake && !next.external && !s->running)
		start(dev);
	if (s->waiting && !(next.awake && next.external))
		s->due = dev->now;
	scan_update_te(dev);
}
