// SPDX-License-Identifier: GPL-2.0
/* Which RAM row goes to which line of the glass: bands, scrolling and the order of the gates. */
#include <string.h>

#include "map.h"

static bool in_band(const struct frame *f, int step)
{
	if (!f->partial)
		return true;
	if (f->partial_first <= f->partial_last)
		return step >= f->partial_first && step <= f->partial_last;
	return step >= f->partial_first || step <= f->partial_last;
}

static int scrolled(const struct frame *f, int step)
{
	int n = f->scroll_lines, offset = step - f->scroll_top;

	if (offset < 0 || offset >= n)
		return step;
	return f->scroll_top + ((offset + f->scroll_start - f->scroll_top) % n + n) % n;
}

/* Returns whether @step shows RAM, and the row that it stands for. */
static bool find_row(const struct frame *f, int step, int *row)
{
	*row = scrolled(f, step);
	if (!f->images_only)
		return in_band(f, step);

	for (size_t i = 0; i < ARRAY_SIZE(f->image); i++) {
		int offset = step - f->image[i].step;

		if (offset >= 0 && offset < f->image[i].lines) {
			*row = f->image[i].row + offset;
			return true;
		}
	}
	return false;
}

/**
 * scan_build_map() - map the lines of a chip that has no &struct circuits
 * @spec: the hardware description
 * @f: the frame's settings
 * @map: gets the result
 */
void scan_build_map(const struct spec *spec, const struct frame *f, struct line_map *map)
{
	int rows = spec->rows;

	memset(map, 0, sizeof(*map));
	for (int step = 0; step < f->gates; step++) {
		int row, gate = step, y;
		bool lit = find_row(f, step, &row);

		if (f->bottom_up) {
			row = (f->gates - 1 - row + rows) % rows;
			gate = f->gates - 1 - gate;
		}
		if (f->interlace)
			gate = gate * 2 % f->gates + gate * 2 / f->gates;
		gate += f->first_gate;
		if (f->reverse_gates)
			gate = rows - 1 - gate;

		y = gate - spec->panel[0].y;
		if (y < 0 || y >= spec->panel[0].height)
			y = -1;
		map->step[step].row = row;
		map->step[step].y = y;
		map->step[step].in_band = lit;
		map->band_lines += lit;
		if (map->row[row].visible)
			continue;
		map->row[row].step = step;
		map->row[row].visible = lit && y >= 0;
	}
}
