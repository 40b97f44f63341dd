// SPDX-License-Identifier: GPL-2.0
/* When flips complete: little lag, a full wire, honest events; and asynchronous flips. */
#include "ring.h"

#ifndef DRM_CAP_ATOMIC_ASYNC_PAGE_FLIP
#define DRM_CAP_ATOMIC_ASYNC_PAGE_FLIP	0x15
#endif

/* The first flips find the bus idle, and show the driver how quick the client is. */
#define WARM_UP	3
#define FLIPS	(WARM_UP + 6)

enum flip_kind { SYNCHRONOUS, ASYNC_LEGACY, ASYNC_ATOMIC };

/* For each flip: its ioctl, its event, and when the chip's RAM had all of its frame. */
struct run {
	long long asked[FLIPS];
	long long woken[FLIPS];
	struct drm_event_vblank events[FLIPS];
	long long written[FLIPS];
};

static struct drm_event_vblank flip_to_next(struct ring *ring, enum flip_kind kind)
{
	const struct kms *kms = ring->kms;
	struct drm_event_vblank event;
	const struct buffer *buffer;
	int ret;

	ring->shown = (ring->shown + 1) % ring->count;
	buffer = ring->buffers[ring->shown];
	if (kind == ASYNC_ATOMIC)
		ret = kms_flip(kms, buffer, NULL, 0, ASYNC | DRM_MODE_PAGE_FLIP_ASYNC);
	else
		ret = drmModePageFlip(kms->fd, kms->crtc, buffer->fb, DRM_MODE_PAGE_FLIP_EVENT |
				      (kind == ASYNC_LEGACY ? DRM_MODE_PAGE_FLIP_ASYNC : 0), NULL);
	if (ret || read(kms->fd, &event, sizeof(event)) != sizeof(event))
		die("a page flip failed: %m");
	return event;
}

/* The client takes @draw_ms over every @nth frame, from the second on, and no time otherwise. */
static struct run play(struct ring *ring, enum flip_kind kind, int draw_ms, int nth)
{
	const struct panel *panel = ring->kms->panel;
	int first = ring->shown + 1, seen = 0;
	struct run run;
	char *at;

	emu_run(panel, "record start");
	for (int i = 0; i < FLIPS; i++) {
		if (draw_ms && i && !((i - 1) % nth))
			sleep_ms(draw_ms);
		run.asked[i] = now_ns();
		run.events[i] = flip_to_next(ring, kind);
		run.woken[i] = now_ns();
	}
	sleep_ms(DRAIN_MS);

	for (at = emu_run(panel, "record updates"); *at && seen < FLIPS; at++) {
		run.written[seen] = strtoll(at, &at, 10);
		seen += strtoul(at, &at, 16) == ring->crcs[(first + seen) % ring->count];
	}
	if (seen != FLIPS)
		die("%d of %d frames arrived whole", seen, FLIPS);
	return run;
}

/* Whether each frame is in the chip within @limit_ms, beyond the time that its bits take. */
static bool lags_at_most(const struct panel *panel, const struct run *run, int limit_ms)
{
	int bits = panel_number(panel, "wire_bits") == 18 ? 24 : 16;
	long long wire_ns = NSEC_PER_SEC * bits * panel->width * panel->height /
			    panel_number(panel, "bus_hz");

	for (int i = WARM_UP; i < FLIPS; i++) {
		long long lag = run->written[i] - run->asked[i] - wire_ns;

		if (lag > limit_ms * NSEC_PER_MSEC)
			return too_slow("frame %d waited for %lld ns", i, lag);
	}
	return true;
}

static bool keeps_up(const struct run *run, const struct run *quick)
{
	long long took = run->written[FLIPS - 1] - run->written[WARM_UP];
	long long best = quick->written[FLIPS - 1] - quick->written[WARM_UP];

	return took * 97 <= best * 100 || too_slow("it took %lld ns, not %lld", took, best);
}

/* Whether each event has the count and the time of the last vblank before it. */
static bool events_are_honest(const struct panel *panel, const struct run *run)
{
	long long period = emu_stat(panel, "scan_period_ns"), slack = period / 10;
	long long blank = emu_stat(panel, "line_ns") *
			  (emu_stat(panel, "front_porch") + emu_stat(panel, "back_porch"));
	long long origin = atoll(emu_run(panel, "record dump")) + blank - period, first = 0;

	for (int i = 0; i < FLIPS; i++) {
		const struct drm_event_vblank *event = &run->events[i];
		long long stamp = event->tv_sec * NSEC_PER_SEC + event->tv_usec * NSEC_PER_USEC;
		long long scan = (stamp - origin + period / 2) / period;

		first = i ? first : scan;
		if (llabs(stamp - origin - scan * period) > slack ||
		    event->sequence - run->events[0].sequence != scan - first)
			return note("event %d names vblank %u at %lld", i, event->sequence, stamp);
		if (llabs(run->woken[i] - stamp) > period + slack)
			return too_slow("event %d is %lld ns old", i, run->woken[i] - stamp);
	}
	return true;
}

PANEL_FIXTURE(latency, panel_checks(panel, "latency"))

TEST_F(latency, flips_complete_just_in_time)
{
	const struct panel *panel = self->panel;
	struct ring ring = ring_of_noise(panel);
	struct run quick, run;

	ring_show(&ring);
	quick = play(&ring, SYNCHRONOUS, 0, 0);
	EXPECT_TRUE(lags_at_most(panel, &quick, 12));
	EXPECT_TRUE(events_are_honest(panel, &quick));
	for (int i = 1; i < FLIPS; i++)
		EXPECT_LT(quick.events[i - 1].sequence, quick.events[i].sequence);

	run = play(&ring, SYNCHRONOUS, 15, 1);
	EXPECT_TRUE(keeps_up(&run, &quick));
	EXPECT_TRUE(lags_at_most(panel, &run, 15));

	run = play(&ring, SYNCHRONOUS, 15, 3);
	EXPECT_TRUE(keeps_up(&run, &quick));
	EXPECT_TRUE(glass_shows(panel, ring.pictures[ring.shown]));
}

PANEL_FIXTURE(async, panel_checks(panel, "async"))

static bool frames_do_not_wait(const struct panel *panel, enum flip_kind kind, u64 capability)
{
	struct ring ring = ring_of_noise(panel);
	struct run quick, run;
	u64 offered = 0;

	drmGetCap(ring.kms->fd, capability, &offered);
	if (!offered)
		return note("such flips are not offered");

	ring_show(&ring);
	quick = play(&ring, kind, 0, 0);
	if (!lags_at_most(panel, &quick, 4) || !events_are_honest(panel, &quick))
		return false;

	run = play(&ring, kind, 15, 1);
	return lags_at_most(panel, &run, 4) && keeps_up(&run, &quick) &&
	       glass_shows(panel, ring.pictures[ring.shown]) &&
	       (panel_fact(panel, "untimed") || ring_plays_untorn(&ring, 3));
}

TEST_F(async, legacy_frames_do_not_wait)
{
	EXPECT_TRUE(frames_do_not_wait(self->panel, ASYNC_LEGACY, DRM_CAP_ASYNC_PAGE_FLIP));
}

TEST_F(async, atomic_frames_do_not_wait)
{
	EXPECT_TRUE(frames_do_not_wait(self->panel, ASYNC_ATOMIC, DRM_CAP_ATOMIC_ASYNC_PAGE_FLIP));
}

TEST_F(async, atomic_small_changes_outrun_the_scan)
{
	const struct panel *panel = self->panel;
	struct ring ring = { .kms = kms_open(panel) };
	long long took;
	struct run run;

	while (ring.count < 4) {
		struct picture *picture = picture_plain(panel, BLACK);

		picture_fill(picture, RECT(ring.count, 0, 1, 1), WHITE);
		ring_add(&ring, picture);
	}
	ring_show(&ring);
	run = play(&ring, ASYNC_ATOMIC, 0, 0);
	took = run.written[FLIPS - 1] - run.asked[0];
	EXPECT_TRUE(took < 2 * emu_stat(panel, "scan_period_ns") ||
		    too_slow("%d flips took %lld ns", FLIPS, took));
	EXPECT_TRUE(glass_shows(panel, ring.pictures[ring.shown]));
}
