// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>

#include "util.h"

/**
 * zalloc() - allocate zeroed memory, or end the program
 * @size: its size in bytes
 *
 * Return: the memory.
 */
void *zalloc(size_t size)
{
	void *memory = calloc(1, size ?: 1);

	if (!memory) {
		perror("emulator");
		exit(1);
	}
	return memory;
}

/**
 * refuse() - print the reason for a refusal, and a newline
 * @out: where to print
 * @fmt: printf format
 * @...: its arguments
 *
 * Return: -EINVAL.
 */
int refuse(FILE *out, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vfprintf(out, fmt, args);
	va_end(args);
	fputc('\n', out);
	return -EINVAL;
}

/**
 * parse_number() - read a decimal number
 * @text: the text
 * @low: the lowest value allowed
 * @high: the highest
 * @value: gets the number
 *
 * Return: whether @text is one, and within the limits.
 */
bool parse_number(const char *text, int low, int high, int *value)
{
	char *end;
	long n = strtol(text, &end, 10);

	if (!isdigit((u8)*text) || *end || n < low || n > high)
		return false;
	*value = n;
	return true;
}
