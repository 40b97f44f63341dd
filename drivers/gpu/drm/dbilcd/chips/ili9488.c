// SPDX-License-Identifier: GPL-2.0
/*
 * Ilitek ILI9488. The layout of its porch and dark-area registers is not
 * confirmed, so it has no controls for them.
 */

#include "dcs.h"

#define ILI9488_IFMODE		0xb0
#define ILI9488_FRMCTR		0xb1
#define ILI9488_FRS_CODES	14
#define ILI9488_RTN		0x11
#define ILI9488_INVTR		0xb4
#define ILI9488_PWCTRL1		0xc0
#define ILI9488_PWCTRL2		0xc1
#define ILI9488_VMCTRL		0xc5
#define ILI9488_ADJCTRL3	0xf7

/* A frame of 484 lines takes (38 - 2 * FRS) / 1093.75 s. */
static u32 ili9488_line_ns(unsigned int frs)
{
	return (38 - 2 * frs) * 1889;
}

static int ili9488_apply(struct dbilcd_hw *hw, const struct dbilcd_glass *glass,
			 const struct dbilcd_config *cfg, u64 changed)
{
	if (!(changed & DBILCD_CHANGED_TIMING))
		return 0;

	return dbilcd_command(hw->bus, ILI9488_FRMCTR, cfg->timing.code << 4, ILI9488_RTN);
}

/* The drive voltages and the curve that the common modules are made for. */
static const u8 ili9488_sequence[] = {
	ILI9488_PWCTRL1, 2, 0x17, 0x15,
	ILI9488_PWCTRL2, 1, 0x41,
	ILI9488_VMCTRL, 3, 0x00, 0x12, 0x80,
	ILI9488_INVTR, 1, 0x02,
	ILI9488_ADJCTRL3, 4, 0xa9, 0x51, 0x2c, 0x82,
};

static const u8 ili9488_gamma[] = {
	0x00, 0x03, 0x09, 0x08, 0x16, 0x0a, 0x3f, 0x78, 0x4c, 0x09, 0x0a, 0x08, 0x16, 0x1a, 0x0f,
	0x00, 0x16, 0x19, 0x03, 0x0f, 0x05, 0x32, 0x45, 0x46, 0x04, 0x0e, 0x0d, 0x35, 0x37, 0x0f,
};

static const struct dbilcd_chip_ops ili9488_ops = {
	.protocol = &dbilcd_dcs,
	.apply = ili9488_apply,
};

const struct dbilcd_chip dbilcd_ili9488 = {
	.name = "ili9488",
	.ops = &ili9488_ops,
	.ram_width = 320,
	.ram_height = 480,
	.controls = {
		DBILCD_BASIC_CAPS,
		DBILCD_GAMMA_CAPS,
		/* 16 bits work only on its parallel bus. */
		[DBILCD_WIRE_FORMAT] = { true, .choices = BIT(DBILCD_RGB666),
					 .def = DBILCD_RGB666 },
	},
	.clocking = {
		.codes = ILI9488_FRS_CODES,
		.line_ns = ili9488_line_ns,
		.porch_min = 2,
		.porch_max = 2,
		.te_stretch = 41,
	},
	.gamma = { DBILCD_DCS_GAMMA(ili9488_gamma), .fields = dbilcd_ilitek_gamma_fields },
	.can_scroll = true,
	.has_scan_line = true,
	.madctl = DBILCD_MADCTL_MX,
	.sequence = DBILCD_SEQUENCE(ili9488_sequence),
	.otp = { 0xd0, 0xd1 },
	.sda_switch = ILI9488_IFMODE,
};
