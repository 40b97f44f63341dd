// SPDX-License-Identifier: GPL-2.0
/* Probe, unbind and system suspend. */
#include <fcntl.h>

#include "show.h"
#include "test.h"

PANEL_FIXTURE(binding, panel_checks(panel, "family"))

TEST_F(binding, unbinds_under_a_drawing_client)
{
	EXPECT_TRUE(in_child(show_unbind, self->panel, 600));
	EXPECT_EQ(0, show_bind(self->panel));
}

TEST_F(binding, unbinds_after_its_fbdev_was_mapped)
{
	const struct panel *panel = self->panel;
	int fd = open(panel_fbdev(panel) ?: "", O_RDWR);
	char *pixels = mmap(NULL, 1, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);

	ASSERT_NE(MAP_FAILED, pixels);
	*pixels = 1;
	munmap(pixels, 1);
	close(fd);

	ASSERT_EQ(0, panel_unbind(panel));
	EXPECT_TRUE(is_switched_off(panel));
	ASSERT_EQ(0, show_bind(panel));
	EXPECT_TRUE(show_is_right(show_start(panel)));
}

TEST_F(binding, distrusts_a_chip_that_is_on)
{
	const struct panel *panel = self->panel;

	ASSERT_EQ(0, panel_unbind(panel));
	emu_run(panel, "fault scramble");
	EXPECT_TRUE(emu_stat_is(panel, "display_on", 1));
	ASSERT_EQ(0, show_bind(panel));
	EXPECT_TRUE(show_is_right(show_start(panel)));
}

PANEL_FIXTURE(system, !panel->index)

/* A panel with a switched supply loses its RAM and registers meanwhile. */
TEST_F(system, suspend_keeps_every_panel)
{
	EXPECT_TRUE(shows_survive_suspend(show_start_all(self->panel)));
}

TEST_F(system, suspend_leaves_a_blank_panel_dark)
{
	struct show *show = show_start(self->panel), *none = NULL;

	ASSERT_EQ(0, kms_set_dpms(show->scene.kms, false));
	ASSERT_TRUE(shows_survive_suspend(&none));
	EXPECT_TRUE(is_switched_off(self->panel));
	ASSERT_EQ(0, kms_set_dpms(show->scene.kms, true));
	EXPECT_TRUE(show_is_right(show));
}
