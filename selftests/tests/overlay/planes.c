// SPDX-License-Identifier: GPL-2.0
/* Placing, stacking and moving overlays, at each rotation. */
#include "layer.h"
#include "test.h"

static bool shows(const struct scene *scene, const struct layer *layers, int count)
{
	int ret = layers_commit(layers, count);

	if (ret)
		return note("the overlays are refused: %s", strerror(-ret));
	return layers_shown(scene->kms->panel, scene->picture, layers, count);
}

static void three_overlapping(const struct scene *scene, struct layer *layers)
{
	for (int i = 0; i < 3; i++) {
		layers[i] = layer_new(scene->kms, i, DRM_FORMAT_ARGB8888,
				      layer_noise(21 + i, 19 - i, getpid() + i));
		layers[i].x = 3 + 5 * i;
		layers[i].y = 14 - 4 * i;
	}
}

PANEL_FIXTURE(place, true)

TEST_F(place, clipped_at_every_edge)
{
	const struct panel *panel = self->panel;
	const int places[][2] = {
		{ -5, -7 }, { panel->width - 4, -7 }, { -5, panel->height - 3 },
		{ panel->width - 1, panel->height - 1 }, { panel->width, 0 }, { 0, -500 }, { 9, 9 },
	};
	struct scene scene = scene_start(panel);
	struct layer layer = layer_new(scene.kms, 0, DRM_FORMAT_ARGB8888, layer_noise(17, 13, 1));

	for (size_t i = 0; i < ARRAY_SIZE(places); i++) {
		layer.x = places[i][0];
		layer.y = places[i][1];
		EXPECT_TRUE(shows(&scene, &layer, 1))
			TH_LOG("at %d,%d", layer.x, layer.y);
	}
}

TEST_F(place, moving_hiding_and_stacking_send_no_pixels)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);
	struct layer layers[3];
	int *along = panel_is_sideways(panel) ? &layers[1].x : &layers[1].y;
	long long sent;

	three_overlapping(&scene, layers);
	ASSERT_TRUE(shows(&scene, layers, 3));
	sent = emu_stat(panel, "pixel_bytes");

	*along += 11;
	EXPECT_TRUE(shows(&scene, layers, 3));
	EXPECT_TRUE(emu_stat_is(panel, "pixel_bytes", sent));
	layers[0].zpos = 3;
	layers[2].zpos = 1;
	EXPECT_TRUE(shows(&scene, layers, 3));
	EXPECT_TRUE(emu_stat_is(panel, "pixel_bytes", sent));
	layers[1].hidden = true;
	EXPECT_TRUE(shows(&scene, layers, 3));
	EXPECT_TRUE(emu_stat_is(panel, "pixel_bytes", sent));
	layers[1].hidden = false;
	EXPECT_TRUE(shows(&scene, layers, 3));
	EXPECT_TRUE(emu_stat_is(panel, "pixel_bytes", sent));
}

PANEL_FIXTURE(plane, panel_fact(panel, "exact"))

TEST_F(plane, every_format)
{
	static const u32 formats[] = {
		DRM_FORMAT_ARGB8888, DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_ARGB1555,
	};
	struct scene scene = scene_start(self->panel);

	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		struct layer layer = layer_new(scene.kms, 2, formats[i], layer_noise(31, 20, i));

		EXPECT_TRUE(shows(&scene, &layer, 1))
			TH_LOG("as %.4s", (char *)&formats[i]);
	}
}

TEST_F(plane, either_picture_can_be_redrawn)
{
	struct scene scene = scene_start(self->panel);
	struct layer layers[3];

	three_overlapping(&scene, layers);
	ASSERT_TRUE(shows(&scene, layers, 3));
	scene_redraw(&scene);
	EXPECT_TRUE(layers_shown(self->panel, scene.picture, layers, 3));

	picture_fill(layers[2].source, RECT(2, 3, 9, 4), 0xff20c040);
	buffer_draw(layers[2].buffer, layers[2].source);
	ASSERT_EQ(0, kms_dirty(scene.kms, layers[2].buffer, RECT(2, 3, 9, 4)));
	EXPECT_TRUE(layers_shown(self->panel, scene.picture, layers, 3));
}

TEST_F(plane, survives_blanking_and_reset)
{
	struct scene scene = scene_start(self->panel);
	struct layer layers[3];

	three_overlapping(&scene, layers);
	layers[0].shrink = 2;
	ASSERT_TRUE(shows(&scene, layers, 3));
	ASSERT_EQ(0, kms_set_dpms(scene.kms, false));
	ASSERT_EQ(0, kms_set_dpms(scene.kms, true));
	EXPECT_TRUE(layers_shown(self->panel, scene.picture, layers, 3));
	ASSERT_EQ(0, sysfs_write(self->panel, "reset", "1"));
	EXPECT_TRUE(layers_shown(self->panel, scene.picture, layers, 3));
}

/* Whether the layer is refused, with a reason, once this property of it is changed. */
static bool refused_with(const struct layer *layer, const char *name, u64 value, const char *reason)
{
	drmModeAtomicReq *request = drmModeAtomicAlloc();
	int watch = klog_start(true), ret;
	char *log;

	layer_add(layer, request);
	kms_add(layer->kms, request, layer->plane, name, value);
	ret = kms_submit(layer->kms, request, 0);
	log = klog_stop(watch);
	if (ret != -EINVAL)
		return note("%s=%llu gave %d", name, (unsigned long long)value, ret);
	return !reason || klog_says(log, layer->kms->panel, reason);
}

TEST_F(plane, what_the_chip_cannot_do_is_refused)
{
	struct scene scene = scene_start(self->panel);
	struct layer layer = layer_new(scene.kms, 0, DRM_FORMAT_ARGB8888, layer_noise(36, 36, 1));

	layer.shrink = 3;
	ASSERT_TRUE(shows(&scene, &layer, 1));
	EXPECT_TRUE(refused_with(&layer, "scale_phase", 3, "scale_phase"));
	EXPECT_TRUE(refused_with(&layer, "blink_ms", 750, "blink_ms.*500"));
	EXPECT_TRUE(refused_with(&layer, "zpos", 0, NULL));
	/* Two ratios; no whole ratio; growing. */
	EXPECT_TRUE(refused_with(&layer, "CRTC_W", 18, "scal(e|ing)"));
	EXPECT_TRUE(refused_with(&layer, "CRTC_H", 13, "scal(e|ing)"));
	EXPECT_TRUE(refused_with(&layer, "SRC_W", 6 << 16, "scal(e|ing)"));
	layer.shrink = 12;
	EXPECT_TRUE(refused_with(&layer, "scale_phase", 0, "scal(e|ing)"));
	layer.shrink = 3;
	EXPECT_TRUE(layers_shown(self->panel, scene.picture, &layer, 1));
}
