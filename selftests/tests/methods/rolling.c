// SPDX-License-Identifier: GPL-2.0
/* Partial display with a rolling background, on 100 lines with a band of 25 at the top. */
#include "test.h"

#define BAND	"partial_lines=25 "
#define SLOW	BAND "partial_interval=75 "

PANEL_FIXTURE(rolling, true)

static bool sweeps_in(const struct panel *panel, int frames)
{
	emu_wait(panel, 2 * frames);
	return emu_stat_is(panel, "sweep_frames", frames);
}

TEST_F(rolling, one_line_a_frame)
{
	struct scene scene = scene_start(self->panel);

	EXPECT_TRUE(scene_counts(&scene, "partial_guard=0", "last_written_lines=100"));
	EXPECT_TRUE(scene_counts(&scene, SLOW, "last_written_lines=26 last_background_lines=1"));
	EXPECT_TRUE(sweeps_in(self->panel, 75));
	EXPECT_EQ(26 * 75, emu_count(self->panel, "gate_lines", 75));
}

TEST_F(rolling, interval_sets_the_lines_a_frame)
{
	struct scene scene = scene_start(self->panel);

	ASSERT_TRUE(scene_set(&scene, BAND "partial_guard=0 partial_interval=25"));
	EXPECT_EQ(3 * 25, emu_count(self->panel, "background_lines", 25));
	EXPECT_TRUE(sweeps_in(self->panel, 25));
	/* No line may wait longer than asked, so 75 / 74 rounds up. */
	ASSERT_TRUE(scene_set(&scene, "partial_interval=74"));
	EXPECT_TRUE(sweeps_in(self->panel, 38));
	ASSERT_TRUE(scene_set(&scene, "partial_interval=255"));
	EXPECT_TRUE(sweeps_in(self->panel, 75));
}

/* The guard makes the sweep even, when a polarity taken from the frame count would never flip. */
TEST_F(rolling, no_dc_over_two_sweeps)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);

	EXPECT_TRUE(scene_counts(&scene, BAND, "last_polarity_flips=100 like_neighbours=0"));
	for (int guard = 0; guard <= 1; guard++) {
		ASSERT_TRUE(scene_set(&scene, format(SLOW "partial_guard=%d", guard)));
		emu_wait(panel, 75);
		EXPECT_EQ(0, emu_count(panel, "polarity_repeats", 2 * 75));
		EXPECT_TRUE(emu_stats_are(panel, "dc_imbalance=0 last_dc_lines=0"));
	}
}

TEST_F(rolling, guard_line_stops_crosstalk)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);

	EXPECT_TRUE(scene_counts(&scene, SLOW, "last_written_lines=27 last_guard_lines=1"));
	EXPECT_TRUE(sweeps_in(panel, 74));
	EXPECT_EQ(0, emu_count(panel, "crosstalk_lines", 75));
	EXPECT_TRUE(effects_shown(panel, scene.picture, SLOW));

	ASSERT_TRUE(scene_set(&scene, "partial_guard=0"));
	EXPECT_LT(37, emu_count(panel, "crosstalk_lines", 75));
	/* The sweep mends the line now and then. */
	EXPECT_EQ(1, glass_flawed_lines(panel) ?: (emu_wait(panel, 20), glass_flawed_lines(panel)));
}

TEST_F(rolling, each_edge_has_a_guard_line)
{
	struct scene scene = scene_start(self->panel);

	EXPECT_TRUE(scene_counts(&scene, SLOW "partial_start=40",
				 "last_written_lines=28 last_guard_lines=2"));
	EXPECT_EQ(0, emu_count(self->panel, "crosstalk_lines", 75));
}

static bool enters(const struct panel *panel, const char *entry, int flashes)
{
	struct scene scene = scene_show(kms_open(panel), picture_plain(panel, WHITE));
	long long stale, flashed;

	if (!scene_set(&scene, format("partial_entry=%s partial_interval=75", entry)))
		return false;
	stale = emu_stat(panel, "stale_lines");
	flashed = emu_stat(panel, "flash_scans");
	/* Three scans on, the sweep alone would have left 71 lines white. */
	return scene_set(&scene, BAND) &&
	       emu_stat_is(panel, "flash_scans", flashed + flashes) &&
	       emu_stat_is(panel, "stale_lines", stale) &&
	       effects_shown(panel, scene.picture, SLOW);
}

TEST_F(rolling, direct_entry)
{
	EXPECT_TRUE(enters(self->panel, "direct", 0));
}

TEST_F(rolling, flash_entry)
{
	EXPECT_TRUE(enters(self->panel, "flash", 1));
}

TEST_F(rolling, any_background_by_each_drive)
{
	static const char *const drives[] = { "source", "preload", "precharge" };
	struct scene scene = scene_start(self->panel);

	for (size_t i = 0; i < ARRAY_SIZE(drives); i++) {
		char *settings = format(BAND "partial_interval=5 partial_background=%#zx %s=%s",
					0x4784c0 + 4 * i, "partial_drive", drives[i]);

		ASSERT_TRUE(scene_set(&scene, settings));
		EXPECT_TRUE(effects_shown(self->panel, scene.picture, settings));
		EXPECT_EQ(0x112130 + i, glass_pixel(self->panel, 5, 70));
	}
}

TEST_F(rolling, a_coloured_background_leaks_between_slow_sweeps)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);

	ASSERT_TRUE(scene_set(&scene, SLOW "partial_background=0xffffff"));
	EXPECT_LT(0, emu_count(panel, "leaking_lines", 75));
	EXPECT_LT(25, glass_flawed_lines(panel));

	ASSERT_TRUE(scene_set(&scene, "partial_interval=5"));
	emu_wait(panel, 5);
	EXPECT_EQ(0, emu_count(panel, "leaking_lines", 75));
	EXPECT_EQ(0, glass_flawed_lines(panel));

	/* The undriven colour has nothing to lose. */
	ASSERT_TRUE(scene_set(&scene, SLOW "partial_background=0"));
	EXPECT_EQ(0, emu_count(panel, "leaking_lines", 75));
	EXPECT_EQ(0, glass_flawed_lines(panel));
}

/* k is 5. */
TEST_F(rolling, column_loads_of_each_drive)
{
	struct scene scene = scene_start(self->panel);

	EXPECT_TRUE(scene_counts(&scene, BAND "partial_guard=0 partial_interval=15",
				 "last_background_lines=5 last_background_loads=5"));
	EXPECT_TRUE(scene_counts(&scene, "partial_drive=preload",
				 "last_background_lines=5 last_background_loads=1"));
	EXPECT_TRUE(scene_counts(&scene, "partial_drive=precharge",
				 "last_background_lines=5 last_background_loads=0"));
}

TEST_F(rolling, fast_skip)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);
	long long active_ns, retrace_ns, period_ns;

	ASSERT_TRUE(scene_counts(&scene, SLOW "partial_guard=0", "last_active_clocks=12000"));
	active_ns = 100 * emu_stat(panel, "line_ns");
	retrace_ns = emu_stat(panel, "scan_period_ns") - active_ns;

	ASSERT_TRUE(scene_counts(&scene, "partial_fast_skip=1",
				 "last_active_clocks=3860 last_written_lines=26"));
	/* The clock is divided by 4, which makes the active part 29% longer. */
	period_ns = emu_stat(panel, "scan_period_ns");
	EXPECT_TRUE(is_near("the active time", period_ns - retrace_ns, active_ns * 129 / 100, 4));
	EXPECT_TRUE(is_near("refresh_millihz", atol(sysfs_read(panel, "refresh_millihz")),
			    1000 * NSEC_PER_SEC / period_ns, 1));

	scene_redraw(&scene);
	picture_fill(scene.picture, scan_lines(panel, 25, 75), BLACK);
	EXPECT_TRUE(glass_matches(panel, GLASS_CODES, scene.picture));

	EXPECT_TRUE(scene_counts(&scene, "partial_lines=0", "last_active_clocks=12000"));
	EXPECT_TRUE(emu_stat_is(panel, "scan_period_ns", active_ns + retrace_ns));
}

TEST_F(rolling, survives_a_reset)
{
	struct scene scene = scene_start(self->panel);

	ASSERT_TRUE(scene_set(&scene, SLOW "partial_guard=0 partial_drive=precharge"));
	ASSERT_TRUE(scene_set(&scene, "partial_fast_skip=1 retrace_level=white retrace_mask=2"));
	ASSERT_EQ(0, sysfs_write(self->panel, "reset", "1"));
	emu_wait(self->panel, 3);
	EXPECT_TRUE(emu_stats_are(self->panel, "last_active_clocks=3860 last_background_loads=0"));
	EXPECT_TRUE(emu_stat_is(self->panel, "retrace_level", 2));
}
