// SPDX-License-Identifier: GPL-2.0
/* Finding the scan when a write needs it: by the TE pin, else by reading the scan line back. */

#include "internal.h"

#define CALIBRATION_READS	10
#define READ_TRIES		3

static bool dbilcd_scan_readable(const struct dbilcd_flush *flush)
{
	return flush->hw->readable && flush->hw->chip->has_scan_line &&
	       !flush->scan->clock.timing.uneven;
}

/**
 * dbilcd_scan_followed() - is there a way to find the scan, as far as is known?
 * @flush: a controller that has been lit, with &dbilcd_flush.io_lock held
 *
 * Return: true if TE pulses, or there is no TE pin and the scan line reads back.
 */
bool dbilcd_scan_followed(const struct dbilcd_flush *flush)
{
	if (flush->scan_lost)
		return false;

	return flush->scan->irq ? !READ_ONCE(flush->scan->te_dead) :
			       flush->hw->readable && flush->hw->chip->has_scan_line;
}

/* Returns where the scan was at *@time, see &dbilcd_clock.line, or a negative errno. */
static int dbilcd_scan_read(struct dbilcd_flush *flush, s64 *time)
{
	const struct dbilcd_timing *timing = &flush->scan->clock.timing;
	s64 start, usual = dbilcd_bus_read_ns(flush->bus) +
			   dbilcd_clock_lines_ns(&flush->scan->clock, DBILCD_GUARD_LINES);
	unsigned int tries = READ_TRIES;
	int line;

	if (!dbilcd_scan_readable(flush))
		return -EOPNOTSUPP;

	/* A read that was held up cannot be dated. */
	do {
		start = ktime_get_ns();
		line = dbilcd_hw_scan_line(flush->hw);
		*time = ktime_get_ns();
		if (line < 0)
			return line;
	} while (*time - start > usual && --tries);

	if (line >= dbilcd_timing_total(timing))
		return -ERANGE;

	return (line + timing->front + timing->sync) % dbilcd_timing_total(timing);
}

static void dbilcd_scan_give_up(struct dbilcd_flush *flush, const char *why)
{
	flush->scan_lost = true;
	dev_info(flush->dev, "%s, so updates are not synchronised\n", why);
}

static bool dbilcd_scan_by_te(struct dbilcd_flush *flush, struct dbilcd_clock *clock)
{
	struct dbilcd_scan *scan = flush->scan;
	bool found = dbilcd_scan_copy(scan, clock);
	s64 time;
	int line;

	/* The interrupt was off. One read is quicker than waiting for an edge. */
	if (!found && clock->seen && dbilcd_clock_measured(clock) && !READ_ONCE(scan->te_dead)) {
		line = dbilcd_scan_read(flush, &time);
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
		dbilcd_scan_give_up(flush, "TE does not pulse once a frame");

	return dbilcd_scan_copy(scan, clock);
}

static bool dbilcd_scan_by_reading(struct dbilcd_flush *flush, struct dbilcd_clock *clock)
{
	struct dbilcd_scan *scan = flush->scan;
	unsigned int i;

	dbilcd_sleep_until(scan->settled);

	for (i = 0; i < CALIBRATION_READS; i++) {
		s64 now;
		int line = dbilcd_scan_read(flush, &now);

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

	dbilcd_scan_give_up(flush, "the scan line does not read back");

	return false;
}

/**
 * dbilcd_scan_locate() - find the scan, which can take a few frames
 * @flush: the controller, with &dbilcd_flush.io_lock held
 * @clock: the result, good for the next few frames
 *
 * Return: false if there is no scan, or no way to follow it.
 */
bool dbilcd_scan_locate(struct dbilcd_flush *flush, struct dbilcd_clock *clock)
{
	bool found;

	if (!flush->hw->lit || flush->scan_lost)
		return false;
	if (!flush->scan->irq)
		return dbilcd_scan_by_reading(flush, clock);

	dbilcd_scan_get(flush->scan);
	found = dbilcd_scan_by_te(flush, clock);
	dbilcd_scan_put(flush->scan);

	return found;
}

/**
 * dbilcd_scan_align() - bring the timer in step with a scan that is new, or has a new timing
 * @flush: the controller, with &dbilcd_flush.io_lock held
 *
 * Left to &dbilcd_flush.resync, the vblanks would jump some frames after the modeset.
 */
void dbilcd_scan_align(struct dbilcd_flush *flush)
{
	struct dbilcd_clock clock;

	if (!flush->scan->irq && !flush->scan->clock.seen && dbilcd_scan_readable(flush))
		dbilcd_scan_locate(flush, &clock);
}
