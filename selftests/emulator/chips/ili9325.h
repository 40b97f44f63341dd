/* SPDX-License-Identifier: GPL-2.0 */
/* Ilitek ILI9325: 16-bit registers behind an index, on SPI with a start byte. */
#ifndef EMU_ILI9325_H
#define EMU_ILI9325_H

#include "../base/shrink.h"
#include "../device/device.h"

enum {
	R_CODE = 0x00,
	R_OUTPUT = 0x01,
	R_ENTRY = 0x03,
	R_RESIZE = 0x04,
	R_DISPLAY = 0x07,
	R_PORCH = 0x08,
	R_IDLE_AREA = 0x09,
	R_MARKER = 0x0a,
	R_MARKER_LINE = 0x0d,
	R_POWER = 0x10,
	R_PUMPS = 0x11,
	R_REFERENCE = 0x12,
	R_X = 0x20,
	R_Y = 0x21,
	R_RAM = 0x22,
	R_RATE = 0x2b,
	R_GAMMA_POSITIVE = 0x30,
	R_GAMMA_NEGATIVE = 0x37,
	R_LEFT = 0x50,
	R_RIGHT = 0x51,
	R_TOP = 0x52,
	R_BOTTOM = 0x53,
	R_GATES = 0x60,
	R_BASE_IMAGE = 0x61,
	R_SCROLL = 0x6a,
	R_IMAGES = 0x80,	/* for each of two: screen row, first and last RAM row */
	R_LINE = 0x90,
};

#define OUTPUT_SM	BIT(10)
#define OUTPUT_SS	BIT(8)

#define ENTRY_TRI	BIT(15)
#define ENTRY_DFM	BIT(14)
#define ENTRY_BGR	BIT(12)
#define ENTRY_ORG	BIT(7)
#define ENTRY_Y_UP	BIT(5)
#define ENTRY_X_UP	BIT(4)
#define ENTRY_AM	BIT(3)

#define DISPLAY_PTDE(n)	BIT(12 + (n))
#define DISPLAY_BASEE	BIT(8)
#define DISPLAY_GON	BIT(5)
#define DISPLAY_DTE	BIT(4)
#define DISPLAY_CL	BIT(3)
#define DISPLAY_D	3

#define POWER_SAP	BIT(12)
#define POWER_APE	BIT(7)
#define POWER_AP	0x70
#define POWER_SLEEP	3	/* SLP and STB */

#define BASE_NDL	BIT(2)
#define BASE_VLE	BIT(1)
#define BASE_REV	BIT(0)

struct ili9325 {
	u16 reg[256];
	u8 index;
	u32 bits;
	int bytes;		/* of the word or pixel that is coming in */
	int bytes_read;		/* in this select pulse */

	/* The address counter, and the run of pixels since the index was set */
	int x, y;
	struct shrink_position source;
	bool writing, window_usable;
	u32 unlogged;
	u64 began;

	u64 ready;		/* the end of the wait after a reset */
	u64 supplied_since;	/* NEVER while a supply is off */
	u64 step_since;		/* the last change of D */

	u16 gamma_loaded;	/* a bit for each register of the set being loaded */
	u8 shades[LEVELS];
	struct deferred deferred;
};

struct ili9325_register {
	const char *name;
	u16 mask, initial;
	/* Explains and returns false if the chip cannot take this value. */
	bool (*check)(struct device *dev, u16 value);
};

/* ili9325-registers.c */
extern const struct ili9325_register ili9325_registers[256];

bool ili9325_require(struct device *dev, bool ok, const char *why);

/* ili9325-display.c */
void ili9325_configure(struct device *dev);
void ili9325_load_gamma(struct device *dev);
void ili9325_check_settings(struct device *dev);
void ili9325_check_order(struct device *dev, u16 old);

/* ili9325-memory.c */
void ili9325_pixel_byte(struct device *dev, u8 byte);
u16 ili9325_read_pixel(struct device *dev);

#endif
