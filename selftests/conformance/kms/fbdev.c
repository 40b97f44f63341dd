// SPDX-License-Identifier: GPL-2.0
/* The edges of the fbdev interface. */
#include "rules.h"

#include <linux/fb.h>

struct fbdev {
	int fd;
	struct fb_fix_screeninfo fix;
	struct fb_var_screeninfo var;
};

static struct fbdev fbdev_open(const struct panel *panel)
{
	struct fbdev fb = { .fd = open(panel_fbdev(panel), O_RDWR) };

	if (ioctl(fb.fd, FBIOGET_FSCREENINFO, &fb.fix) ||
	    ioctl(fb.fd, FBIOGET_VSCREENINFO, &fb.var))
		die("the fbdev of %s: %m", panel->device);
	return fb;
}

static u8 *fbdev_image(const struct fbdev *fb, const struct picture *picture)
{
	struct buffer image = {
		.format = fb->var.bits_per_pixel == 16 ? DRM_FORMAT_RGB565 : DRM_FORMAT_XRGB8888,
		.pitch = fb->fix.line_length,
		.map = allocate(fb->fix.smem_len),
	};

	buffer_draw(&image, picture);
	return image.map;
}

PANEL_FIXTURE(fbdev, true)

TEST_F(fbdev, geometry_fits_the_memory)
{
	struct fbdev fb = fbdev_open(self->panel);

	EXPECT_EQ((u32)self->panel->width, fb.var.xres);
	EXPECT_EQ((u32)self->panel->height, fb.var.yres);
	EXPECT_LE(fb.var.xres_virtual * fb.var.bits_per_pixel / 8, fb.fix.line_length);
	EXPECT_LE(fb.var.yres_virtual * fb.fix.line_length, fb.fix.smem_len);
	EXPECT_EQ(0, ioctl(fb.fd, FBIOPUT_VSCREENINFO, &fb.var));
	EXPECT_EQ(0, ioctl(fb.fd, FBIOPAN_DISPLAY, &fb.var));

	fb.var.yoffset = fb.var.yres_virtual - fb.var.yres + 1;
	EXPECT_EQ(-1, ioctl(fb.fd, FBIOPAN_DISPLAY, &fb.var));
}

TEST_F(fbdev, access_stops_at_the_end)
{
	struct fbdev fb = fbdev_open(self->panel);
	u8 bytes[8] = {};

	EXPECT_EQ(3, pwrite(fb.fd, bytes, sizeof(bytes), fb.fix.smem_len - 3));
	EXPECT_EQ(-1, pwrite(fb.fd, bytes, sizeof(bytes), fb.fix.smem_len));
	EXPECT_EQ(3, pread(fb.fd, bytes, sizeof(bytes), fb.fix.smem_len - 3));
	EXPECT_EQ(0, pread(fb.fd, bytes, sizeof(bytes), fb.fix.smem_len));
}

TEST_F(fbdev, writes_may_split_pixels_and_rows)
{
	struct picture *picture = picture_noise(self->panel, getpid());
	struct fbdev fb = fbdev_open(self->panel);
	u32 size = fb.fix.line_length * fb.var.yres, step = (size / 7 + 999) | 1;
	u8 *image = fbdev_image(&fb, picture);

	for (u32 done = 0; done < size; done += step) {
		ssize_t length = step < size - done ? step : size - done;

		ASSERT_EQ(length, write(fb.fd, image + done, length));
		sleep_ms(50);
	}
	EXPECT_TRUE(glass_shows_soon(self->panel, picture));
}

TEST_F(fbdev, a_write_of_one_row_is_shown)
{
	struct picture *picture = picture_noise(self->panel, getpid());
	struct fbdev fb = fbdev_open(self->panel);
	ssize_t row = fb.fix.line_length;

	ASSERT_LT(0, write(fb.fd, fbdev_image(&fb, picture), row * fb.var.yres));
	ASSERT_TRUE(glass_shows_soon(self->panel, picture));

	picture_fill(picture, RECT(0, 0, self->panel->width, 1), WHITE);
	ASSERT_EQ(row, pwrite(fb.fd, fbdev_image(&fb, picture), row, 0));
	EXPECT_TRUE(glass_shows_soon(self->panel, picture));
}
