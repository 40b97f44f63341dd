/* SPDX-License-Identifier: GPL-2.0 */
/*
 * One SPI device. Bytes pass through its wire framing to a decoder, which
 * writes RAM and hands settings to the scan engine, which drives the glass.
 */
#ifndef EMU_DEVICE_H
#define EMU_DEVICE_H

#include "chips/ili9325.h"
#include "chips/uc1698u.h"
#include "dcs.h"
#include "dpi.h"
#include "glass.h"
#include "log.h"
#include "passive/passive.h"
#include "spec.h"
#include "tear.h"
#include "tft/tft.h"
#include "wire.h"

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

enum reset_cause { RESET_POWER, RESET_PIN, RESET_COMMAND, RESET_FAULT };

/**
 * struct decoder - a family's command set, as a wire framing sees it
 * @reset: return to the state after a reset
 * @reset_released: RESX has risen
 * @command: take a command byte
 * @data: take a parameter or pixel byte
 * @read: if the chip is answering, store its next eight bits and return true
 * @deselect: chip select was released
 * @takes_pixels: would a data byte be part of a pixel?
 * @flush_log: log the command that is still open
 * @scramble: switch the display on, with wrong registers
 * @end_scan: look for settings that contradict each other; may be NULL
 */
struct decoder {
	void (*reset)(struct device *dev, enum reset_cause cause);
	void (*reset_released)(struct device *dev);
	void (*command)(struct device *dev, u8 byte);
	void (*data)(struct device *dev, u8 byte);
	bool (*read)(struct device *dev, u8 *byte);
	void (*deselect)(struct device *dev);
	bool (*takes_pixels)(const struct device *dev);
	void (*flush_log)(struct device *dev);
	void (*scramble)(struct device *dev);
	void (*end_scan)(struct device *dev);
};

/* What a SPEC may ask of some chips only. */
#define OPTION_SECOND_PANEL	BIT(0)
#define OPTION_MUX		BIT(1)
#define OPTION_RAM_ROWS		BIT(2)
#define OPTION_DPI		BIT(3)
#define OPTION_START_BYTE	BIT(4)
#define OPTION_VARIANT		BIT(5)
#define OPTION_STRAP		BIT(6)
#define OPTION_PASSIVE		BIT(7)
#define OPTION_MONO		BIT(8)

/**
 * struct chip - a kind of device
 * @name: as in chip=
 * @columns: of RAM, at most
 * @rows: of RAM, at most; 0 if this is no display
 * @options: OPTION_*
 * @normally_black: undriven glass is black, not white
 * @mirrored_glass: modules wire column 0 to the right edge
 * @threshold_uv: of passive glass, unless the SPEC gives one
 * @sda_by_register: bit 7 of B0h, not a strap, moves the answers from SDO to SDA
 * @blank_frames: frames without a picture after waking
 * @max_read_hz: the fastest clock for reads
 * @reset_pulse: the shortest time for RESX to be low; 0 for the usual 10 us
 * @check_spec: adds its own defaults and limits, and returns as spec_parse(); may be NULL
 * @exchange: the wire framing: takes 8 or 9 bits from MOSI, returns a byte for MISO
 * @decoder: the command set
 * @dcs: the details, if that is DCS
 * @circuits: what drives the lines, if the scan engine's plain model does not
 * @dpi: the RGB port, with OPTION_DPI
 */
struct chip {
	const char *name;
	int columns, rows;
	u32 options;
	bool normally_black, mirrored_glass;
	int threshold_uv;
	bool sda_by_register;
	int blank_frames;
	u32 max_read_hz;
	u64 reset_pulse;
	int (*check_spec)(struct spec *spec, FILE *err);
	u8 (*exchange)(struct device *dev, u16 mosi, int bits);
	const struct decoder *decoder;
	const struct dcs_chip *dcs;
	const struct circuits *circuits;
	const struct dpi_port *dpi;
};

extern const struct chip chip_st7789v, chip_ili9341, chip_st7735s, chip_st7735r, chip_st7796s,
	chip_ili9488, chip_gc9a01, chip_hx8357, chip_ili9325, chip_ref_tft, chip_ref_stn,
	chip_uc1698u, chip_touch;

/* A pixel is 0x00RRGGBB with 6-bit levels, plus this flag. */
#define RAM_UNWRITTEN	BIT(24)

struct ram {
	u32 (*pixel)[MAX_COLUMNS];
	u32 version[MAX_ROWS];
	u32 seed;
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
	bool complained;	/* about it, so that one cause is one violation */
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
	bool upset;		/* reset behind the host's back, and not yet set up again */
	bool lost_bytes;	/* a transfer of the running command failed */

	/* For "emu stat" */
	int bits_per_pixel;
	u64 count[COUNTERS];
	u64 received[256];	/* commands, by their code */
	char violations[VIOLATIONS_KEPT][224];

	struct wire wire;
	struct dcs dcs;
	struct ili9325 ili9325;
	struct uc1698u uc1698u;
	struct ram ram;
	struct scan scan;
	struct tear tear;
	struct glass glass[MAX_PANELS];
	struct dpi dpi;
	struct tft tft;
	struct passive passive;
};

/* A device as it is when the board gets power, until device_destroy(). */
struct device *device_create(const struct spec *spec, struct log *log);
void device_destroy(struct device *dev);

/* Lets time pass, up to and including @time. */
void device_advance(struct device *dev, u64 time);

/* One of the board's pins is driven; it need not be wired to this device. */
void device_set_pin(struct device *dev, int pin, bool level);

/* Chip select is asserted or released, with the clock in @spi_mode. */
void device_select(struct device *dev, bool selected, u32 spi_mode);

/* Returns the registers to their initial values, and stops the scan. */
void device_reset(struct device *dev, enum reset_cause cause);

/* The one way into RAM, so that the tear detector sees every write. */
void device_write_pixel(struct device *dev, int column, int row, u32 pixel);

#endif
