// SPDX-License-Identifier: GPL-2.0
/* The framebuffer device, and the console on it. */
#include <linux/fb.h>
#include <sys/ioctl.h>

#include "fbdev.h"
#include "test.h"

PANEL_FIXTURE(fbdev, true)

TEST_F(fbdev, write)
{
	struct fbdev fb = fbdev_start(self->panel);
	struct picture *picture = fbdev_write_noise(&fb);
	u32 black[10] = {};

	ASSERT_TRUE(glass_shows_soon(self->panel, picture));

	ASSERT_LT(0, pwrite(fb.fd, black, 10 * fb.pixel, 20 * fb.pitch + 7 * fb.pixel));
	picture_fill(picture, RECT(7, 20, 10, 1), BLACK);
	EXPECT_TRUE(glass_shows_soon(self->panel, picture));
}

TEST_F(fbdev, mmap)
{
	struct fbdev fb = fbdev_start(self->panel);
	void *map = fbdev_map(&fb);

	/* The second frame is seen only if the pages were write-protected again. */
	for (int frame = 0; frame < 2; frame++)
		EXPECT_TRUE(glass_shows_soon(self->panel, fbdev_draw_noise(&fb, map, frame)));
}

TEST_F(fbdev, blank)
{
	struct fbdev fb = fbdev_start(self->panel);
	struct picture *picture;

	ASSERT_EQ(0, ioctl(fb.fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	EXPECT_TRUE(is_switched_off(self->panel));
	picture = fbdev_write_noise(&fb);
	ASSERT_EQ(0, ioctl(fb.fd, FBIOBLANK, FB_BLANK_UNBLANK));
	EXPECT_TRUE(glass_shows_soon(self->panel, picture));
}

TEST_F(fbdev, returns_after_a_client)
{
	struct fbdev fb = fbdev_start(self->panel);
	struct picture *picture = fbdev_write_noise(&fb);
	int status = -1;

	if (!fork())
		_exit(!glass_shows(self->panel, scene_start(self->panel).picture));
	wait(&status);
	ASSERT_EQ(0, status);
	EXPECT_TRUE(glass_shows_soon(self->panel, picture));
}

PANEL_FIXTURE(console, true)

TEST_F(console, text)
{
	struct fbdev fb = fbdev_start(self->panel);

	EXPECT_TRUE(glass_shows_soon(self->panel, fbdev_print(&fb)));
}

TEST_F(console, follows_sysfs_mode)
{
	const struct panel *panel = self->panel;
	struct fbdev fb = fbdev_start(panel);
	struct picture *picture = fbdev_print(&fb);
	char *rates = strdup(panel_fact(panel, "rates"));

	while (rates) {
		int hz = atoi(strsep(&rates, " "));

		ASSERT_EQ(0, sysfs_write(panel, "mode",
					 format("%dx%d@%d", panel->width, panel->height, hz)));
		EXPECT_TRUE(glass_shows_soon(panel, picture));
		EXPECT_TRUE(scans_at(panel, hz));
	}
}
