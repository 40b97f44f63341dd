/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_GAMMA_H
#define DBILCD_GAMMA_H

#include <linux/types.h>

#define DBILCD_GAMMA_BANKS	8
#define DBILCD_GAMMA_MAX_BYTES	32

struct dbilcd_reason;

/**
 * struct dbilcd_gamma_format - a chip's gamma registers
 * @len: bytes in a table, both polarities together; 0 if there are no tables
 * @parts: how many registers of equal length a table fills
 * @commands: those registers
 * @fields: for each byte of one polarity, the bits that exist
 * @nominal: the table that bank 0 starts with
 * @others: the tables that the next banks start with, back to back
 * @num_others: how many those are
 * @presets: how many curves the chip has built in, the nominal one included
 * @fbtft_order: for each byte of one polarity, its place in fbtft's curve; NULL if the same
 */
struct dbilcd_gamma_format {
	u8 len;
	u8 parts;
	const u8 *commands;
	const u8 *fields;
	const u8 *nominal;
	const u8 *others;
	u8 num_others;
	u8 presets;
	const u8 *fbtft_order;
};

enum dbilcd_gamma_kind {
	DBILCD_GAMMA_EMPTY,
	DBILCD_GAMMA_PRESET,
	DBILCD_GAMMA_TABLE,
};

/**
 * struct dbilcd_gamma_bank - one curve
 * @kind: an &enum dbilcd_gamma_kind
 * @preset: which of the chip's own curves
 * @table: register bytes, positive polarity first
 */
struct dbilcd_gamma_bank {
	u8 kind;
	u8 preset;
	u8 table[DBILCD_GAMMA_MAX_BYTES];
};

extern const char * const dbilcd_gamma_names[DBILCD_GAMMA_BANKS];

/* The bits of a table's byte that the chip has. */
static inline u8 dbilcd_gamma_field(const struct dbilcd_gamma_format *format, unsigned int i)
{
	return format->fields[i % (format->len / 2)];
}

/* The curve that "preset" stands for in a bank, without a number. */
static inline u8 dbilcd_gamma_own_preset(const struct dbilcd_gamma_format *format,
					 unsigned int index)
{
	return index < format->presets ? index : 0;
}

void dbilcd_gamma_default(const struct dbilcd_gamma_format *format, unsigned int index,
			  struct dbilcd_gamma_bank *bank);
void dbilcd_gamma_adopt(const struct dbilcd_gamma_format *format, struct dbilcd_gamma_bank *bank);
int dbilcd_gamma_load(const struct dbilcd_gamma_format *format, unsigned int index,
		      const u8 *table, struct dbilcd_gamma_bank *bank, struct dbilcd_reason *why);
int dbilcd_gamma_parse(const struct dbilcd_gamma_format *format, unsigned int index,
		       const char *text, struct dbilcd_gamma_bank *bank, struct dbilcd_reason *why);

#endif
