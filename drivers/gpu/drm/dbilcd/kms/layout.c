// SPDX-License-Identifier: GPL-2.0
/* The atomic check of planes: where each lies on the glass, and where in the chip's RAM. */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_print.h>

#include "kms.h"

/* Each plane that is not the plain primary keeps two copies of its source. */
#define DBILCD_MAX_SOURCE_PIXELS	(1280 * 960)

#define dbilcd_plane_refuse(state, fmt, ...) \
	({ drm_dbg_kms((state)->plane->dev, fmt "\n", ##__VA_ARGS__); -EINVAL; })

/* Of several factors that give this size, the largest drops the smallest remainder. */
static unsigned int dbilcd_plane_factor(const struct dbilcd_glass *glass,
					const struct drm_plane_state *state)
{
	unsigned int width = state->src_w >> 16, height = state->src_h >> 16, factor;

	for (factor = __fls(glass->shrinks); factor; factor--)
		if ((glass->shrinks & BIT(factor)) && width / factor == state->crtc_w &&
		    height / factor == state->crtc_h)
			break;

	return factor;
}

/*
 * The chip drops the remainder of a shrunk source, where the helper's clipped
 * one spreads it. So the crop follows from the clipped destination.
 */
static void dbilcd_plane_place(const struct dbilcd_glass *glass, struct dbilcd_plane_state *state,
			       unsigned int factor)
{
	const struct drm_plane_state *base = &state->base.base;
	const struct drm_rect *dst = &base->dst;
	struct dbilcd_window area = { dst->x1, dst->y1, dst->x2, dst->y2 };

	drm_rect_init(&state->crop, (base->src_x >> 16) + (dst->x1 - base->crtc_x) * factor,
		      (base->src_y >> 16) + (dst->y1 - base->crtc_y) * factor,
		      drm_rect_width(dst) * factor, drm_rect_height(dst) * factor);

	if (dbilcd_plane_layer(base->plane))
		state->layer.area = dbilcd_orient(&area, glass->orientation, glass->width,
						  glass->height);
	else
		state->layer.area = (struct dbilcd_window){ 0, 0, glass->width, glass->height };
}

static struct dbilcd_shrink dbilcd_plane_shrink(const struct dbilcd_glass *glass,
						unsigned int factor, unsigned int phase)
{
	unsigned int mirrored = glass->chip->has_phase ? factor - 1 - phase : 0;

	return (struct dbilcd_shrink){
		.factor = factor,
		.phase_x = glass->orientation & DBILCD_FLIP_X ? mirrored : phase,
		.phase_y = glass->orientation & DBILCD_FLIP_Y ? mirrored : phase,
	};
}

/**
 * dbilcd_plane_check() - &drm_plane_helper_funcs.atomic_check
 * @plane: the plane
 * @atomic: the commit
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_plane_check(struct drm_plane *plane, struct drm_atomic_state *atomic)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(atomic, plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(atomic, plane);
	struct dbilcd_plane_state *state = to_dbilcd_plane(new);
	struct drm_crtc_state *crtc_state = NULL;
	const struct dbilcd_glass *glass;
	unsigned int factor, width, height;
	int ret;

	if (state->blink_ms % 500)
		return dbilcd_plane_refuse(new, "blink_ms: takes only 0, 500, 1000");

	if (new->crtc) {
		crtc_state = drm_atomic_get_new_crtc_state(atomic, new->crtc);
		to_dbilcd_crtc(crtc_state)->flipped |= new->fb != old->fb;
	}

	state->shown = false;
	/* Any ratio passes here, since the helper would refuse with -ERANGE. */
	ret = drm_atomic_helper_check_plane_state(new, crtc_state, 0, INT_MAX, true, true);
	if (ret || !new->fb || !crtc_state->enable)
		return ret;

	glass = dbilcd_crtc_display(new->crtc)->glass;
	factor = dbilcd_plane_factor(glass, new);
	if (!factor)
		return dbilcd_plane_refuse(new, "cannot scale %ux%u to %ux%u: only 1/N, N of %*pbl",
					   new->src_w >> 16, new->src_h >> 16, new->crtc_w,
					   new->crtc_h, 16, &(unsigned long){ glass->shrinks });
	/* A phase left on the primary plane must not keep the console from coming back. */
	if (state->scale_phase >= factor && (factor > 1 || dbilcd_plane_layer(plane)))
		return dbilcd_plane_refuse(new, "scale_phase: must be below %u at this size",
					   factor);

	/* The helper's clipping overflows at INT_MIN, and goes by the mode, not the glass. */
	new->visible &= drm_rect_intersect(&new->dst,
					   &DRM_RECT_INIT(0, 0, dbilcd_picture_width(glass),
							  dbilcd_picture_height(glass)));
	if (!new->visible || !new->alpha)
		return 0;

	dbilcd_plane_place(glass, state, factor);
	width = (state->layer.area.x2 - state->layer.area.x1) * factor;
	height = (state->layer.area.y2 - state->layer.area.y1) * factor;
	if (max(width, height) > DBILCD_MAX_WIDTH || width * height > DBILCD_MAX_SOURCE_PIXELS)
		return dbilcd_plane_refuse(new, "1/%u takes %ux%u: past %u a side or %u pixels",
					   factor, width, height, DBILCD_MAX_WIDTH,
					   DBILCD_MAX_SOURCE_PIXELS);

	state->shown = true;
	state->layer.zpos = new->zpos;
	state->layer.shrink = dbilcd_plane_shrink(glass, factor, state->scale_phase);

	return 0;
}
