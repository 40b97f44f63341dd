// SPDX-License-Identifier: GPL-2.0
/* The device tree's account of the glass: how many panels, where in the RAM, which way up. */

#include <linux/cleanup.h>
#include <linux/of_graph.h>

#include "of.h"

/* A gamma table's four messages, with time to spare on a slow host. */
#define DBILCD_GAMMA_LOAD_NS	220000

const char * const dbilcd_axis_names[2][DBILCD_AXIS_PARTS] = {
	{ "hsync-len", "hback-porch", "hfront-porch", "hactive" },
	{ "vsync-len", "vback-porch", "vfront-porch", "vactive" },
};

/**
 * dbilcd_of_u32() - read an optional number
 * @dev: for the log
 * @np: the node
 * @name: the property
 * @value: left alone if the property is absent
 *
 * Return: 0 or -EINVAL, logged.
 */
int dbilcd_of_u32(struct device *dev, struct device_node *np, const char *name, u32 *value)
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

/**
 * dbilcd_of_timing() - dbilcd_of_u32() for a number that may be given as <min typical max>
 * @dev: for the log
 * @np: the node
 * @name: the property
 * @value: left alone if the property is absent
 *
 * Return: 0 or -EINVAL, logged.
 */
int dbilcd_of_timing(struct device *dev, struct device_node *np, const char *name, u32 *value)
{
	if (of_property_count_u32_elems(np, name) == 3)
		return of_property_read_u32_index(np, name, 1, value);

	return dbilcd_of_u32(dev, np, name, value);
}

static int dbilcd_of_axis(struct device *dev, struct device_node *np, unsigned int axis, u16 ram,
			  bool dpi, u32 *value)
{
	const char * const *names = dbilcd_axis_names[axis];
	unsigned int i;
	int ret;

	for (i = 0; i < DBILCD_AXIS_PARTS; i++) {
		ret = dbilcd_of_timing(dev, np, names[i], &value[i]);
		if (ret)
			return ret;
		if (!dpi && (i == DBILCD_SYNC || i == DBILCD_FRONT) && value[i])
			return dbilcd_of_error(dev, "panel-timing",
					       "%s must be 0 with pixels over SPI", names[i]);
	}

	if (!value[DBILCD_ACTIVE] || value[DBILCD_ACTIVE] > ram)
		return dbilcd_of_error(dev, "panel-timing",
				       "%s is %u, but must be 1 to %u: the glass unrotated",
				       names[DBILCD_ACTIVE], value[DBILCD_ACTIVE], ram);
	if (!dpi && value[DBILCD_BACK] > ram - value[DBILCD_ACTIVE])
		return dbilcd_of_error(dev, "panel-timing", "%s %u plus %s %u is past the RAM's %u",
				       names[DBILCD_BACK], value[DBILCD_BACK], names[DBILCD_ACTIVE],
				       value[DBILCD_ACTIVE], ram);

	return 0;
}

static int dbilcd_of_geometry(struct dbilcd_output *out, bool dpi)
{
	struct device_node *np __free(device_node) = of_get_child_by_name(out->node,
									  "panel-timing");
	struct dbilcd_glass *glass = &out->glass;
	u32 axes[2][DBILCD_AXIS_PARTS] = { };
	struct device *dev = out->lcd->dev;
	int ret;

	glass->width = glass->chip->ram_width;
	glass->height = glass->ram_rows;
	if (!np && (dpi || glass->twin))
		return dbilcd_of_error(dev, "panel-timing", "is needed with a port or a sub-panel");
	if (!np)
		return 0;

	ret = dbilcd_of_axis(dev, np, 0, glass->width, dpi, axes[0]) ?:
	      dbilcd_of_axis(dev, np, 1, glass->height, dpi, axes[1]);
	if (ret)
		return ret;

	glass->width = axes[0][DBILCD_ACTIVE];
	glass->height = axes[1][DBILCD_ACTIVE];
	if (dpi)
		return dbilcd_of_read_dpi(out->lcd, np, axes);

	glass->x = axes[0][DBILCD_BACK];
	glass->y = axes[1][DBILCD_BACK];

	return 0;
}

static int dbilcd_of_panel(struct dbilcd_output *out, bool dpi)
{
	struct device_node *np = out->node;
	struct device *dev = out->lcd->dev;
	u32 rotation = 0;
	int ret;

	ret = dbilcd_of_geometry(out, dpi) ?: dbilcd_of_u32(dev, np, "rotation", &rotation) ?:
	      dbilcd_of_u32(dev, np, "width-mm", &out->width_mm) ?:
	      dbilcd_of_u32(dev, np, "height-mm", &out->height_mm);
	if (ret)
		return ret;

	if (rotation % 90 || rotation > 270)
		return dbilcd_of_error(dev, "rotation", "%u is not 0, 90, 180 or 270", rotation);
	if (rotation && dpi)
		return dbilcd_of_error(dev, "rotation", "must be 0 with pixels over DPI");
	out->glass.rotation = rotation;

	if (of_property_present(np, "rotate"))
		dev_warn(dev, "rotate: ignored, it is fbtft's; this driver reads \"rotation\"\n");

	return 0;
}

/* What all panels of a controller have in common. */
static int dbilcd_of_common(struct dbilcd *lcd, struct dbilcd_glass *glass)
{
	const struct dbilcd_chip *chip = lcd->chip;
	struct device_node *np = lcd->dev->of_node;
	u32 ways = 3, rows = chip->ram_height;
	struct device *dev = lcd->dev;
	int ret;

	ret = dbilcd_of_flag(dev, np, DBILCD_PREFIX "bgr", &glass->bgr) ?:
	      dbilcd_of_flag(dev, np, DBILCD_PREFIX "invert", &glass->invert) ?:
	      dbilcd_of_u32(dev, np, DBILCD_PREFIX "mux-ways", &ways) ?:
	      dbilcd_of_u32(dev, np, DBILCD_PREFIX "ram-lines", &rows);
	if (ret)
		return ret;

	if (ways != 3 && (ways != 6 || !chip->offers[DBILCD_MUX_ORDER].present))
		return dbilcd_of_error(dev, DBILCD_PREFIX "mux-ways",
				       "the %s has no %u-way multiplexer", chip->name, ways);
	if (!rows || rows > chip->ram_height || (rows != chip->ram_height && !chip->set_panels))
		return dbilcd_of_error(dev, DBILCD_PREFIX "ram-lines",
				       "the %s is not made with %u; its full size is %u",
				       chip->name, rows, chip->ram_height);

	glass->chip = chip;
	glass->mux_ways = ways;
	glass->ram_rows = rows;
	glass->min_blank_ns = DBILCD_GAMMA_LOAD_NS +
			      dbilcd_cost_ns(&lcd->bus.cost, chip->gamma.len + 2, 0);

	return 0;
}

/* Where each panel lies in the scan. */
static int dbilcd_of_scan(struct dbilcd *lcd)
{
	struct dbilcd_glass *first = &lcd->outputs[0].glass, *second = &lcd->outputs[1].glass;

	if (!lcd->chip->set_panels) {
		first->scan_lines = first->ram_rows;
		first->first_line = first->y;
		return 0;
	}

	if (first->twin && first->y > second->y)
		swap(first, second);
	if (first->twin && first->y + first->height > second->y)
		return dbilcd_of_error(lcd->dev, "sub-panel",
				       "both panels have RAM row %u; see vback-porch", second->y);

	first->scan_lines = first->height + second->height;
	second->scan_lines = first->scan_lines;
	second->first_line = first->height;

	return 0;
}

static void dbilcd_of_put(void *np)
{
	of_node_put(np);
}

/**
 * dbilcd_of_read() - read how the controller is wired, and what panels it has
 * @lcd: the controller, with its bus set up
 *
 * Return: 0 or a negative errno, logged.
 */
int dbilcd_of_read(struct dbilcd *lcd)
{
	struct device_node *np = lcd->dev->of_node, *sub = of_get_child_by_name(np, "sub-panel");
	struct dbilcd_glass common = { .twin = sub };
	bool dpi = of_graph_is_present(np);
	struct dbilcd_output *out;
	int ret;

	ret = devm_add_action_or_reset(lcd->dev, dbilcd_of_put, sub) ?:
	      dbilcd_of_common(lcd, &common);
	if (ret)
		return ret;

	if (dpi && !lcd->chip->dpi)
		return dbilcd_of_error(lcd->dev, "port", "the %s takes pixels only over SPI",
				       lcd->chip->name);
	if (sub && (dpi || !lcd->chip->set_panels))
		return dbilcd_of_error(lcd->dev, "sub-panel", "the %s drives only one panel%s",
				       lcd->chip->name, dpi ? " over DPI" : "");

	lcd->write_only = of_property_present(np, "write-only") ||
			  (lcd->bus.spi->controller->flags & SPI_CONTROLLER_NO_RX);
	lcd->can_scroll = lcd->chip->can_scroll && !dpi;
	lcd->num_outputs = sub ? 2 : 1;

	dbilcd_for_each_output(out, lcd) {
		out->lcd = lcd;
		out->index = out - lcd->outputs;
		out->node = out->index ? sub : np;
		out->glass = common;
		out->glass.sub = out->index;
		mutex_init(&out->connector_lock);

		ret = dbilcd_of_panel(out, dpi);
		if (ret)
			return ret;
	}

	return dbilcd_of_scan(lcd);
}
