/* SPDX-License-Identifier: GPL-2.0 */
/*
 * All that differs between the kernels from 6.12 on. The HAVE_* names come from
 * compat/probes.c; macros and headers are tested for directly.
 */
#ifndef DBILCD_COMPAT_H
#define DBILCD_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/module.h>
#include <linux/slab.h>

#include <drm/drm_atomic.h>
#include <drm/drm_bridge.h>
#include <drm/drm_fbdev_shmem.h>
#include <drm/drm_panel.h>

#include "probed.h"

#ifndef HAVE_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

/* Where this exists, kthread_create_worker() no longer starts the thread. */
#ifndef kthread_run_worker
#define kthread_run_worker		kthread_create_worker
#endif

/* MODULE_IMPORT_NS() takes a bare name in some kernels, and a string in others. */
#define DBILCD_IMPORT_NS(name)		MODULE_INFO(import_ns, name)

/* The new name is also a function's, so only the old one can be a macro. */
#ifdef HAVE_ATOMIC_COMMIT_TYPE
#define drm_atomic_state		drm_atomic_commit
#define drm_atomic_state_alloc		drm_atomic_commit_alloc
#define drm_atomic_state_clear		drm_atomic_commit_clear
#define drm_atomic_state_put		drm_atomic_commit_put
#endif

struct drm_gem_object;

#ifdef HAVE_DEFIO_KEEPS_MAPPING
static inline void dbilcd_fbdev_return_pages(struct drm_gem_object *obj) { }
#else
void dbilcd_fbdev_return_pages(struct drm_gem_object *obj);
#endif

/* The two ways in to compat/fbdev.c. */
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

/* These two put a parameter or argument, and its comma, only where the kernel has it. */
#ifdef HAVE_FB_CREATE_INFO
#define DBILCD_FB_INFO(...)		__VA_ARGS__,
#else
#define DBILCD_FB_INFO(...)
#endif

#ifdef HAVE_BRIDGE_ATTACH_ENCODER
#define DBILCD_ATTACH_ENCODER(...)	__VA_ARGS__,
#else
#define DBILCD_ATTACH_ENCODER(...)
#endif

/* What a bridge's enable and disable hooks are given, and the commit that it stands for. */
#ifdef HAVE_BRIDGE_STATE_HOOKS
#define dbilcd_hook_state		drm_bridge_state
#define dbilcd_hook_commit(old)		((old)->base.state)
#else
#define dbilcd_hook_state		drm_atomic_state
#define dbilcd_hook_commit(old)		(old)
#endif

#ifdef HAVE_BRIDGE_CREATE_STATE
#define DBILCD_BRIDGE_FIRST_STATE	.atomic_create_state = drm_atomic_helper_bridge_create_state
#else
#define DBILCD_BRIDGE_FIRST_STATE	.atomic_reset = drm_atomic_helper_bridge_reset
#endif

/*
 * A bridge or panel from these lasts until it is put, even if its device is
 * unbound first. They return an error pointer on failure. A panel is at the
 * start of @size zeroed bytes.
 */
#ifdef HAVE_BRIDGE_ALLOC
static inline struct drm_bridge *dbilcd_bridge_alloc(struct device *dev,
						     const struct drm_bridge_funcs *funcs)
{
	struct drm_bridge *bridge = __devm_drm_bridge_alloc(dev, sizeof(*bridge), 0, funcs);

	return IS_ERR(bridge) ? bridge : drm_bridge_get(bridge);
}

#define dbilcd_bridge_put		drm_bridge_put
#else
static inline struct drm_bridge *dbilcd_bridge_alloc(struct device *dev,
						     const struct drm_bridge_funcs *funcs)
{
	struct drm_bridge *bridge = kzalloc(sizeof(*bridge), GFP_KERNEL);

	if (!bridge)
		return ERR_PTR(-ENOMEM);
	bridge->funcs = funcs;

	return bridge;
}

#define dbilcd_bridge_put		kfree
#endif

#ifdef HAVE_PANEL_ALLOC
static inline struct drm_panel *dbilcd_panel_alloc(struct device *dev, size_t size,
						   const struct drm_panel_funcs *funcs, int type)
{
	struct drm_panel *panel = __devm_drm_panel_alloc(dev, size, 0, funcs, type);

	return IS_ERR(panel) ? panel : drm_panel_get(panel);
}

#define dbilcd_panel_put		drm_panel_put
#else
static inline struct drm_panel *dbilcd_panel_alloc(struct device *dev, size_t size,
						   const struct drm_panel_funcs *funcs, int type)
{
	struct drm_panel *panel = kzalloc(size, GFP_KERNEL);

	if (!panel)
		return ERR_PTR(-ENOMEM);
	drm_panel_init(panel, dev, funcs, type);

	return panel;
}

#define dbilcd_panel_put		kfree
#endif

#endif
