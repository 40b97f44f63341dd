// SPDX-License-Identifier: GPL-2.0
/* An init file that is missing at probe, and comes later. */
#include "test.h"

PANEL_FIXTURE(missing, has_word(panel_fact(panel, "init_saved"), "elsewhere"))

TEST_F(missing, fails_at_once_and_binds_later)
{
	const struct panel *panel = self->panel;
	const char *file = panel_fact(panel, "firmware");
	long long start = now_ns();

	EXPECT_NE(0, panel_bind(panel));
	EXPECT_LT(now_ns() - start, NSEC_PER_SEC);
	EXPECT_EQ(NULL, panel_card(panel));

	ASSERT_EQ(0, rename(file, format("/lib/firmware/%s", file)));
	ASSERT_EQ(0, panel_bind(panel));
	EXPECT_TRUE(glass_shows(panel, scene_start(panel).picture));
}
