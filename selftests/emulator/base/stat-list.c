// SPDX-License-Identifier: GPL-2.0
/* A list of named values. */
#include <assert.h>
#include <string.h>

#include "stat-list.h"

void stats_put(struct stats *stats, const char *prefix, const char *key, u64 value)
{
	struct stat_entry new = { .value = value };
	int i = 0;

	snprintf(new.key, sizeof(new.key), "%s%s", prefix, key);
	while (i < stats->count && strcmp(stats->entry[i].key, new.key))
		i++;
	assert(i < MAX_STATS);
	stats->entry[i] = new;
	stats->count = MAX(stats->count, i + 1);
}

void stats_put_all(struct stats *stats, const struct stat_entry *entries, int count)
{
	for (int i = 0; i < count; i++)
		stats_put(stats, "", entries[i].key, entries[i].value);
}
