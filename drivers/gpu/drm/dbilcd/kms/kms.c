// SPDX-License-Identifier: GPL-2.0
/* The coming and going of a controller's DRM side, which can outlive its SPI device. */

#include <linux/cleanup.h>

#include <drm/drm_managed.h>

#include "kms.h"

/* Controllers that are unbound, but whose bridge a DPI host has yet to let go of. */
static LIST_HEAD(dbilcd_orphans);
static DEFINE_MUTEX(dbilcd_orphans_lock);

static void dbilcd_kms_free(struct kref *ref)
{
	struct dbilcd_kms *kms = container_of(ref, struct dbilcd_kms, ref);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(kms->displays); i++) {
		dbilcd_bridge_put(kms->displays[i].bridge);
		dbilcd_panel_put(kms->displays[i].panel);
	}

	mutex_destroy(&kms->power_lock);
	kms->release(kms);
}

static void dbilcd_kms_put(void *data)
{
	struct dbilcd_kms *kms = data;

	kref_put(&kms->ref, dbilcd_kms_free);
}

/**
 * dbilcd_kms_init() - begin the life of a controller
 * @kms: the result
 * @dev: the SPI device, which holds it until it is unbound
 * @release: frees it; called even if this fails
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_kms_init(struct dbilcd_kms *kms, struct device *dev,
		    void (*release)(struct dbilcd_kms *kms))
{
	kref_init(&kms->ref);
	mutex_init(&kms->power_lock);
	kms->dev = dev;
	kms->release = release;

	return devm_add_action_or_reset(dev, dbilcd_kms_put, kms);
}

/**
 * dbilcd_kms_add_displays() - give each panel its drm_panel and its drm_bridge
 * @kms: the controller
 * @flush: its flush thread, not yet started
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_kms_add_displays(struct dbilcd_kms *kms, struct dbilcd_flush *flush)
{
	unsigned int i;
	int ret = 0;

	kms->flush = flush;
	kms->board = flush->hw->board;

	for (i = 0; i < kms->board->num_panels && !ret; i++) {
		struct dbilcd_display *disp = &kms->displays[i];

		disp->kms = kms;
		disp->desc = &kms->board->panels[i];
		disp->glass = &disp->desc->glass;
		disp->output = &flush->outputs[i];
		mutex_init(&disp->connector_lock);
		ret = dbilcd_panel_init(disp) ?: dbilcd_bridge_init(disp);
	}

	return ret;
}

static void dbilcd_kms_device_gone(struct drm_device *drm, void *kms)
{
	dbilcd_kms_put(kms);
}

static int dbilcd_kms_add_device(struct dbilcd_kms *kms)
{
	int ret = dbilcd_device_alloc(kms);

	if (ret)
		return ret;

	kref_get(&kms->ref);

	return drmm_add_action_or_reset(kms->drm, dbilcd_kms_device_gone, kms) ?:
	       dbilcd_device_register(kms);
}

/**
 * dbilcd_kms_register() - offer the panels to clients, or to a DPI host, and in sysfs
 * @kms: the controller, ready to flush
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_kms_register(struct dbilcd_kms *kms)
{
	struct dbilcd_display *disp;
	int ret;

	dbilcd_for_each_display(disp, kms) {
		ret = devm_drm_bridge_add(kms->dev, disp->bridge);
		if (ret)
			return ret;
	}

	ret = dbilcd_is_dpi(kms->board) ? 0 : dbilcd_kms_add_device(kms);
	if (ret)
		return ret;

	dbilcd_for_each_display(disp, kms) {
		ret = dbilcd_sysfs_add(disp);
		if (ret) {
			dbilcd_kms_unregister(kms);
			return ret;
		}
	}

	return 0;
}

/**
 * dbilcd_kms_unregister() - undo dbilcd_kms_register(), and turn the panels off
 * @kms: the controller
 *
 * An unbound DPI host keeps its DRM device, and our bridge in it, until the last
 * client has closed it. Not every kernel's bridges can tell us when.
 */
void dbilcd_kms_unregister(struct dbilcd_kms *kms)
{
	struct dbilcd_display *disp;

	dbilcd_for_each_display(disp, kms)
		dbilcd_sysfs_remove(disp);

	if (kms->drm) {
		dbilcd_device_unregister(kms);
		return;
	}

	dbilcd_bridge_stop(kms);
	kref_get(&kms->ref);
	scoped_guard(mutex, &dbilcd_orphans_lock)
		list_add(&kms->orphan, &dbilcd_orphans);
	dbilcd_kms_reap();
}

/** dbilcd_kms_reap() - free the unbound controllers that no DPI host holds any more */
void dbilcd_kms_reap(void)
{
	struct dbilcd_kms *kms, *next;

	guard(mutex)(&dbilcd_orphans_lock);

	list_for_each_entry_safe(kms, next, &dbilcd_orphans, orphan) {
		if (READ_ONCE(kms->displays[0].bridge->dev))
			continue;

		list_del(&kms->orphan);
		dbilcd_kms_put(kms);
	}
}
