// SPDX-License-Identifier: GPL-2.0
/*
 * What to save: from a picture and a chip's capabilities to the settings that
 * show the same picture with the least work. A control that the user has moved
 * from its default is kept, unless the picture would then change.
 */

#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/time64.h>

#include "chip.h"
#include "modes.h"
#include "saving.h"

/* Shades flicker below 50 Hz. The eight colours saturate the crystal, and are steady at 8 Hz. */
#define STILL_NS		20000000U
#define IDLE_NS			125000000U
/* A bus may be too slow for DBILCD_WAKE_NS at any rate. */
#define IDLE_MIN_NS		50000000U
/* A dark line waits at most so many frames of 60 Hz, even on a chip that allows more. */
#define LONGEST_INTERVAL	31U
/* A background that is not black shows its leakage sooner. */
#define COLOR_WAIT_NS		200000000U
/* Intervals are odd, and at 8 Hz only 3 fits. A little faster, 5 does, which drives fewer lines. */
#define IDLE_INTERVAL		5
/* A band is not moved to gain so few lines, as digits differ a little in height. */
#define SPARE_LINES		8
#define FIT_TRIES		12

static unsigned int dbilcd_span_lines(struct dbilcd_span span)
{
	return span.end - span.start;
}

/**
 * dbilcd_usage_merge() - what either of two pictures needs
 * @a: one
 * @b: the other
 *
 * Return: the usage.
 */
struct dbilcd_usage dbilcd_usage_merge(struct dbilcd_usage a, struct dbilcd_usage b)
{
	a.shades |= b.shades;
	if (!dbilcd_span_lines(a.lit))
		a.lit = b.lit;
	else if (dbilcd_span_lines(b.lit))
		a.lit = (struct dbilcd_span){ min(a.lit.start, b.lit.start),
					      max(a.lit.end, b.lit.end) };

	return a;
}

/**
 * dbilcd_usage_covers() - do the settings for one picture show another as it is?
 * @usage: the first picture
 * @other: the second
 *
 * Return: true if so.
 */
bool dbilcd_usage_covers(const struct dbilcd_usage *usage, const struct dbilcd_usage *other)
{
	struct dbilcd_usage both = dbilcd_usage_merge(*usage, *other);

	return both.shades == usage->shades &&
	       dbilcd_span_lines(both.lit) == dbilcd_span_lines(usage->lit);
}

/**
 * dbilcd_usage_settle() - keep the lines that were lit before, if they are only a few more
 * @held: what the last saving was planned for
 * @needed: what the picture needs now
 *
 * Return: what to plan for.
 */
struct dbilcd_usage dbilcd_usage_settle(struct dbilcd_usage held, struct dbilcd_usage needed)
{
	struct dbilcd_span both = dbilcd_usage_merge(held, needed).lit;

	if (dbilcd_span_lines(both) <= dbilcd_span_lines(needed.lit) + SPARE_LINES)
		needed.lit = both;

	return needed;
}

static bool dbilcd_has(const struct dbilcd_glass *glass, enum dbilcd_control_id id)
{
	return dbilcd_control_get_caps(glass, id).present;
}

/* Also works out what follows from the settings: voltages, and the timing of fast skip. */
static bool dbilcd_saving_check(const struct dbilcd_saving_panel *panel)
{
	const struct dbilcd_chip *chip = panel->glass->chip;
	struct dbilcd_reason why;

	return !chip->check || !chip->check(panel->glass, &panel->user->settings, panel->cfg, &why);
}

/**
 * dbilcd_saving_wants_band() - would dark lines at the picture's ends save anything, unseen?
 * @glass: the panel
 * @user: its configuration
 *
 * Return: true if so.
 */
bool dbilcd_saving_wants_band(const struct dbilcd_glass *glass, const struct dbilcd_config *user)
{
	const u32 *value = user->settings.value;

	/* The background acts at once on some chips, so it could not be put back unseen. */
	return (dbilcd_has(glass, DBILCD_PARTIAL_INTERVAL) ||
		dbilcd_has(glass, DBILCD_PARTIAL_DUTY)) && !user->partial &&
	       !value[DBILCD_PARTIAL_BACKGROUND] && value[DBILCD_ZOOM] <= 1 &&
	       !value[DBILCD_SCAN_SWAP];
}

static void dbilcd_saving_band(const struct dbilcd_saving_panel *panel)
{
	const struct dbilcd_glass *glass = panel->glass;
	struct dbilcd_span band = panel->usage.lit;
	struct dbilcd_config *cfg = panel->cfg;
	u32 *value = cfg->settings.value;

	if (dbilcd_has(glass, DBILCD_PARTIAL_DUTY))
		value[DBILCD_PARTIAL_DUTY] = DBILCD_DUTY_REDUCED;

	if (!dbilcd_saving_wants_band(glass, panel->user)) {
		if (!cfg->partial || cfg->timing.uneven || !dbilcd_saving_check(panel))
			*cfg = *panel->user;
		return;
	}

	cfg->partial = true;
	value[DBILCD_PARTIAL_ENTRY] = 0;
	value[DBILCD_PARTIAL_FAST_SKIP] = 0;

	/* No band is empty, and passive chips lack the voltages for some duties. */
	while (dbilcd_span_lines(band) < glass->height) {
		cfg->bands[0] = band;
		if (dbilcd_span_lines(band) && dbilcd_saving_check(panel))
			return;

		if (band.end < glass->height)
			band.end++;
		else
			band.start--;
	}

	*cfg = *panel->user;
}

static bool dbilcd_saving_allows_idle(const struct dbilcd_saving_panel *panel)
{
	const u32 *value = panel->user->settings.value;
	u32 background = panel->user->partial ? value[DBILCD_PARTIAL_BACKGROUND] : 0;

	if (value[DBILCD_COLOR_MODE] == DBILCD_COLOR_EIGHT)
		return true;

	return panel->glass->chip->controls[DBILCD_COLOR_MODE].present && !panel->usage.shades &&
	       (background & 0xfcfcfc) == (background >> 7 & 0x010101) * 0xfc;
}

/* With the user's own fast skip, the interval sets the rate, so both are left alone. */
static bool dbilcd_saving_skips_lines(const struct dbilcd_saving_panel *panel)
{
	return panel->cfg->partial && !panel->user->timing.uneven &&
	       dbilcd_has(panel->glass, DBILCD_PARTIAL_INTERVAL);
}

static u32 dbilcd_saving_black_wait_ns(const struct dbilcd_glass *glass)
{
	return min(dbilcd_control_get_caps(glass, DBILCD_PARTIAL_INTERVAL).max, LONGEST_INTERVAL) *
	       ((u32)NSEC_PER_SEC / 60);
}

static u32 dbilcd_real_ns(const struct dbilcd_timing *timing, const struct dbilcd_saving_link *link)
{
	return div_u64((u64)timing->period_ns * (link->period_scale_ppm ?: DBILCD_PPM), DBILCD_PPM);
}

/* An update waits for the slow frame to end, is written, and is then scanned at the full rate. */
static u32 dbilcd_saving_idle_ns(const struct dbilcd_saving_panel *panels, unsigned int count,
				 const struct dbilcd_saving_link *link)
{
	u32 frame = dbilcd_real_ns(&panels->user->timing, link), period;
	bool timed = link->followed && link->write_ns <= 2 * frame;
	u32 update = frame + (timed ? frame : max(frame, link->write_ns));

	period = DBILCD_WAKE_NS - min(update, DBILCD_WAKE_NS - IDLE_MIN_NS);
	if (!link->followed)
		period -= dbilcd_saving_blind_ns(period) - period;

	for (; count; count--, panels++)
		if (dbilcd_saving_skips_lines(panels))
			period = min(period,
				     dbilcd_saving_black_wait_ns(panels->glass) / IDLE_INTERVAL);

	return min(period, IDLE_NS);
}

/* The slowest timing whose period is at most @limit; its period is 0 if there is none. */
static struct dbilcd_timing dbilcd_saving_fit(const struct dbilcd_saving_panel *panel, u32 limit,
					      unsigned int divider)
{
	struct dbilcd_timing was = panel->cfg->timing, best = { };
	struct dbilcd_timing *timing = &panel->cfg->timing;
	u32 aim = limit - limit / 200, request = aim;
	unsigned int tries;

	/* The line clock's steps are coarse, and fast skip changes the period that was fitted. */
	for (tries = 0; tries < FIT_TRIES && best.period_ns < limit - limit / 50; tries++) {
		dbilcd_mode_fit_period(panel->glass, panel->cfg, request >> divider);
		timing->divider = divider;
		timing->period_ns <<= divider;
		if (!dbilcd_saving_check(panel) || timing->period_ns == best.period_ns)
			break;

		if (timing->period_ns <= limit && timing->period_ns > best.period_ns)
			best = *timing;
		request = min_t(u64, div_u64((u64)request * aim, timing->period_ns), NSEC_PER_SEC);
	}
	*timing = was;

	return best;
}

/* The timing for a controller at rest. */
static struct dbilcd_timing dbilcd_saving_rate(const struct dbilcd_saving_panel *panels,
					       unsigned int count, bool idle,
					       const struct dbilcd_saving_link *link)
{
	const struct dbilcd_clocking *clocking = &panels->glass->chip->clocking;
	u32 limit = idle ? dbilcd_saving_idle_ns(panels, count, link) : STILL_NS;
	struct dbilcd_timing usual = panels->user->timing, slow;
	u32 worthwhile = usual.period_ns + usual.period_ns / 32;

	limit = div_u64((u64)limit * DBILCD_PPM, link->period_scale_ppm ?: DBILCD_PPM);
	if (!clocking->codes || usual.uneven || limit < worthwhile)
		return usual;

	slow = dbilcd_saving_fit(panels, limit, idle ? clocking->idle_divider : 0);

	return slow.period_ns < worthwhile ? usual : slow;
}

static void dbilcd_saving_dark(const struct dbilcd_saving_panel *panel, u32 period_ns,
			       const struct dbilcd_saving_link *link)
{
	const struct dbilcd_glass *glass = panel->glass;
	struct dbilcd_control_caps caps = dbilcd_control_get_caps(glass, DBILCD_PARTIAL_INTERVAL);
	struct dbilcd_control_caps drives = dbilcd_control_get_caps(glass, DBILCD_PARTIAL_DRIVE);
	u32 *value = panel->cfg->settings.value, asked = value[DBILCD_PARTIAL_INTERVAL];
	bool black = !value[DBILCD_PARTIAL_BACKGROUND];
	u64 wait = black ? dbilcd_saving_black_wait_ns(glass) : COLOR_WAIT_NS;
	u32 interval;

	/* The user's interval is for the mode's rate, and may have to shrink at a slower one. */
	wait = max(wait, (u64)asked * dbilcd_real_ns(&panel->user->timing, link));
	interval = clamp_t(u32, div_u64(wait, period_ns), 1, asked == caps.def ? caps.max : asked);
	while (!dbilcd_caps_allow(&caps, interval))
		interval--;

	value[DBILCD_PARTIAL_INTERVAL] = interval;
	if (dbilcd_has(glass, DBILCD_PARTIAL_GUARD) && (asked == caps.def || !panel->user->partial))
		value[DBILCD_PARTIAL_GUARD] = 1;
	if (black && value[DBILCD_PARTIAL_DRIVE] == drives.def &&
	    dbilcd_caps_allow(&drives, DBILCD_DRIVE_EQUALIZE))
		value[DBILCD_PARTIAL_DRIVE] = DBILCD_DRIVE_EQUALIZE;
}

/* Slows the clock as far as skipping allows, at the rate that the panel already has. */
static void dbilcd_saving_fast_skip(const struct dbilcd_saving_panel *panel)
{
	struct dbilcd_config *cfg = panel->cfg;
	u32 *skip = &cfg->settings.value[DBILCD_PARTIAL_FAST_SKIP], period = cfg->timing.period_ns;
	struct dbilcd_timing timing;

	*skip = 1;
	timing = dbilcd_saving_fit(panel, period, 0);
	*skip = timing.uneven && timing.period_ns >= period - period / 16;
	if (*skip)
		cfg->timing = timing;
}

/**
 * dbilcd_saving_plan() - the settings that show a controller's pictures with the least work
 * @panels: its lit panels
 * @count: how many; at least 1
 * @level: how much may be saved. The bands and the colour mode are the same at all that save.
 * @link: how quickly it can be updated
 */
void dbilcd_saving_plan(const struct dbilcd_saving_panel *panels, unsigned int count,
			enum dbilcd_saving_level level, const struct dbilcd_saving_link *link)
{
	const struct dbilcd_saving_panel *panel, *end = panels + count;
	struct dbilcd_timing rest;
	bool idle = true, slowed;
	u32 period;

	for (panel = panels; panel < end; panel++)
		*panel->cfg = *panel->user;
	if (level == DBILCD_SAVE_NOTHING)
		return;

	for (panel = panels; panel < end; panel++) {
		dbilcd_saving_band(panel);
		idle &= dbilcd_saving_allows_idle(panel);
	}

	rest = dbilcd_saving_rate(panels, count, idle, link);
	slowed = level == DBILCD_SAVE_ALL || (level == DBILCD_SAVE_RESPONSIVE && !idle);

	for (panel = panels; panel < end; panel++) {
		struct dbilcd_config *cfg = panel->cfg;
		bool rolling = cfg->settings.value[DBILCD_PARTIAL_SCAN] == DBILCD_SCAN_ROLLING;

		if (idle)
			cfg->settings.value[DBILCD_COLOR_MODE] = DBILCD_COLOR_EIGHT;
		if (slowed)
			cfg->timing = rest;
		if (!dbilcd_saving_skips_lines(panel))
			continue;

		/* A new interval restarts a rolling sweep, so ticks could starve its end. */
		period = dbilcd_real_ns(rolling ? &rest : &cfg->timing, link);
		dbilcd_saving_dark(panel, period, link);

		/* Writes cannot be timed against a scan that skips. */
		if (level == DBILCD_SAVE_ALL && rolling &&
		    dbilcd_has(panel->glass, DBILCD_PARTIAL_FAST_SKIP))
			dbilcd_saving_fast_skip(panel);
	}
}
