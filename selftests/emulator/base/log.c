// SPDX-License-Identifier: GPL-2.0
/* The output folder and its log files. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "log.h"

/**
 * log_path() - name a file in the output folder
 * @log: the logs
 * @name: the file's name
 *
 * Return: its path, for the caller to free.
 */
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

/**
 * log_open() - create the output folder and the logs
 * @log: the logs
 * @dir: the folder
 * @bus: whether to write bus.log
 * @err: where to write the reason for a refusal
 *
 * Return: 0, or -EINVAL with the reason in @err.
 */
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

/**
 * log_close() - close the logs
 * @log: the logs
 */
void log_close(struct log *log)
{
	if (log->bus)
		fclose(log->bus);
	if (log->violations)
		fclose(log->violations);
}
