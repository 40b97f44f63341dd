/* SPDX-License-Identifier: GPL-2.0 */
/* Every chip. A SPEC finds them through the table in board/parse.c. */
#ifndef EMU_CHIPS_H
#define EMU_CHIPS_H

#include "../device/chip.h"

extern const struct chip chip_st7789v, chip_ili9341, chip_st7735s, chip_st7735r, chip_st7796s,
	chip_ili9488, chip_gc9a01, chip_hx8357, chip_ili9325, chip_ref_tft, chip_ref_stn,
	chip_uc1698u, chip_ili9486, chip_ili9342c, chip_hx8357d, chip_touch;
extern const struct chip chip_ads7846, chip_stmpe610;

#endif
