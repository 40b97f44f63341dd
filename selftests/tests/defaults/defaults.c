// SPDX-License-Identifier: GPL-2.0
/* What a device tree that probes must bring about. */
#include "test.h"

PANEL_FIXTURE(settings, panel_fact(panel, "settings") || panel_fact(panel, "typed"))

TEST_F(settings, in_force)
{
	const char *settings = panel_fact(self->panel, "typed") ?:
			       panel_fact(self->panel, "settings");
	struct scene scene = scene_start(self->panel);

	EXPECT_TRUE(effects_shown(self->panel, scene.picture, settings));
	EXPECT_TRUE(settings_read_back(scene.kms, settings));
}

PANEL_FIXTURE(warning, panel_fact(panel, "logs"))

TEST_F(warning, logged_and_harmless)
{
	const struct panel *panel = self->panel;
	int watch = klog_start(false);

	/* A chip is not touched until it is first lit. */
	EXPECT_TRUE(glass_shows(panel, scene_start(panel).picture));
	EXPECT_TRUE(klog_says(format("%s\n%s", klog_boot(), klog_stop(watch)), panel,
			      panel_fact(panel, "logs")));
}
