// SPDX-License-Identifier: GPL-2.0
/* Vblank events and their timestamps, and rest when nobody wants them. */
#include <fcntl.h>

#include "ring.h"

#define VBLANKS	40

struct vblank {
	unsigned int sequence;
	long long stamp;
	long long woken;
};

static struct vblank next_event(const struct kms *kms)
{
	struct drm_event_vblank event;

	if (read(kms->fd, &event, sizeof(event)) != sizeof(event))
		die("cannot read an event: %m");
	return (struct vblank){
		.sequence = event.sequence,
		.stamp = event.tv_sec * NSEC_PER_SEC + event.tv_usec * NSEC_PER_USEC,
		.woken = now_ns(),
	};
}

/* Every other event is a page flip's, which must keep the same count and clock. */
static void collect(const struct scene *scene, struct vblank *seen, int count)
{
	for (int i = 0; i < count; i++) {
		drmVBlank next = { .request = { DRM_VBLANK_RELATIVE | DRM_VBLANK_EVENT, 1, 0 } };

		if (i % 2 ? kms_flip(scene->kms, scene->buffer, NULL, 0, ASYNC) :
			    drmWaitVBlank(scene->kms->fd, &next))
			die("cannot ask for an event: %m");
		seen[i] = next_event(scene->kms);
	}
}

/* No kernel is excused a quarter of a scan. */
static bool within(const char *what, int index, long long error, long long limit, long long period)
{
	char *miss = format("%s of vblank %d is %lld ns off", what, index, error);

	if (llabs(error) > period / 4)
		return note("%s", miss);
	return llabs(error) <= limit || too_slow("%s", miss);
}

PANEL_FIXTURE(followed, panel_checks(panel, "followed"))

/* The oscillator is off, so a timer would drift away within a frame or two. */
TEST_F(followed, vblanks_are_the_scans)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);
	long long line = emu_stat(panel, "line_ns"), period = emu_stat(panel, "scan_period_ns");
	long long blank = line * (emu_stat(panel, "front_porch") + emu_stat(panel, "back_porch"));
	/* A line that is read back places the scan less well than an edge. */
	long long limit = panel_fact(panel, "te") ? 100 * NSEC_PER_USEC : 500 * NSEC_PER_USEC;
	struct vblank seen[VBLANKS];
	long long blanking;

	collect(&scene, seen, VBLANKS);
	emu_run(panel, "record start");
	collect(&scene, seen, VBLANKS);
	sleep_ms(50);
	blanking = atoll(emu_run(panel, "record dump"));
	/* An event that came a little early leaves its own scan in the recording. */
	if (seen[0].woken - blanking > period / 2)
		blanking += period;

	for (int i = 0; i < VBLANKS; i++, blanking += period) {
		ASSERT_EQ(seen[0].sequence + i, seen[i].sequence);
		ASSERT_TRUE(within("the event", i, seen[i].woken - blanking, limit, period));
		/* DRM dates a vblank at the end of blanking. */
		ASSERT_TRUE(within("the timestamp", i, seen[i].stamp - blanking - blank, limit,
				   period));
	}
}

TEST_F(followed, vblanks_do_not_jump_after_a_modeset)
{
	struct scene scene = scene_start(self->panel);
	struct kms *kms = scene.kms;
	struct vblank seen[VBLANKS / 2];

	for (int m = 0; m < kms->connector->count_modes; m += 2) {
		long long period;

		kms->mode = &kms->connector->modes[m];
		ASSERT_EQ(0, kms_set_crtc(kms, scene.buffer));
		collect(&scene, seen, ARRAY_SIZE(seen));
		period = emu_stat(self->panel, "scan_period_ns");
		/* The first interval can be the frame in which the chip changes over. */
		for (size_t i = 2; i < ARRAY_SIZE(seen); i++)
			ASSERT_TRUE(is_near("an interval", seen[i].stamp - seen[i - 1].stamp,
					    period, 20));
	}
}

PANEL_FIXTURE(read_back, panel_checks(panel, "followed") && !panel_fact(panel, "te"))

/* Each read of the scan line moves the driver's idea of when the next blanking is due. */
TEST_F(read_back, one_timer_interrupt_a_scan)
{
	struct scene scene = scene_start(self->panel);
	long long period = emu_stat(self->panel, "scan_period_ns"), last = 0;
	struct vblank seen[3 * VBLANKS];
	const char *trace;
	int ticks = 0;

	/* Meanwhile the other panels' timers come to rest. */
	collect(&scene, seen, VBLANKS);
	ASSERT_EQ(0, close(open(TRACING "trace", O_WRONLY | O_TRUNC)));
	ASSERT_EQ(0, file_write(TRACING "events/timer/hrtimer_expire_entry/enable", "1"));
	collect(&scene, seen, ARRAY_SIZE(seen));
	ASSERT_EQ(0, file_write(TRACING "events/timer/hrtimer_expire_entry/enable", "0"));
	trace = file_read(TRACING "trace");
	ASSERT_NE(NULL, trace);

	for (; (trace = strstr(trace, "function=dbilcd_scan_timeout")); ticks++) {
		long long time;

		trace = strstr(trace, "now=");
		time = atoll(trace + strlen("now="));
		if (last)
			ASSERT_TRUE(is_near("an interval", time - last, period, 100));
		last = time;
	}
	EXPECT_EQ((int)ARRAY_SIZE(seen), ticks);
}

/* A rate that is a little off shows as a jump at each read, until the reads have corrected it. */
TEST_F(read_back, vblanks_become_even)
{
	struct scene scene = scene_start(self->panel);
	struct kms *kms = scene.kms;
	struct vblank seen[VBLANKS];

	for (int m = 0; m < kms->connector->count_modes; m += 2) {
		long long period, line;

		kms->mode = &kms->connector->modes[m];
		ASSERT_EQ(0, kms_set_crtc(kms, scene.buffer));
		collect(&scene, seen, VBLANKS);
		collect(&scene, seen, VBLANKS);
		period = emu_stat(self->panel, "scan_period_ns");
		line = emu_stat(self->panel, "line_ns");
		for (int i = 1; i < VBLANKS; i++)
			ASSERT_TRUE(within("the interval", i,
					   seen[i].stamp - seen[i - 1].stamp - period, 2 * line,
					   period));
	}
}

PANEL_FIXTURE(timer, panel_checks(panel, "timer"))

TEST_F(timer, vblanks_keep_the_rate_of_the_mode)
{
	struct scene scene = scene_start(self->panel);
	long long period = NSEC_PER_SEC / scene.kms->mode->vrefresh;
	struct vblank seen[VBLANKS];

	EXPECT_EQ(60, (int)scene.kms->mode->vrefresh);
	collect(&scene, seen, VBLANKS);
	for (int i = 1; i < VBLANKS; i++) {
		ASSERT_EQ(seen[0].sequence + i, seen[i].sequence);
		ASSERT_TRUE(is_near("the period", seen[i].stamp - seen[i - 1].stamp, period, 3));
		ASSERT_TRUE(within("the event", i, seen[i].woken - seen[i].stamp, period, period));
	}
}

PANEL_FIXTURE(idle, panel_checks(panel, "idle"))

TEST_F(idle, has_no_pixels_and_no_interrupts)
{
	const struct panel *panel = self->panel;
	long long interrupts = emu_stat(panel, "te_interrupts"), sent;
	struct ring ring = ring_of_noise(panel);

	ring_show(&ring);
	ring_play(&ring, 3);
	sent = emu_stat(panel, "pixel_bytes");
	sleep_ms(1000 - DRAIN_MS);
	ASSERT_LT(interrupts, emu_stat(panel, "te_interrupts"));

	interrupts = emu_stat(panel, "te_interrupts");
	sleep_ms(9000);
	EXPECT_TRUE(emu_stat_is(panel, "te_interrupts", interrupts));
	EXPECT_TRUE(emu_stat_is(panel, "pixel_bytes", sent));
}
