// SPDX-License-Identifier: GPL-2.0
/* What ILI9325's registers make it show, and the order in which it may be switched on and off. */
#include <string.h>

#include "../base/gamma.h"
#include "../device/report.h"
#include "../scan/scan.h"
#include "../scan/tear.h"
#include "ili9325.h"

#define SUPPLY_WAIT	(80 * MSEC)

/* The frame that the rates of R2Bh are for. */
#define RATED_CLOCKS	(336 * 16)

/* @r is a polarity's registers from the first: three of fine taps, two gaps, slope, amplitude. */
static void ladder(struct curve *c, const u16 *r)
{
	int top = 2 * (r[6] & 15), middle = top + 4 * (r[5] & 7), low = middle + 4 * (r[5] >> 8);
	double total = low + (r[6] >> 8) + 128;

	c->volts[0] = 1 - top / total;
	c->volts[1] = 1 - (top + 5 + 4 * (r[0] & 7)) / total;
	c->volts[8] = 1 - (middle + 33 + (r[0] >> 8)) / total;
	c->volts[20] = 1 - (middle + 45 + (r[1] & 7)) / total;
	c->volts[43] = 1 - (middle + 68 + (r[1] >> 8)) / total;
	c->volts[55] = 1 - (middle + 80 + (r[2] & 7)) / total;
	c->volts[62] = 1 - (low + 87 + 4 * (r[2] >> 8)) / total;
	c->volts[63] = 1 - (low + 120) / total;

	gamma_fill(c, 1, 8, (const u8[]){ 30, 23, 16, 12, 8, 4 }, 48);
	gamma_fill(c, 8, 20, NULL, 0);
	gamma_fill(c, 20, 43, NULL, 0);
	gamma_fill(c, 43, 55, NULL, 0);
	gamma_fill(c, 55, 62, (const u8[]){ 44, 40, 36, 32, 25, 18 }, 48);
}

static void ladders(struct curve curves[2], const u16 *r)
{
	ladder(&curves[0], r);
	ladder(&curves[1], r + R_GAMMA_NEGATIVE - R_GAMMA_POSITIVE);
	gamma_upside_down(&curves[1]);
}

/**
 * ili9325_load_gamma() - work out the shades from the gamma registers
 * @dev: the device
 */
void ili9325_load_gamma(struct device *dev)
{
	/* The common module's values. */
	static const u16 table[] = {
		0x0000, 0x0404, 0x0003, 0, 0, 0x0405, 0x0808,
		0x0407, 0x0303, 0x0707, 0, 0, 0x0504, 0x0808,
	};
	struct curve curves[2], nominal[2];

	ladders(nominal, table);
	ladders(curves, dev->ili9325->reg + R_GAMMA_POSITIVE);
	gamma_shades(dev->ili9325->shades, curves, nominal);
}

static bool gates_scan(u16 display)
{
	return display & DISPLAY_GON && display & DISPLAY_DTE;
}

/* PON is left out: modules run without it. */
static bool supplies_run(const u16 *reg)
{
	return reg[R_POWER] & POWER_APE && reg[R_POWER] & POWER_AP &&
	       !(reg[R_POWER] & POWER_SLEEP) && reg[R_REFERENCE] & 15 &&
	       reg[R_PUMPS] >> 8 != 7 && (reg[R_PUMPS] >> 4 & 7) != 7;
}

static bool sources_run(const u16 *reg)
{
	return supplies_run(reg) && reg[R_POWER] & POWER_SAP;
}

static int line_ps(const struct device *dev)
{
	static const u8 rates[][15] = {
		[VARIANT_ORIGINAL] = { 30, 31, 33, 35, 38, 40, 43, 47, 51, 56, 62, 70, 80, 93,
				       112 },
		[VARIANT_D] = { 30, 32, 34, 36, 38, 41, 44, 48, 52, 58, 64, 72, 83, 97 },
	};
	const u16 *reg = dev->ili9325->reg;

	return ((reg[R_LINE] & 31) << (reg[R_LINE] >> 8)) * SEC * 1000 /
	       (rates[dev->spec.variant][reg[R_RATE]] * RATED_CLOCKS);
}

static void place_images(const u16 *reg, struct frame *frame)
{
	frame->images_only = true;
	for (int i = 0; i < 2; i++) {
		const u16 *image = reg + R_IMAGES + 3 * i;

		if (!(reg[R_DISPLAY] & DISPLAY_PTDE(i)))
			continue;
		frame->partial = true;
		frame->image[i].on = true;
		frame->image[i].step = image[0];
		frame->image[i].row = image[1];
		frame->image[i].lines = image[2] - image[1] + 1;
	}
}

/**
 * ili9325_configure() - hand the scan engine what the registers say now
 * @dev: the device
 */
void ili9325_configure(struct device *dev)
{
	const u16 *reg = dev->ili9325->reg;
	int d = reg[R_DISPLAY] & DISPLAY_D, pts = reg[R_IDLE_AREA] >> 8 & 3;
	int lines = 8 * ((reg[R_GATES] >> 8 & 63) + 1);
	bool driven = gates_scan(reg[R_DISPLAY]) && sources_run(reg);
	u8 unlit = reg[R_BASE_IMAGE] & BASE_NDL ? 0 : WHITE;
	struct frame frame = {
		.awake = d && !(reg[R_POWER] & POWER_SLEEP),
		.display_on = d == 3 && driven,
		.idle = !!(reg[R_DISPLAY] & DISPLAY_CL),
		.line_ps = line_ps(dev),
		.back = reg[R_PORCH] & 15,
		.active = lines,
		.front = reg[R_PORCH] >> 8,
		.first_gate = 8 * (reg[R_GATES] & 63),
		.gates = driven ? lines : 0,
		/* Modules have the last gate at the top. */
		.reverse_gates = !(reg[R_GATES] & BIT(15)),
		.interlace = !!(reg[R_OUTPUT] & OUTPUT_SM),
		.interval = reg[R_IDLE_AREA] & BIT(5) ? 2 * (reg[R_IDLE_AREA] & 15) - 1 : 1,
		.te_line = reg[R_MARKER_LINE],
		.te_every = (reg[R_MARKER] & 7) + 1,
	};
	struct output output = {
		.invert = !(reg[R_BASE_IMAGE] & BASE_REV),
		/* Grounded or floating columns leave the glass undriven. */
		.blank_level = pts == 0 ? unlit : pts == 1 ? 0 : WHITE,
		.blank_drive = pts == 2 ? BLANK_GROUND : pts == 3 ? BLANK_FLOAT : BLANK_AMPLIFIER,
		.blank_between = dev->spec.variant == VARIANT_D,
		.off_level = d == 2 ? unlit : WHITE,
		.te_on = reg[R_MARKER] & BIT(3),
	};

	if (frame.te_line == frame.back + lines + frame.front)
		frame.te_line = 0;
	if (!(reg[R_DISPLAY] & DISPLAY_BASEE)) {
		place_images(reg, &frame);
	} else if (reg[R_BASE_IMAGE] & BASE_VLE) {
		frame.scroll_lines = dev->spec.rows;
		frame.scroll_start = reg[R_SCROLL];
	}
	for (int c = 0; c < 3; c++)
		memcpy(output.gamma[c], dev->ili9325->shades, LEVELS);
	dev->bits_per_pixel = reg[R_ENTRY] & ENTRY_TRI ? 18 : 16;

	if (frame.scroll_start != dev->scan.next.scroll_start)
		tear_scroll(dev);
	scan_configure(dev, &frame, &output);
}

/**
 * ili9325_check_settings() - look for registers that contradict each other, as &decoder.end_scan
 * @dev: the device
 */
void ili9325_check_settings(struct device *dev)
{
	const struct frame *f = &dev->scan.frame;
	struct deferred *why = &dev->ili9325->deferred;
	int end[2];

	for (int i = 0; i < 2; i++) {
		bool shown = f->image[i].on;

		end[i] = f->image[i].step + f->image[i].lines;
		if (shown && f->image[i].lines < 1)
			defer_violation(why, "partial image %d ends before its first RAM row",
					i + 1);
		else if (shown && end[i] > f->active)
			defer_violation(why, "partial image %d runs past the last line", i + 1);
	}
	if (f->image[0].step < end[1] && f->image[1].step < end[0])
		defer_violation(why, "the two partial images overlap on the screen");
	if (f->te_line > f->back + f->active + f->front)
		defer_violation(why, "the frame marker's line, %d, is past the frame", f->te_line);
	deferred_end_frame(dev, why);
}

/*
 * Start-up lists go from off to on in one write, which modules tolerate. A host
 * that takes the datasheet's steps is held to its waits between them.
 */
static bool ends_a_wait(u16 old, u16 new)
{
	int from = old & DISPLAY_D, to = new & DISPLAY_D;

	if (from == 1)
		return to == 3 || (to == 0 && gates_scan(old));
	if (from == 3)
		return !gates_scan(old) && gates_scan(new);
	return from == 0 && gates_scan(old) && !gates_scan(new);
}

static void check_display_step(struct device *dev, u16 old)
{
	struct ili9325 *c = dev->ili9325;
	/* The host cannot know the oscillator's error, so leave it out. */
	u64 frame = scan_period(&dev->scan.next) * (1 + dev->spec.osc_percent / 100);
	u16 new = c->reg[R_DISPLAY];

	if (new & ~old & BIT(1) &&
	    ili9325_require(dev, sources_run(c->reg),
			    "the display goes on without its supplies (SAP, APE, AP, VRH, DC)"))
		ili9325_require(dev, dev->now >= c->supplied_since + SUPPLY_WAIT,
				"the display goes on within 80 ms of its supplies");
	if (ends_a_wait(old, new))
		ili9325_require(dev, dev->now >= c->step_since + 2 * frame,
				"the step before needs two frames");
	if ((old ^ new) & DISPLAY_D)
		c->step_since = dev->now;
}

/**
 * ili9325_check_order() - check a register write against the power and display sequences
 * @dev: the device
 * @old: the indexed register's value before it
 */
void ili9325_check_order(struct device *dev, u16 old)
{
	struct ili9325 *c = dev->ili9325;
	u16 before[R_REFERENCE + 1];

	if (c->index == R_DISPLAY)
		check_display_step(dev, old);
	if (c->index < R_POWER || c->index > R_REFERENCE)
		return;

	memcpy(before, c->reg, sizeof(before));
	before[c->index] = old;
	if (sources_run(before) && !sources_run(c->reg))
		ili9325_require(dev, !(c->reg[R_DISPLAY] & BIT(1)),
				"the supplies stop while the display is on");
	if (!supplies_run(c->reg)) {
		c->supplied_since = NEVER;
	} else if (!supplies_run(before)) {
		c->supplied_since = dev->now;
		dev->silent_reset = false;
	}
}
