// SPDX-License-Identifier: GPL-2.0
/* A bad value gives EINVAL and a logged reason, and changes nothing. */
#include "test.h"
#include "trial.h"

PANEL_FIXTURE(any, true)

TEST_F(any, no_other_controls)
{
	EXPECT_TRUE(settings_all_known(self->panel));
}

TEST_F(any, malformed)
{
	static const char *const values[] = {
		"", "-1", "1x", "1 2", "1.5", "0x", "banana", "4294967296", "99999999999999999999",
	};
	char *controls = strdup(panel_fact(self->panel, "controls"));
	struct trial trial = trial_start(self->panel, "");

	while (controls) {
		char *name = strsep(&controls, " ");

		for (size_t i = 0; i < ARRAY_SIZE(values); i++)
			sysfs_refuses(&trial, name, values[i], NULL);
	}
	EXPECT_TRUE(trial_end(&trial));
}

TEST_F(any, mode)
{
	const struct panel *panel = self->panel;
	char *size = format("%dx%d", panel->width, panel->height);
	struct trial trial = trial_start(panel, "");

	sysfs_refuses(&trial, "mode", format("%s@54", size), NULL);
	sysfs_refuses(&trial, "mode", format("%s@0", size), NULL);
	sysfs_refuses(&trial, "mode", format("%s@60x", size), NULL);
	sysfs_refuses(&trial, "mode", format("%s@4294967356", size), NULL);
	sysfs_refuses(&trial, "mode", "1920x1080@60", NULL);
	sysfs_refuses(&trial, "mode", "", NULL);
	EXPECT_TRUE(trial_end(&trial));
}

TEST_F(any, reset)
{
	struct trial trial = trial_start(self->panel, "");
	long long resets = emu_stat(self->panel, "resets");

	sysfs_refuses(&trial, "reset", "2", NULL);
	sysfs_refuses(&trial, "reset", "banana", NULL);
	sysfs_refuses(&trial, "reset", "", NULL);
	EXPECT_TRUE(emu_stat_is(self->panel, "resets", resets));
	EXPECT_TRUE(trial_end(&trial));
}

TEST_F(any, gamma_lut)
{
	struct trial trial = trial_start(self->panel, "gamma_lut=twisted");
	static const struct drm_color_lut table[257];
	char *lut = sysfs_read(self->panel, "gamma_lut");
	struct kms *kms = trial.scene.kms;

	sysfs_refuses(&trial, "gamma_lut", lut + 3, "gamma_lut: .*768");
	sysfs_refuses(&trial, "gamma_lut", format("00 %s", lut), "gamma_lut: .*768");
	sysfs_refuses(&trial, "gamma_lut", format("100 %s", lut + 3), NULL);

	for (int entries = 255; entries <= 257; entries += 2) {
		u32 blob = kms_blob(kms, table, entries * sizeof(*table));
		int watch = klog_start(true);

		/* Newer kernels refuse a longer table before the driver sees it. */
		judge(&trial, kms_set_property(kms, kms->crtc, "GAMMA_LUT", blob), watch,
		      entries < 256 ? "(GAMMA_LUT|gamma_lut): .*256" : NULL,
		      format("a LUT of %d entries", entries));
	}
	EXPECT_TRUE(trial_end(&trial));
}

PANEL_FIXTURE(band, panel_has_control(panel, "partial_lines"))

TEST_F(band, past_the_glass)
{
	struct trial trial = trial_start(self->panel, "partial_start=40 partial_lines=64");
	int lines = self->panel->glass_height;
	char *too_long = format("partial_(start|lines): .*\\<(%d|%d|%d)\\>",
				lines, lines - 40, lines - 64);

	refuses_past(&trial, "partial_start", lines - 1);
	refuses_past(&trial, "partial_lines", lines);
	refuses(&trial, "partial_start", lines - 63, too_long);
	refuses(&trial, "partial_lines", lines - 39, too_long);
	EXPECT_TRUE(trial_end(&trial));
}

TEST_F(band, spoils_the_whole_commit)
{
	struct trial trial = trial_start(self->panel, "");
	struct kms *kms = trial.scene.kms;
	struct buffer *white = buffer_new(kms, DRM_FORMAT_RGB565, picture_plain(kms->panel, WHITE));
	drmModeAtomicReq *request = drmModeAtomicAlloc();

	kms_add(kms, request, kms->plane, "FB_ID", white->fb);
	settings_add(kms, request, "gamma_lut=twisted partial_start=1 partial_lines=L");
	EXPECT_EQ(-EINVAL, kms_submit(kms, request, 0));
	EXPECT_TRUE(trial_end(&trial));
}

PANEL_FIXTURE(bands, panel_has_control(panel, "partial2_lines"))

TEST_F(bands, off_the_ends_or_overlapping)
{
	struct trial trial = trial_start(self->panel,
					 "partial_lines=24 partial2_start=L-32 partial2_lines=32");
	const char *reason = "partial2?_(start|lines): .{4}";
	int lines = self->panel->glass_height;

	refuses_past(&trial, "partial2_start", lines - 1);
	refuses_past(&trial, "partial2_lines", lines);
	refuses(&trial, "partial2_lines", 33, reason);
	refuses(&trial, "partial_lines", lines - 31, reason);
	if (!panel_fact(self->panel, "bands_anywhere")) {
		refuses(&trial, "partial2_lines", 31, reason);
		refuses(&trial, "partial2_start", lines - 33, reason);
		refuses(&trial, "partial_start", 1, reason);
	}
	EXPECT_TRUE(trial_end(&trial));
}

/* A chip that can roll has other limits; see tests/methods/. */
PANEL_FIXTURE(background, settings_fit(panel, "partial_background=0 partial_interval=1") &&
	      !panel_has_control(panel, "partial_scan"))

TEST_F(background, colour_and_interval)
{
	struct trial trial = trial_start(self->panel, "partial_lines=64 partial_interval=3");
	long most = panel_number(self->panel, "interval_max");

	refuses(&trial, "partial_background", 0xff0000, NULL);
	refuses(&trial, "partial_background", 0xfffffe, NULL);
	refuses(&trial, "partial_background", 0x1000000, NULL);
	refuses(&trial, "partial_interval", 0, NULL);
	refuses(&trial, "partial_interval", 4, "partial_interval: .*(odd|3, 5)");
	refuses(&trial, "partial_interval", most + 2, format("partial_interval: .*%ld", most));
	EXPECT_TRUE(trial_end(&trial));
}

PANEL_FIXTURE(drive, panel_has_control(panel, "partial_drive") &&
	      !panel_has_control(panel, "partial_scan"))

TEST_F(drive, needs_the_undriven_colour)
{
	long undriven = panel_number(self->panel, "undriven");
	char *reason = format("partial_(background|drive): .*0x%06lx", undriven);
	struct trial trial = trial_start(self->panel,
					 "partial_background=$undriven partial_drive=float");

	refuses(&trial, "partial_background", undriven ^ WHITE, reason);
	sysfs_refuses(&trial, "partial_drive", "equalize",
		      "partial_drive: .*source.*ground.*float");
	ASSERT_TRUE(trial_end(&trial));

	trial.settings = format("partial_drive=source partial_lines=64 partial_background=%ld",
				undriven ^ WHITE);
	ASSERT_EQ(0, settings_apply(trial.scene.kms, BY_SYSFS, trial.settings));
	trial.saved = settings_save(self->panel);
	sysfs_refuses(&trial, "partial_drive", "ground", reason);
	EXPECT_TRUE(trial_end(&trial));
}

PANEL_FIXTURE(colours, panel_has_control(panel, "color_mode"))

TEST_F(colours, unknown)
{
	struct trial trial = trial_start(self->panel, "color_mode=eight");

	sysfs_refuses(&trial, "color_mode", "sixteen", "color_mode: .*full.*eight");
	sysfs_refuses(&trial, "color_mode", "ful", NULL);
	kms_refuses(&trial, "color_mode", 2, NULL);
	EXPECT_TRUE(trial_end(&trial));
}

PANEL_FIXTURE(retrace, panel_has_control(panel, "retrace_front"))

TEST_F(retrace, outside_the_registers)
{
	struct trial trial = trial_start(self->panel, "retrace_front=$porch_short");
	long sum = panel_number(self->panel, "porch_sum");

	refuses_past(&trial, "retrace_front", panel_number(self->panel, "porch_max"));
	refuses_past(&trial, "retrace_back", panel_number(self->panel, "porch_max"));
	if (sum)
		refuses(&trial, "retrace_back", sum + 1 - panel_number(self->panel, "porch_short"),
			format("retrace_back: .*\\<%ld\\>", sum));
	for (int porch = 1; porch < panel_number(self->panel, "porch_min"); porch++) {
		refuses(&trial, "retrace_front", porch, NULL);
		refuses(&trial, "retrace_back", porch, NULL);
	}
	EXPECT_TRUE(trial_end(&trial));
}

PANEL_FIXTURE(slow, panel_has_control(panel, "retrace_front") && panel_fact(panel, "porch_tight"))

/* Even the shortest line is too long for the fastest mode with this many lines. */
TEST_F(slow, rate_out_of_reach)
{
	struct trial trial = trial_start(self->panel, "retrace_front=$porch_tight");
	struct kms *kms = trial.scene.kms;

	kms->mode = kms_find_mode(kms, atoi(strrchr(panel_fact(self->panel, "rates"), ' ')));
	ASSERT_NE(NULL, kms->mode);
	ASSERT_EQ(0, kms_set_crtc(kms, trial.scene.buffer));
	trial.saved = settings_save(self->panel);
	refuses(&trial, "retrace_back", panel_number(self->panel, "porch_max"),
		"retrace_(front|back): .{4}");
	EXPECT_TRUE(trial_end(&trial));
}

TEST_F(slow, a_defeated_rate_is_logged)
{
	const struct panel *panel = self->panel;
	int fastest = atoi(strrchr(panel_fact(panel, "rates"), ' ')), watch, hz;
	struct scene scene = scene_start(panel);
	struct kms *kms = scene.kms;
	char *log;

	kms->mode = kms_find_mode(kms, 50);
	ASSERT_EQ(0, kms_set_crtc(kms, scene.buffer));
	ASSERT_TRUE(settings_taken(kms, BY_ATOMIC,
				   "retrace_front=$porch_tight retrace_back=$porch_max"));

	kms->mode = kms_find_mode(kms, fastest);
	watch = klog_start(false);
	ASSERT_EQ(0, kms_set_crtc(kms, scene.buffer));
	log = klog_stop(watch);
	hz = atoi(sysfs_read(panel, "refresh_millihz")) / 1000;
	EXPECT_TRUE(klog_says(log, panel, format("%d Hz mode runs at %d\\.", fastest, hz)));
	emu_wait(panel, 2);
	EXPECT_TRUE(emu_stat_is(panel, "back_porch", panel_number(panel, "porch_max")));
}

PANEL_FIXTURE(gamma, panel_has_control(panel, "gamma_bank"))

TEST_F(gamma, bank)
{
	struct trial trial = trial_start(self->panel, "gamma_bank=4");

	refuses_past(&trial, "gamma_bank", 7);
	refuses(&trial, "gamma_bank", 7, NULL);
	EXPECT_TRUE(trial_end(&trial));
}

TEST_F(gamma, table)
{
	const char *good = panel_fact(self->panel, "gamma_dark");
	char *ones = strdup(good);
	char *length = format("gamma_table0: .*\\<%zu\\>", (strlen(good) + 1) / 3);
	struct trial trial = trial_start(self->panel, "");

	sysfs_refuses(&trial, "gamma_table0", good + 3, length);
	sysfs_refuses(&trial, "gamma_table0", format("%s 00", good), length);
	sysfs_refuses(&trial, "gamma_table0", format("zz %s", good + 3), NULL);
	sysfs_refuses(&trial, "gamma_table0", format("100 %s", good + 3), NULL);
	/* A few bytes may have bits that the chip lacks, but not all. */
	for (char *c = ones; *c; c++)
		*c = *c == ' ' ? ' ' : 'f';
	if (panel_fact(self->panel, "gamma_narrow_byte"))
		sysfs_refuses(&trial, "gamma_table0", ones, "gamma_table0: .*only the bits");
	sysfs_refuses(&trial, "gamma_table0", "", NULL);
	EXPECT_TRUE(trial_end(&trial));
}

TEST_F(gamma, emptying_the_active_bank)
{
	const struct panel *panel = self->panel;
	struct trial trial;

	ASSERT_EQ(0, sysfs_write(panel, "gamma_table7", panel_fact(panel, "gamma_dark")));
	trial = trial_start(panel, "gamma_bank=7");
	sysfs_refuses(&trial, "gamma_table7", "default", "gamma_(bank|table7): .{4}");
	sysfs_refuses(&trial, "gamma_table7", "none", "gamma_table7: .*in use");
	EXPECT_TRUE(trial_end(&trial));
}
