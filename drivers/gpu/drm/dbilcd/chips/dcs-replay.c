// SPDX-License-Identifier: GPL-2.0
/* Sending a start-up list to a chip that is showing a picture: only what leaves it as it is. */

#include <linux/bitmap.h>

#include <video/mipi_display.h>

#include "dcs.h"

#define DCS_ALL_PIXELS_OFF	0x22
#define DCS_ALL_PIXELS_ON	0x23
/* From here on, vendors have the keys that unlock their registers, which take several writes. */
#define DCS_FIRST_KEY		0xf0
/* And from here on, commands that may choose a page in ways that the walk does not know. */
#define DCS_FIRST_PAGE		0xfe

/* Commands that undo each other give the same result. */
static u8 dbilcd_dcs_subject(u8 command)
{
	switch (command) {
	case MIPI_DCS_ENTER_PARTIAL_MODE:
	case MIPI_DCS_SET_SCROLL_START:
	case DCS_ALL_PIXELS_OFF:
	case DCS_ALL_PIXELS_ON:
		return MIPI_DCS_ENTER_NORMAL_MODE;
	case MIPI_DCS_ENTER_INVERT_MODE:
		return MIPI_DCS_EXIT_INVERT_MODE;
	case MIPI_DCS_ENTER_IDLE_MODE:
		return MIPI_DCS_EXIT_IDLE_MODE;
	case MIPI_DCS_SET_TEAR_ON:
	case MIPI_DCS_SET_TEAR_SCANLINE:
		return MIPI_DCS_SET_TEAR_OFF;
	default:
		return command;
	}
}

static bool dbilcd_dcs_is_table(u8 command)
{
	return command == dbilcd_dcs_gamma_commands[0] || command == dbilcd_dcs_gamma_commands[1];
}

static bool dbilcd_dcs_same_page(const struct dbilcd_step *a, const struct dbilcd_step *b)
{
	return a && b && a->len == b->len && !memcmp(a, b, struct_size(a, params, a->len));
}

/* Does a later step of the list replace what this one sets on a vendor's page? */
static bool dbilcd_dcs_replaced_on_page(const struct dbilcd_walk *at)
{
	struct dbilcd_walk walk = *at;
	const struct dbilcd_step *step;

	while ((step = dbilcd_walk_next(&walk))) {
		if (!walk.vendor && step->command == MIPI_DCS_SOFT_RESET)
			return true;
		if (walk.vendor && !at->turns && step->command == at->step->command &&
		    step->command < DCS_FIRST_KEY && dbilcd_dcs_same_page(walk.page, at->page))
			return true;
	}

	return false;
}

/* The same for any other step. */
static bool dbilcd_dcs_replaced(const struct dbilcd_hw *hw, const struct dbilcd_walk *at)
{
	bool unknown = hw->chip->unknown, same_page = true;
	u8 command = at->step->command;
	struct dbilcd_walk walk = *at;
	const struct dbilcd_step *step;

	while ((step = dbilcd_walk_next(&walk))) {
		if (walk.vendor)
			continue;

		/* The pixel format outlasts a soft reset. */
		if (step->command == MIPI_DCS_SOFT_RESET && command != MIPI_DCS_SET_PIXEL_FORMAT)
			return true;

		if (unknown && step->command >= DCS_FIRST_PAGE && step->len &&
		    command > MIPI_DCS_READ_PPS_CONTINUE)
			same_page = false;
		if (same_page && command < DCS_FIRST_KEY &&
		    dbilcd_dcs_subject(step->command) == dbilcd_dcs_subject(command))
			return true;

		/* On some chips a preset curve and the tables replace each other. */
		if (unknown && command == MIPI_DCS_SET_GAMMA_CURVE &&
		    dbilcd_dcs_is_table(step->command))
			return true;
		if (unknown && step->command == MIPI_DCS_SET_GAMMA_CURVE &&
		    dbilcd_dcs_is_table(command))
			return true;
	}

	return false;
}

/* Sets a bit for each subject that the list must leave alone. */
static void dbilcd_dcs_ours(const struct dbilcd_hw *hw, unsigned long *ours)
{
	static const u8 never[] = {
		MIPI_DCS_NOP, MIPI_DCS_SOFT_RESET, MIPI_DCS_ENTER_SLEEP_MODE,
		MIPI_DCS_EXIT_SLEEP_MODE, MIPI_DCS_SET_DISPLAY_OFF, MIPI_DCS_SET_DISPLAY_ON,
		MIPI_DCS_WRITE_MEMORY_START, MIPI_DCS_WRITE_MEMORY_CONTINUE,
	};
	const struct dbilcd_gamma_format *gamma = &hw->chip->gamma;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(never); i++)
		__set_bit(never[i], ours);
	for_each_set_bit(i, hw->bus->written, DBILCD_NUM_COMMANDS)
		__set_bit(dbilcd_dcs_subject(i), ours);

	/* A bank is a table or a preset, so only one kind may have been written. */
	for (i = 0; i < gamma->parts; i++)
		__set_bit(gamma->commands[i], ours);
	if (gamma->presets)
		__set_bit(MIPI_DCS_SET_GAMMA_CURVE, ours);
}

/**
 * dbilcd_dcs_replay() - send those steps of the start-up list whose effect still stands
 * @hw: the controller
 *
 * Delays and changes of the power state are left out, and so is whatever the
 * list itself or the driver has written over since.
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_dcs_replay(struct dbilcd_hw *hw)
{
	DECLARE_BITMAP(ours, DBILCD_NUM_COMMANDS) = { };
	struct dbilcd_walk walk = dbilcd_walk_start(&hw->board->sequence);
	DECLARE_BITMAP(written, DBILCD_NUM_COMMANDS);
	const struct dbilcd_step *step;
	int ret = 0;

	dbilcd_dcs_ours(hw, ours);
	bitmap_copy(written, hw->bus->written, DBILCD_NUM_COMMANDS);

	while (!ret && (step = dbilcd_walk_next(&walk))) {
		if (walk.vendor ? dbilcd_dcs_replaced_on_page(&walk) :
		    test_bit(dbilcd_dcs_subject(step->command), ours) ||
		    dbilcd_dcs_replaced(hw, &walk))
			continue;

		ret = dbilcd_bus_write(hw->bus, step->command, step->params, step->len);
	}
	if (ret)
		dbilcd_dcs_close_page(hw, &walk);

	/* Those were the list's writes, not the driver's. */
	bitmap_copy(hw->bus->written, written, DBILCD_NUM_COMMANDS);

	return ret;
}
