// SPDX-License-Identifier: GPL-2.0
/* The health check over a bidirectional data pin. All panels at once, as waiting is what costs. */
#include "show.h"
#include "test.h"

PANEL_FIXTURE(all, panel_checks(panel, "all"))

TEST_F(all, a_chip_is_reset_only_after_a_fault)
{
	struct show **shows = show_start_all(self->panel);
	long long resets[32];

	for (int i = 0; shows[i]; i++)
		resets[i] = emu_stat(shows[i]->panel, "resets");
	sleep_ms(2100);

	for (int i = 0; shows[i]; i++) {
		const struct panel *panel = shows[i]->panel;

		EXPECT_TRUE(emu_stat_is(panel, "resets", resets[i]));
		if (!panel_checks(panel, "mute"))
			emu_run(panel, "fault power-loss");
	}
	sleep_ms(2000);

	for (int i = 0; shows[i]; i++)
		EXPECT_TRUE(show_is_right(shows[i]) || note("that was %s", shows[i]->panel->name));
}
