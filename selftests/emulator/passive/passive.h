/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Passive-matrix glass and its drivers. A chip says what is scanned and at
 * which voltages. The waveforms follow from that, and each pixel's shade from
 * its RMS voltage. Voltages are counted from Vc, where lines rest.
 */
#ifndef EMU_PASSIVE_H
#define EMU_PASSIVE_H

#include "../device/device.h"

#define MAX_DUTY	240
#define MAX_SLOTS	(MAX_DUTY / 6 * 8)

/* No RAM row, or no place in the scan. */
#define DARK_LINE	(-1)

/**
 * struct drive - how a matrix is multiplexed
 * @duty: the places in the scan
 * @group: how many are selected at once
 * @line_uv: the select voltage
 * @column_uv: the columns' peak
 * @flip_frames: the polarity reverses at the start of each frame
 * @flip_slots: and, if this is not 0, after so many slots, counted on across frames
 */
struct drive {
	int duty, group;
	int line_uv, column_uv;
	int flip_frames, flip_slots;
};

/* One frame at positive polarity. A line's steps are its select voltage, a column's peak / h. */
struct wave {
	signed char step[MAX_SLOTS];
};

/* One panel's settings. There is no padding, so that memcmp() can compare two. */
struct passive_panel {
	struct drive drive;
	int driven, floating;
	int swapped;			/* the lit columns are scanned */
	int inverted, all_on, greys;
	int segments;			/* column electrodes in a pixel: 1, or 3 for colour */
	int first_column, lit_columns;	/* in RAM */
	int electrodes;			/* lines and columns */
	int data_clocks, driver_chips;
	int vlcd_uv, bias;
	short scanned_row[MAX_DUTY];	/* the RAM row at each place in the scan */
	short place[MAX_DUTY];		/* of each line of the glass */
};

/* What one scan did to a panel. */
struct passive_scan {
	struct span {
		int low, high;
	} on, off, dark;		/* RMS, in microvolts */
	int dc_uv;
	int pulsed_lines, column_edges;
	u32 column_steps;		/* a bit for each step that a column took */
	bool noise;
};

struct passive {
	struct passive_panel next[MAX_PANELS], now[MAX_PANELS];
	struct passive_scan running[MAX_PANELS], last[MAX_PANELS];
	struct passive_peaks {
		int line_uv, column_uv, vlcd_uv, rms_uv;
	} highest[MAX_PANELS];
	bool at_fault[MAX_PANELS];	/* the violation has been counted */
	int revision;
	u32 scan_version, ram_version;	/* that the glass was made from */
	u32 picture;
};

extern const struct circuits passive_circuits;

/* waves.c */
int wave_group_slots(const struct drive *d);
int wave_slots(const struct drive *d);
void wave_line(const struct drive *d, int place, struct wave *line);
void wave_column(const struct drive *d, const bool *on, struct wave *column);
int wave_polarity(const struct drive *d, int frame, int slot);
int wave_period(const struct drive *d);
int wave_product(const struct wave *a, const struct wave *b, int first, int count);
int wave_rms_of_sums(const struct drive *d, int line, int column, int both);
int wave_rms(const struct drive *d, const struct wave *line, const struct wave *column);
int wave_highest_rms(const struct drive *d);

/* matrix.c */
double matrix_brightness(int rms_uv, int threshold_uv);
void matrix_show(struct device *dev, int panel, struct passive_scan *scan);
void matrix_probe(const struct device *dev, int panel, int x, int y, FILE *out);

/* circuits.c */
void passive_blank(struct passive_panel *p);
void passive_configure(struct device *dev, const struct passive_panel *panels, int lines,
		       int line_ps, struct frame *frame, struct output *output);
void passive_report(struct device *dev, int panel, const char *why);

#endif
