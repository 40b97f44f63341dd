// SPDX-License-Identifier: GPL-2.0
/* Planning windows, and finding RAM for overlays. */
#include <kselftest_harness.h>

#include "frame/ram.h"
#include "frames.h"

#define EXPECT_WINDOW(w, ...) \
	EXPECT_EQ(0, memcmp(&(w), &(struct dbilcd_window){ __VA_ARGS__ }, sizeof(w)))

static const struct dbilcd_span whole = { 0, 320 };

TEST(overlays_keep_their_rows_unless_only_repacking_helps)
{
	struct dbilcd_ram ram = { 100, 1, { { 30, 60 } } };
	struct dbilcd_span runs[] = { { 70, 80 }, { 30, 50 }, { 30, 40 } };

	ASSERT_TRUE(dbilcd_ram_allot(&ram, runs, 3));
	EXPECT_EQ(70, runs[0].start);
	EXPECT_EQ(0, runs[1].start);

	runs[2] = (struct dbilcd_span){ 30, 70 };
	ASSERT_TRUE(dbilcd_ram_allot(&ram, runs, 3));
	EXPECT_EQ(60, runs[2].start);

	runs[0].end++;
	EXPECT_FALSE(dbilcd_ram_allot(&ram, runs, 3));
}

FIXTURE(plan) {
	struct dbilcd_frame old, new;
	struct dbilcd_diff diff;
	struct dbilcd_plan plan;
};

FIXTURE_SETUP(plan)
{
	self->old = frame_new(240, 320, DBILCD_RGB565);
	self->new = frame_new(240, 320, DBILCD_RGB565);
	self->diff = (struct dbilcd_diff){ &self->old, &self->new, .window_cost = 180 };
}

FIXTURE_TEARDOWN(plan)
{
}

TEST_F(plan, equal_frames_need_nothing)
{
	dbilcd_plan(&self->plan, &self->diff, &whole, 1);
	EXPECT_EQ(0, self->plan.count);
}

TEST_F(plan, far_changes_stay_apart)
{
	frame_touch(&self->new, 232, 312, 8, 8);
	frame_touch(&self->new, 1, 3, 6, 20);
	dbilcd_plan(&self->plan, &self->diff, &whole, 1);
	ASSERT_EQ(2, self->plan.count);
	EXPECT_WINDOW(self->plan.windows[0], 0, 3, 8, 23);
	EXPECT_WINDOW(self->plan.windows[1], 232, 312, 240, 320);
	EXPECT_EQ(160 + 64 + 2 * 180, self->plan.cost);
}

TEST_F(plan, the_cost_of_a_window_decides_on_joining)
{
	frame_touch(&self->new, 0, 0, 8, 8);
	frame_touch(&self->new, 28, 0, 8, 8);
	dbilcd_plan(&self->plan, &self->diff, &whole, 1);
	EXPECT_EQ(1, self->plan.count);

	self->diff.window_cost = 150;
	dbilcd_plan(&self->plan, &self->diff, &whole, 1);
	EXPECT_EQ(2, self->plan.count);
}

TEST_F(plan, many_windows_join_only_if_that_adds_little)
{
	self->diff.window_cost = 50;

	/* Lines of text: joining two adds 240 pixels. */
	for (int y = 0; y < 320; y += 16)
		frame_touch(&self->new, 0, y, 120, 14);
	dbilcd_plan(&self->plan, &self->diff, &whole, 1);
	EXPECT_EQ(9, self->plan.count);
	EXPECT_EQ(20 * 120 * 14 + 11 * 240 + 9 * 50, self->plan.cost);

	/* Stars: any join would add more than a quarter. */
	memset(self->new.pixels, 0, 320 * 480);
	for (int i = 0; i < 20; i++)
		frame_touch(&self->new, i % 2 * 200, i * 16, 40, 1);
	dbilcd_plan(&self->plan, &self->diff, &whole, 1);
	EXPECT_EQ(20, self->plan.count);
}

TEST_F(plan, windows_stay_in_their_bands)
{
	static const struct dbilcd_span bands[] = { { 0, 10 }, { 11, 320 } };

	frame_touch(&self->new, 0, 8, 4, 5);
	dbilcd_plan(&self->plan, &self->diff, bands, 2);
	dbilcd_plan_coarsen(&self->plan, bands, 2);
	ASSERT_EQ(2, self->plan.count);
	EXPECT_WINDOW(self->plan.windows[0], 0, 8, 4, 10);
	EXPECT_WINDOW(self->plan.windows[1], 0, 11, 4, 13);
}

TEST_F(plan, only_damage_and_stale_rows_count)
{
	struct dbilcd_span damage[320] = { [5] = { 8, 12 } };
	bool stale[320] = { [300] = true };

	frame_touch(&self->new, 0, 0, 240, 100);
	self->diff.damage = damage;
	self->diff.stale = stale;
	dbilcd_plan(&self->plan, &self->diff, &whole, 1);
	ASSERT_EQ(2, self->plan.count);
	EXPECT_WINDOW(self->plan.windows[0], 8, 5, 12, 6);
	EXPECT_WINDOW(self->plan.windows[1], 0, 300, 240, 301);
}

TEST(random_plans_cover_every_change)
{
	srandom(1);

	for (int round = 0; round < 400; round++) {
		unsigned int w = 1 + random() % 250, h = 1 + random() % 200;
		struct dbilcd_frame old = frame_new(w, h, random() % 3);
		struct dbilcd_frame new = frame_new(w, h, old.format);
		struct dbilcd_diff diff = { &old, &new, .window_cost = 1 << random() % 10 };
		unsigned int cpp = dbilcd_frame_cpp(&old);
		struct dbilcd_plan plan;

		for (int n = random() % 300; n; n--) {
			unsigned int x = random() % w, y = random() % h;

			frame_touch(&new, x, y, min(w - x, 1U << random() % 3), 1);
		}

		dbilcd_plan(&plan, &diff, &(struct dbilcd_span){ 0, h }, 1);
		ASSERT_LE(plan.cost, w * h + diff.window_cost);
		for (struct dbilcd_window *p = plan.windows; p < plan.windows + plan.count; p++)
			for (unsigned int y = p->y1; y < p->y2; y++)
				memcpy(dbilcd_frame_at(&old, p->x1, y),
				       dbilcd_frame_at(&new, p->x1, y), (p->x2 - p->x1) * cpp);
		ASSERT_EQ(0, memcmp(old.pixels, new.pixels, w * h * cpp));
		free(old.pixels);
		free(new.pixels);
	}
}

TEST_HARNESS_MAIN
