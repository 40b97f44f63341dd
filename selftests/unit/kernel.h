/* SPDX-License-Identifier: GPL-2.0 */
/* As much of the kernel's interface as the driver's pure functions need, on top of libc. */
#ifndef UNIT_KERNEL_H
#define UNIT_KERNEL_H

#include <ctype.h>
#include <endian.h>
#include <errno.h>
#include <limits.h>
#include <linux/types.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;
typedef __u64 u64;
typedef __s32 s32;
typedef __s64 s64;

#define U16_MAX			((u16)USHRT_MAX)
#define U32_MAX			UINT_MAX
#define S64_MAX			LLONG_MAX
#define S64_MIN			LLONG_MIN
#define NSEC_PER_SEC		1000000000L

#define MIPI_DCS_SOFT_RESET		0x01
#define MIPI_DCS_ENTER_SLEEP_MODE	0x10
#define MIPI_DCS_EXIT_SLEEP_MODE	0x11

#define __printf(a, b)
#define OPTIMIZER_HIDE_VAR(x)
#define cond_resched()
#define noinline		__attribute__((__noinline__))
#define __aligned(n)		__attribute__((__aligned__(n)))
#define unlikely(x)		__builtin_expect(x, 0)
#define BIT(n)			(1UL << (n))
#define BIT_ULL(n)		(1ULL << (n))
#define BITS_TO_LONGS(n)	DIV_ROUND_UP(n, 64)
#define test_bit(n, map)	((map)[(n) / 64] >> (n) % 64 & 1)
#define set_bit(n, map)		((map)[(n) / 64] |= BIT((n) % 64))
#define READ_ONCE(x)		(x)
#define WRITE_ONCE(x, value)	((x) = (value))
#define IS_ENABLED(option)	1
#define __ffs(x)		__builtin_ctzl(x)
#define __fls(x)		(63 - __builtin_clzll(x))
#define abs(x)			llabs(x)

#define min(a, b)		({ __auto_type x_ = (a); __auto_type y_ = (b); x_ < y_ ? x_ : y_; })
#define max(a, b)		({ __auto_type p_ = (a); __auto_type q_ = (b); p_ > q_ ? p_ : q_; })
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define max_t(type, a, b)	max((type)(a), (type)(b))
#define clamp(x, low, high)	min(max(x, low), high)
#define clamp_t(type, x, lo, hi) clamp((type)(x), (type)(lo), (type)(hi))
#define swap(a, b)		({ __auto_type t_ = (a); (a) = (b); (b) = t_; })

#define round_down(x, n)	((x) - (x) % (n))
#define round_up(x, n)		round_down((x) + (n) - 1, n)
#define DIV_ROUND_UP(x, n)	(((x) + (n) - 1) / (n))
#define DIV_ROUND_CLOSEST(x, n)	(((x) + (n) / 2) / (n))
#define DIV_ROUND_CLOSEST_ULL	DIV_ROUND_CLOSEST
#define int_sqrt64(x)		((u32)__builtin_sqrtl(x))
#define div_u64(x, n)		((u64)(x) / (u32)(n))
#define div64_u64(x, n)		((u64)(x) / (u64)(n))
#define div_s64(x, n)		((s64)(x) / (s32)(n))
#define div_s64_rem(x, n, rem)	(*(rem) = (s64)(x) % (s32)(n))

#define load(type, p)		({ type v_; memcpy(&v_, p, sizeof(v_)); v_; })
#define store(type, v, p)	({ type w_ = v; memcpy(p, &w_, sizeof(w_)); })
#define get_unaligned(p)	load(typeof(*(p) + 0), p)
#define get_unaligned_le16(p)	le16toh(load(u16, p))
#define get_unaligned_be16(p)	be16toh(load(u16, p))
#define get_unaligned_le32(p)	le32toh(load(u32, p))
#define get_unaligned_be32(p)	be32toh(load(u32, p))
#define get_unaligned_be64(p)	be64toh(load(u64, p))
#define put_unaligned_be16(v, p) store(u16, htobe16(v), p)
#define put_unaligned_be32(v, p) store(u32, htobe32(v), p)

#define sort(base, count, size, compare, swapper) qsort(base, count, size, compare)
#define scnprintf(buf, size, ...) min_t(int, snprintf(buf, size, __VA_ARGS__), (size) - 1)

extern struct neon_state {
	bool present;
	unsigned int begun, ended;
} neon_state;

#define cpu_has_neon()		neon_state.present
#define kernel_neon_begin()	(neon_state.begun++)
#define kernel_neon_end()	(neon_state.ended++)

static inline const void *memchr_inv(const void *start, int c, size_t bytes)
{
	for (const u8 *p = start; bytes; bytes--, p++)
		if (*p != c)
			return p;

	return NULL;
}

static inline u32 get_unaligned_be24(const u8 *p)
{
	return p[0] << 16 | get_unaligned_be16(p + 1);
}

static inline u32 get_unaligned_le24(const u8 *p)
{
	return p[2] << 16 | get_unaligned_le16(p);
}

static inline void put_unaligned_be24(u32 value, u8 *p)
{
	p[0] = value >> 16;
	put_unaligned_be16(value, p + 1);
}

static inline int hex_to_bin(unsigned char c)
{
	return !isxdigit(c) ? -1 : isdigit(c) ? c - '0' : tolower(c) - 'a' + 10;
}

static inline bool sysfs_streq(const char *a, const char *b)
{
	size_t len = strcspn(a, "\n");

	return len == strcspn(b, "\n") && !strncmp(a, b, len);
}

static inline int __sysfs_match_string(const char * const *names, size_t count, const char *text)
{
	for (size_t i = 0; i < count && names[i]; i++)
		if (sysfs_streq(names[i], text))
			return i;

	return -EINVAL;
}

static inline int kstrtou32(const char *text, unsigned int base, u32 *value)
{
	char *end;
	u64 n = strtoull(text, &end, base);

	if (!isxdigit(*text) || end == text || (*end && strcmp(end, "\n")) || n > U32_MAX)
		return -EINVAL;
	*value = n;

	return 0;
}

#endif
