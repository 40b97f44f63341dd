// SPDX-License-Identifier: GPL-2.0
/* Reading the device tree. Every error names the property at fault. */

#include <linux/cleanup.h>
#include <linux/of.h>
#include <linux/string_helpers.h>

#include "dbilcd.h"

#define DBILCD_PREFIX		"dbilcd,"
#define DBILCD_NAME_MAX		48

/* A gamma table's four messages, with time to spare on a slow host. */
#define DBILCD_GAMMA_LOAD_NS	220000

#define dbilcd_of_error(dev, name, fmt, ...) \
	dev_err_probe(dev, -EINVAL, "%s: " fmt "\n", name, ##__VA_ARGS__)

/* Leaves @value alone if the property is absent. */
static int dbilcd_of_u32(struct device *dev, struct device_node *np, const char *name, u32 *value)
{
	if (!of_property_present(np, name))
		return 0;
	if (of_property_read_variable_u32_array(np, name, value, 1, 1) < 0)
		return dbilcd_of_error(dev, name, "expected one number");

	return 0;
}

static int dbilcd_of_flag(struct device *dev, struct device_node *np, const char *name, bool *flag)
{
	int len = 0;

	*flag = of_find_property(np, name, &len);
	if (len)
		return dbilcd_of_error(dev, name, "takes no value; leave it out to turn it off");

	return 0;
}

/* A timing may be given as <min typical max>. */
static int dbilcd_of_timing(struct device *dev, struct device_node *np, const char *name,
			    u32 *value)
{
	if (of_property_count_u32_elems(np, name) == 3)
		return of_property_read_u32_index(np, name, 1, value);

	return dbilcd_of_u32(dev, np, name, value);
}

static int dbilcd_of_axis(struct device *dev, struct device_node *np, char axis, u16 ram,
			  u16 *size, u16 *offset)
{
	static const char * const names[] = { "active", "back-porch", "front-porch", "sync-len" };
	u32 value[ARRAY_SIZE(names)] = { };
	char name[DBILCD_NAME_MAX];
	unsigned int i;
	int ret;

	for (i = 0; i < ARRAY_SIZE(names); i++) {
		snprintf(name, sizeof(name), "%c%s", axis, names[i]);
		ret = dbilcd_of_timing(dev, np, name, &value[i]);
		if (ret)
			return ret;
		if (i >= 2 && value[i])
			return dbilcd_of_error(dev, "panel-timing",
					       "%s must be 0 with pixels over SPI", name);
	}

	if (!value[0] || value[0] > ram)
		return dbilcd_of_error(dev, "panel-timing",
				       "%cactive is %u, but must be 1 to %u: the glass unrotated",
				       axis, value[0], ram);
	if (value[1] > ram - value[0])
		return dbilcd_of_error(dev, "panel-timing",
				       "%cback-porch %u plus %cactive %u is past the RAM's %u",
				       axis, value[1], axis, value[0], ram);

	*size = value[0];
	*offset = value[1];

	return 0;
}

static int dbilcd_of_glass(struct dbilcd_output *out, struct device_node *np)
{
	struct device_node *timing __free(device_node) = of_get_child_by_name(np, "panel-timing");
	const struct dbilcd_chip *chip = out->lcd->chip;
	struct dbilcd_glass *glass = &out->glass;
	struct device *dev = out->lcd->dev;
	u32 rotation = 0;
	int ret;

	glass->chip = chip;
	glass->width = chip->ram_width;
	glass->height = chip->ram_height;
	glass->min_blank_ns = DBILCD_GAMMA_LOAD_NS +
			      dbilcd_cost_ns(&out->lcd->bus.cost, chip->gamma.len + 2, 0);

	if (timing) {
		ret = dbilcd_of_axis(dev, timing, 'h', chip->ram_width, &glass->width, &glass->x) ?:
		      dbilcd_of_axis(dev, timing, 'v', chip->ram_height, &glass->height, &glass->y);
		if (ret)
			return ret;
	}

	ret = dbilcd_of_u32(dev, np, "rotation", &rotation) ?:
	      dbilcd_of_u32(dev, np, "width-mm", &out->width_mm) ?:
	      dbilcd_of_u32(dev, np, "height-mm", &out->height_mm) ?:
	      dbilcd_of_flag(dev, np, DBILCD_PREFIX "bgr", &glass->bgr) ?:
	      dbilcd_of_flag(dev, np, DBILCD_PREFIX "invert", &glass->invert);
	if (ret)
		return ret;

	if (rotation % 90 || rotation > 270)
		return dbilcd_of_error(dev, "rotation", "%u is not 0, 90, 180 or 270", rotation);
	glass->rotation = rotation;

	if (of_property_present(np, "rotate"))
		dev_warn(dev, "rotate: ignored, it is fbtft's; this driver reads \"rotation\"\n");

	return 0;
}

/* "partial_start" becomes "dbilcd,partial-start". */
static char *dbilcd_of_name(char *buf, const char *name)
{
	snprintf(buf, DBILCD_NAME_MAX, DBILCD_PREFIX "%s", name);

	return strreplace(buf, '_', '-');
}

static int dbilcd_of_refused(struct device *dev, const struct dbilcd_reason *why)
{
	char name[DBILCD_NAME_MAX];

	return dbilcd_of_error(dev, dbilcd_of_name(name, why->name), "%s", why->text);
}

static int dbilcd_of_control(struct dbilcd_output *out, struct device_node *np, const char *name,
			     enum dbilcd_control_id id)
{
	u32 *value = &out->defaults.settings.value[id];
	struct device *dev = out->lcd->dev;
	struct dbilcd_reason why;
	const char *text;

	if (!out->glass.chip->offers[id].present)
		return dbilcd_of_error(dev, name, "the %s has no such circuit",
				       out->glass.chip->name);
	if (!dbilcd_controls[id].names)
		return dbilcd_of_u32(dev, np, name, value);

	if (of_property_count_strings(np, name) != 1 || of_property_read_string(np, name, &text))
		text = "";
	if (dbilcd_control_parse(&out->glass, id, text, value, &why))
		return dbilcd_of_refused(dev, &why);

	return 0;
}

static int dbilcd_of_gamma(struct dbilcd_output *out, const struct property *prop,
			   unsigned int index)
{
	const struct dbilcd_gamma_format *format = &out->glass.chip->gamma;
	struct device *dev = out->lcd->dev;
	struct dbilcd_reason why;

	if (prop->length != format->len)
		return dbilcd_of_error(dev, prop->name, "the %s takes %u bytes, not %d",
				       out->glass.chip->name, format->len, prop->length);
	if (dbilcd_gamma_load(format, index, prop->value, &out->defaults.settings.gamma[index],
			      &why))
		return dbilcd_of_refused(dev, &why);

	return 0;
}

static int dbilcd_of_lut(struct dbilcd_output *out, const struct property *prop)
{
	struct device *dev = out->lcd->dev;

	if (prop->length != sizeof(*out->default_lut))
		return dbilcd_of_error(dev, prop->name, "expected %zu bytes, not %d",
				       sizeof(*out->default_lut), prop->length);

	out->default_lut = devm_kmemdup(dev, prop->value, prop->length, GFP_KERNEL);

	return out->default_lut ? 0 : -ENOMEM;
}

/* A misspelt property of ours would otherwise just do nothing. */
static int dbilcd_of_property(struct dbilcd_output *out, struct device_node *np,
			      const struct property *prop)
{
	static const char * const others[] = { "bgr", "invert" };
	const char *rest = prop->name + strlen(DBILCD_PREFIX);
	char name[DBILCD_NAME_MAX];
	unsigned int i;

	for (i = 0; i < DBILCD_NUM_CONTROLS; i++)
		if (!strcmp(prop->name, dbilcd_of_name(name, dbilcd_controls[i].name)))
			return dbilcd_of_control(out, np, prop->name, i);

	for (i = 0; i < DBILCD_GAMMA_BANKS; i++)
		if (!strcmp(prop->name, dbilcd_of_name(name, dbilcd_gamma_names[i])))
			return dbilcd_of_gamma(out, prop, i);

	if (!strcmp(rest, "gamma-lut"))
		return dbilcd_of_lut(out, prop);
	if (match_string(others, ARRAY_SIZE(others), rest) >= 0)
		return 0;

	return dbilcd_of_error(out->lcd->dev, prop->name, "there is no such property");
}

static int dbilcd_of_format(struct dbilcd_output *out, struct device_node *np)
{
	static const char * const names[] = {
		[DBILCD_RGB565] = "r5g6b5",
		[DBILCD_RGB666] = "b6x2g6x2r6x2",
	};
	struct device *dev = out->lcd->dev;
	struct dbilcd_reason why;
	const char *text = "";
	int format;

	if (!of_property_present(np, "format"))
		return 0;

	of_property_read_string(np, "format", &text);
	format = match_string(names, ARRAY_SIZE(names), text);
	if (format < 0)
		return dbilcd_of_error(dev, "format", "expected \"%s\" or \"%s\"", names[0],
				       names[1]);
	if (dbilcd_control_check(&out->glass, DBILCD_WIRE_FORMAT, format, &why))
		return dbilcd_of_error(dev, "format", "%s", why.text);

	out->defaults.settings.value[DBILCD_WIRE_FORMAT] = format;

	return 0;
}

/* The fastest mode that hides a full frame if we can time writes, else the one nearest 60 Hz. */
static unsigned int dbilcd_of_preferred_hz(struct dbilcd_output *out)
{
	const struct dbilcd_glass *glass = &out->glass;
	const u32 *value = out->defaults.settings.value;
	u32 bytes = glass->width * glass->height * dbilcd_wire_bits(value[DBILCD_WIRE_FORMAT]) / 8;
	struct dbilcd *lcd = out->lcd;
	unsigned int hz = 0;

	if (lcd->scan.irq || (lcd->chip->has_scan_line && !lcd->write_only))
		hz = dbilcd_mode_untorn(glass, dbilcd_cost_ns(&lcd->bus.cost, bytes, 0));

	return hz ?: dbilcd_mode_nearest(glass, 60);
}

/**
 * dbilcd_of_read_defaults() - read and check the controls' defaults, and choose the mode
 * @out: the panel, once it is known whether there is a TE pin
 *
 * Return: 0 or a negative errno, logged.
 */
int dbilcd_of_read_defaults(struct dbilcd_output *out)
{
	struct device *dev = out->lcd->dev;
	struct device_node *np = dev->of_node;
	struct dbilcd_settings builtin;
	struct dbilcd_reason why;
	struct property *prop;
	int ret;

	dbilcd_settings_init(&out->glass, &builtin);
	out->defaults.settings = builtin;

	ret = dbilcd_of_format(out, np);
	if (ret)
		return ret;

	for_each_property_of_node(np, prop) {
		ret = strstarts(prop->name, DBILCD_PREFIX) ? dbilcd_of_property(out, np, prop) : 0;
		if (ret)
			return ret;
	}

	out->preferred_hz = dbilcd_of_preferred_hz(out);
	if (!out->preferred_hz)
		return dbilcd_of_error(dev, "spi-max-frequency", "too slow for any mode");

	out->defaults.hz = out->preferred_hz;
	if (dbilcd_config_check(&out->glass, &builtin, &out->defaults, &why))
		return dbilcd_of_refused(dev, &why);

	return 0;
}

/**
 * dbilcd_of_read() - read how the controller is wired, and what panels it has
 * @lcd: the controller, with its bus set up
 *
 * Return: 0 or a negative errno, logged.
 */
int dbilcd_of_read(struct dbilcd *lcd)
{
	struct device_node *np = lcd->dev->of_node;

	lcd->write_only = of_property_present(np, "write-only") ||
			  (lcd->bus.spi->controller->flags & SPI_CONTROLLER_NO_RX);
	lcd->num_outputs = 1;
	lcd->outputs[0].lcd = lcd;

	return dbilcd_of_glass(&lcd->outputs[0], np);
}
