// SPDX-License-Identifier: GPL-2.0
/* Line and column waveforms, for one line at a time and for multi-line selection. */
#include <math.h>
#include <string.h>

#include "passive.h"

/* Orthogonal rows. Those of order 8 are two of order 4, the lower right block negated. */
static const char *const patterns[][8] = {
	[1] = { "+" },
	[2] = { "++", "+-" },
	[4] = { "+-++", "++-+", "-+++", "+++-" },
	[8] = { "+-+++-++", "++-+++-+", "-+++-+++", "+++-+++-",
		"+-++-+--", "++-+--+-", "-++++---", "+++----+" },
};

/**
 * wave_group_slots() - count the slots in which one group of lines is selected
 * @d: how the matrix is multiplexed
 *
 * Return: their number.
 */
int wave_group_slots(const struct drive *d)
{
	return d->group == 6 ? 8 : d->group;
}

/**
 * wave_slots() - count the slots of a frame
 * @d: how the matrix is multiplexed
 *
 * Return: their number.
 */
int wave_slots(const struct drive *d)
{
	return d->duty / d->group * wave_group_slots(d);
}

/**
 * wave_line() - build a line's waveform
 * @d: how the matrix is multiplexed
 * @place: its place in the scan, or %DARK_LINE
 * @line: gets the waveform
 */
void wave_line(const struct drive *d, int place, struct wave *line)
{
	int order = wave_group_slots(d);

	memset(line, 0, sizeof(*line));
	for (int i = 0; place != DARK_LINE && i < order; i++)
		line->step[place / d->group * order + i] =
			patterns[order][place % d->group][i] == '+' ? 1 : -1;
}

/**
 * wave_column() - build a column's waveform
 * @d: how the matrix is multiplexed
 * @on: its pixels, in the order of the scan
 * @column: gets the waveform
 */
void wave_column(const struct drive *d, const bool *on, struct wave *column)
{
	int order = wave_group_slots(d), slot = 0;

	for (const bool *group = on; group < on + d->duty; group += d->group) {
		for (int i = 0; i < order; i++) {
			int mismatches = 0;

			for (int line = 0; line < d->group; line++)
				mismatches += group[line] != (patterns[order][line][i] == '+');
			column->step[slot++] = 2 * mismatches - d->group;
		}
	}
}

/**
 * wave_polarity() - find the polarity of a slot
 * @d: how the matrix is multiplexed
 * @frame: the frame's number
 * @slot: the slot in it
 *
 * Return: 1 or -1.
 */
int wave_polarity(const struct drive *d, int frame, int slot)
{
	int flips = d->flip_frames ? frame : 0;

	if (d->flip_slots)
		flips += (frame * wave_slots(d) + slot) / d->flip_slots;
	return flips % 2 ? -1 : 1;
}

/**
 * wave_period() - find after how many frames the polarities repeat
 * @d: how the matrix is multiplexed
 *
 * Return: the number of frames.
 */
int wave_period(const struct drive *d)
{
	return 2 * MAX(d->flip_slots, 1);
}

/**
 * wave_product() - multiply two waveforms, slot by slot
 * @a: one waveform
 * @b: the other
 * @first: the first slot
 * @count: the number of slots
 *
 * Return: the sum of the products.
 */
int wave_product(const struct wave *a, const struct wave *b, int first, int count)
{
	int sum = 0;

	for (int slot = first; slot < first + count; slot++)
		sum += a->step[slot] * b->step[slot];
	return sum;
}

/**
 * wave_rms_of_sums() - work out a pixel's RMS voltage from results of wave_product()
 * @d: how the matrix is multiplexed
 * @line: its line times itself
 * @column: its column times itself
 * @both: its line times its column
 *
 * Return: microvolts.
 */
int wave_rms_of_sums(const struct drive *d, int line, int column, int both)
{
	double l = d->line_uv, c = (double)d->column_uv / d->group;

	return lround(sqrt(fmax(l * l * line + c * c * column - 2 * l * c * both, 0) /
			   wave_slots(d)));
}

/**
 * wave_rms() - work out a pixel's RMS voltage
 * @d: how the matrix is multiplexed
 * @line: its line's waveform
 * @column: its column's
 *
 * Return: microvolts.
 */
int wave_rms(const struct drive *d, const struct wave *line, const struct wave *column)
{
	int slots = wave_slots(d);

	return wave_rms_of_sums(d, wave_product(line, line, 0, slots),
				wave_product(column, column, 0, slots),
				wave_product(line, column, 0, slots));
}

/**
 * wave_highest_rms() - find the highest RMS voltage that any picture puts on a pixel
 * @d: how the matrix is multiplexed
 *
 * With orthogonal patterns a pixel that is on gets the same, whatever the others are.
 *
 * Return: microvolts.
 */
int wave_highest_rms(const struct drive *d)
{
	const bool on[MAX_DUTY] = { true };
	struct wave line, column;

	wave_line(d, 0, &line);
	wave_column(d, on, &column);
	return wave_rms(d, &line, &column);
}
