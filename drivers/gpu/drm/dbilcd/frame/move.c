// SPDX-License-Identifier: GPL-2.0
/*
 * Spotting that a part of a frame is the last one, moved up or down. The guess
 * needs no checking to be safe: a plan made with a wrong one is only dearer.
 */

#include <linux/kernel.h>

#include "scroll.h"

#define PROBES		8
/* A row that turns up more often than this says nothing of how far it has moved. */
#define MAX_MATCHES	4
/* Rows from one sample to the next; no usual font's height is a multiple of it. */
#define SAMPLE_STEP	7

/* The same columns of both frames. */
struct dbilcd_search {
	const u8 *old;
	const u8 *new;
	int pitch;
	int bytes;
	int height;
};

/* A row that has changed and is unlike the one above, and a word of it that shows both. */
struct dbilcd_probe {
	int y;
	int offset;
};

static u32 dbilcd_word(const u8 *pixels)
{
	return get_unaligned((const u32 *)pixels);
}

static bool dbilcd_row_matches(const struct dbilcd_search *s, int y, int shift)
{
	return y >= 0 && y < s->height && y + shift >= 0 && y + shift < s->height &&
	       dbilcd_equal(s->new + y * s->pitch, s->old + (y + shift) * s->pitch, s->bytes);
}

static bool dbilcd_pick_probe(const struct dbilcd_search *s, struct dbilcd_probe *probe, int y,
			      int end)
{
	int x;

	for (y = max(y, 1); y < end; y++) {
		const u8 *new = s->new + y * s->pitch, *old = s->old + y * s->pitch;

		if (dbilcd_equal(new, old, s->bytes) || dbilcd_equal(new, new - s->pitch, s->bytes))
			continue;

		for (x = 0; x + sizeof(u32) <= s->bytes; x += sizeof(u32)) {
			if (dbilcd_word(new + x) != dbilcd_word(new + x - s->pitch) &&
			    dbilcd_word(new + x) != dbilcd_word(old + x)) {
				*probe = (struct dbilcd_probe){ y, x };
				return true;
			}
		}
	}

	return false;
}

/* With the row above, so that one edge is matched and not each row of a plain stripe. */
static bool dbilcd_probe_matches(const struct dbilcd_search *s, const struct dbilcd_probe *probe,
				 int shift)
{
	return dbilcd_row_matches(s, probe->y, shift) && dbilcd_row_matches(s, probe->y - 1, shift);
}

/* A few rows are looked up by one word each, so this is cheap where nothing has moved. */
static int dbilcd_find_shift(const struct dbilcd_search *s, const struct dbilcd_window *changed)
{
	int rows = changed->y2 - changed->y1, count = 0, best = 0, most = 0, i, y;
	struct dbilcd_probe probes[PROBES], *probe;

	for (i = 0; i < PROBES; i++)
		count += dbilcd_pick_probe(s, &probes[count], changed->y1 + i * rows / PROBES,
					   changed->y1 + (i + 1) * rows / PROBES);

	for (probe = probes; probe < probes + count && 2 * most <= count; probe++) {
		u32 word = dbilcd_word(s->new + probe->y * s->pitch + probe->offset);
		const u8 *old = s->old + probe->offset;
		int matches = 0;

		for (y = 0; y < s->height; y++, old += s->pitch) {
			int shift = y - probe->y, votes = 0;

			if (dbilcd_word(old) != word || !dbilcd_probe_matches(s, probe, shift))
				continue;

			for (i = 0; i < count; i++)
				votes += dbilcd_probe_matches(s, &probes[i], shift);
			if (votes > most || (votes == most && abs(shift) < abs(best))) {
				most = votes;
				best = shift;
			}
			if (++matches == MAX_MATCHES)
				break;
		}
	}

	return best;
}

/* The run in which moving saves the most rows from being sent, of one in every @step; or none. */
static struct dbilcd_span dbilcd_best_run(const struct dbilcd_search *s,
					  const struct dbilcd_window *changed, int shift, int step)
{
	int first = 0, gain = 0, most = 0, y;
	struct dbilcd_span run = { };

	for (y = changed->y1; y < changed->y2; y += step) {
		if (gain <= 0) {
			gain = 0;
			first = y;
		}
		gain += dbilcd_row_matches(s, y, shift) - dbilcd_row_matches(s, y, 0);
		if (gain > most) {
			most = gain;
			run = (struct dbilcd_span){ first, y + 1 };
		}
	}

	return run;
}

static struct dbilcd_span dbilcd_find_area(const struct dbilcd_search *s,
					   const struct dbilcd_window *changed, int shift)
{
	struct dbilcd_span run = dbilcd_best_run(s, changed, shift, SAMPLE_STEP);
	int start, end;

	if (!run.end)
		run = dbilcd_best_run(s, changed, shift, 1);
	start = run.start;
	end = run.end;

	/* The exact ends. Blank rows there may well have moved too. */
	while (dbilcd_row_matches(s, start - 1, shift))
		start--;
	while (dbilcd_row_matches(s, end, shift))
		end++;

	start += min(shift, 0);
	end += max(shift, 0);

	/* So may rows that have both moved and changed, and they are sent either way. */
	while (start > 0 && !dbilcd_row_matches(s, start - 1, 0))
		start--;
	while (end < s->height && !dbilcd_row_matches(s, end, 0))
		end++;

	return (struct dbilcd_span){ start, end };
}

static bool dbilcd_search_columns(struct dbilcd_move *move, const struct dbilcd_frame *old,
				  const struct dbilcd_frame *new,
				  const struct dbilcd_window *changed, unsigned int x1,
				  unsigned int x2)
{
	struct dbilcd_search s = {
		.old = dbilcd_frame_at(old, x1, 0),
		.new = dbilcd_frame_at(new, x1, 0),
		.pitch = new->width * dbilcd_frame_cpp(new),
		.bytes = (x2 - x1) * dbilcd_frame_cpp(new),
		.height = new->height,
	};

	move->shift = dbilcd_find_shift(&s, changed);
	if (move->shift)
		move->area = dbilcd_find_area(&s, changed, move->shift);

	return move->shift;
}

/**
 * dbilcd_find_move() - guess which rows of a picture have scrolled, and how far
 * @move: the result
 * @old: the frame before
 * @new: the frame after
 * @changed: a window round all that differs
 *
 * Return: true if anything seems to have moved.
 */
bool dbilcd_find_move(struct dbilcd_move *move, const struct dbilcd_frame *old,
		      const struct dbilcd_frame *new, const struct dbilcd_window *changed)
{
	unsigned int quarter = (changed->x2 - changed->x1) / 4;

	/* Beside a scroll bar or a fixed border, no whole row is as it was. */
	return dbilcd_search_columns(move, old, new, changed, 0, new->width) ||
	       dbilcd_search_columns(move, old, new, changed, changed->x1 + quarter,
				     changed->x2 - quarter);
}
