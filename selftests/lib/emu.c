// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "emu.h"
#include "settings.h"

char *emu_run(const struct panel *panel, const char *fmt, ...)
{
	int fd = open("/dev/emu", O_RDWR | O_CLOEXEC);
	char line[256], *output;
	va_list args;
	int len, ret;

	if (fd < 0)
		die("/dev/emu: %m");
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
	close(fd);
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
	long long before;

	/* From the end of one scan to the end of another, so that none counts in part. */
	emu_wait(panel, 1);
	before = emu_stat(panel, key);
	emu_wait(panel, scans);
	return emu_stat(panel, key) - before;
}
