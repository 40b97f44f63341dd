/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SELFTEST_EFFECTS_H
#define SELFTEST_EFFECTS_H

#include "picture.h"

/*
 * Whether the glass and the scan show just what @settings (see settings.h)
 * should make of @drawn, with every other control at its default.
 */
bool effects_shown(const struct panel *panel, const struct picture *drawn, const char *settings);

/* The colour outside a band: black, or the glass's own where the chip cannot choose. */
u32 default_background(const struct panel *panel);

/* Whether the chip scans at @hz, and sysfs reports it. */
bool scans_at(const struct panel *panel, int hz);

/* Whether the backlight is off, where it has a wire, and the chip asleep or without supply. */
bool is_switched_off(const struct panel *panel);

#endif
