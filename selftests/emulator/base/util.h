/* SPDX-License-Identifier: GPL-2.0 */
/* The few kernel idioms that the emulator uses, for a host program. */
#ifndef EMU_UTIL_H
#define EMU_UTIL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <sys/param.h>
#include <linux/types.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;
typedef __u64 u64;
typedef __s64 s64;

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(a)	(sizeof(a) / sizeof((a)[0]))
#endif
#define BIT(n)		(1U << (n))
#ifndef __printf
#define __printf(f, a)	__attribute((format(printf, f, a)))
#endif

/* Times are nanoseconds on the guest's clock, unless a name ends in _ps. */
#define USEC		1000ULL
#define MSEC		1000000ULL
#define SEC		1000000000ULL
#define NEVER		(~0ULL)

void *zalloc(size_t size);
__printf(2, 3) int refuse(FILE *out, const char *fmt, ...);
bool parse_number(const char *text, int low, int high, int *value);

/* The next of a sequence of pseudo-random numbers. Use its upper bits. */
static inline u32 next_noise(u32 *seed)
{
	*seed = *seed * 1664525 + 1013904223;
	return *seed;
}

static inline int be16(const u8 *bytes)
{
	return bytes[0] << 8 | bytes[1];
}

static inline void put_be16(u8 *bytes, int value)
{
	bytes[0] = value >> 8;
	bytes[1] = value;
}

/* A 6-bit level as an 8-bit one. */
static inline u8 widen(u8 level)
{
	return level << 2 | level >> 4;
}

#endif
