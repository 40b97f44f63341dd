/* SPDX-License-Identifier: GPL-2.0 */
/* The state of the SPI and DPI inputs. bus/ writes it. */
#ifndef EMU_BUS_STATE_H
#define EMU_BUS_STATE_H

#include "../../rig/protocol.h"
#include "../base/log.h"

/* A host that is silent for so long has stopped. */
#define DPI_TIMEOUT	(200 * MSEC)

/* A device's end of the bus. */
struct wire {
	u32 shift;
	int count;		/* bits in the shift register */
	int uncounted;		/* bits that make no whole byte yet, for the counter */
	bool ignoring;		/* the rest of this select pulse */
	u8 start;		/* the start byte of this pulse, once it has come */
};

struct dpi {
	struct rig_dpi_frame offered;	/* the host's last frame */
	struct rig_dpi_frame frame;	/* the last one that the chip took */
	struct rig_dpi_frame previous;	/* the one before that, whose retrace has ended */
	u32 *pixels;			/* NULL while the host is stopped */
	u64 last_time;
	bool stored;			/* RAM holds these pixels */
	bool refused;
	struct deferred deferred;
};

/* The dot clocks in a line, with its blanking. */
static inline u64 dpi_line_clocks(const struct rig_dpi_frame *f)
{
	return f->hactive + f->hfront + f->hsync + f->hback;
}

#endif
