// SPDX-License-Identifier: GPL-2.0
/* Wirings other than plain 4-wire SPI, and faults of the bus and the supply. */
#include <errno.h>
#include <kselftest_harness.h>

#include "host.h"

#define NINE_BIT	"chip=st7789v,reset=24,bus=9bit"

/* Eight 9-bit words: five NOPs, 2Ch, F8h, 1Fh. */
#define PACKED_PIXEL	"\x00\x00\x00\x00\x00\x00\xb3\xf1\x1f"

static void start_nine_bit(const char *spec)
{
	plug(spec);
	/* NOPs, then 3Ah 55h 11h; then NOPs and 29h. */
	spi(false, "\x00\x00\x00\x00\x00\x00\xea\xaa\x11", 9, 8);
	wait_us(5000);
	spi(false, "\x00\x00\x00\x00\x00\x00\x00\x00\x29", 9, 8);
}

TEST(nine_bits_as_words_or_packed)
{
	start_nine_bit(NINE_BIT);
	spi(false, PACKED_PIXEL, 9, 8);
	EXPECT_EQ(0xfb00fb, code(0, 0));
	EXPECT_STAT(27, "bytes");
	EXPECT_EQ(0, spi(false, (u16[]){ 0x02c, 0x107, 0x1e0 }, 6, 9));
	EXPECT_EQ(0x04ff04, code(0, 0));
	EXPECT_STREQ("", emu("violations"));

	spi(false, "\x00\x00", 2, 8);
	EXPECT_BREACH("chip select rose 7 bits into a word");
	start_nine_bit(NINE_BIT ",word9=0");
	EXPECT_EQ(-EINVAL, spi(false, (u16[]){ 0 }, 2, 9));
	EXPECT_BREACH("as 9-bit words");
}

TEST(the_latch_widens_all_but_pixels)
{
	plug(CHIP("ili9488") ",bus=latch16");
	spi(false, "\x00\x3a", 2, 8);
	spi(true, "\x00\x55", 2, 8);
	spi(false, "\x00\x11", 2, 8);
	wait_us(120000);
	spi(false, "\x00\x29\x00\x2c", 4, 8);
	spi(true, "\xf8\x00\x00\x1f", 4, 8);
	EXPECT_EQ(0xff0000, code(319, 0));
	EXPECT_EQ(0x0000ff, code(318, 0));
	EXPECT_STREQ("", emu("violations"));

	dcs("28");
	EXPECT_BREACH("chip select rose 8 bits into a word");
	spi(false, "\x28\x00", 2, 8);
	EXPECT_BREACH("the word 2800h");
	EXPECT_STAT(1, "display_on");
}

TEST(no_chip_select)
{
	plug(ST7789V ",cs=none");
	EXPECT_SAYS(plug_another("chip=touch,cs=1"), "cannot share the bus");
	dcs("11");
	EXPECT_BREACH("needs mode 3, since it has no chip select");
	host.spi_mode = 3;
	dcs("3a 55; 11; +5; 29; 2c f8 00");
	EXPECT_EQ(0xfb0000, code(0, 0));
	read_bytes(0x0a, 1);
	dcs("00");
	EXPECT_BREACH("chip select did not rise");
}

TEST(a_read_in_reset_is_harmless)
{
	plug(ST7789V);
	pin(PIN_RESET, false);
	wait_us(20);
	EXPECT_EQ(0, read_bytes(0x09, 5));
	EXPECT_STREQ("", emu("violations"));
	dcs("29");
	EXPECT_BREACH("RESX is low");
}

TEST(the_nth_transfer_fails)
{
	light(ST7789V);
	emu("fault spi-error 2");
	EXPECT_EQ(0, spi(false, "\x36", 1, 8));
	EXPECT_EQ(-EIO, spi(true, "\x40", 1, 8));
	EXPECT_EQ(0, spi(false, "\x29", 1, 8));
	EXPECT_EQ(0, read_bytes(0x0b, 1));
	EXPECT_STREQ("", emu("violations"));

	start_nine_bit(NINE_BIT);
	emu("fault spi-error");
	EXPECT_EQ(0, spi(false, (u16[]){ 0x036, 0x100 }, 4, 9));
	EXPECT_EQ(-EIO, spi(false, PACKED_PIXEL, 9, 8));
}

TEST(a_dead_bus_delivers_nothing)
{
	light(ST7789V);
	emu("fault spi-dead");
	EXPECT_EQ(-EIO, spi(false, "\x39", 1, 8));
	EXPECT_EQ(-EIO, spi(false, "\x39", 1, 8));
	EXPECT_STREQ("0\n", emu("received 57"));
	emu("fault none");
	EXPECT_EQ(0, spi(false, "\x39", 1, 8));
	EXPECT_STREQ("1\n", emu("received 57"));
	EXPECT_STAT(2, "failed_transfers");
}

TEST(power_loss_and_low_miso)
{
	light(ST7789V);
	emu("fault miso-low");
	EXPECT_EQ(0x00, read_bytes(0x0a, 1));
	emu("fault none");
	EXPECT_EQ(0x9c, read_bytes(0x0a, 1));
	emu("fault power-loss");
	send_pixels(1, 0);
	EXPECT_EQ(0x08, read_bytes(0x0a, 1));
	dcs("11; +120; 29; +40");
	EXPECT_LT(0, counter("noise_scans"));
	EXPECT_STREQ("", emu("violations"));
}

TEST_HARNESS_MAIN
