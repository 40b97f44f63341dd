// SPDX-License-Identifier: GPL-2.0
/* Planes, which draw their framebuffers onto canvases. */

#include <linux/slab.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_blend.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_print.h>

#include "kms.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

#define DBILCD_MAX_BLINK_MS	1000

static const u32 dbilcd_primary_formats[] = {
	DRM_FORMAT_XRGB8888,
	DRM_FORMAT_RGB565,
	DRM_FORMAT_C8,
	DRM_FORMAT_ARGB8888,
	DRM_FORMAT_XBGR8888,
	DRM_FORMAT_ABGR8888,
	DRM_FORMAT_RGB888,
	DRM_FORMAT_BGR888,
#ifdef __BIG_ENDIAN
	/* On other kernels DRM lacks big-endian RGB565, and refuses it before we are asked. */
	DRM_FORMAT_HOST_RGB565,
	DRM_FORMAT_HOST_XRGB8888,
#endif
};

static const u32 dbilcd_overlay_formats[] = {
	DRM_FORMAT_ARGB8888,
	DRM_FORMAT_XRGB8888,
	DRM_FORMAT_ARGB1555,
	DRM_FORMAT_RGB565,
};

static const u64 dbilcd_plane_modifiers[] = {
	DRM_FORMAT_MOD_LINEAR,
	DRM_FORMAT_MOD_INVALID,
};

static enum dbilcd_order dbilcd_format_order(const struct drm_format_info *info)
{
	switch (info->format) {
	case DRM_FORMAT_XBGR8888:
	case DRM_FORMAT_ABGR8888:
	case DRM_FORMAT_BGR888:
		return DBILCD_ORDER_BGR;
	case DRM_FORMAT_BGRX8888:
	case DRM_FORMAT_RGB565 | DRM_FORMAT_BIG_ENDIAN:
		return DBILCD_ORDER_RGB_BE;
	default:
		return DBILCD_ORDER_RGB;
	}
}

static bool dbilcd_plane_has_canvas(struct dbilcd_plane_state *state)
{
	return state->shown &&
	       (dbilcd_plane_layer(state->base.base.plane) || state->layer.shrink.factor > 1);
}

/* Such memory is often write-combined, and may be I/O memory. */
static bool dbilcd_fb_is_imported(struct drm_framebuffer *fb)
{
	return fb->obj[0]->import_attach;
}

static int dbilcd_plane_prepare(struct drm_plane *plane, struct drm_plane_state *new)
{
	struct dbilcd_layer *layer = &to_dbilcd_plane(new)->layer;
	unsigned int width = (layer->area.x2 - layer->area.x1) * layer->shrink.factor;
	unsigned int height = (layer->area.y2 - layer->area.y1) * layer->shrink.factor;
	struct dbilcd_canvas *canvas = layer->canvas;
	struct dbilcd_plane *own = dbilcd_plane_of(plane);

	if (new->fb && dbilcd_fb_is_imported(new->fb) && !own->strip) {
		own->strip = drmm_kmalloc(plane->dev, DBILCD_STRIP_BYTES, GFP_KERNEL);
		if (!own->strip)
			return -ENOMEM;
	}

	if (dbilcd_plane_has_canvas(to_dbilcd_plane(new)) &&
	    (!canvas || canvas->next.width != width || canvas->next.height != height)) {
		dbilcd_canvas_assign(&layer->canvas, NULL);
		layer->canvas = dbilcd_canvas_new(width, height, false);
		if (!layer->canvas)
			return -ENOMEM;
	}

	/* Only an overlay that is no larger than the glass keeps a canvas while hidden. */
	if (!dbilcd_plane_has_canvas(to_dbilcd_plane(new)) &&
	    (!own->layer || layer->shrink.factor > 1))
		dbilcd_canvas_assign(&layer->canvas, NULL);

	return dbilcd_fb_pin(plane, new);
}

static void dbilcd_plane_read(void *first, void *dst, size_t offset, size_t bytes)
{
	trace_dbilcd_read(offset, bytes);
	iosys_map_memcpy_from(dst, first, offset, bytes);
}

/*
 * Draws what lies in @rect, which is in the framebuffer's coordinates. For an
 * imported buffer, it only adds that to @later.
 */
static void dbilcd_plane_draw_rect(struct dbilcd_plane_state *state, struct dbilcd_canvas *canvas,
				   const struct dbilcd_source *source, struct drm_rect rect,
				   struct dbilcd_clips *later)
{
	struct dbilcd_display *disp = dbilcd_crtc_display(state->base.base.crtc);
	struct drm_framebuffer *fb = state->base.base.fb;
	struct dbilcd_window clip;

	if (!drm_rect_intersect(&rect, &state->crop))
		return;

	clip.x1 = source->x + rect.x1 - state->crop.x1;
	clip.y1 = source->y + rect.y1 - state->crop.y1;
	clip.x2 = clip.x1 + drm_rect_width(&rect);
	clip.y2 = clip.y1 + drm_rect_height(&rect);
	if (dbilcd_fb_is_imported(fb)) {
		dbilcd_clips_add(later, clip);
	} else {
		dbilcd_fb_sync(fb, &rect);
		dbilcd_canvas_draw(canvas, source, disp->glass->orientation, &clip);
	}
}

/* With @old, only the damage since then. */
static void dbilcd_plane_draw(struct dbilcd_plane_state *state, struct drm_plane_state *old,
			      struct dbilcd_canvas *canvas, const struct dbilcd_lut *lut)
{
	struct drm_plane_state *new = &state->base.base;
	bool overlay = dbilcd_plane_layer(new->plane);
	struct drm_framebuffer *fb = new->fb;
	struct dbilcd_blend blend = {
		.alpha = new->alpha,
		.alpha_channel = fb->format->has_alpha,
		.use_alpha = new->pixel_blend_mode != DRM_MODE_BLEND_PIXEL_NONE,
		.premultiplied = new->pixel_blend_mode == DRM_MODE_BLEND_PREMULTI,
		.blink_ms = state->blink_ms,
	};
	struct iosys_map first = IOSYS_MAP_INIT_OFFSET(&state->base.data[0],
						       state->crop.y1 * fb->pitches[0] +
						       state->crop.x1 * fb->format->cpp[0]);
	struct dbilcd_source source = {
		.pixels = dbilcd_fb_is_imported(fb) ? NULL : first.vaddr,
		.pitch = fb->pitches[0],
		.cpp = fb->format->cpp[0],
		.lut = lut,
		.blend = overlay ? &blend : NULL,
		.order = dbilcd_format_order(fb->format),
		.x = overlay ? 0 : new->dst.x1 * state->layer.shrink.factor,
		.y = overlay ? 0 : new->dst.y1 * state->layer.shrink.factor,
	};
	struct dbilcd_reader reader = {
		dbilcd_plane_of(new->plane)->strip, dbilcd_plane_read, &first,
	};
	struct drm_atomic_helper_damage_iter iter;
	struct dbilcd_clips later = { };
	struct drm_rect rect;
	int ret;

	ret = drm_gem_fb_begin_cpu_access(fb, DMA_FROM_DEVICE);
	if (ret) {
		drm_err_ratelimited(fb->dev, "cannot read the framebuffer: error %d\n", ret);
		return;
	}

	if (old) {
		drm_atomic_helper_damage_iter_init(&iter, old, new);
		drm_atomic_for_each_plane_damage(&iter, &rect)
			dbilcd_plane_draw_rect(state, canvas, &source, rect, &later);
	} else {
		dbilcd_plane_draw_rect(state, canvas, &source, state->crop, &later);
	}

	if (later.count)
		dbilcd_canvas_read(canvas, &source,
				   dbilcd_crtc_display(new->crtc)->glass->orientation, &later,
				   &reader);

	drm_gem_fb_end_cpu_access(fb, DMA_FROM_DEVICE);
}

/* Does the canvas hold the old state's pixels, converted as the new state's would be? */
static bool dbilcd_plane_in_step(struct dbilcd_plane_state *old, struct dbilcd_plane_state *new)
{
	/* An overlay's canvas moves with it. */
	if (!dbilcd_plane_layer(new->base.base.plane) &&
	    !drm_rect_equals(&old->base.base.dst, &new->base.base.dst))
		return false;

	return old->shown && old->layer.canvas == new->layer.canvas &&
	       drm_rect_equals(&old->crop, &new->crop) && old->blink_ms == new->blink_ms &&
	       old->base.base.alpha == new->base.base.alpha &&
	       old->base.base.pixel_blend_mode == new->base.base.pixel_blend_mode;
}

static bool dbilcd_plane_fills(struct dbilcd_plane_state *state)
{
	return drm_rect_width(&state->base.base.dst) * drm_rect_height(&state->base.base.dst) ==
	       dbilcd_window_area(&state->layer.area);
}

static void dbilcd_plane_update(struct drm_plane *plane, struct drm_atomic_state *atomic)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(atomic, plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(atomic, plane);
	struct dbilcd_plane_state *state = to_dbilcd_plane(new);
	unsigned int index = dbilcd_plane_layer(plane);
	struct dbilcd_layer layer = state->layer;
	struct dbilcd_crtc_state *crtc_state;
	enum dbilcd_wire_format format;
	struct dbilcd_display *disp;
	bool in_step;

	if (!new->crtc && !old->crtc)
		return;

	disp = dbilcd_crtc_display(new->crtc ?: old->crtc);
	if (!dbilcd_plane_has_canvas(state))
		layer = (struct dbilcd_layer){ index ? NULL : disp->output->canvas,
					       .shrink.factor = 1 };
	dbilcd_flush_set_layer(disp->output, index, &layer);
	if (!layer.canvas)
		return;

	format = index ? DBILCD_RGB666 : disp->output->canvas->next.format;
	if (!state->shown || layer.canvas->next.format != format)
		dbilcd_canvas_clear(layer.canvas, format);
	if (!state->shown)
		return;

	crtc_state = to_dbilcd_crtc(drm_atomic_get_new_crtc_state(atomic, new->crtc));
	in_step = !crtc_state->redraw && dbilcd_plane_in_step(to_dbilcd_plane(old), state);
	if (!in_step && !dbilcd_plane_fills(state))
		dbilcd_canvas_clear(layer.canvas, format);
	dbilcd_plane_draw(state, in_step ? old : NULL, layer.canvas,
			  crtc_state->has_lut ? &crtc_state->lut : NULL);
}

static const struct drm_plane_helper_funcs dbilcd_plane_helper_funcs = {
	.prepare_fb = dbilcd_plane_prepare,
	.cleanup_fb = dbilcd_fb_unpin,
	.atomic_check = dbilcd_plane_check,
	.atomic_update = dbilcd_plane_update,
};

static void dbilcd_plane_destroy_state(struct drm_plane *plane, struct drm_plane_state *base)
{
	struct dbilcd_plane_state *state = to_dbilcd_plane(base);

	dbilcd_canvas_assign(&state->layer.canvas, NULL);
	__drm_gem_destroy_shadow_plane_state(&state->base);
	kfree(state);
}

static void dbilcd_plane_reset(struct drm_plane *plane)
{
	struct dbilcd_plane_state *state = kzalloc(sizeof(*state), GFP_KERNEL);

	if (!state)
		return;

	if (plane->state)
		dbilcd_plane_destroy_state(plane, plane->state);
	__drm_gem_reset_shadow_plane(plane, &state->base);
}

static struct drm_plane_state *dbilcd_plane_duplicate_state(struct drm_plane *plane)
{
	struct dbilcd_plane_state *state = kzalloc(sizeof(*state), GFP_KERNEL);
	struct dbilcd_plane_state *old = to_dbilcd_plane(plane->state);

	if (!state)
		return NULL;

	__drm_gem_duplicate_shadow_plane_state(plane, &state->base);
	state->blink_ms = old->blink_ms;
	state->scale_phase = old->scale_phase;
	state->shown = old->shown;
	state->crop = old->crop;
	dbilcd_layer_assign(&state->layer, &old->layer);

	return &state->base.base;
}

static int dbilcd_plane_set_property(struct drm_plane *plane, struct drm_plane_state *state,
				     struct drm_property *property, u64 value)
{
	struct dbilcd_device *device = to_dbilcd_device(plane->dev);

	if (property == device->blink_ms)
		to_dbilcd_plane(state)->blink_ms = value;
	else if (property == device->scale_phase)
		to_dbilcd_plane(state)->scale_phase = value;
	else
		return -EINVAL;

	return 0;
}

static int dbilcd_plane_get_property(struct drm_plane *plane, const struct drm_plane_state *base,
				     struct drm_property *property, u64 *value)
{
	const struct dbilcd_plane_state *state =
		container_of_const(base, struct dbilcd_plane_state, base.base);
	struct dbilcd_device *device = to_dbilcd_device(plane->dev);

	if (property == device->blink_ms)
		*value = state->blink_ms;
	else if (property == device->scale_phase)
		*value = state->scale_phase;
	else
		return -EINVAL;

	return 0;
}

static const struct drm_plane_funcs dbilcd_plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.reset = dbilcd_plane_reset,
	.atomic_duplicate_state = dbilcd_plane_duplicate_state,
	.atomic_destroy_state = dbilcd_plane_destroy_state,
	.atomic_set_property = dbilcd_plane_set_property,
	.atomic_get_property = dbilcd_plane_get_property,
};

/* Creates the property on its first use. */
static int dbilcd_plane_attach(struct drm_plane *plane, struct drm_property **property,
			       const char *name, u64 max)
{
	if (!*property)
		*property = drm_property_create_range(plane->dev, 0, name, 0, max);
	if (!*property)
		return -ENOMEM;

	drm_object_attach_property(&plane->base, *property, 0);

	return 0;
}

static int dbilcd_plane_properties(struct dbilcd_device *device, struct drm_plane *plane,
				   unsigned int layer)
{
	const struct dbilcd_chip *chip = device->kms->board->chip;
	int ret = 0;

	drm_plane_enable_fb_damage_clips(plane);

	if (chip->has_phase)
		ret = dbilcd_plane_attach(plane, &device->scale_phase, "scale_phase",
					  __fls(chip->shrinks) - 1);
	/* On black, these two both leave the colours as they are. */
	if (!ret && !layer)
		ret = drm_plane_create_blend_mode_property(plane, BIT(DRM_MODE_BLEND_PIXEL_NONE) |
							   BIT(DRM_MODE_BLEND_PREMULTI));
	if (ret || !dbilcd_has_overlays(chip))
		return ret;
	if (!layer)
		return drm_plane_create_zpos_immutable_property(plane, 0);

	return drm_plane_create_zpos_property(plane, layer, 1, DBILCD_MAX_OVERLAYS) ?:
	       drm_plane_create_alpha_property(plane) ?:
	       drm_plane_create_blend_mode_property(plane, BIT(DRM_MODE_BLEND_PIXEL_NONE) |
						    BIT(DRM_MODE_BLEND_PREMULTI) |
						    BIT(DRM_MODE_BLEND_COVERAGE)) ?:
	       dbilcd_plane_attach(plane, &device->blink_ms, "blink_ms", DBILCD_MAX_BLINK_MS);
}

/**
 * dbilcd_plane_create() - create a plane
 * @device: the DRM device
 * @layer: 0 for a primary plane, which its CRTC then claims; from 1 for an overlay
 *
 * Return: the plane or an error pointer.
 */
struct dbilcd_plane *dbilcd_plane_create(struct dbilcd_device *device, unsigned int layer)
{
	enum drm_plane_type type = layer ? DRM_PLANE_TYPE_OVERLAY : DRM_PLANE_TYPE_PRIMARY;
	const u32 *formats = layer ? dbilcd_overlay_formats : dbilcd_primary_formats;
	unsigned int count = layer ? ARRAY_SIZE(dbilcd_overlay_formats) :
				     ARRAY_SIZE(dbilcd_primary_formats);
	u32 crtcs = layer ? BIT(device->kms->board->num_panels) - 1 : 0;
	struct dbilcd_plane *plane;
	int ret;

	plane = drmm_universal_plane_alloc(&device->drm, struct dbilcd_plane, base, crtcs,
					   &dbilcd_plane_funcs, formats, count,
					   dbilcd_plane_modifiers, type, NULL);
	if (IS_ERR(plane))
		return plane;

	plane->layer = layer;
	drm_plane_helper_add(&plane->base, &dbilcd_plane_helper_funcs);
	ret = dbilcd_plane_properties(device, &plane->base, layer);

	return ret ? ERR_PTR(ret) : plane;
}
