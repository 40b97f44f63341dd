// SPDX-License-Identifier: GPL-2.0
/*
 * The pixels between the electrodes. "Line" and "column" are roles here: with
 * the axes swapped, the glass's columns are the lines.
 */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "../scan/glass.h"
#include "passive.h"

/* The glass, in multiples of its threshold. */
#define STILL_DARK	1.01
#define FULLY_ON	1.055

struct line {
	struct wave wave;
	int place, first_slot, slots;
	int square;
	double dc_uv;
};

/* Its pixels are in the order of the scan. */
struct column {
	struct wave wave;
	u8 level[MAX_DUTY];
	bool unwritten[MAX_DUTY];
};

/* Most pixels get the same sums as the one before, which saves a square root. */
struct response {
	int line, column, both;
	int rms_uv;
	double brightness;
};

struct matrix {
	const struct device *dev;
	const struct passive_panel *p;
	const struct panel_spec *glass;
	struct passive_scan *scan;
	int lines, columns;
	struct line line[MAX_COLUMNS];
	struct glass_line *out[MAX_DUTY];
	double polarity[MAX_SLOTS];	/* each slot's mean, over many frames */
	struct response response[2];
};

/**
 * matrix_brightness() - turn a pixel's voltage into its brightness
 * @rms_uv: its RMS voltage
 * @threshold_uv: that of the glass
 *
 * Return: from 0, dark, to 1.
 */
double matrix_brightness(int rms_uv, int threshold_uv)
{
	return fmin(fmax(((double)rms_uv / threshold_uv - STILL_DARK) / (FULLY_ON - STILL_DARK), 0),
		    1);
}

static bool column_is_lit(const struct passive_panel *p, int column)
{
	return column >= p->first_column && column < p->first_column + p->lit_columns;
}

static int place_of(const struct passive_panel *p, const struct panel_spec *glass, int line)
{
	if (!p->swapped)
		return p->place[line];
	return column_is_lit(p, glass->x + line) ? glass->x + line - p->first_column : DARK_LINE;
}

/* Drives one segment of @column. Returns false if it rests at Vc. */
static bool drive_column(const struct device *dev, const struct passive_panel *p,
			 const struct panel_spec *glass, int column, int segment, struct column *c)
{
	bool on[MAX_DUTY];

	if (p->swapped ? p->place[column] == DARK_LINE : !column_is_lit(p, glass->x + column)) {
		memset(&c->wave, 0, sizeof(c->wave));
		return false;
	}
	for (int i = 0; i < p->drive.duty; i++) {
		int row = p->scanned_row[p->swapped ? p->place[column] : i];
		int x = p->swapped ? p->first_column + i : glass->x + column;
		u8 level = 0;

		c->unwritten[i] = false;
		if (row != DARK_LINE && column_is_lit(p, x)) {
			c->unwritten[i] = dev->ram.pixel[row][x] & RAM_UNWRITTEN;
			level = dev->ram.pixel[row][x] >> (16 - 8 * segment) & WHITE;
			level = p->all_on ? WHITE : p->inverted ? WHITE - level : level;
		}
		on[i] = level > WHITE / 2;
		c->level[i] = p->greys ? level : on[i] * WHITE;
	}
	wave_column(&p->drive, on, &c->wave);
	return true;
}

static double mean_steps(const struct matrix *m, const struct wave *wave, int first, int count)
{
	double sum = 0;

	for (int slot = first; slot < first + count; slot++)
		sum += m->polarity[slot] * wave->step[slot];
	return sum / wave_slots(&m->p->drive);
}

static void drive_lines(struct matrix *m)
{
	const struct drive *d = &m->p->drive;

	for (int slot = 0; slot < wave_slots(d); slot++) {
		for (int frame = 0; frame < wave_period(d); frame++)
			m->polarity[slot] += wave_polarity(d, frame, slot);
		m->polarity[slot] /= wave_period(d);
	}
	for (struct line *l = m->line; l < m->line + m->lines; l++) {
		l->place = place_of(m->p, m->glass, l - m->line);
		if (l->place == DARK_LINE)
			continue;
		wave_line(d, l->place, &l->wave);
		l->slots = wave_group_slots(d);
		l->first_slot = l->place / d->group * l->slots;
		l->square = wave_product(&l->wave, &l->wave, l->first_slot, l->slots);
		l->dc_uv = d->line_uv * mean_steps(m, &l->wave, l->first_slot, l->slots);
		m->scan->pulsed_lines++;
	}
}

static double respond(struct matrix *m, struct span *span, int line, int column, int both)
{
	struct response *r = &m->response[both < 0];

	if (r->line != line || r->column != column || r->both != both) {
		*r = (struct response){ line, column, both };
		r->rms_uv = wave_rms_of_sums(&m->p->drive, line, column, both);
		r->brightness = matrix_brightness(r->rms_uv, m->glass->threshold_uv);
	}
	span->low = span->high ? MIN(span->low, r->rms_uv) : r->rms_uv;
	span->high = MAX(span->high, r->rms_uv);
	return r->brightness;
}

static void put(struct matrix *m, int line, int column, int segment, double brightness)
{
	u8 *rgb = m->p->swapped ? m->out[column]->levels[line] : m->out[line]->levels[column];
	u8 level = brightness * WHITE + 0.5;

	if (m->dev->spec.invert)
		level = WHITE - level;
	if (m->p->segments == 1)
		memset(rgb, level, 3);
	else
		rgb[m->dev->spec.bgr ? 2 - segment : segment] = level;
}

static void show_column(struct matrix *m, int column, int segment)
{
	const struct drive *d = &m->p->drive;
	struct passive_scan *scan = m->scan;
	int slots = wave_slots(d), square;
	struct column c;
	double dc_uv;
	bool lit;

	lit = drive_column(m->dev, m->p, m->glass, column, segment, &c);
	square = wave_product(&c.wave, &c.wave, 0, slots);
	dc_uv = mean_steps(m, &c.wave, 0, slots) * d->column_uv / d->group;
	for (int slot = 0; lit && slot < slots; slot++) {
		scan->column_steps |= BIT(c.wave.step[slot] + d->group);
		scan->column_edges += slot && c.wave.step[slot] != c.wave.step[slot - 1];
	}

	for (const struct line *l = m->line; l < m->line + m->lines; l++) {
		int both = wave_product(&l->wave, &c.wave, l->first_slot, l->slots);
		double brightness;

		if (!lit || l->place == DARK_LINE) {
			brightness = respond(m, &scan->dark, l->square, square, both);
		} else {
			int level = c.level[l->place];
			bool on = level > WHITE / 2;
			double rest = (double)(on ? WHITE - level : level) / WHITE;

			scan->noise |= c.unwritten[l->place];
			/* A grey is in the other state for the rest of the time. */
			brightness = respond(m, on ? &scan->on : &scan->off, l->square, square,
					     both) * (1 - rest);
			if (rest)
				brightness += respond(m, on ? &scan->off : &scan->on, l->square,
						      square, -both) * rest;
		}
		put(m, l - m->line, column, segment, brightness);
		scan->dc_uv = MAX(scan->dc_uv, (int)fabs(l->dc_uv - dc_uv));
	}
}

/**
 * matrix_show() - put a panel's picture on its glass
 * @dev: the device
 * @panel: the panel's index
 * @scan: gets the voltages and counts
 */
void matrix_show(struct device *dev, int panel, struct passive_scan *scan)
{
	const struct passive_panel *p = &dev->passive->now[panel];
	struct matrix *m = zalloc(sizeof(*m));
	struct glass *g = &dev->glass[panel];

	m->dev = dev;
	m->p = p;
	m->glass = g->spec;
	m->scan = memset(scan, 0, sizeof(*scan));
	m->lines = p->swapped ? g->spec->width : g->spec->height;
	m->columns = p->swapped ? g->spec->height : g->spec->width;
	dev->passive->picture++;
	for (int y = 0; y < g->spec->height; y++) {
		m->out[y] = glass_begin_line(dev, g, y, SOURCE_LEVEL, dev->passive->picture);
		memset(m->out[y]->levels, dev->spec.invert ? WHITE : 0, g->spec->width * 3);
	}

	if (p->driven) {
		drive_lines(m);
		for (int column = 0; column < m->columns; column++)
			for (int segment = 0; segment < p->segments; segment++)
				show_column(m, column, segment);
	}
	free(m);
}

/**
 * matrix_probe() - print the voltages on a pixel's line and column
 * @dev: the device
 * @panel: the panel's index
 * @x: the pixel's column
 * @y: its line
 * @out: where to print
 */
void matrix_probe(const struct device *dev, int panel, int x, int y, FILE *out)
{
	const struct passive_panel *p = &dev->passive->now[panel];
	const struct panel_spec *glass = &dev->spec.panel[panel];
	const struct drive *d = &p->drive;
	struct column column;
	struct wave line;

	if (!p->driven)
		return;
	wave_line(d, place_of(p, glass, p->swapped ? x : y), &line);
	drive_column(dev, p, glass, p->swapped ? y : x, 0, &column);
	for (int frame = 0; frame < wave_period(d); frame++) {
		for (int slot = 0; slot < wave_slots(d); slot++) {
			double sign = wave_polarity(d, frame, slot) / 1000.0;

			fprintf(out, "%ld %ld\n", lround(sign * line.step[slot] * d->line_uv),
				lround(sign * column.wave.step[slot] * d->column_uv / d->group));
		}
	}
}
