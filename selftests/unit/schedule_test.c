// SPDX-License-Identifier: GPL-2.0
/* The models of the bus and of the scan, and timing a plan by them. */
#include <kselftest_harness.h>

#include "flush/schedule.h"

/* Lines of 60 us, and a byte in 250 ns. */
static const struct dbilcd_timing timing = { 19440000, 320, 2, 2 };
static const struct dbilcd_cost cost = { 250000, 250000, 10000, 1 << 20, 6, 11 };
static const struct dbilcd_frame frame = { NULL, 240, 320, DBILCD_RGB565, true };

static bool schedule(struct dbilcd_slot *slot, const struct dbilcd_plan *plan)
{
	struct dbilcd_clock clock = { };

	dbilcd_clock_reset(&clock, &timing, 0);

	return dbilcd_schedule(slot, plan, &frame, 0, 1, &clock, &cost);
}

TEST(a_slow_write_starts_just_behind_the_scan)
{
	struct dbilcd_plan plan = { .count = 1, .windows = { { 0, 0, 240, 310 } } };
	struct dbilcd_slot slot;

	ASSERT_TRUE(schedule(&slot, &plan));
	EXPECT_EQ(180000, slot.earliest[0]);
	EXPECT_EQ(596940, slot.latest);

	plan.windows[0].y2 = 320;
	EXPECT_FALSE(schedule(&slot, &plan));
}

TEST(a_fast_write_must_not_catch_the_scan_up)
{
	struct dbilcd_plan plan = { .count = 1, .windows = { { 0, 100, 20, 200 } } };
	struct dbilcd_slot slot;

	ASSERT_TRUE(schedule(&slot, &plan));
	EXPECT_EQ(200 * 60000 - 99 * 10000 + 120000, slot.earliest[0]);
}

TEST(far_windows_each_wait_for_the_scan)
{
	struct dbilcd_plan plan = {
		.count = 2, .windows = { { 0, 0, 8, 8 }, { 232, 312, 240, 320 } },
	};
	struct dbilcd_slot slot;

	ASSERT_TRUE(schedule(&slot, &plan));
	EXPECT_EQ(10 * 60000 - 7 * 4000, slot.earliest[0]);
	EXPECT_EQ(322 * 60000 - 7 * 4000, slot.earliest[1]);
}

TEST(tall_windows_side_by_side_tear)
{
	struct dbilcd_plan plan = {
		.count = 2, .windows = { { 0, 0, 20, 320 }, { 200, 0, 220, 320 } },
	};
	struct dbilcd_slot slot;

	EXPECT_FALSE(schedule(&slot, &plan));
	dbilcd_plan_coarsen(&plan, &(struct dbilcd_span){ 0, 320 }, 1);
	EXPECT_TRUE(schedule(&slot, &plan));
}

TEST(scrolled_rows_wait_for_their_old_line)
{
	struct dbilcd_plan up = {
		.to = { { 0, 320 }, 16 }, .count = 1, .windows = { { 0, 304, 240, 320 } },
	};
	struct dbilcd_plan down = {
		.to = { { 0, 320 }, 304 }, .count = 1, .windows = { { 0, 0, 240, 16 } },
	};
	struct dbilcd_slot slot;

	ASSERT_TRUE(schedule(&slot, &up));
	EXPECT_EQ(3 * 60000, slot.earliest[0]);
	schedule(&slot, &down);
	EXPECT_EQ(307 * 60000, slot.earliest[0]);
}

TEST(one_plan_for_each_scan)
{
	struct dbilcd_clock clock = { timing, 19440000, .time = 1000000000 };
	struct dbilcd_slot slot = { .latest = 5000000 };

	EXPECT_EQ(1000240000, dbilcd_schedule_scan(&slot, &clock, 1005000000, 0));
	EXPECT_EQ(1019680000, dbilcd_schedule_scan(&slot, &clock, 1005300000, 0));
	EXPECT_EQ(1019680000, dbilcd_schedule_scan(&slot, &clock, 1002000000, 1000240000));
}

TEST(the_clock_learns_the_oscillator_from_edges)
{
	struct dbilcd_clock clock = { };

	dbilcd_clock_reset(&clock, &timing, 0);
	dbilcd_clock_observe(&clock, 1000000000, 0);
	dbilcd_clock_observe(&clock, 1021000000, 0);
	EXPECT_FALSE(dbilcd_clock_measured(&clock));
	dbilcd_clock_observe(&clock, 1063000000, 0);
	EXPECT_TRUE(dbilcd_clock_measured(&clock));
	EXPECT_EQ(21000000, clock.period_ns);

	/* Too long after for the frames to be counted: only the phase is taken. */
	dbilcd_clock_observe(&clock, 3000000000, 0);
	EXPECT_EQ(21000000, clock.period_ns);
	EXPECT_EQ(3021000000, dbilcd_clock_blanking(&clock, 3041999999));
	EXPECT_EQ(2979000000, dbilcd_clock_blanking(&clock, 2999999999));
}

TEST(the_clock_learns_from_lines_unless_they_stand_still)
{
	struct dbilcd_clock moving = { }, stuck = { };

	dbilcd_clock_reset(&moving, &timing, 0);
	dbilcd_clock_reset(&stuck, &timing, 0);
	for (int i = 0; i < 6; i++) {
		dbilcd_clock_observe(&moving, i * 200 * 57000, i * 200 % 324);
		dbilcd_clock_observe(&stuck, i * 12960000, 7);
	}

	EXPECT_EQ(324 * 57000, moving.period_ns);
	EXPECT_TRUE(dbilcd_clock_measured(&moving));
	EXPECT_FALSE(dbilcd_clock_measured(&stuck));
}

TEST(the_clock_corrects_its_rate_by_lines_read_within_reach)
{
	/* The first measurement can be a line off in two frames, or 1,500 in a million. */
	for (int error = -1500; error <= 1500; error += 100) {
		const s64 line = 60000, period = timing.period_ns;
		struct dbilcd_clock clock = { };
		s64 time = period;

		dbilcd_clock_reset(&clock, &timing, DBILCD_PPM + error);
		dbilcd_clock_observe(&clock, time, 0);
		for (int read = 0; read < 10; read++) {
			s64 drift;

			time += dbilcd_clock_reach(&clock) * period + 1234567;
			drift = dbilcd_clock_blanking(&clock, time / period * period + period / 2) -
				time / period * period;
			/* One line of this is the rounding of the last read. */
			ASSERT_LE(llabs(drift), (read < 3 ? 4 : 2) * line);
			dbilcd_clock_observe(&clock, time, time % period / line);
		}
		EXPECT_EQ(16, dbilcd_clock_reach(&clock));
	}
}

TEST(the_cost_follows_the_bus)
{
	struct dbilcd_cost c = cost;

	EXPECT_EQ(125, dbilcd_cost_window(&c, 16));
	dbilcd_cost_message(&c, 4, 50000000);
	EXPECT_EQ(11250, c.message_ns);
}

TEST(the_cost_tells_a_stall_from_a_slower_clock)
{
	struct dbilcd_cost c = cost;

	dbilcd_cost_init(&c, 32000000, 8, 10000);
	for (int i = 0; i < 3; i++) {
		dbilcd_cost_stream(&c, 100000, 1, 64010000);
		EXPECT_EQ(250000, c.byte_ps);
	}
	dbilcd_cost_stream(&c, 100000, 1, 64010000);
	EXPECT_EQ(640000, c.byte_ps);
	dbilcd_cost_stream(&c, 100000, 1, 20000000);
	EXPECT_EQ(250000, c.byte_ps);
}

TEST(the_margin_follows_jitter_but_not_a_stall)
{
	struct dbilcd_plan plan = { .count = 1, .windows = { { 0, 0, 240, 16 } } };
	struct dbilcd_slot bare, slot;
	struct dbilcd_clock clock = { };
	struct dbilcd_cost c = cost;

	dbilcd_cost_lateness(&c, 3000000);
	EXPECT_EQ(50000, c.margin_ns);
	for (int i = 0; i < 40; i++)
		dbilcd_cost_lateness(&c, i % 2 ? 600000 : -20000);
	EXPECT_LT(550000, c.margin_ns);

	dbilcd_clock_reset(&clock, &timing, 0);
	ASSERT_TRUE(schedule(&bare, &plan));
	ASSERT_TRUE(dbilcd_schedule(&slot, &plan, &frame, 0, 1, &clock, &c));
	EXPECT_EQ(bare.latest - c.margin_ns, slot.latest);

	for (int i = 0; i < 200; i++)
		dbilcd_cost_lateness(&c, 0);
	EXPECT_GT(2000, c.margin_ns);
}

TEST(a_late_edge_is_believed_only_if_it_stays_late)
{
	static const s64 late[][2] = {
		{ 40000, 20000 }, { -30000, -30000 }, { 3000000, 0 }, { 0, 0 },
		{ 900000, 0 }, { 900000, 0 }, { 900000, 900000 },
	};
	struct dbilcd_clock clock = { };

	dbilcd_clock_reset(&clock, &timing, DBILCD_PPM);
	dbilcd_clock_observe(&clock, 1000000000, 0);
	for (size_t i = 0; i < sizeof(late) / sizeof(*late); i++)
		EXPECT_EQ(1019440000 + late[i][1],
			  dbilcd_clock_filter_edge(&clock, 1019440000 + late[i][0]));
}

TEST_HARNESS_MAIN
