// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "picture.h"

struct picture *picture_new(int width, int height)
{
	struct picture *picture = allocate(sizeof(*picture) + sizeof(u32) * width * height);

	picture->width = width;
	picture->height = height;
	return picture;
}

struct picture *picture_plain(const struct panel *panel, u32 colour)
{
	struct picture *picture = picture_new(panel->width, panel->height);

	picture_fill(picture, RECT(0, 0, panel->width, panel->height), colour);
	return picture;
}

struct picture *picture_noise(const struct panel *panel, u32 seed)
{
	struct picture *picture = picture_new(panel->width, panel->height);
	int count = panel->width * panel->height;
	u64 state = seed;

	for (int i = 0; i < count; i++) {
		state = state * 6364136223846793005ull + 1442695040888963407ull;
		picture->pixels[i] = state >> 40;
	}
	return picture;
}

struct picture *picture_clone(const struct picture *picture)
{
	struct picture *clone = picture_new(picture->width, picture->height);

	picture_copy(clone, picture, RECT(0, 0, picture->width, picture->height));
	return clone;
}

static size_t rect_offset(const struct picture *picture, struct rect rect)
{
	if (rect.x < 0 || rect.width < 0 || rect.x + rect.width > picture->width ||
	    rect.y < 0 || rect.height < 0 || rect.y + rect.height > picture->height)
		die("%dx%d+%d+%d lies outside the picture", rect.width, rect.height,
		    rect.x, rect.y);
	return rect.y * picture->width + rect.x;
}

void picture_fill(struct picture *picture, struct rect rect, u32 colour)
{
	u32 *top = picture->pixels + rect_offset(picture, rect);

	for (int x = 0; rect.height && x < rect.width; x++)
		top[x] = colour;
	for (int y = 1; y < rect.height; y++)
		memcpy(top + y * picture->width, top, rect.width * sizeof(*top));
}

void picture_copy(struct picture *to, const struct picture *from, struct rect rect)
{
	u32 *target = to->pixels + rect_offset(to, rect);
	const u32 *source = from->pixels + rect_offset(from, rect);

	for (int y = 0; y < rect.height; y++)
		memcpy(target + y * to->width, source + y * from->width,
		       rect.width * sizeof(*target));
}

struct rect scan_lines(const struct panel *panel, int first, int count)
{
	if (panel_is_sideways(panel))
		return RECT(first, 0, count, panel->height);
	return RECT(0, first, panel->width, count);
}

const struct lut *lut_twisted(void)
{
	static struct lut lut;

	for (int i = 0; i < 256; i++) {
		lut.entry[i][0] = 255 - i;
		lut.entry[i][1] = i ^ 0x80;
		lut.entry[i][2] = i / 2;
	}
	return &lut;
}

void picture_apply_lut(struct picture *picture, const struct lut *lut)
{
	int count = picture->width * picture->height;

	for (int i = 0; i < count; i++) {
		u32 pixel = picture->pixels[i];

		picture->pixels[i] = lut->entry[pixel >> 16 & 0xff][0] << 16 |
				     lut->entry[pixel >> 8 & 0xff][1] << 8 |
				     lut->entry[pixel & 0xff][2];
	}
}
