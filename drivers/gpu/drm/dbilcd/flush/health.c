// SPDX-License-Identifier: GPL-2.0
/*
 * Noticing that the chip has lost its state, as static or a dip in the supply
 * make it do. A chip is judged only by a check that it has once passed, so
 * that a MISO pin which is open or noisy cannot cause reset after reset. One
 * that answers wrongly from the start is initialised once more, in case the
 * fault came during the first time.
 */

#include <linux/cleanup.h>

#include "internal.h"

static bool dbilcd_health_watched(const struct dbilcd_flush *flush)
{
	return flush->health_ms && (flush->hw->readback_verified || flush->bad_starts == 1);
}

static void dbilcd_health_arm(struct dbilcd_flush *flush)
{
	if (flush->hw->lit && dbilcd_health_watched(flush))
		kthread_mod_delayed_work(flush->worker, &flush->health,
					 msecs_to_jiffies(flush->health_ms));
}

static int dbilcd_health_read(struct dbilcd_flush *flush)
{
	bool was_readable = flush->hw->readable;
	int status = dbilcd_hw_status(flush->hw);

	if (flush->hw->readable && !was_readable)
		flush->scan_lost = false;

	return status;
}

/* Returns false if the chip has to be initialised again. */
static bool dbilcd_health_sound(struct dbilcd_flush *flush)
{
	int status = dbilcd_health_read(flush);

	/* A failed read proves nothing, nor does one that the next contradicts. */
	if (status < 0 || status == DBILCD_SHOWING || status != dbilcd_health_read(flush))
		return true;

	/* Initialising did not end the silence, so wait until the chip speaks again. */
	if (status == DBILCD_NO_RESPONSE && !flush->hw->readable)
		return true;

	dev_info_ratelimited(flush->dev, "the chip %s, initialising it again\n",
			     status == DBILCD_NO_RESPONSE ? "has stopped answering" :
						       "has lost its state");

	return false;
}

/**
 * dbilcd_health_check() - see whether the chip still has its state, and plan the next check
 * @flush: the controller, with &dbilcd_flush.io_lock held
 *
 * Return: false if it has to be initialised again.
 */
bool dbilcd_health_check(struct dbilcd_flush *flush)
{
	if (!flush->hw->lit)
		return true;

	/* After a failed transfer we do not know what the registers should read. */
	if (dbilcd_health_watched(flush) && !flush->error && !dbilcd_health_sound(flush))
		return false;

	/* Only now, because a chip that has reset itself stops its pulses too. */
	if (READ_ONCE(flush->scan->te_dead) && !flush->warned_te_dead) {
		dev_warn(flush->dev,
			 "te-gpios: the pin does not pulse, so updates are not synchronised\n");
		flush->warned_te_dead = true;
	}

	dbilcd_health_arm(flush);

	return true;
}

/**
 * dbilcd_health_start() - begin to watch a chip whose display has just come on
 * @flush: the controller, with &dbilcd_flush.io_lock held
 * @status: how it has read back
 */
void dbilcd_health_start(struct dbilcd_flush *flush, enum dbilcd_status status)
{
	if (status == DBILCD_BAD_STATE)
		flush->bad_starts++;
	dbilcd_health_arm(flush);
}

/**
 * dbilcd_check_interval() - check the time between two health checks, or two repaints
 * @name: for the error
 * @ms: the time, or 0 for never
 * @why: filled in on failure
 *
 * Return: 0 or -EINVAL.
 */
int dbilcd_check_interval(const char *name, u32 ms, struct dbilcd_reason *why)
{
	if (ms && (ms < DBILCD_HEALTH_MIN_MS || ms > DBILCD_HEALTH_MAX_MS))
		return dbilcd_refuse(why, name, "%u is not 0, or %u to %u", ms,
				     DBILCD_HEALTH_MIN_MS, DBILCD_HEALTH_MAX_MS);

	return 0;
}

/**
 * dbilcd_health_set_interval() - say how often the chip is checked
 * @flush: the controller
 * @ms: the time between two checks, or 0 for none
 * @why: filled in on failure
 *
 * Return: 0 or -EINVAL.
 */
int dbilcd_health_set_interval(struct dbilcd_flush *flush, u32 ms, struct dbilcd_reason *why)
{
	if (dbilcd_check_interval("health_interval_ms", ms, why))
		return -EINVAL;

	guard(mutex)(&flush->io_lock);

	flush->health_ms = ms;
	dbilcd_health_arm(flush);

	return 0;
}
