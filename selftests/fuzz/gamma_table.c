// SPDX-License-Identifier: GPL-2.0
/* The driver's parsers of gamma tables and the other values that are written to sysfs. */
#include "core/controls.h"
#include "fuzz.h"
#include "core/gamma.h"
#include "core/parse.h"

const char fuzz_sample[] = "t = {d0 0x0a,/* c */7Fh;\t1\\n 3f00} # c\n";
const size_t fuzz_sample_size = sizeof(fuzz_sample) - 1;

static const u8 fields[] = { 0xff, 0x3f, 0x7f };
static const struct dbilcd_gamma_format format = {
	.len = 2 * sizeof(fields), .fields = fields, .presets = 1,
	.fbtft_order = (const u8 []){ 1, 0, 2 },
};

int LLVMFuzzerTestOneInput(const unsigned char *data, size_t size)
{
	struct dbilcd_gamma_bank bank, again;
	char *text = strndup((const char *)data, size);
	struct dbilcd_reason why = { };
	char printed[32];
	int len = 0, strays = 0;
	u32 values[4];

	/* Bank 0 starts as a preset and bank 1 empty, and each takes its own word back. */
	dbilcd_gamma_default(&format, size % 2, &bank);
	memcpy(&again, &bank, sizeof(bank));

	if (dbilcd_gamma_parse(&format, 4, text, &bank, &why))
		require(why.name && *why.text && !memcmp(&bank, &again, sizeof(bank)),
			"a refusal has a reason, and changes nothing");
	dbilcd_parse_numbers(text, values, 4);
	dbilcd_parse_color(text, values);
	dbilcd_parse_ms(text, values);
	dbilcd_parse_mode(dbilcd_parse_trim(text), 1, 3, values);
	free(text);
	if (bank.kind != DBILCD_GAMMA_TABLE)
		return 0;

	for (int i = 0; i < format.len; i++) {
		strays += !!(bank.table[i] & ~fields[i % 3]);
		len += sprintf(printed + len, "%02x ", bank.table[i]);
	}

	require(strays <= 1, "few bytes have bits that do not exist");
	require(!dbilcd_gamma_parse(&format, 4, printed, &again, &why) &&
		!memcmp(&bank, &again, sizeof(bank)), "a table can be written back");

	return 0;
}
