// SPDX-License-Identifier: GPL-2.0
#include <errno.h>

#include "effects.h"
#include "klog.h"
#include "trial.h"

/* The driver may log no more than 20 refusals in a second. */
#define LOG_PAUSE_MS 60

struct trial trial_start(const struct panel *panel, const char *settings)
{
	struct trial trial = { panel, scene_start(panel), settings, NULL, true };

	if (settings_apply(trial.scene.kms, BY_SYSFS, settings))
		die("'%s' is refused", settings);
	trial.saved = settings_save(panel);
	return trial;
}

bool trial_end(const struct trial *trial)
{
	return settings_unchanged(trial->panel, trial->saved) &&
	       effects_shown(trial->panel, trial->scene.picture, trial->settings) && trial->right;
}

void judge(struct trial *trial, int ret, int watch, const char *reason, const char *what)
{
	char *log = klog_stop(watch);

	if (ret != -EINVAL)
		trial->right = note("%.120s gave %d, not -EINVAL", what, ret);
	else if (reason && !klog_says(log, trial->panel, reason))
		trial->right = note("%.120s is refused without that reason", what);
	sleep_ms(LOG_PAUSE_MS);
}

void sysfs_refuses(struct trial *trial, const char *name, const char *value,
		   const char *reason)
{
	int watch = klog_start(false);

	judge(trial, sysfs_write(trial->panel, name, value), watch,
	      reason ?: format("%s: .{4}", name), format("sysfs %s='%s'", name, value));
}

void kms_refuses(struct trial *trial, const char *name, u64 value, const char *reason)
{
	struct kms *kms = trial->scene.kms;
	u32 connector = kms->connector->connector_id;
	drmModePropertyRes *property = kms_property(kms, connector, name, NULL);
	char *what = format("property %s=%llu", name, (unsigned long long)value);
	drmModeAtomicReq *request = drmModeAtomicAlloc();
	int watch;

	kms_add(kms, request, connector, name, value);
	/* The DRM core refuses a value outside the property's range before the driver sees it. */
	if (!(property->flags & DRM_MODE_PROP_RANGE) ||
	    value < property->values[0] || value > property->values[1])
		reason = NULL;

	watch = klog_start(true);
	judge(trial, kms_submit(kms, request, DRM_MODE_ATOMIC_ALLOW_MODESET), watch, reason, what);
	watch = klog_start(true);
	judge(trial, kms_set_property(kms, connector, name, value), watch, reason, what);
}

void refuses(struct trial *trial, const char *name, long value, const char *reason)
{
	reason = reason ?: format("%s: .{4}", name);
	sysfs_refuses(trial, name, format("%ld", value), reason);
	kms_refuses(trial, name, value, reason);
}

void refuses_past(struct trial *trial, const char *name, long limit)
{
	refuses(trial, name, limit + 1, format("%s: .*\\<%ld\\>", name, limit));
}
