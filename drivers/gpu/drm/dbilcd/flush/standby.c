// SPDX-License-Identifier: GPL-2.0
/*
 * The chip while no panel is on. It sleeps, unless that would leave the glass
 * lit and white; then it goes on scanning, and shows black.
 */

#include "internal.h"

/* A second panel is taken to have no more light than the first. */
static bool dbilcd_standby_may_sleep(const struct dbilcd_flush *flush)
{
	const struct dbilcd_output *out = &flush->outputs[0];
	bool usually_black = flush->hw->chip->normally_black || out->glass->threshold_uv;

	if (out->glass->has_backlight)
		return true;

	/* Of an unknown chip, the need for inversion does not tell the glass's undriven colour. */
	return !flush->hw->chip->unknown && out->glass->invert != usually_black;
}

/* The lines outside a band may be white, so there must be none. */
static void dbilcd_standby_config(struct dbilcd_output *out)
{
	static const enum dbilcd_control_id bands[] = {
		DBILCD_PARTIAL_START, DBILCD_PARTIAL_LINES, DBILCD_PARTIAL2_START,
		DBILCD_PARTIAL2_LINES, DBILCD_PARTIAL_CROSS_START, DBILCD_PARTIAL_CROSS_SIZE,
		DBILCD_SCAN_SWAP,
	};
	const struct dbilcd_config *old = out->applied_valid ? &out->applied : &out->defaults;
	struct dbilcd_reason why;
	unsigned int i;

	out->config = *old;
	for (i = 0; i < ARRAY_SIZE(bands); i++)
		out->config.settings.value[bands[i]] = 0;

	if (dbilcd_config_check(out->glass, &old->settings, &out->config, &why))
		out->config = *old;
	if (out->glass->is_secondary)
		dbilcd_config_inherit(&out->config, &out->flush->outputs[0].config);
}

static int dbilcd_standby_clear(struct dbilcd_output *out)
{
	const struct dbilcd_glass *glass = out->glass;
	struct dbilcd_window ram = {
		glass->x / glass->packed, glass->y,
		DIV_ROUND_UP(glass->x + glass->width, glass->packed), glass->y + glass->height,
	};
	struct dbilcd_flush *flush = out->flush;
	u64 changed = DBILCD_CHANGED_ALL;

	dbilcd_standby_config(out);
	if (out->applied_valid && flush->hw->lit)
		changed = dbilcd_config_changes(&out->applied, &out->config) | DBILCD_CHANGED_BANDS;
	if (out->canvas)
		dbilcd_canvas_forget(out->canvas);

	return dbilcd_send_zeros(flush, dbilcd_config_format(&out->config), &ram) ?:
	       dbilcd_update_apply(out, &out->config, changed);
}

static int dbilcd_standby_show_black(struct dbilcd_flush *flush, bool sound)
{
	struct dbilcd_hw *hw = flush->hw;
	unsigned int panels = 0, i;
	struct dbilcd_output *out;
	int ret = 0;

	/* A chip on DPI scans only while its host does, until it is reset. */
	if (!sound || dbilcd_is_dpi(flush->hw->board))
		ret = dbilcd_hw_reinit(hw);

	for (i = 0; i < DBILCD_MAX_OVERLAYS && dbilcd_has_overlays(hw->chip) && !ret; i++)
		ret = dbilcd_hw_set_overlay(hw, i, &(struct dbilcd_overlay){ });

	dbilcd_for_each_output(out, flush) {
		if (ret || out->glass->has_backlight)
			continue;

		ret = dbilcd_standby_clear(out);
		panels |= BIT(out->glass->index);
	}

	return ret ?: dbilcd_hw_set_panels(hw, panels) ?: dbilcd_hw_display_on(hw);
}

/**
 * dbilcd_standby_enter() - make the glass dark, as the last panel has been turned off
 * @flush: the controller, with &dbilcd_flush.io_lock held
 */
void dbilcd_standby_enter(struct dbilcd_flush *flush)
{
	bool sound, sleep = dbilcd_standby_may_sleep(flush);
	struct dbilcd_hw *hw = flush->hw;
	int ret;

	WRITE_ONCE(flush->saver.enabled, false);
	ret = dbilcd_saver_leave(flush);
	dbilcd_flush_realtime(flush, false);

	dbilcd_scan_set_scanning(flush->scan, false);
	dbilcd_hw_distrust(hw);
	sound = hw->lit && !ret && !flush->error &&
		(!hw->readable || dbilcd_hw_status(hw) == DBILCD_SHOWING);

	ret = sleep ? dbilcd_hw_sleep(hw) : dbilcd_standby_show_black(flush, sound);
	/* No later update will make up for it. */
	if (ret) {
		sound = false;
		ret = sleep ? dbilcd_hw_sleep(hw) : dbilcd_standby_show_black(flush, sound);
	}
	if (ret)
		dev_err(flush->dev, "going to sleep failed with error %d\n", ret);
	if (sound && hw->readable)
		dbilcd_hw_note_standby(hw, sleep ? DBILCD_STANDBY_ASLEEP : DBILCD_STANDBY_SHOWING);
}
