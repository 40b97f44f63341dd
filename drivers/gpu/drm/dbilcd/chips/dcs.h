/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_DCS_H
#define DBILCD_DCS_H

#include "dbilcd.h"

#define DBILCD_MADCTL_MY	BIT(7)
#define DBILCD_MADCTL_MX	BIT(6)
#define DBILCD_MADCTL_MV	BIT(5)
#define DBILCD_MADCTL_ML	BIT(4)
#define DBILCD_MADCTL_BGR	BIT(3)

/* Gamma tables in E0h and E1h, which is not in the standard but what most chips have. */
#define DBILCD_DCS_GAMMA(table)	\
	.len = sizeof(table), .nominal = (table), .parts = 2, .commands = dbilcd_dcs_gamma_commands

extern const struct dbilcd_protocol dbilcd_dcs;
extern const u8 dbilcd_dcs_formats[];
extern const u8 dbilcd_dcs_gamma_commands[];
extern const u8 dbilcd_ilitek_gamma_fields[];
extern const u8 dbilcd_sitronix_gamma_fields[];

int dbilcd_dcs_status(struct dbilcd *lcd);
int dbilcd_dcs_init(struct dbilcd *lcd);
int dbilcd_dcs_display_on(struct dbilcd *lcd);
int dbilcd_dcs_sleep(struct dbilcd *lcd);
int dbilcd_dcs_wake(struct dbilcd *lcd);
int dbilcd_dcs_signature(struct dbilcd *lcd);
void dbilcd_dcs_close_page(struct dbilcd *lcd, const struct dbilcd_walk *walk);
int dbilcd_dcs_replay(struct dbilcd *lcd);
int dbilcd_dcs_restate(struct dbilcd *lcd);
int dbilcd_dcs_revive(struct dbilcd *lcd);
void dbilcd_dcs_display_params(struct dbilcd_output *out, const struct dbilcd_config *cfg,
			       const u8 *reset, u8 *params);
int dbilcd_dcs_display_function(struct dbilcd_output *out, const struct dbilcd_config *cfg,
				const u8 *reset);
u8 dbilcd_dcs_dpi_polarity(const struct dbilcd *lcd);

#endif
