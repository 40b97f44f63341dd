/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_FLUSH_H
#define DBILCD_FLUSH_H

#include "dbilcd.h"

int dbilcd_flush_init(struct dbilcd *lcd);
void dbilcd_flush_submit(struct dbilcd_output *out);
void dbilcd_flush_wait_taken(struct dbilcd_output *out);
void dbilcd_flush_wait(struct dbilcd *lcd);
void dbilcd_flush_on(struct dbilcd_output *out);
void dbilcd_flush_off(struct dbilcd_output *out);
int dbilcd_flush_reset(struct dbilcd *lcd);

void dbilcd_update_take(struct dbilcd_output *out);
int dbilcd_update_send(struct dbilcd_output *out);

int dbilcd_send_window(struct dbilcd *lcd, const struct dbilcd_frame *frame,
		       const struct dbilcd_window *window, unsigned int x, unsigned int y);

#endif
