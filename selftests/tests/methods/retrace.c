// SPDX-License-Identifier: GPL-2.0
/* Driving the columns in the retrace, with the chip's own timing. tests/retrace/ has a host's. */
#include "test.h"

#define M_4 "retrace_front=2 retrace_back=2 "

PANEL_FIXTURE(retrace, true)

TEST_F(retrace, outputs)
{
	struct scene scene = scene_start(self->panel);

	EXPECT_TRUE(scene_counts(&scene, M_4 "retrace_mask=1",
				 "retrace_m=4 last_retrace_outputs=3 last_retrace_flips=3"));
	EXPECT_TRUE(scene_counts(&scene, "retrace_mask=2", "retrace_m=4 last_retrace_outputs=2"));
	EXPECT_EQ(0, emu_count(self->panel, "collisions", 10));
}

TEST_F(retrace, defaults_drive_at_least_half)
{
	struct scene scene = scene_start(self->panel);
	struct kms *kms = scene.kms;

	for (int i = 0; i < kms->connector->count_modes; i++) {
		kms->mode = &kms->connector->modes[i];
		ASSERT_EQ(0, kms_set_crtc(kms, scene.buffer));
		emu_wait(self->panel, 3);
		EXPECT_GE(2 * emu_stat(self->panel, "last_retrace_outputs"),
			  emu_stat(self->panel, "retrace_m"));
	}
}

TEST_F(retrace, free_porches_grow_with_the_mask)
{
	struct scene scene = scene_start(self->panel);
	long long lines;

	ASSERT_TRUE(scene_set(&scene, "retrace_mask=15"));
	lines = emu_stat(self->panel, "retrace_m");
	EXPECT_GE(lines, 17);
	EXPECT_TRUE(emu_stat_is(self->panel, "last_retrace_outputs", lines - 15));
	EXPECT_TRUE(effects_shown(self->panel, scene.picture, ""));
}

TEST_F(retrace, held_columns_give_stripes)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_show(kms_open(panel), picture_plain(panel, GREY));

	EXPECT_TRUE(scene_counts(&scene, M_4 "retrace_level=hold",
				 "last_retrace_outputs=0 stripe_drift=4 last_stripe_lines=50"));
	EXPECT_EQ(50, glass_flawed_lines(panel));
	EXPECT_NE(glass_pixel(panel, 0, 10), glass_pixel(panel, 0, 11));

	EXPECT_TRUE(scene_counts(&scene, "retrace_level=black",
				 "retrace_level=1 last_stripe_lines=0"));
	EXPECT_EQ(0, glass_flawed_lines(panel));
	EXPECT_TRUE(scene_counts(&scene, "retrace_level=white",
				 "retrace_level=2 last_stripe_lines=0"));
	EXPECT_EQ(0, glass_flawed_lines(panel));
}
