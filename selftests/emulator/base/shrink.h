/* SPDX-License-Identifier: GPL-2.0 */
/* Shrinking on write: counters in front of RAM let one pixel in N x N through. */
#ifndef EMU_SHRINK_H
#define EMU_SHRINK_H

#include "util.h"

struct shrink {
	int n;
	int column_phase, row_phase;
	int column_remainder, row_remainder;
};

/* Of the next pixel, in the picture being sent. */
struct shrink_position {
	int column, row;
};

bool shrink_keeps(const struct shrink *shrink, struct shrink_position *at, int width, int height);

#endif
