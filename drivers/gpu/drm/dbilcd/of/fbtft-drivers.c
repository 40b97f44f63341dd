// SPDX-License-Identifier: GPL-2.0
/* The compatibles of fbtft, and the values that its drivers send for each, as of Linux 6.12. */

#include <video/mipi_display.h>

#include "chips/dcs.h"
#include "fbtft.h"

#define MY		DBILCD_MADCTL_MY
#define MX		DBILCD_MADCTL_MX
#define MV		DBILCD_MADCTL_MV
#define BGR		DBILCD_MADCTL_BGR
/* The ILI9481 mirrors its scan with these, in place of its addresses. */
#define FLIP_X		BIT(0)
#define FLIP_Y		BIT(1)

static const u8 st7735r_gamma[] = {
	0x0f, 0x1a, 0x0f, 0x18, 0x2f, 0x28, 0x20, 0x22,
	0x1f, 0x1b, 0x23, 0x37, 0x00, 0x07, 0x02, 0x10,
	0x0f, 0x1b, 0x0f, 0x17, 0x33, 0x2c, 0x29, 0x2e,
	0x30, 0x30, 0x39, 0x3f, 0x00, 0x07, 0x03, 0x10,
};

#define ST7735R									\
	.chip = &dbilcd_st7735r, .width = 128, .height = 160,			\
	.madctl = { MY | MX, MX | MV, 0, MY | MV }, .sets_gamma = true

static const struct dbilcd_fbtft st7735r = { ST7735R, .gamma = st7735r_gamma };
static const struct dbilcd_fbtft adafruit18 = { ST7735R };
static const struct dbilcd_fbtft adafruit18_green = {
	ST7735R, .column_offset = 2, .page_offset = 1,
};

/* It is written for glass that needs inversion. */
static const u8 st7789v_sequence[] = {
	0xb7, 1, 0x75,
	0xc2, 2, 0x01, 0xff,
	0xc3, 1, 0x13,
	0xc4, 1, 0x20,
	0xbb, 1, 0x22,
	0xc5, 1, 0x20,
	0xd0, 2, 0xa4, 0xa1,
	MIPI_DCS_ENTER_INVERT_MODE, 0,
};

static const u8 st7789v_gamma[] = {
	0xd0, 0x05, 0x0a, 0x09, 0x08, 0x05, 0x2e, 0x44, 0x45, 0x0f, 0x17, 0x16, 0x2b, 0x33,
	0xd0, 0x05, 0x0a, 0x09, 0x08, 0x05, 0x2e, 0x43, 0x45, 0x0f, 0x16, 0x16, 0x2b, 0x33,
};

#define ST7789V									\
	.chip = &dbilcd_st7789v, .sequence = DBILCD_SEQUENCE(st7789v_sequence),	\
	.width = 240, .height = 320, .madctl = { 0, MY | MV, MY | MX, MX | MV },	\
	.odd = DBILCD_FBTFT_FAIL, .sets_gamma = true, .gamma = st7789v_gamma

static const struct dbilcd_fbtft st7789v = { ST7789V };
static const struct dbilcd_fbtft minipitft13 = { ST7789V, .anchored = true };

static const u8 ili9340_sequence[] = {
	0xef, 3, 0x03, 0x80, 0x02,
	0xcf, 3, 0x00, 0xc1, 0x30,
	0xed, 4, 0x64, 0x03, 0x12, 0x81,
	0xe8, 3, 0x85, 0x00, 0x78,
	0xcb, 5, 0x39, 0x2c, 0x00, 0x34, 0x02,
	0xf7, 1, 0x20,
	0xea, 2, 0x00, 0x00,
	0xc0, 1, 0x23,
	0xc1, 1, 0x10,
	0xc5, 2, 0x3e, 0x28,
	0xc7, 1, 0x86,
	0xb6, 3, 0x08, 0x82, 0x27,
	0xf2, 1, 0x00,
};

static const struct dbilcd_fbtft ili9340 = {
	.chip = &dbilcd_ili9341,
	.sequence = DBILCD_SEQUENCE(ili9340_sequence),
	.width = 240,
	.height = 320,
	.madctl = { MX, MY | MX | MV, MY, MV },
	.odd = DBILCD_FBTFT_ZERO,
};

static const u8 ili9341_sequence[] = {
	0xcf, 3, 0x00, 0x83, 0x30,
	0xed, 4, 0x64, 0x03, 0x12, 0x81,
	0xe8, 3, 0x85, 0x01, 0x79,
	0xcb, 5, 0x39, 0x2c, 0x00, 0x34, 0x02,
	0xf7, 1, 0x20,
	0xea, 2, 0x00, 0x00,
	0xc0, 1, 0x26,
	0xc1, 1, 0x11,
	0xc5, 2, 0x35, 0x3e,
	0xc7, 1, 0xbe,
	0xb7, 1, 0x07,
	0xb6, 4, 0x0a, 0x82, 0x27, 0x00,
};

static const u8 ili9341_gamma[] = {
	0x1f, 0x1a, 0x18, 0x0a, 0x0f, 0x06, 0x45, 0x87, 0x32, 0x0a, 0x07, 0x02, 0x07, 0x05, 0x00,
	0x00, 0x25, 0x27, 0x05, 0x10, 0x09, 0x3a, 0x78, 0x4d, 0x05, 0x18, 0x0d, 0x38, 0x3a, 0x1f,
};

static const struct dbilcd_fbtft ili9341 = {
	.chip = &dbilcd_ili9341,
	.sequence = DBILCD_SEQUENCE(ili9341_sequence),
	.width = 240,
	.height = 320,
	.madctl = { MX, MY | MX | MV, MY, MV },
	.sets_gamma = true,
	.gamma = ili9341_gamma,
};

static const u8 ili9481_sequence[] = {
	MIPI_DCS_EXIT_SLEEP_MODE, 0,
	MIPI_DCS_NOP, 1, 50,	/* a wait in ms */
	0xd0, 3, 0x07, 0x42, 0x18,
	0xd1, 3, 0x00, 0x07, 0x10,
	0xd2, 2, 0x01, 0x02,
	0xc0, 5, 0x10, 0x3b, 0x00, 0x02, 0x11,
	0xc5, 1, 0x03,
	0xc8, 12, 0x00, 0x32, 0x36, 0x45, 0x06, 0x16, 0x37, 0x75, 0x77, 0x54, 0x0c, 0x00,
};

static const struct dbilcd_fbtft ili9481 = {
	.chip = &dbilcd_mipi_dbi,
	.sequence = DBILCD_SEQUENCE(ili9481_sequence),
	.width = 320,
	.height = 480,
	.madctl = { FLIP_X, MV, FLIP_Y, MV | FLIP_Y | FLIP_X },
	.odd = DBILCD_FBTFT_ZERO,
};

static const u8 ili9486_sequence[] = {
	0xb0, 1, 0x00,
	0xc2, 1, 0x44,
	0xc5, 4, 0x00, 0x00, 0x00, 0x00,
	0xe2, 15, 0x0f, 0x32, 0x2e, 0x0b, 0x0d, 0x05, 0x47, 0x75,
		  0x37, 0x06, 0x10, 0x03, 0x24, 0x20, 0x00,
};

static const struct dbilcd_fbtft ili9486 = {
	.chip = &dbilcd_ili9486,
	.sequence = DBILCD_SEQUENCE(ili9486_sequence),
	.width = 320,
	.height = 480,
	.madctl = { MY, MV, MX, MY | MX | MV },
};

static const struct dbilcd_fbtft hx8357d = {
	.chip = &dbilcd_hx8357d,
	.width = 320,
	.height = 480,
	.madctl = { MY | MX | BGR, MY | MV | BGR, BGR, MX | MV | BGR },
	.odd = DBILCD_FBTFT_ZERO,
};

/* Undocumented timings. Its other values are those that chips/ili9325.c falls back on. */
static const u8 ili9325_sequence[] = {
	0xe3, 2, 0x30, 0x08,
	0xe7, 2, 0x00, 0x12,
	0xef, 2, 0x12, 0x31,
};

static const u8 ili9325_gamma[] = {
	0x00, 0x00, 0x05, 0x06, 0x01, 0x04, 0x02, 0x07, 0x00, 0x0f,
	0x03, 0x06, 0x01, 0x02, 0x07, 0x07, 0x07, 0x02, 0x16, 0x04,
};

static const struct dbilcd_fbtft ili9325 = {
	.chip = &dbilcd_ili9325,
	.sequence = DBILCD_SEQUENCE(ili9325_sequence),
	.width = 240,
	.height = 320,
	.odd = DBILCD_FBTFT_FAIL,
	.sets_gamma = true,
	.gamma = ili9325_gamma,
};

/* Those of the vendor "fbtft" are known only to Raspberry Pi's kernel. */
const struct of_device_id dbilcd_fbtft_of_match[] = {
	{ .compatible = "fbtft,adafruit18", .data = &adafruit18 },
	{ .compatible = "fbtft,adafruit18_green", .data = &adafruit18_green },
	{ .compatible = "fbtft,minipitft13", .data = &minipitft13 },
	{ .compatible = "fbtft,sainsmart18", .data = &st7735r },
	{ .compatible = "himax,hx8357d", .data = &hx8357d },
	{ .compatible = "ilitek,ili9325", .data = &ili9325 },
	{ .compatible = "ilitek,ili9340", .data = &ili9340 },
	{ .compatible = "ilitek,ili9341", .data = &ili9341 },
	{ .compatible = "ilitek,ili9481", .data = &ili9481 },
	{ .compatible = "ilitek,ili9486", .data = &ili9486 },
	{ .compatible = "sitronix,st7735r", .data = &st7735r },
	{ .compatible = "sitronix,st7789v", .data = &st7789v },
	{ }
};

const struct spi_device_id dbilcd_fbtft_spi_ids[] = {
	{ "adafruit18" },
	{ "adafruit18_green" },
	{ "minipitft13" },
	{ "sainsmart18" },
	{ "hx8357d" },
	{ "ili9325" },
	{ "ili9340" },
	{ "ili9341" },
	{ "ili9481" },
	{ "ili9486" },
	{ "st7735r" },
	{ "st7789v" },
	{ }
};
