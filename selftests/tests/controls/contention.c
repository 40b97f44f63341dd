// SPDX-License-Identifier: GPL-2.0
/* sysfs works while another process is DRM master and flips, and never fails one of its flips. */
#include <fcntl.h>

#include "test.h"

#define PORCHES "retrace_front=$porch_short retrace_back=$porch_long"

/* Each step ends with the settings that follow it in force, as far as the chip has them. */
static const struct {
	const char *write;
	const char *state;
} steps[] = {
	{ "partial_start=40 partial_lines=64", "partial_start=40 partial_lines=64" },
	{ "partial_background=0xffffff partial_interval=3",
	  "partial_start=40 partial_lines=64 partial_background=0xffffff partial_interval=3" },
	{ "partial_background=0 partial_interval=1 partial_start=0", "partial_lines=64" },
	{ "partial2_start=L-8 partial2_lines=8",
	  "partial_lines=64 partial2_start=L-8 partial2_lines=8" },
	{ "partial2_lines=0 partial_lines=0 color_mode=eight", "color_mode=eight" },
	{ "color_mode=full " PORCHES, PORCHES },
	{ "retrace_front=0 retrace_back=0 gamma_bank=4", "gamma_bank=4" },
	{ "gamma_bank=0 gamma_lut=twisted", "gamma_lut=twisted" },
	{ "gamma_lut=linear", "" },
};

struct flipper {
	pid_t pid;
	int stop;
};

static bool flip_once(const struct kms *kms, const struct buffer *buffer, bool atomic)
{
	u32 flags = DRM_MODE_PAGE_FLIP_EVENT;
	int ret;

	if (atomic)
		ret = kms_flip(kms, buffer, NULL, 0, flags | DRM_MODE_ATOMIC_NONBLOCK);
	else
		ret = drmModePageFlip(kms->fd, kms->crtc, buffer->fb, flags, NULL);
	return ret ? note("a flip failed: %s", strerror(-ret)) : kms_wait_flip(kms);
}

/* Flips between @other and the scene's buffer, by both ioctls, and ends on the scene's. */
static struct flipper flipper_start(const struct scene *scene, const struct picture *other)
{
	struct buffer *buffer = buffer_new(scene->kms, DRM_FORMAT_XRGB8888, other);
	int stop[2], rounds = 0;
	pid_t pid;
	char byte;

	if (pipe2(stop, O_NONBLOCK))
		die("pipe: %m");
	pid = fork();
	if (pid)
		return (struct flipper){ pid, stop[1] };

	close(stop[1]);
	for (; read(stop[0], &byte, 1); rounds++) {
		/* An uneven pace moves the flips against the other side's commits. */
		usleep(rounds % 5 * 1500);
		if (!flip_once(scene->kms, buffer, true) ||
		    !flip_once(scene->kms, scene->buffer, false))
			_exit(EXIT_FAILURE);
	}
	if (rounds < 2)
		die("only %d flips got through", 2 * rounds);
	_exit(EXIT_SUCCESS);
}

static bool flipper_stop(struct flipper flipper)
{
	int status = -1;

	close(flipper.stop);
	waitpid(flipper.pid, &status, 0);
	return !status;
}

static int take_step(const struct kms *kms, size_t step)
{
	return settings_apply(kms, BY_SYSFS, settings_offered(kms->panel, steps[step].write));
}

PANEL_FIXTURE(flipping, true)

/* Both buffers hold one picture, so that the glass can be judged at any moment. */
TEST_F(flipping, sysfs_takes_effect)
{
	struct scene scene = scene_start(self->panel);
	struct flipper flipper = flipper_start(&scene, scene.picture);

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		EXPECT_EQ(0, take_step(scene.kms, i));
		EXPECT_TRUE(effects_shown(self->panel, scene.picture,
					  settings_offered(self->panel, steps[i].state)));
	}
	EXPECT_TRUE(flipper_stop(flipper));
}

TEST_F(flipping, full_frames_never_fail)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);
	struct flipper flipper = flipper_start(&scene, picture_noise(panel, 0));

	for (size_t i = 0; i < 2 * ARRAY_SIZE(steps); i++)
		EXPECT_EQ(0, take_step(scene.kms, i % ARRAY_SIZE(steps)));
	EXPECT_EQ(0, sysfs_write(panel, "mode", sysfs_read(panel, "mode")));
	EXPECT_EQ(0, sysfs_write(panel, "reset", "1"));
	EXPECT_TRUE(flipper_stop(flipper));
	EXPECT_TRUE(glass_shows_soon(panel, scene.picture));
}
