/* SPDX-License-Identifier: GPL-2.0 */
/* The circuits of ref-tft, one to a file. They know settings, not registers. */
#ifndef EMU_TFT_H
#define EMU_TFT_H

#include "../device/device.h"

#define TFT_OVERLAYS	3
#define TFT_SWITCHES	6
#define TFT_TAPS	9	/* of a gamma table */

enum tft_entry { ENTRY_DIRECT, ENTRY_FLASH, ENTRY_NONE };
enum tft_drive { DRIVE_SOURCE, DRIVE_PRELOAD, DRIVE_PRECHARGE,
		 DRIVE_EQUALIZE, DRIVE_GROUND, DRIVE_FLOAT };
enum tft_retrace_level { RETRACE_HOLD, RETRACE_BLACK, RETRACE_WHITE };
enum tft_order { ORDER_FIXED, ORDER_ALTERNATE, ORDER_AUTO };

/* What a frame does with a line. */
enum tft_role { ROLE_LIT, ROLE_GUARD, ROLE_BACKGROUND, ROLE_SKIPPED };

struct tft_band {
	int start, lines;
};

/* Settings hold only ints, so that memcmp() can compare two. */
struct tft_panel {
	int first_row, lines, first_column, columns;
	int on;
	/* One band covers a whole picture, and a panel that is off has none. */
	struct tft_band band[2];
	int rolling, guard, entry, drive;
	int count;	/* lines a frame if rolling, else frames a burst; 0 for never */
	int color;
};

struct tft_overlay {
	int panel, first_row, rows, first_line;		/* rows is 0 if hidden */
};

struct tft_settings {
	struct tft_panel panel[MAX_PANELS];
	struct tft_overlay overlay[TFT_OVERLAYS];
	int middle;
	int retrace_level, retrace_mask, by_hsync;
	int order, half;
	int fast_skip, clock_shift;
};

/* A step of the scan: a panel's line, or with @y -1 the porch before that panel. */
struct tft_step {
	short panel, y;
};

/* What is counted in each scan. From ACTIVE_CLOCKS on they are the controller's. */
enum tft_activity {
	WRITTEN_LINES, BACKGROUND_LINES, GUARD_LINES, COLUMN_LOADS, BACKGROUND_LOADS,
	SWITCH_EDGES, SWITCH0_EDGES, DARK_SWITCH_EDGES = SWITCH0_EDGES + TFT_SWITCHES,
	AMP_LINES, DARK_DRIVEN_LINES, COLUMN_DISCHARGES,
	POLARITY_FLIPS, POLARITY_REPEATS, FLASH_SCANS,
	STALE_LINES, LEAKING_LINES, CROSSTALK_LINES, STRIPE_LINES, DC_LINES,
	UNSETTLED_LINES, SKEWED_LINES,
	ACTIVE_CLOCKS, RETRACE_OUTPUTS, RETRACE_FLIPS, COLLISIONS, LADDER_SWITCHES,
	ACTIVITIES
};

/* One scan of one panel. The controller's values are kept with panel 0. */
struct tft_counts {
	u64 count[ACTIVITIES];
	int amps_lit, amps_dark, like_neighbours, dc_imbalance;
	int ladder_taps, retrace_m, retrace_level, retrace_by_hsync, stripe_drift;
};

struct tft_sweep {
	struct tft_panel panel;	/* the settings that it began with */
	u32 color;		/* on the glass */
	int position;		/* among the background lines */
	int frames, length;	/* of this sweep so far; of the last whole one */
	bool polarity;		/* of the background's even lines */
	bool over;		/* the last frame ended a sweep or was an entry */
	bool flash;
	int padding;		/* lines that this frame is short of k */
	u8 role[MAX_ROWS];
};

struct tft_columns {
	u32 closed;		/* a bit for each switch */
	enum { LATCH_OTHER, LATCH_PICTURE, LATCH_BACKGROUND } latch;
	int latch_key;		/* the RAM row of the picture, or the panel of the background */
	int skewed;		/* the channel whose switch stayed closed, plus 1; or 0 */
	bool polarity;
	bool charged;		/* they hold a level that an amplifier gave them */
};

struct tft_retrace {
	bool follows_scan;
	int front;		/* porch of the frame before */
	int measured;		/* M, from the retrace before */
	bool collided;		/* and no line has been written since */
};

struct tft_gamma {
	u8 table[2][TFT_TAPS];
	u8 shades[LEVELS];
	u8 loaded;		/* a bit for each table of the pair being loaded */
	bool half_loaded;
};

struct tft_ladder {
	struct tft_gamma set[MAX_PANELS];
	int panel, lines;	/* whose set it has, and for how long */
};

/* What is wrong with a line at the end of a scan. */
struct tft_defects {
	u64 leaked;		/* time for which it has been fading */
	bool stale, dc;
	signed char band_side;	/* -1 or 1 towards a band that leaks into it */
	u8 crosstalk, stripe, skewed, collided;
};

/* The liquid crystal of one gate's line. */
struct tft_line {
	u32 holds;		/* a colour, or HOLDS_PICTURE */
	u64 written;		/* when; 0 if not since the scan began */
	bool polarity;
	int age;		/* scans since then */
	int held;		/* scans since the polarity changed */
	int holds_before[2];	/* the ages at the last two writes, signed by polarity */
	struct tft_defects defects;
};

#define HOLDS_PICTURE	BIT(24)

struct tft {
	struct tft_settings now, next;
	int revision;
	struct deferred deferred;
	char conflict[128];	/* what is wrong with the next settings */

	/* Lost when the scan stops */
	struct {
		struct tft_step step[MAX_STEPS];
		struct tft_sweep sweep[MAX_PANELS];
		struct tft_columns columns;
		struct tft_retrace retrace;
		struct tft_line line[MAX_ROWS];
		struct tft_defects seen[MAX_ROWS];	/* in the last whole scan */
		bool polarity;				/* of the bands' even lines */
		int blink;				/* half seconds */
	} run;
	struct tft_ladder ladder;

	struct tft_counts counts[MAX_PANELS], last[MAX_PANELS];
	struct {
		u64 count[ACTIVITIES];
		int first_gate, last_gate;
	} total[MAX_PANELS];
};

extern const struct circuits tft_circuits;

/* panels.c */
int tft_configure(struct device *dev, const struct tft_settings *settings);

/* partial.c */
bool partial_in_band(const struct tft_panel *panel, int y);
bool partial_follow(struct tft_sweep *sweep, const struct tft_panel *panel, u32 color,
		    bool polarity);
void partial_plan(struct tft_sweep *sweep, bool entering);
int partial_clocks(const struct tft_sweep *sweep, bool fast_skip);

/* columns.c */
void columns_drive(struct device *dev, int panel, int y, enum tft_role role);

/* mux.c */
void mux_distribute(struct device *dev, int panel);
void mux_open(struct device *dev, int panel);

/* retrace.c */
void retrace_run(struct device *dev);

/* overlay.c */
void overlay_blend(const struct device *dev, int panel, int y, u32 *pixels);
u32 overlay_version(const struct device *dev, int panel, int y);

/* ladder.c */
void ladder_load(struct device *dev, int panel, bool negative, const u8 *table);
void ladder_preset(u8 *table, int curve);
void ladder_select(struct device *dev, int panel);
void ladder_wait(struct device *dev, int lines);
bool ladder_settled(const struct tft_ladder *ladder);
void ladder_shades(const struct tft_ladder *ladder, u8 *shades);

/* crystal.c */
void crystal_write(struct device *dev, int panel, int y, u32 content, bool polarity, u64 time);
void crystal_skip(struct device *dev, int panel, int y, u32 color, struct glass *g);
void crystal_drift(struct device *dev, bool polarity, int lines);
void crystal_end_scan(struct device *dev, int panel, u64 time);
void crystal_distort(const struct device *dev, const struct glass *g, u8 *picture);

/* counters.c */
void tft_sum_counts(struct device *dev);
void tft_stats(const struct device *dev, int panel, struct stats *stats);
void tft_clear(struct device *dev);

#endif
