/* SPDX-License-Identifier: GPL-2.0 */
/* What the tests of power_save share. The guests set it to auto in the device tree. */
#ifndef POWER_H
#define POWER_H

#include "passive.h"
#include "record.h"
#include "test.h"

/* Saving has begun so long after the last animation. */
#define QUIET_MS	1800
#define ASYNC		(DRM_MODE_ATOMIC_NONBLOCK | DRM_MODE_PAGE_FLIP_EVENT)

static inline bool is_passive(const struct panel *panel)
{
	return panel_has_control(panel, "contrast");
}

/* Noise in some scan lines, and elsewhere what a dark area can show. */
static inline struct picture *face(const struct panel *panel, int first, int lines, bool eight,
				   u32 seed)
{
	bool on_white = is_passive(panel) && panel_number(panel, "invert");
	struct picture *picture = picture_plain(panel, on_white ? WHITE : BLACK);
	struct picture *noise = picture_noise(panel, seed);

	for (int i = 0; eight && i < panel->width * panel->height; i++)
		noise->pixels[i] = (noise->pixels[i] & 0x010101) * 0xff;
	picture_copy(picture, noise, scan_lines(panel, first, lines));
	free(noise);
	return picture;
}

static inline bool face_shown(const struct panel *panel, const struct picture *picture)
{
	return is_passive(panel) ? passive_shows(panel, picture, "") : glass_shows(panel, picture);
}

static inline u32 face_crc(const struct panel *panel, const struct picture *picture)
{
	return record_crc(panel, is_passive(panel) ? passive_picture(panel, picture, "") : picture);
}

/* Shows @picture by a blocking DirtyFB, and frees the one before. */
static inline void draw(struct scene *scene, struct picture *picture)
{
	free(scene->picture);
	scene->picture = picture;
	buffer_draw(scene->buffer, picture);
	if (kms_dirty(scene->kms, scene->buffer, RECT(0, 0, picture->width, picture->height)))
		die("DirtyFB has failed");
}

static inline bool power_is(const struct panel *panel, const char *state)
{
	char *status = file_read(debugfs_path(panel, "status"));

	return strstr(status, format("\npower %s", state)) ||
	       note("the power state is not '%s':\n%s", state, status);
}

static inline long long mode_period_ns(const struct kms *kms)
{
	return NSEC_PER_SEC / kms->mode->vrefresh;
}

/* Whether the chip scans as it would with power_save off. */
static inline bool saves_nothing(const struct kms *kms)
{
	const struct panel *panel = kms->panel;

	emu_wait(panel, 2);
	if (is_passive(panel))
		return emu_stat_is(panel, "pulsed_lines", panel->glass_height);
	return emu_stats_are(panel, "idle=0 partial=0") &&
	       is_near("the period", emu_stat(panel, "scan_period_ns"), mode_period_ns(kms), 35);
}

/* Whether it is in the state for a face of so many @lines. */
static inline bool saves(const struct panel *panel, int lines, bool eight)
{
	long long period = emu_stat(panel, "scan_period_ns");

	if (is_passive(panel))
		return emu_stat_is(panel, "pulsed_lines", lines);

	return emu_stat_is(panel, "idle", eight) &&
	       emu_stat_is(panel, "partial", lines < panel->glass_height) &&
	       (eight ? (period > 80 * NSEC_PER_MSEC && period <= 125 * NSEC_PER_MSEC) ||
			note("a frame takes %lld ns", period) :
			is_near("the period", period, 20 * NSEC_PER_MSEC, 30));
}

#endif
