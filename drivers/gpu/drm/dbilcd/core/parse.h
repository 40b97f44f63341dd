/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_PARSE_H
#define DBILCD_PARSE_H

#include <linux/types.h>

struct dbilcd_reason;

char *dbilcd_parse_trim(char *text);
int dbilcd_parse_name(const char * const *names, const char *text);
int dbilcd_parse_numbers(const char *text, u32 *values, unsigned int most);
bool dbilcd_parse_number(const char *text, u32 *value);
bool dbilcd_parse_switch(const char *text, u32 *value);
bool dbilcd_parse_color(const char *text, u32 *color);
bool dbilcd_parse_ms(const char *text, u32 *ms);
bool dbilcd_parse_mode(const char *text, u32 width, u32 height, u32 *hz);
int dbilcd_hex_parse(const char *name, const char *text, u8 *bytes, size_t len,
		     struct dbilcd_reason *why);

#endif
