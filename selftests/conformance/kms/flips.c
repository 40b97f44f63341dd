// SPDX-License-Identifier: GPL-2.0
/* Page flips and the vblank counter, also across everything that interrupts them. */
#include <time.h>

#include "rules.h"

#define FRAMES	20

struct vblank {
	u64 count;
	u64 ns;
};

static int query(const struct kms *kms, struct vblank *vblank)
{
	return drmCrtcGetSequence(kms->fd, kms->crtc, &vblank->count, &vblank->ns);
}

static int wait_vblank(const struct kms *kms, u32 type, u32 frames)
{
	drmVBlank request = { .request = { DRM_VBLANK_RELATIVE | type, frames, 0 } };

	return drmWaitVBlank(kms->fd, &request) ? -errno : 0;
}

static bool has_vblank(const struct kms *kms)
{
	return wait_vblank(kms, 0, 0) != -EOPNOTSUPP;
}

static long long frame_ns(const drmModeModeInfo *mode)
{
	return NSEC_PER_MSEC * mode->htotal * mode->vtotal / mode->clock;
}

static long long stamp_ns(const struct drm_event_vblank *event)
{
	return event->tv_sec * NSEC_PER_SEC + event->tv_usec * NSEC_PER_USEC;
}

static void ignore(int signal)
{
}

PANEL_FIXTURE(flip, true)

TEST_F(flip, each_sends_one_event)
{
	struct scene scenes[2] = { scene_start(self->panel) };
	struct drm_event_vblank event;
	const struct kms *kms = scenes[0].kms;

	scenes[1] = next_scene(scenes);
	for (int i = 1; i <= 5; i++) {
		ASSERT_EQ(0, page_flip(&scenes[i % 2]));
		ASSERT_TRUE(next_event(kms, &event));
		EXPECT_EQ((u32)DRM_EVENT_FLIP_COMPLETE, event.base.type);
		EXPECT_EQ(kms->crtc, event.crtc_id);
	}
	EXPECT_FALSE(is_readable(kms->fd, 200));
	EXPECT_TRUE(glass_shows(self->panel, scenes[1].picture));
}

TEST_F(flip, a_second_is_busy)
{
	struct scene scene = scene_start(self->panel), next = next_scene(&scene);

	ASSERT_EQ(0, page_flip(&next));
	EXPECT_EQ(-EBUSY, page_flip(&scene));
	ASSERT_TRUE(kms_wait_flip(scene.kms));
	EXPECT_TRUE(glass_shows_soon(self->panel, next.picture));
}

TEST_F(flip, completes_before_blanking_and_modesets)
{
	struct scene scene = scene_start(self->panel), next = next_scene(&scene);
	const struct kms *kms = scene.kms;

	ASSERT_EQ(0, page_flip(&next));
	ASSERT_EQ(0, kms_set_dpms(kms, false));
	ASSERT_TRUE(is_readable(kms->fd, 0) && kms_wait_flip(kms));
	EXPECT_EQ(-EINVAL, page_flip(&scene));
	ASSERT_EQ(0, kms_set_dpms(kms, true));
	EXPECT_TRUE(glass_shows_soon(self->panel, next.picture));

	ASSERT_EQ(0, page_flip(&scene));
	ASSERT_EQ(0, kms_set_crtc(kms, NULL));
	ASSERT_TRUE(is_readable(kms->fd, 0) && kms_wait_flip(kms));
	EXPECT_TRUE(is_dark(self->panel));
}

TEST_F(flip, survives_its_buffer_and_its_master)
{
	struct scene scene = scene_start(self->panel), next = next_scene(&scene);

	ASSERT_EQ(0, page_flip(&next));
	ASSERT_EQ(0, drmModeRmFB(scene.kms->fd, next.buffer->fb));
	ASSERT_TRUE(kms_wait_flip(scene.kms));

	ASSERT_EQ(0, kms_set_crtc(scene.kms, scene.buffer));
	ASSERT_EQ(0, page_flip(&scene));
	/* The mappings keep the file open, and with it the mastership. */
	ASSERT_EQ(0, drmDropMaster(scene.kms->fd));
	scene = scene_show(kms_open(self->panel), next.picture);
	EXPECT_TRUE(glass_shows_soon(self->panel, next.picture));
}

TEST_F(flip, survives_signals)
{
	struct itimerspec often = { { 0, 2 * NSEC_PER_MSEC }, { 0, 1 } };
	struct sigevent how = { .sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGUSR1 };
	struct scene scene = scene_start(self->panel), next = next_scene(&scene);
	timer_t timer;

	sigaction(SIGUSR1, &(struct sigaction){ .sa_handler = ignore }, NULL);
	ASSERT_EQ(0, timer_create(CLOCK_MONOTONIC, &how, &timer));
	ASSERT_EQ(0, timer_settime(timer, 0, &often, NULL));
	for (int i = 0; i < 2; i++) {
		ASSERT_EQ(0, kms_flip(scene.kms, scene.buffer, NULL, 0, DRM_MODE_ATOMIC_NONBLOCK));
		ASSERT_EQ(0, kms_set_dpms(scene.kms, false));
		ASSERT_EQ(0, kms_commit(scene.kms, next.buffer, 0));
	}
	timer_delete(timer);
	EXPECT_TRUE(glass_shows_soon(self->panel, next.picture));
}

PANEL_FIXTURE(vblank, true)

/* Compositors predict the next vblank from the mode's dot clock. */
TEST_F(vblank, flips_keep_the_time_of_each_mode)
{
	struct scene scene = scene_start(self->panel);
	struct drm_event_vblank last, event;
	struct kms *kms = scene.kms;

	if (!has_vblank(kms))
		SKIP(return, "no vblank");

	for (int m = 0; m < kms->connector->count_modes; m++) {
		kms->mode = &kms->connector->modes[m];
		ASSERT_EQ(0, kms_set_crtc(kms, scene.buffer));
		for (int i = 0; i < FRAMES; i++, last = event) {
			ASSERT_EQ(0, page_flip(&scene));
			ASSERT_TRUE(next_event(kms, &event));
			ASSERT_GT(frame_ns(kms->mode), llabs(now_ns() - stamp_ns(&event)));
			if (!i)
				continue;
			ASSERT_EQ(last.sequence + 1, event.sequence);
			ASSERT_TRUE(is_near(format("frame %d at %u Hz", i, kms->mode->vrefresh),
					    stamp_ns(&event) - stamp_ns(&last),
					    frame_ns(kms->mode), 5));
		}
	}
}

TEST_F(vblank, queries_agree_with_events)
{
	struct scene scene = scene_start(self->panel);
	struct drm_event_vblank event;
	struct vblank seen;

	if (!has_vblank(scene.kms))
		SKIP(return, "no vblank");

	for (int i = 0; i < FRAMES; i++) {
		ASSERT_EQ(0, wait_vblank(scene.kms, DRM_VBLANK_EVENT, 1));
		ASSERT_TRUE(next_event(scene.kms, &event));
		ASSERT_EQ(0, query(scene.kms, &seen));
		ASSERT_EQ(event.sequence, (u32)seen.count);
		ASSERT_EQ(stamp_ns(&event) / NSEC_PER_USEC, (long long)seen.ns / NSEC_PER_USEC);
	}
}

/* The interrupt goes off while nobody waits, and DRM must make up the count. */
TEST_F(vblank, counts_on_while_idle)
{
	struct scene scene = scene_start(self->panel);
	struct vblank before, after;

	if (!has_vblank(scene.kms))
		SKIP(return, "no vblank");

	for (int pause_ms = 50; pause_ms < 3000; pause_ms = pause_ms * 3 / 2) {
		ASSERT_EQ(0, wait_vblank(scene.kms, 0, 1) ?: query(scene.kms, &before));
		sleep_ms(pause_ms);
		ASSERT_EQ(0, wait_vblank(scene.kms, 0, 1) ?: query(scene.kms, &after));
		EXPECT_TRUE(is_near(format("%lu frames", after.count - before.count),
				    after.ns - before.ns,
				    (after.count - before.count) * frame_ns(scene.kms->mode), 5));
	}
}

TEST_F(vblank, waits_end_at_blanking)
{
	struct scene scene = scene_start(self->panel);
	struct drm_event_vblank event;
	struct vblank before, after;

	if (!has_vblank(scene.kms))
		SKIP(return, "no vblank");

	ASSERT_EQ(0, query(scene.kms, &before));
	ASSERT_EQ(0, wait_vblank(scene.kms, DRM_VBLANK_EVENT, 10000));
	ASSERT_EQ(0, kms_set_dpms(scene.kms, false));
	ASSERT_TRUE(next_event(scene.kms, &event));
	EXPECT_EQ(-EINVAL, wait_vblank(scene.kms, 0, 1));

	sleep_ms(1000);
	ASSERT_EQ(0, kms_set_dpms(scene.kms, true));
	ASSERT_EQ(0, wait_vblank(scene.kms, 0, 1) ?: query(scene.kms, &after));
	EXPECT_LT(before.count, after.count);
	EXPECT_GT((after.ns - before.ns) / frame_ns(scene.kms->mode) + 2,
		  after.count - before.count);
}
