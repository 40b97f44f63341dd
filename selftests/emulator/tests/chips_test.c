// SPDX-License-Identifier: GPL-2.0
/* The DCS chips other than ST7789V, ILI9341 and ref-tft. */
#include <kselftest_harness.h>

#include "host.h"

#define ST7735S	CHIP("st7735s")
#define ST7735R	CHIP("st7735r")
#define ST7796S	CHIP("st7796s")
#define ILI9488	CHIP("ili9488")
#define ILI9486	CHIP("ili9486")
#define ILI9342C CHIP("ili9342c")
#define HX8357D	CHIP("hx8357d")
#define GC9A01	CHIP("gc9a01")
#define HX8357	CHIP("hx8357")

#define ST7735_START \
	"01; +150; 11; +500; b1 01 2c 2d; b2 01 2c 2d; b3 01 2c 2d 01 2c 2d; b4 07; c0 a2 02 84;" \
	"c1 c5; c2 0a 00; c3 8a 2a; c4 8a ee; c5 0e; 20; 36 c0; 3a 05;" \
	"e0 02 1c 07 12 37 32 29 2d 29 25 2b 39 00 01 03 10;" \
	"e1 03 1d 07 06 2e 2c 29 2d 2e 2e 37 3f 00 00 02 10; 13; 29"

/* Start-up values as modules commonly get them, and a change of one middle gamma tap. */
static const struct {
	const char *spec, *start, *gamma;
	u64 period;
} chips[] = {
	{ ST7735S, ST7735_START, "e0 02 1c 07 12 37 32 39 2d 29 25 2b 39 00 01 03 10", 12501176 },
	{ ST7735R, ST7735_START, "e1 03 1d 07 06 2e 2c 39 2d 2e 2e 37 3f 00 00 02 10", 16867200 },
	{ ST7796S,
	  "01; +120; 11; +120; f0 c3; f0 96; 36 40; 3a 55; b4 01; b6 80 02 3b;"
	  "e8 40 8a 00 00 29 19 a5 33; c1 06; c2 a7; c5 18;"
	  "e0 f0 09 0b 06 04 15 2f 54 42 3c 17 14 18 1b;"
	  "e1 e0 09 0b 06 04 03 2b 43 42 3b 16 14 17 1b; f0 3c; f0 69; 29",
	  "f0 c3; e0 f0 09 0b 06 04 15 3f 54 42 3c 17 14 18 1b", 16649600 },
	{ ILI9488,
	  "e0 00 03 09 08 16 0a 3f 78 4c 09 0a 08 16 1a 0f;"
	  "e1 00 16 19 03 0f 05 32 45 46 04 0e 0d 35 37 0f; c0 17 15; c1 41; c5 00 12 80; 36 40;"
	  "3a 66; b0 00; b1 a0; b4 02; b6 02 02 3b; b7 c6; f7 a9 51 2c 82; 11; +120; 29",
	  "e0 00 03 09 08 16 0a 3f 7f 4c 09 0a 08 16 1a 0f", 16457143 },
	{ GC9A01,
	  "ef; eb 14; fe; ef; eb 14; 84 40; 8f ff; b6 00 00; 36 40; 3a 05; 90 08 08 08 08;"
	  "ff 60 01 04; c3 13; c4 13; c9 22; e1 10 0e; f0 45 09 08 08 26 2a; f1 43 70 72 36 37 6f;"
	  "f2 45 09 08 08 26 2a; f3 43 70 72 36 37 6f; e8 34; 98 3e 07; 35; 11; +120; 29",
	  "f3 43 f0 72 36 37 6f", 16666666 },
	{ ILI9486,
	  "f1 36 04 00 3c 0f 8f; f2 18 a3 12 02 b2 12 ff 10 00; f8 21 04; f9 00 08; b4 00; c1 41;"
	  "c5 00 91 80 00; e0 0f 1f 1c 0c 0f 08 48 98 37 0a 13 04 11 0d 00;"
	  "e1 0f 32 2e 0b 0d 05 47 75 37 06 10 03 24 20 00; 36 40; 11; +255; 29",
	  "e0 0f 1f 1c 0c 0f 08 48 9f 37 0a 13 04 11 0d 00", 14285714 },
	{ ILI9342C,
	  "c8 ff 93 42; c0 12 12; c1 03; c5 f2; b0 e0; f6 01 00 00;"
	  "e0 00 0c 11 04 11 08 37 89 4c 06 0c 0a 2e 34 0f;"
	  "e1 00 0b 11 05 13 09 33 67 48 07 0e 0b 2e 33 0f; b6 08 82 1d 04; 11; +120; 29",
	  "e0 00 0c 11 04 11 08 37 8f 4c 06 0c 0a 2e 34 0f", 14285714 },
	{ HX8357D,
	  "01; +100; b9 ff 83 57; +100; b3 80 00 06 06; b6 25; b0 68; cc 05; b1 00 15 1c 1c 83 aa;"
	  "c0 50 50 01 3c 1e 08; b4 02 40 00 2a 2a 0d 78; 36 d0; 35 00; 44 00 02; 11; +150; 29",
	  NULL, 14285714 },
	{ HX8357, "01; +100; b9 ff 83 57; b6 25; b0 68; e0 02 0a 11; ee; 11; +150; 29", NULL,
	  16666666 },
};

static void start(int chip)
{
	char spec[80];

	snprintf(spec, sizeof(spec), "%s,glass=64x2+2+1", chips[chip].spec);
	plug(spec);
	host.spi_mode = strstr(spec, "ili9342c") ? RIG_SPI_3WIRE : 0;
	dcs(chips[chip].start);
	dcs("3a 66; 2a =2 =65; 2b =1 =2; 2c");
	for (int i = 0; i < 128; i++)
		spi(true, (u8[]){ i << 2, i < 64 ? 0 : 0xfc, 0 }, 3, 8);
	scans(3);
}

TEST(they_start_upright_with_nominal_gamma)
{
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++) {
		start(i);
		EXPECT_EQ(0x040000, code(1, 0));
		EXPECT_EQ(0xffff00, code(63, 1));
		EXPECT_TRUE(flawless(0))
			TH_LOG("%s", chips[i].spec);
		EXPECT_STAT(chips[i].period, "scan_period_ns");
		EXPECT_STREQ("", emu("violations"));
	}
}

TEST(gamma_moves_the_greys)
{
	for (size_t i = 0; chips[i].gamma; i++) {
		start(i);
		dcs(chips[i].gamma);
		EXPECT_LT(0x71, seen(28, 0) >> 16);
		EXPECT_EQ(0x710000, code(28, 0));
		EXPECT_LT(0, counter("disturbed_scans"));
	}
}

TEST(outside_a_band_is_white)
{
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++) {
		start(i);
		dcs(i < 2 ? "36 d0; 30 =2 =2; 12" : "30 =2 =2; 12");
		EXPECT_EQ(0xffffff, code(0, 0));
		EXPECT_EQ(0x00ff00, code(0, 1));
		dcs("21");
		EXPECT_EQ(0xffffff, code(0, 0));
		EXPECT_EQ(0xff00ff, code(0, 1));
	}
}

TEST(rates)
{
	light(ST7735S);
	EXPECT_STAT(16470588, "scan_period_ns");
	dcs("b3 00 01 02 05 03 04; 12");
	EXPECT_STAT(3, "front_porch");
	dcs("b4 00");
	EXPECT_STAT(7858823, "scan_period_ns");

	light(ST7796S);
	dcs("f0 c3; b1 90 1f; b5 08 0c 00 04");
	EXPECT_STAT(19550000, "scan_period_ns");
	dcs("39");
	EXPECT_STAT(18800000, "scan_period_ns");

	light(ILI9488);
	dcs("b1 a0 11");
	EXPECT_STAT(17137190, "scan_period_ns");

	light(ILI9486);
	dcs("b1 80 11; b5 08 0c 0a 04");
	EXPECT_STAT(20661157, "scan_period_ns");

	light(HX8357D);
	dcs("39");
	EXPECT_STAT(18181818, "scan_period_ns");
}

TEST(st7735_mirrors_within_its_strapped_ram)
{
	plug(ST7735S ",strap=128x160");
	dcs("3a 05; 11; +120; 29; 2c f8 00; +60");
	EXPECT_EQ(0xff0000, code(127, 159));
	EXPECT_STAT(16588235, "scan_period_ns");
	dcs("2a =0 =128; 2c");
	EXPECT_BREACH("the last column is 128");
	EXPECT_SAYS(plug(ST7735R ",strap=132x132,glass=128x160"), "does not fit the 132x132 RAM");
	EXPECT_SAYS(plug(ST7735R ",strap=128x128"), "expected 132x162");
}

TEST(reads)
{
	light(ST7735S);
	EXPECT_EQ(0x7c89f0, read_bytes(0x04, 4) >> 7);
	EXPECT_EQ(0x05, read_bytes(0x0c, 1));
	fill(0, 0, 1, 1, 0xf81f);
	dcs("3a 06");
	EXPECT_EQ(0xfc00fc, read_bytes(0x2e, 5) >> 7);

	light(ST7796S);
	dcs("f0 c3; fb 12");
	EXPECT_EQ(0x77, read_bytes(0xd3, 1));

	light(GC9A01);
	dcs("44 =100");
	EXPECT_EQ(0x009a01, read_bytes(0x04, 4) >> 7);
	EXPECT_EQ(0xa0530600, read_bytes(0x09, 5) >> 7);
	EXPECT_EQ(100, read_bytes(0x45, 3) >> 7);
}

TEST(ili9486_forgets_and_ignores)
{
	light(ILI9486);
	dcs("fb 12");
	EXPECT_EQ(0x94, read_bytes(0xd3, 1));
	EXPECT_EQ(0x00, read_bytes(0xd3, 1));
	dcs("34; 35 01; 44 =100");
	EXPECT_EQ(0xc0, read_bytes(0x0e, 1));
	dcs("34; 44 =100");
	EXPECT_EQ(0x80, read_bytes(0x0e, 1));
	dcs("3a 66; 01; +5");
	EXPECT_EQ(0x06, read_bytes(0x0c, 1));
	dcs("b0 80");
	EXPECT_EQ(0, read_bytes(0x0a, 1));
	host.spi_mode = RIG_SPI_3WIRE;
	EXPECT_EQ(0x08, read_bytes(0x0a, 1));
	EXPECT_STREQ("", emu("violations"));
}

TEST(hx8357d_and_ili9342c_are_mute_on_sdo)
{
	light(HX8357D);
	EXPECT_EQ(0, read_bytes(0x0a, 1));
	dcs("b9 ff 83 57; b3 80 00 06 06");
	EXPECT_EQ(0x9c, read_bytes(0x0a, 1));
	EXPECT_EQ(0x99, read_bytes(0xd0, 1));

	light(ILI9342C);
	EXPECT_EQ(0, read_bytes(0x0a, 1));
	host.spi_mode = RIG_SPI_3WIRE;
	EXPECT_EQ(0x9c, read_bytes(0x0a, 1));
}

TEST(hx8357d_panel_bits_turn_gates_and_colours)
{
	light(HX8357D);
	fill(0, 0, 1, 1, 0xf800);
	EXPECT_EQ(0x0000ff, code(0, 0));
	dcs("b9 ff 83 57; cc 05");
	EXPECT_EQ(0xff0000, code(0, 479));
}

TEST(st7796s_widens_by_b7h)
{
	light(ST7796S);
	fill(0, 0, 1, 1, 0xffff);
	EXPECT_EQ(0xfbfffb, code(0, 0));
	dcs("f0 c3; b7 86; 2a =0 =1; 2c ff ff 00 00");
	EXPECT_EQ(0x000000, code(1, 0));
	EXPECT_EQ(0xffffff, code(0, 0));
}

TEST(ili9488_three_bit_pixels_and_all_on)
{
	light(ILI9488);
	dcs("3a 61; 2c 23");
	EXPECT_EQ(0xff0000, code(0, 0));
	EXPECT_EQ(0x00ffff, code(1, 0));
	dcs("23");
	EXPECT_EQ(0xffffff, code(2, 0));
	dcs("13");
	EXPECT_EQ(0x000000, code(2, 0));
}

TEST(breaches)
{
	static const struct breach cases[] = {
		{ ST7735S, "01; +119; 29", "after SWRESET; the wait is 120 ms" },
		{ ST7735R, "10; +119; 28", "after SLPIN; the wait is 120 ms" },
		{ ST7735S, "3c", "3Ch is not a command" },
		{ ST7735S, "45", "45h is not a command" },
		{ ST7735R, "37 00 00", "37h is not a command" },
		{ ST7735S, "b1 05 00 3a", "the front porch is 0" },
		{ ST7735S, "2a =0 =132; 2c", "the last column is 132" },
		{ ST7796S, "b1 a0 10", "not unlocked" },
		{ ST7796S, "f0 c3; f0 96; f0 3c; f0 69; b4 01", "not unlocked" },
		{ ST7796S, "f0 c3; b6 82 02 3b", "PT is 2" },
		{ ST7796S, "3a 53", "no such pixel format" },
		{ ILI9488, "3a 55", "no such pixel format" },
		{ ILI9488, "b1 e0 11", "FRS is 14" },
		{ ILI9488, "26 01", "26h is not a command" },
		{ ILI9486, "3a 55", "no such pixel format" },
		{ ILI9486, "b6 80 00 3b", "ISC is 0" },
		{ ILI9486, "d1 55 aa 66", "D1h is not a command" },
		{ ILI9342C, "c0 12 12", "not unlocked" },
		{ ILI9342C, "2b =0 =240; 2c", "the last page is 240" },
		{ HX8357D, "cc 05", "not unlocked" },
		{ GC9A01, "01", "01h is not a command" },
		{ GC9A01, "0a", "0Ah is not a command" },
		{ GC9A01, "fe; 29; ef; c3 13", "not unlocked" },
		{ HX8357, "36 00 00", "more than its 1 parameters" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		light(cases[i].spec);
		dcs(cases[i].script);
		EXPECT_BREACH(cases[i].why);
	}
}

TEST(scramble_leaves_them_on_and_wrong)
{
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++) {
		u64 status;

		start(i);
		status = read_bytes(0x09, 5) >> 7;
		emu("fault scramble");
		/* MY, MX and BGR; awake and on stay. */
		EXPECT_EQ(0x64000000, (status ^ read_bytes(0x09, 5) >> 7) & 0xfe020400);
		/* The ILI9486 has no other format on SPI. */
		EXPECT_EQ(!strcmp(chips[i].spec, ILI9486), counter("bits_per_pixel") == 18);
		EXPECT_EQ(0xffff8e, code(28, 0));
		EXPECT_EQ(!chips[i].gamma, flawless(0));
		dcs("2c 00; 00");
		EXPECT_STREQ("", emu("violations"));
	}
	light_tft("glass=8x8");
	fill(0, 0, 8, 8, 0x8410);
	emu("fault scramble");
	EXPECT_FALSE(flawless(0));
}

TEST_HARNESS_MAIN
