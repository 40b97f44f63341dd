// SPDX-License-Identifier: GPL-2.0
/* ref-tft: overlays, shrinking, two panels, gamma, and what its registers refuse. */
#include <kselftest_harness.h>

#include "host.h"

#define TWO_PANELS	"glass=132x96,glass2=132x176+0+96,ram=272"

/* Writes an overlay pixel of 5-bit @red, with a three-bit @code. */
static void overlay_pixel(int x, int row, int red, int code)
{
	dcsf("3a 66; 2a =%d =%d; 2b =%d =%d; 2c %x %x %x; 3a 55", x, x, row, row,
	     red << 3 | (code & 4), (code & 2) << 1, (code & 1) << 2);
}

static u32 levels(int red, int green, int blue)
{
	return widen(red) << 16 | widen(green) << 8 | widen(blue);
}

TEST(blend_steps)
{
	/* Red 63 over red 22, and 0 over green 63 */
	static const int red[] = { 22, 31, 42, 51, 63 }, green[] = { 63, 46, 31, 15, 0 };

	light_tft("glass=8x8");
	fill(0, 0, 8, 8, 11 << 11 | 63 << 5);
	for (int code = 0; code < 8; code++)
		overlay_pixel(code, 100, 31, code);
	dcs("d0 01 =100 =1 =3");
	emu("glass");
	for (int code = 0; code < 5; code++)
		EXPECT_EQ(levels(red[code], green[code], 0), at(code, 3));
	EXPECT_EQ(levels(22, 63, 0), at(7, 3));
	EXPECT_EQ(levels(22, 63, 0), at(4, 2));
	EXPECT_STAT(0, "noise_scans");
}

TEST(overlays_stack_move_and_hide_without_pixels)
{
	light_tft("glass=1x8");
	overlay_pixel(0, 100, 0, 4);
	overlay_pixel(0, 101, 31, 4);
	overlay_pixel(0, 102, 0, 2);
	emu("clear");
	dcs("d0 01 =100 =1 =2; d1 01 =101 =1 =2; d2 01 =102 =1 =2");
	EXPECT_EQ(levels(31, 0, 0), seen(0, 2));
	dcs("d2 00 =102 =1 =2; d1 01 =101 =1 =7");
	EXPECT_EQ(0, seen(0, 2));
	EXPECT_EQ(0xff0000, at(0, 7));
	EXPECT_STAT(0, "pixel_bytes");
	overlay_pixel(0, 101, 0, 0);
	EXPECT_EQ(0xffffff, seen(0, 7));
}

TEST(blinking)
{
	light_tft("glass=2x8");
	overlay_pixel(0, 100, 0, 5);
	overlay_pixel(1, 100, 0, 6);
	dcs("d0 01 =100 =1 =0");
	for (int i = 0; i < 8; i++) {
		host.now = 2 * SEC + i * SEC / 2 + (i % 2 ? 490 : 1) * MSEC;
		EXPECT_EQ(i % 2 ? 0xffffff : 0, seen(0, 0));
		EXPECT_EQ(i / 2 % 2 ? 0xffffff : 0, at(1, 0));
	}
}

/* Sends a picture whose red is the column and whose green is the row. */
static void send_coordinates(int width, int height)
{
	dcs("3a 66; 2a =0 =2; 2b =0 =2; 2c");
	for (int i = 0; i < width * height; i++)
		spi(true, (u8[]){ i % width << 2, i / width << 2, 0 }, 3, 8);
}

TEST(shrinking)
{
	static const int kept[3][3] = { { 0, 3, 6 }, { 1, 4, 7 }, { 2, 5, 8 } };

	for (int phase = 0; phase < 3; phase++) {
		light_tft("glass=3x3");
		dcsf("d4 03 %x %x 00 00", phase, phase);
		send_coordinates(9, 9);
		emu("glass");
		for (int i = 0; i < 9; i++)
			EXPECT_EQ(levels(kept[phase][i % 3], kept[phase][i / 3], 0),
				  at(i % 3, i / 3));
		EXPECT_STAT(72, "dropped_pixels");
		EXPECT_STAT(243, "pixel_bytes");
	}
}

TEST(shrinking_drops_the_remainders)
{
	for (int n = 1; n <= 8; n++) {
		light_tft("glass=3x3");
		dcsf("d4 %x 00 %x %x %x", n, n / 3, n - 1, n / 2);
		send_coordinates(4 * n - 1, 3 * n + n / 2);
		emu("glass");
		for (int i = 0; i < 9; i++)
			EXPECT_EQ(levels(i % 3 * n, i / 3 * n + n / 3, 0), at(i % 3, i / 3));
		EXPECT_STAT(0, "violations");
	}
}

TEST(two_panels_in_one_scan)
{
	light_tft(TWO_PANELS ",backlight2=18");
	fill(0, 96, 132, 176, 0x07e0);
	EXPECT_EQ(0xffffff, seen(131, 95));
	emu("-p 1 glass");
	EXPECT_EQ(0, at(0, 0));
	pin(PIN_BACKLIGHT, true);
	EXPECT_SAYS(emu("-p 1 -d 0 glass"), "132 176");
	EXPECT_EQ(0x00ff00, at(131, 175));
	EXPECT_STAT(1, "first_gate");
	EXPECT_STAT(96, "last_gate");
	EXPECT_STAT(97, "-p 1 first_gate");
	EXPECT_STAT(272, "-p 1 last_gate");
	EXPECT_STAT((4 + 96 + 4 + 176 + 4) * 34080, "scan_period_ns");

	/* An overlay lives in the RAM of the panel that is off. */
	overlay_pixel(0, 0, 31, 4);
	dcs("c2 02 10; d0 03 =0 =1 =175");
	emu("-p 1 glass");
	EXPECT_EQ(0xff0000, at(0, 175));
	EXPECT_EQ(0, seen(0, 0));
	EXPECT_STAT(0, "violations");
	fill(0, 272, 1, 1, 0);
	EXPECT_SAYS(emu("violations"), "outside 0..271");
}

TEST(ladder_needs_the_middle_porch)
{
	light_tft(TWO_PANELS);
	fill(0, 0, 132, 272, 0x0400);
	dcs("b2 04 04 00");
	EXPECT_TRUE(flawless(1));
	EXPECT_STAT(0, "-p 1 unsettled_lines");

	dcs("e4 01 03");
	for (int middle = 0; middle < 8; middle++) {
		static const u32 first_line[] = { 0x8200, 0x9500, 0xa800, 0xbb00 };

		dcsf("b2 04 04 %x", middle);
		emu("-p 1 glass");
		EXPECT_EQ(first_line[MIN(middle, 3)], at(0, 0));
		EXPECT_EQ(0xbb00, at(0, 3));
		EXPECT_STAT(MAX(3 - middle, 0), "-p 1 last_unsettled_lines");
		EXPECT_STAT(2, "last_ladder_switches");
		EXPECT_TRUE(flawless(0));
	}
}

TEST(gamma_tables)
{
	light_tft("glass=64x100");
	for (int x = 0; x < 64; x++)
		fill(x, 0, 1, 100, x << 5);
	EXPECT_TRUE(flawless(0));
	dcs("e0 00 10 20 30 41 61 82 a2 ff; e1 00 10 20 30 41 61 82 a2 ff");
	EXPECT_EQ(0x4100, seen(32, 0));
	dcs("e4 00 02");
	EXPECT_EQ(0x7600, seen(32, 0));
	dcs("e4 00 00");
	EXPECT_TRUE(flawless(0));
	EXPECT_STAT(0, "disturbed_scans");
	dcs("+1; e4 00 01");
	scans(1);
	EXPECT_STAT(1, "disturbed_scans");
}

TEST(dark_panel_takes_dc_unless_scanned)
{
	light_tft(TWO_PANELS);
	dcs("c2 01 10");
	scans(1 + 38 * 16);
	EXPECT_STAT(16, "-p 1 sweep_frames");
	EXPECT_STAT(39 * 176, "-p 1 written_lines");
	EXPECT_STAT(0, "-p 1 dc_lines");
	EXPECT_STAT(0, "-p 1 dc_imbalance");
	EXPECT_TRUE(flawless(1));

	dcs("c2 01 00");
	scans(600);
	EXPECT_STAT(176, "-p 1 last_dc_lines");
	emu("-p 1 glass");
	EXPECT_EQ(0x181818, at(0, 0));
	EXPECT_TRUE(flawless(0));
}

TEST(identity_and_rest)
{
	light_tft("glass=8x8");
	EXPECT_EQ(0x444201, read_bytes(0x04, 4) >> 7);
	dcs("28");
	EXPECT_EQ(0, seen(0, 0));
	dcs("29");
	EXPECT_EQ(0xffffff, seen(0, 0));
	dcs("01; +5");
	EXPECT_EQ(0, seen(0, 0));
	EXPECT_STAT(0, "violations");
	dcs("11");
	EXPECT_SAYS(emu("violations"), "the wait is 120 ms");
}

TEST(bad_settings)
{
	static const char *const cases[][2] = {
		{ "37 00 00", "37h is not a command" },
		{ "b0 01 00", "not wired" },
		{ "b1 =1024", "outside 0..1023" },
		{ "b2 01 04 04", "the front porch" },
		{ "b2 04 04 08", "the middle porch" },
		{ "b3 03 01", "the level" },
		{ "b3 01 07", "M - N is below 2" },
		{ "b4 06 00 00", "not the glass's" },
		{ "b4 03 00 01", "needs 6 ways" },
		{ "b5 01 00; c4 =0 =5 =0 =0", "needs a rolling background" },
		{ "c1 =96 =177 =0 =132", "the last row" },
		{ "c1 =96 =176 =600 =132", "the width" },
		{ "c1 =95 =176 =0 =132", "share rows" },
		{ "c4 =90 =7 =0 =0", "outside its panel" },
		{ "c4 =0 =7 =6 =1", "does not lie below" },
		{ "c6 0c 00 =1 00 00 00", "the entry" },
		{ "c6 00 00 =0 00 00 00", "the count" },
		{ "d0 01 =270 =3 =0", "the end of its RAM" },
		{ "d0 01 =100 =3 =94", "outside its panel" },
		{ "d4 00 00 00 00 00", "N is 0" },
		{ "d4 03 03 00 00 00", "a phase" },
		{ "d4 03 00 00 00 03", "a remainder" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		light_tft(TWO_PANELS);
		dcs(cases[i][0]);
		scans(5);
		EXPECT_SAYS(emu("violations"), cases[i][1]);
		EXPECT_STAT(1, "violations");
	}

	/* A contradiction may last for one frame. */
	light_tft(TWO_PANELS);
	dcs("b3 01 07");
	scans(1);
	dcs("b2 08 08 04");
	scans(3);
	EXPECT_STAT(0, "violations");
}

TEST_HARNESS_MAIN
