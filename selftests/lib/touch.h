/* SPDX-License-Identifier: GPL-2.0 */
/* A second device on the bus, polled 100 times a second as by a touch screen's driver. */
#ifndef SELFTEST_TOUCH_H
#define SELFTEST_TOUCH_H

#include <pthread.h>
#include <stdatomic.h>

#include "util.h"

/**
 * struct touch - the polling thread, and what it has found once it is stopped
 * @fd: the spidev node
 * @realtime: the poller has the priority of an interrupt thread
 * @thread: the poller
 * @stop: tells it to end
 * @polls: how many were answered
 * @longest_ns: from the time a poll was due until its answer was in
 */
struct touch {
	int fd;
	bool realtime;
	pthread_t thread;
	atomic_bool stop;
	int polls;
	long long longest_ns;
};

/* Returns after one poll that is not counted: spidev has no claim on the bus before it speaks. */
void touch_start(struct touch *touch, const char *spidev, bool realtime);
void touch_stop(struct touch *touch);

#endif
