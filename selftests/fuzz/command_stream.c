// SPDX-License-Identifier: GPL-2.0
/*
 * The emulator, under whatever a driver might send. The first byte picks the
 * hardware. Then each step is a byte that says what to do, and what that needs.
 */
#include "../emulator/chips/chips.h"
#include "../emulator/chips/ili9325.h"
#include "../emulator/dcs/dcs.h"
#include "../emulator/tests/host.h"
#include "fuzz.h"

#define SMALL		",glass=16x16,backlight=18"
#define MOST_STEPS	64

/* So that inputs need not find out how to light a chip before they reach its scan. */
#define WAKE		"11; 3a 55; 35 00; 29"
#define WAKE_ILI9325	"11 0223; 12 001d; 13 1200; 10 1690; 60 a700; 61 0001; 0a 0008; 07 0133"

const char fuzz_sample[] = "\0\x01\x36\x48\x40\x2a\0\0\0\x1f\xfa\xf8\x01\x30\0\1\0\x09"
			   "\x00\x12\xf5\x06\x14\x0a\x01\x33\0\0\1\x40\0\0\x01\x37\0\5\x19\x0a\xf5";
const size_t fuzz_sample_size = sizeof(fuzz_sample) - 1;

static const struct {
	const char *spec, *wake;
} boards[] = {
	{ ST7789V SMALL, WAKE },
	{ ILI9341 SMALL, WAKE },
	{ CHIP("st7735s") SMALL ",power=22", WAKE },
	{ CHIP("st7735r") SMALL ",strap=132x132", WAKE },
	{ CHIP("st7796s") SMALL, "f0 c3;" WAKE },
	{ CHIP("ili9488") SMALL, "11; 35 00; 29" },
	{ CHIP("ili9486") SMALL, "11; 35 00; 29" },
	{ CHIP("ili9342c") SMALL, "c8 ff 93 42;" WAKE },
	{ CHIP("hx8357d") SMALL, "b9 ff 83 57;" WAKE },
	{ CHIP("gc9a01") SMALL, "fe; ef;" WAKE },
	{ CHIP("hx8357") SMALL ",cs=none", WAKE },
	{ ILI9325 SMALL, WAKE_ILI9325 },
	{ ILI9325 SMALL ",variant=d", WAKE_ILI9325 },
	{ REF_TFT SMALL ",ram=40,glass2=16x8+0+16,mux=6",
	  "b1 =1023; b4 06 00 00; c0 =0 =16 =0 =16; c1 =16 =8 =0 =16; c2 03 10;" WAKE },
	{ "chip=ref-stn,dc=25,reset=24" SMALL ",glass2=16x8+0+240",
	  "c0 =0 =16 =0 =16; c6 10 01 01 00; c8 =6532 =1633; 11; 29" },
	{ "chip=uc1698u,dc=25,reset=24" SMALL, "af" },
	{ "chip=uc1698u,dc=25,reset=24,mono=1" SMALL ",power=22", "af" },
	{ "chip=st7789v,reset=24,bus=9bit" SMALL },
	{ ILI9341 SMALL ",bus=latch16" },
	{ ST7789V SMALL ",dpi=1", "b0 11 f0;" WAKE },
	{ ILI9341 SMALL ",dpi=1", "b0 c0; f6 01 00 06;" WAKE },
	{ REF_TFT SMALL ",ram=16,dpi=1,power=22",
	  "c0 =0 =16 =0 =16; b3 01 01; b0 01 00;" WAKE },
};

static const char * const commands[] = {
	"glass", "glass codes", "stat", "-p 1 glass", "violations", "fault reset", "fault scramble",
	"fault power-loss", "record start", "record dump", "record updates", "clear", "wave 1 1",
	"fault spi-error", "fault te-stuck", "fault none",
};

/* What is left of the input. */
static const u8 *input, *input_end;

/* Zeros follow the input's end. */
static u8 next(void)
{
	return input < input_end ? *input++ : 0;
}

static u8 *take(u8 *bytes, int count)
{
	for (int i = 0; i < count; i++)
		bytes[i] = next();
	return bytes;
}

static void send_command(const struct device *dev, u8 code, const u8 *params, int count)
{
	int bits = dev->spec.bus == BUS_9BIT ? 9 : 16;
	u16 words[1 + DCS_MAX_PARAMS] = { code };

	if (dev->spec.bus != BUS_9BIT && dev->spec.bus != BUS_LATCH16) {
		spi(false, &code, 1, 8);
		spi(true, params, count, 8);
		return;
	}
	for (int i = 0; i < count; i++)
		words[1 + i] = params[i] | (bits == 9) << 8;
	spi(false, words, 2, bits);
	spi(true, words + 1, 2 * count, bits);
}

/* Takes as many parameters as the chip wants, without reserved bits, so that most are obeyed. */
static void send_well_formed(const struct device *dev, u8 code)
{
	const struct dcs_command *cmd = dev->spec.chip->dcs ? dev->dcs->table[code] : NULL;
	u8 params[DCS_MAX_PARAMS];

	if (dev->spec.bus == BUS_START_BYTE) {
		u16 value = be16(take(params, 2)) & ili9325_registers[code].mask;

		spi(false, (u8 []){ 0x70, 0, code }, 3, 8);
		spi(false, (u8 []){ 0x72, value >> 8, value }, 3, 8);
		return;
	}
	for (int i = 0; cmd && i < cmd->params; i++)
		params[i] = next() & (cmd->mask ? cmd->mask[i] : 0xff);
	send_command(dev, code, params, cmd ? cmd->params : 0);
}

/* Data bytes, which with @start follow the command that makes them pixels. */
static void send_run(const struct device *dev, int len, bool start)
{
	u8 run[1024];

	if (start && dev->spec.bus == BUS_START_BYTE)
		regs("22");
	else if (start && dev->spec.chip->dcs)
		send_command(dev, 0x2c, NULL, 0);

	memset(run, next(), len);
	if (dev->spec.bus == BUS_START_BYTE)
		run[0] = 0x72;
	spi(true, run, len, 8);
}

/* @kind 0 stops the host; its bit 0 adds pixels, and bit 1 picks the 18-bit bus. */
static void send_frame(const struct device *dev, int kind)
{
	static struct {
		struct rig_dpi_frame timing;
		u32 pixels[240 * 320];
	} port;
	bool small = dev->spec.chip == &chip_ref_tft;
	struct rig_dpi_frame *f = &port.timing;

	*f = (struct rig_dpi_frame){
		.clock_hz = 5000000, .retrace = 4 * next(), .bus_width = kind & 2 ? 18 : 16,
		.hactive = small ? 16 : 240, .hfront = 10, .hsync = 10, .hback = 20,
		.vactive = small ? 16 : 320, .vfront = 3, .vsync = 1, .vback = kind >> 2,
	};
	port.pixels[0] = f->retrace;
	request(kind ? RIG_DPI_FRAME : RIG_DPI_STOP, 0, 0, 0, &port,
		sizeof(*f) + (kind & 1 ? sizeof(u32) * f->hactive * f->vactive : 0));
}

/* The spare kinds repeat the step that changes most. */
static void step(const struct device *dev, int kind, int n)
{
	static const u8 pins[] = { PIN_RESET, PIN_BACKLIGHT, PIN_POWER, PIN_DC };
	u8 bytes[16], code;

	switch (kind) {
	case 0:
		code = next();
		send_command(dev, code, take(bytes, n), n);
		break;
	case 1:
	case 11 ... 15:
		send_well_formed(dev, next());
		break;
	case 2:		/* D/C low: start bytes, 9-bit words, parameters of the UC1698u */
		spi(false, take(bytes, n + 1), n + 1, 8);
		break;
	case 3:
	case 10:
		send_run(dev, 4 * n * n + 1 + n % 2, kind == 10);
		break;
	case 4:
		read_bytes(next(), 1 + n % 8);
		break;
	case 5:
		wait_us(n * n * 200);
		break;
	case 6:
		emu(commands[n]);
		break;
	case 7:
		pin(pins[n / 4], n % 4);
		break;
	case 8:
		request(n < 4 ? RIG_GPIO_WATCH : RIG_GPIO_POLL, PIN_TE, n, 0, NULL, 0);
		require(n < 4 || !host.reply.next_edge || host.reply.next_edge >= host.now,
			"a poll leaves no edge in the past");
		break;
	case 9:
		if (dev->spec.dpi)
			send_frame(dev, n);
		break;
	}
}

/* Scripts are for 4-wire SPI and ILI9325; the other wirings have none. */
static void wake(const struct device *dev, const char *script)
{
	if (!script) {
		send_command(dev, 0x11, NULL, 0);
		send_command(dev, 0x3a, (u8 []){ 0x55 }, 1);
		send_command(dev, 0x29, NULL, 0);
	} else if (dev->spec.bus == BUS_START_BYTE) {
		regs(script);
	} else {
		dcs(script);
	}
}

int LLVMFuzzerTestOneInput(const unsigned char *data, size_t size)
{
	const struct device *dev;
	int board;

	input = data;
	input_end = data + size;
	board = next() % ARRAY_SIZE(boards);
	require(!*plug(boards[board].spec), "the hardware exists");
	dev = host.board->devices[0];
	host.spi_mode = dev->spec.no_cs ? 3 : 0;
	pin(PIN_POWER, true);
	pin(PIN_BACKLIGHT, true);
	wake(dev, boards[board].wake);
	require(dev->scan.next.awake && dev->scan.next.display_on, "the chip is lit");

	for (int i = 0; i < MOST_STEPS && input < input_end; i++) {
		u8 byte = next();

		step(dev, byte % 16, byte / 16);
	}

	require(!strncmp(emu("glass"), "P6", 2), "there is still a picture");

	return 0;
}
