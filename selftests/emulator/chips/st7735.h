/* SPDX-License-Identifier: GPL-2.0 */
/* What Sitronix ST7735S and ST7735R share. Both have EXTC and GS high. */
#ifndef EMU_ST7735_H
#define EMU_ST7735_H

#include "../device.h"

enum {
	RGBSET = 0x2d,
	FRMCTR1 = 0xb1,
	FRMCTR2 = 0xb2,
	FRMCTR3 = 0xb3,
	INVCTR = 0xb4,
};

#define ST7735_RATE_MASK	"\x0f\x3f\x3f\x0f\x3f\x3f"
#define ST7735_LACKS		"\x3c\x3e\x44\x45\x51\x52\x53\x54\x55\x56\x5e\x5f"

/* The common module's tables. */
#define ST7735_POSITIVE	"\x02\x1c\x07\x12\x37\x32\x29\x2d\x29\x25\x2b\x39\x00\x01\x03\x10"
#define ST7735_NEGATIVE	"\x03\x1d\x07\x06\x2e\x2c\x29\x2d\x2e\x2e\x37\x3f\x00\x00\x02\x10"

extern const struct dcs_command st7735_commands[];

bool st7735_check_rate(struct device *dev, const u8 *params);
bool st7735_check_rates(struct device *dev, const u8 *params);
void st7735_curve(struct curve *curve, const u8 *table, bool negative);
void st7735_configure(struct device *dev, struct frame *frame, struct look *look,
		      struct dcs_access *access, int clock_hz);

#endif
