// SPDX-License-Identifier: GPL-2.0
/*
 * The way out of the guest. A semihosting call is one instruction, whatever it
 * moves and however long the host takes, so the emulator costs no guest time.
 */

#include <linux/export.h>
#include <linux/hrtimer.h>
#include <linux/minmax.h>
#include <linux/sched/signal.h>
#include <linux/spinlock.h>
#include <linux/string.h>

#include "rig.h"

#define SEMIHOST_OPEN		0x01
#define SEMIHOST_WRITE		0x05
#define SEMIHOST_READ		0x06
#define SEMIHOST_EXIT_EXTENDED	0x20
#define SEMIHOST_NORMAL_EXIT	0x20026

static long request_fd, reply_fd;
static struct hrtimer edge_timer;
static void (*edge_handler)(unsigned int pin);

/* Protects the FIFOs, last_time and armed_edge. */
static DEFINE_RAW_SPINLOCK(link_lock);
static u64 last_time;
static u64 armed_edge;

static long semihost(unsigned long op, unsigned long a, unsigned long b, unsigned long c)
{
	unsigned long args[] = { a, b, c };
	long ret;

#ifdef CONFIG_ARM64
	asm volatile("mov x0, %1; mov x1, %2; hlt #0xf000; mov %0, x0"
		     : "=r" (ret) : "r" (op), "r" (args) : "x0", "x1", "memory");
#else
	asm volatile("mov r0, %1; mov r1, %2; svc #0x123456; mov %0, r0"
		     : "=r" (ret) : "r" (op), "r" (args) : "r0", "r1", "memory");
#endif

	return ret;
}

/* Reads and writes return how many bytes they left undone. */
static int semihost_move(unsigned long op, long fd, const void *buf, size_t len)
{
	while (len) {
		size_t piece = op == SEMIHOST_READ ? min_t(size_t, len, RIG_REPLY_PIECE) : len;
		unsigned long left = semihost(op, fd, (unsigned long)buf, piece);

		if (left >= piece)
			return -EPIPE;
		buf += piece - left;
		len -= piece - left;
	}

	return 0;
}

/**
 * rig_host_open() - open a file in QEMU's working folder
 * @name: the file
 * @mode: how to open it
 *
 * Return: a handle, or -1.
 */
long rig_host_open(const char *name, enum rig_open_mode mode)
{
	return semihost(SEMIHOST_OPEN, (unsigned long)name, mode, strlen(name));
}

/**
 * rig_host_write() - write to a file of the host
 * @fd: from rig_host_open()
 * @buf: kernel memory
 * @len: its size
 *
 * Return: 0, or -EPIPE.
 */
int rig_host_write(long fd, const void *buf, size_t len)
{
	return semihost_move(SEMIHOST_WRITE, fd, buf, len);
}

/**
 * rig_host_exit() - end QEMU at once
 */
void rig_host_exit(void)
{
	semihost(SEMIHOST_EXIT_EXTENDED, SEMIHOST_NORMAL_EXIT, 0, 0);
}

static void arm_edge_timer(const struct rig_call *call)
{
	u64 edge = call->reply.next_edge;

	/* An edge that is due stays armed until a poll has collected it. */
	if (call->request.op == RIG_GPIO_POLL)
		armed_edge = 0;
	else if (armed_edge && armed_edge <= call->request.time)
		return;

	if (edge == armed_edge)
		return;

	armed_edge = edge;
	if (edge)
		hrtimer_start(&edge_timer, edge, HRTIMER_MODE_ABS_HARD);
	else
		hrtimer_try_to_cancel(&edge_timer);
}

/**
 * rig_call() - send a request and fetch its reply, from any context
 * @call: the exchange
 *
 * Return: the reply's status.
 */
int rig_call(struct rig_call *call)
{
	struct rig_request *request = &call->request;
	struct rig_reply *reply = &call->reply;
	unsigned long flags;

	raw_spin_lock_irqsave(&link_lock, flags);

	last_time = max(last_time, request->time ?: ktime_get_ns());
	request->time = last_time;

	if (rig_host_write(request_fd, request, sizeof(*request)) ||
	    rig_host_write(request_fd, call->tx, request->len) ||
	    semihost_move(SEMIHOST_READ, reply_fd, reply, sizeof(*reply)) ||
	    reply->len > call->rx_size ||
	    semihost_move(SEMIHOST_READ, reply_fd, call->rx, reply->len))
		panic("rig: no valid reply from the emulator to request %u", request->op);

	arm_edge_timer(call);

	raw_spin_unlock_irqrestore(&link_lock, flags);

	return reply->status;
}
EXPORT_SYMBOL_GPL(rig_call);

/**
 * rig_ask() - make a request that has no payload either way
 * @op: the request
 * @arg0: its first argument
 * @arg1: its second
 * @arg2: its third
 *
 * Return: the reply's status.
 */
int rig_ask(enum rig_op op, u32 arg0, u32 arg1, u32 arg2)
{
	struct rig_call call = { .request = { .op = op, .arg = { arg0, arg1, arg2 } } };

	return rig_call(&call);
}

/**
 * rig_hello() - ask which SPI host the board has
 * @info: takes the answer
 *
 * Return: the reply's status.
 */
int rig_hello(struct rig_host_info *info)
{
	struct rig_call call = { .request.op = RIG_HELLO, .rx = info, .rx_size = sizeof(*info) };

	return rig_call(&call);
}

/**
 * rig_sleep_until() - sleep without slack
 * @time: when to wake, on the monotonic clock in ns
 * @state: the task state to sleep in; it says which signals end the sleep early
 */
void rig_sleep_until(u64 time, unsigned int state)
{
	ktime_t expires = time;

	while (ktime_get_ns() < time && !signal_pending_state(state, current)) {
		set_current_state(state);
		schedule_hrtimeout(&expires, HRTIMER_MODE_ABS);
	}
}

static enum hrtimer_restart deliver_edges(struct hrtimer *timer)
{
	u8 pins[RIG_PINS];
	struct rig_call call = { .request.op = RIG_GPIO_POLL, .rx = pins, .rx_size = sizeof(pins) };
	unsigned int i;

	if (!rig_call(&call))
		for (i = 0; i < call.reply.len; i++)
			edge_handler(pins[i]);

	return HRTIMER_NORESTART;
}

/**
 * rig_link_set_edge_handler() - say who takes the edges, before any pin is watched
 * @handler: called in hard interrupt context for each pin that had an edge
 */
void rig_link_set_edge_handler(void (*handler)(unsigned int pin))
{
	edge_handler = handler;
}

/**
 * rig_link_open() - connect to the emulator
 *
 * Return: 0, or -ENODEV.
 */
int rig_link_open(void)
{
	hrtimer_setup(&edge_timer, deliver_edges, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);

	/* Opening a FIFO waits for its other end, so the order is the emulator's. */
	request_fd = rig_host_open("request", RIG_OPEN_WRITE);
	reply_fd = rig_host_open("reply", RIG_OPEN_READ);

	return request_fd < 0 || reply_fd < 0 ? -ENODEV : 0;
}
