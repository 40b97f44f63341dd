// SPDX-License-Identifier: GPL-2.0
/* wire_format=auto: 12 bits while large areas move, and the exact picture at rest. */
#include <sys/wait.h>

#include "ring.h"

#define FLIPS	12
#define REST_MS	200

static struct picture *truncated(const struct picture *picture)
{
	struct picture *coarse = picture_clone(picture);

	for (int i = coarse->width * coarse->height; i--;)
		coarse->pixels[i] = (coarse->pixels[i] >> 4 & 0x0f0f0f) * 0x11;
	return coarse;
}

/* Returns when the last flip was asked for. */
static long long flip_round(struct ring *ring, int flips)
{
	long long asked_ns = 0;

	while (flips--) {
		ring->shown = (ring->shown + 1) % ring->count;
		asked_ns = now_ns();
		if (kms_flip(ring->kms, ring->buffers[ring->shown], NULL, 0, ASYNC) ||
		    !kms_wait_flip(ring->kms))
			die("a page flip failed");
	}
	return asked_ns;
}

/* Frames that differ from @ground only in @area. */
static struct ring ring_in(struct kms *kms, const struct picture *ground, struct rect area)
{
	struct ring ring = { .kms = kms };

	while (ring.count < 2) {
		struct picture *picture = picture_clone(ground);

		picture_copy(picture, picture_noise(kms->panel, 100 + ring.count), area);
		ring_add(&ring, picture);
	}
	return ring;
}

static struct ring ring_in_auto(const struct panel *panel)
{
	struct ring ring = ring_of_noise(panel);

	if (sysfs_write(panel, "wire_format", "auto"))
		die("auto was refused");
	ring_show(&ring);
	return ring;
}

PANEL_FIXTURE(wire_auto, panel_checks(panel, "auto"))

TEST_F(wire_auto, gives_more_frames_untorn_and_ends_exact)
{
	const struct panel *panel = self->panel;
	struct ring ring = ring_in_auto(panel);
	long long torn = emu_stat(panel, "torn_scans"), asked_ns, frame_ns, exact_ns = 0;
	long long period_ns = emu_stat(panel, "scan_period_ns");
	u32 coarse[RING_MAX], either[2 * RING_MAX];
	struct tally scans;
	int first;

	for (int i = 0; i < ring.count; i++) {
		coarse[i] = record_crc(panel, truncated(ring.pictures[i]));
		either[2 * i] = coarse[i];
		either[2 * i + 1] = ring.crcs[i];
	}

	emu_run(panel, "record start");
	first = (ring.shown + 1) % ring.count;
	asked_ns = flip_round(&ring, FLIPS);
	sleep_ms(DRAIN_MS);
	EXPECT_TRUE(glass_shows(panel, ring.pictures[ring.shown]));
	EXPECT_TRUE((!record_tally(panel, RECORD_SCANS, either, 2 * ring.count, 0).strays &&
		     emu_stat_is(panel, "torn_scans", torn)) || too_slow("a scan was torn"));

	/* The first frame is exact. In RGB565, each takes two scans. */
	scans = record_tally(panel, RECORD_SCANS, coarse, ring.count, first);
	ASSERT_TRUE(scans.frames == FLIPS - 1 || too_slow("saw %d frames", scans.frames));
	frame_ns = (scans.last_ns - scans.first_ns) / (FLIPS - 2);
	EXPECT_TRUE(13 * frame_ns <= 20 * period_ns || too_slow("a frame takes %lld ns", frame_ns));

	for (char *line = emu_run(panel, "record dump"); *line && !exact_ns; line++) {
		long long ns = strtoll(line, &line, 10);

		if (strtoul(line, &line, 16) == ring.crcs[ring.shown] && ns > scans.last_ns)
			exact_ns = ns;
	}
	EXPECT_TRUE(exact_ns - asked_ns <= REST_MS * NSEC_PER_MSEC ||
		    too_slow("the exact picture took %lld ns", exact_ns - asked_ns));
}

TEST_F(wire_auto, small_updates_and_lone_frames_are_exact)
{
	const struct panel *panel = self->panel;
	struct ring ring = ring_in_auto(panel);
	struct ring small = ring_in(ring.kms, ring.pictures[0], scan_lines(panel, 8, 40));
	long long sent;

	/* Any frame in 12 bits would be a stray. */
	EXPECT_TRUE(ring_plays_untorn(&ring, 1));
	ring_show(&small);
	sent = emu_stat(panel, "pixel_bytes");
	EXPECT_TRUE(ring_plays_untorn(&small, 6));
	EXPECT_TRUE(emu_stat_is(panel, "pixel_bytes", sent + 6 * 40 * 2 * panel->glass_width));
}

TEST_F(wire_auto, a_part_that_rests_is_exact_while_another_moves)
{
	const struct panel *panel = self->panel;
	struct ring ring = ring_in_auto(panel);
	/* Windows are rounded out to four pixels. */
	struct rect moving = RECT(4, 8, panel->width - 16, panel->height * 3 / 4);
	struct ring part = ring_in(ring.kms, ring.pictures[0], moving);
	struct picture *glass, *wanted = picture_clone(ring.pictures[0]);
	long long end_ns;
	pid_t flipper;

	flip_round(&ring, ring.count);
	end_ns = now_ns() + REST_MS * NSEC_PER_MSEC;
	flipper = fork();
	if (!flipper) {
		flip_round(&part, 16);
		_exit(0);
	}
	sleep_until_ns(end_ns);
	glass = glass_read(panel, GLASS_CODES);
	waitpid(flipper, NULL, 0);

	picture_copy(wanted, glass, moving);
	EXPECT_TRUE(record_crc(panel, wanted) == record_crc(panel, glass) ||
		    too_slow("what is at rest is not exact"));
	sleep_ms(REST_MS);
	EXPECT_TRUE(glass_shows(panel, part.pictures[0]));
}
