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

TEST_F(fbdev, shows_writes_of_any_length)
{
	struct fbdev fb = fbdev_start(self->panel);
	/* A row at a time, as LVGL writes; half rows; and pieces that ignore rows and pixels. */
	size_t lengths[] = { fb.pitch, (fb.pitch + 1) / 2, fb.pitch + 7 };
	u8 *memory = allocate(fb.size);

	for (size_t i = 0; i < ARRAY_SIZE(lengths); i++) {
		struct picture *picture = fbdev_draw_noise(&fb, memory, i);

		for (size_t at = 0; at < fb.size; at += lengths[i]) {
			size_t len = fb.size - at < lengths[i] ? fb.size - at : lengths[i];

			ASSERT_EQ(len, pwrite(fb.fd, memory + at, len, at));
		}
		EXPECT_TRUE(glass_shows_soon(self->panel, picture));
	}
}

TEST_F(fbdev, shows_the_end_of_a_row)
{
	const struct panel *panel = self->panel;
	struct fbdev fb = fbdev_start(panel);
	struct picture *picture = fbdev_write_noise(&fb);
	u32 black[3] = {};

	ASSERT_TRUE(glass_shows_soon(panel, picture));
	ASSERT_LT(0, pwrite(fb.fd, black, 3 * fb.pixel,
			    5 * fb.pitch + (panel->width - 3) * fb.pixel));
	picture_fill(picture, RECT(panel->width - 3, 5, 3, 1), BLACK);
	EXPECT_TRUE(glass_shows_soon(panel, picture));

	/* The last page of the mapping may hold less than a row. */
	memset(fbdev_map(&fb) + fb.size - 3 * fb.pixel, 0, 3 * fb.pixel);
	picture_fill(picture, RECT(panel->width - 3, panel->height - 1, 3, 1), BLACK);
	EXPECT_TRUE(glass_shows_soon(panel, picture));
}
