// SPDX-License-Identifier: GPL-2.0
/* The ILI9325's shrink on write, which the primary plane offers only if the device tree says so. */
#include "test.h"

static int show_shrunk(const struct kms *kms, const struct buffer *buffer, int factor)
{
	drmModeAtomicReq *request = drmModeAtomicAlloc();

	kms_add_pipe(kms, request, buffer);
	kms_add(kms, request, kms->plane, "SRC_W", factor * kms->panel->width << 16);
	kms_add(kms, request, kms->plane, "SRC_H", factor * kms->panel->height << 16);
	return kms_submit(kms, request, DRM_MODE_ATOMIC_ALLOW_MODESET);
}

static struct picture *source_new(const struct panel *panel, int factor)
{
	char *glass = format("glass=%dx%d", factor * panel->glass_width,
			     factor * panel->glass_height);

	return picture_noise(panel_with(panel, glass), getpid());
}

/* Of each block, the chip keeps the pixel that lies towards the glass's top left. */
static bool shown_shrunk(const struct panel *panel, const struct picture *source, int factor)
{
	struct picture *wanted = picture_plain(panel, BLACK);
	int right = panel->rotation >= 180 ? factor - 1 : 0;
	int down = panel->rotation == 90 || panel->rotation == 180 ? factor - 1 : 0;
	u32 *pixel = wanted->pixels;
	const u32 *kept = source->pixels + down * source->width + right;

	for (int y = 0; y < panel->height; y++)
		for (int x = 0; x < panel->width; x++)
			*pixel++ = kept[(y * source->width + x) * factor];
	return glass_shows(panel, wanted) || note("that was at 1/%d", factor);
}

static bool is_refused(const struct scene *scene, int factor)
{
	const struct kms *kms = scene->kms;
	struct buffer *large = buffer_new(kms, DRM_FORMAT_XRGB8888, source_new(kms->panel, factor));
	int watch = klog_start(true), ret = show_shrunk(kms, large, factor);
	char *log = klog_stop(watch);

	if (ret != -EINVAL)
		return note("1/%d gave %d, not -EINVAL", factor, ret);
	return klog_says(log, kms->panel, "cannot scale") &&
	       glass_shows(kms->panel, scene->picture);
}

PANEL_FIXTURE(offered, panel_fact(panel, "shrinks"))

TEST_F(offered, the_chip_drops_the_pixels)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);

	for (int factor = 2; factor <= 4; factor *= 2) {
		struct picture *source = source_new(panel, factor);
		struct buffer *large = buffer_new(scene.kms, DRM_FORMAT_XRGB8888, source);
		long long dropped = emu_stat(panel, "dropped_pixels");
		const struct rect patch = { 7, 11, 3, 2 };

		ASSERT_EQ(0, show_shrunk(scene.kms, large, factor));
		EXPECT_TRUE(shown_shrunk(panel, source, factor));
		EXPECT_TRUE(emu_stat_is(panel, "dropped_pixels", dropped +
					(factor * factor - 1) * panel->width * panel->height));

		picture_fill(source, patch, 0xf88010);
		buffer_draw(large, source);
		ASSERT_EQ(0, kms_dirty(scene.kms, large, patch));
		EXPECT_TRUE(shown_shrunk(panel, source, factor));

		ASSERT_EQ(0, sysfs_write(panel, "reset", "1"));
		EXPECT_TRUE(shown_shrunk(panel, source, factor));
	}
	ASSERT_EQ(0, kms_commit(scene.kms, scene.buffer, 0));
	EXPECT_TRUE(glass_shows(panel, scene.picture));
	EXPECT_TRUE(is_refused(&scene, 3));
}

PANEL_FIXTURE(absent, !panel_fact(panel, "shrinks"))

TEST_F(absent, is_refused)
{
	struct scene scene = scene_start(self->panel);

	EXPECT_TRUE(is_refused(&scene, 2));
	EXPECT_TRUE(is_refused(&scene, 4));
}
