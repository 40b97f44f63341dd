// SPDX-License-Identifier: GPL-2.0
/* Binding over and over, with the first allocation or transfer failing, then the second... */
#include <fcntl.h>
#include <glob.h>

#include "show.h"
#include "signals.h"
#include "test.h"

#define TIME_LIMIT_S	3600
#define PAGE_ROUNDS	6
#define FAIL_SLAB	"/sys/kernel/debug/failslab/"
#define FAIL_PAGES	"/sys/kernel/debug/fail_page_alloc/"

static void set(const char *path, const char *value)
{
	if (file_write(path, value))
		die("cannot write %s", path);
}

/* One kind at a time, since a cache takes pages at odd moments and would upset the count. */
static void let_fail(bool slab)
{
	glob_t caches;

	set(FAIL_SLAB "verbose", "0");
	set(FAIL_SLAB "ignore-gfp-wait", "0");
	set(FAIL_SLAB "cache-filter", "1");
	set(FAIL_PAGES "verbose", "0");
	set(FAIL_PAGES "ignore-gfp-wait", "0");
	set(FAIL_PAGES "ignore-gfp-highmem", "0");
	set(FAIL_PAGES "min-order", slab ? "99" : "0");

	if (glob("/sys/kernel/slab/*/failslab", 0, NULL, &caches))
		die("no cache can be made to fail");
	for (size_t i = 0; i < caches.gl_pathc; i++) {
		char *path = caches.gl_pathv[i];

		set(path, slab && !strstr(path, "kmemleak") ? "1" : "0");
	}
}

/* Returns how many probes failed. Others go on without what they lack, such as debugfs. */
static int fail_each_allocation(const struct panel *panel, bool slab)
{
	int bind = open("/sys/bus/spi/drivers/dbilcd/bind", O_WRONLY);
	int countdown = open("/proc/thread-self/fail-nth", O_RDWR);
	int nth = 0, refused = 0;
	char left[16] = "0";

	let_fail(slab);
	while (!atoi(left)) {
		char *text = format("%d", ++nth);
		bool bound;

		if (write(countdown, text, strlen(text)) < 0)
			die("fail-nth: %m");
		bound = write(bind, panel->device, strlen(panel->device)) > 0;
		if (pread(countdown, left, sizeof(left) - 1, 0) < 0 || write(countdown, "0", 1) < 0)
			die("fail-nth: %m");

		refused += !bound;
		if (bound && panel_unbind(panel))
			die("cannot unbind after failure %d", nth);
	}
	note("%s: %d allocations of %s, of which %d end the probe", panel->name, nth - 1,
	     slab ? "slab" : "pages", refused);
	return refused;
}

PANEL_FIXTURE(allocations, panel_checks(panel, "allocations"))

TEST_F_TIMEOUT(allocations, each_fails_once, TIME_LIMIT_S)
{
	const struct panel *panel = self->panel;
	int refused = 0;

	/*
	 * DRM's fbdev client leaks and warns when its own allocations fail, under
	 * any driver. It also leaks if it is turned off while a panel has it.
	 */
	for (const struct panel *other = panels_load("panels"); other; other = other->next)
		panel_unbind(other);
	set("/sys/module/drm_kms_helper/parameters/fbdev_emulation", "0");

	EXPECT_LT(20, fail_each_allocation(panel, true));
	/* The pages that caches take in between can make one round miss ours. */
	for (int i = 0; i < PAGE_ROUNDS; i++)
		refused += fail_each_allocation(panel, false);
	EXPECT_LT(1, refused);
	ASSERT_EQ(0, show_bind(panel));
	EXPECT_TRUE(show_is_right(show_start(panel)));
}

/* A probe sends nothing until somebody turns the panel on, so that is part of it here. */
static bool comes_up(const struct panel *panel, int nth)
{
	struct show *show;

	emu_run(panel, "fault spi-error %d", nth);
	if (show_bind(panel))
		return note("the probe failed");
	show = show_start(panel);
	emu_run(panel, "fault none");
	return show_is_right_after(show, RECOVERY_MS) && !SIGNALLED(panel, panel_unbind(panel));
}

PANEL_FIXTURE(transfers, panel_checks(panel, "transfers"))

TEST_F_TIMEOUT(transfers, each_fails_once, TIME_LIMIT_S)
{
	const struct panel *panel = self->panel;
	long long before = emu_stat(panel, "failed_transfers");
	int nth = 0;

	ASSERT_EQ(0, panel_unbind(panel));
	while (emu_stat(panel, "failed_transfers") - before == nth) {
		nth++;
		if (!in_child(comes_up, panel, nth)) {
			EXPECT_TRUE(note("that was with transfer %d failing", nth));
			break;
		}
	}
	note("%s: %d transfers", panel->name, nth - 1);
	EXPECT_LT(5, nth);
	EXPECT_EQ(0, show_bind(panel));
}
