/* SPDX-License-Identifier: GPL-2.0 */
/* Limits that hold for every chip. */
#ifndef EMU_SIZES_H
#define EMU_SIZES_H

#define MAX_PANELS	2
#define MAX_COLUMNS	640
#define MAX_ROWS	480
#define MAX_STEPS	(MAX_ROWS + 8)	/* with a porch between two panels */
#define LEVELS		64
#define WHITE		(LEVELS - 1)

#endif
