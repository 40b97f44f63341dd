// SPDX-License-Identifier: GPL-2.0
/* A node that was written for fbtft. Its curves are fbtft's, so the glass is read before gamma. */
#include "fbdev.h"
#include "test.h"

PANEL_FIXTURE(node, true)

TEST_F(node, shows_kms_and_switches_its_led)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);
	char *power = format("/sys/class/backlight/%s/bl_power", panel->device);

	EXPECT_STREQ(panel_fact(panel, "chip_name"), sysfs_read(panel, "chip"));
	EXPECT_TRUE(glass_matches(panel, GLASS_CODES, scene.picture));
	EXPECT_TRUE(emu_stat_is(panel, "backlight", 1));

	ASSERT_EQ(0, file_write(power, "1"));
	EXPECT_TRUE(emu_stats_are(panel, "backlight=0 display_on=1"));
	ASSERT_EQ(0, file_write(power, "0"));
	EXPECT_TRUE(emu_stat_is(panel, "backlight", 1));

	ASSERT_EQ(0, kms_set_dpms(scene.kms, false));
	EXPECT_TRUE(is_switched_off(panel));
	ASSERT_EQ(0, kms_set_dpms(scene.kms, true));
	EXPECT_TRUE(glass_matches(panel, GLASS_CODES, scene.picture));
	EXPECT_TRUE(emu_stat_is(panel, "backlight", 1));
}

TEST_F(node, has_an_fbdev_of_16_bits)
{
	const struct panel *panel = self->panel;
	struct fbdev fb = fbdev_start(panel);
	struct picture *picture = fbdev_write_noise(&fb);

	EXPECT_EQ(DRM_FORMAT_RGB565, fb.format);
	EXPECT_EQ(2 * panel->width, fb.pitch);
	sleep_ms(200);
	EXPECT_TRUE(glass_matches(panel_with(panel, "wire_bits=16"), GLASS_CODES, picture));
}
