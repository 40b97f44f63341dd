// SPDX-License-Identifier: GPL-2.0
/* Finding the scan when a write needs it: by the TE pin, else by reading the scan line back. */

#include <linux/cleanup.h>

#include "flush.h"

#define CALIBRATION_READS	10
#define READ_TRIES		3

static bool dbilcd_scan_readable(const struct dbilcd *lcd)
{
	return lcd->readable && lcd->chip->has_scan_line && !lcd->scan.clock.timing.uneven;
}

/**
 * dbilcd_scan_followed() - is there a way to find the scan, as far as is known?
 * @lcd: a controller that has been lit, with &dbilcd.io_lock held
 *
 * Return: true if TE pulses, or there is no TE pin and the scan line reads back.
 */
bool dbilcd_scan_followed(const struct dbilcd *lcd)
{
	if (lcd->scan.lost)
		return false;

	return lcd->scan.irq ? !READ_ONCE(lcd->scan.te_dead) :
			       lcd->readable && lcd->chip->has_scan_line;
}

/* Returns where the scan was at *@time, see &dbilcd_clock.line, or a negative errno. */
static int dbilcd_scan_read(struct dbilcd *lcd, s64 *time)
{
	const struct dbilcd_timing *timing = &lcd->scan.clock.timing;
	s64 start, usual = dbilcd_bus_read_ns(&lcd->bus) +
			   dbilcd_clock_lines_ns(&lcd->scan.clock, DBILCD_GUARD_LINES);
	unsigned int tries = READ_TRIES;
	int line;

	if (!dbilcd_scan_readable(lcd))
		return -EOPNOTSUPP;

	/* A read that was held up cannot be dated. */
	do {
		start = ktime_get_ns();
		line = lcd->chip->protocol->scan_line(lcd);
		*time = ktime_get_ns();
		if (line < 0)
			return line;
	} while (*time - start > usual && --tries);

	if (line >= dbilcd_timing_total(timing))
		return -ERANGE;

	return (line + timing->front) % dbilcd_timing_total(timing);
}

static void dbilcd_scan_give_up(struct dbilcd *lcd, const char *why)
{
	lcd->scan.lost = true;
	dev_info(lcd->dev, "%s, so updates are not synchronised\n", why);
}

static bool dbilcd_scan_by_te(struct dbilcd *lcd, struct dbilcd_clock *clock)
{
	struct dbilcd_scan *scan = &lcd->scan;
	bool found = dbilcd_scan_copy(scan, clock);
	s64 time;
	int line;

	/* The interrupt was off. One read is quicker than waiting for an edge. */
	if (!found && clock->seen && dbilcd_clock_measured(clock) && !READ_ONCE(scan->te_dead)) {
		line = dbilcd_scan_read(lcd, &time);
		if (line >= 0) {
			clock->time = time;
			clock->line = line;
			return true;
		}
	}

	if (found)
		return true;

	if (!wait_event_timeout(scan->wait,
				dbilcd_scan_copy(scan, clock) || READ_ONCE(scan->te_dead), HZ / 2))
		dbilcd_scan_give_up(lcd, "TE does not pulse once a frame");

	return dbilcd_scan_copy(scan, clock);
}

static bool dbilcd_scan_by_reading(struct dbilcd *lcd, struct dbilcd_clock *clock)
{
	struct dbilcd_scan *scan = &lcd->scan;
	unsigned int i;

	dbilcd_sleep_until(scan->settled);

	for (i = 0; i < CALIBRATION_READS; i++) {
		s64 now;
		int line = dbilcd_scan_read(lcd, &now);

		if (line >= 0) {
			dbilcd_scan_sighted(scan, now, line);
			if (dbilcd_scan_copy(scan, clock))
				return true;
		} else if (line != -ERANGE) {
			return false;
		}

		/* Not a whole frame, or a register that never changes would pass. */
		dbilcd_sleep_until(now + scan->clock.period_ns * 2 / 3);
	}

	dbilcd_scan_give_up(lcd, "the scan line does not read back");

	return false;
}

/**
 * dbilcd_scan_locate() - find the scan, which can take a few frames
 * @lcd: the controller, with &dbilcd.io_lock held
 * @clock: the result, good for the next few frames
 *
 * Return: false if there is no scan, or no way to follow it.
 */
bool dbilcd_scan_locate(struct dbilcd *lcd, struct dbilcd_clock *clock)
{
	bool found;

	if (!lcd->lit || lcd->scan.lost)
		return false;
	if (!lcd->scan.irq)
		return dbilcd_scan_by_reading(lcd, clock);

	dbilcd_scan_get(&lcd->scan);
	found = dbilcd_scan_by_te(lcd, clock);
	dbilcd_scan_put(&lcd->scan);

	return found;
}

/**
 * dbilcd_scan_align() - bring the timer in step with a scan that is new, or has a new timing
 * @lcd: the controller, with &dbilcd.io_lock held
 *
 * Left to &dbilcd_scan.resync, the vblanks would jump some frames after the modeset.
 */
void dbilcd_scan_align(struct dbilcd *lcd)
{
	struct dbilcd_clock clock;

	if (!lcd->scan.irq && !lcd->scan.clock.seen && dbilcd_scan_readable(lcd))
		dbilcd_scan_locate(lcd, &clock);
}

/**
 * dbilcd_scan_resync() - &dbilcd_scan.resync
 * @work: that work
 */
void dbilcd_scan_resync(struct kthread_work *work)
{
	struct dbilcd *lcd = container_of(work, struct dbilcd, scan.resync);
	struct dbilcd_clock clock;

	guard(mutex)(&lcd->io_lock);

	if (!dbilcd_scan_copy(&lcd->scan, &clock))
		dbilcd_scan_locate(lcd, &clock);
}
