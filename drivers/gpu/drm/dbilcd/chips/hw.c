// SPDX-License-Identifier: GPL-2.0
/* Reading and writing a controller that is up, without sending what it already has. */

#include <linux/seq_file.h>
#include <linux/string.h>

#include "chip.h"

/**
 * dbilcd_chip_framing() - how a chip takes commands
 * @chip: the chip
 *
 * Return: its only framing, or NULL if the wiring decides.
 */
const struct dbilcd_framing *dbilcd_chip_framing(const struct dbilcd_chip *chip)
{
	return chip->ops->protocol->framing;
}

/**
 * dbilcd_hw_forget() - stop trusting what the registers were last given
 * @hw: the controller
 */
void dbilcd_hw_forget(struct dbilcd_hw *hw)
{
	hw->format = -1;
	hw->panels = ~0U;
	memset(&hw->window, 0xff, sizeof(hw->window));
	memset(&hw->shrink, 0xff, sizeof(hw->shrink));
	memset(hw->overlays, 0xff, sizeof(hw->overlays));
}

/**
 * dbilcd_hw_init() - begin with a controller of which nothing is known
 * @hw: the result
 * @board: how it is wired
 * @bus: the link, which learns what a window costs
 * @scan: its scan
 */
void dbilcd_hw_init(struct dbilcd_hw *hw, const struct dbilcd_board *board, struct dbilcd_bus *bus,
		    const struct dbilcd_scan *scan)
{
	const struct dbilcd_protocol *protocol = board->chip->ops->protocol;

	hw->board = board;
	hw->chip = board->chip;
	hw->ops = board->chip->ops;
	hw->bus = bus;
	hw->scan = scan;
	hw->booting = board->boot_on;
	hw->standby = board->boot_on ? DBILCD_STANDBY_BOOT_ON : DBILCD_STANDBY_UNKNOWN;
	dbilcd_hw_forget(hw);
	dbilcd_cost_set_window(&bus->cost, protocol->window_messages, protocol->window_bytes);
}

/**
 * dbilcd_hw_status() - ask the chip how it is, and note it if it has begun to answer
 * @hw: a controller that is not write-only
 *
 * Return: an &enum dbilcd_status or a negative errno.
 */
int dbilcd_hw_status(struct dbilcd_hw *hw)
{
	int status = hw->readback_verified ? hw->ops->protocol->status(hw) :
					     dbilcd_chip_confirm(hw, DBILCD_SHOWING);

	if (status == DBILCD_SHOWING) {
		hw->readable = true;
		hw->readback_verified = true;
	}

	return status;
}

/**
 * dbilcd_hw_scan_line() - &dbilcd_protocol.scan_line
 * @hw: a readable controller with &dbilcd_chip.has_scan_line
 *
 * Return: the line or a negative errno.
 */
int dbilcd_hw_scan_line(struct dbilcd_hw *hw)
{
	return hw->ops->protocol->scan_line(hw);
}

/**
 * dbilcd_hw_dump() - print the registers that can be read
 * @hw: the controller
 * @m: the file
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_hw_dump(struct dbilcd_hw *hw, struct seq_file *m)
{
	if (!hw->ready)
		seq_puts(m, "the chip is off\n");
	else if (!hw->readable)
		seq_puts(m, "the chip cannot be read\n");
	else
		return hw->ops->protocol->dump(hw, m);

	return 0;
}

/**
 * dbilcd_hw_apply() - write settings
 * @hw: the controller
 * @glass: the panel
 * @cfg: its settings
 * @changed: which to write; see dbilcd_config_changes()
 * @scroll: see &dbilcd_hw.scroll, as a change of bands clears it in the chip
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_hw_apply(struct dbilcd_hw *hw, const struct dbilcd_glass *glass,
		    const struct dbilcd_config *cfg, u64 changed, struct dbilcd_scroll scroll)
{
	int ret;

	/* The DPI host makes the timing. */
	if (glass->dpi_hz)
		changed &= ~DBILCD_CHANGED_TIMING;

	hw->scroll = scroll;
	ret = hw->ops->protocol->apply(hw, glass, cfg, changed);
	if (!ret && !glass->index)
		hw->applied = *cfg;

	return ret;
}

/**
 * dbilcd_hw_begin_write() - make the pixels that follow fill a window of the RAM
 * @hw: the controller
 * @format: how they arrive
 * @shrink: how the chip thins them out
 * @ram: the window
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_hw_begin_write(struct dbilcd_hw *hw, enum dbilcd_wire_format format,
			  const struct dbilcd_shrink *shrink, const struct dbilcd_window *ram)
{
	const struct dbilcd_chip_ops *ops = hw->ops;
	int ret = 0;

	if (hw->format != format)
		ret = ops->protocol->set_format(hw, format);
	if (!ret && ops->set_shrink && memcmp(&hw->shrink, shrink, sizeof(*shrink)))
		ret = ops->set_shrink(hw, shrink);

	hw->format = format;
	hw->shrink = *shrink;
	ret = ret ?: ops->protocol->begin_write(hw, ram);
	hw->window = *ram;

	return ret;
}

/**
 * dbilcd_hw_scroll() - &dbilcd_protocol.scroll
 * @hw: the controller
 * @glass: the panel
 * @scroll: in rows of the glass
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_hw_scroll(struct dbilcd_hw *hw, const struct dbilcd_glass *glass,
		     struct dbilcd_scroll scroll)
{
	bool new_area = memcmp(&hw->scroll.area, &scroll.area, sizeof(scroll.area));

	hw->scroll = scroll;

	return hw->ops->protocol->scroll(hw, glass, new_area);
}

/**
 * dbilcd_hw_set_overlay() - &dbilcd_chip_ops.set_overlay
 * @hw: a controller that has overlays
 * @slot: the circuit
 * @overlay: what it shows
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_hw_set_overlay(struct dbilcd_hw *hw, unsigned int slot,
			  const struct dbilcd_overlay *overlay)
{
	hw->overlays[slot] = *overlay;

	return hw->ops->set_overlay(hw, slot, overlay);
}

/**
 * dbilcd_hw_set_panels() - &dbilcd_chip_ops.set_panels, if the chip has it
 * @hw: the controller
 * @mask: bit n is set if panel n is to be shown
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_hw_set_panels(struct dbilcd_hw *hw, unsigned int mask)
{
	hw->panels = mask;

	return dbilcd_scans_panels(hw->chip) ? hw->ops->set_panels(hw, mask) : 0;
}
