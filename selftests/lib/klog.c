// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <regex.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "klog.h"

#define DRM_DEBUG "/sys/module/drm/parameters/debug"

int klog_start(bool kms_debug)
{
	int watch = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);

	if (watch < 0 || lseek(watch, 0, SEEK_END) < 0)
		die("/dev/kmsg: %m");
	if (kms_debug && file_write(DRM_DEBUG, "4"))
		die("cannot write " DRM_DEBUG);
	return watch;
}

char *klog_stop(int watch)
{
	char record[8192], *log;
	size_t size;
	ssize_t len;
	FILE *lines = open_memstream(&log, &size);

	file_write(DRM_DEBUG, "0");
	while ((len = read(watch, record, sizeof(record) - 1)) > 0) {
		char *text;

		record[len] = '\0';
		text = strchr(record, ';') + 1;
		fprintf(lines, "%.*s\n", (int)strcspn(text, "\n"), text);
	}
	if (errno != EAGAIN)
		die("/dev/kmsg: %m");
	close(watch);
	fclose(lines);
	return log;
}

char *klog_boot(void)
{
	char *log = file_read("boot.log");

	if (!log)
		die("boot.log: %m");
	return log;
}

bool klog_says(const char *log, const struct panel *panel, const char *pattern)
{
	char *device = format(" %s: ", panel->device), *rest = strdup(log), *said = "";
	bool found = false;
	regex_t regex;

	if (regcomp(&regex, pattern, REG_EXTENDED | REG_NOSUB))
		die("'%s' is not a regular expression", pattern);
	while (rest && !found) {
		char *message = strstr(strsep(&rest, "\n"), device);

		if (!message)
			continue;
		message += strlen(device);
		found = !regexec(&regex, message, 0, NULL, 0);
		said = format("%s\n  %s", said, message);
	}
	regfree(&regex);
	return found || note("nothing logged for %s matches '%s':%s", panel->device, pattern, said);
}

int klog_count(const struct panel *panel, const char *pattern)
{
	int watch = klog_start(false), count = 0;
	char *device = format(" %s: ", panel->device);

	lseek(watch, 0, SEEK_SET);
	for (char *log = klog_stop(watch); log;) {
		char *line = strsep(&log, "\n");

		count += strstr(line, device) && klog_says(line, panel, pattern);
	}
	return count;
}
