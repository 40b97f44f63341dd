// SPDX-License-Identifier: GPL-2.0
/* What reaches the glass. */
#include <kselftest_harness.h>

#include "host.h"

#define RED	0xf800
#define YELLOW	0xffe0

TEST(madctl_places_pixels)
{
	static const struct {
		const char *spec, *setup;
		int x, y;
	} cases[] = {
		{ ST7789V, "36 00", 1, 2 },
		{ ST7789V, "36 40", 238, 2 },
		{ ST7789V, "36 80", 1, 317 },
		{ ST7789V, "36 20", 2, 1 },
		{ ST7789V, "36 60", 237, 1 },
		{ ST7789V, "36 10", 1, 2 },
		{ ST7789V, "c0 24", 238, 2 },
		{ ST7789V, "c0 6c", 1, 317 },
		{ ST7789V, "e4 27 00 11", 1, 317 },
		{ ST7789V, "e4 27 00 14", 1, 4 },
		{ ILI9341, "36 40", 1, 2 },
		{ ILI9341, "36 00", 238, 2 },
		{ ILI9341, "36 20", 237, 1 },
		{ ILI9341, "36 00; f6 41 00 00", 1, 2 },
		{ ILI9341, "b6 0a e2 27", 238, 317 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		light(cases[i].spec);
		dcs(cases[i].setup);
		fill(1, 2, 1, 1, 0xffff);
		EXPECT_EQ(0xffffff, code(cases[i].x, cases[i].y))
			TH_LOG("%s: %s", cases[i].spec, cases[i].setup);
		EXPECT_EQ(0, at(120, 160));
		EXPECT_STREQ("", emu("violations"));
	}
}

TEST(small_glass_shows_its_part_of_ram)
{
	static const char *const specs[] = {
		ST7789V ",glass=135x240+52+40", ILI9341 ",glass=135x240+52+40"
	};

	for (size_t i = 0; i < ARRAY_SIZE(specs); i++) {
		light(specs[i]);
		fill(52, 40, 1, 1, 0xffff);
		fill(186, 279, 1, 1, 0xffff);
		EXPECT_EQ(0xffffff, code(0, 0));
		EXPECT_EQ(0xffffff, at(134, 239));
		EXPECT_EQ(0, at(1, 0));
		EXPECT_EQ(15 + 135 * 240 * 3, host.answer_len);
	}
}

TEST(pixel_formats)
{
	light(ST7789V);
	dcs("3a 53; 2c f0 84 2c");
	EXPECT_EQ(0xff008a, code(0, 0));
	EXPECT_EQ(0x4520cf, at(1, 0));
	dcs("3a 66; 2c fc 83 04");
	EXPECT_EQ(0xff8204, code(0, 0));
	/* The low bit of red and blue is green's at first, then the channel's top bit. */
	dcs("3a 55; 2c f8 00");
	EXPECT_EQ(0xfb0000, code(0, 0));
	dcs("b0 00 e0; 2c f8 00");
	EXPECT_EQ(0xff0000, code(0, 0));
	dcs("2c");
	spi(true, "\x1f\x00", 2, 16);
	EXPECT_EQ(0x0000ff, code(0, 0));
	EXPECT_STREQ("", emu("violations"));
}

TEST(window_wraps_continues_or_drops)
{
	light(ILI9341);
	dcs("2a 00 00 00 01; 2b 00 00 00 00; 2c f8 00; 3c 07 e0 00 1f");
	EXPECT_EQ(0x0000ff, code(0, 0));
	EXPECT_EQ(0x00ff00, at(1, 0));
	dcs("f6 00 00 00; 2c f8 00 07 e0 00 1f");
	EXPECT_EQ(0xff0000, code(0, 0));
	EXPECT_EQ(12, counter("pixel_bytes"));
	EXPECT_EQ(3, counter("windows"));
	EXPECT_EQ(2, counter("address_commands"));
	EXPECT_EQ(6, counter("commands"));
	EXPECT_EQ(29, counter("bytes"));
}

TEST(st7789v_misplaces_a_continued_last_column)
{
	light(ST7789V);
	dcs("2a 00 00 00 01; 2c 00 00; 3c ff ff");
	EXPECT_EQ(0, code(1, 0));
	EXPECT_EQ(0xffffff, at(1, 1));
}

TEST(glass_quirks_need_their_settings)
{
	light(ILI9341 ",bgr=1,invert=1");
	fill(0, 0, 1, 1, RED);
	EXPECT_EQ(0xffff00, code(0, 0));
	dcs("21");
	EXPECT_EQ(0x0000ff, code(0, 0));
	dcs("36 48");
	EXPECT_EQ(0xff0000, code(0, 0));
}

TEST(idle_keeps_top_bits)
{
	light(ST7789V);
	fill(0, 0, 1, 1, 0x83f0);
	dcs("39");
	EXPECT_EQ(0xff00ff, code(0, 0));
	dcs("38");
	EXPECT_EQ(0x867d86, code(0, 0));
}

TEST(partial_bands)
{
	light(ST7789V);
	fill(0, 0, 240, 320, YELLOW);
	dcs("30 00 0a 00 13; 12");
	EXPECT_EQ(0xffffff, code(0, 9));
	EXPECT_EQ(0xffff04, at(0, 10));
	EXPECT_EQ(0xffff04, at(0, 19));
	EXPECT_EQ(0xffffff, at(0, 20));
	dcs("30 01 2c 00 09; b5 80");
	EXPECT_EQ(0xffff04, code(0, 9));
	EXPECT_EQ(0, at(0, 10));
	EXPECT_EQ(0, at(0, 299));
	EXPECT_EQ(0xffff04, at(0, 300));
	dcs("36 10");
	EXPECT_EQ(0xffff04, code(0, 19));
	EXPECT_EQ(0, at(0, 309));
	dcs("21");
	EXPECT_EQ(0xffffff, code(0, 100));
}

TEST(ili9341_blank_level_is_a_voltage)
{
	light(ILI9341);
	dcs("30 00 0a 00 13; 12; b6 08 82 27; 21");
	EXPECT_EQ(0xffffff, code(0, 0));
	dcs("b6 09 82 27");
	EXPECT_EQ(0, code(0, 0));
}

TEST(scrolling)
{
	light(ILI9341);
	fill(0, 5, 1, 1, RED);
	fill(0, 30, 1, 1, YELLOW);
	dcs("33 00 0a 01 2c 00 0a; 37 00 28");
	EXPECT_EQ(0xff0000, code(0, 5));
	EXPECT_EQ(0xffff00, at(0, 300));
	EXPECT_EQ(40, counter("scroll_start"));
	dcs("13");
	EXPECT_EQ(0xffff00, code(0, 30));
}

TEST(nominal_gamma_is_identity)
{
	static const char *const specs[] = { ST7789V, ILI9341 };

	for (size_t i = 0; i < ARRAY_SIZE(specs); i++) {
		light(specs[i]);
		for (int level = 0; level < 64; level++)
			fill(level, 0, 1, 1, level << 5);
		if (i) {
			EXPECT_NE(0x008200, seen(32, 0));
			dcs("e0 0f 31 2b 0c 0e 08 4e f1 37 07 10 03 0e 09 00");
			dcs("e1 00 0e 14 03 11 07 31 c1 48 08 0f 0c 31 36 0f");
		}
		emu("glass");
		for (int level = 0; level < 64; level++)
			EXPECT_EQ(level << 2 | level >> 4, at(level, 0) >> 8 & 255);
	}
}

TEST(gamma_presets_and_taps)
{
	light(ST7789V);
	fill(0, 0, 1, 1, 32 << 5);
	fill(1, 0, 1, 1, 20 << 5);
	/* 63 x (32 / 63) ^ (1.0 / 2.2) is level 46.3. */
	dcs("26 08");
	EXPECT_EQ(0x00bb00, seen(0, 0));
	EXPECT_EQ(0x008200, code(0, 0));
	dcs("26 01");
	EXPECT_EQ(0x008200, seen(0, 0));
	/* V20 is given the voltage that V43 had. */
	dcs("e0 d0 00 02 07 0b 1a 40 54 40 29 12 12 12 17");
	dcs("e1 d0 00 02 07 05 25 44 44 44 1c 18 16 1c 1d");
	EXPECT_EQ(0x00ae00, seen(1, 0));
}

TEST(backlight_sleep_and_power)
{
	light(ILI9341 ",backlight=18,power=22");
	fill(0, 0, 1, 1, RED);
	pin(PIN_BACKLIGHT, false);
	EXPECT_EQ(0, seen(0, 0));
	EXPECT_EQ(0xff0000, code(0, 0));
	dcs("10; +120");
	EXPECT_EQ(0xffffff, code(0, 0));
	/* Two blank frames follow waking. */
	dcs("11");
	EXPECT_EQ(0xffffff, code(0, 0));
	EXPECT_EQ(0xff0000, code(0, 0));
	dcs("01; +120; 36 40; 11; +120; 29");
	EXPECT_EQ(0xff0000, code(0, 0));

	pin(PIN_POWER, false);
	pin(PIN_POWER, true);
	dcs("11; +120; 29");
	EXPECT_NE(0, code(100, 100));
	EXPECT_EQ(0, counter("noise_scans"));
	pin(PIN_BACKLIGHT, true);
	emu("glass");
	EXPECT_EQ(1, counter("noise_scans"));
	EXPECT_STREQ("", emu("violations"));
}

TEST_HARNESS_MAIN
