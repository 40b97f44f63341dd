// SPDX-License-Identifier: GPL-2.0
#include <signal.h>
#include <time.h>
#include <unistd.h>

#include "signals.h"

#define FIRST_NS	(200 * NSEC_PER_USEC)
#define PERIOD_NS	(5 * NSEC_PER_MSEC)

static __thread timer_t timer;
static __thread int depth;

static void ignore(int number)
{
}

void signals_start(const struct panel *panel)
{
	struct sigaction action = { .sa_handler = ignore, .sa_flags = SA_RESTART };
	struct sigevent event = { .sigev_notify = SIGEV_THREAD_ID, .sigev_signo = SIGUSR1 };
	struct itimerspec times = { { 0, PERIOD_NS }, { 0, FIRST_NS } };

	if (!panel_fact(panel, "signals") || depth++)
		return;

	event._sigev_un._tid = gettid();
	if (sigaction(SIGUSR1, &action, NULL) || timer_create(CLOCK_MONOTONIC, &event, &timer) ||
	    timer_settime(timer, 0, &times, NULL))
		die("cannot send signals: %m");
}

void signals_stop(void)
{
	if (depth && !--depth)
		timer_delete(timer);
}
