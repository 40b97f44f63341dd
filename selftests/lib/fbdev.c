// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "fbdev.h"

static int console_open(int mode)
{
	int tty = open("/dev/tty1", O_RDWR | O_NOCTTY);

	if (tty < 0 || ioctl(tty, KDSETMODE, mode))
		die("/dev/tty1: %m");
	return tty;
}

struct fbdev fbdev_start(const struct panel *panel)
{
	int fd = open(panel_fbdev(panel) ?: "", O_RDWR);
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;

	console_open(KD_GRAPHICS);
	if (fd < 0 || ioctl(fd, FBIOGET_VSCREENINFO, &var) || ioctl(fd, FBIOGET_FSCREENINFO, &fix))
		die("the fbdev of %s: %m", panel->device);
	if ((int)var.xres != panel->width || (int)var.yres != panel->height)
		die("the fbdev is %ux%u", var.xres, var.yres);

	/* Under DRM, only the console's panel has been given a mode so far. */
	var.activate = FB_ACTIVATE_NOW | FB_ACTIVATE_FORCE;
	if (panel_card(panel) &&
	    (ioctl(fd, FBIOBLANK, FB_BLANK_UNBLANK) || ioctl(fd, FBIOPUT_VSCREENINFO, &var)))
		die("lighting the fbdev of %s: %m", panel->device);

	return (struct fbdev){
		.panel = panel,
		.fd = fd,
		.format = var.bits_per_pixel == 16 ? DRM_FORMAT_RGB565 :
			  var.bits_per_pixel == 24 ? DRM_FORMAT_RGB888 : DRM_FORMAT_XRGB8888,
		.pixel = var.bits_per_pixel / 8,
		.pitch = fix.line_length,
		.size = fix.line_length * var.yres,
	};
}

void *fbdev_map(const struct fbdev *fb)
{
	void *map = mmap(NULL, fb->size, PROT_READ | PROT_WRITE, MAP_SHARED, fb->fd, 0);

	if (map == MAP_FAILED)
		die("cannot map the fbdev of %s: %m", fb->panel->device);
	return map;
}

struct picture *fbdev_draw_noise(const struct fbdev *fb, void *memory, u32 seed)
{
	struct buffer buffer = { .format = fb->format, .pitch = fb->pitch, .map = memory };
	struct picture *picture = picture_noise(fb->panel, seed);
	/* Three bytes on the wire have a sixth bit of red and of blue, copied from the top one. */
	u32 mask = panel_number(fb->panel, "wire_bits") == 18 ? 0x78fc78 : WHITE;

	for (int i = picture->width * picture->height; i--;)
		picture->pixels[i] &= mask;
	if (fb->pixel != 3) {
		buffer_draw(&buffer, picture);
		return picture;
	}

	for (int i = 0; i < picture->width * picture->height; i++)
		memcpy(memory + i / picture->width * fb->pitch + i % picture->width * 3,
		       &picture->pixels[i], 3);
	return picture;
}

struct picture *fbdev_write_noise(const struct fbdev *fb)
{
	void *memory = allocate(fb->size);
	struct picture *picture = fbdev_draw_noise(fb, memory, getpid());

	if (pwrite(fb->fd, memory, fb->size, 0) != (ssize_t)fb->size)
		die("writing the fbdev: %m");
	return picture;
}

struct picture *fbdev_print(const struct fbdev *fb)
{
	const struct panel *panel = fb->panel;
	struct fb_con2fbmap map = { 1, atoi(panel_fbdev(panel) + strlen("/dev/fb")) };
	struct picture *picture = picture_plain(panel, BLACK);
	int tty = console_open(KD_TEXT), inked = 0, width, height;
	u8 *memory = allocate(fb->size);
	struct winsize cells;

	if (ioctl(fb->fd, FBIOPUT_CON2FBMAP, &map) || ioctl(tty, TIOCGWINSZ, &cells) ||
	    file_write("/dev/tty1", "\033[0m\033[?25l\033[2J\033[H\033[41m \033[0m\r\n"
				    "\033]P7ffffffdbilcd") ||
	    pread(fb->fd, memory, fb->size, 0) != (ssize_t)fb->size)
		die("printing on the console: %m");
	width = panel->width / cells.ws_col;
	height = panel->height / cells.ws_row;

	/* The font is the kernel's affair: take the white text from the framebuffer. */
	for (int y = height; y < 2 * height; y++) {
		for (int x = 0; x < 6 * width; x++) {
			if (!memory[y * fb->pitch + x * fb->pixel])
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
