// SPDX-License-Identifier: GPL-2.0
/*
 * Sitronix ST7735S and ST7735R. Pins can cut the RAM down to 128x160 or
 * 132x132, and the scroll area has to add up to that size. So the S scrolls only
 * if its glass shows that the RAM is whole. Early revisions of the R cannot.
 */

#include "dcs.h"

#define ST7735_FRMCTR_NORMAL	0xb1
#define ST7735_FRMCTR_IDLE	0xb2
#define ST7735_FRMCTR_PARTIAL	0xb3
#define ST7735_INVCTR		0xb4
#define ST7735_PWCTR1		0xc0
#define ST7735_PWCTR2		0xc1
#define ST7735_PWCTR_NORMAL	0xc2
#define ST7735_PWCTR_IDLE	0xc3
#define ST7735_PWCTR_PARTIAL	0xc4
#define ST7735_VMCTR1		0xc5

static u32 st7735s_line_ns(unsigned int rtn)
{
	return DIV_ROUND_CLOSEST((40 + 2 * rtn) * 1000000, 850);
}

/* Late revisions may run like the S; with TE wired, that is measured and made up for. */
static u32 st7735r_line_ns(unsigned int rtn)
{
	return (40 + 2 * rtn) * 1000000 / 625;
}

static int st7735_apply(struct dbilcd_hw *hw, const struct dbilcd_glass *glass,
			const struct dbilcd_config *cfg, u64 changed)
{
	const struct dbilcd_timing *t = &cfg->timing;
	/* Partial mode has one set for each kind of inversion. */
	u8 rate[] = { t->code, t->front, t->back, t->code, t->front, t->back };
	struct dbilcd_bus *bus = hw->bus;

	if (!(changed & DBILCD_CHANGED_TIMING))
		return 0;

	return dbilcd_bus_write(bus, ST7735_FRMCTR_NORMAL, rate, 3) ?:
	       dbilcd_bus_write(bus, ST7735_FRMCTR_IDLE, rate, 3) ?:
	       dbilcd_bus_write(bus, ST7735_FRMCTR_PARTIAL, rate, 6);
}

/* The drive voltages and the curve that the common modules are made for. */
static const u8 st7735_sequence[] = {
	ST7735_INVCTR, 1, 0x07,
	ST7735_PWCTR1, 3, 0xa2, 0x02, 0x84,
	ST7735_PWCTR2, 1, 0xc5,
	ST7735_PWCTR_NORMAL, 2, 0x0a, 0x00,
	ST7735_PWCTR_IDLE, 2, 0x8a, 0x2a,
	ST7735_PWCTR_PARTIAL, 2, 0x8a, 0xee,
	ST7735_VMCTR1, 1, 0x0e,
};

static const u8 st7735_gamma[] = {
	0x02, 0x1c, 0x07, 0x12, 0x37, 0x32, 0x29, 0x2d,
	0x29, 0x25, 0x2b, 0x39, 0x00, 0x01, 0x03, 0x10,
	0x03, 0x1d, 0x07, 0x06, 0x2e, 0x2c, 0x29, 0x2d,
	0x2e, 0x2e, 0x37, 0x3f, 0x00, 0x00, 0x02, 0x10,
};

/* fbtft's default, and the curve of a 160x128 module's start-up list. */
static const u8 st7735_other_gammas[][sizeof(st7735_gamma)] = { {
	0x0f, 0x1a, 0x0f, 0x18, 0x2f, 0x28, 0x20, 0x22,
	0x1f, 0x1b, 0x23, 0x37, 0x00, 0x07, 0x02, 0x10,
	0x0f, 0x1b, 0x0f, 0x17, 0x33, 0x2c, 0x29, 0x2e,
	0x30, 0x30, 0x39, 0x3f, 0x00, 0x07, 0x03, 0x10,
}, {
	0x10, 0x0e, 0x02, 0x03, 0x0e, 0x07, 0x02, 0x07,
	0x0a, 0x12, 0x27, 0x37, 0x00, 0x0d, 0x0e, 0x10,
	0x10, 0x0e, 0x03, 0x03, 0x0f, 0x06, 0x02, 0x08,
	0x0a, 0x13, 0x26, 0x36, 0x00, 0x0d, 0x0e, 0x10,
} };

static const u8 st7735_gamma_fields[] = { [0 ... 15] = 0x3f };

static const struct dbilcd_chip_ops st7735_ops = {
	.protocol = &dbilcd_dcs,
	.apply = st7735_apply,
};

#define ST7735_COMMON									\
	.ops = &st7735_ops,								\
	.ram_width = 132,								\
	.ram_height = 162,								\
	.controls = {									\
		DBILCD_BASIC_CAPS,							\
		DBILCD_POWER_SAVE_CAPS,							\
		DBILCD_RETRACE_CAPS,							\
		DBILCD_GAMMA_CAPS,							\
		DBILCD_FORMAT_CAPS(DBILCD_RGB444),					\
	},										\
	.gamma = {									\
		DBILCD_DCS_GAMMA(st7735_gamma),						\
		.others = (const u8 *)st7735_other_gammas,				\
		.num_others = ARRAY_SIZE(st7735_other_gammas),				\
		.fields = st7735_gamma_fields,						\
	},										\
	.madctl = DBILCD_MADCTL_MX | DBILCD_MADCTL_MY | DBILCD_MADCTL_ML,		\
	.sequence = DBILCD_SEQUENCE(st7735_sequence),					\
	.otp = { 0xdf },								\
	.slow_to_settle = true

const struct dbilcd_chip dbilcd_st7735s = {
	ST7735_COMMON,
	.name = "st7735s",
	.can_scroll = true,
	.cut_rows = 160,
	.clocking = {
		.codes = 16, .line_ns = st7735s_line_ns, .porch_min = 1, .porch_max = 63, .sync = 2,
	},
};

const struct dbilcd_chip dbilcd_st7735r = {
	ST7735_COMMON,
	.name = "st7735r",
	.clocking = { .codes = 16, .line_ns = st7735r_line_ns, .porch_min = 1, .porch_max = 63 },
};
