// SPDX-License-Identifier: GPL-2.0
/* What goes over the wire for a given change. */
#include "ring.h"

/* Along a scan line, the driver may round a window out to a multiple of this. */
#define GRAIN	4
#define SCROLLS	5

struct traffic {
	long long bytes;
	long long pixel_bytes;
	long long address_commands;
};

static struct traffic traffic_since(const struct panel *panel, struct traffic start)
{
	return (struct traffic){
		emu_stat(panel, "bytes") - start.bytes,
		emu_stat(panel, "pixel_bytes") - start.pixel_bytes,
		emu_stat(panel, "address_commands") - start.address_commands,
	};
}

static void invert(struct picture *picture, struct rect rect)
{
	for (int y = rect.y; y < rect.y + rect.height; y++)
		for (int x = rect.x; x < rect.x + rect.width; x++)
			picture->pixels[y * picture->width + x] ^= WHITE;
}

/* Flips to the scene's picture in a new buffer, and checks that it shows. */
static struct traffic flip(const struct scene *scene, const struct rect *clips, int count)
{
	struct buffer *buffer = buffer_new(scene->kms, DRM_FORMAT_XRGB8888, scene->picture);
	const struct panel *panel = scene->kms->panel;
	struct traffic start = traffic_since(panel, (struct traffic){});

	if (kms_flip(scene->kms, buffer, clips, count, 0) || !glass_shows(panel, scene->picture))
		die("the frame did not show");
	return traffic_since(panel, start);
}

static struct traffic change(const struct scene *scene, struct rect rect)
{
	invert(scene->picture, rect);
	return flip(scene, NULL, 0);
}

PANEL_FIXTURE(changes, panel_checks(panel, "changes"))

TEST_F(changes, only_they_are_sent)
{
	struct scene scene = scene_start(self->panel);

	EXPECT_EQ(2 * 20 * 12, change(&scene, RECT(16, 8, 20, 12)).pixel_bytes);
	EXPECT_GE(2 * GRAIN, change(&scene, RECT(self->panel->width - 1, 30, 1, 1)).pixel_bytes);
}

TEST_F(changes, opposite_corners_are_two_windows)
{
	const struct panel *panel = self->panel;
	struct rect corners[] = { { 0, 0, 8, 8 }, { panel->width - 8, panel->height - 8, 8, 8 } };
	struct scene scene = scene_start(panel);
	long long torn = emu_stat(panel, "torn_scans");

	for (int clips = 0; clips <= 2; clips += 2) {
		invert(scene.picture, corners[0]);
		invert(scene.picture, corners[1]);
		EXPECT_EQ(2 * 2 * 8 * 8, flip(&scene, corners, clips).pixel_bytes);
	}
	EXPECT_TRUE(emu_stat_is(panel, "torn_scans", torn));
}

TEST_F(changes, none_sends_nothing)
{
	struct scene scene = scene_start(self->panel);

	EXPECT_EQ(0, flip(&scene, NULL, 0).bytes);

	/* These bits do not reach the wire. */
	for (int i = self->panel->width * self->panel->height; i--;)
		scene.picture->pixels[i] ^= 0x070307;
	EXPECT_EQ(0, flip(&scene, NULL, 0).bytes);
}

TEST_F(changes, known_addresses_are_skipped)
{
	struct scene scene = scene_start(self->panel);

	EXPECT_EQ(2, change(&scene, RECT(4, 4, 8, 8)).address_commands);
	EXPECT_EQ(0, change(&scene, RECT(4, 4, 8, 8)).address_commands);
	EXPECT_EQ(1, change(&scene, RECT(20, 4, 8, 8)).address_commands);
	EXPECT_EQ(1, change(&scene, RECT(20, 20, 8, 8)).address_commands);
}

/* A player shows part of a larger video buffer, and damage is in the buffer's coordinates. */
TEST_F(changes, crop_of_a_larger_buffer)
{
	const struct panel *panel = self->panel;
	struct panel *large = panel_new(format("name=video\nglass=%dx%d\n", panel->width + 37,
					       panel->height + 11));
	struct picture *video = picture_noise(large, getpid());
	struct scene scene = scene_start(panel);
	struct kms *kms = scene.kms;
	struct buffer *buffer = buffer_new(kms, DRM_FORMAT_XRGB8888, video);

	for (int x = 37, y = 11; y > 0; x -= 17, y -= 5) {
		struct rect patch = { x + 4, y + 8, 8, 4 };
		drmModeAtomicReq *request = drmModeAtomicAlloc();
		long long sent;

		kms_add(kms, request, kms->plane, "FB_ID", buffer->fb);
		kms_add(kms, request, kms->plane, "SRC_X", x << 16);
		kms_add(kms, request, kms->plane, "SRC_Y", y << 16);
		ASSERT_EQ(0, kms_submit(kms, request, 0));

		sent = emu_stat(panel, "pixel_bytes");
		invert(video, patch);
		buffer_draw(buffer, video);
		ASSERT_EQ(0, kms_dirty(kms, buffer, patch));
		EXPECT_TRUE(emu_stat_is(panel, "pixel_bytes", sent + 2 * 8 * 4));

		for (int row = 0; row < panel->height; row++)
			memcpy(scene.picture->pixels + row * panel->width,
			       video->pixels + (y + row) * video->width + x,
			       panel->width * sizeof(u32));
		EXPECT_TRUE(glass_shows(panel, scene.picture));
	}
}

/* Each frame is the last one moved @lines back along the scan, or on if that is negative. */
static struct ring ring_scrolling(const struct panel *panel, int lines)
{
	int shift = abs(lines) * (panel_is_sideways(panel) ? 1 : panel->width);
	int first_new = lines < 0 ? 0 : panel->glass_height - lines;
	struct rect gap = scan_lines(panel, first_new, abs(lines));
	struct picture *picture = picture_noise(panel, getpid());
	struct ring ring = { .kms = kms_open(panel) };

	while (ring.count <= SCROLLS) {
		struct picture *next = picture_clone(picture);

		ring_add(&ring, picture);
		memcpy(next->pixels + (lines < 0 ? shift : 0),
		       picture->pixels + (lines < 0 ? 0 : shift),
		       (panel->width * panel->height - shift) * sizeof(u32));
		picture_copy(next, picture_noise(panel, picture->pixels[1]), gap);
		picture = next;
	}
	ring_show(&ring);
	return ring;
}

static bool sends_only_new_lines(const struct panel *panel, int lines, bool untorn)
{
	struct ring ring = ring_scrolling(panel, lines);
	long long sent = emu_stat(panel, "pixel_bytes"), start = emu_stat(panel, "scroll_start");

	if (!untorn)
		ring_play(&ring, SCROLLS);
	else if (!ring_plays_untorn(&ring, SCROLLS))
		return false;
	return glass_shows(panel, ring.pictures[SCROLLS]) &&
	       emu_stat_is(panel, "pixel_bytes",
			   sent + SCROLLS * abs(lines) * panel->glass_width * 2) &&
	       (emu_stat(panel, "scroll_start") != start || note("the chip did not scroll"));
}

PANEL_FIXTURE(scroll, panel_checks(panel, "scroll"))

TEST_F(scroll, up)
{
	EXPECT_TRUE(sends_only_new_lines(self->panel, 16, true));
}

TEST_F(scroll, down_unsynchronised)
{
	ASSERT_EQ(0, sysfs_write(self->panel, "tear_sync", "off"));
	EXPECT_TRUE(sends_only_new_lines(self->panel, -11, false));
}

/*
 * The new first lines take the RAM of the old last ones, so they must be written while
 * the scan is off the glass. Where the glass has every line, that is only the porches.
 */
TEST_F(scroll, down)
{
	struct ring ring;

	if (self->panel->glass_height < atoi(strchr(panel_fact(self->panel, "ram"), 'x') + 1)) {
		EXPECT_TRUE(sends_only_new_lines(self->panel, -11, true));
		return;
	}
	ring = ring_scrolling(self->panel, -11);
	EXPECT_TRUE(ring_plays_untorn(&ring, SCROLLS));
}

/* On glass of odd width and height: the whole frame, then one, two and three lines. */
static bool sends_in(const struct panel *panel, const char *name, int bits, int wire_bits)
{
	struct scene scene = scene_start(panel_with(panel, format("wire_bits=%d", bits)));
	const int counts[] = { panel->glass_height, 1, 2, 3 };

	if (sysfs_write(panel, "wire_format", name))
		return note("%s was refused", name);
	for (size_t i = 0; i < ARRAY_SIZE(counts); i++) {
		long long wanted = (counts[i] * panel->glass_width * wire_bits + 7) / 8;
		long long sent = change(&scene, scan_lines(panel, i, counts[i])).pixel_bytes;

		if (sent != wanted)
			return note("%d lines took %lld bytes, not %lld", counts[i], sent, wanted);
	}
	/* A lone pixel in each corner. */
	for (int i = 0; i < 4; i++)
		change(&scene, RECT(i % 2 * (panel->width - 1), i / 2 * (panel->height - 1), 1, 1));
	return emu_stat_is(panel, "bits_per_pixel", bits);
}

PANEL_FIXTURE(wire, panel_checks(panel, "wire"))

TEST_F(wire, rgb565_by_default)
{
	scene_start(self->panel);
	EXPECT_TRUE(emu_stat_is(self->panel, "bits_per_pixel", 16));
}

TEST_F(wire, rgb666)
{
	EXPECT_TRUE(sends_in(self->panel, "rgb666", 18, 24));
}

TEST_F(wire, rgb444_where_the_chip_has_it)
{
	if (!has_word(panel_fact(self->panel, "wire_formats"), "rgb444")) {
		EXPECT_EQ(-EINVAL, sysfs_write(self->panel, "wire_format", "rgb444"));
		return;
	}
	EXPECT_TRUE(sends_in(self->panel, "rgb444", 12, 12));
}

PANEL_FIXTURE(trace, panel_checks(panel, "trace"))

TEST_F(trace, points_fire)
{
	const char *const events[] = {
		"dbilcd_plan: %s windows=1 ", "dbilcd_window: %s 20x12+16+",
		"dbilcd_sent: %s error=0\n", "dbilcd_settings: %s changed=",
	};
	struct scene scene = scene_start(self->panel);
	const char *trace;

	ASSERT_EQ(0, file_write(TRACING "events/dbilcd/enable", "1"));
	change(&scene, RECT(16, 8, 20, 12));
	EXPECT_EQ(0, sysfs_write(self->panel, "color_mode", "eight"));
	ASSERT_EQ(0, file_write(TRACING "events/dbilcd/enable", "0"));

	trace = file_read(TRACING "trace");
	ASSERT_NE(NULL, trace);
	for (size_t i = 0; i < ARRAY_SIZE(events); i++) {
		trace = strstr(trace, format(events[i], self->panel->device));
		ASSERT_NE(NULL, trace)
			TH_LOG("'%s' is missing from\n%s", events[i], file_read(TRACING "trace"));
	}
}
