// SPDX-License-Identifier: GPL-2.0
/* UC1698u: its RAM, its rows and its voltages. */
#include <kselftest_harness.h>

#include "host.h"

#define UC1698U	"chip=uc1698u,dc=25,reset=24"

/* Hex bytes, sent with CD low. After a ":" they are pixels. */
static void send(const char *script)
{
	bool cd = false;
	char *end;

	for (; *script; script = end + strspn(end, " ")) {
		u8 byte;

		cd |= *script == ':';
		byte = strtoul(script + (*script == ':'), &end, 16);
		spi(cd, &byte, 1, 8);
	}
}

/* Bias 1/12 with PM 126 is 17.93 V, which suits 160 rows of 1.9 V glass. */
static void light_uc(const char *spec)
{
	plug(spec);
	send("d1 81 7e c8 00");
	send_pixels(128 * 160, 0);
	send("af");
	wait_us(10000);
	emu("clear");
}

TEST(every_colour_level_is_exact)
{
	light_uc(UC1698U);
	for (int level = 0; level < 64; level++)
		send_pixels(1, level / 2 << 11 | level << 5 | (31 - level / 2));
	emu("glass");
	for (int level = 0; level < 64; level++) {
		int red = (level & 62) | level >> 5;

		EXPECT_EQ(widen(red) << 16 | widen(level) << 8 | widen(63 - red), at(level, 0));
	}
	EXPECT_STAT(17933, "vlcd_mv");
	EXPECT_EQ(2056, counter("on_min_uv") / 1000);
	EXPECT_EQ(1901, counter("off_max_uv") / 1000);
	EXPECT_STAT(0, "violations");
}

TEST(formats_and_segment_order)
{
	light_uc(UC1698U);
	send("d5 :f5 00 0a");
	send("d0 :f5 00");
	send("d1 ab :0f 80");
	EXPECT_EQ(0xff5500, seen(0, 0));
	EXPECT_EQ(0x0000aa, at(1, 0));
	EXPECT_EQ(0x0055ff, at(2, 0));
	EXPECT_EQ(0x00ff00, at(3, 0));
	send("ad");
	EXPECT_EQ(0xff0000, seen(0, 0));
	send("a7");
	EXPECT_EQ(0x00ffff, seen(0, 0));
	send("a5");
	EXPECT_EQ(0xffffff, seen(0, 0));
	send("ae");
	EXPECT_EQ(0, seen(0, 0));
	EXPECT_STAT(0, "violations");

	light_uc(UC1698U ",bgr=1");
	send("d0 :f8 00");
	EXPECT_EQ(0xff0000, seen(0, 0));
}

TEST(monochrome_glass_takes_a_segment_for_a_pixel)
{
	light_uc(UC1698U ",mono=1,glass=160x160+111+0");
	send("d5 05 12 :f5 00 0a");
	EXPECT_EQ(0xffffff, seen(0, 0));
	EXPECT_EQ(0x555555, at(1, 0));
	EXPECT_EQ(0, at(2, 0));
	EXPECT_EQ(0xaaaaaa, at(5, 0));
	EXPECT_SAYS(plug(UC1698U ",mono=1,glass=160x160+112+0"), "multiple of 3");
	EXPECT_SAYS(plug(UC1698U ",glass=160x160"), "128x160");
}

TEST(the_counter_follows_the_window)
{
	light_uc(UC1698U);
	send("f4 02 f5 03 f6 03 f7 04 02 10 63 70 :00 00 00 00 f8 00");
	EXPECT_EQ(0xff0000, seen(2, 4));
	send("8f 02 64 :00 00 00 00 07 e0");
	EXPECT_EQ(0x00ff00, seen(3, 4));
	send("88 03 63 :f8 00 00 1f");
	EXPECT_EQ(0x0000ff, seen(3, 3));
	send("89 f9 03 10 63 70 :ff ff ff ff");
	EXPECT_EQ(0x0000ff, seen(3, 3));
	EXPECT_EQ(0xffffff, at(4, 3));
	send("c2 00 60 :ff ff");
	EXPECT_EQ(0xffffff, seen(127, 0));
	EXPECT_STAT(0, "violations");
}

TEST(only_rows_on_the_glass_can_show_noise)
{
	plug(UC1698U ",glass=128x64+0+96");
	send("76");
	send_pixels(128 * 64, 0);
	send("af");
	scans(3);
	EXPECT_STAT(0, "noise_scans");
	send("41");
	scans(1);
	EXPECT_STAT(1, "noise_scans");
}

TEST(rows_scroll_and_mirror)
{
	light_uc(UC1698U);
	send("65 :ff ff");
	send("42");
	EXPECT_EQ(0xffffff, seen(0, 3));
	send("c4");
	EXPECT_EQ(0xffffff, seen(0, 156));
	send("c0 90 30");
	EXPECT_EQ(0xffffff, seen(0, 5));
}

TEST(a_band_needs_its_own_voltage)
{
	light_uc(UC1698U);
	send("60 72 :ff ff");
	EXPECT_STAT(4324324, "scan_period_ns");
	send("f2 20 f3 3f 85");
	EXPECT_EQ(0xffffff, seen(1, 32));
	EXPECT_STAT(32, "duty");
	EXPECT_STAT(3459459, "scan_period_ns");

	send("e8 81 95");
	EXPECT_EQ(0xffffff, seen(0, 32));
	EXPECT_EQ(0, at(1, 32));
	EXPECT_STAT(7826, "vlcd_mv");
	EXPECT_STAT(32, "pulsed_lines");
	send("a5");
	EXPECT_EQ(0, seen(0, 31));
	EXPECT_EQ(0xffffff, at(0, 63));
	EXPECT_EQ(0, at(0, 64));
	send("90 12 c1");
	EXPECT_STAT(38, "duty");
	EXPECT_STAT(0, "violations");
}

TEST(the_ceiling_holds_between_two_commands)
{
	plug(UC1698U);
	send("81 80 ea 81 bd");
	EXPECT_STAT(17990, "highest_vlcd_mv");
	EXPECT_STAT(0, "violations");
	send("eb 81 00");
	EXPECT_STAT(19609, "highest_vlcd_mv");
	EXPECT_BREACH("the limit is 18000 mV");
	send("81 81");
	EXPECT_BREACH("1/12 with PM 129");
}

/* 31 rows to a flip and one more for the frame: with 155 rows, every frame is like the last. */
TEST(n_line_inversion_can_leave_dc)
{
	light_uc(UC1698U);
	send("c8 1d");
	scans(1);
	EXPECT_STAT(0, "dc_uv");
	send("f1 9a");
	scans(1);
	EXPECT_LT(100000, counter("dc_uv"));
	send("c8 15");
	scans(1);
	EXPECT_STAT(0, "dc_uv");
}

TEST(breaches)
{
	static const struct breach cases[] = {
		{ .script = "81 :40 00", "with CD low" },
		{ .script = "f1 a0", "outside 9..159" },
		{ .script = "f4 80", "outside 0..127" },
		{ .script = "b8 00", "factory" },
		{ .script = "2c", "not a command" },
		{ .script = "28", "changes the pump" },
		{ .script = "e2 e3", "3 ms after E2h" },
		{ .script = "ae af e3", "10 ms after display on" },
		{ .script = "f4 01 :00 00", "outside the window" },
		{ .script = "f8 :00 00", "set again" },
		{ .script = "f2 10 f3 18 85", "DEN >= DST + 9" },
		{ .script = "90 10 c1 85", "overlaps the fixed rows" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		light_uc(UC1698U ",glass=8x160");
		send(cases[i].script);
		scans(3);
		EXPECT_BREACH(cases[i].why);
	}
	pulse_reset(1000);
	wait_us(149000);
	send("e3");
	EXPECT_BREACH("150 ms after a reset");
}

TEST_HARNESS_MAIN
