/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SELFTEST_GLASS_H
#define SELFTEST_GLASS_H

#include "picture.h"

enum glass_view {
	GLASS_CODES,	/* the levels that drive the glass, before gamma and backlight */
	GLASS_EYE,	/* what a person sees */
};

/* Where the picture's pixel x, y lies on the glass, counted in pixels. */
int glass_offset(const struct panel *panel, int x, int y);

/* The next whole scan, turned back by the panel's rotation. The caller may free it. */
struct picture *glass_read(const struct panel *panel, enum glass_view view);

/*
 * Compares the bits that the panel's wire format carries. A mismatch is
 * described, and saved as a snapshot beside the guest's logs.
 */
bool glass_matches(const struct panel *panel, enum glass_view view, const struct picture *wanted);

/* What a person sees is @wanted: right codes, nominal gamma, backlight on. */
bool glass_shows(const struct panel *panel, const struct picture *wanted);
/* The same within a second, for updates that nobody waits for. */
bool glass_shows_soon(const struct panel *panel, const struct picture *wanted);
/* As glass_shows(), in all six bits of each channel. */
bool glass_shows_exactly(const struct panel *panel, const struct picture *wanted);

/* Rows of a still picture that look other than their codes say: an analogue fault, or gamma. */
int glass_flawed_lines(const struct panel *panel);
/* The levels that a person sees at one pixel, each from 0 to 63, as 0xRRGGBB. */
u32 glass_pixel(const struct panel *panel, int x, int y);

#endif
