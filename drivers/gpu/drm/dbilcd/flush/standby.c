// SPDX-License-Identifier: GPL-2.0
/*
 * The chip while no panel is on. It sleeps, unless that would leave the glass
 * lit and white; then it goes on scanning, and shows black. It is spared the
 * next initialisation if it still reads back as it was left, or if the boot
 * loader has set it up.
 */

#include <linux/backlight.h>

#include "flush.h"

/* Returns a positive number that any reset changes, or else 0 or a negative errno. */
static int dbilcd_standby_signature(struct dbilcd *lcd)
{
	const struct dbilcd_protocol *protocol = lcd->chip->protocol;

	if (protocol->signature)
		return protocol->signature(lcd);

	return protocol->status(lcd) == DBILCD_SHOWING;
}

/* A second panel is taken to have no more light than the first. */
static bool dbilcd_standby_may_sleep(const struct dbilcd *lcd)
{
	const struct dbilcd_output *out = &lcd->outputs[0];
	bool usually_black = lcd->chip->normally_black || out->glass.threshold_uv;

	if (out->panel->backlight)
		return true;

	/* Of an unknown chip, the need for inversion does not tell the glass's undriven colour. */
	return !lcd->chip->unknown && out->glass.invert != usually_black;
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

	if (dbilcd_config_check(&out->glass, &old->settings, &out->config, &why))
		out->config = *old;
	if (out->glass.sub)
		dbilcd_config_inherit(&out->config, &out->lcd->outputs[0].config);
}

static int dbilcd_standby_clear(struct dbilcd_output *out)
{
	const struct dbilcd_glass *glass = &out->glass;
	struct dbilcd_window ram = {
		glass->x / glass->packed, glass->y,
		DIV_ROUND_UP(glass->x + glass->width, glass->packed), glass->y + glass->height,
	};
	struct dbilcd *lcd = out->lcd;
	u64 changed = DBILCD_CHANGED_ALL;

	dbilcd_standby_config(out);
	if (out->applied_valid && lcd->lit)
		changed = dbilcd_config_changes(&out->applied, &out->config) | DBILCD_CHANGED_BANDS;
	if (dbilcd_is_dpi(lcd))
		changed &= ~DBILCD_CHANGED_TIMING;
	else
		dbilcd_canvas_forget(out->canvas);

	return dbilcd_send_zeros(lcd, out->config.settings.value[DBILCD_WIRE_FORMAT], &ram) ?:
	       lcd->chip->protocol->apply(out, &out->config, changed);
}

static int dbilcd_standby_show_black(struct dbilcd *lcd, bool sound)
{
	const struct dbilcd_chip *chip = lcd->chip;
	unsigned int panels = 0, i;
	struct dbilcd_output *out;
	int ret = 0;

	/* A chip on DPI scans only while its host does, until it is reset. */
	if (!sound || dbilcd_is_dpi(lcd)) {
		lcd->lit = false;
		lcd->format = -1;
		memset(&lcd->window, 0xff, sizeof(lcd->window));
		memset(&lcd->shrink, 0xff, sizeof(lcd->shrink));
		ret = chip->protocol->init(lcd);
	}

	for (i = 0; i < DBILCD_MAX_OVERLAYS && chip->set_overlay && !ret; i++)
		ret = chip->set_overlay(lcd, i, &(struct dbilcd_overlay){ });

	dbilcd_for_each_output(out, lcd) {
		if (ret || out->panel->backlight)
			continue;

		ret = dbilcd_standby_clear(out);
		panels |= BIT(out->index);
	}

	if (!ret && chip->set_panels)
		ret = chip->set_panels(lcd, panels);

	return ret || lcd->lit ? ret : chip->protocol->display_on(lcd);
}

/**
 * dbilcd_standby_enter() - make the glass dark, as the last panel has been turned off
 * @lcd: the controller, with &dbilcd.io_lock held
 */
void dbilcd_standby_enter(struct dbilcd *lcd)
{
	const struct dbilcd_protocol *protocol = lcd->chip->protocol;
	bool sound, sleep = dbilcd_standby_may_sleep(lcd);
	struct dbilcd_standby *standby = &lcd->standby;
	int ret;

	dbilcd_scan_set_scanning(&lcd->scan, false);
	standby->state = DBILCD_STANDBY_UNKNOWN;
	sound = lcd->lit && !lcd->error &&
		(!lcd->readable || protocol->status(lcd) == DBILCD_SHOWING);

	ret = sleep ? protocol->sleep(lcd) : dbilcd_standby_show_black(lcd, sound);
	/* No later update will make up for it. */
	if (ret) {
		sound = false;
		ret = sleep ? protocol->sleep(lcd) : dbilcd_standby_show_black(lcd, sound);
	}
	if (ret)
		dev_err(lcd->dev, "going to sleep failed with error %d\n", ret);
	if (!sound || !lcd->readable)
		return;

	standby->signature = dbilcd_standby_signature(lcd);
	if (standby->signature > 0)
		standby->state = sleep ? DBILCD_STANDBY_ASLEEP : DBILCD_STANDBY_SHOWING;
}

/* Returns how the boot loader has left the chip. */
static enum dbilcd_standby_state dbilcd_standby_find(struct dbilcd *lcd)
{
	struct dbilcd_output *out;

	if (lcd->write_only)
		return DBILCD_STANDBY_BOOT_ON;
	if (dbilcd_chip_confirm(lcd, DBILCD_SHOWING) == DBILCD_SHOWING)
		return DBILCD_STANDBY_SHOWING;
	if (dbilcd_chip_confirm(lcd, DBILCD_AMISS) != DBILCD_AMISS)
		return DBILCD_STANDBY_BOOT_ON;

	dev_info(lcd->dev, "dbilcd,boot-on: the chip shows nothing, so it is initialised\n");
	dbilcd_for_each_output(out, lcd)
		backlight_disable(out->panel->backlight);

	return DBILCD_STANDBY_UNKNOWN;
}

/**
 * dbilcd_standby_leave() - make a powered chip ready for pixels, with the least that it takes
 * @lcd: the controller, with &dbilcd.io_lock held
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_standby_leave(struct dbilcd *lcd)
{
	const struct dbilcd_protocol *protocol = lcd->chip->protocol;
	struct dbilcd_standby *standby = &lcd->standby;
	bool booting = standby->state == DBILCD_STANDBY_BOOT_ON;
	int ret = 0;

	if (booting)
		standby->state = dbilcd_standby_find(lcd);
	else if (standby->state && dbilcd_standby_signature(lcd) != standby->signature)
		standby->state = DBILCD_STANDBY_UNKNOWN;

	if (standby->state == DBILCD_STANDBY_UNKNOWN)
		return protocol->init(lcd);

	if (booting)
		ret = protocol->restate(lcd);
	else if (standby->state == DBILCD_STANDBY_ASLEEP)
		ret = protocol->wake(lcd);
	if (ret)
		standby->state = DBILCD_STANDBY_UNKNOWN;

	return ret;
}

/**
 * dbilcd_standby_display_on() - show the RAM, without darkening a glass that already does
 * @lcd: the controller, with &dbilcd.io_lock held and the first frame sent
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_standby_display_on(struct dbilcd *lcd)
{
	const struct dbilcd_protocol *protocol = lcd->chip->protocol;
	enum dbilcd_standby_state state = lcd->standby.state;
	bool showing = state == DBILCD_STANDBY_SHOWING || state == DBILCD_STANDBY_BOOT_ON;
	int ret = 0;

	/* In case the device tree is wrong. */
	if (state == DBILCD_STANDBY_BOOT_ON) {
		ret = protocol->revive(lcd);
		dbilcd_sleep_ms(protocol->revive_ms);
	}

	if (!ret)
		ret = showing && protocol->relight ? protocol->relight(lcd) :
						     protocol->display_on(lcd);
	if (!ret)
		lcd->standby.state = DBILCD_STANDBY_UNKNOWN;

	return ret;
}
