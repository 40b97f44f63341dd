/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_CONTROLS_H
#define DBILCD_CONTROLS_H

#include <linux/bits.h>
#include <linux/compiler.h>
#include <linux/types.h>

struct dbilcd_glass;

enum dbilcd_control_id {
	DBILCD_PARTIAL_START,
	DBILCD_PARTIAL_LINES,
	DBILCD_PARTIAL2_START,
	DBILCD_PARTIAL2_LINES,
	DBILCD_PARTIAL_BACKGROUND,
	DBILCD_PARTIAL_INTERVAL,
	DBILCD_PARTIAL_SCAN,
	DBILCD_PARTIAL_DRIVE,
	DBILCD_PARTIAL_GUARD,
	DBILCD_PARTIAL_FAST_SKIP,
	DBILCD_PARTIAL_ENTRY,
	DBILCD_PARTIAL_CROSS_START,
	DBILCD_PARTIAL_CROSS_SIZE,
	DBILCD_PARTIAL_DUTY,
	DBILCD_RETRACE_FRONT,
	DBILCD_RETRACE_BACK,
	DBILCD_RETRACE_MASK,
	DBILCD_RETRACE_LEVEL,
	DBILCD_RETRACE_DETECT,
	DBILCD_RETRACE_MIDDLE,
	DBILCD_GAMMA_BANK,
	DBILCD_COLOR_MODE,
	DBILCD_MUX_ORDER,
	DBILCD_ZOOM,
	DBILCD_MULTI_LINE,
	DBILCD_SCAN_SWAP,
	DBILCD_CONTRAST,
	DBILCD_OFF_STATE,
	DBILCD_TEAR_SYNC,
	DBILCD_WIRE_FORMAT,
	DBILCD_POWER_SAVE,
	DBILCD_NUM_CONTROLS
};

enum dbilcd_partial_scan {
	DBILCD_SCAN_BURST,
	DBILCD_SCAN_ROLLING,
};

enum dbilcd_partial_drive {
	DBILCD_DRIVE_SOURCE,
	DBILCD_DRIVE_PRELOAD,
	DBILCD_DRIVE_PRECHARGE,
	DBILCD_DRIVE_EQUALIZE,
	DBILCD_DRIVE_GROUND,
	DBILCD_DRIVE_FLOAT,
};

enum dbilcd_partial_duty {
	DBILCD_DUTY_FULL,
	DBILCD_DUTY_REDUCED,
};

enum dbilcd_retrace_level {
	DBILCD_RETRACE_BLACK,
	DBILCD_RETRACE_WHITE,
	DBILCD_RETRACE_HOLD,
};

enum dbilcd_mux_order {
	DBILCD_MUX_AUTO,
	DBILCD_MUX_FIXED,
	DBILCD_MUX_ALTERNATE,
};

enum dbilcd_color_mode {
	DBILCD_COLOR_FULL,
	DBILCD_COLOR_EIGHT,
};

enum dbilcd_tear_sync {
	DBILCD_TEAR_AUTO,
	DBILCD_TEAR_OFF,
};

enum dbilcd_power_save {
	DBILCD_POWER_SAVE_OFF,
	DBILCD_POWER_SAVE_AUTO,
};

enum dbilcd_wire_format {
	DBILCD_RGB565,
	DBILCD_RGB666,
	DBILCD_RGB444,
	/* Only as a setting: RGB565, but RGB444 while large areas move. */
	DBILCD_WIRE_AUTO,
};

/**
 * enum dbilcd_control_kind - what a control's value stands for
 * @DBILCD_NUMBER: a number within the chip's limits
 * @DBILCD_COLOR: 0xRRGGBB
 * @DBILCD_LINE: a scan line of the glass
 * @DBILCD_LINES: a number of scan lines of the glass
 * @DBILCD_COLUMN: a position along its scan lines
 * @DBILCD_COLUMNS: a length along them
 * @DBILCD_PORCH: 0, or a number of lines that the chip's porches can have
 * @DBILCD_ENUM: an index into &dbilcd_control.names
 */
enum dbilcd_control_kind {
	DBILCD_NUMBER,
	DBILCD_COLOR,
	DBILCD_LINE,
	DBILCD_LINES,
	DBILCD_COLUMN,
	DBILCD_COLUMNS,
	DBILCD_PORCH,
	DBILCD_ENUM,
};

/* The control is for the whole controller; with two panels, only the first has it. */
#define DBILCD_SHARED		BIT(0)
/* It exists only with pixels over SPI, or only with pixels over DPI. */
#define DBILCD_SPI_ONLY		BIT(1)
#define DBILCD_DPI_ONLY		BIT(2)

/**
 * struct dbilcd_control - one KMS property, sysfs file and device-tree default
 * @name: of the property and the file
 * @kind: what the value stands for
 * @flags: %DBILCD_SHARED and the like
 * @names: an enum's values, ended by NULL
 */
struct dbilcd_control {
	const char *name;
	enum dbilcd_control_kind kind;
	unsigned int flags;
	const char * const *names;
};

/**
 * struct dbilcd_control_caps - what a chip can do with one control
 * @present: the chip has the circuit
 * @min: the lowest value of a %DBILCD_NUMBER
 * @max: the highest value of a %DBILCD_NUMBER
 * @choices: if not 0, bit n is set for each value n that works; replaces @min and @max
 * @def: the value until somebody sets one
 * @least: if not 0, the values between 0 and this one do not work
 * @ends: only the lowest and the highest value work
 */
struct dbilcd_control_caps {
	bool present;
	u32 min;
	u32 max;
	u32 choices;
	u32 def;
	u32 least;
	bool ends;
};

/**
 * struct dbilcd_reason - why a value was refused, or a remark on one that was taken
 * @name: the control or file at fault
 * @text: the cause, with the limit
 */
struct dbilcd_reason {
	const char *name;
	char text[140];
};

extern const struct dbilcd_control dbilcd_controls[DBILCD_NUM_CONTROLS];

__printf(3, 4) int dbilcd_refuse(struct dbilcd_reason *why, const char *name, const char *fmt, ...);
#define dbilcd_remark(...)	((void)dbilcd_refuse(__VA_ARGS__))
struct dbilcd_control_caps dbilcd_control_get_caps(const struct dbilcd_glass *glass,
						   enum dbilcd_control_id id);
int dbilcd_control_check(const struct dbilcd_glass *glass, enum dbilcd_control_id id, u32 value,
			 struct dbilcd_reason *why);
bool dbilcd_caps_allow(const struct dbilcd_control_caps *caps, u32 value);
int dbilcd_control_parse(const struct dbilcd_glass *glass, enum dbilcd_control_id id,
			 const char *text, u32 *value, struct dbilcd_reason *why);

#endif
