/* SPDX-License-Identifier: GPL-2.0 */
/* Macros that older kernels lack. The Makefile puts this before each file. */
#ifndef DBILCD_COMPAT_MACROS_H
#define DBILCD_COMPAT_MACROS_H

#include <linux/container_of.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/mmzone.h>
#include <linux/string.h>

#if !__has_include("linux/cleanup.h")
#error "dbilcd needs <linux/cleanup.h>, which later updates of this kernel series have"
#endif

#ifndef abs_diff
#define abs_diff(a, b) ({ \
	__auto_type __first = (a); \
	__auto_type __second = (b); \
	__first > __second ? __first - __second : __second - __first; \
})
#endif

#ifndef container_of_const
#define container_of_const		container_of
#endif

/* It used to return the end of the string, under the same prototype. */
static inline char *dbilcd_strreplace(char *text, char old, char new)
{
	strreplace(text, old, new);

	return text;
}

#define strreplace			dbilcd_strreplace

/* MAX_ORDER has meant both the last order and the one after it. */
#ifndef MAX_PAGE_ORDER
#define MAX_PAGE_ORDER			ilog2(MAX_ORDER_NR_PAGES)
#endif

#endif
