/* SPDX-License-Identifier: GPL-2.0 */
/*
 * One SPI device. Bytes pass through its wire framing to a decoder, which
 * writes RAM and hands settings to the scan engine, which drives the glass.
 */
#ifndef EMU_DEVICE_H
#define EMU_DEVICE_H

#include "bus-state.h"
#include "chip.h"
#include "touch-state.h"

enum counter {
	BYTES,
	PIXEL_BYTES,
	COMMANDS,
	WINDOWS,
	ADDRESS_COMMANDS,
	SCANS,
	TORN_SCANS,
	VIOLATIONS,
	RESETS,
	GATE_LINES,
	TE_INTERRUPTS,
	NOISE_SCANS,
	DISTURBED_SCANS,
	BACKGROUND_SCANS,
	DPI_FRAMES,
	DROPPED_PIXELS,
	FAILED_TRANSFERS,
	STALLS,
	COUNTERS
};

/* A pixel is 0x00RRGGBB with 6-bit levels, plus this flag. */
#define RAM_UNWRITTEN	BIT(24)

struct ram {
	u32 (*pixel)[MAX_COLUMNS];
	u32 version[MAX_ROWS];
	u32 seed;
	bool from_dpi;		/* the RGB port writes it, and SPI cannot */
	bool update_open;	/* it has changed since the last recorded update */
};

struct device {
	struct spec spec;
	struct log *log;
	u64 now;

	/* Inputs */
	bool selected, dc, powered, in_reset;
	u64 reset_fell;
	bool reset_taken;

	/* The transfer on the wire */
	u32 hz, spi_mode;
	bool violation_reported;	/* so that a transfer counts as one at most */
	u32 miso_seed;		/* for miso=noise */

	/* The TE pin */
	int te_watch;
	u64 te_pending;		/* the time of an edge that the guest has yet to fetch, or 0 */
	u32 te_latency;		/* from the next such edge to its interrupt */
	u32 te_stall;		/* what a stall adds to that */
	u64 last_te;

	/* Faults */
	bool te_stuck, fail_pixels, fail_all;
	enum miso miso_fault;
	int fail_countdown;	/* transfers up to the one that fails, or 0 */
	bool scrambled;		/* the pixel format is not the one that the host set */
	bool silent_reset;	/* a fault reset it, and the host has not set it up again */
	bool lost_bytes;	/* a transfer of the running command failed */

	/* For "emu stat" */
	int bits_per_pixel;
	u64 count[COUNTERS];
	u64 received[256];	/* commands, by their code */
	char violations[VIOLATIONS_KEPT][224];

	struct wire wire;
	struct ram ram;
	struct scan scan;
	struct tear tear;
	struct glass glass[MAX_PANELS];
	struct dpi dpi;
	struct touch touch;

	/* Private to the chip's decoder, and to its circuits. One member of each is valid. */
	union {
		void *decoder_state;
		struct dcs *dcs;
		struct ili9325 *ili9325;
		struct uc1698u *uc1698u;
	};
	union {
		void *circuit_state;
		struct tft *tft;
		struct passive *passive;
	};
};

/* Is the scan running, with the display on? */
static inline bool scan_shows_ram(const struct scan *s)
{
	return s->running && s->frame.display_on && !s->blank_frames;
}

/* Is a scan putting a picture on lit glass? */
static inline bool scan_visible(const struct device *dev)
{
	return (dev->glass[0].backlight || dev->glass[1].backlight) && scan_shows_ram(&dev->scan);
}

#endif
