// SPDX-License-Identifier: GPL-2.0
/* The one check that settings pass, whether from the device tree, KMS or sysfs. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "chip.h"
#include "config.h"
#include "modes.h"

/**
 * dbilcd_settings_init() - the settings of a panel that nobody has configured
 * @glass: the panel
 * @settings: the result
 */
void dbilcd_settings_init(const struct dbilcd_glass *glass, struct dbilcd_settings *settings)
{
	unsigned int i;

	for (i = 0; i < DBILCD_NUM_CONTROLS; i++)
		settings->value[i] = dbilcd_control_get_caps(glass, i).def;
	for (i = 0; i < DBILCD_GAMMA_BANKS; i++)
		dbilcd_gamma_default(&glass->chip->gamma, i, &settings->gamma[i]);
}

/**
 * dbilcd_changed_control() - of some controls that conflict, name the one that the user touched
 * @old: the settings before
 * @new: the settings after
 * @first: the first control of a run, which is named if none has changed
 * @last: the last
 *
 * Return: a control's name.
 */
const char *dbilcd_changed_control(const struct dbilcd_settings *old,
				   const struct dbilcd_settings *new, enum dbilcd_control_id first,
				   enum dbilcd_control_id last)
{
	while (last > first && old->value[last] == new->value[last])
		last--;

	return dbilcd_controls[last].name;
}

static int dbilcd_check_band(const struct dbilcd_glass *glass, const struct dbilcd_settings *old,
			     const struct dbilcd_settings *new, enum dbilcd_control_id id,
			     struct dbilcd_span *band, struct dbilcd_reason *why)
{
	u32 start = new->value[id], lines = new->value[id + 1];
	bool cross = dbilcd_controls[id].kind == DBILCD_COLUMN;
	bool flipped = glass->orientation & (cross ? DBILCD_FLIP_X : DBILCD_FLIP_Y);
	unsigned int size = cross ? glass->width : glass->height;
	const char *unit = cross ? "column" : "line";

	if (start + lines > size)
		return dbilcd_refuse(why, dbilcd_changed_control(old, new, id, id + 1),
				     "%u %ss from %s %u run past the panel's %u %ss",
				     lines, unit, unit, start, size, unit);

	/* On a rotated panel the user may count from the other end. */
	band->start = flipped ? size - start - lines : start;
	band->end = band->start + lines;

	return 0;
}

static int dbilcd_check_bands(const struct dbilcd_glass *glass, const struct dbilcd_settings *old,
			      struct dbilcd_config *cfg, struct dbilcd_reason *why)
{
	const struct dbilcd_settings *new = &cfg->settings;
	struct dbilcd_span *bands = cfg->bands;
	const char *name;
	int ret;

	ret = dbilcd_check_band(glass, old, new, DBILCD_PARTIAL_START, &bands[0], why) ?:
	      dbilcd_check_band(glass, old, new, DBILCD_PARTIAL2_START, &bands[1], why) ?:
	      dbilcd_check_band(glass, old, new, DBILCD_PARTIAL_CROSS_START, &cfg->columns, why);
	if (ret)
		return ret;

	if (!new->value[DBILCD_PARTIAL_CROSS_SIZE])
		cfg->columns = (struct dbilcd_span){ 0, glass->width };

	cfg->partial = new->value[DBILCD_PARTIAL_LINES];
	cfg->num_bands = cfg->partial && new->value[DBILCD_PARTIAL2_LINES] ? 2 : 1;
	if (!cfg->partial)
		bands[0] = (struct dbilcd_span){ 0, glass->height };
	if (cfg->num_bands == 1) {
		bands[1] = (struct dbilcd_span){ };
		return 0;
	}

	if (bands[0].start > bands[1].start)
		swap(bands[0], bands[1]);

	name = dbilcd_changed_control(old, new, DBILCD_PARTIAL_START, DBILCD_PARTIAL2_LINES);
	if (bands[0].end > bands[1].start)
		return dbilcd_refuse(why, name, "the two bands overlap by %u lines",
				     min(bands[0].end, bands[1].end) - bands[1].start);
	if (!glass->chip->free_bands && (bands[0].start || bands[1].end != glass->height))
		return dbilcd_refuse(why, name,
				     "the %s shows two bands only if one starts at line 0 and the other ends at line %u",
				     glass->chip->name, glass->height - 1);

	return 0;
}

static int dbilcd_check_timing(const struct dbilcd_glass *glass, const struct dbilcd_settings *old,
			       struct dbilcd_config *cfg, struct dbilcd_reason *why)
{
	u32 front = cfg->settings.value[DBILCD_RETRACE_FRONT];
	u32 back = cfg->settings.value[DBILCD_RETRACE_BACK];
	u32 most = glass->chip->clocking.porch_sum, millihz;

	if (most && front + back > most)
		return dbilcd_refuse(why, dbilcd_changed_control(old, &cfg->settings,
								 DBILCD_RETRACE_FRONT,
								 DBILCD_RETRACE_BACK),
				     "the two porches may have at most %u lines together", most);

	cfg->off_rate = dbilcd_mode_fit(glass, cfg) > DBILCD_REFIT_PPM && (front || back);
	if (!cfg->off_rate)
		return 0;

	/*
	 * Porches that were set earlier, perhaps through sysfs, must not fail a
	 * compositor's modeset: the mode then runs as close to its rate as it can.
	 * Handing a porch back to the driver is the way out, so that always works.
	 */
	if ((!front || front == old->value[DBILCD_RETRACE_FRONT]) &&
	    (!back || back == old->value[DBILCD_RETRACE_BACK]))
		return 0;

	millihz = dbilcd_timing_millihz(&cfg->timing);

	return dbilcd_refuse(why, dbilcd_changed_control(old, &cfg->settings,
								 DBILCD_RETRACE_FRONT,
								 DBILCD_RETRACE_BACK),
			     "with porches of %u and %u lines the closest rate to %u Hz is %u.%u Hz; the limit is 3.5%% off",
			     cfg->timing.front, cfg->timing.back, cfg->hz, millihz / 1000,
			     millihz % 1000 / 100);
}

/**
 * dbilcd_check_undriven() - refuse a background that the drive of the dark lines cannot make
 * @old: the settings before
 * @new: the settings after
 * @undriven: the colour of this glass with no voltage on it
 * @why: filled in on failure
 *
 * Return: 0 or -EINVAL.
 */
int dbilcd_check_undriven(const struct dbilcd_settings *old, const struct dbilcd_settings *new,
			  u32 undriven, struct dbilcd_reason *why)
{
	u32 drive = new->value[DBILCD_PARTIAL_DRIVE];

	if (drive < DBILCD_DRIVE_EQUALIZE || new->value[DBILCD_PARTIAL_BACKGROUND] == undriven)
		return 0;

	return dbilcd_refuse(why, dbilcd_changed_control(old, new, DBILCD_PARTIAL_BACKGROUND,
					       DBILCD_PARTIAL_DRIVE),
			     "%s leaves dark lines undriven, so the background must be 0x%06x",
			     dbilcd_controls[DBILCD_PARTIAL_DRIVE].names[drive], undriven);
}

static int dbilcd_check_gamma(const struct dbilcd_glass *glass, const struct dbilcd_settings *old,
			      const struct dbilcd_config *cfg, struct dbilcd_reason *why)
{
	u32 bank = cfg->settings.value[DBILCD_GAMMA_BANK];

	if ((!bank && !glass->chip->gamma.nominal) ||
	    dbilcd_config_gamma(cfg)->kind != DBILCD_GAMMA_EMPTY)
		return 0;
	if (bank == old->value[DBILCD_GAMMA_BANK])
		return dbilcd_refuse(why, dbilcd_gamma_names[bank],
				     "bank %u is in use and cannot be emptied", bank);

	return dbilcd_refuse(why, dbilcd_controls[DBILCD_GAMMA_BANK].name,
			     "bank %u is empty; fill %s first", bank, dbilcd_gamma_names[bank]);
}

/**
 * dbilcd_config_check() - check settings, and work out what follows from them
 * @glass: the panel
 * @old: the settings before the change
 * @cfg: comes with the settings and the rate; the rest is filled in
 * @why: filled in on failure
 *
 * Return: 0 or -EINVAL.
 */
int dbilcd_config_check(const struct dbilcd_glass *glass, const struct dbilcd_settings *old,
			struct dbilcd_config *cfg, struct dbilcd_reason *why)
{
	const struct dbilcd_chip *chip = glass->chip;
	unsigned int id;
	int ret;

	for (id = 0; id < DBILCD_NUM_CONTROLS; id++) {
		if (!dbilcd_control_get_caps(glass, id).present)
			continue;

		ret = dbilcd_control_check(glass, id, cfg->settings.value[id], why);
		if (ret)
			return ret;
	}

	ret = dbilcd_check_bands(glass, old, cfg, why) ?:
	      dbilcd_check_timing(glass, old, cfg, why) ?:
	      dbilcd_check_gamma(glass, old, cfg, why);
	if (ret)
		return ret;

	return chip->check ? chip->check(glass, old, cfg, why) : 0;
}

/**
 * dbilcd_config_inherit() - take over what holds for the whole controller
 * @cfg: a panel's configuration
 * @main: the first panel's
 */
void dbilcd_config_inherit(struct dbilcd_config *cfg, const struct dbilcd_config *main)
{
	unsigned int id;

	for (id = 0; id < DBILCD_NUM_CONTROLS; id++)
		if (dbilcd_controls[id].flags & DBILCD_SHARED)
			cfg->settings.value[id] = main->settings.value[id];

	cfg->timing = main->timing;
}

/**
 * dbilcd_config_changes() - what differs between two configurations
 * @old: the one that the chip has
 * @cfg: the one that it is to get
 *
 * Return: DBILCD_CHANGED() of each control that differs, and the
 * DBILCD_CHANGED_* bits of what follows from them.
 */
u64 dbilcd_config_changes(const struct dbilcd_config *old, const struct dbilcd_config *cfg)
{
	u64 changed = 0;
	unsigned int id;

	for (id = 0; id < DBILCD_NUM_CONTROLS; id++)
		if (old->settings.value[id] != cfg->settings.value[id])
			changed |= BIT_ULL(id);

	if (old->partial != cfg->partial || memcmp(old->bands, cfg->bands, sizeof(cfg->bands)) ||
	    memcmp(&old->columns, &cfg->columns, sizeof(cfg->columns)))
		changed |= DBILCD_CHANGED_BANDS;
	if (memcmp(&old->drive, &cfg->drive, sizeof(cfg->drive)))
		changed |= DBILCD_CHANGED_DRIVE;
	if (memcmp(&old->timing, &cfg->timing, sizeof(cfg->timing)))
		changed |= DBILCD_CHANGED_TIMING;
	if (memcmp(dbilcd_config_gamma(old), dbilcd_config_gamma(cfg),
		   sizeof(struct dbilcd_gamma_bank)))
		changed |= DBILCD_CHANGED_GAMMA;

	return changed;
}
