/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RIG_DPI_H
#define RIG_DPI_H

#include <linux/hrtimer.h>
#include <linux/prandom.h>
#include <linux/spinlock.h>

#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_plane.h>

#include "rig.h"

#define RIG_DPI_MAX_WIDTH	640
#define RIG_DPI_MAX_HEIGHT	480
#define RIG_DPI_MAX_LENGTHS	16

/**
 * struct rig_dpi_payload - what a %RIG_DPI_FRAME request carries
 * @frame: the timing
 * @pixels: the levels of the data lines
 */
struct rig_dpi_payload {
	struct rig_dpi_frame frame;
	u32 pixels[RIG_DPI_MAX_WIDTH * RIG_DPI_MAX_HEIGHT];
};

/**
 * struct rig_dpi_lengths - lengths to go through in turn
 * @clocks: each, in dot clocks
 * @count: how many there are; 0 for the mode's own
 * @next: whose turn it is
 */
struct rig_dpi_lengths {
	u32 clocks[RIG_DPI_MAX_LENGTHS];
	unsigned int count;
	unsigned int next;
};

/**
 * struct rig_dpi - a DPI host
 * @drm: its DRM device
 * @plane: the only plane
 * @crtc: the only CRTC
 * @encoder: what the bridge attaches to
 * @bridge: what the port leads to
 * @cs: the chip select of the emulated device that the port is wired to
 * @timer: starts each frame
 * @back: where the next picture is drawn; the commit tail's alone
 * @lock: protects the rest
 * @front: the picture being scanned out
 * @frame: the timing, as the last frame had it
 * @changed: the emulator has not seen @front yet
 * @retraces: from the file "retrace"
 * @back_porches: from the file "back_porch"
 * @jitter: up to so many dot clocks are added to each retrace
 * @random: where those come from
 */
struct rig_dpi {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_bridge *bridge;
	u32 cs;
	struct hrtimer timer;
	struct rig_dpi_payload *back;

	spinlock_t lock;	/* also taken by the timer */
	struct rig_dpi_payload *front;
	struct rig_dpi_frame frame;
	bool changed;
	struct rig_dpi_lengths retraces;
	struct rig_dpi_lengths back_porches;
	u32 jitter;
	struct rnd_state random;
};

extern const struct attribute_group *rig_dpi_groups[];

int rig_dpi_scan_init(struct rig_dpi *dpi);
void rig_dpi_scan_start(struct rig_dpi *dpi, const struct rig_dpi_frame *frame);
void rig_dpi_scan_stop(struct rig_dpi *dpi);
void rig_dpi_scan_flip(struct rig_dpi *dpi);

#endif
