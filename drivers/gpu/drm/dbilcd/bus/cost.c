// SPDX-License-Identifier: GPL-2.0
/* The model of the bus that plans and schedules rest on, kept true by measurement. */

#include <linux/kernel.h>
#include <linux/math64.h>

#include "cost.h"

/* Pixels are timed over at least this long, so that the jitter of messages averages out. */
#define SAMPLE_NS	8000000
#define MAX_BYTE_PS	1000000000U
#define MARGIN_STEP_NS	100000
#define MAX_MARGIN_NS	3000000

static void dbilcd_cost_restart(struct dbilcd_cost *cost, u32 byte_ps)
{
	unsigned int i;

	for (i = 0; i < DBILCD_COST_SAMPLES; i++)
		cost->sample_ps[i] = byte_ps;
	cost->byte_ps = byte_ps;
}

static u32 dbilcd_cost_byte_ps(const struct dbilcd_cost *cost, u32 bytes, s64 ns)
{
	return clamp_t(s64, div_s64(ns * 1000, bytes), cost->nominal_ps, MAX_BYTE_PS);
}

/**
 * dbilcd_cost_set_clock() - start from another clock rate
 * @cost: the model
 * @hz: the clock
 * @bits: clocks that a byte takes
 */
void dbilcd_cost_set_clock(struct dbilcd_cost *cost, u32 hz, unsigned int bits)
{
	cost->nominal_ps = div_u64(bits * 1000000000000ULL, hz);
	dbilcd_cost_restart(cost, cost->nominal_ps);
}

/**
 * dbilcd_cost_init() - start from what the clock rate promises
 * @cost: the model
 * @hz: the clock, at least %DBILCD_MIN_BUS_HZ
 * @bits: clocks that a byte takes
 * @message_ns: a guess
 */
void dbilcd_cost_init(struct dbilcd_cost *cost, u32 hz, unsigned int bits, u32 message_ns)
{
	dbilcd_cost_set_clock(cost, hz, bits);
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
	unsigned int i;

	/* In a short write, the error in the cost of a message would swamp the rest. */
	if (dbilcd_cost_ns(cost, bytes, 0) < 4 * overhead)
		return;

	cost->run_bytes += bytes;
	cost->run_ns += ns - overhead;
	if (dbilcd_cost_ns(cost, cost->run_bytes, 0) < SAMPLE_NS)
		return;

	cost->byte_ps = dbilcd_cost_byte_ps(cost, cost->run_bytes, cost->run_ns);
	cost->sample_ps[cost->samples++ % DBILCD_COST_SAMPLES] = cost->byte_ps;
	cost->run_bytes = 0;
	cost->run_ns = 0;

	/* A stall slows one sample, and a slower clock all of them. */
	for (i = 0; i < DBILCD_COST_SAMPLES; i++)
		cost->byte_ps = min(cost->byte_ps, cost->sample_ps[i]);
}

/**
 * dbilcd_cost_trial() - learn from one message of about a millisecond
 * @cost: the model
 * @bytes: its length
 * @ns: how long it took
 *
 * That is too short to tell a small difference from jitter.
 */
void dbilcd_cost_trial(struct dbilcd_cost *cost, u32 bytes, s64 ns)
{
	u32 byte_ps = dbilcd_cost_byte_ps(cost, bytes, ns - cost->message_ns);

	if (byte_ps > cost->nominal_ps + cost->nominal_ps / 8)
		dbilcd_cost_restart(cost, byte_ps);
}

/**
 * dbilcd_cost_lateness() - learn the margin from a timed write
 * @cost: the model
 * @ns: how much later than predicted it ended; may be negative
 *
 * The margin follows the peaks. It grows by bounded steps, so that a rare stall,
 * which no affordable margin would cover, hardly moves it.
 */
void dbilcd_cost_lateness(struct dbilcd_cost *cost, s64 ns)
{
	u32 late = clamp_t(s64, ns, 0, min(2 * cost->margin_ns + MARGIN_STEP_NS, MAX_MARGIN_NS));

	if (late > cost->margin_ns)
		cost->margin_ns += (late - cost->margin_ns) / 2;
	else
		cost->margin_ns -= DIV_ROUND_UP(cost->margin_ns - late, 32);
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

/**
 * dbilcd_cost_set_window() - say what this chip needs to start a window
 * @cost: the bus's costs
 * @messages: see &dbilcd_cost.window_messages
 * @bytes: see &dbilcd_cost.window_bytes
 */
void dbilcd_cost_set_window(struct dbilcd_cost *cost, u32 messages, u32 bytes)
{
	cost->window_messages = messages;
	cost->window_bytes = bytes;
}
