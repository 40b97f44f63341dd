// SPDX-License-Identifier: GPL-2.0
/*
 * Start-up lists, and the init files of panel-mipi-dbi that hold one: "MIPI DBI"
 * padded with zeros to 15 bytes, a version byte of 1, and then the steps.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include <video/mipi_display.h>

#include "controls.h"
#include "sequence.h"

#define HEADER_BYTES	16

/**
 * dbilcd_sequence_next() - walk a list
 * @sequence: the list
 * @step: the last step, or NULL to start
 *
 * Return: the next step, or NULL at the end.
 */
const struct dbilcd_step *dbilcd_sequence_next(const struct dbilcd_sequence *sequence,
					       const struct dbilcd_step *step)
{
	size_t next = step ? step->params + step->len - sequence->bytes : 0;

	return next < sequence->len ? (const struct dbilcd_step *)(sequence->bytes + next) : NULL;
}

/**
 * dbilcd_sequence_last() - find the last use of a command
 * @sequence: the list
 * @command: the command
 * @min_len: the fewest parameters that count
 *
 * Return: the step, or NULL.
 */
const struct dbilcd_step *dbilcd_sequence_last(const struct dbilcd_sequence *sequence, u8 command,
					       unsigned int min_len)
{
	const struct dbilcd_step *step = NULL, *last = NULL;

	while ((step = dbilcd_sequence_next(sequence, step)))
		if (step->command == command && step->len >= min_len)
			last = step;

	return last;
}

/**
 * dbilcd_sequence_param() - what a list leaves in one byte of a register
 * @sequence: the list
 * @command: the register
 * @index: the byte, from 0
 * @otherwise: what it holds if the list does not write it
 *
 * Return: the byte.
 */
u8 dbilcd_sequence_param(const struct dbilcd_sequence *sequence, u8 command, unsigned int index,
			 u8 otherwise)
{
	const struct dbilcd_step *step = dbilcd_sequence_last(sequence, command, index + 1);

	return step ? step->params[index] : otherwise;
}

/**
 * dbilcd_sequence_leaves() - does a list leave a mode on?
 * @sequence: the list
 * @on: the command that enters the mode
 * @off: the one that leaves it, as a soft reset also does
 *
 * Return: true if @on comes last.
 */
bool dbilcd_sequence_leaves(const struct dbilcd_sequence *sequence, u8 on, u8 off)
{
	const struct dbilcd_step *step = NULL;
	bool state = false;

	while ((step = dbilcd_sequence_next(sequence, step)))
		if (step->command == on || step->command == off ||
		    step->command == MIPI_DCS_SOFT_RESET)
			state = step->command == on;

	return state;
}

static bool dbilcd_looks_like_text(const u8 *file, size_t size)
{
	size_t i;

	if (size >= 2 && (!memcmp(file, "\xff\xfe", 2) || !memcmp(file, "\xfe\xff", 2)))
		return true;

	for (i = 0; i < size; i++)
		if (file[i] < '\t')
			return false;

	return size;
}

/**
 * dbilcd_step_ms() - how long a step of a DCS list can wait
 * @step: the step
 *
 * Return: the time in ms.
 */
unsigned int dbilcd_step_ms(const struct dbilcd_step *step)
{
	switch (step->command) {
	case MIPI_DCS_SOFT_RESET:
	case MIPI_DCS_ENTER_SLEEP_MODE:
	case MIPI_DCS_EXIT_SLEEP_MODE:
		return DBILCD_SETTLE_MS;
	default:
		return dbilcd_step_is_delay(step) ? step->params[0] : 0;
	}
}

/**
 * dbilcd_sequence_parse() - check an init file
 * @sequence: the result, which points into @file
 * @name: what to blame
 * @file: the contents
 * @size: their length
 * @why: filled in on failure
 *
 * Return: 0 or -EINVAL.
 */
int dbilcd_sequence_parse(struct dbilcd_sequence *sequence, const char *name, const u8 *file,
			  size_t size, struct dbilcd_reason *why)
{
	static const u8 magic[HEADER_BYTES - 1] = "MIPI DBI";
	unsigned int ms = 0;
	size_t at;

	if (size > DBILCD_INIT_MAX_BYTES)
		return dbilcd_refuse(why, name, "has %zu bytes, past the limit of 64 KiB", size);
	if (memcmp(file, magic, min(size, sizeof(magic))))
		return dbilcd_refuse(why, name, "%s", dbilcd_looks_like_text(file, size) ?
				     "is text; compile it with: dbilcd-init IN.txt OUT.bin" :
				     "does not start with \"MIPI DBI\", so it is no init file");
	if (size < HEADER_BYTES)
		return dbilcd_refuse(why, name, "is cut off in its header, after %zu bytes", size);
	if (file[sizeof(magic)] != 1)
		return dbilcd_refuse(why, name, "has version %u, not 1", file[sizeof(magic)]);

	for (at = HEADER_BYTES; at < size; at += 2 + file[at + 1]) {
		if (size - at < 2 || size - at - 2 < file[at + 1])
			return dbilcd_refuse(why, name, "is cut off in command 0x%02x at byte %zu",
					     file[at], at);
		ms += dbilcd_step_ms((const struct dbilcd_step *)(file + at));
	}

	if (ms > DBILCD_INIT_MAX_MS)
		return dbilcd_refuse(why, name, "waits for %u ms, past the limit of %u", ms,
				     DBILCD_INIT_MAX_MS);

	*sequence = (struct dbilcd_sequence){ file + HEADER_BYTES, size - HEADER_BYTES };

	return 0;
}
