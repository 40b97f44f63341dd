// SPDX-License-Identifier: GPL-2.0
/* The framebuffer device, and the console on it. */
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <sys/ioctl.h>

#include "test.h"

struct fbdev {
	int fd;
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
};

static int console_open(int mode)
{
	int tty = open("/dev/tty1", O_RDWR | O_NOCTTY);

	if (tty < 0 || ioctl(tty, KDSETMODE, mode))
		die("/dev/tty1: %m");
	return tty;
}

static struct fbdev fbdev_open(const struct panel *panel)
{
	struct fbdev fb = { .fd = open(panel_fbdev(panel) ?: "", O_RDWR) };

	/* As any fbdev program does, keep the console from drawing. */
	console_open(KD_GRAPHICS);
	if (fb.fd < 0 || ioctl(fb.fd, FBIOGET_VSCREENINFO, &fb.var) ||
	    ioctl(fb.fd, FBIOGET_FSCREENINFO, &fb.fix) || ioctl(fb.fd, FBIOBLANK, FB_BLANK_UNBLANK))
		die("the fbdev of %s: %m", panel->device);
	if ((int)fb.var.xres != panel->width || (int)fb.var.yres != panel->height)
		die("the fbdev is %ux%u", fb.var.xres, fb.var.yres);

	/* Only the console's panel has been given a mode so far. */
	fb.var.activate = FB_ACTIVATE_NOW | FB_ACTIVATE_FORCE;
	if (ioctl(fb.fd, FBIOPUT_VSCREENINFO, &fb.var))
		die("FBIOPUT_VSCREENINFO: %m");
	return fb;
}

static size_t fbdev_size(const struct fbdev *fb)
{
	return fb->fix.line_length * fb->var.yres;
}

/* Draws noise that every format can hold, and returns it. */
static struct picture *fbdev_draw(const struct panel *panel, const struct fbdev *fb, void *memory,
				  u32 seed)
{
	struct picture *picture = picture_noise(panel, seed);
	struct buffer buffer = {
		.format = fb->var.bits_per_pixel == 16 ? DRM_FORMAT_RGB565 : DRM_FORMAT_XRGB8888,
		.pitch = fb->fix.line_length,
		.map = memory,
	};

	for (int i = panel->width * panel->height; i--;)
		picture->pixels[i] &= 0x78fc78;
	buffer_draw(&buffer, picture);
	return picture;
}

static struct picture *write_noise(const struct panel *panel, const struct fbdev *fb)
{
	void *memory = allocate(fbdev_size(fb));
	struct picture *picture = fbdev_draw(panel, fb, memory, getpid());

	if (pwrite(fb->fd, memory, fbdev_size(fb), 0) != (ssize_t)fbdev_size(fb))
		die("writing the fbdev: %m");
	return picture;
}

PANEL_FIXTURE(fbdev, true)

TEST_F(fbdev, write)
{
	struct fbdev fb = fbdev_open(self->panel);
	struct picture *picture = write_noise(self->panel, &fb);
	size_t pixel = fb.var.bits_per_pixel / 8;
	u32 black[10] = {};

	ASSERT_TRUE(glass_shows_soon(self->panel, picture));

	ASSERT_LT(0, pwrite(fb.fd, black, 10 * pixel, 20 * fb.fix.line_length + 7 * pixel));
	picture_fill(picture, RECT(7, 20, 10, 1), BLACK);
	EXPECT_TRUE(glass_shows_soon(self->panel, picture));
}

TEST_F(fbdev, mmap)
{
	struct fbdev fb = fbdev_open(self->panel);
	void *map = mmap(NULL, fbdev_size(&fb), PROT_READ | PROT_WRITE, MAP_SHARED, fb.fd, 0);

	ASSERT_NE(MAP_FAILED, map);
	/* The second frame is seen only if the pages were write-protected again. */
	for (int frame = 0; frame < 2; frame++)
		EXPECT_TRUE(glass_shows_soon(self->panel,
					     fbdev_draw(self->panel, &fb, map, frame)));
}

TEST_F(fbdev, blank)
{
	struct fbdev fb = fbdev_open(self->panel);
	struct picture *picture;

	ASSERT_EQ(0, ioctl(fb.fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	EXPECT_TRUE(emu_stat_is(self->panel, "display_on", 0));
	picture = write_noise(self->panel, &fb);
	ASSERT_EQ(0, ioctl(fb.fd, FBIOBLANK, FB_BLANK_UNBLANK));
	EXPECT_TRUE(glass_shows_soon(self->panel, picture));
}

TEST_F(fbdev, returns_after_a_client)
{
	struct fbdev fb = fbdev_open(self->panel);
	struct picture *picture = write_noise(self->panel, &fb);
	int status = -1;

	if (!fork())
		_exit(!glass_shows(self->panel, scene_start(self->panel).picture));
	wait(&status);
	ASSERT_EQ(0, status);
	EXPECT_TRUE(glass_shows_soon(self->panel, picture));
}

/* Moves the console to the panel, and clears it but for a red cell and a line of text. */
static struct picture *console_print(const struct panel *panel, const struct fbdev *fb)
{
	struct fb_con2fbmap map = { 1, atoi(panel_fbdev(panel) + strlen("/dev/fb")) };
	struct picture *picture = picture_plain(panel, BLACK);
	u8 *memory = allocate(fbdev_size(fb));
	int tty = console_open(KD_TEXT), inked = 0, width, height;
	struct winsize cells;

	if (ioctl(fb->fd, FBIOPUT_CON2FBMAP, &map) || ioctl(tty, TIOCGWINSZ, &cells) ||
	    file_write("/dev/tty1", "\033[0m\033[?25l\033[2J\033[H\033[41m \033[0m\r\n"
				    "\033]P7ffffffdbilcd") ||
	    pread(fb->fd, memory, fbdev_size(fb), 0) != (ssize_t)fbdev_size(fb))
		die("printing on the console: %m");
	width = panel->width / cells.ws_col;
	height = panel->height / cells.ws_row;

	/* The font is the kernel's affair: take the white text from the framebuffer. */
	for (int y = height; y < 2 * height; y++) {
		for (int x = 0; x < 6 * width; x++) {
			if (!memory[y * fb->fix.line_length + x * fb->var.bits_per_pixel / 8])
				continue;
			picture_fill(picture, RECT(x, y, 1, 1), WHITE);
			inked++;
		}
	}
	if (inked < 60)
		die("the console drew only %d pixels of text", inked);
	picture_fill(picture, RECT(0, 0, width, height), 0xaa0000);
	return picture;
}

PANEL_FIXTURE(console, true)

TEST_F(console, text)
{
	struct fbdev fb = fbdev_open(self->panel);

	EXPECT_TRUE(glass_shows_soon(self->panel, console_print(self->panel, &fb)));
}

TEST_F(console, follows_sysfs_mode)
{
	const struct panel *panel = self->panel;
	struct fbdev fb = fbdev_open(panel);
	struct picture *picture = console_print(panel, &fb);
	char *rates = strdup(panel_fact(panel, "rates"));

	while (rates) {
		int hz = atoi(strsep(&rates, " "));

		ASSERT_EQ(0, sysfs_write(panel, "mode",
					 format("%dx%d@%d", panel->width, panel->height, hz)));
		EXPECT_TRUE(glass_shows_soon(panel, picture));
		EXPECT_TRUE(scans_at(panel, hz));
	}
}
