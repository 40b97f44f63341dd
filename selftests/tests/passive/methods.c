// SPDX-License-Identifier: GPL-2.0
/* ref-stn's drive methods and their worked values, on 240 lines of 2.0 V glass. */
#include "passive.h"
#include "test.h"

static const int groups[] = { 1, 2, 4, 6, 8 };

PANEL_FIXTURE(columns, panel_checks(panel, "columns"))

TEST_F(columns, dark_ones_rest_and_stop_their_clock)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);
	struct waveform *dark;

	EXPECT_TRUE(passive_shows(panel, scene.picture, ""));
	EXPECT_TRUE(emu_stats_are(panel, "data_clocks=160 driver_chips=4"));
	EXPECT_TRUE(passive_set(&scene, "partial_cross_start=160 partial_cross_size=160"));
	EXPECT_TRUE(emu_stats_are(panel, "data_clocks=40 driver_chips=1"));
	dark = passive_waveform(panel, 159, 0);
	for (int i = 0; i < dark->slots; i++)
		ASSERT_EQ(0, dark->slot[i].column);
	EXPECT_TRUE(passive_set(&scene, "partial_cross_start=333 partial_cross_size=1"));
	EXPECT_TRUE(emu_stat_is(panel, "data_clocks", 1));
}

PANEL_FIXTURE(method, panel_checks(panel, "methods"))

TEST_F(method, reduced_duty_lowers_the_select_voltage)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);

	EXPECT_TRUE(emu_stat_is(panel, "duty", 240));
	EXPECT_TRUE(passive_stat_near(panel, "line_mv", 22650, 5));
	EXPECT_TRUE(passive_set(&scene, "partial_duty=reduced partial_start=60 partial_lines=120"));
	EXPECT_TRUE(emu_stats_are(panel, "duty=120 pulsed_lines=120"));
	EXPECT_EQ(2 * 120, passive_waveform(panel, 0, 60)->slots);
	EXPECT_TRUE(passive_stat_near(panel, "line_mv", 16250, 5));
}

TEST_F(method, full_duty_keeps_the_voltages)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);
	struct waveform *dark;

	EXPECT_TRUE(passive_set(&scene, "partial_duty=full partial_start=60 partial_lines=120"));
	EXPECT_TRUE(emu_stats_are(panel, "duty=240 pulsed_lines=120"));
	EXPECT_TRUE(passive_stat_near(panel, "line_mv", 22650, 5));
	dark = passive_waveform(panel, 0, 59);
	EXPECT_EQ(2 * 240, dark->slots);
	for (int i = 0; i < dark->slots; i++) {
		ASSERT_EQ(0, dark->slot[i].line);
		ASSERT_EQ(1462, abs(dark->slot[i].column));
	}
}

static int mean_mv(const struct waveform *wave)
{
	int sum = 0;

	for (int i = 0; i < wave->slots; i++)
		sum += wave->slot[i].line - wave->slot[i].column;
	return sum / wave->slots;
}

TEST_F(method, multi_line_gives_the_same_glass_without_dc)
{
	static const char *const areas[] = {
		"partial_lines=0", "partial_start=5 partial_lines=37 partial_duty=full",
		"partial_start=5 partial_lines=37 partial_duty=reduced",
	};
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);

	for (size_t i = 0; i < ARRAY_SIZE(areas); i++) {
		scene_redraw(&scene);
		for (const int *h = groups; h < groups + ARRAY_SIZE(groups); h++) {
			EXPECT_TRUE(passive_set(&scene, format("%s multi_line=%d", areas[i], *h)));
			EXPECT_TRUE(emu_stat_is(panel, "selected_lines", *h));
			EXPECT_EQ(0, mean_mv(passive_waveform(panel, 9, 9)));
			if (!i)
				EXPECT_TRUE(emu_stat_is(panel, "column_levels", *h + 1));
		}
	}
}

TEST_F(method, six_lines_take_eight_slots)
{
	struct scene scene = scene_start(self->panel);

	ASSERT_TRUE(passive_set(&scene, "multi_line=6"));
	EXPECT_EQ(2 * 40 * 8, passive_waveform(self->panel, 0, 0)->slots);
}

TEST_F(method, mismatches_pick_the_column_level)
{
	/* A column for each number of mismatches with + + - +. The second is four lit pixels. */
	static const char *const pixels[] = { "++-+", "++++", "-+++", "--++", "--+-" };
	static const int levels[] = { -2924, -1462, 0, 1462, 2924 };
	const struct panel *panel = self->panel;
	struct picture *picture = picture_plain(panel, BLACK);
	struct scene scene;

	for (int i = 0; i < 5 * 4; i++)
		if (pixels[i / 4][i % 4] == '+')
			picture_fill(picture, RECT(i / 4, i % 4, 1, 1), WHITE);
	scene = scene_show(kms_open(panel), picture);
	ASSERT_TRUE(passive_set(&scene, "multi_line=4"));

	for (int y = 0; y < 4; y++)
		EXPECT_EQ("++-+"[y] == '+', passive_waveform(panel, 0, y)->slot[0].line > 0);
	for (int x = 0; x < 5; x++)
		EXPECT_GE(1, abs(passive_waveform(panel, x, 0)->slot[0].column - levels[x]));
}

TEST_F(method, the_icon_panel_needs_one_supply)
{
	struct scene first = scene_start(self->panel);
	struct kms *kms = kms_second(first.kms);
	const struct panel *icons = kms->panel;
	struct scene second = scene_show(kms, picture_noise(icons, getpid()));
	long long on, off;

	EXPECT_TRUE(passive_shows(self->panel, first.picture, ""));
	EXPECT_TRUE(passive_shows(icons, second.picture, ""));
	EXPECT_TRUE(emu_stats_are(icons, "duty=16 selected_lines=4"));
	EXPECT_TRUE(passive_stat_near(icons, "line_mv", 3270, 5));
	EXPECT_TRUE(passive_stat_near(icons, "column_mv", 3270, 5));
	on = emu_stat(icons, "on_min_uv");
	off = emu_stat(icons, "off_max_uv");
	EXPECT_EQ(1291, (1000 * on + off / 2) / off);

	/* It goes on alone. */
	ASSERT_EQ(0, kms_set_crtc(first.kms, NULL));
	scene_redraw(&second);
	EXPECT_TRUE(passive_shows(icons, second.picture, ""));
	EXPECT_TRUE(emu_stats_are(self->panel, "panel_on=0 pulsed_lines=0"));
}

TEST_F(method, zoom_grows_the_picture_and_keeps_the_duty)
{
	static const char band[] = "partial_start=10 partial_lines=24 partial_duty=reduced";
	struct scene scene = scene_start(self->panel);

	for (int zoom = 2; zoom <= 8; zoom *= 2) {
		EXPECT_TRUE(passive_set(&scene, format("%s zoom=%d", band, zoom)));
		EXPECT_TRUE(emu_stats_are(self->panel,
					  format("duty=24 pulsed_lines=%d", 24 * zoom)));
	}
	EXPECT_TRUE(passive_set(&scene, "partial_start=0 partial_lines=0 zoom=2"));
	EXPECT_TRUE(emu_stat_is(self->panel, "duty", 240));
}

TEST_F(method, float_disconnects_a_panel_that_is_off)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);

	ASSERT_EQ(0, kms_set_dpms(scene.kms, false));
	EXPECT_TRUE(emu_stats_are(panel, "panel_on=0 connected_electrodes=312"));
	ASSERT_EQ(0, kms_set_dpms(scene.kms, true));
	EXPECT_TRUE(passive_set(&scene, "off_state=float"));
	ASSERT_EQ(0, kms_set_dpms(scene.kms, false));
	EXPECT_TRUE(emu_stat_is(panel, "connected_electrodes", 0));
	EXPECT_TRUE(glass_matches(panel, GLASS_CODES, picture_plain(panel, BLACK)));
	ASSERT_EQ(0, kms_set_dpms(scene.kms, true));
	EXPECT_TRUE(passive_shows(panel, scene.picture, ""));
}

TEST_F(method, after_a_swap_the_duty_follows_the_short_side)
{
	char *area = format("%s %s", "partial_start=20 partial_lines=200 partial_duty=reduced",
			    "partial_cross_start=21 partial_cross_size=32");
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);

	EXPECT_TRUE(passive_set(&scene, area));
	EXPECT_TRUE(emu_stat_is(panel, "duty", 200));
	for (const int *h = groups; h < groups + ARRAY_SIZE(groups); h++) {
		EXPECT_TRUE(passive_set(&scene, format("%s scan_swap=1 multi_line=%d", area, *h)));
		EXPECT_TRUE(emu_stats_are(panel, "swapped=1 pulsed_lines=32"));
		EXPECT_TRUE(emu_stat_is(panel, "duty", *h == 6 ? 36 : 32));
	}
}
