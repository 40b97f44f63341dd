/* SPDX-License-Identifier: GPL-2.0 */
/* Matching what the emulator recorded with the frames that a client drew. */
#ifndef SELFTEST_RECORD_H
#define SELFTEST_RECORD_H

#include "picture.h"

enum record_kind {
	RECORD_SCANS,	/* what each scan put on the glass */
	RECORD_UPDATES,	/* what the chip's RAM held after each update */
};

/**
 * struct tally - a recording, judged
 * @entries: scans or updates
 * @strays: those that equal no frame
 * @frames: how often a later frame took the place of the one before
 * @first_ns: when that first happened
 * @last_ns: and last
 */
struct tally {
	int entries;
	int strays;
	int frames;
	long long first_ns;
	long long last_ns;
};

/* The CRC that the emulator records for a glass that shows @picture in RGB565. */
u32 record_crc(const struct panel *panel, const struct picture *picture);

/*
 * Judges all since "emu record start". The client went round a ring of @count
 * frames with these @crcs, and frame @shown was on the glass at the start.
 */
struct tally record_tally(const struct panel *panel, enum record_kind kind, const u32 *crcs,
			  int count, int shown);

#endif
