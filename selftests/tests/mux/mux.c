// SPDX-License-Identifier: GPL-2.0
/* The column multiplexer and its low-power settings, on 40 lines. */
#include "test.h"
#include "trial.h"

#define LINES	40
#define BANDS	"partial_start=3 partial_lines=7 partial2_start=28 partial2_lines=9 "

/* @each has the edges of the switches in a frame: "80 80 80". */
static bool switches_make(const struct panel *panel, const char *each)
{
	char *rest = strdup(each);
	bool right = true;

	for (int i = 0; rest; i++)
		right &= emu_stat_is(panel, format("last_switch%d_edges", i),
				     atoi(strsep(&rest, " ")));
	return right;
}

PANEL_FIXTURE(three, panel_number(panel, "mux") == 3)

TEST_F(three, alternating_saves_a_third)
{
	struct scene scene = scene_start(self->panel);

	ASSERT_TRUE(scene_set(&scene, "mux_order=fixed"));
	EXPECT_EQ(6 * LINES, emu_stat(self->panel, "last_switch_edges"));
	ASSERT_TRUE(scene_set(&scene, "mux_order=alternate"));
	EXPECT_EQ(4 * LINES, emu_stat(self->panel, "last_switch_edges"));
	EXPECT_TRUE(switches_make(self->panel, "40 80 40"));
}

TEST_F(three, auto_alternates_only_where_it_cannot_skew)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);

	EXPECT_TRUE(scene_counts(&scene, "mux_order=alternate", "last_skewed_lines=40"));
	EXPECT_LT(0, glass_flawed_lines(panel));
	EXPECT_TRUE(scene_counts(&scene, "mux_order=auto",
				 "last_skewed_lines=0 last_switch_edges=240"));
	EXPECT_EQ(0, glass_flawed_lines(panel));
	EXPECT_TRUE(scene_counts(&scene, "color_mode=eight",
				 "last_skewed_lines=0 last_switch_edges=160"));
	EXPECT_EQ(0, glass_flawed_lines(panel));
	EXPECT_TRUE(scene_counts(&scene, "mux_order=fixed", "last_switch_edges=240"));
}

TEST_F(three, equalize_rests_switches_and_amplifiers)
{
	struct scene scene = scene_start(self->panel);

	EXPECT_TRUE(scene_counts(&scene, BANDS, "amps_lit=240 amps_dark=240"));
	EXPECT_EQ(6 * (LINES - 16), emu_stat(self->panel, "last_dark_switch_edges"));
	EXPECT_TRUE(scene_counts(&scene, "partial_drive=equalize",
				 "amps_lit=240 amps_dark=3 last_dark_switch_edges=0"));
	EXPECT_TRUE(effects_shown(self->panel, scene.picture, BANDS));
}

/* Of the 24 dark lines, each frame writes 4 guard lines and 5 of the background. */
TEST_F(three, each_drive_has_its_own_activity)
{
	static const struct {
		const char *name;
		int loads, driven_lines, amps, discharges;
	} drives[] = {
		{ "source", 5, 24, 240, 0 },
		{ "preload", 2, 9, 240, 0 },
		{ "precharge", 0, 9, 3, 0 },
		{ "equalize", 0, 24, 3, 0 },
		/* After the retrace, and after each band. */
		{ "ground", 0, 0, 0, 3 },
		{ "float", 0, 0, 0, 0 },
	};
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);

	for (size_t i = 0; i < ARRAY_SIZE(drives); i++) {
		char *settings = format(BANDS "partial_interval=4 partial_drive=%s",
					drives[i].name);

		ASSERT_TRUE(scene_set(&scene, settings));
		EXPECT_TRUE(effects_shown(panel, scene.picture, settings));
		EXPECT_TRUE(emu_stat_is(panel, "last_background_loads", drives[i].loads));
		EXPECT_TRUE(emu_stat_is(panel, "last_dark_driven_lines", drives[i].driven_lines));
		EXPECT_TRUE(emu_stat_is(panel, "amps_dark", drives[i].amps));
		EXPECT_TRUE(emu_stat_is(panel, "last_column_discharges", drives[i].discharges));
	}
}

/* The two bands leave 20 lines of background and 4 guard lines. */
TEST_F(three, burst)
{
	const char *settings = BANDS "partial_scan=burst partial_interval=8";
	struct scene scene = scene_start(self->panel);

	ASSERT_TRUE(scene_set(&scene, settings));
	EXPECT_EQ(10, emu_count(self->panel, "background_scans", 80));
	EXPECT_EQ(10 * 20, emu_count(self->panel, "background_lines", 80));
	EXPECT_TRUE(emu_stats_are(self->panel, "sweep_frames=8 dc_imbalance=0"));
	EXPECT_TRUE(effects_shown(self->panel, scene.picture, settings));
}

TEST_F(three, two_bands_at_any_lines)
{
	static const char *const cases[] = {
		"partial_start=0 partial_lines=5 partial2_start=35 partial2_lines=5",
		"partial_start=30 partial_lines=1 partial2_start=11 partial2_lines=6",
		"partial_start=10 partial_lines=5 partial2_start=15 partial2_lines=5",
		"partial_start=10 partial_lines=5 partial2_start=16 partial2_lines=5",
	};
	struct scene scene = scene_start(self->panel);

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		ASSERT_TRUE(scene_set(&scene, cases[i]));
		EXPECT_TRUE(effects_shown(self->panel, scene.picture, cases[i]));
	}
}

TEST_F(three, eight_colours)
{
	struct scene scene = scene_start(self->panel);

	EXPECT_TRUE(scene_counts(&scene, "color_mode=full", "ladder_taps=64 like_neighbours=0"));
	EXPECT_TRUE(scene_counts(&scene, "color_mode=eight",
				 "ladder_taps=2 like_neighbours=39 last_polarity_flips=40"));
	EXPECT_TRUE(effects_shown(self->panel, scene.picture, "color_mode=eight"));
}

TEST_F(three, no_half_resolution)
{
	struct kms *kms = kms_open(self->panel);

	EXPECT_NE(0, access(sysfs_path(self->panel, "zoom"), F_OK));
	EXPECT_EQ(NULL, kms_property(kms, kms->connector->connector_id, "zoom", NULL));
}

PANEL_FIXTURE(six, panel_number(panel, "mux") == 6)

TEST_F(six, alternating_halves_the_outer_switches)
{
	struct scene scene = scene_start(self->panel);

	ASSERT_TRUE(scene_set(&scene, "mux_order=fixed"));
	EXPECT_EQ(12 * LINES, emu_stat(self->panel, "last_switch_edges"));
	EXPECT_TRUE(switches_make(self->panel, "80 80 80 80 80 80"));
	ASSERT_TRUE(scene_set(&scene, "mux_order=alternate"));
	EXPECT_EQ(10 * LINES, emu_stat(self->panel, "last_switch_edges"));
	EXPECT_TRUE(switches_make(self->panel, "40 80 80 80 80 40"));
}

TEST_F(six, half_resolution)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);
	struct picture *coarse = picture_clone(scene.picture);

	for (int y = 0; y < panel->height; y += 2)
		for (int x = 0; x < panel->width; x += 2)
			picture_fill(coarse, RECT(x, y, 2, 2),
				     coarse->pixels[y * panel->width + x]);
	EXPECT_TRUE(scene_counts(&scene, "zoom=2", "last_column_loads=20"));
	EXPECT_TRUE(glass_shows(panel, coarse));

	/* Of the 80 edges that each switch normally makes, green has 1/2 and the others 1/4. */
	ASSERT_TRUE(scene_set(&scene, "mux_order=alternate"));
	EXPECT_TRUE(switches_make(panel, "20 40 20 20 40 20"));

	EXPECT_TRUE(scene_counts(&scene, "zoom=1 mux_order=auto", "last_column_loads=40"));
	EXPECT_TRUE(glass_shows(panel, scene.picture));
}

TEST_F(six, other_zooms_are_refused)
{
	struct trial trial = trial_start(self->panel, "");

	refuses(&trial, "zoom", 0, NULL);
	refuses(&trial, "zoom", 3, NULL);
	refuses(&trial, "zoom", 4, NULL);
	EXPECT_TRUE(trial_end(&trial));
}
