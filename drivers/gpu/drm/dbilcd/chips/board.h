/* SPDX-License-Identifier: GPL-2.0 */
/* How a controller is wired and what glass it has. The probe fills this in; then it is constant. */
#ifndef DBILCD_BOARD_H
#define DBILCD_BOARD_H

#include <drm/drm_modes.h>

#include "bus/pin.h"
#include "core/chip.h"
#include "frame/convert.h"

struct dbilcd_fbtft;

/**
 * struct dbilcd_dpi - the parallel RGB port, if pixels come that way
 * @mode: its timing
 * @bus_format: a MEDIA_BUS_FMT_*
 * @bus_flags: DRM_BUS_FLAG_*
 */
struct dbilcd_dpi {
	struct drm_display_mode mode;
	u32 bus_format;
	u32 bus_flags;
};

/**
 * struct dbilcd_panel_desc - one panel of a controller
 * @board: the controller
 * @node: describes it
 * @glass: how it is built
 * @width_mm: of the unrotated glass, or 0
 * @height_mm: likewise
 * @settings: the device tree's defaults for the controls
 * @default_lut: the device tree's GAMMA_LUT, or NULL
 */
struct dbilcd_panel_desc {
	struct dbilcd_board *board;
	struct device_node *node;
	struct dbilcd_glass glass;
	u32 width_mm;
	u32 height_mm;
	struct dbilcd_settings settings;
	const struct dbilcd_lut *default_lut;
};

/**
 * struct dbilcd_board - a controller as the device tree describes it
 * @dev: the SPI device
 * @chip: which controller it is
 * @fbtft: if the node was written for fbtft, what that does with it; only of/ looks inside
 * @reset: its reset pin, or NULL; 0 holds the chip in reset
 * @write_only: the wiring lets nothing be read
 * @boot_on: the boot loader is said to have set it up
 * @sequence: its start-up list
 * @madctl: a DCS chip's address mode
 * @transposed: an init file exchanges rows and columns, which we do in its place
 * @can_scroll: its scroll registers can be used
 * @dpi: its parallel port
 * @num_panels: how many panels there are
 * @panels: the panels
 */
struct dbilcd_board {
	struct device *dev;
	const struct dbilcd_chip *chip;
	const struct dbilcd_fbtft *fbtft;
	struct dbilcd_pin *reset;
	bool write_only;
	bool boot_on;
	struct dbilcd_sequence sequence;
	u8 madctl;
	bool transposed;
	bool can_scroll;
	struct dbilcd_dpi dpi;
	unsigned int num_panels;
	struct dbilcd_panel_desc panels[DBILCD_MAX_PANELS];
};

static inline bool dbilcd_is_dpi(const struct dbilcd_board *board)
{
	return board->panels[0].glass.dpi_hz;
}

/* Walks an array that has an element for each panel. @board may use __next, its first. */
#define dbilcd_for_each_panel(item, array, board) \
	for (typeof(item) __next = (array), __end = __next + (board)->num_panels; \
	     __next < __end && ((item) = __next); __next++)

#endif
