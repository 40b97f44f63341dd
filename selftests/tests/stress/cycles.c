// SPDX-License-Identifier: GPL-2.0
/* Unbinding and suspending, again and again, at seeded moments. */
#include "show.h"
#include "test.h"

#define TIME_LIMIT_S 3600

PANEL_FIXTURE(binding, panel_number(panel, "unbinds"))

TEST_F_TIMEOUT(binding, under_a_drawing_client, TIME_LIMIT_S)
{
	const struct panel *panel = self->panel;

	srandom(panel->index + 1);
	for (int i = 1; i <= panel_number(panel, "unbinds"); i++) {
		/* About half of these fall into the wake, and half among the flips. */
		ASSERT_TRUE(in_child(show_unbind, panel, random() % 600) ||
			    note("that was cycle %d", i));
		ASSERT_EQ(0, show_bind(panel));
	}
	EXPECT_TRUE(show_is_right(show_start(panel)));
}

PANEL_FIXTURE(system, panel_number(panel, "suspends"))

TEST_F_TIMEOUT(system, suspends_during_flips, TIME_LIMIT_S)
{
	struct show **shows = show_start_all(self->panel);

	srandom(1);
	for (int i = 1; i <= panel_number(self->panel, "suspends"); i++) {
		for (struct show **show = shows; *show; show++)
			ASSERT_EQ(0, show_queue_flip(*show));
		usleep(random() % 10000);
		ASSERT_TRUE(shows_survive_suspend(shows) || note("that was suspend %d", i));
		for (struct show **show = shows; *show; show++)
			ASSERT_TRUE(kms_wait_flip((*show)->scene.kms));
	}
}
