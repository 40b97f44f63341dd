// SPDX-License-Identifier: GPL-2.0
/* Unbinding and suspending where the commit that turns the panel off would not get through. */
#include <glob.h>

#include "show.h"
#include "signals.h"
#include "test.h"

#define FAIL_SLAB	"/sys/kernel/debug/failslab/"

/* The bus is so slow that the second flip has to wait for the first one's pixels. */
static struct show *start_with_a_flip_pending(const struct panel *panel)
{
	struct show *show = show_start(panel);

	if (!show_flips(show, 1) || show_queue_flip(show))
		die("cannot flip");
	return show;
}

static bool unbinds_signalled(const struct panel *panel, int unused)
{
	struct show *show = start_with_a_flip_pending(panel);

	return !SIGNALLED(panel, panel_unbind(panel)) && is_switched_off(panel) &&
	       kms_wait_flip(show->scene.kms);
}

PANEL_FIXTURE(slow, panel_checks(panel, "teardown"))

TEST_F(slow, a_commit_takes_its_time_on_the_wire)
{
	const struct panel *panel = self->panel;
	long long frame_ms = panel->width * panel->height * 16 / 100;
	struct show *show = start_with_a_flip_pending(panel);
	long long start = now_ns(), ms;

	scene_redraw(&show->scene);
	ms = (now_ns() - start) / NSEC_PER_MSEC;
	EXPECT_LE(frame_ms, ms);
	EXPECT_GE(3 * frame_ms + 1000, ms);
	EXPECT_TRUE(glass_shows(panel, show->scene.picture));
}

TEST_F(slow, a_signal_meets_the_suspend)
{
	struct show *shows[] = { start_with_a_flip_pending(self->panel), NULL };

	EXPECT_TRUE(shows_survive_suspend(shows));
}

TEST_F(slow, a_signal_meets_the_unbind)
{
	EXPECT_TRUE(in_child(unbinds_signalled, self->panel, 0));
	ASSERT_EQ(0, show_bind(self->panel));
	EXPECT_TRUE(show_is_right(show_start(self->panel)));
}

static void let_workers_fail(const char *on)
{
	glob_t found;

	if (glob("/proc/[0-9]*", 0, NULL, &found))
		die("there are no tasks");
	for (size_t i = 0; i < found.gl_pathc; i++)
		if (strstr(file_read(format("%s/comm", found.gl_pathv[i])) ?: "", "kworker"))
			file_write(format("%s/make-it-fail", found.gl_pathv[i]), on);

	if (glob("/sys/kernel/slab/kmalloc-*/failslab", 0, NULL, &found))
		die("no cache can be made to fail");
	for (size_t i = 0; i < found.gl_pathc; i++)
		file_write(found.gl_pathv[i], on);
}

static bool unbinds_short_of_memory(const struct panel *panel, int failures)
{
	int ret;

	show_start(panel);
	let_workers_fail("1");
	ret = file_write(FAIL_SLAB "verbose", "0") ?:
	      file_write(FAIL_SLAB "ignore-gfp-wait", "0") ?:
	      file_write(FAIL_SLAB "cache-filter", "1") ?:
	      file_write(FAIL_SLAB "task-filter", "1") ?:
	      file_write(FAIL_SLAB "times", format("%d", failures)) ?:
	      file_write(FAIL_SLAB "probability", "100") ?: panel_unbind(panel);
	file_write(FAIL_SLAB "probability", "0");
	let_workers_fail("0");

	return !ret && is_switched_off(panel) &&
	       (!strtol(file_read(FAIL_SLAB "times"), NULL, 0) || note("too little has failed"));
}

PANEL_FIXTURE(starved, panel_checks(panel, "starved"))

TEST_F(starved, the_last_commit_finds_no_memory)
{
	EXPECT_TRUE(in_child(unbinds_short_of_memory, self->panel, 3));
	ASSERT_EQ(0, show_bind(self->panel));
	EXPECT_TRUE(show_is_right(show_start(self->panel)));
}
