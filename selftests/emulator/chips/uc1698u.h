/* SPDX-License-Identifier: GPL-2.0 */
/* UltraChip UC1698u: a passive-matrix controller whose opcodes carry their own values. */
#ifndef EMU_UC1698U_H
#define EMU_UC1698U_H

#include "../device/device.h"

#define UC_COLUMNS	128	/* of three segments */
#define UC_ROWS		160

enum uc_register {
	UC_COLUMN,
	UC_ROW,
	UC_SCROLL,
	UC_SLOPE,
	UC_POWER,
	UC_PM,
	UC_PARTIAL,
	UC_COUNTING,
	UC_FIXED,
	UC_RATE,
	UC_ALL_ON,
	UC_INVERSE,
	UC_ENABLE,
	UC_MAPPING,
	UC_N_LINE,
	UC_RGB,
	UC_FORMAT,
	UC_SCAN,
	UC_BIAS,
	UC_CEN,
	UC_DST,
	UC_DEN,
	UC_LEFT,
	UC_TOP,
	UC_RIGHT,
	UC_BOTTOM,
	UC_OUTSIDE,
	UC_REGISTERS
};

#define UC_POWER_PUMP		BIT(1)
#define UC_COUNTING_WRAP	BIT(0)
#define UC_COUNTING_ROWS_FIRST	BIT(1)
#define UC_COUNTING_UPWARDS	BIT(2)
#define UC_ENABLE_ON		BIT(0)
#define UC_ENABLE_GREYS		BIT(1)
#define UC_ENABLE_GE		BIT(2)
#define UC_MAPPING_LC0		BIT(0)
#define UC_MAPPING_MX		BIT(1)
#define UC_MAPPING_MY		BIT(2)
#define UC_N_LINE_FRAME		BIT(3)
#define UC_N_LINE_ON		BIT(4)
#define UC_FORMAT_12		1
#define UC_FORMAT_16		2

struct uc1698u {
	u8 reg[UC_REGISTERS];
	u64 ready;		/* the end of a wait */
	const char *waiting;	/* for what */
	struct deferred deferred;

	/* A command that still needs parameters */
	const struct uc_command *open;
	u8 opcode;
	int missing;

	/* The running pixels */
	u8 address_unset;	/* a bit each for UC_COLUMN and UC_ROW */
	bool writing, usable;
	u32 bits, unlogged;
	int bit_count;
	u64 began;
};

/* uc1698u-display.c */
void uc1698u_configure(struct device *dev);
void uc1698u_check_settings(struct device *dev);

/* uc1698u-memory.c */
void uc1698u_pixel_byte(struct device *dev, u8 byte);

#endif
