// SPDX-License-Identifier: GPL-2.0
/*
 * Ilitek ILI9342C, whose scan lines are the long side. No formula for its rate
 * is published, so it has one mode and no retrace control. Scrolling is not
 * confirmed, and so not used. It answers only on SDA.
 */

#include "dcs.h"

#define ILI9342C_DISCTRL_REV	BIT(7)
#define ILI9342C_DISCTRL_NL_240	0x1d
#define ILI9342C_PWCTRL1	0xc0
#define ILI9342C_PWCTRL2	0xc1
#define ILI9342C_VMCTRL1	0xc5
#define ILI9342C_SETEXTC	0xc8

static u32 ili9342c_line_ns(unsigned int code)
{
	return (u32)NSEC_PER_SEC / (70 * 244);
}

static int ili9342c_apply(struct dbilcd_hw *hw, const struct dbilcd_glass *glass,
			  const struct dbilcd_config *cfg, u64 changed)
{
	static const u8 disctrl[] = { 0, ILI9342C_DISCTRL_REV, ILI9342C_DISCTRL_NL_240 };

	if (!(changed & DBILCD_CHANGED_DARK))
		return 0;

	return dbilcd_dcs_display_function(hw, glass, cfg, disctrl);
}

/* An init file may leave the vendor's registers locked, and the controls need them. */
static int ili9342c_unlock(struct dbilcd_hw *hw)
{
	return dbilcd_command(hw->bus, ILI9342C_SETEXTC, 0xff, 0x93, 0x42);
}

/* The drive voltages and the curve of M5Stack's modules. */
static const u8 ili9342c_sequence[] = {
	ILI9342C_SETEXTC, 3, 0xff, 0x93, 0x42,
	ILI9342C_PWCTRL1, 2, 0x12, 0x12,
	ILI9342C_PWCTRL2, 1, 0x03,
	ILI9342C_VMCTRL1, 1, 0xf2,
};

static const u8 ili9342c_gamma[] = {
	0x00, 0x0c, 0x11, 0x04, 0x11, 0x08, 0x37, 0x89, 0x4c, 0x06, 0x0c, 0x0a, 0x2e, 0x34, 0x0f,
	0x00, 0x0b, 0x11, 0x05, 0x13, 0x09, 0x33, 0x67, 0x48, 0x07, 0x0e, 0x0b, 0x2e, 0x33, 0x0f,
};

/* The default of Zephyr's binding for this chip. */
static const u8 ili9342c_other_gammas[][sizeof(ili9342c_gamma)] = { {
	0x00, 0x05, 0x08, 0x04, 0x13, 0x0a, 0x34, 0x8a, 0x46, 0x07, 0x0e, 0x0a, 0x1b, 0x1d, 0x0f,
	0x00, 0x22, 0x25, 0x04, 0x0f, 0x06, 0x38, 0x56, 0x4b, 0x05, 0x0c, 0x0a, 0x37, 0x3a, 0x0f,
} };

static const struct dbilcd_chip_ops ili9342c_ops = {
	.protocol = &dbilcd_dcs,
	.apply = ili9342c_apply,
	.setup = ili9342c_unlock,
};

const struct dbilcd_chip dbilcd_ili9342c = {
	.name = "ili9342c",
	.ops = &ili9342c_ops,
	.ram_width = 320,
	.ram_height = 240,
	.controls = {
		DBILCD_BASIC_CAPS,
		DBILCD_POWER_SAVE_CAPS,
		DBILCD_GAMMA_CAPS,
		DBILCD_DARK_CAPS(31),
		DBILCD_DRIVE_CAPS,
		DBILCD_FORMAT_CAPS(DBILCD_RGB666),
	},
	.clocking = { .codes = 1, .line_ns = ili9342c_line_ns, .porch_min = 2, .porch_max = 2 },
	.gamma = {
		DBILCD_DCS_GAMMA(ili9342c_gamma),
		.others = (const u8 *)ili9342c_other_gammas,
		.num_others = ARRAY_SIZE(ili9342c_other_gammas),
		.fields = dbilcd_ilitek_gamma_fields,
	},
	.has_scan_line = true,
	.sequence = DBILCD_SEQUENCE(ili9342c_sequence),
	.otp = { 0xd0, 0xd1 },
	.check = dbilcd_chip_check_dark,
};
