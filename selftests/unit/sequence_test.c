// SPDX-License-Identifier: GPL-2.0
/* Init files, and what a start-up list leaves in the chip. */
#include <kselftest_harness.h>

#include "chips/sequence.h"
#include "controls.h"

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

TEST_HARNESS_MAIN
