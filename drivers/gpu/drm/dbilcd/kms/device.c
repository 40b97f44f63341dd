// SPDX-License-Identifier: GPL-2.0
/* The DRM device: its objects, its fbdev, and its coming and going. */

#include <linux/delay.h>
#include <linux/dma-mapping.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fbdev_shmem.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "core/version.h"
#include "kms.h"

#define DBILCD_DISABLE_RETRY_MS	100

DEFINE_DRM_GEM_FOPS(dbilcd_fops);

static const struct drm_driver dbilcd_drm_driver = {
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.fops = &dbilcd_fops,
	DRM_FBDEV_SHMEM_DRIVER_OPS,
	.gem_create_object = dbilcd_gem_create_object,
	.dumb_create = dbilcd_dumb_create,
	.gem_prime_import_sg_table = drm_gem_shmem_prime_import_sg_table,
	DBILCD_PRIME_FIELDS
	DBILCD_DATE_FIELD
	.name = "dbilcd",
	.desc = "Small LCD controllers on SPI",
	.major = DBILCD_VERSION_MAJOR,
	.minor = DBILCD_VERSION_MINOR,
	.patchlevel = DBILCD_VERSION_PATCH,
};

static void dbilcd_kms_vblank(void *data)
{
	struct dbilcd_kms *kms = data;
	struct dbilcd_display *disp;

	dbilcd_for_each_display(disp, kms)
		if (dbilcd_handle_vblank(&disp->pipe->crtc))
			dbilcd_crc_vblank(&disp->pipe->crtc);
}

static void dbilcd_kms_hotplug(struct work_struct *work)
{
	drm_kms_helper_hotplug_event(&container_of(work, struct dbilcd_device, hotplug)->drm);
}

static void dbilcd_kms_modes_changed(void *data)
{
	struct dbilcd_device *device = data;

	queue_work(system_freezable_wq, &device->hotplug);
}

static int dbilcd_pipe_init(struct dbilcd_device *device, struct dbilcd_pipe *pipe)
{
	struct drm_encoder *encoder = &pipe->encoder;
	struct drm_device *drm = &device->drm;
	int ret;

	pipe->primary = dbilcd_plane_create(device, 0);
	ret = PTR_ERR_OR_ZERO(pipe->primary) ?: dbilcd_crtc_init(drm, pipe) ?:
	      drmm_encoder_init(drm, encoder, NULL, DRM_MODE_ENCODER_NONE, NULL);
	if (ret)
		return ret;

	encoder->possible_crtcs = drm_crtc_mask(&pipe->crtc);

	return drm_bridge_attach(encoder, pipe->disp->bridge, NULL, 0);
}

static int dbilcd_kms_objects(struct dbilcd_device *device)
{
	struct drm_device *drm = &device->drm;
	struct dbilcd_kms *kms = device->kms;
	struct dbilcd_display *disp;
	struct drm_plane *plane;
	unsigned int i;
	int ret;

	dbilcd_for_each_display(disp, kms) {
		disp->pipe = &device->pipes[disp->glass->index];
		disp->pipe->disp = disp;
		ret = dbilcd_pipe_init(device, disp->pipe);
		if (ret)
			return ret;
	}

	for (i = 0; i < DBILCD_MAX_OVERLAYS && dbilcd_has_overlays(kms->board->chip); i++) {
		device->overlays[i] = dbilcd_plane_create(device, 1 + i);
		if (IS_ERR(device->overlays[i]))
			return PTR_ERR(device->overlays[i]);
	}

	ret = drm_vblank_init(drm, kms->board->num_panels);
	if (ret)
		return ret;

	/* The reset hooks cannot report a failed allocation. */
	drm_mode_config_reset(drm);
	drm_for_each_plane(plane, drm)
		if (!plane->state)
			return -ENOMEM;
	dbilcd_for_each_display(disp, kms)
		if (!disp->pipe->crtc.state)
			return -ENOMEM;

	dbilcd_for_each_display(disp, kms) {
		const struct dbilcd_lut *lut = disp->desc->default_lut;

		ret = lut ? dbilcd_crtc_set_lut(disp, lut) : 0;
		if (ret)
			return ret;
	}

	return 0;
}

static void dbilcd_kms_stop_vblank(void *data)
{
	struct dbilcd_kms *kms = data;

	dbilcd_scan_stop(kms->flush->scan);
	dbilcd_scan_set_vblank(kms->flush->scan, NULL, NULL);
}

/**
 * dbilcd_device_alloc() - allocate &dbilcd_kms.drm
 * @kms: the controller
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_device_alloc(struct dbilcd_kms *kms)
{
	struct dbilcd_device *device;
	int ret;

	/*
	 * Sharing a buffer maps it for DMA, for which an SPI device has no mask.
	 * Only the CPU reads it, so the widest will do, and never bounces. The SPI
	 * host's device would not do: it may bounce, or be coherent where the GPU
	 * is not. On ARM, ours never counts as coherent.
	 */
	ret = dma_coerce_mask_and_coherent(kms->dev, DMA_BIT_MASK(64));
	if (ret)
		return ret;

	device = devm_drm_dev_alloc(kms->dev, &dbilcd_drm_driver, struct dbilcd_device, drm);
	if (IS_ERR(device))
		return PTR_ERR(device);

	device->kms = kms;
	kms->drm = &device->drm;

	return 0;
}

/**
 * dbilcd_device_register() - give the DRM device its objects, and register it and its fbdev
 * @kms: the controller, ready to flush
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_device_register(struct dbilcd_kms *kms)
{
	struct dbilcd_device *device = to_dbilcd_device(kms->drm);
	struct drm_device *drm = kms->drm;
	int ret;

	INIT_LIST_HEAD(&device->mapped);
	ret = drmm_mutex_init(drm, &device->map_lock) ?: drmm_mode_config_init(drm);
	if (ret)
		return ret;

	drm->mode_config.min_width = 1;
	drm->mode_config.min_height = 1;
	drm->mode_config.max_width = DBILCD_MAX_FB;
	drm->mode_config.max_height = DBILCD_MAX_FB;
	drm->mode_config.preferred_depth = 24;
	drm->mode_config.async_page_flip = true;
	drm->mode_config.quirk_addfb_prefer_host_byte_order = true;
	drm->mode_config.funcs = &dbilcd_mode_config_funcs;
	drm->mode_config.helper_private = &dbilcd_mode_config_helper_funcs;

	ret = dbilcd_kms_objects(device);
	if (ret)
		return ret;

	INIT_WORK(&device->hotplug, dbilcd_kms_hotplug);
	dbilcd_flush_set_listener(kms->flush, dbilcd_kms_modes_changed, device);
	dbilcd_scan_set_vblank(kms->flush->scan, dbilcd_kms_vblank, kms);
	ret = devm_add_action_or_reset(kms->dev, dbilcd_kms_stop_vblank, kms) ?:
	      drm_dev_register(drm, 0);
	if (ret)
		return ret;

	dbilcd_fbdev_setup(kms);
	/* The console may have lit a chip that does not answer, and so needs another mode. */
	flush_work(&device->hotplug);

	return 0;
}

struct dbilcd_call {
	struct work_struct work;
	int (*func)(struct drm_device *drm);
	struct drm_device *drm;
	int ret;
};

static void dbilcd_call_work(struct work_struct *work)
{
	struct dbilcd_call *call = container_of(work, struct dbilcd_call, work);

	call->ret = call->func(call->drm);
}

/* A commit gives up if its task has a signal pending, which a worker never has. */
static int dbilcd_call_in_worker(struct drm_device *drm, int (*func)(struct drm_device *drm))
{
	struct dbilcd_call call = { .func = func, .drm = drm };

	INIT_WORK_ONSTACK(&call.work, dbilcd_call_work);
	queue_work(system_long_wq, &call.work);
	flush_work(&call.work);
	destroy_work_on_stack(&call.work);

	return call.ret;
}

/**
 * dbilcd_device_suspend() - turn the panels off, and save their state
 * @kms: the controller
 *
 * Return: 0, or a negative errno if they stay as they were.
 */
int dbilcd_device_suspend(struct dbilcd_kms *kms)
{
	return dbilcd_call_in_worker(kms->drm, drm_mode_config_helper_suspend);
}

/**
 * dbilcd_device_resume() - undo dbilcd_device_suspend()
 * @kms: the controller
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_device_resume(struct dbilcd_kms *kms)
{
	return dbilcd_call_in_worker(kms->drm, drm_mode_config_helper_resume);
}

/* As drm_atomic_helper_shutdown(), which does not tell whether it has worked. */
static int dbilcd_kms_disable(struct drm_device *drm)
{
	struct drm_modeset_acquire_ctx ctx;
	int ret;

	DRM_MODESET_LOCK_ALL_BEGIN(drm, ctx, 0, ret);
	ret = drm_atomic_helper_disable_all(drm, &ctx);
	DRM_MODESET_LOCK_ALL_END(drm, ctx, ret);

	return ret;
}

/**
 * dbilcd_device_unregister() - take the DRM device from its clients, and turn the panels off
 * @kms: the controller
 */
void dbilcd_device_unregister(struct dbilcd_kms *kms)
{
	struct drm_device *drm = kms->drm;
	struct drm_crtc *crtc;

	disable_work_sync(&to_dbilcd_device(drm)->hotplug);

	/* From here on no commit touches the hardware, not even the one below. */
	drm_dev_unplug(drm);
	drm_for_each_crtc(crtc, drm)
		drm_crtc_vblank_off(crtc);
	dbilcd_bridge_stop(kms);

	/* This only drops the state's references to connectors and framebuffers. */
	while (dbilcd_call_in_worker(drm, dbilcd_kms_disable) == -ENOMEM)
		msleep(DBILCD_DISABLE_RETRY_MS);
}
