// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "scene.h"

struct scene scene_start(const struct panel *panel)
{
	/* The seed differs from test to test, so what the last one left in RAM cannot pass. */
	struct scene scene = { kms_open(panel), picture_noise(panel, getpid()), NULL };
	int ret;

	scene.buffer = buffer_new(scene.kms, DRM_FORMAT_XRGB8888, scene.picture);
	ret = kms_set_crtc(scene.kms, scene.buffer);
	if (ret)
		die("SetCrtc: %s", strerror(-ret));
	return scene;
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
