// SPDX-License-Identifier: GPL-2.0
/* Sitronix ST7789V */

#include "dcs.h"

#define ST7789V_RAMCTRL			0xb0
#define ST7789V_RAMCTRL_RM_RGB		BIT(4)
#define ST7789V_RAMCTRL_DM_RGB		BIT(0)
#define ST7789V_RAMCTRL_EPF_MSB		0xe0

#define ST7789V_RGBCTRL			0xb1
#define ST7789V_RGBCTRL_RCM_DE		BIT(6)

#define ST7789V_PORCTRL			0xb2
#define ST7789V_PORCTRL_SHARED		0x00	/* idle and partial mode use these porches too */
#define ST7789V_PORCTRL_UNUSED		0x33

#define ST7789V_FRCTRL1			0xb3
#define ST7789V_FRCTRL1_DIV_4		2	/* 3 has been seen to divide by 16, not 8 */
#define ST7789V_FRCTRL1_UNUSED		0x0f

#define ST7789V_PARCTRL			0xb5
#define ST7789V_PARCTRL_NDL		BIT(7)	/* dark lines at V0, not V63 */
#define ST7789V_PARCTRL_PTGISC		BIT(4)

#define ST7789V_FRCTRL2			0xc6
#define ST7789V_FRCTRL2_NLA		GENMASK(7, 5)

/* 250 + 16 * RTN clocks of 10 MHz. */
static u32 st7789v_line_ns(unsigned int rtn)
{
	return (250 + 16 * rtn) * 100;
}

/*
 * The datasheet has the divider for idle and partial mode, but on silicon it
 * acts in normal mode too, so it goes with the timing. The register is left as
 * an init file has it, until power_save needs it.
 */
static int st7789v_divider(struct dbilcd_bus *bus, const struct dbilcd_config *cfg)
{
	if (!cfg->settings.value[DBILCD_POWER_SAVE] && !test_bit(ST7789V_FRCTRL1, bus->written))
		return 0;

	return dbilcd_command(bus, ST7789V_FRCTRL1, cfg->timing.divider, ST7789V_FRCTRL1_UNUSED,
			      ST7789V_FRCTRL1_UNUSED);
}

static int st7789v_apply(struct dbilcd_hw *hw, const struct dbilcd_glass *glass,
			 const struct dbilcd_config *cfg, u64 changed)
{
	const struct dbilcd_timing *timing = &cfg->timing;
	const u32 *value = cfg->settings.value;
	u8 inversion = dbilcd_sequence_param(&hw->board->sequence, ST7789V_FRCTRL2, 0, 0) &
		       ST7789V_FRCTRL2_NLA;
	struct dbilcd_bus *bus = hw->bus;
	int ret = 0;

	if (changed & DBILCD_CHANGED_DARK) {
		u8 parctrl = value[DBILCD_PARTIAL_INTERVAL] / 2;

		if (parctrl)
			parctrl |= ST7789V_PARCTRL_PTGISC;
		/* Inversion reaches the dark lines too, so inverted glass needs nothing more. */
		if (!value[DBILCD_PARTIAL_BACKGROUND])
			parctrl |= ST7789V_PARCTRL_NDL;

		ret = dbilcd_command(bus, ST7789V_PARCTRL, parctrl);
	}

	if (!ret && (changed & (DBILCD_CHANGED_TIMING | DBILCD_CHANGED(POWER_SAVE))))
		ret = st7789v_divider(bus, cfg);
	if (!ret && (changed & DBILCD_CHANGED_TIMING))
		ret = dbilcd_command(bus, ST7789V_PORCTRL, timing->back, timing->front,
				     ST7789V_PORCTRL_SHARED, ST7789V_PORCTRL_UNUSED,
				     ST7789V_PORCTRL_UNUSED) ?:
		      dbilcd_command(bus, ST7789V_FRCTRL2, inversion | timing->code);

	return ret;
}

static int st7789v_dpi_enable(struct dbilcd_hw *hw, const struct dbilcd_config *cfg)
{
	const struct drm_display_mode *mode = &hw->board->dpi.mode;

	return dbilcd_command(hw->bus, ST7789V_RGBCTRL,
			      ST7789V_RGBCTRL_RCM_DE | dbilcd_dcs_dpi_polarity(hw),
			      mode->vtotal - mode->vsync_start, mode->htotal - mode->hsync_start) ?:
	       dbilcd_command(hw->bus, ST7789V_RAMCTRL,
			      ST7789V_RAMCTRL_RM_RGB | ST7789V_RAMCTRL_DM_RGB,
			      ST7789V_RAMCTRL_EPF_MSB);
}

static const struct dbilcd_dpi_port st7789v_dpi = {
	.min = { { 2, 4, 2 }, { 1, 1, 1 } },
	.max_start = { 31, 127 },
	.min_hblank = 22,
	.max_khz = 8333,
};

/* The datasheet rules out partial mode with the RGB port. */
static void st7789v_adjust_caps(const struct dbilcd_glass *glass, enum dbilcd_control_id id,
				struct dbilcd_control_caps *caps)
{
	if (glass->dpi_hz && id <= DBILCD_PARTIAL_INTERVAL)
		caps->present = false;
}

/* After a reset, red and blue borrow their sixth bit from green, so pure red falls short. */
static const u8 st7789v_sequence[] = {
	ST7789V_RAMCTRL, 2, 0x00, ST7789V_RAMCTRL_EPF_MSB,
};

/* The reset values. */
static const u8 st7789v_gamma[] = {
	0xd0, 0x00, 0x02, 0x07, 0x0b, 0x1a, 0x31, 0x54, 0x40, 0x29, 0x12, 0x12, 0x12, 0x17,
	0xd0, 0x00, 0x02, 0x07, 0x05, 0x25, 0x2d, 0x44, 0x44, 0x1c, 0x18, 0x16, 0x1c, 0x1d,
};

static const struct dbilcd_chip_ops st7789v_ops = {
	.protocol = &dbilcd_dcs,
	.apply = st7789v_apply,
	.enable_dpi = st7789v_dpi_enable,
};

const struct dbilcd_chip dbilcd_st7789v = {
	.name = "st7789v",
	.ops = &st7789v_ops,
	.ram_width = 240,
	.ram_height = 320,
	.controls = {
		DBILCD_BASIC_CAPS,
		DBILCD_POWER_SAVE_CAPS,
		DBILCD_RETRACE_CAPS,
		DBILCD_GAMMA_CAPS,
		DBILCD_DARK_CAPS(31),
		DBILCD_FORMAT_CAPS(DBILCD_RGB444),
	},
	.clocking = {
		.codes = 32,
		.line_ns = st7789v_line_ns,
		.porch_min = 1,
		.porch_max = 127,
		.idle_divider = ST7789V_FRCTRL1_DIV_4,
	},
	.gamma = {
		DBILCD_DCS_GAMMA(st7789v_gamma),
		.fields = dbilcd_sitronix_gamma_fields,
		.presets = 4,
	},
	.can_scroll = true,
	.has_scan_line = true,
	.sequence = DBILCD_SEQUENCE(st7789v_sequence),
	.otp = { 0xfa, 0xfc, 0xfe },
	.dpi = &st7789v_dpi,
	.adjust_caps = st7789v_adjust_caps,
	.check = dbilcd_chip_check_dark,
};
