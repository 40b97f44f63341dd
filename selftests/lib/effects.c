// SPDX-License-Identifier: GPL-2.0
/* What each control must do to the glass and to the scan. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "effects.h"
#include "emu.h"
#include "glass.h"
#include "passive.h"
#include "settings.h"

/* How far the rate may lie from the mode's, with and without a free porch to trim it. */
#define RATE_PERMILLE		3
#define FIXED_RATE_PERMILLE	35

static bool is_eight_colour(const struct setting *list)
{
	return !strcmp(setting_text(list, "color_mode") ?: "full", "eight");
}

u32 default_background(const struct panel *panel)
{
	return panel_has_control(panel, "partial_background") ? BLACK :
								panel_number(panel, "undriven");
}

static struct picture *expected_codes(const struct panel *panel, const struct picture *drawn,
				      const struct setting *list)
{
	int lines = setting_number(list, "partial_lines", 0);
	struct picture *full = picture_clone(drawn), *banded;

	if (!strcmp(setting_text(list, "gamma_lut") ?: "linear", "twisted"))
		picture_apply_lut(full, lut_twisted());
	if (is_eight_colour(list))
		for (int i = full->width * full->height; i--;)
			full->pixels[i] = (full->pixels[i] >> 7 & 0x010101) * 0xff;
	if (!lines)
		return full;

	banded = picture_plain(panel, setting_number(list, "partial_background",
						     default_background(panel)));
	picture_copy(banded, full,
		     scan_lines(panel, setting_number(list, "partial_start", 0), lines));
	picture_copy(banded, full, scan_lines(panel, setting_number(list, "partial2_start", 0),
					      setting_number(list, "partial2_lines", 0)));
	free(full);
	return banded;
}

/* Any bank but the nominal one must leave the codes alone and change how they look. */
static bool bank_shown(const struct panel *panel, const struct picture *codes)
{
	struct picture *seen = glass_read(panel, GLASS_EYE);
	int count = codes->width * codes->height, shaded = 0, lit = 0;

	for (int i = 0; i < count; i++) {
		shaded += !!((seen->pixels[i] ^ codes->pixels[i]) & 0x00fc00);
		lit += !!seen->pixels[i];
	}
	free(seen);
	return glass_matches(panel, GLASS_CODES, codes) &&
	       ((shaded && lit) || note("the gamma bank does not show"));
}

static bool picture_shown(const struct panel *panel, const struct picture *drawn,
			  const struct setting *list)
{
	struct picture *codes = expected_codes(panel, drawn, list);
	bool shown;

	if (setting_number(list, "gamma_bank", 0))
		shown = bank_shown(panel, codes);
	else
		shown = glass_shows(panel, codes);
	free(codes);
	return shown;
}

static bool rate_shown(const struct panel *panel, int hz, int permille)
{
	long long period = emu_stat(panel, "scan_period_ns");
	long long millihz = period ? 1000000000000 / period : 0;

	if (panel_fact(panel, "rate_assumed"))
		return is_near("refresh_millihz", atol(sysfs_read(panel, "refresh_millihz")),
			       hz * 1000, 1);
	/* Half a hertz, where the modes are named after a table's rates. */
	if (panel_fact(panel, "rates_rounded") && hz && permille <= 500 / hz)
		permille = 500 / hz + 1;

	return is_near("the scan rate in mHz", millihz, hz * 1000, permille) &&
	       is_near("refresh_millihz", atol(sysfs_read(panel, "refresh_millihz")), millihz, 1);
}

bool scans_at(const struct panel *panel, int hz)
{
	char *mode = sysfs_read(panel, "mode");

	if (strcmp(mode, format("%dx%d@%d", panel->width, panel->height, hz)))
		return note("sysfs gives the mode as %s at %d Hz", mode, hz);
	return rate_shown(panel, hz, RATE_PERMILLE);
}

bool is_switched_off(const struct panel *panel)
{
	if (panel_fact(panel, "backlight") && !emu_stat_is(panel, "backlight", 0))
		return false;
	if (panel_fact(panel, "power"))
		return emu_stat_is(panel, "powered", 0);
	if (!panel_fact(panel, "backlight"))
		return glass_shows(panel, picture_plain(panel, BLACK));
	return emu_stats_are(panel, "display_on=0 asleep=1");
}

static bool retrace_shown(const struct panel *panel, const struct setting *list)
{
	int front = setting_number(list, "retrace_front", 0);
	int back = setting_number(list, "retrace_back", 0);
	char *rate = strchr(sysfs_read(panel, "mode"), '@');

	return (!front || emu_stat_is(panel, "front_porch", front)) &&
	       (!back || emu_stat_is(panel, "back_porch", back)) &&
	       rate_shown(panel, rate ? atoi(rate + 1) : 0,
			  front && back ? FIXED_RATE_PERMILLE : RATE_PERMILLE);
}

/* The number of the next scan that drives the background, or 0 if none of 64 does. */
static long long next_background_scan(const struct panel *panel)
{
	long long period = emu_stat(panel, "scan_period_ns");
	long long driven = emu_stat(panel, "background_scans");

	for (int half_scans = 0; half_scans < 128; half_scans++) {
		usleep(period / 2000);
		if (emu_stat(panel, "background_scans") != driven)
			return emu_stat(panel, "scans");
	}
	return 0;
}

static bool interval_shown(const struct panel *panel, int interval)
{
	long long first = next_background_scan(panel);
	long long gap = next_background_scan(panel) - first;

	return gap == interval ||
	       note("the background is driven every %lld scans, not %d", gap, interval);
}

/* Whole lines cannot always spread over the interval, so a sweep may be shorter. */
static bool sweep_shown(const struct panel *panel, int dark_lines, int interval)
{
	int lines, each;

	emu_wait(panel, 2 * interval + 1);
	lines = dark_lines - emu_stat(panel, "last_guard_lines");
	each = (lines + interval - 1) / interval;
	return !lines || emu_stat_is(panel, "sweep_frames", (lines + each - 1) / each);
}

static bool background_shown(const struct panel *panel, const struct setting *list)
{
	int interval = setting_number(list, "partial_interval", 1);

	if (panel_has_control(panel, "partial_scan") &&
	    strcmp(setting_text(list, "partial_scan") ?: "rolling", "burst"))
		return sweep_shown(panel, panel->glass_height -
				   setting_number(list, "partial_lines", 0) -
				   setting_number(list, "partial2_lines", 0), interval);
	return interval_shown(panel, interval);
}

/* Grounded and floating columns look like driven ones on the glass, so ask the circuit. */
static bool drive_shown(const struct panel *panel, const char *drive)
{
	bool grounded = !strcmp(drive, "ground"), floating = !strcmp(drive, "float");
	long long discharges = emu_stat(panel, "last_column_discharges");
	long long driven = emu_stat(panel, "last_dark_driven_lines");
	/* These rest their amplifiers in a frame that writes no dark line. */
	bool may_rest = !strcmp(drive, "preload") || !strcmp(drive, "precharge");

	return (!!discharges == grounded && (may_rest || !driven == (grounded || floating))) ||
	       note("'%s' gives %lld driven dark lines, and %lld discharges of the columns", drive,
		    driven, discharges);
}

bool effects_shown(const struct panel *panel, const struct picture *drawn, const char *settings)
{
	struct setting *list = settings_parse(panel, settings);
	int lines = setting_number(list, "partial_lines", 0);
	const char *drive = setting_text(list, "partial_drive");
	bool background = lines &&
			  lines + setting_number(list, "partial2_lines", 0) < panel->glass_height;

	if (panel_has_control(panel, "contrast"))
		return passive_shows(panel, drawn, settings);

	/* The picture goes first: it waits for a scan, by when the chip has latched the rest. */
	if (picture_shown(panel, drawn, list) &&
	    retrace_shown(panel, list) &&
	    emu_stat_is(panel, "idle", is_eight_colour(list)) &&
	    ((lines && !background) || emu_stat_is(panel, "partial", background)) &&
	    (!background || background_shown(panel, list)) &&
	    (!background || !drive || drive_shown(panel, drive)))
		return true;
	return note("that was with the settings '%s'", settings);
}
