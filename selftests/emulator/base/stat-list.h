/* SPDX-License-Identifier: GPL-2.0 */
/* The values of "emu stat". */
#ifndef EMU_STAT_LIST_H
#define EMU_STAT_LIST_H

#include "util.h"

#define MAX_STATS	128

struct stats {
	struct stat_entry {
		char key[32];
		u64 value;
	} entry[MAX_STATS];
	int count;
};

void stats_put(struct stats *stats, const char *prefix, const char *key, u64 value);
void stats_put_all(struct stats *stats, const struct stat_entry *entries, int count);

#endif
