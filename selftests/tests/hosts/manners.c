// SPDX-License-Identifier: GPL-2.0
/* What the driver leaves to others: the bus, and the CPU. */
#include <dirent.h>
#include <sched.h>

#include "ring.h"
#include "touch.h"

#define FLIPS	6

/* Whether a kernel thread whose name starts with @prefix has real-time priority. */
static bool is_realtime(const char *prefix)
{
	DIR *proc = opendir("/proc");
	struct dirent *entry;

	while ((entry = readdir(proc))) {
		char *name = file_read(format("/proc/%s/comm", entry->d_name));

		if (name && !strncmp(name, prefix, strlen(prefix)))
			return sched_getscheduler(atoi(entry->d_name)) != SCHED_OTHER;
	}
	die("there is no thread %s", prefix);
}

PANEL_FIXTURE(spidev, panel_fact(panel, "spidev"))

TEST_F(spidev, costs_nothing_until_it_speaks_and_then_waits_2_ms)
{
	const struct panel *panel = self->panel;
	struct ring ring = ring_of_noise(panel);
	struct touch touch;

	ring_show(&ring);
	ASSERT_EQ(0, sysfs_write(panel, "tear_sync", "off"));
	EXPECT_TRUE(ring_fills_the_wire(&ring, FLIPS, 97));

	/* An ordinary process, unlike a real-time one, loses the bus to the driver once. */
	for (int realtime = 0; realtime <= 1; realtime++) {
		ASSERT_EQ(0, kms_flip(ring.kms, ring.buffers[++ring.shown % ring.count], NULL, 0,
				      ASYNC));
		ASSERT_TRUE(kms_wait_flip(ring.kms));
		ring.shown %= ring.count;
		touch_start(&touch, panel_fact(panel, "spidev"), realtime);
		ring_play(&ring, FLIPS);
		touch_stop(&touch);
		EXPECT_LT(40, touch.polls);
		EXPECT_TRUE(touch.longest_ns <= 2 * NSEC_PER_MSEC ||
			    too_slow("a poll waited %lld ns", touch.longest_ns));
		ASSERT_EQ(0, sysfs_write(panel, "tear_sync", "auto"));
	}
}

PANEL_FIXTURE(sleeps, panel_checks(panel, "sleeps"))

TEST_F(sleeps, real_time_is_only_for_timed_writes)
{
	struct ring ring = ring_of_noise(self->panel);

	ring.kms->mode = kms_find_mode(ring.kms, 40);
	ring_show(&ring);
	EXPECT_TRUE(ring_plays_untorn(&ring, 2));
	EXPECT_TRUE(is_realtime("dbilcd/"));
	EXPECT_FALSE(is_realtime("spi0"));

	ring.kms->mode = kms_find_mode(ring.kms, 70);
	ring_show(&ring);
	EXPECT_LT(0, ring_play(&ring, 2).strays);
	EXPECT_FALSE(is_realtime("dbilcd/"));
}

static void *sleep_often(void *data)
{
	long long *longest_ns = data;

	for (int i = 0; i < 60; i++) {
		long long ns = -now_ns();

		sleep_ms(2);
		ns += now_ns();
		if (ns > *longest_ns)
			*longest_ns = ns;
	}
	return NULL;
}

PANEL_FIXTURE(spins, panel_checks(panel, "spins"))

TEST_F(spins, another_task_still_wakes_on_time)
{
	struct ring ring = ring_of_noise(self->panel);
	long long longest_ns = 0;
	pthread_t sleeper;

	ring_show(&ring);
	ASSERT_EQ(0, pthread_create(&sleeper, NULL, sleep_often, &longest_ns));
	EXPECT_EQ(4, ring_play(&ring, 4).frames);
	pthread_join(sleeper, NULL);
	EXPECT_TRUE(longest_ns <= 5 * NSEC_PER_MSEC || too_slow("2 ms lasted %lld ns", longest_ns));
}
