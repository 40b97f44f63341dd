// SPDX-License-Identifier: GPL-2.0
/* Ilitek ILI9341 */

#include "dcs.h"

#define ILI9341_IFMODE			0xb0
#define ILI9341_IFMODE_THROUGH_RAM	BIT(7)
#define ILI9341_IFMODE_RCM_DE		BIT(6)

#define ILI9341_FRMCTR_NORMAL		0xb1
#define ILI9341_FRMCTR_IDLE		0xb2
#define ILI9341_FRMCTR_PARTIAL		0xb3
#define ILI9341_RTN_MIN			16
#define ILI9341_RTN_STEPS		16
#define ILI9341_DIVIDERS		4
#define ILI9341_OSC_KHZ			615

#define ILI9341_PRCTR			0xb5
#define ILI9341_PRCTR_HFP		0x0a
#define ILI9341_PRCTR_HBP		0x14

#define ILI9341_DISCTRL			0xb6
#define ILI9341_DISCTRL_REV		BIT(7)
#define ILI9341_DISCTRL_NL_320		0x27

#define ILI9341_PWCTRL1			0xc0
#define ILI9341_PWCTRL2			0xc1
#define ILI9341_VMCTRL1			0xc5
#define ILI9341_VMCTRL2			0xc7

#define ILI9341_IFCTL			0xf6
#define ILI9341_IFCTL_WEMODE		BIT(0)
#define ILI9341_IFCTL_DM_RGB		BIT(2)
#define ILI9341_IFCTL_RM_RGB		BIT(1)

static unsigned int ili9341_rtn(unsigned int code)
{
	return ILI9341_RTN_MIN + code % ILI9341_RTN_STEPS;
}

static unsigned int ili9341_div(unsigned int code)
{
	return code / ILI9341_RTN_STEPS;
}

static u32 ili9341_line_ns(unsigned int code)
{
	return DIV_ROUND_CLOSEST((ili9341_rtn(code) << ili9341_div(code)) * 1000000,
				 ILI9341_OSC_KHZ);
}

static int ili9341_timing(struct dbilcd_bus *bus, const struct dbilcd_timing *timing)
{
	u8 rate[] = { ili9341_div(timing->code), ili9341_rtn(timing->code) };

	return dbilcd_command(bus, ILI9341_PRCTR, timing->front, timing->back, ILI9341_PRCTR_HFP,
			      ILI9341_PRCTR_HBP) ?:
	       dbilcd_bus_write(bus, ILI9341_FRMCTR_NORMAL, rate, sizeof(rate)) ?:
	       dbilcd_bus_write(bus, ILI9341_FRMCTR_IDLE, rate, sizeof(rate)) ?:
	       dbilcd_bus_write(bus, ILI9341_FRMCTR_PARTIAL, rate, sizeof(rate));
}

static const u8 ili9341_disctrl[] = { 0, ILI9341_DISCTRL_REV, ILI9341_DISCTRL_NL_320 };

static int ili9341_apply(struct dbilcd_hw *hw, const struct dbilcd_glass *glass,
			 const struct dbilcd_config *cfg, u64 changed)
{
	int ret = 0;

	if (changed & DBILCD_CHANGED_DARK)
		ret = dbilcd_dcs_display_function(hw, glass, cfg, ili9341_disctrl);
	if (!ret && (changed & DBILCD_CHANGED_TIMING))
		ret = ili9341_timing(hw->bus, &cfg->timing);

	return ret;
}

static int ili9341_dpi_enable(struct dbilcd_hw *hw, const struct dbilcd_config *cfg)
{
	/* The scan runs on the dot clock, divided down to about the oscillator's rate. */
	u8 pcdiv = max(DIV_ROUND_CLOSEST(hw->board->dpi.mode.clock, 2 * ILI9341_OSC_KHZ), 1) - 1;
	u8 disctrl[] = { [sizeof(ili9341_disctrl)] = pcdiv };
	const struct dbilcd_glass *glass = dbilcd_hw_glass(hw);
	struct dbilcd_bus *bus = hw->bus;

	dbilcd_dcs_display_params(hw, glass, cfg, ili9341_disctrl, disctrl);

	return dbilcd_command(bus, ILI9341_IFMODE, ILI9341_IFMODE_THROUGH_RAM |
			      ILI9341_IFMODE_RCM_DE | dbilcd_dcs_dpi_polarity(hw)) ?:
	       dbilcd_bus_write(bus, ILI9341_DISCTRL, disctrl, sizeof(disctrl)) ?:
	       dbilcd_command(bus, ILI9341_IFCTL, ILI9341_IFCTL_WEMODE, 0,
			      ILI9341_IFCTL_DM_RGB | ILI9341_IFCTL_RM_RGB);
}

static const struct dbilcd_dpi_port ili9341_dpi = {
	.min = { { 2, 2, 2 }, { 1, 1, 3 } },
	.max = { { 16, 24, 16 }, { 4 } },
	.max_khz = 10000,
};

/* The drive voltages that the common modules are made for. */
static const u8 ili9341_sequence[] = {
	ILI9341_PWCTRL1, 1, 0x23,
	ILI9341_PWCTRL2, 1, 0x10,
	ILI9341_VMCTRL1, 2, 0x3e, 0x28,
	ILI9341_VMCTRL2, 1, 0x86,
};

/* The same modules' curve. The reset values put levels 61 and 62 out of order. */
static const u8 ili9341_gamma[] = {
	0x0f, 0x31, 0x2b, 0x0c, 0x0e, 0x08, 0x4e, 0xf1, 0x37, 0x07, 0x10, 0x03, 0x0e, 0x09, 0x00,
	0x00, 0x0e, 0x14, 0x03, 0x11, 0x07, 0x31, 0xc1, 0x48, 0x08, 0x0f, 0x0c, 0x31, 0x36, 0x0f,
};

/* Those of Multi-Inno's MI0283QT, and of the panel on ST's STM32F429 Discovery. */
static const u8 ili9341_other_gammas[][sizeof(ili9341_gamma)] = { {
	0x0f, 0x1a, 0x18, 0x0a, 0x0f, 0x06, 0x45, 0x87, 0x32, 0x0a, 0x07, 0x02, 0x07, 0x05, 0x00,
	0x00, 0x25, 0x27, 0x05, 0x10, 0x09, 0x3a, 0x78, 0x4d, 0x05, 0x18, 0x0d, 0x38, 0x3a, 0x0f,
}, {
	0x0f, 0x29, 0x24, 0x0c, 0x0e, 0x09, 0x4e, 0x78, 0x3c, 0x09, 0x13, 0x05, 0x17, 0x11, 0x00,
	0x00, 0x16, 0x1b, 0x04, 0x11, 0x07, 0x31, 0x33, 0x42, 0x05, 0x0c, 0x0a, 0x28, 0x2f, 0x0f,
} };

static const struct dbilcd_chip_ops ili9341_ops = {
	.protocol = &dbilcd_dcs,
	.apply = ili9341_apply,
	.enable_dpi = ili9341_dpi_enable,
};

const struct dbilcd_chip dbilcd_ili9341 = {
	.name = "ili9341",
	.ops = &ili9341_ops,
	.ram_width = 240,
	.ram_height = 320,
	.controls = {
		DBILCD_BASIC_CAPS,
		DBILCD_POWER_SAVE_CAPS,
		DBILCD_RETRACE_CAPS,
		DBILCD_GAMMA_CAPS,
		DBILCD_DARK_CAPS(31),
		DBILCD_DRIVE_CAPS,
		DBILCD_FORMAT_CAPS(DBILCD_RGB666),
	},
	.clocking = {
		.codes = ILI9341_DIVIDERS * ILI9341_RTN_STEPS,
		.line_ns = ili9341_line_ns,
		.porch_min = 2,
		.porch_max = 127,
	},
	.gamma = {
		DBILCD_DCS_GAMMA(ili9341_gamma),
		.others = (const u8 *)ili9341_other_gammas,
		.num_others = ARRAY_SIZE(ili9341_other_gammas),
		.fields = dbilcd_ilitek_gamma_fields,
	},
	.can_scroll = true,
	.has_scan_line = true,
	.madctl = DBILCD_MADCTL_MX,
	.sequence = DBILCD_SEQUENCE(ili9341_sequence),
	.otp = { 0xd0, 0xd1 },
	.dpi = &ili9341_dpi,
	.check = dbilcd_chip_check_dark,
};
