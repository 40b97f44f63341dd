// SPDX-License-Identifier: GPL-2.0
/* The console, modetest, blanking and reset on passive-matrix glass. */
#include <fcntl.h>
#include <linux/fb.h>
#include <sys/ioctl.h>

#include "modetest.h"
#include "passive.h"
#include "test.h"

#define BAND "partial_duty=reduced partial_start=30 partial_lines=50"

/* Moves the console to the panel, prints white text, and returns what the framebuffer holds. */
static struct picture *console_print(const struct panel *panel)
{
	struct fb_con2fbmap map = { 1, atoi(panel_fbdev(panel) + strlen("/dev/fb")) };
	struct picture *picture = picture_plain(panel, BLACK);
	int fd = open(panel_fbdev(panel), O_RDWR), inked = 0;
	struct fb_fix_screeninfo fix;
	struct fb_var_screeninfo var;
	u8 *line;

	if (fd < 0 || ioctl(fd, FBIOPUT_CON2FBMAP, &map) || ioctl(fd, FBIOGET_FSCREENINFO, &fix) ||
	    ioctl(fd, FBIOGET_VSCREENINFO, &var) ||
	    file_write("/dev/tty1", "\033[0m\033[?25l\033[2J\033[H\033]P7ffffffdbilcd"))
		die("printing on the console: %m");

	line = allocate(fix.line_length);
	for (int y = 0; y < panel->height; y++) {
		if (read(fd, line, fix.line_length) != fix.line_length)
			die("reading the fbdev: %m");
		for (int x = 0; x < panel->width; x++) {
			bool ink = line[x * var.bits_per_pixel / 8];

			picture->pixels[y * panel->width + x] = ink ? WHITE : BLACK;
			inked += ink;
		}
	}
	if (inked < 60)
		die("the console drew only %d pixels of text", inked);
	return picture;
}

PANEL_FIXTURE(client, passive_checks(panel, "client"))

TEST_F(client, console)
{
	EXPECT_TRUE(glass_shows_soon(self->panel, console_print(self->panel)));
}

TEST_F(client, modetest)
{
	const struct panel *panel = self->panel;
	struct kms *kms = kms_open(panel);
	u32 id = kms->connector->connector_id;
	struct modetest modetest;

	EXPECT_EQ(1, kms->connector->count_modes);
	close(kms->fd);
	modetest = modetest_start(panel, format("-s %u:%dx%d-60 -w %u:partial_lines:150", id,
						panel->width, panel->height, id));
	EXPECT_TRUE(passive_shows(panel, modetest_picture(panel), "partial_lines=150"));
	EXPECT_TRUE(modetest_stop(modetest));
}

TEST_F(client, reports_the_real_rate)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);

	for (int lines = 160; lines > 16; lines = lines * 3 / 4) {
		char *settings = format("partial_duty=reduced partial_lines=%d", lines);

		ASSERT_EQ(0, settings_apply(scene.kms, BY_SYSFS, settings));
		EXPECT_TRUE(is_near("the rate", atoll(sysfs_read(panel, "refresh_millihz")),
				    1000 * NSEC_PER_SEC / emu_stat(panel, "scan_period_ns"), 1));
	}
	EXPECT_STREQ(panel_fact(panel, "chip"), sysfs_read(panel, "chip"));
}

TEST_F(client, settings_survive_blanking_and_reset)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);

	ASSERT_TRUE(passive_set(&scene, BAND));
	ASSERT_EQ(0, kms_set_dpms(scene.kms, false));
	EXPECT_TRUE(emu_stats_are(panel, "panel_on=0 backlight=0"));
	ASSERT_EQ(0, kms_set_dpms(scene.kms, true));
	EXPECT_TRUE(passive_shows(panel, scene.picture, BAND));

	emu_run(panel, "fault power-loss");
	ASSERT_EQ(0, sysfs_write(panel, "reset", "1"));
	EXPECT_TRUE(passive_shows(panel, scene.picture, BAND));
	EXPECT_TRUE(emu_stat_is(panel, "duty", 50));
}
