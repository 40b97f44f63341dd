/* SPDX-License-Identifier: GPL-2.0 */
/* The scan engine: turns RAM and settings into lines on the glass, in time. */
#ifndef EMU_SCAN_H
#define EMU_SCAN_H

#include "util.h"

#define MAX_COLUMNS	320
#define MAX_ROWS	480
#define LEVELS		64
#define WHITE		(LEVELS - 1)

struct device;

/*
 * Settings that wait for the next vertical sync. A frame is the back porch,
 * the active lines and the front porch. Every member is an int, so that
 * memcmp() can compare two.
 */
struct frame {
	int awake, display_on, idle;
	int line_ps, back, active, front;
	int first_gate, gates, reverse_gates, interlace, bottom_up;
	int partial, partial_first, partial_last, interval;
	int scroll_top, scroll_lines, scroll_start;
	int te_line;
};

/* Settings that act from the next line on. */
struct look {
	bool invert, bgr, mirror;
	u8 blank_level;		/* outside the partial band */
	u8 off_level;		/* with the display off */
	bool te_on, te_each_line;
	u8 gamma[3][LEVELS];	/* from a level to 8 bits of red, green and blue */
};

/* What a frame does at each step, that is, in each of its active lines. */
struct line_map {
	struct {
		short row;	/* in RAM */
		short y;	/* on the glass, or -1 */
		bool in_band;
	} step[MAX_ROWS];
	struct {
		short step;
		bool visible;
	} row[MAX_ROWS];
	int band_lines;
};

struct scan {
	struct frame frame, next;
	struct line_map map, next_map;
	struct look look;
	u32 version;		/* of frame and look together */

	bool running;
	u64 start_ps;		/* of this frame */
	int tick, next_tick;	/* the last and the next event, in eighths of a line */
	u64 due;		/* the time of next_tick */
	int steps_done;
	u64 number, finished;	/* frames begun; the last one whose active lines are over */
	int quiet;		/* frames begun since anything changed */
	int blank_frames;	/* still to come after waking */
	int interval_phase;

	bool gamma_half_loaded;
	bool noise, ram_noise, disturbed;
	bool te;
};

/* Takes the controller's new settings. */
void scan_configure(struct device *dev, const struct frame *frame, const struct look *look);

/* Stops at once, as on a reset or a loss of power. */
void scan_stop(struct device *dev);

/* Runs every event up to and including @time. */
void scan_advance(struct device *dev, u64 time);

/* The line being scanned, counted from the start of the back porch. */
int scan_line(const struct scan *scan);

u64 scan_period(const struct frame *frame);

/* When the active lines of frame @number end, or of the next one if that is sooner. */
u64 scan_end_time(const struct scan *scan, u64 number);

/* Is a scan putting a picture on lit glass? */
bool scan_visible(const struct device *dev);

/* Brings the TE pin up to date. */
void scan_update_te(struct device *dev);

/* The time of the next of @edges (RIG_EDGE_*) on the TE pin, or NEVER. */
u64 scan_next_te_edge(const struct device *dev, int edges);

#endif
