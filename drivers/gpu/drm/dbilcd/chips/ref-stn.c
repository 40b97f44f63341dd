// SPDX-License-Identifier: GPL-2.0
/*
 * The passive-matrix reference controller. No such silicon exists;
 * see Documentation/dev/reference/ref-stn.md.
 */

#include "ref.h"

#define STN_OFF			0xc3
#define STN_AREA(n)		(0xc4 + (n))
#define STN_DRIVE(n)		(0xc6 + (n))
#define STN_DRIVE_ALL_LINES	0
#define STN_DRIVE_LIT_LINES	1
#define STN_DRIVE_LIT_COLUMNS	2
#define STN_VOLTS(n)		(0xc8 + (n))
#define STN_HOLD		0xca

#define STN_MIN_DUTY		8U
#define STN_MAX_DUTY		240
#define STN_MAX_LINE_MV		28000
#define STN_MAX_COLUMN_MV	6000
/* RMS on a pixel, in tenths of its threshold. */
#define STN_MAX_PIXEL_TENTHS	16
#define STN_ICON_LINES		16
/* With so many of its 16 lines at once, the icon panel's two voltages are equal. */
#define STN_ICON_TOGETHER	4

#define STN_CHANGED_SCAN	(DBILCD_CHANGED_BANDS | DBILCD_CHANGED_DRIVE |			\
				 DBILCD_CHANGED(PARTIAL_DUTY) | DBILCD_CHANGED(MULTI_LINE) |	\
				 DBILCD_CHANGED(SCAN_SWAP) | DBILCD_CHANGED(ZOOM))

static unsigned int stn_mv(u32 uv)
{
	return DIV_ROUND_CLOSEST(uv, 1000);
}

static int stn_check(const struct dbilcd_glass *glass, const struct dbilcd_settings *old,
		     struct dbilcd_config *cfg, struct dbilcd_reason *why)
{
	const char *name = dbilcd_changed_drive_control(old, &cfg->settings);
	unsigned int full = max_t(unsigned int, glass->height, STN_MIN_DUTY), scanned = full;
	const u32 *value = cfg->settings.value;
	u32 threshold = dbilcd_passive_threshold(glass->threshold_uv, value[DBILCD_CONTRAST]);
	unsigned int most_mv = glass->threshold_uv * STN_MAX_PIXEL_TENTHS / 10000;
	unsigned int on_mv = stn_mv(dbilcd_passive_on_uv(threshold, full));
	struct dbilcd_drive *drive = &cfg->drive;

	if (value[DBILCD_SCAN_SWAP])
		scanned = cfg->columns.end - cfg->columns.start;
	else if (value[DBILCD_PARTIAL_DUTY] == DBILCD_DUTY_REDUCED)
		scanned = cfg->bands[0].end - cfg->bands[0].start;

	if (value[DBILCD_SCAN_SWAP] && value[DBILCD_ZOOM] > 1)
		return dbilcd_refuse(why, name, "scan_swap needs a zoom of 1");
	if (scanned > STN_MAX_DUTY)
		return dbilcd_refuse(why, name,
				     "scan_swap would scan %u lit columns, past the limit of %u",
				     scanned, STN_MAX_DUTY);

	drive->duty = roundup(max(scanned, STN_MIN_DUTY), value[DBILCD_MULTI_LINE]);
	dbilcd_passive_drive(drive, threshold, full, value[DBILCD_MULTI_LINE]);

	if (stn_mv(drive->line_uv) > STN_MAX_LINE_MV ||
	    stn_mv(drive->column_uv) > STN_MAX_COLUMN_MV)
		return dbilcd_refuse(why, name,
				     "needs %u mV on the lines and %u mV on the columns; the limits are %u and %u",
				     stn_mv(drive->line_uv), stn_mv(drive->column_uv),
				     STN_MAX_LINE_MV, STN_MAX_COLUMN_MV);

	/* Rounding the two voltages can add up to a millivolt. */
	if (on_mv >= most_mv)
		return dbilcd_refuse(why, name, "puts %u mV RMS on a pixel; it must be below %u",
				     on_mv, most_mv);

	return 0;
}

static void stn_adjust_caps(const struct dbilcd_glass *glass, enum dbilcd_control_id id,
			    struct dbilcd_control_caps *caps)
{
	if (id == DBILCD_MULTI_LINE && glass->is_secondary)
		caps->def = STN_ICON_TOGETHER;
}

static int stn_volts(struct dbilcd_hw *hw, const struct dbilcd_glass *glass, u16 line_mv,
		     u16 column_mv)
{
	return dbilcd_command(hw->bus, STN_VOLTS(glass->index), line_mv >> 8, line_mv & 0xff,
			      column_mv >> 8, column_mv & 0xff);
}

static int stn_scan(struct dbilcd_hw *hw, const struct dbilcd_glass *glass,
		    const struct dbilcd_config *cfg)
{
	const u32 *value = cfg->settings.value;
	u8 zoom = glass->is_secondary ? 1 : value[DBILCD_ZOOM], scanned = STN_DRIVE_ALL_LINES;
	struct dbilcd_bus *bus = hw->bus;

	if (value[DBILCD_SCAN_SWAP])
		scanned = STN_DRIVE_LIT_COLUMNS;
	else if (value[DBILCD_PARTIAL_DUTY] == DBILCD_DUTY_REDUCED)
		scanned = STN_DRIVE_LIT_LINES;

	/*
	 * One duty's voltages can be far too high for another, so none is set in
	 * between. The hold keeps a frame that starts meanwhile from being dark.
	 */
	return (hw->repainting ? 0 :
		dbilcd_command(bus, STN_HOLD, 1) ?: stn_volts(hw, glass, 0, 0)) ?:
	       dbilcd_ref_areas(bus, STN_AREA(glass->index), cfg->bands[0], cfg->columns) ?:
	       dbilcd_command(bus, STN_DRIVE(glass->index), cfg->drive.duty,
			      value[DBILCD_MULTI_LINE],
			      zoom, scanned) ?:
	       stn_volts(hw, glass, stn_mv(cfg->drive.line_uv), stn_mv(cfg->drive.column_uv)) ?:
	       dbilcd_command(bus, STN_HOLD, 0);
}

static int stn_apply(struct dbilcd_hw *hw, const struct dbilcd_glass *glass,
		     const struct dbilcd_config *cfg, u64 changed)
{
	int ret = 0;

	if (changed & STN_CHANGED_SCAN)
		ret = stn_scan(hw, glass, cfg);
	if (!ret && (changed & DBILCD_CHANGED(OFF_STATE)))
		ret = dbilcd_command(hw->bus, STN_OFF,
				     cfg->settings.value[DBILCD_OFF_STATE]);

	return ret;
}

static int stn_set_panels(struct dbilcd_hw *hw, unsigned int mask)
{
	return dbilcd_command(hw->bus, REF_PANELON, mask);
}

static const struct dbilcd_chip_ops stn_ops = {
	.protocol = &dbilcd_dcs,
	.own_changes = DBILCD_CHANGED_ALL,
	.apply = stn_apply,
	.setup = dbilcd_ref_setup,
	.set_panels = stn_set_panels,
};

const struct dbilcd_chip dbilcd_ref_stn = {
	.name = "ref-stn",
	.ops = &stn_ops,
	.ram_width = 40,
	.ram_height = STN_MAX_DUTY + STN_ICON_LINES,
	.controls = {
		[DBILCD_PARTIAL_START] = { true },
		[DBILCD_PARTIAL_LINES] = { true },
		[DBILCD_PARTIAL_CROSS_START] = { true },
		[DBILCD_PARTIAL_CROSS_SIZE] = { true },
		[DBILCD_PARTIAL_DUTY] = { true, .choices = GENMASK(DBILCD_DUTY_REDUCED, 0) },
		[DBILCD_ZOOM] = { true, .choices = BIT(1) | BIT(2) | BIT(4) | BIT(8), .def = 1 },
		[DBILCD_MULTI_LINE] = { true, .def = 1,
					.choices = BIT(1) | BIT(2) | BIT(4) | BIT(6) | BIT(8) },
		[DBILCD_SCAN_SWAP] = { true, .max = 1 },
		DBILCD_CONTRAST_CAPS,
		DBILCD_POWER_SAVE_CAPS,
		[DBILCD_OFF_STATE] = { true, .choices = GENMASK(1, 0) },
	},
	.clocking = { .porch_min = 1, .porch_max = 1 },
	.threshold_uv = 2000000,
	.packed = 16,
	.monochrome = true,
	.max_lines = { STN_MAX_DUTY, STN_ICON_LINES },
	.adjust_caps = stn_adjust_caps,
	.check = stn_check,
	.scans_panels = true,
};
