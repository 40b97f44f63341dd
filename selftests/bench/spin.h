/* SPDX-License-Identifier: GPL-2.0 */
/* Work that takes a known time of the CPU, however often it is preempted. */
#ifndef BENCH_SPIN_H
#define BENCH_SPIN_H

/* Returns how many turns of spin() take @ms. */
long spin_turns(int ms);
void spin(long turns);

#endif
