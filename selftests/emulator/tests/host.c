// SPDX-License-Identifier: GPL-2.0
#include <stdarg.h>
#include <stdlib.h>

#include "host.h"

struct host host;

static FILE *new_answer(void)
{
	static char room[RIG_MAX_PAYLOAD + 1];
	static FILE *out;

	out = out ?: fmemopen(room, RIG_MAX_PAYLOAD, "w");
	host.answer = room;
	rewind(out);
	return out;
}

static void end_answer(FILE *out)
{
	fflush(out);
	host.answer_len = ftell(out);
	host.answer[host.answer_len] = '\0';
}

const char *plug_another(const char *spec)
{
	FILE *err = new_answer();

	board_add(host.board, spec, err);
	end_answer(err);
	return host.answer;
}

const char *plug(const char *spec)
{
	if (host.board)
		board_destroy(host.board);
	host.board = board_create();
	host.now = SEC;
	host.hz = 32000000;
	host.read_hz = 2000000;
	return plug_another(spec);
}

int request(u32 op, u32 arg0, u32 arg1, u32 arg2, const void *payload, u32 len)
{
	const struct rig_request req = { op, len, host.now, { arg0, arg1, arg2 } };
	FILE *out = new_answer();

	request_serve(host.board, &req, payload, &host.reply, out);
	end_answer(out);
	return host.reply.status;
}

void pin(int number, bool level)
{
	request(RIG_GPIO_SET, number, level, 0, NULL, 0);
}

void wait_us(u64 us)
{
	host.now += us * USEC;
}

static void select_chip(bool selected)
{
	request(RIG_SPI_SELECT, 0, selected, host.spi_mode, NULL, 0);
}

static int clock_out(const void *bytes, u32 len, int bits, u32 hz, bool read)
{
	int ret = request(RIG_SPI_TRANSFER, hz, bits, read, bytes, len);

	host.now += len * 8 * SEC / (host.reply.rates.wire_hz ?: hz);
	return ret;
}

int spi(bool dc, const void *bytes, u32 len, int bits)
{
	int ret;

	pin(PIN_DC, dc);
	select_chip(true);
	ret = clock_out(bytes, len, bits, host.hz, false);
	select_chip(false);
	return ret;
}

void dcs(const char *script)
{
	char *copy = strdup(script), *rest = copy, *item, *end;

	while ((item = strsep(&rest, ";"))) {
		u8 bytes[DCS_MAX_PARAMS + 1];
		int len = 0;

		if (strchr(item, '+')) {
			wait_us(1000 * atoi(item));
			continue;
		}
		for (; *item; item = end) {
			item += strspn(item, " ");
			if (*item == '=') {
				int value = strtoul(item + 1, &end, 10);

				bytes[len++] = value >> 8;
				bytes[len++] = value;
			} else {
				bytes[len++] = strtoul(item, &end, 16);
			}
		}
		spi(false, bytes, 1, 8);
		if (len > 1)
			spi(true, bytes + 1, len - 1, 8);
	}
	free(copy);
}

void dcsf(const char *fmt, ...)
{
	char script[256];
	va_list args;

	va_start(args, fmt);
	vsnprintf(script, sizeof(script), fmt, args);
	va_end(args);
	dcs(script);
}

void regs(const char *script)
{
	char *copy = strdup(script), *rest = copy, *item, *end;

	while ((item = strsep(&rest, ";"))) {
		u32 value;

		if (strchr(item, '+')) {
			wait_us(1000 * atoi(item));
			continue;
		}
		spi(false, (u8[]){ 0x70, 0, strtoul(item, &end, 16) }, 3, 8);
		while (*end) {
			value = strtoul(end, &end, 16);
			spi(false, (u8[]){ 0x72, value >> 8, value }, 3, 8);
		}
	}
	free(copy);
}

void send_pixels(int count, u32 rgb565)
{
	u8 *bytes = zalloc(2 * count);

	for (int i = 0; i < 2 * count; i++)
		bytes[i] = i % 2 ? rgb565 : rgb565 >> 8;
	spi(true, bytes, 2 * count, 8);
	free(bytes);
}

void fill(int x, int y, int width, int height, u32 rgb565)
{
	dcsf("2a =%d =%d; 2b =%d =%d; 2c", x, x + width - 1, y, y + height - 1);
	send_pixels(width * height, rgb565);
}

void light(const char *spec)
{
	const struct chip *chip;

	plug(spec);
	pin(PIN_POWER, true);
	if (!strstr(spec, "ili948"))
		dcs("3a 55");
	chip = host.board->devices[0]->spec.chip;
	if (chip->mirrored_glass)
		dcs(strstr(spec, "st7735") ? "36 c0" : "36 40");
	if (strstr(spec, "ili9488")) {
		dcs("3a 61; 2c");
		send_pixels(320 * 480 / 4, 0);
		dcs("3a 66");
	} else if (strstr(spec, "ili9486")) {
		dcs("2c");
		send_pixels(320 * 480 * 3 / 2, 0);
	} else {
		fill(0, 0, chip->columns, chip->rows, 0);
	}
	dcs("11; +120; 29; 35 00; +40");
	pin(PIN_BACKLIGHT, true);
	emu("clear");
}

void light_tft(const char *options)
{
	const struct spec *spec;
	char text[128];

	snprintf(text, sizeof(text), REF_TFT ",%s", options);
	if (*plug(text))
		abort();
	spec = &host.board->devices[0]->spec;
	dcsf("3a 55; b3 01 01; b4 %x 00 00; c2 03 10", spec->mux);
	for (int i = 0; i < spec->panels; i++) {
		const struct panel_spec *p = &spec->panel[i];

		dcsf("c%d =%d =%d =%d =%d", i, p->y, p->height, p->x, p->width);
		fill(p->x, p->y, p->width, p->height, 0xffff);
	}
	dcs("11; +120; 29; 35 00");
	scans(4);
	emu("clear");
}

void pulse_reset(u64 us)
{
	pin(PIN_RESET, false);
	wait_us(us);
	pin(PIN_RESET, true);
}

u64 read_after(u8 first, int len)
{
	u64 value = 0;

	select_chip(true);
	clock_out(&first, 1, 8, host.read_hz, false);
	clock_out(&value, len, 8, host.read_hz, true);
	for (int i = 0; i < len; i++)
		value = value << 8 | (u8)host.answer[i];
	select_chip(false);
	return value;
}

u64 read_bytes(u8 opcode, int len)
{
	pin(PIN_DC, false);
	return read_after(opcode, len);
}

const char *emu(const char *line)
{
	char *words = strdup(line);
	int ticket = 0;

	for (char *c = words; *c; c++)
		if (*c == ' ')
			*c = '\0';
	while ((ticket = request(RIG_COMMAND, ticket, 0, 0, words, strlen(line) + 1)) > 0)
		host.now = host.reply.retry;
	free(words);
	return host.answer;
}

u64 counter(const char *key)
{
	const char *space = strrchr(key, ' ');
	int options = space ? space + 1 - key : 0;
	char line[64];

	snprintf(line, sizeof(line), "%.*sstat %s", options, key, key + options);
	emu(line);
	return host.reply.status ? NEVER : strtoull(host.answer, NULL, 10);
}

void scans(int count)
{
	char line[32];

	snprintf(line, sizeof(line), "wait %d", count);
	emu(line);
}

bool flawless(int panel)
{
	char *codes;
	bool same;

	emu(panel ? "-p 1 glass codes" : "glass codes");
	codes = memcpy(zalloc(host.answer_len), host.answer, host.answer_len);
	emu(panel ? "-p 1 glass" : "glass");
	same = !host.reply.status && !memcmp(codes, host.answer, host.answer_len);
	free(codes);
	return same;
}

u32 at(int x, int y)
{
	int width, header;
	const u8 *rgb;

	if (sscanf(host.answer, "P6 %d %*d 255%n", &width, &header) != 1)
		abort();
	rgb = (u8 *)host.answer + header + 1 + 3 * (y * width + x);
	return rgb[0] << 16 | rgb[1] << 8 | rgb[2];
}

u32 seen(int x, int y)
{
	emu("glass");
	return at(x, y);
}

u32 code(int x, int y)
{
	emu("glass codes");
	return at(x, y);
}

void await_te(void)
{
	request(RIG_GPIO_WATCH, PIN_TE, RIG_EDGE_RISING, 0, NULL, 0);
	if (!host.reply.next_edge)
		abort();
	host.now = host.reply.next_edge;
	request(RIG_GPIO_WATCH, PIN_TE, 0, 0, NULL, 0);
}
