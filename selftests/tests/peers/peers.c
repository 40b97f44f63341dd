// SPDX-License-Identifier: GPL-2.0
/* What holds under panel-mipi-dbi, and so must hold under a driver that takes its nodes. */
#include <linux/fb.h>
#include <sys/ioctl.h>

#include "fbdev.h"
#include "test.h"

PANEL_FIXTURE(peers, true)

TEST_F(peers, fbdev_has_no_padding)
{
	const struct panel *panel = self->panel;
	struct fbdev fb = fbdev_start(panel);
	size_t pixel = panel_number(panel, "wire_bits") == 18 ? 3 : 2;

	EXPECT_EQ(pixel, fb.pixel);
	EXPECT_EQ(pixel * panel->width, fb.pitch);
	EXPECT_TRUE(glass_shows_soon(panel, fbdev_write_noise(&fb)));
}

TEST_F(peers, blanks_to_black_and_wakes)
{
	const struct panel *panel = self->panel;
	struct fbdev fb = fbdev_start(panel);
	struct picture *picture = fbdev_write_noise(&fb);

	ASSERT_TRUE(glass_shows_soon(panel, picture));
	ASSERT_EQ(0, ioctl(fb.fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	EXPECT_TRUE(glass_shows_soon(panel, picture_plain(panel, BLACK)));
	ASSERT_EQ(0, ioctl(fb.fd, FBIOBLANK, FB_BLANK_UNBLANK));
	EXPECT_TRUE(glass_shows_soon(panel, picture));
}

PANEL_FIXTURE(commands, panel_fact(panel, "sends"))

/* "sends" has codes that the file holds once each, and then one that it holds twice. */
TEST_F(commands, of_the_file_arrive_alike)
{
	const struct panel *panel = self->panel;
	char *codes = strdup(panel_fact(panel, "sends"));
	int starts;

	scene_start(panel);
	starts = atoi(emu_run(panel, "received %s", strsep(&codes, " ")));
	ASSERT_LT(0, starts);
	while (codes) {
		int count = atoi(emu_run(panel, "received %s", strsep(&codes, " ")));

		EXPECT_EQ(codes ? starts : 2 * starts, count);
	}
}
