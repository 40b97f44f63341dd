// SPDX-License-Identifier: GPL-2.0
/*
 * Framebuffers, and the memory behind them, which other devices may share.
 *
 * The shadow-plane helpers map and unmap for each commit, which costs more than
 * all else that a small update does. So we keep a mapping while a framebuffer
 * is on a plane. Clients flip among a few buffers, so the ones that were shown
 * last keep theirs too.
 */

#include <linux/cleanup.h>
#include <linux/dma-buf.h>
#include <linux/dma-mapping.h>
#include <linux/slab.h>

#include <drm/drm_drv.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_prime.h>

#include "kms.h"

DBILCD_IMPORT_NS("DMA_BUF");

/* How much stays mapped off screen, in 32-bit pictures of the glass. */
#define DBILCD_SPARE_PICTURES	8

/**
 * struct dbilcd_gem - a buffer
 * @base: the shmem object
 * @exported: its pages, mapped for cache maintenance, from its first export on.
 *	&drm_gem_object.dma_buf cannot tell that, as it goes with the last handle.
 */
struct dbilcd_gem {
	struct drm_gem_shmem_object base;
	struct sg_table *exported;
};

/**
 * struct dbilcd_fb - a framebuffer; &dbilcd_device.map_lock guards all but @base
 * @base: the DRM framebuffer
 * @map: our mapping, if @link is on a list
 * @link: in &dbilcd_device.mapped
 * @users: the plane states that have been prepared with it
 */
struct dbilcd_fb {
	struct drm_framebuffer base;
	struct iosys_map map[DRM_FORMAT_MAX_PLANES];
	struct list_head link;
	unsigned int users;
};

/* The helpers free the whole by the address of the base. */
static_assert(!offsetof(struct dbilcd_gem, base));
static_assert(!offsetof(struct dbilcd_fb, base));

static struct dbilcd_gem *to_dbilcd_gem(struct drm_gem_object *obj)
{
	return container_of(obj, struct dbilcd_gem, base.base);
}

static struct dbilcd_fb *to_dbilcd_fb(struct drm_framebuffer *fb)
{
	return container_of(fb, struct dbilcd_fb, base);
}

static void dbilcd_fb_unmap(struct dbilcd_fb *fb)
{
	if (!list_empty(&fb->link))
		drm_gem_fb_vunmap(&fb->base, fb->map);
	list_del_init(&fb->link);
}

static void dbilcd_fb_destroy(struct drm_framebuffer *fb)
{
	/* The fbdev's framebuffer goes only once the device has. */
	if (drm_dev_is_unplugged(fb->dev) && fb->obj[0]->filp)
		dbilcd_fbdev_return_pages(fb->obj[0]);
	scoped_guard(mutex, &to_dbilcd_device(fb->dev)->map_lock)
		dbilcd_fb_unmap(to_dbilcd_fb(fb));
	drm_gem_fb_destroy(fb);
}

static const struct drm_framebuffer_funcs dbilcd_fb_funcs = {
	.destroy = dbilcd_fb_destroy,
	.create_handle = drm_gem_fb_create_handle,
	.dirty = dbilcd_fb_dirty,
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

	INIT_LIST_HEAD(&fb->link);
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
 * @state: its new state, which gets &drm_shadow_plane_state.data
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_fb_pin(struct drm_plane *plane, struct drm_plane_state *state)
{
	struct dbilcd_device *device = to_dbilcd_device(plane->dev);
	struct dbilcd_fb *fb;
	int ret;

	ret = drm_gem_plane_helper_prepare_fb(plane, state);
	if (ret || !state->fb)
		return ret;

	guard(mutex)(&device->map_lock);

	fb = to_dbilcd_fb(state->fb);
	ret = list_empty(&fb->link) ? drm_gem_fb_vmap(&fb->base, fb->map, NULL) : 0;
	if (ret)
		return ret;

	list_move(&fb->link, &device->mapped);
	fb->users++;
	to_drm_shadow_plane_state(state)->data[0] =
		IOSYS_MAP_INIT_OFFSET(&fb->map[0], fb->base.offsets[0]);

	return 0;
}

/**
 * dbilcd_fb_unpin() - &drm_plane_helper_funcs.cleanup_fb
 * @plane: the plane
 * @state: a state that dbilcd_fb_pin() has prepared
 */
void dbilcd_fb_unpin(struct drm_plane *plane, struct drm_plane_state *state)
{
	struct dbilcd_device *device = to_dbilcd_device(plane->dev);
	struct dbilcd_fb *fb, *next;
	struct dbilcd_display *disp;
	size_t room = 0;

	if (!state->fb)
		return;

	dbilcd_for_each_display(disp, device->kms)
		room += DBILCD_SPARE_PICTURES *
			PAGE_ALIGN(disp->glass->width * disp->glass->height * sizeof(u32));

	guard(mutex)(&device->map_lock);

	to_dbilcd_fb(state->fb)->users--;
	list_for_each_entry_safe(fb, next, &device->mapped, link) {
		if (fb->users)
			continue;

		if (fb->base.obj[0]->size <= room)
			room -= fb->base.obj[0]->size;
		else
			dbilcd_fb_unmap(fb);
	}
}

/**
 * dbilcd_fb_sync() - let the CPU see what a device has written into a buffer of ours
 * @fb: the framebuffer, whose fences the commit has waited for
 * @rect: the pixels that are about to be read; not empty
 *
 * drm_gem_fb_begin_cpu_access() does this only for imported buffers.
 */
void dbilcd_fb_sync(struct drm_framebuffer *fb, const struct drm_rect *rect)
{
	/* Pairs with dbilcd_gem_export(). */
	struct sg_table *sgt = smp_load_acquire(&to_dbilcd_gem(fb->obj[0])->exported);
	size_t pitch = fb->pitches[0], cpp = fb->format->cpp[0];
	size_t width = drm_rect_width(rect) * cpp;
	size_t start, end, run_end, segment = 0;
	struct device *dev = fb->dev->dev;
	struct scatterlist *sg;
	unsigned int i;

	if (!sgt)
		return;

	start = fb->offsets[0] + rect->y1 * pitch + rect->x1 * cpp;
	end = fb->offsets[0] + (rect->y2 - 1) * pitch + rect->x2 * cpp;
	/* The pitch is the client's choice, so wide gaps between rows are left out. */
	run_end = pitch - width < PAGE_SIZE ? end : start + width;

	for_each_sgtable_dma_sg(sgt, sg, i) {
		while (start < min(end, segment + sg_dma_len(sg))) {
			size_t bytes = min_t(size_t, run_end - start,
					     PAGE_SIZE - offset_in_page(start));
			dma_addr_t addr = sg_dma_address(sg) + (start - segment);

			/*
			 * The CPU may have drawn too, so write its lines back before
			 * dropping them. A page at a time leaves a client that is
			 * still drawing the least time to dirty one in between.
			 */
			dma_sync_single_for_device(dev, addr, bytes, DMA_BIDIRECTIONAL);
			dma_sync_single_for_cpu(dev, addr, bytes, DMA_BIDIRECTIONAL);
			start += bytes;
			if (start == run_end && start < end) {
				run_end += pitch;
				start = run_end - width;
			}
		}
		segment += sg_dma_len(sg);
	}
}

static struct dma_buf *dbilcd_gem_export(struct drm_gem_object *obj, int flags)
{
	struct dbilcd_gem *gem = to_dbilcd_gem(obj);
	struct sg_table *sgt;

	/*
	 * Mapping writes back the lines that zeroed the pages, which would otherwise
	 * land on top of the GPU's first frame. The importer's mapping skips that.
	 */
	sgt = drm_gem_shmem_get_pages_sgt(&gem->base);
	if (IS_ERR(sgt))
		return ERR_CAST(sgt);

	/* A commit may be reading the buffer; pairs with dbilcd_fb_sync(). */
	smp_store_release(&gem->exported, sgt);

	return drm_gem_prime_export(obj, flags);
}

/* The shmem helper refuses an import that maps as I/O memory, and warns. */
static int dbilcd_gem_vmap(struct drm_gem_object *obj, struct iosys_map *map)
{
	if (obj->import_attach)
		return dma_buf_vmap(obj->import_attach->dmabuf, map);

	return drm_gem_shmem_object_vmap(obj, map);
}

static void dbilcd_gem_vunmap(struct drm_gem_object *obj, struct iosys_map *map)
{
	if (obj->import_attach)
		dma_buf_vunmap(obj->import_attach->dmabuf, map);
	else
		drm_gem_shmem_object_vunmap(obj, map);
}

static const struct drm_gem_object_funcs dbilcd_gem_funcs = {
	.export = dbilcd_gem_export,
	.vmap = dbilcd_gem_vmap,
	.vunmap = dbilcd_gem_vunmap,
	.mmap = drm_gem_shmem_object_mmap,
	.vm_ops = &drm_gem_shmem_vm_ops,
	.pin = drm_gem_shmem_object_pin,
	.unpin = drm_gem_shmem_object_unpin,
	.get_sg_table = drm_gem_shmem_object_get_sg_table,
	.print_info = drm_gem_shmem_object_print_info,
	.free = drm_gem_shmem_object_free,
};

/**
 * dbilcd_gem_create_object() - &drm_driver.gem_create_object
 * @drm: the DRM device
 * @size: of the buffer
 *
 * Return: an object for the shmem helper to fill in, or an error pointer.
 */
struct drm_gem_object *dbilcd_gem_create_object(struct drm_device *drm, size_t size)
{
	struct dbilcd_gem *gem = kzalloc(sizeof(*gem), GFP_KERNEL);

	if (!gem)
		return ERR_PTR(-ENOMEM);

	gem->base.base.funcs = &dbilcd_gem_funcs;

	return &gem->base.base;
}
