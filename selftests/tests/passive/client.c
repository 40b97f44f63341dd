// SPDX-License-Identifier: GPL-2.0
/* The console, modetest, blanking and reset on passive-matrix glass. */
#include "fbdev.h"
#include "modetest.h"
#include "passive.h"
#include "test.h"

#define BAND "partial_duty=reduced partial_start=30 partial_lines=50"

PANEL_FIXTURE(client, panel_checks(panel, "client"))

TEST_F(client, console)
{
	const struct panel *panel = self->panel;
	struct fbdev fb = fbdev_start(panel);

	EXPECT_TRUE(glass_shows_soon(panel, passive_picture(panel, fbdev_print(&fb), "")));
}

TEST_F(client, modetest)
{
	const struct panel *panel = self->panel;
	struct kms *kms = kms_open(panel);
	u32 id = kms->connector->connector_id;
	struct modetest modetest;

	EXPECT_EQ(1, kms->connector->count_modes);
	close(kms->fd);
	modetest = modetest_start(panel, format("-s %u:%dx%d-60 -w %u:partial_lines:150", id,
						panel->width, panel->height, id));
	EXPECT_TRUE(passive_shows(panel, modetest_picture(panel), "partial_lines=150"));
	EXPECT_TRUE(modetest_stop(modetest));
}

TEST_F(client, reports_the_real_rate)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);

	for (int lines = 160; lines > 16; lines = lines * 3 / 4) {
		char *settings = format("partial_duty=reduced partial_lines=%d", lines);

		ASSERT_EQ(0, settings_apply(scene.kms, BY_SYSFS, settings));
		EXPECT_TRUE(is_near("the rate", atoll(sysfs_read(panel, "refresh_millihz")),
				    1000 * NSEC_PER_SEC / emu_stat(panel, "scan_period_ns"), 1));
	}
	EXPECT_STREQ(panel_fact(panel, "chip"), sysfs_read(panel, "chip"));
}

TEST_F(client, settings_survive_blanking_and_reset)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);

	ASSERT_TRUE(passive_set(&scene, BAND));
	ASSERT_EQ(0, kms_set_dpms(scene.kms, false));
	EXPECT_TRUE(emu_stats_are(panel, "panel_on=0 backlight=0"));
	ASSERT_EQ(0, kms_set_dpms(scene.kms, true));
	EXPECT_TRUE(passive_shows(panel, scene.picture, BAND));

	emu_run(panel, "fault power-loss");
	ASSERT_EQ(0, sysfs_write(panel, "reset", "1"));
	EXPECT_TRUE(passive_shows(panel, scene.picture, BAND));
	EXPECT_TRUE(emu_stat_is(panel, "duty", 50));
}
