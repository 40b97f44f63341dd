// SPDX-License-Identifier: GPL-2.0
/* Ilitek ILI9488 */

#include "dcs.h"

#define ILI9488_IFMODE		0xb0
#define ILI9488_FRS_CODES	14
#define ILI9488_RTN_MIN		16
#define ILI9488_RTN_STEPS	16
#define ILI9488_RTN		17
#define ILI9488_INVTR		0xb4
#define ILI9488_PRCTR_HFP	0x0a
#define ILI9488_PWCTRL1		0xc0
#define ILI9488_PWCTRL2		0xc1
#define ILI9488_VMCTRL		0xc5
#define ILI9488_ADJCTRL3	0xf7

/* The first codes have the value after a reset, for which the rates are published. */
static unsigned int ili9488_rtn(unsigned int code)
{
	return ILI9488_RTN_MIN + (ILI9488_RTN + code / ILI9488_FRS_CODES) % ILI9488_RTN_STEPS;
}

/* A frame of 484 lines of 17 clocks takes (38 - 2 * FRS) / 1093.75 s. */
static u32 ili9488_line_ns(unsigned int code)
{
	return (38 - 2 * (code % ILI9488_FRS_CODES)) * 1889 * ili9488_rtn(code) / ILI9488_RTN;
}

static int ili9488_timing(struct dbilcd_bus *bus, const struct dbilcd_timing *timing)
{
	return dbilcd_dcs_frame_rate(bus, timing, ILI9488_PRCTR_HFP,
				     timing->code % ILI9488_FRS_CODES, ili9488_rtn(timing->code));
}

static int ili9488_apply(struct dbilcd_hw *hw, const struct dbilcd_glass *glass,
			 const struct dbilcd_config *cfg, u64 changed)
{
	static const u8 display_function[] = { 0x02, 0x02, 0x3b };
	int ret = 0;

	if (changed & DBILCD_CHANGED_DARK)
		ret = dbilcd_dcs_display_function(hw, glass, cfg, display_function);
	if (!ret && (changed & DBILCD_CHANGED_TIMING))
		ret = ili9488_timing(hw->bus, &cfg->timing);

	return ret;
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

/* Two more that many start-up lists for this chip have. */
static const u8 ili9488_other_gammas[][sizeof(ili9488_gamma)] = { {
	0x00, 0x04, 0x0e, 0x08, 0x17, 0x0a, 0x40, 0x79, 0x4d, 0x07, 0x0e, 0x0a, 0x1a, 0x1d, 0x0f,
	0x00, 0x1b, 0x1f, 0x02, 0x10, 0x05, 0x32, 0x34, 0x43, 0x02, 0x0a, 0x09, 0x33, 0x37, 0x0f,
}, {
	0x00, 0x07, 0x0f, 0x0d, 0x1b, 0x0a, 0x3c, 0x78, 0x4a, 0x07, 0x0e, 0x09, 0x1b, 0x1e, 0x0f,
	0x00, 0x22, 0x24, 0x06, 0x12, 0x07, 0x36, 0x47, 0x47, 0x06, 0x0a, 0x07, 0x30, 0x37, 0x0f,
} };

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
		DBILCD_POWER_SAVE_CAPS,
		DBILCD_RETRACE_CAPS,
		DBILCD_GAMMA_CAPS,
		DBILCD_DARK_CAPS(31),
		DBILCD_DRIVE_CAPS,
		/* 16 bits work only on its parallel bus. */
		[DBILCD_WIRE_FORMAT] = { true, .choices = BIT(DBILCD_RGB666),
					 .def = DBILCD_RGB666 },
	},
	.clocking = {
		.codes = ILI9488_FRS_CODES * ILI9488_RTN_STEPS,
		.table_codes = ILI9488_FRS_CODES,
		.line_ns = ili9488_line_ns,
		.porch_min = 2,
		/* Each field holds 31, but the two are also said to be limited to that together. */
		.porch_max = 29,
		.porch_sum = 31,
		.te_blank = 24,
	},
	.gamma = {
		DBILCD_DCS_GAMMA(ili9488_gamma),
		.others = (const u8 *)ili9488_other_gammas,
		.num_others = ARRAY_SIZE(ili9488_other_gammas),
		.fields = dbilcd_ilitek_gamma_fields,
	},
	.can_scroll = true,
	.has_scan_line = true,
	.madctl = DBILCD_MADCTL_MX,
	.sequence = DBILCD_SEQUENCE(ili9488_sequence),
	.otp = { 0xd0, 0xd1 },
	.sda_switch = ILI9488_IFMODE,
	.check = dbilcd_chip_check_dark,
};
