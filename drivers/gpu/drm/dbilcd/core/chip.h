/* SPDX-License-Identifier: GPL-2.0 */
/* What a controller can do, as data. chips/ has the descriptions, and the code that talks. */
#ifndef DBILCD_CHIP_H
#define DBILCD_CHIP_H

#include <linux/kconfig.h>
#include <linux/types.h>

#include "config.h"
#include "sequence.h"

struct dbilcd_chip_ops;

#define DBILCD_MAX_PANELS	2
#define DBILCD_MAX_OVERLAYS	3

/* Two bands, eight colours, and writes timed against the scan. */
#define DBILCD_BASIC_CAPS								\
	[DBILCD_PARTIAL_START] = { true },						\
	[DBILCD_PARTIAL_LINES] = { true },						\
	[DBILCD_PARTIAL2_START] = { true },						\
	[DBILCD_PARTIAL2_LINES] = { true },						\
	[DBILCD_COLOR_MODE] = { true, .choices = GENMASK(DBILCD_COLOR_EIGHT, 0) },	\
	[DBILCD_TEAR_SYNC] = { true, .choices = GENMASK(DBILCD_TEAR_OFF, 0) }

#define DBILCD_RETRACE_CAPS								\
	[DBILCD_RETRACE_FRONT] = { true },						\
	[DBILCD_RETRACE_BACK] = { true }

#define DBILCD_GAMMA_CAPS								\
	[DBILCD_GAMMA_BANK] = { true, .max = DBILCD_GAMMA_BANKS - 1 }

/* Dark lines at either end of the grey scale, driven once in an odd number of frames. */
#define DBILCD_DARK_CAPS(longest)							\
	[DBILCD_PARTIAL_BACKGROUND] = { true, .ends = true },				\
	[DBILCD_PARTIAL_INTERVAL] = { true, .choices = 0xaaaaaaaa & GENMASK(longest, 0), .def = 1 }

#define DBILCD_DRIVE_CAPS								\
	[DBILCD_PARTIAL_DRIVE] = { true, .choices = BIT(DBILCD_DRIVE_SOURCE) |		\
				   BIT(DBILCD_DRIVE_GROUND) | BIT(DBILCD_DRIVE_FLOAT) }

/* RGB565 and the wire formats that follow it, up to @last. */
#define DBILCD_FORMAT_CAPS(last)							\
	[DBILCD_WIRE_FORMAT] = { true, .choices = GENMASK(last, DBILCD_RGB565) }

/* For a chip whose rate in idle mode is known. What is saved follows from its other controls. */
#define DBILCD_POWER_SAVE_CAPS								\
	[DBILCD_POWER_SAVE] = { true, .choices = GENMASK(DBILCD_POWER_SAVE_AUTO, 0) }

#define DBILCD_CONTRAST_CAPS								\
	[DBILCD_CONTRAST] = { true, .max = 255, .def = DBILCD_CONTRAST_NOMINAL }

#define DBILCD_CHANGED_DARK	(DBILCD_CHANGED(PARTIAL_BACKGROUND) |			\
				 DBILCD_CHANGED(PARTIAL_INTERVAL) | DBILCD_CHANGED(PARTIAL_DRIVE))

/**
 * struct dbilcd_dpi_port - a chip's parallel RGB input
 * @min: the least sync length, back porch and front porch: horizontal, then vertical
 * @max: the most; 0 for no limit
 * @max_start: the most that sync and back porch may have together, for each axis; 0 for no limit
 * @min_hblank: the least that the three horizontal parts may have together
 * @max_khz: the fastest dot clock
 * @any_size: the picture need not be as large as the RAM
 */
struct dbilcd_dpi_port {
	u16 min[2][3];
	u16 max[2][3];
	u16 max_start[2];
	u16 min_hblank;
	u32 max_khz;
	bool any_size;
};

/**
 * struct dbilcd_chip - one controller
 * @name: in lower case, as the chip file in sysfs gives it
 * @ops: how to talk to it; only chips/ looks inside
 * @ram_width: columns of RAM, in the chip's own pixels
 * @ram_height: rows of RAM, which are also the lines of a scan unless @scans_panels is set
 * @controls: what it can do with each control
 * @clocking: its scan timings
 * @gamma: its gamma registers
 * @free_bands: two bands can be anywhere, not just at opposite ends
 * @can_scroll: &dbilcd_protocol.scroll works
 * @cut_rows: the most rows that are left if pins cut the RAM down; 0 if none can
 * @has_scan_line: &dbilcd_protocol.scan_line works
 * @madctl: the address mode in which the usual glass is upright
 * @sequence: commands to send after a reset, unless there is an init file
 * @wide_registers: a step of a start-up list sets one register of 16 bits
 * @otp: the commands that unlock or write its one-time memory, and then zeros
 * @unknown: all that is known of the chip is in the node's init file
 * @normally_black: its usual TFT glass is black while undriven, unlike that of real chips
 * @slow_to_settle: it takes no command for %DBILCD_SETTLE_MS after a change of power state
 * @no_soft_reset: it lacks that command
 * @status_via_rddst: of the status reads, it has only the four-byte one
 * @sda_switch: the register whose top bit makes it answer on SDA; 0 if pins decide that
 * @min_width: the narrowest window that it takes
 * @min_height: the lowest
 * @threshold_uv: for a passive-matrix chip, the usual threshold of its glass
 * @packed: how many monochrome pixels share one of its own, or 0 if it drives no such glass
 * @monochrome: it drives no other glass
 * @min_lines: the fewest lines that a panel can have
 * @max_lines: the most lines that each panel can have; 0 for the whole RAM
 * @dpi: its parallel RGB input, or NULL
 * @shrinks: bit N is set if it can keep one pixel in N as it writes
 * @shrink_optional: only some silicon can, and the device tree has to say so
 * @has_phase: and can be told which one
 * @has_overlays: it has %DBILCD_MAX_OVERLAYS overlay circuits
 * @scans_panels: it scans only its panels, of which it can have two
 * @adjust_caps: optional; for controls that depend on how the panel is built
 * @check: optional; refuse what passed the common check but this chip cannot do
 */
struct dbilcd_chip {
	const char *name;
	const struct dbilcd_chip_ops *ops;
	u16 ram_width;
	u16 ram_height;
	struct dbilcd_control_caps controls[DBILCD_NUM_CONTROLS];
	struct dbilcd_clocking clocking;
	struct dbilcd_gamma_format gamma;
	bool free_bands;
	bool can_scroll;
	u16 cut_rows;
	bool has_scan_line;
	u8 madctl;
	struct dbilcd_sequence sequence;
	bool wide_registers;
	u8 otp[3];
	bool unknown;
	bool normally_black;
	bool slow_to_settle;
	bool no_soft_reset;
	bool status_via_rddst;
	u8 sda_switch;
	u8 min_width;
	u8 min_height;
	u32 threshold_uv;
	u8 packed;
	bool monochrome;
	u16 min_lines;
	u16 max_lines[2];
	const struct dbilcd_dpi_port *dpi;
	u16 shrinks;
	bool shrink_optional;
	bool has_phase;
	bool has_overlays;
	bool scans_panels;
	void (*adjust_caps)(const struct dbilcd_glass *glass, enum dbilcd_control_id id,
			    struct dbilcd_control_caps *caps);
	int (*check)(const struct dbilcd_glass *glass, const struct dbilcd_settings *old,
		     struct dbilcd_config *cfg, struct dbilcd_reason *why);
};

/* Only the reference controllers have these two, so without them the code is left out. */
static inline bool dbilcd_has_overlays(const struct dbilcd_chip *chip)
{
	return IS_ENABLED(CONFIG_DRM_DBILCD_REF) && chip->has_overlays;
}

static inline bool dbilcd_scans_panels(const struct dbilcd_chip *chip)
{
	return IS_ENABLED(CONFIG_DRM_DBILCD_REF) && chip->scans_panels;
}

#endif
