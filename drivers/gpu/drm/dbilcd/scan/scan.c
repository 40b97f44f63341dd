// SPDX-License-Identifier: GPL-2.0
/* A tick for each frame: from the TE pin, or from a timer that stands in for it. */

#include <linux/cleanup.h>
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>
#include <linux/irq.h>

#include "compat/compat.h"
#include "core/modes.h"
#include "scan.h"

/* Ticks go on for this many frames after the last user, who usually comes back. */
#define LINGER_TICKS		8
#define TE_DEAD_NS		(200 * NSEC_PER_MSEC)
/* An edge this soon after enabling the interrupt was latched while it was off. */
#define TE_LATCHED_NS		(100 * NSEC_PER_USEC)

static bool dbilcd_scan_expects_te(const struct dbilcd_scan *scan)
{
	return scan->irq && scan->scanning && !scan->te_dead;
}

static void dbilcd_scan_arm(struct dbilcd_scan *scan, s64 now)
{
	u32 period = scan->clock.period_ns;
	s64 next = dbilcd_clock_blanking(&scan->clock, now) + period;

	if (dbilcd_scan_expects_te(scan))
		next = now + period + period / 4;

	hrtimer_start(&scan->timer, ns_to_ktime(next), HRTIMER_MODE_ABS);
}

/* To the nearest blanking, not the next, so that no tick is lost or doubled. */
static void dbilcd_scan_move_timer(struct dbilcd_scan *scan)
{
	s64 due = ktime_to_ns(hrtimer_get_expires(&scan->timer));

	due = dbilcd_clock_blanking(&scan->clock, due + scan->clock.period_ns / 2);
	hrtimer_start(&scan->timer, ns_to_ktime(due), HRTIMER_MODE_ABS);
}

static void dbilcd_scan_observe(struct dbilcd_scan *scan, s64 time, unsigned int line)
{
	dbilcd_clock_observe(&scan->clock, time, line);
	if (time < scan->settled)
		scan->clock.seen = false;
}

static void dbilcd_scan_start(struct dbilcd_scan *scan)
{
	scan->ticking = true;
	scan->armed = ktime_get_ns();
	scan->heard = scan->armed;
	if (scan->irq)
		enable_irq(scan->irq);
	dbilcd_scan_arm(scan, scan->armed);
}

static void dbilcd_scan_halt(struct dbilcd_scan *scan)
{
	if (scan->ticking && scan->irq)
		disable_irq_nosync(scan->irq);
	scan->ticking = false;
}

/* Called with the lock held; dbilcd_scan_announce() follows without it. */
static void dbilcd_scan_tick(struct dbilcd_scan *scan, s64 now)
{
	scan->stamp = max(scan->stamp, dbilcd_clock_blanking(&scan->clock, now));

	if (!scan->users && ++scan->idle_ticks > LINGER_TICKS) {
		dbilcd_scan_halt(scan);
		return;
	}

	if (!scan->irq && scan->scanning && ++scan->ticks >= dbilcd_clock_reach(&scan->clock)) {
		scan->ticks = 0;
		scan->listener(scan->listener_data, DBILCD_SCAN_DRIFTING);
	}

	dbilcd_scan_arm(scan, now);
}

static void dbilcd_scan_announce(struct dbilcd_scan *scan)
{
	wake_up(&scan->wait);
	if (scan->vblank)
		scan->vblank(scan->vblank_data);
}

static irqreturn_t dbilcd_scan_te(int irq, void *data)
{
	struct dbilcd_scan *scan = data;
	s64 now = ktime_get_ns();

	scoped_guard(spinlock_irqsave, &scan->lock) {
		if (!scan->ticking || !scan->scanning || now - scan->armed < TE_LATCHED_NS)
			return IRQ_HANDLED;
		/* Edges under half the shortest frame apart are ringing on the wire. */
		if (now - scan->clock.time < NSEC_PER_SEC / DBILCD_MAX_HZ / 2)
			return IRQ_HANDLED;

		scan->heard = now;
		scan->te_dead = false;
		dbilcd_scan_observe(scan, dbilcd_clock_filter_edge(&scan->clock, now), 0);
		dbilcd_scan_tick(scan, now);
	}

	dbilcd_scan_announce(scan);

	return IRQ_HANDLED;
}

static enum hrtimer_restart dbilcd_scan_timeout(struct hrtimer *timer)
{
	struct dbilcd_scan *scan = container_of(timer, struct dbilcd_scan, timer);
	s64 now = ktime_get_ns();

	scoped_guard(spinlock_irqsave, &scan->lock) {
		if (!scan->ticking)
			return HRTIMER_NORESTART;

		if (dbilcd_scan_expects_te(scan) && now - scan->heard > TE_DEAD_NS) {
			scan->te_dead = true;
			scan->listener(scan->listener_data, DBILCD_SCAN_TE_STOPPED);
		}

		dbilcd_scan_tick(scan, now);
	}

	dbilcd_scan_announce(scan);

	return HRTIMER_NORESTART;
}

/**
 * dbilcd_scan_get() - ask for ticks; does not sleep
 * @scan: the scan
 */
void dbilcd_scan_get(struct dbilcd_scan *scan)
{
	scoped_guard(spinlock_irqsave, &scan->lock) {
		scan->users++;
		scan->idle_ticks = 0;
		if (!scan->ticking)
			dbilcd_scan_start(scan);
	}
}

/**
 * dbilcd_scan_put() - undo dbilcd_scan_get(); does not sleep
 * @scan: the scan
 */
void dbilcd_scan_put(struct dbilcd_scan *scan)
{
	scoped_guard(spinlock_irqsave, &scan->lock)
		scan->users--;
}

/**
 * dbilcd_scan_set_timing() - the chip has been given a new timing
 * @scan: the scan
 * @timing: the timing
 */
void dbilcd_scan_set_timing(struct dbilcd_scan *scan, const struct dbilcd_timing *timing)
{
	scoped_guard(spinlock_irqsave, &scan->lock) {
		scan->settled = ktime_get_ns() + scan->clock.period_ns + timing->period_ns / 4;
		dbilcd_clock_reset(&scan->clock, timing, scan->period_scale_ppm);
		scan->mode_blank_ns = dbilcd_clock_blank_ns(&scan->clock);
	}
}

/**
 * dbilcd_scan_set_clock() - the chip is known to be running to a new timing already
 * @scan: the scan
 * @clock: has that timing, and perhaps a sighting
 *
 * This is for a rate that is no mode's, and for the way back. Timestamps keep
 * the mode's blanking: a slow frame's could put one after the next.
 */
void dbilcd_scan_set_clock(struct dbilcd_scan *scan, const struct dbilcd_clock *clock)
{
	scoped_guard(spinlock_irqsave, &scan->lock) {
		scan->settled = 0;
		scan->clock = *clock;
		if (scan->ticking)
			dbilcd_scan_arm(scan, ktime_get_ns());
	}
}

/**
 * dbilcd_scan_set_scanning() - the chip's display has come on, or is going off
 * @scan: the scan
 * @scanning: whether it is on
 */
void dbilcd_scan_set_scanning(struct dbilcd_scan *scan, bool scanning)
{
	scoped_guard(spinlock_irqsave, &scan->lock) {
		scan->scanning = scanning;
		scan->te_dead = false;
		scan->heard = ktime_get_ns();
	}
}

/**
 * dbilcd_scan_timestamp() - the vblank timestamp
 * @scan: the scan
 *
 * Return: the end of the latest blanking, which is how DRM dates a vblank.
 */
ktime_t dbilcd_scan_timestamp(struct dbilcd_scan *scan)
{
	s64 now = ktime_get_ns(), end;

	scoped_guard(spinlock_irqsave, &scan->lock) {
		/* There were no ticks for a while. */
		if (now - scan->stamp > scan->clock.period_ns + scan->clock.period_ns / 4)
			scan->stamp = dbilcd_clock_blanking(&scan->clock, now);
		end = scan->stamp + scan->mode_blank_ns;
	}

	return ns_to_ktime(end);
}

/**
 * dbilcd_scan_sighted() - take in a scan line that has been read back
 * @scan: the scan, which has no TE pin
 * @time: when, in ns
 * @line: see &dbilcd_clock.line
 */
void dbilcd_scan_sighted(struct dbilcd_scan *scan, s64 time, unsigned int line)
{
	scoped_guard(spinlock_irqsave, &scan->lock) {
		dbilcd_scan_observe(scan, time, line);
		scan->ticks = 0;
		if (scan->ticking)
			dbilcd_scan_move_timer(scan);
	}
}

/**
 * dbilcd_scan_copy() - what is known of the scan's position
 * @scan: the scan
 * @clock: the result
 *
 * Return: true if that is good enough to time a write by.
 */
bool dbilcd_scan_copy(struct dbilcd_scan *scan, struct dbilcd_clock *clock)
{
	unsigned long flags;

	spin_lock_irqsave(&scan->lock, flags);
	*clock = scan->clock;
	spin_unlock_irqrestore(&scan->lock, flags);

	return clock->seen && dbilcd_clock_measured(clock) &&
	       ktime_get_ns() - clock->time < 3 * clock->period_ns;
}

/**
 * dbilcd_scan_stop() - end the ticks that linger after the last user
 * @scan: the scan, which has no user
 */
void dbilcd_scan_stop(struct dbilcd_scan *scan)
{
	scoped_guard(spinlock_irqsave, &scan->lock)
		dbilcd_scan_halt(scan);

	if (scan->irq)
		synchronize_irq(scan->irq);
	hrtimer_cancel(&scan->timer);
}

/**
 * dbilcd_scan_set_period_scale() - the chip's oscillator has been measured
 * @scan: the scan
 * @ppm: see dbilcd_clock_period_scale(); counts from the next dbilcd_scan_set_timing() on
 */
void dbilcd_scan_set_period_scale(struct dbilcd_scan *scan, u32 ppm)
{
	scan->period_scale_ppm = ppm;
}

/**
 * dbilcd_scan_set_listener() - say who sees to events; needed before the first tick
 * @scan: the scan
 * @listener: see &dbilcd_scan.listener
 * @data: passed to it
 */
void dbilcd_scan_set_listener(struct dbilcd_scan *scan,
			      void (*listener)(void *data, enum dbilcd_scan_event event),
			      void *data)
{
	scan->listener_data = data;
	scan->listener = listener;
}

/**
 * dbilcd_scan_set_vblank() - say who is told of ticks
 * @scan: the scan, which is not ticking
 * @vblank: see &dbilcd_scan.vblank
 * @data: passed to it
 */
void dbilcd_scan_set_vblank(struct dbilcd_scan *scan, void (*vblank)(void *data), void *data)
{
	scan->vblank_data = data;
	scan->vblank = vblank;
}

/**
 * dbilcd_scan_init() - claim the TE pin, if there is one
 * @scan: the scan; dbilcd_scan_set_timing() must follow
 * @dev: the SPI device
 *
 * Return: 0 or a negative errno, logged.
 */
int dbilcd_scan_init(struct dbilcd_scan *scan, struct device *dev)
{
	struct gpio_desc *te;
	unsigned long flags;
	int irq, ret;

	spin_lock_init(&scan->lock);
	init_waitqueue_head(&scan->wait);
	hrtimer_setup(&scan->timer, dbilcd_scan_timeout, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);

	te = devm_gpiod_get_optional(dev, "te", GPIOD_IN);
	if (IS_ERR(te))
		return dev_err_probe(dev, PTR_ERR(te), "te-gpios: cannot get the pin\n");
	if (!te)
		return 0;

	if (gpiod_cansleep(te)) {
		dev_warn(dev, "te-gpios: ignored, a pin behind a slow bus cannot time the scan\n");
		return 0;
	}

	irq = gpiod_to_irq(te);
	if (irq < 0)
		return dev_err_probe(dev, irq, "te-gpios: the pin has no interrupt\n");

	/* A lazy disable would replay an old edge as a new one. */
	irq_set_status_flags(irq, IRQ_DISABLE_UNLAZY);
	flags = gpiod_is_active_low(te) ? IRQF_TRIGGER_FALLING : IRQF_TRIGGER_RISING;
	ret = devm_request_irq(dev, irq, dbilcd_scan_te, flags | IRQF_NO_AUTOEN, dev_name(dev),
			       scan);
	if (ret)
		return dev_err_probe(dev, ret, "te-gpios: cannot get the interrupt\n");

	scan->irq = irq;

	return 0;
}
