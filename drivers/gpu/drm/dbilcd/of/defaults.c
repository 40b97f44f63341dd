// SPDX-License-Identifier: GPL-2.0
/* The controls' defaults in the device tree. */

#include <linux/media-bus-format.h>
#include <linux/string_helpers.h>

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

static int dbilcd_of_control(struct dbilcd_panel_desc *desc, struct device_node *np,
			     const char *name, enum dbilcd_control_id id)
{
	u32 *value = &desc->settings.value[id];
	struct device *dev = desc->board->dev;
	const char *text = dbilcd_of_text(np, name);
	struct dbilcd_reason why;

	if (!desc->glass.chip->controls[id].present)
		return dbilcd_of_error(dev, name, "the %s has no such circuit",
				       desc->glass.chip->name);
	if (!dbilcd_control_get_caps(&desc->glass, id).present)
		return dbilcd_of_error(dev, name, "does not apply to this panel as it is wired");
	if (!dbilcd_controls[id].names && !(text && dbilcd_controls[id].kind == DBILCD_COLOR))
		return dbilcd_of_u32(dev, np, name, value);

	if (dbilcd_control_parse(&desc->glass, id, text ?: "", value, &why))
		return dbilcd_of_refused(dev, &why);

	return 0;
}

static int dbilcd_of_gamma(struct dbilcd_panel_desc *desc, const struct property *prop,
			   unsigned int index)
{
	const struct dbilcd_gamma_format *format = &desc->glass.chip->gamma;
	struct dbilcd_gamma_bank *bank = &desc->settings.gamma[index];
	const char *text = dbilcd_of_text(desc->node, prop->name);
	struct device *dev = desc->board->dev;
	struct dbilcd_reason why = { };
	int ret;

	/* As text, a table is at least twice as long. */
	if (format->len && prop->length == format->len)
		ret = dbilcd_gamma_load(format, index, prop->value, bank, &why);
	else if (format->len && text && prop->length > format->len)
		ret = dbilcd_gamma_parse(format, index, text, bank, &why);
	else
		return dbilcd_of_error(dev, prop->name, "the %s takes %u bytes, not %d",
				       desc->glass.chip->name, format->len, prop->length);
	if (ret)
		return dbilcd_of_refused(dev, &why);
	if (why.name)
		dev_info(dev, "%s: %s\n", prop->name, why.text);

	return 0;
}

static int dbilcd_of_lut(struct dbilcd_panel_desc *desc, const struct property *prop)
{
	struct device *dev = desc->board->dev;

	if (prop->length != sizeof(*desc->default_lut))
		return dbilcd_of_error(dev, prop->name, "expected %zu bytes, not %d",
				       sizeof(*desc->default_lut), prop->length);

	desc->default_lut = devm_kmemdup(dev, prop->value, prop->length, GFP_KERNEL);

	return desc->default_lut ? 0 : -ENOMEM;
}

/* A misspelt property of ours would otherwise just do nothing. */
static int dbilcd_of_property(struct dbilcd_panel_desc *desc, struct device_node *np,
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
			return dbilcd_of_control(desc, np, prop->name, i);

	for (i = 0; i < DBILCD_GAMMA_BANKS; i++)
		if (!strcmp(prop->name, dbilcd_of_name(name, dbilcd_gamma_names[i])))
			return dbilcd_of_gamma(desc, prop, i);

	if (!strcmp(rest, "gamma-lut") && !desc->glass.dpi_hz)
		return dbilcd_of_lut(desc, prop);
	if (match_string(own, ARRAY_SIZE(own), rest) >= 0 ||
	    (match_string(common, ARRAY_SIZE(common), rest) >= 0 && !desc->glass.is_secondary))
		return 0;

	return dbilcd_of_error(desc->board->dev, prop->name, "this node has no such property");
}

static int dbilcd_of_format(struct dbilcd_panel_desc *desc, struct device_node *np)
{
	static const char * const names[] = {
		[DBILCD_RGB565] = "r5g6b5",
		[DBILCD_RGB666] = "b6x2g6x2r6x2",
	};
	struct device *dev = desc->board->dev;
	struct dbilcd_reason why;
	const char *text = "";
	int format;

	if (!of_property_present(np, "format"))
		return 0;

	if (desc->glass.packed > 1)
		return dbilcd_of_error(dev, "format", "does not apply to monochrome glass");

	of_property_read_string(np, "format", &text);
	format = match_string(names, ARRAY_SIZE(names), text);
	if (format < 0)
		return dbilcd_of_error(dev, "format", "expected \"%s\" or \"%s\"", names[0],
				       names[1]);
	if (dbilcd_control_check(&desc->glass, DBILCD_WIRE_FORMAT, format, &why))
		return dbilcd_of_error(dev, "format", "%s", why.text);

	desc->settings.value[DBILCD_WIRE_FORMAT] = format;

	return 0;
}

static int dbilcd_of_intervals(struct dbilcd_flush *flush)
{
	u32 health = DBILCD_HEALTH_DEFAULT_MS, repaint = 0;
	struct device *dev = flush->dev;
	struct dbilcd_reason why;

	if (dbilcd_of_u32(dev, dev->of_node, DBILCD_PREFIX "health-interval-ms", &health) ||
	    dbilcd_of_u32(dev, dev->of_node, DBILCD_PREFIX "repaint-interval-ms", &repaint))
		return -EINVAL;

	if (dbilcd_health_set_interval(flush, health, &why) ||
	    dbilcd_repaint_set_interval(flush, repaint, &why))
		return dbilcd_of_refused(dev, &why);

	return 0;
}

static int dbilcd_of_settings(struct dbilcd_panel_desc *desc, struct dbilcd_output *output)
{
	struct device *dev = desc->board->dev;
	u32 *format = &desc->settings.value[DBILCD_WIRE_FORMAT];
	struct device_node *np = desc->node;
	struct dbilcd_settings builtin;
	struct dbilcd_reason why;
	struct property *prop;
	int ret;

	dbilcd_settings_init(&desc->glass, &builtin);
	dbilcd_of_sequence_settings(desc->board, &builtin);
	dbilcd_gamma_adopt(&desc->glass.chip->gamma, &builtin.gamma[0]);
	desc->settings = builtin;

	if (desc->glass.dpi_hz)
		*format = DBILCD_RGB666;
	ret = dbilcd_of_format(desc, dev->of_node);
	if (ret)
		return ret;
	desc->board->dpi.bus_format = *format == DBILCD_RGB666 ? MEDIA_BUS_FMT_RGB666_1X18 :
							      MEDIA_BUS_FMT_RGB565_1X16;

	for_each_property_of_node(np, prop) {
		ret = strstarts(prop->name, DBILCD_PREFIX) ? dbilcd_of_property(desc, np, prop) : 0;
		if (ret)
			return ret;
	}

	ret = dbilcd_flush_set_defaults(output, &builtin, &desc->settings, &why);
	if (ret == -ERANGE)
		return dbilcd_of_error(dev, "spi-max-frequency", "too slow for any mode");

	return ret ? dbilcd_of_refused(dev, &why) : 0;
}

/**
 * dbilcd_of_read_defaults() - read the controls' defaults, and have them checked
 * @board: the controller, whose panels have been read
 * @flush: takes them
 *
 * Return: 0 or a negative errno, logged.
 */
int dbilcd_of_read_defaults(struct dbilcd_board *board, struct dbilcd_flush *flush)
{
	unsigned int i;
	int ret = 0;

	for (i = 0; i < board->num_panels && !ret; i++)
		ret = dbilcd_of_settings(&board->panels[i], &flush->outputs[i]);

	return ret ?: dbilcd_of_intervals(flush);
}
