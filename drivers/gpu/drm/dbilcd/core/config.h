/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_CONFIG_H
#define DBILCD_CONFIG_H

#include <linux/bits.h>
#include <linux/kconfig.h>
#include <linux/types.h>

#include "controls.h"
#include "geometry.h"
#include "gamma.h"
#include "passive.h"
#include "timing.h"

#define DBILCD_CHANGED(control)	BIT_ULL(DBILCD_##control)
#define DBILCD_CHANGED_BANDS	BIT_ULL(DBILCD_NUM_CONTROLS)
#define DBILCD_CHANGED_TIMING	BIT_ULL(DBILCD_NUM_CONTROLS + 1)
#define DBILCD_CHANGED_GAMMA	BIT_ULL(DBILCD_NUM_CONTROLS + 2)
#define DBILCD_CHANGED_DRIVE	BIT_ULL(DBILCD_NUM_CONTROLS + 3)
#define DBILCD_CHANGED_ALL	(~0ULL)

struct dbilcd_chip;

/**
 * struct dbilcd_glass - a panel as it is built
 * @chip: its controller
 * @width: columns, unrotated
 * @height: scan lines
 * @x: the RAM column behind the first column
 * @y: the RAM row behind the first line
 * @orientation: how the picture lies on it
 * @bgr: red and blue are swapped
 * @invert: levels are inverted
 * @ram_rows: rows of RAM that the chip has
 * @scan_lines: active lines in a frame, those of another panel included
 * @first_line: the active line that is this panel's first, not counting a middle porch
 * @dual_panel: the controller has two panels
 * @is_secondary: this is the second of them
 * @index: the N of panelN in sysfs
 * @has_backlight: its light can be turned off
 * @mux_ways: columns that one amplifier feeds
 * @shrinks: bit N is set if the chip can keep one pixel in N; bit 1 always is
 * @packed: on monochrome glass, how many pixels share one of the chip's; else 1
 * @threshold_uv: on passive glass, the RMS voltage from which a pixel turns on
 * @has_te: the TE pin is in use
 * @latch16: the chip is on a 16-bit bus behind a shift register
 * @rows_reserved: an init file has put partial mode or scrolling to its own use
 * @dpi_hz: the rate of the one mode if pixels come over DPI, else 0
 * @dpi_timing: that mode's timing
 * @min_blank_ns: the blanking time that loading a gamma bank needs on this bus
 */
struct dbilcd_glass {
	const struct dbilcd_chip *chip;
	u16 width;
	u16 height;
	u16 x;
	u16 y;
	u8 orientation;
	bool bgr;
	bool invert;
	u16 ram_rows;
	u16 scan_lines;
	u16 first_line;
	bool dual_panel;
	bool is_secondary;
	u8 index;
	bool has_backlight;
	u8 mux_ways;
	u16 shrinks;
	u8 packed;
	u32 threshold_uv;
	bool has_te;
	bool latch16;
	bool rows_reserved;
	unsigned int dpi_hz;
	struct dbilcd_timing dpi_timing;
	u32 min_blank_ns;
};

/**
 * struct dbilcd_settings - everything that a user has asked for
 * @value: each control's value
 * @gamma: each bank's curve
 */
struct dbilcd_settings {
	u32 value[DBILCD_NUM_CONTROLS];
	struct dbilcd_gamma_bank gamma[DBILCD_GAMMA_BANKS];
};

/**
 * struct dbilcd_config - checked settings, and what follows from them
 * @settings: as the user gave them
 * @hz: the mode's rate
 * @timing: the scan timing for @hz and the retrace controls
 * @off_rate: the user's porches keep @timing far from @hz
 * @partial: some lines are dark
 * @num_bands: 1, or 2 with a second band
 * @bands: the lit lines of the unrotated glass, top first
 * @columns: the lit columns of the unrotated glass
 * @drive: for passive glass
 */
struct dbilcd_config {
	struct dbilcd_settings settings;
	unsigned int hz;
	struct dbilcd_timing timing;
	bool off_rate;
	bool partial;
	unsigned int num_bands;
	struct dbilcd_span bands[2];
	struct dbilcd_span columns;
	struct dbilcd_drive drive;
};

/* The wire format of a picture at rest. */
static inline enum dbilcd_wire_format dbilcd_config_format(const struct dbilcd_config *cfg)
{
	u32 format = cfg->settings.value[DBILCD_WIRE_FORMAT];

	return format == DBILCD_WIRE_AUTO ? DBILCD_RGB565 : format;
}

static inline bool dbilcd_glass_is_dual(const struct dbilcd_glass *glass)
{
	return IS_ENABLED(CONFIG_DRM_DBILCD_REF) && glass->dual_panel;
}

/* Scan lines are columns of the user's picture. */
static inline bool dbilcd_glass_sideways(const struct dbilcd_glass *glass)
{
	return glass->orientation & DBILCD_SWAP_XY;
}

static inline unsigned int dbilcd_picture_width(const struct dbilcd_glass *glass)
{
	return dbilcd_glass_sideways(glass) ? glass->height : glass->width;
}

static inline unsigned int dbilcd_picture_height(const struct dbilcd_glass *glass)
{
	return dbilcd_glass_sideways(glass) ? glass->width : glass->height;
}

static inline const struct dbilcd_gamma_bank *dbilcd_config_gamma(const struct dbilcd_config *cfg)
{
	return &cfg->settings.gamma[cfg->settings.value[DBILCD_GAMMA_BANK]];
}

void dbilcd_settings_init(const struct dbilcd_glass *glass, struct dbilcd_settings *settings);
const char *dbilcd_changed_control(const struct dbilcd_settings *old,
				   const struct dbilcd_settings *new, enum dbilcd_control_id first,
				   enum dbilcd_control_id last);
int dbilcd_check_undriven(const struct dbilcd_settings *old, const struct dbilcd_settings *new,
			  u32 undriven, struct dbilcd_reason *why);
int dbilcd_config_check(const struct dbilcd_glass *glass, const struct dbilcd_settings *old,
			struct dbilcd_config *cfg, struct dbilcd_reason *why);
void dbilcd_config_inherit(struct dbilcd_config *cfg, const struct dbilcd_config *main);
u64 dbilcd_config_changes(const struct dbilcd_config *old, const struct dbilcd_config *cfg);

#endif
