// SPDX-License-Identifier: GPL-2.0
/* Init files, and what a start-up list leaves in the chip. */
#include <kselftest_harness.h>

#include "core/sequence.h"
#include "core/controls.h"

#define HEADER "MIPI DBI\0\0\0\0\0\0\0\1"
#define FILE_CASE(bytes, reason) { bytes, sizeof(bytes) - 1, reason }

TEST(init_files)
{
	static const struct {
		const char *bytes;
		size_t size;
		const char *reason;
	} cases[] = {
		FILE_CASE(HEADER, ""),
		FILE_CASE(HEADER "\x36\x01\x60\x29\x00", ""),
		FILE_CASE("", "is cut off in its header, after 0 bytes"),
		FILE_CASE("MIPI DBI\0", "is cut off in its header, after 9 bytes"),
		FILE_CASE(HEADER "\x29", "is cut off in command 0x29 at byte 16"),
		FILE_CASE(HEADER "\x29\x00\x36\x01", "is cut off in command 0x36 at byte 18"),
		FILE_CASE("MIPI DBI\0\0\0\0\0\0\0\2", "has version 2, not 1"),
		FILE_CASE("command 0x11\n", "is text; compile it with: dbilcd-init IN.txt OUT.bin"),
		FILE_CASE("\xff\xfe#\0", "is text; compile it with: dbilcd-init IN.txt OUT.bin"),
		FILE_CASE("\x7f\1\2", "does not start with \"MIPI DBI\", so it is no init file"),
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct dbilcd_sequence sequence;
		struct dbilcd_reason why = { };

		dbilcd_sequence_parse(&sequence, "file", (const u8 *)cases[i].bytes, cases[i].size,
				      &why);
		EXPECT_STREQ(cases[i].reason, why.text);
	}
}

TEST(an_init_file_cannot_wait_for_ever)
{
	u8 file[16 + 2 * 84] = HEADER;
	struct dbilcd_sequence sequence;
	struct dbilcd_reason why;

	for (size_t i = 16; i < sizeof(file); i += 2)
		file[i] = 0x11;
	EXPECT_EQ(0, dbilcd_sequence_parse(&sequence, "file", file, sizeof(file) - 2, &why));
	EXPECT_EQ(-EINVAL, dbilcd_sequence_parse(&sequence, "file", file, sizeof(file), &why));
	EXPECT_STREQ("waits for 10080 ms, past the limit of 10000", why.text);
}

TEST(what_a_list_leaves)
{
	static const u8 bytes[] = {
		0x21, 0, 0x36, 1, 0x08, 0x01, 0, 0x39, 0, 0x36, 1, 0x60, 0x36, 0,
	};
	struct dbilcd_sequence sequence = DBILCD_SEQUENCE(bytes);

	EXPECT_EQ(0x60, dbilcd_sequence_param(&sequence, 0x36, 0, 7));
	EXPECT_EQ(7, dbilcd_sequence_param(&sequence, 0x36, 1, 7));
	EXPECT_FALSE(dbilcd_sequence_leaves(&sequence, 0x21, 0x20));
	EXPECT_TRUE(dbilcd_sequence_leaves(&sequence, 0x39, 0x38));
}

#define PAGE_CASE(bytes, mode) { bytes, sizeof(bytes) - 1, mode }

TEST(a_vendor_page_holds_no_dcs_command)
{
	static const struct {
		const char *bytes;
		size_t len;
		u8 address_mode;
	} cases[] = {
		PAGE_CASE("\x36\1\x60" "\xfe\1\3" "\x36\1\7" "\xfe\1\0", 0x60),
		PAGE_CASE("\xfe\1\3" "\x36\1\7" "\xfe\1\0" "\x36\1\x60", 0x60),
		PAGE_CASE("\xfe\1\3" "\x36\1\7", 0),
		PAGE_CASE("\xfe\1\3" "\1\0" "\x36\1\x60", 0x60),
		PAGE_CASE("\xff\3\x98\x81\1" "\x36\1\7" "\xff\3\x98\x81\0", 0),
		PAGE_CASE("\xff\1\x20" "\x36\1\7" "\xff\1\x10", 0),
		PAGE_CASE("\xde\1\2" "\x36\1\7" "\xde\1\0", 0),
		PAGE_CASE("\xe0\1\1" "\x36\1\7" "\xe0\1\0", 0),
		PAGE_CASE("\xf0\1\1" "\x36\1\7" "\xf0\1\0", 0),
		/* Keys and plain registers, which only look like that. */
		PAGE_CASE("\xfe\0" "\xef\0" "\xff\3\x60\1\4" "\x36\1\x48", 0x48),
		PAGE_CASE("\xf0\1\xc3" "\x36\1\x48" "\xf0\1\x3c", 0x48),
		PAGE_CASE("\xff\1\xa5" "\x36\1\x48" "\xff\1\0", 0x48),
		PAGE_CASE("\xe0\2\1\1" "\x36\1\x48" "\xe0\2\1\0", 0x48),
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct dbilcd_sequence sequence = { (const u8 *)cases[i].bytes, cases[i].len };

		EXPECT_EQ(cases[i].address_mode, dbilcd_sequence_param(&sequence, 0x36, 0, 0))
			TH_LOG("that was case %zu", i);
	}
}

TEST_HARNESS_MAIN
