/* SPDX-License-Identifier: GPL-2.0 */
/* One controller as the flush thread talks to it, and what is known of its registers. */
#ifndef DBILCD_HW_H
#define DBILCD_HW_H

#include "board.h"
#include "bus/bus.h"
#include "frame/canvas.h"
#include "scan/scan.h"

struct seq_file;

/**
 * enum dbilcd_status - what a chip says of itself
 * @DBILCD_NO_RESPONSE: nothing: the reply was all zeros or all ones
 * @DBILCD_BAD_STATE: it is asleep, its display is off, or a register is not as we left it
 * @DBILCD_SHOWING: it is awake, and its display is on
 */
enum dbilcd_status {
	DBILCD_NO_RESPONSE,
	DBILCD_BAD_STATE,
	DBILCD_SHOWING,
};

/**
 * enum dbilcd_standby_state - how a chip stands while no panel is on
 * @DBILCD_STANDBY_UNKNOWN: it has to be initialised
 * @DBILCD_STANDBY_ASLEEP: it is set up, and asleep
 * @DBILCD_STANDBY_SHOWING: it is set up, and shows black or the boot loader's picture
 * @DBILCD_STANDBY_BOOT_ON: the device tree says that it shows that picture; it has not said so
 */
enum dbilcd_standby_state {
	DBILCD_STANDBY_UNKNOWN,
	DBILCD_STANDBY_ASLEEP,
	DBILCD_STANDBY_SHOWING,
	DBILCD_STANDBY_BOOT_ON,
};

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
 * struct dbilcd_hw - what is known of a controller; &dbilcd_flush.io_lock guards it
 * @board: how it is wired
 * @chip: which controller it is
 * @ops: how to talk to it
 * @bus: the link
 * @scan: where the scan is
 * @ready: it has been initialised
 * @lit: its display is on
 * @readable: it answers reads
 * @readback_verified: it has once read back as a working chip should
 * @repainting: what is being written is what it should already have
 * @reset_tried: the reset pin's polarity has been checked
 * @settled: when its last change of power state is over, in ns
 * @standby: how it stands while no panel is on; holds until its display is on again
 * @booting: @standby is as the boot loader has left it
 * @signature: what it has to read back as for @standby to be believed, or 0
 * @applied: the settings that its first panel was last given
 * @scroll: the scroll area and start that the picture needs
 * @format: the wire format that it expects, or -1
 * @window: the window that its address registers hold, or all ones
 * @shrink: how it thins out writes, or all ones
 * @panels: the panels that it shows, or all ones
 * @overlays: what its overlay circuits show, or all ones
 */
struct dbilcd_hw {
	const struct dbilcd_board *board;
	const struct dbilcd_chip *chip;
	const struct dbilcd_chip_ops *ops;
	struct dbilcd_bus *bus;
	const struct dbilcd_scan *scan;

	bool ready;
	bool lit;
	bool readable;
	bool readback_verified;
	bool repainting;
	bool reset_tried;
	s64 settled;
	enum dbilcd_standby_state standby;
	bool booting;
	int signature;

	struct dbilcd_config applied;
	struct dbilcd_scroll scroll;
	int format;
	struct dbilcd_window window;
	struct dbilcd_shrink shrink;
	unsigned int panels;
	struct dbilcd_overlay overlays[DBILCD_MAX_OVERLAYS];
};

/* The first panel, for what all have in common. */
static inline const struct dbilcd_glass *dbilcd_hw_glass(const struct dbilcd_hw *hw)
{
	return &hw->board->panels[0].glass;
}

/* hw.c */
const struct dbilcd_framing *dbilcd_chip_framing(const struct dbilcd_chip *chip);
void dbilcd_hw_init(struct dbilcd_hw *hw, const struct dbilcd_board *board, struct dbilcd_bus *bus,
		    const struct dbilcd_scan *scan);
void dbilcd_hw_forget(struct dbilcd_hw *hw);
int dbilcd_hw_status(struct dbilcd_hw *hw);
int dbilcd_hw_scan_line(struct dbilcd_hw *hw);
int dbilcd_hw_dump(struct dbilcd_hw *hw, struct seq_file *m);
int dbilcd_hw_apply(struct dbilcd_hw *hw, const struct dbilcd_glass *glass,
		    const struct dbilcd_config *cfg, u64 changed, struct dbilcd_scroll scroll);
int dbilcd_hw_begin_write(struct dbilcd_hw *hw, enum dbilcd_wire_format format,
			  const struct dbilcd_shrink *shrink, const struct dbilcd_window *ram);
int dbilcd_hw_scroll(struct dbilcd_hw *hw, const struct dbilcd_glass *glass,
		     struct dbilcd_scroll scroll);
int dbilcd_hw_set_overlay(struct dbilcd_hw *hw, unsigned int slot,
			  const struct dbilcd_overlay *overlay);
int dbilcd_hw_set_panels(struct dbilcd_hw *hw, unsigned int mask);

/* power.c */
void dbilcd_hw_power_lost(struct dbilcd_hw *hw);
void dbilcd_hw_distrust(struct dbilcd_hw *hw);
bool dbilcd_hw_splash_missing(struct dbilcd_hw *hw);
int dbilcd_hw_start(struct dbilcd_hw *hw, const struct dbilcd_config *cfg);
int dbilcd_hw_light(struct dbilcd_hw *hw);
int dbilcd_hw_reinit(struct dbilcd_hw *hw);
int dbilcd_hw_display_on(struct dbilcd_hw *hw);
int dbilcd_hw_sleep(struct dbilcd_hw *hw);
void dbilcd_hw_note_standby(struct dbilcd_hw *hw, enum dbilcd_standby_state state);
void dbilcd_hw_set_repainting(struct dbilcd_hw *hw, bool repainting);
int dbilcd_hw_restate(struct dbilcd_hw *hw, const struct dbilcd_config *cfg);
int dbilcd_hw_revive(struct dbilcd_hw *hw);
int dbilcd_hw_relight(struct dbilcd_hw *hw);

#endif
