// SPDX-License-Identifier: GPL-2.0
/* The DPI host's timing generator, and the sysfs files that make its timing uneven. */

#include <linux/device.h>
#include <linux/math64.h>
#include <linux/slab.h>
#include <linux/string.h>

#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "dpi.h"

/* Bounds each figure from user space, so that their sums cannot wrap. */
#define MAX_DOTS	1000000

static u32 line_clocks(const struct rig_dpi_frame *frame)
{
	return frame->hactive + frame->hfront + frame->hsync + frame->hback;
}

static u32 next_retrace(struct rig_dpi *dpi)
{
	const struct rig_dpi_frame *frame = &dpi->frame;
	struct rig_dpi_lengths *list = &dpi->retraces;
	u32 clocks = (frame->vfront + frame->vsync + frame->vback) * line_clocks(frame);

	if (list->count) {
		clocks = list->clocks[list->next];
		list->next = (list->next + 1) % list->count;
	}

	return clocks + prandom_u32_state(&dpi->random) % (dpi->jitter + 1);
}

/* The chips measure only the lines next to the retrace, so the others are not sent. */
static void next_back_porches(struct rig_dpi *dpi)
{
	struct rig_dpi_lengths *list = &dpi->back_porches;
	struct rig_dpi_frame *frame = &dpi->frame;
	unsigned int count = list->count ?: 1;
	unsigned int last = list->next + frame->vactive - 1;

	frame->late_first = min_t(u32, list->clocks[list->next], frame->hfront);
	frame->late_before_last = min_t(u32, list->clocks[(last + count - 1) % count],
					frame->hfront);
	frame->late_last = min_t(u32, list->clocks[last % count], frame->hfront);
	list->next = (last + 1) % count;
}

static enum hrtimer_restart start_frame(struct hrtimer *timer)
{
	struct rig_dpi *dpi = container_of(timer, struct rig_dpi, timer);
	struct rig_call call = {
		.request.op = RIG_DPI_FRAME,
		.request.len = sizeof(dpi->frame),
		.request.time = hrtimer_get_expires(timer),
		.request.arg = { dpi->cs },
	};
	struct rig_dpi_frame *frame = &dpi->frame;
	unsigned long flags;
	u64 clocks;

	spin_lock_irqsave(&dpi->lock, flags);

	frame->retrace = next_retrace(dpi);
	next_back_porches(dpi);
	dpi->front->frame = *frame;
	call.tx = dpi->front;
	if (dpi->changed)
		call.request.len += frame->hactive * frame->vactive * sizeof(u32);
	dpi->changed = false;
	if (rig_call(&call))
		dev_err_once(dpi->drm.dev, "the emulator refuses frames for cs=%u\n", dpi->cs);

	clocks = frame->vactive * line_clocks(frame) + frame->retrace;
	hrtimer_add_expires_ns(timer, div_u64(clocks * NSEC_PER_SEC, frame->clock_hz));

	spin_unlock_irqrestore(&dpi->lock, flags);

	/* The frame has taken its picture, so a flip is done. */
	drm_crtc_handle_vblank(&dpi->crtc);

	return HRTIMER_RESTART;
}

/**
 * rig_dpi_scan_start() - start to send frames
 * @dpi: the host
 * @frame: their timing
 */
void rig_dpi_scan_start(struct rig_dpi *dpi, const struct rig_dpi_frame *frame)
{
	spin_lock_irq(&dpi->lock);
	dpi->frame = *frame;
	dpi->changed = true;
	spin_unlock_irq(&dpi->lock);

	hrtimer_start(&dpi->timer, 0, HRTIMER_MODE_REL);
}

/**
 * rig_dpi_scan_stop() - stop the dot clock
 * @dpi: the host
 */
void rig_dpi_scan_stop(struct rig_dpi *dpi)
{
	struct rig_call call = { .request = { .op = RIG_DPI_STOP, .arg = { dpi->cs } } };

	hrtimer_cancel(&dpi->timer);
	rig_call(&call);
}

/**
 * rig_dpi_scan_flip() - show the back picture from the next frame on
 * @dpi: the host
 */
void rig_dpi_scan_flip(struct rig_dpi *dpi)
{
	spin_lock_irq(&dpi->lock);
	swap(dpi->front, dpi->back);
	dpi->changed = true;
	spin_unlock_irq(&dpi->lock);
}

static void free_payloads(struct drm_device *drm, void *payloads)
{
	kvfree(payloads);
}

/**
 * rig_dpi_scan_init() - set up the timing generator
 * @dpi: the host
 *
 * Return: 0, or -ENOMEM.
 */
int rig_dpi_scan_init(struct rig_dpi *dpi)
{
	spin_lock_init(&dpi->lock);
	hrtimer_setup(&dpi->timer, start_frame, CLOCK_MONOTONIC, HRTIMER_MODE_REL);

	dpi->front = kvcalloc(2, sizeof(*dpi->front), GFP_KERNEL);
	if (!dpi->front)
		return -ENOMEM;
	dpi->back = dpi->front + 1;

	return drmm_add_action_or_reset(&dpi->drm, free_payloads, dpi->front);
}

/* Returns how many numbers @text has, or a negative errno. */
static int parse_numbers(struct device *dev, const char *text, u32 *numbers, int room)
{
	int count, ret = 0;
	char **words = argv_split(GFP_KERNEL, text, &count);

	if (!words)
		return -ENOMEM;
	for (int i = 0; i < count && !ret; i++)
		if (i == room || kstrtou32(words[i], 0, &numbers[i]) || numbers[i] > MAX_DOTS)
			ret = -EINVAL;
	argv_free(words);
	if (ret)
		dev_info(dev, "give at most %d numbers, each up to %d\n", room, MAX_DOTS);

	return ret ?: count;
}

static int store_lengths(struct rig_dpi *dpi, struct rig_dpi_lengths *lengths, const char *text)
{
	struct rig_dpi_lengths list = {};
	int count = parse_numbers(dpi->drm.dev, text, list.clocks, ARRAY_SIZE(list.clocks));

	if (count < 0)
		return count;
	list.count = count;

	spin_lock_irq(&dpi->lock);
	*lengths = list;
	spin_unlock_irq(&dpi->lock);

	return 0;
}

static ssize_t retrace_store(struct device *dev, struct device_attribute *attr, const char *text,
			     size_t len)
{
	struct rig_dpi *dpi = dev_get_drvdata(dev);

	return store_lengths(dpi, &dpi->retraces, text) ?: (ssize_t)len;
}
static DEVICE_ATTR_WO(retrace);

static ssize_t back_porch_store(struct device *dev, struct device_attribute *attr,
				const char *text, size_t len)
{
	struct rig_dpi *dpi = dev_get_drvdata(dev);

	return store_lengths(dpi, &dpi->back_porches, text) ?: (ssize_t)len;
}
static DEVICE_ATTR_WO(back_porch);

static ssize_t jitter_store(struct device *dev, struct device_attribute *attr, const char *text,
			    size_t len)
{
	struct rig_dpi *dpi = dev_get_drvdata(dev);
	u32 clocks_and_seed[2] = {};
	int count = parse_numbers(dev, text, clocks_and_seed, ARRAY_SIZE(clocks_and_seed));

	if (count < 0)
		return count;

	spin_lock_irq(&dpi->lock);
	dpi->jitter = clocks_and_seed[0];
	prandom_seed_state(&dpi->random, clocks_and_seed[1]);
	spin_unlock_irq(&dpi->lock);

	return len;
}
static DEVICE_ATTR_WO(jitter);

static struct attribute *rig_dpi_attrs[] = {
	&dev_attr_retrace.attr, &dev_attr_back_porch.attr, &dev_attr_jitter.attr, NULL
};

static const struct attribute_group rig_dpi_group = { .attrs = rig_dpi_attrs };
const struct attribute_group *rig_dpi_groups[] = { &rig_dpi_group, NULL };
