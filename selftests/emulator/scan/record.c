// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <zlib.h>

#include "glass.h"
#include "record.h"

#define RECORD_LIMIT	150000	/* entries; their dump must fit one reply */

static u32 crc_rgb565(const struct glass *g, const struct glass_line *lines)
{
	u8 bytes[MAX_COLUMNS][2];
	u32 crc = 0;

	for (int y = 0; y < g->spec->height; y++) {
		for (int x = 0; x < g->spec->width; x++) {
			const u8 *rgb = lines[y].levels[x];

			bytes[x][0] = rgb[0] >> 1 << 3 | rgb[1] >> 3;
			bytes[x][1] = rgb[1] << 5 | rgb[2] >> 1;
		}
		crc = crc32(crc, (u8 *)bytes, g->spec->width * 2);
	}
	return crc;
}

/* Returns the entry to fill, or NULL if there is no recording or no room. */
static struct record *next_record(struct recording *r)
{
	return r->entries && r->count++ < RECORD_LIMIT ? &r->entries[r->count - 1] : NULL;
}

/**
 * record_scan() - record the last whole scan, on each panel that is recording
 * @dev: the device
 * @time: the guest's time, in ns
 */
void record_scan(struct device *dev, u64 time)
{
	for (struct glass *g = dev->glass; g < dev->glass + dev->spec.panels; g++) {
		struct record *record = next_record(&g->scans);

		if (!record)
			continue;
		if (!g->crc_valid)
			g->crc = crc_rgb565(g, g->whole);
		g->crc_valid = true;
		*record = (struct record){ time, g->crc };
	}
}

static u32 crc_of_ram(const struct device *dev, const struct glass *g)
{
	const struct line_map *map = &dev->scan.next_map;
	struct glass_line *lines = zalloc(g->spec->height * sizeof(*lines));
	u32 crc;

	for (int step = 0; step < dev->scan.next.gates; step++)
		if (map->step[step].y >= 0 && map->step[step].glass == g - dev->glass)
			glass_row_levels(dev, g, map->step[step].row, &lines[map->step[step].y]);
	crc = crc_rgb565(g, lines);
	free(lines);
	return crc;
}

/**
 * record_update() - record what RAM would show if nothing more were written
 * @dev: the device
 */
void record_update(struct device *dev)
{
	if (!dev->ram.update_open)
		return;
	dev->ram.update_open = false;

	for (struct glass *g = dev->glass; g < dev->glass + dev->spec.panels; g++) {
		struct record *record = next_record(&g->updates);

		if (record)
			*record = (struct record){ dev->tear.last_pixel, crc_of_ram(dev, g) };
	}
}

/**
 * record_start() - start a recording, or start it again
 * @r: the recording
 */
void record_start(struct recording *r)
{
	if (!r->entries)
		r->entries = zalloc(RECORD_LIMIT * sizeof(*r->entries));
	r->count = 0;
}

/**
 * record_dump() - print a recording
 * @r: the recording
 * @what: what its entries are, for that reason
 * @out: where to print
 *
 * Return: 0, or -EINVAL with the reason in @out.
 */
int record_dump(const struct recording *r, const char *what, FILE *out)
{
	if (!r->entries)
		return refuse(out, "nothing is recorded before 'record start'");
	if (r->count > RECORD_LIMIT)
		return refuse(out, "the recording has passed its limit of %d %s", RECORD_LIMIT,
			      what);
	for (size_t i = 0; i < r->count; i++)
		fprintf(out, "%llu %08x\n", r->entries[i].time, r->entries[i].crc);
	return 0;
}
