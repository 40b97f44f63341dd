// SPDX-License-Identifier: GPL-2.0
/* The voltage on lit pixels as the duty changes, and the chips' limits. */
#include "passive.h"
#include "test.h"

#define MIXTURES 150

static bool is_ref_stn(const struct panel *panel)
{
	return !strcmp(panel_fact(panel, "chip"), "ref-stn");
}

/* For 2.0 V glass of 240 lines, and 1.9 V glass of 160. */
static long long target_uv(const struct panel *panel)
{
	return is_ref_stn(panel) ? 2133500 : 2056600;
}

PANEL_FIXTURE(voltage, panel_checks(panel, "voltage"))

TEST_F(voltage, lit_pixels_keep_theirs_down_to_16_lines)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);
	long long full;

	emu_wait(panel, 1);
	full = emu_stat(panel, "on_min_uv");
	ASSERT_TRUE(is_near("the RMS at full height", full, target_uv(panel), 10));
	for (int lines = panel->glass_height; lines >= 16; lines--) {
		char *settings = format("partial_duty=reduced partial_lines=%d", lines);

		ASSERT_EQ(0, settings_apply(scene.kms, BY_ATOMIC, settings));
		emu_wait(panel, 1);
		ASSERT_TRUE(lines % 16 || passive_shows(panel, scene.picture, settings));
		ASSERT_TRUE(emu_stats_are(panel, format("duty=%d dc_uv=0", lines)));
		ASSERT_TRUE(is_near(settings, emu_stat(panel, "on_min_uv"), full, 20));
		ASSERT_TRUE(is_near(settings, emu_stat(panel, "on_max_uv"), full, 20));
		/* Off pixels stay dark. */
		ASSERT_GE(is_ref_stn(panel) ? 2020000 : 1919000, emu_stat(panel, "off_max_uv"));
	}
}

TEST_F(voltage, contrast_scales_it)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);
	long long sent = emu_stat(panel, "pixel_bytes");

	for (int contrast = 0; contrast <= 192; contrast += 64) {
		ASSERT_EQ(0, sysfs_write(panel, "contrast", format("%d", contrast)));
		emu_wait(panel, 1);
		EXPECT_TRUE(is_near("the RMS", emu_stat(panel, "on_min_uv"),
				    target_uv(panel) * (896 + contrast) / 1024, 10));
		if (!contrast)
			EXPECT_TRUE(glass_shows(panel, picture_plain(panel, BLACK)));
	}
	EXPECT_TRUE(passive_set(&scene, "contrast=128"));
	EXPECT_TRUE(emu_stat_is(panel, "pixel_bytes", sent));
}

PANEL_FIXTURE(trimmed, panel_checks(panel, "voltage") && !is_ref_stn(panel))

/* The factory may have stored up to 63 steps, which add to the driver's and cannot be read. */
static long long highest_trimmed_mv(const struct panel *panel)
{
	static const int step_uv[] = { [5] = 11220, [10] = 22260, [11] = 24450, [12] = 26610 };

	return emu_stat(panel, "vlcd_mv") + 63 * step_uv[emu_stat(panel, "bias")] / 1000;
}

TEST_F(trimmed, stays_under_18_volts)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);

	for (int lines = panel->glass_height; lines >= 16; lines -= 8) {
		ASSERT_EQ(0, settings_apply(scene.kms, BY_ATOMIC,
					    format("partial_lines=%d", lines)));
		emu_wait(panel, 1);
		EXPECT_GT(18000, highest_trimmed_mv(panel));
	}
}

/* Where no bias leaves room for all of that trim, the lowest supply leaves most. */
TEST_F(trimmed, high_contrast_keeps_the_lowest_supply)
{
	const struct panel *panel = self->panel;

	scene_start(panel);
	ASSERT_EQ(0, sysfs_write(panel, "contrast", "170"));
	emu_wait(panel, 1);
	EXPECT_TRUE(emu_stat_is(panel, "bias", 10));
}

struct sweep {
	const struct scene *scene;
	int taken;
	bool right;
};

static void try(struct sweep *sweep, const char *settings)
{
	int ret = settings_apply(sweep->scene->kms, BY_ATOMIC, settings);

	sweep->taken += !ret;
	if (ret && ret != -EINVAL)
		sweep->right = note("'%s': %s", settings, strerror(-ret));
}

/* Short bands and high contrast come often: they are nearest the limits. */
static char *mixture(const struct panel *panel)
{
	int lines = 1 + rand() % (rand() % 2 ? 20 : panel->glass_height);
	char *text = format("partial_lines=%d partial_start=%d contrast=%d", lines,
			    rand() % (panel->glass_height - lines + 1),
			    rand() % 3 ? rand() % 256 : 255);
	bool swap = rand() % 4 == 0;

	if (!is_ref_stn(panel))
		return text;
	return format("%s partial_duty=%d multi_line=%d zoom=%d scan_swap=%d partial_cross_size=%d",
		      text, rand() % 2, rand() % 5 * 2 ?: 1, swap ? 1 : 1 << rand() % 4, swap,
		      rand() % panel->glass_width);
}

/* The emulator keeps the highest values that any one command left behind. */
TEST_F(voltage, no_setting_passes_a_limit)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);
	struct sweep sweep = { &scene, 0, true };

	for (int contrast = 0; contrast < 256; contrast++)
		try(&sweep, format("contrast=%d", contrast));
	/* From one end to the other, so that a wrong order would show. */
	for (int i = 0; i < panel->glass_height; i++)
		try(&sweep, format("partial_duty=reduced partial_lines=%d",
				   i % 2 ? 1 + i / 2 : panel->glass_height - i / 2));
	for (int i = 0; i < MIXTURES; i++)
		try(&sweep, mixture(panel));

	EXPECT_TRUE(sweep.right);
	EXPECT_LT(400, sweep.taken);
	if (is_ref_stn(panel)) {
		EXPECT_GE(28000, emu_stat(panel, "highest_line_mv"));
		EXPECT_LT(25000, emu_stat(panel, "highest_line_mv"));
		EXPECT_GE(6000, emu_stat(panel, "highest_column_mv"));
		EXPECT_GE(3200000, emu_stat(panel, "highest_rms_uv"));
	} else {
		EXPECT_GE(18000, emu_stat(panel, "highest_vlcd_mv"));
		EXPECT_LT(17800, emu_stat(panel, "highest_vlcd_mv"));
		/* The target at contrast 255, plus 1%. */
		EXPECT_GE(2335000, emu_stat(panel, "highest_rms_uv"));
	}
}
