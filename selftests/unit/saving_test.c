// SPDX-License-Identifier: GPL-2.0
/* The policy of power_save: when to save, what a picture needs, and what follows for a chip. */
#include <kselftest_harness.h>

#include "core/chip.h"
#include "core/modes.h"
#include "frame/usage.h"

#define MS	1000000LL

/* The ST7789V's timing and dark area. */
static u32 line_ns(unsigned int code)
{
	return 25000 + 1600 * code;
}

static const struct dbilcd_chip tft = {
	.controls = {
		[DBILCD_PARTIAL_START ... DBILCD_PARTIAL_BACKGROUND] = { true },
		[DBILCD_PARTIAL_INTERVAL] = { true, .choices = 0xaaaaaaaa, .def = 1 },
		[DBILCD_RETRACE_FRONT ... DBILCD_RETRACE_BACK] = { true },
		[DBILCD_COLOR_MODE] = { true, .choices = 3 },
	},
	.clocking = {
		.codes = 32, .line_ns = line_ns, .porch_min = 1, .porch_max = 127,
		.idle_divider = 2,
	},
};

#define FOLLOWED	{ .write_ns = 19 * MS, .followed = true }

static const struct {
	const char *name;
	unsigned int hz;
	struct dbilcd_usage usage;
	enum dbilcd_saving_level level;
	struct dbilcd_saving_link link;
	u32 asked[DBILCD_NUM_CONTROLS];
	/* The period is the longest that may result, in microseconds. */
	struct {
		u16 lines, interval;
		bool idle;
		u32 period;
	} wanted;
} cases[] = {
	{ "animating", 60, { { 136, 184 } }, DBILCD_SAVE_NOTHING, FOLLOWED,
	  .wanted = { 320, 1, false, 16720 } },
	{ "watch", 50, { { 136, 184 } }, DBILCD_SAVE_ALL, FOLLOWED,
	  .wanted = { 48, 5, true, 103334 } },
	{ "its tick", 50, { { 136, 184 } }, DBILCD_SAVE_RESPONSIVE, FOLLOWED,
	  .wanted = { 48, 25, true, 20060 } },
	{ "shaded watch", 100, { { 136, 184 }, true }, DBILCD_SAVE_ALL, FOLLOWED,
	  .wanted = { 48, 25, false, 20000 } },
	{ "its tick", 100, { { 136, 184 }, true }, DBILCD_SAVE_RESPONSIVE, FOLLOWED,
	  .wanted = { 48, 25, false, 20000 } },
	{ "its second frame", 100, { { 136, 184 }, true }, DBILCD_SAVE_AT_FULL_RATE, FOLLOWED,
	  .wanted = { 48, 31, false, 10030 } },
	{ "slow mode", 30, { { 0, 320 }, true }, DBILCD_SAVE_ALL, FOLLOWED,
	  .wanted = { 320, 1, false, 33440 } },
	{ "eight colours", 100, { { 0, 320 } }, DBILCD_SAVE_ALL, FOLLOWED,
	  .wanted = { 320, 1, true, 125000 } },
	{ "in a slow mode", 30, { { 0, 320 } }, DBILCD_SAVE_ALL, FOLLOWED,
	  .wanted = { 320, 1, true, 79600 } },
	{ "slow bus", 60, { { 0, 320 } }, DBILCD_SAVE_ALL, { 0, 61 * MS, true },
	  .wanted = { 320, 1, true, 68400 } },
	{ "blind", 60, { { 0, 320 } }, DBILCD_SAVE_ALL, { .write_ns = 39 * MS },
	  .wanted = { 320, 1, true, 84800 } },
	{ "slow oscillator", 60, { { 0, 48 }, true }, DBILCD_SAVE_ALL, { 1040000, 0, true },
	  .wanted = { 48, 25, false, 19231 } },
	{ "black", 60, { }, DBILCD_SAVE_ALL, FOLLOWED, .wanted = { 1, 5, true, 103334 } },
	{ "asked for eight", 50, { { 0, 48 }, true }, DBILCD_SAVE_ALL, FOLLOWED,
	  { [DBILCD_COLOR_MODE] = 1 }, { 48, 5, true, 103334 } },
	{ "own band", 50, { { 0, 8 }, true }, DBILCD_SAVE_ALL, FOLLOWED,
	  { [DBILCD_PARTIAL_LINES] = 64 }, { 64, 25, false, 20060 } },
	{ "own interval", 50, { { 0, 8 }, true }, DBILCD_SAVE_ALL, FOLLOWED,
	  { [DBILCD_PARTIAL_INTERVAL] = 7 }, { 8, 7, false, 20060 } },
	{ "that would fade", 60, { { 0, 8 } }, DBILCD_SAVE_ALL, FOLLOWED,
	  { [DBILCD_PARTIAL_INTERVAL] = 31 }, { 8, 5, true, 103334 } },
	{ "own background", 50, { { 0, 8 }, true }, DBILCD_SAVE_ALL, FOLLOWED,
	  { [DBILCD_PARTIAL_BACKGROUND] = 0xffffff }, { 320, 1, false, 20060 } },
	{ "that has shades", 50, { { 0, 8 } }, DBILCD_SAVE_ALL, FOLLOWED,
	  { [DBILCD_PARTIAL_LINES] = 64, [DBILCD_PARTIAL_BACKGROUND] = 0x808080 },
	  { 64, 9, false, 20060 } },
	{ "own porch", 50, { { 0, 8 } }, DBILCD_SAVE_ALL, FOLLOWED,
	  { [DBILCD_RETRACE_FRONT] = 40 }, { 8, 5, true, 103334 } },
};

TEST(plans)
{
	const struct dbilcd_glass glass = { &tft, 240, 320, .scan_lines = 320 };

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct dbilcd_config user = { .hz = cases[i].hz }, cfg;
		struct dbilcd_saving_panel panel = { &glass, &user, cases[i].usage, &cfg };
		u32 *value = user.settings.value, most = cases[i].wanted.period;
		struct dbilcd_reason why;

		memcpy(value, cases[i].asked, sizeof(cases[i].asked));
		value[DBILCD_PARTIAL_INTERVAL] = value[DBILCD_PARTIAL_INTERVAL] ?: 1;
		ASSERT_EQ(0, dbilcd_config_check(&glass, &user.settings, &user, &why));
		dbilcd_saving_plan(&panel, 1, cases[i].level, &cases[i].link);

		EXPECT_EQ(cases[i].wanted.lines, cfg.bands[0].end - cfg.bands[0].start);
		EXPECT_EQ(cases[i].wanted.lines < 320, cfg.partial);
		EXPECT_EQ(cases[i].wanted.interval, cfg.settings.value[DBILCD_PARTIAL_INTERVAL]);
		EXPECT_EQ(cases[i].wanted.idle, cfg.settings.value[DBILCD_COLOR_MODE]);
		EXPECT_LE(cfg.timing.period_ns / 1000, most);
		EXPECT_GE(cfg.timing.period_ns / 1000, most - most / 50);
		if (value[DBILCD_RETRACE_FRONT])
			EXPECT_EQ(value[DBILCD_RETRACE_FRONT], cfg.timing.front);
		ASSERT_TRUE(__test_passed(_metadata))
			TH_LOG("that was case %zu, '%s'", i, cases[i].name);
	}
}

static enum dbilcd_saving_level level_at(const struct dbilcd_activity *activity, s64 ms)
{
	s64 until;

	return dbilcd_activity_level(activity, ms * MS, &until);
}

static bool update_at(struct dbilcd_activity *activity, s64 ms, s64 takes_ms)
{
	bool animating = dbilcd_activity_begin(activity, ms * MS);

	dbilcd_activity_end(activity, (ms + takes_ms) * MS, true);
	return animating;
}

TEST(ticks_are_no_animation)
{
	struct dbilcd_activity activity = { };

	EXPECT_EQ(DBILCD_SAVE_NOTHING, level_at(&activity, 1499));
	EXPECT_EQ(DBILCD_SAVE_ALL, level_at(&activity, 1500));

	for (s64 ms = 2000; ms < 9000; ms += 1000) {
		EXPECT_FALSE(update_at(&activity, ms, 110));
		EXPECT_EQ(DBILCD_SAVE_RESPONSIVE, level_at(&activity, ms + 159));
		EXPECT_EQ(DBILCD_SAVE_ALL, level_at(&activity, ms + 160));
		EXPECT_FALSE(update_at(&activity, ms + 200, 1));
		EXPECT_EQ(DBILCD_SAVE_AT_FULL_RATE, level_at(&activity, ms + 210));
	}
}

/* The time in which the chip is brought back must not make a slow clock look quick. */
TEST(two_ticks_a_second_are_none_either)
{
	struct dbilcd_activity activity = { };

	for (s64 ms = 2000; ms < 9000; ms += 500)
		EXPECT_FALSE(update_at(&activity, ms, 140));
}

TEST(quick_or_steady_updates_are_one)
{
	struct dbilcd_activity quick = { }, steady = { };

	for (int i = 0; i < 6; i++) {
		EXPECT_EQ(i >= 3, update_at(&quick, 2000 + 10 * i, 1));
		EXPECT_EQ(i >= 1, update_at(&steady, 2000 + 200 * i, 1));
	}
	EXPECT_EQ(DBILCD_SAVE_NOTHING, level_at(&quick, 3549));
	EXPECT_EQ(DBILCD_SAVE_ALL, level_at(&quick, 3550));
}

TEST(vblanks_count_unless_a_flip_explains_them)
{
	struct dbilcd_activity activity = { };

	update_at(&activity, 2000, 1);
	dbilcd_activity_vblanks(&activity, 2001 * MS, true);
	EXPECT_EQ(DBILCD_SAVE_RESPONSIVE, level_at(&activity, 2100));
	dbilcd_activity_vblanks(&activity, 2120 * MS, false);
	EXPECT_EQ(DBILCD_SAVE_ALL, level_at(&activity, 2120));

	dbilcd_activity_vblanks(&activity, 3000 * MS, true);
	EXPECT_EQ(DBILCD_SAVE_NOTHING, level_at(&activity, 3000));
	dbilcd_activity_vblanks(&activity, 4000 * MS, false);
	EXPECT_EQ(DBILCD_SAVE_NOTHING, level_at(&activity, 5499));
}

TEST(usage_of_pixels)
{
	static const struct {
		enum dbilcd_wire_format format;
		u8 pixel[3];
		bool lit, shades;
	} pixels[] = {
		{ DBILCD_RGB565, { 0x00, 0x00 } },
		{ DBILCD_RGB565, { 0xf8, 0x1f }, true },
		{ DBILCD_RGB565, { 0x07, 0xe0 }, true },
		{ DBILCD_RGB565, { 0x07, 0xc0 }, true, true },
		{ DBILCD_RGB565, { 0x00, 0x01 }, true, true },
		{ DBILCD_RGB666, { 0x03, 0x03, 0x03 } },
		{ DBILCD_RGB666, { 0xfc, 0x00, 0xff }, true },
		{ DBILCD_RGB666, { 0xfc, 0xf8, 0xfc }, true, true },
		{ DBILCD_RGB444, { 0x0f, 0x0f }, true },
		{ DBILCD_RGB444, { 0x00, 0x80 }, true, true },
	};

	for (size_t i = 0; i < ARRAY_SIZE(pixels) * 5; i++) {
		u8 bytes[5 * 8 * 3] = { };
		struct dbilcd_frame frame = { bytes, 5, 8, pixels[i / 5].format };
		struct dbilcd_usage usage;

		memcpy(dbilcd_frame_at(&frame, i % 5, 3), pixels[i / 5].pixel,
		       dbilcd_frame_cpp(&frame));
		usage = dbilcd_frame_usage(&frame, (struct dbilcd_span){ 0, 8 }, false);
		EXPECT_EQ(pixels[i / 5].lit ? 3 : 0, usage.lit.start);
		EXPECT_EQ(pixels[i / 5].lit ? 4 : 0, usage.lit.end);
		EXPECT_EQ(pixels[i / 5].shades, usage.shades);
	}
}

TEST(white_monochrome_rows_end_at_the_glass)
{
	u8 bytes[] = { 0xff, 0xff, 0xf0, 0x00, 0xff, 0xff, 0xe0, 0x00, 0xff, 0xff, 0xf0, 0x00 };
	struct dbilcd_frame frame = { bytes, 2, 3, DBILCD_RGB565, .packed = 16, .columns = 20 };
	struct dbilcd_usage usage = dbilcd_frame_usage(&frame, (struct dbilcd_span){ 0, 3 },
						       true);

	EXPECT_EQ(1, usage.lit.start);
	EXPECT_EQ(2, usage.lit.end);
}

TEST(a_band_moves_only_for_a_gain)
{
	struct dbilcd_usage held = { { 100, 150 } }, digit = { { 101, 149 } };
	struct dbilcd_usage dot = { { 100, 110 } };

	EXPECT_TRUE(dbilcd_usage_covers(&held, &digit));
	EXPECT_FALSE(dbilcd_usage_covers(&digit, &held));
	EXPECT_FALSE(dbilcd_usage_covers(&held, &(struct dbilcd_usage){ digit.lit, true }));
	EXPECT_EQ(150, dbilcd_usage_settle(held, digit).lit.end);
	EXPECT_EQ(110, dbilcd_usage_settle(held, dot).lit.end);
}

TEST_HARNESS_MAIN
