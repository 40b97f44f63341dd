// SPDX-License-Identifier: GPL-2.0
/* The MIPI Display Command Set, as far as the chips agree on it. */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/seq_file.h>
#include <linux/unaligned.h>

#include <video/mipi_display.h>

#include "dbilcd.h"
#include "dcs.h"

/* Not in the standard, but the same on every chip that has gamma tables. */
#define DCS_POSITIVE_GAMMA	0xe0

#define DCS_POWER_AWAKE		BIT(4)

#define DCS_RESET_PULSE_US	20
#define DCS_SETTLE_MS		120
#define DCS_SLEEP_US		5000

/* A command, a count, and that many parameters; a NOP with one parameter is a delay in ms. */
static int dbilcd_dcs_sequence(struct dbilcd *lcd, const u8 *seq, size_t len)
{
	size_t i;
	int ret;

	for (i = 0; i < len; i += 2 + seq[i + 1]) {
		if (seq[i] == MIPI_DCS_NOP && seq[i + 1] == 1) {
			msleep(seq[i + 2]);
			continue;
		}

		ret = dbilcd_bus_write(&lcd->bus, seq[i], &seq[i + 2], seq[i + 1]);
		if (ret)
			return ret;
	}

	return 0;
}

static int dbilcd_dcs_range(struct dbilcd *lcd, u8 command, u16 first, u16 last)
{
	return dbilcd_command(&lcd->bus, command, first >> 8, first & 0xff, last >> 8, last & 0xff);
}

static int dbilcd_dcs_reset(struct dbilcd *lcd)
{
	int ret;

	if (lcd->reset) {
		gpiod_set_value_cansleep(lcd->reset, 0);
		fsleep(DCS_RESET_PULSE_US);
		gpiod_set_value_cansleep(lcd->reset, 1);
	} else {
		/* The chip may still be in its power-on reset. */
		msleep(DCS_SETTLE_MS);
		ret = dbilcd_command(&lcd->bus, MIPI_DCS_SOFT_RESET);
		if (ret)
			return ret;
	}

	msleep(DCS_SETTLE_MS);

	return 0;
}

static int dbilcd_dcs_scroll(struct dbilcd_output *out, unsigned int rows)
{
	u16 start = out->glass.y + rows;

	return dbilcd_command(&out->lcd->bus, MIPI_DCS_SET_SCROLL_START, start >> 8, start & 0xff);
}

static int dbilcd_dcs_scroll_area(struct dbilcd_output *out)
{
	const struct dbilcd_glass *glass = &out->glass;
	__be16 area[] = {
		cpu_to_be16(glass->y),
		cpu_to_be16(glass->height),
		cpu_to_be16(glass->chip->ram_height - glass->y - glass->height),
	};

	return dbilcd_bus_write(&out->lcd->bus, MIPI_DCS_SET_SCROLL_AREA, area, sizeof(area));
}

/* An open MISO reads as all zeros or all ones, and an awake chip as neither. */
static int dbilcd_dcs_probe_reads(struct dbilcd *lcd)
{
	u8 mode;
	int ret;

	lcd->readable = false;
	if (lcd->write_only)
		return 0;

	ret = dbilcd_bus_read(&lcd->bus, MIPI_DCS_GET_POWER_MODE, 0, &mode, 1);
	if (ret)
		return ret;

	lcd->readable = mode != 0xff && (mode & DCS_POWER_AWAKE);

	return 0;
}

static int dbilcd_dcs_init(struct dbilcd *lcd)
{
	struct dbilcd_output *out = &lcd->outputs[0];
	const struct dbilcd_chip *chip = lcd->chip;
	u8 madctl = chip->madctl | (out->glass.bgr ? DBILCD_MADCTL_BGR : 0);
	struct dbilcd_bus *bus = &lcd->bus;
	int ret;

	ret = dbilcd_dcs_reset(lcd) ?:
	      dbilcd_dcs_sequence(lcd, chip->sequence, chip->sequence_len) ?:
	      dbilcd_command(bus, MIPI_DCS_EXIT_SLEEP_MODE);
	if (ret)
		return ret;

	lcd->awake_since = ktime_get();
	fsleep(DCS_SLEEP_US);

	ret = dbilcd_command(bus, MIPI_DCS_SET_ADDRESS_MODE, madctl) ?:
	      dbilcd_command(bus, out->glass.invert ? MIPI_DCS_ENTER_INVERT_MODE :
						      MIPI_DCS_EXIT_INVERT_MODE);
	if (!ret && chip->setup)
		ret = chip->setup(lcd);
	if (!ret && lcd->can_scroll)
		ret = dbilcd_dcs_scroll_area(out);
	if (!ret && lcd->scan.irq)
		ret = dbilcd_command(bus, MIPI_DCS_SET_TEAR_ON, 0);

	return ret ?: dbilcd_dcs_probe_reads(lcd);
}

/* The supplies need this long to come up, and the chip refuses to sleep before. */
static void dbilcd_dcs_settle(struct dbilcd *lcd)
{
	s64 left = DCS_SETTLE_MS - ktime_ms_delta(ktime_get(), lcd->awake_since);

	if (left > 0)
		msleep(left);
}

static int dbilcd_dcs_display_on(struct dbilcd *lcd)
{
	int ret;

	dbilcd_dcs_settle(lcd);

	ret = dbilcd_command(&lcd->bus, MIPI_DCS_SET_DISPLAY_ON);
	if (ret)
		return ret;

	/* It starts with the next frame, and that frame must have been scanned. */
	fsleep(2 * lcd->scan.clock.timing.period_ns / NSEC_PER_USEC);

	return 0;
}

static int dbilcd_dcs_sleep(struct dbilcd *lcd)
{
	int ret;

	dbilcd_dcs_settle(lcd);

	ret = dbilcd_command(&lcd->bus, MIPI_DCS_SET_DISPLAY_OFF) ?:
	      dbilcd_command(&lcd->bus, MIPI_DCS_ENTER_SLEEP_MODE);

	/* The chip drains the glass before its supplies may go. */
	msleep(DCS_SETTLE_MS);

	return ret;
}

/**
 * dbilcd_dcs_gamma_table() - load a table into a pair of registers
 * @lcd: the controller
 * @command: for the positive half; the negative half's is the next
 * @bank: holds the table
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_dcs_gamma_table(struct dbilcd *lcd, u8 command, const struct dbilcd_gamma_bank *bank)
{
	unsigned int half = lcd->chip->gamma.len / 2;

	return dbilcd_bus_write(&lcd->bus, command, bank->table, half) ?:
	       dbilcd_bus_write(&lcd->bus, command + 1, bank->table + half, half);
}

static int dbilcd_dcs_gamma(struct dbilcd *lcd, const struct dbilcd_gamma_bank *bank)
{
	if (bank->kind == DBILCD_GAMMA_PRESET)
		return dbilcd_command(&lcd->bus, MIPI_DCS_SET_GAMMA_CURVE, BIT(bank->preset));

	return dbilcd_dcs_gamma_table(lcd, DCS_POSITIVE_GAMMA, bank);
}

static int dbilcd_dcs_bands(struct dbilcd_output *out, const struct dbilcd_config *cfg)
{
	struct dbilcd *lcd = out->lcd;
	int ret;

	if (!cfg->partial) {
		ret = dbilcd_command(&lcd->bus, MIPI_DCS_ENTER_NORMAL_MODE);
		if (ret || !lcd->can_scroll)
			return ret;

		/* That command has cleared the scroll start. */
		return dbilcd_dcs_scroll(out, out->canvas->scroll);
	}

	/* A first row below the last wraps round the ends, which makes two bands. */
	return dbilcd_dcs_range(lcd, MIPI_DCS_SET_PARTIAL_ROWS,
				out->glass.y + cfg->bands[cfg->num_bands - 1].start,
				out->glass.y + cfg->bands[0].end - 1) ?:
	       dbilcd_command(&lcd->bus, MIPI_DCS_ENTER_PARTIAL_MODE);
}

static int dbilcd_dcs_apply(struct dbilcd_output *out, const struct dbilcd_config *cfg, u64 changed)
{
	bool eight = cfg->settings.value[DBILCD_COLOR_MODE] == DBILCD_COLOR_EIGHT;
	struct dbilcd *lcd = out->lcd;
	u64 ours = changed & ~lcd->chip->own_changes;
	int ret = 0;

	/* Blanking is short, so what acts at once goes before what waits for a frame start. */
	if (ours & DBILCD_CHANGED_GAMMA)
		ret = dbilcd_dcs_gamma(lcd, dbilcd_config_gamma(cfg));
	if (!ret && lcd->chip->apply)
		ret = lcd->chip->apply(out, cfg, changed);
	if (!ret && (ours & DBILCD_CHANGED_BANDS))
		ret = dbilcd_dcs_bands(out, cfg);
	if (!ret && (ours & DBILCD_CHANGED(COLOR_MODE)))
		ret = dbilcd_command(&lcd->bus, eight ? MIPI_DCS_ENTER_IDLE_MODE :
							MIPI_DCS_EXIT_IDLE_MODE);

	return ret;
}

static int dbilcd_dcs_set_format(struct dbilcd *lcd, enum dbilcd_wire_format format)
{
	/* The high nibble is for the RGB port, which has no 12-bit format. */
	static const u8 codes[] = {
		[DBILCD_RGB565] = MIPI_DCS_PIXEL_FMT_16BIT << 4 | MIPI_DCS_PIXEL_FMT_16BIT,
		[DBILCD_RGB666] = MIPI_DCS_PIXEL_FMT_18BIT << 4 | MIPI_DCS_PIXEL_FMT_18BIT,
		[DBILCD_RGB444] = MIPI_DCS_PIXEL_FMT_16BIT << 4 | MIPI_DCS_PIXEL_FMT_12BIT,
	};

	return dbilcd_command(&lcd->bus, MIPI_DCS_SET_PIXEL_FORMAT, codes[format]);
}

static int dbilcd_dcs_begin_write(struct dbilcd *lcd, const struct dbilcd_window *window)
{
	const struct dbilcd_window *held = &lcd->window;
	int ret = 0;

	if (window->x1 != held->x1 || window->x2 != held->x2)
		ret = dbilcd_dcs_range(lcd, MIPI_DCS_SET_COLUMN_ADDRESS, window->x1,
				       window->x2 - 1);
	if (!ret && (window->y1 != held->y1 || window->y2 != held->y2))
		ret = dbilcd_dcs_range(lcd, MIPI_DCS_SET_PAGE_ADDRESS, window->y1, window->y2 - 1);

	return ret ?: dbilcd_command(&lcd->bus, MIPI_DCS_WRITE_MEMORY_START);
}

static int dbilcd_dcs_scan_line(struct dbilcd *lcd)
{
	u8 line[2];

	return dbilcd_bus_read(&lcd->bus, MIPI_DCS_GET_SCANLINE, 1, line, sizeof(line)) ?:
	       get_unaligned_be16(line) & GENMASK(9, 0);
}

static int dbilcd_dcs_dump(struct dbilcd *lcd, struct seq_file *m)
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

	for (i = 0; i < ARRAY_SIZE(regs); i++) {
		/* Only replies of several bytes come after a dummy clock. */
		ret = dbilcd_bus_read(&lcd->bus, regs[i].command, regs[i].len > 1, value,
				      regs[i].len);
		if (ret)
			return ret;

		seq_printf(m, "%02x %s %*ph\n", regs[i].command, regs[i].name, regs[i].len, value);
	}

	return 0;
}

/**
 * dbilcd_dcs_check_dark() - &dbilcd_chip.check for chips with DBILCD_DCS_DARK_OFFERS
 * @glass: the panel
 * @old: the settings before
 * @cfg: the settings
 * @why: filled in on failure
 *
 * Return: 0 or -EINVAL.
 */
int dbilcd_dcs_check_dark(const struct dbilcd_glass *glass, const struct dbilcd_settings *old,
			  struct dbilcd_config *cfg, struct dbilcd_reason *why)
{
	u32 color = cfg->settings.value[DBILCD_PARTIAL_BACKGROUND];

	if (color && color != 0xffffff)
		return dbilcd_refuse(why, dbilcd_controls[DBILCD_PARTIAL_BACKGROUND].name,
				     "the %s takes only 0x000000 and 0xffffff", glass->chip->name);

	return 0;
}

/**
 * dbilcd_dcs_dpi_polarity() - the DPI signals' polarities, in the four bits that all chips use
 * @lcd: the controller
 *
 * Return: VSYNC high, HSYNC high, sample on the falling clock, data enable low.
 */
u8 dbilcd_dcs_dpi_polarity(const struct dbilcd *lcd)
{
	const struct dbilcd_dpi *dpi = &lcd->dpi;

	return (dpi->mode.flags & DRM_MODE_FLAG_PVSYNC ? BIT(3) : 0) |
	       (dpi->mode.flags & DRM_MODE_FLAG_PHSYNC ? BIT(2) : 0) |
	       (dpi->bus_flags & DRM_BUS_FLAG_PIXDATA_SAMPLE_NEGEDGE ? BIT(1) : 0) |
	       (dpi->bus_flags & DRM_BUS_FLAG_DE_LOW ? BIT(0) : 0);
}

const struct dbilcd_protocol dbilcd_dcs = {
	.init = dbilcd_dcs_init,
	.display_on = dbilcd_dcs_display_on,
	.sleep = dbilcd_dcs_sleep,
	.apply = dbilcd_dcs_apply,
	.set_format = dbilcd_dcs_set_format,
	.begin_write = dbilcd_dcs_begin_write,
	.scroll = dbilcd_dcs_scroll,
	.scan_line = dbilcd_dcs_scan_line,
	.dump = dbilcd_dcs_dump,
};
