// SPDX-License-Identifier: GPL-2.0
/* A DPI host whose timing varies. Its mode has lines of 64 dot clocks, and a retrace of 4. */
#include "test.h"

#define LINE 64

static void host_set(const struct panel *panel, const char *file, const char *value)
{
	if (file_write(format("/sys/bus/platform/devices/%s/%s", panel_dpi_host(panel), file),
		       format("%s\n", value)))
		die("the host refuses %s=%s", file, value);
}

static struct scene start(const struct panel *panel)
{
	host_set(panel, "retrace", "");
	host_set(panel, "back_porch", "");
	host_set(panel, "jitter", "");
	return scene_start(panel);
}

/* In 40 frames, of which every fourth has a retrace of @lines and the others of 4. */
static long long collisions(const struct panel *panel, double lines)
{
	host_set(panel, "retrace", format("256 256 256 %d", (int)(lines * LINE)));
	emu_wait(panel, 4);
	return emu_count(panel, "collisions", 40);
}

PANEL_FIXTURE(host, true)

TEST_F(host, a_mask_of_1_is_safe_down_to_3_lines)
{
	struct scene scene = start(self->panel);

	EXPECT_TRUE(scene_counts(&scene, "retrace_mask=1", "retrace_m=4 last_retrace_outputs=3"));
	EXPECT_EQ(0, collisions(self->panel, 3.5));
	EXPECT_EQ(0, collisions(self->panel, 3));
	EXPECT_EQ(10, collisions(self->panel, 2.5));
}

TEST_F(host, a_mask_of_2_is_safe_at_2_and_a_half)
{
	struct scene scene = start(self->panel);

	EXPECT_TRUE(scene_counts(&scene, "retrace_mask=2", "retrace_m=4 last_retrace_outputs=2"));
	EXPECT_EQ(0, collisions(self->panel, 2.5));
	EXPECT_TRUE(glass_shows(self->panel, scene.picture));
}

/* Whether a mask of @n covers a jitter of @n lines for 1,000 frames, and not one of more. */
static bool covers_jitter(const struct panel *panel, int n)
{
	struct scene scene = start(panel);
	long long count;

	host_set(panel, "jitter", format("%d %d", n * LINE, n));
	if (!scene_set(&scene, format("retrace_mask=%d", n)))
		return false;
	count = emu_count(panel, "collisions", 1000);
	if (count)
		return note("%lld collisions", count);

	host_set(panel, "jitter", format("%d %d", (n + 1) * LINE, n));
	return emu_count(panel, "collisions", 100) || note("more jitter does not collide");
}

TEST_F(host, jitter_of_1_line)
{
	EXPECT_TRUE(covers_jitter(self->panel, 1));
}

TEST_F(host, jitter_of_2_lines)
{
	EXPECT_TRUE(covers_jitter(self->panel, 2));
}

TEST_F(host, both_detectors_find_the_same_m)
{
	static const struct {
		double lines;
		int m;
	} cases[] = { { 4, 4 }, { 3.5, 4 }, { 4.25, 5 }, { 9, 9 } };
	struct scene scene = start(self->panel);

	for (int hsync = 0; hsync <= 1; hsync++) {
		const char *setting = hsync ? "retrace_detect=hsync" : "retrace_detect=de";

		ASSERT_TRUE(scene_set(&scene, setting));
		for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
			host_set(self->panel, "retrace", format("%.0f", cases[i].lines * LINE));
			emu_wait(self->panel, 3);
			EXPECT_TRUE(emu_stat_is(self->panel, "retrace_m", cases[i].m));
		}
	}
}

/*
 * Every third line has a back porch that is 4 clocks longer. Data enable then gives a line of
 * 60, 64 or 68 clocks, and so an M of 22, 21 or 19; HSYNC gives an M of 20, 21 or 20.
 */
TEST_F(host, only_hsync_bears_a_varying_back_porch)
{
	const struct panel *panel = self->panel;
	struct scene scene = start(panel);

	host_set(panel, "retrace", format("%d", 20 * LINE));
	host_set(panel, "back_porch", "0 0 4");

	ASSERT_TRUE(scene_set(&scene, "retrace_mask=2 retrace_detect=hsync"));
	EXPECT_EQ(0, emu_count(panel, "collisions", 12));
	EXPECT_EQ(4 * (18 + 19 + 18), emu_count(panel, "retrace_outputs", 12));

	ASSERT_TRUE(scene_set(&scene, "retrace_detect=de"));
	EXPECT_EQ(4, emu_count(panel, "collisions", 12));
	EXPECT_EQ(4 * (20 + 19 + 17), emu_count(panel, "retrace_outputs", 12));
}

/* The green level of a grey picture's first line, in a scan that has spoilt it. */
static int first_line_after_collision(const struct panel *panel)
{
	for (int tries = 0; tries < 5; tries++) {
		struct picture *seen = glass_read(panel, GLASS_EYE);
		int first = seen->pixels[0] >> 8 & 0xff;
		int third = seen->pixels[2 * seen->width] >> 8 & 0xff;

		free(seen);
		if (first != third)
			return first;
	}
	return -1;
}

TEST_F(host, a_collision_shows_the_retrace_level)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_show(start(panel).kms, picture_plain(panel, GREY));

	/* Six of these seven are too short for the outputs that the one before allows. */
	host_set(panel, "retrace", "1024 896 768 640 512 384 256");
	ASSERT_TRUE(scene_set(&scene, "retrace_level=black"));
	EXPECT_TRUE(is_near("the first line", first_line_after_collision(panel), 0x41, 50));
	ASSERT_TRUE(scene_set(&scene, "retrace_level=white"));
	EXPECT_TRUE(is_near("the first line", first_line_after_collision(panel), 0xc0, 50));
	ASSERT_TRUE(scene_set(&scene, "retrace_level=hold"));
	EXPECT_EQ(0, emu_count(panel, "collisions", 7));
}

TEST_F(host, a_mask_must_leave_two_outputs)
{
	struct scene scene = start(self->panel);
	int watch = klog_start(false);

	EXPECT_EQ(-EINVAL, sysfs_write(self->panel, "retrace_mask", "3"));
	EXPECT_TRUE(klog_says(klog_stop(watch), self->panel, "retrace_mask: .{4}"));
	EXPECT_EQ(-EINVAL, settings_apply(scene.kms, BY_ATOMIC, "retrace_mask=3"));
	EXPECT_EQ(3 * 5, emu_count(self->panel, "retrace_outputs", 5));
}
