/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SELFTEST_SCENE_H
#define SELFTEST_SCENE_H

#include "kms.h"

/**
 * struct scene - where most tests start: a DRM master that shows a picture
 * @kms: the client
 * @picture: what it has drawn
 * @buffer: the same in XRGB8888, on the primary plane
 */
struct scene {
	struct kms *kms;
	struct picture *picture;
	struct buffer *buffer;
};

/* With noise, so that any stray pixel tells. */
struct scene scene_start(const struct panel *panel);
struct scene scene_show(struct kms *kms, struct picture *picture);
/* Commits settings (see settings.h), and waits until the scans have settled. */
bool scene_set(const struct scene *scene, const char *settings);
/* The same, and whether the emulator then has these @counts, as for emu_stats_are(). */
bool scene_counts(const struct scene *scene, const char *settings, const char *counts);
/* Draws other noise, and tells the driver with a blocking DirtyFB. */
void scene_redraw(struct scene *scene);

#endif
