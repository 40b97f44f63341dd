// SPDX-License-Identifier: GPL-2.0
/* Which nodes bring the module in, and which it takes. Each test leaves it loaded. */
#include "test.h"

static int load_by_alias(const struct panel *panel)
{
	return system(format("modprobe -q $(cat /sys/bus/spi/devices/%s/modalias)", panel->device));
}

PANEL_FIXTURE(named, !panel_fact(panel, "firmware") && !panel_fact(panel, "fbtft"))

TEST_F(named, loads_the_module_by_alias)
{
	const struct panel *panel = self->panel;

	ASSERT_EQ(0, system("rmmod dbilcd"));
	ASSERT_EQ(NULL, panel_card(panel));
	ASSERT_EQ(0, load_by_alias(panel));
	EXPECT_STREQ(panel_fact(panel, "chip_name"), sysfs_read(panel, "chip"));
	EXPECT_TRUE(glass_shows(panel, scene_start(panel).picture));
}

PANEL_FIXTURE(foreign, panel_fact(panel, "parameter"))

TEST_F(foreign, is_left_alone_without_the_parameter)
{
	const struct panel *panel = self->panel;
	long long sent;

	ASSERT_EQ(0, system("rmmod dbilcd"));
	sent = emu_stat(panel, "bytes");
	load_by_alias(panel);
	ASSERT_NE(0, access("/sys/module/dbilcd", F_OK));

	ASSERT_EQ(0, system("insmod dbilcd.ko"));
	EXPECT_NE(0, panel_bind(panel));
	EXPECT_EQ(NULL, panel_card(panel));
	EXPECT_TRUE(emu_stat_is(panel, "bytes", sent));

	ASSERT_EQ(0, system(format("rmmod dbilcd && insmod dbilcd.ko %s=1",
				   panel_fact(panel, "parameter"))));
	EXPECT_STREQ(panel_fact(panel, "chip_name"), sysfs_read(panel, "chip"));
	EXPECT_TRUE(glass_shows(panel, scene_start(panel).picture));
}
