// SPDX-License-Identifier: GPL-2.0
/* When the console's drawing goes out: a redraw once it is whole, and a keystroke at once. */
#include <fcntl.h>
#include <sys/ioctl.h>

#include "fbdev.h"
#include "ring.h"

struct console {
	int tty;
	struct winsize cells;
};

/* Lines that wrap need no newline, so the console draws them all in one go. */
static void print_lines(const struct console *console, int lines)
{
	int length = lines * console->cells.ws_col;
	char *text = allocate(length);

	for (int i = 0; i < length; i++)
		text[i] = 'a' + rand() % 26;
	if (write(console->tty, text, length) != length)
		die("printing on the console: %m");
}

/* A console that is full of text. */
static struct console console_start(const struct panel *panel)
{
	struct console console = { .tty = open("/dev/tty1", O_WRONLY | O_NOCTTY) };
	struct fbdev fb = fbdev_start(panel);

	fbdev_print(&fb);
	if (ioctl(console.tty, TIOCGWINSZ, &console.cells) || write(console.tty, "\r", 1) != 1)
		die("/dev/tty1: %m");
	print_lines(&console, console.cells.ws_row);
	sleep_ms(DRAIN_MS);
	return console;
}

PANEL_FIXTURE(console, panel_checks(panel, "console"))

/* So many scrolls outlast a time slice, as a single one does on a slow CPU. */
TEST_F(console, a_redraw_is_sent_once)
{
	const struct panel *panel = self->panel;
	struct console console = console_start(panel);
	int lines = 12, line_bytes = 2 * panel->width * panel->height / console.cells.ws_row;

	for (int i = 0; i < 3; i++) {
		long long bytes = emu_stat(panel, "pixel_bytes");

		print_lines(&console, lines);
		sleep_ms(150);
		bytes = emu_stat(panel, "pixel_bytes") - bytes;
		EXPECT_LT(lines * line_bytes / 2, bytes);
		EXPECT_TRUE(bytes <= lines * line_bytes ||
			    too_slow("%d lines took %lld bytes", lines, bytes));
	}
}

TEST_F(console, a_keystroke_is_not_held_up)
{
	const struct panel *panel = self->panel;
	struct console console = console_start(panel);
	long long typed, took;

	ASSERT_EQ(0, sysfs_write(panel, "tear_sync", "off"));
	emu_run(panel, "record start");
	typed = now_ns();
	ASSERT_EQ(2, write(console.tty, "\r#", 2));
	sleep_ms(100);
	took = atoll(emu_run(panel, "record updates")) - typed;
	ASSERT_LT(0, took);
	EXPECT_TRUE(took < NSEC_PER_MSEC || too_slow("it took %lld ns", took));
}

TEST_F(console, a_flood_is_shown_while_it_lasts)
{
	const struct panel *panel = self->panel;
	struct console console = console_start(panel);
	long long bytes = emu_stat(panel, "pixel_bytes"), end = now_ns() + 60 * NSEC_PER_MSEC;

	ASSERT_EQ(0, sysfs_write(panel, "tear_sync", "off"));
	while (now_ns() < end)
		print_lines(&console, console.cells.ws_row);
	EXPECT_LT(bytes, emu_stat(panel, "pixel_bytes"));
}
