/* SPDX-License-Identifier: GPL-2.0 */
/* Which RAM row goes to which line of the glass. */
#ifndef EMU_MAP_H
#define EMU_MAP_H

#include "../device/frame.h"
#include "../device/spec.h"

void scan_build_map(const struct spec *spec, const struct frame *frame, struct line_map *map);

#endif
