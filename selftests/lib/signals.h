/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SELFTEST_SIGNALS_H
#define SELFTEST_SIGNALS_H

#include "panel.h"

/*
 * If the panel has the "signals" key, the calling thread gets one at once and then
 * every few milliseconds. System calls restart after them, but for poll() and sleeps.
 */
void signals_start(const struct panel *panel);
void signals_stop(void);

/* The value of @call, made under those signals. */
#define SIGNALLED(panel, call)		\
	({				\
		int result;		\
					\
		signals_start(panel);	\
		result = (call);	\
		signals_stop();		\
		result;			\
	})

#endif
