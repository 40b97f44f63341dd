// SPDX-License-Identifier: GPL-2.0
/*
 * Himax HX8357D. The fields of its timing and gamma registers are not
 * published, so it has one mode and a fixed curve. Scrolling and reading the
 * scan line are not confirmed, and so not used.
 */

#include <video/mipi_display.h>

#include "dcs.h"

#define HX8357D_SETOSC		0xb0
#define HX8357D_SETPOWER	0xb1
#define HX8357D_SETRGB		0xb3
#define HX8357D_SETRGB_SDO	BIT(7)
#define HX8357D_SETCYC		0xb4
#define HX8357D_SETCOM		0xb6
#define HX8357D_SETOTP		0xb7
#define HX8357D_SETEXTC		0xb9
#define HX8357D_SETSTBA		0xc0
#define HX8357D_SETPANEL	0xcc
#define HX8357D_SETGAMMA	0xe0

static u32 hx8357d_line_ns(unsigned int code)
{
	return (u32)NSEC_PER_SEC / (70 * 484);
}

/* The values of Adafruit's 3.5" modules. */
static const u8 hx8357d_sequence[] = {
	HX8357D_SETEXTC, 3, 0xff, 0x83, 0x57,
	MIPI_DCS_NOP, 1, 150,	/* a wait in ms */
	HX8357D_SETRGB, 4, HX8357D_SETRGB_SDO, 0x00, 0x06, 0x06,
	HX8357D_SETCOM, 1, 0x25,
	/* 70 Hz in idle mode too, where the maker's 0x68 gives 55 Hz. */
	HX8357D_SETOSC, 1, 0x88,
	/* This reverses the gates, and swaps red and blue. */
	HX8357D_SETPANEL, 1, 0x05,
	HX8357D_SETPOWER, 6, 0x00, 0x15, 0x1c, 0x1c, 0x83, 0xaa,
	HX8357D_SETSTBA, 6, 0x50, 0x50, 0x01, 0x3c, 0x1e, 0x08,
	HX8357D_SETCYC, 7, 0x02, 0x40, 0x00, 0x2a, 0x2a, 0x0d, 0x78,
	HX8357D_SETGAMMA, 34,
		0x02, 0x0a, 0x11, 0x1d, 0x23, 0x35, 0x41, 0x4b,
		0x4b, 0x42, 0x3a, 0x27, 0x1b, 0x08, 0x09, 0x03,
		0x02, 0x0a, 0x11, 0x1d, 0x23, 0x35, 0x41, 0x4b,
		0x4b, 0x42, 0x3a, 0x27, 0x1b, 0x08, 0x09, 0x03,
		0x00, 0x01,
};

static const struct dbilcd_chip_ops hx8357d_ops = {
	.protocol = &dbilcd_dcs,
};

const struct dbilcd_chip dbilcd_hx8357d = {
	.name = "hx8357d",
	.ops = &hx8357d_ops,
	.ram_width = 320,
	.ram_height = 480,
	.controls = {
		DBILCD_BASIC_CAPS,
		DBILCD_POWER_SAVE_CAPS,
		DBILCD_FORMAT_CAPS(DBILCD_RGB666),
	},
	.clocking = {
		.codes = 1,
		.line_ns = hx8357d_line_ns,
		.porch_min = 2,
		.porch_max = 2,
		.porches_unknown = true,
	},
	.madctl = DBILCD_MADCTL_MX | DBILCD_MADCTL_MY | DBILCD_MADCTL_ML,
	.sequence = DBILCD_SEQUENCE(hx8357d_sequence),
	.otp = { HX8357D_SETOTP },
};
