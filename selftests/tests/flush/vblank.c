// SPDX-License-Identifier: GPL-2.0
/* Vblank events and their timestamps, how soon fbdev writes show, and rest. */
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <sys/ioctl.h>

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

static bool within(const char *what, int index, long long error, long long limit)
{
	return llabs(error) <= limit || note("%s of vblank %d is %lld ns off", what, index, error);
}

PANEL_FIXTURE(followed, checks(panel, "followed"))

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
		ASSERT_TRUE(within("the event", i, seen[i].woken - blanking, limit));
		/* DRM dates a vblank at the end of blanking. */
		ASSERT_TRUE(within("the timestamp", i, seen[i].stamp - blanking - blank, limit));
	}
}

PANEL_FIXTURE(timer, checks(panel, "timer"))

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
		ASSERT_TRUE(within("the event", i, seen[i].woken - seen[i].stamp, period / 4));
	}
}

PANEL_FIXTURE(idle, checks(panel, "idle"))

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

/* Keeps the console from drawing, gives the fbdev a mode, and maps it. */
static u16 *fbdev_map(const struct panel *panel)
{
	int tty = open("/dev/tty1", O_RDWR | O_NOCTTY), fd = open(panel_fbdev(panel), O_RDWR);
	struct fb_var_screeninfo var;
	u16 *map;

	if (ioctl(tty, KDSETMODE, KD_GRAPHICS) || ioctl(fd, FBIOGET_VSCREENINFO, &var))
		die("the fbdev of %s: %m", panel->device);
	var.activate = FB_ACTIVATE_NOW | FB_ACTIVATE_FORCE;
	map = mmap(NULL, 2 * panel->width * panel->height, PROT_WRITE, MAP_SHARED, fd, 0);
	if (map == MAP_FAILED || ioctl(fd, FBIOPUT_VSCREENINFO, &var))
		die("cannot map and set the fbdev of %s: %m", panel->device);
	return map;
}

/* The end of the first recorded scan that differs from those before it, or 0. */
static long long first_change(const struct panel *panel)
{
	char *line = emu_run(panel, "record dump"), *crc = strchr(line, ' ');

	for (; *line; line = strchr(line, '\n') + 1)
		if (strncmp(strchr(line, ' '), crc, 9))
			return atoll(line);
	return 0;
}

/* Writes single pixels, on lines and at times all over the scan, @pause_ms apart. */
static bool writes_show_soon(const struct panel *panel, int pause_ms)
{
	struct picture *picture = picture_plain(panel, WHITE);
	int width = panel->width, height = panel->height;
	u16 *map = fbdev_map(panel);
	long long period, line;

	memset(map, 0xff, sizeof(*map) * width * height);
	sleep_ms(DRAIN_MS);
	period = emu_stat(panel, "scan_period_ns");
	line = emu_stat(panel, "line_ns");

	for (int i = 0; i < 21; i++) {
		long long written, shown;
		int y = i % 3 * (height - 1) / 2;

		sleep_ms(pause_ms);
		emu_run(panel, "record start");
		sleep_until_ns(now_ns() + period + period * (i / 3 + 1) / 7);
		written = now_ns();
		map[y * width + i] = 0;
		picture->pixels[y * width + i] = BLACK;
		sleep_until_ns(written + 4 * period);

		shown = first_change(panel);
		if (!shown)
			return note("write %d did not show in four refreshes", i);
		shown -= (height - y) * line;
		if (shown - written > 2 * period)
			return note("write %d, on line %d, took %lld ns; a refresh takes %lld",
				    i, y, shown - written, period);
	}
	return glass_shows(panel, picture);
}

PANEL_FIXTURE(mmap, checks(panel, "mmap"))

TEST_F(mmap, shows_within_two_refreshes)
{
	EXPECT_TRUE(writes_show_soon(self->panel, 0));
}

TEST_F(mmap, also_after_idle)
{
	EXPECT_TRUE(writes_show_soon(self->panel, 1003));
}
