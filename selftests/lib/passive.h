/* SPDX-License-Identifier: GPL-2.0 */
/* What passive-matrix glass must show, and the voltages on it. */
#ifndef SELFTEST_PASSIVE_H
#define SELFTEST_PASSIVE_H

#include "scene.h"

/* How @picture must look under @settings, as glass_read() gives it. The caller may free it. */
struct picture *passive_picture(const struct panel *panel, const struct picture *picture,
				const char *settings);
bool passive_shows(const struct panel *panel, const struct picture *picture, const char *settings);

/* Commits @settings, which must hold all that are in force, and checks the glass and its DC. */
bool passive_set(const struct scene *scene, const char *settings);

/* Whether an emulator's state lies within @slack of @wanted. */
bool passive_stat_near(const struct panel *panel, const char *key, long long wanted, int slack);

/* A pixel's line and column in millivolts, slot by slot, until the polarities repeat. */
struct waveform {
	int slots;
	struct {
		int line;
		int column;
	} slot[];
};

/* @x and @y are on the unrotated glass. */
struct waveform *passive_waveform(const struct panel *panel, int x, int y);

#endif
