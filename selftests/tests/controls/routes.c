// SPDX-License-Identifier: GPL-2.0
/* Each control has the same effect by every route, and keeps it. */
#include "modetest.h"
#include "test.h"

/* The settings that undo @settings. */
static char *undo(const struct panel *panel, const char *settings)
{
	char *text = "";

	for (struct setting *s = settings_parse(panel, settings); s; s = s->next)
		text = format("%s=%s %s", s->name, sysfs_read(panel, s->name), text);
	return text;
}

static bool scene_sets_and_lifts(const struct scene *scene, enum route route, const char *settings)
{
	const struct panel *panel = scene->kms->panel;
	char *defaults = undo(panel, settings);

	return settings_taken(scene->kms, route, settings) &&
	       effects_shown(panel, scene->picture, settings) &&
	       settings_read_back(scene->kms, settings) &&
	       settings_taken(scene->kms, route, defaults) &&
	       effects_shown(panel, scene->picture, "");
}

static bool sets_and_lifts(const struct panel *panel, enum route route, const char *settings)
{
	struct scene scene = scene_start(panel);

	return scene_sets_and_lifts(&scene, route, settings);
}

static bool survives(const struct scene *scene, const char *settings)
{
	const struct panel *panel = scene->kms->panel;

	/* Set while blank, then carried through a wake, a blanking and a reset. */
	return !kms_set_dpms(scene->kms, false) &&
	       settings_taken(scene->kms, BY_SYSFS, settings) &&
	       !kms_set_dpms(scene->kms, true) &&
	       !kms_set_crtc(scene->kms, NULL) &&
	       !kms_set_crtc(scene->kms, scene->buffer) &&
	       effects_shown(panel, scene->picture, settings) &&
	       !sysfs_write(panel, "reset", "1") &&
	       effects_shown(panel, scene->picture, settings);
}

/* modetest cannot send a blob, so it leaves the colour table to its own C8 test. */
static char *modetest_arguments(const struct panel *panel, const char *settings)
{
	struct kms *kms = kms_open(panel);
	u32 connector = kms->connector->connector_id;
	char *arguments = format("-s %u:%s-%u", connector, kms->mode->name, kms->mode->vrefresh);

	for (struct setting *s = settings_parse(panel, settings); s; s = s->next)
		arguments = format("%s -w %u:%s:%llu", arguments, connector, s->name,
				   (unsigned long long)setting_kms_value(kms, s));
	close(kms->fd);
	return arguments;
}

static bool modetest_sets(const struct panel *panel, const char *settings)
{
	struct modetest modetest = modetest_start(panel, modetest_arguments(panel, settings));
	bool shown = effects_shown(panel, modetest_picture(panel), settings);

	return modetest_stop(modetest) && shown;
}

/* One process for all three, as starting it costs more than they do. */
#define CONTROL(name, settings)								\
	PANEL_FIXTURE(name, settings_fit(panel, settings))				\
	TEST_F(name, sysfs_property_and_survival)					\
	{										\
		struct scene scene = scene_start(self->panel);				\
											\
		ASSERT_TRUE(scene_sets_and_lifts(&scene, BY_SYSFS, settings));		\
		ASSERT_TRUE(scene_sets_and_lifts(&scene, BY_PROPERTY, settings));	\
		EXPECT_TRUE(survives(&scene, settings));				\
	}

#define CONNECTOR_CONTROL(name, settings)						\
	CONTROL(name, settings)								\
	TEST_F(name, modetest)								\
	{										\
		EXPECT_TRUE(modetest_sets(self->panel, settings));			\
	}

#define BAND	"partial_start=40 partial_lines=64 "
#define BANDS	"partial_lines=24 partial2_start=L-32 partial2_lines=32 "
#define MANY	BANDS "partial_background=0xffffff partial_interval=3 color_mode=eight " \
		"retrace_front=$porch_short retrace_back=$porch_long gamma_lut=twisted"
#define BACK	"retrace_back=$porch_long"

CONNECTOR_CONTROL(band, BAND)
CONNECTOR_CONTROL(second_band, BANDS)
CONNECTOR_CONTROL(background, BAND "partial_background=0xffffff")
CONNECTOR_CONTROL(interval, BAND "partial_interval=5")
CONNECTOR_CONTROL(eight_colours, "color_mode=eight")
CONNECTOR_CONTROL(front_porch, "retrace_front=$porch_long")
CONNECTOR_CONTROL(back_porch, BACK)
CONNECTOR_CONTROL(gamma_bank, "gamma_bank=4")
CONTROL(gamma_lut, "gamma_lut=twisted")
CONNECTOR_CONTROL(ground, BAND "partial_background=$undriven partial_drive=ground")
CONNECTOR_CONTROL(floating, BAND "partial_background=$undriven partial_drive=float")

PANEL_FIXTURE(many, true)

TEST_F(many, by_each_route)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);

	for (enum route route = BY_SYSFS; route <= BY_ATOMIC; route++)
		EXPECT_TRUE(scene_sets_and_lifts(&scene, route, settings_offered(panel, MANY)));
}

TEST_F(many, survives)
{
	struct scene scene = scene_start(self->panel);

	EXPECT_TRUE(survives(&scene, settings_offered(self->panel, MANY)));
}

TEST_F(interval, longest)
{
	EXPECT_TRUE(sets_and_lifts(self->panel, BY_SYSFS, BAND "partial_interval=$interval_max"));
}

TEST_F(second_band, dormant_without_the_first)
{
	EXPECT_TRUE(sets_and_lifts(self->panel, BY_SYSFS, "partial2_start=50 partial2_lines=10"));
}

TEST_F(second_band, either_order)
{
	EXPECT_TRUE(sets_and_lifts(self->panel, BY_ATOMIC,
				   "partial_start=L-5 partial_lines=5 partial2_lines=70"));
}

PANEL_FIXTURE(anywhere, panel_fact(panel, "bands_anywhere"))

TEST_F(anywhere, two_bands_off_the_ends)
{
	struct scene scene = scene_start(self->panel);
	static const char *const moves[] = {
		"partial_start=10 partial_lines=20 partial2_start=50 partial2_lines=7",
		/* Each takes the other's place. */
		"partial_start=45 partial_lines=30 partial2_start=75 partial2_lines=20",
		"partial_start=20 partial_lines=5 partial2_start=3 partial2_lines=9",
	};

	for (size_t i = 0; i < ARRAY_SIZE(moves); i++) {
		ASSERT_TRUE(settings_taken(scene.kms, BY_ATOMIC, moves[i]));
		EXPECT_TRUE(effects_shown(self->panel, scene.picture, moves[i]));
	}
}

TEST_F(front_porch, limits)
{
	struct scene scene = scene_start(self->panel);

	scene.kms->mode = kms_find_mode(scene.kms, panel_number(self->panel, "porch_hz") ?: 60);
	ASSERT_NE(NULL, scene.kms->mode);
	ASSERT_EQ(0, kms_set_crtc(scene.kms, scene.buffer));
	for (int i = 0; i < 4; i++) {
		long lines = panel_number(self->panel, i % 2 ? "porch_max" : "porch_min");
		char *settings = format(i < 2 ? "retrace_front=%ld retrace_back=0" :
						"retrace_front=0 retrace_back=%ld", lines);

		ASSERT_TRUE(settings_taken(scene.kms, BY_ATOMIC, settings));
		EXPECT_TRUE(effects_shown(self->panel, scene.picture, settings));
	}
}

TEST_F(back_porch, outlasts_a_mode_change)
{
	int hz = panel_number(self->panel, "porch_hz") ?: 70;
	struct scene scene = scene_start(self->panel);

	ASSERT_TRUE(settings_taken(scene.kms, BY_SYSFS, BACK));
	scene.kms->mode = kms_find_mode(scene.kms, hz);
	ASSERT_NE(NULL, scene.kms->mode);
	ASSERT_EQ(0, kms_set_crtc(scene.kms, scene.buffer));
	EXPECT_TRUE(effects_shown(self->panel, scene.picture, BACK));
	EXPECT_TRUE(scans_at(self->panel, hz));
}

/* Without a newline, and in hex. */
TEST_F(band, spellings)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);

	EXPECT_EQ(0, file_write(sysfs_path(panel, "partial_start"), "40"));
	EXPECT_EQ(0, sysfs_write(panel, "partial_lines", "0x40"));
	EXPECT_TRUE(effects_shown(panel, scene.picture, BAND));
}
