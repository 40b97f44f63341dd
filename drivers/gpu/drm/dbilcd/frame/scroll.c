// SPDX-License-Identifier: GPL-2.0
/* Spotting that a frame is mostly the last one, moved up or down. */

#include "plan.h"

#define PROBES		8

/**
 * dbilcd_find_scroll() - guess how far a picture has scrolled
 * @old: the frame before
 * @new: the frame after
 *
 * A fixed number of telling rows is looked up in the old frame, so the time is
 * linear in the number of pixels. The guess needs no checking to be safe: a
 * plan made with a wrong shift is still right, only dearer.
 *
 * Return: a value for &dbilcd_diff.shift, or 0 if nothing seems to have moved.
 */
unsigned int dbilcd_find_scroll(const struct dbilcd_frame *old, const struct dbilcd_frame *new)
{
	unsigned int height = new->height, pitch = new->width * dbilcd_frame_cpp(new);
	unsigned int probes[PROBES], count = 0, best = 0, most = 0;
	unsigned int i, y, shift;

	/* A row tells something if it has changed and is not like the one above it. */
	for (i = 0; i < PROBES; i++) {
		for (y = i * height / PROBES + 1; y < (i + 1) * height / PROBES; y++) {
			const u8 *row = new->pixels + y * pitch;

			if (!dbilcd_equal(row, row - pitch, pitch) &&
			    !dbilcd_equal(row, old->pixels + y * pitch, pitch)) {
				probes[count++] = y;
				break;
			}
		}
	}

	for (shift = 1; shift < height; shift++) {
		unsigned int votes = 0;

		for (i = 0; i < count && votes + count - i > most; i++)
			votes += dbilcd_equal(new->pixels + probes[i] * pitch,
					      old->pixels + (probes[i] + shift) % height * pitch,
					      pitch);
		if (votes > most) {
			most = votes;
			best = shift;
		}
	}

	return best;
}
