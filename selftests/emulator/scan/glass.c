// SPDX-License-Identifier: GPL-2.0
/* Drives the lines of the glass, and makes pictures of them. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "../base/gamma.h"
#include "glass.h"

/**
 * glass_init() - allocate a panel's lines, until glass_free()
 * @g: a zeroed glass
 * @spec: its size and place
 */
void glass_init(struct glass *g, const struct panel_spec *spec)
{
	g->spec = spec;
	g->live = zalloc(spec->height * sizeof(*g->live));
	g->whole = zalloc(spec->height * sizeof(*g->whole));
	g->retained = zalloc(spec->height * sizeof(*g->retained));
}

/**
 * glass_free() - free a panel's lines and recordings
 * @g: the panel's glass
 */
void glass_free(struct glass *g)
{
	free(g->live);
	free(g->whole);
	free(g->retained);
	free(g->scans.entries);
	free(g->updates.entries);
}

/**
 * glass_begin_line() - start to drive a line, unless it is up to date
 * @dev: the device
 * @g: the panel's glass
 * @y: a line of the panel
 * @source: a row of RAM, %SOURCE_LEVEL or %SOURCE_UNDRIVEN
 * @version: changes whenever the source does
 *
 * Return: the line for the caller to fill, or NULL.
 */
struct glass_line *glass_begin_line(struct device *dev, struct glass *g, int y, int source,
				    u32 version)
{
	if (g->cache[y].source == source && g->cache[y].row_version == version &&
	    g->cache[y].scan_version == dev->scan.version)
		return NULL;

	g->cache[y].source = source;
	g->cache[y].row_version = version;
	g->cache[y].scan_version = dev->scan.version;
	g->cache[y].dirty = true;
	g->dirty = true;
	memcpy(g->live[y].gamma, dev->scan.output.gamma, sizeof(g->live[y].gamma));
	return &g->live[y];
}

/**
 * glass_levels() - apply idle mode, inversion and BGR to a pixel
 * @dev: the device
 * @pixel: as RAM holds it
 *
 * Return: its levels on the glass, as 0xRRGGBB.
 */
u32 glass_levels(const struct device *dev, u32 pixel)
{
	const struct output *output = &dev->scan.output;

	pixel &= 0x3f3f3f;
	if (dev->scan.frame.idle)
		pixel = (pixel >> 5 & 0x010101) * WHITE;
	if (output->invert ^ dev->scan.frame.invert ^ dev->spec.invert)
		pixel ^= 0x3f3f3f;
	return output->bgr != dev->spec.bgr ? __builtin_bswap32(pixel) >> 8 : pixel;
}

/**
 * glass_row_levels() - fill in a line's levels from RAM
 * @dev: the device
 * @g: the panel's glass
 * @row: a row of RAM
 * @line: the line
 *
 * Return: whether it shows unwritten RAM.
 */
bool glass_row_levels(const struct device *dev, const struct glass *g, int row,
		      struct glass_line *line)
{
	const struct chip *chip = dev->spec.chip;
	bool mirror = dev->scan.output.mirror != chip->mirrored_glass;
	u32 all = 0;

	for (int x = 0; x < g->spec->width; x++) {
		int column = mirror ? dev->spec.columns - 1 - g->spec->x - x : g->spec->x + x;
		u32 pixel = dev->ram.pixel[row][column];

		all |= pixel;
		glass_put(line, x, glass_levels(dev, pixel));
	}
	return all & RAM_UNWRITTEN;
}

/**
 * glass_drive_row() - drive a line of the first panel from RAM
 * @dev: the device
 * @y: a line of the panel
 * @row: a row of RAM
 *
 * Return: whether it shows unwritten RAM.
 */
bool glass_drive_row(struct device *dev, int y, int row)
{
	struct glass *g = dev->glass;
	struct glass_line *line = glass_begin_line(dev, g, y, row, dev->ram.version[row]);

	if (line)
		g->cache[y].noise = glass_row_levels(dev, g, row, line);
	return g->cache[y].noise;
}

static u8 wired_level(const struct device *dev, u8 level)
{
	return dev->spec.invert ? WHITE - level : level;
}

/**
 * glass_drive_level() - drive a line of the first panel with one level
 * @dev: the device
 * @y: a line of the panel
 * @level: 0 to 63
 */
void glass_drive_level(struct device *dev, int y, u8 level)
{
	struct glass_line *line = glass_begin_line(dev, dev->glass, y, SOURCE_LEVEL, level);

	if (line)
		memset(line->levels, wired_level(dev, level), sizeof(line->levels));
}

static void relax(struct device *dev, struct glass *g, int y)
{
	struct glass_line *line = glass_begin_line(dev, g, y, SOURCE_UNDRIVEN, 0);
	u8 level = wired_level(dev, dev->spec.chip->options & OPTION_PASSIVE ? 0 : WHITE);

	if (!line)
		return;
	memset(line->levels, dev->spec.chip->normally_black ? 0 : level, sizeof(line->levels));
	gamma_identity(line->gamma);
}

/**
 * glass_relax() - return the lines that are not scanned to the undriven colour
 * @dev: the device
 * @map: the lines that are scanned, or NULL for none
 */
void glass_relax(struct device *dev, const struct line_map *map)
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

/**
 * glass_finish() - keep the live lines as the last whole scan
 * @dev: the device
 */
void glass_finish(struct device *dev)
{
	for (struct glass *g = dev->glass; g < dev->glass + dev->spec.panels; g++) {
		if (!g->dirty)
			continue;
		for (int y = 0; y < g->spec->height; y++) {
			if (g->cache[y].dirty)
				g->whole[y] = g->live[y];
			g->cache[y].dirty = false;
		}
		g->dirty = false;
		g->crc_valid = false;
	}
}

/**
 * glass_shades() - apply gamma to a line
 * @g: the panel's glass
 * @line: the line
 * @rgb: gets 8-bit RGB
 */
void glass_shades(const struct glass *g, const struct glass_line *line, u8 *rgb)
{
	for (int x = 0; x < g->spec->width; x++)
		for (int c = 0; c < 3; c++)
			*rgb++ = line->gamma[c][line->levels[x][c]];
}

/* The duty cycle scales the light, and a picture's values are light to the power of 1 / 2.2. */
static void dim(u8 *picture, size_t size, u32 duty)
{
	double scale = pow((double)duty / RIG_PWM_FULL, 1 / 2.2);

	for (size_t i = 0; i < size; i++)
		picture[i] = picture[i] * scale + 0.5;
}

/**
 * glass_picture() - make a picture of the last whole scan
 * @dev: the device
 * @g: the panel's glass
 * @codes: give the levels before gamma, backlight and analog faults
 *
 * Return: 8-bit RGB, for the caller to free.
 */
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
	if (!codes && g->backlight < RIG_PWM_FULL)
		dim(picture, pitch * g->spec->height, g->backlight);
	return picture;
}
