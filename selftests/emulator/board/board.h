/* SPDX-License-Identifier: GPL-2.0 */
/* The board: one SPI host, its pins, and the devices on them. */
#ifndef EMU_BOARD_H
#define EMU_BOARD_H

#include "../bus/wire.h"
#include "spi-host.h"

struct board {
	struct device *devices[RIG_CHIP_SELECTS];
	int count;
	struct spi_host host;
	struct log log;
	bool pins[RIG_PINS];
	u64 now;

	struct transfer wire;
};

struct board *board_create(void);
void board_destroy(struct board *board);
int board_add(struct board *board, const char *text, FILE *err);

#endif
