// SPDX-License-Identifier: GPL-2.0
/* The glass as a drm_panel: its supplies, its backlight and its modes. */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/of.h>
#include <linux/regulator/consumer.h>

#include <drm/drm_connector.h>
#include <drm/drm_modes.h>

#include "kms.h"

#define DBILCD_POWER_UP_US	10000

struct dbilcd_panel {
	struct drm_panel base;
	struct dbilcd_display *disp;
};

static struct dbilcd_display *to_display(struct drm_panel *panel)
{
	return container_of(panel, struct dbilcd_panel, base)->disp;
}

static bool dbilcd_panel_supplied(const struct dbilcd_display *disp)
{
	return (!disp->io || regulator_is_enabled(disp->io) > 0) &&
	       (!disp->power || regulator_is_enabled(disp->power) > 0);
}

static int dbilcd_panel_supplies_on(struct dbilcd_display *disp)
{
	bool supplied = dbilcd_panel_supplied(disp);
	struct drm_panel *panel = disp->panel;
	int ret;

	ret = disp->io ? regulator_enable(disp->io) : 0;
	if (ret)
		return dev_err_probe(panel->dev, ret, "io-supply: cannot turn it on\n");

	ret = disp->power ? regulator_enable(disp->power) : 0;
	if (ret && disp->io)
		regulator_disable(disp->io);
	if (ret)
		return dev_err_probe(panel->dev, ret, "power-supply: cannot turn it on\n");

	if (!supplied)
		fsleep(DBILCD_POWER_UP_US);

	return 0;
}

static void dbilcd_panel_supplies_off(struct dbilcd_display *disp)
{
	if (disp->power)
		regulator_disable(disp->power);
	if (disp->io)
		regulator_disable(disp->io);
}

/* Undoes dbilcd_panel_keep_splash(). */
static void dbilcd_panel_drop_splash(void *data)
{
	struct dbilcd_kms *kms = data;

	if (kms->splash_supplied)
		dbilcd_panel_supplies_off(&kms->displays[kms->board->num_panels - 1]);
	kms->splash_supplied = false;
}

static int dbilcd_panel_prepare(struct drm_panel *panel)
{
	struct dbilcd_display *disp = to_display(panel);
	int ret = dbilcd_panel_supplies_on(disp);

	disp->prepared = !ret;
	if (!ret)
		dbilcd_panel_drop_splash(disp->kms);

	return ret;
}

static int dbilcd_panel_unprepare(struct drm_panel *panel)
{
	dbilcd_panel_supplies_off(to_display(panel));
	to_display(panel)->prepared = false;

	return 0;
}

/*
 * The axis along which the scan moves has the chip's own lines and porches.
 * Nothing is clocked along the other, so its total is just rounded up to where
 * a pixel clock in whole kHz gives the rate exactly.
 */
static void dbilcd_panel_mode(const struct dbilcd_glass *glass, unsigned int hz,
			      const struct dbilcd_timing *timing, struct drm_display_mode *mode)
{
	unsigned int total = dbilcd_timing_total(timing), sync = timing->lines + timing->front;
	unsigned int across = roundup(glass->width, hz % 10 ? 1000 : 100);
	bool sideways = dbilcd_glass_sideways(glass);

	mode->hdisplay = dbilcd_picture_width(glass);
	mode->hsync_start = sideways ? sync : across;
	mode->hsync_end = sideways ? sync + 1 : across;
	mode->htotal = sideways ? total : across;

	mode->vdisplay = dbilcd_picture_height(glass);
	mode->vsync_start = sideways ? across : sync;
	mode->vsync_end = sideways ? across : sync + 1;
	mode->vtotal = sideways ? across : total;

	mode->clock = total * across * hz / 1000;
	drm_mode_set_name(mode);
}

static int dbilcd_panel_get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	struct dbilcd_display *disp = to_display(panel);
	struct drm_display_info *info = &connector->display_info;
	bool sideways = dbilcd_glass_sideways(disp->glass);
	const struct dbilcd_dpi *dpi = &disp->kms->board->dpi;
	unsigned int hz = 0, count = 0, preferred = dbilcd_rates_preferred(&disp->output->rates);
	struct dbilcd_timing timing;

	if (!disp->glass->dpi_hz)
		dbilcd_fbdev_intercept(connector->dev);

	info->width_mm = sideways ? disp->desc->height_mm : disp->desc->width_mm;
	info->height_mm = sideways ? disp->desc->width_mm : disp->desc->height_mm;

	if (disp->glass->dpi_hz) {
		info->bpc = 6;
		info->bus_flags = dpi->bus_flags;
		if (drm_display_info_set_bus_formats(info, &dpi->bus_format, 1))
			return 0;
	}

	while ((hz = dbilcd_rates_next(disp->glass, &disp->output->rates, hz, &timing))) {
		struct drm_display_mode *mode = drm_mode_create(connector->dev);

		if (!mode)
			break;

		if (disp->glass->dpi_hz)
			drm_mode_copy(mode, &dpi->mode);
		else
			dbilcd_panel_mode(disp->glass, hz, &timing, mode);
		mode->width_mm = info->width_mm;
		mode->height_mm = info->height_mm;
		mode->type = DRM_MODE_TYPE_DRIVER;
		if (hz == preferred)
			mode->type |= DRM_MODE_TYPE_PREFERRED;

		drm_mode_probed_add(connector, mode);
		count++;
	}

	return count;
}

static const struct drm_panel_funcs dbilcd_panel_funcs = {
	.prepare = dbilcd_panel_prepare,
	.unprepare = dbilcd_panel_unprepare,
	.get_modes = dbilcd_panel_get_modes,
};

static int dbilcd_panel_supply(struct device *dev, const char *name, struct regulator **supply)
{
	*supply = devm_regulator_get_optional(dev, name);
	if (*supply == ERR_PTR(-ENODEV))
		*supply = NULL;
	if (IS_ERR(*supply))
		return dev_err_probe(dev, PTR_ERR(*supply), "%s-supply: cannot get it\n", name);

	return 0;
}

static void dbilcd_panel_put_device(void *dev)
{
	put_device(dev);
}

/* drm_panel_of_backlight() looks only at the device's own node. */
static int dbilcd_panel_sub_backlight(struct dbilcd_display *disp)
{
	struct device_node *np = of_parse_phandle(disp->desc->node, "backlight", 0);

	if (!np)
		return 0;

	disp->panel->backlight = of_find_backlight_by_node(np);
	of_node_put(np);
	if (!disp->panel->backlight)
		return -EPROBE_DEFER;

	return devm_add_action_or_reset(disp->kms->dev, dbilcd_panel_put_device,
					&disp->panel->backlight->dev);
}

/*
 * The kernel turns off supplies that nobody uses. They are taken only with the
 * last panel, as a deferred probe would turn them off too.
 */
static int dbilcd_panel_keep_splash(struct dbilcd_display *disp)
{
	struct dbilcd_kms *kms = disp->kms;
	int ret;

	if (disp->glass->index + 1 < kms->board->num_panels)
		return 0;

	ret = dbilcd_panel_supplies_on(disp);
	if (ret)
		return ret;

	kms->splash_supplied = true;

	return devm_add_action_or_reset(kms->dev, dbilcd_panel_drop_splash, kms);
}

/**
 * dbilcd_panel_init() - set up the drm_panel, with its backlight off unless it shows a splash
 * @disp: the panel
 *
 * Return: 0 or a negative errno, logged.
 */
int dbilcd_panel_init(struct dbilcd_display *disp)
{
	int type = disp->glass->dpi_hz ? DRM_MODE_CONNECTOR_DPI : DRM_MODE_CONNECTOR_SPI;
	struct device *dev = disp->kms->dev;
	struct drm_panel *panel;
	int ret;

	ret = dbilcd_panel_supply(dev, "power", &disp->power) ?:
	      dbilcd_panel_supply(dev, "io", &disp->io);
	if (ret)
		return ret;

	panel = dbilcd_panel_alloc(dev, sizeof(struct dbilcd_panel), &dbilcd_panel_funcs, type);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	container_of(panel, struct dbilcd_panel, base)->disp = disp;
	disp->panel = panel;

	/* In fbtft's nodes, "backlight" is a number. */
	if (disp->kms->board->fbtft)
		ret = dbilcd_led_init(disp);
	else if (disp->glass->is_secondary)
		ret = dbilcd_panel_sub_backlight(disp);
	else
		ret = drm_panel_of_backlight(panel);
	if (ret)
		return dev_err_probe(dev, ret, "%s: cannot get it\n",
				     disp->kms->board->fbtft ? "led-gpios" : "backlight");

	if (disp->kms->board->boot_on && dbilcd_panel_supplied(disp))
		return dbilcd_panel_keep_splash(disp);

	dbilcd_flush_distrust(disp->kms->flush);

	return backlight_disable(disp->panel->backlight);
}
