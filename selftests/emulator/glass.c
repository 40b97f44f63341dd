// SPDX-License-Identifier: GPL-2.0
/* Drives the lines of the glass, and makes pictures of them. */
#include <stdlib.h>
#include <string.h>

#include "device.h"

void glass_init(struct glass *g, const struct panel_spec *spec)
{
	g->spec = spec;
	g->live = zalloc(spec->height * sizeof(*g->live));
	g->whole = zalloc(spec->height * sizeof(*g->whole));
	g->ghost = zalloc(spec->height * sizeof(*g->ghost));
}

void glass_free(struct glass *g)
{
	free(g->live);
	free(g->whole);
	free(g->ghost);
	free(g->scans.entries);
	free(g->updates.entries);
}

struct glass_line *glass_stale_line(struct device *dev, struct glass *g, int y, int source,
				    u32 version)
{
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

u32 glass_levels(const struct device *dev, u32 pixel)
{
	const struct look *look = &dev->scan.look;

	pixel &= 0x3f3f3f;
	if (dev->scan.frame.idle)
		pixel = (pixel >> 5 & 0x010101) * WHITE;
	if (look->invert ^ dev->scan.frame.invert ^ dev->spec.invert)
		pixel ^= 0x3f3f3f;
	return look->bgr != dev->spec.bgr ? __builtin_bswap32(pixel) >> 8 : pixel;
}

bool glass_row_levels(const struct device *dev, const struct glass *g, int row,
		      struct glass_line *line)
{
	const struct chip *chip = dev->spec.chip;
	bool mirror = dev->scan.look.mirror != chip->mirrored_glass;
	u32 all = 0;

	for (int x = 0; x < g->spec->width; x++) {
		int column = mirror ? dev->spec.columns - 1 - g->spec->x - x : g->spec->x + x;
		u32 pixel = dev->ram.pixel[row][column];

		all |= pixel;
		glass_put(line, x, glass_levels(dev, pixel));
	}
	return all & RAM_UNWRITTEN;
}

bool glass_drive_row(struct device *dev, int y, int row)
{
	struct glass *g = dev->glass;
	struct glass_line *line = glass_stale_line(dev, g, y, row, dev->ram.version[row]);

	if (line)
		g->made[y].noise = glass_row_levels(dev, g, row, line);
	return g->made[y].noise;
}

static u8 wired_level(const struct device *dev, u8 level)
{
	return dev->spec.invert ? WHITE - level : level;
}

void glass_drive_level(struct device *dev, int y, u8 level)
{
	struct glass_line *line = glass_stale_line(dev, dev->glass, y, SOURCE_LEVEL, level);

	if (line)
		memset(line->levels, wired_level(dev, level), sizeof(line->levels));
}

static void relax(struct device *dev, struct glass *g, int y)
{
	struct glass_line *line = glass_stale_line(dev, g, y, SOURCE_UNDRIVEN, 0);
	u8 level = wired_level(dev, dev->spec.chip->options & OPTION_PASSIVE ? 0 : WHITE);

	if (!line)
		return;
	memset(line->levels, dev->spec.chip->normally_black ? 0 : level, sizeof(line->levels));
	gamma_identity(line->gamma);
}

void glass_fade(struct device *dev, const struct line_map *map)
{
	bool reached[MAX_PANELS][MAX_ROWS] = {};

	for (int step = 0; map && step < dev->scan.frame.gates; step++)
		if (map->step[step].y >= 0)
			reached[map->step[step].glass][map->step[step].y] = true;

	for (int i = 0; i < dev->spec.panels; i++)
		for (int y = 0; y < dev->spec.panel[i].height; y++)
			if (!reached[i][y])
				relax(dev, &dev->glass[i], y);
}

void glass_finish(struct device *dev)
{
	for (struct glass *g = dev->glass; g < dev->glass + dev->spec.panels; g++) {
		if (!g->fresh)
			continue;
		for (int y = 0; y < g->spec->height; y++) {
			if (g->made[y].fresh)
				g->whole[y] = g->live[y];
			g->made[y].fresh = false;
		}
		g->fresh = false;
		g->crc_valid = false;
	}
}

void glass_shades(const struct glass *g, const struct glass_line *line, u8 *rgb)
{
	for (int x = 0; x < g->spec->width; x++)
		for (int c = 0; c < 3; c++)
			*rgb++ = line->gamma[c][line->levels[x][c]];
}

u8 *glass_picture(const struct device *dev, const struct glass *g, bool codes)
{
	const struct circuits *circuits = dev->spec.chip->circuits;
	int pitch = g->spec->width * 3;
	u8 *picture = zalloc(pitch * g->spec->height);

	if (!codes && !g->backlight)
		return picture;

	for (int y = 0; y < g->spec->height; y++) {
		if (!codes)
			glass_shades(g, &g->whole[y], picture + y * pitch);
		for (int i = 0; codes && i < pitch; i++)
			picture[y * pitch + i] = widen(g->whole[y].levels[i / 3][i % 3]);
	}
	if (!codes && circuits && circuits->distort)
		circuits->distort(dev, g, picture);
	return picture;
}
