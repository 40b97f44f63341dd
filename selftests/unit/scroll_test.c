// SPDX-License-Identifier: GPL-2.0
/* Scrolling, against a model of the chip's RAM and scan that is this file's own. */
#include <kselftest_harness.h>

#include "flush/schedule.h"
#include "frames.h"

#define WIDTH	16
#define HEIGHT	320
#define LINE_NS	61800
/* The bus is slowed to suit the narrow frames: a row takes as long as 240 pixels at 32 MHz. */
#define ROW_NS	120000
#define BYTE_PS	(ROW_NS * 1000 / (2 * WIDTH))

static const struct dbilcd_clock scan = { { 324 * LINE_NS, HEIGHT, 2, 2 }, 324 * LINE_NS };
static const struct dbilcd_cost cost = { BYTE_PS, BYTE_PS, 10000, 1 << 20, 6, 0 };

FIXTURE(chip) {
	struct dbilcd_frame old, new, ram;
	struct dbilcd_scroll scroll;
	struct dbilcd_drift drift;
	bool torn;
};

FIXTURE_SETUP(chip)
{
	srandom(1);
	self->old = frame_new(WIDTH, HEIGHT, DBILCD_RGB565);
	self->new = frame_new(WIDTH, HEIGHT, DBILCD_RGB565);
	self->ram = frame_new(WIDTH, HEIGHT, DBILCD_RGB565);
}

FIXTURE_TEARDOWN(chip)
{
}

static bool fits(const void *frame, struct dbilcd_plan *plan)
{
	struct dbilcd_slot slot;

	return dbilcd_schedule(&slot, plan, frame, 0, 1, &scan, &cost) ||
	       (dbilcd_schedule_reorder(plan, frame, 0, &scan, &cost) &&
		dbilcd_schedule(&slot, plan, frame, 0, 1, &scan, &cost));
}

/* The datasheets' formula. */
static int ram_row(const struct dbilcd_scroll *scroll, int line)
{
	int top = scroll->area.start, rows = scroll->area.end - top;

	return line < top || line >= top + rows ? line : top + (line - top + scroll->offset) % rows;
}

/* Sends the new frame, and returns the rows' worth of pixels that it took; or -1 if it is wrong. */
static int update(FIXTURE_DATA(chip) * chip)
{
	struct dbilcd_diff diff = {
		&chip->old, &chip->new, .from = chip->scroll, .to = chip->scroll, .window_cost = 8,
	};
	struct dbilcd_span all = { 0, HEIGHT };
	int old_line[HEIGHT], pixels = 0;
	struct dbilcd_plan plain, plan;
	struct dbilcd_slot slot;
	s64 now = 0;

	dbilcd_plan(&plain, &diff, &all, 1);
	if (!dbilcd_plan_scroll(&plan, &chip->drift, &diff, &plain,
				&(struct dbilcd_timer){ fits, &chip->new }))
		plan = plain;
	if (!dbilcd_schedule(&slot, &plan, &chip->new, 0, 1, &scan, &cost)) {
		plan = plain;
		dbilcd_plan_coarsen(&plan, &all, 1);
		dbilcd_schedule(&slot, &plan, &chip->new, 0, 1, &scan, &cost);
	}

	for (int line = 0; line < HEIGHT; line++)
		old_line[ram_row(&chip->scroll, line)] = line;
	chip->scroll = plan.to;

	for (unsigned int i = 0; i < plan.count; i++) {
		const struct dbilcd_window *w = &plan.windows[i];

		now = max_t(s64, now, slot.earliest[i]) + 6 * cost.message_ns;
		for (int y = w->y1; y < w->y2; y++) {
			int row = ram_row(&chip->scroll, y);

			chip->torn |= now < (old_line[row] + 1) * LINE_NS;
			now += ROW_NS * (w->x2 - w->x1) / WIDTH;
			chip->torn |= now > scan.period_ns + y * LINE_NS;
			memcpy(dbilcd_frame_at(&chip->ram, w->x1, row),
			       dbilcd_frame_at(&chip->new, w->x1, y), 2 * (w->x2 - w->x1));
		}
		pixels += dbilcd_window_area(w);
	}

	for (int y = 0; y < HEIGHT; y++)
		if (memcmp(dbilcd_frame_at(&chip->ram, 0, ram_row(&chip->scroll, y)),
			   dbilcd_frame_at(&chip->new, 0, y), 2 * WIDTH))
			return -1;
	memcpy(chip->old.pixels, chip->new.pixels, 2 * WIDTH * HEIGHT);

	return DIV_ROUND_UP(pixels, WIDTH);
}

static void paint(struct dbilcd_frame *frame, int y, int rows, bool blank)
{
	for (u8 *p = dbilcd_frame_at(frame, 0, y); p < dbilcd_frame_at(frame, 0, y + rows); p++)
		*p = blank ? 0 : random();
}

static int replace(FIXTURE_DATA(chip) * chip)
{
	frame_noise(&chip->new);

	return update(chip);
}

static void move(struct dbilcd_frame *frame, int start, int end, int shift)
{
	int rows = abs(shift);

	memmove(dbilcd_frame_at(frame, 0, start + max(-shift, 0)),
		dbilcd_frame_at(frame, 0, start + max(shift, 0)), 2 * WIDTH * (end - start - rows));
	paint(frame, shift < 0 ? start : end - rows, rows, false);
}

/* Returns the rows that @steps took in all, or INT_MAX. */
static int play(FIXTURE_DATA(chip) * chip, int start, int end, int shift, int steps)
{
	int total = 0, rows;

	while (steps--) {
		move(&chip->new, start, end, shift);
		rows = update(chip);
		if (rows < 0 || chip->torn)
			return INT_MAX;
		total += rows;
	}

	return total;
}

TEST_F(chip, a_list_between_bars_costs_its_new_rows)
{
	static const int bars[][2] = { { 40, 24 }, { 16, 0 }, { 0, 16 }, { 6, 6 }, { 100, 120 } };
	static const int shifts[] = { 1, -1, 12, -12, 37, -37 };

	for (size_t i = 0; i < sizeof(bars) / sizeof(*bars); i++) {
		ASSERT_EQ(HEIGHT, replace(self));
		ASSERT_EQ(HEIGHT, replace(self));
		for (size_t j = 0; j < sizeof(shifts) / sizeof(*shifts); j++) {
			ASSERT_EQ(30 * abs(shifts[j]),
				  play(self, bars[i][0], HEIGHT - bars[i][1], shifts[j], 30))
				TH_LOG("bars %d, %d; shift %d", bars[i][0], bars[i][1], shifts[j]);
		}
	}
}

TEST_F(chip, against_the_scan_a_whole_screen_gives_up_a_few_rows)
{
	replace(self);
	EXPECT_GE(60 * (12 + 6), play(self, 0, HEIGHT, -12, 60));
}

TEST_F(chip, two_whole_frames_undo_any_scroll_untorn)
{
	replace(self);
	for (int offset = 1; offset < HEIGHT - 1; offset++) {
		self->scroll = (struct dbilcd_scroll){ { 0, HEIGHT }, offset };
		ASSERT_EQ(HEIGHT, replace(self));
		ASSERT_EQ(HEIGHT, replace(self));
		ASSERT_FALSE(self->torn || self->scroll.offset)
			TH_LOG("from %d: torn %d, at %d", offset, self->torn, self->scroll.offset);
	}
}

TEST_F(chip, the_area_follows_the_picture)
{
	for (int steps = 1; steps < 80; steps++) {
		int shift = steps % 2 ? 12 : -12, rows;

		replace(self);
		replace(self);
		play(self, 0, HEIGHT, 4, steps);
		rows = play(self, 40, 296, shift, 6);
		ASSERT_GE(6 * 12 + 3 * HEIGHT / 2, rows)
			TH_LOG("after %d steps", steps);
		ASSERT_EQ(3 * 12, play(self, 40, 296, shift, 3))
			TH_LOG("after %d steps", steps);
	}
}

TEST_F(chip, a_scroll_bar_does_not_hide_the_move)
{
	replace(self);
	move(&self->new, 40, 296, -12);
	for (int y = 40; y < 296; y++)
		frame_touch(&self->new, WIDTH - 1, y, 1, 1);
	EXPECT_GE(12 + 256 / 4, update(self));
}

/* The last line of a console has only the cursor, and the line before it is new. */
TEST_F(chip, a_console_line_is_sent_once)
{
	int rows = 0;

	frame_noise(&self->new);
	paint(&self->new, HEIGHT - 8, 8, true);
	update(self);
	for (int line = 0; line < 100; line++) {
		move(&self->new, 0, HEIGHT - 8, 8);
		/* An empty line first, which looks as if the whole screen scrolled. */
		paint(&self->new, HEIGHT - 16, line ? line % 3 : 8, true);
		rows += update(self);
	}
	EXPECT_GE(100 * 10, rows);
}

TEST_F(chip, random_moves_are_right_and_untorn)
{
	int start = 0, end = HEIGHT, scrolls = 0;

	replace(self);
	for (int frame = 0; frame < 3000; frame++) {
		struct dbilcd_scroll before = self->scroll;
		int shift, y = random() % HEIGHT;

		if (!(random() % 8)) {
			start = random() % 2 * (random() % 150);
			end = HEIGHT - random() % 2 * (random() % 150);
		}
		shift = 1 + random() % (random() % 4 ? 16 : end - start - 1);
		move(&self->new, start, end, random() % 2 ? shift : -shift);
		if (!(random() % 4))
			paint(&self->new, y, min(HEIGHT - y, (int)(random() % 30)), random() % 2);
		if (!(random() % 4))
			frame_touch(&self->new, random() % WIDTH, y, 1, random() % (HEIGHT - y));

		ASSERT_LE(0, random() % 40 ? update(self) : replace(self));
		ASSERT_FALSE(self->torn)
			TH_LOG("frame %d", frame);
		scrolls += before.offset != self->scroll.offset;
	}
	EXPECT_LT(2000, scrolls);
}

TEST_HARNESS_MAIN
