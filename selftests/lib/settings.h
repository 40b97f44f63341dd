/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Controls by any route. Settings are written as text, in the order to set
 * them: "partial_start=40 partial_lines=64 color_mode=eight". "L-8" stands for
 * the glass's lines less 8, "$porch_max" for that fact of the panel, and
 * "gamma_lut=twisted" for lut_twisted().
 */
#ifndef SELFTEST_SETTINGS_H
#define SELFTEST_SETTINGS_H

#include "kms.h"

/**
 * struct setting - one of a list of settings
 * @name: the control
 * @value: as sysfs spells it
 * @next: the one to set after it
 */
struct setting {
	const char *name;
	const char *value;
	struct setting *next;
};

enum route {
	BY_SYSFS,
	BY_PROPERTY,	/* a legacy ioctl for each setting */
	BY_ATOMIC,	/* one blocking commit for all */
};

/* NULL for an empty @text. */
struct setting *settings_parse(const struct panel *panel, const char *text);
/* Whether the chip has every control that @text names. */
bool settings_fit(const struct panel *panel, const char *text);
/* @text less the controls that the chip lacks. */
char *settings_offered(const struct panel *panel, const char *text);
/* The last value given for a control; NULL or @otherwise if there is none. */
const char *setting_text(const struct setting *list, const char *name);
long setting_number(const struct setting *list, const char *name, long otherwise);

/* The property value for a setting; enums are looked up by name. */
u64 setting_kms_value(const struct kms *kms, const struct setting *setting);
/* Adds the properties to a request that the caller submits. */
void settings_add(const struct kms *kms, drmModeAtomicReq *request, const char *text);
/* Stops at the first refusal. */
int settings_apply(const struct kms *kms, enum route route, const char *text);
/* The same as a check. */
bool settings_taken(const struct kms *kms, enum route route, const char *text);
/* Whether sysfs and the properties both give these values. */
bool settings_read_back(const struct kms *kms, const char *text);

/* The contents of the panel's writable sysfs files, to return to or compare with. */
struct setting *settings_save(const struct panel *panel);
bool settings_restore(const struct panel *panel, const struct setting *saved);
bool settings_unchanged(const struct panel *panel, const struct setting *saved);
/* Whether sysfs has no control that the chip's file leaves out, and so hides from the tests. */
bool settings_all_known(const struct panel *panel);

#endif
