/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SELFTEST_PICTURE_H
#define SELFTEST_PICTURE_H

#include "panel.h"

#define BLACK	0x000000
#define GREY	0x808080
#define WHITE	0xffffff

/* 0xRRGGBB pixels, the way up that clients draw them. */
struct picture {
	int width;
	int height;
	u32 pixels[];
};

struct rect {
	int x;
	int y;
	int width;
	int height;
};

#define RECT(...) ((struct rect){ __VA_ARGS__ })

static inline u16 rgb565(u32 colour)
{
	return (colour >> 8 & 0xf800) | (colour >> 5 & 0x07e0) | (colour >> 3 & 0x001f);
}

struct picture *picture_new(int width, int height);

/* These fit the panel, and the caller may free them. */
struct picture *picture_plain(const struct panel *panel, u32 colour);
struct picture *picture_noise(const struct panel *panel, u32 seed);
struct picture *picture_clone(const struct picture *picture);

void picture_fill(struct picture *picture, struct rect rect, u32 colour);
void picture_copy(struct picture *to, const struct picture *from, struct rect rect);

/* The part of the picture that @count scan lines cover, from its top or left. */
struct rect scan_lines(const struct panel *panel, int first, int count);

/* For each level of a channel: red, green, blue. */
struct lut {
	u8 entry[256][3];
};

/* Treats each channel differently: 255 - i, i xor 0x80, i / 2. */
const struct lut *lut_twisted(void);
void picture_apply_lut(struct picture *picture, const struct lut *lut);

#endif
