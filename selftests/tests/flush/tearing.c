// SPDX-License-Identifier: GPL-2.0
/* Full frames against the scan: by TE, by read-back, and where neither can help. */
#include "ring.h"
#include "touch.h"

#define FLIPS	6

/* Both the detector and the comparison of scans with frames must find the tears. */
static bool tears(struct ring *ring)
{
	const struct panel *panel = ring->kms->panel;
	long long before = emu_stat(panel, "torn_scans");
	struct tally scans = ring_play(ring, FLIPS);

	return (scans.strays || note("no scan was torn at %u Hz", ring->kms->mode->vrefresh)) &&
	       emu_stat_is(panel, "torn_scans", before + scans.strays);
}

PANEL_FIXTURE(synchronised, panel_checks(panel, "synchronised"))

TEST_F(synchronised, no_scan_is_torn)
{
	struct ring ring = ring_of_noise(self->panel);

	ring_show(&ring);
	EXPECT_TRUE(ring_plays_untorn(&ring, FLIPS));
	/* By now the driver has stopped following the scan, and must find it again. */
	sleep_ms(1237);
	EXPECT_TRUE(ring_plays_untorn(&ring, 2));
}

PANEL_FIXTURE(detector, panel_checks(panel, "detector"))

TEST_F(detector, fires_without_synchronisation)
{
	struct ring ring = ring_of_noise(self->panel);

	if (has_word(panel_fact(self->panel, "driver"), "dbilcd"))
		ASSERT_EQ(0, sysfs_write(self->panel, "tear_sync", "off"));
	ring_show(&ring);
	EXPECT_TRUE(tears(&ring));
}

PANEL_FIXTURE(preferred, panel_fact(panel, "preferred_hz"))

TEST_F(preferred, is_the_fastest_untorn_mode)
{
	int hz = panel_number(self->panel, "preferred_hz");
	struct ring ring = ring_of_noise(self->panel);

	ASSERT_TRUE(hz == (int)ring.kms->mode->vrefresh ||
		    too_slow("%u Hz is preferred", ring.kms->mode->vrefresh));
	ring_show(&ring);
	EXPECT_TRUE(ring_plays_untorn(&ring, 4));

	ring.kms->mode = kms_find_mode(ring.kms, (hz + 14) / 10 * 10);
	ring_show(&ring);
	EXPECT_LT(0, ring_play(&ring, 4).strays);
}

PANEL_FIXTURE(slow_bus, panel_checks(panel, "slow_bus"))

TEST_F(slow_bus, is_said_once_and_runs_unsynchronised)
{
	struct ring ring = ring_of_noise(self->panel);

	EXPECT_EQ(60U, ring.kms->mode->vrefresh);
	ring_show(&ring);
	EXPECT_TRUE(ring_fills_the_wire(&ring, 5, 95));
	EXPECT_EQ(5, debugfs_number(self->panel, "counters", "unsynchronised"));
	EXPECT_EQ(1, klog_count(self->panel, "too slow"));
	EXPECT_EQ(1, klog_count(self->panel, panel_fact(self->panel, "cure")));
}

TEST_F(slow_bus, times_the_updates_that_fit)
{
	struct ring ring = { .kms = kms_open(self->panel) };

	while (ring.count < 3) {
		struct picture *picture = picture_plain(self->panel, BLACK);

		picture_copy(picture, picture_noise(self->panel, ring.count),
			     scan_lines(self->panel, 100, 40));
		ring_add(&ring, picture);
	}
	ring_show(&ring);
	EXPECT_TRUE(ring_plays_untorn(&ring, FLIPS));
}

PANEL_FIXTURE(silent, panel_checks(panel, "silent"))

TEST_F(silent, gets_60_hz)
{
	struct scene scene = scene_start(self->panel);

	/* With the client gone, the console takes the mode that is now preferred. */
	close(scene.kms->fd);
	sleep_ms(200);
	EXPECT_TRUE(scans_at(self->panel, 60));
}

PANEL_FIXTURE(untrimmed, panel_checks(panel, "untrimmed"))

TEST_F(untrimmed, a_fast_oscillator_gets_a_slower_mode)
{
	struct ring ring;

	/* The oscillator is measured when the panel is first lit. */
	ASSERT_EQ(0, drmDropMaster(scene_start(self->panel).kms->fd));
	ring = ring_of_noise(self->panel);
	ring_show(&ring);
	EXPECT_TRUE(ring_plays_untorn(&ring, FLIPS));
}

PANEL_FIXTURE(dead_te, panel_number(panel, "te-dead"))

TEST_F(dead_te, one_warning_then_full_speed)
{
	struct ring ring = ring_of_noise(self->panel);

	ring_show(&ring);
	ring_play(&ring, 2);
	/* After a pause too, the driver must not wait for the pin again. */
	sleep_ms(1000);
	EXPECT_TRUE(ring_fills_the_wire(&ring, FLIPS, 95));
	EXPECT_EQ(1, klog_count(self->panel, "te-gpios"));
}

PANEL_FIXTURE(touch, panel_fact(panel, "spidev"))

TEST_F(touch, is_served_during_full_frames)
{
	struct ring ring = ring_of_noise(self->panel);
	struct touch touch;

	ring_show(&ring);
	touch_start(&touch, panel_fact(self->panel, "spidev"), true);
	EXPECT_TRUE(ring_plays_untorn(&ring, FLIPS));
	ASSERT_EQ(0, sysfs_write(self->panel, "tear_sync", "off"));
	EXPECT_TRUE(ring_fills_the_wire(&ring, FLIPS, 92));
	touch_stop(&touch);

	EXPECT_LT(80, touch.polls);
	EXPECT_TRUE(touch.longest_ns <= 2 * NSEC_PER_MSEC ||
		    too_slow("a poll waited %lld ns", touch.longest_ns));
}
