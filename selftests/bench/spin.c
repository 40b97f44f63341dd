// SPDX-License-Identifier: GPL-2.0
#include <limits.h>

#include "spin.h"
#include "util.h"

#define TRIALS		16
#define TRIAL_TURNS	16000

/* QEMU counts a nop as any other instruction, but need not carry it out. */
[[gnu::noinline]] void spin(long turns)
{
	while (turns--)
		asm volatile(".rept 30\n\tnop\n\t.endr");
}

long spin_turns(int ms)
{
	long long least_ns = LLONG_MAX;

	/* The quickest trial is one that no interrupt fell into. */
	for (int i = 0; i < TRIALS; i++) {
		long long start = now_ns(), ns;

		spin(TRIAL_TURNS);
		ns = now_ns() - start;
		if (ns < least_ns)
			least_ns = ns;
	}
	return ms * NSEC_PER_MSEC * TRIAL_TURNS / least_ns;
}
