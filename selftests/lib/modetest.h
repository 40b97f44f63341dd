/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SELFTEST_MODETEST_H
#define SELFTEST_MODETEST_H

#include <sys/types.h>

#include "picture.h"

/**
 * struct modetest - a running modetest
 * @pid: its process
 * @input: its standard input
 * @errors: its standard error
 * @harmless: how those of its lines begin that are no complaint
 */
struct modetest {
	pid_t pid;
	int input;
	int errors;
	const char *harmless;
};

/*
 * Runs libdrm's modetest on the panel, and returns once it waits for a key or
 * has ended. libdrm finds only the first 16 cards.
 */
struct modetest modetest_start(const struct panel *panel, const char *arguments);
/* Presses the key. modetest exits with 0 after most failures, so any complaint counts as one. */
bool modetest_stop(struct modetest modetest);

/* The colour bars that modetest draws by default. */
struct picture *modetest_picture(const struct panel *panel);

#endif
