/* SPDX-License-Identifier: GPL-2.0 */
/* Bridges and panels. */
#ifndef DBILCD_COMPAT_BRIDGE_H
#define DBILCD_COMPAT_BRIDGE_H

#include <linux/slab.h>

#include <drm/drm_bridge.h>
#include <drm/drm_panel.h>

#include "drm.h"

/* This puts a parameter or argument, and its comma, only where the kernel has it. */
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
