// SPDX-License-Identifier: GPL-2.0
/* A chip's compatible with firmware-name. The file loads the chip's gamma_bright table. */
#include "test.h"

PANEL_FIXTURE(named, true)

TEST_F(named, has_the_files_gamma_and_the_chips_controls)
{
	const char *settings = "partial_lines=40 partial_interval=3 retrace_back=33";
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);

	EXPECT_STREQ(panel_fact(panel, "chip"), sysfs_read(panel, "chip"));
	EXPECT_STREQ(panel_fact(panel, "gamma_bright"), sysfs_read(panel, "gamma_table0"));
	EXPECT_TRUE(glass_matches(panel, GLASS_CODES, scene.picture));
	EXPECT_EQ(panel->height, glass_flawed_lines(panel));

	ASSERT_EQ(0, sysfs_write(panel, "gamma_table0", panel_fact(panel, "gamma_nominal")));
	ASSERT_EQ(0, settings_apply(scene.kms, BY_SYSFS, settings));
	EXPECT_TRUE(effects_shown(panel, scene.picture, settings));

	ASSERT_EQ(0, sysfs_write(panel, "gamma_table0", "default"));
	EXPECT_STREQ(panel_fact(panel, "gamma_bright"), sysfs_read(panel, "gamma_table0"));
}
