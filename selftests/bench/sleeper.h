/* SPDX-License-Identifier: GPL-2.0 */
/* Another process, of normal priority, that sleeps for 2 ms over and over. */
#ifndef BENCH_SLEEPER_H
#define BENCH_SLEEPER_H

struct sleeper;

struct sleeper *sleeper_start(void);

/* Ends the process, and returns its longest sleep in ns. */
long long sleeper_stop(struct sleeper *sleeper);

#endif
