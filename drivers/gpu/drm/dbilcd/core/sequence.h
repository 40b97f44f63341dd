/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_SEQUENCE_H
#define DBILCD_SEQUENCE_H

#include <linux/types.h>

#define DBILCD_INIT_MAX_BYTES	65536
#define DBILCD_INIT_MAX_MS	10000
/* The longest that a chip needs after a reset, or after entering or leaving sleep. */
#define DBILCD_SETTLE_MS	120

struct dbilcd_reason;

/**
 * struct dbilcd_step - one command of a start-up list
 * @command: its code. A NOP with one parameter stands for a delay of so many ms.
 * @len: how many parameters follow
 * @params: those
 */
struct dbilcd_step {
	u8 command;
	u8 len;
	u8 params[];
};

/**
 * struct dbilcd_sequence - a start-up list, built in or from a file
 * @bytes: whole steps, back to back
 * @len: their length
 */
struct dbilcd_sequence {
	const u8 *bytes;
	size_t len;
};

#define DBILCD_SEQUENCE(array)	{ array, sizeof(array) }

static inline bool dbilcd_step_is_delay(const struct dbilcd_step *step)
{
	return !step->command && step->len == 1;
}

unsigned int dbilcd_step_ms(const struct dbilcd_step *step);
#define DBILCD_PAGE_COMMANDS	5

/**
 * struct dbilcd_walk - a place in a start-up list, and the page of registers that is open there
 * @sequence: the list
 * @step: the step; NULL before the first
 * @page: the step that has opened a vendor's page, or NULL on the page of the DCS commands
 * @turns: @step chooses a page
 * @vendor: @step does that or writes to a vendor's page, so its code does not mean what DCS says
 * @home: for each command that can choose a page, its last use that leads back; or NULL
 */
struct dbilcd_walk {
	const struct dbilcd_sequence *sequence;
	const struct dbilcd_step *step;
	const struct dbilcd_step *page;
	bool turns;
	bool vendor;
	const struct dbilcd_step *home[DBILCD_PAGE_COMMANDS];
};

struct dbilcd_walk dbilcd_walk_start(const struct dbilcd_sequence *sequence);
const struct dbilcd_step *dbilcd_walk_next(struct dbilcd_walk *walk);
const struct dbilcd_step *dbilcd_walk_home(const struct dbilcd_walk *walk);
const struct dbilcd_step *dbilcd_sequence_next(const struct dbilcd_sequence *sequence,
					       const struct dbilcd_step *step);
const struct dbilcd_step *dbilcd_sequence_last(const struct dbilcd_sequence *sequence, u8 command,
					       unsigned int min_len);
u8 dbilcd_sequence_param(const struct dbilcd_sequence *sequence, u8 command, unsigned int index,
			 u8 otherwise);
bool dbilcd_sequence_leaves(const struct dbilcd_sequence *sequence, u8 on, u8 off);
int dbilcd_sequence_parse(struct dbilcd_sequence *sequence, const char *name, const u8 *file,
			  size_t size, struct dbilcd_reason *why);

#endif
