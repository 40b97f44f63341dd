// SPDX-License-Identifier: GPL-2.0
/* The MIPI Display Command Set, as far as the chips agree on it. */

#include <linux/seq_file.h>
#include <linux/unaligned.h>

#include <video/mipi_display.h>

#include "dcs.h"

/* Not in the standard, but the same on the ILI9486, the ILI9488 and the ST7796S. */
#define DCS_FRMCTR_NORMAL	0xb1
#define DCS_FRMCTR_IDLE		0xb2
#define DCS_FRMCTR_PARTIAL	0xb3
#define DCS_PORCHES		0xb5
#define DCS_PORCHES_HBP		0x04

/* Not in the standard either, but the same on the ILI9341 and the ST7796S. */
#define DCS_DISPLAY_FUNCTION	0xb6
#define DCS_DISPLAY_PARAMS	3
#define DCS_PTG_INTERVAL	BIT(3)
#define DCS_PT_V63		0
#define DCS_PT_V0		1
#define DCS_PT_GROUND		2
#define DCS_PT_FLOAT		3

/* The high nibble is for the RGB port, which has no 12-bit format. */
const u8 dbilcd_dcs_formats[] = {
	[DBILCD_RGB565] = MIPI_DCS_PIXEL_FMT_16BIT << 4 | MIPI_DCS_PIXEL_FMT_16BIT,
	[DBILCD_RGB666] = MIPI_DCS_PIXEL_FMT_18BIT << 4 | MIPI_DCS_PIXEL_FMT_18BIT,
	[DBILCD_RGB444] = MIPI_DCS_PIXEL_FMT_16BIT << 4 | MIPI_DCS_PIXEL_FMT_12BIT,
};

const u8 dbilcd_dcs_gamma_commands[] = { 0xe0, 0xe1 };

const u8 dbilcd_ilitek_gamma_fields[] = {
	0x0f, 0x3f, 0x3f, 0x0f, 0x1f, 0x0f, 0x7f, 0xff, 0x7f, 0x0f, 0x1f, 0x0f, 0x3f, 0x3f, 0x0f,
};

const u8 dbilcd_sitronix_gamma_fields[] = {
	0xff, 0x3f, 0x3f, 0x1f, 0x1f, 0x3f, 0x7f, 0x77, 0x7f, 0x3f, 0x1f, 0x1f, 0x3f, 0x3f,
};

static int dbilcd_dcs_range(struct dbilcd_hw *hw, u8 command, u16 first, u16 last)
{
	return dbilcd_command(hw->bus, command, first >> 8, first & 0xff, last >> 8, last & 0xff);
}

static int dbilcd_dcs_scroll_area(struct dbilcd_hw *hw, const struct dbilcd_glass *glass)
{
	u16 start = glass->y + hw->scroll.area.start;
	u16 end = glass->y + (hw->scroll.area.end ?: glass->height);
	__be16 areas[] = {
		cpu_to_be16(start), cpu_to_be16(end - start),
		cpu_to_be16(glass->chip->ram_height - end),
	};

	return dbilcd_bus_write(hw->bus, MIPI_DCS_SET_SCROLL_AREA, areas, sizeof(areas));
}

static int dbilcd_dcs_scroll(struct dbilcd_hw *hw, const struct dbilcd_glass *glass, bool new_area)
{
	u16 start = glass->y + hw->scroll.area.start + hw->scroll.offset;
	int ret = new_area ? dbilcd_dcs_scroll_area(hw, glass) : 0;

	return ret ?: dbilcd_command(hw->bus, MIPI_DCS_SET_SCROLL_START, start >> 8, start & 0xff);
}

static int dbilcd_dcs_gamma(struct dbilcd_hw *hw, const struct dbilcd_gamma_bank *bank)
{
	if (bank->kind == DBILCD_GAMMA_PRESET)
		return dbilcd_command(hw->bus, MIPI_DCS_SET_GAMMA_CURVE, BIT(bank->preset));

	return dbilcd_chip_gamma(hw, 0, bank);
}

static int dbilcd_dcs_bands(struct dbilcd_hw *hw, const struct dbilcd_glass *glass,
			    const struct dbilcd_config *cfg)
{
	int ret;

	/* Entering normal mode again would show the rows unscrolled for a moment. */
	if (hw->repainting && hw->board->can_scroll && hw->scroll.offset)
		return dbilcd_dcs_scroll(hw, glass, true);

	if (!cfg->partial) {
		ret = hw->board->can_scroll ? dbilcd_dcs_scroll_area(hw, glass) : 0;
		ret = ret ?: dbilcd_command(hw->bus, MIPI_DCS_ENTER_NORMAL_MODE);
		if (ret || !hw->board->can_scroll)
			return ret;

		/* That command has cleared the scroll start. */
		return dbilcd_dcs_scroll(hw, glass, false);
	}

	/* A first row below the last wraps round the ends, which makes two bands. */
	return dbilcd_dcs_range(hw, MIPI_DCS_SET_PARTIAL_ROWS,
				glass->y + cfg->bands[cfg->num_bands - 1].start,
				glass->y + cfg->bands[0].end - 1) ?:
	       dbilcd_command(hw->bus, MIPI_DCS_ENTER_PARTIAL_MODE);
}

static int dbilcd_dcs_apply(struct dbilcd_hw *hw, const struct dbilcd_glass *glass,
			    const struct dbilcd_config *cfg, u64 changed)
{
	bool eight = cfg->settings.value[DBILCD_COLOR_MODE] == DBILCD_COLOR_EIGHT;
	u64 ours = changed & ~hw->ops->own_changes;
	int ret = 0;

	/* Blanking is short, so what acts at once goes before what waits for a frame start. */
	if (ours & DBILCD_CHANGED_GAMMA)
		ret = dbilcd_dcs_gamma(hw, dbilcd_config_gamma(cfg));
	if (!ret && hw->ops->apply)
		ret = hw->ops->apply(hw, glass, cfg, changed);
	if (!ret && (ours & DBILCD_CHANGED_BANDS) && !glass->rows_reserved)
		ret = dbilcd_dcs_bands(hw, glass, cfg);
	if (!ret && (ours & DBILCD_CHANGED(COLOR_MODE)))
		ret = dbilcd_command(hw->bus, eight ? MIPI_DCS_ENTER_IDLE_MODE :
							MIPI_DCS_EXIT_IDLE_MODE);

	return ret;
}

static int dbilcd_dcs_set_format(struct dbilcd_hw *hw, enum dbilcd_wire_format format)
{
	/* The file knows better what this chip needs for the format in its node. */
	if (hw->chip->unknown &&
	    dbilcd_sequence_last(&hw->board->sequence, MIPI_DCS_SET_PIXEL_FORMAT, 1))
		return 0;

	return dbilcd_command(hw->bus, MIPI_DCS_SET_PIXEL_FORMAT, dbilcd_dcs_formats[format]);
}

static int dbilcd_dcs_begin_write(struct dbilcd_hw *hw, const struct dbilcd_window *window)
{
	const struct dbilcd_window *held = &hw->window;
	int ret = 0;

	if (window->x1 != held->x1 || window->x2 != held->x2)
		ret = dbilcd_dcs_range(hw, MIPI_DCS_SET_COLUMN_ADDRESS, window->x1,
				       window->x2 - 1);
	if (!ret && (window->y1 != held->y1 || window->y2 != held->y2))
		ret = dbilcd_dcs_range(hw, MIPI_DCS_SET_PAGE_ADDRESS, window->y1, window->y2 - 1);

	return ret ?: dbilcd_command(hw->bus, MIPI_DCS_WRITE_MEMORY_START);
}

static int dbilcd_dcs_scan_line(struct dbilcd_hw *hw)
{
	u8 line[2];

	return dbilcd_bus_read(hw->bus, MIPI_DCS_GET_SCANLINE, 1, line, sizeof(line)) ?:
	       get_unaligned_be16(line) & GENMASK(9, 0);
}

static int dbilcd_dcs_dump(struct dbilcd_hw *hw, struct seq_file *m)
{
	static const struct {
		const char *name;
		u8 command;
		u8 len;
	} regs[] = {
		{ "id", MIPI_DCS_GET_DISPLAY_ID, 3 },
		{ "status", MIPI_DCS_GET_DISPLAY_STATUS, 4 },
		{ "power_mode", MIPI_DCS_GET_POWER_MODE, 1 },
		{ "address_mode", MIPI_DCS_GET_ADDRESS_MODE, 1 },
		{ "pixel_format", MIPI_DCS_GET_PIXEL_FORMAT, 1 },
		{ "display_mode", MIPI_DCS_GET_DISPLAY_MODE, 1 },
		{ "signal_mode", MIPI_DCS_GET_SIGNAL_MODE, 1 },
		{ "diagnostics", MIPI_DCS_GET_DIAGNOSTIC_RESULT, 1 },
	};
	unsigned int i;
	u8 value[4];
	int ret;

	for (i = 0; i < (hw->chip->status_via_rddst ? 2 : ARRAY_SIZE(regs)); i++) {
		/* Only replies of several bytes come after a dummy clock. */
		ret = dbilcd_bus_read(hw->bus, regs[i].command, regs[i].len > 1, value,
				      regs[i].len);
		if (ret)
			return ret;

		seq_printf(m, "%02x %s %*ph\n", regs[i].command, regs[i].name, regs[i].len, value);
	}

	return 0;
}

/**
 * dbilcd_dcs_display_params() - say how dark lines are driven, on chips that have it in B6h
 * @hw: the controller
 * @glass: the panel
 * @cfg: the settings
 * @reset: the register's three bytes after a reset
 * @params: gets those bytes. Their other fields are as the start-up list leaves them.
 */
void dbilcd_dcs_display_params(struct dbilcd_hw *hw, const struct dbilcd_glass *glass,
			       const struct dbilcd_config *cfg, const u8 *reset, u8 *params)
{
	const u32 *value = cfg->settings.value;
	u8 isc = value[DBILCD_PARTIAL_INTERVAL] / 2, drive;
	unsigned int i;

	for (i = 0; i < DCS_DISPLAY_PARAMS; i++)
		params[i] = dbilcd_sequence_param(&hw->board->sequence, DCS_DISPLAY_FUNCTION, i,
						  reset[i]);

	/* These are voltages, which the inversion command does not touch. */
	if (value[DBILCD_PARTIAL_DRIVE] == DBILCD_DRIVE_SOURCE)
		drive = !value[DBILCD_PARTIAL_BACKGROUND] != glass->invert ? DCS_PT_V0 :
										 DCS_PT_V63;
	else
		drive = value[DBILCD_PARTIAL_DRIVE] == DBILCD_DRIVE_GROUND ? DCS_PT_GROUND :
									     DCS_PT_FLOAT;

	params[0] = (params[0] & 0xf0) | (isc ? DCS_PTG_INTERVAL : 0) | drive;
	params[1] = (params[1] & 0xf0) | isc;
}

/**
 * dbilcd_dcs_display_function() - write dbilcd_dcs_display_params()
 * @hw: the controller
 * @glass: the panel
 * @cfg: the settings
 * @reset: the register's three bytes after a reset
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_dcs_display_function(struct dbilcd_hw *hw, const struct dbilcd_glass *glass,
				const struct dbilcd_config *cfg, const u8 *reset)
{
	u8 params[DCS_DISPLAY_PARAMS];

	dbilcd_dcs_display_params(hw, glass, cfg, reset, params);

	return dbilcd_bus_write(hw->bus, DCS_DISPLAY_FUNCTION, params, sizeof(params));
}

/**
 * dbilcd_dcs_frame_rate() - write the porches, and one line clock for normal, idle and partial mode
 * @bus: the bus
 * @timing: has the porches
 * @hfp: the third byte of the porch register
 * @frs: the oscillator's setting
 * @rtn: that of the clocks in a line
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_dcs_frame_rate(struct dbilcd_bus *bus, const struct dbilcd_timing *timing, u8 hfp,
			  u8 frs, u8 rtn)
{
	return dbilcd_command(bus, DCS_PORCHES, timing->front, timing->back, hfp,
			      DCS_PORCHES_HBP) ?:
	       dbilcd_command(bus, DCS_FRMCTR_NORMAL, frs << 4, rtn) ?:
	       dbilcd_command(bus, DCS_FRMCTR_IDLE, 0, rtn) ?:
	       dbilcd_command(bus, DCS_FRMCTR_PARTIAL, 0, rtn);
}

/**
 * dbilcd_dcs_dpi_polarity() - the DPI signals' polarities, in the four bits that all chips use
 * @hw: the controller
 *
 * Return: VSYNC high, HSYNC high, sample on the falling clock, data enable low.
 */
u8 dbilcd_dcs_dpi_polarity(const struct dbilcd_hw *hw)
{
	const struct dbilcd_dpi *dpi = &hw->board->dpi;

	return (dpi->mode.flags & DRM_MODE_FLAG_PVSYNC ? BIT(3) : 0) |
	       (dpi->mode.flags & DRM_MODE_FLAG_PHSYNC ? BIT(2) : 0) |
	       (dpi->bus_flags & DRM_BUS_FLAG_PIXDATA_SAMPLE_NEGEDGE ? BIT(1) : 0) |
	       (dpi->bus_flags & DRM_BUS_FLAG_DE_LOW ? BIT(0) : 0);
}

const struct dbilcd_protocol dbilcd_dcs = {
	.window_messages = 6,
	.window_bytes = 11,
	.status = dbilcd_dcs_status,
	.init = dbilcd_dcs_init,
	.display_on = dbilcd_dcs_display_on,
	.sleep = dbilcd_dcs_sleep,
	.signature = dbilcd_dcs_signature,
	.wake = dbilcd_dcs_wake,
	.restate = dbilcd_dcs_restate,
	.revive = dbilcd_dcs_revive,
	.apply = dbilcd_dcs_apply,
	.set_format = dbilcd_dcs_set_format,
	.begin_write = dbilcd_dcs_begin_write,
	.scroll = dbilcd_dcs_scroll,
	.scan_line = dbilcd_dcs_scan_line,
	.dump = dbilcd_dcs_dump,
};
