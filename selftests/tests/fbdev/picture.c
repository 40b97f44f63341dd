// SPDX-License-Identifier: GPL-2.0
/* A picture through the framebuffer device alone, for drivers that have nothing else. */
#include <fcntl.h>
#include <linux/kd.h>
#include <sys/ioctl.h>

#include "test.h"

PANEL_FIXTURE(fbdev, true)

TEST_F(fbdev, shows_noise)
{
	const struct panel *panel = self->panel;
	struct picture *picture = picture_noise(panel, getpid());
	ssize_t size = 2 * panel->width * panel->height;
	struct buffer buffer = {
		.format = DRM_FORMAT_RGB565,
		.pitch = 2 * panel->width,
		.map = allocate(size),
	};

	ASSERT_NE(NULL, panel_fbdev(panel));
	ASSERT_EQ(0, ioctl(open("/dev/tty1", O_RDWR | O_NOCTTY), KDSETMODE, KD_GRAPHICS));
	buffer_draw(&buffer, picture);
	ASSERT_EQ(size, write(open(panel_fbdev(panel), O_WRONLY), buffer.map, size));
	EXPECT_TRUE(glass_shows_soon(panel, picture));
}
