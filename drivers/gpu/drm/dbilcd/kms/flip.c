// SPDX-License-Identifier: GPL-2.0

/**
 * DOC: When a flip completes
 *
 * A frame can take several refreshes to send. If its flip completed at the
 * first vblank, the client's next frame would wait behind it and grow old. If
 * it completed once all was sent, the bus would idle while the client draws.
 *
 * So the event is held back until the flush thread's next start is only as far
 * off as the client has lately needed to answer an event with a frame. It then
 * carries the count and time of the latest vblank, like any other.
 */

#include <drm/drm_vblank.h>

#include "kms.h"

/* On top of the client's longest response, and a quarter of that: for wake-ups and planning. */
#define FLIP_MARGIN_NS	NSEC_PER_MSEC
/* A client that lets the bus idle for this long has stopped, and was not drawing. */
#define FLIP_PAUSE_NS	(50 * NSEC_PER_MSEC)

static struct dbilcd_flip *to_dbilcd_flip(struct drm_crtc *crtc)
{
	return &container_of(crtc, struct dbilcd_pipe, crtc)->flip;
}

/**
 * dbilcd_flip_submitted() - note how long a client took to follow its last flip with this one
 * @crtc: the CRTC, whose frame has just been converted
 */
void dbilcd_flip_submitted(struct drm_crtc *crtc)
{
	struct dbilcd_flip *flip = to_dbilcd_flip(crtc);
	s64 now = ktime_get_ns();

	flip->last_ns = clamp_t(s64, now - flip->completed, 0, U32_MAX);
	if (now > flip->wanted + FLIP_PAUSE_NS) {
		flip->count = 0;
		return;
	}

	memmove(flip->response_ns + 1, flip->response_ns,
		sizeof(flip->response_ns) - sizeof(*flip->response_ns));
	flip->response_ns[0] = flip->last_ns;
	flip->count = min(flip->count + 1, DBILCD_FLIP_HISTORY);
}

/*
 * How long before its next frame is wanted the client gets its event. A late
 * frame costs a refresh, so this covers the slowest response. Asynchronous
 * flips go by the fastest, so that no frame waits.
 */
static s64 dbilcd_flip_lead(const struct dbilcd_flip *flip, bool async)
{
	u32 longest = flip->last_ns, shortest = flip->count ? longest : 0;
	unsigned int i;

	for (i = 0; i < flip->count; i++) {
		longest = max(longest, flip->response_ns[i]);
		shortest = min(shortest, flip->response_ns[i]);
	}

	return async ? shortest : (s64)longest + longest / 4 + FLIP_MARGIN_NS;
}

static s64 dbilcd_flip_next_vblank(struct dbilcd_scan *scan)
{
	struct dbilcd_clock clock;

	dbilcd_scan_copy(scan, &clock);

	return dbilcd_clock_blanking(&clock, ktime_get_ns()) + clock.period_ns;
}

/**
 * dbilcd_flip_hold() - wait until the client should start on its next frame
 * @crtc: the CRTC, with a vblank reference held; the flush thread has latched its frame
 * @async: the flip is asynchronous
 *
 * Return: true if the flip completes now, and false if it does at the next vblank.
 */
bool dbilcd_flip_hold(struct drm_crtc *crtc, bool async)
{
	struct dbilcd_output *out = dbilcd_crtc_display(crtc)->output;
	u64 count = drm_crtc_accurate_vblank_count(crtc);
	s64 vblank = dbilcd_flip_next_vblank(out->flush->scan);
	struct dbilcd_flip *flip = to_dbilcd_flip(crtc);
	s64 wanted = dbilcd_flush_next_start(out->flush);
	s64 release = wanted - dbilcd_flip_lead(flip, async);
	bool at_once;

	if (async || release > vblank)
		dbilcd_flush_wait_busy(out, wanted, release);

	at_once = async || drm_crtc_vblank_count(crtc) != count;
	flip->completed = at_once ? ktime_get_ns() : vblank;
	flip->wanted = max(wanted, flip->completed);

	return at_once;
}
