// SPDX-License-Identifier: GPL-2.0
/* Waking a DCS chip and putting it to sleep, with the waits that go with that. */

#include <linux/bitmap.h>
#include <linux/unaligned.h>

#include <video/mipi_display.h>

#include "dcs.h"

#define DCS_POWER_IDLE		BIT(6)
#define DCS_POWER_AWAKE		BIT(4)
#define DCS_POWER_DISPLAY_ON	BIT(2)
#define DCS_STATUS_MADCTL_SHIFT	23
#define DCS_STATUS_IDLE		BIT(19)
#define DCS_STATUS_AWAKE	BIT(17)
#define DCS_STATUS_DISPLAY_ON	BIT(10)

#define DCS_ANSWER_ON_SDA	BIT(7)

#define DCS_RESET_PULSE_US	20
#define DCS_BUSY_MS		5

static u8 dbilcd_dcs_madctl(const struct dbilcd_hw *hw)
{
	return hw->board->madctl | (dbilcd_hw_glass(hw)->bgr ? DBILCD_MADCTL_BGR : 0);
}

/* Of these two, only some bits read back alike on all chips. */
static int dbilcd_dcs_modes(struct dbilcd_hw *hw)
{
	u8 madctl, format;
	int ret;

	ret = dbilcd_bus_read(hw->bus, MIPI_DCS_GET_ADDRESS_MODE, 0, &madctl, 1) ?:
	      dbilcd_bus_read(hw->bus, MIPI_DCS_GET_PIXEL_FORMAT, 0, &format, 1);
	if (ret)
		return ret;

	if ((madctl ^ dbilcd_dcs_madctl(hw)) & GENMASK(7, 2))
		return DBILCD_BAD_STATE;
	if (hw->format >= 0 && ((format ^ dbilcd_dcs_formats[hw->format]) & GENMASK(2, 0)))
		return DBILCD_BAD_STATE;

	return DBILCD_SHOWING;
}

/**
 * dbilcd_dcs_status() - &dbilcd_protocol.status
 * @hw: the controller
 *
 * Return: an &enum dbilcd_status or a negative errno.
 */
int dbilcd_dcs_status(struct dbilcd_hw *hw)
{
	u32 showing = DCS_POWER_AWAKE | DCS_POWER_DISPLAY_ON, ones = U8_MAX, value;
	__be32 status;
	u8 mode;
	int ret;

	if (hw->chip->status_via_rddst) {
		ret = dbilcd_bus_read(hw->bus, MIPI_DCS_GET_DISPLAY_STATUS, 1, (u8 *)&status, 4);
		showing = DCS_STATUS_AWAKE | DCS_STATUS_DISPLAY_ON;
		ones = U32_MAX;
	} else {
		ret = dbilcd_bus_read(hw->bus, MIPI_DCS_GET_POWER_MODE, 0, &mode, 1);
	}
	if (ret)
		return ret;

	value = hw->chip->status_via_rddst ? be32_to_cpu(status) : mode;
	if (!value || value == ones)
		return DBILCD_NO_RESPONSE;

	if ((value & showing) != showing)
		return DBILCD_BAD_STATE;

	/* Before it is ready, the modes are the boot loader's. */
	if (hw->chip->status_via_rddst || hw->chip->unknown || !hw->ready)
		return DBILCD_SHOWING;

	return dbilcd_dcs_modes(hw);
}

/**
 * dbilcd_dcs_signature() - &dbilcd_protocol.signature
 * @hw: the controller
 *
 * A reset leaves a chip neither awake nor in idle mode, and we leave it in one of the two.
 *
 * Return: its mode registers, 0 or a negative errno.
 */
int dbilcd_dcs_signature(struct dbilcd_hw *hw)
{
	u8 steady = DBILCD_MADCTL_MY | DBILCD_MADCTL_MX | DBILCD_MADCTL_MV | DBILCD_MADCTL_BGR;
	u8 bytes[4], madctl;
	unsigned int i;
	int ret = 0;
	bool marked;
	u32 value;

	if (hw->chip->status_via_rddst)
		ret = dbilcd_bus_read(hw->bus, MIPI_DCS_GET_DISPLAY_STATUS, 1, bytes, 4);
	/* The power mode, address mode, pixel format and display mode. */
	for (i = 0; i < sizeof(bytes) && !hw->chip->status_via_rddst && !ret; i++)
		ret = dbilcd_bus_read(hw->bus, MIPI_DCS_GET_POWER_MODE + i, 0, &bytes[i], 1);
	if (ret)
		return ret;

	value = get_unaligned_be32(bytes);
	if (hw->chip->status_via_rddst) {
		marked = value & (DCS_STATUS_AWAKE | DCS_STATUS_IDLE);
		madctl = value >> DCS_STATUS_MADCTL_SHIFT;
	} else {
		marked = bytes[0] & (DCS_POWER_AWAKE | DCS_POWER_IDLE);
		madctl = bytes[1];
	}

	/* The top bit is the booster's, which comes and goes in its own time. */
	return marked && !((madctl ^ dbilcd_dcs_madctl(hw)) & steady) ? value & S32_MAX : 0;
}

/* Sends any command, and keeps the waits round those that change the power state. */
static int dbilcd_dcs_send(struct dbilcd_hw *hw, u8 command, const u8 *params, size_t len)
{
	int ret;

	if (command != MIPI_DCS_SOFT_RESET && command != MIPI_DCS_ENTER_SLEEP_MODE &&
	    command != MIPI_DCS_EXIT_SLEEP_MODE)
		return dbilcd_bus_write(hw->bus, command, params, len);

	dbilcd_sleep_until(hw->settled);
	ret = dbilcd_bus_write(hw->bus, command, params, len);
	hw->settled = ktime_get_ns() + DBILCD_SETTLE_MS * NSEC_PER_MSEC;
	dbilcd_sleep_until(hw->chip->slow_to_settle ? hw->settled :
			   ktime_get_ns() + DCS_BUSY_MS * NSEC_PER_MSEC);

	return ret;
}

static int dbilcd_dcs_reset(struct dbilcd_hw *hw)
{
	int ret = dbilcd_chip_reset(hw, DCS_RESET_PULSE_US, DBILCD_SETTLE_MS);

	if (ret)
		return min(ret, 0);
	if (hw->chip->no_soft_reset)
		return 0;

	ret = dbilcd_dcs_send(hw, MIPI_DCS_SOFT_RESET, NULL, 0);
	dbilcd_sleep_until(hw->settled);

	return ret;
}

/**
 * dbilcd_dcs_close_page() - try to leave a vendor's page, where the retry's commands would do harm
 * @hw: the controller
 * @walk: the step of the start-up list that has failed
 */
void dbilcd_dcs_close_page(struct dbilcd_hw *hw, const struct dbilcd_walk *walk)
{
	const struct dbilcd_step *home = dbilcd_walk_home(walk);

	if (home)
		dbilcd_bus_write(hw->bus, home->command, home->params, home->len);
}

static int dbilcd_dcs_sequence(struct dbilcd_hw *hw)
{
	struct dbilcd_walk walk = dbilcd_walk_start(&hw->board->sequence);
	const struct dbilcd_step *step;
	int ret = 0;

	while (!ret && (step = dbilcd_walk_next(&walk))) {
		if (walk.vendor)
			ret = dbilcd_bus_write(hw->bus, step->command, step->params, step->len);
		else if (dbilcd_step_is_delay(step))
			dbilcd_sleep_ms(step->params[0]);
		/* The display stays off until the RAM holds a picture. */
		else if (step->command != MIPI_DCS_SET_DISPLAY_ON)
			ret = dbilcd_dcs_send(hw, step->command, step->params, step->len);
	}
	if (ret)
		dbilcd_dcs_close_page(hw, &walk);

	if (ret || dbilcd_sequence_leaves(&hw->board->sequence, MIPI_DCS_EXIT_SLEEP_MODE,
					  MIPI_DCS_ENTER_SLEEP_MODE))
		return ret;

	return dbilcd_dcs_send(hw, MIPI_DCS_EXIT_SLEEP_MODE, NULL, 0);
}

/* What the driver writes after the start-up list. */
static int dbilcd_dcs_configure(struct dbilcd_hw *hw)
{
	const struct dbilcd_glass *glass = dbilcd_hw_glass(hw);
	const struct dbilcd_sequence *sequence = &hw->board->sequence;
	u8 sda = hw->chip->sda_switch;
	struct dbilcd_bus *bus = hw->bus;
	int ret;

	ret = dbilcd_command(bus, MIPI_DCS_SET_ADDRESS_MODE, dbilcd_dcs_madctl(hw)) ?:
	      dbilcd_command(bus, glass->invert ? MIPI_DCS_ENTER_INVERT_MODE :
						      MIPI_DCS_EXIT_INVERT_MODE);
	if (!ret && hw->ops->setup)
		ret = hw->ops->setup(hw);
	if (!ret && dbilcd_chip_needs_sda_switch(hw))
		ret = dbilcd_command(bus, sda, dbilcd_sequence_param(sequence, sda, 0, 0) |
					       DCS_ANSWER_ON_SDA);
	if (ret || !hw->scan->irq)
		return ret;

	/* Off first, or a chip keeps the kind of pulse that an init file has asked for. */
	if (!hw->repainting)
		ret = dbilcd_command(bus, MIPI_DCS_SET_TEAR_OFF);
	ret = ret ?: dbilcd_command(bus, MIPI_DCS_SET_TEAR_ON, 0);
	if (!ret && dbilcd_sequence_last(sequence, MIPI_DCS_SET_TEAR_SCANLINE, 2))
		ret = dbilcd_command(bus, MIPI_DCS_SET_TEAR_SCANLINE, 0, 0);

	return ret;
}

/**
 * dbilcd_dcs_init() - &dbilcd_protocol.init
 * @hw: the controller
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_dcs_init(struct dbilcd_hw *hw)
{
	int ret = dbilcd_dcs_reset(hw) ?: dbilcd_dcs_sequence(hw);

	bitmap_zero(hw->bus->written, DBILCD_NUM_COMMANDS);

	return ret ?: dbilcd_dcs_configure(hw);
}

/**
 * dbilcd_dcs_restate() - &dbilcd_protocol.restate
 * @hw: the controller
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_dcs_restate(struct dbilcd_hw *hw)
{
	/* The driver's part goes first, as it may unlock the registers that the list writes. */
	return dbilcd_dcs_configure(hw) ?: dbilcd_dcs_replay(hw);
}

/**
 * dbilcd_dcs_revive() - &dbilcd_protocol.revive
 * @hw: the controller
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_dcs_revive(struct dbilcd_hw *hw)
{
	/* The last change of state is over, or it was this one, which needs no wait to repeat. */
	hw->settled = 0;

	return dbilcd_dcs_send(hw, MIPI_DCS_EXIT_SLEEP_MODE, NULL, 0) ?:
	       dbilcd_command(hw->bus, MIPI_DCS_SET_DISPLAY_ON);
}

/**
 * dbilcd_dcs_display_on() - &dbilcd_protocol.display_on
 * @hw: the controller
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_dcs_display_on(struct dbilcd_hw *hw)
{
	int ret;

	/* Makers wait here at the first start. After a mere sleep, only the backlight has to. */
	if (hw->standby != DBILCD_STANDBY_ASLEEP)
		dbilcd_sleep_until(hw->settled);
	ret = dbilcd_command(hw->bus, MIPI_DCS_SET_DISPLAY_ON);

	/* It starts with the next frame, and that frame must have been scanned. */
	dbilcd_chip_wait_frames(hw, 2);
	dbilcd_sleep_until(hw->settled);

	return ret;
}

/**
 * dbilcd_dcs_sleep() - &dbilcd_protocol.sleep
 * @hw: the controller
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_dcs_sleep(struct dbilcd_hw *hw)
{
	int ret = dbilcd_command(hw->bus, MIPI_DCS_SET_DISPLAY_OFF);

	/* For dbilcd_dcs_signature(): otherwise the chip might read just as after a reset. */
	if (!ret && hw->readable && hw->chip->controls[DBILCD_COLOR_MODE].present)
		ret = dbilcd_command(hw->bus, MIPI_DCS_ENTER_IDLE_MODE);
	ret = ret ?: dbilcd_dcs_send(hw, MIPI_DCS_ENTER_SLEEP_MODE, NULL, 0);

	/* The chip drains the glass before its supplies may go. */
	dbilcd_sleep_until(hw->settled);

	return ret;
}

/**
 * dbilcd_dcs_wake() - &dbilcd_protocol.wake
 * @hw: the controller
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_dcs_wake(struct dbilcd_hw *hw)
{
	return dbilcd_command(hw->bus, MIPI_DCS_EXIT_IDLE_MODE) ?:
	       dbilcd_dcs_send(hw, MIPI_DCS_EXIT_SLEEP_MODE, NULL, 0);
}
