// SPDX-License-Identifier: GPL-2.0
/* The slow repaint: unseen on a healthy chip, and the cure for one that cannot be read. */
#include "glass.h"
#include "record.h"
#include "show.h"
#include "test.h"

#define INTERVAL_MS	200
/* The longest wait of any chip, and some frames. */
#define WAKE_MS		170
#define SHORTEST_MS	50

static void repaint_every(struct show **shows, int ms)
{
	for (struct show **show = shows; *show; show++)
		if (sysfs_write((*show)->panel, "repaint_interval_ms", format("%d", ms)))
			die("an interval of %d ms is refused", ms);
}

/* Whether all recorded scans have one picture and, but for a DPI host's jitter, one length. */
static bool scans_are_alike(const struct panel *panel)
{
	long long last = 0, period = 0;
	u32 first = 0;

	for (char *line = emu_run(panel, "record dump"); *line; line++) {
		long long time = strtoll(line, &line, 10);
		u32 crc = strtoul(line, &line, 16);

		if (last && crc != first)
			return note("the scan at %lld ns differs", time);
		if (period && llabs(time - last - period) > period / 2000)
			return note("a scan took %lld ns, not %lld", time - last, period);
		period = last ? time - last : 0;
		first = crc;
		last = time;
	}
	return period || note("nothing was scanned");
}

static long long blemishes(const struct panel *panel)
{
	return emu_stat(panel, "disturbed_scans") + emu_stat(panel, "torn_scans") +
	       emu_stat(panel, "resets");
}

static bool repaints_are_unseen(struct show **shows)
{
	long long before[32], bytes[32];
	bool unseen = true;

	sleep_ms(100);
	for (int i = 0; shows[i]; i++) {
		before[i] = blemishes(shows[i]->panel);
		bytes[i] = emu_stat(shows[i]->panel, "bytes");
		emu_run(shows[i]->panel, "record start");
	}
	repaint_every(shows, SHORTEST_MS);
	sleep_ms(1000);
	repaint_every(shows, 0);

	for (int i = 0; shows[i]; i++) {
		const struct panel *panel = shows[i]->panel;

		if (!scans_are_alike(panel) || blemishes(panel) != before[i])
			unseen = note("%s showed it", panel->name);
		if (emu_stat(panel, "bytes") < bytes[i] + 200)
			unseen = note("%s got no repaint", panel->name);
	}
	return unseen;
}

/* Strikes when the cure is furthest away, and leaves time for one repaint. */
static void strike(struct show **shows, const char *fault)
{
	repaint_every(shows, 0);
	sleep_ms(WAKE_MS);
	for (struct show **show = shows; *show; show++)
		emu_run((*show)->panel, "fault %s", fault);
	repaint_every(shows, INTERVAL_MS);
	sleep_ms(INTERVAL_MS + WAKE_MS);
	repaint_every(shows, 0);
}

static bool are_right(struct show **shows, const char *when)
{
	bool right = true;

	for (struct show **show = shows; *show; show++) {
		const struct panel *panel = (*show)->panel;

		/* The full check takes the oscillator to be exact. */
		if (panel_fact(panel, "osc") ? !glass_shows(panel, (*show)->scene.picture) :
					       !show_is_right(*show))
			right = note("that was %s, after %s", panel->name, when);
	}
	return right;
}

/* All of the guest's panels at once, as waiting is what costs. */
PANEL_FIXTURE(all, panel_checks(panel, "all"))

TEST_F(all, is_unseen_and_mends_each_fault)
{
	static const char * const faults[] = { "reset", "scramble", "power-loss" };
	struct show **shows = show_start_all(self->panel);

	EXPECT_TRUE(repaints_are_unseen(shows));
	for (struct show **show = shows; *show; show++)
		EXPECT_TRUE(show_flips(*show, 1));
	EXPECT_TRUE(are_right(shows, "a flip"));

	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		strike(shows, faults[i]);
		EXPECT_TRUE(are_right(shows, faults[i]));
	}

	for (struct show **show = shows; *show; show++) {
		EXPECT_TRUE(emu_stat_is((*show)->panel, "noise_scans", 0));
		EXPECT_TRUE(emu_stat_is((*show)->panel, "violations", 0));
	}
}

PANEL_FIXTURE(upkeep, panel_checks(panel, "upkeep"))

TEST_F(upkeep, keeps_a_scroll)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);
	struct show *shows[] = { &(struct show){ .panel = panel }, NULL };
	long long start = emu_stat(panel, "scroll_start");
	u32 *pixels = scene.picture->pixels;

	memmove(pixels, pixels + 4 * panel->width,
		sizeof(*pixels) * panel->width * (panel->height - 4));
	scene.buffer = buffer_new(scene.kms, DRM_FORMAT_XRGB8888, scene.picture);
	ASSERT_EQ(0, kms_flip(scene.kms, scene.buffer, NULL, 0, 0));
	emu_wait(panel, 3);
	ASSERT_TRUE(emu_stat_is(panel, "scroll_start", start + 4));

	EXPECT_TRUE(repaints_are_unseen(shows));
	strike(shows, "power-loss");
	EXPECT_TRUE(glass_shows(panel, scene.picture));
}

TEST_F(upkeep, holds_no_flip_for_long)
{
	struct show *show = show_start(self->panel);
	long long period = emu_stat(self->panel, "scan_period_ns");

	repaint_every((struct show *[]){ show, NULL }, SHORTEST_MS);
	for (int i = 0; i < 20; i++) {
		long long took = -now_ns();

		ASSERT_TRUE(show_flips(show, 1));
		took += now_ns();
		EXPECT_TRUE(took < period * 5 / 2 || too_slow("a flip took %lld ns", took));
	}
	EXPECT_TRUE(show_is_right(show));
}

TEST_F(upkeep, outlasts_a_failed_transfer_and_rests_while_blanked)
{
	const struct panel *panel = self->panel;
	struct show *show = show_start(panel);
	long long bytes;

	strike((struct show *[]){ show, NULL }, "spi-error");
	EXPECT_TRUE(show_is_right(show));

	repaint_every((struct show *[]){ show, NULL }, INTERVAL_MS);
	ASSERT_EQ(0, kms_set_dpms(show->scene.kms, false));
	bytes = emu_stat(panel, "bytes");
	sleep_ms(2 * INTERVAL_MS);
	EXPECT_TRUE(emu_stat_is(panel, "bytes", bytes));

	ASSERT_EQ(0, kms_set_dpms(show->scene.kms, true));
	emu_run(panel, "fault reset");
	EXPECT_TRUE(show_is_right_after(show, INTERVAL_MS + WAKE_MS));
}

TEST_F(upkeep, refuses_a_bad_interval)
{
	const struct panel *panel = self->panel;

	EXPECT_EQ(-EINVAL, sysfs_write(panel, "repaint_interval_ms", "49"));
	EXPECT_EQ(-EINVAL, sysfs_write(panel, "repaint_interval_ms", "3600001"));
	EXPECT_EQ(-EINVAL, sysfs_write(panel, "repaint_interval_ms", "soon"));
	EXPECT_STREQ("0", sysfs_read(panel, "repaint_interval_ms"));
}
