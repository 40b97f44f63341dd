// SPDX-License-Identifier: GPL-2.0
/* A face of 48 lines on glass of 320: what it costs, and how soon the chip is back. */
#include "power.h"

#define FIRST	136
#define LINES	48
#define SECONDS	4

static struct scene watch_start(const struct panel *panel, bool eight)
{
	struct scene scene = scene_show(kms_open(panel), face(panel, FIRST, LINES, eight, 0));

	sleep_ms(QUIET_MS);
	return scene;
}

/* Whether ticks drive at most one in @share of the gate lines that the mode would. */
static bool ticks_within(struct scene *scene, bool eight, bool flips, int share)
{
	const struct panel *panel = scene->kms->panel;
	long long start = now_ns(), lines = emu_stat(panel, "gate_lines");
	long long usual = panel->glass_height * scene->kms->mode->vrefresh;
	long long torn = emu_stat(panel, "torn_scans");

	for (int second = 1; second <= SECONDS; second++) {
		struct picture *picture = face(panel, FIRST, LINES, eight, now_ns());

		if (flips) {
			scene->picture = picture;
			scene->buffer = buffer_new(scene->kms, DRM_FORMAT_XRGB8888, picture);
			if (kms_flip(scene->kms, scene->buffer, NULL, 0, ASYNC) ||
			    !kms_wait_flip(scene->kms))
				return false;
		} else {
			draw(scene, picture);
		}
		if (!emu_stat_is(panel, "idle", eight) || !emu_stat_is(panel, "partial", 1))
			return false;
		sleep_until_ns(start + second * NSEC_PER_SEC);
		if (!saves(panel, LINES, eight))
			return false;
	}

	lines = (emu_stat(panel, "gate_lines") - lines) / SECONDS;
	note("%lld gate lines a second, of %lld", lines, usual);
	return lines * share <= usual && glass_shows(panel, scene->picture) &&
	       emu_stat_is(panel, "torn_scans", torn);
}

/* The longest time in which no scan drove the dark lines, over three such scans. */
static long long longest_wait_ns(const struct panel *panel)
{
	long long last = 0, longest = 0;

	for (int i = 0; i < 3; i++) {
		long long count = emu_stat(panel, "background_scans");

		while (emu_stat(panel, "background_scans") == count)
			sleep_ms(4);
		if (last && now_ns() - last > longest)
			longest = now_ns() - last;
		last = now_ns();
	}
	return longest;
}

PANEL_FIXTURE(watch, panel_checks(panel, "watch"))

TEST_F(watch, a_tenth_in_eight_colours)
{
	struct scene scene = watch_start(self->panel, true);

	EXPECT_TRUE(ticks_within(&scene, true, false, 10));
	EXPECT_TRUE(ticks_within(&scene, true, true, 10));
	EXPECT_LE(longest_wait_ns(self->panel), 31 * NSEC_PER_SEC / 60 + 6 * NSEC_PER_MSEC);
}

TEST_F(watch, a_fifth_in_full_colour)
{
	struct scene scene = watch_start(self->panel, false);

	EXPECT_TRUE(ticks_within(&scene, false, false, 5));
	EXPECT_LE(longest_wait_ns(self->panel), 31 * NSEC_PER_SEC / 60 + 6 * NSEC_PER_MSEC);
}

/* The worst case: a full frame that only just fits, and comes as a slow scan begins. */
TEST_F(watch, a_full_frame_follows_within_150_ms)
{
	const struct panel *panel = self->panel;
	struct scene scene = watch_start(panel, true);
	struct picture *noise = picture_noise(panel, 1);
	struct buffer *buffer = buffer_new(scene.kms, DRM_FORMAT_XRGB8888, noise);
	u32 crcs[] = { record_crc(panel, scene.picture), record_crc(panel, noise) };
	char *modes = sysfs_read(panel, "modes");
	struct tally scans;
	long long start;

	emu_wait(panel, 1);
	emu_run(panel, "record start");
	usleep(emu_stat(panel, "front_porch") * emu_stat(panel, "line_ns") / 1000);
	start = now_ns();
	ASSERT_EQ(0, kms_flip(scene.kms, buffer, NULL, 0, 0));
	EXPECT_TRUE(saves_nothing(scene.kms));

	scans = record_tally(panel, RECORD_SCANS, crcs, 2, 0);
	EXPECT_EQ(0, scans.strays);
	EXPECT_EQ(1, scans.frames);
	note("the frame took %lld ns", scans.first_ns - start);
	EXPECT_LE(scans.first_ns - start, 150 * NSEC_PER_MSEC);
	EXPECT_STREQ(modes, sysfs_read(panel, "modes"));
}
