// SPDX-License-Identifier: GPL-2.0
/* Bad values of the passive-matrix controls. */
#include "passive.h"
#include "test.h"
#include "trial.h"

static bool lacks(const struct panel *panel, const char *controls)
{
	bool right = true;

	for (char *rest = strdup(controls); rest;) {
		const char *name = strsep(&rest, " ");

		if (!access(sysfs_path(panel, name), F_OK))
			right = note("%s has %s", panel->name, name);
	}
	return right;
}

PANEL_FIXTURE(ref_stn, panel_checks(panel, "columns"))

TEST_F(ref_stn, refuses_values_out_of_range)
{
	struct trial trial = trial_start(self->panel, "partial_lines=40 partial_cross_size=100");

	refuses_past(&trial, "partial_lines", 240);
	refuses(&trial, "partial_start", 201, "partial_(start|lines): .*240");
	refuses_past(&trial, "partial_cross_size", 640);
	refuses(&trial, "partial_cross_start", 541, "partial_cross_(start|size): .*640");
	refuses_past(&trial, "contrast", 255);
	refuses(&trial, "multi_line", 0, NULL);
	refuses(&trial, "multi_line", 3, NULL);
	refuses(&trial, "multi_line", 10, NULL);
	refuses(&trial, "zoom", 3, NULL);
	refuses(&trial, "zoom", 6, NULL);
	refuses(&trial, "zoom", 16, NULL);
	refuses(&trial, "scan_swap", 2, NULL);
	sysfs_refuses(&trial, "partial_duty", "half", "partial_duty: .*full.*reduced");
	sysfs_refuses(&trial, "off_state", "off", "off_state: .*sleep.*float");
	EXPECT_TRUE(trial_end(&trial));
	EXPECT_TRUE(lacks(self->panel, "partial2_lines gamma_bank color_mode retrace_front"));
}

TEST_F(ref_stn, refuses_a_swap_that_it_cannot_scan)
{
	struct trial trial = trial_start(self->panel, "partial_cross_size=240 scan_swap=1");

	refuses(&trial, "partial_cross_size", 241, "(scan_swap|partial_cross_size): .*240");
	refuses(&trial, "zoom", 2, "(scan_swap|zoom): .{4}");
	EXPECT_TRUE(trial_end(&trial));
}

PANEL_FIXTURE(few_lines, panel_checks(panel, "few_lines"))

/* On pixels of 8 lines are at 1.447 times the threshold, and contrast 237 takes them past 1.6. */
TEST_F(few_lines, refuses_too_much_on_a_pixel)
{
	struct trial trial = trial_start(self->panel, "");

	refuses(&trial, "contrast", 237, "contrast: .*3200");
	EXPECT_TRUE(trial_end(&trial));
	EXPECT_EQ(0, sysfs_write(self->panel, "contrast", "236"));
	EXPECT_TRUE(passive_stat_near(self->panel, "highest_rms_uv", 3199000, 1000));
}

PANEL_FIXTURE(uc1698u, panel_checks(panel, "voltage") && !panel_fact(panel, "bilevel"))

TEST_F(uc1698u, refuses_values_out_of_range)
{
	struct trial trial = trial_start(self->panel, "partial_lines=40");

	refuses_past(&trial, "partial_lines", 160);
	refuses(&trial, "partial_lines", 9, "partial_lines: .*\\<10\\>");
	refuses_past(&trial, "contrast", 255);
	sysfs_refuses(&trial, "partial_duty", "full", NULL);
	sysfs_refuses(&trial, "wire_format", "rgb666", NULL);
	EXPECT_TRUE(trial_end(&trial));
	EXPECT_TRUE(lacks(self->panel, "partial_cross_size multi_line zoom scan_swap off_state"));
}

/* Contrast 255 needs 18.2 V at the least, and 10 lines need 5.6 V where 6.15 V is the lowest. */
TEST_F(uc1698u, refuses_voltages_out_of_reach)
{
	struct trial trial = trial_start(self->panel, "");

	refuses(&trial, "contrast", 255, "(contrast|partial_lines): .*V");
	refuses(&trial, "partial_lines", 10, "(contrast|partial_lines): .*V");
	EXPECT_TRUE(trial_end(&trial));
}
