/* SPDX-License-Identifier: GPL-2.0 */
/* When each flip was asked for, and when the emulator saw its frame. */
#ifndef BENCH_TIMELINE_H
#define BENCH_TIMELINE_H

#include "record.h"
#include "workloads.h"

/**
 * struct timeline - a run of flips, in which flip N shows frame N % @ring
 * @ring: how many frames there are
 * @exact: the CRC of each
 * @coarse: its CRC in RGB444 where the workload allows that, else @exact again
 * @flips: how many flips there are; flip 0 came before the recording
 * @asked_ns: the time of each one's system call
 */
struct timeline {
	int ring;
	u32 exact[MAX_RING];
	u32 coarse[MAX_RING];
	int flips;
	long long *asked_ns;
};

/**
 * struct verdict - what the emulator's recording says of a timeline
 * @scans: the frames that scans showed
 * @updates: the frames that the chip's RAM held
 * @latency_ns: the median time from a flip to the glass, as benchmark.md defines it
 * @rest_ns: from the last flip until a scan had shown its frame exactly; -1 if none did
 */
struct verdict {
	struct tally scans;
	struct tally updates;
	long long latency_ns;
	long long rest_ns;
};

struct timeline timeline_new(const struct panel *panel, const struct workload *workload,
			     struct picture **frames, int flips);

/* Judges all since "emu record start". */
struct verdict timeline_judge(const struct timeline *line, const struct panel *panel);

#endif
