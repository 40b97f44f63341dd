// SPDX-License-Identifier: GPL-2.0
/*
 * The emulator, under whatever a driver might send. The first byte picks the
 * hardware. Then each step is a byte that says what to do, and what that needs.
 */
#include "../emulator/tests/host.h"
#include "fuzz.h"

#define SMALL		",glass=48x32"
#define MOST_STEPS	64

const char fuzz_sample[] = "\0\x08\x36\x48\x20\x2a\0\0\0\x1f\x00\x2c\x0a\xf8\x20\x30\0\1\0\x09"
			   "\x00\x12\x14\x05\x03\x0a\x30\x33\0\0\1\x40\0\0\x10\x37\0\5\x05";
const size_t fuzz_sample_size = sizeof(fuzz_sample) - 1;

static const char * const specs[] = {
	ST7789V SMALL, ILI9341 SMALL, CHIP("st7735s") SMALL, CHIP("st7735r") SMALL,
	CHIP("st7796s") SMALL, CHIP("ili9488") SMALL, CHIP("gc9a01") SMALL, CHIP("hx8357") SMALL,
	ILI9325 SMALL, REF_TFT SMALL ",ram=64,glass2=48x16+0+32,mux=6",
	"chip=ref-stn,dc=25,reset=24" SMALL ",glass2=32x16+0+240",
	"chip=uc1698u,dc=25,reset=24" SMALL, "chip=uc1698u,dc=25,reset=24,mono=1" SMALL,
	"chip=st7789v,reset=24,bus=9bit" SMALL, ILI9341 SMALL ",bus=latch16",
};

static const char * const commands[] = {
	"glass", "glass codes", "stat", "-p 1 glass", "violations", "fault reset", "fault scramble",
	"fault power-loss", "record start", "record dump", "record updates", "clear",
};

/* So that inputs need not find out how to wake a chip before they reach its scan. */
static void wake(const char *spec)
{
	wait_us(200000);
	if (strstr(spec, "ili9325"))
		regs("11 0223; 12 001d; 13 1200; 10 1690; +100; 61 0001; 07 0133");
	else if (strstr(spec, "uc1698u"))
		dcs("af; +20");
	else
		dcs("11; +130; f0 c3; f0 96; 3a 55; 29; +20");
}

static size_t step(unsigned int kind, unsigned int count, const u8 *data, size_t size)
{
	u8 run[2048];

	switch (kind) {
	case 0:		/* a command and its parameters */
		count = count < size ? count : size - 1;
		spi(false, data, 1, 8);
		if (count)
			spi(true, data + 1, count, 8);
		return 1 + count;
	case 1:		/* D/C low: start bytes, 9-bit words, parameters of the UC1698u */
		count = count < size ? count + 1 : size;
		spi(false, data, count, 8);
		return count;
	case 2:
		spi(true, memset(run, *data, sizeof(run)), 64 * count + 1, 8);
		return 1;
	case 3:
		read_bytes(*data, 1 + count % 5);
		return 1;
	case 4:
		wait_us(count * count * 50);
		return 0;
	case 5:
		emu(commands[count % (sizeof(commands) / sizeof(*commands))]);
		return 0;
	case 6:		/* a 16-bit register of the ILI9325 */
		if (size < 3)
			return size;
		spi(false, (u8 []){ 0x70, 0, data[0] }, 3, 8);
		spi(false, (u8 []){ 0x72, data[1], data[2] }, 3, 8);
		return 3;
	default:
		pin(count % 2 ? PIN_RESET : PIN_DC, count > 3);
		return 0;
	}
}

int LLVMFuzzerTestOneInput(const unsigned char *data, size_t size)
{
	const char *spec = specs[(size ? *data : 0) % (sizeof(specs) / sizeof(*specs))];
	size_t at = 1;

	require(!*plug(spec), "the hardware exists");
	wake(spec);

	for (int i = 0; i < MOST_STEPS && at + 1 < size; i++)
		at += 1 + step(data[at] % 8, data[at] / 8, data + at + 1, size - at - 1);

	require(!strncmp(emu("glass"), "P6", 2), "there is still a picture");

	return 0;
}
