// SPDX-License-Identifier: GPL-2.0
/*
 * The TFT reference controller. No such silicon exists;
 * see Documentation/dev/reference/ref-tft.md.
 */

#include <linux/bitfield.h>
#include <linux/math64.h>

#include "core/modes.h"
#include "ref.h"

#define REF_INTERFACE		0xb0
#define REF_INTERFACE_DPI	BIT(0)
#define REF_INTERFACE_HSYNC	BIT(1)
#define REF_CLOCK		0xb1
#define REF_PORCH		0xb2
#define REF_RETRACE		0xb3
#define REF_MUX			0xb4
#define REF_SKIP		0xb5
#define REF_BAND(n)		(0xc4 + (n))
#define REF_DARK(n)		(0xc6 + (n))
#define REF_DARK_ROLLING	BIT(0)
#define REF_DARK_GUARD		BIT(1)
#define REF_DARK_ENTRY		GENMASK(3, 2)
#define REF_OVERLAY(n)		(0xd0 + (n))
#define REF_OVERLAY_ON		BIT(0)
#define REF_OVERLAY_PANEL	BIT(1)
#define REF_SHRINK		0xd4
#define REF_PRESET		0xe4

#define REF_LINE_CLOCKS		120
#define REF_SKIP_CLOCKS		10
#define REF_MAX_DIVIDER		3
#define REF_GAMMA_TAPS		9
/* A panel that is off is scanned once in so many frames, and takes no DC. */
#define REF_DARK_PANEL_FRAMES	16
/* The ladder settles in three lines. */
#define REF_MIDDLE_LINES	4

#define REF_CHANGED_DARK	(DBILCD_CHANGED_DARK | DBILCD_CHANGED_BANDS |			\
				 DBILCD_CHANGED(PARTIAL_SCAN) | DBILCD_CHANGED(PARTIAL_GUARD) |	\
				 DBILCD_CHANGED(PARTIAL_ENTRY))

static u32 ref_clock_ns(unsigned int code)
{
	return 100 + 4 * code;
}

static u32 ref_line_ns(unsigned int code)
{
	return REF_LINE_CLOCKS * ref_clock_ns(code);
}

/* Dark lines that are not guard lines. */
static unsigned int ref_background(const struct dbilcd_glass *glass,
				   const struct dbilcd_config *cfg)
{
	unsigned int guard = cfg->settings.value[DBILCD_PARTIAL_GUARD];
	unsigned int i, line = 0, lines = 0;

	for (i = 0; i <= cfg->num_bands; i++) {
		bool above = i > 0, below = i < cfg->num_bands;
		unsigned int gap = (below ? cfg->bands[i].start : glass->height) - line;

		lines += gap - min(gap, guard * (above + below));
		if (below)
			line = cfg->bands[i].end;
	}

	return lines;
}

/* How many of them each frame must take for a sweep to fit the interval. */
static unsigned int ref_rolling_lines(const struct dbilcd_glass *glass,
				      const struct dbilcd_config *cfg)
{
	return DIV_ROUND_UP(ref_background(glass, cfg),
			    cfg->settings.value[DBILCD_PARTIAL_INTERVAL]);
}

/* Skipping shortens the frame, so divide the clock as far as brings it nearest to what it was. */
static void ref_fast_skip(const struct dbilcd_glass *glass, struct dbilcd_config *cfg)
{
	unsigned int skipped = ref_background(glass, cfg) - ref_rolling_lines(glass, cfg);
	u64 full = glass->height * REF_LINE_CLOCKS;
	u64 clocks = full - skipped * (REF_LINE_CLOCKS - REF_SKIP_CLOCKS);
	struct dbilcd_timing *timing = &cfg->timing;

	for (; timing->divider < REF_MAX_DIVIDER && 2 * clocks * clocks < full * full; clocks *= 2)
		timing->divider++;

	timing->uneven = !!skipped;
	timing->period_ns = (clocks + (timing->front + timing->back) * REF_LINE_CLOCKS) *
			    ref_clock_ns(timing->code);
}

static int ref_check(const struct dbilcd_glass *glass, const struct dbilcd_settings *old,
		     struct dbilcd_config *cfg, struct dbilcd_reason *why)
{
	unsigned int retrace = cfg->timing.front + cfg->timing.back;
	const struct dbilcd_settings *new = &cfg->settings;
	const u32 *value = new->value;

	if (dbilcd_check_undriven(old, new, 0, why))
		return -EINVAL;

	if (value[DBILCD_RETRACE_LEVEL] != DBILCD_RETRACE_HOLD &&
	    retrace < value[DBILCD_RETRACE_MASK] + DBILCD_MIN_RETRACE_OUTPUTS)
		return dbilcd_refuse(why, dbilcd_changed_control(old, new, DBILCD_RETRACE_FRONT,
						       DBILCD_RETRACE_LEVEL),
				     "a retrace of %u lines less a mask of %u leaves fewer than %u outputs",
				     retrace, value[DBILCD_RETRACE_MASK],
				     DBILCD_MIN_RETRACE_OUTPUTS);

	if (!value[DBILCD_PARTIAL_FAST_SKIP])
		return 0;
	if (value[DBILCD_PARTIAL_SCAN] != DBILCD_SCAN_ROLLING)
		return dbilcd_refuse(why, dbilcd_changed_control(old, new, DBILCD_PARTIAL_SCAN,
						       DBILCD_PARTIAL_FAST_SKIP),
				     "fast skip needs the rolling scan");

	ref_fast_skip(glass, cfg);

	return 0;
}

static void ref_adjust_caps(const struct dbilcd_glass *glass, enum dbilcd_control_id id,
			    struct dbilcd_control_caps *caps)
{
	/* Fast skip would change the other panel's rate too. */
	if ((id == DBILCD_RETRACE_MIDDLE && !glass->dual_panel) ||
	    (id == DBILCD_PARTIAL_FAST_SKIP && glass->dual_panel) ||
	    (id == DBILCD_ZOOM && glass->mux_ways != 6))
		caps->present = false;
}

static int ref_gamma(struct dbilcd_hw *hw, const struct dbilcd_glass *glass,
		     const struct dbilcd_gamma_bank *bank)
{
	struct dbilcd_bus *bus = hw->bus;

	if (bank->kind == DBILCD_GAMMA_PRESET)
		return dbilcd_command(bus, REF_PRESET, glass->index, bank->preset);

	return dbilcd_chip_gamma(hw, 2 * glass->index, bank);
}

static int ref_partial(struct dbilcd_hw *hw, const struct dbilcd_glass *glass,
		       const struct dbilcd_config *cfg)
{
	const u32 *value = cfg->settings.value;
	bool rolling = value[DBILCD_PARTIAL_SCAN] == DBILCD_SCAN_ROLLING;
	u16 count = rolling ? ref_rolling_lines(glass, cfg) ?: 1 :
			      value[DBILCD_PARTIAL_INTERVAL];
	u32 color = value[DBILCD_PARTIAL_BACKGROUND] & 0xfcfcfc;
	u8 flags = (rolling ? REF_DARK_ROLLING : 0) |
		   FIELD_PREP(REF_DARK_GUARD, value[DBILCD_PARTIAL_GUARD]) |
		   FIELD_PREP(REF_DARK_ENTRY, value[DBILCD_PARTIAL_ENTRY]);
	struct dbilcd_bus *bus = hw->bus;

	return dbilcd_command(bus, REF_DARK(glass->index), flags, value[DBILCD_PARTIAL_DRIVE],
			      count >> 8, count & 0xff, color >> 16, color >> 8 & 0xff,
			      color & 0xff) ?:
	       dbilcd_ref_areas(bus, REF_BAND(glass->index),
				cfg->partial ? cfg->bands[0] : (struct dbilcd_span){ },
				cfg->bands[1]);
}

static int ref_timing(struct dbilcd_bus *bus, const struct dbilcd_config *cfg)
{
	const struct dbilcd_timing *timing = &cfg->timing;

	return dbilcd_command(bus, REF_CLOCK, timing->code >> 8, timing->code & 0xff) ?:
	       dbilcd_command(bus, REF_PORCH, timing->front, timing->back,
			      cfg->settings.value[DBILCD_RETRACE_MIDDLE]) ?:
	       dbilcd_command(bus, REF_SKIP, timing->uneven, timing->divider);
}

static int ref_interface(struct dbilcd_hw *hw, bool hsync)
{
	return dbilcd_command(hw->bus, REF_INTERFACE,
			      REF_INTERFACE_DPI | (hsync ? REF_INTERFACE_HSYNC : 0),
			      dbilcd_dcs_dpi_polarity(hw));
}

static int ref_apply(struct dbilcd_hw *hw, const struct dbilcd_glass *glass,
		     const struct dbilcd_config *cfg, u64 changed)
{
	static const u8 levels[] = {
		[DBILCD_RETRACE_HOLD] = 0, [DBILCD_RETRACE_BLACK] = 1, [DBILCD_RETRACE_WHITE] = 2,
	};
	static const u8 orders[] = {
		[DBILCD_MUX_FIXED] = 0, [DBILCD_MUX_ALTERNATE] = 1, [DBILCD_MUX_AUTO] = 2,
	};
	const u32 *value = cfg->settings.value;
	struct dbilcd_bus *bus = hw->bus;
	int ret = 0;

	if (changed & DBILCD_CHANGED_GAMMA)
		ret = ref_gamma(hw, glass, dbilcd_config_gamma(cfg));
	if (!ret && (changed & REF_CHANGED_DARK))
		ret = ref_partial(hw, glass, cfg);
	if (!ret && (changed & DBILCD_CHANGED_TIMING))
		ret = ref_timing(bus, cfg);
	if (!ret && (changed & (DBILCD_CHANGED(RETRACE_LEVEL) | DBILCD_CHANGED(RETRACE_MASK))))
		ret = dbilcd_command(bus, REF_RETRACE, levels[value[DBILCD_RETRACE_LEVEL]],
				     value[DBILCD_RETRACE_MASK]);
	if (!ret && (changed & (DBILCD_CHANGED(MUX_ORDER) | DBILCD_CHANGED(ZOOM))))
		ret = dbilcd_command(bus, REF_MUX, glass->mux_ways,
				     orders[value[DBILCD_MUX_ORDER]], value[DBILCD_ZOOM] - 1);
	if (!ret && (changed & DBILCD_CHANGED(RETRACE_DETECT)) && glass->dpi_hz)
		ret = ref_interface(hw, value[DBILCD_RETRACE_DETECT]);

	return ret;
}

static int ref_set_shrink(struct dbilcd_hw *hw, const struct dbilcd_shrink *shrink)
{
	/* Remainders are not sent, so the chip has none to drop. */
	return dbilcd_command(hw->bus, REF_SHRINK, shrink->factor, shrink->phase_x,
			      shrink->phase_y, 0, 0);
}

static int ref_set_overlay(struct dbilcd_hw *hw, unsigned int slot,
			   const struct dbilcd_overlay *overlay)
{
	u8 flags = (overlay->rows ? REF_OVERLAY_ON : 0) | (overlay->panel ? REF_OVERLAY_PANEL : 0);

	return dbilcd_command(hw->bus, REF_OVERLAY(slot), flags,
			      overlay->ram_row >> 8, overlay->ram_row & 0xff,
			      overlay->rows >> 8, overlay->rows & 0xff,
			      overlay->line >> 8, overlay->line & 0xff);
}

static int ref_set_panels(struct dbilcd_hw *hw, unsigned int mask)
{
	return dbilcd_command(hw->bus, REF_PANELON, mask, REF_DARK_PANEL_FRAMES);
}

static int ref_dpi_enable(struct dbilcd_hw *hw, const struct dbilcd_config *cfg)
{
	return ref_interface(hw, cfg->settings.value[DBILCD_RETRACE_DETECT]);
}

static const struct dbilcd_dpi_port ref_dpi = {
	.min = { { 1, 1, 1 }, { 1, 1, 1 } },
	.max_khz = 50000,
	.any_size = true,
};

static const u8 ref_gamma_fields[REF_GAMMA_TAPS] = { [0 ... REF_GAMMA_TAPS - 1] = 0xff };

static const u8 ref_gamma_table[] = {
	0x00, 0x20, 0x41, 0x61, 0x82, 0xa2, 0xc3, 0xe3, 0xff,
	0x00, 0x20, 0x41, 0x61, 0x82, 0xa2, 0xc3, 0xe3, 0xff,
};

static const struct dbilcd_chip_ops ref_ops = {
	.protocol = &dbilcd_dcs,
	.own_changes = DBILCD_CHANGED_GAMMA | DBILCD_CHANGED_BANDS,
	.apply = ref_apply,
	.setup = dbilcd_ref_setup,
	.enable_dpi = ref_dpi_enable,
	.set_shrink = ref_set_shrink,
	.set_overlay = ref_set_overlay,
	.set_panels = ref_set_panels,
};

const struct dbilcd_chip dbilcd_ref_tft = {
	.name = "ref-tft",
	.ops = &ref_ops,
	.ram_width = 640,
	.ram_height = 480,
	.controls = {
		DBILCD_BASIC_CAPS,
		DBILCD_POWER_SAVE_CAPS,
		DBILCD_RETRACE_CAPS,
		DBILCD_GAMMA_CAPS,
		[DBILCD_PARTIAL_BACKGROUND] = { true },
		[DBILCD_PARTIAL_INTERVAL] = { true, .min = 1, .max = 255, .def = 1 },
		[DBILCD_PARTIAL_SCAN] = { true, .choices = GENMASK(1, 0),
					  .def = DBILCD_SCAN_ROLLING },
		[DBILCD_PARTIAL_DRIVE] = { true, .choices = GENMASK(DBILCD_DRIVE_FLOAT, 0) },
		[DBILCD_PARTIAL_GUARD] = { true, .max = 1, .def = 1 },
		[DBILCD_PARTIAL_FAST_SKIP] = { true, .max = 1 },
		[DBILCD_PARTIAL_ENTRY] = { true, .choices = GENMASK(1, 0) },
		[DBILCD_RETRACE_MASK] = { true, .min = 1, .max = 15, .def = 1 },
		[DBILCD_RETRACE_LEVEL] = { true, .choices = GENMASK(DBILCD_RETRACE_HOLD, 0) },
		[DBILCD_RETRACE_DETECT] = { true, .choices = GENMASK(1, 0) },
		[DBILCD_RETRACE_MIDDLE] = { true, .max = 7, .def = REF_MIDDLE_LINES },
		[DBILCD_MUX_ORDER] = { true, .choices = GENMASK(DBILCD_MUX_ALTERNATE, 0) },
		[DBILCD_ZOOM] = { true, .choices = BIT(1) | BIT(2), .def = 1 },
		DBILCD_FORMAT_CAPS(DBILCD_RGB666),
	},
	.clocking = { .codes = 1024, .line_ns = ref_line_ns, .porch_min = 2, .porch_max = 255 },
	.gamma = {
		DBILCD_DCS_GAMMA(ref_gamma_table),
		.fields = ref_gamma_fields,
		.presets = 4,
	},
	.free_bands = true,
	.has_scan_line = true,
	.dpi = &ref_dpi,
	.shrinks = GENMASK(8, 1),
	.has_phase = true,
	.normally_black = true,
	.adjust_caps = ref_adjust_caps,
	.check = ref_check,
	.has_overlays = true,
	.scans_panels = true,
};
