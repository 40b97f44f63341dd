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

int wave_group_slots(const struct drive *d)
{
	return d->group == 6 ? 8 : d->group;
}

int wave_slots(const struct drive *d)
{
	return d->duty / d->group * wave_group_slots(d);
}

void wave_line(const struct drive *d, int place, struct wave *line)
{
	int order = wave_group_slots(d);

	memset(line, 0, sizeof(*line));
	for (int i = 0; place != DARK_LINE && i < order; i++)
		line->step[place / d->group * order + i] =
			patterns[order][place % d->group][i] == '+' ? 1 : -1;
}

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

int wave_polarity(const struct drive *d, int frame, int slot)
{
	int flips = d->flip_frames ? frame : 0;

	if (d->flip_slots)
		flips += (frame * wave_slots(d) + slot) / d->flip_slots;
	return flips % 2 ? -1 : 1;
}

int wave_period(const struct drive *d)
{
	return 2 * MAX(d->flip_slots, 1);
}

int wave_product(const struct wave *a, const struct wave *b, int first, int count)
{
	int sum = 0;

	for (int slot = first; slot < first + count; slot++)
		sum += a->step[slot] * b->step[slot];
	return sum;
}

int wave_rms_of_sums(const struct drive *d, int line, int column, int both)
{
	double l = d->line_uv, c = (double)d->column_uv / d->group;

	return lround(sqrt(fmax(l * l * line + c * c * column - 2 * l * c * both, 0) /
			   wave_slots(d)));
}

int wave_rms(const struct drive *d, const struct wave *line, const struct wave *column)
{
	int slots = wave_slots(d);

	return wave_rms_of_sums(d, wave_product(line, line, 0, slots),
				wave_product(column, column, 0, slots),
				wave_product(line, column, 0, slots));
}

/* With orthogonal patterns a pixel that is on gets the same, whatever the others are. */
int wave_highest_rms(const struct drive *d)
{
	const bool on[MAX_DUTY] = { true };
	struct wave line, column;

	wave_line(d, 0, &line);
	wave_column(d, on, &column);
	return wave_rms(d, &line, &column);
}
