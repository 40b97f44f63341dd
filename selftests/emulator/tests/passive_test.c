// SPDX-License-Identifier: GPL-2.0
/* Passive matrix: the waveforms, the glass, and ref-stn. */
#include <kselftest_harness.h>
#include <math.h>

#include "../passive/passive.h"
#include "host.h"

#define REF_STN		"chip=ref-stn,dc=25,reset=24"
#define THRESHOLD_UV	2000000

/* The classic voltages for a threshold of 2 V, in mV. */
static double data_mv(int duty)
{
	return 2000 * sqrt(sqrt(duty) / (2 * (sqrt(duty) - 1)));
}

static double select_mv(int duty)
{
	return sqrt(duty) * data_mv(duty);
}

static void drive(int panel, int duty, int h, int zoom, int scanned)
{
	dcsf("c%x =0 =0; c%x %x %x %x %x; c%x =%ld =%ld", 8 + panel, 6 + panel, duty, h, zoom,
	     scanned, 8 + panel, lround(select_mv(duty) / sqrt(h)),
	     lround(data_mv(duty) * sqrt(h)));
	scans(1);
}

/* Even columns are on, and odd ones off. */
static void light_stn(const char *spec)
{
	plug(spec);
	fill(0, 0, 40, 256, 0xaaaa);
	dcs("11; +120; 29");
	drive(0, 240, 1, 1, 0);
}

#define EXPECT_ABOUT(value, actual, slack) ({ \
	double got = (actual); \
	EXPECT_TRUE(fabs(got - (value)) <= (slack)) \
		TH_LOG("it is %f", got); \
})

TEST(voltages_for_240_and_120_lines)
{
	light_stn(REF_STN);
	EXPECT_ABOUT(22650, counter("line_mv"), 5);
	EXPECT_ABOUT(2000000, counter("off_max_uv"), 1000);
	EXPECT_ABOUT(2133500, counter("on_min_uv"), 1000);
	EXPECT_EQ(0xffffff, seen(0, 239));
	EXPECT_EQ(0, at(1, 239));
	EXPECT_STAT(16666667, "scan_period_ns");

	dcs("c4 =60 =120 =0 =640");
	drive(0, 120, 1, 1, 1);
	EXPECT_ABOUT(16250, counter("line_mv"), 5);
	EXPECT_ABOUT(2000000, counter("off_max_uv"), 1000);
	EXPECT_STAT(120, "pulsed_lines");
	EXPECT_EQ(0, seen(0, 59));
	EXPECT_EQ(0xffffff, at(0, 60));
	EXPECT_EQ(0, at(1, 60));
	EXPECT_EQ(0xffffff, at(0, 179));
	EXPECT_EQ(0, at(0, 180));
	EXPECT_STAT(16666667, "scan_period_ns");
	EXPECT_STAT(0, "violations");
}

TEST(a_shorter_duty_at_the_old_voltage_washes_out)
{
	light_stn(REF_STN);
	dcs("c4 =0 =120 =0 =640; c6 78 01 01 01");
	EXPECT_EQ(0xffffff, seen(0, 0));
	EXPECT_EQ(0xffffff, at(1, 0));
	EXPECT_ABOUT(2421000, counter("off_min_uv"), 1000);
}

TEST(a_longer_duty_at_the_old_voltage_is_black)
{
	light_stn(REF_STN);
	dcs("c8 =16250 =1483");
	EXPECT_EQ(0, seen(0, 0));
}

TEST(the_glass_turns_on_between_two_voltages)
{
	EXPECT_ABOUT(0, matrix_brightness(2020000, THRESHOLD_UV), 0.001);
	EXPECT_ABOUT(0.5, matrix_brightness(2065000, THRESHOLD_UV), 0.001);
	EXPECT_ABOUT(1, matrix_brightness(2110000, THRESHOLD_UV), 0.001);

	light_stn(REF_STN ",vth=2.066");
	EXPECT_ABOUT(128, seen(0, 0) & 0xff, 8);
	light_stn(REF_STN ",invert=1");
	EXPECT_EQ(0, seen(0, 0));
	dcs("21");
	EXPECT_EQ(0xffffff, seen(0, 0));
	dcs("10");
	EXPECT_EQ(0xffffff, seen(1, 0));
}

TEST(dark_columns_stop_their_clock)
{
	light_stn(REF_STN);
	EXPECT_STAT(160, "data_clocks");
	EXPECT_STAT(4, "driver_chips");
	dcs("c4 =0 =240 =160 =160");
	EXPECT_EQ(0, seen(158, 0));
	EXPECT_EQ(0xffffff, at(160, 0));
	EXPECT_EQ(0, at(320, 0));
	EXPECT_STAT(40, "data_clocks");
	EXPECT_STAT(1, "driver_chips");
	EXPECT_ABOUT(1462000, counter("dark_max_uv"), 1000);
	dcs("c4 =0 =240 =159 =2");
	EXPECT_STAT(2, "data_clocks");
	EXPECT_STAT(2, "driver_chips");
}

TEST(dark_lines_at_full_duty_leave_the_band_as_it_was)
{
	u64 before;

	light_stn(REF_STN);
	before = counter("on_min_uv");
	dcs("c4 =100 =16 =0 =640");
	EXPECT_EQ(0, seen(0, 99));
	EXPECT_EQ(0xffffff, at(0, 100));
	EXPECT_STAT(before, "on_min_uv");
	EXPECT_STAT(16, "pulsed_lines");
	EXPECT_STAT(240, "duty");
}

TEST(columns_at_vc_during_dark_lines_would_dim_the_band)
{
	const struct drive d = { 240, 1, 22652000, 1462000 };
	const bool on[MAX_DUTY] = { true };
	struct wave line, column;

	wave_line(&d, 0, &line);
	wave_column(&d, on, &column);
	EXPECT_ABOUT(1, matrix_brightness(wave_rms(&d, &line, &column), THRESHOLD_UV), 0);
	memset(column.step + 120, 0, 120);
	EXPECT_ABOUT(1866000, wave_rms(&d, &line, &column), 1000);
	EXPECT_ABOUT(0, matrix_brightness(wave_rms(&d, &line, &column), THRESHOLD_UV), 0);
}

TEST(patterns_are_orthogonal)
{
	for (int h = 2; h <= 8; h += 2) {
		const struct drive d = { 24, h };
		struct wave a, b;

		EXPECT_EQ(h == 6 ? 32 : 24, wave_slots(&d));
		for (int i = 0; i < 24 * 24; i++) {
			wave_line(&d, i / 24, &a);
			wave_line(&d, i % 24, &b);
			EXPECT_EQ(i / 24 != i % 24 ? 0 : h == 6 ? 8 : h,
				  wave_product(&a, &b, 0, wave_slots(&d)));
		}
	}
}

TEST(mismatches_pick_the_column_level)
{
	/* Against + + - +, with V2 1500 and V3 3000. */
	static const struct {
		const char *pixels;
		int mv;
	} cases[] = {
		{ "1101", -3000 }, { "1111", -1500 }, { "0111", 0 }, { "0011", 1500 },
		{ "0010", 3000 },
	};

	light_stn(REF_STN);
	dcs("c8 =0 =0; c6 f0 04 01 00; c8 =11000 =3000");
	for (int y = 0; y < 4; y++) {
		char line[16];

		sprintf(line, "wave 0 %d", y);
		EXPECT_EQ(y == 2 ? -11000 : 11000, atoi(emu(line)));
	}
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		for (int y = 0; y < 4; y++)
			fill(0, y, 1, 1, (cases[i].pixels[y] - '0') << 15);
		EXPECT_EQ(cases[i].mv, atoi(strchr(emu("wave 0 0"), ' ')));
	}
}

TEST(multi_line_selection_shows_the_same_without_dc)
{
	u8 noise[80 * 240];

	for (size_t i = 0; i < sizeof(noise); i++)
		noise[i] = random();
	light_stn(REF_STN);
	dcs("2c");
	spi(true, noise, sizeof(noise), 8);
	for (int h = 1; h <= 8; h += h == 1 ? 1 : 2) {
		int wrong = 0;

		drive(0, 240, h, 1, 0);
		emu("glass");
		for (int i = 0; i < 640 * 240; i += 7)
			wrong += at(i % 640, i / 640) !=
				 (noise[i / 8] >> (7 - i % 8) & 1) * 0xffffff;
		EXPECT_EQ(0, wrong);
		EXPECT_STAT(h + 1, "column_levels");
		EXPECT_STAT(0, "dc_uv");
		EXPECT_ABOUT(2133500, counter("on_min_uv"), 1000);
		EXPECT_ABOUT(2133500, counter("on_max_uv"), 1000);
	}
	EXPECT_STAT(0, "violations");
}

TEST(the_icon_panel_needs_one_supply)
{
	light_stn(REF_STN ",glass2=64x16+0+240");
	dcs("c1 =240 =16 =0 =64; c2 02");
	drive(1, 16, 4, 1, 0);
	EXPECT_ABOUT(3270, counter("-p 1 line_mv"), 5);
	EXPECT_ABOUT(3270, counter("-p 1 column_mv"), 5);
	EXPECT_ABOUT(1.291, (double)counter("-p 1 on_min_uv") / counter("-p 1 off_max_uv"), 0.0005);
	emu("-p 1 glass");
	EXPECT_EQ(0xffffff, at(62, 15));
	EXPECT_EQ(0, at(63, 15));
	EXPECT_EQ(0, seen(0, 0));
	EXPECT_STAT(0, "violations");
}

TEST(zoom_grows_the_picture_and_keeps_the_duty)
{
	light_stn(REF_STN);
	fill(0, 11, 1, 1, 0);
	dcs("c4 =10 =16 =0 =640");
	for (int zoom = 2; zoom <= 8; zoom *= 2) {
		drive(0, 16, 1, zoom, 1);
		emu("glass");
		for (int y = 0; y < 240; y++)
			EXPECT_EQ(y >= 10 && y < 10 + 16 * zoom && (y - 10) / zoom != 1,
				  !!at(0, y));
		EXPECT_STAT(16, "duty");
		EXPECT_STAT(16 * zoom, "pulsed_lines");
	}
}

TEST(floating_disconnects_everything)
{
	light_stn(REF_STN);
	dcs("c3 01");
	EXPECT_STAT(880, "connected_electrodes");
	dcs("28");
	EXPECT_EQ(0, seen(0, 0));
	EXPECT_STAT(0, "connected_electrodes");
	dcs("c3 00");
	EXPECT_STAT(880, "connected_electrodes");
}

TEST(swapped_axes_scan_the_short_side)
{
	light_stn(REF_STN);
	fill(6, 50, 1, 1, 0);
	dcs("c4 =20 =200 =100 =32");
	drive(0, 32, 4, 1, 2);
	emu("glass");
	for (int x = 90; x < 140; x++) {
		EXPECT_EQ(x >= 100 && x < 132 && x % 2 == 0, !!at(x, 219));
		EXPECT_EQ(x >= 112 && x < 132 && x % 2 == 0, !!at(x, 50));
		EXPECT_EQ(0, at(x, 220));
	}
	EXPECT_STAT(32, "pulsed_lines");
	EXPECT_STAT(50, "data_clocks");
	EXPECT_STAT(0, "violations");
}

TEST(a_peak_between_two_commands_is_kept)
{
	light_stn(REF_STN);
	dcs("c4 =0 =16 =0 =640; c6 10 01 01 01; c8 =6532 =1633");
	EXPECT_ABOUT(6192500, counter("highest_rms_uv"), 1000);
	EXPECT_STAT(22652, "highest_line_mv");
	EXPECT_BREACH("the limit is 3200 mV");
	EXPECT_STAT(6532, "highest_line_mv");
}

TEST(breaches)
{
	static const struct breach cases[] = {
		{ .script = "28; c8 =28001 =0", "outside 0..28000" },
		{ .script = "28; c8 =0 =6001", "outside 0..6000" },
		{ .script = "c6 07 01 01 01", "outside 8..240" },
		{ .script = "c6 f0 03 01 00", "h is not" },
		{ .script = "c6 ee 04 01 00", "not a multiple of h" },
		{ .script = "c6 f0 01 03 00", "the zoom" },
		{ .script = "c6 f0 01 02 02", "needs a zoom of 1" },
		{ .script = "c6 f0 01 01 02", "less than the lines scanned" },
		{ .script = "c4 =1 =240 =0 =640", "outside the panel" },
		{ .script = "c0 =0 =240 =8 =320", "multiple of 16" },
		{ .script = "c1 =200 =17 =0 =64", "outside 0..16" },
		{ .script = "2a =0 =40; 2c", "outside 0..39" },
		{ .script = "2c ff; 00", "inside a pixel" },
		{ .script = "36 40", "only 00h" },
		{ .script = "3a 66", "only 55h" },
		{ .script = "35", "not a command" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		light_stn(REF_STN ",glass=16x240");
		dcs(cases[i].script);
		EXPECT_BREACH(cases[i].why);
	}
}

TEST(bad_specs_and_probes)
{
	EXPECT_SAYS(plug(REF_STN ",glass=640x241"), "240 lines");
	EXPECT_SAYS(plug(REF_STN ",te=23"), "no te");
	EXPECT_SAYS(plug(REF_STN ",vth=nan"), "from 1 to 3");
	EXPECT_SAYS(plug(ST7789V ",vth=2"), "has no vth");
	plug(ST7789V);
	EXPECT_SAYS(emu("wave 0 0"), "no passive matrix");
	plug(REF_STN);
	EXPECT_SAYS(emu("wave 640 0"), "640x240");
}

TEST_HARNESS_MAIN
