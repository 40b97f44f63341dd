// SPDX-License-Identifier: GPL-2.0
/* How an overlay's pixels mix with what lies below, and which of them a shrunk one keeps. */
#include "layer.h"
#include "modetest.h"
#include "test.h"

/* In 6 bits these are 63, 0, 45 over 9, 63, 22: odd values show each shift's lost bit. */
#define OVER	0xff00b4
#define BELOW	0x24fc58

static struct scene show_below(const struct panel *panel)
{
	return scene_show(kms_open(panel), picture_plain(panel, BELOW));
}

static u32 levels(int red, int green, int blue)
{
	return red << 16 | green << 8 | blue;
}

static u32 corner(const struct layer *layer)
{
	int ret = layers_commit(layer, 1);

	if (ret)
		die("the overlay is refused: %s", strerror(-ret));
	return glass_pixel(layer->kms->panel, 0, 0);
}

PANEL_FIXTURE(blend, panel_fact(panel, "exact"))

TEST_F(blend, five_steps)
{
	const struct {
		int lowest, highest;
		u32 levels;
	} steps[] = {
		{ 0x0000, 0x1f00, levels(9, 63, 22) },
		{ 0x2100, 0x5f00, levels(15 + 4 + 2, 0 + 31 + 15, 11 + 11 + 5) },
		{ 0x6100, 0x9f00, levels(31 + 4, 0 + 31, 22 + 11) },
		{ 0xa100, 0xdf00, levels(31 + 15 + 2, 0 + 0 + 15, 22 + 11 + 5) },
		{ 0xe100, 0xffff, levels(63, 0, 45) },
	};
	struct scene scene = show_below(self->panel);
	struct layer layer = layer_new(scene.kms, 0, DRM_FORMAT_XRGB8888, layer_plain(8, 8, OVER));

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		layer.alpha = steps[i].lowest;
		EXPECT_EQ(steps[i].levels, corner(&layer));
		layer.alpha = steps[i].highest;
		EXPECT_EQ(steps[i].levels, corner(&layer));
	}
}

TEST_F(blend, pixel_alpha_and_blend_modes)
{
	struct scene scene = show_below(self->panel);
	struct layer layer = layer_new(scene.kms, 0, DRM_FORMAT_ARGB8888,
				       layer_plain(8, 8, 0x8080005a));

	/* Premultiplied, that is OVER at 50%. */
	layer.blend = BLEND_PREMULTIPLIED;
	EXPECT_EQ(levels(35, 31, 33), corner(&layer));
	layer.alpha = 0x8000;
	EXPECT_EQ(levels(21, 46, 27), corner(&layer));

	/* Taken as it is, the colour is 33, 0, 22. */
	layer.alpha = OPAQUE;
	layer.blend = BLEND_COVERAGE;
	EXPECT_EQ(levels(16 + 4, 0 + 31, 11 + 11), corner(&layer));
	layer.blend = BLEND_NONE;
	EXPECT_EQ(levels(33, 0, 22), corner(&layer));
}

/* The time between two changes of the corner, which must show OVER and BELOW in turn. */
static long long blink_ms(const struct panel *panel)
{
	u32 last = glass_pixel(panel, 0, 0);
	long long changes[2] = {};

	for (int polls = 0, count = 0; count < 2 && polls < 100; polls++) {
		u32 now;

		sleep_ms(15);
		now = glass_pixel(panel, 0, 0);
		if (now == last)
			continue;
		if ((now ^ last) != (levels(63, 0, 45) ^ levels(9, 63, 22)))
			die("the corner went from %06x to %06x", last, now);
		changes[count++] = now_ns() / NSEC_PER_MSEC;
		last = now;
	}
	return changes[1] - changes[0];
}

TEST_F(blend, blink)
{
	struct scene scene = show_below(self->panel);
	struct layer layer = layer_new(scene.kms, 0, DRM_FORMAT_XRGB8888, layer_plain(8, 8, OVER));

	for (layer.blink_ms = 500; layer.blink_ms <= 1000; layer.blink_ms += 500) {
		long long sent;

		ASSERT_EQ(0, layers_commit(&layer, 1));
		sent = emu_stat(self->panel, "pixel_bytes");
		EXPECT_TRUE(is_near("the blink in ms", blink_ms(self->panel), layer.blink_ms, 100));
		EXPECT_TRUE(emu_stat_is(self->panel, "pixel_bytes", sent));
	}
}

TEST_F(blend, modetest_blended_and_shrunk)
{
	const struct panel *panel = self->panel;
	struct kms *kms = kms_open(panel);
	struct picture *bars = modetest_picture(&(struct panel){ .width = 84, .height = 72 });
	struct layer layers[] = {
		layer_new(kms, 0, DRM_FORMAT_XRGB8888, bars),
		layer_new(kms, 1, DRM_FORMAT_XRGB8888, bars),
	};
	char *arguments = format("-s %u@%u:%s -F smpte,smpte", kms->connector->connector_id,
				 kms->crtc, kms->mode->name);
	struct modetest modetest;

	/* Plane properties outlive a client, so clear what other tests have left. */
	scene_show(kms, picture_plain(panel, BLACK));
	ASSERT_EQ(0, layers_commit(layers, 2));
	for (int i = 0; i < 2; i++)
		ASSERT_EQ(0, drmModeRmFB(kms->fd, layers[i].buffer->fb));
	ASSERT_EQ(0, drmDropMaster(kms->fd));

	layers[0].alpha = 0x8000;
	layers[0].y = 20;
	layers[1].shrink = 4;
	layers[1].x = 5;
	arguments = format("%s -P %u@%u:84x72+0+20 -w %u:alpha:32768 -P %u@%u:84x72+5+0*0.25",
			   arguments, layers[0].plane, kms->crtc, layers[0].plane,
			   layers[1].plane, kms->crtc);
	modetest = modetest_start(panel, arguments);
	EXPECT_TRUE(layers_shown(panel, modetest_picture(panel), layers, 2));
	EXPECT_TRUE(modetest_stop(modetest));
}

PANEL_FIXTURE(shrink, true)

TEST_F(shrink, nine_by_nine_to_a_third)
{
	static const int kept[3][3] = { { 0, 3, 6 }, { 1, 4, 7 }, { 2, 5, 8 } };
	const struct panel *panel = self->panel;
	struct scene scene = scene_show(kms_open(panel), picture_plain(panel, BLACK));
	struct picture *source = picture_new(9, 9);
	struct layer layer;

	/* Red tells the column, and green the line. */
	for (int i = 0; i < 81; i++)
		source->pixels[i] = levels(i % 9, i / 9, 8) << 3;
	layer = layer_new(scene.kms, 0, DRM_FORMAT_XRGB8888, source);
	layer.shrink = 3;

	for (layer.phase = 0; layer.phase < 3; layer.phase++) {
		const int *lines = kept[layer.phase];
		long long dropped = emu_stat(panel, "dropped_pixels");

		ASSERT_EQ(0, layers_commit(&layer, 1));
		for (int i = 0; i < 9; i++)
			picture_fill(scene.picture, RECT(i % 3, i / 3, 1, 1),
				     levels(lines[i % 3], lines[i / 3], 8) << 3);
		EXPECT_TRUE(glass_shows_exactly(panel, scene.picture));
		/* It is the chip that drops the other 72. */
		EXPECT_TRUE(emu_stat_is(panel, "dropped_pixels", dropped + 72));
	}
}

/* 47 and 43 are prime, so each ratio leaves remainders. */
TEST_F(shrink, every_ratio)
{
	struct scene scene = scene_start(self->panel);
	struct layer layer = layer_new(scene.kms, 0, DRM_FORMAT_ARGB8888, layer_noise(47, 43, 1));

	for (layer.shrink = 1; layer.shrink <= 8; layer.shrink++) {
		layer.phase = layer.shrink * 2 / 3;
		layer.x = layer.shrink % 2 ? 7 : -2;
		layer.y = layer.shrink % 3 ? 9 : -1;
		ASSERT_EQ(0, layers_commit(&layer, 1));
		EXPECT_TRUE(layers_shown(self->panel, scene.picture, &layer, 1))
			TH_LOG("at 1/%d", layer.shrink);
	}
}

TEST_F(shrink, the_primary_plane)
{
	const struct panel *panel = self->panel;
	struct picture *large = layer_noise(2 * panel->width + 1, 2 * panel->height, 1);
	drmModeAtomicReq *request = drmModeAtomicAlloc();
	struct scene scene = scene_start(panel);
	struct kms *kms = scene.kms;

	kms_add(kms, request, kms->plane, "FB_ID", buffer_new(kms, DRM_FORMAT_XRGB8888, large)->fb);
	kms_add(kms, request, kms->plane, "SRC_W", large->width << 16);
	kms_add(kms, request, kms->plane, "SRC_H", large->height << 16);
	kms_add(kms, request, kms->plane, "scale_phase", 1);
	ASSERT_EQ(0, kms_submit(kms, request, 0));
	for (int y = 0; y < panel->height; y++)
		for (int x = 0; x < panel->width; x++)
			scene.picture->pixels[y * panel->width + x] =
				large->pixels[(2 * y + 1) * large->width + 2 * x + 1];
	EXPECT_TRUE(glass_shows(panel, scene.picture));

	/* A property outlives its client. */
	EXPECT_EQ(0, kms_set_property(kms, kms->plane, "scale_phase", 0));
}
