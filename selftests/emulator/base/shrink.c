// SPDX-License-Identifier: GPL-2.0
#include "shrink.h"

/**
 * shrink_keeps() - count one pixel of a picture that is shrunk on write
 * @shrink: the factor, phases and remainders
 * @at: the pixel's position, which is advanced
 * @width: of the window
 * @height: of the window
 *
 * Return: whether RAM gets the pixel.
 */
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
