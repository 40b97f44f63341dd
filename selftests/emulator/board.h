/* SPDX-License-Identifier: GPL-2.0 */
/* The board: one SPI host, its pins, and the devices on them. */
#ifndef EMU_BOARD_H
#define EMU_BOARD_H

#include "../rig/protocol.h"
#include "device.h"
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

/* A board without devices, until board_destroy(). */
struct board *board_create(void);
void board_destroy(struct board *board);

/* Adds the device of a SPEC. Returns 0, or -EINVAL with the reason written to @err. */
int board_add(struct board *board, const char *text, FILE *err);

/* Serves one request. Fills in all of @reply but its length, and writes its payload to @out. */
void board_request(struct board *board, const struct rig_request *request, const u8 *payload,
		   struct rig_reply *reply, FILE *out);

/* Runs an emu command line. Returns the reply's status; with a ticket, sets @retry too. */
int command_run(struct board *board, const char *words, size_t len, u32 ticket, u64 *retry,
		FILE *out);

#endif
