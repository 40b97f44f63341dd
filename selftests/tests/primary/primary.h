/* SPDX-License-Identifier: GPL-2.0 */
/* Putting the primary plane anywhere, and the picture that it must then give. */
#ifndef SELFTEST_PRIMARY_H
#define SELFTEST_PRIMARY_H

#include "layer.h"
#include "passive.h"
#include "test.h"

/* Shows @src of the buffer at @x, @y, at 1/@shrink of its size. */
static inline int place(const struct kms *kms, const struct buffer *buffer, struct rect src,
			int x, int y, int shrink)
{
	drmModeAtomicReq *request = drmModeAtomicAlloc();

	kms_add(kms, request, kms->plane, "FB_ID", buffer->fb);
	kms_add(kms, request, kms->plane, "SRC_X", src.x << 16);
	kms_add(kms, request, kms->plane, "SRC_Y", src.y << 16);
	kms_add(kms, request, kms->plane, "SRC_W", src.width << 16);
	kms_add(kms, request, kms->plane, "SRC_H", src.height << 16);
	kms_add(kms, request, kms->plane, "CRTC_X", x);
	kms_add(kms, request, kms->plane, "CRTC_Y", y);
	kms_add(kms, request, kms->plane, "CRTC_W", src.width / shrink);
	kms_add(kms, request, kms->plane, "CRTC_H", src.height / shrink);
	return kms_submit(kms, request, 0);
}

/* Of each square, the ILI9325 keeps the pixel towards the glass's top left. */
static inline struct picture *placed(const struct panel *panel, const struct picture *source,
				     struct rect src, long x, long y, int shrink)
{
	int turn = strcmp(panel_fact(panel, "chip"), "ili9325") ? 0 : panel->rotation;
	int left = src.x + (turn >= 180 ? shrink - 1 : 0);
	int top = src.y + (turn == 90 || turn == 180 ? shrink - 1 : 0);
	struct picture *wanted = picture_plain(panel, BLACK);

	for (int i = 0; i < panel->width * panel->height; i++) {
		long column = i % panel->width - x, row = i / panel->width - y;

		if (column >= 0 && column < src.width / shrink &&
		    row >= 0 && row < src.height / shrink)
			wanted->pixels[i] = source->pixels[(top + row * shrink) * source->width +
							   left + column * shrink];
	}
	return wanted;
}

static inline bool shows(const struct panel *panel, const struct picture *wanted)
{
	return panel_fact(panel, "passive") ? passive_shows(panel, wanted, "") :
					      glass_shows(panel, wanted);
}

static inline int set_twisted(const struct kms *kms, bool on)
{
	return kms_set_property(kms, kms->crtc, "GAMMA_LUT",
				on ? kms_lut_blob(kms, lut_twisted()) : 0);
}

#endif
