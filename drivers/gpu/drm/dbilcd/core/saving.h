/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_SAVING_H
#define DBILCD_SAVING_H

#include "activity.h"
#include "config.h"

/* The first frame after a pause is due on the glass in 150 ms. The rest is for the commit. */
#define DBILCD_WAKE_NS		146000000U

/**
 * struct dbilcd_usage - what a picture needs of the chip
 * @lit: the lines from the first to the last that a dark area could not stand in for; may be empty
 * @shades: it has more than the eight colours of idle mode
 */
struct dbilcd_usage {
	struct dbilcd_span lit;
	bool shades;
};

/**
 * struct dbilcd_saving_panel - one lit panel of a controller
 * @glass: how it is built
 * @user: its configuration, with the timing as it is programmed while nothing is saved
 * @usage: its picture
 * @cfg: gets the configuration to program
 */
struct dbilcd_saving_panel {
	const struct dbilcd_glass *glass;
	const struct dbilcd_config *user;
	struct dbilcd_usage usage;
	struct dbilcd_config *cfg;
};

/**
 * struct dbilcd_saving_link - how quickly a controller can be given a new picture
 * @period_scale_ppm: how long it takes for a million of the datasheet's clocks; 0 if not known
 * @write_ns: the time for a full frame
 * @followed: its scan can be followed
 */
struct dbilcd_saving_link {
	u32 period_scale_ppm;
	u32 write_ns;
	bool followed;
};

/* How long a frame may take by an oscillator that cannot be measured. */
static inline u32 dbilcd_saving_blind_ns(u32 period_ns)
{
	return period_ns + period_ns / 16;
}

/* A dark area on passive glass is undriven, which is white if the glass is inverted. */
static inline bool dbilcd_saving_dark_is_white(const struct dbilcd_glass *glass)
{
	return glass->threshold_uv && glass->invert;
}

bool dbilcd_usage_covers(const struct dbilcd_usage *usage, const struct dbilcd_usage *other);
struct dbilcd_usage dbilcd_usage_merge(struct dbilcd_usage a, struct dbilcd_usage b);
struct dbilcd_usage dbilcd_usage_settle(struct dbilcd_usage held, struct dbilcd_usage needed);
bool dbilcd_saving_wants_band(const struct dbilcd_glass *glass, const struct dbilcd_config *user);
void dbilcd_saving_plan(const struct dbilcd_saving_panel *panels, unsigned int count,
			enum dbilcd_saving_level level, const struct dbilcd_saving_link *link);

#endif
