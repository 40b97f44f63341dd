// SPDX-License-Identifier: GPL-2.0
/*
 * A controller's way from off to showing a picture, and back. It is spared its
 * initialisation if it still reads back as it was left, or if the boot loader
 * has set it up.
 */

#include <linux/string.h>

#include "chip.h"

/* Returns a positive number that any reset changes, or else 0 or a negative errno. */
static int dbilcd_hw_signature(struct dbilcd_hw *hw)
{
	const struct dbilcd_protocol *protocol = hw->ops->protocol;

	if (protocol->signature)
		return protocol->signature(hw);

	return protocol->status(hw) == DBILCD_SHOWING;
}

static int dbilcd_hw_enable_dpi(struct dbilcd_hw *hw, const struct dbilcd_config *cfg)
{
	if (!dbilcd_is_dpi(hw->board))
		return 0;

	return hw->ops->protocol->set_format(hw, dbilcd_config_format(cfg)) ?:
	       hw->ops->enable_dpi(hw, cfg);
}

/**
 * dbilcd_hw_power_lost() - the chip has to be started again
 * @hw: the controller
 */
void dbilcd_hw_power_lost(struct dbilcd_hw *hw)
{
	hw->ready = false;
	hw->lit = false;
}

/**
 * dbilcd_hw_distrust() - make the next start a full initialisation
 * @hw: the controller
 */
void dbilcd_hw_distrust(struct dbilcd_hw *hw)
{
	hw->standby = DBILCD_STANDBY_UNKNOWN;
	hw->booting = false;
}

/**
 * dbilcd_hw_splash_missing() - before the first start, look for the boot loader's picture
 * @hw: a powered controller
 *
 * Return: true if the device tree says so and the chip denies it.
 */
bool dbilcd_hw_splash_missing(struct dbilcd_hw *hw)
{
	if (!hw->booting || hw->board->write_only)
		return false;

	if (dbilcd_chip_confirm(hw, DBILCD_SHOWING) == DBILCD_SHOWING)
		hw->standby = DBILCD_STANDBY_SHOWING;
	else if (dbilcd_chip_confirm(hw, DBILCD_BAD_STATE) == DBILCD_BAD_STATE)
		dbilcd_hw_distrust(hw);

	return !hw->booting;
}

/**
 * dbilcd_hw_start() - make a powered chip ready for pixels, with the least that it takes
 * @hw: the controller
 * @cfg: the first panel's settings
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_hw_start(struct dbilcd_hw *hw, const struct dbilcd_config *cfg)
{
	const struct dbilcd_protocol *protocol = hw->ops->protocol;
	int ret = 0;

	if (!hw->booting && hw->standby && dbilcd_hw_signature(hw) != hw->signature)
		hw->standby = DBILCD_STANDBY_UNKNOWN;

	if (hw->standby == DBILCD_STANDBY_UNKNOWN)
		ret = protocol->init(hw);
	else if (hw->booting)
		ret = protocol->restate(hw);
	else if (hw->standby == DBILCD_STANDBY_ASLEEP)
		ret = protocol->wake(hw);

	hw->booting = false;
	ret = ret ?: dbilcd_hw_enable_dpi(hw, cfg);
	if (ret)
		dbilcd_hw_distrust(hw);
	hw->ready = !ret;

	return ret;
}

/**
 * dbilcd_hw_light() - show the RAM, without darkening a glass that already does
 * @hw: a controller that has its first frame
 *
 * Return: the &enum dbilcd_status that it then reads back as, or a negative errno.
 */
int dbilcd_hw_light(struct dbilcd_hw *hw)
{
	bool showing = hw->standby == DBILCD_STANDBY_SHOWING ||
		       hw->standby == DBILCD_STANDBY_BOOT_ON;
	const struct dbilcd_protocol *protocol = hw->ops->protocol;
	int ret = 0;

	/* In case the device tree is wrong. */
	if (hw->standby == DBILCD_STANDBY_BOOT_ON) {
		ret = protocol->revive(hw);
		dbilcd_sleep_ms(protocol->revive_ms);
	}

	if (!ret)
		ret = showing && protocol->relight ? protocol->relight(hw) :
						     protocol->display_on(hw);
	if (ret)
		return ret;

	hw->standby = DBILCD_STANDBY_UNKNOWN;
	hw->readable = false;
	ret = hw->board->write_only ? DBILCD_NO_RESPONSE : dbilcd_hw_status(hw);
	hw->lit = ret >= 0;

	return ret;
}

/**
 * dbilcd_hw_reinit() - initialise a chip from any state, to scan its RAM by its own clock
 * @hw: the controller
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_hw_reinit(struct dbilcd_hw *hw)
{
	hw->lit = false;
	dbilcd_hw_forget(hw);

	return hw->ops->protocol->init(hw);
}

/**
 * dbilcd_hw_display_on() - &dbilcd_protocol.display_on, unless the display is on
 * @hw: the controller
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_hw_display_on(struct dbilcd_hw *hw)
{
	return hw->lit ? 0 : hw->ops->protocol->display_on(hw);
}

/**
 * dbilcd_hw_sleep() - &dbilcd_protocol.sleep
 * @hw: the controller
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_hw_sleep(struct dbilcd_hw *hw)
{
	return hw->ops->protocol->sleep(hw);
}

/**
 * dbilcd_hw_note_standby() - note how a sound chip is left, to know it again at the next start
 * @hw: a readable controller
 * @state: how it is left
 */
void dbilcd_hw_note_standby(struct dbilcd_hw *hw, enum dbilcd_standby_state state)
{
	hw->signature = dbilcd_hw_signature(hw);
	if (hw->signature > 0)
		hw->standby = state;
}

/**
 * dbilcd_hw_set_repainting() - begin or end writing everything again
 * @hw: the controller
 * @repainting: see &dbilcd_hw.repainting
 */
void dbilcd_hw_set_repainting(struct dbilcd_hw *hw, bool repainting)
{
	hw->repainting = repainting;
	if (repainting)
		memset(hw->overlays, 0xff, sizeof(hw->overlays));
}

/**
 * dbilcd_hw_restate() - write again what dbilcd_hw_start() did, with no visible effect
 * @hw: a controller that is repainting
 * @cfg: the first panel's settings
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_hw_restate(struct dbilcd_hw *hw, const struct dbilcd_config *cfg)
{
	const struct dbilcd_protocol *protocol = hw->ops->protocol;
	int ret;

	memset(&hw->window, 0xff, sizeof(hw->window));
	memset(&hw->shrink, 0xff, sizeof(hw->shrink));

	ret = protocol->restate(hw) ?: dbilcd_hw_enable_dpi(hw, cfg);

	return ret || hw->format < 0 ? ret : protocol->set_format(hw, hw->format);
}

/**
 * dbilcd_hw_revive() - &dbilcd_protocol.revive, unless the chip says that it is awake
 * @hw: the controller
 *
 * Return: the ms after which dbilcd_hw_relight() is due, 0 if it is not, or a negative errno.
 */
int dbilcd_hw_revive(struct dbilcd_hw *hw)
{
	const struct dbilcd_protocol *protocol = hw->ops->protocol;

	if (hw->readable && protocol->status(hw) == DBILCD_SHOWING)
		return 0;

	return protocol->revive(hw) ?: protocol->relight ? protocol->revive_ms : 0;
}

/**
 * dbilcd_hw_relight() - &dbilcd_protocol.relight
 * @hw: the controller
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_hw_relight(struct dbilcd_hw *hw)
{
	return hw->ops->protocol->relight(hw);
}
