// SPDX-License-Identifier: GPL-2.0
/* Saving beside the user's settings and the chip's other jobs, and the ways out of it. */
#include "fbdev.h"
#include "power.h"
#include "show.h"

#define FIRST	6
#define LINES	12

static struct scene rest(const struct panel *panel, int lines, bool eight, const char *settings)
{
	struct scene scene = scene_show(kms_open(panel),
					face(panel, lines == LINES ? FIRST : 0, lines, eight, 1));

	if (settings_apply(scene.kms, BY_SYSFS, settings))
		die("'%s' is refused", settings);
	sleep_ms(QUIET_MS);
	return scene;
}

/* Whether all scans since "record start" have shown @picture. */
static bool only_shown(const struct panel *panel, const struct picture *picture)
{
	u32 crc = face_crc(panel, picture);
	struct tally scans = record_tally(panel, RECORD_SCANS, &crc, 1, 0);

	return (scans.entries && !scans.strays) ||
	       note("%d of %d scans were wrong", scans.strays, scans.entries);
}

PANEL_FIXTURE(user, panel_checks(panel, "user"))

TEST_F(user, switches_it_by_each_route)
{
	const struct panel *panel = self->panel;
	struct scene scene = rest(panel, panel->glass_height, true, "");
	struct setting *saved = settings_save(panel);

	/* From a full picture, since a band that is only a few lines too wide would be kept. */
	draw(&scene, face(panel, FIRST, LINES, true, 1));
	sleep_ms(QUIET_MS);

	emu_run(panel, "record start");
	for (enum route route = BY_SYSFS; route <= BY_PROPERTY; route++) {
		EXPECT_TRUE(saves(panel, LINES, true) && power_is(panel, "saving"));
		EXPECT_EQ(LINES, debugfs_number(panel, "status", "saving_lit_lines"));
		EXPECT_TRUE(settings_read_back(scene.kms, "power_save=auto partial_lines=0"));
		EXPECT_TRUE(settings_read_back(scene.kms, "partial_interval=1 color_mode=full"));

		ASSERT_TRUE(settings_taken(scene.kms, route, "power_save=off"));
		sleep_ms(QUIET_MS);
		EXPECT_TRUE(saves_nothing(scene.kms) && power_is(panel, "on"));
		ASSERT_TRUE(settings_taken(scene.kms, route, "power_save=auto"));
		sleep_ms(QUIET_MS);
	}
	EXPECT_TRUE(only_shown(panel, scene.picture));
	EXPECT_TRUE(settings_unchanged(panel, saved));
	EXPECT_EQ(-EINVAL, sysfs_write(panel, "power_save", "always"));
}

TEST_F(user, keeps_a_band_and_gets_an_interval)
{
	const char *settings = "partial_start=2 partial_lines=20 partial_background=0xffffff";
	const struct panel *panel = self->panel;
	struct scene scene = rest(panel, LINES, false, settings);
	struct picture *wanted = picture_plain(panel, WHITE);

	picture_copy(wanted, scene.picture, scan_lines(panel, 2, 20));
	EXPECT_TRUE(saves(panel, 20, false));
	EXPECT_LT(emu_count(panel, "gate_lines", 20), 20 * 64);
	EXPECT_TRUE(glass_shows(panel, wanted));
	EXPECT_TRUE(settings_read_back(scene.kms, format("%s partial_interval=1", settings)));
}

TEST_F(user, has_a_band_that_is_not_narrowed_to_the_face)
{
	const struct panel *panel = self->panel;
	struct scene scene = rest(panel, LINES, false, "partial_start=1 partial_lines=30");

	EXPECT_TRUE(saves(panel, 30, false));
	EXPECT_GE(emu_count(panel, "gate_lines", 10), 10 * 30);
	EXPECT_TRUE(glass_shows(panel, scene.picture));
}

TEST_F(user, asks_for_eight_colours)
{
	struct scene scene = rest(self->panel, LINES, false, "color_mode=eight");

	EXPECT_TRUE(saves(self->panel, LINES, true));
	ASSERT_TRUE(settings_taken(scene.kms, BY_SYSFS, "color_mode=full"));
	EXPECT_TRUE(glass_shows(self->panel, scene.picture));
}

TEST_F(user, has_a_lut_that_lifts_black)
{
	const struct panel *panel = self->panel;
	struct scene scene = rest(panel, LINES, true, "gamma_lut=twisted");

	picture_apply_lut(scene.picture, lut_twisted());
	EXPECT_TRUE(saves(panel, panel->glass_height, false));
	EXPECT_TRUE(glass_shows(panel, scene.picture));
}

TEST_F(user, waits_for_vblanks)
{
	struct show show = { .scene = rest(self->panel, LINES, true, "") };
	long long start;

	ASSERT_TRUE(saves(self->panel, LINES, true));
	ASSERT_EQ(0, show_wait_vblank(&show));
	ASSERT_EQ(0, show_wait_vblank(&show));
	start = now_ns();
	for (int i = 0; i < 30; i++)
		ASSERT_EQ(0, show_wait_vblank(&show));
	EXPECT_TRUE(is_near("30 vblanks", now_ns() - start, 30 * mode_period_ns(show.scene.kms),
			    50));
	EXPECT_TRUE(saves_nothing(show.scene.kms));
	sleep_ms(QUIET_MS + 100);
	EXPECT_TRUE(saves(self->panel, LINES, true));
}

TEST_F(user, ticks_through_the_fbdev)
{
	const struct panel *panel = self->panel;
	struct picture *picture = picture_plain(panel, BLACK);
	struct fbdev fb = fbdev_start(panel);
	u8 *row = allocate(fb.size);

	ASSERT_EQ((ssize_t)fb.size, pwrite(fb.fd, row, fb.size, 0));
	for (int x = 0; x < 4; x++) {
		memset(row, 0xff, (x + 1) * fb.pixel);
		ASSERT_EQ((ssize_t)fb.pitch, pwrite(fb.fd, row, fb.pitch, FIRST * fb.pitch));
		picture->pixels[FIRST * panel->width + x] = WHITE;
		sleep_ms(x ? 1000 : 2 * QUIET_MS);
		EXPECT_TRUE(saves(panel, 1, true));
	}
	EXPECT_TRUE(glass_shows(panel, picture));
}

/* Saving for the smaller picture alone would be broken off at every other tick. */
TEST_F(user, blinks_something_outside_the_face)
{
	const struct panel *panel = self->panel;
	struct scene scene = rest(panel, LINES, true, "");

	for (int tick = 0; tick < 10; tick++) {
		draw(&scene, face(panel, FIRST, tick % 2 ? LINES : 2 * LINES, true, tick));
		sleep_ms(450);
		EXPECT_TRUE(tick < 4 || saves(panel, 2 * LINES, true));
		EXPECT_TRUE(glass_shows(panel, scene.picture));
	}
}

PANEL_FIXTURE(lifecycle, panel_checks(panel, "lifecycle"))

static bool blanks(const struct scene *scene)
{
	return !kms_set_dpms(scene->kms, false) && is_switched_off(scene->kms->panel) &&
	       !kms_set_dpms(scene->kms, true);
}

static bool suspends(const struct scene *scene)
{
	return shows_survive_suspend(&(struct show *){ NULL });
}

/* A chip that cannot be read is left to the repaint, which puts it straight back to saving. */
static bool recovers(const struct scene *scene)
{
	const struct panel *panel = scene->kms->panel;

	emu_run(panel, "fault power-loss");
	if (panel_fact(panel, "blind") && sysfs_write(panel, "repaint_interval_ms", "300"))
		return false;
	sleep_ms(RECOVERY_MS);
	return !sysfs_write(panel, "repaint_interval_ms", "0");
}

/* The transfer that fails is one of those that should bring the chip back. */
static bool retries(const struct scene *scene)
{
	const struct panel *panel = scene->kms->panel;

	if (sysfs_write(panel, "health_interval_ms", "0"))
		return false;
	sleep_ms(200);
	emu_run(panel, "fault spi-error 3");
	sysfs_write(panel, "power_save", "off");
	sleep_ms(400);
	return saves_nothing(scene->kms) && !sysfs_write(panel, "power_save", "auto");
}

static bool survives_each(const struct panel *panel, int lines, bool eight)
{
	bool (*const events[])(const struct scene *) = { blanks, recovers, retries, suspends };
	struct scene scene = rest(panel, lines, eight, "health_interval_ms=100");
	long long resets = emu_stat(panel, "resets");

	/* Neither the health check nor a repaint may take saving for a fault, or undo it. */
	emu_run(panel, "record start");
	if (sysfs_write(panel, "repaint_interval_ms", "100"))
		return false;
	sleep_ms(400);
	if (sysfs_write(panel, "repaint_interval_ms", "0") || !only_shown(panel, scene.picture) ||
	    !emu_stat_is(panel, "resets", resets))
		return false;

	for (size_t i = 0; i < ARRAY_SIZE(events); i++) {
		typeof(*events) event = events[i];

		if (!saves(panel, lines, eight) || !event(&scene) ||
		    !face_shown(panel, scene.picture))
			return note("that was at event %zu", i);
		sleep_ms(QUIET_MS);
	}
	return saves(panel, lines, eight) && face_shown(panel, scene.picture);
}

TEST_F(lifecycle, from_a_band_in_eight_colours)
{
	EXPECT_TRUE(survives_each(self->panel, LINES, true));
}

PANEL_FIXTURE(states, panel_checks(panel, "states"))

TEST_F(states, from_a_band_in_full_colour)
{
	EXPECT_TRUE(survives_each(self->panel, LINES, false));
}

TEST_F(states, from_idle_mode)
{
	EXPECT_TRUE(survives_each(self->panel, self->panel->glass_height, true));
}

TEST_F(states, from_a_lower_rate)
{
	EXPECT_TRUE(survives_each(self->panel, self->panel->glass_height, false));
}

TEST_F(states, unbinds_while_saving)
{
	rest(self->panel, LINES, true, "");
	ASSERT_TRUE(saves(self->panel, LINES, true));
	ASSERT_EQ(0, panel_unbind(self->panel));
	EXPECT_TRUE(is_switched_off(self->panel));
	EXPECT_EQ(0, show_bind(self->panel));
}

PANEL_FIXTURE(scrolled, panel_checks(panel, "scrolled"))

TEST_F(scrolled, rows_go_back_unseen_for_a_band)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_show(kms_open(panel), face(panel, 100, 64, true, 1));
	struct picture *moved = picture_clone(scene.picture);
	long long start = emu_stat(panel, "scroll_start");

	memmove(moved->pixels, moved->pixels + 5 * panel->width,
		(panel->height - 5) * panel->width * sizeof(u32));
	draw(&scene, moved);
	ASSERT_TRUE(glass_shows(panel, scene.picture));
	ASSERT_NE(start, emu_stat(panel, "scroll_start"));

	emu_run(panel, "record start");
	sleep_ms(QUIET_MS + 200);
	EXPECT_TRUE(saves(panel, 64, true));
	EXPECT_TRUE(only_shown(panel, scene.picture));
}

PANEL_FIXTURE(circuits, panel_checks(panel, "circuits"))

/* Of 114 background lines, a fifth is written in each frame, and the others take 10 clocks. */
TEST_F(circuits, roll_rest_and_skip)
{
	struct scene scene = rest(self->panel, LINES, true, "partial_entry=flash partial_guard=0");

	EXPECT_TRUE(emu_stats_are(self->panel, "last_background_lines=23 last_guard_lines=2"));
	EXPECT_TRUE(emu_stats_are(self->panel, "amps_dark=3 last_active_clocks=5350"));
	EXPECT_TRUE(glass_shows(self->panel, scene.picture));
}

TEST_F(circuits, an_overlay_in_the_dark_area_shows)
{
	const struct panel *panel = self->panel;
	struct scene scene = rest(panel, LINES, true, "");
	struct layer layer = layer_new(scene.kms, 0, DRM_FORMAT_XRGB8888,
				       layer_plain(8, 8, 0xff804020));

	layer.y = 100;
	ASSERT_EQ(0, layers_commit(&layer, 1));
	EXPECT_TRUE(layers_shown(panel, scene.picture, &layer, 1));
	sleep_ms(QUIET_MS);
	EXPECT_TRUE(layers_shown(panel, scene.picture, &layer, 1));
}

PANEL_FIXTURE(two, panel_checks(panel, "two"))

TEST_F(two, have_a_band_each_and_idle_together)
{
	const struct panel *panel = self->panel, *other = panel_second(panel);
	struct scene scene = rest(panel, LINES, true, "");
	struct scene second = scene_show(kms_second(scene.kms), face(other, 2, 4, true, 2));

	sleep_ms(QUIET_MS);
	EXPECT_TRUE(saves(panel, LINES, true) && saves(other, 4, true));

	emu_run(panel, "record start");
	draw(&second, face(other, 8, 4, false, 3));
	EXPECT_TRUE(glass_shows(other, second.picture));
	sleep_ms(QUIET_MS);
	EXPECT_TRUE(saves(panel, LINES, false) && glass_shows(other, second.picture));

	ASSERT_EQ(0, kms_set_crtc(second.kms, NULL));
	sleep_ms(QUIET_MS);
	EXPECT_TRUE(saves(panel, LINES, true) && only_shown(panel, scene.picture));
}
