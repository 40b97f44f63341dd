/* SPDX-License-Identifier: GPL-2.0 */
/* A client of a panel's framebuffer device, and the console on it. */
#ifndef SELFTEST_FBDEV_H
#define SELFTEST_FBDEV_H

#include "kms.h"

/**
 * struct fbdev - an open framebuffer device
 * @panel: its panel
 * @fd: the device
 * @format: the DRM format of its pixels
 * @pixel: bytes in a pixel
 * @pitch: in a row
 * @size: in the picture
 */
struct fbdev {
	const struct panel *panel;
	int fd;
	u32 format;
	size_t pixel;
	size_t pitch;
	size_t size;
};

/* Lights the panel, and keeps the console from drawing. */
struct fbdev fbdev_start(const struct panel *panel);
void *fbdev_map(const struct fbdev *fb);

/* Both draw noise that every format can hold, and return it: into @memory, and by write(). */
struct picture *fbdev_draw_noise(const struct fbdev *fb, void *memory, u32 seed);
struct picture *fbdev_write_noise(const struct fbdev *fb);

/* Moves the console to the panel, and clears it but for a red cell and a line of text. */
struct picture *fbdev_print(const struct fbdev *fb);

#endif
