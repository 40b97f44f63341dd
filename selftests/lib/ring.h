/* SPDX-License-Identifier: GPL-2.0 */
/* A client that flips round a ring of frames as fast as it may. */
#ifndef SELFTEST_RING_H
#define SELFTEST_RING_H

#include "record.h"
#include "test.h"

#define RING_MAX	8
/* Long enough for the frames that a driver has queued to reach the glass. */
#define DRAIN_MS	400
#define ASYNC		(DRM_MODE_ATOMIC_NONBLOCK | DRM_MODE_PAGE_FLIP_EVENT)
#define TRACING		"/sys/kernel/tracing/"

struct ring {
	struct kms *kms;
	int count;
	int shown;
	struct picture *pictures[RING_MAX];
	struct buffer *buffers[RING_MAX];
	u32 crcs[RING_MAX];
};

static inline void ring_add(struct ring *ring, struct picture *picture)
{
	ring->pictures[ring->count] = picture;
	ring->buffers[ring->count] = buffer_new(ring->kms, DRM_FORMAT_XRGB8888, picture);
	ring->crcs[ring->count++] = record_crc(ring->kms->panel, picture);
}

static inline struct ring ring_of_noise(const struct panel *panel)
{
	struct ring ring = { .kms = kms_open(panel) };

	while (ring.count < 3)
		ring_add(&ring, picture_noise(panel, getpid() * RING_MAX + ring.count));
	return ring;
}

/* Sets the ring's mode and shows its current frame. */
static inline void ring_show(struct ring *ring)
{
	if (kms_commit(ring->kms, ring->buffers[ring->shown], 0))
		die("cannot set the mode: %m");
	sleep_ms(100);
}

/* Flips @flips times, and judges each scan meanwhile. */
static inline struct tally ring_play(struct ring *ring, int flips)
{
	const struct panel *panel = ring->kms->panel;
	int first = ring->shown;

	emu_run(panel, "record start");
	while (flips--) {
		ring->shown = (ring->shown + 1) % ring->count;
		if (kms_flip(ring->kms, ring->buffers[ring->shown], NULL, 0, ASYNC) ||
		    !kms_wait_flip(ring->kms))
			die("a page flip failed");
	}
	sleep_ms(DRAIN_MS);
	return record_tally(panel, RECORD_SCANS, ring->crcs, ring->count, first);
}

/* Whether each of @flips frames is seen whole, and neither judge finds a torn scan. */
static inline bool ring_plays_untorn(struct ring *ring, int flips)
{
	const struct panel *panel = ring->kms->panel;
	long long before = emu_stat(panel, "torn_scans");
	struct tally scans = ring_play(ring, flips);

	if (!glass_shows(panel, ring->pictures[ring->shown]))
		return false;
	if (scans.strays || scans.frames != flips)
		return too_slow("at %u Hz, %d of %d scans equal no frame; saw %d of %d frames",
				ring->kms->mode->vrefresh, scans.strays, scans.entries,
				scans.frames, flips);
	return emu_stat_is(panel, "torn_scans", before) || too_slow("the detector saw a tear");
}

/* How long the bits of a full frame take, at the real clock. */
static inline long long ring_wire_ns(const struct ring *ring)
{
	const struct panel *panel = ring->kms->panel;

	return NSEC_PER_SEC * 16 * panel->width * panel->height / panel_number(panel, "bus_hz");
}

/* Whether all of @flips frames arrive whole in RAM, at @percent of the wire's rate or more. */
static inline bool ring_fills_the_wire(struct ring *ring, int flips, int percent)
{
	const struct panel *panel = ring->kms->panel;
	long long wire_ns = ring_wire_ns(ring);
	int first = ring->shown;
	struct tally updates;
	long long frame_ns;

	ring_play(ring, flips);
	updates = record_tally(panel, RECORD_UPDATES, ring->crcs, ring->count, first);
	if (updates.frames != flips)
		return note("%d of %d frames arrived whole", updates.frames, flips);
	frame_ns = (updates.last_ns - updates.first_ns) / (flips - 1);
	return wire_ns * 100 >= frame_ns * percent ||
	       too_slow("a frame takes %lld ns, of which the wire needs %lld", frame_ns, wire_ns);
}

#endif
