// SPDX-License-Identifier: GPL-2.0
#include "shrink.h"

bool shrink_keeps(const struct shrink *shrink, struct shrink_position *at, int width, int height)
{
	int n = shrink->n;
	bool keep = at->column % n == shrink->column_phase && at->column < width * n &&
		    at->row % n == shrink->row_phase && at->row < height * n;

	if (++at->column < width * n + shrink->column_remainder)
		return keep;
	at->column = 0;
	if (++at->row >= height * n + shrink->row_remainder)
		at->row = 0;
	return keep;
}
