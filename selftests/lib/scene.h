/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SELFTEST_SCENE_H
#define SELFTEST_SCENE_H

#include "kms.h"

/* Where most tests start: a DRM master that shows noise, so that any stray pixel tells. */
struct scene {
	struct kms *kms;
	struct picture *picture;
	struct buffer *buffer;
};

struct scene scene_start(const struct panel *panel);
/* Draws other noise, and tells the driver with a blocking DirtyFB. */
void scene_redraw(struct scene *scene);

#endif
