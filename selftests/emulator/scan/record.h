/* SPDX-License-Identifier: GPL-2.0 */
/* "emu record": the time and the CRC of each scan, and of each update. */
#ifndef EMU_RECORD_H
#define EMU_RECORD_H

#include "../device/device.h"

/* Starts @r, or starts it again. */
void record_start(struct recording *r);

/* Notes the last whole scan, on each panel that is recording. */
void record_scan(struct device *dev, u64 time);

/* The same for what RAM would show if nothing more were written. */
void record_update(struct device *dev);

/* Prints @r, whose entries are @what. Returns 0, or -EINVAL with the reason in its place. */
int record_dump(const struct recording *r, const char *what, FILE *out);

#endif
