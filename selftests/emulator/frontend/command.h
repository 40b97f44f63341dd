/* SPDX-License-Identifier: GPL-2.0 */
/* The commands of the guest's emu tool. */
#ifndef EMU_COMMAND_H
#define EMU_COMMAND_H

#include "../board/board.h"

int command_run(struct board *board, const char *words, size_t len, u32 ticket, u64 *retry,
		FILE *out);

#endif
