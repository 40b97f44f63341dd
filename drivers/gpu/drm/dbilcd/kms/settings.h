/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_SETTINGS_H
#define DBILCD_SETTINGS_H

#include "kms.h"

/**
 * struct dbilcd_change - one write to sysfs
 * @index: the first of a run of controls, or with @bank the gamma bank
 * @count: how many controls change
 * @value: their new values
 * @bank: the bank's new curve, or NULL
 */
struct dbilcd_change {
	unsigned int index;
	unsigned int count;
	u32 value[4];
	const struct dbilcd_gamma_bank *bank;
};

void dbilcd_settings_read(struct dbilcd_display *disp, struct dbilcd_config *cfg);
int dbilcd_settings_change(struct dbilcd_display *disp, const struct dbilcd_change *change,
			   struct dbilcd_reason *why);
void dbilcd_settings_report(struct dbilcd_display *disp, const struct dbilcd_config *old,
			    const struct dbilcd_config *cfg);

#endif
