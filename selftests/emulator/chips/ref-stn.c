// SPDX-License-Identifier: GPL-2.0
/*
 * The registers of ref-stn, as Documentation/dev/reference/ref-stn.md has them.
 * Its circuits are in passive/.
 */
#include <string.h>

#include "../bus/wire.h"
#include "../dcs/dcs.h"
#include "../passive/passive.h"
#include "chips.h"

enum { PANEL = 0xc0, PANELON = 0xc2, OFF = 0xc3, AREA = 0xc4, DRIVE = 0xc6, VOLTS = 0xc8 };
enum { HOLD = 0xca };
enum { SCAN_ALL_LINES, SCAN_LIT_LINES, SCAN_LIT_COLUMNS };

#define COLUMNS		640
#define ROWS		256
#define ICON_LINES	16
#define WORD_PIXELS	16
#define CLOCK_COLUMNS	4
#define CHIP_COLUMNS	160
#define MIN_DUTY	8
#define MAX_LINE_MV	28000
#define MAX_COLUMN_MV	6000
#define MAX_RMS		1.6	/* times the threshold */

/* The engine's steps in a frame. The waveforms have their own slots. */
#define FRAME_STEPS	32

struct area {
	int line, lines, column, columns;
};

static struct area read_area(const u8 *reg)
{
	return (struct area){ be16(reg), be16(reg + 2), be16(reg + 4), be16(reg + 6) };
}

/* How many blocks of @size hold some of @count things from @first on. */
static int blocks(int first, int count, int size)
{
	return count ? (first + count - 1) / size - first / size + 1 : 0;
}

/* Returns why the registers do not agree, or NULL. */
static const char *conflict(const struct area *panel, const struct area *lit, const u8 *drive)
{
	const int scanned[] = { panel->lines, lit->lines, lit->columns };

	if (lit->line + lit->lines > panel->lines || lit->column + lit->columns > panel->columns)
		return "AREA ends outside the panel";
	if (drive[0] < scanned[drive[3]])
		return "the duty is less than the lines scanned";
	return NULL;
}

static void light_area(const struct area *panel, const struct area *lit, const u8 *drive,
		       const struct panel_spec *glass, struct passive_panel *p)
{
	int first_place = drive[3] == SCAN_ALL_LINES ? lit->line : 0, zoom = drive[2];

	p->swapped = drive[3] == SCAN_LIT_COLUMNS;
	p->first_column = panel->column + lit->column;
	p->lit_columns = lit->columns;
	p->data_clocks = p->swapped ? blocks(lit->line, lit->lines, CLOCK_COLUMNS) :
				      blocks(p->first_column, lit->columns, CLOCK_COLUMNS);
	p->driver_chips = blocks(p->first_column, lit->columns, CHIP_COLUMNS);

	for (int i = 0; i < lit->lines; i++)
		p->scanned_row[first_place + i] = panel->line + lit->line + i;
	for (int y = 0; y < glass->height; y++) {
		int line = glass->y + y - panel->line, offset = line - lit->line;

		if (offset >= 0 && offset < lit->lines * zoom && line < panel->lines)
			p->place[y] = first_place + offset / zoom;
	}
}

static void read_panel(struct device *dev, int index, struct passive_panel *p)
{
	const struct panel_spec *glass = &dev->spec.panel[index];
	const struct dcs *d = dev->dcs;
	const u8 *drive = d->reg[DRIVE + index], *volts = d->reg[VOLTS + index];
	struct area panel = read_area(d->reg[PANEL + index]), lit = read_area(d->reg[AREA + index]);
	bool powered = panel.lines && (be16(volts) || be16(volts + 2));
	const char *fault;
	char why[128];

	if (!d->written[AREA + index])
		lit = (struct area){ 0, panel.lines, 0, panel.columns };
	fault = conflict(&panel, &lit, drive);

	passive_blank(p);
	p->drive = (struct drive){ drive[0], drive[1], be16(volts) * 1000, be16(volts + 2) * 1000,
				   .flip_frames = true };
	p->inverted = d->inverted;
	p->floating = d->reg[OFF][0];
	p->electrodes = panel.lines ? panel.lines + panel.columns : 0;
	p->driven = powered && !fault && d->awake && d->display_on &&
		    d->reg[PANELON][0] & BIT(index);
	if (!fault)
		light_area(&panel, &lit, drive, glass, p);

	if (powered && fault)
		snprintf(why, sizeof(why), "panel %d has voltages, but %s", index, fault);
	else if (p->driven && wave_highest_rms(&p->drive) > MAX_RMS * glass->threshold_uv)
		snprintf(why, sizeof(why), "panel %d gets %d mV RMS; the limit is %.0f mV",
			 index, wave_highest_rms(&p->drive) / 1000,
			 MAX_RMS * glass->threshold_uv / 1000);
	else
		*why = '\0';
	passive_report(dev, index, *why ? why : NULL);
}

static void configure(struct device *dev, struct frame *frame, struct output *output,
		      struct dcs_access *access)
{
	struct passive_panel panels[MAX_PANELS];

	for (int i = 0; i < MAX_PANELS; i++)
		read_panel(dev, i, &panels[i]);
	if (dev->dcs->reg[HOLD][0] && frame->awake && frame->display_on)
		memcpy(panels, dev->passive->next, sizeof(panels));
	access->wrap = true;
	dev->bits_per_pixel = 1;
	passive_configure(dev, panels, FRAME_STEPS, SEC * 1000 / 60 / FRAME_STEPS, frame, output);
}

static bool check_madctl(struct device *dev, const u8 *p)
{
	return dcs_require(dev, !p[0], "the chip takes only 00h");
}

static bool check_format(struct device *dev, const u8 *p)
{
	return dcs_require(dev, p[0] == 0x55, "the chip takes only 55h");
}

static bool check_panel(struct device *dev, const u8 *p)
{
	int most = dev->dcs->cmd->code == PANEL ? MAX_DUTY : ICON_LINES;
	struct area panel = read_area(p);

	return !panel.lines ||
	       (dcs_in_range(dev, "the number of lines", panel.lines, 0, most) &&
		dcs_in_range(dev, "the last row", panel.line + panel.lines - 1, 0, ROWS - 1) &&
		dcs_require(dev, panel.column % WORD_PIXELS == 0,
			    "the first column is not a multiple of 16") &&
		dcs_in_range(dev, "the width", panel.columns, 1, COLUMNS - panel.column));
}

static bool check_drive(struct device *dev, const u8 *p)
{
	return dcs_in_range(dev, "the duty", p[0], MIN_DUTY, MAX_DUTY) &&
	       dcs_require(dev, p[1] == 1 || (p[1] && p[1] <= 8 && p[1] % 2 == 0),
			   "h is not 1, 2, 4, 6 or 8") &&
	       dcs_require(dev, p[0] % p[1] == 0, "the duty is not a multiple of h") &&
	       dcs_require(dev, p[2] <= 8 && __builtin_popcount(p[2]) == 1,
			   "the zoom is not 1, 2, 4 or 8") &&
	       dcs_in_range(dev, "what is scanned", p[3], 0, SCAN_LIT_COLUMNS) &&
	       dcs_require(dev, p[3] != SCAN_LIT_COLUMNS || p[2] == 1,
			   "scanning the columns needs a zoom of 1");
}

/* The chip has no protection, so it applies even a voltage that is too high. */
static void set_volts(struct device *dev)
{
	const u8 *p = dev->dcs->reg[dev->dcs->cmd->code];

	dcs_in_range(dev, "the lines' voltage in mV", be16(p), 0, MAX_LINE_MV);
	dcs_in_range(dev, "the columns' voltage in mV", be16(p + 2), 0, MAX_COLUMN_MV);
}

static const struct dcs_command commands[] = {
	{ DCS_MADCTL, "MADCTL", 1, .check = check_madctl },
	{ DCS_COLMOD, "COLMOD", 1, "\x55", .check = check_format },
	{ PANEL, "PANEL0", 8, "\x00\x00\x00\xf0\x00\x00\x02\x80", .check = check_panel },
	{ PANEL + 1, "PANEL1", 8, .check = check_panel },
	{ PANELON, "PANELON", 1, "\x01", "\x03" },
	{ OFF, "OFF", 1, .mask = "\x01" },
	{ AREA, "AREA0", 8 },
	{ AREA + 1, "AREA1", 8 },
	{ DRIVE, "DRIVE0", 4, "\xf0\x01\x01\x00", .check = check_drive },
	{ DRIVE + 1, "DRIVE1", 4, "\xf0\x01\x01\x00", .check = check_drive },
	{ VOLTS, "VOLTS0", 4, .run = set_volts },
	{ VOLTS + 1, "VOLTS1", 4, .run = set_volts },
	{ HOLD, "HOLD", 1, .mask = "\x01" },
	{}
};

static const struct dcs_chip dcs = {
	.commands = commands,
	.lacks = "\x12\x13\x26\x2e\x30\x33\x34\x35\x37\x38\x39\x3e\x44\x45"
		 "\x51\x52\x53\x54\x55\x56\x5e\x5f\xda\xdb\xdc",
	.id = { 0x44, 0x42, 0x02 },
	.formats = BIT(5),
	.word_pixels = WORD_PIXELS,
	.gamma_commands = "",
	.slow_reset_asleep = true,
	.slow_reset_awake = true,
	.reports_scroll = true,
	.configure = configure,
};

static int check_spec(struct spec *spec, FILE *err)
{
	if (spec->bus == BUS_LATCH16 || spec->te != UNSET || spec->bgr)
		return refuse(err, "chip=ref-stn has no te, bgr or bus=latch16");
	if (!spec->panel[0].width) {
		spec->panel[0].width = COLUMNS;
		spec->panel[0].height = MAX_DUTY;
	}
	if (spec->panel[0].height > MAX_DUTY || spec->panel[1].height > ICON_LINES)
		return refuse(err, "chip=ref-stn drives %d lines of glass and %d of glass2 at most",
			      MAX_DUTY, ICON_LINES);
	return 0;
}

const struct chip chip_ref_stn = {
	.name = "ref-stn",
	.columns = COLUMNS,
	.rows = ROWS,
	.options = OPTION_SECOND_PANEL | OPTION_PASSIVE,
	.threshold_uv = 2000000,
	.max_read_hz = 6666667,
	.check_spec = check_spec,
	.exchange = wire_dbi,
	.decoder = &dcs_decoder,
	.dcs = &dcs,
	.circuits = &passive_circuits,
};
