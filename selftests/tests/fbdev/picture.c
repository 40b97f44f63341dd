// SPDX-License-Identifier: GPL-2.0
/* A picture through the framebuffer device alone, for drivers that have nothing else. */
#include "fbdev.h"
#include "test.h"

PANEL_FIXTURE(fbdev, true)

TEST_F(fbdev, shows_noise)
{
	struct fbdev fb = fbdev_start(self->panel);

	EXPECT_TRUE(glass_shows_soon(self->panel, fbdev_write_noise(&fb)));
}
