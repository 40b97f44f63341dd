// SPDX-License-Identifier: GPL-2.0
/* The framebuffer device, and the pitch that its users expect. */

#include <linux/fb.h>

#include <drm/drm_fb_helper.h>
#include <drm/drm_gem_shmem_helper.h>

#include "kms.h"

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
