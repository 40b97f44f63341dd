// SPDX-License-Identifier: GPL-2.0
/* Cutting RGB565 down to RGB444 on its way to the wire. */
#include <kselftest_harness.h>

#include "frames.h"

TEST(any_run_of_any_window_keeps_the_top_four_bits)
{
	struct dbilcd_frame frame = frame_new(23, 9, DBILCD_RGB565);

	srandom(1);
	frame_noise(&frame);
	frame.reduced = true;

	for (int round = 0; round < 500; round++) {
		struct dbilcd_window w = { random() % 2 * (random() % 23), random() % 9, 23, 9 };
		unsigned int width = w.x2 - w.x1, area = dbilcd_window_area(&w);
		unsigned int first = random() % area & ~1, count = 1 + random() % (area - first);
		u8 *wire = malloc((3 * count + 1) / 2);

		ASSERT_EQ((3 * count + 1) / 2, dbilcd_pack(wire, &frame, &w, first, count));
		for (unsigned int i = 0; i < 3 * count; i++) {
			unsigned int n = first + i / 3;
			u8 *pixel = dbilcd_frame_at(&frame, w.x1 + n % width, w.y1 + n / width);
			int rgb = pixel[0] << 8 | pixel[1];
			int channels[] = { rgb >> 12, rgb >> 7 & 15, rgb >> 1 & 15 };

			ASSERT_EQ(channels[i % 3], i % 2 ? wire[i / 2] & 15 : wire[i / 2] >> 4);
		}
		free(wire);
	}
}

TEST_HARNESS_MAIN
