/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_COST_H
#define DBILCD_COST_H

#include <linux/types.h>

#define DBILCD_MIN_BUS_HZ	100000
#define DBILCD_COST_SAMPLES	4

/**
 * struct dbilcd_cost - how long the bus takes
 * @nominal_ps: a byte at the clock that the host reports, or else is asked for;
 *	the bus is never faster
 * @byte_ps: a byte, as measured. Source clocks fall, and some hosts pause between bytes.
 * @message_ns: a message on top of its bytes, as measured
 * @max_bytes: the longest message
 * @window_messages: messages that it takes to start a window, its first data included
 * @window_bytes: bytes that it takes
 * @margin_ns: how much later than predicted a timed write is likely to end
 * @samples: how many measurements of a byte there have been
 * @sample_ps: the latest of them
 * @run_bytes: pixel bytes towards the next one
 * @run_ns: the time that they took
 */
struct dbilcd_cost {
	u32 nominal_ps;
	u32 byte_ps;
	u32 message_ns;
	u32 max_bytes;
	u32 window_messages;
	u32 window_bytes;
	u32 margin_ns;
	u32 samples;
	u32 sample_ps[DBILCD_COST_SAMPLES];
	u32 run_bytes;
	s64 run_ns;
};

void dbilcd_cost_init(struct dbilcd_cost *cost, u32 hz, unsigned int bits, u32 message_ns);
void dbilcd_cost_set_clock(struct dbilcd_cost *cost, u32 hz, unsigned int bits);
void dbilcd_cost_set_window(struct dbilcd_cost *cost, u32 messages, u32 bytes);
u64 dbilcd_cost_ns(const struct dbilcd_cost *cost, u32 bytes, u32 messages);
void dbilcd_cost_message(struct dbilcd_cost *cost, u32 bytes, s64 ns);
void dbilcd_cost_stream(struct dbilcd_cost *cost, u32 bytes, u32 messages, s64 ns);
void dbilcd_cost_trial(struct dbilcd_cost *cost, u32 bytes, s64 ns);
void dbilcd_cost_lateness(struct dbilcd_cost *cost, s64 ns);
u32 dbilcd_cost_window(const struct dbilcd_cost *cost, unsigned int bits);

#endif
