/* SPDX-License-Identifier: GPL-2.0 */
/* Where the guest's CPU goes, by sampling on a timer. */
#ifndef BENCH_PROFILE_H
#define BENCH_PROFILE_H

struct profile;

struct profile *profile_start(void);
void profile_stop(struct profile *profile);

/* Prints "profile NS FUNCTION MODULE" for each function that was met. */
void profile_print(struct profile *profile);

#endif
