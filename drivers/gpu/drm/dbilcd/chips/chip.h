/* SPDX-License-Identifier: GPL-2.0 */
/* What a chip's own file provides, and the helpers that it may use. */
#ifndef DBILCD_CHIPS_CHIP_H
#define DBILCD_CHIPS_CHIP_H

#include "hw.h"
#include "scan/sleep.h"

struct seq_file;

/**
 * struct dbilcd_protocol - the operations that a family of chips shares
 *
 * All run with &dbilcd_flush.io_lock held, and return 0 or a negative errno.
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
 *	&dbilcd_hw.repainting, no register may hold another value on the way.
 * @set_format: choose how pixels arrive
 * @begin_write: make the data that follows fill a window of the RAM
 * @scroll: put &dbilcd_hw.scroll in force from the next frame; the area only if @new_area
 * @scan_line: return the line being scanned, counted from the start of the back porch
 * @dump: print the registers that can be read
 */
struct dbilcd_protocol {
	const struct dbilcd_framing *framing;
	u8 window_messages;
	u8 window_bytes;
	int (*status)(struct dbilcd_hw *hw);
	int (*init)(struct dbilcd_hw *hw);
	int (*display_on)(struct dbilcd_hw *hw);
	int (*sleep)(struct dbilcd_hw *hw);
	int (*signature)(struct dbilcd_hw *hw);
	int (*wake)(struct dbilcd_hw *hw);
	int (*restate)(struct dbilcd_hw *hw);
	int (*revive)(struct dbilcd_hw *hw);
	int (*relight)(struct dbilcd_hw *hw);
	unsigned int revive_ms;
	int (*apply)(struct dbilcd_hw *hw, const struct dbilcd_glass *glass,
		     const struct dbilcd_config *cfg, u64 changed);
	int (*set_format)(struct dbilcd_hw *hw, enum dbilcd_wire_format format);
	int (*begin_write)(struct dbilcd_hw *hw, const struct dbilcd_window *window);
	int (*scroll)(struct dbilcd_hw *hw, const struct dbilcd_glass *glass, bool new_area);
	int (*scan_line)(struct dbilcd_hw *hw);
	int (*dump)(struct dbilcd_hw *hw, struct seq_file *m);
};

/**
 * struct dbilcd_chip_ops - how to talk to one controller; all but @protocol are optional
 * @protocol: its family
 * @own_changes: the changes that @apply handles in place of the protocol
 * @apply: this chip's own part of &dbilcd_protocol.apply
 * @setup: what the initialisation needs beyond the start-up list; a repaint repeats it
 * @enable_dpi: needed with &dbilcd_chip.dpi; take pixels and timing from the port.
 *	A repaint repeats it.
 * @set_shrink: needed with &dbilcd_chip.shrinks; applies to the memory writes that follow
 * @set_overlay: needed with &dbilcd_chip.has_overlays; program one circuit, lowest first
 * @set_panels: needed with &dbilcd_chip.scans_panels; show those whose bits are set
 */
struct dbilcd_chip_ops {
	const struct dbilcd_protocol *protocol;
	u64 own_changes;
	int (*apply)(struct dbilcd_hw *hw, const struct dbilcd_glass *glass,
		     const struct dbilcd_config *cfg, u64 changed);
	int (*setup)(struct dbilcd_hw *hw);
	int (*enable_dpi)(struct dbilcd_hw *hw, const struct dbilcd_config *cfg);
	int (*set_shrink)(struct dbilcd_hw *hw, const struct dbilcd_shrink *shrink);
	int (*set_overlay)(struct dbilcd_hw *hw, unsigned int slot,
			   const struct dbilcd_overlay *overlay);
	int (*set_panels)(struct dbilcd_hw *hw, unsigned int mask);
};

#define DBILCD_CHIP(chip, ...)	chip,
extern const struct dbilcd_chip
#include "list.h"
	dbilcd_mipi_dbi;
#undef DBILCD_CHIP

bool dbilcd_chip_needs_sda_switch(const struct dbilcd_hw *hw);
int dbilcd_chip_confirm(struct dbilcd_hw *hw, enum dbilcd_status expected);
int dbilcd_chip_reset(struct dbilcd_hw *hw, unsigned int pulse_us, unsigned int wait_ms);
int dbilcd_chip_gamma(struct dbilcd_hw *hw, u8 offset, const struct dbilcd_gamma_bank *bank);
int dbilcd_chip_check_dark(const struct dbilcd_glass *glass, const struct dbilcd_settings *old,
			   struct dbilcd_config *cfg, struct dbilcd_reason *why);
const char *dbilcd_changed_drive_control(const struct dbilcd_settings *old,
					 const struct dbilcd_settings *new);
void dbilcd_chip_wait_frames(struct dbilcd_hw *hw, unsigned int frames);

#endif
