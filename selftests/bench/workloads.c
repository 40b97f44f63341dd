// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <string.h>

#include "workloads.h"

#define SPRITES		12
#define SPRITE_SIZE	32
#define SPRITE_STEP	4
#define GLYPH_WIDTH	8
#define GLYPH_HEIGHT	16
#define LONG_RING	40
#define SHORT_RING	24
#define SMALL_STEP	12
#define TOP_BAR		40
#define BOTTOM_BAR	24

/* Goes from 0 up to @period / 2 and back. */
static int triangle(int at, int period)
{
	return abs(at % period - period / 2);
}

/* Smooth colours under a grain, so that no two rows and few neighbours are equal. */
static struct picture *ground(const struct panel *panel)
{
	static struct picture *photo;

	if (!photo) {
		photo = picture_noise(panel, 1);
		for (int i = 0; i < panel->width * panel->height; i++) {
			int x = i % panel->width, y = i / panel->width;

			photo->pixels[i] = (photo->pixels[i] & 0x1f1f1f) +
					   (triangle(x + y / 2, 400) << 16 |
					    triangle(y + x / 3, 440) << 8 |
					    triangle(2 * x + y, 360));
		}
	}
	return picture_clone(photo);
}

/* The lowest bit of green that RGB565 keeps alternates, so every pixel does change. */
static struct picture *draw_noise(const struct panel *panel, int frame)
{
	struct picture *picture = picture_noise(panel, hash(frame + 1));
	int count = panel->width * panel->height;

	for (int i = 0; i < count; i++)
		picture->pixels[i] = (picture->pixels[i] & ~0x400) | (frame & 1) << 10;
	return picture;
}

/* Changes every pixel of @rect from one frame to the next. */
static void draw_patch(struct picture *picture, struct rect rect, int frame)
{
	for (int y = rect.y; y < rect.y + rect.height; y++) {
		for (int x = rect.x; x < rect.x + rect.width; x++) {
			u32 colour = hash(frame << 20 | y << 10 | x) & 0xfffbff;

			picture->pixels[y * picture->width + x] = colour | (frame & 1) << 10;
		}
	}
}

static struct picture *draw_clock(const struct panel *panel, int frame)
{
	struct picture *picture = ground(panel);

	draw_patch(picture, RECT((panel->width - 64) / 2, (panel->height - 24) / 2, 64, 24), frame);
	return picture;
}

static int corner_clips(const struct panel *panel, struct rect *clips)
{
	clips[0] = RECT(0, 0, 8, 8);
	clips[1] = RECT(panel->width - 8, panel->height - 8, 8, 8);
	return 2;
}

static struct picture *draw_corners(const struct panel *panel, int frame)
{
	struct picture *picture = ground(panel);
	struct rect clips[MAX_CLIPS];
	int count = corner_clips(panel, clips);

	for (int i = 0; i < count; i++)
		draw_patch(picture, clips[i], frame);
	return picture;
}

/* Opaque, textured squares, spread over the screen. Each bounces along both axes. */
static struct picture *draw_sprites(const struct panel *panel, int frame)
{
	int room = SPRITE_SIZE + SPRITE_STEP * LONG_RING / 2;
	struct picture *picture = ground(panel);

	for (int i = 0; i < SPRITES; i++) {
		int left = i % 3 * (panel->width - room) / 2 +
			   SPRITE_STEP * triangle(frame + hash(i + 1) % LONG_RING, LONG_RING);
		int top = i / 3 * (panel->height - room) / 3 +
			  SPRITE_STEP * triangle(frame + hash(i + 101) % LONG_RING, LONG_RING);

		for (int y = 0; y < SPRITE_SIZE; y++)
			for (int x = 0; x < SPRITE_SIZE; x++)
				picture->pixels[(top + y) * panel->width + left + x] =
					hash(i << 16 | y << 8 | x) & WHITE;
	}
	return picture;
}

/* Every cell holds one of 94 made-up glyphs of 7x12 dots, and no line is like another. */
static struct picture *draw_text(const struct panel *panel, int line)
{
	struct picture *picture = picture_new(panel->width, GLYPH_HEIGHT);

	for (int column = 0; column < panel->width / GLYPH_WIDTH; column++) {
		u32 glyph = hash(line << 8 | column) % 94;

		for (int y = 2; y < GLYPH_HEIGHT - 2; y++) {
			u32 *dot = picture->pixels + y * panel->width + column * GLYPH_WIDTH;

			for (u32 bits = hash(glyph << 8 | y) & 0x7f; bits; bits >>= 1)
				*dot++ = bits & 1 ? 0xc0c0c0 : BLACK;
		}
	}
	return picture;
}

/*
 * Fills @height rows from @top on with a loop of text, from its row @first on. The loop
 * is @length rows long. That is more than the screen has, so that no new row is in RAM.
 */
static void draw_page(struct picture *picture, const struct panel *panel, int top, int height,
		      int first, int length)
{
	static struct picture *lines[LONG_RING];
	int width = panel->width;

	for (int y = 0; y < height; y++) {
		int row = (first + y) % length, line = row / GLYPH_HEIGHT;

		if (!lines[line])
			lines[line] = draw_text(panel, line);
		memcpy(picture->pixels + (top + y) * width,
		       lines[line]->pixels + row % GLYPH_HEIGHT * width, width * sizeof(u32));
	}
}

static struct picture *draw_scrolled(const struct panel *panel, int steps, int step, int ring)
{
	struct picture *picture = picture_new(panel->width, panel->height);

	draw_page(picture, panel, 0, panel->height, steps * step, ring * step);
	return picture;
}

static struct picture *draw_scroll(const struct panel *panel, int frame)
{
	return draw_scrolled(panel, frame, GLYPH_HEIGHT, LONG_RING);
}

static struct picture *draw_short_scroll(const struct panel *panel, int frame)
{
	return draw_scrolled(panel, frame, GLYPH_HEIGHT, SHORT_RING);
}

static struct picture *draw_scroll_down(const struct panel *panel, int frame)
{
	return draw_scrolled(panel, LONG_RING - frame, SMALL_STEP, LONG_RING);
}

/* Each item has a background of its own, so that new rows differ all along from old ones. */
static struct picture *draw_list_up(const struct panel *panel, int frame)
{
	int height = panel->height - TOP_BAR - BOTTOM_BAR, length = SHORT_RING * SMALL_STEP;
	struct picture *picture = ground(panel);

	draw_page(picture, panel, TOP_BAR, height, frame * SMALL_STEP, length);
	for (int y = 0; y < height; y++) {
		u32 *row = picture->pixels + (TOP_BAR + y) * panel->width;
		int item = (frame * SMALL_STEP + y) % length / GLYPH_HEIGHT;

		for (int x = 0; x < panel->width; x++)
			row[x] = row[x] ?: (u32)item << 10 | 0x40;
	}
	return picture;
}

static struct picture *draw_list_down(const struct panel *panel, int frame)
{
	return draw_list_up(panel, SHORT_RING - frame);
}

static const struct workload workloads[] = {
	{ .name = "noise", .ring = 8, .draw = draw_noise, .unsynchronised = true },
	{ .name = "video", .ring = 8, .draw = draw_noise },
	{ .name = "clock", .ring = 8, .draw = draw_clock },
	{ .name = "corners", .ring = 8, .draw = draw_corners, .clips = corner_clips },
	{ .name = "sprites", .ring = LONG_RING, .draw = draw_sprites },
	{ .name = "scroll", .ring = LONG_RING, .draw = draw_scroll },
	{ .name = "touch", .ring = 8, .draw = draw_noise, .unsynchronised = true, .touch = true },
	{ .name = "sleeper", .ring = 8, .draw = draw_noise, .sleeper = true },
	{ .name = "idle", .ring = 8, .draw = draw_clock, .idle = true },
	{ .name = "full", .ring = 8, .draw = draw_noise, .route = ROUTE_LEGACY },
	{ .name = "async", .ring = 8, .draw = draw_noise, .route = ROUTE_ASYNC },
	{ .name = "drawing", .ring = 8, .draw = draw_noise, .route = ROUTE_LEGACY,
	  .drawing_ms = 15 },
	{ .name = "auto", .ring = 8, .draw = draw_noise, .auto_wire = true },
	{ .name = "text", .ring = SHORT_RING, .draw = draw_short_scroll, .route = ROUTE_LEGACY },
	{ .name = "scroll-down", .ring = LONG_RING, .draw = draw_scroll_down,
	  .route = ROUTE_LEGACY },
	{ .name = "list-up", .ring = SHORT_RING, .draw = draw_list_up, .route = ROUTE_LEGACY },
	{ .name = "list-down", .ring = SHORT_RING, .draw = draw_list_down, .route = ROUTE_LEGACY },
	{ .name = "console", .ring = MAX_RING, .route = ROUTE_CONSOLE },
};

const struct workload *workload_find(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(workloads); i++)
		if (!strcmp(workloads[i].name, name))
			return &workloads[i];
	die("there is no workload '%s'", name);
}
