// SPDX-License-Identifier: GPL-2.0
/* Ilitek ILI9486 */

#include "dcs.h"

#define ILI9486_IFMODE		0xb0
#define ILI9486_RTN_MIN		16
#define ILI9486_RTN_STEPS	16
#define ILI9486_PRCTR_HFP	0x0a
#define ILI9486_DISCTRL		0xb6
#define ILI9486_DISCTRL_ISC	GENMASK(3, 0)
#define ILI9486_PWCTRL3		0xc2
#define ILI9486_VMCTRL		0xc5

/* For each value of FRS, with 484 lines of 17 clocks. */
static const u8 ili9486_rates[] = { 28, 30, 32, 34, 36, 39, 42, 46, 50, 56, 62, 70, 81, 96, 117 };

static unsigned int ili9486_rtn(unsigned int code)
{
	return ILI9486_RTN_MIN + code / ARRAY_SIZE(ili9486_rates);
}

static unsigned int ili9486_frs(unsigned int code)
{
	return code % ARRAY_SIZE(ili9486_rates);
}

static u32 ili9486_line_ns(unsigned int code)
{
	return (u32)NSEC_PER_SEC / (484 * 17) * ili9486_rtn(code) /
	       ili9486_rates[ili9486_frs(code)];
}

static int ili9486_timing(struct dbilcd_bus *bus, const struct dbilcd_timing *timing)
{
	return dbilcd_dcs_frame_rate(bus, timing, ILI9486_PRCTR_HFP, ili9486_frs(timing->code),
				     ili9486_rtn(timing->code));
}

static int ili9486_dark(struct dbilcd_hw *hw, const struct dbilcd_glass *glass,
			const struct dbilcd_config *cfg)
{
	static const u8 reset[] = { 0x80, 0x02, 0x3b };
	u8 params[sizeof(reset)];

	dbilcd_dcs_display_params(hw, glass, cfg, reset, params);

	/* An interval of 0 is forbidden, even while the interval scan is off. */
	if (!(params[1] & ILI9486_DISCTRL_ISC))
		params[1] |= reset[1];

	return dbilcd_bus_write(hw->bus, ILI9486_DISCTRL, params, sizeof(params));
}

static int ili9486_apply(struct dbilcd_hw *hw, const struct dbilcd_glass *glass,
			 const struct dbilcd_config *cfg, u64 changed)
{
	int ret = 0;

	if (changed & DBILCD_CHANGED_DARK)
		ret = ili9486_dark(hw, glass, cfg);
	if (!ret && (changed & DBILCD_CHANGED_TIMING))
		ret = ili9486_timing(hw->bus, &cfg->timing);

	return ret;
}

/* The drive voltages and the curve of Waveshare's 3.5" A and the PiScreen. */
static const u8 ili9486_sequence[] = {
	ILI9486_IFMODE, 1, 0x00,
	ILI9486_PWCTRL3, 1, 0x44,
	ILI9486_VMCTRL, 4, 0x00, 0x00, 0x00, 0x00,
};

static const u8 ili9486_gamma[] = {
	0x0f, 0x1f, 0x1c, 0x0c, 0x0f, 0x08, 0x48, 0x98, 0x37, 0x0a, 0x13, 0x04, 0x11, 0x0d, 0x00,
	0x0f, 0x32, 0x2e, 0x0b, 0x0d, 0x05, 0x47, 0x75, 0x37, 0x06, 0x10, 0x03, 0x24, 0x20, 0x00,
};

/* Those of Waveshare's 3.5" B, in its first and second version. */
static const u8 ili9486_other_gammas[][sizeof(ili9486_gamma)] = { {
	0x00, 0x2c, 0x2c, 0x0b, 0x0c, 0x04, 0x4c, 0x64, 0x36, 0x03, 0x0e, 0x01, 0x10, 0x01, 0x00,
	0x0f, 0x37, 0x37, 0x0c, 0x0f, 0x05, 0x50, 0x32, 0x36, 0x04, 0x0b, 0x00, 0x19, 0x14, 0x0f,
}, {
	0x00, 0x13, 0x18, 0x04, 0x0f, 0x06, 0x3a, 0x56, 0x4d, 0x03, 0x0a, 0x06, 0x30, 0x3e, 0x0f,
	0x00, 0x13, 0x18, 0x01, 0x11, 0x06, 0x38, 0x34, 0x4d, 0x06, 0x0d, 0x0b, 0x31, 0x37, 0x0f,
} };

static const u8 ili9486_gamma_fields[] = {
	0x1f, 0x3f, 0x3f, 0x0f, 0x1f, 0x0f, 0x7f, 0xff, 0x7f, 0x0f, 0x1f, 0x0f, 0x3f, 0x3f, 0x1f,
};

static const struct dbilcd_chip_ops ili9486_ops = {
	.protocol = &dbilcd_dcs,
	.apply = ili9486_apply,
};

const struct dbilcd_chip dbilcd_ili9486 = {
	.name = "ili9486",
	.ops = &ili9486_ops,
	.ram_width = 320,
	.ram_height = 480,
	.controls = {
		DBILCD_BASIC_CAPS,
		DBILCD_POWER_SAVE_CAPS,
		DBILCD_RETRACE_CAPS,
		DBILCD_GAMMA_CAPS,
		DBILCD_DARK_CAPS(31),
		DBILCD_DRIVE_CAPS,
		/* 16 bits work only on its parallel bus, as behind a shift register. */
		[DBILCD_WIRE_FORMAT] = { true, .choices = BIT(DBILCD_RGB666),
					 .def = DBILCD_RGB666 },
	},
	.clocking = {
		.codes = ARRAY_SIZE(ili9486_rates) * ILI9486_RTN_STEPS,
		.line_ns = ili9486_line_ns,
		.porch_min = 2,
		.porch_max = 254,
	},
	.gamma = {
		DBILCD_DCS_GAMMA(ili9486_gamma),
		.others = (const u8 *)ili9486_other_gammas,
		.num_others = ARRAY_SIZE(ili9486_other_gammas),
		.fields = ili9486_gamma_fields,
	},
	.can_scroll = true,
	.has_scan_line = true,
	.madctl = DBILCD_MADCTL_MX,
	.sequence = DBILCD_SEQUENCE(ili9486_sequence),
	.otp = { 0xd0, 0xd1 },
	.sda_switch = ILI9486_IFMODE,
	.check = dbilcd_chip_check_dark,
};
