// SPDX-License-Identifier: GPL-2.0
/* Gamma banks: what they start as, and tables as users type them. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "controls.h"
#include "gamma.h"
#include "parse.h"

const char * const dbilcd_gamma_names[DBILCD_GAMMA_BANKS] = {
	"gamma_table0", "gamma_table1", "gamma_table2", "gamma_table3",
	"gamma_table4", "gamma_table5", "gamma_table6", "gamma_table7",
};

/**
 * dbilcd_gamma_default() - what a bank holds until somebody fills it
 * @format: the chip's registers
 * @index: the bank's number
 * @bank: the result
 */
void dbilcd_gamma_default(const struct dbilcd_gamma_format *format, unsigned int index,
			  struct dbilcd_gamma_bank *bank)
{
	memset(bank, 0, sizeof(*bank));

	if (!index && format->nominal) {
		bank->kind = DBILCD_GAMMA_TABLE;
		memcpy(bank->table, format->nominal, format->len);
	} else if (index && index <= format->num_others) {
		bank->kind = DBILCD_GAMMA_TABLE;
		memcpy(bank->table, format->others + (index - 1) * format->len, format->len);
	} else if (index < format->presets) {
		bank->kind = DBILCD_GAMMA_PRESET;
		bank->preset = index;
	}
}

/* Counts the bytes that have bits which the chip lacks, or else those bits. */
static unsigned int dbilcd_gamma_strays(const struct dbilcd_gamma_format *format, const u8 *table,
					bool bits)
{
	unsigned int i, count = 0;

	for (i = 0; i < format->len; i++) {
		u8 stray = table[i] & ~dbilcd_gamma_field(format, i);

		for (; stray; stray &= bits ? stray - 1 : 0)
			count++;
	}

	return count;
}

/* Makers' tables often have a few such bytes; a table with many is for another chip. */
static bool dbilcd_gamma_foreign(const struct dbilcd_gamma_format *format, const u8 *table)
{
	return dbilcd_gamma_strays(format, table, false) > format->len / 4;
}

static void dbilcd_gamma_mask(const struct dbilcd_gamma_format *format, u8 *table)
{
	unsigned int i;

	for (i = 0; i < format->len; i++)
		table[i] &= dbilcd_gamma_field(format, i);
}

/**
 * dbilcd_gamma_adopt() - make sure that an init file's table is one that any bank takes
 * @format: the chip's registers
 * @bank: as the file left it; loses no bit that the chip has
 */
void dbilcd_gamma_adopt(const struct dbilcd_gamma_format *format, struct dbilcd_gamma_bank *bank)
{
	if (dbilcd_gamma_foreign(format, bank->table))
		dbilcd_gamma_mask(format, bank->table);
}

/* The wide fields lie elsewhere in fbtft's order, so the values mostly tell which it is. */
static bool dbilcd_gamma_reorder(const struct dbilcd_gamma_format *format, u8 *table,
				 bool spelt_as_fbtft)
{
	unsigned int i, half = format->len / 2;
	u8 other[DBILCD_GAMMA_MAX_BYTES];

	if (!format->fbtft_order)
		return false;

	for (i = 0; i < format->len; i++)
		other[i] = table[i / half * half + format->fbtft_order[i % half]];

	if (dbilcd_gamma_strays(format, other, true) >=
	    dbilcd_gamma_strays(format, table, true) + spelt_as_fbtft ||
	    dbilcd_gamma_foreign(format, other))
		return false;

	dbilcd_gamma_mask(format, other);
	memcpy(table, other, format->len);

	return true;
}

static int dbilcd_gamma_fill(const struct dbilcd_gamma_format *format, unsigned int index,
			     const u8 *table, bool spelt_as_fbtft, struct dbilcd_gamma_bank *bank,
			     struct dbilcd_reason *why)
{
	struct dbilcd_gamma_bank new = { .kind = DBILCD_GAMMA_TABLE };
	const char *name = dbilcd_gamma_names[index];
	unsigned int i = 0;

	memcpy(new.table, table, format->len);
	if (dbilcd_gamma_reorder(format, new.table, spelt_as_fbtft))
		dbilcd_remark(why, name, "taken as fbtft's table, and put in register order");

	while (i < format->len && !(new.table[i] & ~dbilcd_gamma_field(format, i)))
		i++;

	if (dbilcd_gamma_foreign(format, new.table))
		return dbilcd_refuse(why, name,
				     "byte %u is %02x, but only the bits %02x exist; %u bytes do not fit, so it is not this chip's table",
				     i + 1, new.table[i], dbilcd_gamma_field(format, i),
				     dbilcd_gamma_strays(format, new.table, false));
	if (i < format->len)
		dbilcd_remark(why, name, "byte %u is %02x, but only the bits %02x are sent",
			      i + 1, new.table[i], dbilcd_gamma_field(format, i));

	*bank = new;

	return 0;
}

/**
 * dbilcd_gamma_load() - fill a bank with a table, if it is one for this chip
 * @format: the chip's registers
 * @index: the bank's number
 * @table: &dbilcd_gamma_format.len bytes
 * @bank: the result
 * @why: filled in on failure, or with a remark
 *
 * Return: 0 or -EINVAL.
 */
int dbilcd_gamma_load(const struct dbilcd_gamma_format *format, unsigned int index,
		      const u8 *table, struct dbilcd_gamma_bank *bank, struct dbilcd_reason *why)
{
	return dbilcd_gamma_fill(format, index, table, false, bank, why);
}

/*
 * fbtft's table is two curves of plain words. It goes by its name; or has a
 * semicolon or a typed \n between them; or is padded as fbtft's sysfs file
 * or its sources have it: all to four digits, or only the wide fields to two.
 */
static bool dbilcd_gamma_spelt_as_fbtft(const struct dbilcd_gamma_format *format, const char *text)
{
	unsigned int i, padded = 0, fours = 0, half = format->len / 2;
	bool parted = false;

	if (!strncmp(text, "gamma", 5) && text[5 + strspn(text + 5, " ")] == '=' &&
	    !strpbrk(text, "[{"))
		return true;

	for (i = 0; i < format->len; i++) {
		size_t digits = strspn(text, "0123456789abcdefABCDEF");

		if (!digits)
			return false;
		padded += digits == (i % half < 2 ? 2 : 1);
		fours += digits == 4;

		text += digits;
		text += strspn(text, " ,");
		if (i == half - 1)
			parted = *text == ';' || *text == '\\';
		if (!strncmp(text, "\\n", 2))
			text += 2;
		text += strspn(text, " \t\r\n;");
	}

	return parted || padded == format->len || fours == format->len;
}

static int dbilcd_gamma_preset(const struct dbilcd_gamma_format *format, unsigned int index,
			       const char *text, struct dbilcd_gamma_bank *bank,
			       struct dbilcd_reason *why)
{
	const char *name = dbilcd_gamma_names[index];
	u32 preset = dbilcd_gamma_own_preset(format, index);
	bool bare = sysfs_streq(text, "");

	if (!format->presets)
		return dbilcd_refuse(why, name, "this chip has no presets");
	if (!bare && (!dbilcd_parse_number(text, &preset) || preset >= format->presets))
		return dbilcd_refuse(why, name, "the presets are 0 to %u", format->presets - 1);

	if (bare && bank->kind == DBILCD_GAMMA_PRESET)
		return 0;
	if (bare)
		dbilcd_remark(why, name, "taken as 'preset %u'; add a number for another curve",
			      preset);

	*bank = (struct dbilcd_gamma_bank){ .kind = DBILCD_GAMMA_PRESET, .preset = preset };

	return 0;
}

/**
 * dbilcd_gamma_parse() - fill a bank from text
 * @format: the chip's registers
 * @index: the bank's number
 * @text: a table for dbilcd_hex_parse(), "default", "none", "preset" or "preset N"
 * @bank: comes as the bank started; the result
 * @why: filled in on failure, or with a remark
 *
 * Return: 0 or -EINVAL.
 */
int dbilcd_gamma_parse(const struct dbilcd_gamma_format *format, unsigned int index,
		       const char *text, struct dbilcd_gamma_bank *bank, struct dbilcd_reason *why)
{
	static const char * const words[] = { "default", "none", NULL };
	int word = dbilcd_parse_name(words, text);
	u8 table[DBILCD_GAMMA_MAX_BYTES];

	if (word == 1)
		*bank = (struct dbilcd_gamma_bank){ .kind = DBILCD_GAMMA_EMPTY };
	if (word >= 0)
		return 0;
	if (!strncasecmp(text, "preset", 6))
		return dbilcd_gamma_preset(format, index, text + 6, bank, why);

	return dbilcd_hex_parse(dbilcd_gamma_names[index], text, table, format->len, why) ?:
	       dbilcd_gamma_fill(format, index, table, dbilcd_gamma_spelt_as_fbtft(format, text),
				 bank, why);
}
