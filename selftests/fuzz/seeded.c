// SPDX-License-Identifier: GPL-2.0
/* In place of libFuzzer: the same few thousand mutations of a target's sample on every run. */
#include <string.h>

#include "fuzz.h"

#define LONGEST		512

static size_t mutate(unsigned char *data, size_t size)
{
	size_t at = random() % (size + 1);

	switch (random() % 8) {
	case 0:
		return at;
	case 1 ... 3:
		if (size < LONGEST) {
			memmove(data + at + 1, data + at, size++ - at);
			data[at] = random() % 2 ? random() : data[random() % size];
		}
		return size;
	default:
		if (at < size)
			data[at] = random();
		return size;
	}
}

int main(int argc, char **argv)
{
	unsigned char data[LONGEST] = { };

	if (argc != 3) {
		fprintf(stderr, "usage: %s NAME ROUNDS\n", argv[0]);
		return 2;
	}

	printf("KTAP version 1\n1..1\n");
	fflush(stdout);

	for (int round = atoi(argv[2]); round; round--) {
		size_t size = fuzz_sample_size;
		unsigned char *exact;

		memcpy(data, fuzz_sample, size);
		for (int changes = 1 << random() % 7; changes; changes--)
			size = mutate(data, size);

		/* So that the sanitizer sees a read past the end. */
		exact = memcpy(malloc(size), data, size);
		LLVMFuzzerTestOneInput(exact, size);
		free(exact);
	}

	printf("ok 1 %s\n", argv[1]);

	return 0;
}
