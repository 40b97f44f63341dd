/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_DCS_H
#define DBILCD_DCS_H

#include "chip.h"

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

static inline bool dbilcd_is_dcs(const struct dbilcd_chip *chip)
{
	return chip->ops->protocol == &dbilcd_dcs;
}

int dbilcd_dcs_status(struct dbilcd_hw *hw);
int dbilcd_dcs_init(struct dbilcd_hw *hw);
int dbilcd_dcs_display_on(struct dbilcd_hw *hw);
int dbilcd_dcs_sleep(struct dbilcd_hw *hw);
int dbilcd_dcs_wake(struct dbilcd_hw *hw);
int dbilcd_dcs_signature(struct dbilcd_hw *hw);
void dbilcd_dcs_close_page(struct dbilcd_hw *hw, const struct dbilcd_walk *walk);
int dbilcd_dcs_replay(struct dbilcd_hw *hw);
int dbilcd_dcs_restate(struct dbilcd_hw *hw);
int dbilcd_dcs_revive(struct dbilcd_hw *hw);
void dbilcd_dcs_display_params(struct dbilcd_hw *hw, const struct dbilcd_glass *glass,
			       const struct dbilcd_config *cfg, const u8 *reset, u8 *params);
int dbilcd_dcs_display_function(struct dbilcd_hw *hw, const struct dbilcd_glass *glass,
				const struct dbilcd_config *cfg, const u8 *reset);
int dbilcd_dcs_frame_rate(struct dbilcd_bus *bus, const struct dbilcd_timing *timing, u8 hfp,
			  u8 frs, u8 rtn);
u8 dbilcd_dcs_dpi_polarity(const struct dbilcd_hw *hw);

#endif
