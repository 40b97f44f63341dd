// SPDX-License-Identifier: GPL-2.0
#include <stdatomic.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "sleeper.h"
#include "util.h"

#define SLEEP_MS	2

/* Both processes map this. */
struct sleeper {
	pid_t pid;
	atomic_bool stop;
	long long longest_ns;
};

static void sleep_until_stopped(struct sleeper *sleeper)
{
	while (!sleeper->stop) {
		long long start = now_ns(), slept;

		sleep_ms(SLEEP_MS);
		slept = now_ns() - start;
		if (slept > sleeper->longest_ns)
			sleeper->longest_ns = slept;
	}
}

struct sleeper *sleeper_start(void)
{
	struct sleeper *sleeper = mmap(NULL, sizeof(*sleeper), PROT_READ | PROT_WRITE,
				       MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	pid_t pid;

	if (sleeper == MAP_FAILED)
		die("cannot map memory for the sleeper: %m");
	pid = fork();
	if (pid < 0)
		die("cannot start the sleeper: %m");
	if (!pid) {
		sleep_until_stopped(sleeper);
		_exit(0);
	}
	sleeper->pid = pid;
	return sleeper;
}

long long sleeper_stop(struct sleeper *sleeper)
{
	int status;

	sleeper->stop = true;
	if (waitpid(sleeper->pid, &status, 0) < 0 || status || !sleeper->longest_ns)
		die("the sleeper failed");
	return sleeper->longest_ns;
}
