/* SPDX-License-Identifier: GPL-2.0 */
/* "emu record": the time and the CRC of each scan, and of each update. */
#ifndef EMU_RECORD_H
#define EMU_RECORD_H

#include "../device/device.h"

void record_start(struct recording *r);
void record_scan(struct device *dev, u64 time);
void record_update(struct device *dev);
int record_dump(const struct recording *r, const char *what, FILE *out);

#endif
