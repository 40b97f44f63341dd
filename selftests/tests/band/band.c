// SPDX-License-Identifier: GPL-2.0
/* Bands against every rotation, RAM offset and kind of glass. */
#include "test.h"

#define ENDS "partial_start=0 partial_lines=9 partial2_start=L-20 partial2_lines=20 "

static bool shows(const struct scene *scene, const char *wanted)
{
	char *settings = settings_offered(scene->kms->panel, wanted);

	return settings_taken(scene->kms, BY_ATOMIC, settings) &&
	       effects_shown(scene->kms->panel, scene->picture, settings);
}

PANEL_FIXTURE(band, panel_has_control(panel, "partial_lines"))

TEST_F(band, positions)
{
	struct scene scene = scene_start(self->panel);

	EXPECT_STREQ(panel_is_sideways(self->panel) ? "x" : "y",
		     sysfs_read(self->panel, "scan_axis"));
	EXPECT_TRUE(shows(&scene, "partial_start=0 partial_lines=1"));
	EXPECT_TRUE(shows(&scene, "partial_start=L-1 partial_lines=1"));
	EXPECT_TRUE(shows(&scene, "partial_start=0 partial_lines=L"));
	EXPECT_TRUE(shows(&scene, "partial_start=30 partial_lines=50 partial_background=0xffffff"));
	EXPECT_TRUE(shows(&scene, ENDS "partial_background=0"));
}

TEST_F(band, hidden_lines_are_sent_when_shown)
{
	const struct panel *panel = self->panel;
	int pixel_bytes = panel_number(panel, "wire_bits") == 18 ? 3 : 2;
	struct scene scene = scene_start(panel);
	long long sent;

	ASSERT_EQ(0, settings_apply(scene.kms, BY_ATOMIC, "partial_start=30 partial_lines=50"));
	sent = emu_stat(panel, "pixel_bytes");
	scene_redraw(&scene);
	EXPECT_LE(emu_stat(panel, "pixel_bytes") - sent, 50 * panel->glass_width * pixel_bytes);

	EXPECT_TRUE(shows(&scene, "partial_start=60 partial_lines=50"));
	EXPECT_TRUE(shows(&scene, "partial_lines=0"));
}
