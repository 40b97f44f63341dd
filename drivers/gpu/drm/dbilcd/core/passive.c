// SPDX-License-Identifier: GPL-2.0
/*
 * Voltages for passive-matrix glass, whose pixels follow the RMS of what lies
 * between their line and their column.
 *
 * With N lines, a select voltage Vs and columns at +-Vd, a pixel has
 *
 *	Von^2 = ((Vs + Vd)^2 + (N - 1) Vd^2) / N,
 *
 * and Voff the same with Vs - Vd. Their ratio is best for Vs = sqrt(N) Vd, and
 * Voff is then at the threshold for Vd = Vth sqrt(sqrt(N) / (2 (sqrt(N) - 1))).
 *
 * Voltages are in microvolts, of at most 30 V; N is 2 to 1024.
 */

#include <linux/kernel.h>
#include <linux/math64.h>

#include "passive.h"

/* Roots have 16 bits of fraction. */
#define ONE	65536U

static u32 dbilcd_root(u32 numerator, u32 denominator)
{
	return int_sqrt64(div_u64((u64)numerator << 32, denominator));
}

static u32 dbilcd_times(u32 uv, u32 factor)
{
	return DIV_ROUND_CLOSEST_ULL((u64)uv * factor, ONE);
}

/**
 * dbilcd_passive_threshold() - the threshold to aim at
 * @threshold_uv: the glass's
 * @contrast: 0 to 255, which moves it by up to an eighth
 *
 * Return: the voltage.
 */
u32 dbilcd_passive_threshold(u32 threshold_uv, unsigned int contrast)
{
	return (u64)threshold_uv * (1024 + contrast - DBILCD_CONTRAST_NOMINAL) >> 10;
}

/**
 * dbilcd_passive_on_uv() - Von at the best ratio, with Voff at the threshold
 * @threshold_uv: the threshold
 * @duty: N
 *
 * Return: the voltage.
 */
u32 dbilcd_passive_on_uv(u32 threshold_uv, unsigned int duty)
{
	u32 root = dbilcd_root(duty, 1);

	return dbilcd_times(threshold_uv, dbilcd_root(root + ONE, root - ONE));
}

/**
 * dbilcd_passive_drive() - work out the voltages, for a chip that sets both
 * @drive: comes with the duty, and gets the voltages
 * @threshold_uv: the threshold
 * @full_duty: the duty of the whole panel
 * @together: how many lines are selected at once
 *
 * At a shorter duty the best ratio would lift Von, by a fifth at 16 lines of
 * 240. The columns give way there, so that the band is as bright as the panel.
 */
void dbilcd_passive_drive(struct dbilcd_drive *drive, u32 threshold_uv, unsigned int full_duty,
			  unsigned int together)
{
	u32 n = drive->duty, root = dbilcd_root(n, 1);
	u32 column = dbilcd_times(threshold_uv, dbilcd_root(root, 2 * (root - ONE)));
	u32 select = dbilcd_times(column, root);

	if (n < full_duty) {
		u64 on = dbilcd_passive_on_uv(threshold_uv, full_duty);
		u64 square = on * on * n * n - (u64)select * select * (n - 1);

		column = (int_sqrt64(square) - select) / n;
	}

	/* Each line is selected more often, and each column sums as many pixels. */
	drive->line_uv = dbilcd_times(select, dbilcd_root(1, together));
	drive->column_uv = dbilcd_times(column, dbilcd_root(together, 1));
}

/**
 * dbilcd_passive_rms() - a pixel's voltage, on a chip that divides one supply
 * @supply_uv: the supply, which is Vs + Vd
 * @bias: the supply divided by Vd
 * @duty: N
 * @on: whether the pixel is on
 *
 * Return: the RMS voltage.
 */
u32 dbilcd_passive_rms(u32 supply_uv, unsigned int bias, unsigned int duty, bool on)
{
	unsigned int selected = on ? bias : bias - 2;

	return dbilcd_times(supply_uv,
			    dbilcd_root(selected * selected + duty - 1, duty * bias * bias));
}
