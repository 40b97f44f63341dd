// SPDX-License-Identifier: GPL-2.0
/*
 * Faults in the fbdev helpers of some kernels. Those in drawing are mended between
 * the fbdev's creation and its registration, at which the console begins to draw.
 */

#include <linux/cleanup.h>
#include <linux/fb.h>
#include <linux/mutex.h>
#include <linux/pagemap.h>
#include <linux/version.h>

#include <drm/drm_device.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_gem.h>
#include <drm/drm_managed.h>

#include "fbdev.h"

#ifdef DBILCD_FBDEV_TAKES_PAGES
/**
 * dbilcd_fbdev_return_pages() - undo what deferred I/O has done to a buffer's pages
 * @obj: a shmem buffer that may have been the fbdev's
 *
 * Mapping the fbdev overwrites the owner of its shmem pages and never
 * puts it back, and shmem then tries for ever to free them.
 */
void dbilcd_fbdev_return_pages(struct drm_gem_object *obj)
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
#endif

/**
 * dbilcd_fbdev_move_damage() - add one rectangle to another, and empty it
 * @helper: whose damage one of them is
 * @to: the one that grows
 * @from: the other
 *
 * Return: false if @from was empty.
 */
bool dbilcd_fbdev_move_damage(struct drm_fb_helper *helper, struct drm_clip_rect *to,
			      struct drm_clip_rect *from)
{
	struct drm_clip_rect moved;
	unsigned long flags;
	bool empty;

	spin_lock_irqsave(&helper->damage_lock, flags);
	moved = *from;
	empty = moved.x1 >= moved.x2 || moved.y1 >= moved.y2;
	if (!empty) {
		to->x1 = min(to->x1, moved.x1);
		to->y1 = min(to->y1, moved.y1);
		to->x2 = max(to->x2, moved.x2);
		to->y2 = max(to->y2, moved.y2);
		*from = (struct drm_clip_rect){ .x1 = U16_MAX, .y1 = U16_MAX };
	}
	spin_unlock_irqrestore(&helper->damage_lock, flags);

	return !empty;
}

#ifdef CONFIG_DRM_FBDEV_EMULATION

/* These fixes changed no header, so no probe finds them. Mending a fixed kernel does no harm. */
#define DBILCD_BLIT_SKIPS_ROWS	(LINUX_VERSION_CODE < KERNEL_VERSION(6, 15, 0))
#define DBILCD_ROW_END_IS_LOST	(LINUX_VERSION_CODE < KERNEL_VERSION(7, 3, 0))

#ifndef HAVE_FB_DAMAGE_AREA
static void drm_fb_helper_damage_area(struct fb_info *info, u32 x, u32 y, u32 width, u32 height)
{
	struct drm_fb_helper *helper = info->par;
	struct drm_clip_rect *clip = &helper->damage_clip;

	guard(spinlock_irqsave)(&helper->damage_lock);

	*clip = (struct drm_clip_rect){
		min_t(u32, x, clip->x1), min_t(u32, y, clip->y1),
		max_t(u32, x + width, clip->x2), max_t(u32, y + height, clip->y2),
	};
	schedule_work(&helper->damage_work);
}
#endif

#ifdef HAVE_FB_HELPER_DEFIO
static int dbilcd_fbdev_own_defio(struct fb_info *info)
{
	return 0;
}
#else
/* The helper gives all fbdevs one list of written pages, so each would take the others'. */
static int dbilcd_fbdev_own_defio(struct fb_info *info)
{
	struct drm_fb_helper *helper = info->par;
	struct fb_deferred_io *defio = drmm_kzalloc(helper->dev, sizeof(*defio), GFP_KERNEL);
	int ret;

	if (!defio)
		return -ENOMEM;

	defio->delay = info->fbdefio->delay;
	defio->deferred_io = info->fbdefio->deferred_io;
	fb_deferred_io_cleanup(info);

	info->fbdefio = defio;
	ret = fb_deferred_io_init(info);
	if (ret)
		info->fbdefio = NULL;

	return ret;
}
#endif

#ifdef HAVE_FBDEV_VBLANK_WAIT
/*
 * The helper's worker waits for a vblank before each update. Ours are paced
 * already, so that only adds lag, and it would keep a chip from saving power.
 */
static void dbilcd_fbdev_damage_work(struct work_struct *work)
{
	struct drm_fb_helper *helper = container_of(work, struct drm_fb_helper, damage_work);
	struct drm_clip_rect clip = { .x1 = U16_MAX, .y1 = U16_MAX };

	if (helper->info->state == FBINFO_STATE_RUNNING &&
	    dbilcd_fbdev_move_damage(helper, &clip, &helper->damage_clip) &&
	    helper->funcs->fb_dirty(helper, &clip))
		dbilcd_fbdev_move_damage(helper, &helper->damage_clip, &clip);
}

static void dbilcd_fbdev_own_worker(struct drm_fb_helper *helper)
{
	INIT_WORK(&helper->damage_work, dbilcd_fbdev_damage_work);
}
#else
static void dbilcd_fbdev_own_worker(struct drm_fb_helper *helper) { }
#endif

/* The helper's tables are the same for every device, and so are our copies of them. */
static DEFINE_MUTEX(dbilcd_fbdev_lock);
static const struct fb_ops *dbilcd_helper_ops;
static struct fb_ops dbilcd_fbdev_ops;

/* Damage within one row is taken to be empty if it runs to the end of that row. */
static void dbilcd_fbdev_damage(struct fb_info *info, unsigned long start, unsigned long end)
{
	u32 pitch = info->fix.line_length;

	if (start < end && end - start <= pitch && !(end % pitch))
		drm_fb_helper_damage_area(info, 0, start / pitch, info->var.xres, 1);
}

static ssize_t dbilcd_fbdev_write(struct fb_info *info, const char __user *buf, size_t count,
				  loff_t *pos)
{
	ssize_t ret = dbilcd_helper_ops->fb_write(info, buf, count, pos);

	if (ret > 0)
		dbilcd_fbdev_damage(info, *pos - ret, *pos);

	return ret;
}

static void dbilcd_fbdev_deferred_io(struct fb_info *info, struct list_head *pages)
{
	struct fb_deferred_io_pageref *page;

	drm_fb_helper_deferred_io(info, pages);
	list_for_each_entry(page, pages, list)
		dbilcd_fbdev_damage(info, page->offset,
				    min(page->offset + PAGE_SIZE, info->screen_size));
}

/* sys_imageblit() steps four rows down in place of one, unless rows are made of 32-bit words. */
static void dbilcd_fbdev_imageblit(struct fb_info *info, const struct fb_image *image)
{
	struct fb_image row = *image;

	if (IS_ALIGNED(info->fix.line_length, sizeof(u32))) {
		dbilcd_helper_ops->fb_imageblit(info, image);
		return;
	}

	for (row.height = 1; row.dy < image->dy + image->height; row.dy++) {
		dbilcd_helper_ops->fb_imageblit(info, &row);
		row.data += image->depth == 1 ? DIV_ROUND_UP(image->width, 8) : image->width;
	}
}

static int dbilcd_fbdev_mend(struct drm_fb_helper *helper)
{
	struct fb_info *info = dbilcd_fb_info(helper);
	int ret = dbilcd_fbdev_own_defio(info);

	dbilcd_fbdev_own_worker(helper);
	if (ret || !(DBILCD_BLIT_SKIPS_ROWS || DBILCD_ROW_END_IS_LOST))
		return ret;

	guard(mutex)(&dbilcd_fbdev_lock);

	if (!dbilcd_helper_ops) {
		dbilcd_helper_ops = info->fbops;
		dbilcd_fbdev_ops = *info->fbops;
		if (DBILCD_ROW_END_IS_LOST)
			dbilcd_fbdev_ops.fb_write = dbilcd_fbdev_write;
		if (DBILCD_BLIT_SKIPS_ROWS)
			dbilcd_fbdev_ops.fb_imageblit = dbilcd_fbdev_imageblit;
	}

	info->fbops = &dbilcd_fbdev_ops;
	if (DBILCD_ROW_END_IS_LOST)
		info->fbdefio->deferred_io = dbilcd_fbdev_deferred_io;

	return 0;
}

#ifdef DBILCD_HAS_FBDEV_PROBE

/* For &drm_driver.fbdev_probe. */
int dbilcd_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes)
{
	return drm_fbdev_shmem_driver_fbdev_probe(helper, sizes) ?: dbilcd_fbdev_mend(helper);
}

#else

static const struct drm_fb_helper_funcs *dbilcd_helper_funcs;
static struct drm_fb_helper_funcs dbilcd_fbdev_funcs;

static int dbilcd_fbdev_probe(struct drm_fb_helper *helper,
			      struct drm_fb_helper_surface_size *sizes)
{
	return dbilcd_helper_funcs->fb_probe(helper, sizes) ?: dbilcd_fbdev_mend(helper);
}

/**
 * dbilcd_fbdev_intercept() - stand in for &drm_driver.fbdev_probe, where the helper has its own
 * @drm: a DRM device of ours, whose modes are being asked for, as the helper does beforehand
 */
void dbilcd_fbdev_intercept(struct drm_device *drm)
{
	struct drm_fb_helper *helper = drm->fb_helper;

	guard(mutex)(&dbilcd_fbdev_lock);

	if (!helper || helper->fb)
		return;

	if (!dbilcd_helper_funcs) {
		dbilcd_helper_funcs = helper->funcs;
		dbilcd_fbdev_funcs = *helper->funcs;
		dbilcd_fbdev_funcs.fb_probe = dbilcd_fbdev_probe;
	}
	helper->funcs = &dbilcd_fbdev_funcs;
}

#endif
#endif
