// SPDX-License-Identifier: GPL-2.0
/*
 * client WORKLOAD FLIPS ROTATION DRAIN_MS
 *
 * Runs one workload on whichever driver has spi0.0, and prints what the
 * emulator saw as one line of key=value words. DRAIN_MS is long enough for the
 * frames that a driver has queued to reach the glass.
 */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "emu.h"
#include "glass.h"
#include "record.h"
#include "screen.h"
#include "sleeper.h"
#include "touch.h"

#define IDLE_MS		10000
#define IDLE_GRACE_MS	1000
#define HOLD_GRACE_MS	2000
#define SPIDEV		"/dev/spidev0.1"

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

static void draw_ring(const struct panel *panel, const struct workload *workload,
		      struct picture **frames, u32 *crcs)
{
	for (int i = 0; i < workload->ring; i++) {
		frames[i] = workload->draw(panel, i);
		crcs[i] = record_crc(panel, frames[i]);
		for (int j = 0; j < i; j++)
			if (crcs[j] == crcs[i])
				die("frames %d and %d cannot be told apart", j, i);
	}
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

int main(int argc, char **argv)
{
	const struct workload *workload;
	struct picture *frames[MAX_RING];
	long long cpu_ns, last_flip_ns, wait_ns = 0, late_te = 0;
	struct tally scans, updates, *counted;
	struct sleeper *sleeper = NULL;
	struct touch touch = {};
	struct screen *screen;
	struct panel *panel;
	u32 crcs[MAX_RING];
	bool synchronised;
	int flips, ring, drain_ms;

	if (argc != 5)
		die("usage: client WORKLOAD FLIPS ROTATION DRAIN_MS");
	workload = workload_find(argv[1]);
	flips = workload->idle ? 0 : atoi(argv[2]);
	drain_ms = atoi(argv[4]);
	ring = workload->ring;
	panel = panel_new(format("name=%s\nglass=240x320\nrotation=%s\n", argv[1], argv[3]));

	draw_ring(panel, workload, frames, crcs);
	synchronised = set_tear_sync(panel, !workload->unsynchronised);
	screen = screen_open(panel, workload, frames);

	/* Once round the ring, so that no first use of a buffer is measured. */
	for (int i = 1; i <= ring; i++)
		screen_flip(screen, i % ring);
	sleep_ms(drain_ms);
	if (workload->sleeper)
		sleeper = sleeper_start();

	emu_run(panel, "clear");
	emu_run(panel, "record start");
	cpu_ns = -busy_ns();
	if (workload->touch)
		touch_start(&touch, SPIDEV, true);
	for (int i = 1; i <= flips; i++)
		screen_flip(screen, i % ring);
	last_flip_ns = now_ns();
	if (workload->idle)
		late_te = stay_idle(panel, drain_ms);
	sleep_ms(drain_ms);
	if (workload->touch) {
		touch_stop(&touch);
		wait_ns = touch.longest_ns;
	}
	cpu_ns += busy_ns();
	if (sleeper)
		wait_ns = sleeper_stop(sleeper);
	cpu_ns -= screen_drawing_ns(screen, flips);

	scans = record_tally(panel, RECORD_SCANS, crcs, ring, 0);
	updates = record_tally(panel, RECORD_UPDATES, crcs, ring, 0);
	counted = synchronised ? &scans : &updates;
	if (!glass_shows(panel, frames[flips % ring]))
		die("the glass does not show the last frame");
	if (workload->touch)
		cpu_ns -= polling_ns(touch.polls);

	printf("workload=%s flips=%d frames=%d span_ns=%lld frames_scanned=%d scans=%d ",
	       workload->name, flips, counted->frames, counted->last_ns - counted->first_ns,
	       scans.frames, scans.entries);
	printf("torn_scans=%d cpu_ns=%lld wait_ns=%lld late_te=%lld detected_tears=%lld",
	       scans.strays, cpu_ns, wait_ns, late_te, emu_stat(panel, "torn_scans"));
	for (size_t i = 0; i < ARRAY_SIZE(stats); i++)
		printf(" %s=%lld", stats[i], emu_stat(panel, stats[i]));
	printf(" ram_frames=%d ram_span_ns=%lld late_held_hz=%lld\n", updates.frames,
	       updates.last_ns - updates.first_ns, late_held_hz(panel, last_flip_ns));
	return 0;
}
