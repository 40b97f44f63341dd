// SPDX-License-Identifier: GPL-2.0
/* The DPI input of all three chips, and the retrace of ref-tft. */
#include <errno.h>
#include <kselftest_harness.h>

#include "host.h"

#define LINE		280	/* dot clocks */
#define ST7789V_RGB	"3a 66; b1 40 02 14; b0 11 f0; 11; +120; 29"
#define ILI9341_RGB	"3a 66; 36 40; b0 c0; b6 0a 82 27 04; f6 01 00 06; 11; +120; 29"

static struct {
	struct rig_dpi_frame timing;
	u32 pixels[240 * 320];
} port;

/* Sends a frame, and lets it and @retrace dot clocks pass. */
static void frame(u32 retrace, bool pixels)
{
	struct rig_dpi_frame *f = &port.timing;

	f->retrace = retrace;
	request(RIG_DPI_FRAME, 0, 0, 0, &port,
		sizeof(*f) + (pixels ? sizeof(u32) * f->hactive * f->vactive : 0));
	host.now += (dpi_line_clocks(f) * f->vactive + retrace) * SEC / f->clock_hz;
}

static void frames(int count, double retrace_lines)
{
	for (int i = 0; i < count; i++)
		frame(retrace_lines * LINE, !i);
}

/* A picture, with the host running on while the command waits. */
static u32 picture(const char *words, size_t len, int x, int y)
{
	int ticket = 0;

	while ((ticket = request(RIG_COMMAND, ticket, 0, 0, words, len)) > 0)
		frame(port.timing.retrace, false);
	return at(x, y);
}

static u32 shown(int x, int y)
{
	return picture("glass", sizeof("glass"), x, y);
}

static u32 coded(int x, int y)
{
	return picture("glass\0codes", sizeof("glass\0codes"), x, y);
}

static void white_host(int lines, int vfront)
{
	port.timing = (struct rig_dpi_frame){
		.clock_hz = 5000000, .bus_width = 18,
		.hactive = 240, .hfront = 10, .hsync = 10, .hback = 20,
		.vactive = lines, .vfront = vfront, .vsync = 1, .vback = 1,
	};
	for (size_t i = 0; i < ARRAY_SIZE(port.pixels); i++)
		port.pixels[i] = 0x3ffff;
}

/* ref-tft on a host whose retrace is 4 lines. */
static void light_dpi(const char *setup)
{
	light_tft("glass=240x100,dpi=1");
	white_host(100, 2);
	dcs("b0 01 00; +10");
	dcs(setup);
	frames(4, 4);
	emu("clear");
}

TEST(outputs_in_the_retrace)
{
	light_dpi("b3 02 01");
	EXPECT_STAT(4, "retrace_m");
	EXPECT_STAT(3, "last_retrace_outputs");
	EXPECT_STAT(3, "last_retrace_flips");
	EXPECT_STAT(2, "retrace_level");

	light_tft("glass=8x100");
	dcs("b2 02 02 00");
	scans(2);
	EXPECT_STAT(4, "retrace_m");
	EXPECT_STAT(3, "last_retrace_outputs");
	EXPECT_STAT(0, "collisions");
}

TEST(both_detectors_agree)
{
	static const int cases[][2] = {
		{ 4 * LINE, 4 }, { 4 * LINE + 1, 5 }, { 7 * LINE / 2, 4 }, { 3 * LINE, 3 },
	};

	for (int by_hsync = 0; by_hsync < 2; by_hsync++) {
		light_dpi(by_hsync ? "b0 03 00" : "00");
		for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
			for (int n = 0; n < 3; n++)
				frame(cases[i][0], false);
			EXPECT_STAT(cases[i][1], "retrace_m");
			EXPECT_STAT(by_hsync, "retrace_by_hsync");
		}
	}
}

/* The last line is 10 clocks late, so data enable gives a period of 290 clocks. */
TEST(a_late_line_misleads_only_the_data_enable_detector)
{
	for (int by_hsync = 0; by_hsync < 2; by_hsync++) {
		light_dpi(by_hsync ? "b3 01 01; b0 03 00" : "b3 01 01");
		frames(3, 40);
		emu("clear");
		port.timing.late_last = 10;
		frames(3, 40);
		EXPECT_STAT(by_hsync ? 40 : 39, "retrace_m");
		EXPECT_STAT(!by_hsync, "collisions");
	}
}

TEST(collisions)
{
	static const struct {
		const char *mask;
		double retrace;
		int collisions;
		u32 first_line;
	} cases[] = {
		{ "b3 01 01", 3, 0, 0xffffff },
		{ "b3 01 01", 2.5, 1, 0x808080 },
		{ "b3 01 02", 2.5, 0, 0xffffff },
		{ "b3 01 00", 4, 0, 0xffffff },
		{ "b3 01 00", 3.5, 1, 0x808080 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		light_dpi(cases[i].mask);
		frames(1, cases[i].retrace);
		port.timing.retrace = 4 * LINE;
		EXPECT_EQ(cases[i].first_line, shown(0, 0));
		EXPECT_EQ(0xffffff, at(0, 1));
		EXPECT_STAT(cases[i].collisions, "collisions");
	}
}

TEST(jitter_up_to_the_mask)
{
	for (int mask = 0; mask <= 2; mask++) {
		light_dpi("00");
		dcsf("b3 01 %x", mask);
		for (int i = 0; i < 1000; i++)
			frame(4 * LINE - rand() % (MAX(mask, 1) * LINE + 1), false);
		EXPECT_STAT(1000, "scans");
		EXPECT_EQ(!mask, counter("collisions") > 0);
		EXPECT_STAT(0, "violations");
	}
}

TEST(held_columns_make_stripes)
{
	light_dpi("b3 00 01");
	EXPECT_EQ(0xf3f3f3, shown(0, 0));
	EXPECT_EQ(0xffffff, at(0, 1));
	EXPECT_STAT(50, "last_stripe_lines");
	EXPECT_STAT(4, "stripe_drift");
	EXPECT_STAT(0, "retrace_outputs");

	light_dpi("b3 01 01");
	EXPECT_EQ(0xffffff, shown(0, 0) & at(0, 1));
	EXPECT_STAT(0, "stripe_lines");
}

static void light_chip(const char *spec, const char *setup)
{
	plug(spec);
	white_host(320, 4);
	dcs(setup);
}

TEST(pictures)
{
	static const char *const chips[][2] = {
		{ ST7789V ",dpi=1", ST7789V_RGB },
		{ ILI9341 ",dpi=1", ILI9341_RGB },
		{ REF_TFT ",dpi=1,glass=240x320+8+9",
		  "b3 01 01; c0 =9 =320 =8 =240; b0 01 00; 11; +120; 29" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(chips); i++) {
		light_chip(chips[i][0], chips[i][1]);
		EXPECT_STAT(0, "scans");
		port.pixels[240 * 319 + 1] = 63 << 12 | 32 << 6 | 1;
		frames(4, 6);
		EXPECT_EQ(0xff8204, coded(1, 319));
		EXPECT_STAT(5, "dpi_frames");
		EXPECT_STAT(5, "scans");
		EXPECT_STAT(326 * 56000, "scan_period_ns");

		dcs("3a 55");
		port.timing.bus_width = 16;
		port.pixels[0] = 0x07ff;
		frames(1, 6);
		EXPECT_EQ(0x00ff00, coded(0, 0) & 0xf0ff00);
		fill(0, 0, 240, 320, 0);
		EXPECT_EQ(0x00ff00, coded(0, 0) & 0xf0ff00);
		EXPECT_STAT(0, "torn_scans");
		EXPECT_STAT(0, "violations");

		request(RIG_DPI_STOP, 0, 0, 0, NULL, 0);
		EXPECT_EQ(i == 2 ? 0 : 0xffffff, seen(0, 0));
	}
}

TEST(silent_host_and_own_clock)
{
	light_dpi("00");
	EXPECT_EQ(0, seen(0, 0));
	frames(2, 4);
	emu("clear");
	dcs("+1; b0 00 00; +4");
	EXPECT_STAT(1, "scans");
	EXPECT_EQ(0xffffff, seen(0, 0));
	EXPECT_STAT(108 * 34080, "scan_period_ns");
}

#define FIELD(name)	offsetof(struct rig_dpi_frame, name)

TEST(refused_frames)
{
	static const struct {
		bool ilitek;
		const char *setup;
		size_t field;
		__u16 value;
		const char *why;
	} cases[] = {
		{ 0, "b1 c0 02 14", .why = "DE mode through RAM" },
		{ 0, "b1 60 02 14", .why = "DE mode through RAM" },
		{ 0, "b0 11 f4", .why = "6-bit bus" },
		{ 0, "12", .why = "partial and scroll" },
		{ 0, "3a 56", .why = "the bus has 18 bits" },
		{ 0, "b1 41 02 14", .why = "polarity of data enable" },
		{ 0, "b1 42 02 14", .why = "polarity of the dot clock" },
		{ 0, "00", FIELD(flags), RIG_DPI_HSYNC_HIGH, "polarity of HSYNC" },
		{ 0, "00", FIELD(hback), 3, "HBP is 3" },
		{ 0, "00", FIELD(hback), 22, "HSYNC + HBP is 32" },
		{ 0, "00", FIELD(vback), 127, "VSYNC + VBP is 128" },
		{ 0, "00", FIELD(vactive), 240, "240x240, not 240x320" },
		{ 1, "b0 40", .why = "DE mode through RAM" },
		{ 1, "b0 c8", .why = "polarity of VSYNC" },
		{ 1, "b6 0a 82 27 0b", .why = "PCDIV is 297" },
		{ 1, "00", FIELD(hfront), 17, "HFP is 17" },
		{ 1, "00", FIELD(vsync), 5, "VSYNC is 5" },
		{ 1, "00", FIELD(vfront), 2, "VFP is 2" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		if (cases[i].ilitek)
			light_chip(ILI9341 ",dpi=1", ILI9341_RGB);
		else
			light_chip(ST7789V ",dpi=1", ST7789V_RGB);
		dcs(cases[i].setup);
		if (cases[i].field)
			memcpy((u8 *)&port.timing + cases[i].field, &cases[i].value, 2);
		frames(4, 6);
		EXPECT_SAYS(emu("violations"), cases[i].why);
		EXPECT_STAT(1, "violations");
		EXPECT_STAT(0, "dpi_frames");
	}

	light_chip(ST7789V ",dpi=1", ST7789V_RGB);
	port.timing.clock_hz = 8400000;
	frames(2, 6);
	EXPECT_SAYS(emu("violations"), "outside 1..8333333");
	EXPECT_EQ(-EINVAL, request(RIG_DPI_FRAME, 0, 0, 0, &port, sizeof(port) - 1));

	light_chip(ST7789V, ST7789V_RGB);
	EXPECT_SAYS(emu("violations"), "not wired");

	light_dpi("00");
	dcs("b3 01 03");
	frames(2, 4);
	EXPECT_SAYS(emu("violations"), "M - N is below 2");
}

TEST_HARNESS_MAIN
