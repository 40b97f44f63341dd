// SPDX-License-Identifier: GPL-2.0
/* Every pixel lands in its place and colour. Uses nothing of dbilcd's, so any driver can run it. */
#include "test.h"

PANEL_FIXTURE(geometry, true)

/* A wrong RAM offset loses one side of the border and shows noise at the other. */
TEST_F(geometry, border)
{
	const struct panel *panel = self->panel;
	struct picture *picture = picture_plain(panel, WHITE);
	struct kms *kms = kms_open(panel);

	picture_fill(picture, RECT(1, 1, panel->width - 2, panel->height - 2), BLACK);
	picture_fill(picture, RECT(2, 2, 8, 4), 0xff0000);
	ASSERT_EQ(0, kms_set_crtc(kms, buffer_new(kms, DRM_FORMAT_XRGB8888, picture)));
	EXPECT_TRUE(glass_shows(panel, picture));
}

TEST_F(geometry, colour_bars)
{
	static const u32 bars[] = {
		WHITE, 0xffff00, 0x00ffff, 0x00ff00, 0xff00ff, 0xff0000, 0x0000ff, 0x204080,
	};
	const struct panel *panel = self->panel;
	struct picture *picture = picture_plain(panel, BLACK);
	int width = panel->width / (ARRAY_SIZE(bars) + 1);
	struct kms *kms = kms_open(panel);

	for (size_t i = 0; i < ARRAY_SIZE(bars); i++)
		picture_fill(picture, RECT(i * width, 0, width, panel->height), bars[i]);
	ASSERT_EQ(0, kms_commit(kms, buffer_new(kms, DRM_FORMAT_XRGB8888, picture), 0));
	EXPECT_TRUE(glass_shows(panel, picture));
}

PANEL_FIXTURE(full_scale, panel_fact(panel, "full_scale"))

/* Some chips pad five bits with a zero unless they are told otherwise. */
TEST_F(full_scale, reaches_white_and_black)
{
	const struct panel *panel = self->panel;
	struct picture *picture = picture_plain(panel, WHITE);

	picture_fill(picture, RECT(0, 0, panel->width, panel->height / 2), BLACK);
	scene_show(kms_open(panel), picture);
	EXPECT_TRUE(glass_shows_exactly(panel, picture));
}

TEST_F(geometry, damage)
{
	const struct panel *panel = self->panel;
	const struct rect patches[] = {
		{ 0, 0, 1, 1 },
		{ 17, 33, 21, 7 },
		{ panel->width - 3, panel->height - 5, 3, 5 },
	};
	struct scene scene = scene_start(panel);
	long long sent;

	ASSERT_TRUE(glass_shows(panel, scene.picture));
	sent = emu_stat(panel, "pixel_bytes");
	for (size_t i = 0; i < ARRAY_SIZE(patches); i++) {
		if (i != 1 && panel_fact(panel, "spoils_small_damage"))
			continue;
		picture_fill(scene.picture, patches[i], 0xf88010 + i * 0x40);
		buffer_draw(scene.buffer, scene.picture);
		ASSERT_EQ(0, kms_dirty(scene.kms, scene.buffer, patches[i]));
	}
	EXPECT_TRUE(glass_shows(panel, scene.picture));
	/* 163 pixels have changed. */
	EXPECT_LT(emu_stat(panel, "pixel_bytes") - sent, 2000);
}
