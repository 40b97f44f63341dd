/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SELFTEST_KLOG_H
#define SELFTEST_KLOG_H

#include "panel.h"

/* Starts to watch the kernel log; with @kms_debug, drm_dbg_kms() is logged too. */
int klog_start(bool kms_debug);
/* Ends the watch, and returns what was logged meanwhile. */
char *klog_stop(int watch);
/* What was logged before the first test. */
char *klog_boot(void);

/* Whether one line of @log is about @panel and matches the extended regular expression. */
bool klog_says(const char *log, const struct panel *panel, const char *pattern);
/* How many lines since boot do so. */
int klog_count(const struct panel *panel, const char *pattern);

#endif
