/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_H
#define DBILCD_H

#include "kms/kms.h"

/**
 * struct dbilcd - one controller; each part is written by its own folder alone
 * @board: what the device tree says
 * @bus: the link
 * @scan: where the scan is
 * @hw: what is known of the chip
 * @flush: the thread that brings it up to date
 * @kms: its DRM objects, which also decide when all this is freed
 * @debugfs: the directory there
 */
struct dbilcd {
	struct dbilcd_board board;
	struct dbilcd_bus bus;
	struct dbilcd_scan scan;
	struct dbilcd_hw hw;
	struct dbilcd_flush flush;
	struct dbilcd_kms kms;
	struct dentry *debugfs;
};

void dbilcd_status_log(struct dbilcd_flush *flush);
int dbilcd_status_show(struct seq_file *m, void *unused);
void dbilcd_debugfs_add(struct dbilcd *lcd);
void dbilcd_debugfs_init(void);
void dbilcd_debugfs_exit(void);

#endif
