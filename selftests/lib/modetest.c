// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "modetest.h"

static bool is_settled(pid_t pid)
{
	char *call = file_read(format("/proc/%d/syscall", pid));
	char *reading = format("%d 0x%x ", SYS_read, STDIN_FILENO);
	siginfo_t info = {};

	if (call && !strncmp(call, reading, strlen(reading)))
		return true;
	return !waitid(P_PID, pid, &info, WEXITED | WNOHANG | WNOWAIT) && info.si_pid;
}

struct modetest modetest_start(const struct panel *panel, const char *arguments)
{
	char *host = panel_dpi_host(panel);
	char *command = format("exec modetest -M %s -D %s %s >/dev/null",
			       host ? "rig-dpi" : "dbilcd", host ?: panel->device, arguments);
	int input[2], errors[2];
	pid_t pid;

	if (pipe2(input, O_CLOEXEC) || pipe2(errors, O_CLOEXEC))
		die("pipe: %m");
	pid = fork();
	if (pid < 0)
		die("fork: %m");
	if (!pid) {
		dup2(input[0], STDIN_FILENO);
		dup2(errors[1], STDERR_FILENO);
		execlp("sh", "sh", "-c", command, NULL);
		die("sh: %m");
	}
	close(input[0]);
	close(errors[1]);

	while (!is_settled(pid))
		sleep_ms(20);
	/* It announces each plane among its errors, and the DPI host has no colour table. */
	return (struct modetest){ pid, input[1], errors[0],
				  host ? "failed to set gamma" : "testing " };
}

bool modetest_stop(struct modetest modetest)
{
	char *errors;
	int status;

	close(modetest.input);
	errors = read_all(modetest.errors);
	close(modetest.errors);
	if (waitpid(modetest.pid, &status, 0) < 0 || !errors)
		die("modetest is lost: %m");
	while (strstr(errors, modetest.harmless) == errors && strchr(errors, '\n'))
		errors = strchr(errors, '\n') + 1;
	return (!status && !*errors) || note("modetest ended with status %#x: %s", status, errors);
}

struct picture *modetest_picture(const struct panel *panel)
{
	static const u32 bars[] = {
		0xc0c0c0, 0xc0c000, 0x00c0c0, 0x00c000, 0xc000c0, 0xc00000, 0x0000c0,
	};
	static const u32 strip[] = {
		0x0000c0, 0x131313, 0xc000c0, 0x131313, 0x00c0c0, 0x131313, 0xc0c0c0,
	};
	static const u32 blocks[] = { 0x00214c, 0xffffff, 0x32006a, 0x131313 };
	static const u32 pluge[] = { 0x090909, 0x131313, 0x1d1d1d, 0x131313 };
	struct picture *picture = picture_plain(panel, BLACK);
	int width = panel->width, height = panel->height;
	int middle = height * 6 / 9, bottom = height * 7 / 9;

	for (int x = 0; x < width; x++) {
		u32 colour = 0x131313;

		if (x < width * 5 / 7)
			colour = blocks[x * 4 / (width * 5 / 7)];
		else if (x < width * 6 / 7)
			colour = pluge[(x - width * 5 / 7) * 3 / (width / 7)];
		for (int y = 0; y < height; y++)
			picture->pixels[y * width + x] = y < middle ? bars[x * 7 / width] :
							 y < bottom ? strip[x * 7 / width] : colour;
	}
	return picture;
}
