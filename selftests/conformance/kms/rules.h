/* SPDX-License-Identifier: GPL-2.0 */
/* What the checks of the KMS rules share. They know nothing of any one driver. */
#ifndef CONFORMANCE_RULES_H
#define CONFORMANCE_RULES_H

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "test.h"

#define WITH_EVENT	(DRM_MODE_ATOMIC_NONBLOCK | DRM_MODE_PAGE_FLIP_EVENT)

static inline bool is_readable(int fd, int timeout_ms)
{
	return poll(&(struct pollfd){ .fd = fd, .events = POLLIN }, 1, timeout_ms) == 1;
}

static inline bool next_event(const struct kms *kms, struct drm_event_vblank *event)
{
	return (is_readable(kms->fd, 1000) &&
		read(kms->fd, event, sizeof(*event)) == sizeof(*event)) ||
	       note("no event within a second");
}

/* Other noise, in a buffer that is not yet shown. */
static inline struct scene next_scene(const struct scene *scene)
{
	struct picture *picture = picture_noise(scene->kms->panel, scene->picture->pixels[1]);

	return (struct scene){ scene->kms, picture,
			       buffer_new(scene->kms, DRM_FORMAT_XRGB8888, picture) };
}

static inline int page_flip(const struct scene *scene)
{
	return drmModePageFlip(scene->kms->fd, scene->kms->crtc, scene->buffer->fb,
			       DRM_MODE_PAGE_FLIP_EVENT, NULL);
}

static inline int commit_one(const struct kms *kms, u32 object, const char *name, u64 value,
			     u32 flags)
{
	drmModeAtomicReq *request = drmModeAtomicAlloc();

	kms_add(kms, request, object, name, value);
	return kms_submit(kms, request, flags);
}

static inline u64 value_of(const struct kms *kms, u32 object, const char *name)
{
	u64 value = 0;

	if (!kms_property(kms, object, name, &value))
		die("object %u has no property %s", object, name);
	return value;
}

static inline bool is_dark(const struct panel *panel)
{
	return glass_shows_soon(panel, picture_plain(panel, BLACK));
}

#endif
