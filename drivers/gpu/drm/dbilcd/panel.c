// SPDX-License-Identifier: GPL-2.0
/* The glass as a drm_panel: its supplies, its backlight and its modes. */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/of.h>
#include <linux/regulator/consumer.h>

#include <drm/drm_connector.h>
#include <drm/drm_modes.h>

#include "dbilcd.h"

#define DBILCD_POWER_UP_US	10000

struct dbilcd_panel {
	struct drm_panel base;
	struct dbilcd_output *out;
};

static struct dbilcd_output *to_output(struct drm_panel *panel)
{
	return container_of(panel, struct dbilcd_panel, base)->out;
}

static bool dbilcd_panel_supplied(const struct dbilcd_output *out)
{
	return (!out->io || regulator_is_enabled(out->io) > 0) &&
	       (!out->power || regulator_is_enabled(out->power) > 0);
}

static int dbilcd_panel_supplies_on(struct dbilcd_output *out)
{
	bool supplied = dbilcd_panel_supplied(out);
	struct drm_panel *panel = out->panel;
	int ret;

	ret = out->io ? regulator_enable(out->io) : 0;
	if (ret)
		return dev_err_probe(panel->dev, ret, "io-supply: cannot turn it on\n");

	ret = out->power ? regulator_enable(out->power) : 0;
	if (ret && out->io)
		regulator_disable(out->io);
	if (ret)
		return dev_err_probe(panel->dev, ret, "power-supply: cannot turn it on\n");

	if (!supplied)
		fsleep(DBILCD_POWER_UP_US);

	return 0;
}

static void dbilcd_panel_supplies_off(struct dbilcd_output *out)
{
	if (out->power)
		regulator_disable(out->power);
	if (out->io)
		regulator_disable(out->io);
}

/* Undoes dbilcd_panel_keep_splash(). */
static void dbilcd_panel_drop_splash(void *data)
{
	struct dbilcd *lcd = data;

	if (lcd->standby.supplied)
		dbilcd_panel_supplies_off(&lcd->outputs[lcd->num_outputs - 1]);
	lcd->standby.supplied = false;
}

static int dbilcd_panel_prepare(struct drm_panel *panel)
{
	struct dbilcd_output *out = to_output(panel);
	int ret = dbilcd_panel_supplies_on(out);

	if (!ret)
		dbilcd_panel_drop_splash(out->lcd);

	return ret;
}

static int dbilcd_panel_unprepare(struct drm_panel *panel)
{
	dbilcd_panel_supplies_off(to_output(panel));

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
	struct dbilcd_output *out = to_output(panel);
	struct drm_display_info *info = &connector->display_info;
	bool sideways = dbilcd_glass_sideways(&out->glass);
	const struct dbilcd_dpi *dpi = &out->lcd->dpi;
	unsigned int hz = 0, count = 0, preferred = dbilcd_rates_preferred(&out->rates);
	struct dbilcd_timing timing;

	if (!out->glass.dpi_hz)
		dbilcd_fbdev_intercept(connector->dev);

	info->width_mm = sideways ? out->height_mm : out->width_mm;
	info->height_mm = sideways ? out->width_mm : out->height_mm;

	if (out->glass.dpi_hz) {
		info->bpc = 6;
		info->bus_flags = dpi->bus_flags;
		if (drm_display_info_set_bus_formats(info, &dpi->bus_format, 1))
			return 0;
	}

	while ((hz = dbilcd_rates_next(&out->glass, &out->rates, hz, &timing))) {
		struct drm_display_mode *mode = drm_mode_create(connector->dev);

		if (!mode)
			break;

		if (out->glass.dpi_hz)
			drm_mode_copy(mode, &dpi->mode);
		else
			dbilcd_panel_mode(&out->glass, hz, &timing, mode);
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
static int dbilcd_panel_sub_backlight(struct dbilcd_output *out)
{
	struct device_node *np = of_parse_phandle(out->node, "backlight", 0);

	if (!np)
		return 0;

	out->panel->backlight = of_find_backlight_by_node(np);
	of_node_put(np);
	if (!out->panel->backlight)
		return -EPROBE_DEFER;

	return devm_add_action_or_reset(out->lcd->dev, dbilcd_panel_put_device,
					&out->panel->backlight->dev);
}

/*
 * The kernel turns off supplies that nobody uses. They are taken only with the
 * last panel, as a deferred probe would turn them off too.
 */
static int dbilcd_panel_keep_splash(struct dbilcd_output *out)
{
	struct dbilcd *lcd = out->lcd;
	int ret;

	if (dbilcd_next_output(lcd, out))
		return 0;

	ret = dbilcd_panel_supplies_on(out);
	if (ret)
		return ret;

	lcd->standby.supplied = true;

	return devm_add_action_or_reset(lcd->dev, dbilcd_panel_drop_splash, lcd);
}

/**
 * dbilcd_panel_init() - set up the drm_panel, with its backlight off unless it shows a splash
 * @out: the panel
 *
 * Return: 0 or a negative errno, logged.
 */
int dbilcd_panel_init(struct dbilcd_output *out)
{
	int type = out->glass.dpi_hz ? DRM_MODE_CONNECTOR_DPI : DRM_MODE_CONNECTOR_SPI;
	struct device *dev = out->lcd->dev;
	struct drm_panel *panel;
	int ret;

	ret = dbilcd_panel_supply(dev, "power", &out->power) ?:
	      dbilcd_panel_supply(dev, "io", &out->io);
	if (ret)
		return ret;

	panel = dbilcd_panel_alloc(dev, sizeof(struct dbilcd_panel), &dbilcd_panel_funcs, type);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	container_of(panel, struct dbilcd_panel, base)->out = out;
	out->panel = panel;

	ret = out->glass.sub ? dbilcd_panel_sub_backlight(out) :
			       drm_panel_of_backlight(panel);
	if (ret)
		return dev_err_probe(dev, ret, "backlight: cannot get it\n");

	if (!dbilcd_panel_supplied(out))
		out->lcd->standby.state = DBILCD_STANDBY_UNKNOWN;
	if (out->lcd->standby.state == DBILCD_STANDBY_BOOT_ON)
		return dbilcd_panel_keep_splash(out);

	return backlight_disable(out->panel->backlight);
}
