// SPDX-License-Identifier: GPL-2.0
/* The order of a commit, and commits that the driver makes by itself. */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>

#include "flush/flush.h"
#include "kms.h"

static int dbilcd_atomic_check(struct drm_device *drm, struct drm_atomic_state *state)
{
	struct drm_crtc_state *crtc_state;
	struct drm_crtc *crtc;
	int i, ret;

	ret = drm_atomic_helper_check(drm, state) ?:
	      dbilcd_overlays_check(to_dbilcd_device(drm), state);
	if (ret)
		return ret;

	/*
	 * Unbinding marks the device and then turns every CRTC off, under the
	 * locks that are held here. So none can come on again afterwards.
	 */
	for_each_new_crtc_in_state(state, crtc, crtc_state, i)
		if (crtc_state->active && crtc_state->active_changed && drm_dev_is_unplugged(drm))
			return -ENODEV;

	return 0;
}

static int dbilcd_atomic_commit(struct drm_device *drm, struct drm_atomic_state *state,
				bool nonblock)
{
	int ret = drm_atomic_helper_commit(drm, state, nonblock);

	/* Whoever blocks expects the chip to have it all on return. */
	if (!ret && !nonblock)
		dbilcd_flush_wait(to_dbilcd_device(drm)->lcd);

	return ret;
}

static void dbilcd_atomic_commit_tail(struct drm_atomic_state *state)
{
	struct drm_device *drm = state->dev;
	struct dbilcd_output *first = &to_dbilcd_device(drm)->lcd->outputs[0];
	struct drm_crtc_state *crtc_state;
	struct drm_crtc *crtc;
	int i;

	/* The second panel needs the shared settings even while the first has no CRTC. */
	if (first->glass.twin)
		dbilcd_connector_configure(first, state);

	/* Planes come before the enables: the picture is there when the light comes on. */
	drm_atomic_helper_commit_modeset_disables(drm, state);
	drm_atomic_helper_commit_planes(drm, state, 0);
	drm_atomic_helper_commit_modeset_enables(drm, state);

	for_each_new_crtc_in_state(state, crtc, crtc_state, i)
		dbilcd_crtc_complete(crtc, crtc_state);

	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_wait_for_flip_done(drm, state);
	drm_atomic_helper_cleanup_planes(drm, state);
}

const struct drm_mode_config_funcs dbilcd_mode_config_funcs = {
	.fb_create = dbilcd_fb_create,
	.atomic_check = dbilcd_atomic_check,
	.atomic_commit = dbilcd_atomic_commit,
};

const struct drm_mode_config_helper_funcs dbilcd_mode_config_helper_funcs = {
	.atomic_commit_tail = dbilcd_atomic_commit_tail,
};

/**
 * dbilcd_kms_commit() - make a blocking commit on the driver's own behalf
 * @drm: our DRM device, or a DPI host's
 * @build: puts the change into the state; may be called again after a deadlock
 * @arg: passed to @build
 *
 * The locks are held until the commit has completed, so the master's next flip
 * waits for them and never meets -EBUSY.
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_kms_commit(struct drm_device *drm,
		      int (*build)(struct drm_atomic_state *state, const void *arg),
		      const void *arg)
{
	struct drm_modeset_acquire_ctx ctx;
	struct drm_atomic_state *state;
	int ret;

	state = drm_atomic_state_alloc(drm);
	if (!state)
		return -ENOMEM;

	drm_modeset_acquire_init(&ctx, DRM_MODESET_ACQUIRE_INTERRUPTIBLE);
	state->acquire_ctx = &ctx;

	for (;;) {
		ret = build(state, arg) ?: drm_atomic_commit(state);
		if (ret != -EDEADLK)
			break;

		drm_atomic_state_clear(state);
		ret = drm_modeset_backoff(&ctx);
		if (ret)
			break;
	}

	drm_atomic_state_put(state);
	drm_modeset_drop_locks(&ctx);
	drm_modeset_acquire_fini(&ctx);

	return ret;
}
