// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "device.h"

/* A line's source is a RAM row, or one of these. */
#define SOURCE_LEVEL	(-1)
#define SOURCE_UNDRIVEN	(-2)

/* Returns the line to fill, or NULL if it holds this already. */
static struct glass_line *stale_line(struct device *dev, int y, int source, u32 version)
{
	struct glass *g = &dev->glass;

	if (g->made[y].source == source && g->made[y].row_version == version &&
	    g->made[y].scan_version == dev->scan.version)
		return NULL;

	g->made[y].source = source;
	g->made[y].row_version = version;
	g->made[y].scan_version = dev->scan.version;
	g->made[y].fresh = true;
	g->fresh = true;
	memcpy(g->live[y].gamma, dev->scan.look.gamma, sizeof(g->live[y].gamma));
	return &g->live[y];
}

/* Returns whether the row holds unwritten RAM. */
static bool row_levels(const struct device *dev, int row, u8 levels[][3])
{
	const struct look *look = &dev->scan.look;
	const struct spec *spec = &dev->spec;
	bool mirror = look->mirror != spec->chip->mirrored_glass;
	u32 flip = look->invert != spec->invert ? 0x3f3f3f : 0;
	int red = look->bgr != spec->bgr ? 2 : 0;
	u32 all = 0;

	for (int x = 0; x < spec->width; x++) {
		int column = mirror ? spec->chip->columns - 1 - spec->x - x : spec->x + x;
		u32 pixel = dev->ram.pixel[row][column];

		all |= pixel;
		if (dev->scan.frame.idle)
			pixel = (pixel >> 5 & 0x010101) * WHITE;
		pixel ^= flip;
		levels[x][red] = pixel >> 16;
		levels[x][1] = pixel >> 8;
		levels[x][2 - red] = pixel;
	}
	return all & RAM_UNWRITTEN;
}

bool glass_drive_row(struct device *dev, int y, int row)
{
	struct glass_line *line = stale_line(dev, y, row, dev->ram.version[row]);

	if (line)
		dev->glass.made[y].noise = row_levels(dev, row, line->levels);
	return dev->glass.made[y].noise;
}

static void fill(const struct device *dev, struct glass_line *line, u8 level)
{
	memset(line->levels, dev->spec.invert ? WHITE - level : level, sizeof(line->levels));
}

void glass_drive_level(struct device *dev, int y, u8 level)
{
	struct glass_line *line = stale_line(dev, y, SOURCE_LEVEL, level);

	if (line)
		fill(dev, line, level);
}

void glass_fade(struct device *dev, const struct line_map *map)
{
	bool reached[MAX_ROWS] = {};

	for (int step = 0; map && step < dev->scan.frame.gates; step++)
		if (map->step[step].y >= 0)
			reached[map->step[step].y] = true;

	for (int y = 0; y < dev->spec.height; y++) {
		struct glass_line *line;

		line = reached[y] ? NULL : stale_line(dev, y, SOURCE_UNDRIVEN, 0);
		if (!line)
			continue;
		fill(dev, line, WHITE);
		for (int i = 0; i < 3 * LEVELS; i++)
			line->gamma[i / LEVELS][i % LEVELS] = widen(i % LEVELS);
	}
}

void glass_finish(struct device *dev)
{
	struct glass *g = &dev->glass;

	if (!g->fresh)
		return;
	for (int y = 0; y < dev->spec.height; y++) {
		if (g->made[y].fresh)
			g->whole[y] = g->live[y];
		g->made[y].fresh = false;
	}
	g->fresh = false;
	g->crc_valid = false;
}

static u32 crc_rgb565(const struct device *dev, const struct glass_line *lines)
{
	u8 bytes[MAX_COLUMNS][2];
	u32 crc = 0;

	for (int y = 0; y < dev->spec.height; y++) {
		for (int x = 0; x < dev->spec.width; x++) {
			const u8 *rgb = lines[y].levels[x];

			bytes[x][0] = rgb[0] >> 1 << 3 | rgb[1] >> 3;
			bytes[x][1] = rgb[1] << 5 | rgb[2] >> 1;
		}
		crc = crc32(crc, (u8 *)bytes, dev->spec.width * 2);
	}
	return crc;
}

/* Returns the entry to fill, or NULL if there is no recording or no room. */
static struct record *next_record(struct recording *r)
{
	return r->entries && r->count++ < RECORD_LIMIT ? &r->entries[r->count - 1] : NULL;
}

void glass_record(struct device *dev, u64 time)
{
	struct glass *g = &dev->glass;
	struct record *record = next_record(&g->scans);

	if (!record)
		return;
	if (!g->crc_valid)
		g->crc = crc_rgb565(dev, g->whole);
	g->crc_valid = true;
	*record = (struct record){ time, g->crc };
}

void glass_record_update(struct device *dev)
{
	const struct line_map *map = &dev->scan.next_map;
	struct glass *g = &dev->glass;
	struct record *record = g->update_open ? next_record(&g->updates) : NULL;
	struct glass_line *lines;

	g->update_open = false;
	if (!record)
		return;

	lines = zalloc(dev->spec.height * sizeof(*lines));
	for (int step = 0; step < dev->scan.next.gates; step++)
		if (map->step[step].y >= 0)
			row_levels(dev, map->step[step].row, lines[map->step[step].y].levels);
	*record = (struct record){ dev->tear.last_pixel, crc_rgb565(dev, lines) };
	free(lines);
}

u8 *glass_picture(const struct device *dev, bool codes)
{
	u8 *picture = zalloc(dev->spec.width * dev->spec.height * 3), *out = picture;

	if (!codes && !dev->backlight)
		return picture;

	for (int y = 0; y < dev->spec.height; y++) {
		const struct glass_line *line = &dev->glass.whole[y];

		for (int x = 0; x < dev->spec.width; x++)
			for (int c = 0; c < 3; c++)
				*out++ = codes ? widen(line->levels[x][c]) :
						 line->gamma[c][line->levels[x][c]];
	}
	return picture;
}
