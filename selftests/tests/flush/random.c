// SPDX-License-Identifier: GPL-2.0
/*
 * A seeded property test. Whatever a client draws, and however it hands it
 * over, the glass then equals the last frame.
 */
#include <sys/param.h>

#include "ring.h"

#define MAX_CLIPS	12

static const u32 formats[] = { DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_C8 };

static const struct {
	const char *name;
	int bits;
} wires[] = { { "rgb565", 16 }, { "rgb666", 18 }, { "rgb444", 12 }, { "auto", 16 } };

struct client {
	const struct panel *panel;
	struct kms *kms;
	u64 random;

	struct picture *drawn;
	struct buffer *buffers[ARRAY_SIZE(formats)][2];
	int format, front;
	bool new_format;
	struct rect clips[MAX_CLIPS];
	int clip_count;

	/* The panel, with the wire format that was asked for. */
	const struct panel *wired;
	int band_start, band_lines;
	bool twisted, adaptive;
	int head, foot;
};

static int below(struct client *c, int limit)
{
	c->random = c->random * 6364136223846793005ull + 1442695040888963407ull;
	return (c->random >> 32) * limit >> 32;
}

static bool one_in(struct client *c, int count)
{
	return !below(c, count);
}

static struct rect whole(const struct client *c)
{
	return RECT(0, 0, c->panel->width, c->panel->height);
}

/* Often tiny, and often at an edge. */
static void random_span(struct client *c, int size, int *start, int *length)
{
	*length = one_in(c, 6) ? size : 1 + below(c, one_in(c, 2) ? 4 : size);
	*start = one_in(c, 3) ? below(c, 2) * (size - *length) : below(c, size - *length + 1);
}

static struct rect random_rect(struct client *c)
{
	struct rect area;

	random_span(c, c->panel->width, &area.x, &area.width);
	random_span(c, c->panel->height, &area.y, &area.height);
	return area;
}

/* The nearest colour that the current format holds. */
static u32 holdable(const struct client *c, u32 colour)
{
	switch (formats[c->format]) {
	case DRM_FORMAT_C8:
		return (colour & 0xff) * 0x010101;
	case DRM_FORMAT_RGB565:
		return (colour & 0xf8fcf8) | (colour >> 5 & 0x070007) | (colour >> 6 & 0x000300);
	default:
		return colour;
	}
}

static void paint(struct client *c, struct rect area, bool noise)
{
	if (!noise) {
		picture_fill(c->drawn, area, holdable(c, below(c, 1 << 24)));
		return;
	}
	for (int y = area.y; y < area.y + area.height; y++)
		for (int x = area.x; x < area.x + area.width; x++)
			c->drawn->pixels[y * c->drawn->width + x] = holdable(c, below(c, 1 << 24));
}

static struct rect lines_of(const struct client *c, bool sideways, int first, int count)
{
	return sideways ? RECT(first, 0, count, c->panel->height) :
			  RECT(0, first, c->panel->width, count);
}

/* Either way, mostly along the scan, and often between bars that stay. */
static void scroll(struct client *c)
{
	bool sideways = panel_is_sideways(c->panel) != one_in(c, 6), back = one_in(c, 2);
	int width = c->panel->width, height = c->panel->height, size = sideways ? width : height;
	int lines = 1 + below(c, one_in(c, 4) ? size - 1 : 8), gap;
	int shift = lines * (sideways ? 1 : width);
	struct picture *old = picture_clone(c->drawn);

	memcpy(c->drawn->pixels + (back ? shift : 0), old->pixels + (back ? 0 : shift),
	       (width * height - shift) * sizeof(u32));
	if (one_in(c, 4)) {
		c->head = below(c, 2) * below(c, 9);
		c->foot = below(c, 2) * below(c, 9);
	}
	gap = MAX(0, MIN(back ? c->head : size - c->foot - lines, size - lines));
	paint(c, lines_of(c, sideways, gap, lines), true);
	picture_copy(c->drawn, old, lines_of(c, sideways, 0, c->head));
	picture_copy(c->drawn, old, lines_of(c, sideways, size - c->foot, c->foot));
	/* A bar across the lines, which no scroll register can hold still. */
	if (one_in(c, 4))
		picture_copy(c->drawn, old, lines_of(c, !sideways, 0, 3));
	free(old);
}

static void draw(struct client *c)
{
	int kind = below(c, 10);

	c->new_format = one_in(c, 12);
	if (c->new_format) {
		c->format = below(c, ARRAY_SIZE(formats));
		for (int i = c->drawn->width * c->drawn->height; i--;)
			c->drawn->pixels[i] = holdable(c, c->drawn->pixels[i]);
	}

	c->clip_count = 1;
	c->clips[0] = whole(c);
	if (kind < 3) {
		scroll(c);
	} else if (kind == 3) {
		paint(c, whole(c), true);
	} else {
		/* Clips may overlap, and may cover what has not changed. */
		c->clip_count = 1 + below(c, one_in(c, 3) ? MAX_CLIPS : 2);
		for (int i = 0; i < c->clip_count; i++) {
			c->clips[i] = random_rect(c);
			if (!one_in(c, 5))
				paint(c, c->clips[i], !one_in(c, 4));
		}
	}
	if (c->new_format || one_in(c, 3))
		c->clip_count = 0;
}

static void use_wire(struct client *c, int bits)
{
	c->wired = panel_with(c->panel, format("wire_bits=%d", bits));
}

static int change_a_setting(struct client *c)
{
	enum route route = one_in(c, 2) ? BY_SYSFS : BY_ATOMIC;
	int wire;

	switch (below(c, 5)) {
	case 0:
		wire = below(c, ARRAY_SIZE(wires));
		if (!panel_has_control(c->panel, "wire_format") ||
		    !has_word(panel_fact(c->panel, "wire_formats"), wires[wire].name))
			return 0;
		use_wire(c, wires[wire].bits);
		c->adaptive |= !strcmp(wires[wire].name, "auto");
		return settings_apply(c->kms, route, format("wire_format=%s", wires[wire].name));
	case 1:
		return settings_apply(c->kms, route,
				      one_in(c, 2) ? "tear_sync=off" : "tear_sync=auto");
	case 2:
		c->twisted = !c->twisted;
		return settings_apply(c->kms, route,
				      c->twisted ? "gamma_lut=twisted" : "gamma_lut=linear");
	default:
		random_span(c, c->panel->glass_height, &c->band_start, &c->band_lines);
		return settings_apply(c->kms, BY_ATOMIC,
				      format("partial_start=%d partial_lines=%d", c->band_start,
					     c->band_lines));
	}
}

/* Bands are kept short-lived, as they stop the chip from scrolling. */
static int maybe_change_a_setting(struct client *c)
{
	if (c->band_lines && one_in(c, 4)) {
		c->band_lines = 0;
		return settings_apply(c->kms, BY_ATOMIC, "partial_lines=0");
	}
	return one_in(c, 7) ? change_a_setting(c) : 0;
}

/* Returns false if the driver refused. Sets @queued if the frame may not have been sent yet. */
static bool present(struct client *c, bool *queued)
{
	bool in_place = !c->new_format && c->clip_count == 1 && one_in(c, 2);
	struct buffer **buffer;

	c->front ^= !in_place;
	buffer = &c->buffers[c->format][c->front];
	if (*buffer)
		buffer_draw(*buffer, c->drawn);
	else
		*buffer = buffer_new(c->kms, formats[c->format], c->drawn);

	*queued = !in_place && one_in(c, 2);
	if (in_place)
		return !kms_dirty(c->kms, *buffer, c->clips[0]);
	return !kms_flip(c->kms, *buffer, c->clips, c->clip_count, *queued ? ASYNC : 0) &&
	       (!*queued || kms_wait_flip(c->kms));
}

static bool glass_is_right(const struct client *c)
{
	struct picture *full = picture_clone(c->drawn);
	struct picture *wanted = picture_plain(c->panel, default_background(c->panel));
	bool right;

	if (c->twisted)
		picture_apply_lut(full, lut_twisted());
	picture_copy(wanted, full,
		     c->band_lines ? scan_lines(c->panel, c->band_start, c->band_lines) : whole(c));
	right = glass_shows(c->wired, wanted);
	free(wanted);
	free(full);
	return right;
}

PANEL_FIXTURE(random, panel_checks(panel, "random"))

TEST_F(random, glass_equals_the_last_frame)
{
	const struct panel *panel = self->panel;
	int frames = panel_number(panel, "frames");
	bool scrolled = false;
	long long unscrolled;
	struct client c = {
		.panel = panel,
		.kms = kms_open(panel),
		.random = panel_number(panel, "seed") * 100 + panel->index,
		.drawn = picture_noise(panel, panel->index),
		.adaptive = panel_fact(panel, "settings"),
	};

	use_wire(&c, panel_number(panel, "wire_bits") ?: 16);
	c.buffers[0][0] = buffer_new(c.kms, formats[0], c.drawn);
	ASSERT_EQ(0, kms_commit(c.kms, c.buffers[0][0], 0));
	unscrolled = emu_stat(panel, "scroll_start");

	for (int frame = 1; frame <= frames; frame++) {
		bool queued;

		ASSERT_EQ(0, maybe_change_a_setting(&c));
		draw(&c);
		ASSERT_TRUE(present(&c, &queued));

		/* Most queued frames are followed at once by the next, to race the flush. */
		if (queued && frame < frames && !one_in(&c, 4))
			continue;
		/* Under auto, and just after it, the exact picture may take 200 ms. */
		if (queued || c.adaptive)
			sleep_ms(c.adaptive ? 200 : 100);
		ASSERT_TRUE(glass_is_right(&c))
			TH_LOG("frame %d: %.4s, %d clips, %s, %s bits, band %d+%d", frame,
			       (char *)&formats[c.format], c.clip_count,
			       queued ? "queued" : "blocking", panel_fact(c.wired, "wire_bits"),
			       c.band_start, c.band_lines);
		scrolled = scrolled || emu_stat(panel, "scroll_start") != unscrolled;
	}
	EXPECT_TRUE(!scrolled || panel_fact(panel, "scrolls"));
	/* The driver scrolls only if the new lines can be sent in time. */
	EXPECT_TRUE(scrolled || !panel_fact(panel, "scrolls") ||
		    too_slow("the chip's scroll registers were never used"));
}
