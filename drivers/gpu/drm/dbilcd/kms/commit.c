// SPDX-License-Identifier: GPL-2.0
/* The order of a commit, and commits that the driver makes by itself. */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_vblank.h>

#include "kms.h"

/* How often a commit's clips may cover a plane's pixels, and its rows. */
#define DBILCD_DAMAGE_AREAS	2
#define DBILCD_DAMAGE_ROWS	32

/* Clips can be any in number, and overlap. Is it cheaper to draw the whole plane once? */
static bool dbilcd_damage_is_excessive(const struct drm_plane_state *state)
{
	const struct drm_mode_rect *clip = drm_plane_get_damage_clips(state);
	unsigned int count = drm_plane_get_damage_clips_count(state);
	struct drm_rect src;
	s64 pixels, rows;

	drm_rect_fp_to_int(&src, &state->src);
	pixels = (s64)DBILCD_DAMAGE_AREAS * drm_rect_width(&src) * drm_rect_height(&src);
	rows = DBILCD_DAMAGE_ROWS * drm_rect_height(&src);

	for (; count && pixels >= 0 && rows >= 0; count--, clip++) {
		struct drm_rect rect = { clip->x1, clip->y1, clip->x2, clip->y2 };

		/* The width of such a clip can overflow, and then pass for positive. */
		if (min(rect.x2, rect.y2) < 0 || max(rect.x1, rect.y1) > DBILCD_MAX_FB)
			return true;

		if (drm_rect_intersect(&rect, &src)) {
			pixels -= drm_rect_width(&rect) * drm_rect_height(&rect);
			rows -= drm_rect_height(&rect);
		} else {
			rows--;
		}
	}

	return pixels < 0 || rows < 0;
}

static int dbilcd_atomic_check(struct drm_device *drm, struct drm_atomic_state *state)
{
	struct drm_plane_state *plane_state;
	struct drm_crtc_state *crtc_state;
	struct drm_plane *plane;
	struct drm_crtc *crtc;
	int i, ret;

	ret = drm_atomic_helper_check(drm, state);
	if (!ret && dbilcd_has_overlays(to_dbilcd_device(drm)->kms->board->chip))
		ret = dbilcd_overlays_check(to_dbilcd_device(drm), state);
	if (ret)
		return ret;

	for_each_new_plane_in_state(state, plane, plane_state, i)
		if (plane_state->visible && dbilcd_damage_is_excessive(plane_state))
			drm_property_replace_blob(&plane_state->fb_damage_clips, NULL);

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
	int idx, ret = drm_atomic_helper_commit(drm, state, nonblock);

	/* Whoever blocks expects the chip to have it all on return. */
	if (!ret && !nonblock && drm_dev_enter(drm, &idx)) {
		dbilcd_flush_wait(to_dbilcd_device(drm)->kms->flush);
		drm_dev_exit(idx);
	}

	return ret;
}

static void dbilcd_commit_hardware(struct drm_atomic_state *state)
{
	struct drm_device *drm = state->dev;
	struct dbilcd_display *first = &to_dbilcd_device(drm)->kms->displays[0];
	struct drm_crtc_state *crtc_state;
	unsigned int crtcs = 0;
	struct drm_crtc *crtc;
	int i;

	/* The second panel needs the shared settings even while the first has no CRTC. */
	if (dbilcd_glass_is_dual(first->glass))
		dbilcd_connector_configure(first, state);

	/* Planes come before the enables: the picture is there when the light comes on. */
	drm_atomic_helper_commit_modeset_disables(drm, state);
	drm_atomic_helper_commit_planes(drm, state, 0);
	drm_atomic_helper_commit_modeset_enables(drm, state);

	for_each_new_crtc_in_state(state, crtc, crtc_state, i)
		crtcs++;
	for_each_new_crtc_in_state(state, crtc, crtc_state, i)
		dbilcd_crtc_complete(crtc, crtc_state, crtcs == 1);
}

/* The device is unplugged, so all that is left is to release those who wait. */
static void dbilcd_commit_nothing(struct drm_atomic_state *state)
{
	struct drm_crtc_state *crtc_state;
	struct drm_crtc *crtc;
	int i;

	drm_atomic_helper_update_legacy_modeset_state(state->dev, state);

	spin_lock_irq(&state->dev->event_lock);
	for_each_new_crtc_in_state(state, crtc, crtc_state, i) {
		if (crtc_state->event)
			drm_crtc_send_vblank_event(crtc, crtc_state->event);
		crtc_state->event = NULL;
	}
	spin_unlock_irq(&state->dev->event_lock);
}

static void dbilcd_atomic_commit_tail(struct drm_atomic_state *state)
{
	struct drm_device *drm = state->dev;
	int idx;

	if (drm_dev_enter(drm, &idx)) {
		dbilcd_commit_hardware(state);
		drm_dev_exit(idx);
	} else {
		dbilcd_commit_nothing(state);
	}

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

	/* Nothing has changed, so the call can be restarted. */
	return ret == -EINTR ? -ERESTARTSYS : ret;
}
