/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BENCH_WORKLOADS_H
#define BENCH_WORKLOADS_H

#include "picture.h"

#define MAX_RING	40
#define MAX_CLIPS	2

/**
 * struct workload - a ring of frames, all drawn before the measurement starts
 * @name: as in results.tsv
 * @ring: how many frames there are; the first follows on from the last
 * @draw: makes one of them
 * @clips: fills in the damage of each flip and returns its count; NULL for no clips
 * @unsynchronised: run with tear_sync=off, where the driver has that
 * @touch: poll a second device meanwhile
 * @sleeper: time another process's short sleeps meanwhile
 * @idle: flip nothing once the measurement has started
 */
struct workload {
	const char *name;
	int ring;
	struct picture *(*draw)(const struct panel *panel, int frame);
	int (*clips)(const struct panel *panel, struct rect *clips);
	bool unsynchronised;
	bool touch;
	bool sleeper;
	bool idle;
};

const struct workload *workload_find(const char *name);

#endif
