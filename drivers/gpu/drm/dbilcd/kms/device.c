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
	.name = "dbilcd",
	.desc = "Small LCD controllers on SPI",
	.major = 1,
};

static void dbilcd_kms_vblank(struct dbilcd *lcd)
{
	struct dbilcd_output *out;

	dbilcd_for_each_output(out, lcd)
		if (drm_crtc_handle_vblank(&out->pipe->crtc))
			dbilcd_crc_vblank(&out->pipe->crtc);
}

static void dbilcd_kms_hotplug(struct work_struct *work)
{
	drm_kms_helper_hotplug_event(&container_of(work, struct dbilcd_device, hotplug)->drm);
}

static void dbilcd_kms_modes_changed(struct dbilcd *lcd)
{
	queue_work(system_freezable_wq, &to_dbilcd_device(lcd->drm)->hotplug);
}

static const struct drm_encoder_funcs dbilcd_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static int dbilcd_pipe_init(struct dbilcd_device *device, struct dbilcd_pipe *pipe)
{
	struct drm_encoder *encoder = &pipe->encoder;
	struct drm_device *drm = &device->drm;
	int ret;

	ret = dbilcd_plane_init(device, &pipe->primary, 0) ?: dbilcd_crtc_init(drm, pipe) ?:
	      drm_encoder_init(drm, encoder, &dbilcd_encoder_funcs, DRM_MODE_ENCODER_NONE, NULL);
	if (ret)
		return ret;

	encoder->possible_crtcs = drm_crtc_mask(&pipe->crtc);

	return drm_bridge_attach(encoder, pipe->out->bridge, NULL, 0);
}

static int dbilcd_kms_objects(struct dbilcd_device *device)
{
	struct drm_device *drm = &device->drm;
	struct dbilcd *lcd = device->lcd;
	struct dbilcd_output *out;
	struct drm_plane *plane;
	unsigned int i;
	int ret;

	dbilcd_for_each_output(out, lcd) {
		out->pipe = &device->pipes[out->index];
		out->pipe->out = out;
		ret = dbilcd_pipe_init(device, out->pipe);
		if (ret)
			return ret;
	}

	for (i = 0; i < DBILCD_MAX_OVERLAYS && lcd->chip->set_overlay; i++) {
		ret = dbilcd_plane_init(device, &device->overlays[i], 1 + i);
		if (ret)
			return ret;
	}

	ret = drm_vblank_init(drm, lcd->num_outputs);
	if (ret)
		return ret;

	/* The reset hooks cannot report a failed allocation. */
	drm_mode_config_reset(drm);
	drm_for_each_plane(plane, drm)
		if (!plane->state)
			return -ENOMEM;
	dbilcd_for_each_output(out, lcd)
		if (!out->pipe->crtc.state)
			return -ENOMEM;

	dbilcd_for_each_output(out, lcd) {
		ret = out->default_lut ? dbilcd_crtc_set_lut(out, out->default_lut) : 0;
		if (ret)
			return ret;
	}

	return 0;
}

static void dbilcd_kms_release(struct drm_device *drm, void *lcd)
{
	dbilcd_put(lcd);
}

static void dbilcd_kms_stop_vblank(void *data)
{
	struct dbilcd *lcd = data;

	dbilcd_scan_stop(&lcd->scan);
	lcd->scan.vblank = NULL;
}

/**
 * dbilcd_kms_register() - create and register the DRM device and its fbdev
 * @lcd: the controller, ready to flush
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_kms_register(struct dbilcd *lcd)
{
	struct dbilcd_device *device;
	struct drm_device *drm;
	int ret;

	/*
	 * Sharing a buffer maps it for DMA, for which an SPI device has no mask.
	 * Only the CPU reads it, so the widest will do, and never bounces. The SPI
	 * host's device would not do: it may bounce, or be coherent where the GPU
	 * is not. On ARM, ours never counts as coherent.
	 */
	ret = dma_coerce_mask_and_coherent(lcd->dev, DMA_BIT_MASK(64));
	if (ret)
		return ret;

	device = devm_drm_dev_alloc(lcd->dev, &dbilcd_drm_driver, struct dbilcd_device, drm);
	if (IS_ERR(device))
		return PTR_ERR(device);

	drm = &device->drm;
	device->lcd = lcd;
	lcd->drm = drm;

	kref_get(&lcd->ref);
	INIT_LIST_HEAD(&device->mapped);
	ret = drmm_add_action_or_reset(drm, dbilcd_kms_release, lcd) ?:
	      drmm_mutex_init(drm, &device->map_lock) ?: drmm_mode_config_init(drm);
	if (ret)
		return ret;

	drm->mode_config.min_width = 1;
	drm->mode_config.min_height = 1;
	drm->mode_config.max_width = DBILCD_MAX_FB;
	drm->mode_config.max_height = DBILCD_MAX_FB;
	drm->mode_config.preferred_depth = 24;
	drm->mode_config.quirk_addfb_prefer_host_byte_order = true;
	drm->mode_config.funcs = &dbilcd_mode_config_funcs;
	drm->mode_config.helper_private = &dbilcd_mode_config_helper_funcs;

	ret = dbilcd_kms_objects(device);
	if (ret)
		return ret;

	INIT_WORK(&device->hotplug, dbilcd_kms_hotplug);
	lcd->modes_changed = dbilcd_kms_modes_changed;
	lcd->scan.vblank = dbilcd_kms_vblank;
	ret = devm_add_action_or_reset(lcd->dev, dbilcd_kms_stop_vblank, lcd) ?:
	      drm_dev_register(drm, 0);
	if (ret)
		return ret;

	dbilcd_fbdev_setup(lcd);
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
 * dbilcd_kms_suspend() - turn the panels off, and save their state
 * @lcd: the controller
 *
 * Return: 0, or a negative errno if they stay as they were.
 */
int dbilcd_kms_suspend(struct dbilcd *lcd)
{
	return dbilcd_call_in_worker(lcd->drm, drm_mode_config_helper_suspend);
}

/**
 * dbilcd_kms_resume() - undo dbilcd_kms_suspend()
 * @lcd: the controller
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_kms_resume(struct dbilcd *lcd)
{
	return dbilcd_call_in_worker(lcd->drm, drm_mode_config_helper_resume);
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
 * dbilcd_kms_unregister() - take the DRM device from its clients, and turn the panels off
 * @lcd: the controller
 */
void dbilcd_kms_unregister(struct dbilcd *lcd)
{
	struct drm_device *drm = lcd->drm;
	struct drm_crtc *crtc;

	disable_work_sync(&to_dbilcd_device(drm)->hotplug);

	/* From here on no commit touches the hardware, not even the one below. */
	drm_dev_unplug(drm);
	drm_for_each_crtc(crtc, drm)
		drm_crtc_vblank_off(crtc);
	dbilcd_bridge_stop(lcd);

	/* This only drops the state's references to connectors and framebuffers. */
	while (dbilcd_call_in_worker(drm, dbilcd_kms_disable) == -ENOMEM)
		msleep(DBILCD_DISABLE_RETRY_MS);
}
