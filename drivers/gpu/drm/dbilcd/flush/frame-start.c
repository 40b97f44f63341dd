// SPDX-License-Identifier: GPL-2.0
/*
 * A chip latches its modes and its timing as a frame starts. After a slow frame
 * the next write has no time to lose, so that moment is found closely.
 */

#include "internal.h"

#define POLL_MIN_NS	(50 * NSEC_PER_USEC)

/* From TE's edge to the start of the next frame. */
static s64 dbilcd_front_ns(const struct dbilcd_flush *flush, const struct dbilcd_clock *clock)
{
	const struct dbilcd_timing *timing = &clock->timing;
	unsigned int lines = timing->front + timing->sync;

	if (!timing->uneven)
		return dbilcd_clock_lines_ns(clock, lines);

	return div_u64((u64)lines * flush->hw->chip->clocking.line_ns(timing->code) *
		       dbilcd_clock_period_scale(clock), DBILCD_PPM);
}

/* Returns the line of the new frame that was read at *@time, or a negative errno. */
static int dbilcd_frame_start_by_reading(struct dbilcd_flush *flush, const struct dbilcd_clock *old,
					 const struct dbilcd_clock *new, s64 deadline, s64 *time)
{
	int total = dbilcd_timing_total(&old->timing), before = 0, line;
	s64 wait;

	for (;; before = line) {
		line = dbilcd_hw_scan_line(flush->hw);
		*time = ktime_get_ns();
		if (line < before)
			return line;
		if (*time > deadline)
			return -ETIMEDOUT;

		/* No frame must pass unseen, even if the new timing has acted early. */
		wait = dbilcd_clock_lines_ns(old, max(total - line - 1, 0)) >> 1;
		dbilcd_sleep_until(*time + clamp_t(s64, wait, POLL_MIN_NS,
						   min(old->period_ns, new->period_ns) / 4));
	}
}

static bool dbilcd_edge_since(struct dbilcd_scan *scan, s64 since, s64 *time)
{
	struct dbilcd_clock clock;

	dbilcd_scan_copy(scan, &clock);
	*time = clock.time;

	return clock.time > since;
}

static bool dbilcd_wait_edge(struct dbilcd_scan *scan, s64 since, u32 period_ns, s64 *time)
{
	return wait_event_timeout(scan->wait, dbilcd_edge_since(scan, since, time),
				  nsecs_to_jiffies(period_ns + period_ns / 4) + 2);
}

/* Returns 0 with the start of the new frame in *@time, or a negative errno. */
static int dbilcd_frame_start_by_te(struct dbilcd_flush *flush, const struct dbilcd_clock *old,
				    const struct dbilcd_clock *new, s64 *time)
{
	s64 written = ktime_get_ns(), front = dbilcd_front_ns(flush, old);
	bool found;

	dbilcd_scan_get(flush->scan);
	found = dbilcd_wait_edge(flush->scan, written, max(old->period_ns, new->period_ns), time);

	/* So early an edge may end the old frame or the first new one. The next ends a new one. */
	if (found && old->period_ns > 2 * new->period_ns &&
	    *time - written < front + new->period_ns) {
		found = dbilcd_wait_edge(flush->scan, *time, old->period_ns, time);
		front = dbilcd_front_ns(flush, new);
	}
	dbilcd_scan_put(flush->scan);

	if (!found)
		return -ETIMEDOUT;

	*time += front;
	dbilcd_sleep_until(*time);

	return 0;
}

/**
 * dbilcd_frame_start_wait() - wait until what has just been written is in effect
 * @flush: a lit controller, with &dbilcd_flush.io_lock held
 * @timing: the timing that it has from then on, which the scan is told
 */
void dbilcd_frame_start_wait(struct dbilcd_flush *flush, const struct dbilcd_timing *timing)
{
	struct dbilcd_scan *scan = flush->scan;
	struct dbilcd_clock old, new = { };
	int line = -EOPNOTSUPP;
	s64 time, latest;

	dbilcd_scan_copy(scan, &old);
	dbilcd_clock_reset(&new, timing, scan->period_scale_ppm);
	latest = ktime_get_ns() + dbilcd_saving_blind_ns(old.period_ns);

	if (flush->hw->readable && flush->hw->chip->has_scan_line && !flush->scan_lost)
		line = dbilcd_frame_start_by_reading(flush, &old, &new, latest, &time);
	else if (dbilcd_scan_followed(flush))
		line = dbilcd_frame_start_by_te(flush, &old, &new, &time);
	if (line < 0)
		dbilcd_sleep_until(latest);

	if (!memcmp(&old.timing, timing, sizeof(*timing)))
		return;

	/* TE's next edge is the better sighting, if there is the time to wait for it. */
	if (line >= 0 && old.period_ns + 3 * new.period_ns > DBILCD_WAKE_NS)
		dbilcd_clock_observe(&new, time, (line + timing->front + timing->sync) %
						 dbilcd_timing_total(timing));
	dbilcd_scan_set_clock(scan, &new);
}

/**
 * dbilcd_frame_start_approach() - wait until a frame is about to end, if the scan can be followed
 * @flush: a lit controller, with &dbilcd_flush.io_lock held
 * @lead_ns: how long before its last line to return
 */
void dbilcd_frame_start_approach(struct dbilcd_flush *flush, u32 lead_ns)
{
	struct dbilcd_clock clock;

	if (!flush->scan->clock.timing.uneven && dbilcd_scan_locate(flush, &clock))
		dbilcd_sleep_until(dbilcd_clock_blanking(&clock, ktime_get_ns() + lead_ns) +
				   clock.period_ns - lead_ns);
}
