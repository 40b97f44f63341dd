// SPDX-License-Identifier: GPL-2.0
/* The table of controls, and the limits of each control taken alone. */

#include <linux/bitops.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "chip.h"
#include "config.h"
#include "controls.h"
#include "parse.h"

#define NAMES(...)	((const char * const []){ __VA_ARGS__, NULL })

const struct dbilcd_control dbilcd_controls[DBILCD_NUM_CONTROLS] = {
	[DBILCD_PARTIAL_START]		= { "partial_start", DBILCD_LINE },
	[DBILCD_PARTIAL_LINES]		= { "partial_lines", DBILCD_LINES },
	[DBILCD_PARTIAL2_START]		= { "partial2_start", DBILCD_LINE },
	[DBILCD_PARTIAL2_LINES]		= { "partial2_lines", DBILCD_LINES },
	[DBILCD_PARTIAL_BACKGROUND]	= { "partial_background", DBILCD_COLOR },
	[DBILCD_PARTIAL_INTERVAL]	= { "partial_interval", DBILCD_NUMBER },
	[DBILCD_PARTIAL_SCAN]		= { "partial_scan", DBILCD_ENUM, 0,
					    NAMES("burst", "rolling") },
	[DBILCD_PARTIAL_DRIVE]		= { "partial_drive", DBILCD_ENUM, 0,
					    NAMES("source", "preload", "precharge", "equalize",
						  "ground", "float") },
	[DBILCD_PARTIAL_GUARD]		= { "partial_guard", DBILCD_NUMBER },
	[DBILCD_PARTIAL_FAST_SKIP]	= { "partial_fast_skip", DBILCD_NUMBER, DBILCD_SPI_ONLY },
	[DBILCD_PARTIAL_ENTRY]		= { "partial_entry", DBILCD_ENUM, 0,
					    NAMES("direct", "flash") },
	[DBILCD_PARTIAL_CROSS_START]	= { "partial_cross_start", DBILCD_COLUMN },
	[DBILCD_PARTIAL_CROSS_SIZE]	= { "partial_cross_size", DBILCD_COLUMNS },
	[DBILCD_PARTIAL_DUTY]		= { "partial_duty", DBILCD_ENUM, 0,
					    NAMES("full", "reduced") },
	[DBILCD_RETRACE_FRONT]		= { "retrace_front", DBILCD_PORCH,
					    DBILCD_SHARED | DBILCD_SPI_ONLY },
	[DBILCD_RETRACE_BACK]		= { "retrace_back", DBILCD_PORCH,
					    DBILCD_SHARED | DBILCD_SPI_ONLY },
	[DBILCD_RETRACE_MASK]		= { "retrace_mask", DBILCD_NUMBER, DBILCD_SHARED },
	[DBILCD_RETRACE_LEVEL]		= { "retrace_level", DBILCD_ENUM, DBILCD_SHARED,
					    NAMES("black", "white", "hold") },
	[DBILCD_RETRACE_DETECT]		= { "retrace_detect", DBILCD_ENUM, DBILCD_DPI_ONLY,
					    NAMES("de", "hsync") },
	[DBILCD_RETRACE_MIDDLE]		= { "retrace_middle", DBILCD_NUMBER, DBILCD_SHARED },
	[DBILCD_GAMMA_BANK]		= { "gamma_bank", DBILCD_NUMBER },
	[DBILCD_COLOR_MODE]		= { "color_mode", DBILCD_ENUM, DBILCD_SHARED,
					    NAMES("full", "eight") },
	[DBILCD_MUX_ORDER]		= { "mux_order", DBILCD_ENUM, DBILCD_SHARED,
					    NAMES("auto", "fixed", "alternate") },
	[DBILCD_ZOOM]			= { "zoom", DBILCD_NUMBER, DBILCD_SHARED },
	[DBILCD_MULTI_LINE]		= { "multi_line", DBILCD_NUMBER },
	[DBILCD_SCAN_SWAP]		= { "scan_swap", DBILCD_NUMBER },
	[DBILCD_CONTRAST]		= { "contrast", DBILCD_NUMBER },
	[DBILCD_OFF_STATE]		= { "off_state", DBILCD_ENUM, DBILCD_SHARED,
					    NAMES("sleep", "float") },
	[DBILCD_TEAR_SYNC]		= { "tear_sync", DBILCD_ENUM, DBILCD_SPI_ONLY,
					    NAMES("auto", "off") },
	[DBILCD_WIRE_FORMAT]		= { "wire_format", DBILCD_ENUM, DBILCD_SPI_ONLY,
					    NAMES("rgb565", "rgb666", "rgb444", "auto") },
	[DBILCD_POWER_SAVE]		= { "power_save", DBILCD_ENUM,
					    DBILCD_SHARED | DBILCD_SPI_ONLY, NAMES("off", "auto") },
};

/**
 * dbilcd_refuse() - give the reason for a refusal
 * @why: where to put it
 * @name: the control or file at fault
 * @fmt: printf format of the cause
 *
 * Return: -EINVAL.
 */
int dbilcd_refuse(struct dbilcd_reason *why, const char *name, const char *fmt, ...)
{
	va_list args;

	why->name = name;
	va_start(args, fmt);
	vsnprintf(why->text, sizeof(why->text), fmt, args);
	va_end(args);

	return -EINVAL;
}

/**
 * dbilcd_control_get_caps() - the values that a control takes on one panel
 * @glass: the panel
 * @id: the control
 *
 * Return: the chip's caps, with the range filled in for every kind of control.
 */
struct dbilcd_control_caps dbilcd_control_get_caps(const struct dbilcd_glass *glass,
						   enum dbilcd_control_id id)
{
	struct dbilcd_control_caps caps = glass->chip->controls[id];
	unsigned int flags = dbilcd_controls[id].flags;

	if ((flags & (glass->dpi_hz ? DBILCD_SPI_ONLY : DBILCD_DPI_ONLY)) ||
	    (glass->is_secondary && (flags & DBILCD_SHARED)))
		caps.present = false;
	if (glass->rows_reserved && id <= DBILCD_PARTIAL_ENTRY)
		caps.present = false;
	if (glass->latch16 && id == DBILCD_WIRE_FORMAT) {
		caps.choices = BIT(DBILCD_RGB565);
		caps.def = DBILCD_RGB565;
	}
	if (glass->chip->adjust_caps)
		glass->chip->adjust_caps(glass, id, &caps);
	if (id == DBILCD_WIRE_FORMAT && (caps.choices & BIT(DBILCD_RGB444)))
		caps.choices |= BIT(DBILCD_WIRE_AUTO);

	switch (dbilcd_controls[id].kind) {
	case DBILCD_COLOR:
		caps.max = 0xffffff;
		break;
	case DBILCD_LINE:
		caps.max = glass->height - 1;
		break;
	case DBILCD_LINES:
		caps.max = glass->height;
		break;
	case DBILCD_COLUMN:
		caps.max = glass->width - 1;
		break;
	case DBILCD_COLUMNS:
		caps.max = glass->width;
		break;
	case DBILCD_PORCH:
		caps.max = glass->chip->clocking.porch_max;
		caps.least = glass->chip->clocking.porch_min;
		break;
	default:
		break;
	}

	if (caps.choices) {
		caps.min = __ffs(caps.choices);
		caps.max = __fls(caps.choices);
	}

	return caps;
}

/**
 * dbilcd_caps_allow() - can a value work, given the right other settings?
 * @caps: from dbilcd_control_get_caps()
 * @value: the value
 *
 * Return: true if it can.
 */
bool dbilcd_caps_allow(const struct dbilcd_control_caps *caps, u32 value)
{
	if (value < caps->min || value > caps->max)
		return false;
	if (caps->choices)
		return caps->choices & BIT(value);
	if (caps->ends)
		return value == caps->min || value == caps->max;

	return !value || value >= caps->least;
}

static int dbilcd_refuse_choice(const struct dbilcd_glass *glass, enum dbilcd_control_id id,
				struct dbilcd_reason *why)
{
	const struct dbilcd_control *control = &dbilcd_controls[id];
	u32 choices = dbilcd_control_get_caps(glass, id).choices;
	char list[100];
	int len = 0;

	for (; choices; choices &= choices - 1) {
		const char *comma = len ? ", " : "";
		unsigned int n = __ffs(choices);

		if (control->names)
			len += scnprintf(list + len, sizeof(list) - len, "%s%s", comma,
					 control->names[n]);
		else
			len += scnprintf(list + len, sizeof(list) - len, "%s%u", comma, n);
	}

	return dbilcd_refuse(why, control->name, "the %s takes only %s", glass->chip->name, list);
}

/**
 * dbilcd_control_check() - check one value against its own limits
 * @glass: the panel
 * @id: a control that the panel's chip offers
 * @value: the value
 * @why: filled in on failure
 *
 * Return: 0 or -EINVAL.
 */
int dbilcd_control_check(const struct dbilcd_glass *glass, enum dbilcd_control_id id, u32 value,
			 struct dbilcd_reason *why)
{
	const struct dbilcd_control *control = &dbilcd_controls[id];
	struct dbilcd_control_caps caps = dbilcd_control_get_caps(glass, id);

	if (caps.choices) {
		if (!dbilcd_caps_allow(&caps, value))
			return dbilcd_refuse_choice(glass, id, why);
		return 0;
	}

	if (control->kind == DBILCD_PORCH && value)
		caps.min = caps.least;

	if (value >= caps.min && value <= caps.max)
		return 0;
	if (control->kind == DBILCD_COLOR)
		return dbilcd_refuse(why, control->name, "%#x is past 0xffffff", value);

	return dbilcd_refuse(why, control->name, "%u is outside %u to %u", value, caps.min,
			     caps.max);
}

/**
 * dbilcd_control_parse() - read a value as a user types it
 * @glass: the panel
 * @id: a control that the panel's chip offers
 * @text: an enum's name, a colour, a switch's word or a number; may end in a newline
 * @value: the result, not yet checked against any limit
 * @why: filled in on failure
 *
 * Return: 0 or -EINVAL.
 */
int dbilcd_control_parse(const struct dbilcd_glass *glass, enum dbilcd_control_id id,
			 const char *text, u32 *value, struct dbilcd_reason *why)
{
	const struct dbilcd_control *control = &dbilcd_controls[id];
	struct dbilcd_control_caps caps = dbilcd_control_get_caps(glass, id);

	if (control->names) {
		int index = dbilcd_parse_name(control->names, text);

		if (index < 0)
			return dbilcd_refuse_choice(glass, id, why);
		*value = index;
		return 0;
	}

	if (control->kind == DBILCD_COLOR)
		return dbilcd_parse_color(text, value) ? 0 :
		       dbilcd_refuse(why, control->name,
				     "expected a colour, such as 0xffffff, #ffffff or white");

	if (!(caps.max == 1 ? dbilcd_parse_switch : dbilcd_parse_number)(text, value))
		return dbilcd_refuse(why, control->name,
				     "expected a decimal or 0x number from %u to %u",
				     caps.min, caps.max);

	return 0;
}
