/* SPDX-License-Identifier: GPL-2.0 */
/* Parsing and checking hardware descriptions. */
#ifndef EMU_PARSE_H
#define EMU_PARSE_H

#include "../device/spec.h"

int spec_parse(struct spec *spec, const char *text, FILE *err);
int spec_check_pair(const struct spec *a, const struct spec *b, FILE *err);

#endif
