// SPDX-License-Identifier: GPL-2.0
/*
 * Reading and changing a panel's settings from outside a commit. They are in
 * the atomic state of our connector; only where a DPI host has made its own
 * connector, or has not come yet, are they in &dbilcd_flush.main alone.
 */

#include <linux/cleanup.h>

#include <drm/drm_atomic.h>

#include "kms.h"
#include "settings.h"

struct dbilcd_request {
	struct drm_connector *connector;
	const struct dbilcd_change *change;
	struct dbilcd_reason *why;
};

static void dbilcd_settings_get(struct dbilcd_display *disp, struct dbilcd_config *cfg)
{
	if (disp->connector)
		dbilcd_connector_config(disp->connector, cfg);
	else
		dbilcd_flush_get_config(disp->kms->flush, cfg);
}

/**
 * dbilcd_settings_read() - read a panel's settings
 * @disp: the panel
 * @cfg: the result
 */
void dbilcd_settings_read(struct dbilcd_display *disp, struct dbilcd_config *cfg)
{
	scoped_guard(mutex, &disp->connector_lock)
		dbilcd_settings_get(disp, cfg);
}

static void dbilcd_settings_edit(struct dbilcd_settings *settings,
				 const struct dbilcd_change *change)
{
	if (change->bank)
		settings->gamma[change->index] = *change->bank;
	else
		memcpy(&settings->value[change->index], change->value,
		       change->count * sizeof(*change->value));
}

static int dbilcd_settings_build(struct drm_atomic_state *state, const void *arg)
{
	const struct dbilcd_request *request = arg;
	struct drm_connector_state *new = drm_atomic_get_connector_state(state, request->connector);

	if (IS_ERR(new))
		return PTR_ERR(new);

	to_dbilcd_connector(new)->why = request->why;
	dbilcd_settings_edit(&to_dbilcd_connector(new)->config.settings, request->change);

	return 0;
}

static int dbilcd_settings_change_main(struct dbilcd_display *disp,
				       const struct dbilcd_change *change,
				       struct dbilcd_reason *why)
{
	struct dbilcd_settings old;
	struct dbilcd_config cfg;
	int ret;

	dbilcd_settings_get(disp, &cfg);
	old = cfg.settings;
	dbilcd_settings_edit(&cfg.settings, change);

	ret = dbilcd_config_check(disp->glass, &old, &cfg, why);
	if (ret)
		return ret;

	dbilcd_flush_configure(disp->kms->flush, &cfg);
	dbilcd_flush_wait(disp->kms->flush);

	return 0;
}

/**
 * dbilcd_settings_change() - change settings in one step, as a client would
 * @disp: the panel
 * @change: the settings and their values
 * @why: filled in if the value is refused
 *
 * Return: 0 once the chip has it, or a negative errno.
 */
int dbilcd_settings_change(struct dbilcd_display *disp, const struct dbilcd_change *change,
			   struct dbilcd_reason *why)
{
	struct dbilcd_request request = { .change = change, .why = why };

	guard(mutex)(&disp->connector_lock);

	if (!disp->connector)
		return dbilcd_settings_change_main(disp, change, why);

	request.connector = &disp->connector->base;

	return dbilcd_kms_commit(request.connector->dev, dbilcd_settings_build, &request);
}

/**
 * dbilcd_settings_report() - log a rate that the porches defeat, as a modeset is not refused for it
 * @disp: the panel
 * @old: its configuration until now
 * @cfg: the one that is being committed
 */
void dbilcd_settings_report(struct dbilcd_display *disp, const struct dbilcd_config *old,
			    const struct dbilcd_config *cfg)
{
	u32 millihz;

	if (!cfg->off_rate || (old->off_rate && old->hz == cfg->hz))
		return;

	millihz = dbilcd_timing_millihz(&cfg->timing);
	dev_info_ratelimited(disp->kms->dev,
			     "with porches of %u and %u lines, the %u Hz mode runs at %u.%u Hz; set retrace_front and retrace_back to 0 to mend that\n",
			     cfg->timing.front, cfg->timing.back, cfg->hz, millihz / 1000,
			     millihz % 1000 / 100);
}
