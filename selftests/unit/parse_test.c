// SPDX-License-Identifier: GPL-2.0
/* Values and gamma tables as people type or paste them. */
#include <kselftest_harness.h>

#include "core/controls.h"
#include "core/gamma.h"
#include "core/parse.h"

#define BAD	-1

struct sample {
	const char *text;
	long long value;
};

static bool parse_mode(const char *text, u32 *hz)
{
	return dbilcd_parse_mode(text, 240, 320, hz);
}

static bool reads(bool (*parse)(const char *text, u32 *value), const struct sample *sample)
{
	bool right = true;

	for (; sample->text; sample++) {
		u32 value;
		long long got = parse(dbilcd_parse_trim(strdup(sample->text)), &value) ?
				(long long)value : BAD;

		if (got != sample->value) {
			printf("# '%s' gives %lld\n", sample->text, got);
			right = false;
		}
	}
	return right;
}

TEST(typed_numbers)
{
	static const struct sample samples[] = {
		{ "010", 10 }, { "+5", 5 }, { "0X1f", 31 }, { "0b101", 5 }, { " '7'\r\n", 7 },
		{ "\357\273\2777", 7 }, { "4294967295", U32_MAX }, { "4294967296", BAD },
		{ "", BAD }, { "0x", BAD }, { "1 2", BAD }, { "1,000", BAD }, { "-1", BAD },
		{ "On", 1 }, { "N", 0 }, { "true", 1 }, { "yellow", BAD }, { }
	};

	EXPECT_TRUE(reads(dbilcd_parse_switch, samples));
}

TEST(typed_colours)
{
	static const struct sample samples[] = {
		{ "#FF8000", 0xff8000 }, { "#f80", 0xff8800 }, { "ff8000", 0xff8000 },
		{ "WHITE", 0xffffff }, { "red", 0xff0000 }, { "cyan", 0xffff }, { "0xff", 0xff },
		{ "123456", 123456 }, { "#123456", 0x123456 }, { "0b1010", 0x0b1010 },
		{ "#ffff", BAD }, { "fff", BAD }, { "#", BAD }, { "", BAD }, { }
	};

	EXPECT_TRUE(reads(dbilcd_parse_color, samples));
}

TEST(typed_intervals)
{
	static const struct sample samples[] = {
		{ "0x3e8", 1000 }, { "500ms", 500 }, { "2 S", 2000 }, { "1min", 60000 },
		{ "off", 0 }, { "4294968s", BAD }, { "5us", BAD }, { "1.5", BAD }, { }
	};

	EXPECT_TRUE(reads(dbilcd_parse_ms, samples));
}

TEST(typed_modes)
{
	static const struct sample samples[] = {
		{ "240x320@50", 50 }, { "50", 50 }, { "@50", 50 }, { "240x320-60", 60 },
		{ "240X320 @ 60Hz", 60 }, { "240x320 60.00", 60 }, { "240", 240 }, { "Auto", 0 },
		{ "240x320", 0 }, { "320x240@60", BAD }, { "240x240", BAD }, { "59.94", BAD },
		{ "-60", BAD }, { "0", BAD }, { "240x320@", BAD }, { "", BAD }, { }
	};

	EXPECT_TRUE(reads(parse_mode, samples));
}

/* Returns the table as sysfs prints it, or the reason. */
static const char *table(const struct dbilcd_gamma_format *format, const char *text)
{
	static struct dbilcd_reason why;
	struct dbilcd_gamma_bank bank = { };

	if (dbilcd_gamma_parse(format, 4, text, &bank, &why))
		return why.text;
	for (int i = 0; i < format->len; i++)
		sprintf(why.text + 3 * i, "%02x ", bank.table[i]);
	why.text[3 * format->len - 1] = '\0';

	return why.text;
}

static const struct dbilcd_gamma_format small = { .len = 4, .fields = (u8 []){ 0xff, 0x3f } };

TEST(pasted_curves)
{
	static const char * const good[] = {
		"d0 0a ff 3f", "\xef\xbb\xbf 0xD0,0XA,\r\n\tFF, 3f,\r\n", "d00aff3f",
		"d0 a;ff 3f", "d0 0a\\nff 3f", "[d0 0a ff 3f]", "{0xd0, 0x0a}, {0xff, 0x3f};",
		"00d0 000a\n00ff 003f\n", "0xd00a 0xff3f", "D0h 0Ah FFh 3Fh",
		"b'\\xd0\\x0a' b\"\\xff\\x3f\"", "gamma=\"d0 0a\\n\" \\\n\"ff 3f\"",
		"dbilcd,gamma-table4 = [d0 0a ff 3f];", "d0\302\2400a ff 3f",
		"// a = 1\nconst u8 t[4] = { 0xd0, 0x0a, /* 00 */ 0xff, 0x3f }; # 00",
	};
	static const char * const bad[][2] = {
		{ "d0 0a ff", "expected 4 hex bytes, got 3" },
		{ "d0 0a ff 3f 00", "expected 4 hex bytes, got 5" },
		{ "d0 0g ff 3f", "byte 2 is not hex" },
		{ "d0 0x ff 3f", "byte 2 is not hex" },
		{ "208 10 255 63", "byte 1 is not two hex digits" },
		{ "0xd00a ff 3f", "byte 1 is not two hex digits" },
		{ "d0 0a ff 3f /* 00", "byte 5 is not hex" },
		{ "preset", "this chip has no presets" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(good); i++)
		EXPECT_STREQ("d0 0a ff 3f", table(&small, good[i]));
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		EXPECT_STREQ(bad[i][1], table(&small, bad[i][0]));
}

TEST(stray_bits)
{
	struct dbilcd_gamma_bank bank = { DBILCD_GAMMA_TABLE, .table = { 1, 0x42, 3, 0x44 } };

	EXPECT_STREQ("d0 0a ff 40", table(&small, "d0 0a ff 40"));
	EXPECT_NE(NULL, strstr(table(&small, "01 42 03 44"), "byte 2 is 42, but only the bits 3f"));
	dbilcd_gamma_adopt(&small, &bank);
	EXPECT_EQ(0, memcmp(bank.table, "\1\2\3\4", 4));
}

TEST(fbtft_order)
{
	const struct dbilcd_gamma_format format = {
		.len = 20,
		.fields = (u8 []){ 7, 7, 7, 7, 7, 7, 7, 7, 0x1f, 0x0f },
		.fbtft_order = (u8 []){ 5, 4, 7, 6, 9, 8, 3, 2, 1, 0 },
	};
	const char *plain = "00 01 02 03 04 05 06 07 00 01 01 02 03 04 05 06 07 00 01 02";
	const char *turned = "05 04 07 06 01 00 03 02 01 00 06 05 00 07 02 01 04 03 02 01";

	/* The values tell. */
	EXPECT_STREQ("00 00 05 06 01 04 02 07 00 0f 03 06 01 02 07 07 07 02 16 04",
		     table(&format, "0F 00 7 2 0 0 6 5 4 1 04 16 2 7 6 3 2 1 7 7"));
	EXPECT_STREQ("00 01 02 03 04 05 06 07 08 01 01 02 03 04 05 06 07 00 01 02",
		     table(&format, "0 1 2 3 4 5 6 7 8 1;1 2 3 4 5 6 7 0 1 2"));

	/* Only the spelling does. */
	EXPECT_STREQ(plain, table(&format, plain));
	EXPECT_STREQ(plain, table(&format, "0 1 2 3 4 5 6 7 0 1\n1 2 3 4 5 6 7 0 1 2"));
	EXPECT_STREQ(turned, table(&format, "0 1 2 3 4 5 6 7 0 1;1 2 3 4 5 6 7 0 1 2"));
	EXPECT_STREQ(turned, table(&format, "0 1 2 3 4 5 6 7 0 1\\n1 2 3 4 5 6 7 0 1 2"));
	EXPECT_STREQ(turned, table(&format, "00 01 2 3 4 5 6 7 0 1\n01 02 3 4 5 6 7 0 1 2"));
	EXPECT_STREQ(turned, table(&format, "gamma=0 1 2 3 4 5 6 7 0 1 1 2 3 4 5 6 7 0 1 2"));
	EXPECT_STREQ(turned, table(&format,
				   "0000 0001 0002 0003 0004 0005 0006 0007 0000 0001\n"
				   "0001 0002 0003 0004 0005 0006 0007 0000 0001 0002\n"));
}

TEST_HARNESS_MAIN
