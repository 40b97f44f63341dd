/* SPDX-License-Identifier: GPL-2.0 */
#ifndef UNIT_FRAMES_H
#define UNIT_FRAMES_H

#include "frame/scroll.h"

static inline struct dbilcd_frame frame_new(unsigned int width, unsigned int height,
					    enum dbilcd_wire_format format)
{
	struct dbilcd_frame frame = { NULL, width, height, format };

	frame.pixels = calloc(width * height, dbilcd_frame_cpp(&frame));

	return frame;
}

/* Changes every pixel of a rectangle. */
static inline void frame_touch(struct dbilcd_frame *frame, unsigned int x, unsigned int y,
			       unsigned int width, unsigned int height)
{
	for (unsigned int j = y; j < y + height; j++)
		for (unsigned int i = x; i < x + width; i++)
			dbilcd_frame_at(frame, i, j)[(i + j) % dbilcd_frame_cpp(frame)]++;
}

static inline void frame_noise(struct dbilcd_frame *frame)
{
	for (u8 *p = frame->pixels; p < dbilcd_frame_at(frame, 0, frame->height); p++)
		*p = random();
}

#endif
