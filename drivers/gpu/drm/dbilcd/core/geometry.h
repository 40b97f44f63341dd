/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_GEOMETRY_H
#define DBILCD_GEOMETRY_H

#include <linux/bits.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/types.h>

/* An orientation: how a picture lies on the glass. The axes are swapped before the flips. */
#define DBILCD_SWAP_XY		BIT(0)
#define DBILCD_FLIP_X		BIT(1)
#define DBILCD_FLIP_Y		BIT(2)

/* For a picture that is turned clockwise by some degrees, and then perhaps transposed. */
static inline unsigned int dbilcd_orientation(unsigned int degrees, bool transposed)
{
	bool flip_x = degrees == 90 || degrees == 180, flip_y = degrees >= 180;

	return ((degrees % 180 != 0) != transposed ? DBILCD_SWAP_XY : 0) |
	       ((transposed ? flip_y : flip_x) ? DBILCD_FLIP_X : 0) |
	       ((transposed ? flip_x : flip_y) ? DBILCD_FLIP_Y : 0);
}

/**
 * struct dbilcd_span - a run of rows or columns
 * @start: the first
 * @end: one past the last
 */
struct dbilcd_span {
	u16 start;
	u16 end;
};

/**
 * struct dbilcd_window - a rectangle of pixels
 * @x1: the first column
 * @y1: the first row
 * @x2: one past the last column
 * @y2: one past the last row
 */
struct dbilcd_window {
	u16 x1;
	u16 y1;
	u16 x2;
	u16 y2;
};

/**
 * struct dbilcd_scroll - in which RAM rows a picture's rows are
 * @area: the rows that scroll; the others are fixed
 * @offset: how many rows further down they are, wrapping round in @area. If 0, so is @area.
 */
struct dbilcd_scroll {
	struct dbilcd_span area;
	u16 offset;
};

/* The RAM row of the picture's row @y. */
static inline unsigned int dbilcd_scroll_row(const struct dbilcd_scroll *scroll, unsigned int y)
{
	if (y < scroll->area.start || y >= scroll->area.end)
		return y;

	y += scroll->offset;

	return y < scroll->area.end ? y : y - (scroll->area.end - scroll->area.start);
}

/* How many rows from @y on follow each other in the RAM, at the least. */
static inline unsigned int dbilcd_scroll_run(const struct dbilcd_scroll *scroll, unsigned int y)
{
	if (y >= scroll->area.end)
		return U16_MAX;
	if (y < scroll->area.start)
		return scroll->area.start - y;

	return scroll->area.end - max(y, dbilcd_scroll_row(scroll, y));
}

/* The scroll that leads from RAM rows to the picture's. */
static inline struct dbilcd_scroll dbilcd_scroll_inverse(struct dbilcd_scroll scroll)
{
	scroll.offset = scroll.area.end - scroll.area.start - scroll.offset;

	return scroll;
}

/* The row that has, under @from, the RAM that row @y has under @to. */
static inline unsigned int dbilcd_scroll_was(const struct dbilcd_scroll *from,
					     const struct dbilcd_scroll *to, unsigned int y)
{
	struct dbilcd_scroll back = dbilcd_scroll_inverse(*from);

	return dbilcd_scroll_row(&back, dbilcd_scroll_row(to, y));
}

static inline bool dbilcd_spans_overlap(struct dbilcd_span a, struct dbilcd_span b)
{
	return max(a.start, b.start) < min(a.end, b.end);
}

static inline unsigned int dbilcd_window_area(const struct dbilcd_window *w)
{
	return (w->x2 - w->x1) * (w->y2 - w->y1);
}

static inline struct dbilcd_window dbilcd_window_union(const struct dbilcd_window *a,
						       const struct dbilcd_window *b)
{
	return (struct dbilcd_window){ min(a->x1, b->x1), min(a->y1, b->y1),
				       max(a->x2, b->x2), max(a->y2, b->y2) };
}

#endif
