/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_PASSIVE_H
#define DBILCD_PASSIVE_H

#include <linux/types.h>

/* The contrast at which the threshold is taken as the device tree gives it. */
#define DBILCD_CONTRAST_NOMINAL		128

/**
 * struct dbilcd_drive - how passive glass is driven
 * @duty: lines in a scan
 * @line_uv: a selected line's voltage; on a chip with a bias, the whole supply
 * @column_uv: the columns' peak voltage, on a chip that sets it apart
 * @bias: the chip's code for its bias
 * @trim: the chip's code for @line_uv
 * @millihz: the scan's rate, if it is not the mode's
 */
struct dbilcd_drive {
	u32 duty;
	u32 line_uv;
	u32 column_uv;
	u16 bias;
	u16 trim;
	u32 millihz;
};

u32 dbilcd_passive_threshold(u32 threshold_uv, unsigned int contrast);
u32 dbilcd_passive_on_uv(u32 threshold_uv, unsigned int duty);
void dbilcd_passive_drive(struct dbilcd_drive *drive, u32 threshold_uv, unsigned int full_duty,
			  unsigned int together);
u32 dbilcd_passive_rms(u32 supply_uv, unsigned int bias, unsigned int duty, bool on);

#endif
