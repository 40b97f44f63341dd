// SPDX-License-Identifier: GPL-2.0
/* Powering off. The devices stay shut down, so no other suite can follow in the same guest. */
#include "show.h"
#include "test.h"

PANEL_FIXTURE(system, !panel->index)

TEST_F(system, shutdown_puts_every_panel_to_sleep)
{
	struct show **shows = show_start_all(self->panel);

	ASSERT_EQ(0, file_write("/sys/module/rig/parameters/hold_shutdown", "1"));
	for (struct show **show = shows; *show; show++)
		ASSERT_EQ(0, show_queue_flip(*show));
	/* That process never ends, so it must not keep the cards open. */
	if (!fork())
		_exit(execlp("poweroff", "poweroff", "-nf", NULL));

	sleep_ms(8000);
	for (const struct panel *panel = self->panel; panel; panel = panel->next)
		EXPECT_TRUE(is_switched_off(panel) || note("that was %s", panel->name));
}
