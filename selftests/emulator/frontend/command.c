// SPDX-License-Identifier: GPL-2.0
/* The commands of the guest's emu tool. */
#include <errno.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "../bus/dpi.h"
#include "../bus/pins.h"
#include "../bus/touch.h"
#include "../chips/chips.h"
#include "../chips/ili9325.h"
#include "../dcs/dcs.h"
#include "../device/report.h"
#include "../passive/passive.h"
#include "../scan/glass.h"
#include "../scan/record.h"
#include "../scan/scan.h"
#include "command.h"
#include "stats.h"

#define MAX_WORDS	10
#define MAX_WAIT	100000
#define MAX_TRANSFERS	1000000
#define MAX_NAME	128
#define NAME_CHARS	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._-+@=,"

struct call {
	struct spi_host *host;
	struct device *dev;
	struct glass *glass;
	struct device *touch;	/* the controller of the screen over it, or NULL */
	const char *arg, *arg2;	/* NULL if there is none */
	u32 ticket;
	u64 *retry;
	FILE *out;
};

/* Returns 0 once @count whole scans have begun and ended since the first try, else a ticket. */
static int await_scans(const struct call *call, int count)
{
	const struct device *dev = call->dev;
	const struct scan *scan = &dev->scan;
	u64 number = call->ticket ?: scan->number + count;

	if (scan->running ? scan->finished >= number : !dpi_scan_is_coming(dev))
		return 0;
	*call->retry = scan->running ? scan_end_time(scan, number) : 0;
	/* A DPI host can be late. */
	if (*call->retry <= dev->now)
		*call->retry = dev->now + MSEC;
	return number;
}

static int await_picture(const struct call *call)
{
	const struct scan *scan = &call->dev->scan;
	struct call later = *call;

	if (call->ticket && scan->finished >= call->ticket && scan->finished == scan->transient)
		later.ticket = scan->finished + 1;
	return await_scans(&later, 1);
}

static void write_ppm(const struct call *call, bool codes, FILE *file)
{
	const struct panel_spec *spec = call->glass->spec;
	u8 *picture = glass_picture(call->dev, call->glass, codes);

	fprintf(file, "P6\n%d %d\n255\n", spec->width, spec->height);
	fwrite(picture, spec->width * 3, spec->height, file);
	free(picture);
}

static bool write_png(const struct call *call, FILE *file)
{
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.width = call->glass->spec->width,
		.height = call->glass->spec->height,
		.format = PNG_FORMAT_RGB,
	};
	u8 *picture = glass_picture(call->dev, call->glass, false);
	bool ok = png_image_write_to_stdio(&image, file, 0, picture, 0, NULL);

	free(picture);
	return ok;
}

static int run_snap(const struct call *call)
{
	const char *name = call->arg, *type = strrchr(name, '.');
	bool ok = true;
	FILE *file;
	char *path;
	int ret;

	if (name[strspn(name, NAME_CHARS)] || *name == '.' || strlen(name) > MAX_NAME)
		return refuse(call->out,
			      "'%s' is not a plain file name: use up to %d letters, digits and ._-+@=, with no leading dot",
			      name, MAX_NAME);
	if (!type || (strcmp(type, ".png") && strcmp(type, ".ppm")))
		return refuse(call->out, "'%s' must end in .png or .ppm", name);
	ret = await_picture(call);
	if (ret)
		return ret;

	path = log_path(call->dev->log, name);
	file = fopen(path, "w");
	free(path);
	if (!file)
		return refuse(call->out, "cannot write %s: %m", name);
	if (!strcmp(type, ".png"))
		ok = write_png(call, file);
	else
		write_ppm(call, false, file);
	ok &= !ferror(file);
	if (fclose(file) || !ok)
		return refuse(call->out, "cannot write %s: %m", name);
	return 0;
}

static int run_glass(const struct call *call)
{
	int ret;

	if (call->arg && strcmp(call->arg, "codes"))
		return refuse(call->out, "unknown view '%s'; usage: glass [codes]", call->arg);
	ret = await_picture(call);
	if (!ret)
		write_ppm(call, call->arg, call->out);
	return ret;
}

static int parse_pixel(const struct call *call, const char *command, int *x, int *y)
{
	const struct panel_spec *glass = call->glass->spec;

	if (parse_number(call->arg, 0, glass->width - 1, x) &&
	    parse_number(call->arg2, 0, glass->height - 1, y))
		return 0;
	return refuse(call->out, "%s %s %s: expected a pixel of the %dx%d glass", command,
		      call->arg, call->arg2, glass->width, glass->height);
}

static int run_pen(const struct call *call)
{
	int x = 0, y = 0;

	if (!call->touch)
		return refuse(call->out, "this glass has no touch screen");
	if (call->arg && parse_pixel(call, "press", &x, &y))
		return -EINVAL;
	if (call->arg)
		touch_press(call->touch, x, y);
	else
		touch_release(call->touch);
	return 0;
}

static int run_wave(const struct call *call)
{
	int x = 0, y = 0, ret;

	if (!(call->dev->spec.chip->options & OPTION_PASSIVE))
		return refuse(call->out, "%s drives no passive matrix", call->dev->spec.chip->name);
	ret = parse_pixel(call, "wave", &x, &y) ?: await_picture(call);
	if (!ret)
		matrix_probe(call->dev, call->glass - call->dev->glass, x, y, call->out);
	return ret;
}

static int run_wait(const struct call *call)
{
	int count;

	if (!parse_number(call->arg, 1, MAX_WAIT, &count))
		return refuse(call->out, "wait %s: expected 1 to %d scans", call->arg, MAX_WAIT);
	return await_scans(call, count);
}

static int run_stat(const struct call *call)
{
	struct stats stats;

	stats_gather(&stats, call->dev, call->glass - call->dev->glass);
	stats_put(&stats, "", "held_hz", spi_host_held_hz(call->host));
	stats_put(&stats, "", "source_hz", spi_host_source_hz(call->host));
	for (const struct stat_entry *e = stats.entry; e < stats.entry + stats.count; e++) {
		if (!call->arg) {
			fprintf(call->out, "%s %llu\n", e->key, e->value);
		} else if (!strcmp(call->arg, e->key)) {
			fprintf(call->out, "%llu\n", e->value);
			return 0;
		}
	}
	if (call->arg)
		return refuse(call->out, "unknown counter '%s'; 'emu stat' lists them", call->arg);
	return 0;
}

static int run_received(const struct call *call)
{
	int code;

	if (!parse_number(call->arg, 0, 0xff, &code))
		return refuse(call->out, "received %s: expected a code from 0 to 255", call->arg);
	fprintf(call->out, "%llu\n", call->dev->received[code]);
	return 0;
}

static int run_register(const struct call *call)
{
	const struct device *dev = call->dev;
	bool words = dev->spec.chip == &chip_ili9325;
	int code, count, most = words ? 2 : DCS_MAX_PARAMS;

	if (!words && !dev->spec.chip->dcs)
		return refuse(call->out, "%s has no numbered registers", dev->spec.chip->name);
	if (!parse_number(call->arg, 0, 0xff, &code) || !parse_number(call->arg2, 1, most, &count))
		return refuse(call->out,
			      "register %s %s: expected a code from 0 to 255, and 1 to %d bytes",
			      call->arg, call->arg2, most);
	for (int i = 0; i < count; i++)
		fprintf(call->out, "%02x", words ? dev->ili9325->reg[code] >> (8 - 8 * i) & 0xff :
						   dev->dcs->reg[code][i]);
	fputc('\n', call->out);
	return 0;
}

static int run_clear(const struct call *call)
{
	struct device *dev = call->dev;

	memset(dev->count, 0, sizeof(dev->count));
	memset(dev->received, 0, sizeof(dev->received));
	if (dev->spec.chip->circuits)
		dev->spec.chip->circuits->clear(dev);
	return 0;
}

static int run_violations(const struct call *call)
{
	u64 count = call->dev->count[VIOLATIONS];

	for (u64 i = 0; i < MIN(count, VIOLATIONS_KEPT); i++)
		fprintf(call->out, "%s\n", call->dev->violations[i]);
	if (count > VIOLATIONS_KEPT)
		fprintf(call->out, "and %llu more\n", count - VIOLATIONS_KEPT);
	return 0;
}

static bool inject_wire_fault(struct device *dev, const char *kind, int nth)
{
	if (!strcmp(kind, "spi-error")) {
		dev->fail_pixels = !nth;
		dev->fail_countdown = nth;
	} else if (!strcmp(kind, "spi-dead")) {
		dev->fail_all = true;
	} else if (!strcmp(kind, "miso-stuck")) {
		dev->miso_fault = MISO_HIGH;
	} else if (!strcmp(kind, "miso-low")) {
		dev->miso_fault = MISO_LOW;
	} else if (!strcmp(kind, "none")) {
		dev->fail_pixels = false;
		dev->fail_all = false;
		dev->fail_countdown = 0;
		dev->te_stuck = false;
		dev->miso_fault = MISO_WIRED;
	} else {
		return false;
	}
	return true;
}

static bool inject_chip_fault(struct device *dev, const char *kind)
{
	if (!strcmp(kind, "reset")) {
		device_reset(dev, RESET_FAULT);
	} else if (!strcmp(kind, "power-loss")) {
		device_reset(dev, RESET_POWER);
		dev->silent_reset = true;
	} else if (!strcmp(kind, "scramble")) {
		dev->scrambled = true;
		dev->spec.chip->decoder->scramble(dev);
	} else if (!strcmp(kind, "te-stuck")) {
		dev->te_stuck = true;
	} else {
		return false;
	}
	return true;
}

static int run_fault(const struct call *call)
{
	struct device *dev = call->dev;
	bool display = dev->spec.chip->decoder;
	const char *kind = call->arg;
	int nth = 0;

	if (call->arg2 && strcmp(kind, "spi-error"))
		return refuse(call->out, "only spi-error takes a number");
	if (call->arg2 && !parse_number(call->arg2, 1, MAX_TRANSFERS, &nth))
		return refuse(call->out, "spi-error %s: expected a transfer from 1 to %d",
			      call->arg2, MAX_TRANSFERS);
	if (!strcmp(kind, "scramble") && (!dev->powered || dev->in_reset))
		return refuse(call->out, "the chip holds no registers while %s",
			      dev->powered ? "RESX is low" : "the supply is off");
	if (!inject_wire_fault(dev, kind, nth) && !(display && inject_chip_fault(dev, kind)))
		return refuse(call->out,
			      "unknown fault '%s'; there are: %sspi-error spi-dead miso-stuck miso-low none",
			      kind, display ? "reset power-loss scramble te-stuck " : "");
	log_bus(dev, dev->now, "fault: %s", kind);
	scan_update_te(dev);
	return 0;
}

static int run_record(const struct call *call)
{
	struct glass *g = call->glass;

	if (!strcmp(call->arg, "start")) {
		record_start(&g->scans);
		record_start(&g->updates);
		call->dev->ram.update_open = false;
		return 0;
	}
	if (!strcmp(call->arg, "dump"))
		return record_dump(&g->scans, "scans", call->out);
	if (!strcmp(call->arg, "updates")) {
		record_update(call->dev);
		return record_dump(&g->updates, "updates", call->out);
	}
	return refuse(call->out, "usage: record start|dump|updates");
}

static int run_core(const struct call *call)
{
	bool idle = !strcmp(call->arg, "idle");

	if (!idle && strcmp(call->arg, "turbo"))
		return refuse(call->out, "core %s: expected turbo or idle", call->arg);
	call->host->spec.core = idle ? CORE_IDLE : CORE_TURBO;
	log_bus(call->dev, call->dev->now, "core: %s", call->arg);
	return 0;
}

static const struct command {
	const char *name, *usage;
	int min_args, max_args;
	bool needs_glass;
	int (*run)(const struct call *call);
} commands[] = {
	{ "snap", " NAME.png|NAME.ppm", 1, 1, true, run_snap },
	{ "glass", " [codes]", 0, 1, true, run_glass },
	{ "wave", " X Y", 2, 2, true, run_wave },
	{ "press", " X Y", 2, 2, true, run_pen },
	{ "release", "", 0, 0, true, run_pen },
	{ "stat", " [KEY]", 0, 1, false, run_stat },
	{ "received", " CODE", 1, 1, false, run_received },
	{ "register", " CODE BYTES", 2, 2, false, run_register },
	{ "wait", " SCANS", 1, 1, true, run_wait },
	{ "clear", "", 0, 0, false, run_clear },
	{ "violations", "", 0, 0, false, run_violations },
	{ "fault",
	  " reset|power-loss|scramble|te-stuck|miso-stuck|miso-low|spi-dead|none|spi-error [N]",
	  1, 2, false, run_fault },
	{ "record", " start|dump|updates", 1, 1, true, run_record },
	{ "core", " turbo|idle", 1, 1, false, run_core },
};

static int usage(FILE *out)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		fprintf(out, "%s emu [-d N] [-p N] %s%s\n", i ? "      " : "usage:",
			commands[i].name, commands[i].usage);
	return -EINVAL;
}

/**
 * command_run() - run a command line of the guest's emu tool
 * @board: the board
 * @words: its words, each ended by a NUL
 * @len: its length in bytes
 * @ticket: from the last try, or 0
 * @retry: gets the time for the next try
 * @out: where to print
 *
 * Return: 0, a negative errno, or a ticket with which to ask again.
 */
int command_run(struct board *board, const char *words, size_t len, u32 ticket, u64 *retry,
		FILE *out)
{
	struct call call = { .host = &board->host, .ticket = ticket, .retry = retry, .out = out };
	const char *all[MAX_WORDS + 1] = {}, **argv = all;
	const char *panel_word = "0";
	int argc = 0, index = 0, panel = 0;

	if (!len || words[len - 1])
		return usage(out);
	for (size_t at = 0; at < len && argc < MAX_WORDS; at += strlen(words + at) + 1)
		all[argc++] = words + at;

	for (; !strcmp(argv[0], "-d") || !strcmp(argv[0], "-p"); argv += 2, argc -= 2) {
		if (argc < 3)
			return usage(out);
		if (argv[0][1] == 'p')
			panel_word = argv[1];
		else if (!parse_number(argv[1], 0, board->count - 1, &index))
			return refuse(out, "-d %s: the devices are 0 to %d", argv[1],
				      board->count - 1);
	}
	call.dev = board->devices[index];
	call.arg = argv[1];
	call.arg2 = argc > 2 ? argv[2] : NULL;
	if (!call.dev)
		return refuse(out, "the board has no devices");
	if (!parse_number(panel_word, 0, MAX(call.dev->spec.panels, 1) - 1, &panel))
		return refuse(out, "-p %s: device %d has no such panel", panel_word, index);
	call.glass = &call.dev->glass[panel];
	for (int i = 0; !panel && i < board->count; i++)
		if (board->devices[i]->touch.display == call.dev)
			call.touch = board->devices[i];

	for (const struct command *cmd = commands; cmd < commands + ARRAY_SIZE(commands); cmd++) {
		if (strcmp(argv[0], cmd->name))
			continue;
		if (argc - 1 < cmd->min_args || argc - 1 > cmd->max_args)
			return refuse(out, "usage: emu [-d N] [-p N] %s%s", cmd->name, cmd->usage);
		if (cmd->needs_glass && !call.dev->spec.chip->rows)
			return refuse(out, "device %d (%s) has no glass", index,
				      call.dev->spec.chip->name);
		return cmd->run(&call);
	}
	refuse(out, "unknown command '%s'", argv[0]);
	return usage(out);
}
