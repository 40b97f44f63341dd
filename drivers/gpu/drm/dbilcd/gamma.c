// SPDX-License-Identifier: GPL-2.0
/* Gamma banks: what they start as, and tables as users type them. */

#include <linux/hex.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "controls.h"
#include "gamma.h"

#define DBILCD_HEX_GAPS		" \t\r\n,"

const char * const dbilcd_gamma_names[DBILCD_GAMMA_BANKS] = {
	"gamma_table0", "gamma_table1", "gamma_table2", "gamma_table3",
	"gamma_table4", "gamma_table5", "gamma_table6", "gamma_table7",
};

/**
 * dbilcd_hex_parse() - read a list of hex bytes
 * @name: what to blame
 * @text: words of one digit or of pairs of digits, each with or without 0x,
 *	between white space or commas
 * @bytes: the result
 * @len: how many bytes there must be
 * @why: filled in on failure
 *
 * Return: 0 or -EINVAL.
 */
int dbilcd_hex_parse(const char *name, const char *text, u8 *bytes, size_t len,
		     struct dbilcd_reason *why)
{
	size_t count = 0;

	/* Editors on Windows put a byte-order mark first. */
	if (!strncmp(text, "\xef\xbb\xbf", 3))
		text += 3;

	for (;;) {
		const char *end;
		bool prefixed;

		text += strspn(text, DBILCD_HEX_GAPS);
		if (!*text)
			break;

		end = text + strcspn(text, DBILCD_HEX_GAPS);
		prefixed = !strncasecmp(text, "0x", 2) && end - text > 2;
		if (prefixed)
			text += 2;

		if (end - text > 2 && (prefixed || (end - text) % 2))
			return dbilcd_refuse(why, name, "byte %zu is not two hex digits",
					     count + 1);

		while (text < end) {
			int high = end - text > 1 ? hex_to_bin(*text++) : 0;
			int low = hex_to_bin(*text++);

			if (high < 0 || low < 0)
				return dbilcd_refuse(why, name, "byte %zu is not hex", count + 1);
			if (count < len)
				bytes[count] = high << 4 | low;
			count++;
		}
	}

	if (count != len)
		return dbilcd_refuse(why, name, "expected %zu hex bytes, got %zu", len, count);

	return 0;
}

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
	} else if (index < format->presets) {
		bank->kind = DBILCD_GAMMA_PRESET;
		bank->preset = index;
	}
}

/**
 * dbilcd_gamma_load() - fill a bank with a table, if it fits the chip's fields
 * @format: the chip's registers
 * @index: the bank's number
 * @table: &dbilcd_gamma_format.len bytes
 * @bank: the result
 * @why: filled in on failure
 *
 * Return: 0 or -EINVAL.
 */
int dbilcd_gamma_load(const struct dbilcd_gamma_format *format, unsigned int index,
		      const u8 *table, struct dbilcd_gamma_bank *bank, struct dbilcd_reason *why)
{
	unsigned int i;

	for (i = 0; i < format->len; i++) {
		u8 fields = format->fields[i % (format->len / 2)];

		if (table[i] & ~fields)
			return dbilcd_refuse(why, dbilcd_gamma_names[index],
					     "byte %u is %02x, but only the bits %02x exist",
					     i + 1, table[i], fields);
	}

	memset(bank, 0, sizeof(*bank));
	bank->kind = DBILCD_GAMMA_TABLE;
	memcpy(bank->table, table, format->len);

	return 0;
}

/**
 * dbilcd_gamma_parse() - fill a bank from text
 * @format: the chip's registers
 * @index: the bank's number
 * @text: a table for dbilcd_hex_parse(), or "default"
 * @bank: comes as the bank started; the result
 * @why: filled in on failure
 *
 * Return: 0 or -EINVAL.
 */
int dbilcd_gamma_parse(const struct dbilcd_gamma_format *format, unsigned int index,
		       const char *text, struct dbilcd_gamma_bank *bank, struct dbilcd_reason *why)
{
	u8 table[DBILCD_GAMMA_MAX_BYTES];
	int ret;

	/* Whatever the file reads as can be written back. */
	if (sysfs_streq(text, "default") ||
	    (bank->kind == DBILCD_GAMMA_PRESET && sysfs_streq(text, "preset")) ||
	    (bank->kind == DBILCD_GAMMA_EMPTY && sysfs_streq(text, "none")))
		return 0;

	ret = dbilcd_hex_parse(dbilcd_gamma_names[index], text, table, format->len, why);
	if (ret)
		return ret;

	return dbilcd_gamma_load(format, index, table, bank, why);
}
