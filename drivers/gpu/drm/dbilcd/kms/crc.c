// SPDX-License-Identifier: GPL-2.0
/*
 * CRCs in debugfs. The chips make none, so a commit takes one of the frames
 * that go on the wire. It shrinks and blends them as the chip will, so that the
 * CRC depends on the picture and not on the planes that make it.
 */

#include <linux/anon_inodes.h>
#include <linux/cleanup.h>
#include <linux/crc32.h>
#include <linux/file.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/sched.h>
#include <linux/string.h>
#include <linux/unaligned.h>

#include <drm/drm_atomic.h>
#include <drm/drm_drv.h>
#include <drm/drm_vblank.h>

#include "kms.h"

static struct dbilcd_crc *to_dbilcd_crc(struct drm_crtc *crtc)
{
	return &container_of(crtc, struct dbilcd_pipe, crtc)->crc;
}

/* The pixel that the chip keeps for @x, @y of a layer, with six bits at the top of each byte. */
static u32 dbilcd_crc_fetch(const struct dbilcd_layer *layer, unsigned int x, unsigned int y)
{
	const struct dbilcd_frame *frame = &layer->canvas->shown;
	const struct dbilcd_shrink *shrink = &layer->shrink;
	const u8 *src = dbilcd_frame_at(frame, x * shrink->factor + shrink->phase_x,
					y * shrink->factor + shrink->phase_y);
	u32 rgb;

	if (frame->format == DBILCD_RGB666)
		return get_unaligned_be24(src);

	rgb = get_unaligned_be16(src);
	if (frame->format == DBILCD_RGB444) {
		rgb = (rgb & 0xf00) << 12 | (rgb & 0x0f0) << 8 | (rgb & 0x00f) << 4;
		return rgb | (rgb >> 4 & 0x0c0c0c);
	}

	rgb = (rgb & 0xf800) << 8 | (rgb & 0x07e0) << 5 | (rgb & 0x001f) << 3;

	return rgb | (rgb >> 5 & 0x040004);
}

/* @over is as dbilcd_row_overlay() makes it. A pixel that blinks keeps its code in the top byte. */
static u32 dbilcd_crc_blend(u32 below, u32 over)
{
	u32 code = (over >> 16 & 4) | (over >> 9 & 2) | (over >> 2 & 1);

	over = (over & 0xf8f8f8) | (over >> 5 & 0x040404);
	if (!code)
		return below;
	if (code >= 4)
		return over | (code - 4) << 24;

	return (code & 2 ? over >> 1 & 0x7c7c7c : 0) + (code & 1 ? over >> 2 & 0x3c3c3c : 0) +
	       (code < 3 ? below >> 1 & 0x7c7c7c : 0) + (code & 1 ? below >> 2 & 0x3c3c3c : 0);
}

static u32 dbilcd_crc_row(u32 crc, const struct dbilcd_layer *layers, unsigned int y)
{
	unsigned int width = layers->canvas->shown.width / layers->shrink.factor;
	const struct dbilcd_layer *stack[DBILCD_MAX_OVERLAYS], *layer;
	unsigned int count = 0, zpos, x, i;
	u8 bytes[4];

	for (zpos = 1; zpos <= DBILCD_MAX_OVERLAYS; zpos++)
		for (layer = layers + 1; layer < layers + DBILCD_MAX_LAYERS; layer++)
			if (layer->canvas && layer->zpos == zpos &&
			    y >= layer->area.y1 && y < layer->area.y2)
				stack[count++] = layer;

	for (x = 0; x < width; x++) {
		u32 rgb = dbilcd_crc_fetch(layers, x, y);

		for (i = 0; i < count; i++) {
			const struct dbilcd_window *area = &stack[i]->area;

			if (x >= area->x1 && x < area->x2)
				rgb = dbilcd_crc_blend(rgb, dbilcd_crc_fetch(stack[i], x - area->x1,
									     y - area->y1));
		}

		put_unaligned_le32(rgb, bytes);
		crc = crc32_le(crc, bytes, sizeof(bytes));
	}

	return crc;
}

/* Rows outside the bands are not sent, and hold whatever they held. */
static u32 dbilcd_crc_picture(const struct dbilcd_display *disp)
{
	const struct dbilcd_config *cfg = &disp->output->submitted;
	const struct dbilcd_span *band;
	unsigned int y;
	u32 crc = ~0;

	for (band = cfg->bands; band < cfg->bands + cfg->num_bands; band++) {
		crc = crc32_le(crc, (const u8 *)band, sizeof(*band));
		for (y = band->start; y < band->end; y++) {
			crc = dbilcd_crc_row(crc, disp->output->submitted_layers, y);
			cond_resched();
		}
	}

	return ~crc;
}

/**
 * dbilcd_crc_update() - take the CRC of a commit's picture, if anybody reads them
 * @crtc: the CRTC, whose frames the flush thread has taken
 * @active: it is on
 * @paced: the commit completes at the next vblank, which so still ends the old picture
 */
void dbilcd_crc_update(struct drm_crtc *crtc, bool active, bool paced)
{
	struct dbilcd_crc *crc = to_dbilcd_crc(crtc);
	u32 value;

	if (!READ_ONCE(crc->pin))
		return;

	value = active ? dbilcd_crc_picture(dbilcd_crtc_display(crtc)) : 0;

	spin_lock_irq(&crtc->dev->event_lock);
	crc->next = value;
	if (!paced || !crc->valid)
		crc->now = value;
	crc->valid = active;
	spin_unlock_irq(&crtc->dev->event_lock);
}

/**
 * dbilcd_crc_vblank() - report the CRC of the frame that has just ended
 * @crtc: the CRTC, which has counted the vblank
 */
void dbilcd_crc_vblank(struct drm_crtc *crtc)
{
	struct dbilcd_crc *crc = to_dbilcd_crc(crtc);
	u32 frame, value;

	if (!READ_ONCE(crc->pin))
		return;

	frame = drm_crtc_vblank_count(crtc);
	scoped_guard(spinlock_irqsave, &crtc->dev->event_lock) {
		if (!crc->valid || frame == crc->frame)
			return;

		value = crc->now;
		crc->now = crc->next;
		crc->frame = frame;
	}

	/* Until a failed update has been made good, the chip has something else. */
	if (!READ_ONCE(dbilcd_crtc_display(crtc)->kms->flush->error))
		drm_crtc_add_crc_entry(crtc, true, frame, &value);
}

static int dbilcd_crc_unpin(struct inode *inode, struct file *pin)
{
	drm_dev_put(pin->private_data);

	return 0;
}

/*
 * DRM's CRC file holds neither the device nor this module, yet uses the CRTC
 * before and after it stops the source. A file of our own holds both, and fput()
 * lets them go only once that close is over.
 */
static const struct file_operations dbilcd_crc_pin_fops = {
	.owner = THIS_MODULE,
	.release = dbilcd_crc_unpin,
};

static void dbilcd_crc_stop(struct drm_crtc *crtc)
{
	struct file *pin = xchg(&to_dbilcd_crc(crtc)->pin, NULL);

	drm_crtc_vblank_put(crtc);
	fput(pin);
}

static int dbilcd_crc_build_commit(struct drm_atomic_state *state, const void *arg)
{
	const struct dbilcd_display *disp = arg;

	return PTR_ERR_OR_ZERO(drm_atomic_get_crtc_state(state, &disp->pipe->crtc));
}

static int dbilcd_crc_start(struct drm_crtc *crtc)
{
	struct dbilcd_crc *crc = to_dbilcd_crc(crtc);
	struct file *pin;
	int ret;

	/* DRM lets the next reader in while the last is still closing. */
	if (READ_ONCE(crc->pin))
		return -EBUSY;

	pin = anon_inode_getfile("[dbilcd-crc]", &dbilcd_crc_pin_fops, crtc->dev, O_RDONLY);
	if (IS_ERR(pin))
		return PTR_ERR(pin);

	drm_dev_get(crtc->dev);
	ret = drm_crtc_vblank_get(crtc);
	if (ret) {
		fput(pin);
		return ret;
	}

	scoped_guard(spinlock_irq, &crtc->dev->event_lock) {
		crc->valid = false;
		WRITE_ONCE(crc->pin, pin);
	}

	/* Only a commit may look at the frames, so make an empty one. */
	ret = dbilcd_kms_commit(crtc->dev, dbilcd_crc_build_commit, dbilcd_crtc_display(crtc));
	if (ret)
		dbilcd_crc_stop(crtc);

	return ret;
}

/**
 * dbilcd_crc_verify_source() - &drm_crtc_funcs.verify_crc_source
 * @crtc: the CRTC
 * @source: only "auto" is known
 * @count: gets the number of values in an entry
 *
 * Return: 0 or -EINVAL.
 */
int dbilcd_crc_verify_source(struct drm_crtc *crtc, const char *source, size_t *count)
{
	*count = 1;

	return source && strcmp(source, "auto") ? -EINVAL : 0;
}

/**
 * dbilcd_crc_set_source() - &drm_crtc_funcs.set_crc_source
 * @crtc: the CRTC
 * @source: one that has been verified, or NULL to stop
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_crc_set_source(struct drm_crtc *crtc, const char *source)
{
	if (source)
		return dbilcd_crc_start(crtc);

	dbilcd_crc_stop(crtc);

	return 0;
}
