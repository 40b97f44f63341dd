// SPDX-License-Identifier: GPL-2.0
/* The driver's parser of init files. */
#include "core/sequence.h"
#include "core/controls.h"
#include "fuzz.h"

const char fuzz_sample[] = "MIPI DBI\0\0\0\0\0\0\0\1\1\0\0\1\x78\x11\0\x36\1\x60\xe0\3\1\2\3\x29\0";
const size_t fuzz_sample_size = sizeof(fuzz_sample) - 1;

int LLVMFuzzerTestOneInput(const unsigned char *data, size_t size)
{
	const struct dbilcd_step *step = NULL;
	struct dbilcd_sequence sequence;
	struct dbilcd_reason why = { };
	size_t covered = 16, ms = 0;

	if (dbilcd_sequence_parse(&sequence, "file", data, size, &why)) {
		require(why.name && *why.text, "a refusal has a reason");
		return 0;
	}

	while ((step = dbilcd_sequence_next(&sequence, step))) {
		covered += sizeof(*step) + step->len;
		require(covered <= size, "every step lies in the file");
		ms += dbilcd_step_is_delay(step) ? step->params[0] : 0;
	}

	require(covered == size, "the steps are the whole file");
	require(ms <= 10000, "the delays are bounded");

	step = dbilcd_sequence_last(&sequence, 0xe0, 3);
	require(dbilcd_sequence_param(&sequence, 0xe0, 2, 7) == (step ? step->params[2] : 7),
		"a parameter comes from the last step that has it");
	require(!dbilcd_sequence_leaves(&sequence, 0x11, 0x10) ||
		dbilcd_sequence_last(&sequence, 0x11, 0), "only its command turns a mode on");

	return 0;
}
