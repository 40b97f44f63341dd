// SPDX-License-Identifier: GPL-2.0
/* A list of named values. */
#include <assert.h>
#include <string.h>

#include "stat-list.h"

/**
 * stats_put() - add a value, or replace the one with the same key
 * @stats: the list
 * @prefix: the start of its key
 * @key: the rest
 * @value: the value
 */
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

/**
 * stats_put_all() - call stats_put() for each of several values
 * @stats: the list
 * @entries: the values
 * @count: how many there are
 */
void stats_put_all(struct stats *stats, const struct stat_entry *entries, int count)
{
	for (int i = 0; i < count; i++)
		stats_put(stats, "", entries[i].key, entries[i].value);
}
