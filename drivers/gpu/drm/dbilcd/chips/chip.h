/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_CHIP_H
#define DBILCD_CHIP_H

#include <linux/types.h>

#include "config.h"

struct dbilcd;
struct dbilcd_output;
struct seq_file;

/**
 * struct dbilcd_protocol - the operations that a family of chips shares
 *
 * All run with &dbilcd.io_lock held, and return 0 or a negative errno.
 *
 * @init: bring a powered chip from any state to awake with the display off
 * @display_on: show the RAM; returns once the glass does
 * @sleep: turn the display off and go to sleep
 * @apply: write the settings that @changed names; see dbilcd_config_changes()
 * @set_format: choose how pixels arrive
 * @begin_write: make the data that follows fill a window of the RAM
 * @scroll: show RAM row @rows of the glass's area on its first line, from the next frame
 * @scan_line: return the line being scanned, counted from the start of the back porch
 * @dump: print the registers that can be read
 */
struct dbilcd_protocol {
	int (*init)(struct dbilcd *lcd);
	int (*display_on)(struct dbilcd *lcd);
	int (*sleep)(struct dbilcd *lcd);
	int (*apply)(struct dbilcd_output *out, const struct dbilcd_config *cfg, u64 changed);
	int (*set_format)(struct dbilcd *lcd, enum dbilcd_wire_format format);
	int (*begin_write)(struct dbilcd *lcd, const struct dbilcd_window *window);
	int (*scroll)(struct dbilcd_output *out, unsigned int rows);
	int (*scan_line)(struct dbilcd *lcd);
	int (*dump)(struct dbilcd *lcd, struct seq_file *m);
};

/**
 * struct dbilcd_chip - one controller
 * @name: in lower case, as the chip file in sysfs gives it
 * @protocol: its family
 * @ram_width: columns of RAM
 * @ram_height: rows of RAM, which are also the lines of a scan
 * @offers: what it can do with each control
 * @clocking: its scan timings
 * @gamma: its gamma registers
 * @free_bands: two bands can be anywhere, not just at opposite ends
 * @can_scroll: &dbilcd_protocol.scroll works
 * @has_scan_line: &dbilcd_protocol.scan_line works
 * @madctl: the address mode in which the usual glass is upright
 * @sequence: commands to send after a reset, see dbilcd_dcs_sequence()
 * @sequence_len: their length in bytes
 * @check: optional; refuse what passed the common check but this chip cannot do
 * @apply: optional; this chip's own part of &dbilcd_protocol.apply
 */
struct dbilcd_chip {
	const char *name;
	const struct dbilcd_protocol *protocol;
	u16 ram_width;
	u16 ram_height;
	struct dbilcd_offer offers[DBILCD_NUM_CONTROLS];
	struct dbilcd_clocking clocking;
	struct dbilcd_gamma_format gamma;
	bool free_bands;
	bool can_scroll;
	bool has_scan_line;
	u8 madctl;
	const u8 *sequence;
	size_t sequence_len;
	int (*check)(const struct dbilcd_glass *glass, const struct dbilcd_config *cfg,
		     struct dbilcd_reason *why);
	int (*apply)(struct dbilcd_output *out, const struct dbilcd_config *cfg, u64 changed);
};

extern const struct dbilcd_chip dbilcd_ili9341;
extern const struct dbilcd_chip dbilcd_st7789v;

#endif
