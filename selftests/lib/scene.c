// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "emu.h"
#include "scene.h"
#include "settings.h"

struct scene scene_show(struct kms *kms, struct picture *picture)
{
	struct scene scene = { kms, picture, NULL };
	int ret;

	scene.buffer = buffer_new(scene.kms, DRM_FORMAT_XRGB8888, scene.picture);
	ret = kms_set_crtc(scene.kms, scene.buffer);
	if (ret)
		die("SetCrtc: %s", strerror(-ret));
	return scene;
}

struct scene scene_start(const struct panel *panel)
{
	/* The seed differs from test to test, so what the last one left in RAM cannot pass. */
	return scene_show(kms_open(panel), picture_noise(panel, getpid()));
}

bool scene_set(const struct scene *scene, const char *settings)
{
	if (!settings_taken(scene->kms, BY_ATOMIC, settings))
		return false;
	/* A flash, the entry, and a scan like those that follow. */
	emu_wait(scene->kms->panel, 3);
	return true;
}

bool scene_counts(const struct scene *scene, const char *settings, const char *counts)
{
	return scene_set(scene, settings) &&
	       (emu_stats_are(scene->kms->panel, counts) || note("that was after '%s'", settings));
}

void scene_redraw(struct scene *scene)
{
	const struct panel *panel = scene->kms->panel;
	u32 seed = scene->picture->pixels[1];
	int ret;

	free(scene->picture);
	scene->picture = picture_noise(panel, seed);
	buffer_draw(scene->buffer, scene->picture);
	ret = kms_dirty(scene->kms, scene->buffer, RECT(0, 0, panel->width, panel->height));
	if (ret)
		die("DirtyFB: %s", strerror(-ret));
}
