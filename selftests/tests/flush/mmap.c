// SPDX-License-Identifier: GPL-2.0
/* How soon a write to the mapped fbdev shows. */
#include "fbdev.h"
#include "ring.h"

/* The end of the first recorded scan that differs from those before it, or 0. */
static long long first_change(const struct panel *panel)
{
	char *line = emu_run(panel, "record dump"), *crc = strchr(line, ' ');

	for (; *line; line = strchr(line, '\n') + 1)
		if (strncmp(strchr(line, ' '), crc, 9))
			return atoll(line);
	return 0;
}

/* Writes single pixels, on lines and at times all over the scan, @pause_ms apart. */
static bool writes_show_soon(const struct panel *panel, int pause_ms)
{
	struct picture *picture = picture_plain(panel, WHITE);
	int width = panel->width, height = panel->height;
	struct fbdev fb = fbdev_start(panel);
	u16 *map = fbdev_map(&fb);
	long long period, line;

	memset(map, 0xff, sizeof(*map) * width * height);
	sleep_ms(DRAIN_MS);
	period = emu_stat(panel, "scan_period_ns");
	line = emu_stat(panel, "line_ns");

	for (int i = 0; i < 21; i++) {
		long long written, shown;
		int y = i % 3 * (height - 1) / 2;

		sleep_ms(pause_ms);
		emu_run(panel, "record start");
		sleep_until_ns(now_ns() + period + period * (i / 3 + 1) / 7);
		written = now_ns();
		map[y * width + i] = 0;
		picture->pixels[y * width + i] = BLACK;
		sleep_until_ns(written + 4 * period);

		shown = first_change(panel);
		if (!shown)
			return note("write %d did not show in four refreshes", i);
		shown -= (height - y) * line;
		if (shown - written > 2 * period &&
		    !too_slow("write %d, on line %d, took %lld ns; a refresh takes %lld", i, y,
			      shown - written, period))
			return false;
	}
	return glass_shows(panel, picture);
}

PANEL_FIXTURE(mmap, panel_checks(panel, "mmap"))

TEST_F(mmap, shows_within_two_refreshes)
{
	EXPECT_TRUE(writes_show_soon(self->panel, 0));
}

TEST_F(mmap, also_after_idle)
{
	EXPECT_TRUE(writes_show_soon(self->panel, 1003));
}
