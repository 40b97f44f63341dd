// SPDX-License-Identifier: GPL-2.0
/*
 * Framebuffers that stay mapped once they have been shown. The shadow-plane
 * helpers map and unmap for each commit, which costs more than all else that a
 * small update does; while this mapping stands, theirs only count references.
 */

#include <linux/pagemap.h>
#include <linux/slab.h>

#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>

#include "kms.h"

struct dbilcd_fb {
	struct drm_framebuffer base;
	struct iosys_map map[DRM_FORMAT_MAX_PLANES];
	unsigned long pinned;
};

/* drm_gem_fb_destroy() frees the whole by the address of the base. */
static_assert(!offsetof(struct dbilcd_fb, base));

static struct dbilcd_fb *to_dbilcd_fb(struct drm_framebuffer *fb)
{
	return container_of(fb, struct dbilcd_fb, base);
}

/*
 * In 6.12, mapping the fbdev overwrites the owner of its shmem pages and never
 * puts it back, and shmem then tries for ever to free them.
 */
static void dbilcd_fb_return_pages(struct drm_gem_object *obj)
{
	struct address_space *mapping = obj->filp->f_mapping;
	pgoff_t i;

	for (i = 0; i < obj->size >> PAGE_SHIFT; i++) {
		struct folio *folio = filemap_get_folio(mapping, i);

		if (IS_ERR(folio))
			continue;

		folio_lock(folio);
		if (xa_load(&mapping->i_pages, i) == folio)
			folio->mapping = mapping;
		folio_unlock(folio);
		folio_put(folio);
	}
}

static void dbilcd_fb_destroy(struct drm_framebuffer *fb)
{
	/* The fbdev's framebuffer goes only once the device has. */
	if (drm_dev_is_unplugged(fb->dev) && fb->obj[0]->filp)
		dbilcd_fb_return_pages(fb->obj[0]);
	if (to_dbilcd_fb(fb)->pinned)
		drm_gem_fb_vunmap(fb, to_dbilcd_fb(fb)->map);
	drm_gem_fb_destroy(fb);
}

static const struct drm_framebuffer_funcs dbilcd_fb_funcs = {
	.destroy = dbilcd_fb_destroy,
	.create_handle = drm_gem_fb_create_handle,
	.dirty = drm_atomic_helper_dirtyfb,
};

/* For &drm_mode_config_funcs.fb_create, whose parameters depend on the kernel. */
struct drm_framebuffer *dbilcd_fb_create(struct drm_device *drm, struct drm_file *file,
					 DBILCD_FB_INFO(const struct drm_format_info *info)
					 const struct drm_mode_fb_cmd2 *cmd)
{
	struct dbilcd_fb *fb = kzalloc(sizeof(*fb), GFP_KERNEL);
	int ret;

	if (!fb)
		return ERR_PTR(-ENOMEM);

	ret = drm_gem_fb_init_with_funcs(drm, &fb->base, file, DBILCD_FB_INFO(info) cmd,
					 &dbilcd_fb_funcs);
	if (ret) {
		kfree(fb);
		return ERR_PTR(ret);
	}

	return &fb->base;
}

/**
 * dbilcd_fb_pin() - &drm_plane_helper_funcs.prepare_fb
 * @plane: the plane
 * @state: its new state
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_fb_pin(struct drm_plane *plane, struct drm_plane_state *state)
{
	struct dbilcd_fb *fb = state->fb ? to_dbilcd_fb(state->fb) : NULL;
	int ret;

	/* Two CRTCs can get here with one framebuffer at the same time. */
	if (fb && !test_and_set_bit(0, &fb->pinned)) {
		ret = drm_gem_fb_vmap(&fb->base, fb->map, NULL);
		if (ret) {
			clear_bit(0, &fb->pinned);
			return ret;
		}
	}

	return drm_gem_plane_helper_prepare_fb(plane, state);
}

/**
 * dbilcd_dumb_create() - &drm_driver.dumb_create
 * @file: the client
 * @drm: the DRM device
 * @args: what it asks for, and gets
 *
 * The console draws in 32-bit words, and runs past a row whose pitch is not
 * made of them.
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_dumb_create(struct drm_file *file, struct drm_device *drm,
		       struct drm_mode_create_dumb *args)
{
	u32 width = args->width;
	int ret;

	/* The core has checked only that the width as given does not overflow. */
	if (args->bpp < 32 && width <= DBILCD_MAX_FB && args->height <= DBILCD_MAX_FB)
		args->width = ALIGN(width, 4);
	ret = drm_gem_shmem_dumb_create(file, drm, args);
	args->width = width;

	return ret;
}
