/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_USAGE_H
#define DBILCD_USAGE_H

#include "convert.h"
#include "core/saving.h"

struct dbilcd_usage dbilcd_frame_usage(const struct dbilcd_frame *frame, struct dbilcd_span rows,
				       bool on_white);

#endif
