// SPDX-License-Identifier: GPL-2.0
/* The controls' defaults in the device tree, and the mode that suits them. */

#include <linux/media-bus-format.h>
#include <linux/string_helpers.h>

#include "flush/flush.h"
#include "of.h"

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

/* The property's text if it is one string that is not empty, else NULL. */
static const char *dbilcd_of_text(struct device_node *np, const char *name)
{
	const char *text;

	if (of_property_count_strings(np, name) != 1 || of_property_read_string(np, name, &text))
		return NULL;

	return *text ? text : NULL;
}

static int dbilcd_of_control(struct dbilcd_output *out, struct device_node *np, const char *name,
			     enum dbilcd_control_id id)
{
	u32 *value = &out->defaults.settings.value[id];
	struct device *dev = out->lcd->dev;
	const char *text = dbilcd_of_text(np, name);
	struct dbilcd_reason why;

	if (!out->glass.chip->offers[id].present)
		return dbilcd_of_error(dev, name, "the %s has no such circuit",
				       out->glass.chip->name);
	if (!dbilcd_control_offer(&out->glass, id).present)
		return dbilcd_of_error(dev, name, "does not apply to this panel as it is wired");
	if (!dbilcd_controls[id].names && !(text && dbilcd_controls[id].kind == DBILCD_COLOR))
		return dbilcd_of_u32(dev, np, name, value);

	if (dbilcd_control_parse(&out->glass, id, text ?: "", value, &why))
		return dbilcd_of_refused(dev, &why);

	return 0;
}

static int dbilcd_of_gamma(struct dbilcd_output *out, const struct property *prop,
			   unsigned int index)
{
	const struct dbilcd_gamma_format *format = &out->glass.chip->gamma;
	struct dbilcd_gamma_bank *bank = &out->defaults.settings.gamma[index];
	const char *text = dbilcd_of_text(out->node, prop->name);
	struct device *dev = out->lcd->dev;
	struct dbilcd_reason why = { };
	int ret;

	/* As text, a table is at least twice as long. */
	if (format->len && prop->length == format->len)
		ret = dbilcd_gamma_load(format, index, prop->value, bank, &why);
	else if (format->len && text && prop->length > format->len)
		ret = dbilcd_gamma_parse(format, index, text, bank, &why);
	else
		return dbilcd_of_error(dev, prop->name, "the %s takes %u bytes, not %d",
				       out->glass.chip->name, format->len, prop->length);
	if (ret)
		return dbilcd_of_refused(dev, &why);
	if (why.name)
		dev_info(dev, "%s: %s\n", prop->name, why.text);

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
	/* Read elsewhere: for the whole controller, and for each panel. */
	static const char * const common[] = {
		"bgr", "boot-on", "health-interval-ms", "init", "invert", "latch16",
		"monochrome", "mux-ways", "ram-lines", "repaint-interval-ms", "shrink-on-write",
		"start-byte",
	};
	static const char * const own[] = { "mirror-x", "mirror-y", "threshold-microvolt" };
	const char *rest = prop->name + strlen(DBILCD_PREFIX);
	char name[DBILCD_NAME_MAX];
	unsigned int i;

	for (i = 0; i < DBILCD_NUM_CONTROLS; i++)
		if (!strcmp(prop->name, dbilcd_of_name(name, dbilcd_controls[i].name)))
			return dbilcd_of_control(out, np, prop->name, i);

	for (i = 0; i < DBILCD_GAMMA_BANKS; i++)
		if (!strcmp(prop->name, dbilcd_of_name(name, dbilcd_gamma_names[i])))
			return dbilcd_of_gamma(out, prop, i);

	if (!strcmp(rest, "gamma-lut") && !out->glass.dpi_hz)
		return dbilcd_of_lut(out, prop);
	if (match_string(own, ARRAY_SIZE(own), rest) >= 0 ||
	    (match_string(common, ARRAY_SIZE(common), rest) >= 0 && !out->glass.sub))
		return 0;

	return dbilcd_of_error(out->lcd->dev, prop->name, "this node has no such property");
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

	if (out->glass.packed > 1)
		return dbilcd_of_error(dev, "format", "does not apply to monochrome glass");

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

static int dbilcd_of_health(struct dbilcd *lcd)
{
	u32 health = DBILCD_HEALTH_DEFAULT_MS, repaint = 0;
	struct device *dev = lcd->dev;
	struct dbilcd_reason why;

	if (dbilcd_of_u32(dev, dev->of_node, DBILCD_PREFIX "health-interval-ms", &health) ||
	    dbilcd_of_u32(dev, dev->of_node, DBILCD_PREFIX "repaint-interval-ms", &repaint))
		return -EINVAL;

	if (dbilcd_health_set_interval(lcd, health, &why) ||
	    dbilcd_repaint_set_interval(lcd, repaint, &why))
		return dbilcd_of_refused(dev, &why);

	return 0;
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
	u32 *format = &out->defaults.settings.value[DBILCD_WIRE_FORMAT];
	struct device_node *np = out->node;
	struct dbilcd_settings builtin;
	struct dbilcd_reason why;
	struct property *prop;
	int ret;

	dbilcd_settings_init(&out->glass, &builtin);
	dbilcd_of_sequence_settings(out->lcd, &builtin);
	dbilcd_gamma_adopt(&out->glass.chip->gamma, &builtin.gamma[0]);
	out->defaults.settings = builtin;

	if (out->glass.dpi_hz)
		*format = DBILCD_RGB666;
	ret = dbilcd_of_format(out, dev->of_node);
	if (ret)
		return ret;
	out->lcd->dpi.bus_format = *format == DBILCD_RGB666 ? MEDIA_BUS_FMT_RGB666_1X18 :
							      MEDIA_BUS_FMT_RGB565_1X16;

	for_each_property_of_node(np, prop) {
		ret = strstarts(prop->name, DBILCD_PREFIX) ? dbilcd_of_property(out, np, prop) : 0;
		if (ret)
			return ret;
	}

	ret = out->index ? 0 : dbilcd_of_health(out->lcd);
	if (ret)
		return ret;

	out->defaults.hz = dbilcd_fit_init(out);
	if (!out->defaults.hz)
		return dbilcd_of_error(dev, "spi-max-frequency", "too slow for any mode");

	if (dbilcd_config_check(&out->glass, &builtin, &out->defaults, &why))
		return dbilcd_of_refused(dev, &why);

	return 0;
}
