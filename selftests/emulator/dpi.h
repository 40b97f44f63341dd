/* SPDX-License-Identifier: GPL-2.0 */
/* The DPI input: frames from the rig's host, checked against the chip's RGB port. */
#ifndef EMU_DPI_H
#define EMU_DPI_H

#include "../rig/protocol.h"
#include "log.h"

/* A host that is silent for so long has stopped. */
#define DPI_TIMEOUT	(200 * MSEC)

/* An upper limit for a timing that has none. */
#define DPI_ANY		0xffff

/**
 * struct dpi_port - a chip's RGB port
 * @accepts: checks a frame against the limits and the registers, with the helpers below
 * @store: writes the frame to RAM
 */
struct dpi_port {
	bool (*accepts)(struct device *dev, const struct rig_dpi_frame *frame);
	void (*store)(struct device *dev);
};

struct dpi {
	struct rig_dpi_frame offered;	/* the host's last frame */
	struct rig_dpi_frame frame;	/* the last one that the chip took */
	struct rig_dpi_frame previous;	/* the one before that, whose retrace has ended */
	u32 *pixels;			/* NULL while the host is stopped */
	u64 last_time;
	bool stored;			/* RAM holds these pixels */
	bool refused;
	struct doubt doubt;
};

/* The dot clocks in a line, with its blanking. */
static inline u64 dpi_line_clocks(const struct rig_dpi_frame *f)
{
	return f->hactive + f->hfront + f->hsync + f->hback;
}

/* Serves RIG_DPI_FRAME. Returns 0, or -EINVAL for a malformed request. */
int dpi_frame(struct device *dev, const u8 *payload, u32 len);

/* Serves RIG_DPI_STOP. */
void dpi_stop(struct device *dev);

/* Will the host's next frame start a scan? */
bool dpi_scan_is_coming(const struct device *dev);

/* Each returns whether the offered frame passes, and if not notes why. */
bool dpi_require(struct device *dev, bool ok, const char *why);
bool dpi_in_range(struct device *dev, const char *what, u64 value, u64 low, u64 high);
bool dpi_check_size(struct device *dev, int width, int height);
bool dpi_check_colmod(struct device *dev, u8 colmod);

/* Bits 3 to 0 of @bits: VSYNC high, HSYNC high, falling clock, data enable low. */
bool dpi_check_polarities(struct device *dev, u8 bits);

#endif
