/* SPDX-License-Identifier: GPL-2.0 */
/* Setting up the fbdev, and the ways in to fbdev.c. */
#ifndef DBILCD_COMPAT_FBDEV_H
#define DBILCD_COMPAT_FBDEV_H

#include <drm/drm_fbdev_shmem.h>

#include "probed.h"

struct drm_clip_rect;
struct drm_device;
struct drm_fb_helper;
struct drm_gem_object;

bool dbilcd_fbdev_move_damage(struct drm_fb_helper *helper, struct drm_clip_rect *to,
			      struct drm_clip_rect *from);

#ifdef HAVE_FB_HELPER_INFO
#define dbilcd_fb_info(helper)		((helper)->info)
#else
#define dbilcd_fb_info(helper)		((helper)->fbdev)
#endif

/* The generic fbdev maps a copy of the buffer. */
#if defined(HAVE_DEFIO_KEEPS_MAPPING) || defined(DBILCD_FBDEV_GENERIC)
static inline void dbilcd_fbdev_return_pages(struct drm_gem_object *obj) { }
#else
#define DBILCD_FBDEV_TAKES_PAGES
void dbilcd_fbdev_return_pages(struct drm_gem_object *obj);
#endif

#if defined(CONFIG_DRM_FBDEV_EMULATION) && defined(DRM_FBDEV_SHMEM_DRIVER_OPS)
#define DBILCD_HAS_FBDEV_PROBE
#undef DRM_FBDEV_SHMEM_DRIVER_OPS
#define DRM_FBDEV_SHMEM_DRIVER_OPS	.fbdev_probe = dbilcd_fbdev_probe
int dbilcd_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes);
#endif

#if defined(CONFIG_DRM_FBDEV_EMULATION) && !defined(DBILCD_HAS_FBDEV_PROBE)
void dbilcd_fbdev_intercept(struct drm_device *drm);
#else
static inline void dbilcd_fbdev_intercept(struct drm_device *drm) { }
#endif

#ifndef DRM_FBDEV_SHMEM_DRIVER_OPS
#define DRM_FBDEV_SHMEM_DRIVER_OPS	.master_set = NULL
#define drm_client_setup_with_color_mode drm_fbdev_shmem_setup
#elif __has_include("drm/clients/drm_client_setup.h")
#include <drm/clients/drm_client_setup.h>
#else
#include <drm/drm_client_setup.h>
#endif

#endif
