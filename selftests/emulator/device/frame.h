/* SPDX-License-Identifier: GPL-2.0 */
/* The settings that a chip hands the scan engine. */
#ifndef EMU_FRAME_H
#define EMU_FRAME_H

#include "../base/sizes.h"
#include "../base/util.h"

/* The length of a line, in the unit of &frame.active_clocks. */
#define LINE_CLOCKS	120

/*
 * Settings that wait for the next vertical sync. A frame is the back porch,
 * the active lines and the front porch. Every member is an int, so that
 * memcmp() can compare two.
 */
struct frame {
	int awake, display_on, idle;
	int invert;		/* on chips that latch it; see also &output.invert */
	int line_ps, back, active, front;
	int extra;		/* lines that the chip adds to the front porch */
	int first_gate, gates, reverse_gates, interlace, bottom_up;
	int partial, partial_first, partial_last, interval;
	int scroll_top, scroll_lines, scroll_start;
	int images_only;	/* no band: the images below are all that is lit */
	struct {
		int on, step, row, lines;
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
struct output {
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

#endif
