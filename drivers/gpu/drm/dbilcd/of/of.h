/* SPDX-License-Identifier: GPL-2.0 */
/* Reading the device tree. Every error names the property at fault. */
#ifndef DBILCD_OF_H
#define DBILCD_OF_H

#include <linux/of.h>

#include "flush/flush.h"

#define DBILCD_PREFIX		"dbilcd,"
#define DBILCD_NAME_MAX		48

#define DBILCD_START_BYTE	0x70
#define DBILCD_START_BYTE_ID	BIT(2)

#define dbilcd_of_error(dev, name, fmt, ...) \
	dev_err_probe(dev, -EINVAL, "%s: " fmt "\n", name, ##__VA_ARGS__)

/* The numbers of one axis of a panel-timing node. */
enum dbilcd_axis_part {
	DBILCD_SYNC,
	DBILCD_BACK,
	DBILCD_FRONT,
	DBILCD_ACTIVE,
	DBILCD_AXIS_PARTS
};

extern const char * const dbilcd_axis_names[2][DBILCD_AXIS_PARTS];

int dbilcd_of_u32(struct device *dev, struct device_node *np, const char *name, u32 *value);
int dbilcd_of_flag(struct device *dev, struct device_node *np, const char *name, bool *flag);
int dbilcd_of_timing(struct device *dev, struct device_node *np, const char *name, u32 *value);
int dbilcd_of_read_panels(struct dbilcd_board *board, const struct dbilcd_bus *bus, bool has_te);
int dbilcd_of_read_dpi(struct dbilcd_board *board, struct device_node *np,
		       const u32 axes[2][DBILCD_AXIS_PARTS]);
int dbilcd_of_read_bus(struct dbilcd_board *board, struct dbilcd_bus *bus, struct spi_device *spi);
int dbilcd_of_append_cells(struct dbilcd_board *board, const char *name);
int dbilcd_of_append_own_cells(struct dbilcd_board *board);
int dbilcd_of_check_otp(struct dbilcd_board *board, const char *name);
void dbilcd_of_adopt_state(struct dbilcd_board *board, struct dbilcd_glass *glass, u8 madctl);
int dbilcd_of_read_sequence(struct dbilcd_board *board, struct dbilcd_glass *glass);
void dbilcd_of_sequence_settings(struct dbilcd_board *board, struct dbilcd_settings *settings);
int dbilcd_of_read_defaults(struct dbilcd_board *board, struct dbilcd_flush *flush);

#endif
