// SPDX-License-Identifier: GPL-2.0
/*
 * client WORKLOAD FLIPS GLASS ROTATION DRAIN_MS [profile]
 *
 * Runs one workload on whichever driver has spi0.0, and prints what the
 * emulator saw as one line of key=value words. DRAIN_MS is long enough for the
 * frames that a driver has queued to reach the glass. If the driver lacks what
 * the workload needs, the line is "offered=0".
 */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "emu.h"
#include "glass.h"
#include "profile.h"
#include "screen.h"
#include "sleeper.h"
#include "timeline.h"
#include "touch.h"

#define IDLE_MS		10000
#define IDLE_GRACE_MS	1000
#define HOLD_GRACE_MS	2000
#define REPAINT_MS	300
#define SPIDEV		"/dev/spidev0.1"

/* What a run cost, beside what the emulator counts. */
struct costs {
	long long cpu_ns;
	long long wait_ns;
	long long late_te;
	long long end_ns;
	int polls;
};

static const char *const stats[] = {
	"bytes", "pixel_bytes", "windows", "scan_period_ns", "stalls",
};

static long long busy_ns(void)
{
	char *idle = file_read("/sys/class/misc/emu/idle_ns");

	if (!idle)
		die("cannot read the idle time: %m");
	return now_ns() - atoll(idle);
}

/*
 * What @polls cost on a quiet bus. The poller's own CPU clock would not do:
 * it is also charged for kernel work that the poller had to wait for.
 */
static long long polling_ns(int polls)
{
	long long start = busy_ns();
	struct touch touch;

	touch_start(&touch, SPIDEV, true);
	sleep_ms(1000);
	touch_stop(&touch);
	return (busy_ns() - start) * polls / touch.polls;
}

/* Returns whether the driver has the control, and it is on. */
static bool set_tear_sync(const struct panel *panel, bool on)
{
	if (access(sysfs_path(panel, "tear_sync"), F_OK))
		return false;
	if (sysfs_write(panel, "tear_sync", on ? "auto" : "off"))
		die("cannot set tear_sync");
	return on;
}

/* Returns the TE interrupts after the first second. */
static long long stay_idle(const struct panel *panel, int drain_ms)
{
	long long early;

	if (drain_ms < IDLE_GRACE_MS)
		sleep_ms(IDLE_GRACE_MS - drain_ms);
	early = emu_stat(panel, "te_interrupts");
	sleep_ms(IDLE_MS - IDLE_GRACE_MS);
	return emu_stat(panel, "te_interrupts") - early;
}

/* Returns the rate at which the source clock is still held, 2 s after @last_flip_ns. */
static long long late_held_hz(const struct panel *panel, long long last_flip_ns)
{
	if (emu_stat(panel, "held_hz"))
		sleep_until_ns(last_flip_ns + HOLD_GRACE_MS * NSEC_PER_MSEC);
	return emu_stat(panel, "held_hz");
}

/* Goes through the flips of @line, and fills in their times. */
static void measure(const struct panel *panel, const struct workload *workload,
		    struct screen *screen, struct timeline *line, int drain_ms, struct costs *costs)
{
	struct sleeper *sleeper = workload->sleeper ? sleeper_start() : NULL;
	struct touch touch = {};

	emu_run(panel, "clear");
	emu_run(panel, "record start");
	costs->cpu_ns = -busy_ns();
	if (workload->touch)
		touch_start(&touch, SPIDEV, true);
	for (int i = 1; i <= line->flips; i++)
		line->asked_ns[i] = screen_flip(screen, i % line->ring);
	costs->end_ns = now_ns();
	if (workload->idle)
		costs->late_te = stay_idle(panel, drain_ms);
	sleep_ms(drain_ms);
	if (workload->touch) {
		touch_stop(&touch);
		costs->wait_ns = touch.longest_ns;
		costs->polls = touch.polls;
	}
	costs->cpu_ns += busy_ns();
	if (sleeper)
		costs->wait_ns = sleeper_stop(sleeper);
}

/* Returns false if the driver does not offer the workload's route. */
static bool run(const struct panel *panel, const struct workload *workload, int flips,
		int drain_ms, bool profiled)
{
	bool synchronised = set_tear_sync(panel, !workload->unsynchronised) &&
			    workload->route != ROUTE_ASYNC;
	struct picture *frames[MAX_RING];
	struct screen *screen = screen_open(panel, workload, frames, drain_ms);
	struct profile *profile = NULL;
	const struct tally *counted;
	struct costs costs = {};
	struct verdict verdict;
	struct timeline line;

	if (!screen)
		return false;
	line = timeline_new(panel, workload, frames, flips);

	/* Once round the ring, so that no first use of a buffer is measured. */
	for (int i = 1; workload->route != ROUTE_CONSOLE && i <= line.ring; i++)
		screen_flip(screen, i % line.ring);
	sleep_ms(drain_ms);

	if (profiled)
		profile = profile_start();
	measure(panel, workload, screen, &line, drain_ms, &costs);
	if (profile)
		profile_stop(profile);
	costs.cpu_ns -= screen_drawing_ns(screen, flips);

	verdict = timeline_judge(&line, panel);
	counted = synchronised ? &verdict.scans : &verdict.updates;
	/* A picture that stays coarse is a missed target. */
	if (!(workload->auto_wire && verdict.rest_ns < 0) &&
	    !glass_shows(panel, frames[flips % line.ring]))
		die("the glass does not show the last frame");
	if (workload->touch)
		costs.cpu_ns -= polling_ns(costs.polls);

	printf("flips=%d frames=%d span_ns=%lld frames_scanned=%d scans=%d torn_scans=%d ",
	       flips, counted->frames, counted->last_ns - counted->first_ns,
	       verdict.scans.frames, verdict.scans.entries, verdict.scans.strays);
	printf("cpu_ns=%lld wait_ns=%lld late_te=%lld detected_tears=%lld",
	       costs.cpu_ns, costs.wait_ns, costs.late_te, emu_stat(panel, "torn_scans"));
	for (size_t i = 0; i < ARRAY_SIZE(stats); i++)
		printf(" %s=%lld", stats[i], emu_stat(panel, stats[i]));
	printf(" ram_frames=%d ram_span_ns=%lld late_held_hz=%lld latency_ns=%lld rest_ns=%lld\n",
	       verdict.updates.frames, verdict.updates.last_ns - verdict.updates.first_ns,
	       late_held_hz(panel, costs.end_ns), verdict.latency_ns, verdict.rest_ns);
	if (profile)
		profile_print(profile);
	return true;
}

/* The same with wire_format=auto, and time for the exact picture to follow. */
static bool run_auto(const struct panel *panel, const struct workload *workload, int flips,
		     int drain_ms, bool profiled)
{
	char *before = file_read(sysfs_path(panel, "wire_format"));
	bool offered;

	if (!before || sysfs_write(panel, "wire_format", "auto"))
		return false;
	offered = run(panel, workload, flips, drain_ms + REPAINT_MS, profiled);
	if (sysfs_write(panel, "wire_format", before))
		die("cannot put wire_format back");
	return offered;
}

int main(int argc, char **argv)
{
	const struct workload *workload;
	struct panel *panel;
	int flips, drain_ms;

	if (argc != 6 && argc != 7)
		die("usage: client WORKLOAD FLIPS GLASS ROTATION DRAIN_MS [profile]");
	workload = workload_find(argv[1]);
	flips = workload->idle ? 0 : atoi(argv[2]);
	drain_ms = atoi(argv[5]);
	panel = panel_new(format("name=%s\nglass=%s\nrotation=%s\n", argv[1], argv[3], argv[4]));
	if (!(workload->auto_wire ? run_auto : run)(panel, workload, flips, drain_ms, argc > 6))
		puts("offered=0");
	return 0;
}
