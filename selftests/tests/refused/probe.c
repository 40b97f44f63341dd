// SPDX-License-Identifier: GPL-2.0
/* A bad device tree fails the probe with a message that names the property. */
#include "test.h"

PANEL_FIXTURE(probe, true)

TEST_F(probe, fails_and_says_why)
{
	const struct panel *panel = self->panel;
	char *device = format("/sys/bus/spi/devices/%s", panel->device);

	ASSERT_EQ(0, access(device, F_OK));
	EXPECT_NE(0, access(format("%s/driver", device), F_OK));
	EXPECT_EQ(NULL, panel_card(panel));
	ASSERT_NE(NULL, panel_fact(panel, "logs"));
	EXPECT_TRUE(klog_says(klog_boot(), panel, panel_fact(panel, "logs")));
	EXPECT_TRUE(emu_stat_is(panel, "display_on", 0));
}
