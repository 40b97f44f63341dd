/* SPDX-License-Identifier: GPL-2.0 */
/* A kind of chip, and the hooks through which the lower layers call it. */
#ifndef EMU_CHIP_H
#define EMU_CHIP_H

#include "../../rig/protocol.h"
#include "../base/stat-list.h"
#include "scan-state.h"

struct dcs_chip;
struct device;
struct touch_chip;

enum reset_cause { RESET_POWER, RESET_PIN, RESET_COMMAND, RESET_FAULT };

/**
 * struct decoder - a family's command set, as a wire framing sees it
 * @state_size: of its state, which the device allocates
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
	size_t state_size;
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

/**
 * struct circuits - a chip's own model of what happens in a scan
 * @state_size: of their state, which the device allocates
 * @lay_out: completes the next frame's settings, and maps its lines
 * @begin_frame: the settings have been latched; may set the frame's active_clocks
 * @drive: runs one step
 * @end_scan: the last step is over
 * @stop: the scan has stopped
 * @distort: adds the analog faults to a picture of the last whole scan; may be NULL
 * @stats: adds its counters for a panel
 * @clear: zeroes them
 */
struct circuits {
	size_t state_size;
	void (*lay_out)(struct device *dev, struct frame *frame, struct line_map *map);
	void (*begin_frame)(struct device *dev, u64 time);
	void (*drive)(struct device *dev, int step, u64 time);
	void (*end_scan)(struct device *dev, u64 time);
	void (*stop)(struct device *dev);
	void (*distort)(const struct device *dev, const struct glass *g, u8 *picture);
	void (*stats)(const struct device *dev, int panel, struct stats *stats);
	void (*clear)(struct device *dev);
};

/**
 * struct dpi_port - a chip's RGB port
 * @accepts: checks a frame against the limits and the registers, with the helpers below
 * @store: writes the frame to RAM
 */
struct dpi_port {
	bool (*accepts)(struct device *dev, const struct rig_dpi_frame *frame);
	void (*store)(struct device *dev);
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
#define OPTION_TOUCH		BIT(9)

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
 * @sda_only: it has no SDO pin
 * @drives_sdo: is that pin turned on? NULL if it always is
 * @blank_frames: frames without a picture after waking
 * @max_read_hz: the fastest clock for reads
 * @reset_pulse: the shortest time for RESX to be low; 0 for the usual 10 us
 * @check_spec: adds its own defaults and limits, and returns as spec_parse(); may be NULL
 * @exchange: the wire framing: takes 8 or 9 bits from MOSI, returns a byte for MISO
 * @decoder: the command set
 * @dcs: the details, if that is DCS
 * @circuits: what drives the lines, if the scan engine's plain model does not
 * @dpi: the RGB port, with OPTION_DPI
 * @touch: the touch controller, with OPTION_TOUCH
 */
struct chip {
	const char *name;
	int columns, rows;
	u32 options;
	bool normally_black, mirrored_glass;
	int threshold_uv;
	bool sda_by_register, sda_only;
	bool (*drives_sdo)(const struct device *dev);
	int blank_frames;
	u32 max_read_hz;
	u64 reset_pulse;
	int (*check_spec)(struct spec *spec, FILE *err);
	u8 (*exchange)(struct device *dev, u16 mosi, int bits);
	const struct decoder *decoder;
	const struct dcs_chip *dcs;
	const struct circuits *circuits;
	const struct dpi_port *dpi;
	const struct touch_chip *touch;
};

#endif
