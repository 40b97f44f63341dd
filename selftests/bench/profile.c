// SPDX-License-Identifier: GPL-2.0
#include <linux/perf_event.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "profile.h"
#include "util.h"

/* A prime number of microseconds, so as not to keep step with a driver. */
#define PERIOD_NS	(41 * NSEC_PER_USEC)
#define BUFFER_BYTES	(4 << 20)

struct profile {
	int fd;
	struct perf_event_mmap_page *buffer;
};

/* A sampled address, and the nearest symbol at or below it that has been found so far. */
struct sample {
	u64 address;
	u64 start;
	char *symbol;
};

struct profile *profile_start(void)
{
	struct perf_event_attr attr = {
		.type = PERF_TYPE_SOFTWARE,
		.size = sizeof(attr),
		.config = PERF_COUNT_SW_CPU_CLOCK,
		.sample_period = PERIOD_NS,
		.sample_type = PERF_SAMPLE_IP,
		.exclude_idle = 1,
	};
	struct profile *profile = allocate(sizeof(*profile));

	/* The limit is counted between ticks, which a guest that mostly idles seldom has. */
	if (file_write("/proc/sys/kernel/perf_event_max_sample_rate", "10000000"))
		die("cannot raise the limit on samples");
	profile->fd = syscall(SYS_perf_event_open, &attr, -1, 0, -1, PERF_FLAG_FD_CLOEXEC);
	if (profile->fd < 0)
		die("perf_event_open: %m");
	profile->buffer = mmap(NULL, getpagesize() + BUFFER_BYTES, PROT_READ | PROT_WRITE,
			       MAP_SHARED, profile->fd, 0);
	if (profile->buffer == MAP_FAILED)
		die("cannot map the samples: %m");
	profile->buffer->data_tail = profile->buffer->data_head;
	return profile;
}

void profile_stop(struct profile *profile)
{
	if (ioctl(profile->fd, PERF_EVENT_IOC_DISABLE, 0))
		die("cannot stop sampling: %m");
	if (profile->buffer->data_head > BUFFER_BYTES / 2)
		die("too many samples: use fewer flips");
}

static int by_address(const void *a, const void *b)
{
	const struct sample *left = a, *right = b;

	return (left->address > right->address) - (left->address < right->address);
}

static int read_samples(const struct perf_event_mmap_page *buffer, struct sample *samples)
{
	const u8 *data = (const u8 *)buffer + buffer->data_offset;
	const struct perf_event_header *header;
	int count = 0;

	for (u64 at = buffer->data_tail; at < buffer->data_head; at += header->size) {
		header = (const void *)(data + at);
		if (header->type == PERF_RECORD_SAMPLE)
			memcpy(&samples[count++].address, header + 1, sizeof(u64));
	}
	qsort(samples, count, sizeof(*samples), by_address);
	return count;
}

/* Gives each function's name to the first sample at or above its start. */
static void name_samples(struct sample *samples, int count)
{
	FILE *symbols = fopen("/proc/kallsyms", "r");
	char line[1024];

	if (!symbols)
		die("/proc/kallsyms: %m");
	while (fgets(line, sizeof(line), symbols)) {
		int low = 0, high = count;
		char *rest;
		u64 start = strtoull(line, &rest, 16);

		/* Arm's mapping symbols begin with a dollar. */
		if ((rest[1] != 't' && rest[1] != 'T') || rest[3] == '$')
			continue;
		while (low < high) {
			int middle = (low + high) / 2;

			if (samples[middle].address < start)
				low = middle + 1;
			else
				high = middle;
		}
		if (low == count || start < samples[low].start)
			continue;
		samples[low].start = start;
		*strchrnul(rest, '\n') = '\0';
		free(samples[low].symbol);
		samples[low].symbol = strdup(rest + 3);
	}
	fclose(symbols);
}

void profile_print(struct profile *profile)
{
	size_t room = profile->buffer->data_head / (sizeof(struct perf_event_header) + sizeof(u64));
	struct sample *samples = allocate((room + 1) * sizeof(*samples));
	int count = read_samples(profile->buffer, samples);

	name_samples(samples, count);
	for (int first = 0, next = 1; first < count; first = next++) {
		const char *symbol = samples[first].start ? samples[first].symbol : "- [client]";

		while (next < count && !samples[next].start)
			next++;
		printf("profile %lld %s%s\n", (next - first) * PERIOD_NS, symbol,
		       strchr(symbol, '[') ? "" : " [kernel]");
	}
}
