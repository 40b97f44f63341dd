// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "kms.h"
#include "screen.h"

struct screen {
	const struct panel *panel;
	int ring;

	/* DRM: a ready atomic request for each frame */
	struct kms *kms;
	drmModeAtomicReqPtr requests[MAX_RING];

	/* fbdev: each frame in RGB565 */
	int fd;
	u8 *map;
	size_t pitch;
	struct buffer frames[MAX_RING];
};

static void open_card(struct screen *screen, const struct workload *workload,
		      struct picture **frames)
{
	struct kms *kms = kms_open(screen->panel);
	u32 damage = 0;

	if (workload->clips) {
		struct rect clips[MAX_CLIPS];

		damage = kms_damage_blob(kms, clips, workload->clips(screen->panel, clips));
	}

	for (int i = 0; i < screen->ring; i++) {
		struct buffer *buffer = buffer_new(kms, DRM_FORMAT_XRGB8888, frames[i]);

		if (!i && kms_commit(kms, buffer, 0))
			die("cannot set the preferred mode: %m");
		screen->requests[i] = drmModeAtomicAlloc();
		kms_add(kms, screen->requests[i], kms->plane, "FB_ID", buffer->fb);
		if (damage)
			kms_add(kms, screen->requests[i], kms->plane, "FB_DAMAGE_CLIPS", damage);
	}
	screen->kms = kms;
}

/* Deferred I/O sends whole pages, so touch only the rows that change. */
static void draw_changes(const struct screen *screen, u8 *to, int frame)
{
	const u8 *old = screen->frames[(frame + screen->ring - 1) % screen->ring].map;
	const u8 *new = screen->frames[frame].map;
	size_t pitch = screen->pitch;

	for (size_t at = 0; at < pitch * screen->panel->height; at += pitch)
		if (memcmp(old + at, new + at, pitch))
			memcpy(to + at, new + at, pitch);
}

/* Sends at once, not when the deferred-I/O timer ends, and returns when all is sent. */
static void flush_fbdev(const struct screen *screen)
{
	if (fsync(screen->fd))
		die("fsync: %m");
}

static void open_fbdev(struct screen *screen, struct picture **frames)
{
	const struct panel *panel = screen->panel;
	char *path = panel_fbdev(panel);
	struct fb_var_screeninfo var;
	size_t size;

	if (!path)
		die("%s has neither a DRM card nor an fbdev", panel->device);
	screen->fd = open(path, O_RDWR | O_CLOEXEC);
	if (screen->fd < 0 || ioctl(screen->fd, FBIOGET_VSCREENINFO, &var))
		die("%s: %m", path);
	if (var.bits_per_pixel != 16 || (int)var.xres != panel->width ||
	    (int)var.yres != panel->height)
		die("%s is not %dx%d in RGB565", path, panel->width, panel->height);

	screen->pitch = sizeof(u16) * panel->width;
	size = screen->pitch * panel->height;
	screen->map = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, screen->fd, 0);
	if (screen->map == MAP_FAILED)
		die("cannot map %s: %m", path);

	for (int i = 0; i < screen->ring; i++) {
		screen->frames[i] = (struct buffer){
			.format = DRM_FORMAT_RGB565,
			.pitch = screen->pitch,
			.map = allocate(size),
		};
		buffer_draw(&screen->frames[i], frames[i]);
	}
	memcpy(screen->map, screen->frames[0].map, size);
	flush_fbdev(screen);
}

struct screen *screen_open(const struct panel *panel, const struct workload *workload,
			   struct picture **frames)
{
	struct screen *screen = allocate(sizeof(*screen));

	screen->panel = panel;
	screen->ring = workload->ring;
	if (panel_card(panel))
		open_card(screen, workload, frames);
	else
		open_fbdev(screen, frames);
	return screen;
}

void screen_flip(struct screen *screen, int frame)
{
	if (!screen->kms) {
		draw_changes(screen, screen->map, frame);
		flush_fbdev(screen);
		return;
	}

	if (drmModeAtomicCommit(screen->kms->fd, screen->requests[frame],
				DRM_MODE_ATOMIC_NONBLOCK | DRM_MODE_PAGE_FLIP_EVENT, NULL))
		die("page flip: %m");
	if (!kms_wait_flip(screen->kms))
		exit(EXIT_FAILURE);
}

/* Rehearsed in plain memory: the page faults of deferred I/O are the driver's cost. */
long long screen_drawing_ns(struct screen *screen, int flips)
{
	long long start;

	if (screen->kms)
		return 0;

	screen->map = allocate(screen->pitch * screen->panel->height);
	for (int i = 0; i < screen->ring; i++)
		draw_changes(screen, screen->map, i);
	start = now_ns();
	for (int i = 0; i < screen->ring; i++)
		draw_changes(screen, screen->map, i);
	return (now_ns() - start) * flips / screen->ring;
}
