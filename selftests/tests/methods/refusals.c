// SPDX-License-Identifier: GPL-2.0
/* Bad values of the controls that only ref-tft has. */
#include "test.h"
#include "trial.h"

PANEL_FIXTURE(refuse, true)

TEST_F(refuse, out_of_range)
{
	struct trial trial = trial_start(self->panel, "partial_lines=25 partial_interval=4");

	refuses(&trial, "partial_interval", 0, NULL);
	refuses_past(&trial, "partial_interval", 255);
	refuses(&trial, "partial_background", 0x1000000, NULL);
	refuses(&trial, "partial_guard", 2, NULL);
	refuses(&trial, "partial_fast_skip", 2, NULL);
	refuses(&trial, "retrace_mask", 0, NULL);
	refuses_past(&trial, "retrace_mask", 15);
	EXPECT_TRUE(trial_end(&trial));
}

TEST_F(refuse, unknown_names)
{
	struct trial trial = trial_start(self->panel, "");

	sysfs_refuses(&trial, "partial_scan", "roll", "partial_scan: .*burst.*rolling");
	sysfs_refuses(&trial, "partial_drive", "off", "partial_drive: .*source.*float");
	sysfs_refuses(&trial, "partial_entry", "none", "partial_entry: .*direct.*flash");
	sysfs_refuses(&trial, "retrace_level", "grey", "retrace_level: .*black.*white");
	sysfs_refuses(&trial, "mux_order", "rgb", "mux_order: .*auto.*alternate");
	sysfs_refuses(&trial, "wire_format", "rgb444", NULL);
	kms_refuses(&trial, "partial_drive", 6, NULL);
	EXPECT_TRUE(trial_end(&trial));
}

TEST_F(refuse, fewer_than_two_outputs)
{
	struct trial trial = trial_start(self->panel,
					 "retrace_front=3 retrace_back=2 retrace_mask=3");

	refuses(&trial, "retrace_mask", 4, "retrace_(mask|front|back): .{4}");
	refuses(&trial, "retrace_front", 2, "retrace_(mask|front|back): .{4}");
	EXPECT_TRUE(trial_end(&trial));
}

TEST_F(refuse, a_drive_that_cannot_show_the_colour)
{
	static const char *const drives[] = { "equalize", "ground", "float" };
	struct trial trial = trial_start(self->panel, "partial_lines=25 partial_background=0xff");

	for (size_t i = 0; i < ARRAY_SIZE(drives); i++)
		sysfs_refuses(&trial, "partial_drive", drives[i], "partial_(drive|background): ");
	EXPECT_TRUE(trial_end(&trial));
}

TEST_F(refuse, fast_skip_without_rolling)
{
	struct trial trial = trial_start(self->panel, "partial_lines=25 partial_scan=burst");

	refuses(&trial, "partial_fast_skip", 1, "partial_(fast_skip|scan): .*rolling");
	EXPECT_TRUE(trial_end(&trial));
}

TEST_F(refuse, overlapping_bands)
{
	struct trial trial = trial_start(self->panel,
					 "partial_lines=25 partial2_start=50 partial2_lines=9");

	refuses(&trial, "partial2_start", 24, "partial2?_(start|lines): .{4}");
	refuses(&trial, "partial_start", 58, "partial2?_(start|lines): .{4}");
	EXPECT_TRUE(trial_end(&trial));
}
