// SPDX-License-Identifier: GPL-2.0
/* Transfers that fail, and clients that must never be left waiting. */
#include "show.h"
#include "test.h"

static long long failures_in(const struct panel *panel, int ms)
{
	long long before = emu_stat(panel, "failed_transfers");

	sleep_ms(ms);
	return emu_stat(panel, "failed_transfers") - before;
}

PANEL_FIXTURE(one, panel_checks(panel, "family"))

TEST_F(one, its_damage_is_sent_again)
{
	const struct panel *panel = self->panel;
	long long failed = emu_stat(panel, "failed_transfers");
	struct show *show = show_start(panel);
	int log = klog_start(false);

	emu_run(panel, "fault spi-error");
	ASSERT_TRUE(show_flips(show, 1));
	/* This also keeps the panels' messages below the kernel's rate limit. */
	EXPECT_TRUE(show_is_right_after(show, 600));
	EXPECT_TRUE(emu_stat_is(panel, "failed_transfers", failed + 1));
	EXPECT_TRUE(klog_says(klog_stop(log), panel, format("error %d", -EIO)));
}

TEST_F(one, blanking_gets_past_it)
{
	const struct panel *panel = self->panel;
	struct show *show = show_start(panel);

	ASSERT_EQ(0, sysfs_write(panel, "health_interval_ms", "0"));
	sleep_ms(300);
	emu_run(panel, "fault spi-error 1");
	ASSERT_EQ(0, kms_set_dpms(show->scene.kms, false));
	EXPECT_TRUE(is_switched_off(panel));
}

PANEL_FIXTURE(lasting, panel_checks(panel, "lasting"))

TEST_F(lasting, retries_back_off)
{
	const struct panel *panel = self->panel;
	struct show *show = show_start(panel);
	long long late;

	emu_run(panel, "fault spi-dead");
	EXPECT_TRUE(show_flips(show, 1));
	EXPECT_LE(3, failures_in(panel, 400));
	sleep_ms(2000);
	/* One try a second, in which a read of the scan line can fail as well as a write. */
	late = failures_in(panel, 4000);
	EXPECT_LE(3, late);
	EXPECT_GE(8, late);

	emu_run(panel, "fault none");
	EXPECT_TRUE(show_is_right_after(show, 1300));
}

static bool is_prompt(const char *what, long long *since, int ret)
{
	long long ms = (now_ns() - *since) / NSEC_PER_MSEC;

	*since = now_ns();
	return (!ret && ms < 1000) || note("%s gave %d after %lld ms", what, ret, ms);
}

static bool requests_return(struct show *show)
{
	const struct kms *kms = show->scene.kms;
	bool flipped = show_flips(show, 4);
	long long time = now_ns();

	return flipped &&
	       is_prompt("a vblank wait", &time, show_wait_vblank(show)) &&
	       is_prompt("a commit", &time, kms_commit(kms, show->scene.buffer, 0)) &&
	       is_prompt("sysfs", &time, sysfs_write(show->panel, "color_mode", "eight")) &&
	       is_prompt("blanking", &time, kms_set_dpms(kms, false)) &&
	       is_prompt("waking", &time, kms_set_dpms(kms, true)) &&
	       is_prompt("sysfs", &time, sysfs_write(show->panel, "color_mode", "full")) &&
	       is_prompt("a vblank wait", &time, show_wait_vblank(show));
}

TEST_F(lasting, nothing_hangs)
{
	static const char * const faults[] = { "spi-dead", "te-stuck", "miso-low", "reset" };
	struct show *show = show_start(self->panel);

	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		emu_run(self->panel, "fault %s", faults[i]);
		EXPECT_TRUE(requests_return(show) || note("that was under %s", faults[i]));
		emu_run(self->panel, "fault none");
		EXPECT_TRUE(show_is_right_after(show, 2000));
	}
}
