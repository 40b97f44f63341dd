/* SPDX-License-Identifier: GPL-2.0 */
/* The kernel's console as a client: each frame is one more line of text. */
#ifndef BENCH_CONSOLE_H
#define BENCH_CONSOLE_H

#include "picture.h"

/*
 * Prints a ring of lines, and fills @frames with what the console drew after each.
 * Ends on frame 0, and returns the terminal.
 */
int console_rehearse(const struct panel *panel, struct picture **frames, int ring);

/* Prints the line that leads to @frame. */
void console_print(int tty, int frame);

#endif
