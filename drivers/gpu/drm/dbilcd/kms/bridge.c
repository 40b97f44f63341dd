// SPDX-License-Identifier: GPL-2.0
/* The controller as a drm_bridge: it orders power, the first picture and the backlight. */

#include <linux/backlight.h>
#include <linux/cleanup.h>
#include <linux/file.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_drv.h>

#include "kms.h"

static struct dbilcd_display *to_display(struct drm_bridge *bridge)
{
	return bridge->driver_private;
}

static void dbilcd_bridge_off(struct dbilcd_display *disp)
{
	if (!disp->output->on)
		return;

	drm_panel_disable(disp->panel);
	dbilcd_flush_off(disp->output);
}

static void dbilcd_bridge_unprepare(struct dbilcd_display *disp)
{
	if (!disp->output->on && disp->prepared)
		drm_panel_unprepare(disp->panel);
}

static int dbilcd_bridge_attach(struct drm_bridge *bridge,
				DBILCD_ATTACH_ENCODER(struct drm_encoder *encoder)
				enum drm_bridge_attach_flags flags)
{
	struct dbilcd_display *disp = to_display(bridge);
	struct dbilcd_kms *kms = disp->kms;
	int ret;

	if (dbilcd_is_dpi(kms->board)) {
		if (!drm_drv_uses_atomic_modeset(bridge->dev))
			return dev_err_probe(kms->dev, -EINVAL, "the DPI host is not atomic\n");

		/* So that the host is unbound before we are. */
		if (!device_link_add(bridge->dev->dev, kms->dev, DL_FLAG_AUTOREMOVE_CONSUMER))
			return dev_err_probe(kms->dev, -EINVAL, "cannot link to the DPI host\n");
	}

	if (!(flags & DRM_BRIDGE_ATTACH_NO_CONNECTOR)) {
		ret = dbilcd_connector_create(disp);
		if (ret)
			return ret;
	}

	if (dbilcd_is_dpi(kms->board))
		disp->pin = dbilcd_pin_module();

	return PTR_ERR_OR_ZERO(disp->pin);
}

static void dbilcd_bridge_detach(struct drm_bridge *bridge)
{
	struct dbilcd_display *disp = to_display(bridge);

	if (!dbilcd_is_dpi(disp->kms->board))
		return;

	/* The host's last commit may have failed. */
	scoped_guard(mutex, &disp->kms->power_lock) {
		dbilcd_bridge_off(disp);
		dbilcd_bridge_unprepare(disp);
	}

	fput(disp->pin);
}

static int dbilcd_bridge_get_modes(struct drm_bridge *bridge, struct drm_connector *connector)
{
	return drm_panel_get_modes(to_display(bridge)->panel, connector);
}

static enum drm_mode_status dbilcd_bridge_mode_valid(struct drm_bridge *bridge,
						     const struct drm_display_info *info,
						     const struct drm_display_mode *mode)
{
	const struct dbilcd_display *disp = to_display(bridge);
	const struct dbilcd_glass *glass = disp->glass;
	u64 dots = mul_u32_u32(mode->htotal, mode->vtotal);

	if (glass->dpi_hz)
		return drm_mode_match(mode, &disp->kms->board->dpi.mode,
				      DRM_MODE_MATCH_TIMINGS | DRM_MODE_MATCH_CLOCK |
				      DRM_MODE_MATCH_FLAGS) ? MODE_OK : MODE_PANEL;

	if (mode->hdisplay != dbilcd_picture_width(glass) ||
	    mode->vdisplay != dbilcd_picture_height(glass))
		return MODE_ONE_SIZE;
	if (mode->flags & (DRM_MODE_FLAG_INTERLACE | DRM_MODE_FLAG_DBLSCAN))
		return MODE_BAD;
	if (mode->vscan > 1)
		return MODE_NO_VSCAN;
	/* DRM works out a frame's size and its rate in an int. */
	if (dots > INT_MAX)
		return MODE_BAD;
	if (mul_u32_u32(mode->clock, 1000) > dots * (DBILCD_MAX_HZ + 1))
		return MODE_CLOCK_HIGH;

	return dbilcd_rates_valid(glass, &disp->output->rates, drm_mode_vrefresh(mode)) ? MODE_OK :
										 MODE_VSYNC;
}

static u32 *dbilcd_bridge_input_formats(struct drm_bridge *bridge, struct drm_bridge_state *state,
					struct drm_crtc_state *crtc_state,
					struct drm_connector_state *conn_state, u32 output_format,
					unsigned int *count)
{
	const struct dbilcd_dpi *dpi = &to_display(bridge)->kms->board->dpi;
	u32 *formats = kmemdup(&dpi->bus_format, sizeof(*formats), GFP_KERNEL);

	*count = formats ? 1 : 0;

	return formats;
}

static int dbilcd_bridge_check(struct drm_bridge *bridge, struct drm_bridge_state *state,
			       struct drm_crtc_state *crtc_state,
			       struct drm_connector_state *conn_state)
{
	state->input_bus_cfg.flags = to_display(bridge)->kms->board->dpi.bus_flags;

	return 0;
}

static void dbilcd_bridge_pre_enable(struct drm_bridge *bridge, struct dbilcd_hook_state *old)
{
	struct dbilcd_display *disp = to_display(bridge);

	guard(mutex)(&disp->kms->power_lock);

	if (!disp->output->on && !disp->kms->stopped)
		drm_panel_prepare(disp->panel);
}

static void dbilcd_bridge_enable(struct drm_bridge *bridge, struct dbilcd_hook_state *old)
{
	struct dbilcd_display *disp = to_display(bridge), *other;

	guard(mutex)(&disp->kms->power_lock);

	if (disp->kms->stopped)
		return;

	/* A DPI host's commit has no other step at which to hand over our settings. */
	if (dbilcd_is_dpi(disp->kms->board))
		dbilcd_connector_configure(disp, dbilcd_hook_commit(old));

	if (disp->output->on) {
		dbilcd_flush_wait(disp->kms->flush);
		return;
	}

	if (dbilcd_flush_splash_missing(disp->kms->flush))
		dbilcd_for_each_display(other, disp->kms)
			backlight_disable(other->panel->backlight);

	dbilcd_flush_on(disp->output);
	drm_panel_enable(disp->panel);
}

static void dbilcd_bridge_disable(struct drm_bridge *bridge, struct dbilcd_hook_state *old)
{
	struct drm_atomic_state *state = dbilcd_hook_commit(old);
	struct drm_crtc *crtc;

	guard(mutex)(&to_display(bridge)->kms->power_lock);

	/* Another mode is only another rate, which the chip takes without going dark. */
	crtc = drm_atomic_get_new_crtc_for_encoder(state, bridge->encoder);
	if (!crtc || !drm_atomic_get_new_crtc_state(state, crtc)->active)
		dbilcd_bridge_off(to_display(bridge));
}

static void dbilcd_bridge_post_disable(struct drm_bridge *bridge, struct dbilcd_hook_state *old)
{
	guard(mutex)(&to_display(bridge)->kms->power_lock);

	dbilcd_bridge_unprepare(to_display(bridge));
}

static const struct drm_bridge_funcs dbilcd_bridge_funcs = {
	.attach = dbilcd_bridge_attach,
	.detach = dbilcd_bridge_detach,
	.get_modes = dbilcd_bridge_get_modes,
	.mode_valid = dbilcd_bridge_mode_valid,
	.atomic_get_input_bus_fmts = dbilcd_bridge_input_formats,
	.atomic_check = dbilcd_bridge_check,
	.atomic_pre_enable = dbilcd_bridge_pre_enable,
	.atomic_enable = dbilcd_bridge_enable,
	.atomic_disable = dbilcd_bridge_disable,
	.atomic_post_disable = dbilcd_bridge_post_disable,
	DBILCD_BRIDGE_FIRST_STATE,
	.atomic_duplicate_state = drm_atomic_helper_bridge_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_bridge_destroy_state,
};

/**
 * dbilcd_bridge_init() - set up a panel's drm_bridge
 * @disp: the panel, which has its drm_panel
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_bridge_init(struct dbilcd_display *disp)
{
	struct drm_bridge *bridge = dbilcd_bridge_alloc(disp->kms->dev, &dbilcd_bridge_funcs);

	if (IS_ERR(bridge))
		return PTR_ERR(bridge);

	disp->bridge = bridge;
	bridge->driver_private = disp;
	bridge->ops = DRM_BRIDGE_OP_MODES;
	bridge->type = disp->panel->connector_type;
	bridge->of_node = disp->desc->node;

	return 0;
}

/**
 * dbilcd_bridge_stop() - turn every panel off for good
 * @kms: the controller
 *
 * This takes no commit, so it cannot fail, and waits for no client's fence.
 * Commits may go on, but no longer reach the hardware.
 */
void dbilcd_bridge_stop(struct dbilcd_kms *kms)
{
	struct dbilcd_display *disp;

	guard(mutex)(&kms->power_lock);

	kms->stopped = true;
	dbilcd_for_each_display(disp, kms) {
		dbilcd_bridge_off(disp);
		dbilcd_bridge_unprepare(disp);
	}
}
