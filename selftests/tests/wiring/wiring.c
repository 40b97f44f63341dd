// SPDX-License-Identifier: GPL-2.0
/* What a wiring must and must not do, beyond showing the picture. */
#include "test.h"
#include "trial.h"

#define SETTINGS "partial_start=5 partial_lines=20 retrace_front=$porch_long color_mode=eight"

PANEL_FIXTURE(any, true)

/* Pixel counts that leave each remainder in a group of eight words. */
TEST_F(any, runs_of_every_length)
{
	struct scene scene = scene_start(self->panel);

	for (int length = 1; length <= 9; length++) {
		struct rect run = { length, 2 * length, length, 1 };

		/* F8 00 on the wire; with its bytes swapped it is blue. */
		picture_fill(scene.picture, run, 0xff0000);
		buffer_draw(scene.buffer, scene.picture);
		ASSERT_EQ(0, kms_dirty(scene.kms, scene.buffer, run));
	}
	EXPECT_TRUE(glass_shows(self->panel, scene.picture));
}

/* These have long parameter lists, and a wake repeats the whole start-up. */
TEST_F(any, controls_survive_blanking)
{
	const struct panel *panel = self->panel;
	char *settings = settings_offered(panel, SETTINGS);
	struct scene scene = scene_start(panel);

	ASSERT_EQ(0, settings_apply(scene.kms, BY_ATOMIC, settings));
	ASSERT_EQ(0, kms_set_dpms(scene.kms, false));
	EXPECT_TRUE(is_switched_off(panel));
	ASSERT_EQ(0, kms_set_dpms(scene.kms, true));
	EXPECT_TRUE(effects_shown(panel, scene.picture, settings));
}

PANEL_FIXTURE(one_format, panel_fact(panel, "wire_formats") &&
	      !strchr(panel_fact(panel, "wire_formats"), ' '))

TEST_F(one_format, is_sent_and_the_other_refused)
{
	const struct panel *panel = self->panel;
	bool wide = panel_number(panel, "wire_bits") == 18;
	struct trial trial = trial_start(panel, "");
	long long sent = emu_stat(panel, "pixel_bytes");

	sysfs_refuses(&trial, "wire_format", wide ? "rgb565" : "rgb666",
		      format("wire_format: .*%s", panel_fact(panel, "wire_formats")));
	scene_redraw(&trial.scene);
	EXPECT_TRUE(emu_stat_is(panel, "pixel_bytes",
				sent + (wide ? 3 : 2) * panel->width * panel->height));
	EXPECT_TRUE(trial_end(&trial));
}

PANEL_FIXTURE(shared, panel_fact(panel, "neighbour"))

static const struct panel *neighbour_of(const struct panel *panel)
{
	for (struct panel *other = panels_load("panels"); other; other = other->next)
		if (!strcmp(other->name, panel_fact(panel, "neighbour")))
			return other;
	die("%s has no neighbour", panel->name);
}

TEST_F(shared, probing_one_leaves_the_other)
{
	const struct panel *panel = self->panel, *other = neighbour_of(panel);
	struct scene scene = scene_start(other);
	long long resets = emu_stat(other, "resets");

	ASSERT_EQ(0, panel_unbind(panel));
	scene_redraw(&scene);
	EXPECT_TRUE(glass_shows(other, scene.picture));
	ASSERT_EQ(0, panel_bind(panel));
	EXPECT_TRUE(glass_shows(panel, scene_start(panel).picture));
	ASSERT_EQ(0, sysfs_write(panel, "reset", "1"));
	EXPECT_TRUE(glass_shows(other, scene.picture));
	EXPECT_TRUE(emu_stat_is(other, "resets", resets));
}

TEST_F(shared, both_draw_at_once)
{
	const struct panel *other = neighbour_of(self->panel);
	struct scene scenes[] = { scene_start(self->panel), scene_start(other) };
	pid_t child = fork();
	struct scene *scene = &scenes[!child];
	int status = -1;
	bool shown;

	for (int i = 0; i < 2; i++)
		ASSERT_EQ(0, sysfs_write(scenes[i].kms->panel, "tear_sync", "off"));
	for (int frame = 0; frame < 10; frame++)
		scene_redraw(scene);
	shown = glass_shows(scene->kms->panel, scene->picture);
	if (!child)
		_exit(!shown);
	waitpid(child, &status, 0);
	EXPECT_TRUE(shown);
	EXPECT_EQ(0, status);
	EXPECT_EQ(0, sysfs_write(other, "tear_sync", "auto"));
}
