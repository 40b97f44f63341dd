/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_DCS_H
#define DBILCD_DCS_H

#include <linux/bits.h>

#include "chip.h"

#define DBILCD_MADCTL_MX	BIT(6)
#define DBILCD_MADCTL_BGR	BIT(3)

/* What the standard commands give every chip. */
#define DBILCD_DCS_OFFERS								\
	[DBILCD_PARTIAL_START] = { true },						\
	[DBILCD_PARTIAL_LINES] = { true },						\
	[DBILCD_PARTIAL2_START] = { true },						\
	[DBILCD_PARTIAL2_LINES] = { true },						\
	[DBILCD_COLOR_MODE] = { true, .choices = BIT(DBILCD_COLOR_FULL) |		\
						 BIT(DBILCD_COLOR_EIGHT) },		\
	[DBILCD_TEAR_SYNC] = { true, .choices = BIT(DBILCD_TEAR_AUTO) | BIT(DBILCD_TEAR_OFF) }

/* Porch and gamma registers of the vendor's. */
#define DBILCD_DCS_VENDOR_OFFERS							\
	[DBILCD_RETRACE_FRONT] = { true },						\
	[DBILCD_RETRACE_BACK] = { true },						\
	[DBILCD_GAMMA_BANK] = { true, .max = DBILCD_GAMMA_BANKS - 1 }

/* Dark lines driven to either end of the grey scale, once in an odd number of frames. */
#define DBILCD_DCS_DARK_OFFERS								\
	[DBILCD_PARTIAL_BACKGROUND] = { true },						\
	[DBILCD_PARTIAL_INTERVAL] = { true, .choices = 0xaaaaaaaa, .def = 1 }

#define DBILCD_CHANGED_DARK	(DBILCD_CHANGED(PARTIAL_BACKGROUND) | \
				 DBILCD_CHANGED(PARTIAL_INTERVAL))

extern const struct dbilcd_protocol dbilcd_dcs;

int dbilcd_dcs_check_dark(const struct dbilcd_glass *glass, const struct dbilcd_settings *old,
			  struct dbilcd_config *cfg, struct dbilcd_reason *why);
int dbilcd_dcs_gamma_table(struct dbilcd *lcd, u8 command, const struct dbilcd_gamma_bank *bank);
u8 dbilcd_dcs_dpi_polarity(const struct dbilcd *lcd);

#endif
