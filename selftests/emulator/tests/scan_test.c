// SPDX-License-Identifier: GPL-2.0
/* Timing, TE, and what is counted for each scan. */
#include <kselftest_harness.h>

#include "host.h"

TEST(periods)
{
	static const struct {
		const char *spec, *setup;
		u64 period;
	} cases[] = {
		{ ST7789V, "00", 16856000 },
		{ ST7789V ",osc=-4", "00", 17558333 },
		{ ST7789V, "b2 7f 01 00 33 33; c6 00", 11200000 },
		{ ST7789V, "b3 01 0f 0f", 33712000 },
		{ ST7789V, "b2 0c 0c 01 11 22; b3 10 00 01; 39", 8200000 },
		{ ST7789V, "b2 0c 0c 01 11 22; b3 10 00 01; 39; 12", 8937600 },
		/* A shipping watch's 8 Hz, and its divider once idle mode has ended. */
		{ ST7789V, "b2 02 03 01 ed ed; c6 0a; 39; b3 12 1e 1e", 124976000 },
		{ ST7789V, "b2 02 03 01 ed ed; c6 0a; 39; b3 12 1e 1e; 38", 53300000 },
		{ ILI9341, "b2 03 1f; 39", 130653658 },
		{ ILI9341, "b3 03 1f; 12", 130653658 },
		{ ILI9341, "b2 03 1f; b3 03 1f", 14224390 },
		{ ILI9341, "00", 14224390 },
		{ ILI9341, "b1 01 10; b5 10 20 0a 14", 19147967 },
		{ ILI9341, "b2 00 10; b3 00 1f; 39; 12", 8429268 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		u64 first;

		light(cases[i].spec);
		dcs(cases[i].setup);
		EXPECT_EQ(cases[i].period, counter("scan_period_ns"));
		emu("glass");
		first = host.now;
		await_te();
		EXPECT_LE(llabs((long long)(host.now - first - cases[i].period)), 1);
		EXPECT_EQ(host.now, counter("last_te_ns"));
	}
}

TEST(te_frames_the_porches)
{
	u64 rose;

	light(ST7789V);
	await_te();
	rose = host.now;
	EXPECT_EQ(1, request(RIG_GPIO_GET, PIN_TE, 0, 0, NULL, 0));
	EXPECT_EQ(332, read_bytes(0x45, 3) >> 7);
	request(RIG_GPIO_WATCH, PIN_TE, RIG_EDGE_FALLING, 0, NULL, 0);
	EXPECT_EQ(1176000, host.reply.next_edge - rose);
	host.now = host.reply.next_edge - 1;
	request(RIG_GPIO_POLL, 0, 0, 0, NULL, 0);
	EXPECT_STREQ("", host.answer);
	host.now++;
	request(RIG_GPIO_POLL, 0, 0, 0, NULL, 0);
	EXPECT_STREQ("\x17", host.answer);
	EXPECT_EQ(12, read_bytes(0x45, 3) >> 7);
	EXPECT_EQ(1, counter("te_interrupts"));
}

TEST(te_at_a_line_or_each_line)
{
	u64 rose;

	light(ST7789V);
	dcs("44 00 64; +20");
	await_te();
	EXPECT_EQ(100, read_bytes(0x45, 3) >> 7);
	dcs("34; 35 01");
	emu("glass");
	await_te();
	rose = host.now;
	await_te();
	EXPECT_EQ(49000, host.now - rose);
}

TEST(te_can_be_silent)
{
	light(ST7789V ",te-dead=1");
	request(RIG_GPIO_WATCH, PIN_TE, RIG_EDGE_RISING, 0, NULL, 0);
	EXPECT_EQ(0, host.reply.next_edge);

	light(ST7789V);
	request(RIG_GPIO_WATCH, PIN_TE, RIG_EDGE_RISING, 0, NULL, 0);
	emu("fault te-stuck");
	EXPECT_EQ(0, host.reply.next_edge);
	emu("fault none");
	EXPECT_NE(0, host.reply.next_edge);
}

TEST(skipping_ahead_counts_like_stepping)
{
	static const u64 steps[] = { 28, 16856 * 50 };

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		light(ST7789V);
		dcs("30 00 00 00 13; b5 12; 12");
		emu("glass");
		emu("clear");
		for (u64 us = 0; us < 16856 * 50; us += steps[i]) {
			wait_us(steps[i]);
			pin(PIN_DC, false);
		}
		EXPECT_EQ(50, counter("scans"));
		EXPECT_EQ(10, counter("background_scans"));
		EXPECT_EQ(4000, counter("gate_lines"));
	}
}

TEST(a_transfer_is_seen_only_as_far_as_it_has_come)
{
	static const u8 bytes[1000];

	light(ST7789V);
	dcs("2c");
	pin(PIN_DC, true);
	request(RIG_SPI_SELECT, 0, 1, 0, NULL, 0);
	request(RIG_SPI_TRANSFER, 8000000, 8, 0, bytes, sizeof(bytes));
	wait_us(400);
	EXPECT_EQ(400, counter("pixel_bytes"));
}

TEST(a_writer_behind_the_scan_does_not_tear)
{
	light(ST7789V);
	/* 30.7 ms for the frame: nearly two periods. */
	host.hz = 40000000;
	await_te();
	wait_us(1300);
	fill(0, 0, 240, 320, 0xffff);
	emu("glass");
	EXPECT_EQ(0, counter("torn_scans"));
}

TEST(an_overtaken_writer_tears)
{
	light(ST7789V);
	await_te();
	wait_us(1300);
	/* 38.4 ms: the next scan overtakes it, the one after that does not. */
	fill(0, 0, 240, 320, 0xffff);
	EXPECT_EQ(1, counter("torn_scans"));

	/* Rewriting the same pixels changes nothing. */
	fill(0, 0, 240, 320, 0xffff);
	EXPECT_EQ(1, counter("torn_scans"));
}

/* Waits until the scan is at row 160. */
static void mid_scan(void)
{
	await_te();
	wait_us(9016);
}

TEST(what_ends_an_update)
{
	light(ST7789V);
	mid_scan();
	fill(0, 0, 8, 8, 1);
	fill(0, 300, 8, 8, 1);
	fill(0, 310, 8, 8, 1);
	EXPECT_EQ(1, counter("torn_scans"));

	emu("clear");
	mid_scan();
	fill(0, 0, 8, 8, 2);
	wait_us(1100);
	fill(0, 300, 8, 8, 2);
	EXPECT_EQ(0, counter("torn_scans"));

	mid_scan();
	fill(0, 300, 8, 8, 3);
	fill(0, 0, 8, 8, 3);
	EXPECT_EQ(0, counter("torn_scans"));

	/* One pixel, again and again, while the scan passes it. */
	mid_scan();
	fill(0, 162, 1, 1, 4);
	for (int i = 5; i < 1000; i++)
		send_pixels(1, i);
	EXPECT_EQ(0, counter("torn_scans"));
}

TEST(what_nobody_sees_does_not_tear)
{
	light(ST7789V ",backlight=18");
	pin(PIN_BACKLIGHT, false);
	fill(0, 0, 240, 320, 1);
	pin(PIN_BACKLIGHT, true);
	dcs("28; +20");
	fill(0, 0, 240, 320, 2);
	dcs("29; 30 00 00 00 63; 12; +20");
	mid_scan();
	fill(0, 0, 8, 8, 3);
	fill(0, 300, 8, 8, 3);
	EXPECT_EQ(0, counter("torn_scans"));
}

/* Or else every later update would run from the middle of one frame to that of the next. */
TEST(the_next_frame_ends_an_update_that_began_in_a_pause)
{
	char whole[16];

	light(ST7789V);
	emu("record start");
	fill(0, 0, 8, 8, 1);
	snprintf(whole, sizeof(whole), "%s", strchr(emu("record updates"), ' '));
	fill(0, 0, 8, 8, 0);

	emu("record start");
	dcs("2a =0 =7; 2b =0 =7; 2c");
	send_pixels(32, 1);
	wait_us(2000);
	send_pixels(32, 1);
	fill(0, 0, 8, 8, 2);
	EXPECT_SAYS(emu("record updates"), whole);
}

TEST(scrolling_belongs_to_its_update)
{
	light(ST7789V);
	mid_scan();
	dcs("37 00 10");
	fill(0, 0, 240, 16, 1);
	emu("glass");
	EXPECT_EQ(0, counter("torn_scans"));

	/* These rows show in this scan, the scroll only in the next. */
	mid_scan();
	dcs("37 00 20");
	fill(0, 300, 240, 16, 1);
	EXPECT_EQ(1, counter("torn_scans"));

	mid_scan();
	fill(0, 300, 240, 16, 2);
	dcs("37 00 30; +2");
	EXPECT_EQ(2, counter("torn_scans"));
}

TEST(a_second_scroll_starts_another_update)
{
	light(ST7789V);
	dcs("b2 01 01 00 33 33; +40");
	await_te();
	wait_us(15400);
	dcs("37 00 10");
	fill(0, 0, 8, 1, 1);

	/* Within a millisecond, but in the next scan. */
	wait_us(700);
	dcs("37 00 20");
	fill(0, 16, 8, 1, 2);
	emu("glass");
	EXPECT_EQ(0, counter("torn_scans"));
}

TEST(gamma_belongs_in_blanking)
{
	light(ST7789V);
	await_te();
	dcs("e0 d0 00 02 07 0b 1a 40 54 40 29 12 12 12 17");
	dcs("e1 d0 00 02 07 05 25 44 44 44 1c 18 16 1c 1d; +40");
	EXPECT_EQ(0, counter("disturbed_scans"));
	mid_scan();
	dcs("26 02; +40");
	EXPECT_EQ(1, counter("disturbed_scans"));
	await_te();
	dcs("e0 d0 00 02 07 0b 1a 40 54 40 29 12 12 12 17");
	await_te();
	dcs("e1 d0 00 02 07 05 25 44 44 44 1c 18 16 1c 1d; +40");
	EXPECT_EQ(2, counter("disturbed_scans"));
}

TEST(recording)
{
	char expected[64];

	light(ST7789V ",glass=2x1");
	await_te();
	sprintf(expected, "%llu 2144df1c\n%llu 9be3e0a3\n",
		host.now + 16856000, host.now + 33712000);
	emu("record start");
	await_te();
	/* 9be3e0a3 is the CRC-32 of the text "1234". */
	dcs("2c 31 32 33 34");
	await_te();
	EXPECT_STREQ(expected, emu("record dump"));
}

TEST(recording_of_updates_that_no_scan_showed)
{
	light(ST7789V ",glass=2x1");
	await_te();
	emu("record start");
	dcs("2c 31 32 33 34");
	dcs("2c 00 00 00 00");
	await_te();
	EXPECT_SAYS(emu("record updates"), " 9be3e0a3\n");
	EXPECT_SAYS(emu("record updates"), " 2144df1c\n");
	EXPECT_EQ(NULL, strstr(emu("record dump"), "9be3e0a3"));
}

TEST_HARNESS_MAIN
