// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "console.h"
#include "workloads.h"

/* The longest fits 240 pixels without wrapping. */
#define SHORTEST_LINE	10
#define LONGEST_LINE	29

void console_print(int tty, int frame)
{
	int length = SHORTEST_LINE + hash(frame + 1) % (LONGEST_LINE - SHORTEST_LINE + 1);
	char line[LONGEST_LINE + 1];

	for (int i = 0; i < length; i++)
		line[i] = "abcdefghijklmnopqrstuvwxyz01    "[hash(frame << 8 | i) % 32];
	line[length++] = '\n';
	if (write(tty, line, length) != length)
		die("printing on the console: %m");
}

static u32 from_rgb565(u32 pixel)
{
	return (pixel & 0xf800) << 8 | (pixel & 0x07e0) << 5 | (pixel & 0x001f) << 3;
}

static struct picture *read_picture(const struct panel *panel, int fb)
{
	struct picture *picture = picture_new(panel->width, panel->height);
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	u32 *to = picture->pixels;
	ssize_t size;
	u8 *memory;

	if (ioctl(fb, FBIOGET_VSCREENINFO, &var) || ioctl(fb, FBIOGET_FSCREENINFO, &fix))
		die("the console's fbdev: %m");
	if (var.bits_per_pixel != 16 && var.bits_per_pixel != 32)
		die("the console has %u bits a pixel", var.bits_per_pixel);
	size = fix.line_length * panel->height;
	memory = allocate(size);
	if (pread(fb, memory, size, var.yoffset * fix.line_length) != size)
		die("reading the console's fbdev: %m");

	for (const u8 *row = memory; row < memory + size; row += fix.line_length)
		for (int x = 0; x < panel->width; x++)
			*to++ = var.bits_per_pixel == 16 ? from_rgb565(((const u16 *)row)[x]) :
							   ((const u32 *)row)[x] & WHITE;
	free(memory);
	return picture;
}

int console_rehearse(const struct panel *panel, struct picture **frames, int ring)
{
	int tty = open("/dev/tty1", O_WRONLY | O_NOCTTY | O_CLOEXEC);
	int fb = open(panel_fbdev(panel) ?: "", O_RDONLY | O_CLOEXEC);
	struct winsize cells;

	if (tty < 0 || fb < 0 || ioctl(tty, TIOCGWINSZ, &cells))
		die("%s has no console: %m", panel->device);
	/* Otherwise the chip's RAM would already hold each new line. */
	if (cells.ws_row >= ring)
		die("a console of %d rows needs more than %d lines", cells.ws_row, ring);

	for (int i = 1; i <= 2 * ring; i++) {
		console_print(tty, i % ring);
		if (i > ring)
			frames[i % ring] = read_picture(panel, fb);
	}
	close(fb);
	return tty;
}
