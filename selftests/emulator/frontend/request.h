/* SPDX-License-Identifier: GPL-2.0 */
/* The rig's requests. */
#ifndef EMU_REQUEST_H
#define EMU_REQUEST_H

#include "../board/board.h"

void request_serve(struct board *board, const struct rig_request *request, const u8 *payload,
		   struct rig_reply *reply, FILE *out);

#endif
