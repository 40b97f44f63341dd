/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Throughout this library, a request that the driver may refuse returns 0 or a
 * negative errno; a check returns a bool and explains a failure with note();
 * anything else that goes wrong ends the process with die().
 */
#ifndef SELFTEST_UTIL_H
#define SELFTEST_UTIL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))
#endif

#define NSEC_PER_USEC	1000LL
#define NSEC_PER_MSEC	1000000LL
#define NSEC_PER_SEC	1000000000LL

typedef __UINT8_TYPE__ u8;
typedef __UINT16_TYPE__ u16;
typedef __UINT32_TYPE__ u32;
typedef __UINT64_TYPE__ u64;

/* Prints a KTAP diagnostic. Returns false, so that a check can return it. */
[[gnu::format(printf, 1, 2)]] bool note(const char *fmt, ...);
[[gnu::format(printf, 1, 2), gnu::noreturn]] void die(const char *fmt, ...);

/* Whether this is the debug kernel, whose checkers make it several times slower. */
bool kernel_is_instrumented(void);
/*
 * As note(), for a speed or a latency that was missed, but true on the debug kernel.
 * Documentation/dev/stress.md lists each use.
 */
[[gnu::format(printf, 1, 2)]] bool too_slow(const char *fmt, ...);

/* Each test is a process of its own, so small allocations are never freed. */
void *allocate(size_t size);
[[gnu::format(printf, 1, 2)]] char *format(const char *fmt, ...);

/* All that is left in @fd, with a NUL after it. NULL on a read error. */
char *read_all(int fd);
/* Without the last newline. NULL if the file cannot be read. */
char *file_read(const char *path);
int file_write(const char *path, const char *text);

bool has_word(const char *list, const char *word);
void sleep_ms(unsigned int ms);
/* By the guest's monotonic clock, which is the emulator's too. */
long long now_ns(void);
void sleep_until_ns(long long time);

/* Whether @seen lies within @permille of @wanted. */
bool is_near(const char *what, long long seen, long long wanted, int permille);

#endif
