// SPDX-License-Identifier: GPL-2.0
/* Blanking, reset, backlight and supply. Every fixture also fails if unwritten RAM is shown. */
#include "test.h"

PANEL_FIXTURE(power, true)

TEST_F(power, no_noise_since_power_on)
{
	EXPECT_TRUE(glass_shows(self->panel, scene_start(self->panel).picture));
	EXPECT_TRUE(emu_stat_is(self->panel, "noise_scans", 0));
}

/* With no pause, so that only the driver keeps the chip's sleep-in and sleep-out times. */
TEST_F(power, dpms)
{
	struct scene scene = scene_start(self->panel);

	for (int i = 0; i < 3; i++) {
		ASSERT_EQ(0, kms_set_dpms(scene.kms, false));
		EXPECT_TRUE(is_switched_off(self->panel));
		ASSERT_EQ(0, kms_set_dpms(scene.kms, true));
	}
	EXPECT_TRUE(effects_shown(self->panel, scene.picture, ""));
}

TEST_F(power, wakes_to_the_new_picture)
{
	struct scene scene = scene_start(self->panel);
	long long sent;

	ASSERT_EQ(0, kms_set_crtc(scene.kms, NULL));
	EXPECT_TRUE(is_switched_off(self->panel));
	sent = emu_stat(self->panel, "bytes");
	scene_redraw(&scene);
	sleep_ms(200);
	EXPECT_TRUE(emu_stat_is(self->panel, "bytes", sent));

	ASSERT_EQ(0, kms_set_crtc(scene.kms, scene.buffer));
	EXPECT_TRUE(effects_shown(self->panel, scene.picture, ""));
}

TEST_F(power, reset_revives_a_chip)
{
	struct scene scene = scene_start(self->panel);
	long long resets;

	/* Or the driver might notice first. */
	ASSERT_EQ(0, sysfs_write(self->panel, "health_interval_ms", "0"));
	emu_run(self->panel, "fault reset");
	sleep_ms(150);
	ASSERT_TRUE(emu_stat_is(self->panel, "display_on", 0));
	resets = emu_stat(self->panel, "resets");
	ASSERT_EQ(0, sysfs_write(self->panel, "reset", "1"));
	EXPECT_LT(resets, emu_stat(self->panel, "resets"));
	EXPECT_TRUE(effects_shown(self->panel, scene.picture, ""));
}

TEST_F(power, reset_leaves_a_blank_panel_dark)
{
	struct scene scene = scene_start(self->panel);

	ASSERT_EQ(0, kms_set_dpms(scene.kms, false));
	ASSERT_EQ(0, sysfs_write(self->panel, "reset", "1"));
	EXPECT_TRUE(is_switched_off(self->panel));
	ASSERT_EQ(0, kms_set_dpms(scene.kms, true));
	EXPECT_TRUE(effects_shown(self->panel, scene.picture, ""));
}

PANEL_FIXTURE(backlight, panel_fact(panel, "backlight"))

TEST_F(backlight, brightness)
{
	const struct panel *panel = self->panel;
	char *file = format("/sys/class/backlight/backlight-%d/brightness", panel->index);
	struct scene scene = scene_start(panel);

	ASSERT_EQ(0, file_write(file, "0"));
	EXPECT_TRUE(glass_shows(panel, picture_plain(panel, BLACK)));
	EXPECT_TRUE(glass_matches(panel, GLASS_CODES, scene.picture));
	ASSERT_EQ(0, file_write(file, "1"));
	EXPECT_TRUE(glass_shows(panel, scene.picture));
}

/* Before its first frame the glass is white or noise, and neither may be lit. */
TEST_F(backlight, waits_for_the_first_frame)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);
	long long sent;
	int status = -1;

	ASSERT_EQ(0, kms_set_crtc(scene.kms, NULL));
	scene_redraw(&scene);
	sent = emu_stat(panel, "pixel_bytes");
	if (!fork())
		_exit(!!kms_set_crtc(scene.kms, scene.buffer));

	while (!emu_stat(panel, "backlight"))
		sleep_ms(2);
	EXPECT_TRUE(emu_stat_is(panel, "display_on", 1));
	EXPECT_GE(emu_stat(panel, "pixel_bytes") - sent, 2 * panel->width * panel->height);
	EXPECT_TRUE(glass_shows(panel, scene.picture));
	wait(&status);
	EXPECT_EQ(0, status);
}
