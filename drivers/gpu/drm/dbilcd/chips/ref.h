/* SPDX-License-Identifier: GPL-2.0 */
/* The registers that the two reference controllers share. */
#ifndef DBILCD_REF_H
#define DBILCD_REF_H

#include "dcs.h"

#define REF_PANEL(n)		(0xc0 + (n))
#define REF_PANELON		0xc2

/* Writes the start and the length of two runs. */
static inline int dbilcd_ref_areas(struct dbilcd_bus *bus, u8 command, struct dbilcd_span a,
				   struct dbilcd_span b)
{
	__be16 words[] = {
		cpu_to_be16(a.start), cpu_to_be16(a.end - a.start),
		cpu_to_be16(b.start), cpu_to_be16(b.end - b.start),
	};

	return dbilcd_bus_write(bus, command, words, sizeof(words));
}

/* &dbilcd_chip_ops.setup: tells the chip where its panels are. */
static inline int dbilcd_ref_setup(struct dbilcd_hw *hw)
{
	const struct dbilcd_panel_desc *desc;
	int ret;

	dbilcd_for_each_panel(desc, hw->board->panels, hw->board) {
		const struct dbilcd_glass *glass = &desc->glass;

		ret = dbilcd_ref_areas(hw->bus, REF_PANEL(glass->index),
				       (struct dbilcd_span){ glass->y, glass->y + glass->height },
				       (struct dbilcd_span){ glass->x, glass->x + glass->width });
		if (ret)
			return ret;
	}

	return 0;
}

#endif
