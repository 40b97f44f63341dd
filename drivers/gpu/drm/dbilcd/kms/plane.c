// SPDX-License-Identifier: GPL-2.0
/* The primary plane, which draws its damage onto the canvas. */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_print.h>

#include "kms.h"

static const u32 dbilcd_plane_formats[] = {
	DRM_FORMAT_XRGB8888,
	DRM_FORMAT_RGB565,
	DRM_FORMAT_C8,
};

static const u64 dbilcd_plane_modifiers[] = {
	DRM_FORMAT_MOD_LINEAR,
	DRM_FORMAT_MOD_INVALID,
};

static struct dbilcd_pipe *to_pipe(struct drm_plane *plane)
{
	return container_of(plane, struct dbilcd_pipe, primary);
}

static int dbilcd_plane_check(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state = NULL;

	if (new->crtc) {
		crtc_state = drm_atomic_get_new_crtc_state(state, new->crtc);
		to_dbilcd_crtc(crtc_state)->flipped |= new->fb != old->fb;
	}

	return drm_atomic_helper_check_plane_state(new, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, true);
}

/* @rect is in the framebuffer's coordinates. */
static void dbilcd_plane_draw(struct dbilcd_output *out, const struct dbilcd_source *source,
			      const struct drm_plane_state *state, struct drm_rect rect)
{
	struct drm_rect screen = DRM_RECT_INIT(0, 0, dbilcd_picture_width(&out->glass),
					       dbilcd_picture_height(&out->glass));

	drm_rect_translate(&rect, -(state->src.x1 >> 16), -(state->src.y1 >> 16));
	if (drm_rect_intersect(&rect, &screen))
		dbilcd_canvas_draw(&out->canvas, source, out->glass.rotation,
				   &(struct dbilcd_window){ rect.x1, rect.y1, rect.x2, rect.y2 });
}

static void dbilcd_plane_update(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct dbilcd_output *out = to_pipe(plane)->out;
	struct drm_atomic_helper_damage_iter iter;
	struct dbilcd_crtc_state *crtc_state;
	struct drm_framebuffer *fb = new->fb;
	struct dbilcd_source source;
	struct drm_rect rect;
	int ret;

	if (!new->visible) {
		dbilcd_canvas_clear(&out->canvas, out->canvas.next.format);
		return;
	}

	crtc_state = to_dbilcd_crtc(drm_atomic_get_new_crtc_state(state, new->crtc));
	source.cpp = fb->format->cpp[0];
	source.pitch = fb->pitches[0];
	source.pixels = to_drm_shadow_plane_state(new)->data[0].vaddr +
			(new->src.y1 >> 16) * fb->pitches[0] + (new->src.x1 >> 16) * source.cpp;
	source.lut = crtc_state->has_lut ? &crtc_state->lut : NULL;

	ret = drm_gem_fb_begin_cpu_access(fb, DMA_FROM_DEVICE);
	if (ret) {
		drm_err_ratelimited(plane->dev, "cannot read the framebuffer: error %d\n", ret);
		return;
	}

	if (crtc_state->redraw || !old->visible) {
		dbilcd_plane_draw(out, &source, new, DRM_RECT_INIT(0, 0, fb->width, fb->height));
	} else {
		drm_atomic_helper_damage_iter_init(&iter, old, new);
		drm_atomic_for_each_plane_damage(&iter, &rect)
			dbilcd_plane_draw(out, &source, new, rect);
	}

	drm_gem_fb_end_cpu_access(fb, DMA_FROM_DEVICE);
}

static const struct drm_plane_helper_funcs dbilcd_plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.prepare_fb = dbilcd_fb_pin,
	.atomic_check = dbilcd_plane_check,
	.atomic_update = dbilcd_plane_update,
};

static const struct drm_plane_funcs dbilcd_plane_funcs = {
	DRM_GEM_SHADOW_PLANE_FUNCS,
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
};

/**
 * dbilcd_plane_init() - create a pipe's primary plane
 * @drm: the DRM device
 * @pipe: the pipe
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_plane_init(struct drm_device *drm, struct dbilcd_pipe *pipe)
{
	struct drm_plane *plane = &pipe->primary;
	int ret;

	ret = drm_universal_plane_init(drm, plane, 0, &dbilcd_plane_funcs, dbilcd_plane_formats,
				       ARRAY_SIZE(dbilcd_plane_formats), dbilcd_plane_modifiers,
				       DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;

	drm_plane_helper_add(plane, &dbilcd_plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(plane);

	return 0;
}
