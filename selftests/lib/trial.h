/* SPDX-License-Identifier: GPL-2.0 */
/* Checking that a bad value gives EINVAL and a logged reason, and changes nothing. */
#ifndef SELFTEST_TRIAL_H
#define SELFTEST_TRIAL_H

#include "scene.h"
#include "settings.h"

/**
 * struct trial - a lit panel, and what must stay as it is
 * @panel: the panel
 * @scene: the client
 * @settings: the good settings in force
 * @saved: what sysfs reads
 * @right: whether every refusal so far has been right
 */
struct trial {
	const struct panel *panel;
	struct scene scene;
	const char *settings;
	const struct setting *saved;
	bool right;
};

struct trial trial_start(const struct panel *panel, const char *settings);
/* Whether every refusal was right, and left the settings and the glass as they were. */
bool trial_end(const struct trial *trial);

/* Judges a request that gave @ret since klog_start() gave @watch. */
void judge(struct trial *trial, int ret, int watch, const char *reason, const char *what);

/* @reason is a regular expression; by default, any reason after the control's name. */
void sysfs_refuses(struct trial *trial, const char *name, const char *value, const char *reason);
void kms_refuses(struct trial *trial, const char *name, u64 value, const char *reason);
/* Both of those; refuses_past() tries @limit + 1, and wants the limit named. */
void refuses(struct trial *trial, const char *name, long value, const char *reason);
void refuses_past(struct trial *trial, const char *name, long limit);

#endif
