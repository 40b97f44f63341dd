/* SPDX-License-Identifier: GPL-2.0 */
/* bus.log and violations.log. */
#ifndef EMU_LOG_H
#define EMU_LOG_H

#include "util.h"

#define VIOLATIONS_KEPT		200	/* for "emu violations", on each device */
#define VIOLATIONS_LOGGED	10000

/* A fault in the settings, which counts only if it lasts: a host needs time to write them all. */
struct deferred {
	char why[128], earlier[128];
	bool reported;
};

struct log {
	const char *dir;
	FILE *bus, *violations;
	unsigned int logged;
};

int log_open(struct log *log, const char *dir, bool bus, FILE *err);
void log_close(struct log *log);
char *log_path(const struct log *log, const char *name);

#endif
