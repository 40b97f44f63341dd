// SPDX-License-Identifier: GPL-2.0
/* sysfs as people type into it, and the files that help them. unit/parse_test.c has more forms. */
#include "test.h"
#include "trial.h"

PANEL_FIXTURE(typed, panel_has_control(panel, "partial_background") &&
	      panel_has_control(panel, "retrace_front") && !panel_fact(panel, "rates_rounded"))

TEST_F(typed, names_and_colours)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);

	ASSERT_EQ(0, sysfs_write(panel, "color_mode", "EIGHT\r"));
	ASSERT_EQ(0, sysfs_write(panel, "partial_lines", "\xef\xbb\xbf\"64\""));
	ASSERT_EQ(0, sysfs_write(panel, "partial_background", "#ffffff"));
	EXPECT_TRUE(effects_shown(panel, scene.picture,
				  "color_mode=eight partial_lines=64 partial_background=0xffffff"));
	ASSERT_EQ(0, sysfs_write(panel, "partial_background", "Black"));
	EXPECT_TRUE(effects_shown(panel, scene.picture,
				  "color_mode=eight partial_lines=64 partial_background=0"));

	EXPECT_EQ(0, sysfs_write(panel, "health_interval_ms", "0x7d0"));
	EXPECT_STREQ("2000", sysfs_read(panel, "health_interval_ms"));
}

static bool scans_preferred(struct scene *scene, const char *mode, int hz)
{
	struct kms *kms = scene->kms;

	if (sysfs_write(kms->panel, "mode", mode))
		return note("'%s' is refused", mode);

	kms->connector = drmModeGetConnector(kms->fd, kms->connector->connector_id);
	for (int i = 0; i < kms->connector->count_modes; i++)
		if (kms->connector->modes[i].type & DRM_MODE_TYPE_PREFERRED)
			kms->mode = &kms->connector->modes[i];

	return !kms_set_crtc(kms, scene->buffer) && glass_shows(kms->panel, scene->picture) &&
	       scans_at(kms->panel, hz);
}

TEST_F(typed, modes)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);
	int hz = scene.kms->mode->vrefresh;

	EXPECT_TRUE(scans_preferred(&scene, "50", 50));
	EXPECT_TRUE(scans_preferred(&scene, format("%dx%d-70", panel->width, panel->height), 70));
	EXPECT_TRUE(scans_preferred(&scene, "AUTO", hz));
}

PANEL_FIXTURE(band, panel_has_control(panel, "partial2_lines"))

TEST_F(band, in_one_write)
{
	const struct panel *panel = self->panel;
	struct trial trial = trial_start(panel, "partial_lines=80");
	int lines = panel->glass_height;
	char *text = format("%d 16", lines - 16);

	ASSERT_EQ(0, sysfs_write(panel, "partial_band", text));
	EXPECT_STREQ(text, sysfs_read(panel, "partial_band"));
	EXPECT_TRUE(effects_shown(panel, trial.scene.picture,
				  "partial_start=L-16 partial_lines=16"));

	ASSERT_EQ(0, sysfs_write(panel, "partial_band", format("0,8, %d,8", lines - 8)));
	text = format("0 8 %d 24", lines - 24);
	ASSERT_EQ(0, sysfs_write(panel, "partial_band", text));
	EXPECT_STREQ(text, sysfs_read(panel, "partial_band"));

	trial.settings = "partial_lines=8 partial2_start=L-24 partial2_lines=24";
	trial.saved = settings_save(panel);
	sysfs_refuses(&trial, "partial_band", "8 8 8", "partial_band: .*START LINES");
	sysfs_refuses(&trial, "partial_band", format("8 %d", lines), "partial_band: .*run past");
	EXPECT_TRUE(trial_end(&trial));

	ASSERT_EQ(0, sysfs_write(panel, "partial_band", "0 0"));
	EXPECT_STREQ("0", sysfs_read(panel, "partial2_lines"));
	EXPECT_TRUE(effects_shown(panel, trial.scene.picture, ""));
}

PANEL_FIXTURE(available, panel_fact(panel, "wire_formats"))

static char *numbers(char *list, int first, int last, int step)
{
	for (int n = first; n <= last; n += step)
		list = format("%s %d", list, n);
	return list;
}

TEST_F(available, lists_what_the_chip_takes)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);
	char *formats = sysfs_read(panel, "wire_format_available");
	char *banks = numbers("0", 1, panel_number(panel, "gamma_banks") - 1, 1);

	EXPECT_STREQ("full eight", sysfs_read(panel, "color_mode_available"));
	if (panel_has_control(panel, "gamma_bank"))
		EXPECT_STREQ(format("%s 4", banks), sysfs_read(panel, "gamma_bank_available"));

	if (panel_has_control(panel, "retrace_back"))
		EXPECT_STREQ(numbers("0", panel_number(panel, "porch_min"),
				     panel_number(panel, "porch_max"), 1),
			     sysfs_read(panel, "retrace_back_available"));

	if (panel_has_control(panel, "partial_interval") &&
	    !panel_has_control(panel, "partial_scan")) {
		EXPECT_STREQ(numbers("1", 3, panel_number(panel, "interval_max"), 2),
			     sysfs_read(panel, "partial_interval_available"));
		EXPECT_STREQ("0x000000 0xffffff",
			     sysfs_read(panel, "partial_background_available"));
	}

	for (char *rest = strdup(panel_fact(panel, "wire_formats")); rest;)
		EXPECT_TRUE(has_word(formats, strsep(&rest, " ")));
	while (formats) {
		char *setting = format("wire_format=%s", strsep(&formats, " "));

		ASSERT_TRUE(settings_taken(scene.kms, BY_SYSFS, setting));
		emu_wait(panel, 2);
		if (strstr(setting, "rgb"))
			EXPECT_TRUE(emu_stat_is(panel, "bits_per_pixel",
						strstr(setting, "444") ? 12 :
						strstr(setting, "666") ? 18 : 16));
	}
}
