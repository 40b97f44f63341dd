// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "emu.h"
#include "settings.h"

/* Opening is slow enough to upset a count. A file holds one answer, so no two tasks share it. */
static int emu_file(void)
{
	static __thread pid_t owner;
	static __thread int fd;

	if (owner != gettid()) {
		owner = gettid();
		fd = open("/dev/emu", O_RDWR | O_CLOEXEC);
	}
	if (fd < 0)
		die("/dev/emu: %m");
	return fd;
}

char *emu_run(const struct panel *panel, const char *fmt, ...)
{
	int fd = emu_file();
	char line[256], *output;
	va_list args;
	int len, ret;

	len = sprintf(line, panel->number ? "-d %d -p 1 " : "-d %d ", panel->index);
	va_start(args, fmt);
	vsnprintf(line + len, sizeof(line) - len, fmt, args);
	va_end(args);

	len = strlen(line) + 1;
	for (char *rest = line; rest;)
		strsep(&rest, " ");
	ret = write(fd, line, len);
	output = read_all(fd);
	if (ret < 0 || !output)
		die("emu %s: %s", fmt, output ?: "no answer");
	return output;
}

long long emu_stat(const struct panel *panel, const char *key)
{
	char *text = emu_run(panel, "stat %s", key), *end;
	long long value = strtoll(text, &end, 10);

	if (end == text)
		die("emu stat %s gave '%s'", key, text);
	free(text);
	return value;
}

bool emu_stat_is(const struct panel *panel, const char *key, long long wanted)
{
	long long seen = emu_stat(panel, key);

	return seen == wanted || note("the chip's %s is %lld, not %lld", key, seen, wanted);
}

bool emu_stats_are(const struct panel *panel, const char *wanted)
{
	bool right = true;

	for (struct setting *s = settings_parse(panel, wanted); s; s = s->next)
		right &= emu_stat_is(panel, s->name, atoll(s->value));
	return right;
}

void emu_wait(const struct panel *panel, int scans)
{
	free(emu_run(panel, "wait %d", scans));
}

long long emu_count(const struct panel *panel, const char *key, int scans)
{
	long long period = emu_stat(panel, "scan_period_ns"), before, first, grown;

	/* From the end of one scan to the end of another, so that none counts in part. */
	emu_wait(panel, 1);
	before = emu_stat(panel, key);
	first = emu_stat(panel, "scans");
	/* A wait leaves out the scan under way, so let there be no doubt that one is. */
	sleep_until_ns(now_ns() + period / 2);
	emu_wait(panel, scans - 1);
	grown = emu_stat(panel, key) - before;
	if (!emu_stat_is(panel, "scans", first + scans))
		die("%s was not counted over %d scans", key, scans);
	return grown;
}
