/* SPDX-License-Identifier: GPL-2.0 */
/* Plays the guest for the unit tests, through the rig's protocol alone. */
#ifndef EMU_TESTS_HOST_H
#define EMU_TESTS_HOST_H

#include <string.h>

#include "../dcs/dcs.h"
#include "../frontend/request.h"

#define PIN_BACKLIGHT	18
#define PIN_POWER	22
#define PIN_TE		23
#define PIN_RESET	24
#define PIN_DC		25

#define ST7789V		"chip=st7789v,dc=25,reset=24,te=23"
#define ILI9341		"chip=ili9341,dc=25,reset=24,te=23"
#define CHIP(name)	"chip=" name ",dc=25,reset=24,te=23"
#define ILI9325		"chip=ili9325,reset=24,te=23"
#define REF_TFT		"chip=ref-tft,dc=25,reset=24,te=23"

struct host {
	struct board *board;
	u64 now;
	u32 hz, read_hz, spi_mode;
	struct rig_reply reply;
	char *answer;	/* the last reply's payload */
	size_t answer_len;
};

/* Each test is a process of its own, so one host serves them all. */
extern struct host host;

/* A new board. Returns "", or why @spec was refused. */
const char *plug(const char *spec);
const char *plug_another(const char *spec);

int request(u32 op, u32 arg0, u32 arg1, u32 arg2, const void *payload, u32 len);
void pin(int number, bool level);
void wait_us(u64 us);

/* One SPI message. Returns its status. */
int spi(bool dc, const void *bytes, u32 len, int bits);

/*
 * Sends commands, separated by semicolons: hex bytes, the first an opcode, or
 * "+MS" for a wait. A decimal number after a "=" is two bytes, high first.
 */
void dcs(const char *script);
__printf(1, 2) void dcsf(const char *fmt, ...);

/* The same for ILI9325: "INDEX VALUE" in hex, a bare index, or a wait. */
void regs(const char *script);

/* Plugs in a DCS panel, and leaves it on, upright, black, in RGB565 if it can, counters clear. */
void light(const char *spec);

/* The same for ref-tft, with its panels set to their glass, white, and every cure on. */
void light_tft(const char *options);

void send_pixels(int count, u32 rgb565);
void fill(int x, int y, int width, int height, u32 rgb565);

/* Returns @len bytes clocked in after @code, the first on top. */
u64 read_bytes(u8 code, int len);

/* The same with no regard to D/C. */
u64 read_after(u8 first, int len);

/* Holds RESX low for @us. */
void pulse_reset(u64 us);

/* Runs an emu command, letting time pass if it asks. Returns its output. */
const char *emu(const char *line);

/* @key may follow "-p 1 ". */
u64 counter(const char *key);

/* Lets @count whole scans pass. */
void scans(int count);

/* Does the eye see exactly the codes, on panel @panel? */
bool flawless(int panel);

/* A pixel of the picture that the last command returned, as 0xRRGGBB. */
u32 at(int x, int y);

/* The same, of a new picture: as the eye sees it, and before gamma. */
u32 seen(int x, int y);
u32 code(int x, int y);

/* Waits for TE to rise. */
void await_te(void);

#define EXPECT_STAT(value, key)	EXPECT_EQ(value, counter(key))

/* A script that breaks one rule, and a part of the explanation. */
struct breach {
	const char *spec, *script, *why;
};

#define EXPECT_SAYS(text, part) ({ \
	const char *said = (text); \
	EXPECT_TRUE(strstr(said, (part))) \
		TH_LOG("it said: %s", said); \
})

#define EXPECT_BREACH(why) ({ \
	EXPECT_SAYS(emu("violations"), (why)); \
	EXPECT_EQ(1, counter("violations")) \
		TH_LOG("%s", emu("violations")); \
	emu("clear"); \
})

#endif
