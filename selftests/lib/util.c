// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "util.h"

static char *vformat(const char *fmt, va_list args)
{
	char *text;

	if (vasprintf(&text, fmt, args) < 0)
		abort();
	return text;
}

static void vnote(const char *fmt, va_list args)
{
	char *text = vformat(fmt, args), *rest = text;

	while (rest)
		dprintf(STDERR_FILENO, "# %s\n", strsep(&rest, "\n"));
	free(text);
}

bool note(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vnote(fmt, args);
	va_end(args);
	return false;
}

bool kernel_is_instrumented(void)
{
	return getenv("INSTRUMENTED");
}

bool too_slow(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vnote(fmt, args);
	va_end(args);
	return kernel_is_instrumented();
}

void die(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vnote(fmt, args);
	va_end(args);
	exit(EXIT_FAILURE);
}

char *format(const char *fmt, ...)
{
	va_list args;
	char *text;

	va_start(args, fmt);
	text = vformat(fmt, args);
	va_end(args);
	return text;
}

void *allocate(size_t size)
{
	void *memory = calloc(1, size);

	if (!memory)
		die("out of memory");
	return memory;
}

char *read_all(int fd)
{
	size_t size = 0, used = 0;
	char *text = NULL;
	ssize_t len;

	do {
		if (size - used < 4096) {
			size = 8 * size + 8192;
			text = realloc(text, size);
			if (!text)
				die("out of memory");
		}
		len = read(fd, text + used, size - used - 1);
		if (len < 0) {
			free(text);
			return NULL;
		}
		used += len;
	} while (len);

	text[used] = '\0';
	return realloc(text, used + 1);
}

char *file_read(const char *path)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	char *text;

	if (fd < 0)
		return NULL;
	text = read_all(fd);
	close(fd);
	if (text && *text && text[strlen(text) - 1] == '\n')
		text[strlen(text) - 1] = '\0';
	return text;
}

int file_write(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY | O_CLOEXEC);
	ssize_t len;
	int ret;

	if (fd < 0)
		return -errno;
	len = write(fd, text, strlen(text));
	ret = len < 0 ? -errno : 0;
	close(fd);
	if (!ret && (size_t)len != strlen(text))
		die("%s took %zd of %zu bytes", path, len, strlen(text));
	return ret;
}

bool has_word(const char *list, const char *word)
{
	while (list && *list) {
		size_t len = strcspn(list, "\n ");

		if (len == strlen(word) && !strncmp(list, word, len))
			return true;
		list += len + !!list[len];
	}
	return false;
}

void sleep_ms(unsigned int ms)
{
	usleep(ms * 1000);
}

long long now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * NSEC_PER_SEC + now.tv_nsec;
}

void sleep_until_ns(long long time)
{
	struct timespec until = { time / NSEC_PER_SEC, time % NSEC_PER_SEC };

	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
}

bool is_near(const char *what, long long seen, long long wanted, int permille)
{
	return llabs(seen - wanted) * 1000 <= wanted * permille ||
	       note("%s is %lld, not within %.1f%% of %lld", what, seen, permille / 10.0, wanted);
}
