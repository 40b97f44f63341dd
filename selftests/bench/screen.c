// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "console.h"
#include "kms.h"
#include "screen.h"
#include "spin.h"

/* Time for any driver to send a line by itself, and out of step with the usual scan rates. */
#define CONSOLE_PERIOD_MS	107

struct screen {
	const struct panel *panel;
	const struct workload *workload;
	int ring;
	long drawing_turns;

	/* No flip comes sooner after the one before. */
	long long gap_ns;
	long long asked_ns;

	int tty;

	/* DRM: a framebuffer and a ready atomic request for each frame */
	struct kms *kms;
	u32 fbs[MAX_RING];
	drmModeAtomicReqPtr requests[MAX_RING];

	/* fbdev: each frame in RGB565 */
	int fd;
	u8 *map;
	size_t pitch;
	struct buffer frames[MAX_RING];
};

static bool offers_async(const struct kms *kms)
{
	u64 offered;

	return kms && !drmGetCap(kms->fd, DRM_CAP_ASYNC_PAGE_FLIP, &offered) && offered;
}

static void fill_card(struct screen *screen, struct picture **frames)
{
	const struct workload *workload = screen->workload;
	struct kms *kms = screen->kms;
	u32 damage = 0;

	if (workload->clips) {
		struct rect clips[MAX_CLIPS];

		damage = kms_damage_blob(kms, clips, workload->clips(screen->panel, clips));
	}

	for (int i = 0; i < screen->ring; i++) {
		struct buffer *buffer = buffer_new(kms, DRM_FORMAT_XRGB8888, frames[i]);

		if (!i && kms_commit(kms, buffer, 0))
			die("cannot set the preferred mode: %m");
		screen->fbs[i] = buffer->fb;
		screen->requests[i] = drmModeAtomicAlloc();
		kms_add(kms, screen->requests[i], kms->plane, "FB_ID", buffer->fb);
		if (damage)
			kms_add(kms, screen->requests[i], kms->plane, "FB_DAMAGE_CLIPS", damage);
	}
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
			   struct picture **frames, int drain_ms)
{
	struct screen *screen = allocate(sizeof(*screen));

	screen->panel = panel;
	screen->workload = workload;
	screen->ring = workload->ring;
	if (workload->route == ROUTE_CONSOLE) {
		screen->tty = console_rehearse(panel, frames, screen->ring);
		screen->gap_ns = CONSOLE_PERIOD_MS * NSEC_PER_MSEC;
		return screen;
	}

	if (panel_card(panel))
		screen->kms = kms_open(panel);
	if (workload->route == ROUTE_ASYNC) {
		if (!offers_async(screen->kms))
			return NULL;
		/* If flips complete at once, a frame must still be told from its next turn. */
		screen->gap_ns = drain_ms * NSEC_PER_MSEC / screen->ring;
	}
	if (workload->drawing_ms)
		screen->drawing_turns = spin_turns(workload->drawing_ms);

	for (int i = 0; i < screen->ring; i++)
		frames[i] = workload->draw(panel, i);
	if (screen->kms)
		fill_card(screen, frames);
	else
		open_fbdev(screen, frames);
	return screen;
}

static void flip_card(const struct screen *screen, int frame)
{
	enum route route = screen->workload->route;
	const struct kms *kms = screen->kms;
	u32 flags = DRM_MODE_PAGE_FLIP_EVENT;
	int ret;

	if (route == ROUTE_ASYNC)
		flags |= DRM_MODE_PAGE_FLIP_ASYNC;
	if (route == ROUTE_ATOMIC)
		ret = drmModeAtomicCommit(kms->fd, screen->requests[frame],
					  flags | DRM_MODE_ATOMIC_NONBLOCK, NULL);
	else
		ret = drmModePageFlip(kms->fd, kms->crtc, screen->fbs[frame], flags, NULL);
	if (ret)
		die("page flip: %m");
	if (!kms_wait_flip(kms))
		exit(EXIT_FAILURE);
}

long long screen_flip(struct screen *screen, int frame)
{
	if (screen->gap_ns)
		sleep_until_ns(screen->asked_ns + screen->gap_ns);
	spin(screen->drawing_turns);
	if (screen->map)
		draw_changes(screen, screen->map, frame);

	screen->asked_ns = now_ns();
	if (screen->kms)
		flip_card(screen, frame);
	else if (screen->map)
		flush_fbdev(screen);
	else
		console_print(screen->tty, frame);
	return screen->asked_ns;
}

/* Rehearsed in plain memory: the page faults of deferred I/O are the driver's cost. */
long long screen_drawing_ns(struct screen *screen, int flips)
{
	long long spun_ns = flips * screen->workload->drawing_ms * NSEC_PER_MSEC, start;

	if (!screen->map)
		return spun_ns;

	screen->map = allocate(screen->pitch * screen->panel->height);
	for (int i = 0; i < screen->ring; i++)
		draw_changes(screen, screen->map, i);
	start = now_ns();
	for (int i = 0; i < screen->ring; i++)
		draw_changes(screen, screen->map, i);
	return spun_ns + (now_ns() - start) * flips / screen->ring;
}
