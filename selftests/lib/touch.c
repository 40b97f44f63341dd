// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <linux/spi/spidev.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "touch.h"

#define PERIOD_NS	(10 * NSEC_PER_MSEC)

static void poll_once(int fd)
{
	u8 bytes[3] = {};
	struct spi_ioc_transfer transfer = {
		.tx_buf = (uintptr_t)bytes,
		.rx_buf = (uintptr_t)bytes,
		.len = sizeof(bytes),
		.speed_hz = 2000000,
	};

	if (ioctl(fd, SPI_IOC_MESSAGE(1), &transfer) < 0)
		die("cannot poll the second device: %m");
}

static void *poll_until_stopped(void *data)
{
	struct sched_param param = { .sched_priority = 50 };
	struct touch *touch = data;
	long long due = now_ns();

	if (touch->realtime && pthread_setschedparam(pthread_self(), SCHED_FIFO, &param))
		die("cannot make the poller real-time");

	while (!touch->stop) {
		long long wait;

		sleep_until_ns(due);
		poll_once(touch->fd);
		wait = now_ns() - due;
		if (wait > touch->longest_ns)
			touch->longest_ns = wait;
		touch->polls++;
		/* Polls that fell due meanwhile are lost. */
		due += (wait / PERIOD_NS + 1) * PERIOD_NS;
	}

	return NULL;
}

void touch_start(struct touch *touch, const char *spidev, bool realtime)
{
	*touch = (struct touch){ .fd = open(spidev, O_RDWR | O_CLOEXEC), .realtime = realtime };
	if (touch->fd < 0)
		die("%s: %m", spidev);
	poll_once(touch->fd);
	if (pthread_create(&touch->thread, NULL, poll_until_stopped, touch))
		die("cannot start the poller");
}

void touch_stop(struct touch *touch)
{
	touch->stop = true;
	pthread_join(touch->thread, NULL);
	close(touch->fd);
}
