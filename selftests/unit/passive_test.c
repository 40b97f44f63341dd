// SPDX-License-Identifier: GPL-2.0
/* Voltages for passive glass. */
#include <kselftest_harness.h>
#include <math.h>

#include "core/passive.h"

static struct dbilcd_drive drive(unsigned int duty, unsigned int full, unsigned int together)
{
	struct dbilcd_drive drive = { .duty = duty };

	dbilcd_passive_drive(&drive, 2000000, full, together);

	return drive;
}

static unsigned int centivolts(u32 uv)
{
	return (uv + 5000) / 10000;
}

TEST(select_voltages)
{
	EXPECT_EQ(2265, centivolts(drive(240, 240, 1).line_uv));
	EXPECT_EQ(146, centivolts(drive(240, 240, 1).column_uv));
	EXPECT_EQ(1625, centivolts(drive(120, 240, 1).line_uv));
	EXPECT_EQ(327, centivolts(drive(16, 16, 4).line_uv));
	EXPECT_EQ(327, centivolts(drive(16, 16, 4).column_uv));
	EXPECT_EQ(2582, (dbilcd_passive_on_uv(2000000, 16) + 500) / 1000);
}

TEST(lit_pixels_keep_their_voltage_and_dark_ones_stay_dark)
{
	for (unsigned int n = 8; n <= 240; n++) {
		double select = drive(n, 240, 1).line_uv, column = drive(n, 240, 1).column_uv;
		double rest = (n - 1) * column * column;

		EXPECT_EQ(2134, lround(sqrt((pow(select + column, 2) + rest) / n) / 1000));
		EXPECT_GE(2000, lround(sqrt((pow(select - column, 2) + rest) / n) / 1000));
	}
}

TEST(one_supply_and_a_bias)
{
	EXPECT_EQ(209, centivolts(dbilcd_passive_rms(16400000, 10, 160, true)));
	EXPECT_EQ(194, centivolts(dbilcd_passive_rms(16400000, 10, 160, false)));
	EXPECT_EQ(1750000, dbilcd_passive_threshold(2000000, 0));
	EXPECT_EQ(2000000, dbilcd_passive_threshold(2000000, 128));
}

TEST_HARNESS_MAIN
