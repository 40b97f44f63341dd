// SPDX-License-Identifier: GPL-2.0
/* A primary plane that does not cover the screen lies on black. */
#include "primary.h"

/* Moves and resizes a crop of @buffer, and damages it at each stop. */
static bool tour(const struct kms *kms, struct buffer *buffer, struct picture *source, int shrink,
		 bool twisted)
{
	const struct panel *panel = kms->panel;
	const struct rect stops[] = {
		{ 0, 0, 17, 13 }, { 5, 3, 17, 13 }, { 5, 3, 9, 20 }, { -4, -6, 17, 13 },
		{ panel->width - 7, panel->height - 2, 17, 13 }, { panel->width, 0, 17, 13 },
		{ 2, 7, 1, 1 }, { INT32_MIN, 0, panel->width, 5 },
		{ -1, -1, panel->width + 2, panel->height + 2 },
		{ 1, 0, panel->width, panel->height },
	};

	for (const struct rect *at = stops; at < stops + ARRAY_SIZE(stops); at++) {
		struct rect src = { 3, 2, at->width * shrink, at->height * shrink };
		struct rect patch = { 2, 1, 8 * shrink, 9 * shrink };
		int ret = place(kms, buffer, src, at->x, at->y, shrink);

		for (int damaged = 0; damaged < 2; damaged++) {
			struct picture *seen;

			if (damaged) {
				picture_fill(source, patch, (at - stops) % 2 ? 0xf8c010 : 0x1030f8);
				buffer_draw(buffer, source);
				ret = kms_dirty(kms, buffer, patch);
			}
			seen = picture_clone(source);
			if (twisted)
				picture_apply_lut(seen, lut_twisted());
			if (ret || !shows(panel, placed(panel, seen, src, at->x, at->y, shrink)))
				return note("%dx%d at %d,%d and 1/%d%s gave %d", at->width,
					    at->height, at->x, at->y, shrink,
					    damaged ? ", damaged," : "", ret);
			free(seen);
		}
	}
	return true;
}

static struct picture *source_new(const struct panel *panel, int shrink)
{
	return layer_noise((panel->width + 5) * shrink, (panel->height + 4) * shrink, shrink);
}

PANEL_FIXTURE(small, panel_checks(panel, "place"))

TEST_F(small, moves_and_is_resized)
{
	struct scene scene = scene_start(self->panel);
	struct picture *source = source_new(self->panel, 1);

	EXPECT_TRUE(tour(scene.kms, buffer_new(scene.kms, DRM_FORMAT_XRGB8888, source), source, 1,
			 false));
}

/* This table would turn black to orange. */
TEST_F(small, imported_and_through_a_table)
{
	struct scene scene = scene_start(self->panel);
	struct picture *source = source_new(self->panel, 1);

	ASSERT_EQ(0, set_twisted(scene.kms, true));
	EXPECT_TRUE(tour(scene.kms, buffer_import(scene.kms, DRM_FORMAT_BGR888, source), source, 1,
			 true));
}

TEST_F(small, survives_blanking_and_reset)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);
	struct rect src = { 1, 2, 11, 12 };
	struct picture *wanted = placed(panel, scene.picture, src, 6, 4, 1);

	ASSERT_EQ(0, place(scene.kms, scene.buffer, src, 6, 4, 1));
	ASSERT_EQ(0, kms_set_dpms(scene.kms, false));
	ASSERT_EQ(0, kms_set_dpms(scene.kms, true));
	EXPECT_TRUE(shows(panel, wanted));
	ASSERT_EQ(0, sysfs_write(panel, "reset", "1"));
	EXPECT_TRUE(shows(panel, wanted));
}

TEST_F(small, is_not_enlarged)
{
	struct scene scene = scene_start(self->panel);
	int watch = klog_start(true);

	EXPECT_EQ(-EINVAL, kms_set_property(scene.kms, scene.kms->plane, "SRC_W", 5 << 16));
	EXPECT_TRUE(klog_says(klog_stop(watch), self->panel, "cannot scale"));
	EXPECT_TRUE(shows(self->panel, scene.picture));
}

PANEL_FIXTURE(shrunk, panel_checks(panel, "shrunk"))

TEST_F(shrunk, moves_and_is_resized)
{
	struct scene scene = scene_start(self->panel);
	struct picture *source = source_new(self->panel, 2);

	EXPECT_TRUE(tour(scene.kms, buffer_new(scene.kms, DRM_FORMAT_XRGB8888, source), source, 2,
			 false));
}

TEST_F(shrunk, imported_and_through_a_table)
{
	struct scene scene = scene_start(self->panel);
	struct picture *source = source_new(self->panel, 2);

	ASSERT_EQ(0, set_twisted(scene.kms, true));
	EXPECT_TRUE(tour(scene.kms, buffer_import(scene.kms, DRM_FORMAT_ABGR8888, source), source,
			 2, true));
}

TEST_F(shrunk, changes_its_ratio)
{
	static const int ratios[] = { 2, 1, 4, 2, 4, 1 };
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);
	struct rect src = { 1, 1, 24, 20 };

	for (size_t i = 0; i < ARRAY_SIZE(ratios); i++) {
		ASSERT_EQ(0, place(scene.kms, scene.buffer, src, 3, 5, ratios[i]));
		EXPECT_TRUE(shows(panel, placed(panel, scene.picture, src, 3, 5, ratios[i])));
	}
}

PANEL_FIXTURE(large, panel_checks(panel, "large"))

/* The black surround is shrunk too, so the limit is on eight times the screen. */
TEST_F(large, a_ratio_past_the_limit_is_refused)
{
	struct scene scene = scene_start(self->panel);
	int watch = klog_start(true);

	EXPECT_EQ(-EINVAL, place(scene.kms, scene.buffer, RECT(0, 0, 16, 16), 3, 5, 8));
	EXPECT_TRUE(klog_says(klog_stop(watch), self->panel, "1/8 takes .*past"));
	EXPECT_TRUE(shows(self->panel, scene.picture));
}
