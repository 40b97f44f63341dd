// SPDX-License-Identifier: GPL-2.0
/* An overlay's touch node agrees with its display, through the kernel's own touch driver. */
#include <fcntl.h>
#include <glob.h>
#include <linux/input.h>
#include <poll.h>
#include <sys/ioctl.h>

#include "show.h"
#include "test.h"

#define REPORT_MS	100

static int open_touch_screen(const struct panel *panel)
{
	const char *device = panel_fact(panel, "touch_device");
	glob_t found;
	int fd;

	if (glob(format("/sys/bus/spi/devices/%s/input/input*/event*", device), 0, NULL, &found))
		die("%s has no input device", device);
	fd = open(format("/dev/input%s", strrchr(found.gl_pathv[0], '/')), O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		die("cannot open the touch screen: %m");
	return fd;
}

/* Waits for the end of the report in which the pen goes down, or up. */
static bool pen_goes(int fd, bool down)
{
	long long start = now_ns();
	struct input_event event;
	bool changed = false;

	do {
		if (poll(&(struct pollfd){ fd, POLLIN, 0 }, 1, REPORT_MS) != 1 ||
		    read(fd, &event, sizeof(event)) != sizeof(event) ||
		    now_ns() - start > REPORT_MS * NSEC_PER_MSEC)
			return note("the pen did not go %s in %d ms", down ? "down" : "up",
				    REPORT_MS);
		changed |= event.type == EV_KEY && event.code == BTN_TOUCH && event.value == down;
	} while (!changed || event.type != EV_SYN);
	return true;
}

/* The pixel that a client makes of an axis. */
static int pixel_of(int fd, int axis, int size)
{
	struct input_absinfo abs;

	if (ioctl(fd, EVIOCGABS(axis), &abs))
		die("cannot read an axis: %m");
	return (abs.value - abs.minimum) * size / (abs.maximum - abs.minimum + 1);
}

static bool reports_press(const struct panel *panel, int fd, int x, int y)
{
	int offset = glass_offset(panel, x, y), slack = panel_number(panel, "touch_slack");
	int seen_x, seen_y;
	bool reported;

	emu_run(panel, "press %d %d", offset % panel->glass_width, offset / panel->glass_width);
	reported = pen_goes(fd, true);
	seen_x = pixel_of(fd, ABS_X, panel->width);
	seen_y = pixel_of(fd, ABS_Y, panel->height);
	emu_run(panel, "release");
	if (!reported || !pen_goes(fd, false))
		return false;
	if (abs(seen_x - x) > slack || abs(seen_y - y) > slack)
		return note("a press at %d,%d is reported at %d,%d", x, y, seen_x, seen_y);
	return true;
}

PANEL_FIXTURE(corners, panel_fact(panel, "touch_device"))

TEST_F(corners, are_reported_during_updates)
{
	const struct panel *panel = self->panel;
	struct show *show = show_start(panel);
	int fd = open_touch_screen(panel);

	for (int corner = 0; corner < 4; corner++) {
		long long before = emu_stat(panel, "pixel_bytes"), sent;

		ASSERT_EQ(0, show_queue_flip(show));
		while (emu_stat(panel, "pixel_bytes") == before)
			sleep_ms(1);
		EXPECT_TRUE(reports_press(panel, fd, corner & 1 ? panel->width - 1 : 0,
					  corner & 2 ? panel->height - 1 : 0));

		/* The press came and went within the frame. */
		sent = emu_stat(panel, "pixel_bytes");
		ASSERT_TRUE(kms_wait_flip(show->scene.kms));
		ASSERT_EQ(0, show_wait_vblank(show));
		EXPECT_TRUE(show_is_right_after(show, 400));
		EXPECT_LT(sent, emu_stat(panel, "pixel_bytes"));
	}
}
