// SPDX-License-Identifier: GPL-2.0
/* KMS, sysfs, debugfs, fbdev and blanking at once, on two CPUs. Time is the host's here. */
#include <fcntl.h>
#include <pthread.h>
#include <stdatomic.h>

#include "show.h"
#include "signals.h"
#include "test.h"

#define TIME_LIMIT_S	300
#define MIN_ROUNDS	12
#define UNBINDS		4

struct racer {
	const char *name;
	int (*step)(struct show *show, int round);
	pthread_t thread;
	atomic_int rounds;
	atomic_int error;
};

static struct show *raced;
static atomic_bool stop;

/* Flips and vblank waits are refused while another thread has the panel blanked. */
static int unless_blanked(int ret)
{
	if (ret != -EINVAL)
		return ret;
	sleep_ms(20);
	return 0;
}

static int flip(struct show *show, int round)
{
	struct drm_event_vblank event;
	int ret = show_queue_flip(show);

	/* Another thread's commit is under way. */
	if (ret == -EBUSY)
		return unless_blanked(-EINVAL);
	if (!ret && read(show->scene.kms->fd, &event, sizeof(event)) < 0)
		return -errno;
	return unless_blanked(ret);
}

static int wait_vblank(struct show *show, int round)
{
	return unless_blanked(show_wait_vblank(show));
}

static int set_property(struct show *show, int round)
{
	const struct kms *kms = show->scene.kms;

	return kms_set_property(kms, kms->connector->connector_id, "partial_lines", round % 20);
}

static int write_sysfs(struct show *show, int round)
{
	static const char * const writes[][2] = {
		{ "color_mode", "eight" }, { "gamma_bank", "4" }, { "tear_sync", "off" },
		{ "health_interval_ms", "50" }, { "color_mode", "full" }, { "gamma_bank", "0" },
		{ "tear_sync", "auto" }, { "reset", "1" },
	};
	const char * const *write = writes[round % ARRAY_SIZE(writes)];

	return sysfs_write(show->panel, write[0], write[1]);
}

static int read_files(struct show *show, int round)
{
	const struct panel *panel = show->panel;

	sleep_ms(5);
	return file_read(sysfs_path(panel, round % 2 ? "gamma_lut" : "partial_lines")) &&
	       file_read(debugfs_path(panel, round % 2 ? "counters" : "registers")) ? 0 : -EIO;
}

static int write_fbdev(struct show *show, int round)
{
	char *node = panel_fbdev(show->panel);

	sleep_ms(10);
	return node ? file_write(node, format("%d", round)) : -ENODEV;
}

static int blank(struct show *show, int round)
{
	sleep_ms(round % 2 ? 5 : 200);
	return kms_set_dpms(show->scene.kms, round % 2);
}

static struct racer racers[] = {
	{ .name = "flips", .step = flip },
	{ .name = "vblank waits", .step = wait_vblank },
	{ .name = "properties", .step = set_property },
	{ .name = "sysfs writes", .step = write_sysfs },
	{ .name = "reads", .step = read_files },
	{ .name = "fbdev writes", .step = write_fbdev },
	{ .name = "blanking", .step = blank },
	{}
};

static void *race(void *arg)
{
	struct racer *racer = arg;

	while (!stop && !racer->error)
		racer->error = SIGNALLED(raced->panel, racer->step(raced, racer->rounds++));
	return NULL;
}

static void race_start(const struct panel *panel)
{
	if (sysconf(_SC_NPROCESSORS_ONLN) < 2)
		die("the guest has one CPU");
	raced = show_start(panel);
	for (struct racer *racer = racers; racer->name; racer++)
		if (pthread_create(&racer->thread, NULL, race, racer))
			die("cannot start a thread");
}

static void race_stop(void)
{
	stop = true;
	for (struct racer *racer = racers; racer->name; racer++)
		pthread_join(racer->thread, NULL);
}

/* Not the scan rate: the driver trims that by timing the scan, which a busy host upsets. */
static bool is_right(const struct show *show)
{
	if (show->second.kms)
		return show_is_right(show);
	return glass_shows(show->panel, show->scene.picture) &&
	       emu_stats_are(show->panel, "idle=0 partial=0");
}

PANEL_FIXTURE(threads, panel_checks(panel, "races"))

TEST_F_TIMEOUT(threads, leave_the_glass_right, TIME_LIMIT_S)
{
	const struct kms *kms;

	race_start(self->panel);
	for (struct racer *racer = racers; racer->name; racer++)
		while (racer->rounds < MIN_ROUNDS && !racer->error)
			sleep_ms(100);
	race_stop();
	for (struct racer *racer = racers; racer->name; racer++)
		EXPECT_TRUE(!racer->error || note("%s: %s", racer->name, strerror(-racer->error)));

	kms = raced->scene.kms;
	ASSERT_EQ(0, kms_set_dpms(kms, true));
	ASSERT_EQ(0, settings_apply(kms, BY_SYSFS, "partial_lines=0 color_mode=full gamma_bank=0"));
	/* A flip that was refused has left its buffer changed, and unannounced. */
	ASSERT_EQ(0, kms_commit(kms, raced->scene.buffer, 0));
	EXPECT_TRUE(is_right(raced));
}

static bool unbinds_amid_them(const struct panel *panel, int ms)
{
	race_start(panel);
	sleep_ms(ms);
	if (SIGNALLED(panel, panel_unbind(panel)))
		return note("cannot unbind");
	race_stop();
	return is_switched_off(panel);
}

TEST_F_TIMEOUT(threads, meet_an_unbind, TIME_LIMIT_S)
{
	for (int i = 0; i < UNBINDS; i++) {
		EXPECT_TRUE(in_child(unbinds_amid_them, self->panel, 100 + 170 * i));
		ASSERT_EQ(0, show_bind(self->panel));
	}
	EXPECT_TRUE(is_right(show_start(self->panel)));
}
