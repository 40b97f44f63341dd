// SPDX-License-Identifier: GPL-2.0
/* What a device tree that probes must bring about. */
#include "test.h"

PANEL_FIXTURE(settings, panel_fact(panel, "settings"))

TEST_F(settings, in_force)
{
	const char *settings = panel_fact(self->panel, "settings");
	struct scene scene = scene_start(self->panel);

	EXPECT_TRUE(effects_shown(self->panel, scene.picture, settings));
	EXPECT_TRUE(settings_read_back(scene.kms, settings));
}

PANEL_FIXTURE(warning, panel_fact(panel, "logs"))

TEST_F(warning, logged_and_harmless)
{
	EXPECT_TRUE(klog_says(klog_boot(), self->panel, panel_fact(self->panel, "logs")));
	EXPECT_TRUE(glass_shows(self->panel, scene_start(self->panel).picture));
}
