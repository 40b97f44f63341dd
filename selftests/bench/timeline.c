// SPDX-License-Identifier: GPL-2.0
#include <limits.h>
#include <stdlib.h>

#include "emu.h"
#include "timeline.h"

#define NEVER	LLONG_MAX

/* The end of a scan, or of an update. A list of them ends with one at NEVER. */
struct entry {
	long long ns;
	u32 crc;
};

static u32 rgb444_crc(const struct panel *panel, const struct picture *frame)
{
	struct picture *coarse = picture_clone(frame);
	u32 crc;

	for (int i = 0; i < coarse->width * coarse->height; i++)
		coarse->pixels[i] = (coarse->pixels[i] >> 4 & 0x0f0f0f) * 0x11;
	crc = record_crc(panel, coarse);
	free(coarse);
	return crc;
}

struct timeline timeline_new(const struct panel *panel, const struct workload *workload,
			     struct picture **frames, int flips)
{
	struct timeline line = {
		.ring = workload->ring,
		.flips = flips,
		.asked_ns = allocate((flips + 1) * sizeof(*line.asked_ns)),
	};

	for (int i = 0; i < line.ring; i++) {
		line.exact[i] = record_crc(panel, frames[i]);
		line.coarse[i] = workload->auto_wire ? rgb444_crc(panel, frames[i]) : line.exact[i];
		for (int j = 0; j < i; j++)
			if (line.exact[j] == line.exact[i] || line.coarse[j] == line.coarse[i])
				die("frames %d and %d cannot be told apart", j, i);
	}
	return line;
}

static struct entry *read_entries(const struct panel *panel, const char *what)
{
	char *text = emu_run(panel, "record %s", what), *at;
	struct entry *entries;
	int count = 0;

	for (at = text; *at; at++)
		count += *at == '\n';
	entries = allocate((count + 1) * sizeof(*entries));
	at = text;
	for (int i = 0; i < count; i++) {
		entries[i].ns = strtoll(at, &at, 10);
		entries[i].crc = strtoul(at, &at, 16);
	}
	entries[count].ns = NEVER;
	free(text);
	return entries;
}

/* Returns the last flip up to @newest whose frame has this @crc, or -1. */
static int flip_of(const struct timeline *line, int newest, u32 crc)
{
	for (int flip = newest; flip >= 0 && flip > newest - line->ring; flip--)
		if (line->exact[flip % line->ring] == crc || line->coarse[flip % line->ring] == crc)
			return flip;
	return -1;
}

/* Returns for each flip when @entries first had its frame, or 0 if they never did. */
static long long *arrivals(const struct timeline *line, const struct entry *entries,
			   struct tally *tally)
{
	long long *arrived_ns = allocate((line->flips + 1) * sizeof(*arrived_ns));
	int newest = 0, shown = 0;

	for (const struct entry *entry = entries; entry->ns != NEVER; entry++) {
		int flip;

		while (newest < line->flips && line->asked_ns[newest + 1] <= entry->ns)
			newest++;
		flip = flip_of(line, newest, entry->crc);
		tally->entries++;
		tally->strays += flip < 0;
		if (flip <= shown)
			continue;
		shown = flip;
		arrived_ns[flip] = entry->ns;
		if (!tally->frames++)
			tally->first_ns = entry->ns;
		tally->last_ns = entry->ns;
	}
	return arrived_ns;
}

static long long first_end_after(const struct entry *scans, long long ns)
{
	while (scans->ns < ns)
		scans++;
	return scans->ns;
}

static int by_value(const void *a, const void *b)
{
	long long left = *(const long long *)a, right = *(const long long *)b;

	return (left > right) - (left < right);
}

static long long median_latency(const struct timeline *line, const struct entry *scans,
				long long sweep_ns, const long long *scanned_ns,
				const long long *written_ns)
{
	long long *waits = allocate((line->flips + 1) * sizeof(*waits)), seen_ns = NEVER;

	/* Backwards, as a frame that was dropped is seen when a later one is. */
	for (int flip = line->flips; flip; flip--) {
		long long ns = scanned_ns[flip];

		/* Torn in every scan: take the first that began with all of it in RAM. */
		if (!ns && written_ns[flip])
			ns = first_end_after(scans, written_ns[flip] + sweep_ns);
		if (ns && ns < seen_ns)
			seen_ns = ns;
		waits[flip - 1] = seen_ns - line->asked_ns[flip];
	}
	qsort(waits, line->flips, sizeof(*waits), by_value);
	return waits[line->flips / 2];
}

static long long time_to_rest(const struct timeline *line, const struct entry *scans)
{
	long long asked_ns = line->asked_ns[line->flips];

	for (; scans->ns != NEVER; scans++)
		if (scans->ns > asked_ns && scans->crc == line->exact[line->flips % line->ring])
			return line->flips ? scans->ns - asked_ns : 0;
	return -1;
}

struct verdict timeline_judge(const struct timeline *line, const struct panel *panel)
{
	struct entry *scans = read_entries(panel, "dump");
	struct entry *updates = read_entries(panel, "updates");
	long long sweep_ns = emu_stat(panel, "line_ns") * panel->glass_height;
	struct verdict verdict = { .rest_ns = time_to_rest(line, scans) };
	long long *scanned_ns = arrivals(line, scans, &verdict.scans);
	long long *written_ns = arrivals(line, updates, &verdict.updates);

	verdict.latency_ns = median_latency(line, scans, sweep_ns, scanned_ns, written_ns);
	return verdict;
}
