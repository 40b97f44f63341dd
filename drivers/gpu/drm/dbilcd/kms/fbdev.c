// SPDX-License-Identifier: GPL-2.0
/* The framebuffer device: when the console is shown, and the pitch that its users expect. */

#include <linux/cleanup.h>
#include <linux/console.h>
#include <linux/fb.h>

#include <drm/drm_damage_helper.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_shmem_helper.h>

#include "kms.h"
#include "scan/sleep.h"

#define CONSOLE_POLL_NS		(500 * NSEC_PER_USEC)
/* So many polls without new damage mean that the console is busy with another screen. */
#define CONSOLE_QUIET_POLLS	3
/* A console that draws for longer is flooded, and is not waited for again until it rests. */
#define CONSOLE_MAX_POLLS	60

/*
 * The console scrolls by drawing its text again, and the damage worker starts
 * at the first glyph. Half a scroll is no scroll, and is sent as new pixels.
 * The lock is polled, as its holder may be waiting for this worker.
 *
 * Returns true if more has been drawn. That has queued the worker again, which
 * will then bring @clip too.
 */
static bool dbilcd_fbdev_await_console(struct drm_fb_helper *helper, struct drm_clip_rect clip)
{
	unsigned int *polls = &to_dbilcd_device(helper->dev)->console_polls, quiet = 0;
	bool more = false;

	while (is_console_locked() && quiet < CONSOLE_QUIET_POLLS && *polls < CONSOLE_MAX_POLLS) {
		dbilcd_sleep_until(ktime_get_ns() + CONSOLE_POLL_NS);
		++*polls;
		quiet++;
		if (dbilcd_fbdev_move_damage(helper, &clip, &helper->damage_clip)) {
			more = true;
			quiet = 0;
		}
	}

	if (more)
		dbilcd_fbdev_move_damage(helper, &helper->damage_clip, &clip);
	else if (*polls < CONSOLE_MAX_POLLS || !is_console_locked())
		*polls = 0;

	return more;
}

/**
 * dbilcd_fb_dirty() - &drm_framebuffer_funcs.dirty
 * @fb: the framebuffer
 * @file: the client, or NULL for the fbdev helper
 * @flags: as for drm_atomic_helper_dirtyfb()
 * @color: likewise
 * @clips: the damage
 * @count: how many clips there are
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_fb_dirty(struct drm_framebuffer *fb, struct drm_file *file, unsigned int flags,
		    unsigned int color, struct drm_clip_rect *clips, unsigned int count)
{
	struct drm_fb_helper *helper = fb->dev->fb_helper;

	if (IS_ENABLED(CONFIG_FRAMEBUFFER_CONSOLE) && !file && count == 1 && helper &&
	    fb == helper->fb && dbilcd_fbdev_await_console(helper, *clips))
		return 0;

	return drm_atomic_helper_dirtyfb(fb, file, flags, color, clips, count);
}

/**
 * dbilcd_dumb_create() - &drm_driver.dumb_create
 * @file: the client
 * @drm: the DRM device
 * @args: what it asks for, and gets
 *
 * Programs written for other SPI displays take it that rows have no padding.
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_dumb_create(struct drm_file *file, struct drm_device *drm,
		       struct drm_mode_create_dumb *args)
{
	int ret = drm_gem_shmem_dumb_create(file, drm, args);

	if (!ret)
		args->pitch = DIV_ROUND_UP(args->width * args->bpp, 8);

	return ret;
}

static unsigned int dbilcd_fbdev_bits(struct dbilcd_kms *kms)
{
	u32 format = kms->displays[0].output->defaults.settings.value[DBILCD_WIRE_FORMAT];
	bool wide = format == DBILCD_RGB666;
	struct dbilcd_display *disp;

	/* Programs written for fbtft know no other format. */
	if (kms->board->fbtft)
		return 16;

	/* As under panel-mipi-dbi, whose node this is. */
	if (kms->board->chip->unknown)
		return wide ? 24 : 16;

	/* Xorg's fbdev driver overruns rows that are not made of 32-bit words. */
	dbilcd_for_each_display(disp, kms)
		wide |= dbilcd_picture_width(disp->glass) % 2;

	return wide ? 32 : 16;
}

/**
 * dbilcd_fbdev_setup() - give a registered DRM device its fbdev
 * @kms: the controller
 */
void dbilcd_fbdev_setup(struct dbilcd_kms *kms)
{
	struct drm_device *drm = kms->drm;

	drm_client_setup_with_color_mode(drm, dbilcd_fbdev_bits(kms));

#ifdef CONFIG_FB_DEFERRED_IO
	/* The helper collects mmap writes for 50 ms, but our updates pace themselves. */
	if (drm->fb_helper && dbilcd_fb_info(drm->fb_helper) &&
	    dbilcd_fb_info(drm->fb_helper)->fbdefio)
		dbilcd_fb_info(drm->fb_helper)->fbdefio->delay = msecs_to_jiffies(2);
#endif
}
