/* SPDX-License-Identifier: GPL-2.0 */
/* The scan engine: turns RAM and settings into lines on the glass, in time. */
#ifndef EMU_SCAN_H
#define EMU_SCAN_H

#include "util.h"

#define MAX_COLUMNS	640
#define MAX_ROWS	480
#define MAX_STEPS	(MAX_ROWS + 8)	/* with a porch between two panels */
#define LEVELS		64
#define WHITE		(LEVELS - 1)

/* The length of a line, in the unit of &frame.active_clocks. */
#define LINE_CLOCKS	120

struct device;
struct glass;
struct spec;
struct stats;

/*
 * Settings that wait for the next vertical sync. A frame is the back porch,
 * the active lines and the front porch. Every member is an int, so that
 * memcmp() can compare two.
 */
struct frame {
	int awake, display_on, idle;
	int invert;		/* on chips that latch it; see also &look.invert */
	int line_ps, back, active, front;
	int extra;		/* lines that the chip adds to the front porch */
	int first_gate, gates, reverse_gates, interlace, bottom_up;
	int partial, partial_first, partial_last, interval;
	int scroll_top, scroll_lines, scroll_start;
	int images_only;	/* no band: the images below are all that is lit */
	struct {
		int step, row, lines;
	} image[2];
	int te_line;
	int te_every;		/* if not 0: a pulse at te_line, even 0, once in so many frames */
	int external;		/* the DPI host starts each frame */
	int active_clocks;	/* if not 0, the active lines share this time evenly */
	int revision;		/* of the settings that the chip's circuits keep */
};

/* What the columns are connected to outside the partial band. */
enum blank_drive { BLANK_AMPLIFIER, BLANK_GROUND, BLANK_FLOAT };

/* Settings that act from the next line on. */
struct look {
	bool invert, bgr, mirror;
	u8 blank_level;		/* outside the partial band */
	u8 blank_drive;		/* an &enum blank_drive */
	bool blank_between;	/* @blank_drive only in frames that skip the dark lines */
	u8 off_level;		/* with the display off */
	bool te_on, te_each_line;
	u8 gamma[3][LEVELS];	/* from a level to 8 bits of red, green and blue */
};

/* What a frame does at each step, that is, in each of its active lines. */
struct line_map {
	struct {
		short row;	/* in RAM */
		short y;	/* on the glass, or -1 */
		u8 glass;	/* which one */
		bool in_band;
	} step[MAX_STEPS];
	struct {
		short step;
		bool visible;
	} row[MAX_ROWS];
	int band_lines;
};

/**
 * struct circuits - a chip's own model of what happens in a scan
 * @lay_out: completes the next frame's settings, and maps its lines
 * @begin_frame: the settings have been latched; may set the frame's active_clocks
 * @drive: runs one step
 * @end_scan: the last step is over
 * @stop: the scan has stopped
 * @distort: adds the analog faults to a picture of the last whole scan; may be NULL
 * @stats: adds its counters for a panel
 * @clear: zeroes them
 */
struct circuits {
	void (*lay_out)(struct device *dev, struct frame *frame, struct line_map *map);
	void (*begin_frame)(struct device *dev, u64 time);
	void (*drive)(struct device *dev, int step, u64 time);
	void (*end_scan)(struct device *dev, u64 time);
	void (*stop)(struct device *dev);
	void (*distort)(const struct device *dev, const struct glass *g, u8 *picture);
	void (*stats)(const struct device *dev, int panel, struct stats *stats);
	void (*clear)(struct device *dev);
};

struct scan {
	struct frame frame, next;
	struct line_map map, next_map;
	struct look look;
	u32 version;		/* of frame and look together */

	bool running;
	bool waiting;		/* for the DPI host's next frame */
	u64 start_ps;		/* of this frame */
	int tick, next_tick;	/* the last and the next event, in eighths of a line */
	u64 due;		/* the time of next_tick */
	int steps_done;
	u64 number, finished;	/* frames begun; the last one whose active lines are over */
	int quiet;		/* frames begun since anything changed */
	int blank_frames;	/* still to come after waking */
	int interval_phase;
	u64 transient;		/* a scan that pictures pass over */

	bool columns_charged;	/* they hold a level that an amplifier gave them */
	int dark_driven_lines, column_discharges;	/* in the last finished scan */

	bool gamma_half_loaded;
	bool noise, ram_noise, disturbed;
	bool te;
};

/* Maps the lines of a chip that has no &struct circuits. */
void scan_build_map(const struct spec *spec, const struct frame *frame, struct line_map *map);

/* Takes the controller's new settings. */
void scan_configure(struct device *dev, const struct frame *frame, const struct look *look);

/* Something that lines are made from has changed. */
void scan_changed(struct scan *scan);

/* Ends the DPI host's last frame, if the guest's timer is a little ahead of it. */
void scan_catch_up(struct device *dev);

/* The DPI host starts a frame's first line now. */
void scan_sync(struct device *dev);

/* Stops at once, as on a reset or a loss of power. */
void scan_stop(struct device *dev);

/* Runs every event up to and including @time. */
void scan_advance(struct device *dev, u64 time);

/* The line being scanned, counted from the start of the back porch. */
int scan_line(const struct scan *scan);

/* The length of a whole frame, porches included. */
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
