// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "device.h"

#define STAMP	"%llu.%06llu cs%d "

char *log_path(const struct log *log, const char *name)
{
	char *path = zalloc(strlen(log->dir) + strlen(name) + 2);

	sprintf(path, "%s/%s", log->dir, name);
	return path;
}

static FILE *create(const struct log *log, const char *name, FILE *err)
{
	char *path = log_path(log, name);
	FILE *file = fopen(path, "w");

	if (!file)
		refuse(err, "cannot write %s: %m", path);
	free(path);
	return file;
}

int log_open(struct log *log, const char *dir, bool bus, FILE *err)
{
	log->dir = dir;
	if (mkdir(dir, 0777) && errno != EEXIST)
		return refuse(err, "cannot create %s: %m", dir);
	log->violations = create(log, "violations.log", err);
	if (!log->violations)
		return -EINVAL;
	if (bus)
		log->bus = create(log, "bus.log", err);
	return bus && !log->bus ? -EINVAL : 0;
}

void log_close(struct log *log)
{
	if (log->bus)
		fclose(log->bus);
	if (log->violations)
		fclose(log->violations);
}

void log_bus(struct device *dev, u64 time, const char *fmt, ...)
{
	FILE *bus = dev->log->bus;
	va_list args;

	if (!bus)
		return;
	fprintf(bus, STAMP, time / SEC, time % SEC / USEC, dev->spec.cs);
	va_start(args, fmt);
	vfprintf(bus, fmt, args);
	va_end(args);
	fputc('\n', bus);
}

void violation(struct device *dev, const char *fmt, ...)
{
	char why[160], line[sizeof(dev->violations[0])];
	struct log *log = dev->log;
	va_list args;

	va_start(args, fmt);
	vsnprintf(why, sizeof(why), fmt, args);
	va_end(args);

	if (dev->upset) {
		log_bus(dev, dev->now, "excused by the fault: %s", why);
		return;
	}
	log_bus(dev, dev->now, "VIOLATION: %s", why);

	snprintf(line, sizeof(line), STAMP "%s: %s", dev->now / SEC, dev->now % SEC / USEC,
		 dev->spec.cs, dev->spec.chip->name, why);
	if (dev->count[VIOLATIONS] < VIOLATIONS_KEPT)
		memcpy(dev->violations[dev->count[VIOLATIONS]], line, sizeof(line));
	dev->count[VIOLATIONS]++;

	if (!log->violations || log->logged > VIOLATIONS_LOGGED)
		return;
	fprintf(log->violations, "%s\n",
		log->logged++ < VIOLATIONS_LOGGED ? line : "further violations are only counted");
	fflush(log->violations);
}

bool doubt(struct doubt *doubt, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsnprintf(doubt->why, sizeof(doubt->why), fmt, args);
	va_end(args);
	return false;
}

void doubt_settle(struct device *dev, struct doubt *doubt)
{
	bool lasting = *doubt->why && !strcmp(doubt->why, doubt->earlier);

	if (lasting && !doubt->reported)
		violation(dev, "%s", doubt->why);
	doubt->reported = lasting;
	memcpy(doubt->earlier, doubt->why, sizeof(doubt->why));
	*doubt->why = '\0';
}
