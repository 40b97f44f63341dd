/* SPDX-License-Identifier: GPL-2.0 */
/* The client's way to a driver: its DRM card if it has one, else its fbdev. */
#ifndef BENCH_SCREEN_H
#define BENCH_SCREEN_H

#include "workloads.h"

struct screen;

/* Takes a copy of the ring of @frames, and shows the first. */
struct screen *screen_open(const struct panel *panel, const struct workload *workload,
			   struct picture **frames);

/* Shows @frame in place of the one before it, and returns when the driver will take another. */
void screen_flip(struct screen *screen, int frame);

/* The CPU time that the client's own drawing takes in @flips flips. */
long long screen_drawing_ns(struct screen *screen, int flips);

#endif
