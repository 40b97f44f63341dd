// SPDX-License-Identifier: GPL-2.0
/* What chips of every family need. */

#include <linux/cleanup.h>
#include <linux/delay.h>

#include "dbilcd.h"

/* Noise passes for a working chip in up to one read of four. */
#define CONFIRMING_READS	12

/**
 * dbilcd_chip_needs_sda_switch() - is the chip mute after a reset, until told to answer on SDA?
 * @lcd: the controller
 *
 * Return: true if so.
 */
bool dbilcd_chip_needs_sda_switch(const struct dbilcd *lcd)
{
	return lcd->chip->sda_switch && (lcd->bus.spi->mode & SPI_3WIRE) && !lcd->write_only;
}

/**
 * dbilcd_chip_confirm() - read the status often enough to tell it from a floating MISO pin
 * @lcd: a controller that is not write-only
 * @expected: the status to confirm
 *
 * Return: @expected if every read gives it, else another status or a negative errno.
 */
int dbilcd_chip_confirm(struct dbilcd *lcd, enum dbilcd_status expected)
{
	int status = expected;
	unsigned int i;

	for (i = 0; i < CONFIRMING_READS && status == expected; i++)
		status = lcd->chip->protocol->status(lcd);

	return status;
}

static void dbilcd_chip_flip_reset(struct dbilcd *lcd, unsigned int wait_ms)
{
	gpiod_toggle_active_low(lcd->reset->desc);
	gpiod_set_value_cansleep(lcd->reset->desc, 1);
	dbilcd_sleep_ms(wait_ms);
}

/* fbtft reads the pin's flag the other way round, and people copy its overlays. */
static int dbilcd_chip_try_polarity(struct dbilcd *lcd, unsigned int wait_ms)
{
	int status = dbilcd_chip_confirm(lcd, DBILCD_SILENT);

	if (status == DBILCD_SILENT) {
		dbilcd_chip_flip_reset(lcd, wait_ms);
		status = lcd->chip->protocol->status(lcd);
		if (status <= DBILCD_SILENT)
			dbilcd_chip_flip_reset(lcd, wait_ms);
		else
			dev_warn(lcd->dev,
				 "reset-gpios: the chip answers only with the opposite polarity, so that is used; write %s\n",
				 gpiod_is_active_low(lcd->reset->desc) ? "GPIO_ACTIVE_LOW" :
				 "GPIO_ACTIVE_HIGH, unlike for fbtft");
	}

	lcd->reset_tried = status >= 0;

	return min(status, 0);
}

/**
 * dbilcd_chip_reset() - pulse the reset pin, unless there is none or another panel is on it
 * @lcd: the controller
 * @pulse_us: for how long
 * @wait_ms: how long the chip then needs; waited in any case, as it may just have been powered
 *
 * Return: 1 if the chip has been reset, 0 if not, or a negative errno.
 */
int dbilcd_chip_reset(struct dbilcd *lcd, unsigned int pulse_us, unsigned int wait_ms)
{
	struct dbilcd_pin *pin = lcd->reset;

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

	if (lcd->write_only || lcd->reset_tried || dbilcd_chip_needs_sda_switch(lcd))
		return 1;

	return dbilcd_chip_try_polarity(lcd, wait_ms) ?: 1;
}

/**
 * dbilcd_chip_wait_frames() - sleep while the chip scans
 * @lcd: the controller
 * @frames: for how many frames
 */
void dbilcd_chip_wait_frames(struct dbilcd *lcd, unsigned int frames)
{
	u32 period = max(lcd->scan.clock.period_ns, lcd->scan.clock.timing.period_ns);

	/* With an eighth to spare, as the oscillator may not have been measured. */
	dbilcd_sleep_until(ktime_get_ns() + (s64)frames * (period + period / 8));
}

/**
 * dbilcd_chip_gamma() - load a table into the gamma registers
 * @lcd: the controller
 * @offset: added to their codes, for a second set
 * @bank: holds the table
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_chip_gamma(struct dbilcd *lcd, u8 offset, const struct dbilcd_gamma_bank *bank)
{
	const struct dbilcd_gamma_format *format = &lcd->chip->gamma;
	u8 table[DBILCD_GAMMA_MAX_BYTES];
	unsigned int i;
	int ret = 0;

	for (i = 0; i < format->len; i++)
		table[i] = bank->table[i] & dbilcd_gamma_field(format, i);

	for (i = 0; i < format->parts && !ret; i++) {
		unsigned int len = format->len / format->parts;

		ret = dbilcd_bus_write(&lcd->bus, format->commands[i] + offset,
				       table + i * len, len);
	}

	return ret;
}

/**
 * dbilcd_chip_check_dark() - &dbilcd_chip.check for chips with DBILCD_DARK_OFFERS()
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
 * dbilcd_chip_blame_drive() - name what has led to a voltage that a chip cannot make
 * @old: the settings before
 * @new: the settings after
 *
 * Return: the control that the user touched, or else the device tree's threshold.
 */
const char *dbilcd_chip_blame_drive(const struct dbilcd_settings *old,
				    const struct dbilcd_settings *new)
{
	if (!memcmp(old->value, new->value, sizeof(new->value)))
		return "threshold_microvolt";

	return dbilcd_blame(old, new, 0, DBILCD_NUM_CONTROLS - 1);
}
