/* SPDX-License-Identifier: GPL-2.0 */
/* Hardware descriptions. */
#ifndef EMU_SPEC_H
#define EMU_SPEC_H

#include "../base/sizes.h"
#include "../base/util.h"

struct chip;

/* A pin that is not wired, or a host option that is not given. */
#define UNSET	(-1)

enum miso { MISO_WIRED, MISO_LOW, MISO_HIGH, MISO_NOISE, MISO_SDA };

enum bus { BUS_4WIRE, BUS_9BIT, BUS_LATCH16, BUS_START_BYTE };
enum variant { VARIANT_ORIGINAL, VARIANT_D };

/* The way in which a touch screen's reading grows, on the unrotated glass. */
enum direction { GROWS_RIGHT, GROWS_LEFT, GROWS_DOWN, GROWS_UP };

static inline bool direction_is_vertical(enum direction grows)
{
	return grows == GROWS_DOWN || grows == GROWS_UP;
}

enum host_kind { HOST_IDEAL, HOST_PI3, HOST_PI4, HOST_PI5, HOST_POLLED };
enum core { CORE_TURBO, CORE_IDLE };

/* The SPI host, which all devices share. */
struct host_spec {
	int kind, core, stalls, max_transfer, word16, word9, overhead_us;
};

#define HOST_SPEC_UNSET	((struct host_spec){ UNSET, UNSET, UNSET, UNSET, UNSET, UNSET, UNSET })

/* A panel's glass: its size, its first column and gate, and its backlight's pin. */
struct panel_spec {
	int width, height, x, y, backlight;
	int threshold_uv;	/* of passive glass */
};

/* One --hw option: what is soldered to the board. */
struct spec {
	const struct chip *chip;
	struct panel_spec panel[MAX_PANELS];
	int panels, columns, rows, mux;
	int cs, dc, reset, te, power;
	int bgr, invert, te_dead, dpi, id, mono;
	int pen, over;		/* a touch controller's pin, and its display's chip select */
	enum direction x_grows, y_grows;
	bool no_cs;
	enum miso miso;
	enum bus bus;
	enum variant variant;
	double osc_percent;
	struct host_spec host;
};

#endif
