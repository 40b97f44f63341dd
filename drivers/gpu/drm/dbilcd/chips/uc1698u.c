// SPDX-License-Identifier: GPL-2.0
/* UltraChip UC1698u, for passive-matrix glass of 128 triplets or 384 segments by 160 lines. */

#include <linux/delay.h>
#include <linux/math64.h>

#include "chip.h"

#define UC_COLUMN_LOW		0x00
#define UC_COLUMN_HIGH		0x10
#define UC_NO_TEMPERATURE_SLOPE	0x24
#define UC_PUMP_LARGE_GLASS	0x2b
#define UC_SCROLL_LOW		0x40
#define UC_SCROLL_HIGH		0x50
#define UC_ROW_LOW		0x60
#define UC_ROW_HIGH		0x70
#define UC_TRIM			0x81
#define UC_PARTIAL_OFF		0x84
#define UC_PARTIAL_ON		0x85
#define UC_WRAP_COLUMNS_FIRST	0x89
#define UC_LINE_RATE_37K	0xa2
#define UC_SHOW_RAM		0xa4
#define UC_INVERSE		0xa6
#define UC_DISPLAY_OFF		0xae	/* both with 32 shades, and 4-4-4 in 12 bits */
#define UC_DISPLAY_ON		0xaf
#define UC_UNMIRRORED		0xc0
#define UC_N_LINE		0xc8
#define UC_N_LINE_OFF		0x00
#define UC_ORDER_BGR		0xd0
#define UC_ORDER_RGB		0xd1
#define UC_12_BITS		0xd5
#define UC_16_BITS		0xd6
#define UC_RESET		0xe2
#define UC_BIAS			0xe8
#define UC_LAST_ROW		0xf1
#define UC_BAND_FIRST		0xf2
#define UC_BAND_LAST		0xf3
#define UC_WINDOW		0xf4
#define UC_WRITE_INSIDE		0xf8

#define UC_LINE_HZ		37000
#define UC_MIN_DUTY		10
#define UC_CEILING_UV		18000000
#define UC_FACTORY_TRIM_MAX	63
#define UC_RESET_PULSE_US	1000
#define UC_RESET_MS		150
#define UC_PUMP_US		10000

/* VLCD is base + step * trim. With no temperature slope, that holds in the cold too. */
static const struct {
	u8 ratio;
	u32 base_uv;
	u32 step_uv;
} uc_biases[] = {
	{ 5, 6154000, 11220 },
	{ 10, 12157000, 22260 },
	{ 11, 13369000, 24450 },
	{ 12, 14580000, 26610 },
};

/* The chip slows its lines by itself as the duty falls. */
static u32 uc_millihz(unsigned int duty)
{
	unsigned int twelfths = duty <= 40 ? 3 : duty <= 56 ? 4 : duty <= 80 ? 6 :
				duty <= 108 ? 8 : 12;

	return UC_LINE_HZ * 1000 / duty * twelfths / 12;
}

/* Sets the supply that comes nearest to @on_uv with one bias. Returns false if that is 1% off. */
static bool uc_try_bias(struct dbilcd_drive *drive, unsigned int bias, u32 on_uv)
{
	u32 base = uc_biases[bias].base_uv, step = uc_biases[bias].step_uv;
	u32 most = min_t(u32, U8_MAX, (UC_CEILING_UV - base) / step);
	u32 wanted = div_u64((u64)on_uv * base,
			     dbilcd_passive_rms(base, uc_biases[bias].ratio, drive->duty, true));

	drive->bias = bias;
	drive->trim = min(DIV_ROUND_CLOSEST(max(wanted, base) - base, step), most);
	drive->line_uv = base + drive->trim * step;

	return abs_diff(drive->line_uv, wanted) <= wanted / 100;
}

/* The factory's trim adds to ours, and cannot be read. This is how far it could take VLCD over. */
static u32 uc_excess_uv(const struct dbilcd_drive *drive)
{
	u32 highest = drive->line_uv + UC_FACTORY_TRIM_MAX * uc_biases[drive->bias].step_uv;

	return highest > UC_CEILING_UV ? highest - UC_CEILING_UV : 0;
}

static int uc_check(const struct dbilcd_glass *glass, const struct dbilcd_settings *old,
		    struct dbilcd_config *cfg, struct dbilcd_reason *why)
{
	u32 threshold = dbilcd_passive_threshold(glass->threshold_uv,
						 cfg->settings.value[DBILCD_CONTRAST]);
	const char *name = dbilcd_changed_drive_control(old, &cfg->settings);
	/* Outside partial mode, the scan starts at the first electrode, glass or not. */
	unsigned int full = glass->y + glass->height, bias;
	struct dbilcd_drive try = { .duty = full };
	u32 on_uv, best = U32_MAX, least = U32_MAX;

	if (cfg->partial)
		try.duty = cfg->bands[0].end - cfg->bands[0].start;
	if (try.duty < UC_MIN_DUTY)
		return dbilcd_refuse(why, name, "the uc1698u scans at least %u lines", UC_MIN_DUTY);

	on_uv = dbilcd_passive_on_uv(threshold, full);
	try.millihz = uc_millihz(try.duty);

	/*
	 * Room for the factory's trim comes first. Then, as greys lie between the
	 * two voltages, keep the off voltage near its place too.
	 */
	for (bias = 0; bias < ARRAY_SIZE(uc_biases); bias++) {
		u32 error, excess;

		if (!uc_try_bias(&try, bias, on_uv))
			continue;

		error = abs_diff(dbilcd_passive_rms(try.line_uv, uc_biases[bias].ratio, try.duty,
						    false), threshold);
		excess = uc_excess_uv(&try);
		if (excess < least || (excess == least && error < best)) {
			least = excess;
			best = error;
			cfg->drive = try;
		}
	}

	if (best == U32_MAX)
		return dbilcd_refuse(why, name,
				     "no bias gives %u mV RMS at %u lines from the 6.2 to 9.0 V and 12.2 to 18 V that the uc1698u makes",
				     on_uv / 1000, try.duty);

	return 0;
}

/* On monochrome glass, three pixels are the nibbles of one RGB444 pixel. */
static void uc_adjust_caps(const struct dbilcd_glass *glass, enum dbilcd_control_id id,
			   struct dbilcd_control_caps *caps)
{
	if (id == DBILCD_WIRE_FORMAT && glass->packed > 1)
		*caps = (struct dbilcd_control_caps){ .def = DBILCD_RGB444 };
}

static int uc_restate(struct dbilcd_hw *hw)
{
	const struct dbilcd_glass *glass = dbilcd_hw_glass(hw);

	/* N-line inversion leaves DC on the glass at some duties. Frame inversion never does. */
	return dbilcd_command(hw->bus, UC_PUMP_LARGE_GLASS, UC_NO_TEMPERATURE_SLOPE,
			      UC_LINE_RATE_37K, UC_WRAP_COLUMNS_FIRST, UC_WRITE_INSIDE,
			      UC_N_LINE, UC_N_LINE_OFF, UC_UNMIRRORED, UC_SHOW_RAM,
			      UC_SCROLL_LOW, UC_SCROLL_HIGH,
			      glass->bgr ? UC_ORDER_BGR : UC_ORDER_RGB, UC_INVERSE | glass->invert,
			      UC_LAST_ROW, glass->y + glass->height - 1);
}

static int uc_init(struct dbilcd_hw *hw)
{
	const struct dbilcd_glass *glass = dbilcd_hw_glass(hw);
	int ret = dbilcd_chip_reset(hw, UC_RESET_PULSE_US, UC_RESET_MS);

	if (!ret) {
		ret = dbilcd_command(hw->bus, UC_RESET);
		dbilcd_sleep_ms(UC_RESET_MS);
	}
	if (ret < 0)
		return ret;

	return dbilcd_command(hw->bus, UC_BAND_LAST, glass->y + glass->height - 1) ?:
	       uc_restate(hw);
}

static int uc_display_on(struct dbilcd_hw *hw)
{
	int ret = dbilcd_command(hw->bus, UC_DISPLAY_ON);

	/* The pump's inrush can corrupt what is sent meanwhile. */
	fsleep(UC_PUMP_US);

	return ret;
}

static int uc_sleep(struct dbilcd_hw *hw)
{
	int ret = dbilcd_command(hw->bus, UC_DISPLAY_OFF);

	/* The pump drains before its supply may go. */
	fsleep(UC_PUMP_US);

	return ret;
}

static int uc_apply(struct dbilcd_hw *hw, const struct dbilcd_glass *glass,
		    const struct dbilcd_config *cfg, u64 changed)
{
	const struct dbilcd_drive *drive = &cfg->drive;
	u8 first = cfg->partial ? glass->y + cfg->bands[0].start : 0;
	u8 partial = cfg->partial ? UC_PARTIAL_ON : UC_PARTIAL_OFF;
	u8 last = glass->y + cfg->bands[0].end - 1;
	int ret;

	/* Either nothing changes, or a reset has left the glass dark and the trim low. */
	if (hw->repainting)
		return dbilcd_command(hw->bus, UC_BIAS | drive->bias, UC_BAND_LAST, last,
				      UC_BAND_FIRST, first, partial, UC_TRIM, drive->trim);

	if (!(changed & DBILCD_CHANGED_BANDS) && drive->bias == hw->applied.drive.bias)
		return dbilcd_command(hw->bus, UC_TRIM, drive->trim);

	/*
	 * The glass is dark while duty and voltage disagree. The trim is at its
	 * lowest while the bias changes, or the supply could pass its ceiling,
	 * and the band starts at 0 while its end moves, or it could be too short.
	 */
	ret = dbilcd_command(hw->bus, UC_DISPLAY_OFF, UC_TRIM, 0, UC_BIAS | drive->bias,
			     UC_PARTIAL_OFF, UC_BAND_FIRST, 0, UC_BAND_LAST, last,
			     UC_BAND_FIRST, first, partial, UC_TRIM, drive->trim);

	return ret || !hw->lit ? ret : uc_display_on(hw);
}

static int uc_set_format(struct dbilcd_hw *hw, enum dbilcd_wire_format format)
{
	return dbilcd_command(hw->bus, format == DBILCD_RGB444 ? UC_12_BITS : UC_16_BITS);
}

static int uc_begin_write(struct dbilcd_hw *hw, const struct dbilcd_window *w)
{
	/* All in one message, which costs less than leaving out what has not changed could save. */
	return dbilcd_command(hw->bus, UC_WINDOW, w->x1, UC_WINDOW + 1, w->y1,
			      UC_WINDOW + 2, w->x2 - 1, UC_WINDOW + 3, w->y2 - 1,
			      UC_COLUMN_LOW | (w->x1 & 0xf), UC_COLUMN_HIGH | w->x1 >> 4,
			      UC_ROW_LOW | (w->y1 & 0xf), UC_ROW_HIGH | w->y1 >> 4);
}

static const struct dbilcd_protocol uc_protocol = {
	.framing = &dbilcd_commands_only,
	.window_messages = 2,
	.window_bytes = 12,
	.init = uc_init,
	.display_on = uc_display_on,
	.sleep = uc_sleep,
	.restate = uc_restate,
	.revive = uc_display_on,
	.apply = uc_apply,
	.set_format = uc_set_format,
	.begin_write = uc_begin_write,
};

static const struct dbilcd_chip_ops uc_ops = {
	.protocol = &uc_protocol,
};

const struct dbilcd_chip dbilcd_uc1698u = {
	.name = "uc1698u",
	.ops = &uc_ops,
	.ram_width = 128,
	.ram_height = 160,
	.controls = {
		[DBILCD_PARTIAL_START] = { true },
		[DBILCD_PARTIAL_LINES] = { true, .least = UC_MIN_DUTY },
		[DBILCD_PARTIAL_DUTY] = { true, .choices = BIT(DBILCD_DUTY_REDUCED),
					  .def = DBILCD_DUTY_REDUCED },
		DBILCD_CONTRAST_CAPS,
		DBILCD_POWER_SAVE_CAPS,
		[DBILCD_WIRE_FORMAT] = { true, .choices = BIT(DBILCD_RGB565) | BIT(DBILCD_RGB444) },
	},
	.clocking = { .porch_min = 1, .porch_max = 1 },
	.threshold_uv = 1900000,
	.packed = 3,
	.min_lines = UC_MIN_DUTY,
	.adjust_caps = uc_adjust_caps,
	.check = uc_check,
};
