// SPDX-License-Identifier: GPL-2.0
/* Ilitek ILI9325, which has 16-bit registers behind an index in place of DCS commands. */

#include <linux/bitfield.h>
#include <linux/seq_file.h>
#include <linux/unaligned.h>

#include "chip.h"

#define ILI9325_CODE			0x00
#define ILI9325_OUTPUT			0x01
#define ILI9325_OUTPUT_SS		BIT(8)
#define ILI9325_WAVE			0x02
#define ILI9325_WAVE_LINE_INVERSION	0x0700
#define ILI9325_ENTRY			0x03
#define ILI9325_ENTRY_18_BITS		GENMASK(15, 14)
#define ILI9325_ENTRY_BGR		BIT(12)
#define ILI9325_ENTRY_COUNT_UP		GENMASK(5, 4)
#define ILI9325_RESIZE			0x04
#define ILI9325_DISPLAY			0x07
#define ILI9325_DISPLAY_PTDE(n)		BIT(12 + (n))
#define ILI9325_DISPLAY_BASEE		BIT(8)
#define ILI9325_DISPLAY_GON		BIT(5)
#define ILI9325_DISPLAY_DTE		BIT(4)
#define ILI9325_DISPLAY_CL		BIT(3)
#define ILI9325_DISPLAY_PICTURE		GENMASK(1, 0)
#define ILI9325_DISPLAY_SCAN		BIT(0)
#define ILI9325_DISPLAY_GATES		(ILI9325_DISPLAY_GON | ILI9325_DISPLAY_DTE)
#define ILI9325_PORCH			0x08
#define ILI9325_DARK			0x09
#define ILI9325_DARK_GROUND		0x0200
#define ILI9325_DARK_FLOAT		0x0300
#define ILI9325_DARK_INTERVAL		BIT(5)
#define ILI9325_FMARK			0x0a
#define ILI9325_FMARK_OE		BIT(3)
#define ILI9325_INTERFACE		0x0c
#define ILI9325_FMARK_LINE		0x0d
#define ILI9325_POWER1			0x10
#define ILI9325_POWER1_SAP		BIT(12)
#define ILI9325_POWER1_APE		BIT(7)
#define ILI9325_POWER1_SLP		BIT(1)
#define ILI9325_POWER1_STB		BIT(0)
#define ILI9325_POWER2			0x11
#define ILI9325_POWER2_VC		GENMASK(2, 0)
#define ILI9325_POWER3			0x12
#define ILI9325_POWER3_PON		BIT(4)
#define ILI9325_POWER4			0x13
#define ILI9325_X			0x20
#define ILI9325_Y			0x21
#define ILI9325_RAM			0x22
#define ILI9325_VCOM			0x29
#define ILI9325_RATE			0x2b
#define ILI9325_WINDOW			0x50
#define ILI9325_GATES			0x60
#define ILI9325_GATES_GS		BIT(15)
#define ILI9325_GATES_320		0x2700
#define ILI9325_BASE			0x61
#define ILI9325_BASE_NDL		BIT(2)
#define ILI9325_BASE_REV		BIT(0)
#define ILI9325_IMAGE(n)		(0x80 + 3 * (n))
#define ILI9325_LINE_CLOCKS		0x90
#define ILI9325_RTN_MIN			16
#define ILI9325_RTN_STEPS		16
#define ILI9325_GATE_GAP		0x92
#define ILI9325_OTP_WRITE		0xa1
#define ILI9325_OTP_KEY			0xa5

#define ILI9325_RESET_PULSE_US		1000
#define ILI9325_RESET_MS		50
#define ILI9325_SUPPLY_MS		80

/* The voltages that the common 3.3 V modules are made for. */
#define ILI9325_POWER1_ON		0x1690
#define ILI9325_POWER2_ON		0x0223
#define ILI9325_POWER3_ON		0x001d
#define ILI9325_POWER4_ON		0x1200
#define ILI9325_VCOM_ON			0x000a

/* For 336 lines of 16 clocks. Later silicon differs by a few percent, and has no code 14. */
static const u8 ili9325_rates[] = { 30, 31, 33, 35, 38, 40, 43, 47, 51, 56, 62, 70, 80, 93 };

static unsigned int ili9325_rtn(unsigned int code)
{
	return ILI9325_RTN_MIN + code / ARRAY_SIZE(ili9325_rates);
}

static unsigned int ili9325_frs(unsigned int code)
{
	return code % ARRAY_SIZE(ili9325_rates);
}

static u32 ili9325_line_ns(unsigned int code)
{
	return (u32)NSEC_PER_SEC / (336 * 16) * ili9325_rtn(code) /
	       ili9325_rates[ili9325_frs(code)];
}

static int ili9325_write(struct dbilcd_hw *hw, u8 index, u16 value)
{
	return dbilcd_command(hw->bus, index, value >> 8, value & 0xff);
}

static int ili9325_read(struct dbilcd_hw *hw, u8 index)
{
	u8 value[2];

	return dbilcd_bus_read(hw->bus, index, 8, value, sizeof(value)) ?:
	       get_unaligned_be16(value);
}

static int ili9325_status(struct dbilcd_hw *hw)
{
	int value = ili9325_read(hw, ILI9325_CODE);

	if (value <= 0 || value == U16_MAX)
		return value < 0 ? value : DBILCD_NO_RESPONSE;

	/* Settings rewrite the display register, which can thus hide a reset. */
	value = ili9325_read(hw, ILI9325_POWER1);
	if (value < 0 || !(value & ILI9325_POWER1_SAP))
		return value < 0 ? value : DBILCD_BAD_STATE;

	value = ili9325_read(hw, ILI9325_DISPLAY);
	if (value < 0)
		return value;

	return FIELD_GET(ILI9325_DISPLAY_PICTURE, value) == 3 ? DBILCD_SHOWING : DBILCD_BAD_STATE;
}

/* The last value that the node's start-up list has for a register. */
static u16 ili9325_listed(const struct dbilcd_hw *hw, u8 index, u16 otherwise)
{
	const struct dbilcd_step *step =
		dbilcd_sequence_last(&hw->board->sequence, index, sizeof(u16));

	return step ? get_unaligned_be16(step->params) : otherwise;
}

static int ili9325_write_listed(struct dbilcd_hw *hw, u8 index, u16 otherwise)
{
	return ili9325_write(hw, index, ili9325_listed(hw, index, otherwise));
}

static u16 ili9325_power1(const struct dbilcd_hw *hw)
{
	return (ili9325_listed(hw, ILI9325_POWER1, ILI9325_POWER1_ON) | ILI9325_POWER1_SAP |
		ILI9325_POWER1_APE) & ~(ILI9325_POWER1_SLP | ILI9325_POWER1_STB);
}

/* Sends the list's registers that the driver has no use for, such as the undocumented ones. */
static int ili9325_write_others(struct dbilcd_hw *hw)
{
	const struct dbilcd_step *step = NULL;
	int ret = 0;

	while (!ret && (step = dbilcd_sequence_next(&hw->board->sequence, step))) {
		if (step->command <= ILI9325_GATE_GAP ||
		    step != dbilcd_sequence_last(&hw->board->sequence, step->command, sizeof(u16)))
			continue;

		ret = ili9325_write(hw, step->command, get_unaligned_be16(step->params));
	}

	return ret;
}

static int ili9325_restate(struct dbilcd_hw *hw)
{
	u16 gs = ili9325_listed(hw, ILI9325_GATES, ILI9325_GATES_GS) & ILI9325_GATES_GS;

	return ili9325_write_others(hw) ?:
	       ili9325_write_listed(hw, ILI9325_OUTPUT, ILI9325_OUTPUT_SS) ?:
	       ili9325_write_listed(hw, ILI9325_WAVE, ILI9325_WAVE_LINE_INVERSION) ?:
	       ili9325_write(hw, ILI9325_INTERFACE, 0) ?:
	       ili9325_write(hw, ILI9325_GATES, gs | ILI9325_GATES_320) ?:
	       ili9325_write_listed(hw, ILI9325_GATE_GAP, 0x0600) ?:
	       ili9325_write(hw, ILI9325_FMARK, hw->scan->irq ? ILI9325_FMARK_OE : 0);
}

static int ili9325_init(struct dbilcd_hw *hw)
{
	u16 power2 = ili9325_listed(hw, ILI9325_POWER2, ILI9325_POWER2_ON);
	u16 power3 = ili9325_listed(hw, ILI9325_POWER3, ILI9325_POWER3_ON);
	u16 power1 = ili9325_power1(hw);
	/* The datasheet's order and waits, whatever the list's are. */
	const struct {
		u8 index;
		u16 value;
		u8 ms;
	} steps[] = {
		{ ILI9325_POWER1, 0 },
		{ ILI9325_DISPLAY, 0 },
		{ ILI9325_POWER2, power2 & ILI9325_POWER2_VC },
		{ ILI9325_POWER3, power3 & ~ILI9325_POWER3_PON },
		{ ILI9325_POWER4, ili9325_listed(hw, ILI9325_POWER4, ILI9325_POWER4_ON) },
		{ ILI9325_VCOM, ili9325_listed(hw, ILI9325_VCOM, ILI9325_VCOM_ON), 50 },
		{ ILI9325_POWER2, power2 },
		{ ILI9325_POWER1, power1 & ~ILI9325_POWER1_SAP },
		{ ILI9325_POWER3, power3, ILI9325_SUPPLY_MS },
	};
	unsigned int i;
	int ret;

	ret = min(dbilcd_chip_reset(hw, ILI9325_RESET_PULSE_US, ILI9325_RESET_MS), 0);

	for (i = 0; i < ARRAY_SIZE(steps) && !ret; i++) {
		ret = ili9325_write(hw, steps[i].index, steps[i].value);
		dbilcd_sleep_ms(steps[i].ms);
	}

	return ret ?: ili9325_restate(hw) ?: ili9325_write(hw, ILI9325_POWER1, power1);
}

/* In one step, since the datasheet's first ones would stop supplies that are running. */
static int ili9325_revive(struct dbilcd_hw *hw)
{
	return ili9325_write_listed(hw, ILI9325_POWER2, ILI9325_POWER2_ON) ?:
	       ili9325_write_listed(hw, ILI9325_POWER3, ILI9325_POWER3_ON) ?:
	       ili9325_write_listed(hw, ILI9325_POWER4, ILI9325_POWER4_ON) ?:
	       ili9325_write_listed(hw, ILI9325_VCOM, ILI9325_VCOM_ON) ?:
	       ili9325_write(hw, ILI9325_POWER1, ili9325_power1(hw));
}

static u16 ili9325_showing(const struct dbilcd_config *cfg)
{
	u16 value = ILI9325_DISPLAY_GATES | ILI9325_DISPLAY_PICTURE;

	if (cfg->settings.value[DBILCD_COLOR_MODE] == DBILCD_COLOR_EIGHT)
		value |= ILI9325_DISPLAY_CL;
	if (cfg->num_bands > 1)
		value |= ILI9325_DISPLAY_PTDE(1);

	return value | (cfg->partial ? ILI9325_DISPLAY_PTDE(0) : ILI9325_DISPLAY_BASEE);
}

static int ili9325_display_step(struct dbilcd_hw *hw, u16 value)
{
	int ret = ili9325_write(hw, ILI9325_DISPLAY, value);

	dbilcd_chip_wait_frames(hw, 2);

	return ret;
}

static int ili9325_display_on(struct dbilcd_hw *hw)
{
	return ili9325_display_step(hw, ILI9325_DISPLAY_SCAN) ?:
	       ili9325_write(hw, ILI9325_DISPLAY, ILI9325_DISPLAY_GON | ILI9325_DISPLAY_SCAN) ?:
	       ili9325_display_step(hw, ILI9325_DISPLAY_GON | ILI9325_DISPLAY_PICTURE) ?:
	       ili9325_display_step(hw, ili9325_showing(&hw->applied));
}

static int ili9325_relight(struct dbilcd_hw *hw)
{
	return ili9325_write(hw, ILI9325_DISPLAY, ili9325_showing(&hw->applied));
}

/* A repaint leaves the display register until the supplies are sure to run. */
static bool ili9325_may_switch(const struct dbilcd_hw *hw)
{
	return hw->lit && !hw->repainting;
}

static int ili9325_sleep(struct dbilcd_hw *hw)
{
	return ili9325_display_step(hw, ILI9325_DISPLAY_GATES | ILI9325_DISPLAY_SCAN) ?:
	       ili9325_display_step(hw, ILI9325_DISPLAY_GATES) ?:
	       ili9325_write(hw, ILI9325_DISPLAY, 0) ?: ili9325_write(hw, ILI9325_POWER3, 0) ?:
	       ili9325_write(hw, ILI9325_POWER1, ILI9325_POWER1_SLP);
}

static int ili9325_dark(struct dbilcd_hw *hw, const struct dbilcd_glass *glass, const u32 *value)
{
	unsigned int interval = value[DBILCD_PARTIAL_INTERVAL];
	u16 dark = interval > 1 ? ILI9325_DARK_INTERVAL | (interval + 1) / 2 : 0;
	u16 base = glass->invert ? 0 : ILI9325_BASE_REV;

	if (value[DBILCD_PARTIAL_DRIVE] == DBILCD_DRIVE_GROUND)
		dark |= ILI9325_DARK_GROUND;
	if (value[DBILCD_PARTIAL_DRIVE] == DBILCD_DRIVE_FLOAT)
		dark |= ILI9325_DARK_FLOAT;
	if (!value[DBILCD_PARTIAL_BACKGROUND] != glass->invert)
		base |= ILI9325_BASE_NDL;

	return ili9325_write(hw, ILI9325_DARK, dark) ?:
	       ili9325_write(hw, ILI9325_BASE, base);
}

/* Each band is a partial image that shows its own rows of the RAM. */
static int ili9325_images(struct dbilcd_hw *hw, const struct dbilcd_glass *glass,
			  const struct dbilcd_config *cfg)
{
	unsigned int i, y = glass->y;
	int ret = 0;

	/* The second is off meanwhile, as the two must not overlap even for a moment. */
	if (ili9325_may_switch(hw) && hw->applied.num_bands > 1)
		ret = ili9325_write(hw, ILI9325_DISPLAY,
				    ili9325_showing(&hw->applied) & ~ILI9325_DISPLAY_PTDE(1));

	for (i = 0; i < cfg->num_bands && cfg->partial && !ret; i++)
		ret = ili9325_write(hw, ILI9325_IMAGE(i), y + cfg->bands[i].start) ?:
		      ili9325_write(hw, ILI9325_IMAGE(i) + 1, y + cfg->bands[i].start) ?:
		      ili9325_write(hw, ILI9325_IMAGE(i) + 2, y + cfg->bands[i].end - 1);

	return ret;
}

static int ili9325_timing(struct dbilcd_hw *hw, const struct dbilcd_timing *timing)
{
	/* The frame marker goes where TE would rise: after the last line. */
	return ili9325_write(hw, ILI9325_PORCH, timing->front << 8 | timing->back) ?:
	       ili9325_write(hw, ILI9325_FMARK_LINE, timing->back + timing->lines) ?:
	       ili9325_write(hw, ILI9325_RATE, ili9325_frs(timing->code)) ?:
	       ili9325_write(hw, ILI9325_LINE_CLOCKS, ili9325_rtn(timing->code));
}

static int ili9325_apply(struct dbilcd_hw *hw, const struct dbilcd_glass *glass,
			 const struct dbilcd_config *cfg, u64 changed)
{
	int ret = 0;

	if (changed & DBILCD_CHANGED_GAMMA)
		ret = dbilcd_chip_gamma(hw, 0, dbilcd_config_gamma(cfg));
	if (!ret && (changed & DBILCD_CHANGED_DARK))
		ret = ili9325_dark(hw, glass, cfg->settings.value);
	if (!ret && (changed & DBILCD_CHANGED_BANDS))
		ret = ili9325_images(hw, glass, cfg);
	if (!ret && (changed & (DBILCD_CHANGED_BANDS | DBILCD_CHANGED(COLOR_MODE))) &&
	    ili9325_may_switch(hw))
		ret = ili9325_write(hw, ILI9325_DISPLAY, ili9325_showing(cfg));
	if (!ret && (changed & DBILCD_CHANGED_TIMING))
		ret = ili9325_timing(hw, &cfg->timing);

	return ret;
}

static int ili9325_set_format(struct dbilcd_hw *hw, enum dbilcd_wire_format format)
{
	return ili9325_write(hw, ILI9325_ENTRY, ILI9325_ENTRY_COUNT_UP |
			     (dbilcd_hw_glass(hw)->bgr ? ILI9325_ENTRY_BGR : 0) |
			     (format == DBILCD_RGB666 ? ILI9325_ENTRY_18_BITS : 0));
}

static int ili9325_set_shrink(struct dbilcd_hw *hw, const struct dbilcd_shrink *shrink)
{
	/* Later silicon has no such register. */
	if (dbilcd_hw_glass(hw)->shrinks == BIT(1))
		return 0;

	return ili9325_write(hw, ILI9325_RESIZE, shrink->factor - 1);
}

static int ili9325_begin_write(struct dbilcd_hw *hw, const struct dbilcd_window *w)
{
	const struct dbilcd_window *held = &hw->window;
	u16 old[] = { held->x1, held->x2 - 1, held->y1, held->y2 - 1 };
	u16 new[] = { w->x1, w->x2 - 1, w->y1, w->y2 - 1 };
	unsigned int i;
	int ret = 0;

	for (i = 0; i < ARRAY_SIZE(new) && !ret; i++)
		if (new[i] != old[i])
			ret = ili9325_write(hw, ILI9325_WINDOW + i, new[i]);

	return ret ?: ili9325_write(hw, ILI9325_X, w->x1) ?:
	       ili9325_write(hw, ILI9325_Y, w->y1) ?: dbilcd_command(hw->bus, ILI9325_RAM);
}

static int ili9325_dump(struct dbilcd_hw *hw, struct seq_file *m)
{
	static const u8 indexes[] = {
		ILI9325_CODE, ILI9325_OUTPUT, ILI9325_ENTRY, ILI9325_DISPLAY, ILI9325_PORCH,
		ILI9325_DARK, ILI9325_POWER1, ILI9325_RATE, ILI9325_GATES, ILI9325_BASE,
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(indexes); i++) {
		int value = ili9325_read(hw, indexes[i]);

		if (value < 0)
			return value;
		seq_printf(m, "%02x %04x\n", indexes[i], value);
	}

	return 0;
}

static const struct dbilcd_protocol ili9325_protocol = {
	.framing = &dbilcd_start_byte,
	.window_messages = 14,
	.window_bytes = 40,
	.status = ili9325_status,
	.init = ili9325_init,
	.display_on = ili9325_display_on,
	.sleep = ili9325_sleep,
	.restate = ili9325_restate,
	.revive = ili9325_revive,
	.relight = ili9325_relight,
	.revive_ms = ILI9325_SUPPLY_MS,
	.apply = ili9325_apply,
	.set_format = ili9325_set_format,
	.begin_write = ili9325_begin_write,
	.dump = ili9325_dump,
};

static const u8 ili9325_gamma_indexes[] = {
	0x30, 0x31, 0x32, 0x35, 0x36, 0x37, 0x38, 0x39, 0x3c, 0x3d,
};

static const u8 ili9325_gamma_fields[] = {
	0x07, 0x07, 0x07, 0x07, 0x07, 0x07, 0x07, 0x07, 0x1f, 0x0f,
};

static const u8 ili9325_gamma_fbtft_order[] = { 5, 4, 7, 6, 9, 8, 3, 2, 1, 0 };

static const u8 ili9325_gamma[] = {
	0x00, 0x00, 0x04, 0x04, 0x00, 0x03, 0x04, 0x05, 0x08, 0x08,
	0x04, 0x07, 0x03, 0x03, 0x07, 0x07, 0x05, 0x04, 0x08, 0x08,
};

/* fbtft's default, and the HY28B's curve. */
static const u8 ili9325_other_gammas[][sizeof(ili9325_gamma)] = { {
	0x00, 0x00, 0x05, 0x06, 0x01, 0x04, 0x02, 0x07, 0x00, 0x0f,
	0x03, 0x06, 0x01, 0x02, 0x07, 0x07, 0x07, 0x02, 0x16, 0x04,
}, {
	0x00, 0x07, 0x07, 0x07, 0x00, 0x06, 0x07, 0x04, 0x1f, 0x04,
	0x00, 0x04, 0x00, 0x00, 0x07, 0x06, 0x07, 0x01, 0x00, 0x0f,
} };

static const struct dbilcd_chip_ops ili9325_ops = {
	.protocol = &ili9325_protocol,
	.set_shrink = ili9325_set_shrink,
};

const struct dbilcd_chip dbilcd_ili9325 = {
	.name = "ili9325",
	.ops = &ili9325_ops,
	.ram_width = 240,
	.ram_height = 320,
	.controls = {
		DBILCD_BASIC_CAPS,
		DBILCD_POWER_SAVE_CAPS,
		DBILCD_RETRACE_CAPS,
		DBILCD_GAMMA_CAPS,
		DBILCD_DARK_CAPS(29),
		DBILCD_DRIVE_CAPS,
		DBILCD_FORMAT_CAPS(DBILCD_RGB666),
	},
	.clocking = {
		.codes = ARRAY_SIZE(ili9325_rates) * ILI9325_RTN_STEPS,
		.line_ns = ili9325_line_ns,
		.porch_min = 2,
		.porch_max = 14,
		.porch_sum = 16,
	},
	.gamma = {
		.len = sizeof(ili9325_gamma),
		.parts = ARRAY_SIZE(ili9325_gamma_indexes),
		.commands = ili9325_gamma_indexes,
		.fields = ili9325_gamma_fields,
		.nominal = ili9325_gamma,
		.others = (const u8 *)ili9325_other_gammas,
		.num_others = ARRAY_SIZE(ili9325_other_gammas),
		.fbtft_order = ili9325_gamma_fbtft_order,
	},
	.free_bands = true,
	.wide_registers = true,
	.otp = { ILI9325_OTP_WRITE, ILI9325_OTP_KEY },
	.min_width = 5,
	.min_height = 2,
	.shrinks = BIT(2) | BIT(4),
	.shrink_optional = true,
	.check = dbilcd_chip_check_dark,
};
