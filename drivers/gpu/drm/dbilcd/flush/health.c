// SPDX-License-Identifier: GPL-2.0
/*
 * Noticing that the chip has lost its state, as static or a dip in the supply
 * make it do. A chip is judged only by a check that it has once passed, so
 * that a MISO pin which is open or noisy cannot cause reset after reset. One
 * that answers wrongly from the start is initialised once more, in case the
 * fault came during the first time.
 */

#include <linux/cleanup.h>

#include "flush.h"

static bool dbilcd_health_watched(const struct dbilcd *lcd)
{
	return lcd->health_ms && (lcd->proven || lcd->bad_starts == 1);
}

static void dbilcd_health_arm(struct dbilcd *lcd)
{
	if (lcd->lit && dbilcd_health_watched(lcd))
		kthread_mod_delayed_work(lcd->worker, &lcd->health,
					 msecs_to_jiffies(lcd->health_ms));
}

/* Returns the status or a negative errno, and notes it if the chip has begun to answer. */
static int dbilcd_health_read(struct dbilcd *lcd)
{
	int status = lcd->proven ? lcd->chip->protocol->status(lcd) :
				   dbilcd_chip_confirm(lcd, DBILCD_SHOWING);

	if (status == DBILCD_SHOWING && !lcd->readable) {
		lcd->readable = true;
		lcd->proven = true;
		lcd->scan.lost = false;
	}

	return status;
}

/* Returns false if the chip has to be initialised again. */
static bool dbilcd_health_check(struct dbilcd *lcd)
{
	int status = dbilcd_health_read(lcd);

	/* A failed read proves nothing, nor does one that the next contradicts. */
	if (status < 0 || status == DBILCD_SHOWING || status != dbilcd_health_read(lcd))
		return true;

	/* Initialising did not end the silence, so wait until the chip speaks again. */
	if (status == DBILCD_SILENT && !lcd->readable)
		return true;

	dev_info_ratelimited(lcd->dev, "the chip %s, initialising it again\n",
			     status == DBILCD_SILENT ? "has stopped answering" :
						       "has lost its state");

	return false;
}

static void dbilcd_health_run(struct dbilcd *lcd)
{
	guard(mutex)(&lcd->io_lock);

	if (!lcd->lit)
		return;

	/* After a failed transfer we do not know what the registers should read. */
	if (dbilcd_health_watched(lcd) && !lcd->error && !dbilcd_health_check(lcd)) {
		dbilcd_flush_recover(lcd);
		return;
	}

	/* Only now, because a chip that has reset itself stops its pulses too. */
	if (READ_ONCE(lcd->scan.te_dead) && !lcd->said_te_dead) {
		dev_warn(lcd->dev,
			 "te-gpios: the pin does not pulse, so updates are not synchronised\n");
		lcd->said_te_dead = true;
	}

	dbilcd_health_arm(lcd);
}

static void dbilcd_health_work(struct kthread_work *work)
{
	dbilcd_health_run(container_of(work, struct dbilcd, health.work));
}

static void dbilcd_health_alarm(struct kthread_work *work)
{
	dbilcd_health_run(container_of(work, struct dbilcd, alarm));
}

/**
 * dbilcd_health_start() - begin to watch a chip whose display has just come on
 * @lcd: the controller, with &dbilcd.io_lock held
 *
 * Return: 0, or the negative errno of a failed read.
 */
int dbilcd_health_start(struct dbilcd *lcd)
{
	int status;

	lcd->readable = false;
	status = lcd->write_only ? DBILCD_SILENT : dbilcd_health_read(lcd);
	if (status < 0)
		return status;

	if (status == DBILCD_AMISS)
		lcd->bad_starts++;
	dbilcd_health_arm(lcd);

	return 0;
}

/**
 * dbilcd_health_now() - check at once, as TE has stopped; does not sleep
 * @lcd: the controller
 */
void dbilcd_health_now(struct dbilcd *lcd)
{
	kthread_queue_work(lcd->worker, &lcd->alarm);
}

/**
 * dbilcd_check_interval() - check the time between two health checks, or two repaints
 * @name: what to blame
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
 * @lcd: the controller
 * @ms: the time between two checks, or 0 for none
 * @why: filled in on failure
 *
 * Return: 0 or -EINVAL.
 */
int dbilcd_health_set_interval(struct dbilcd *lcd, u32 ms, struct dbilcd_reason *why)
{
	if (dbilcd_check_interval("health_interval_ms", ms, why))
		return -EINVAL;

	guard(mutex)(&lcd->io_lock);

	lcd->health_ms = ms;
	dbilcd_health_arm(lcd);

	return 0;
}

/**
 * dbilcd_health_init() - set up the checks
 * @lcd: the controller
 */
void dbilcd_health_init(struct dbilcd *lcd)
{
	kthread_init_delayed_work(&lcd->health, dbilcd_health_work);
	kthread_init_work(&lcd->alarm, dbilcd_health_alarm);
}
