// SPDX-License-Identifier: GPL-2.0
/* Sitronix ST7796S */

#include "dcs.h"

#define ST7796S_IFMODE		0xb0
#define ST7796S_RTN_STEPS	32
#define ST7796S_FRS_MAX		15
#define ST7796S_DIC		0xb4
#define ST7796S_ENTRY_MODE	0xb7
#define ST7796S_PWR2		0xc1
#define ST7796S_PWR3		0xc2
#define ST7796S_VCMPCTL		0xc5
#define ST7796S_DOCA		0xe8
#define ST7796S_CSCON		0xf0
#define ST7796S_CSCON_PART1	0xc3
#define ST7796S_CSCON_PART2	0x96

/* Clocks of 10 MHz; each step of FRS is worth the whole range of RTN. */
static u32 st7796s_line_ns(unsigned int code)
{
	return (168 + code) * 100;
}

static int st7796s_timing(struct dbilcd_bus *bus, const struct dbilcd_timing *timing)
{
	return dbilcd_dcs_frame_rate(bus, timing, 0,
				     ST7796S_FRS_MAX - timing->code / ST7796S_RTN_STEPS,
				     timing->code % ST7796S_RTN_STEPS);
}

static int st7796s_apply(struct dbilcd_hw *hw, const struct dbilcd_glass *glass,
			 const struct dbilcd_config *cfg, u64 changed)
{
	static const u8 display_function[] = { 0x80, 0x02, 0x3b };
	int ret = 0;

	if (changed & DBILCD_CHANGED_DARK)
		ret = dbilcd_dcs_display_function(hw, glass, cfg, display_function);
	if (!ret && (changed & DBILCD_CHANGED_TIMING))
		ret = st7796s_timing(hw->bus, &cfg->timing);

	return ret;
}

/* Init files tend to lock the vendor's registers again, and the controls need them. */
static int st7796s_unlock(struct dbilcd_hw *hw)
{
	return dbilcd_command(hw->bus, ST7796S_CSCON, ST7796S_CSCON_PART1) ?:
	       dbilcd_command(hw->bus, ST7796S_CSCON, ST7796S_CSCON_PART2);
}

/* The drive voltages and the curve that the common modules are made for. */
static const u8 st7796s_sequence[] = {
	ST7796S_CSCON, 1, ST7796S_CSCON_PART1,
	ST7796S_CSCON, 1, ST7796S_CSCON_PART2,
	ST7796S_DIC, 1, 0x01,
	/* Widen five bits with their top bit, or white would fall one level short. */
	ST7796S_ENTRY_MODE, 1, 0x86,
	ST7796S_DOCA, 8, 0x40, 0x8a, 0x00, 0x00, 0x29, 0x19, 0xa5, 0x33,
	ST7796S_PWR2, 1, 0x06,
	ST7796S_PWR3, 1, 0xa7,
	ST7796S_VCMPCTL, 1, 0x18,
};

static const u8 st7796s_gamma[] = {
	0xf0, 0x09, 0x0b, 0x06, 0x04, 0x15, 0x2f, 0x54, 0x42, 0x3c, 0x17, 0x14, 0x18, 0x1b,
	0xe0, 0x09, 0x0b, 0x06, 0x04, 0x03, 0x2b, 0x43, 0x42, 0x3b, 0x16, 0x14, 0x17, 0x1b,
};

/* Two more that many start-up lists for this chip have. */
static const u8 st7796s_other_gammas[][sizeof(st7796s_gamma)] = { {
	0xf0, 0x09, 0x13, 0x12, 0x12, 0x2b, 0x3c, 0x44, 0x4b, 0x1b, 0x18, 0x17, 0x1d, 0x21,
	0xf0, 0x09, 0x13, 0x0c, 0x0d, 0x27, 0x3b, 0x44, 0x4d, 0x0b, 0x17, 0x17, 0x1d, 0x21,
}, {
	0xd2, 0x05, 0x08, 0x06, 0x05, 0x02, 0x2a, 0x44, 0x46, 0x39, 0x15, 0x15, 0x2d, 0x32,
	0x96, 0x08, 0x0c, 0x09, 0x09, 0x25, 0x2e, 0x43, 0x42, 0x35, 0x11, 0x11, 0x28, 0x2e,
} };

static const struct dbilcd_chip_ops st7796s_ops = {
	.protocol = &dbilcd_dcs,
	.apply = st7796s_apply,
	.setup = st7796s_unlock,
};

const struct dbilcd_chip dbilcd_st7796s = {
	.name = "st7796s",
	.ops = &st7796s_ops,
	.ram_width = 320,
	.ram_height = 480,
	.controls = {
		DBILCD_BASIC_CAPS,
		DBILCD_POWER_SAVE_CAPS,
		DBILCD_RETRACE_CAPS,
		DBILCD_GAMMA_CAPS,
		DBILCD_DARK_CAPS(31),
		DBILCD_FORMAT_CAPS(DBILCD_RGB666),
	},
	.clocking = {
		.codes = (ST7796S_FRS_MAX + 1) * ST7796S_RTN_STEPS,
		.line_ns = st7796s_line_ns,
		.porch_min = 2,
		.porch_max = 255,
	},
	.gamma = {
		DBILCD_DCS_GAMMA(st7796s_gamma),
		.others = (const u8 *)st7796s_other_gammas,
		.num_others = ARRAY_SIZE(st7796s_other_gammas),
		.fields = dbilcd_sitronix_gamma_fields,
	},
	.can_scroll = true,
	.has_scan_line = true,
	.madctl = DBILCD_MADCTL_MX,
	.sequence = DBILCD_SEQUENCE(st7796s_sequence),
	.otp = { 0xd0, 0xd1 },
	.sda_switch = ST7796S_IFMODE,
	.check = dbilcd_chip_check_dark,
};
