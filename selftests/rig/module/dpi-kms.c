// SPDX-License-Identifier: GPL-2.0
/*
 * A display controller with a DPI port, as a SoC has. It knows nothing of
 * dbilcd: it drives whichever bridge its port leads to.
 */

#include <linux/media-bus-format.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_bridge_connector.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_modeset_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_vblank.h>

#include "dpi.h"

/**
 * struct rig_dpi_state - the CRTC's state
 * @base: DRM's part
 * @bus: the format and flags that the bridge has asked for
 */
struct rig_dpi_state {
	struct drm_crtc_state base;
	struct drm_bus_cfg bus;
};

static struct rig_dpi *to_dpi(struct drm_device *drm)
{
	return container_of(drm, struct rig_dpi, drm);
}

static struct rig_dpi_state *to_state(struct drm_crtc_state *state)
{
	return container_of(state, struct rig_dpi_state, base);
}

static int plane_check(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc = NULL;

	if (new->crtc)
		crtc = drm_atomic_get_new_crtc_state(state, new->crtc);

	return drm_atomic_helper_check_plane_state(new, crtc, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, false);
}

static u32 to_rgb565(u32 pixel)
{
	return (pixel >> 8 & 0xf800) | (pixel >> 5 & 0x07e0) | (pixel >> 3 & 0x001f);
}

static u32 to_rgb666(u32 pixel)
{
	return (pixel >> 6 & 0x3f000) | (pixel >> 4 & 0x00fc0) | (pixel >> 2 & 0x0003f);
}

static void plane_update(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct rig_dpi *dpi = to_dpi(plane->dev);
	bool narrow = to_state(dpi->crtc.state)->bus.format == MEDIA_BUS_FMT_RGB565_1X16;
	u32 *lines = dpi->back->pixels;

	if (!new->visible)
		return;

	for (int y = new->src.y1 >> 16; y < new->src.y2 >> 16; y++) {
		u32 *row = to_drm_shadow_plane_state(new)->data[0].vaddr + y * new->fb->pitches[0];

		for (int x = new->src.x1 >> 16; x < new->src.x2 >> 16; x++)
			*lines++ = narrow ? to_rgb565(row[x]) : to_rgb666(row[x]);
	}
	rig_dpi_scan_flip(dpi);
}

static const struct drm_plane_helper_funcs plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = plane_check,
	.atomic_update = plane_update,
};

static const struct drm_plane_funcs plane_funcs = {
	DRM_GEM_SHADOW_PLANE_FUNCS,
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
};

static int crtc_check(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);

	return !new->enable || new->plane_mask & drm_plane_mask(crtc->primary) ? 0 : -EINVAL;
}

static void crtc_enable(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	const struct drm_display_mode *mode = &crtc->state->adjusted_mode;
	const struct drm_bus_cfg *bus = &to_state(crtc->state)->bus;
	struct rig_dpi_frame frame = {
		.clock_hz = mode->clock * 1000,
		.hactive = mode->hdisplay,
		.hfront = mode->hsync_start - mode->hdisplay,
		.hsync = mode->hsync_end - mode->hsync_start,
		.hback = mode->htotal - mode->hsync_end,
		.vactive = mode->vdisplay,
		.vfront = mode->vsync_start - mode->vdisplay,
		.vsync = mode->vsync_end - mode->vsync_start,
		.vback = mode->vtotal - mode->vsync_end,
		.bus_width = bus->format == MEDIA_BUS_FMT_RGB565_1X16 ? 16 : 18,
	};

	if (mode->flags & DRM_MODE_FLAG_PHSYNC)
		frame.flags |= RIG_DPI_HSYNC_HIGH;
	if (mode->flags & DRM_MODE_FLAG_PVSYNC)
		frame.flags |= RIG_DPI_VSYNC_HIGH;
	if (bus->flags & DRM_BUS_FLAG_DE_LOW)
		frame.flags |= RIG_DPI_DE_LOW;
	if (bus->flags & DRM_BUS_FLAG_PIXDATA_SAMPLE_NEGEDGE)
		frame.flags |= RIG_DPI_SAMPLE_FALLING;

	drm_crtc_vblank_on(crtc);
	rig_dpi_scan_start(to_dpi(crtc->dev), &frame);
}

static void crtc_disable(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	rig_dpi_scan_stop(to_dpi(crtc->dev));
	drm_crtc_vblank_off(crtc);
}

static void crtc_flush(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	struct drm_pending_vblank_event *event = crtc->state->event;

	if (!event)
		return;
	crtc->state->event = NULL;

	spin_lock_irq(&crtc->dev->event_lock);
	if (drm_crtc_vblank_get(crtc))
		drm_crtc_send_vblank_event(crtc, event);
	else
		drm_crtc_arm_vblank_event(crtc, event);
	spin_unlock_irq(&crtc->dev->event_lock);
}

static const struct drm_crtc_helper_funcs crtc_helper_funcs = {
	.atomic_check = crtc_check,
	.atomic_enable = crtc_enable,
	.atomic_disable = crtc_disable,
	.atomic_flush = crtc_flush,
};

static void crtc_destroy_state(struct drm_crtc *crtc, struct drm_crtc_state *state)
{
	__drm_atomic_helper_crtc_destroy_state(state);
	kfree(to_state(state));
}

static void crtc_reset(struct drm_crtc *crtc)
{
	struct rig_dpi_state *state = kzalloc(sizeof(*state), GFP_KERNEL);

	if (crtc->state)
		crtc_destroy_state(crtc, crtc->state);
	__drm_atomic_helper_crtc_reset(crtc, state ? &state->base : NULL);
}

static struct drm_crtc_state *crtc_duplicate_state(struct drm_crtc *crtc)
{
	struct rig_dpi_state *state = kmemdup(to_state(crtc->state), sizeof(*state), GFP_KERNEL);

	if (!state)
		return NULL;
	__drm_atomic_helper_crtc_duplicate_state(crtc, &state->base);

	return &state->base;
}

/* The timer runs whenever the CRTC does, so there is no interrupt to switch. */
static int crtc_enable_vblank(struct drm_crtc *crtc)
{
	return 0;
}

static const struct drm_crtc_funcs crtc_funcs = {
	.reset = crtc_reset,
	.atomic_duplicate_state = crtc_duplicate_state,
	.atomic_destroy_state = crtc_destroy_state,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.enable_vblank = crtc_enable_vblank,
	.destroy = drm_crtc_cleanup,
};

static int encoder_check(struct drm_encoder *encoder, struct drm_crtc_state *crtc,
			 struct drm_connector_state *connector)
{
	const struct drm_display_info *info = &connector->connector->display_info;
	struct drm_bus_cfg *bus = &to_state(crtc)->bus;
	struct drm_bridge_state *bridge;

	bridge = drm_atomic_get_new_bridge_state(crtc->state, to_dpi(encoder->dev)->bridge);
	*bus = bridge ? bridge->input_bus_cfg : (struct drm_bus_cfg){ MEDIA_BUS_FMT_FIXED };
	if (bus->format == MEDIA_BUS_FMT_FIXED && info->num_bus_formats)
		bus->format = info->bus_formats[0];
	if (!bus->flags)
		bus->flags = info->bus_flags;

	if (bus->format != MEDIA_BUS_FMT_RGB565_1X16 && bus->format != MEDIA_BUS_FMT_RGB666_1X18) {
		dev_info(encoder->dev->dev, "bus format %#x is not RGB565_1X16 or RGB666_1X18\n",
			 bus->format);
		return -EINVAL;
	}

	return 0;
}

static const struct drm_encoder_helper_funcs encoder_helper_funcs = {
	.atomic_check = encoder_check,
};

static const struct drm_mode_config_funcs mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

DEFINE_DRM_GEM_FOPS(rig_dpi_fops);

static const struct drm_driver rig_dpi_drm_driver = {
	DRM_GEM_SHMEM_DRIVER_OPS,
	DBILCD_DATE_FIELD
	.driver_features = DRIVER_GEM | DRIVER_MODESET | DRIVER_ATOMIC,
	.fops = &rig_dpi_fops,
	.name = "rig-dpi",
	.desc = "DPI host of the dbilcd test rig",
	.major = 1,
};

static int create_pipe(struct rig_dpi *dpi)
{
	static const u32 formats[] = { DRM_FORMAT_XRGB8888 };
	struct drm_device *drm = &dpi->drm;
	int ret;

	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;
	drm->mode_config.max_width = RIG_DPI_MAX_WIDTH;
	drm->mode_config.max_height = RIG_DPI_MAX_HEIGHT;
	drm->mode_config.funcs = &mode_config_funcs;

	ret = drm_universal_plane_init(drm, &dpi->plane, 0, &plane_funcs, formats,
				       ARRAY_SIZE(formats), NULL, DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;
	drm_plane_helper_add(&dpi->plane, &plane_helper_funcs);

	ret = drm_crtc_init_with_planes(drm, &dpi->crtc, &dpi->plane, NULL, &crtc_funcs, NULL);
	if (ret)
		return ret;
	drm_crtc_helper_add(&dpi->crtc, &crtc_helper_funcs);

	ret = drmm_encoder_init(drm, &dpi->encoder, NULL, DRM_MODE_ENCODER_DPI, NULL);
	if (ret)
		return ret;
	drm_encoder_helper_add(&dpi->encoder, &encoder_helper_funcs);
	dpi->encoder.possible_crtcs = drm_crtc_mask(&dpi->crtc);

	return drm_vblank_init(drm, 1);
}

static int attach_bridge(struct rig_dpi *dpi, struct drm_bridge *bridge)
{
	struct drm_connector *connector;
	int ret;

	if (!of_property_read_bool(dpi->drm.dev->of_node, "dbilcd,host-connector"))
		return drm_bridge_attach(&dpi->encoder, bridge, NULL, 0);

	ret = drm_bridge_attach(&dpi->encoder, bridge, NULL, DRM_BRIDGE_ATTACH_NO_CONNECTOR);
	if (ret)
		return ret;

	connector = drm_bridge_connector_init(&dpi->drm, &dpi->encoder);
	if (IS_ERR(connector))
		return PTR_ERR(connector);

	return drm_connector_attach_encoder(connector, &dpi->encoder);
}

static void rig_dpi_remove(void *drm)
{
	drm_dev_unplug(drm);
	drm_atomic_helper_shutdown(drm);
}

static int rig_dpi_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct drm_bridge *bridge;
	struct rig_dpi *dpi;
	int ret;

	bridge = devm_drm_of_get_bridge(dev, dev->of_node, 0, 0);
	if (IS_ERR(bridge))
		return dev_err_probe(dev, PTR_ERR(bridge), "the port leads to no bridge\n");

	dpi = devm_drm_dev_alloc(dev, &rig_dpi_drm_driver, struct rig_dpi, drm);
	if (IS_ERR(dpi))
		return PTR_ERR(dpi);
	dpi->bridge = bridge;
	platform_set_drvdata(pdev, dpi);
	of_property_read_u32(dev->of_node, "dbilcd,cs", &dpi->cs);

	ret = rig_dpi_scan_init(dpi) ?: create_pipe(dpi) ?: attach_bridge(dpi, bridge);
	if (ret)
		return ret;
	drm_mode_config_reset(&dpi->drm);

	return drm_dev_register(&dpi->drm, 0) ?:
	       devm_add_action_or_reset(dev, rig_dpi_remove, &dpi->drm);
}

static void rig_dpi_shutdown(struct platform_device *pdev)
{
	struct rig_dpi *dpi = platform_get_drvdata(pdev);

	drm_atomic_helper_shutdown(&dpi->drm);
}

static int rig_dpi_suspend(struct device *dev)
{
	struct rig_dpi *dpi = dev_get_drvdata(dev);

	return drm_mode_config_helper_suspend(&dpi->drm);
}

static int rig_dpi_resume(struct device *dev)
{
	struct rig_dpi *dpi = dev_get_drvdata(dev);

	return drm_mode_config_helper_resume(&dpi->drm);
}

static DEFINE_SIMPLE_DEV_PM_OPS(rig_dpi_pm_ops, rig_dpi_suspend, rig_dpi_resume);

static const struct of_device_id rig_dpi_of_match[] = {
	{ .compatible = "dbilcd,rig-dpi" },
	{ }
};
MODULE_DEVICE_TABLE(of, rig_dpi_of_match);

static struct platform_driver rig_dpi_driver = {
	.probe = rig_dpi_probe,
	.shutdown = rig_dpi_shutdown,
	.driver = {
		.name = "rig-dpi",
		.of_match_table = rig_dpi_of_match,
		.dev_groups = rig_dpi_groups,
		.pm = pm_sleep_ptr(&rig_dpi_pm_ops),
	},
};
module_platform_driver(rig_dpi_driver);

MODULE_DESCRIPTION("DPI host wired to the dbilcd emulator");
MODULE_LICENSE("GPL");
