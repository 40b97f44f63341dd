// SPDX-License-Identifier: GPL-2.0
/* Loading a node's init file, and reading from it how it leaves the chip. */

#include <linux/firmware.h>
#include <linux/of_graph.h>

#include <video/mipi_display.h>

#include "chips/dcs.h"
#include "of.h"

#define OWN_CELLS	DBILCD_PREFIX "init"

/**
 * dbilcd_of_check_otp() - refuse a start-up list that would program the chip's one-time memory
 * @board: the controller
 * @name: the file or property, for the error
 *
 * The list is sent at every wake, reset and recovery, and such a write cannot be undone.
 *
 * Return: 0 or -EINVAL, logged.
 */
int dbilcd_of_check_otp(struct dbilcd_board *board, const char *name)
{
	const struct dbilcd_chip *chip = board->chip;
	const struct dbilcd_step *step = NULL;

	/* These chips have no pages, whatever the file seems to say. */
	while ((step = dbilcd_sequence_next(&board->sequence, step)))
		if (step->command && memchr(chip->otp, step->command, sizeof(chip->otp)))
			return dbilcd_of_error(board->dev, name,
					       "command 0x%02x programs the %s's one-time memory",
					       step->command, chip->name);

	return 0;
}

static int dbilcd_firmware_load(struct dbilcd_board *board, const char *name)
{
	const struct firmware *firmware;
	struct device *dev = board->dev;
	struct dbilcd_reason why;
	int ret;

	/* Not request_firmware(), which can wait a minute for a helper that is not there. */
	ret = request_firmware_direct(&firmware, name, dev);
	if (ret)
		return dev_err_probe(dev, ret,
				     "%s: the init file is missing; put it in /lib/firmware and bind again\n",
				     name);

	if (dbilcd_sequence_parse(&board->sequence, name, firmware->data, firmware->size, &why)) {
		ret = dbilcd_of_error(dev, name, "%s", why.text);
	} else {
		board->sequence.bytes = devm_kmemdup(dev, board->sequence.bytes,
						     board->sequence.len, GFP_KERNEL);
		ret = board->sequence.bytes ? 0 : -ENOMEM;
	}

	release_firmware(firmware);

	return ret;
}

/*
 * panel-mipi-dbi sends three-byte pixels blue first, and files are written to
 * suit that. We send red first, so the chip's BGR bit must be the other way.
 */
static bool dbilcd_firmware_blue_first(struct dbilcd_board *board, const struct dbilcd_glass *glass)
{
	struct device_node *np = board->dev->of_node;

	if (of_graph_is_present(np))
		return false;
	if (of_property_present(np, "format"))
		return !of_property_match_string(np, "format", "b6x2g6x2r6x2");

	return board->chip->controls[DBILCD_WIRE_FORMAT].def == DBILCD_RGB666 && !glass->latch16;
}

/* A mirror in x alone is how many modules are upright, and so is no turn. */
static void dbilcd_firmware_report_turn(struct dbilcd_board *board, const char *name)
{
	u8 upright = board->chip->madctl;
	u8 madctl = dbilcd_sequence_param(&board->sequence, MIPI_DCS_SET_ADDRESS_MODE, 0, upright);
	u32 rotation = 0;

	of_property_read_u32(board->dev->of_node, "rotation", &rotation);
	if (rotation && ((madctl ^ upright) & (DBILCD_MADCTL_MY | DBILCD_MADCTL_MV)))
		dev_notice(board->dev,
			   "rotation: %u turns a picture that command 0x36 0x%02x in %s has already turned; drop rotation for the picture of panel-mipi-dbi, which ignores it\n",
			   rotation, madctl, name);
}

/**
 * dbilcd_of_adopt_state() - carry on from how a start-up list leaves a DCS chip
 * @board: the controller
 * @glass: gets what the list says about its panels
 * @madctl: the address mode that gives the intended picture
 */
void dbilcd_of_adopt_state(struct dbilcd_board *board, struct dbilcd_glass *glass, u8 madctl)
{
	const struct dbilcd_sequence *file = &board->sequence;

	glass->invert |= dbilcd_sequence_leaves(file, MIPI_DCS_ENTER_INVERT_MODE,
						MIPI_DCS_EXIT_INVERT_MODE);
	glass->rows_reserved = dbilcd_sequence_leaves(file, MIPI_DCS_ENTER_PARTIAL_MODE,
						      MIPI_DCS_ENTER_NORMAL_MODE) ||
			       dbilcd_sequence_param(file, MIPI_DCS_SET_SCROLL_START, 1, 0) ||
			       (dbilcd_sequence_last(file, MIPI_DCS_SET_SCROLL_START, 2) &&
				dbilcd_sequence_param(file, MIPI_DCS_SET_SCROLL_START, 0, 0));

	/*
	 * Writes must run with the scan. So we exchange rows and columns in place
	 * of the chip, and have it scan in the order in which it counts rows.
	 * Neither changes the picture.
	 */
	board->transposed = madctl & DBILCD_MADCTL_MV;
	madctl &= ~DBILCD_MADCTL_MV;
	if (!glass->rows_reserved)
		madctl = madctl & DBILCD_MADCTL_MY ? madctl | DBILCD_MADCTL_ML :
						     madctl & ~DBILCD_MADCTL_ML;
	board->madctl = madctl;
}

/**
 * dbilcd_of_append_own_cells() - add dbilcd,init, if there is one, to the start-up list
 * @board: the controller
 *
 * Return: 0 or a negative errno, logged.
 */
int dbilcd_of_append_own_cells(struct dbilcd_board *board)
{
	if (!of_property_present(board->dev->of_node, OWN_CELLS))
		return 0;

	return dbilcd_of_append_cells(board, OWN_CELLS) ?: dbilcd_of_check_otp(board, OWN_CELLS);
}

/**
 * dbilcd_of_read_sequence() - make the start-up list: an init file or the chip's, then dbilcd,init
 * @board: the controller
 * @glass: gets what the file says about its panels
 *
 * Return: 0 or a negative errno, logged.
 */
int dbilcd_of_read_sequence(struct dbilcd_board *board, struct dbilcd_glass *glass)
{
	struct device_node *np = board->dev->of_node;
	const char *name = NULL;
	int ret = 0;
	u8 madctl;

	board->sequence = board->chip->sequence;
	board->madctl = board->chip->madctl;

	if (of_property_present(np, "firmware-name")) {
		if (of_property_read_string(np, "firmware-name", &name) || !*name)
			return dbilcd_of_error(board->dev, "firmware-name", "expected a file name");
		if (!dbilcd_is_dcs(board->chip))
			return dbilcd_of_error(board->dev, "firmware-name",
					       "the %s takes no DCS commands", board->chip->name);
	} else if (board->chip->unknown) {
		ret = of_property_read_string(np, "compatible", &name);
		if (ret)
			return ret;
		name = devm_kasprintf(board->dev, GFP_KERNEL, "%s.bin", name);
		if (!name)
			return -ENOMEM;
	} else if (!of_property_present(np, OWN_CELLS)) {
		return 0;
	}

	if (name)
		ret = dbilcd_firmware_load(board, name) ?: dbilcd_of_check_otp(board, name);
	ret = ret ?: dbilcd_of_append_own_cells(board);
	if (ret || !dbilcd_is_dcs(board->chip))
		return ret;

	if (name)
		dbilcd_firmware_report_turn(board, name);

	madctl = dbilcd_sequence_param(&board->sequence, MIPI_DCS_SET_ADDRESS_MODE, 0,
				       board->madctl);
	if (name && dbilcd_firmware_blue_first(board, glass))
		madctl ^= DBILCD_MADCTL_BGR;
	dbilcd_of_adopt_state(board, glass, madctl);

	return 0;
}

/**
 * dbilcd_of_sequence_settings() - start from the gamma and colours that an init file sets
 * @board: the controller
 * @settings: the chip's defaults, to be changed
 */
void dbilcd_of_sequence_settings(struct dbilcd_board *board, struct dbilcd_settings *settings)
{
	const struct dbilcd_gamma_format *format = &board->chip->gamma;
	const struct dbilcd_sequence *file = &board->sequence;
	const struct dbilcd_step *curve, *step;
	struct dbilcd_gamma_bank *bank = &settings->gamma[0];
	unsigned int i;

	if (dbilcd_is_dcs(board->chip) &&
	    dbilcd_sequence_leaves(file, MIPI_DCS_ENTER_IDLE_MODE, MIPI_DCS_EXIT_IDLE_MODE))
		settings->value[DBILCD_COLOR_MODE] = DBILCD_COLOR_EIGHT;

	curve = dbilcd_sequence_last(file, MIPI_DCS_SET_GAMMA_CURVE, 1);
	if (curve && curve->params[0] > 1 && __ffs(curve->params[0]) < format->presets) {
		bank->kind = DBILCD_GAMMA_PRESET;
		bank->preset = __ffs(curve->params[0]);
	}

	for (i = 0; i < format->parts; i++) {
		unsigned int len = format->len / format->parts;

		step = dbilcd_sequence_last(file, format->commands[i], len);
		if (step && (bank->kind == DBILCD_GAMMA_TABLE || step > curve)) {
			bank->kind = DBILCD_GAMMA_TABLE;
			memcpy(bank->table + i * len, step->params, len);
		}
	}
}
