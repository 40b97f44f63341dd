// SPDX-License-Identifier: GPL-2.0
/* Each RGB format in each wire format, from either kind of buffer, with and without a table. */
#include "primary.h"

static const u32 formats[] = {
	DRM_FORMAT_XRGB8888, DRM_FORMAT_ARGB8888, DRM_FORMAT_XBGR8888, DRM_FORMAT_ABGR8888,
	DRM_FORMAT_RGB888, DRM_FORMAT_BGR888, DRM_FORMAT_RGB565,
};

/* With every alpha, and for RGB565 only the colours that it has. */
static struct picture *noise_for(const struct panel *panel, u32 fourcc, u32 seed)
{
	struct picture *picture = picture_noise(panel, seed);

	for (int i = 0; i < picture->width * picture->height; i++) {
		u32 rgb = picture->pixels[i];

		if (fourcc == DRM_FORMAT_RGB565)
			rgb = (rgb & 0xf8fcf8) | (rgb >> 5 & 0x070007) | (rgb >> 6 & 0x000300);
		picture->pixels[i] = rgb | (u32)i << 24;
	}
	return picture;
}

/* @panel says which wire format is in force. */
static bool each_is_shown(const struct kms *kms, const struct panel *panel, bool twisted)
{
	bool good = !set_twisted(kms, twisted);

	for (size_t i = 0; i < 2 * ARRAY_SIZE(formats); i++) {
		u32 fourcc = formats[i / 2];
		struct picture *picture = noise_for(panel, fourcc, i);
		struct buffer *buffer = (i % 2 ? buffer_import : buffer_new)(kms, fourcc, picture);
		int ret = kms_flip(kms, buffer, NULL, 0, 0);

		if (twisted)
			picture_apply_lut(picture, lut_twisted());
		if (ret || !shows(panel, picture))
			good = note("%.4s, %s, gave %d", (char *)&fourcc,
				    i % 2 ? "imported" : "dumb", ret);
	}
	return good;
}

PANEL_FIXTURE(format, panel_checks(panel, "formats"))

TEST_F(format, each_is_shown)
{
	static const char * const wires[][2] = {
		{ "rgb565", "wire_bits=16" },
		{ "rgb666", "wire_bits=18" },
		{ "rgb444", "wire_bits=12" },
	};
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);
	bool passive = panel_fact(panel, "passive");

	for (size_t i = 0; i < (passive ? 1 : ARRAY_SIZE(wires)); i++) {
		if (!passive) {
			ASSERT_EQ(0, sysfs_write(panel, "wire_format", wires[i][0]));
			panel = panel_with(self->panel, wires[i][1]);
		}
		EXPECT_TRUE(each_is_shown(scene.kms, panel, false));
		EXPECT_TRUE(each_is_shown(scene.kms, panel, true));
	}
}

TEST_F(format, no_blend_mode_heeds_alpha)
{
	struct picture *picture = noise_for(self->panel, DRM_FORMAT_ARGB8888, 1);
	struct kms *kms = kms_open(self->panel);

	ASSERT_EQ(0, kms_commit(kms, buffer_new(kms, DRM_FORMAT_ARGB8888, picture), 0));
	ASSERT_EQ(0, kms_set_property(kms, kms->plane, "pixel blend mode", BLEND_NONE));
	EXPECT_TRUE(shows(self->panel, picture));
	ASSERT_EQ(0, kms_set_property(kms, kms->plane, "pixel blend mode", BLEND_PREMULTIPLIED));
	EXPECT_EQ(-EINVAL, kms_set_property(kms, kms->plane, "pixel blend mode", BLEND_COVERAGE));
	EXPECT_TRUE(shows(self->panel, picture));
}

/* DRM knows some formats on big-endian kernels only. */
TEST_F(format, each_that_is_offered_can_be_used)
{
	struct scene scene = scene_start(self->panel);
	drmModePlane *plane = drmModeGetPlane(scene.kms->fd, scene.kms->plane);
	struct picture *white = picture_plain(self->panel, WHITE);

	EXPECT_EQ(ARRAY_SIZE(formats) + 1, plane->count_formats);
	for (u32 i = 0; i < plane->count_formats; i++) {
		ASSERT_EQ(0, kms_commit(scene.kms, scene.buffer, 0));
		ASSERT_EQ(0, kms_commit(scene.kms, buffer_new(scene.kms, plane->formats[i], white),
					0));
		EXPECT_TRUE(shows(self->panel, white));
	}
}
