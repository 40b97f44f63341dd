/* SPDX-License-Identifier: GPL-2.0 */
/* Parsing and checking hardware descriptions. */
#ifndef EMU_PARSE_H
#define EMU_PARSE_H

#include "../device/spec.h"

/* Returns 0, or -EINVAL with the reason written to @err. */
int spec_parse(struct spec *spec, const char *text, FILE *err);

/* Can both devices be on one board? Returns as spec_parse() does. */
int spec_check_pair(const struct spec *a, const struct spec *b, FILE *err);

#endif
