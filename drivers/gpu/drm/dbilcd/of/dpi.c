// SPDX-License-Identifier: GPL-2.0
/* A panel-timing node as the real timing of a DPI port, checked against the chip's limits. */

#include <linux/math64.h>

#include "of.h"

/* Where the chip has no limit, a mode's 16-bit fields still have one. */
#define DBILCD_DPI_MAX_PART	1023
#define DBILCD_DPI_MIN_HZ	20
#define DBILCD_DPI_MAX_HZ	120

static int dbilcd_dpi_check_axis(struct dbilcd_board *board, unsigned int axis, const u32 *value)
{
	const char * const *names = dbilcd_axis_names[axis];
	const struct dbilcd_chip *chip = board->chip;
	const struct dbilcd_dpi_port *port = chip->dpi;
	u32 ram = axis ? chip->ram_height : chip->ram_width;
	u32 start = value[DBILCD_SYNC] + value[DBILCD_BACK];
	unsigned int i;

	for (i = 0; i < DBILCD_ACTIVE; i++) {
		u32 most = port->max[axis][i] ?: DBILCD_DPI_MAX_PART;

		if (value[i] < port->min[axis][i] || value[i] > most)
			return dbilcd_of_error(board->dev, "panel-timing",
					       "%s is %u, but the %s takes %u to %u", names[i],
					       value[i], chip->name, port->min[axis][i], most);
	}

	if (port->max_start[axis] && start > port->max_start[axis])
		return dbilcd_of_error(board->dev, "panel-timing",
				       "%s plus %s is %u, but the %s takes at most %u",
				       names[DBILCD_SYNC], names[DBILCD_BACK], start, chip->name,
				       port->max_start[axis]);
	if (!axis && start + value[DBILCD_FRONT] < port->min_hblank)
		return dbilcd_of_error(board->dev, "panel-timing",
				       "hsync-len, hback-porch and hfront-porch must add up to at least %u",
				       port->min_hblank);
	if (!port->any_size && value[DBILCD_ACTIVE] != ram)
		return dbilcd_of_error(board->dev, "panel-timing", "%s must be %u with DPI",
				       names[DBILCD_ACTIVE], ram);

	return 0;
}

static int dbilcd_dpi_polarities(struct dbilcd_board *board, struct device_node *np)
{
	u32 hsync = 0, vsync = 0, de = 1, clock = 0;
	struct dbilcd_dpi *dpi = &board->dpi;
	int ret;

	ret = dbilcd_of_u32(board->dev, np, "hsync-active", &hsync) ?:
	      dbilcd_of_u32(board->dev, np, "vsync-active", &vsync) ?:
	      dbilcd_of_u32(board->dev, np, "de-active", &de) ?:
	      dbilcd_of_u32(board->dev, np, "pixelclk-active", &clock);

	dpi->mode.flags = (hsync ? DRM_MODE_FLAG_PHSYNC : DRM_MODE_FLAG_NHSYNC) |
			  (vsync ? DRM_MODE_FLAG_PVSYNC : DRM_MODE_FLAG_NVSYNC);
	dpi->bus_flags = (de ? DRM_BUS_FLAG_DE_HIGH : DRM_BUS_FLAG_DE_LOW) |
			 (clock ? DRM_BUS_FLAG_PIXDATA_DRIVE_POSEDGE :
				  DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE);

	return ret;
}

/**
 * dbilcd_of_read_dpi() - fill in &dbilcd_board.dpi, and the first panel's one mode
 * @board: a controller that has a DPI port
 * @np: the panel-timing node
 * @axes: its horizontal and vertical numbers
 *
 * Return: 0 or -EINVAL, logged.
 */
int dbilcd_of_read_dpi(struct dbilcd_board *board, struct device_node *np,
		       const u32 axes[2][DBILCD_AXIS_PARTS])
{
	struct dbilcd_glass *glass = &board->panels[0].glass;
	struct drm_display_mode *mode = &board->dpi.mode;
	const u32 *h = axes[0], *v = axes[1];
	u32 clock = 0;
	int ret;

	ret = dbilcd_dpi_check_axis(board, 0, h) ?: dbilcd_dpi_check_axis(board, 1, v) ?:
	      dbilcd_dpi_polarities(board, np) ?:
	      dbilcd_of_timing(board->dev, np, "clock-frequency", &clock);
	if (ret)
		return ret;

	mode->clock = clock / 1000;
	mode->hdisplay = h[DBILCD_ACTIVE];
	mode->hsync_start = mode->hdisplay + h[DBILCD_FRONT];
	mode->hsync_end = mode->hsync_start + h[DBILCD_SYNC];
	mode->htotal = mode->hsync_end + h[DBILCD_BACK];
	mode->vdisplay = v[DBILCD_ACTIVE];
	mode->vsync_start = mode->vdisplay + v[DBILCD_FRONT];
	mode->vsync_end = mode->vsync_start + v[DBILCD_SYNC];
	mode->vtotal = mode->vsync_end + v[DBILCD_BACK];
	drm_mode_set_name(mode);

	if (mode->clock > board->chip->dpi->max_khz)
		return dbilcd_of_error(board->dev, "panel-timing",
				       "clock-frequency is %u, but the %s takes at most %u kHz",
				       clock, board->chip->name, board->chip->dpi->max_khz);

	glass->dpi_hz = drm_mode_vrefresh(mode);
	if (glass->dpi_hz < DBILCD_DPI_MIN_HZ || glass->dpi_hz > DBILCD_DPI_MAX_HZ)
		return dbilcd_of_error(board->dev, "panel-timing",
				       "clock-frequency %u makes %u frames a second, outside %u to %u",
				       clock, glass->dpi_hz, DBILCD_DPI_MIN_HZ, DBILCD_DPI_MAX_HZ);

	glass->dpi_timing = (struct dbilcd_timing){
		.period_ns = div_u64((u64)mode->htotal * mode->vtotal * NSEC_PER_MSEC, mode->clock),
		.lines = mode->vdisplay,
		.front = v[DBILCD_FRONT],
		.back = v[DBILCD_SYNC] + v[DBILCD_BACK],
		/* The host is free to vary its retrace. */
		.uneven = true,
	};

	return 0;
}
