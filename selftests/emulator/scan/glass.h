/* SPDX-License-Identifier: GPL-2.0 */
/* The glass: what each line was last driven with, and pictures of it. */
#ifndef EMU_GLASS_H
#define EMU_GLASS_H

#include "../device/device.h"

/* A line's source is a RAM row, or one of these. */
#define SOURCE_LEVEL	(-1)
#define SOURCE_UNDRIVEN	(-2)

/* Gives a zeroed @g its lines, until glass_free(). */
void glass_init(struct glass *g, const struct panel_spec *spec);
void glass_free(struct glass *g);

/* Returns line @y for the caller to fill, or NULL if it holds @version of @source already. */
struct glass_line *glass_begin_line(struct device *dev, struct glass *g, int y, int source,
				    u32 version);

/* The levels, as 0xRRGGBB, that a pixel has on the glass. */
u32 glass_levels(const struct device *dev, u32 pixel);

/* Stores what glass_levels() gave as pixel @x of @line. */
static inline void glass_put(struct glass_line *line, int x, u32 levels)
{
	line->levels[x][0] = levels >> 16;
	line->levels[x][1] = levels >> 8;
	line->levels[x][2] = levels;
}

/* Fills in the levels of @line from RAM row @row. Returns whether it holds unwritten RAM. */
bool glass_row_levels(const struct device *dev, const struct glass *g, int row,
		      struct glass_line *line);

/* Drives the first panel's line @y from RAM row @row. Returns whether it shows unwritten RAM. */
bool glass_drive_row(struct device *dev, int y, int row);

/* The same with one @level all along. */
void glass_drive_level(struct device *dev, int y, u8 level);

/* Lets the lines relax that @map does not reach: all of them, if it is NULL. */
void glass_relax(struct device *dev, const struct line_map *map);

/* Keeps the live lines as the last whole scan. */
void glass_finish(struct device *dev);

/* Stores what the eye sees of @line as 8-bit RGB. */
void glass_shades(const struct glass *g, const struct glass_line *line, u8 *rgb);

/* Returns the last whole scan as 8-bit RGB, for the caller to free. */
u8 *glass_picture(const struct device *dev, const struct glass *g, bool codes);

#endif
