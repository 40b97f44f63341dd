// SPDX-License-Identifier: GPL-2.0
/* A list that scrolls between two fixed bars. All sizes are in scan lines. */
#include "ring.h"

#define STEPS	3

static struct ring list_start(const struct panel *panel)
{
	struct ring ring = ring_of_noise(panel);

	/* An earlier test may have left a scroll area that it would cost rows to leave. */
	if (sysfs_write(panel, "reset", "1"))
		die("cannot reset the chip");
	ring_show(&ring);
	return ring;
}

/* Makes the ring's next frames: the list moves @lines back, or on if that is negative. */
static void list_move(struct ring *ring, int head, int foot, int lines)
{
	const struct panel *panel = ring->kms->panel;
	int shift = abs(lines) * (panel_is_sideways(panel) ? 1 : panel->width);
	int end = panel->glass_height - foot, size = panel->width * panel->height;
	struct rect gap = scan_lines(panel, lines < 0 ? head : end - lines, abs(lines));
	struct picture *picture = ring->pictures[ring->shown];

	ring->pictures[0] = picture;
	ring->crcs[0] = ring->crcs[ring->shown];
	ring->shown = 0;
	ring->count = 1;

	while (ring->count <= STEPS) {
		struct picture *next = picture_clone(picture);

		memcpy(next->pixels + (lines < 0 ? shift : 0),
		       picture->pixels + (lines < 0 ? 0 : shift), (size - shift) * sizeof(u32));
		picture_copy(next, picture, scan_lines(panel, 0, head));
		picture_copy(next, picture, scan_lines(panel, end, foot));
		picture_copy(next, picture_noise(panel, ring->crcs[ring->count - 1]), gap);
		ring_add(ring, next);
		picture = next;
	}
}

/* Whether the steps are untorn, and take at most @percent of the bytes of their new lines. */
static bool list_costs(struct ring *ring, int head, int foot, int lines, int percent)
{
	const struct panel *panel = ring->kms->panel;
	long long most = STEPS * abs(lines) * panel->glass_width * 2LL * percent / 100;
	long long sent = -emu_stat(panel, "pixel_bytes");

	list_move(ring, head, foot, lines);
	if (!ring_plays_untorn(ring, STEPS))
		return false;
	sent += emu_stat(panel, "pixel_bytes");
	return sent <= most || too_slow("%lld bytes were sent, not %lld", sent, most);
}

/* Whether the steps are untorn, at any cost. */
static bool list_plays(struct ring *ring, int head, int foot, int lines)
{
	list_move(ring, head, foot, lines);
	return ring_plays_untorn(ring, STEPS);
}

PANEL_FIXTURE(list, panel_checks(panel, "list"))

TEST_F(list, costs_its_new_lines_either_way)
{
	struct ring ring = list_start(self->panel);

	EXPECT_TRUE(list_costs(&ring, 20, 9, -12, 100));
	EXPECT_TRUE(list_costs(&ring, 20, 9, 7, 100));
}

TEST_F(list, follows_when_the_bars_change)
{
	struct ring ring = list_start(self->panel);

	ASSERT_TRUE(list_costs(&ring, 0, 0, 5, 100));
	EXPECT_TRUE(list_plays(&ring, 13, 18, -12));
	EXPECT_TRUE(list_plays(&ring, 13, 18, -12));
	EXPECT_TRUE(list_costs(&ring, 13, 18, -12, 100));
}

/* Where the glass has every line, the porches alone are too short to write the new ones in. */
TEST_F(list, with_no_bars_costs_a_few_more_lines)
{
	struct ring ring = list_start(self->panel);

	EXPECT_TRUE(list_costs(&ring, 0, 0, -16, 200));
}

TEST_F(list, outlives_a_repaint_a_band_and_a_reset)
{
	static const char *const writes[][2] = {
		{ "repaint_interval_ms", "50" }, { "partial_lines", "8" }, { "reset", "1" },
	};
	const struct panel *panel = self->panel;
	struct ring ring = list_start(panel);

	for (size_t i = 0; i < ARRAY_SIZE(writes); i++) {
		ASSERT_TRUE(list_costs(&ring, 20, 9, 4, 100));
		emu_run(panel, "record start");
		ASSERT_EQ(0, sysfs_write(panel, writes[i][0], writes[i][1]));
		sleep_ms(200);
		if (strcmp(writes[i][0], "reset"))
			ASSERT_EQ(0, sysfs_write(panel, writes[i][0], "0"));
		ASSERT_TRUE(glass_shows(panel, ring.pictures[ring.shown]));
		/* The repaint is not to be seen. */
		EXPECT_TRUE(i ||
			    !record_tally(panel, RECORD_SCANS, ring.crcs, STEPS + 1, 0).strays);
	}
}
