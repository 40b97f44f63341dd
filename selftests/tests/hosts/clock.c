// SPDX-License-Identifier: GPL-2.0
/* Hosts whose real clock is not the one that was asked for, and does not stay as it is. */
#include "ring.h"

static const drmModeModeInfo *probe_preferred(struct kms *kms)
{
	kms->connector = drmModeGetConnector(kms->fd, kms->connector->connector_id);
	for (int i = 0; i < kms->connector->count_modes; i++)
		if (kms->connector->modes[i].type & DRM_MODE_TYPE_PREFERRED)
			return &kms->connector->modes[i];
	die("no mode is preferred");
}

/* The debug kernel has no netlink. Nothing else in these guests sends a uevent. */
static long uevents(void)
{
	return atol(file_read("/sys/kernel/uevent_seqnum"));
}

/* Whether @flips frames show at 92% of the wire's rate, with two torn scans at most for a stall. */
static bool plays_well(struct ring *ring, int flips)
{
	const struct panel *panel = ring->kms->panel;
	long long stalls = emu_stat(panel, "stalls"), frame_ns;
	struct tally scans = ring_play(ring, flips);

	stalls = emu_stat(panel, "stalls") - stalls;
	if (scans.strays > 2 * stalls)
		return too_slow("%d scans tore, with %lld stalls", scans.strays, stalls);

	/* A stall can cost its frame, and a scan more. */
	frame_ns = (scans.last_ns - scans.first_ns) / (scans.frames - 1 + stalls);
	return (ring_wire_ns(ring) * 100 >= frame_ns * 92 ||
		too_slow("a frame takes %lld ns at %u Hz", frame_ns, ring->kms->mode->vrefresh)) &&
	       glass_shows(panel, ring->pictures[ring->shown]);
}

PANEL_FIXTURE(fitted, panel_fact(panel, "bus_hz"))

TEST_F(fitted, the_first_mode_fills_the_wire_untorn)
{
	long long untimed = debugfs_number(self->panel, "counters", "unsynchronised");
	struct ring ring = ring_of_noise(self->panel);
	long events = uevents();

	ring_show(&ring);
	EXPECT_LE(45U, ring.kms->mode->vrefresh);
	EXPECT_TRUE(plays_well(&ring, panel_number(self->panel, "stalls") ? 75 : 12));
	if (kernel_is_instrumented())
		return;

	EXPECT_EQ(untimed, debugfs_number(self->panel, "counters", "unsynchronised"));
	EXPECT_EQ(events, uevents());
}

TEST_F(fitted, the_log_and_debugfs_give_the_real_clock)
{
	const struct panel *panel = self->panel;
	long hz = panel_number(panel, "bus_hz");

	EXPECT_TRUE(klog_says(klog_boot(), panel,
			      format("%s, %dx%d@[0-9]+, 4-wire at %ld kHz.*scan: %s,.*miso",
				     panel_fact(panel, "chip"), panel->width, panel->height,
				     hz / 1000, panel_fact(panel, "te") ? "te" : "read-back")));
	EXPECT_EQ(hz, debugfs_number(panel, "status", "reported_hz"));
	EXPECT_TRUE(is_near("measured_hz", debugfs_number(panel, "status", "measured_hz"), hz, 20));
}

PANEL_FIXTURE(held, panel_checks(panel, "held"))

TEST_F(held, only_while_frames_flow)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);
	struct rect cursor = { 8, 16, 8, 16 };

	EXPECT_LT(0, emu_stat(panel, "held_hz"));

	/* A blinking cursor is no flow of frames. */
	for (int i = 0; i < 8; i++) {
		picture_fill(scene.picture, cursor, i % 2 ? WHITE : BLACK);
		buffer_draw(scene.buffer, scene.picture);
		ASSERT_EQ(0, kms_dirty(scene.kms, scene.buffer, cursor));
		sleep_ms(200);
	}
	EXPECT_TRUE(emu_stat_is(panel, "held_hz", 0));
	EXPECT_TRUE(glass_shows(panel, scene.picture));

	scene_redraw(&scene);
	EXPECT_LT(0, emu_stat(panel, "held_hz"));
	ASSERT_EQ(0, kms_set_dpms(scene.kms, false));
	EXPECT_TRUE(emu_stat_is(panel, "held_hz", 0));
}

PANEL_FIXTURE(unheld, panel_checks(panel, "unheld"))

TEST_F(unheld, a_lasting_fall_is_followed_and_logged_once)
{
	const struct panel *panel = self->panel;
	struct ring ring = ring_of_noise(panel);
	long long untimed;
	long events;

	ring_show(&ring);
	ring_play(&ring, 4);
	events = uevents();

	/* A dip that passes changes nothing. */
	emu_run(panel, "core idle");
	ring_play(&ring, 2);
	emu_run(panel, "core turbo");
	EXPECT_TRUE(ring_plays_untorn(&ring, 4));
	EXPECT_EQ(events, uevents());

	emu_run(panel, "core idle");
	ring_play(&ring, 18);
	EXPECT_EQ(events + 1, uevents());
	EXPECT_EQ(60U, probe_preferred(ring.kms)->vrefresh);
	/* The mode that was fitted before is no longer listed, but its user may keep it. */
	ring_show(&ring);
	untimed = debugfs_number(panel, "counters", "unsynchronised");
	ring_play(&ring, 3);
	EXPECT_EQ(untimed + 3, debugfs_number(panel, "counters", "unsynchronised"));

	emu_run(panel, "core turbo");
	ring_play(&ring, 32);
	EXPECT_EQ(events + 2, uevents());
	ring.kms->mode = probe_preferred(ring.kms);
	ring_show(&ring);
	EXPECT_TRUE(plays_well(&ring, 6));

	EXPECT_EQ(1, klog_count(panel, "has fallen.*\"clocks\".*core_freq_min"));
	EXPECT_EQ(1, klog_count(panel, "too slow"));
}
