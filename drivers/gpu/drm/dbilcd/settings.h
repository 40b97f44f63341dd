/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_SETTINGS_H
#define DBILCD_SETTINGS_H

#include "dbilcd.h"

/**
 * struct dbilcd_change - one write to sysfs
 * @index: the control, or with @bank the gamma bank
 * @value: the control's new value
 * @bank: the bank's new curve, or NULL
 */
struct dbilcd_change {
	unsigned int index;
	u32 value;
	const struct dbilcd_gamma_bank *bank;
};

void dbilcd_settings_read(struct dbilcd_output *out, struct dbilcd_config *cfg);
int dbilcd_settings_change(struct dbilcd_output *out, const struct dbilcd_change *change,
			   struct dbilcd_reason *why);

#endif
