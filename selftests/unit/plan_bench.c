// SPDX-License-Identifier: GPL-2.0
/*
 * Planning time against frame size. This runs in a guest, whose clock counts
 * instructions, and times the most that one update does: a plan, the search for
 * a scroll, and a second plan.
 */
#include <time.h>

#include "frames.h"

static bool nothing(unsigned int x, unsigned int y, unsigned int width)
{
	return false;
}

static bool everything(unsigned int x, unsigned int y, unsigned int width)
{
	return true;
}

static bool checkers(unsigned int x, unsigned int y, unsigned int width)
{
	return (x / 4 + y / 8) % 2;
}

/* Just too far apart to join, so that the list of windows fills up. */
static bool dots(unsigned int x, unsigned int y, unsigned int width)
{
	return !(x % 56) && y % 8 == x / 56 % 2 * 7;
}

static bool scatter(unsigned int x, unsigned int y, unsigned int width)
{
	return !(random() % 400);
}

/* Every row is like every other up to its last pixels: the worst for the scroll search. */
static bool right_edge(unsigned int x, unsigned int y, unsigned int width)
{
	return x == width - 1 - y % 2;
}

static const struct {
	const char *name;
	bool (*changes)(unsigned int x, unsigned int y, unsigned int width);
} patterns[] = {
	{ "nothing", nothing }, { "everything", everything }, { "checkers", checkers },
	{ "dots", dots }, { "scatter", scatter }, { "right-edge", right_edge },
};

static s64 now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * NSEC_PER_SEC + now.tv_nsec;
}

static s64 time_plan(unsigned int pattern, unsigned int width, unsigned int height)
{
	struct dbilcd_frame old = frame_new(width, height, DBILCD_RGB565);
	struct dbilcd_frame new = frame_new(width, height, DBILCD_RGB565);
	struct dbilcd_diff diff = { &old, &new, .window_cost = 180 };
	struct dbilcd_span all = { 0, height };
	static struct dbilcd_plan plan, scrolled;
	s64 start;

	for (unsigned int y = 0; y < height; y++)
		for (unsigned int x = 0; x < width; x++)
			if (patterns[pattern].changes(x, y, width))
				frame_touch(&new, x, y, 1, 1);

	/* Once untimed, to take the page faults. */
	dbilcd_plan(&plan, &diff, &all, 1);

	start = now_ns();
	dbilcd_plan(&plan, &diff, &all, 1);
	dbilcd_plan_scroll(&scrolled, &(struct dbilcd_drift){ }, &diff, &plan,
			   &(struct dbilcd_timer){ });

	return now_ns() - start;
}

int main(void)
{
	puts("pattern\tus_240x320\tus_768x1000\tratio");

	for (size_t i = 0; i < sizeof(patterns) / sizeof(*patterns); i++) {
		s64 small = time_plan(i, 240, 320), large = time_plan(i, 768, 1000);

		printf("%s\t%lld\t%lld\t%lld.%lld\n", patterns[i].name, small / 1000, large / 1000,
		       large / small, large * 10 / small % 10);
	}

	return 0;
}
