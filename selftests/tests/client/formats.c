// SPDX-License-Identifier: GPL-2.0
/* Pixel formats, the colour table, and the ways to present a frame. */
#include "test.h"

static int set_lut(const struct kms *kms, const struct lut *lut)
{
	return kms_set_property(kms, kms->crtc, "GAMMA_LUT", kms_lut_blob(kms, lut));
}

static struct picture *noise_masked(const struct panel *panel, u32 mask, u32 factor)
{
	struct picture *picture = picture_noise(panel, getpid());

	for (int i = panel->width * panel->height; i--;)
		picture->pixels[i] = (picture->pixels[i] & mask) * factor;
	return picture;
}

/* Widening a channel to eight bits adds nothing if its top bits are clear. */
static struct picture *noise_rgb565(const struct panel *panel)
{
	return noise_masked(panel, panel_number(panel, "wire_bits") == 18 ? 0x78fc78 : 0xf8fcf8, 1);
}

PANEL_FIXTURE(format, true)

TEST_F(format, xrgb8888_ignores_x)
{
	struct picture *picture = picture_noise(self->panel, getpid());
	struct kms *kms = kms_open(self->panel);

	for (int i = picture->width * picture->height; i--;)
		picture->pixels[i] |= (u32)i << 24;
	ASSERT_EQ(0, kms_commit(kms, buffer_new(kms, DRM_FORMAT_XRGB8888, picture), 0));
	EXPECT_TRUE(glass_shows(self->panel, picture));
	EXPECT_TRUE(emu_stat_is(self->panel, "bits_per_pixel",
				panel_number(self->panel, "wire_bits") ?: 16));
}

TEST_F(format, rgb565)
{
	struct picture *picture = noise_rgb565(self->panel);
	struct kms *kms = kms_open(self->panel);

	ASSERT_EQ(0, kms_set_crtc(kms, buffer_new(kms, DRM_FORMAT_RGB565, picture)));
	EXPECT_TRUE(glass_shows(self->panel, picture));
}

TEST_F(format, rgb565_through_lut)
{
	struct picture *picture = picture_plain(self->panel, WHITE);
	struct kms *kms = kms_open(self->panel);

	/* Full scale must reach the table's last entry. */
	picture_fill(picture, RECT(0, 0, 20, 20), 0xff0000);
	picture_fill(picture, RECT(20, 0, 20, 20), 0x00ff00);
	ASSERT_EQ(0, kms_set_crtc(kms, buffer_new(kms, DRM_FORMAT_RGB565, picture)));
	ASSERT_EQ(0, set_lut(kms, lut_twisted()));
	picture_apply_lut(picture, lut_twisted());
	EXPECT_TRUE(glass_shows(self->panel, picture));
}

TEST_F(format, c8_follows_its_palette)
{
	struct picture *indices = noise_masked(self->panel, 0xff, 0x010101);
	struct picture *colours = picture_clone(indices);
	struct kms *kms = kms_open(self->panel);
	struct lut palette = *lut_twisted();

	ASSERT_EQ(0, set_lut(kms, &palette));
	ASSERT_EQ(0, kms_set_crtc(kms, buffer_new(kms, DRM_FORMAT_C8, indices)));
	picture_apply_lut(colours, &palette);
	EXPECT_TRUE(glass_shows(self->panel, colours));

	/* A new palette repaints, though the buffer has no damage. */
	memset(palette.entry[7], 0x40, 3);
	ASSERT_EQ(0, set_lut(kms, &palette));
	picture_apply_lut(indices, &palette);
	EXPECT_TRUE(glass_shows(self->panel, indices));
}

TEST_F(format, legacy_gamma_ramp)
{
	struct scene scene = scene_start(self->panel);
	const struct lut *lut = lut_twisted();
	u16 ramp[3][256];
	u64 size = 0;

	kms_property(scene.kms, scene.kms->crtc, "GAMMA_LUT_SIZE", &size);
	ASSERT_EQ(256, size);
	for (int i = 0; i < 3 * 256; i++)
		ramp[i % 3][i / 3] = lut->entry[i / 3][i % 3] << 8 | 0xff;
	ASSERT_EQ(0, drmModeCrtcSetGamma(scene.kms->fd, scene.kms->crtc, 256,
					 ramp[0], ramp[1], ramp[2]));
	EXPECT_TRUE(effects_shown(self->panel, scene.picture, "gamma_lut=twisted"));
}

PANEL_FIXTURE(present, true)

TEST_F(present, page_flips)
{
	struct scene scene = scene_start(self->panel);
	struct picture *other = picture_noise(self->panel, 0);
	struct buffer *buffers[] = { buffer_new(scene.kms, DRM_FORMAT_XRGB8888, other),
				     scene.buffer };

	for (int i = 0; i < 5; i++) {
		ASSERT_EQ(0, drmModePageFlip(scene.kms->fd, scene.kms->crtc, buffers[i % 2]->fb,
					     DRM_MODE_PAGE_FLIP_EVENT, NULL));
		ASSERT_TRUE(kms_wait_flip(scene.kms));
	}
	/* The event has freed the other buffer. */
	buffer_draw(scene.buffer, picture_plain(self->panel, WHITE));
	EXPECT_TRUE(glass_shows_soon(self->panel, other));
}

TEST_F(present, damage_clips)
{
	const struct panel *panel = self->panel;
	const struct rect clips[] = {
		{ 5, 6, 31, 9 },
		{ 20, 10, 30, 30 },
		{ 3, 50, 1, 1 },
		{ 40, 44, 9999, 2 },
	};
	struct picture *other = picture_noise(panel, 0);
	struct scene scene = scene_start(panel);
	long long sent = emu_stat(panel, "pixel_bytes");

	for (size_t i = 0; i < ARRAY_SIZE(clips); i++) {
		struct rect inside = clips[i];

		if (inside.width > panel->width)
			inside.width = panel->width - inside.x;
		picture_copy(scene.picture, other, inside);
	}
	buffer_draw(scene.buffer, scene.picture);
	ASSERT_EQ(0, kms_flip(scene.kms, scene.buffer, clips, ARRAY_SIZE(clips), 0));
	EXPECT_TRUE(glass_shows(panel, scene.picture));
	EXPECT_LE(emu_stat(panel, "pixel_bytes") - sent, 45 * panel->width * 3);
}

TEST_F(present, test_only_sends_nothing)
{
	struct scene scene = scene_start(self->panel);
	struct picture *other = picture_plain(self->panel, WHITE);
	struct buffer *buffer = buffer_new(scene.kms, DRM_FORMAT_XRGB8888, other);
	drmModeAtomicReq *request = drmModeAtomicAlloc();

	kms_add(scene.kms, request, scene.kms->plane, "FB_ID", buffer->fb);
	settings_add(scene.kms, request, "gamma_lut=twisted");
	ASSERT_EQ(0, kms_submit(scene.kms, request, DRM_MODE_ATOMIC_TEST_ONLY));
	EXPECT_TRUE(effects_shown(self->panel, scene.picture, ""));
}
