// SPDX-License-Identifier: GPL-2.0
/* The model of the bus that plans and schedules rest on, kept true by measurement. */

#include <linux/kernel.h>
#include <linux/math64.h>

#include "cost.h"

/**
 * dbilcd_cost_init() - start from what the clock rate promises
 * @cost: the model
 * @hz: the clock, at least %DBILCD_MIN_BUS_HZ
 * @bits: clocks that a byte takes
 * @message_ns: a guess
 */
void dbilcd_cost_init(struct dbilcd_cost *cost, u32 hz, unsigned int bits, u32 message_ns)
{
	cost->nominal_ps = div_u64(bits * 1000000000000ULL, hz);
	cost->byte_ps = cost->nominal_ps;
	cost->message_ns = message_ns;
}

/**
 * dbilcd_cost_ns() - predict a write
 * @cost: the model
 * @bytes: its length
 * @messages: how many it takes
 *
 * Return: its time in ns.
 */
u64 dbilcd_cost_ns(const struct dbilcd_cost *cost, u32 bytes, u32 messages)
{
	return div_u64((u64)bytes * cost->byte_ps, 1000) + (u64)messages * cost->message_ns;
}

/**
 * dbilcd_cost_message() - learn from a short message
 * @cost: the model
 * @bytes: its length
 * @ns: how long it took
 */
void dbilcd_cost_message(struct dbilcd_cost *cost, u32 bytes, s64 ns)
{
	/* One wait behind another device says little about the next message. */
	u32 sample = clamp_t(s64, ns - dbilcd_cost_ns(cost, bytes, 0), 1000, 2 * cost->message_ns);

	cost->message_ns = (7 * cost->message_ns + sample) / 8;
}

/**
 * dbilcd_cost_stream() - learn from the pixels of a window
 * @cost: the model
 * @bytes: their length
 * @messages: how many they took
 * @ns: how long they took
 */
void dbilcd_cost_stream(struct dbilcd_cost *cost, u32 bytes, u32 messages, s64 ns)
{
	s64 overhead = dbilcd_cost_ns(cost, 0, messages);
	u64 sample;

	/* In a short write, the error in the cost of a message would swamp the rest. */
	if (ns < 4 * overhead || ns < 2000000)
		return;

	sample = clamp_t(u64, div_u64((ns - overhead) * 1000, bytes), cost->nominal_ps,
			 8ULL * cost->nominal_ps);

	/* Fall fast and rise slowly: being held up is the exception, a slow clock the rule. */
	if (sample < cost->byte_ps)
		cost->byte_ps = sample;
	else
		cost->byte_ps += (u32)(sample - cost->byte_ps) / 4;
}

/**
 * dbilcd_cost_window() - what it costs to start a window
 * @cost: the model
 * @bits: in a pixel on the wire
 *
 * Return: the number of pixels that could be sent in the same time.
 */
u32 dbilcd_cost_window(const struct dbilcd_cost *cost, unsigned int bits)
{
	u64 ns = dbilcd_cost_ns(cost, cost->window_bytes, cost->window_messages);

	return div64_u64(ns * 8000, (u64)cost->byte_ps * bits);
}
