// SPDX-License-Identifier: GPL-2.0
/* Going dark without a backlight, waking without a reset, and taking over from a boot loader. */
#include <fcntl.h>
#include <linux/gpio.h>
#include <sys/ioctl.h>

#include "show.h"
#include "test.h"

static bool is_black(const struct panel *panel)
{
	return glass_shows(panel, picture_plain(panel, BLACK));
}

PANEL_FIXTURE(unlit, panel_checks(panel, "unlit"))

TEST_F(unlit, is_black_when_blanked)
{
	struct show *show = show_start(self->panel);

	ASSERT_EQ(0, kms_set_dpms(show->scene.kms, false));
	sleep_ms(300);
	EXPECT_TRUE(is_black(self->panel));
	ASSERT_EQ(0, kms_set_dpms(show->scene.kms, true));
	EXPECT_TRUE(show_is_right(show));
}

TEST_F(unlit, is_black_after_an_unnoticed_reset)
{
	struct show *show = show_start(self->panel);

	if (!panel_checks(self->panel, "write-only")) {
		ASSERT_EQ(0, sysfs_write(self->panel, "health_interval_ms", "0"));
		emu_run(self->panel, "fault reset");
		sleep_ms(150);
	}
	ASSERT_EQ(0, kms_set_crtc(show->scene.kms, NULL));
	EXPECT_TRUE(is_black(self->panel));
}

TEST_F(unlit, is_black_when_unbound)
{
	EXPECT_TRUE(in_child(show_unbind, self->panel, 800));
	EXPECT_TRUE(is_black(self->panel));
	EXPECT_EQ(0, show_bind(self->panel));
}

PANEL_FIXTURE(waking, panel_checks(panel, "waking"))

TEST_F(waking, needs_no_reset)
{
	const struct panel *panel = self->panel;
	struct show *show = show_start(panel);
	long long resets = emu_stat(panel, "resets"), start, ms;

	ASSERT_EQ(0, kms_set_dpms(show->scene.kms, false));
	start = now_ns();
	ASSERT_EQ(0, kms_set_dpms(show->scene.kms, true));
	ms = (now_ns() - start) / NSEC_PER_MSEC;
	note("waking took %lld ms", ms);
	EXPECT_TRUE(ms <= 200 || too_slow("that is over 200 ms"));
	EXPECT_TRUE(emu_stat_is(panel, "resets", resets));
	EXPECT_TRUE(show_is_right(show));
}

TEST_F(waking, distrusts_a_chip_that_has_changed)
{
	static const char * const faults[] = { "reset", "power-loss", "scramble" };
	const struct panel *panel = self->panel;
	struct show *show = show_start(panel);

	ASSERT_EQ(0, sysfs_write(panel, "health_interval_ms", "0"));
	for (size_t i = 0; i < 2 * ARRAY_SIZE(faults); i++) {
		bool while_off = i % 2;
		long long resets = emu_stat(panel, "resets");

		if (!while_off)
			emu_run(panel, "fault %s", faults[i / 2]);
		ASSERT_EQ(0, kms_set_dpms(show->scene.kms, false));
		if (while_off)
			emu_run(panel, "fault %s", faults[i / 2]);
		ASSERT_EQ(0, kms_set_dpms(show->scene.kms, true));
		EXPECT_LT(resets, emu_stat(panel, "resets"));
		EXPECT_TRUE(show_is_right(show) || note("that was fault %zu", i));
	}
}

TEST_F(waking, obeys_a_reset_asked_for_meanwhile)
{
	const struct panel *panel = self->panel;
	struct show *show = show_start(panel);
	long long resets = emu_stat(panel, "resets");

	ASSERT_EQ(0, kms_set_dpms(show->scene.kms, false));
	ASSERT_EQ(0, sysfs_write(panel, "reset", "1"));
	ASSERT_EQ(0, kms_set_dpms(show->scene.kms, true));
	EXPECT_LT(resets, emu_stat(panel, "resets"));
	EXPECT_TRUE(show_is_right(show));
}

static void light_backlight(const struct panel *panel)
{
	struct gpio_v2_line_request request = {
		.offsets = { panel_number(panel, "backlight") },
		.num_lines = 1,
		.config = {
			.flags = GPIO_V2_LINE_FLAG_OUTPUT,
			.num_attrs = 1,
			.attrs[0].attr = { .id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, .values = 1 },
			.attrs[0].mask = 1,
		},
	};
	char *name = format("backlight-%d", panel->index);

	if (file_write("/sys/bus/platform/drivers/gpio-backlight/unbind", name) ||
	    ioctl(open("/dev/gpiochip0", O_RDWR), GPIO_V2_GET_LINE_IOCTL, &request) ||
	    close(request.fd) || file_write("/sys/bus/platform/drivers/gpio-backlight/bind", name))
		die("cannot light %s: %m", name);
}

/* The driver stands in for a boot loader: it goes while the chip cannot hear it say goodbye. */
static bool leave_splash(const struct panel *panel, int seed)
{
	scene_show(kms_open(panel), picture_noise(panel, seed));
	sleep_ms(150);
	emu_run(panel, "fault spi-dead");
	if (panel_unbind(panel))
		return false;
	emu_run(panel, "fault none");
	light_backlight(panel);
	return true;
}

PANEL_FIXTURE(boot_on, panel_checks(panel, "boot-on"))

TEST_F(boot_on, keeps_the_splash_until_the_first_frame)
{
	const struct panel *panel = self->panel;
	struct picture *splash = picture_noise(panel, 7), *first = picture_noise(panel, 8);
	long long resets;
	int status = -1;

	ASSERT_TRUE(in_child(leave_splash, panel, 7));
	ASSERT_TRUE(glass_shows(panel, splash));
	resets = emu_stat(panel, "resets");

	ASSERT_EQ(0, show_bind(panel));
	EXPECT_TRUE(glass_shows(panel, splash));

	if (!fork())
		_exit(!glass_shows(panel, scene_show(kms_open(panel), first).picture));
	while (!waitpid(-1, &status, WNOHANG)) {
		ASSERT_TRUE(emu_stats_are(panel, "display_on=1 backlight=1"));
		sleep_ms(5);
	}
	EXPECT_EQ(0, status);
	EXPECT_TRUE(emu_stat_is(panel, "resets", resets));
}

TEST_F(boot_on, starts_a_chip_that_the_loader_has_not)
{
	const struct panel *panel = self->panel;

	ASSERT_EQ(0, panel_unbind(panel));
	emu_run(panel, "fault power-loss");
	sleep_ms(150);
	ASSERT_EQ(0, show_bind(panel));
	EXPECT_TRUE(show_is_right(show_start(panel)));
}

PANEL_FIXTURE(boot_supply, panel_checks(panel, "lends-supply"))

/* The next panel has dbilcd,boot-on, and names this one's supply as its own. */
TEST_F(boot_supply, is_held_until_the_first_frame)
{
	const struct panel *panel = self->panel, *other = panel->next;
	struct scene scene = scene_start(panel);

	ASSERT_EQ(0, panel_unbind(other));
	ASSERT_EQ(0, panel_bind(other));
	ASSERT_EQ(0, kms_set_dpms(scene.kms, false));
	EXPECT_TRUE(emu_stat_is(panel, "powered", 1));

	ASSERT_EQ(0, kms_set_dpms(scene_start(other).kms, false));
	EXPECT_TRUE(emu_stat_is(panel, "powered", 0));
}
