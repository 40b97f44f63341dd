/* SPDX-License-Identifier: GPL-2.0 */
/* Overlay planes: putting them up, and what ref-tft's datasheet says they must look like. */
#ifndef SELFTEST_LAYER_H
#define SELFTEST_LAYER_H

#include "scene.h"

#define OPAQUE 0xffff

/* The values of "pixel blend mode". */
enum blend {
	BLEND_PREMULTIPLIED,
	BLEND_COVERAGE,
	BLEND_NONE,
};

/**
 * struct layer - an overlay plane, as a client wants it
 * @plane: its ID
 * @kms: the panel that it lies on
 * @source: 0xAARRGGBB pixels
 * @buffer: the same, in the plane's format
 * @hidden: the plane is off
 * @x: where it lies; it may hang over any edge
 * @y: likewise
 * @shrink: N, for 1/N of the source's size
 * @phase: scale_phase
 * @alpha: the plane's, up to %OPAQUE
 * @blend: layers_shown() does not know %BLEND_PREMULTIPLIED
 * @zpos: 1 to 3
 * @blink_ms: 0, 500 or 1000
 */
struct layer {
	u32 plane;
	const struct kms *kms;
	struct picture *source;
	struct buffer *buffer;
	bool hidden;
	int x;
	int y;
	int shrink;
	int phase;
	int alpha;
	enum blend blend;
	int zpos;
	int blink_ms;
};

/* Noise in which every pixel has one of the five alphas that the chip can show. */
struct picture *layer_noise(int width, int height, u32 seed);
struct picture *layer_plain(int width, int height, u32 colour);

/* Overlay @index of the card: opaque, at full size, at the top left, with zpos @index + 1. */
struct layer layer_new(const struct kms *kms, int index, u32 format, struct picture *source);

/* Sets every property, as compositors do. */
void layer_add(const struct layer *layer, drmModeAtomicReq *request);
int layers_commit(const struct layer *layers, int count);

/* Whether the glass shows @base under those of the layers that lie on this panel. */
bool layers_shown(const struct panel *panel, const struct picture *base,
		  const struct layer *layers, int count);

#endif
