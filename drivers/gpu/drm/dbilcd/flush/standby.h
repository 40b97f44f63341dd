/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_STANDBY_H
#define DBILCD_STANDBY_H

#include <linux/types.h>

struct dbilcd;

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
 * struct dbilcd_standby - what is known of a chip from one picture to the next
 * @state: how it stands; holds until its display is on again
 * @signature: what it has to read back as for @state to be believed, or 0
 * @supplied: the supplies are held for the boot loader's picture
 */
struct dbilcd_standby {
	enum dbilcd_standby_state state;
	int signature;
	bool supplied;
};

void dbilcd_standby_enter(struct dbilcd *lcd);
int dbilcd_standby_leave(struct dbilcd *lcd);
int dbilcd_standby_display_on(struct dbilcd *lcd);

#endif
