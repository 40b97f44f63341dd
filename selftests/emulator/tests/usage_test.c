// SPDX-License-Identifier: GPL-2.0
/* What a user types, and the files that come out. */
#include <errno.h>
#include <kselftest_harness.h>
#include <png.h>

#include "host.h"

TEST(bad_specs)
{
	static const char *const cases[][2] = {
		{ "", "expected KEY=VALUE" },
		{ "dc=25", "chip= is missing" },
		{ "chip=st7789", "unknown chip; there are: st7789v" },
		{ "chip=st7789v", "dc= is missing" },
		{ "chip=touch,dc=1", "chip=touch has no dc" },
		{ ST7789V ",colour=1", "unknown key 'colour'" },
		{ ST7789V ",dc=1", "dc is given twice" },
		{ ST7789V ",cs=32", "from 0 to 31" },
		{ ST7789V ",power=", "from 0 to 255" },
		{ ST7789V ",power=25", "pin 25 is wired to both dc and power" },
		{ ST7789V ",glass=240", "expected WxH" },
		{ ST7789V ",glass=0x10", "expected WxH" },
		{ ST7789V ",glass=10x10+1", "expected WxH" },
		{ ST7789V ",glass=10x10+-1+0", "expected WxH" },
		{ ST7789V ",glass=240x240+0+81", "does not fit the 240x320 RAM" },
		{ ST7789V ",miso=open", "expected wired, low, high, noise or sda" },
		{ ST7789V ",osc=nan", "from -50 to 50" },
		{ ST7789V ",mux=3", "chip=st7789v has no mux" },
		{ ILI9341 ",glass2=8x8", "chip=ili9341 has no glass2" },
		{ "chip=touch,dpi=1", "chip=touch has no dpi" },
		{ ST7789V ",bus=3wire", "expected 4wire, 9bit or latch16" },
		{ ST7789V ",bus=9bit", "bus=9bit has no dc" },
		{ ST7789V ",id=1", "chip=st7789v has no id" },
		{ ILI9325 ",dc=25", "takes a start byte" },
		{ ILI9325 ",cs=none", "takes a start byte" },
		{ ILI9325 ",variant=c", "expected original or d" },
		{ REF_TFT ",mux=4", "expected 3 or 6" },
		{ REF_TFT ",ram=481", "from 1 to 480" },
		{ REF_TFT ",ram=100,glass=8x101", "does not fit the 640x100 RAM" },
		{ REF_TFT ",glass=8x8,glass2=8x8+0+473", "glass2=8x8+0+473 does not fit" },
		{ REF_TFT ",glass=8x8,glass2=8x8+8+7", "both on row 7" },
		{ REF_TFT ",backlight2=3", "needs glass2" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		EXPECT_SAYS(plug(cases[i][0]), cases[i][1]);
		EXPECT_EQ(0, host.board->count);
	}
}

TEST(several_devices)
{
	plug(ST7789V ",word16=0");
	EXPECT_SAYS(plug_another("chip=touch"), "two devices are on cs=0");
	EXPECT_SAYS(plug_another("chip=touch,cs=1,word16=1"), "one SPI host");
	EXPECT_SAYS(plug_another(ILI9341 ",cs=1"), "pin 23");
	EXPECT_STREQ("", plug_another("chip=ili9341,dc=25,reset=24,cs=1"));
	EXPECT_STREQ("", plug_another("chip=touch,cs=2"));
	dcs("11");
	EXPECT_STREQ("0\n", emu("-d 0 stat asleep"));
	EXPECT_STREQ("1\n", emu("-d 1 stat asleep"));
	EXPECT_SAYS(emu("-d 2 glass"), "has no glass");
}

TEST(bad_commands)
{
	static const char *const cases[][2] = {
		{ "paint", "unknown command 'paint'" },
		{ "stat frames", "unknown counter 'frames'" },
		{ "-d 1 stat", "the devices are 0 to 0" },
		{ "-d", "usage:" },
		{ "snap", "usage:" },
		{ "snap dir/a.png", "not a plain file name" },
		{ "snap .png", "not a plain file name" },
		{ "snap a.jpg", "must end in .png or .ppm" },
		{ "glass raw", "unknown view" },
		{ "fault fire", "unknown fault" },
		{ "fault spi-error 0", "expected a transfer from 1" },
		{ "fault reset 2", "only spi-error takes a number" },
		{ "record dump", "before 'record start'" },
		{ "-p 1 glass", "has no such panel" },
		{ "wait 0", "expected 1 to 100000 scans" },
		{ "clear all", "usage:" },
	};

	plug(ST7789V);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		EXPECT_SAYS(emu(cases[i][0]), cases[i][1]);
		EXPECT_EQ(-EINVAL, host.reply.status);
	}
}

/* Returns the start of a file in the current folder, and removes the file. */
static const char *take_file(const char *name)
{
	static char text[4096];
	FILE *file = fopen(name, "r");

	if (!file)
		return "";
	text[fread(text, 1, sizeof(text) - 1, file)] = '\0';
	fclose(file);
	unlink(name);
	return text;
}

TEST(output_files)
{
	png_image image = { .version = PNG_IMAGE_VERSION };
	char dir[] = "/tmp/emulator-XXXXXX";
	char rgb[4] = "";

	ASSERT_NE(NULL, mkdtemp(dir));
	ASSERT_EQ(0, chdir(dir));
	light(ST7789V ",glass=1x1");
	ASSERT_EQ(0, log_open(&host.board->log, dir, true, stderr));
	dcs("3a 66; 2c fc 80 04; 02");
	emu("snap a.ppm");
	emu("snap a.png");
	board_destroy(host.board);

	EXPECT_STREQ("P6\n1 1\n255\n\xff\x82\x04", take_file("a.ppm"));
	ASSERT_TRUE(png_image_begin_read_from_file(&image, "a.png"));
	ASSERT_TRUE(png_image_finish_read(&image, NULL, rgb, 0, NULL));
	EXPECT_STREQ("\xff\x82\x04", rgb);
	EXPECT_SAYS(take_file("bus.log"), "cs0 2C RAMWR 3 bytes, 18-bit, x 0..239, y 0..319\n");
	EXPECT_SAYS(take_file("violations.log"), "cs0 st7789v: 02h is not a command");
	unlink("a.png");
	EXPECT_EQ(0, rmdir(dir));
}

TEST_HARNESS_MAIN
