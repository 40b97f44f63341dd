/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_COST_H
#define DBILCD_COST_H

#include <linux/types.h>

#define DBILCD_MIN_BUS_HZ	100000

/**
 * struct dbilcd_cost - how long the bus takes
 * @nominal_ps: a byte at the clock that we ask for; the bus is never faster
 * @byte_ps: a byte, as measured. Hosts round the clock down, and some pause between bytes.
 * @message_ns: a message on top of its bytes, as measured
 * @max_bytes: the longest message
 * @window_messages: messages that it takes to start a window, its first data included
 * @window_bytes: bytes that it takes
 */
struct dbilcd_cost {
	u32 nominal_ps;
	u32 byte_ps;
	u32 message_ns;
	u32 max_bytes;
	u32 window_messages;
	u32 window_bytes;
};

void dbilcd_cost_init(struct dbilcd_cost *cost, u32 hz, unsigned int bits, u32 message_ns);
u64 dbilcd_cost_ns(const struct dbilcd_cost *cost, u32 bytes, u32 messages);
void dbilcd_cost_message(struct dbilcd_cost *cost, u32 bytes, s64 ns);
void dbilcd_cost_stream(struct dbilcd_cost *cost, u32 bytes, u32 messages, s64 ns);
u32 dbilcd_cost_window(const struct dbilcd_cost *cost, unsigned int bits);

#endif
