/* SPDX-License-Identifier: GPL-2.0 */
/* The glass: what each line was last driven with, and pictures of it. */
#ifndef EMU_GLASS_H
#define EMU_GLASS_H

#include "../device/device.h"

/* A line's source is a RAM row, or one of these. */
#define SOURCE_LEVEL	(-1)
#define SOURCE_UNDRIVEN	(-2)

void glass_init(struct glass *g, const struct panel_spec *spec);
void glass_free(struct glass *g);
struct glass_line *glass_begin_line(struct device *dev, struct glass *g, int y, int source,
				    u32 version);
u32 glass_levels(const struct device *dev, u32 pixel);

/* Stores what glass_levels() gave as pixel @x of @line. */
static inline void glass_put(struct glass_line *line, int x, u32 levels)
{
	line->levels[x][0] = levels >> 16;
	line->levels[x][1] = levels >> 8;
	line->levels[x][2] = levels;
}

bool glass_row_levels(const struct device *dev, const struct glass *g, int row,
		      struct glass_line *line);
bool glass_drive_row(struct device *dev, int y, int row);
void glass_drive_level(struct device *dev, int y, u8 level);
void glass_relax(struct device *dev, const struct line_map *map);
void glass_finish(struct device *dev);
void glass_shades(const struct glass *g, const struct glass_line *line, u8 *rgb);
u8 *glass_picture(const struct device *dev, const struct glass *g, bool codes);

#endif
