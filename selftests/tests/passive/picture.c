// SPDX-License-Identifier: GPL-2.0
/* Pixels, damage and bands on passive-matrix glass, whichever way it is turned or mirrored. */
#include "passive.h"
#include "test.h"

#define BAND "partial_start=7 partial_lines=21 partial_duty=reduced"

PANEL_FIXTURE(picture, panel_checks(panel, "picture"))

TEST_F(picture, noise_and_bands)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);

	EXPECT_TRUE(passive_shows(panel, scene.picture, ""));
	EXPECT_TRUE(emu_stat_is(panel, "noise_scans", 0));
	EXPECT_TRUE(passive_set(&scene, BAND));
	EXPECT_TRUE(emu_stats_are(panel, "duty=21 pulsed_lines=21"));
	if (panel_has_control(panel, "partial_cross_size"))
		EXPECT_TRUE(passive_set(&scene,
					BAND " partial_cross_start=3 partial_cross_size=17"));

	/* What is drawn in the dark must be there when the band ends. */
	scene_redraw(&scene);
	if (panel_has_control(panel, "partial_cross_size"))
		ASSERT_EQ(0, sysfs_write(panel, "partial_cross_size", "0"));
	EXPECT_TRUE(passive_set(&scene, "partial_lines=0"));
}

/* Returns the pixel bytes that it takes to turn @rect to @colour, with all marked as damaged. */
static long long paint(const struct scene *scene, struct rect rect, u32 colour)
{
	const struct panel *panel = scene->kms->panel;
	long long sent = emu_stat(panel, "pixel_bytes");

	picture_fill(scene->picture, rect, colour);
	buffer_draw(scene->buffer, scene->picture);
	if (kms_dirty(scene->kms, scene->buffer, RECT(0, 0, panel->width, panel->height)))
		die("DirtyFB failed");
	return emu_stat(panel, "pixel_bytes") - sent;
}

TEST_F(picture, only_changes_are_sent)
{
	const struct panel *panel = self->panel;
	const struct rect corner = { panel->width - 1, panel->height - 1, 1, 1 };
	struct scene scene = scene_start(panel);
	long long sent;

	paint(&scene, corner, BLACK);
	sent = paint(&scene, corner, WHITE);
	EXPECT_LT(0, sent);
	/* The driver compares four of the chip's pixels at a time. */
	EXPECT_GE(2 * 4, sent);
	EXPECT_EQ(0, paint(&scene, corner, WHITE));
	/* Another colour, but the same on the glass. */
	EXPECT_EQ(0, paint(&scene, corner, 0xfefefe));
	EXPECT_GE(2 * 12 * 5, paint(&scene, RECT(15, 31, 7, 5), WHITE));
	EXPECT_TRUE(passive_shows(panel, scene.picture, ""));
}

PANEL_FIXTURE(colour, panel_checks(panel, "picture") && !panel_fact(panel, "bilevel") &&
	      !panel_number(panel, "mono"))

/* The glass cannot tell 12 bits from more. Rows are padded to four pixels. */
TEST_F(colour, a_frame_has_the_size_of_its_wire_format)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_show(kms_open(panel), picture_plain(panel, BLACK));
	int bits = panel_number(panel, "wire_bits") ?: 16;
	long long bytes = panel->width * panel->height * bits / 8;

	EXPECT_TRUE(is_near("a frame's bytes",
			    paint(&scene, RECT(0, 0, panel->width, panel->height), WHITE), bytes,
			    50));
}

PANEL_FIXTURE(defaults, panel_checks(panel, "defaults"))

TEST_F(defaults, from_the_device_tree)
{
	const char *settings = panel_fact(self->panel, "settings");
	struct scene scene = scene_start(self->panel);

	EXPECT_TRUE(settings_read_back(scene.kms, settings));
	EXPECT_TRUE(passive_shows(self->panel, scene.picture, settings));
	EXPECT_TRUE(emu_stats_are(self->panel, "duty=24 selected_lines=4"));
}
