/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_SURVEY_H
#define DBILCD_SURVEY_H

#include "convert.h"
#include "core/saving.h"

struct dbilcd_survey dbilcd_survey_frame(const struct dbilcd_frame *frame, struct dbilcd_span rows,
					 bool on_white);

#endif
