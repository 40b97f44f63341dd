// SPDX-License-Identifier: GPL-2.0
/* Nodes and init files as they are written for other drivers. */
#include "fbdev.h"
#include "test.h"

PANEL_FIXTURE(console, panel_checks(panel, "console"))

TEST_F(console, draws_in_rows_of_any_length)
{
	struct fbdev fb = fbdev_start(self->panel);

	EXPECT_EQ(fb.pixel * self->panel->width, fb.pitch);
	EXPECT_TRUE(glass_shows_soon(self->panel, fbdev_print(&fb)));
}

PANEL_FIXTURE(vendor_page, panel_checks(panel, "pages"))

static int times_sent(const struct panel *panel, int code)
{
	return atoi(emu_run(panel, "received %d", code));
}

/* Of these codes, the file has each once on a vendor page, and the driver has no use for them. */
static const u8 paged_codes[] = { 0x10, 0x12, 0x21, 0x39, 0x44 };

TEST_F(vendor_page, is_sent_as_written)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);
	int before[256];

	for (int code = 0; code < 0x50; code++)
		before[code] = times_sent(panel, code);
	ASSERT_EQ(0, sysfs_write(panel, "reset", "1"));

	for (size_t i = 0; i < ARRAY_SIZE(paged_codes); i++)
		EXPECT_EQ(before[paged_codes[i]] + 1, times_sent(panel, paged_codes[i]));
	EXPECT_EQ(before[0x29] + 2, times_sent(panel, 0x29));
	EXPECT_TRUE(effects_shown(panel, scene.picture, ""));
}

TEST_F(vendor_page, is_repainted_as_written)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);
	int before = times_sent(panel, 0x29), selects = times_sent(panel, 0xfe);

	ASSERT_EQ(0, sysfs_write(panel, "repaint_interval_ms", "50"));
	sleep_ms(200);
	ASSERT_EQ(0, sysfs_write(panel, "repaint_interval_ms", "0"));

	selects = times_sent(panel, 0xfe) - selects;
	EXPECT_LT(0, selects);
	EXPECT_EQ(selects / 2, times_sent(panel, 0x29) - before);
	EXPECT_TRUE(effects_shown(panel, scene.picture, ""));
}

PANEL_FIXTURE(rotation, panel_fact(panel, "firmware"))

TEST_F(rotation, on_top_of_the_file_is_named)
{
	const char *pattern = panel_fact(self->panel, "turned_twice");

	EXPECT_EQ(!!pattern, klog_count(self->panel, pattern ?: "rotation:"));
}
