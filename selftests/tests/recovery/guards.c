// SPDX-License-Identifier: GPL-2.0
/* Who may write the driver's files, and what not even root can do through them. */
#include <fcntl.h>
#include <glob.h>
#include <sys/stat.h>

#include "show.h"
#include "test.h"

#define NOBODY 65534
#define DEBUGFS "/sys/kernel/debug"

static bool is_denied(const char *path, int flags)
{
	return (open(path, flags) < 0 && errno == EACCES) || note("anybody can open %s", path);
}

static bool user_is_denied(const struct panel *panel, int user)
{
	bool denied = true;
	glob_t files;

	if (glob(sysfs_path(panel, "*"), 0, NULL, &files) ||
	    glob(debugfs_path(panel, "*"), GLOB_APPEND, NULL, &files) ||
	    glob("/sys/module/dbilcd/parameters/*", GLOB_APPEND, NULL, &files))
		return note("some of the driver's files are missing");
	if (setgid(user) || setuid(user))
		die("cannot leave root: %m");

	for (size_t i = 0; i < files.gl_pathc; i++)
		denied &= is_denied(files.gl_pathv[i], O_WRONLY);
	/* Reading this one uses the bus. */
	return denied && is_denied(debugfs_path(panel, "registers"), O_RDONLY) &&
	       file_read(debugfs_path(panel, "counters")) && sysfs_read(panel, "chip");
}

PANEL_FIXTURE(files, panel_checks(panel, "family"))

TEST_F(files, only_root_writes)
{
	/* Some systems open debugfs to all, and then only the files' own modes protect them. */
	ASSERT_EQ(0, chmod(DEBUGFS, 0755));
	EXPECT_TRUE(in_child(user_is_denied, self->panel, NOBODY));
	EXPECT_EQ(0, chmod(DEBUGFS, 0700));
}

/* Puts the code into each byte of a gamma table that can hold it, and loads that table. */
static void offer_as_gamma(const struct panel *panel, int code)
{
	char *table = strdup(panel_fact(panel, "gamma_nominal"));

	for (size_t at = 0; at < strlen(table); at += 3) {
		char *changed = format("%.*s%02x%s", (int)at, table, code, table + at + 2);

		if (!sysfs_write(panel, "gamma_table4", changed))
			table = changed;
	}
	if (sysfs_write(panel, "gamma_table4", table) || sysfs_write(panel, "gamma_bank", "4"))
		die("the table '%s' is refused", table);
}

static void offer_to_controls(const struct panel *panel, int code)
{
	for (char *names = strdup(panel_fact(panel, "controls")); names;)
		sysfs_write(panel, strsep(&names, " "), format("%d", code));
}

PANEL_FIXTURE(one_time_memory, panel_checks(panel, "otp"))

/* The count is since power-on, and so covers the start-up list too. */
TEST_F(one_time_memory, no_control_reaches_it)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);

	for (char *codes = strdup(panel_fact(panel, "otp")); codes;) {
		int code = strtol(strsep(&codes, " "), NULL, 0);

		if (panel_fact(panel, "gamma_nominal"))
			offer_as_gamma(panel, code);
		offer_to_controls(panel, code);
		scene_redraw(&scene);
	}
	ASSERT_EQ(0, sysfs_write(panel, "reset", "1"));
	ASSERT_NE(NULL, file_read(debugfs_path(panel, "registers")));

	for (char *codes = strdup(panel_fact(panel, "otp")); codes;)
		EXPECT_EQ(0, atoi(emu_run(panel, "received %s", strsep(&codes, " "))));
}
