/* SPDX-License-Identifier: GPL-2.0 */
/* The state of the scan engine, the glass and the tear detector. scan/ writes it. */
#ifndef EMU_SCAN_STATE_H
#define EMU_SCAN_STATE_H

#include "frame.h"
#include "spec.h"

struct scan {
	struct frame frame, next;
	struct line_map map, next_map;
	struct output output;
	u32 version;		/* of frame and output together */

	bool running;
	bool waiting;		/* for the DPI host's next frame */
	u64 start_ps;		/* of this frame */
	int tick, next_tick;	/* the last and the next event, in eighths of a line */
	u64 due;		/* the time of next_tick */
	int steps_done;
	u64 number, finished;	/* frames begun; the last one whose active lines are over */
	int still_frames;		/* frames begun since anything changed */
	int blank_frames;	/* still to come after waking */
	int interval_phase;
	u64 transient;		/* a scan that pictures pass over */

	bool columns_charged;	/* they hold a level that an amplifier gave them */
	int dark_driven_lines, column_discharges;	/* in the last finished scan */

	bool gamma_half_loaded;
	bool noise, ram_noise, disturbed;
	bool te;
};

struct recording {
	struct record {
		u64 time;
		u32 crc;
	} *entries;		/* NULL before "record start" */
	size_t count;		/* goes on counting past the limit */
};

struct glass_line {
	u8 levels[MAX_COLUMNS][3];
	u8 gamma[3][LEVELS];
};

/* One panel. */
struct glass {
	const struct panel_spec *spec;
	u32 backlight;		/* its duty cycle, up to RIG_PWM_FULL */

	struct glass_line *live;
	struct glass_line *whole;	/* at the end of the last scan */
	struct glass_line *retained;	/* what a line of ref-tft still shows while it is stale */

	/* What each live line was made from, to save making it again. */
	struct {
		int source;
		u32 row_version, scan_version;
		bool noise, dirty;
	} cache[MAX_ROWS];
	bool dirty;

	struct recording scans, updates;
	u32 crc;
	bool crc_valid;
};

struct tear {
	u32 update;				/* the running update's number */
	u32 (*writer)[MAX_COLUMNS];		/* the update that last wrote each pixel */
	u64 last_pixel;
	int window_step;
	bool window_above;
	bool in_window;				/* the window has had a pixel */
	bool resumed;				/* and then a pause */
	bool scrolled;				/* a change of the scroll start belongs to it */

	/* The earliest and the latest scan to be the first to show one of its changes. */
	u64 earliest, latest;
	u64 counted;				/* no scan up to this one is counted again */

	/* A change of the scroll start that has no update yet; scroll_scan is 0 if none. */
	u64 scroll_time, scroll_scan;
};

#endif
