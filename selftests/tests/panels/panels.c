// SPDX-License-Identifier: GPL-2.0
/* A 132x176 main panel and a 132x96 sub panel, on a controller whose RAM holds just the two. */
#include "layer.h"
#include "modetest.h"
#include "test.h"
#include "trial.h"

/* The levels that GREY has in RGB565, with nominal gamma. */
#define MID 0x212021

/**
 * struct pair - one client on both panels
 * @main: panel 0
 * @sub: panel 1, which is scanned first
 * @sub_panel: its facts
 */
struct pair {
	struct scene main;
	struct scene sub;
	const struct panel *sub_panel;
};

static struct pair pair_start(const struct panel *panel, bool grey)
{
	struct kms *first = kms_open(panel), *second = kms_second(first);
	const struct panel *sub = second->panel;
	u32 seed = getpid();

	return (struct pair){
		scene_show(first, grey ? picture_plain(panel, GREY) : picture_noise(panel, seed)),
		scene_show(second, grey ? picture_plain(sub, GREY) : picture_noise(sub, ~seed)),
		sub,
	};
}

static bool is_shown(const struct scene *scene)
{
	return glass_shows(scene->kms->panel, scene->picture);
}

PANEL_FIXTURE(two, true)

TEST_F(two, one_scan_over_both)
{
	struct pair pair = pair_start(self->panel, false);

	EXPECT_EQ(1, pair.main.kms->connector->count_modes);
	EXPECT_TRUE(scans_at(self->panel, 60));
	EXPECT_TRUE(scans_at(pair.sub_panel, 60));

	scene_redraw(&pair.sub);
	EXPECT_TRUE(is_shown(&pair.main));
	EXPECT_TRUE(is_shown(&pair.sub));

	/* Only this resets the gate range. violations.log keeps what it hides. */
	emu_run(self->panel, "clear");
	emu_wait(self->panel, 1);
	EXPECT_TRUE(emu_stats_are(pair.sub_panel, "first_gate=1 last_gate=96"));
	EXPECT_TRUE(emu_stats_are(self->panel, "first_gate=97 last_gate=272"));
}

static bool rests(const struct scene *off, struct scene *on)
{
	const struct panel *dark = off->kms->panel;
	long long written;

	if (kms_set_crtc(off->kms, NULL))
		return note("%s cannot be turned off", dark->name);
	scene_redraw(on);
	/* A line that is never written counts as DC after 512 scans. */
	written = emu_count(dark, "written_lines", 528);
	if (!written || written > 528 * dark->glass_height / 8)
		return note("%s had %lld lines written in 528 scans", dark->name, written);

	return emu_stats_are(dark, "panel_on=0 backlight=0 last_dc_lines=0 dc_imbalance=0") &&
	       glass_matches(dark, GLASS_CODES, picture_plain(dark, BLACK)) && is_shown(on) &&
	       !kms_set_crtc(off->kms, off->buffer) && is_shown(off) && is_shown(on);
}

TEST_F(two, either_can_be_off_and_takes_no_dc)
{
	struct pair pair = pair_start(self->panel, false);

	EXPECT_TRUE(rests(&pair.sub, &pair.main));
	EXPECT_TRUE(rests(&pair.main, &pair.sub));
}

TEST_F(two, the_chip_sleeps_when_both_are_off)
{
	struct pair pair = pair_start(self->panel, false);

	ASSERT_EQ(0, kms_set_dpms(pair.main.kms, false));
	ASSERT_EQ(0, kms_set_dpms(pair.sub.kms, false));
	EXPECT_TRUE(emu_stat_is(self->panel, "asleep", 1));
	ASSERT_EQ(0, kms_set_dpms(pair.sub.kms, true));
	EXPECT_TRUE(is_shown(&pair.sub));
	ASSERT_EQ(0, kms_set_dpms(pair.main.kms, true));
	ASSERT_EQ(0, sysfs_write(self->panel, "reset", "1"));
	EXPECT_TRUE(is_shown(&pair.main));
	EXPECT_TRUE(is_shown(&pair.sub));
}

TEST_F(two, each_has_its_gamma_bank)
{
	const struct panel *panel = self->panel;
	struct pair pair = pair_start(panel, true);

	EXPECT_TRUE(scene_counts(&pair.sub, "gamma_bank=2", "last_ladder_switches=2"));
	EXPECT_LT(glass_pixel(pair.sub_panel, 0, 0), MID);
	EXPECT_EQ(MID, glass_pixel(panel, 0, 0));

	ASSERT_EQ(0, sysfs_write(panel, "gamma_table5", panel_fact(panel, "gamma_bright")));
	ASSERT_EQ(0, sysfs_write(panel, "gamma_bank", "5"));
	ASSERT_EQ(0, sysfs_write(pair.sub_panel, "gamma_bank", "0"));
	EXPECT_GT(glass_pixel(panel, 0, 0), MID);
	EXPECT_EQ(MID, glass_pixel(pair.sub_panel, 0, 0));
	EXPECT_STREQ("none", sysfs_read(pair.sub_panel, "gamma_table5"));
}

TEST_F(two, a_short_middle_porch_spoils_the_first_lines)
{
	const struct panel *panel = self->panel;
	struct pair pair = pair_start(panel, true);

	ASSERT_TRUE(scene_set(&pair.sub, "gamma_bank=3"));
	EXPECT_TRUE(emu_stats_are(panel, "middle_porch=4 last_unsettled_lines=0"));
	EXPECT_TRUE(emu_stat_is(pair.sub_panel, "last_unsettled_lines", 0));

	EXPECT_TRUE(scene_counts(&pair.main, "retrace_middle=0", "last_unsettled_lines=3"));
	EXPECT_EQ(3, glass_flawed_lines(panel));
	EXPECT_GT(glass_pixel(panel, 0, 0), MID);
	EXPECT_TRUE(scene_counts(&pair.main, "retrace_middle=3", "last_unsettled_lines=0"));
	EXPECT_EQ(0, glass_flawed_lines(panel));
	EXPECT_TRUE(scene_counts(&pair.main, "retrace_middle=7", "middle_porch=7"));
	EXPECT_TRUE(scans_at(panel, 60));
}

TEST_F(two, each_has_its_band)
{
	const char *band = "partial_start=30 partial_lines=20 partial_background=0x0000ff";
	struct pair pair = pair_start(self->panel, false);

	ASSERT_EQ(0, settings_apply(pair.sub.kms, BY_SYSFS, band));
	ASSERT_TRUE(scene_set(&pair.main, "partial_start=150 partial_lines=26"));
	EXPECT_TRUE(effects_shown(pair.sub_panel, pair.sub.picture, band));
	EXPECT_TRUE(effects_shown(self->panel, pair.main.picture,
				  "partial_start=150 partial_lines=26"));
}

TEST_F(two, shared_controls_are_on_the_first)
{
	struct trial trial = trial_start(self->panel, "");

	refuses_past(&trial, "retrace_middle", 7);
	EXPECT_NE(0, access(sysfs_path(panel_second(self->panel), "retrace_middle"), F_OK));
	EXPECT_NE(0, access(sysfs_path(panel_second(self->panel), "color_mode"), F_OK));
	EXPECT_NE(0, access(sysfs_path(self->panel, "partial_fast_skip"), F_OK));
	EXPECT_TRUE(trial_end(&trial));
}

TEST_F(two, overlays_live_in_the_ram_of_a_dark_panel)
{
	struct pair pair = pair_start(self->panel, false);
	struct kms *kms = pair.main.kms;
	struct layer thin = layer_new(kms, 0, DRM_FORMAT_ARGB8888, layer_noise(20, 1, 1));
	struct layer full = layer_new(kms, 0, DRM_FORMAT_ARGB8888, layer_noise(20, 96, 2));
	struct layer tall = layer_new(kms, 0, DRM_FORMAT_ARGB8888, layer_noise(20, 97, 3));
	int watch = klog_start(true);

	EXPECT_EQ(-EINVAL, layers_commit(&thin, 1));
	EXPECT_TRUE(klog_says(klog_stop(watch), self->panel, "RAM"));

	ASSERT_EQ(0, kms_set_crtc(pair.sub.kms, NULL));
	EXPECT_EQ(-EINVAL, layers_commit(&tall, 1));
	ASSERT_EQ(0, layers_commit(&full, 1));
	EXPECT_EQ(-EINVAL, kms_commit(pair.sub.kms, pair.sub.buffer, 0));
	EXPECT_TRUE(layers_shown(self->panel, pair.main.picture, &full, 1));
	EXPECT_TRUE(glass_matches(pair.sub_panel, GLASS_CODES,
				  picture_plain(pair.sub_panel, BLACK)));

	/* The sub panel's picture was overwritten, so it must be sent again. */
	full.hidden = true;
	ASSERT_EQ(0, layers_commit(&full, 1));
	ASSERT_EQ(0, kms_commit(pair.sub.kms, pair.sub.buffer, 0));
	EXPECT_TRUE(is_shown(&pair.main));
	EXPECT_TRUE(is_shown(&pair.sub));
}

/* modetest spreads one picture over the panels, side by side. */
static bool shows_bars_from(const struct panel *panel, int left)
{
	struct picture *bars = modetest_picture(&(struct panel){ .width = 264, .height = 176 });
	struct picture *part = picture_plain(panel, BLACK);

	for (int y = 0; y < part->height; y++)
		memcpy(part->pixels + y * part->width, bars->pixels + y * bars->width + left,
		       part->width * sizeof(u32));
	return glass_shows(panel, part);
}

TEST_F(two, modetest_drives_both)
{
	struct kms *first = kms_open(self->panel), *second = kms_second(first);
	struct modetest modetest;

	close(first->fd);
	modetest = modetest_start(self->panel,
				  format("-s %u@%u:132x176 -s %u@%u:132x96",
					 first->connector->connector_id, first->crtc,
					 second->connector->connector_id, second->crtc));
	EXPECT_TRUE(shows_bars_from(self->panel, 0));
	EXPECT_TRUE(shows_bars_from(second->panel, 132));
	EXPECT_TRUE(modetest_stop(modetest));
}
