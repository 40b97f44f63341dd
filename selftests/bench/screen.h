/* SPDX-License-Identifier: GPL-2.0 */
/* The client's way to a driver: the console, or its DRM card if it has one, else its fbdev. */
#ifndef BENCH_SCREEN_H
#define BENCH_SCREEN_H

#include "workloads.h"

struct screen;

/*
 * Fills @frames with the workload's ring, and shows the first. A frame reaches the glass
 * within @drain_ms. Returns NULL if the driver does not offer the workload's route.
 */
struct screen *screen_open(const struct panel *panel, const struct workload *workload,
			   struct picture **frames, int drain_ms);

/*
 * Shows @frame in place of the one before it, and waits until the driver will take another.
 * Returns the time of the system call that handed it over.
 */
long long screen_flip(struct screen *screen, int frame);

/* The CPU time that the client's own drawing takes in @flips flips. */
long long screen_drawing_ns(struct screen *screen, int flips);

#endif
