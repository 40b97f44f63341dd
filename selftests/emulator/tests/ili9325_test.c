// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <kselftest_harness.h>

#include "host.h"

#define SUPPLIES	"11 0007; 10 1690; 11 0223; +50; 12 000d; +100"

/* Brings it up as modules commonly are: on, upright, black, counters clear. */
static void start(const char *spec)
{
	static u8 black[1 + 240 * 320 * 2] = { 0x72 };

	plug(spec);
	regs("e3 3008; 01 0100; 02 0700; 04 0000; 08 0207;" SUPPLIES "; 13 1200; 29 000a; 2b 000c;"
	     "30 0000; 31 0404; 32 0003; 35 0405; 36 0808; 37 0407; 38 0303; 39 0707; 3c 0504;"
	     "3d 0808; 60 a700; 61 0001; 22");
	spi(false, black, sizeof(black), 8);
	regs("07 0133");
	scans(1);
	if (counter("violations"))
		abort();
	emu("clear");
}

TEST(picture)
{
	start(ILI9325);
	regs("20 1; 21 2; 22 f800 8410");
	EXPECT_EQ(0xff0000, code(1, 2));
	EXPECT_EQ(0x868286, code(2, 2));
	regs("03 d030; 22");
	spi(false, "\x72\xfc\x80\x04", 4, 8);
	EXPECT_EQ(0x0482ff, code(3, 2));
	regs("07 013b");
	EXPECT_EQ(0x00ffff, code(3, 2));
	regs("60 2700; 61 0000");
	EXPECT_EQ(0xff0000, code(3, 317));
	EXPECT_STAT(7, "pixel_bytes");
	EXPECT_STAT(2, "windows");
	EXPECT_STAT(2, "address_commands");
	EXPECT_STREQ("", emu("violations"));
}

TEST(the_counter_runs_every_way)
{
	start(ILI9325);
	regs("50 a; 51 e; 52 14; 53 15; 03 0018; 20 a; 21 15; 22 f800 07e0 001f");
	EXPECT_EQ(0xff0000, code(10, 21));
	EXPECT_EQ(0x00ff00, code(10, 20));
	EXPECT_EQ(0x0000ff, code(11, 21));
	regs("03 0080; 20 0; 21 0; 22 ffff; 01 0000; 22 ffe0");
	EXPECT_EQ(0xffffff, code(14, 21));
	EXPECT_EQ(0xffff00, code(225, 21));
	EXPECT_STREQ("", emu("violations"));
}

TEST(shrinking_keeps_even_pixels)
{
	start(ILI9325);
	regs("51 4; 53 1; 04 0011; 20 0; 21 0; 22 f800 1 07e0 1 1 1 1 1 ffff 1 1");
	regs("04 0000");
	EXPECT_EQ(0x00ff00, code(1, 0));
	EXPECT_EQ(0xffffff, code(4, 0));
	EXPECT_EQ(0x000000, code(0, 1));
	EXPECT_STAT(6, "dropped_pixels");
}

TEST(partial_images_and_interval)
{
	start(ILI9325);
	regs("20 0; 21 64; 22 f800; 80 a; 81 64; 82 65; 83 c8; 84 0; 85 9; 07 3033");
	EXPECT_EQ(0xff0000, code(0, 10));
	EXPECT_EQ(0x000000, code(0, 11));
	EXPECT_EQ(0xffffff, code(0, 12));
	EXPECT_EQ(0x000000, code(0, 209));
	regs("61 0005");
	EXPECT_EQ(0x000000, code(0, 12));
	regs("09 0223");
	EXPECT_EQ(0xffffff, code(0, 12));
	emu("clear");
	scans(10);
	EXPECT_STAT(2, "background_scans");
	EXPECT_STAT(10 * 12 + 2 * 308, "gate_lines");
	EXPECT_STREQ("", emu("violations"));
}

TEST(columns_outside_the_images)
{
	static const struct {
		const char *spec, *drive;
		int driven_lines, discharges;
	} cases[] = {
		{ ILI9325, "09 0000", 310, 0 },
		{ ILI9325, "09 0200", 0, 1 },
		{ ILI9325, "09 0300", 0, 0 },
		/* It grounds them only in frames that skip the dark lines. */
		{ ILI9325 ",variant=d", "09 0200", 310, 0 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		start(cases[i].spec);
		regs("80 a; 81 0; 82 9; 07 1033");
		regs(cases[i].drive);
		scans(3);
		EXPECT_STAT(cases[i].driven_lines, "last_dark_driven_lines");
		EXPECT_STAT(cases[i].discharges, "last_column_discharges");
	}
}

TEST(rate_and_frame_marker)
{
	u64 first;

	start(ILI9325);
	EXPECT_STAT(12239583, "scan_period_ns");
	regs("08 0808; 0d 0148; 0a 000b");
	scans(2);
	await_te();
	first = host.now;
	await_te();
	EXPECT_EQ(50000, (host.now - first + 500) / USEC);
	wait_us(37);
	EXPECT_EQ(1, request(RIG_GPIO_GET, PIN_TE, 0, 0, NULL, 0));
	wait_us(1);
	EXPECT_EQ(0, request(RIG_GPIO_GET, PIN_TE, 0, 0, NULL, 0));

	start(ILI9325 ",variant=d");
	EXPECT_STAT(11797189, "scan_period_ns");
}

TEST(the_ladder)
{
	start(ILI9325);
	regs("22");
	for (int level = 0; level < 64; level++)
		spi(false, (u8[]){ 0x72, level >> 3, level << 5 }, 3, 8);
	EXPECT_TRUE(flawless(0));
	regs("31 0407");
	/* Three resistors in one polarity are a level and a half. */
	EXPECT_EQ(0x005700, seen(20, 0));
	EXPECT_LT(0, counter("disturbed_scans"));
}

TEST(reads_and_start_bytes)
{
	start(ILI9325);
	regs("00");
	EXPECT_EQ(0x009325, read_after(0x73, 3));
	regs("22 f81f; 20 0; 21 0; 22");
	EXPECT_EQ(0xf81f, read_after(0x73, 7));
	pin(PIN_RESET, false);
	regs("+1; 00");
	EXPECT_EQ(0, read_after(0x73, 3));
	EXPECT_STREQ("", emu("violations"));
	regs("01 0100");
	EXPECT_BREACH("RESX is low");

	plug(ILI9325 ",id=1");
	EXPECT_EQ(0x009325, read_after(0x77, 3));
	regs("00");
	EXPECT_BREACH("this chip's are 74h to 77h");
	spi(false, "\x76\x00", 2, 8);
	EXPECT_BREACH("ends inside a word");
	pulse_reset(999);
	EXPECT_BREACH("it needs 1000 us");
	wait_us(49000);
	spi(false, "\x74\x00\x00", 3, 8);
	EXPECT_BREACH("the wait is 50 ms");
}

TEST(the_datasheets_order_passes)
{
	start(ILI9325);
	regs("07 0031; +25; 07 0030; +25; 07 0000; 10 0002; +20");
	EXPECT_EQ(0xffffff, code(0, 0));
	EXPECT_STAT(1, "asleep");
	regs("10 1190; +80; 07 0001; +25; 07 0021; 07 0023; +25; 07 0133");
	EXPECT_EQ(0x000000, code(0, 0));
	EXPECT_STREQ("", emu("violations"));
}

TEST(breaches)
{
	static const struct breach cases[] = {
		{ ILI9325, "06 0000", "R06h is not a register" },
		{ ILI9325, "01 0101", "bits outside 0500h" },
		{ ILI9325, "08 0809", "the porches' sum is 17" },
		{ ILI9325, "04 0002", "RSZ 2" },
		{ ILI9325, "04 0010", "a remainder is 1" },
		{ ILI9325 ",variant=d", "04 0001", "cannot shrink" },
		{ ILI9325 ",variant=d", "2b 000e", "FRS is 14" },
		{ ILI9325, "09 0020", "ISC is 0" },
		{ ILI9325, "0a 000a", "FMI" },
		{ ILI9325, "a5 aa55", "one-time memory" },
		{ ILI9325, "50 1; 22 0", "outside the window" },
		{ ILI9325, "51 3; 22 0", "smaller than 5x2" },
		{ ILI9325, "82 9; 83 9; 07 3033; +60", "overlap" },
		{ ILI9325, "0d 014a; +60", "past the frame" },
		{ ILI9325, "10 0000", "stop while the display is on" },
		{ ILI9325, "07 0; 10 0002; 03 0030", "asleep" },
		{ ILI9325, "07 0; 10 0190; 07 0133", "without its supplies" },
		{ ILI9325, "07 0; 10 0; 10 1690; +79; 07 0133", "within 80 ms" },
		{ ILI9325, "07 0031; +24; 07 0030", "two frames" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		start(cases[i].spec);
		regs(cases[i].script);
		EXPECT_BREACH(cases[i].why);
	}
}

TEST(faults)
{
	start(ILI9325);
	emu("fault spi-error");
	regs("03 0030; 22");
	EXPECT_EQ(-EIO, spi(false, "\x72\xff\xff", 3, 8));
	emu("fault scramble");
	EXPECT_EQ(0xffffff, code(0, 0));
	EXPECT_STAT(18, "bits_per_pixel");
	EXPECT_STAT(1, "display_on");
	emu("fault reset");
	regs("07");
	EXPECT_EQ(0, read_after(0x73, 3));
	EXPECT_STREQ("", emu("violations"));
}

TEST_HARNESS_MAIN
