// SPDX-License-Identifier: GPL-2.0
/* The controller as a drm_bridge: it orders power, the first picture and the backlight. */

#include <linux/anon_inodes.h>
#include <linux/cleanup.h>
#include <linux/file.h>
#include <linux/fs.h>
#include <linux/module.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_drv.h>

#include "flush/flush.h"
#include "kms/kms.h"

/* Controllers that are unbound, but whose bridge a DPI host has yet to let go of. */
static LIST_HEAD(dbilcd_orphans);
static DEFINE_MUTEX(dbilcd_orphans_lock);

static struct dbilcd_output *to_output(struct drm_bridge *bridge)
{
	return bridge->driver_private;
}

/**
 * dbilcd_pin_module() - keep this module loaded for an object in a DPI host's DRM device
 *
 * That device pins only the host's module, and it is our own code that learns
 * of the object's end. A module_put() there would let the module go while it
 * still runs. fput() leaves that to the VFS, after our code has returned.
 *
 * Return: a file for fput(), or an error pointer.
 */
struct file *dbilcd_pin_module(void)
{
	static const struct file_operations fops = { .owner = THIS_MODULE };

	return anon_inode_getfile("[dbilcd]", &fops, NULL, O_RDONLY);
}

static void dbilcd_bridge_off(struct dbilcd_output *out)
{
	if (!out->on)
		return;

	drm_panel_disable(out->panel);
	dbilcd_flush_off(out);
}

static void dbilcd_bridge_unprepare(struct dbilcd_output *out)
{
	if (!out->on && out->panel->prepared)
		drm_panel_unprepare(out->panel);
}

static int dbilcd_bridge_attach(struct drm_bridge *bridge,
				DBILCD_ATTACH_ENCODER(struct drm_encoder *encoder)
				enum drm_bridge_attach_flags flags)
{
	struct dbilcd_output *out = to_output(bridge);
	struct dbilcd *lcd = out->lcd;
	int ret;

	if (dbilcd_is_dpi(lcd)) {
		if (!drm_drv_uses_atomic_modeset(bridge->dev))
			return dev_err_probe(lcd->dev, -EINVAL, "the DPI host is not atomic\n");

		/* So that the host is unbound before we are. */
		if (!device_link_add(bridge->dev->dev, lcd->dev, DL_FLAG_AUTOREMOVE_CONSUMER))
			return dev_err_probe(lcd->dev, -EINVAL, "cannot link to the DPI host\n");
	}

	if (!(flags & DRM_BRIDGE_ATTACH_NO_CONNECTOR)) {
		ret = dbilcd_connector_create(out);
		if (ret)
			return ret;
	}

	if (dbilcd_is_dpi(lcd))
		out->pin = dbilcd_pin_module();

	return PTR_ERR_OR_ZERO(out->pin);
}

static void dbilcd_bridge_detach(struct drm_bridge *bridge)
{
	struct dbilcd_output *out = to_output(bridge);

	if (!dbilcd_is_dpi(out->lcd))
		return;

	/* The host's last commit may have failed. */
	scoped_guard(mutex, &out->lcd->power_lock) {
		dbilcd_bridge_off(out);
		dbilcd_bridge_unprepare(out);
	}

	fput(out->pin);
}

static int dbilcd_bridge_get_modes(struct drm_bridge *bridge, struct drm_connector *connector)
{
	return drm_panel_get_modes(to_output(bridge)->panel, connector);
}

static enum drm_mode_status dbilcd_bridge_mode_valid(struct drm_bridge *bridge,
						     const struct drm_display_info *info,
						     const struct drm_display_mode *mode)
{
	const struct dbilcd_output *out = to_output(bridge);
	const struct dbilcd_glass *glass = &out->glass;
	u64 dots = mul_u32_u32(mode->htotal, mode->vtotal);

	if (glass->dpi_hz)
		return drm_mode_match(mode, &out->lcd->dpi.mode,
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

	return dbilcd_rates_valid(glass, &out->rates, drm_mode_vrefresh(mode)) ? MODE_OK :
										 MODE_VSYNC;
}

static u32 *dbilcd_bridge_input_formats(struct drm_bridge *bridge, struct drm_bridge_state *state,
					struct drm_crtc_state *crtc_state,
					struct drm_connector_state *conn_state, u32 output_format,
					unsigned int *count)
{
	const struct dbilcd_dpi *dpi = &to_output(bridge)->lcd->dpi;
	u32 *formats = kmemdup(&dpi->bus_format, sizeof(*formats), GFP_KERNEL);

	*count = formats ? 1 : 0;

	return formats;
}

static int dbilcd_bridge_check(struct drm_bridge *bridge, struct drm_bridge_state *state,
			       struct drm_crtc_state *crtc_state,
			       struct drm_connector_state *conn_state)
{
	state->input_bus_cfg.flags = to_output(bridge)->lcd->dpi.bus_flags;

	return 0;
}

static void dbilcd_bridge_pre_enable(struct drm_bridge *bridge, struct dbilcd_hook_state *old)
{
	struct dbilcd_output *out = to_output(bridge);

	guard(mutex)(&out->lcd->power_lock);

	if (!out->on && !out->lcd->stopped)
		drm_panel_prepare(out->panel);
}

static void dbilcd_bridge_enable(struct drm_bridge *bridge, struct dbilcd_hook_state *old)
{
	struct dbilcd_output *out = to_output(bridge);

	guard(mutex)(&out->lcd->power_lock);

	if (out->lcd->stopped)
		return;

	/* A DPI host's commit has no other step at which to hand over our settings. */
	if (dbilcd_is_dpi(out->lcd))
		dbilcd_connector_configure(out, dbilcd_hook_commit(old));

	if (out->on) {
		dbilcd_flush_wait(out->lcd);
		return;
	}

	dbilcd_flush_on(out);
	drm_panel_enable(out->panel);
}

static void dbilcd_bridge_disable(struct drm_bridge *bridge, struct dbilcd_hook_state *old)
{
	struct drm_atomic_state *state = dbilcd_hook_commit(old);
	struct drm_crtc *crtc;

	guard(mutex)(&to_output(bridge)->lcd->power_lock);

	/* Another mode is only another rate, which the chip takes without going dark. */
	crtc = drm_atomic_get_new_crtc_for_encoder(state, bridge->encoder);
	if (!crtc || !drm_atomic_get_new_crtc_state(state, crtc)->active)
		dbilcd_bridge_off(to_output(bridge));
}

static void dbilcd_bridge_post_disable(struct drm_bridge *bridge, struct dbilcd_hook_state *old)
{
	guard(mutex)(&to_output(bridge)->lcd->power_lock);

	dbilcd_bridge_unprepare(to_output(bridge));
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
 * @out: the panel, which has its drm_panel
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_bridge_init(struct dbilcd_output *out)
{
	struct drm_bridge *bridge = dbilcd_bridge_alloc(out->lcd->dev, &dbilcd_bridge_funcs);

	if (IS_ERR(bridge))
		return PTR_ERR(bridge);

	out->bridge = bridge;
	bridge->driver_private = out;
	bridge->ops = DRM_BRIDGE_OP_MODES;
	bridge->type = out->panel->connector_type;
	bridge->of_node = out->node;

	return 0;
}

/**
 * dbilcd_bridge_stop() - turn every panel off for good
 * @lcd: the controller
 *
 * This takes no commit, so it cannot fail, and waits for no client's fence.
 * Commits may go on, but no longer reach the hardware.
 */
void dbilcd_bridge_stop(struct dbilcd *lcd)
{
	struct dbilcd_output *out;

	guard(mutex)(&lcd->power_lock);

	lcd->stopped = true;
	dbilcd_for_each_output(out, lcd) {
		dbilcd_bridge_off(out);
		dbilcd_bridge_unprepare(out);
	}
}

/**
 * dbilcd_bridge_fini() - turn a panel off that its DPI host has left on, and outlast that host
 * @out: the panel, whose device is being unbound
 *
 * An unbound host keeps its DRM device, and our bridge in it, until the last
 * client has closed it. Not every kernel's bridges can tell us when.
 */
void dbilcd_bridge_fini(struct dbilcd_output *out)
{
	dbilcd_bridge_stop(out->lcd);

	kref_get(&out->lcd->ref);
	scoped_guard(mutex, &dbilcd_orphans_lock)
		list_add(&out->lcd->orphan, &dbilcd_orphans);
	dbilcd_bridge_reap();
}

/** dbilcd_bridge_reap() - free the unbound controllers that no DPI host holds any more */
void dbilcd_bridge_reap(void)
{
	struct dbilcd *lcd, *next;

	guard(mutex)(&dbilcd_orphans_lock);

	list_for_each_entry_safe(lcd, next, &dbilcd_orphans, orphan) {
		if (READ_ONCE(lcd->outputs[0].bridge->dev))
			continue;

		list_del(&lcd->orphan);
		dbilcd_put(lcd);
	}
}
