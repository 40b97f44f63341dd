// SPDX-License-Identifier: GPL-2.0
/* Values as people type or paste them. Limits are for the callers to check. */

#include <linux/errno.h>
#include <linux/hex.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "controls.h"
#include "parse.h"

#define DBILCD_SPACES		" \t\r\n"
#define DBILCD_HEX_GAPS		DBILCD_SPACES ",;[]{}()\"'"
/* Editors on Windows put a byte-order mark first; web pages have no-break spaces. */
#define DBILCD_BOM		"\xef\xbb\xbf"
#define DBILCD_NBSP		"\xc2\xa0"
#define DBILCD_TIMES		"\xc3\x97"

/* Steps over @word, in either case, if it comes next. */
static bool dbilcd_take(const char **text, const char *word)
{
	if (strncasecmp(*text, word, strlen(word)))
		return false;

	*text += strlen(word);

	return true;
}

static const char *dbilcd_skip_spaces(const char *text)
{
	return text + strspn(text, DBILCD_SPACES);
}

/* Whether @word is all that is left, but for white space. */
static bool dbilcd_rest_is(const char *text, const char *word)
{
	text = dbilcd_skip_spaces(text);

	return dbilcd_take(&text, word) && !*dbilcd_skip_spaces(text);
}

/* kstrtou32() cannot stop at a unit or a separator. */
static bool dbilcd_take_digits(const char **text, unsigned int base, u32 *value)
{
	const char *start = *text;
	u64 sum = 0;

	for (; (unsigned int)hex_to_bin(**text) < base && sum <= U32_MAX; (*text)++)
		sum = sum * base + hex_to_bin(**text);
	*value = sum;

	return *text > start && sum <= U32_MAX;
}

/* Nobody who pads a line number with zeros means octal. */
static bool dbilcd_take_number(const char **text, u32 *value)
{
	*text = dbilcd_skip_spaces(*text);
	dbilcd_take(text, "+");

	if (dbilcd_take(text, "0x"))
		return dbilcd_take_digits(text, 16, value);

	return dbilcd_take_digits(text, dbilcd_take(text, "0b") ? 2 : 10, value);
}

/**
 * dbilcd_parse_trim() - drop a byte-order mark, white space and quotes around a value
 * @text: as it was written; gets a new end
 *
 * Return: where the value starts.
 */
char *dbilcd_parse_trim(char *text)
{
	size_t len;

	if (!strncmp(text, DBILCD_BOM, strlen(DBILCD_BOM)))
		text += strlen(DBILCD_BOM);
	text += strspn(text, DBILCD_SPACES "\v\f");

	len = strlen(text);
	while (len && strchr(DBILCD_SPACES "\v\f", text[len - 1]))
		len--;
	if (len >= 2 && strchr("\"'", text[0]) && text[len - 1] == text[0]) {
		text++;
		len -= 2;
	}
	text[len] = '\0';

	return text;
}

/**
 * dbilcd_parse_name() - find a word in a list, in either case
 * @names: ended by NULL
 * @text: the word
 *
 * Return: its index, or -EINVAL.
 */
int dbilcd_parse_name(const char * const *names, const char *text)
{
	int i;

	for (i = 0; names[i]; i++)
		if (dbilcd_rest_is(text, names[i]))
			return i;

	return -EINVAL;
}

/**
 * dbilcd_parse_numbers() - read decimal, 0x or 0b numbers between white space or commas
 * @text: the numbers
 * @values: the result
 * @most: how many fit there
 *
 * Return: how many there are, or -EINVAL.
 */
int dbilcd_parse_numbers(const char *text, u32 *values, unsigned int most)
{
	unsigned int count = 0;

	while (count < most && dbilcd_take_number(&text, &values[count++])) {
		size_t gap = strspn(text, DBILCD_SPACES ",");

		if (dbilcd_rest_is(text, ""))
			return count;
		if (!gap)
			break;
		text += gap;
	}

	return -EINVAL;
}

/**
 * dbilcd_parse_number() - read one decimal, 0x or 0b number
 * @text: the number
 * @value: the result
 *
 * Return: true if it is one.
 */
bool dbilcd_parse_number(const char *text, u32 *value)
{
	return dbilcd_parse_numbers(text, value, 1) == 1;
}

/**
 * dbilcd_parse_switch() - read a number, or a word for 0 or 1
 * @text: such as "1", "on" or "N"; kstrtobool() would take "yellow" too
 * @value: the result
 *
 * Return: true if it is one.
 */
bool dbilcd_parse_switch(const char *text, u32 *value)
{
	static const char * const names[] = {
		"off", "on", "no", "yes", "n", "y", "false", "true", NULL
	};
	int index = dbilcd_parse_name(names, text);

	*value = index & 1;

	return index >= 0 || dbilcd_parse_number(text, value);
}

/**
 * dbilcd_parse_color() - read a colour
 * @text: a number, "#rrggbb", "#rgb", six hex digits that are not all decimal, or a name
 * @color: the result, as 0xRRGGBB
 *
 * Return: true if it is one.
 */
bool dbilcd_parse_color(const char *text, u32 *color)
{
	static const char * const names[] = {
		"black", "blue", "green", "cyan", "red", "magenta", "yellow", "white", NULL
	};
	int index = dbilcd_parse_name(names, text);
	const char *end = text;
	bool hash = dbilcd_take(&end, "#");

	if (index >= 0) {
		*color = (index & 4 ? 0xff0000 : 0) | (index & 2 ? 0xff00 : 0) |
			 (index & 1 ? 0xff : 0);
		return true;
	}

	/* 0b1010 is a dark grey here. */
	if (!text[strspn(text, "0123456789" DBILCD_SPACES)] ||
	    !dbilcd_take_digits(&end, 16, color) || !dbilcd_rest_is(end, ""))
		return dbilcd_parse_number(text, color);

	if (hash && end - text == 4) {
		*color = ((*color & 0xf00) << 8 | (*color & 0xf0) << 4 | (*color & 0xf)) * 0x11;
		return true;
	}

	return end - text == 6 + hash;
}

/**
 * dbilcd_parse_ms() - read an interval
 * @text: a number, perhaps with "ms", "s" or "min"; or "off" or "never", for 0
 * @ms: the result
 *
 * Return: true if it is one.
 */
bool dbilcd_parse_ms(const char *text, u32 *ms)
{
	u32 unit;

	*ms = 0;
	if (dbilcd_rest_is(text, "off") || dbilcd_rest_is(text, "never"))
		return true;
	if (!dbilcd_take_number(&text, ms))
		return false;

	if (dbilcd_rest_is(text, "") || dbilcd_rest_is(text, "ms"))
		unit = 1;
	else if (dbilcd_rest_is(text, "s"))
		unit = 1000;
	else if (dbilcd_rest_is(text, "min"))
		unit = 60000;
	else
		return false;

	if (*ms > U32_MAX / unit)
		return false;
	*ms *= unit;

	return true;
}

/**
 * dbilcd_parse_mode() - read a mode
 * @text: such as "240x320@60", modetest's "240x320-60.00", "60" or "60 Hz"
 * @width: the only width that it may name
 * @height: likewise
 * @hz: the rate; 0 for "auto" or the size alone
 *
 * Return: true if it is one.
 */
bool dbilcd_parse_mode(const char *text, u32 width, u32 height, u32 *hz)
{
	const char *rest = text;
	u32 number;

	*hz = 0;
	if (dbilcd_rest_is(text, "auto"))
		return true;

	if (dbilcd_take_digits(&rest, 10, &number) && number == width &&
	    (dbilcd_take(&rest, "x") || dbilcd_take(&rest, DBILCD_TIMES))) {
		if (!dbilcd_take_digits(&rest, 10, &number) || number != height)
			return false;
		text = dbilcd_skip_spaces(rest);
		if (!*text)
			return true;
		dbilcd_take(&text, "-");
	}

	dbilcd_take(&text, "@");
	if (!dbilcd_take_number(&text, hz) || !*hz)
		return false;
	if (dbilcd_take(&text, "."))
		text += strspn(text, "0");

	return dbilcd_rest_is(text, "") || dbilcd_rest_is(text, "hz");
}

/* Returns the end of the separator or comment at @text, or @text if there is none. */
static const char *dbilcd_hex_gap(const char *text)
{
	static const char * const gaps[] = {
		"\\n", "\\r", "\\t", "\\x", "\\\n", "\\\r", DBILCD_BOM, DBILCD_NBSP, NULL
	};
	const char *end;
	unsigned int i;

	for (i = 0; gaps[i]; i++)
		if (dbilcd_take(&text, gaps[i]))
			return text;

	if (dbilcd_take(&text, "#") || dbilcd_take(&text, "//"))
		return text + strcspn(text, "\r\n");

	end = strncmp(text, "/*", 2) ? NULL : strstr(text + 2, "*/");

	return end ? end + 2 : text + strspn(text, DBILCD_HEX_GAPS);
}

/* Moves @text past the next word, and returns where that starts; NULL if there is none. */
static const char *dbilcd_hex_word(const char **text)
{
	const char *word;

	do {
		word = *text;
		/* The b of Python's b"\x1f" is no digit. */
		if (!dbilcd_take(text, "b\"\\x") && !dbilcd_take(text, "b'\\x"))
			*text = dbilcd_hex_gap(word);
	} while (*text != word);

	while (**text && dbilcd_hex_gap(*text) == *text)
		(*text)++;

	return *word ? word : NULL;
}

/**
 * dbilcd_hex_parse() - read a list of hex bytes
 * @name: for the error
 * @text: a word for each byte, or words of several pairs of digits, each with or without 0x;
 *	the separators, brackets, comments and "name =" of C, Python and device trees are skipped
 * @bytes: the result
 * @len: how many bytes there must be
 * @why: filled in on failure
 *
 * Return: 0 or -EINVAL.
 */
int dbilcd_hex_parse(const char *name, const char *text, u8 *bytes, size_t len,
		     struct dbilcd_reason *why)
{
	size_t count = 0, words;
	const char *word, *end;

	for (end = text; (word = dbilcd_hex_word(&end));) {
		const char *equals = memchr(word, '=', end - word);

		if (equals) {
			text = equals + 1;
			break;
		}
	}
	for (words = 0, end = text; dbilcd_hex_word(&end);)
		words++;

	while ((word = dbilcd_hex_word(&text))) {
		bool prefixed = text - word > 2 && dbilcd_take(&word, "0x");

		end = text - (!prefixed && text - word > 1 && strchr("hH", text[-1]));

		/* fbtft prints each byte with four digits. */
		while (words == len && end - word > 2 && *word == '0')
			word++;

		/* 0x0404 is a 16-bit register, if all are. */
		if (end - word > 2 && ((prefixed && 2 * words != len) || (end - word) % 2))
			return dbilcd_refuse(why, name, "byte %zu is not two hex digits",
					     count + 1);

		while (word < end) {
			int high = end - word > 1 ? hex_to_bin(*word++) : 0;
			int low = hex_to_bin(*word++);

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
