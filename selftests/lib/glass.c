// SPDX-License-Identifier: GPL-2.0
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "emu.h"
#include "glass.h"

/* The six bits of each channel that drive the glass. */
#define LEVEL_MASK 0xfcfcfc

int glass_offset(const struct panel *panel, int x, int y)
{
	int width = panel->glass_width, height = panel->glass_height;

	switch (panel->rotation) {
	case 90:
		return x * width + width - 1 - y;
	case 180:
		return (height - 1 - y) * width + width - 1 - x;
	case 270:
		return (height - 1 - x) * width + y;
	default:
		return y * width + x;
	}
}

struct picture *glass_read(const struct panel *panel, enum glass_view view)
{
	char *header = format("P6\n%d %d\n255\n", panel->glass_width, panel->glass_height);
	char *ppm = emu_run(panel, view == GLASS_CODES ? "glass codes" : "glass");
	long step = 3 * (glass_offset(panel, 1, 0) - glass_offset(panel, 0, 0));
	struct picture *picture = picture_plain(panel, BLACK);
	u32 *pixel = picture->pixels;

	if (strncmp(ppm, header, strlen(header)))
		die("the glass is not a %dx%d PPM", panel->glass_width, panel->glass_height);

	for (int y = 0; y < panel->height; y++) {
		u8 *rgb = (u8 *)ppm + strlen(header) + 3 * glass_offset(panel, 0, y);

		for (u32 *end = pixel + panel->width; pixel < end; rgb += step)
			*pixel++ = rgb[0] << 16 | rgb[1] << 8 | rgb[2];
	}
	free(ppm);
	return picture;
}

/* Chips fill the bits below these in their own ways. */
static u32 wire_mask(const struct panel *panel)
{
	switch (panel_number(panel, "wire_bits")) {
	case 12:
		return 0xf0f0f0;
	case 18:
		return LEVEL_MASK;
	default:
		return 0xf8fcf8;
	}
}

static bool is_same(const struct picture *seen, const struct picture *wanted, u32 mask)
{
	int count = seen->width * seen->height;
	u32 difference = 0;

	for (int i = 0; i < count; i++)
		difference |= seen->pixels[i] ^ wanted->pixels[i];
	return !(difference & mask);
}

static void describe(const struct picture *seen, const struct picture *wanted, u32 mask)
{
	int left = seen->width, right = 0, top = seen->height, bottom = 0, wrong = 0;

	for (int i = 0; i < seen->width * seen->height; i++) {
		int x = i % seen->width, y = i / seen->width;

		if (!((seen->pixels[i] ^ wanted->pixels[i]) & mask))
			continue;
		if (wrong++ < 3)
			note("pixel %d,%d is %06x, not %06x (under mask %06x)", x, y,
			     seen->pixels[i], wanted->pixels[i], mask);
		left = x < left ? x : left;
		right = x > right ? x : right;
		top = y < top ? y : top;
		bottom = y;
	}
	note("%d of %dx%d pixels are wrong, in columns %d..%d and rows %d..%d", wrong,
	     seen->width, seen->height, left, right, top, bottom);
}

static bool matches(const struct panel *panel, enum glass_view view, const struct picture *wanted,
		    u32 mask)
{
	struct picture *seen = glass_read(panel, view);
	bool same = is_same(seen, wanted, mask);

	if (!same) {
		char *name = format("%s-%d.png", panel->name, getpid());

		describe(seen, wanted, mask);
		emu_run(panel, "snap %s", name);
		note("that is %s gamma and backlight; the glass is saved as %s",
		     view == GLASS_CODES ? "before" : "after", name);
	}
	free(seen);
	return same;
}

bool glass_matches(const struct panel *panel, enum glass_view view, const struct picture *wanted)
{
	return matches(panel, view, wanted, wire_mask(panel));
}

bool glass_shows_exactly(const struct panel *panel, const struct picture *wanted)
{
	return matches(panel, GLASS_EYE, wanted, LEVEL_MASK);
}

int glass_flawed_lines(const struct panel *panel)
{
	struct picture *codes = glass_read(panel, GLASS_CODES), *eye = glass_read(panel, GLASS_EYE);
	int flawed = 0;

	for (int y = 0; y < eye->height; y++)
		flawed += !!memcmp(eye->pixels + y * eye->width, codes->pixels + y * eye->width,
				   eye->width * sizeof(u32));
	free(codes);
	free(eye);
	return flawed;
}

u32 glass_pixel(const struct panel *panel, int x, int y)
{
	struct picture *seen = glass_read(panel, GLASS_EYE);
	u32 pixel = seen->pixels[y * seen->width + x];

	free(seen);
	return pixel >> 2 & 0x3f3f3f;
}

bool glass_shows(const struct panel *panel, const struct picture *wanted)
{
	return glass_matches(panel, GLASS_EYE, wanted);
}

bool glass_shows_soon(const struct panel *panel, const struct picture *wanted)
{
	for (int tries = 0; tries < 8; tries++) {
		struct picture *seen;
		bool same;

		sleep_ms(100);
		seen = glass_read(panel, GLASS_EYE);
		same = is_same(seen, wanted, wire_mask(panel));
		free(seen);
		if (same)
			return true;
	}
	return glass_shows(panel, wanted);
}
