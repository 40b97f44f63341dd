/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BENCH_WORKLOADS_H
#define BENCH_WORKLOADS_H

#include "picture.h"

#define MAX_RING	48
#define MAX_CLIPS	2

/* How frames reach a DRM driver. */
enum route {
	ROUTE_ATOMIC,	/* non-blocking atomic commits */
	ROUTE_LEGACY,	/* legacy page flips */
	ROUTE_ASYNC,	/* the same with DRM_MODE_PAGE_FLIP_ASYNC */
	ROUTE_CONSOLE,	/* lines on the kernel's console, which draws the frames itself */
};

/**
 * struct workload - a ring of frames, all drawn before the measurement starts
 * @name: as in rows.py
 * @ring: how many frames there are; the first follows on from the last
 * @draw: makes one of them
 * @clips: fills in the damage of each flip and returns its count; NULL for no clips
 * @route: how they are shown
 * @drawing_ms: the CPU time that the client spends before each flip
 * @auto_wire: run with wire_format=auto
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
	enum route route;
	int drawing_ms;
	bool auto_wire;
	bool unsynchronised;
	bool touch;
	bool sleeper;
	bool idle;
};

static inline u32 hash(u32 value)
{
	value = (value ^ value >> 16) * 0x45d9f3b;
	value = (value ^ value >> 16) * 0x45d9f3b;
	return value ^ value >> 16;
}

const struct workload *workload_find(const char *name);

#endif
