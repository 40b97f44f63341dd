/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_RAM_H
#define DBILCD_RAM_H

#include "core/geometry.h"

#define DBILCD_RAM_RUNS		8

/**
 * struct dbilcd_ram - which rows of a chip's RAM are in use
 * @rows: how many there are
 * @count: how many runs are in use
 * @used: those runs
 */
struct dbilcd_ram {
	unsigned int rows;
	unsigned int count;
	struct dbilcd_span used[DBILCD_RAM_RUNS];
};

static inline void dbilcd_ram_use(struct dbilcd_ram *ram, struct dbilcd_span run)
{
	ram->used[ram->count++] = run;
}

bool dbilcd_ram_is_free(const struct dbilcd_ram *ram, struct dbilcd_span run);
bool dbilcd_ram_allot(const struct dbilcd_ram *ram, struct dbilcd_span *runs, unsigned int count);

#endif
