// SPDX-License-Identifier: GPL-2.0
/* The device tree's account of the glass: how many panels, where in the RAM, which way up. */

#include <linux/cleanup.h>
#include <linux/of_graph.h>

#include "fbtft.h"

/* One message of a gamma table, with time to spare on a slow host. */
#define DBILCD_GAMMA_MESSAGE_NS	55000

#define DBILCD_MIN_THRESHOLD_UV	1000000
#define DBILCD_MAX_THRESHOLD_UV	3000000

const char * const dbilcd_axis_names[2][DBILCD_AXIS_PARTS] = {
	{ "hsync-len", "hback-porch", "hfront-porch", "hactive" },
	{ "vsync-len", "vback-porch", "vfront-porch", "vactive" },
};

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
				       "%s is %u, but must be 1 to %u: the size before \"rotation\"",
				       names[DBILCD_ACTIVE], value[DBILCD_ACTIVE], ram);
	if (!dpi && value[DBILCD_BACK] > ram - value[DBILCD_ACTIVE])
		return dbilcd_of_error(dev, "panel-timing", "%s %u plus %s %u is past the RAM's %u",
				       names[DBILCD_BACK], value[DBILCD_BACK], names[DBILCD_ACTIVE],
				       value[DBILCD_ACTIVE], ram);

	return 0;
}

static int dbilcd_of_geometry(struct dbilcd_panel_desc *desc, bool dpi)
{
	struct device_node *np __free(device_node) = of_get_child_by_name(desc->node,
									  "panel-timing");
	struct dbilcd_glass *glass = &desc->glass;
	u32 axes[2][DBILCD_AXIS_PARTS] = { };
	u16 most = glass->chip->max_lines[desc->glass.index] ?: glass->ram_rows;
	bool turned = desc->board->transposed;
	struct device *dev = desc->board->dev;
	int ret;

	glass->width = glass->chip->ram_width * glass->packed;
	glass->height = min(glass->ram_rows, most);
	if (!np && (dpi || glass->dual_panel || glass->chip->unknown))
		return dbilcd_of_error(dev, "panel-timing", "is missing; it gives the size");
	if (!np)
		return 0;

	/* An init file that exchanges rows and columns has the node describe the result. */
	ret = dbilcd_of_axis(dev, np, turned, glass->width, dpi, axes[0]) ?:
	      dbilcd_of_axis(dev, np, !turned, glass->ram_rows, dpi, axes[1]);
	if (ret)
		return ret;

	glass->width = axes[0][DBILCD_ACTIVE];
	glass->height = axes[1][DBILCD_ACTIVE];
	if (dpi)
		return dbilcd_of_read_dpi(desc->board, np, axes);

	glass->x = axes[0][DBILCD_BACK];
	glass->y = axes[1][DBILCD_BACK];
	if (glass->chip->unknown)
		glass->ram_rows = glass->y + glass->height;

	if (glass->height < glass->chip->min_lines || glass->height > most)
		return dbilcd_of_error(dev, "panel-timing", "vactive must be %u to %u here",
				       glass->chip->min_lines ?: 1, most);
	if (glass->x % glass->packed)
		return dbilcd_of_error(dev, "panel-timing", "hback-porch must be a multiple of %u",
				       glass->packed);
	if (glass->width < glass->chip->min_width || glass->height < glass->chip->min_height)
		return dbilcd_of_error(dev, "panel-timing", "the %s needs at least %ux%u pixels",
				       glass->chip->name, glass->chip->min_width,
				       glass->chip->min_height);

	return 0;
}

static int dbilcd_of_threshold(struct dbilcd_panel_desc *desc)
{
	const char *name = DBILCD_PREFIX "threshold-microvolt";
	struct dbilcd_glass *glass = &desc->glass;
	struct device *dev = desc->board->dev;

	glass->threshold_uv = glass->chip->threshold_uv;
	if (!of_property_present(desc->node, name))
		return 0;
	if (!glass->threshold_uv)
		return dbilcd_of_error(dev, name, "is only for passive-matrix glass");
	if (dbilcd_of_u32(dev, desc->node, name, &glass->threshold_uv))
		return -EINVAL;
	if (glass->threshold_uv < DBILCD_MIN_THRESHOLD_UV ||
	    glass->threshold_uv > DBILCD_MAX_THRESHOLD_UV)
		return dbilcd_of_error(dev, name, "%u is outside %u to %u", glass->threshold_uv,
				       DBILCD_MIN_THRESHOLD_UV, DBILCD_MAX_THRESHOLD_UV);

	return 0;
}

static int dbilcd_of_panel(struct dbilcd_panel_desc *desc, bool dpi)
{
	struct device_node *np = desc->node;
	struct device *dev = desc->board->dev;
	bool mirror_x, mirror_y;
	u32 rotation = 0;
	int ret;

	/* Overlays that serve fbtft and DRM drivers alike set "rotation" as well as "rotate". */
	if (desc->board->fbtft)
		ret = dbilcd_fbtft_geometry(desc, &rotation);
	else
		ret = dbilcd_of_geometry(desc, dpi) ?:
		      dbilcd_of_u32(dev, np, "rotation", &rotation);
	if (ret)
		return ret;

	ret = dbilcd_of_u32(dev, np, "width-mm", &desc->width_mm) ?:
	      dbilcd_of_u32(dev, np, "height-mm", &desc->height_mm) ?:
	      dbilcd_of_flag(dev, np, DBILCD_PREFIX "mirror-x", &mirror_x) ?:
	      dbilcd_of_flag(dev, np, DBILCD_PREFIX "mirror-y", &mirror_y) ?:
	      dbilcd_of_threshold(desc);
	if (ret)
		return ret;

	if (rotation % 90 || rotation > 270)
		return dbilcd_of_error(dev, "rotation", "%u is not 0, 90, 180 or 270", rotation);
	if (rotation && dpi)
		return dbilcd_of_error(dev, "rotation", "must be 0 with pixels over DPI");
	if ((mirror_x || mirror_y) && dpi)
		return dbilcd_of_error(dev, mirror_x ? DBILCD_PREFIX "mirror-x" :
				       DBILCD_PREFIX "mirror-y", "cannot be done over DPI");

	if (desc->board->transposed) {
		swap(desc->width_mm, desc->height_mm);
		swap(mirror_x, mirror_y);
	}
	desc->glass.orientation = dbilcd_orientation(rotation, desc->board->transposed) ^
				 (mirror_x ? DBILCD_FLIP_X : 0) ^ (mirror_y ? DBILCD_FLIP_Y : 0);

	if (of_property_present(np, "rotate") && !desc->board->fbtft)
		dev_warn(dev, "rotate: ignored, it is fbtft's; this driver reads \"rotation\"\n");

	return 0;
}

/* What all panels of a controller have in common. */
static int dbilcd_of_common(struct dbilcd_board *board, const struct dbilcd_bus *bus,
			    struct dbilcd_glass *glass)
{
	const struct dbilcd_chip *chip = board->chip;
	struct device_node *np = board->dev->of_node;
	u32 ways = 3, rows = chip->ram_height;
	struct device *dev = board->dev;
	bool shrink, monochrome;
	int ret;

	ret = dbilcd_of_flag(dev, np, DBILCD_PREFIX "shrink-on-write", &shrink) ?:
	      dbilcd_of_flag(dev, np, DBILCD_PREFIX "monochrome", &monochrome) ?:
	      dbilcd_of_flag(dev, np, DBILCD_PREFIX "bgr", &glass->bgr) ?:
	      dbilcd_of_flag(dev, np, DBILCD_PREFIX "invert", &glass->invert) ?:
	      dbilcd_of_u32(dev, np, DBILCD_PREFIX "mux-ways", &ways) ?:
	      dbilcd_of_u32(dev, np, DBILCD_PREFIX "ram-lines", &rows);
	if (ret)
		return ret;

	if (shrink && !chip->shrinks)
		return dbilcd_of_error(dev, DBILCD_PREFIX "shrink-on-write",
				       "the %s has no such circuit", chip->name);
	if (monochrome && !chip->packed)
		return dbilcd_of_error(dev, DBILCD_PREFIX "monochrome",
				       "the %s drives only colour glass", chip->name);
	if (glass->has_te && !chip->controls[DBILCD_TEAR_SYNC].present)
		return dbilcd_of_error(dev, "te-gpios", "the %s has no such pin", chip->name);
	if (ways != 3 && (ways != 6 || !chip->controls[DBILCD_MUX_ORDER].present))
		return dbilcd_of_error(dev, DBILCD_PREFIX "mux-ways",
				       "the %s has no %u-way multiplexer", chip->name, ways);
	if (!rows || rows > chip->ram_height || (rows != chip->ram_height && !chip->has_overlays))
		return dbilcd_of_error(dev, DBILCD_PREFIX "ram-lines",
				       "the %s is not made with %u; its full size is %u",
				       chip->name, rows, chip->ram_height);

	glass->chip = chip;
	glass->mux_ways = ways;
	glass->ram_rows = rows;
	glass->shrinks = BIT(1) | (shrink || !chip->shrink_optional ? chip->shrinks : 0);
	glass->packed = monochrome || chip->monochrome ? chip->packed : 1;
	glass->latch16 = bus->framing == &dbilcd_latch16;
	glass->min_blank_ns = 2 * chip->gamma.parts * DBILCD_GAMMA_MESSAGE_NS +
			      dbilcd_cost_ns(&bus->cost, chip->gamma.len + chip->gamma.parts,
					     0);
	/* Porches that had to be at their longest could not trim the rate to any mode's. */
	if (chip->clocking.porch_sum)
		glass->min_blank_ns = min_t(u32, glass->min_blank_ns,
					    (u32)NSEC_PER_SEC / DBILCD_USUAL_HZ / chip->ram_height *
					    chip->clocking.porch_sum * 2 / 3);

	return board->fbtft ? dbilcd_fbtft_sequence(board, glass) :
			      dbilcd_of_read_sequence(board, glass);
}

/* Where each panel lies in the scan. */
static int dbilcd_of_scan(struct dbilcd_board *board)
{
	struct dbilcd_glass *first = &board->panels[0].glass, *second = &board->panels[1].glass;

	if (!dbilcd_scans_panels(board->chip)) {
		first->scan_lines = first->ram_rows;
		first->first_line = first->y;
		return 0;
	}

	if (first->dual_panel && first->y > second->y)
		swap(first, second);
	if (first->dual_panel && first->y + first->height > second->y)
		return dbilcd_of_error(board->dev, "sub-panel",
				       "both panels have RAM row %u; see vback-porch", second->y);

	first->scan_lines = first->height + second->height;
	second->scan_lines = first->scan_lines;
	second->first_line = first->height;

	return 0;
}

static bool dbilcd_of_has_backlight(struct device_node *np)
{
	struct device_node *backlight __free(device_node) = of_parse_phandle(np, "backlight", 0);

	return backlight;
}

static void dbilcd_of_put(void *np)
{
	of_node_put(np);
}

/**
 * dbilcd_of_read_panels() - read what panels a controller has, and how it starts
 * @board: the controller
 * @bus: its link
 * @has_te: its TE pin is in use
 *
 * Return: 0 or a negative errno, logged.
 */
int dbilcd_of_read_panels(struct dbilcd_board *board, const struct dbilcd_bus *bus, bool has_te)
{
	struct device_node *np = board->dev->of_node, *sub = of_get_child_by_name(np, "sub-panel");
	struct dbilcd_glass common = { .dual_panel = sub, .has_te = has_te };
	bool dpi = of_graph_is_present(np) && !board->fbtft;
	struct dbilcd_panel_desc *desc;
	int ret;

	ret = devm_add_action_or_reset(board->dev, dbilcd_of_put, sub) ?:
	      dbilcd_of_common(board, bus, &common);
	if (ret)
		return ret;

	if (dpi && !board->chip->dpi)
		return dbilcd_of_error(board->dev, "port", "the %s takes pixels only over SPI",
				       board->chip->name);
	if (dpi && board->transposed)
		return dbilcd_of_error(board->dev, "firmware-name",
				       "the file exchanges rows and columns, which DPI cannot");
	if (sub && (dpi || !dbilcd_scans_panels(board->chip)))
		return dbilcd_of_error(board->dev, "sub-panel", "the %s drives only one panel%s",
				       board->chip->name, dpi ? " over DPI" : "");

	board->can_scroll = board->chip->can_scroll && !dpi && !common.rows_reserved;
	board->num_panels = sub ? 2 : 1;

	dbilcd_for_each_panel(desc, board->panels, board) {
		desc->board = board;
		desc->glass = common;
		desc->glass.index = desc - board->panels;
		desc->glass.is_secondary = desc->glass.index;
		desc->node = desc->glass.is_secondary ? sub : np;
		desc->glass.has_backlight = board->fbtft ? dbilcd_pin_present(board->dev, "led") :
							   dbilcd_of_has_backlight(desc->node);

		ret = dbilcd_of_panel(desc, dpi);
		if (ret)
			return ret;
	}

	/* Scrolling needs the RAM's size, and only glass that reaches past a cut one proves it. */
	if (board->panels[0].glass.y + board->panels[0].glass.height <= board->chip->cut_rows)
		board->can_scroll = false;

	return dbilcd_of_scan(board);
}
