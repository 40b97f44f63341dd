// SPDX-License-Identifier: GPL-2.0
/* Finding room for the overlay planes in the chip's RAM, as part of the atomic check. */

#include <drm/drm_atomic.h>
#include <drm/drm_print.h>

#include "frame/ram.h"
#include "kms.h"

static struct dbilcd_span dbilcd_overlay_run(struct drm_plane_state *state)
{
	return dbilcd_overlay_rows(&to_dbilcd_plane(state)->layer);
}

/* Flips and moves leave the RAM alone, and so need no lock of the other panel's. */
static bool dbilcd_overlays_changed(struct drm_atomic_state *state)
{
	struct drm_crtc_state *old_crtc, *new_crtc;
	struct drm_plane_state *old, *new;
	struct drm_plane *plane;
	struct drm_crtc *crtc;
	int i;

	for_each_oldnew_crtc_in_state(state, crtc, old_crtc, new_crtc, i)
		if (new_crtc->enable && !old_crtc->enable)
			return true;

	for_each_oldnew_plane_in_state(state, plane, old, new, i)
		if (dbilcd_plane_layer(plane) && to_dbilcd_plane(new)->shown &&
		    (!to_dbilcd_plane(old)->shown ||
		     dbilcd_overlay_run(new).end != dbilcd_overlay_run(old).end))
			return true;

	return false;
}

/* A blanked panel keeps its RAM, since DRM does not let waking it fail. */
static int dbilcd_ram_panels(struct dbilcd_device *device, struct drm_atomic_state *state,
			     struct dbilcd_ram *ram)
{
	struct drm_crtc *crtc;
	int ret;

	drm_for_each_crtc(crtc, &device->drm) {
		ret = drm_modeset_lock(&crtc->mutex, state->acquire_ctx);
		if (ret)
			return ret;

		if ((drm_atomic_get_new_crtc_state(state, crtc) ?: crtc->state)->enable)
			dbilcd_ram_use(ram, dbilcd_panel_rows(dbilcd_crtc_display(crtc)->glass));
	}

	return 0;
}

/* Finds rows for the overlays in the commit, round the others and with @spare the hidden ones. */
static bool dbilcd_overlays_allot(struct dbilcd_device *device, struct drm_atomic_state *state,
				  struct dbilcd_ram ram, bool spare)
{
	struct dbilcd_plane_state *movable[DBILCD_MAX_OVERLAYS];
	struct dbilcd_span runs[DBILCD_MAX_OVERLAYS];
	unsigned int i, count = 0;

	for (i = 0; i < DBILCD_MAX_OVERLAYS; i++) {
		struct drm_plane *plane = &device->overlays[i]->base;
		struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
		struct dbilcd_plane_state *now = to_dbilcd_plane(new ?: plane->state);

		if (now->shown && new) {
			movable[count] = now;
			runs[count++] = dbilcd_overlay_rows(&now->layer);
		} else if (now->shown || (spare && now->layer.canvas)) {
			dbilcd_ram_use(&ram, dbilcd_overlay_rows(&now->layer));
		}
	}

	if (!dbilcd_ram_allot(&ram, runs, count))
		return false;

	for (i = 0; i < count; i++)
		movable[i]->layer.ram_row = runs[i].start;

	return true;
}

/* Overlays that are in a panel's way, or with @all every one that this commit may touch. */
static int dbilcd_overlays_add(struct dbilcd_device *device, struct drm_atomic_state *state,
			       const struct dbilcd_ram *panels, bool all)
{
	unsigned int i;
	int ret;

	for (i = 0; i < DBILCD_MAX_OVERLAYS; i++) {
		struct drm_plane *plane = &device->overlays[i]->base;

		ret = drm_modeset_lock(&plane->mutex, state->acquire_ctx);
		if (ret)
			return ret;

		if (!to_dbilcd_plane(plane->state)->shown ||
		    (!all && dbilcd_ram_is_free(panels, dbilcd_overlay_run(plane->state))))
			continue;

		if (state->allow_modeset ||
		    drm_atomic_get_new_crtc_state(state, plane->state->crtc))
			ret = PTR_ERR_OR_ZERO(drm_atomic_get_plane_state(state, plane));
		if (ret)
			return ret;
	}

	return 0;
}

/**
 * dbilcd_overlays_check() - allot chip RAM to the overlays, moving as few as will do
 * @device: the DRM device of a chip that has them
 * @state: a commit whose planes have been checked
 *
 * Return: 0, -EINVAL if they do not fit, or another negative errno.
 */
int dbilcd_overlays_check(struct dbilcd_device *device, struct drm_atomic_state *state)
{
	struct dbilcd_ram ram = { .rows = device->kms->displays[0].glass->ram_rows };
	int ret;

	if (!dbilcd_overlays_changed(state))
		return 0;

	ret = dbilcd_ram_panels(device, state, &ram) ?:
	      dbilcd_overlays_add(device, state, &ram, false);
	if (ret || dbilcd_overlays_allot(device, state, ram, true) ||
	    dbilcd_overlays_allot(device, state, ram, false))
		return ret;

	ret = dbilcd_overlays_add(device, state, &ram, true);
	if (ret || dbilcd_overlays_allot(device, state, ram, false))
		return ret;

	drm_dbg_kms(&device->drm, "the overlays do not fit beside the panels in %u rows of RAM\n",
		    ram.rows);

	return -EINVAL;
}
