// SPDX-License-Identifier: GPL-2.0
/* Finding rows of chip RAM for overlays. */

#include <linux/bits.h>

#include "ram.h"

/**
 * dbilcd_ram_is_free() - do some rows exist, and does nobody use them?
 * @ram: what is in use
 * @run: the rows
 *
 * Return: true if so.
 */
bool dbilcd_ram_is_free(const struct dbilcd_ram *ram, struct dbilcd_span run)
{
	unsigned int i;

	for (i = 0; i < ram->count; i++)
		if (dbilcd_spans_overlap(run, ram->used[i]))
			return false;

	return run.end <= ram->rows;
}

/* Moves @run to the first gap that holds it. */
static bool dbilcd_ram_first_fit(const struct dbilcd_ram *ram, struct dbilcd_span *run)
{
	unsigned int rows = run->end - run->start, first = ram->rows, i;

	for (i = 0; i <= ram->count; i++) {
		unsigned int start = i < ram->count ? ram->used[i].end : 0;

		if (dbilcd_ram_is_free(ram, (struct dbilcd_span){ start, start + rows }))
			first = min(first, start);
	}

	if (first == ram->rows)
		return false;
	*run = (struct dbilcd_span){ first, first + rows };

	return true;
}

/* Tries every order of the runs whose bits are set in @left; one fits if any packing does. */
static bool dbilcd_ram_pack(const struct dbilcd_ram *ram, struct dbilcd_span *runs,
			    unsigned int left)
{
	unsigned int i;

	for (i = 0; left >> i; i++) {
		struct dbilcd_span run = runs[i];
		struct dbilcd_ram with = *ram;

		if (!(left & BIT(i)) || !dbilcd_ram_first_fit(ram, &run))
			continue;

		dbilcd_ram_use(&with, run);
		if (dbilcd_ram_pack(&with, runs, left & ~BIT(i))) {
			runs[i] = run;
			return true;
		}
	}

	return !left;
}

/**
 * dbilcd_ram_allot() - find free rows for a few runs
 * @ram: what is in use, with room for @count more
 * @runs: each comes with its length and the place it had, and keeps that place if possible
 * @count: how many; 3 at most, or this is slow
 *
 * Return: false, with @runs unchanged, if they do not fit.
 */
bool dbilcd_ram_allot(const struct dbilcd_ram *ram, struct dbilcd_span *runs, unsigned int count)
{
	struct dbilcd_ram with = *ram;
	unsigned int i, homeless = 0;

	for (i = 0; i < count; i++) {
		if (dbilcd_ram_is_free(&with, runs[i]))
			dbilcd_ram_use(&with, runs[i]);
		else
			homeless |= BIT(i);
	}

	return dbilcd_ram_pack(&with, runs, homeless) || dbilcd_ram_pack(ram, runs, BIT(count) - 1);
}
