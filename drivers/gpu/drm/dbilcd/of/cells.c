// SPDX-License-Identifier: GPL-2.0
/*
 * Start-up values in the device tree. They are written as fbtft's "init" is: a
 * cell with bit 24 is a command, which its parameters follow, and one with bit
 * 25 a wait in ms. They become steps like an init file's.
 */

#include <linux/bitfield.h>
#include <linux/device.h>
#include <linux/minmax.h>

#include "chips/dcs.h"
#include "of.h"

#define CELL_KIND	GENMASK(31, 16)
#define CELL_VALUE	GENMASK(15, 0)

#define CELL_PARAMETER	0x0000
#define CELL_COMMAND	0x0100
#define CELL_WAIT	0x0200

/* A step with one parameter, which is the most that a cell makes unless it is a long wait. */
#define STEP_BYTES	(sizeof(struct dbilcd_step) + 1)
#define MAX_CELLS	(DBILCD_INIT_MAX_BYTES / sizeof(u32))

/**
 * struct dbilcd_cell_reader - a property on its way to being steps
 * @dev: for the log
 * @name: the property
 * @wide: parameters have 16 bits, and each command takes one
 * @lenient: as under fbtft, what the chip ignores is no error, and is dropped
 * @end: where the next byte goes
 * @step: the command that takes parameters, or NULL
 * @ms: how long the steps so far wait
 */
struct dbilcd_cell_reader {
	struct device *dev;
	const char *name;
	bool wide;
	bool lenient;
	u8 *end;
	struct dbilcd_step *step;
	unsigned int ms;
};

static void dbilcd_cell_begin(struct dbilcd_cell_reader *r, u8 command)
{
	r->step = (struct dbilcd_step *)r->end;
	r->step->command = command;
	r->step->len = 0;
	r->end = r->step->params;
}

static void dbilcd_cell_put(struct dbilcd_cell_reader *r, u8 byte)
{
	*r->end++ = byte;
	r->step->len++;
}

static int dbilcd_cell_count_ms(struct dbilcd_cell_reader *r, unsigned int ms)
{
	r->ms += ms;
	if (r->ms > DBILCD_INIT_MAX_MS)
		return dbilcd_of_error(r->dev, r->name, "waits for %u ms, past the limit of %u",
				       r->ms, DBILCD_INIT_MAX_MS);

	return 0;
}

static int dbilcd_cell_finish(struct dbilcd_cell_reader *r)
{
	const struct dbilcd_step *step = r->step;

	r->step = NULL;
	if (!step)
		return 0;
	if (r->wide && r->lenient && !step->len) {
		r->end -= sizeof(*step);
		return 0;
	}
	if (r->wide && step->len != sizeof(u16))
		return dbilcd_of_error(r->dev, r->name, "register 0x%02x takes one value",
				       step->command);

	return r->wide ? 0 : dbilcd_cell_count_ms(r, dbilcd_step_ms(step));
}

static int dbilcd_cell_wait(struct dbilcd_cell_reader *r, unsigned int ms)
{
	int ret = dbilcd_cell_finish(r) ?: dbilcd_cell_count_ms(r, ms);

	while (!ret && ms) {
		u8 part = min_t(unsigned int, ms, U8_MAX);

		dbilcd_cell_begin(r, 0);
		dbilcd_cell_put(r, part);
		ms -= part;
	}
	r->step = NULL;

	return ret;
}

static int dbilcd_cell_parameter(struct dbilcd_cell_reader *r, int index, u16 value)
{
	if (!r->step)
		return dbilcd_of_error(r->dev, r->name, "cell %d (0x%x) follows no command", index,
				       value);
	if (!r->wide && !r->lenient && value > U8_MAX)
		return dbilcd_of_error(r->dev, r->name, "cell %d (0x%x) does not fit in 8 bits",
				       index, value);
	if (r->step->len + r->wide >= U8_MAX)
		return dbilcd_of_error(r->dev, r->name, "command 0x%02x has too many parameters",
				       r->step->command);

	if (r->wide)
		dbilcd_cell_put(r, value >> 8);
	dbilcd_cell_put(r, value & 0xff);

	return 0;
}

static int dbilcd_cell_read(struct dbilcd_cell_reader *r, int index, u32 cell)
{
	u16 kind = FIELD_GET(CELL_KIND, cell), value = FIELD_GET(CELL_VALUE, cell);
	int ret;

	if (kind == CELL_PARAMETER)
		return dbilcd_cell_parameter(r, index, value);
	if (kind == CELL_WAIT)
		return dbilcd_cell_wait(r, value);
	if (kind != CELL_COMMAND || value > U8_MAX)
		return dbilcd_of_error(r->dev, r->name,
				       "cell %d (0x%x) is no command (0x10000NN), wait (0x200NNNN) or parameter",
				       index, cell);

	ret = dbilcd_cell_finish(r);
	dbilcd_cell_begin(r, value);

	return ret;
}

/**
 * dbilcd_of_append_cells() - add the steps in a property to the end of the start-up list
 * @board: the controller
 * @name: the property
 *
 * Return: 0 or a negative errno, logged.
 */
int dbilcd_of_append_cells(struct dbilcd_board *board, const char *name)
{
	struct dbilcd_cell_reader r = {
		board->dev, name, board->chip->wide_registers, .lenient = board->fbtft,
	};
	size_t size = board->sequence.len, count;
	int i, len = 0, ret = 0;
	const __be32 *cells;
	u8 *bytes;

	if (!r.wide && !dbilcd_is_dcs(board->chip))
		return dbilcd_of_error(r.dev, name, "the %s takes no start-up values",
				       board->chip->name);

	cells = of_get_property(r.dev->of_node, name, &len);
	count = len / sizeof(*cells);
	if (!count || count > MAX_CELLS || len % sizeof(*cells))
		return dbilcd_of_error(r.dev, name, "expected 1 to %zu cells", MAX_CELLS);

	bytes = devm_kmalloc(r.dev, size + (count + DBILCD_INIT_MAX_MS / U8_MAX) * STEP_BYTES,
			     GFP_KERNEL);
	if (!bytes)
		return -ENOMEM;

	if (size)
		memcpy(bytes, board->sequence.bytes, size);
	r.end = bytes + size;

	for (i = 0; i < count && !ret; i++)
		ret = dbilcd_cell_read(&r, i, be32_to_cpu(cells[i]));
	ret = ret ?: dbilcd_cell_finish(&r);
	if (!ret)
		board->sequence = (struct dbilcd_sequence){ bytes, r.end - bytes };

	return ret;
}
