// SPDX-License-Identifier: GPL-2.0
/* What UC1698u's registers mean for the scan: rows, duty, rate and voltages. */
#include "../device/report.h"
#include "../passive/passive.h"
#include "../scan/scan.h"
#include "uc1698u.h"

#define MAX_VLCD_UV	18000000
#define MIN_BAND	10

/* At 25 degrees C, with no stored trim. */
static const struct {
	int ratio, base_uv, step_uv;
} biases[] = {
	{ 5, 6154000, 11220 },
	{ 10, 12157000, 22260 },
	{ 11, 13369000, 24450 },
	{ 12, 14580000, 26610 },
};

static int fixed_top(const u8 *reg)
{
	return 2 * (reg[UC_FIXED] >> 4);
}

static int fixed_bottom(const u8 *reg)
{
	return 2 * (reg[UC_FIXED] & 15);
}

/* Returns whether @electrode is scanned, and the RAM row that it shows. */
static bool find_row(const u8 *reg, int electrode, int *row)
{
	int line = reg[UC_MAPPING] & UC_MAPPING_MY ? reg[UC_CEN] - electrode : electrode;
	int top = fixed_top(reg), bottom = fixed_bottom(reg);
	bool fixed = line < top || line > reg[UC_CEN] - bottom;

	*row = fixed ? line : top + (line - top + reg[UC_SCROLL]) % (UC_ROWS - top - bottom);
	return !reg[UC_PARTIAL] || (electrode >= reg[UC_DST] && electrode <= reg[UC_DEN]) ||
	       (fixed && reg[UC_MAPPING] & UC_MAPPING_LC0);
}

/* Returns the duty. */
static int scan_rows(const u8 *reg, const struct panel_spec *glass, struct passive_panel *p)
{
	int duty = 0, row;

	for (int electrode = 0; electrode <= reg[UC_CEN]; electrode++) {
		if (!find_row(reg, electrode, &row))
			continue;
		if (electrode >= glass->y && electrode < glass->y + glass->height)
			p->place[electrode - glass->y] = duty;
		p->scanned_row[duty++] = row;
	}
	/* A band that is too short is a violation, if it lasts. */
	return MAX(duty, MIN_BAND);
}

static int line_ps(const u8 *reg, int duty)
{
	static const int hz[][4] = {
		{ 8500, 10400, 12600, 15200 }, { 25200, 30500, 37000, 44800 },
	};
	double slower = duty <= 40 ? 4 : duty <= 56 ? 3 : duty <= 80 ? 2 : duty <= 108 ? 1.5 : 1;

	return 1e12 * slower / hz[!!(reg[UC_ENABLE] & UC_ENABLE_GREYS)][reg[UC_RATE]];
}

static void set_drive(const u8 *reg, int duty, struct passive_panel *p)
{
	static const int n_lines[] = { 11, 19, 21, 25, 29, 31, 37, 43 };
	bool n_line = reg[UC_N_LINE] & UC_N_LINE_ON;

	p->bias = biases[reg[UC_BIAS]].ratio;
	p->vlcd_uv = biases[reg[UC_BIAS]].base_uv + biases[reg[UC_BIAS]].step_uv * reg[UC_PM];
	p->drive = (struct drive){
		.duty = duty,
		.group = 1,
		.line_uv = p->vlcd_uv - p->vlcd_uv / p->bias,
		.column_uv = p->vlcd_uv / p->bias,
		.flip_frames = !n_line || reg[UC_N_LINE] & UC_N_LINE_FRAME,
		.flip_slots = n_line ? n_lines[reg[UC_N_LINE] & 7] : 0,
	};
}

/**
 * uc1698u_configure() - hand the matrix and the scan engine what the registers say now
 * @dev: the device
 */
void uc1698u_configure(struct device *dev)
{
	const u8 *reg = dev->uc1698u->reg;
	bool on = reg[UC_ENABLE] & UC_ENABLE_ON;
	struct frame frame = {
		.awake = on,
		.display_on = on,
		.idle = !(reg[UC_ENABLE] & UC_ENABLE_GREYS),
		.partial = reg[UC_PARTIAL],
		.scroll_start = reg[UC_SCROLL],
	};
	struct passive_panel panels[MAX_PANELS], *p = panels;
	struct output output = { .invert = reg[UC_INVERSE] };
	char why[96];

	for (int i = 0; i < MAX_PANELS; i++)
		passive_blank(&panels[i]);
	set_drive(reg, scan_rows(reg, dev->spec.panel, p), p);
	p->driven = on && reg[UC_POWER] & UC_POWER_PUMP;
	p->inverted = reg[UC_INVERSE];
	p->all_on = reg[UC_ALL_ON];
	p->greys = !frame.idle;
	p->segments = dev->spec.mono ? 1 : 3;
	p->lit_columns = dev->spec.columns;
	p->electrodes = UC_ROWS + 3 * UC_COLUMNS;

	snprintf(why, sizeof(why), "bias 1/%d with PM %d makes VLCD %d mV; the limit is %d mV",
		 p->bias, reg[UC_PM], p->vlcd_uv / 1000, MAX_VLCD_UV / 1000);
	passive_report(dev, 0, p->vlcd_uv > MAX_VLCD_UV ? why : NULL);

	dev->bits_per_pixel = reg[UC_FORMAT] == UC_FORMAT_12 ? 12 : 16;
	passive_configure(dev, panels, p->drive.duty, line_ps(reg, p->drive.duty), &frame, &output);
	scan_configure(dev, &frame, &output);
}

/**
 * uc1698u_check_settings() - look for registers that contradict each other, as &decoder.end_scan
 * @dev: the device
 */
void uc1698u_check_settings(struct device *dev)
{
	struct uc1698u *c = dev->uc1698u;
	const u8 *reg = c->reg;
	bool my = reg[UC_MAPPING] & UC_MAPPING_MY;
	int top = fixed_top(reg), bottom = fixed_bottom(reg);

	if (reg[UC_SCROLL] >= UC_ROWS - top - bottom)
		defer_violation(&c->deferred, "SL is %d, past the rows that scroll",
				reg[UC_SCROLL]);
	else if (reg[UC_PARTIAL] &&
		 (reg[UC_DEN] > reg[UC_CEN] || reg[UC_DEN] - reg[UC_DST] + 1 < MIN_BAND))
		defer_violation(&c->deferred,
				"CEN %d, DEN %d and DST %d break CEN >= DEN >= DST + 9",
				reg[UC_CEN], reg[UC_DEN], reg[UC_DST]);
	else if (reg[UC_PARTIAL] && reg[UC_MAPPING] & UC_MAPPING_LC0 &&
		 (reg[UC_DST] < (my ? bottom : top) ||
		  reg[UC_DEN] > reg[UC_CEN] - (my ? top : bottom)))
		defer_violation(&c->deferred, "the band overlaps the fixed rows");
	deferred_end_frame(dev, &c->deferred);
}
