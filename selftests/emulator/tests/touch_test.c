// SPDX-License-Identifier: GPL-2.0
/* Touch controllers, and a backlight on PWM. */
#include <errno.h>
#include <kselftest_harness.h>

#include "host.h"

#define PIN_PEN		17
#define ADS7846		"chip=ads7846,cs=1,pen=17"
#define STMPE610	"chip=stmpe610,cs=1,pen=17"

/* Returns the answer to the last two bytes. */
static int talk(const char *bytes, u32 len)
{
	int answer;

	request(RIG_SPI_SELECT, 1, true, 0, NULL, 0);
	request(RIG_SPI_TRANSFER, host.read_hz, 8, true, bytes, len);
	answer = be16((u8 *)host.answer + len - 2);
	wait_us(100);
	request(RIG_SPI_SELECT, 1, false, 0, NULL, 0);
	return answer;
}

static int convert(u8 control)
{
	return talk((char[]){ control, 0, 0 }, 3) >> 3;
}

static int pen_level(void)
{
	return request(RIG_GPIO_GET, PIN_PEN, 0, 0, NULL, 0);
}

static bool interrupts(void)
{
	request(RIG_GPIO_POLL, 0, 0, 0, NULL, 0);
	return host.answer_len == 1 && *host.answer == PIN_PEN;
}

TEST(the_plates_follow_the_pen)
{
	double ohms;

	plug(ST7789V);
	plug_another(ADS7846);
	emu("press 0 319");
	EXPECT_EQ(277, convert(0xd0));
	EXPECT_EQ(3934, convert(0x90));
	EXPECT_EQ(3920, convert(0x98));
	/* 16 clocks a conversion. */
	EXPECT_EQ(277, talk("\x90\x00\xd0\x00\x00", 5) >> 3);
	/* The datasheet's formula gives the contact's 600 ohms back. */
	ohms = 400 * 277 / 4096.0 * (1.0 * convert(0xc0) / convert(0xb0) - 1);
	EXPECT_TRUE(ohms > 590 && ohms < 610);

	plug(ST7789V);
	plug_another(ADS7846 ",x=up,y=left");
	emu("press 0 319");
	EXPECT_EQ(275, convert(0xd0));
	EXPECT_EQ(3932, convert(0x90));
	emu("release");
	EXPECT_EQ(0, convert(0xb0));
}

TEST(the_pen_pin_falls_unless_the_converter_stays_on)
{
	plug(ST7789V);
	plug_another(ADS7846);
	request(RIG_GPIO_WATCH, PIN_PEN, RIG_EDGE_FALLING, 0, NULL, 0);
	EXPECT_EQ(1, pen_level());
	EXPECT_EQ(0, host.reply.next_edge);
	emu("press 5 5");
	EXPECT_EQ(host.now, host.reply.next_edge);
	EXPECT_TRUE(interrupts());
	EXPECT_EQ(0, pen_level());
	convert(0xd1);
	EXPECT_EQ(1, pen_level());
	EXPECT_FALSE(interrupts());
	convert(0xd0);
	EXPECT_TRUE(interrupts());
	emu("release");
	EXPECT_EQ(1, pen_level());
	EXPECT_FALSE(interrupts());
}

TEST(a_fast_clock_is_a_violation)
{
	plug(ST7789V);
	plug_another(ADS7846);
	host.read_hz = 4000000;
	convert(0xd0);
	EXPECT_SAYS(emu("-d 1 violations"), "at most 2500000 Hz");
}

TEST(the_stmpe610_samples_and_switches_the_backlight)
{
	plug(ST7789V);
	plug_another(STMPE610);
	host.read_hz = 500000;
	request(RIG_GPIO_WATCH, PIN_PEN, RIG_EDGE_FALLING, 0, NULL, 0);
	talk("\x09\x03", 2);
	talk("\x0a\x02", 2);
	emu("press 0 319");
	EXPECT_EQ(0, host.reply.next_edge);
	talk("\x40\x01", 2);
	host.now = host.reply.next_edge;
	EXPECT_TRUE(interrupts());
	EXPECT_EQ(277 >> 4, talk("\xd2\x00", 2));
	talk("\x0b\x02", 2);
	EXPECT_EQ(1, pen_level());

	talk("\x17\x04", 2);
	EXPECT_STAT(1, "backlight");
	talk("\x13\x04", 2);
	EXPECT_STAT(0, "backlight");
	talk("\x10\x04", 2);
	EXPECT_STAT(1, "backlight");
}

TEST(bad_specs_and_presses)
{
	EXPECT_SAYS(plug(ADS7846), "no earlier display is on cs=0");
	EXPECT_SAYS(plug(ST7789V ",pen=3"), "chip=st7789v has no pen");
	plug(ST7789V);
	EXPECT_SAYS(emu("press 0 0"), "no touch screen");
	EXPECT_SAYS(plug_another(ADS7846 ",dc=3"), "chip=ads7846 has no dc");
	EXPECT_SAYS(plug_another(ADS7846 ",x=north"), "expected right, left, down or up");
	EXPECT_SAYS(plug_another(ADS7846 ",x=up"), "at right angles");
	EXPECT_SAYS(plug_another("chip=ads7846,cs=1,pen=25"), "pin 25");
	plug_another(ADS7846);
	EXPECT_SAYS(plug_another("chip=ads7846,cs=2,pen=17"), "pin 17");
	EXPECT_SAYS(emu("press 240 0"), "a pixel of the 240x320 glass");
}

TEST(pwm_dims_the_glass)
{
	light(ST7789V ",backlight=18");
	fill(0, 0, 1, 1, 0xffff);
	request(RIG_PWM_SET, PIN_BACKLIGHT, RIG_PWM_FULL / 4, 0, NULL, 0);
	EXPECT_STAT(250, "backlight_permille");
	EXPECT_EQ(0xffffff, code(0, 0));
	/* A quarter of the light. */
	EXPECT_EQ(0x888888, seen(0, 0));
	request(RIG_PWM_SET, PIN_BACKLIGHT, 0, 0, NULL, 0);
	EXPECT_EQ(0, seen(0, 0));
	EXPECT_STAT(0, "backlight");
	pin(PIN_BACKLIGHT, true);
	EXPECT_EQ(0xffffff, seen(0, 0));
	EXPECT_EQ(-EINVAL, request(RIG_PWM_SET, PIN_BACKLIGHT, RIG_PWM_FULL + 1, 0, NULL, 0));
}

TEST_HARNESS_MAIN
