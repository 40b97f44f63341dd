// SPDX-License-Identifier: GPL-2.0
/*
 * emu: pass a command line from the guest to the emulator, and print its answer.
 */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static int open_or_exit(const char *path, int flags)
{
	int fd = open(path, flags);

	if (fd < 0)
		err(1, "%s", path);

	return fd;
}

static void copy_output(int fd)
{
	static char buf[65536];
	ssize_t len;

	while ((len = read(fd, buf, sizeof(buf))) > 0)
		fwrite(buf, 1, len, stdout);
	if (len < 0 || fflush(stdout) || ferror(stdout))
		err(1, "cannot pass the output on");
}

static void exit_with_reason(int fd, int error)
{
	char reason[4096];
	ssize_t len = read(fd, reason, sizeof(reason));

	if (len <= 0)
		errx(1, "%s", strerror(error));

	errx(1, "%.*s", (int)len - (reason[len - 1] == '\n'), reason);
}

int main(int argc, char **argv)
{
	char line[4096];
	size_t len = 0;
	int fd, i;

	if (argc < 2)
		errx(2, "usage: emu [-d N] [-p N] COMMAND ...\ncommands: %s",
		     "snap glass wave press release stat received register wait clear violations fault record core idle");

	if (argc == 2 && !strcmp(argv[1], "idle")) {
		copy_output(open_or_exit("/sys/class/misc/emu/idle_ns", O_RDONLY));
		return 0;
	}

	for (i = 1; i < argc; i++) {
		size_t size = strlen(argv[i]) + 1;

		if (size > sizeof(line) - len)
			errx(2, "the command is longer than %zu bytes", sizeof(line));
		memcpy(line + len, argv[i], size);
		len += size;
	}

	fd = open_or_exit("/dev/emu", O_RDWR);
	if (write(fd, line, len) < 0)
		exit_with_reason(fd, errno);
	copy_output(fd);

	return 0;
}
