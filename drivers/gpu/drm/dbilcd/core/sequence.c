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

/* With one parameter, this is always a page, and this is a key. */
#define PAGE_RAYDIUM	0xfe
#define KEY_NEW_VISION	0xa5
/* This one may have the chip's ID before the page, and Novatek's DCS page is 10h. */
#define PAGE_LONG	0xff
#define HOME_NOVATEK	0x10

/*
 * Vendors choose a page of registers with the last parameter of one of these.
 * Other vendors have plain registers there, so a list is taken to open a page
 * only if it later goes back to page 0 in the same words.
 */
static const u8 page_commands[DBILCD_PAGE_COMMANDS] = { 0xde, 0xe0, 0xf0, PAGE_RAYDIUM, PAGE_LONG };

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

/* Returns the index in page_commands[] of a step that might choose a page, or -1. */
static int dbilcd_step_page_command(const struct dbilcd_step *step)
{
	int i;

	if (!step->len || (step->len > 1 && step->command != PAGE_LONG))
		return -1;

	for (i = 0; i < DBILCD_PAGE_COMMANDS; i++)
		if (step->command == page_commands[i])
			return i;

	return -1;
}

static bool dbilcd_step_leads_home(const struct dbilcd_step *step)
{
	u8 page = step->params[step->len - 1];

	return !page || (step->command == PAGE_LONG && step->len == 1 && page == HOME_NOVATEK);
}

/**
 * dbilcd_walk_start() - begin to walk a list with an eye on its pages
 * @sequence: the list
 *
 * Return: the place before the first step.
 */
struct dbilcd_walk dbilcd_walk_start(const struct dbilcd_sequence *sequence)
{
	struct dbilcd_walk walk = { .sequence = sequence };
	const struct dbilcd_step *step = NULL;

	while ((step = dbilcd_sequence_next(sequence, step))) {
		int i = dbilcd_step_page_command(step);

		if (i >= 0 && dbilcd_step_leads_home(step))
			walk.home[i] = step;
	}

	return walk;
}

static bool dbilcd_walk_turns(const struct dbilcd_walk *walk)
{
	const struct dbilcd_step *step = walk->step, *home;
	int i = dbilcd_step_page_command(step);

	if (i < 0 || (walk->page && walk->page->command != step->command))
		return false;
	if (step->command == PAGE_RAYDIUM)
		return true;

	home = walk->home[i];

	return home && home >= step && !memcmp(home, step, sizeof(*step)) &&
	       !memcmp(home->params, step->params, step->len - 1) &&
	       step->params[step->len - 1] != KEY_NEW_VISION;
}

/**
 * dbilcd_walk_next() - go one step on
 * @walk: the place, which must not be the end
 *
 * Return: the step, or NULL at the end.
 */
const struct dbilcd_step *dbilcd_walk_next(struct dbilcd_walk *walk)
{
	const struct dbilcd_step *step = dbilcd_sequence_next(walk->sequence, walk->step);

	if (!step)
		return NULL;

	walk->step = step;
	walk->turns = dbilcd_walk_turns(walk);
	if (walk->turns)
		walk->page = dbilcd_step_leads_home(step) ? NULL : step;

	/* A command without data writes no register, and can only be meant as DCS. */
	walk->vendor = walk->turns || (walk->page && step->len && !dbilcd_step_is_delay(step));
	if (!walk->vendor && step->command == MIPI_DCS_SOFT_RESET)
		walk->page = NULL;

	return step;
}

/**
 * dbilcd_walk_home() - find the way back to the DCS commands
 * @walk: the place
 *
 * Return: a step that closes the page which is open there or was just left, or NULL.
 */
const struct dbilcd_step *dbilcd_walk_home(const struct dbilcd_walk *walk)
{
	const struct dbilcd_step *turn = walk->turns ? walk->step : walk->page;

	return turn ? walk->home[dbilcd_step_page_command(turn)] : NULL;
}

/**
 * dbilcd_sequence_last() - find the last use of a command, other than on a vendor's page
 * @sequence: the list
 * @command: the command
 * @min_len: the fewest parameters that count
 *
 * Return: the step, or NULL.
 */
const struct dbilcd_step *dbilcd_sequence_last(const struct dbilcd_sequence *sequence, u8 command,
					       unsigned int min_len)
{
	struct dbilcd_walk walk = dbilcd_walk_start(sequence);
	const struct dbilcd_step *step, *last = NULL;

	while ((step = dbilcd_walk_next(&walk)))
		if (!walk.vendor && step->command == command && step->len >= min_len)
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
	struct dbilcd_walk walk = dbilcd_walk_start(sequence);
	const struct dbilcd_step *step;
	bool state = false;

	while ((step = dbilcd_walk_next(&walk)))
		if (!walk.vendor && (step->command == on || step->command == off ||
				     step->command == MIPI_DCS_SOFT_RESET))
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

static unsigned int dbilcd_sequence_ms(const struct dbilcd_sequence *sequence)
{
	struct dbilcd_walk walk = dbilcd_walk_start(sequence);
	unsigned int ms = 0;

	while (dbilcd_walk_next(&walk))
		ms += walk.vendor ? 0 : dbilcd_step_ms(walk.step);

	return ms;
}

/**
 * dbilcd_sequence_parse() - check an init file
 * @sequence: the result, which points into @file
 * @name: for the error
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
	struct dbilcd_sequence steps;
	unsigned int ms;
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

	for (at = HEADER_BYTES; at < size; at += 2 + file[at + 1])
		if (size - at < 2 || size - at - 2 < file[at + 1])
			return dbilcd_refuse(why, name, "is cut off in command 0x%02x at byte %zu",
					     file[at], at);

	steps = (struct dbilcd_sequence){ file + HEADER_BYTES, size - HEADER_BYTES };
	ms = dbilcd_sequence_ms(&steps);
	if (ms > DBILCD_INIT_MAX_MS)
		return dbilcd_refuse(why, name, "waits for %u ms, past the limit of %u", ms,
				     DBILCD_INIT_MAX_MS);

	*sequence = steps;

	return 0;
}
