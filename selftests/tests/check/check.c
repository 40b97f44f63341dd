// SPDX-License-Identifier: GPL-2.0
/* scripts/dbilcd-check, under busybox: what it puts on the glass, and what it reports. */
#include <fcntl.h>
#include <pty.h>
#include <sched.h>
#include <sys/mount.h>
#include <sys/stat.h>

#include "fbdev.h"
#include "modetest.h"
#include "test.h"

#define BAND "partial_start=20 partial_lines=24 gamma_lut=twisted"

struct check {
	pid_t pid;
	int terminal;
};

/* Runs the script on a terminal of its own. */
static struct check check_start(const char *arguments)
{
	struct check check;

	unlink("report");
	if (!mkdir("/dev/pts", 0755) && mount("pts", "/dev/pts", "devpts", 0, NULL))
		die("devpts: %m");
	check.pid = forkpty(&check.terminal, NULL, NULL, NULL);
	if (check.pid < 0)
		die("forkpty: %m");
	if (!check.pid) {
		execlp("sh", "sh", "-c", format("exec dbilcd-check -t 1 -o report %s", arguments),
		       NULL);
		die("sh: %m");
	}
	return check;
}

/* Reads until the script has said @text, and then types @keys. */
static bool says(struct check check, const char *text, const char *keys)
{
	char said[4096] = "";

	for (size_t n = 0; !strstr(said, text); n++)
		if (n == sizeof(said) - 1 || read(check.terminal, said + n, 1) != 1)
			return note("\"%s\" is not in: %s", text, said);
	return write(check.terminal, keys, strlen(keys)) >= 0;
}

static int check_status(struct check check)
{
	int status;

	return waitpid(check.pid, &status, 0) > 0 && WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

static bool reports(const char *pattern)
{
	char *report = file_read("report") ?: "";
	regex_t regex;

	if (regcomp(&regex, pattern, REG_EXTENDED | REG_NOSUB))
		die("bad pattern %s", pattern);
	return !regexec(&regex, report, 0, NULL, 0) || note("no %s in:\n%s", pattern, report);
}

/* Waits for a step to light only the first 32 lines. */
static bool band_appears(const struct panel *panel, const struct picture *picture)
{
	for (int i = 0; i < 100 && atoi(sysfs_read(panel, "partial_lines")) != 32; i++)
		sleep_ms(100);
	sleep_ms(100);
	return effects_shown(panel, picture, "partial_lines=32");
}

static bool grows(const struct panel *panel, const char *key, int by)
{
	long long wanted = emu_stat(panel, key) + by;

	for (int i = 0; i < 100 && emu_stat(panel, key) < wanted; i++)
		sleep_ms(100);
	return emu_stat(panel, key) >= wanted || note("%s did not grow by %d", key, by);
}

PANEL_FIXTURE(check, panel_has_control(panel, "partial_lines"))

TEST_F(check, shows_each_step_and_reports_the_answers)
{
	const struct panel *panel = self->panel;
	struct picture *bars = modetest_picture(panel);
	int frame_bytes = 2 * panel->width * panel->height;
	struct fbdev fb = fbdev_start(panel);
	struct check check;

	fbdev_print(&fb);
	check = check_start(panel->device);

	ASSERT_TRUE(says(check, "1. Colour bars", "") && says(check, "Press Enter", "\n"));
	sleep_ms(900);
	EXPECT_TRUE(glass_shows_soon(panel, bars));
	ASSERT_TRUE(says(check, "Was it so?", "y\n"));

	ASSERT_TRUE(says(check, "32 lines, at the left", "") && says(check, "Press Enter", "\n"));
	EXPECT_TRUE(band_appears(panel, bars));
	ASSERT_TRUE(says(check, "Was it so?", "a \\ speck\n"));

	ASSERT_TRUE(says(check, "Press Enter", "\n"));
	EXPECT_TRUE(grows(panel, "resets", 1));
	EXPECT_TRUE(glass_shows_soon(panel, bars));
	ASSERT_TRUE(says(check, "Was it so?", "n\n"));

	ASSERT_TRUE(says(check, "Press Enter", "\n"));
	EXPECT_TRUE(grows(panel, "pixel_bytes", 20 * frame_bytes));
	ASSERT_TRUE(says(check, "Was it so?", "\n"));

	ASSERT_TRUE(says(check, "starts with 10", "") && says(check, "Press Enter", "\n"));
	EXPECT_TRUE(grows(panel, "pixel_bytes", frame_bytes / 2));
	ASSERT_TRUE(says(check, "Was it so?", "y\n"));
	EXPECT_NE(NULL, strstr(file_read("/dev/vcs"), "10 79190"));
	ASSERT_EQ(0, check_status(check));

	EXPECT_TRUE(reports("kernel: Linux [0-9].*board: [[:alnum:]].*build: [0-9a-f]{16}"));
	EXPECT_TRUE(reports("\ncompatible: [a-z]+,st7789v.*\nrotation: 0000005a\n"));
	EXPECT_TRUE(reports("\nchip: st7789v\n.*== status\n.*== registers\n[^\n]*[0-9]"));
	EXPECT_TRUE(reports("== counters before\nframes .*== counters after\nframes "));
	EXPECT_TRUE(reports("answer: y\n.*answer: a \\\\ speck\n.*answer: n\n.*answer: none\n"));
	EXPECT_TRUE(reports("== log\n.*dbilcd"));
}

TEST_F(check, puts_the_settings_back_when_interrupted)
{
	const struct panel *panel = self->panel;
	struct fbdev fb = fbdev_start(panel);
	struct picture *picture = fbdev_write_noise(&fb);
	struct scene scene = scene_start(panel);
	struct check check;
	char *lut;

	ASSERT_TRUE(scene_set(&scene, BAND));
	ASSERT_EQ(0, drmDropMaster(scene.kms->fd));
	lut = sysfs_read(panel, "gamma_lut");

	check = check_start(format("-n %s/panel0", panel->device));
	ASSERT_TRUE(says(check, "2. ", ""));
	EXPECT_TRUE(band_appears(panel, modetest_picture(panel)));
	ASSERT_TRUE(says(check, "", "\003"));
	EXPECT_EQ(130, check_status(check));

	EXPECT_STREQ(lut, sysfs_read(panel, "gamma_lut"));
	ASSERT_EQ(0, drmSetMaster(scene.kms->fd));
	ASSERT_EQ(0, kms_set_crtc(scene.kms, buffer_new(scene.kms, DRM_FORMAT_XRGB8888, picture)));
	EXPECT_TRUE(effects_shown(panel, picture, BAND));
	EXPECT_TRUE(reports("answer: not asked\n.*interrupted\n.*== counters after\nframes "));
}

TEST_F(check, works_beside_a_compositor_and_without_debugfs)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);
	struct check check;

	ASSERT_EQ(0, unshare(CLONE_NEWNS) || umount2("/sys/kernel/debug", MNT_DETACH));
	check = check_start(format("-n %s", panel->device));
	ASSERT_TRUE(says(check, "2. ", ""));
	EXPECT_TRUE(band_appears(panel, scene.picture));
	EXPECT_EQ(0, check_status(check));

	EXPECT_TRUE(effects_shown(panel, scene.picture, ""));
	EXPECT_TRUE(reports("== counters before\nframes .*skipped: [^\n]*compositor"));
	EXPECT_EQ(NULL, strstr(file_read("/proc/mounts"), "debugfs"));
}

TEST_F(check, needs_no_modetest)
{
	struct fbdev fb = fbdev_start(self->panel);
	struct picture *picture = fbdev_write_noise(&fb);
	struct check check;

	setenv("PATH", "/bin:/root", true);
	check = check_start("-n");
	ASSERT_TRUE(says(check, "modetest is missing", ""));
	EXPECT_TRUE(band_appears(self->panel, picture));
	EXPECT_EQ(0, check_status(check));
	EXPECT_TRUE(reports("5\\. [^\n]*\n *skipped: the console is not shown"));
}

TEST_F(check, reports_a_panel_without_a_driver)
{
	const struct panel *panel = self->panel;

	EXPECT_EQ(2, check_status(check_start("spi9.9")));
	EXPECT_EQ(NULL, file_read("report"));

	ASSERT_EQ(0, panel_unbind(panel));
	EXPECT_EQ(1, check_status(check_start("")));
	EXPECT_TRUE(reports(format("%s, driver none\n.*compatible: .*== log", panel->device)));
	ASSERT_EQ(0, panel_bind(panel));
}
