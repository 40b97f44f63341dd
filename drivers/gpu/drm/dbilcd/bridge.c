// SPDX-License-Identifier: GPL-2.0
/* The controller as a drm_bridge: it orders power, the first picture and the backlight. */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_state_helper.h>

#include "flush/flush.h"

static struct dbilcd_output *to_output(struct drm_bridge *bridge)
{
	return container_of(bridge, struct dbilcd_output, bridge);
}

static int dbilcd_bridge_attach(struct drm_bridge *bridge, enum drm_bridge_attach_flags flags)
{
	return flags & DRM_BRIDGE_ATTACH_NO_CONNECTOR ? 0 : -EINVAL;
}

static int dbilcd_bridge_get_modes(struct drm_bridge *bridge, struct drm_connector *connector)
{
	return drm_panel_get_modes(&to_output(bridge)->panel, connector);
}

static enum drm_mode_status dbilcd_bridge_mode_valid(struct drm_bridge *bridge,
						     const struct drm_display_info *info,
						     const struct drm_display_mode *mode)
{
	const struct dbilcd_glass *glass = &to_output(bridge)->glass;
	struct dbilcd_timing timing;

	if (mode->hdisplay != dbilcd_picture_width(glass) ||
	    mode->vdisplay != dbilcd_picture_height(glass))
		return MODE_ONE_SIZE;
	if (mode->flags & (DRM_MODE_FLAG_INTERLACE | DRM_MODE_FLAG_DBLSCAN))
		return MODE_BAD;

	return dbilcd_mode_timing(glass, drm_mode_vrefresh(mode), &timing) ? MODE_OK : MODE_VSYNC;
}

static void dbilcd_bridge_pre_enable(struct drm_bridge *bridge, struct drm_bridge_state *old)
{
	struct dbilcd_output *out = to_output(bridge);
	int ret;

	if (out->on)
		return;

	ret = drm_panel_prepare(&out->panel);
	if (ret)
		dev_err(out->lcd->dev, "turning the supplies on failed with error %d\n", ret);
}

static void dbilcd_bridge_enable(struct drm_bridge *bridge, struct drm_bridge_state *old)
{
	struct dbilcd_output *out = to_output(bridge);

	if (out->on)
		return;

	dbilcd_flush_on(out);
	drm_panel_enable(&out->panel);
}

static void dbilcd_bridge_disable(struct drm_bridge *bridge, struct drm_bridge_state *old)
{
	struct drm_atomic_state *state = old->base.state;
	struct dbilcd_output *out = to_output(bridge);
	struct drm_crtc *crtc;

	/* Another mode is only another rate, which the chip takes without going dark. */
	crtc = drm_atomic_get_new_crtc_for_encoder(state, bridge->encoder);
	if (crtc && drm_atomic_get_new_crtc_state(state, crtc)->active)
		return;

	drm_panel_disable(&out->panel);
	dbilcd_flush_off(out);
}

static void dbilcd_bridge_post_disable(struct drm_bridge *bridge, struct drm_bridge_state *old)
{
	struct dbilcd_output *out = to_output(bridge);

	if (!out->on)
		drm_panel_unprepare(&out->panel);
}

static const struct drm_bridge_funcs dbilcd_bridge_funcs = {
	.attach = dbilcd_bridge_attach,
	.get_modes = dbilcd_bridge_get_modes,
	.mode_valid = dbilcd_bridge_mode_valid,
	.atomic_pre_enable = dbilcd_bridge_pre_enable,
	.atomic_enable = dbilcd_bridge_enable,
	.atomic_disable = dbilcd_bridge_disable,
	.atomic_post_disable = dbilcd_bridge_post_disable,
	.atomic_reset = drm_atomic_helper_bridge_reset,
	.atomic_duplicate_state = drm_atomic_helper_bridge_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_bridge_destroy_state,
};

/**
 * dbilcd_bridge_init() - set up and register a panel's drm_bridge
 * @out: the panel
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_bridge_init(struct dbilcd_output *out)
{
	struct drm_bridge *bridge = &out->bridge;

	bridge->funcs = &dbilcd_bridge_funcs;
	bridge->ops = DRM_BRIDGE_OP_MODES;
	bridge->type = DRM_MODE_CONNECTOR_SPI;

	return devm_drm_bridge_add(out->lcd->dev, bridge);
}
