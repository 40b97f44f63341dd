// SPDX-License-Identifier: GPL-2.0
/* ref-tft: partial display, and the multiplexer. */
#include <kselftest_harness.h>

#include "host.h"

#define TOP_BAND	"c4 =0 =25 =0 =0"

/* DARK's first parameter */
#define ROLLING		0x1
#define GUARD		0x2
#define NO_ENTRY	0x8

/* A band of 25 lines on top of 100, after its entry. */
static void band(int flags, int drive, int count, const char *color)
{
	light_tft("glass=240x100");
	dcsf("c6 %x %x =%d %s; " TOP_BAND, flags, drive, count, color);
	scans(2);
}

TEST(rolling_refresh)
{
	band(ROLLING, 0, 1, "00 00 00");
	EXPECT_STAT(26, "last_written_lines");
	EXPECT_STAT(1, "last_background_lines");
	EXPECT_STAT(0, "sweep_frames");
	emu("clear");
	scans(75);
	EXPECT_STAT(75, "sweep_frames");
	EXPECT_STAT(1950, "gate_lines");
	EXPECT_STAT(100, "last_gate");
	EXPECT_STAT(1, "partial");
	EXPECT_STAT(0, "violations");

	dcs("c6 01 00 =10 00 00 00");
	scans(8);
	EXPECT_STAT(8, "sweep_frames");
	EXPECT_STAT(30, "last_written_lines");
}

TEST(polarity_leaves_no_dc)
{
	light_tft("glass=240x100");
	EXPECT_STAT(0, "like_neighbours");
	EXPECT_STAT(100, "last_polarity_flips");

	band(ROLLING, 0, 1, "00 00 00");
	scans(3 * 75);
	emu("clear");
	for (int i = 0; i < 2 * 75; i++) {
		scans(1);
		EXPECT_STAT(0, "dc_imbalance");
		EXPECT_LE(counter("like_neighbours"), 2);
	}
	EXPECT_STAT(3900, "polarity_flips");
	EXPECT_STAT(0, "polarity_repeats");
	EXPECT_STAT(0, "dc_lines");
}

TEST(guard_line_stops_crosstalk)
{
	band(ROLLING, 0, 1, "00 00 00");
	scans(5);
	EXPECT_STAT(1, "last_crosstalk_lines");
	EXPECT_EQ(0x404040, seen(0, 25));
	EXPECT_EQ(0, at(0, 26));
	EXPECT_EQ(0, code(0, 25));

	band(ROLLING | GUARD, 0, 1, "00 00 00");
	scans(74);
	EXPECT_STAT(27, "last_written_lines");
	EXPECT_STAT(1, "last_guard_lines");
	EXPECT_STAT(74, "sweep_frames");
	EXPECT_STAT(0, "crosstalk_lines");
	EXPECT_TRUE(flawless(0));
}

TEST(entries)
{
	light_tft("glass=240x100");
	dcs("c6 03 00 =1 00 00 00; " TOP_BAND);
	scans(1);
	EXPECT_STAT(100, "last_written_lines");
	EXPECT_STAT(74, "last_background_lines");
	EXPECT_TRUE(flawless(0));
	EXPECT_STAT(0, "stale_lines");
	EXPECT_STAT(0, "flash_scans");

	light_tft("glass=240x100");
	dcs("c6 07 00 =1 00 00 00; " TOP_BAND);
	scans(1);
	EXPECT_STAT(100, "last_background_lines");
	EXPECT_TRUE(flawless(0));
	EXPECT_STAT(0, "stale_lines");
	EXPECT_STAT(1, "flash_scans");

	/* A new colour is an entry too, and pictures pass over its flash. */
	dcs("c6 07 00 =1 fc 00 00");
	EXPECT_EQ(0xffffff, seen(0, 0));
	EXPECT_EQ(0xff0000, at(0, 99));
	EXPECT_STAT(2, "flash_scans");
}

TEST(old_picture_fades_on_without_an_entry)
{
	band(ROLLING | GUARD | NO_ENTRY, 0, 1, "00 00 00");
	EXPECT_STAT(72, "last_stale_lines");
	EXPECT_EQ(0xffffff, seen(0, 99));
	EXPECT_EQ(0, code(0, 99));
	dcs("b1 =400");
	scans(40);
	EXPECT_GT(seen(0, 99), 0x808080);
	EXPECT_LT(at(0, 99), 0xd0d0d0);
	scans(40);
	EXPECT_STAT(0, "last_stale_lines");
	EXPECT_TRUE(flawless(0));
}

TEST(long_interval_pales_a_colour)
{
	band(ROLLING | GUARD, 0, 10, "00 80 fc");
	scans(200);
	EXPECT_EQ(0x0082ff, seen(0, 99));
	EXPECT_TRUE(flawless(0));
	EXPECT_STAT(0, "leaking_lines");

	band(GUARD, 0, 255, "00 80 fc");
	scans(200);
	EXPECT_STAT(74, "last_leaking_lines");
	EXPECT_EQ(0x0066c7, seen(0, 99));
	EXPECT_EQ(0x0082ff, code(0, 99));

	band(GUARD, 0, 255, "00 00 00");
	scans(200);
	EXPECT_STAT(0, "leaking_lines");
}

TEST(drives)
{
	static const struct {
		int loads, edges, amps;
		u32 color;
	} drives[] = {
		{ 5, 30, 240, 0xff0000 }, { 1, 30, 240, 0xff0000 }, { 0, 0, 3, 0xff0000 },
		{ 0, 0, 3, 0 }, { 0, 0, 0, 0 }, { 0, 0, 0, 0 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(drives); i++) {
		band(ROLLING, i, 5, "fc 00 00");
		EXPECT_STAT(drives[i].loads, "last_background_loads");
		EXPECT_STAT(25 + drives[i].loads, "last_column_loads");
		EXPECT_STAT(drives[i].edges, "last_dark_switch_edges");
		EXPECT_STAT(drives[i].amps, "amps_dark");
		EXPECT_STAT(240, "amps_lit");
		EXPECT_EQ(drives[i].color, seen(0, 99));
	}
}

static u64 measure_period(void)
{
	u64 first;

	await_te();
	first = host.now;
	await_te();
	return host.now - first;
}

TEST(fast_skip)
{
	band(ROLLING, 0, 1, "00 00 00");
	EXPECT_STAT(12000, "last_active_clocks");
	EXPECT_EQ((12000 + 960) * 284, measure_period());
	dcs("b5 01 00");
	scans(1);
	EXPECT_STAT(3860, "last_active_clocks");
	dcs("b5 01 02");
	scans(1);
	/* 15,440 clocks are 29% more than 12,000. */
	EXPECT_EQ((15440 + 960) * 284, measure_period());
	EXPECT_STAT((15440 + 960) * 284, "scan_period_ns");

	/* The short last frame of a sweep is padded. */
	dcs("c6 01 00 =10 00 00 00");
	for (int i = 0; i < 16; i++) {
		scans(1);
		EXPECT_STAT(4850, "last_active_clocks");
	}
	EXPECT_STAT(0, "violations");
}

TEST(burst_and_two_bands)
{
	light_tft("glass=240x100");
	dcs("c6 00 03 =5 00 00 00; c4 =3 =10 =80 =15");
	scans(1);
	emu("clear");
	for (int i = 1; i <= 10; i++) {
		scans(1);
		EXPECT_STAT(i % 5 ? 25 : 100, "last_written_lines");
	}
	EXPECT_STAT(2, "background_scans");
	EXPECT_STAT(5, "sweep_frames");
	emu("glass codes");
	for (int y = 0; y < 100; y++)
		EXPECT_EQ((y >= 3 && y < 13) || (y >= 80 && y < 95) ? 0xffffff : 0, at(9, y));
}

TEST(standard_partial_commands)
{
	light_tft("glass=8x100+0+20");
	dcs("30 =30 =39; 12");
	EXPECT_EQ(0, code(0, 9));
	EXPECT_EQ(0xffffff, at(0, 10) & at(0, 19));
	EXPECT_EQ(0, at(0, 20));
	dcs("30 =110 =29");
	EXPECT_EQ(0, code(0, 10) | at(0, 89));
	EXPECT_EQ(0xffffff, at(0, 9) & at(0, 90));
	dcs("13");
	EXPECT_EQ(0xffffff, code(0, 50));
}

TEST(switch_edges)
{
	static const struct {
		const char *glass, *setup;
		int total, each[6];
	} cases[] = {
		{ "glass=240x100", "b4 03 00 00", 600, { 200, 200, 200 } },
		{ "glass=240x100", "b4 03 01 00", 400, { 100, 200, 100 } },
		{ "glass=240x100", "b4 03 02 00", 600, { 200, 200, 200 } },
		{ "glass=240x100", "b4 03 02 00; 39", 400, { 100, 200, 100 } },
		{ "glass=240x100,mux=6", "b4 06 00 00", 1200, { 200, 200, 200, 200, 200, 200 } },
		{ "glass=240x100,mux=6", "b4 06 01 00", 1000, { 100, 200, 200, 200, 200, 100 } },
		{ "glass=240x100,mux=6", "b4 06 01 01", 400, { 50, 100, 50, 50, 100, 50 } },
		{ "glass=240x100,mux=6", "b4 06 00 01", 600, { 100, 100, 100, 100, 100, 100 } },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		light_tft(cases[i].glass);
		dcs(cases[i].setup);
		scans(2);
		EXPECT_STAT(cases[i].total, "last_switch_edges");
		for (int n = 0; n < 6; n++) {
			char key[32];

			sprintf(key, "last_switch%d_edges", n);
			EXPECT_STAT(cases[i].each[n], key);
		}
	}
}

TEST(alternating_order_skews_all_but_eight_colours)
{
	light_tft("glass=8x100");
	fill(0, 0, 8, 100, 0x8410);
	dcs("b4 03 01 00");
	EXPECT_EQ(0x868284, seen(0, 0));
	EXPECT_EQ(0x848286, at(0, 1));
	EXPECT_STAT(100, "last_skewed_lines");
	dcs("b4 03 02 00");
	EXPECT_TRUE(flawless(0));
	dcs("39");
	EXPECT_TRUE(flawless(0));
	EXPECT_STAT(0, "last_skewed_lines");
}

TEST(eight_colours)
{
	light_tft("glass=8x100");
	fill(0, 0, 8, 100, 0x83f0);
	EXPECT_STAT(64, "ladder_taps");
	dcs("39");
	EXPECT_EQ(0xff00ff, seen(0, 0));
	scans(1);
	EXPECT_STAT(2, "ladder_taps");
	EXPECT_STAT(99, "like_neighbours");
	EXPECT_STAT(100, "last_polarity_flips");
}

TEST(half_resolution)
{
	light_tft("glass=8x8+1+1,mux=6");
	fill(3, 3, 1, 1, 0xf800);
	fill(2, 2, 1, 1, 0x001f);
	dcs("b4 06 00 01");
	emu("glass");
	for (int i = 0; i < 64; i++)
		EXPECT_EQ(i % 8 / 2 == 1 && i / 16 == 1 ? 0xff0000 : 0xffffff, at(i % 8, i / 8));
	EXPECT_STAT(4, "last_column_loads");
}

TEST_HARNESS_MAIN
