/* SPDX-License-Identifier: GPL-2.0 */
/* The DRM driver, its commits, framebuffers and vblank. */
#ifndef DBILCD_COMPAT_DRM_H
#define DBILCD_COMPAT_DRM_H

#include <drm/drm_atomic.h>
#include <drm/drm_prime.h>
#include <drm/drm_vblank.h>

#include "probed.h"

/* The new name is also a function's, so only the old one can be a macro. */
#ifdef HAVE_ATOMIC_COMMIT_TYPE
#define drm_atomic_state		drm_atomic_commit
#define drm_atomic_state_alloc		drm_atomic_commit_alloc
#define drm_atomic_state_clear		drm_atomic_commit_clear
#define drm_atomic_state_put		drm_atomic_commit_put
#endif

/* For a &drm_driver, with their commas: the fields that later kernels do without. */
#ifdef HAVE_GEM_PRIME_MMAP
#define DBILCD_PRIME_FIELDS \
	.prime_handle_to_fd = drm_gem_prime_handle_to_fd, \
	.prime_fd_to_handle = drm_gem_prime_fd_to_handle, \
	.gem_prime_mmap = drm_gem_prime_mmap,
#else
#define DBILCD_PRIME_FIELDS
#endif

#ifdef HAVE_DRIVER_DATE
#define DBILCD_DATE_FIELD		.date = "0",
#else
#define DBILCD_DATE_FIELD
#endif

/* This puts a parameter or argument, and its comma, only where the kernel has it. */
#ifdef HAVE_FB_CREATE_INFO
#define DBILCD_FB_INFO(...)		__VA_ARGS__,
#else
#define DBILCD_FB_INFO(...)
#endif

#ifndef HAVE_CRTC_FOR_ENCODER
static inline struct drm_crtc *drm_atomic_get_new_crtc_for_encoder(struct drm_atomic_state *state,
								   struct drm_encoder *encoder)
{
	struct drm_connector *connector = drm_atomic_get_new_connector_for_encoder(state, encoder);

	return connector ? drm_atomic_get_new_connector_state(state, connector)->crtc : NULL;
}
#endif

#if DRM_OBJECT_MAX_PROPERTY < 32
/*
 * A connector with no room for a control gives up a property that no SPI panel uses.
 * non-desktop is true only on a second panel, which has few controls.
 */
static inline void dbilcd_attach_property(struct drm_mode_object *obj,
					  struct drm_property *property, u64 value)
{
	const struct drm_mode_config *config = &property->dev->mode_config;
	struct drm_object_properties *list = obj->properties;
	int i;

	for (i = list->count == DRM_OBJECT_MAX_PROPERTY ? list->count : 0; i--;) {
		if (list->properties[i] == config->tile_property ||
		    list->properties[i] == config->non_desktop_property ||
		    list->properties[i] == config->link_status_property ||
		    list->properties[i] == config->edid_property) {
			list->properties[i] = property;
			list->values[i] = value;
			return;
		}
	}

	drm_object_attach_property(obj, property, value);
}

#define drm_object_attach_property	dbilcd_attach_property
#endif

#ifndef HAVE_VBLANK_CONFIG
struct drm_vblank_crtc_config {
	int offdelay_ms;
};

void dbilcd_vblank_on_config(struct drm_crtc *crtc, const struct drm_vblank_crtc_config *config);
bool dbilcd_handle_vblank(struct drm_crtc *crtc);

#define drm_crtc_vblank_on_config	dbilcd_vblank_on_config
#else
#define dbilcd_handle_vblank		drm_crtc_handle_vblank
#endif

#endif
