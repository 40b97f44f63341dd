// SPDX-License-Identifier: GPL-2.0
/* What chips of every family need. */

#include <linux/cleanup.h>
#include <linux/delay.h>

#include "chip.h"

/* Noise passes for a working chip in up to one read of four. */
#define CONFIRMING_READS	12

/**
 * dbilcd_chip_needs_sda_switch() - is the chip mute after a reset, until told to answer on SDA?
 * @hw: the controller
 *
 * Return: true if so.
 */
bool dbilcd_chip_needs_sda_switch(const struct dbilcd_hw *hw)
{
	return hw->chip->sda_switch && (hw->bus->spi->mode & SPI_3WIRE) && !hw->board->write_only;
}

/**
 * dbilcd_chip_confirm() - read the status often enough to tell it from a floating MISO pin
 * @hw: a controller that is not write-only
 * @expected: the status to confirm
 *
 * Return: @expected if every read gives it, else another status or a negative errno.
 */
int dbilcd_chip_confirm(struct dbilcd_hw *hw, enum dbilcd_status expected)
{
	int status = expected;
	unsigned int i;

	for (i = 0; i < CONFIRMING_READS && status == expected; i++)
		status = hw->ops->protocol->status(hw);

	return status;
}

static void dbilcd_chip_flip_reset(struct dbilcd_hw *hw, unsigned int wait_ms)
{
	gpiod_toggle_active_low(hw->board->reset->desc);
	gpiod_set_value_cansleep(hw->board->reset->desc, 1);
	dbilcd_sleep_ms(wait_ms);
}

/* The flag in the node that gives the reset pin the polarity that it now has. */
static const char *dbilcd_chip_reset_flag(const struct dbilcd_board *board)
{
	bool low = gpiod_is_active_low(board->reset->desc);

	if (board->fbtft)
		return low ? "GPIO_ACTIVE_HIGH" : "GPIO_ACTIVE_LOW";

	return low ? "GPIO_ACTIVE_LOW" : "GPIO_ACTIVE_HIGH, unlike for fbtft";
}

/* fbtft gives the reset pin the opposite polarity, so a flag copied from its overlays is wrong. */
static int dbilcd_chip_try_polarity(struct dbilcd_hw *hw, unsigned int wait_ms)
{
	int status = dbilcd_chip_confirm(hw, DBILCD_NO_RESPONSE);

	if (status == DBILCD_NO_RESPONSE) {
		dbilcd_chip_flip_reset(hw, wait_ms);
		status = hw->ops->protocol->status(hw);
		if (status <= DBILCD_NO_RESPONSE)
			dbilcd_chip_flip_reset(hw, wait_ms);
		else
			dev_warn(hw->board->dev,
				 "reset-gpios: the chip answers only with the opposite polarity, so that is used; write %s\n",
				 dbilcd_chip_reset_flag(hw->board));
	}

	hw->reset_tried = status >= 0;

	return min(status, 0);
}

/**
 * dbilcd_chip_reset() - pulse the reset pin, unless there is none or another panel is on it
 * @hw: the controller
 * @pulse_us: for how long
 * @wait_ms: how long the chip then needs; waited in any case, as it may just have been powered
 *
 * Return: 1 if the chip has been reset, 0 if not, or a negative errno.
 */
int dbilcd_chip_reset(struct dbilcd_hw *hw, unsigned int pulse_us, unsigned int wait_ms)
{
	struct dbilcd_pin *pin = hw->board->reset;

	if (!pin) {
		dbilcd_sleep_ms(wait_ms);
		return 0;
	}

	guard(mutex)(&pin->lock);

	if (dbilcd_pin_shared(pin)) {
		dbilcd_sleep_ms(wait_ms);
		return 0;
	}

	gpiod_set_value_cansleep(pin->desc, 0);
	fsleep(pulse_us);
	gpiod_set_value_cansleep(pin->desc, 1);
	dbilcd_sleep_ms(wait_ms);

	if (hw->board->write_only || hw->reset_tried || dbilcd_chip_needs_sda_switch(hw))
		return 1;

	return dbilcd_chip_try_polarity(hw, wait_ms) ?: 1;
}

/**
 * dbilcd_chip_wait_frames() - sleep while the chip scans
 * @hw: the controller
 * @frames: for how many frames
 */
void dbilcd_chip_wait_frames(struct dbilcd_hw *hw, unsigned int frames)
{
	u32 period = max(hw->scan->clock.period_ns, hw->scan->clock.timing.period_ns);

	/* With an eighth to spare, as the oscillator may not have been measured. */
	dbilcd_sleep_until(ktime_get_ns() + (s64)frames * (period + period / 8));
}

/**
 * dbilcd_chip_gamma() - load a table into the gamma registers
 * @hw: the controller
 * @offset: added to their codes, for a second set
 * @bank: holds the table
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_chip_gamma(struct dbilcd_hw *hw, u8 offset, const struct dbilcd_gamma_bank *bank)
{
	const struct dbilcd_gamma_format *format = &hw->chip->gamma;
	u8 table[DBILCD_GAMMA_MAX_BYTES];
	unsigned int i;
	int ret = 0;

	for (i = 0; i < format->len; i++)
		table[i] = bank->table[i] & dbilcd_gamma_field(format, i);

	for (i = 0; i < format->parts && !ret; i++) {
		unsigned int len = format->len / format->parts;

		ret = dbilcd_bus_write(hw->bus, format->commands[i] + offset,
				       table + i * len, len);
	}

	return ret;
}

/**
 * dbilcd_chip_check_dark() - &dbilcd_chip.check for chips with DBILCD_DARK_CAPS()
 * @glass: the panel
 * @old: the settings before
 * @cfg: the settings
 * @why: filled in on failure
 *
 * Return: 0 or -EINVAL.
 */
int dbilcd_chip_check_dark(const struct dbilcd_glass *glass, const struct dbilcd_settings *old,
			   struct dbilcd_config *cfg, struct dbilcd_reason *why)
{
	u32 color = cfg->settings.value[DBILCD_PARTIAL_BACKGROUND];

	if (color && color != 0xffffff)
		return dbilcd_refuse(why, dbilcd_controls[DBILCD_PARTIAL_BACKGROUND].name,
				     "the %s takes only 0x000000 and 0xffffff", glass->chip->name);

	/* Glass that needs no inversion is white without a voltage. */
	return dbilcd_check_undriven(old, &cfg->settings, glass->invert ? 0 : 0xffffff, why);
}

/**
 * dbilcd_changed_drive_control() - name what has led to a voltage that a chip cannot make
 * @old: the settings before
 * @new: the settings after
 *
 * Return: the control that the user touched, or else the device tree's threshold.
 */
const char *dbilcd_changed_drive_control(const struct dbilcd_settings *old,
					 const struct dbilcd_settings *new)
{
	if (!memcmp(old->value, new->value, sizeof(new->value)))
		return "threshold_microvolt";

	return dbilcd_changed_control(old, new, 0, DBILCD_NUM_CONTROLS - 1);
}
