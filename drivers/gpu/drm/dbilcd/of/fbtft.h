/* SPDX-License-Identifier: GPL-2.0 */
/* Nodes that were written for fbtft. */
#ifndef DBILCD_FBTFT_H
#define DBILCD_FBTFT_H

#include <linux/mod_devicetable.h>

#include "of.h"

/**
 * enum dbilcd_fbtft_odd - what an fbtft driver makes of a "rotate" that is no quarter turn
 * @DBILCD_FBTFT_KEEP: it leaves the address mode as the start-up list has set it
 * @DBILCD_FBTFT_ZERO: it takes it for 0
 * @DBILCD_FBTFT_FAIL: it shows no picture
 */
enum dbilcd_fbtft_odd {
	DBILCD_FBTFT_KEEP,
	DBILCD_FBTFT_ZERO,
	DBILCD_FBTFT_FAIL,
};

/**
 * struct dbilcd_fbtft - what fbtft does for one compatible
 * @chip: the chip that it is meant for
 * @sequence: the start-up list without "init", less gamma and timing; if empty, @chip's
 * @width: the default of that property
 * @height: likewise
 * @madctl: the address mode for each quarter turn of "rotate"; "bgr" flips its colour bit
 * @odd: for other values of "rotate"
 * @sets_gamma: it sends the "gamma" property, or a default, after any start-up list
 * @gamma: that default, in register order; if NULL, @chip's usual curve
 * @column_offset: added to each column address
 * @page_offset: added to each page address
 * @anchored: the picture stays in the first rows and columns of the RAM as it turns
 */
struct dbilcd_fbtft {
	const struct dbilcd_chip *chip;
	struct dbilcd_sequence sequence;
	u16 width;
	u16 height;
	u8 madctl[4];
	enum dbilcd_fbtft_odd odd;
	bool sets_gamma;
	const u8 *gamma;
	u8 column_offset;
	u8 page_offset;
	bool anchored;
};

extern const struct of_device_id dbilcd_fbtft_of_match[];
extern const struct spi_device_id dbilcd_fbtft_spi_ids[];

int dbilcd_fbtft_choose_chip(struct dbilcd_board *board);
int dbilcd_fbtft_framing(struct dbilcd_board *board, const struct dbilcd_framing **framing,
			 u8 *start_byte);
int dbilcd_fbtft_reset_pin(struct dbilcd_board *board);
int dbilcd_fbtft_sequence(struct dbilcd_board *board, struct dbilcd_glass *glass);
int dbilcd_fbtft_geometry(struct dbilcd_panel_desc *desc, u32 *rotation);

#endif
