// SPDX-License-Identifier: GPL-2.0
/* Reads, resets, faults and violations. */
#include <errno.h>
#include <kselftest_harness.h>

#include "host.h"

TEST(status_reads)
{
	plug(ST7789V);
	EXPECT_EQ(0x858552, read_bytes(0x04, 4) >> 7);
	EXPECT_EQ(0x00610000, read_bytes(0x09, 5) >> 7);
	EXPECT_EQ(0x08, read_bytes(0x0a, 1));
	EXPECT_EQ(0x52, read_bytes(0xdc, 1));
	dcs("11; +120; 29; 36 48; 3a 55; 35 00; 21; 26 04");
	EXPECT_EQ(0x9c, read_bytes(0x0a, 1));
	EXPECT_EQ(0x48, read_bytes(0x0b, 1));
	EXPECT_EQ(0x55, read_bytes(0x0c, 1));
	EXPECT_EQ(0x22, read_bytes(0x0d, 1));
	EXPECT_EQ(0x80, read_bytes(0x0e, 1));
	EXPECT_EQ(0xa4532680, read_bytes(0x09, 5) >> 7);
	dcs("12; 39; e7 01");
	EXPECT_EQ(0xf4, read_bytes(0x0a, 1));
	EXPECT_EQ(0x0f, read_bytes(0xc6, 2) >> 7);
	EXPECT_STREQ("", emu("violations"));
}

TEST(ili9341_reads)
{
	light(ILI9341);
	EXPECT_EQ(0xc0, read_bytes(0x0f, 1));
	dcs("10; +120; 11; +120");
	EXPECT_EQ(0x00, read_bytes(0x0f, 1));
	dcs("d9 12");
	EXPECT_EQ(0x93, read_bytes(0xd3, 1));
	fill(3, 4, 2, 1, 0xf81f);
	EXPECT_EQ(0x00fc00fcfc00fc, read_bytes(0x2e, 7));
	EXPECT_STREQ("", emu("violations"));
}

TEST(miso_can_be_unwired)
{
	plug(ST7789V ",miso=low");
	EXPECT_EQ(0x00, read_bytes(0x0a, 1));
	plug(ST7789V ",miso=high");
	EXPECT_EQ(0xff, read_bytes(0x0a, 1));
	plug(ST7789V);
	emu("fault miso-stuck");
	EXPECT_EQ(0xff, read_bytes(0x0a, 1));
	plug("chip=touch");
	EXPECT_EQ(0x5a5a, read_bytes(0x90, 2));
}

TEST(floating_miso_reads_the_same_noise_on_every_run)
{
	u64 first;

	plug(ST7789V ",miso=noise");
	first = read_bytes(0x0a, 8);
	EXPECT_NE(first, read_bytes(0x0a, 8));
	EXPECT_LT(16, __builtin_popcountll(first));
	EXPECT_GT(48, __builtin_popcountll(first));
	plug(ST7789V ",miso=noise");
	EXPECT_EQ(first, read_bytes(0x0a, 8));
}

TEST(resets)
{
	light(ST7789V);
	dcs("36 60; 01; +5");
	EXPECT_EQ(0x08, read_bytes(0x0a, 1));
	EXPECT_EQ(0x60, read_bytes(0x0b, 1));
	pulse_reset(10);
	dcs("+5");
	EXPECT_EQ(0x00, read_bytes(0x0b, 1));
	EXPECT_EQ(18, counter("bits_per_pixel"));
	EXPECT_EQ(2, counter("resets"));
	EXPECT_STREQ("", emu("violations"));

	dcs("11");
	EXPECT_SAYS(emu("violations"), "after RESX rose; the wait is 120 ms");
	pulse_reset(4);
	EXPECT_SAYS(emu("violations"), "RESX was low for 4000 ns");
	EXPECT_EQ(0, counter("asleep"));
	pulse_reset(10);
	dcs("+4; 00");
	EXPECT_SAYS(emu("violations"), "after RESX rose; the wait is 5 ms");
}

TEST(each_breach_is_one_explained_violation)
{
	static const struct breach cases[] = {
		{ ST7789V, "01; +4; 29", "29h DISPON came 4000 us after SWRESET" },
		{ ST7789V, "10; +120; 01; +119; 11", "after SWRESET; the wait is 120 ms" },
		{ ILI9341, "01; +119; 11", "after SWRESET; the wait is 120 ms" },
		{ ST7789V, "10; 28", "after SLPIN; the wait is 5 ms" },
		{ ILI9341, "10; +119; 11", "after SLPIN; the wait is 120 ms" },
		{ ST7789V, "10; +5; 11; 29", "after SLPOUT; the wait is 5 ms" },
		{ ST7789V, "10; +5; 11; +119; 10", "after SLPOUT; the wait is 120 ms" },
		{ ST7789V, "b6 0a 82", "B6h is not a command" },
		{ ST7789V, "2a 00 00; 00", "got 2 of its 4 parameters" },
		{ ST7789V, "36 00 00 00", "got more than its 1 parameters" },
		{ ST7789V, "36 01", "parameter 1 is 01h, with bits outside FCh" },
		{ ST7789V, "2a 00 02 00 01", "the start is 2, outside 0..1" },
		{ ST7789V, "2a 00 00 00 f0; 2c", "the last column is 240, outside 0..239" },
		{ ST7789V, "36 20; 2c", "the last page is 319, outside 0..239" },
		{ ST7789V, "2c 00; 00", "ends inside a pixel" },
		{ ST7789V, "2a 00 00 00 01; 3c", "the pointer has not been set" },
		{ ILI9341, "10; +5; 3c", "not available in sleep" },
		{ ST7789V, "10; +5; 45", "undefined in sleep" },
		{ ST7789V, "2e", "needs the 18-bit pixel format" },
		{ ILI9341, "3a 53", "no such pixel format" },
		{ ILI9341, "26 02", "no such curve" },
		{ ST7789V, "26 03", "no such curve" },
		{ ST7789V, "30 00 00 01 40", "the end row is 320" },
		{ ST7789V, "33 00 00 00 f0 00 00", "sum is 240" },
		{ ST7789V, "37 01 40", "the line is 320, outside 0..319" },
		{ ST7789V, "44 01 58", "the line is 344, outside 0..343" },
		{ ST7789V, "b2 00 0c 00 33 33", "the back porch is 0" },
		{ ST7789V, "b2 0c 0c 00 30 33", "idle or partial porch" },
		{ ST7789V, "c6 2f", "the inversion is neither" },
		{ ST7789V, "b0 01 f0", "not wired" },
		{ ST7789V, "b0 00 f8", "little-endian" },
		{ ST7789V, "e4 27 01 10", "the last gate is 328" },
		{ ILI9341, "b1 00 0f", "RTN is 15, outside 16..31" },
		{ ILI9341, "b5 01 02 0a 14", "the front porch is 1" },
		{ ILI9341, "b6 06 82 27 00", "PTG" },
		{ ILI9341, "b6 0a 82 26 00", "the number of lines is 312" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		light(cases[i].spec);
		dcs(cases[i].script);
		EXPECT_BREACH(cases[i].why);
	}
}

TEST(wire_violations)
{
	plug(ST7789V ",power=22");
	dcs("00");
	EXPECT_SAYS(emu("violations"), "the supply is off");
	pin(PIN_POWER, true);
	spi(true, "ab", 2, 8);
	EXPECT_SAYS(emu("violations"), "data without a command");
	host.read_hz = 6700000;
	read_bytes(0x04, 4);
	EXPECT_SAYS(emu("violations"), "a read at 6700000 Hz");
	host.hz = 80000001;
	dcs("00");
	EXPECT_SAYS(emu("violations"), "a write at 80000001 Hz");
	host.hz = 2000000;
	spi(false, "\x0a\x00\x29", 3, 8);
	EXPECT_SAYS(emu("violations"), "chip select did not rise");
	host.spi_mode = 1;
	dcs("00");
	EXPECT_SAYS(emu("violations"), "SPI mode 1");
	pin(PIN_RESET, false);
	dcs("00");
	EXPECT_SAYS(emu("violations"), "RESX is low");
	EXPECT_EQ(7, counter("violations"));
}

TEST(host_limits)
{
	static const u32 info[] = { 4, 2000, 0x80 };

	plug(ST7789V ",max-transfer=4,word16=0,word9=0,overhead-us=2");
	request(RIG_HELLO, 0, 0, 0, NULL, 0);
	EXPECT_EQ(0, memcmp(info, host.answer, sizeof(info)));
	dcs("2c");
	EXPECT_EQ(0, spi(true, "abcd", 4, 8));
	EXPECT_EQ(-EMSGSIZE, spi(true, "abcde", 5, 8));
	EXPECT_EQ(-EINVAL, spi(true, "ab", 2, 16));
	EXPECT_EQ(2, counter("violations"));
}

TEST(one_pixel_transfer_fails)
{
	light(ST7789V);
	emu("fault spi-error");
	dcs("36 00; 2c");
	EXPECT_EQ(-EIO, spi(true, "\xff\xff", 2, 8));
	EXPECT_EQ(0, code(0, 0));
	EXPECT_EQ(0, spi(true, "\xff\xff", 2, 8));
	EXPECT_EQ(0xffffff, code(0, 0));
}

TEST(a_sudden_reset_is_not_the_hosts_fault)
{
	light(ST7789V);
	dcs("2c");
	emu("fault reset");
	send_pixels(4, 0);
	fill(0, 0, 1, 1, 0);
	EXPECT_EQ(0xffffff, seen(0, 0));
	EXPECT_EQ(0x08, read_bytes(0x0a, 1));
	EXPECT_EQ(0, counter("violations"));
	dcs("11; 29");
	EXPECT_EQ(1, counter("violations"));
}

TEST_HARNESS_MAIN
