/* SPDX-License-Identifier: GPL-2.0 */
/* A resistive touch screen, and what its controllers have in common. */
#ifndef EMU_TOUCH_STATE_H
#define EMU_TOUCH_STATE_H

#include "../base/util.h"

#define TOUCH_FULL_SCALE	4096

struct touch {
	struct device *display;	/* whose first glass it covers */
	bool pressed;
	int x, y;		/* what the plates give at the pen, in 12 bits */
	int byte;		/* counted from the fall of chip select */

	/* The interrupt pin */
	bool low;
	int watch;		/* RIG_EDGE_* */
	bool pending;		/* an edge that the guest has yet to fetch */
	u64 due;		/* when the pin may next change by itself, or NEVER */

	void *state;		/* private to the chip */
};

/**
 * struct touch_chip - a kind of touch controller
 * @state_size: of its state, which the device allocates
 * @max_hz: its fastest clock
 * @exchange: takes a byte from MOSI, returns one for MISO
 * @update: catches up with the time and the pen; returns whether it pulls its pin low
 */
struct touch_chip {
	size_t state_size;
	u32 max_hz;
	u8 (*exchange)(struct device *dev, u8 mosi);
	bool (*update)(struct device *dev);
};

#endif
