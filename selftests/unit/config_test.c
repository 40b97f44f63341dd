// SPDX-License-Identifier: GPL-2.0
/* Modes, the check of the settings, and values as users type them. */
#include <kselftest_harness.h>

#include "core/chip.h"
#include "core/modes.h"

static u32 line_ns(unsigned int code)
{
	return 25000 + 1600 * code;
}

static const struct dbilcd_chip chip = {
	.name = "chip",
	.ram_width = 240,
	.ram_height = 320,
	.controls = {
		[DBILCD_PARTIAL_START ... DBILCD_PARTIAL2_LINES] = { true },
		[DBILCD_PARTIAL_INTERVAL] = { true, .choices = 0x2a, .def = 1 },
		[DBILCD_RETRACE_FRONT] = { true },
		[DBILCD_RETRACE_BACK] = { true },
		[DBILCD_GAMMA_BANK] = { true, .max = 7 },
		[DBILCD_COLOR_MODE] = { true, .choices = 3 },
	},
	.clocking = { .codes = 32, .line_ns = line_ns, .porch_min = 2, .porch_max = 127 },
	.gamma = {
		.len = 4,
		.fields = (const u8 []){ 0xff, 0x3f },
		.nominal = (const u8 []){ 1, 2, 3, 4 },
		.presets = 2,
	},
};

FIXTURE(config) {
	struct dbilcd_glass glass;
	struct dbilcd_config cfg;
	struct dbilcd_reason why;
};

FIXTURE_SETUP(config)
{
	self->glass = (struct dbilcd_glass){
		&chip, 240, 240, .scan_lines = 320, .min_blank_ns = 230000,
	};
	self->cfg.hz = 50;
	dbilcd_settings_init(&self->glass, &self->cfg.settings);
}

FIXTURE_TEARDOWN(config)
{
}

/* Returns "" and keeps the value if it is accepted, else the reason. */
static const char *set(FIXTURE_DATA(config) * self, enum dbilcd_control_id id, u32 value)
{
	struct dbilcd_config cfg = self->cfg;

	cfg.settings.value[id] = value;
	if (dbilcd_config_check(&self->glass, &self->cfg.settings, &cfg, &self->why))
		return self->why.text;
	self->cfg = cfg;

	return "";
}

TEST_F(config, modes)
{
	struct dbilcd_timing timing;

	ASSERT_TRUE(dbilcd_mode_timing(&self->glass, 50, &timing));
	EXPECT_EQ(23, timing.code);
	EXPECT_EQ(4, timing.front + timing.back);
	EXPECT_EQ(49942, dbilcd_timing_millihz(&timing));
	EXPECT_FALSE(dbilcd_mode_timing(&self->glass, 0, &timing));

	self->glass.height = 320;
	EXPECT_EQ(50, dbilcd_mode_untorn(&self->glass, 38400000, 400000));
	EXPECT_EQ(48, dbilcd_mode_untorn(&self->glass, 38400000, 2000000));
	EXPECT_EQ(0, dbilcd_mode_untorn(&self->glass, 122880000, 0));
	/* The margin gives way before the rate falls under 45 Hz; the frame itself does not. */
	EXPECT_EQ(45, dbilcd_mode_untorn(&self->glass, 43300000, 2000000));
	EXPECT_EQ(0, dbilcd_mode_untorn(&self->glass, 44000000, 0));
}

TEST_F(config, a_mode_that_was_once_fitted_stays_valid)
{
	struct dbilcd_rates rates = { .usual_hz = 60, .fitted_hz = 48 };
	struct dbilcd_timing timing;

	rates.ever_fitted[0] = BIT(48) | BIT(53);
	EXPECT_EQ(48, dbilcd_rates_preferred(&rates));
	EXPECT_EQ(50, dbilcd_rates_next(&self->glass, &rates, 60, &timing));
	EXPECT_EQ(48, dbilcd_rates_next(&self->glass, &rates, 50, &timing));
	EXPECT_TRUE(dbilcd_rates_valid(&self->glass, &rates, 53));
	EXPECT_FALSE(dbilcd_rates_valid(&self->glass, &rates, 55));
	EXPECT_FALSE(dbilcd_rates_valid(&self->glass, &rates, 100001));
}

TEST_F(config, porches_refit_the_line_clock)
{
	EXPECT_STREQ("", set(self, DBILCD_RETRACE_FRONT, 40));
	EXPECT_STREQ("", set(self, DBILCD_RETRACE_BACK, 40));
	EXPECT_EQ(16, self->cfg.timing.code);
	EXPECT_EQ(20240000, self->cfg.timing.period_ns);
	EXPECT_STREQ("1 is outside 2 to 127", set(self, DBILCD_RETRACE_BACK, 1));

	/* A modeset passes whatever the porches, but new porches have to fit the mode. */
	self->cfg.hz = 30;
	EXPECT_STREQ("", set(self, DBILCD_RETRACE_BACK, 40));
	EXPECT_STRNE("", set(self, DBILCD_RETRACE_BACK, 39));
	EXPECT_STREQ("retrace_back", self->why.name);
	EXPECT_STREQ("", set(self, DBILCD_RETRACE_BACK, 0));
}

TEST_F(config, a_fast_oscillator_gets_longer_lines)
{
	EXPECT_STREQ("", set(self, DBILCD_GAMMA_BANK, 0));
	dbilcd_mode_trim(&self->glass, &self->cfg, 996000);
	EXPECT_EQ(20023200, self->cfg.timing.period_ns);
	dbilcd_mode_trim(&self->glass, &self->cfg, 960000);
	EXPECT_EQ(25, self->cfg.timing.code);
	EXPECT_EQ(21060000, self->cfg.timing.period_ns);
}

TEST_F(config, bands)
{
	self->glass.orientation = dbilcd_orientation(180, false);
	EXPECT_STREQ("", set(self, DBILCD_PARTIAL_LINES, 40));
	EXPECT_EQ(200, self->cfg.bands[0].start);
	EXPECT_EQ(240, self->cfg.bands[0].end);
	EXPECT_STREQ("40 lines from line 201 run past the panel's 240 lines",
		     set(self, DBILCD_PARTIAL_START, 201));
	EXPECT_STREQ("partial_start", self->why.name);

	EXPECT_STREQ("the two bands overlap by 10 lines", set(self, DBILCD_PARTIAL2_LINES, 10));
	EXPECT_STREQ("", set(self, DBILCD_PARTIAL2_START, 220));
	EXPECT_STRNE("", set(self, DBILCD_PARTIAL2_LINES, 19));
	EXPECT_STREQ("", set(self, DBILCD_PARTIAL2_LINES, 20));
	EXPECT_EQ(2, self->cfg.num_bands);
	EXPECT_EQ(20, self->cfg.bands[0].end);
}

TEST_F(config, choices_and_banks)
{
	EXPECT_STREQ("the chip takes only 1, 3, 5", set(self, DBILCD_PARTIAL_INTERVAL, 4));
	EXPECT_STRNE("", set(self, DBILCD_PARTIAL_INTERVAL, 33));
	EXPECT_STREQ("", set(self, DBILCD_GAMMA_BANK, 1));
	EXPECT_STREQ("bank 2 is empty; fill gamma_table2 first", set(self, DBILCD_GAMMA_BANK, 2));
}

TEST_F(config, only_the_active_bank_is_a_change)
{
	struct dbilcd_config old = self->cfg;

	self->cfg.settings.gamma[3].table[0] = 9;
	EXPECT_EQ(0, dbilcd_config_changes(&old, &self->cfg));
	self->cfg.settings.gamma[0].table[0] = 9;
	EXPECT_EQ(DBILCD_CHANGED_GAMMA, dbilcd_config_changes(&old, &self->cfg));
}

TEST_F(config, numbers_and_names)
{
	u32 value;

	EXPECT_EQ(0, dbilcd_control_parse(&self->glass, DBILCD_PARTIAL_START, "010\n", &value,
					  &self->why));
	EXPECT_EQ(10, value);
	EXPECT_EQ(0, dbilcd_control_parse(&self->glass, DBILCD_PARTIAL_START, "0X1f", &value,
					  &self->why));
	EXPECT_EQ(31, value);
	EXPECT_EQ(-EINVAL, dbilcd_control_parse(&self->glass, DBILCD_COLOR_MODE, "8", &value,
						&self->why));
	EXPECT_STREQ("the chip takes only full, eight", self->why.text);
}

TEST_HARNESS_MAIN
