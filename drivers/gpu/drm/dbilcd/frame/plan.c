// SPDX-License-Identifier: GPL-2.0
/*
 * From two frames to the windows that turn one into the other.
 *
 * The frames are compared in cells of 4 pixels, a strip of 8 rows at a time.
 * Runs of changed cells become boxes, and a box joins its neighbour whenever
 * the unchanged pixels between them cost less than another window. The number
 * of windows is bounded, so the time is linear in the number of pixels.
 */

#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/sort.h>
#include <linux/string.h>
#include <linux/unaligned.h>

#include "compat/simd.h"
#include "neon.h"
#include "plan.h"

#define CELL		4
#define STRIP		8

/*
 * A window's messages cost as much CPU time as converting tens of thousands of pixels,
 * while DMA sends pixels for nothing. So a plan with more than FEW_WINDOWS may grow by
 * one part in SPARE_SHARE to lose some. Each is tried with the next NEIGHBOURS in the list.
 */
#define FEW_WINDOWS	9
#define SPARE_SHARE	4
#define NEIGHBOURS	8

/* The windows of one band, which may join each other but no others. */
struct dbilcd_planner {
	struct dbilcd_window *windows;
	unsigned int count;
	unsigned int closed;
	unsigned int room;
	unsigned int window_cost;
};

static __always_inline void dbilcd_mark(u8 *cells, u8 bit, const u8 *old, const u8 *new,
					unsigned int count, unsigned int cpp)
{
	for (; count; count--, cells++, old += CELL * cpp, new += CELL * cpp) {
		u64 differ = get_unaligned((const u64 *)old) ^ get_unaligned((const u64 *)new);

		if (cpp == 3)
			differ |= get_unaligned((const u32 *)(old + 8)) ^
				  get_unaligned((const u32 *)(new + 8));
		if (differ)
			*cells |= bit;
	}
}

/* Set @bit in each cell of row @y that has to be sent. Returns false only if none has. */
static bool dbilcd_compare_row(const struct dbilcd_diff *diff, unsigned int y, u8 *cells, u8 bit)
{
	unsigned int cpp = dbilcd_frame_cpp(diff->new), x1 = 0, x2 = diff->new->width, whole;
	const u8 *old, *new;

	if (diff->stale && diff->stale[y]) {
		for (; x1 < x2; x1 += CELL)
			*cells++ |= bit;
		return true;
	}

	if (diff->damage) {
		x1 = round_down(diff->damage[y].start, CELL);
		x2 = diff->damage[y].end;
		if (x1 >= x2)
			return false;
	}

	old = dbilcd_frame_at(diff->old, x1, dbilcd_scroll_was(&diff->from, &diff->to, y));
	new = dbilcd_frame_at(diff->new, x1, y);
	cells += x1 / CELL;
	whole = (x2 - x1) / CELL;
	if (dbilcd_has_neon() && whole >= DBILCD_NEON_CELLS)
		dbilcd_neon_mark(cells, bit, old, new, whole, cpp);
	else if (dbilcd_equal(old, new, (x2 - x1) * cpp))
		return false;
	else if (cpp == 2)
		dbilcd_mark(cells, bit, old, new, whole, 2);
	else
		dbilcd_mark(cells, bit, old, new, whole, 3);

	if (x2 % CELL &&
	    memcmp(old + whole * CELL * cpp, new + whole * CELL * cpp, x2 % CELL * cpp))
		cells[whole] |= bit;

	return true;
}

enum dbilcd_change {
	DBILCD_CHANGE_NONE,
	DBILCD_CHANGE_SOME,
	DBILCD_CHANGE_ALL,
};

/* Give each cell a bit for each of the rows from @y to @y + @last in which it differs. */
static enum dbilcd_change dbilcd_compare_strip(const struct dbilcd_diff *diff, unsigned int y,
					       unsigned int last, u8 *cells)
{
	unsigned int count = DIV_ROUND_UP(diff->new->width, CELL), i;
	bool any = dbilcd_compare_row(diff, y, cells, BIT(0));

	if (last)
		any |= dbilcd_compare_row(diff, y + last, cells, BIT(last));

	/* In a moving picture these two already make a box that no other row can add to. */
	if ((cells[0] | cells[count / 2]) == (BIT(0) | BIT(last)) && !memchr(cells, 0, count))
		return DBILCD_CHANGE_ALL;

	for (i = 1; i < last; i++)
		any |= dbilcd_compare_row(diff, y + i, cells, BIT(i));

	return any && memchr_inv(cells, 0, round_up(count, 8)) ? DBILCD_CHANGE_SOME :
								 DBILCD_CHANGE_NONE;
}

/* The pixels that one window round both would send on top of theirs. */
static int dbilcd_waste(const struct dbilcd_window *a, const struct dbilcd_window *b)
{
	struct dbilcd_window both = dbilcd_window_union(a, b);

	return dbilcd_window_area(&both) - dbilcd_window_area(a) - dbilcd_window_area(b);
}

static void dbilcd_add_box(struct dbilcd_planner *p, const struct dbilcd_window *box)
{
	bool full = p->count == p->room;
	int least = full ? INT_MAX : p->window_cost;
	struct dbilcd_window *w, *best = NULL;

	/* Windows that end well above are finished, and make way for the open ones. */
	for (w = p->windows + p->closed; w + 1 < p->windows + p->count; w++)
		if (w->y2 + STRIP < box->y1) {
			swap(*w, p->windows[p->closed]);
			p->closed++;
		}

	for (w = p->windows + p->closed; w < p->windows + p->count; w++) {
		int waste = dbilcd_waste(w, box);

		if (waste < least) {
			least = waste;
			best = w;
		}
	}

	if (best)
		*best = dbilcd_window_union(best, box);
	else
		p->windows[p->count++] = *box;
}

static void dbilcd_add_strip(struct dbilcd_planner *p, const u8 *cells, unsigned int width,
			     unsigned int y)
{
	struct dbilcd_window held = { }, box;
	unsigned int x = 0;

	while (x < width) {
		unsigned int start = x, rows = 0;

		for (; x < width && cells[x / CELL]; x += CELL)
			rows |= cells[x / CELL];
		if (!rows) {
			x += CELL;
			continue;
		}

		box = (struct dbilcd_window){ start, y + __ffs(rows), min(x, width),
					      y + __fls(rows) + 1 };
		if (held.x2 && dbilcd_waste(&held, &box) < (int)p->window_cost)
			box = dbilcd_window_union(&held, &box);
		else if (held.x2)
			dbilcd_add_box(p, &held);
		held = box;
	}

	if (held.x2)
		dbilcd_add_box(p, &held);
}

static struct dbilcd_window dbilcd_bounds(const struct dbilcd_window *windows, unsigned int count)
{
	struct dbilcd_window bounds = windows[0];

	while (--count)
		bounds = dbilcd_window_union(&bounds, &windows[count]);

	return bounds;
}

static unsigned int dbilcd_band_cost(const struct dbilcd_planner *p)
{
	unsigned int i, cost = 0;

	for (i = 0; i < p->count; i++)
		cost += dbilcd_window_area(&p->windows[i]) + p->window_cost;

	return cost;
}

/* Join windows, the cheapest pairs first, until few are left or @spare pixels are spent. */
static void dbilcd_thin_out(struct dbilcd_planner *p, int spare)
{
	struct dbilcd_window *w = p->windows;
	int price = max_t(int, p->window_cost, CELL * STRIP);
	unsigned int i, j;

	while (price < spare && p->count > FEW_WINDOWS) {
		price *= 2;
		for (i = 0; i < p->count; i++) {
			for (j = i + 1; j < p->count && j <= i + NEIGHBOURS; j++) {
				int waste = dbilcd_waste(&w[i], &w[j]);

				if (waste >= min(price, spare) || p->count == FEW_WINDOWS)
					continue;

				spare -= waste - (int)p->window_cost;
				w[i] = dbilcd_window_union(&w[i], &w[j]);
				p->count--;
				memmove(&w[j], &w[j + 1], (p->count - j) * sizeof(*w));
				j--;
			}
		}
	}
}

/* Returns the cost of the band's windows. */
static unsigned int dbilcd_plan_band(struct dbilcd_planner *p, const struct dbilcd_diff *diff,
				     const struct dbilcd_span *band)
{
	u8 cells[DBILCD_MAX_WIDTH / CELL] = { };
	unsigned int y, cost;
	struct dbilcd_window bounds;

	for (y = band->start; y < band->end; y += STRIP) {
		unsigned int last = min_t(unsigned int, STRIP, band->end - y) - 1;
		struct dbilcd_window strip = { 0, y, diff->new->width, y + last + 1 };
		enum dbilcd_change change;

		if (dbilcd_has_neon()) {
			dbilcd_with_neon()
				change = dbilcd_compare_strip(diff, y, last, cells);
		} else {
			change = dbilcd_compare_strip(diff, y, last, cells);
		}

		if (change == DBILCD_CHANGE_NONE)
			continue;
		if (change == DBILCD_CHANGE_ALL)
			dbilcd_add_box(p, &strip);
		else
			dbilcd_add_strip(p, cells, diff->new->width, y);
		memset(cells, 0, sizeof(cells));
	}

	if (!p->count)
		return 0;

	if (p->count > FEW_WINDOWS)
		dbilcd_thin_out(p, dbilcd_band_cost(p) / SPARE_SHARE);
	cost = dbilcd_band_cost(p);

	/* Joins are decided one at a time, so check that they beat the obvious plan. */
	bounds = dbilcd_bounds(p->windows, p->count);
	if (cost < dbilcd_window_area(&bounds) + p->window_cost)
		return cost;

	p->windows[0] = bounds;
	p->count = 1;

	return dbilcd_window_area(&bounds) + p->window_cost;
}

static int dbilcd_scan_order(const void *a, const void *b)
{
	const struct dbilcd_window *first = a, *second = b;

	return first->y1 - second->y1 ?: first->x1 - second->x1;
}

/**
 * dbilcd_plan() - find cheap windows that cover every difference
 * @plan: the result
 * @diff: the frames, at most %DBILCD_MAX_WIDTH wide
 * @bands: the rows to look at, top first; no window leaves its band
 * @num_bands: how many
 */
void dbilcd_plan(struct dbilcd_plan *plan, const struct dbilcd_diff *diff,
		 const struct dbilcd_span *bands, unsigned int num_bands)
{
	unsigned int i;

	plan->from = diff->from;
	plan->to = diff->to;
	plan->cost = 0;
	plan->count = 0;

	for (i = 0; i < num_bands; i++) {
		struct dbilcd_planner planner = {
			.windows = plan->windows + plan->count,
			.room = (DBILCD_MAX_WINDOWS - plan->count) / (num_bands - i),
			.window_cost = diff->window_cost,
		};

		plan->cost += dbilcd_plan_band(&planner, diff, &bands[i]);
		plan->count += planner.count;
	}

	sort(plan->windows, plan->count, sizeof(*plan->windows), dbilcd_scan_order, NULL);
}

/**
 * dbilcd_plan_coarsen() - leave one window in each band
 * @plan: the plan; its cost is left as it was
 * @bands: the bands that it was made for
 * @num_bands: how many
 *
 * Tall windows side by side each run down the glass, which the scan may cross.
 * One window round them sends more, but runs down only once.
 */
void dbilcd_plan_coarsen(struct dbilcd_plan *plan, const struct dbilcd_span *bands,
			 unsigned int num_bands)
{
	unsigned int i, first = 0, end = 0, count = 0;

	for (i = 0; i < num_bands; i++, first = end) {
		while (end < plan->count && plan->windows[end].y1 < bands[i].end)
			end++;
		if (end > first)
			plan->windows[count++] = dbilcd_bounds(plan->windows + first, end - first);
	}

	plan->count = count;
}

/**
 * dbilcd_plan_bounds() - one window round all of a plan's
 * @plan: a plan that is not empty
 *
 * Return: the window.
 */
struct dbilcd_window dbilcd_plan_bounds(const struct dbilcd_plan *plan)
{
	return dbilcd_bounds(plan->windows, plan->count);
}
