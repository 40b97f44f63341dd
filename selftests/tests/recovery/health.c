// SPDX-License-Identifier: GPL-2.0
/* The health check: what it notices, what it costs, and when it keeps quiet. */
#include <sys/wait.h>

#include "show.h"
#include "test.h"

#define GET_POWER_MODE 0x0a

static long checks_in(const struct panel *panel, int ms)
{
	long before = atol(emu_run(panel, "received %d", GET_POWER_MODE));

	sleep_ms(ms);
	return atol(emu_run(panel, "received %d", GET_POWER_MODE)) - before;
}

static bool stays_quiet(const struct panel *panel, int ms)
{
	long long bytes = emu_stat(panel, "bytes"), resets = emu_stat(panel, "resets");

	sleep_ms(ms);
	return emu_stat_is(panel, "bytes", bytes) && emu_stat_is(panel, "resets", resets);
}

PANEL_FIXTURE(readable, panel_checks(panel, "readable"))

/* With a still picture and the default interval, so that nothing but the check can help. */
TEST_F(readable, a_silent_reset_is_mended_in_3_s)
{
	const struct panel *panel = self->panel;
	struct show *show = show_start(panel);
	long long resets = emu_stat(panel, "resets");

	ASSERT_TRUE(show_is_right_after(show, 2100));
	EXPECT_TRUE(emu_stat_is(panel, "resets", resets));

	emu_run(panel, "fault power-loss");
	ASSERT_TRUE(emu_stat_is(panel, "display_on", 0));
	EXPECT_TRUE(show_is_right_after(show, 3000));
}

PANEL_FIXTURE(busy, panel_checks(panel, "readable") && panel_checks(panel, "family"))

TEST_F(busy, a_new_setting_does_not_hide_a_reset)
{
	struct show *show = show_start(self->panel);

	emu_run(self->panel, "fault reset");
	ASSERT_EQ(0, sysfs_write(self->panel, "color_mode", "eight"));
	ASSERT_EQ(0, sysfs_write(self->panel, "color_mode", "full"));
	EXPECT_TRUE(show_is_right_after(show, 3000));
}

PANEL_FIXTURE(check, panel_checks(panel, "health"))

TEST_F(check, keeps_its_period)
{
	const struct panel *panel = self->panel;
	long checks;

	show_start(panel);
	checks = checks_in(panel, 4000);
	EXPECT_TRUE(checks == 3 || checks == 4);

	ASSERT_EQ(0, sysfs_write(panel, "health_interval_ms", "200"));
	EXPECT_EQ(-EINVAL, sysfs_write(panel, "health_interval_ms", "49"));
	EXPECT_EQ(-EINVAL, sysfs_write(panel, "health_interval_ms", "3600001"));
	EXPECT_EQ(-EINVAL, sysfs_write(panel, "health_interval_ms", "soon"));
	checks = checks_in(panel, 2000);
	EXPECT_TRUE(checks == 9 || checks == 10);

	ASSERT_EQ(0, sysfs_write(panel, "health_interval_ms", "0"));
	EXPECT_TRUE(stays_quiet(panel, 2000));
}

TEST_F(check, rests_while_blanked)
{
	const struct panel *panel = self->panel;
	struct show *show = show_start(panel);

	ASSERT_EQ(0, kms_set_dpms(show->scene.kms, false));
	EXPECT_TRUE(stays_quiet(panel, 2500));
	ASSERT_EQ(0, kms_set_dpms(show->scene.kms, true));
	EXPECT_EQ(2, checks_in(panel, 2500));
}

TEST_F(check, notices_wrong_registers)
{
	struct show *show = show_start(self->panel);

	emu_run(self->panel, "fault scramble");
	EXPECT_TRUE(show_is_right_after(show, 3000));
}

TEST_F(check, is_logged_and_counted)
{
	const struct panel *panel = self->panel;
	char *counters = debugfs_path(panel, "counters");
	struct show *show = show_start(panel);
	int before, log;

	/* Only so many such messages pass in five seconds. */
	sleep_ms(5000);
	before = atoi(strstr(file_read(counters), "recoveries ") + strlen("recoveries "));
	log = klog_start(false);
	emu_run(panel, "fault reset");
	EXPECT_TRUE(show_is_right_after(show, 3000));
	EXPECT_TRUE(klog_says(klog_stop(log), panel, "lost its state"));
	EXPECT_NE(NULL, strstr(file_read(counters), format("recoveries %d\n", before + 1)));
}

TEST_F(check, outlasts_a_stuck_miso)
{
	const struct panel *panel = self->panel;
	struct show *show = show_start(panel);
	long long resets;

	ASSERT_EQ(0, sysfs_write(panel, "health_interval_ms", "50"));
	emu_run(panel, "fault miso-stuck");
	EXPECT_TRUE(show_is_right_after(show, RECOVERY_MS));
	resets = emu_stat(panel, "resets");
	EXPECT_TRUE(show_is_right_after(show, RECOVERY_MS));
	EXPECT_TRUE(emu_stat_is(panel, "resets", resets));

	emu_run(panel, "fault reset");
	emu_run(panel, "fault none");
	EXPECT_TRUE(show_is_right_after(show, RECOVERY_MS));
}

TEST_F(check, mends_a_spoilt_first_start)
{
	const struct panel *panel = self->panel;
	long long resets;
	int status;

	ASSERT_EQ(0, panel_unbind(panel));
	resets = emu_stat(panel, "resets");
	if (!fork()) {
		/* Once the chip has been woken, and before its display comes on. */
		while (emu_stat(panel, "resets") == resets || emu_stat(panel, "asleep"))
			sleep_ms(10);
		sleep_ms(40);
		emu_run(panel, "fault reset");
		_exit(0);
	}
	ASSERT_EQ(0, show_bind(panel));
	EXPECT_TRUE(show_is_right_after(show_start(panel), 3000));
	wait(&status);
	EXPECT_EQ(0, status);
}

/* MISO is open, tied or floating, whether or not the device tree says so. */
PANEL_FIXTURE(mute, panel_fact(panel, "miso"))

TEST_F(mute, is_left_alone)
{
	struct show *show = show_start(self->panel);

	ASSERT_EQ(0, sysfs_write(self->panel, "health_interval_ms", "50"));
	/* Each wake is a chance for noise to pass for an answer. */
	for (int i = 0; i < 8; i++)
		ASSERT_EQ(0, kms_set_dpms(show->scene.kms, i % 2));
	EXPECT_TRUE(show_flips(show, 2));
	EXPECT_TRUE(show_is_right_after(show, 200));
	EXPECT_TRUE(stays_quiet(self->panel, 3000));
}
