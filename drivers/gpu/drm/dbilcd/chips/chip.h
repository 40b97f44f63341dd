/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_CHIP_H
#define DBILCD_CHIP_H

#include <linux/types.h>

#include "config.h"
#include "sequence.h"

struct dbilcd;
struct dbilcd_framing;
struct dbilcd_output;
struct dbilcd_shrink;
struct seq_file;

/**
 * enum dbilcd_status - what a chip says of itself
 * @DBILCD_SILENT: nothing: the reply was all zeros or all ones
 * @DBILCD_AMISS: it is asleep, its display is off, or a register is not as we left it
 * @DBILCD_SHOWING: it is awake, and its display is on
 */
enum dbilcd_status {
	DBILCD_SILENT,
	DBILCD_AMISS,
	DBILCD_SHOWING,
};

/**
 * struct dbilcd_protocol - the operations that a family of chips shares
 *
 * All run with &dbilcd.io_lock held, and return 0 or a negative errno.
 *
 * @framing: the only one that these chips have, or NULL if the wiring decides
 * @window_messages: see &dbilcd_cost.window_messages
 * @window_bytes: see &dbilcd_cost.window_bytes
 * @status: return an &enum dbilcd_status; needed unless @framing cannot read
 * @init: bring a powered chip from any state to awake with the display off
 * @display_on: show the RAM; returns once the glass does
 * @sleep: turn the display off and go to sleep
 * @signature: optional; for a chip that is showing or that @sleep has left, return a positive
 *	number that a reset would change; 0 if it is not as the driver has set it
 * @wake: needed with @signature; undo @sleep, but leave the display off
 * @restate: write again what @init did, as far as a chip that is showing a picture hides that
 * @revive: wake the chip and turn its display on, in case it has reset itself; as unseen
 * @relight: optional; the rest of @revive, if that needs a long wait
 * @revive_ms: that wait
 * @apply: write the settings that @changed names; see dbilcd_config_changes(). With
 *	&dbilcd.repainting, no register may hold another value on the way.
 * @set_format: choose how pixels arrive
 * @begin_write: make the data that follows fill a window of the RAM
 * @scroll: show RAM row @rows of the glass's area on its first line, from the next frame
 * @scan_line: return the line being scanned, counted from the start of the back porch
 * @dump: print the registers that can be read
 */
struct dbilcd_protocol {
	const struct dbilcd_framing *framing;
	u8 window_messages;
	u8 window_bytes;
	int (*status)(struct dbilcd *lcd);
	int (*init)(struct dbilcd *lcd);
	int (*display_on)(struct dbilcd *lcd);
	int (*sleep)(struct dbilcd *lcd);
	int (*signature)(struct dbilcd *lcd);
	int (*wake)(struct dbilcd *lcd);
	int (*restate)(struct dbilcd *lcd);
	int (*revive)(struct dbilcd *lcd);
	int (*relight)(struct dbilcd *lcd);
	unsigned int revive_ms;
	int (*apply)(struct dbilcd_output *out, const struct dbilcd_config *cfg, u64 changed);
	int (*set_format)(struct dbilcd *lcd, enum dbilcd_wire_format format);
	int (*begin_write)(struct dbilcd *lcd, const struct dbilcd_window *window);
	int (*scroll)(struct dbilcd_output *out, unsigned int rows);
	int (*scan_line)(struct dbilcd *lcd);
	int (*dump)(struct dbilcd *lcd, struct seq_file *m);
};

#define DBILCD_MAX_OVERLAYS	3

/* Two bands, eight colours, and writes timed against the scan. */
#define DBILCD_BASIC_OFFERS								\
	[DBILCD_PARTIAL_START] = { true },						\
	[DBILCD_PARTIAL_LINES] = { true },						\
	[DBILCD_PARTIAL2_START] = { true },						\
	[DBILCD_PARTIAL2_LINES] = { true },						\
	[DBILCD_COLOR_MODE] = { true, .choices = GENMASK(DBILCD_COLOR_EIGHT, 0) },	\
	[DBILCD_TEAR_SYNC] = { true, .choices = GENMASK(DBILCD_TEAR_OFF, 0) }

#define DBILCD_RETRACE_OFFERS								\
	[DBILCD_RETRACE_FRONT] = { true },						\
	[DBILCD_RETRACE_BACK] = { true }

#define DBILCD_GAMMA_OFFER								\
	[DBILCD_GAMMA_BANK] = { true, .max = DBILCD_GAMMA_BANKS - 1 }

/* Dark lines at either end of the grey scale, driven once in an odd number of frames. */
#define DBILCD_DARK_OFFERS(longest)							\
	[DBILCD_PARTIAL_BACKGROUND] = { true, .ends = true },				\
	[DBILCD_PARTIAL_INTERVAL] = { true, .choices = 0xaaaaaaaa & GENMASK(longest, 0), .def = 1 }

#define DBILCD_DRIVE_OFFER								\
	[DBILCD_PARTIAL_DRIVE] = { true, .choices = BIT(DBILCD_DRIVE_SOURCE) |		\
				   BIT(DBILCD_DRIVE_GROUND) | BIT(DBILCD_DRIVE_FLOAT) }

/* RGB565 and the wire formats that follow it, up to @last. */
#define DBILCD_FORMAT_OFFER(last)							\
	[DBILCD_WIRE_FORMAT] = { true, .choices = GENMASK(last, DBILCD_RGB565) }

#define DBILCD_CONTRAST_OFFER								\
	[DBILCD_CONTRAST] = { true, .max = 255, .def = DBILCD_CONTRAST_NOMINAL }

#define DBILCD_CHANGED_DARK	(DBILCD_CHANGED(PARTIAL_BACKGROUND) |			\
				 DBILCD_CHANGED(PARTIAL_INTERVAL) | DBILCD_CHANGED(PARTIAL_DRIVE))

/**
 * struct dbilcd_overlay - what one of a chip's overlay circuits shows
 * @panel: the index of the panel that it lies on
 * @ram_row: where its pixels are
 * @rows: how many rows it has; 0 if it is off
 * @line: the line of the panel on which it starts
 */
struct dbilcd_overlay {
	u16 panel;
	u16 ram_row;
	u16 rows;
	u16 line;
};

/**
 * struct dbilcd_dpi_port - a chip's parallel RGB input
 * @min: the least sync length, back porch and front porch: horizontal, then vertical
 * @max: the most; 0 for no limit
 * @max_start: the most that sync and back porch may have together, for each axis; 0 for no limit
 * @min_hblank: the least that the three horizontal parts may have together
 * @max_khz: the fastest dot clock
 * @any_size: the picture need not be as large as the RAM
 * @enable: make the initialised chip take pixels and timing from the port; a repaint repeats it
 */
struct dbilcd_dpi_port {
	u16 min[2][3];
	u16 max[2][3];
	u16 max_start[2];
	u16 min_hblank;
	u32 max_khz;
	bool any_size;
	int (*enable)(struct dbilcd *lcd);
};

/**
 * struct dbilcd_chip - one controller
 * @name: in lower case, as the chip file in sysfs gives it
 * @protocol: its family
 * @ram_width: columns of RAM, in the chip's own pixels
 * @ram_height: rows of RAM, which are also the lines of a scan unless @set_panels exists
 * @offers: what it can do with each control
 * @clocking: its scan timings
 * @gamma: its gamma registers
 * @free_bands: two bands can be anywhere, not just at opposite ends
 * @can_scroll: &dbilcd_protocol.scroll works
 * @has_scan_line: &dbilcd_protocol.scan_line works
 * @madctl: the address mode in which the usual glass is upright
 * @sequence: commands to send after a reset, unless there is an init file
 * @wide_registers: a step of a start-up list sets one register of 16 bits
 * @otp: the commands that unlock or write its one-time memory, and then zeros
 * @unknown: all that is known of the chip is in the node's init file
 * @normally_black: its usual TFT glass is black while undriven, unlike that of real chips
 * @slow_to_settle: it takes no command for %DBILCD_SETTLE_MS after a change of power state
 * @few_commands: it has no soft reset, and of the status reads only the long one
 * @sda_switch: the register whose top bit makes it answer on SDA; 0 if pins decide that
 * @min_width: the narrowest window that it takes
 * @min_height: the lowest
 * @threshold_uv: for a passive-matrix chip, the usual threshold of its glass
 * @packed: how many monochrome pixels share one of its own, or 0 if it drives no such glass
 * @monochrome: it drives no other glass
 * @min_lines: the fewest lines that a panel can have
 * @max_lines: the most lines that each panel can have; 0 for the whole RAM
 * @dpi: its parallel RGB input, or NULL
 * @shrinks: bit N is set if it can keep one pixel in N as it writes
 * @shrink_optional: only some silicon can, and the device tree has to say so
 * @has_phase: and can be told which one
 * @own_changes: the changes that @apply handles in place of the protocol
 * @adjust_offer: optional; for offers that depend on how the panel is built
 * @check: optional; refuse what passed the common check but this chip cannot do
 * @apply: optional; this chip's own part of &dbilcd_protocol.apply
 * @setup: optional; what the initialisation needs beyond @sequence; a repaint repeats it
 * @set_shrink: needed with @shrinks; applies to the memory writes that follow
 * @set_overlay: optional; program one of %DBILCD_MAX_OVERLAYS circuits, lowest first
 * @set_panels: optional; the chip scans only its panels, of which it can have
 *	two, and shows those whose bits are set in @mask
 */
struct dbilcd_chip {
	const char *name;
	const struct dbilcd_protocol *protocol;
	u16 ram_width;
	u16 ram_height;
	struct dbilcd_offer offers[DBILCD_NUM_CONTROLS];
	struct dbilcd_clocking clocking;
	struct dbilcd_gamma_format gamma;
	bool free_bands;
	bool can_scroll;
	bool has_scan_line;
	u8 madctl;
	struct dbilcd_sequence sequence;
	bool wide_registers;
	u8 otp[3];
	bool unknown;
	bool normally_black;
	bool slow_to_settle;
	bool few_commands;
	u8 sda_switch;
	u8 min_width;
	u8 min_height;
	u32 threshold_uv;
	u8 packed;
	bool monochrome;
	u16 min_lines;
	u16 max_lines[2];
	const struct dbilcd_dpi_port *dpi;
	u16 shrinks;
	bool shrink_optional;
	bool has_phase;
	u64 own_changes;
	void (*adjust_offer)(const struct dbilcd_glass *glass, enum dbilcd_control_id id,
			     struct dbilcd_offer *offer);
	int (*check)(const struct dbilcd_glass *glass, const struct dbilcd_settings *old,
		     struct dbilcd_config *cfg, struct dbilcd_reason *why);
	int (*apply)(struct dbilcd_output *out, const struct dbilcd_config *cfg, u64 changed);
	int (*setup)(struct dbilcd *lcd);
	int (*set_shrink)(struct dbilcd *lcd, const struct dbilcd_shrink *shrink);
	int (*set_overlay)(struct dbilcd *lcd, unsigned int slot,
			   const struct dbilcd_overlay *overlay);
	int (*set_panels)(struct dbilcd *lcd, unsigned int mask);
};

extern const struct dbilcd_chip dbilcd_gc9a01;
extern const struct dbilcd_chip dbilcd_ili9325;
extern const struct dbilcd_chip dbilcd_ili9341;
extern const struct dbilcd_chip dbilcd_ili9488;
extern const struct dbilcd_chip dbilcd_mipi_dbi;
extern const struct dbilcd_chip dbilcd_ref_stn;
extern const struct dbilcd_chip dbilcd_ref_tft;
extern const struct dbilcd_chip dbilcd_st7735r;
extern const struct dbilcd_chip dbilcd_st7735s;
extern const struct dbilcd_chip dbilcd_st7789v;
extern const struct dbilcd_chip dbilcd_st7796s;
extern const struct dbilcd_chip dbilcd_uc1698u;

bool dbilcd_chip_needs_sda_switch(const struct dbilcd *lcd);
int dbilcd_chip_confirm(struct dbilcd *lcd, enum dbilcd_status expected);
int dbilcd_chip_reset(struct dbilcd *lcd, unsigned int pulse_us, unsigned int wait_ms);
int dbilcd_chip_gamma(struct dbilcd *lcd, u8 offset, const struct dbilcd_gamma_bank *bank);
int dbilcd_chip_check_dark(const struct dbilcd_glass *glass, const struct dbilcd_settings *old,
			   struct dbilcd_config *cfg, struct dbilcd_reason *why);
const char *dbilcd_chip_blame_drive(const struct dbilcd_settings *old,
				    const struct dbilcd_settings *new);
void dbilcd_chip_wait_frames(struct dbilcd *lcd, unsigned int frames);

#endif
