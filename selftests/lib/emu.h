/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SELFTEST_EMU_H
#define SELFTEST_EMU_H

#include "panel.h"

/* Runs an emu command on the panel and returns its output, which the caller may free. */
[[gnu::format(printf, 2, 3)]]
char *emu_run(const struct panel *panel, const char *fmt, ...);

/* One counter. Tests compare them before and after: "emu clear" would hide violations. */
long long emu_stat(const struct panel *panel, const char *key);
bool emu_stat_is(const struct panel *panel, const char *key, long long wanted);
/* Several at once: "last_written_lines=26 sweep_frames=75". */
bool emu_stats_are(const struct panel *panel, const char *wanted);

/* Returns at the end of so many whole scans; the one under way does not count. */
void emu_wait(const struct panel *panel, int scans);
/* By how much a counter grows in so many scans, at least two. */
long long emu_count(const struct panel *panel, const char *key, int scans);

#endif
