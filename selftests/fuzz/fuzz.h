/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FUZZ_H
#define FUZZ_H

#include <stdio.h>
#include <stdlib.h>

/* Each target tries one input, and ends the process if a promise does not hold. */
int LLVMFuzzerTestOneInput(const unsigned char *data, size_t size);

/* A valid input for seeded.c to start from. */
extern const char fuzz_sample[];
extern const size_t fuzz_sample_size;

static inline void require(int holds, const char *promise)
{
	if (holds)
		return;

	fprintf(stderr, "broken promise: %s\n", promise);
	abort();
}

#endif
