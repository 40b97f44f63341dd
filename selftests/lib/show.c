// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "effects.h"
#include "emu.h"
#include "glass.h"
#include "settings.h"
#include "show.h"
#include "signals.h"

struct show *show_start(const struct panel *panel)
{
	struct show *show = allocate(sizeof(*show));
	struct kms *kms;

	show->panel = panel;
	signals_start(panel);
	show->scene = scene_start(panel);
	signals_stop();
	kms = show->scene.kms;
	show->spare = buffer_new(kms, DRM_FORMAT_XRGB8888, show->scene.picture);
	show->settings = settings_offered(panel, panel_fact(panel, "uses") ?: "");
	if (*show->settings && settings_apply(kms, BY_ATOMIC, show->settings))
		die("'%s' is refused", show->settings);
	if (!panel_second(panel))
		return show;

	show->second = scene_show(kms_second(kms), picture_noise(panel_second(panel), getpid()));
	show->layer = layer_new(kms, 0, DRM_FORMAT_XRGB8888, layer_plain(8, 8, 0xffff00ff));
	if (layers_commit(&show->layer, 1))
		die("the overlay is refused");
	return show;
}

struct show **show_start_all(const struct panel *first)
{
	struct show **shows;
	int count = 0;

	for (const struct panel *panel = first; panel; panel = panel->next)
		count++;
	shows = allocate((count + 1) * sizeof(*shows));
	for (struct show **show = shows; first; first = first->next)
		*show++ = show_start(first);
	return shows;
}

static void show_draw(struct show *show)
{
	struct scene *scene = &show->scene;
	struct buffer *shown = scene->buffer;

	free(scene->picture);
	scene->picture = picture_noise(show->panel, now_ns());
	scene->buffer = show->spare;
	show->spare = shown;
	buffer_draw(scene->buffer, scene->picture);
}

int show_queue_flip(struct show *show)
{
	show_draw(show);
	return SIGNALLED(show->panel,
			 kms_flip(show->scene.kms, show->scene.buffer, NULL, 0,
				  DRM_MODE_ATOMIC_NONBLOCK | DRM_MODE_PAGE_FLIP_EVENT));
}

bool show_flips(struct show *show, int count)
{
	while (count--) {
		int ret = show_queue_flip(show);

		if (ret)
			return note("a flip is refused: %s", strerror(-ret));
		if (!kms_wait_flip(show->scene.kms))
			return false;
	}
	return true;
}

int show_wait_vblank(const struct show *show)
{
	union drm_wait_vblank wait = { .request = { _DRM_VBLANK_RELATIVE, 1 } };

	return drmIoctl(show->scene.kms->fd, DRM_IOCTL_WAIT_VBLANK, &wait) ? -errno : 0;
}

bool show_is_right(const struct show *show)
{
	const struct panel *panel = show->panel;

	if (show->second.kms)
		return layers_shown(panel, show->scene.picture, &show->layer, 1) &&
		       glass_shows(panel_second(panel), show->second.picture);
	return effects_shown(panel, show->scene.picture, show->settings);
}

bool show_is_right_after(const struct show *show, int ms)
{
	sleep_ms(ms);
	return show_is_right(show);
}

static int suspend(void)
{
	return file_write("/sys/power/state", "freeze");
}

bool shows_survive_suspend(struct show **shows)
{
	long long resets[32];
	int ret;

	for (int i = 0; shows[i]; i++)
		resets[i] = emu_stat(shows[i]->panel, "resets");

	/* The guest has nothing to wake it, so the kernel turns back after the last device. */
	ret = file_write("/sys/power/pm_test", "platform") ?:
	      file_write("/sys/module/suspend/parameters/pm_test_delay", "0") ?:
	      (shows[0] ? SIGNALLED(shows[0]->panel, suspend()) : suspend());
	if (ret)
		return note("suspending: %s", strerror(-ret));

	for (int i = 0; shows[i]; i++) {
		const struct panel *panel = shows[i]->panel;

		/* Every wake starts with a reset. */
		if (panel_fact(panel, "reset") && emu_stat(panel, "resets") == resets[i])
			return note("%s stayed on", panel->name);
		if (!show_is_right(shows[i]))
			return note("that was %s", panel->name);
	}
	return true;
}

int show_bind(const struct panel *panel)
{
	int ret = SIGNALLED(panel, panel_bind(panel));

	if (ret || !panel_dpi_host(panel))
		return ret;
	return file_write("/sys/bus/platform/drivers_probe", panel_dpi_host(panel));
}

static void *draw_until_gone(void *arg)
{
	struct show *show = arg;
	int ret = SIGNALLED(show->panel, kms_set_dpms(show->scene.kms, true));

	/* The CRTC goes off a moment after the device has gone, which a flip can meet. */
	while (!ret || ret == -EINVAL) {
		ret = show_queue_flip(show);
		if (!ret && !kms_wait_flip(show->scene.kms))
			ret = -ETIMEDOUT;
	}
	return (void *)(long)ret;
}

bool show_unbind(const struct panel *panel, int ms)
{
	struct show *show = show_start(panel);
	pthread_t client;
	void *error;
	int ret;

	if (!show_is_right(show) || kms_set_dpms(show->scene.kms, false) ||
	    pthread_create(&client, NULL, draw_until_gone, show))
		return note("the client cannot start");
	sleep_ms(ms);
	ret = SIGNALLED(panel, panel_unbind(panel));
	if (ret)
		return note("unbinding: %s", strerror(-ret));

	pthread_join(client, &error);
	if ((long)error != -ENODEV)
		return note("the client got: %s", strerror(-(long)error));
	show_draw(show);
	return is_switched_off(panel);
}

bool in_child(bool (*check)(const struct panel *panel, int arg), const struct panel *panel,
	      int arg)
{
	int status;
	pid_t pid;

	fflush(NULL);
	pid = fork();
	if (!pid) {
		bool passed = check(panel, arg);

		fflush(NULL);
		_exit(!passed);
	}
	return waitpid(pid, &status, 0) == pid && !status;
}
