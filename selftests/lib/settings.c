// SPDX-License-Identifier: GPL-2.0
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "settings.h"

static struct setting **append(struct setting **link, const char *name, const char *value)
{
	*link = allocate(sizeof(**link));
	(*link)->name = name;
	(*link)->value = value;
	return &(*link)->next;
}

struct setting *settings_parse(const struct panel *panel, const char *text)
{
	struct setting *first = NULL, **link = &first;
	char *rest = strdup(text);

	while (rest && *rest) {
		char *value = strsep(&rest, " "), *name = strsep(&value, "=");

		if (!value)
			die("'%s' has no value in '%s'", name, text);
		if (*value == 'L')
			value = format("%d", panel->glass_height + atoi(value + 1));
		if (*value == '$')
			value = strdup(panel_fact(panel, value + 1) ?: value);
		link = append(link, name, value);
	}
	return first;
}

char *settings_offered(const struct panel *panel, const char *text)
{
	char *offered = "";

	for (struct setting *s = settings_parse(panel, text); s; s = s->next)
		if (panel_has_control(panel, s->name))
			offered = format("%s%s=%s ", offered, s->name, s->value);
	return offered;
}

bool settings_fit(const struct panel *panel, const char *text)
{
	for (struct setting *s = settings_parse(panel, text); s; s = s->next)
		if (!panel_has_control(panel, s->name))
			return false;
	return true;
}

const char *setting_text(const struct setting *list, const char *name)
{
	const char *value = NULL;

	for (; list; list = list->next)
		if (!strcmp(list->name, name))
			value = list->value;
	return value;
}

long setting_number(const struct setting *list, const char *name, long otherwise)
{
	const char *value = setting_text(list, name);

	return value ? strtol(value, NULL, 0) : otherwise;
}

static bool is_lut(const struct setting *setting)
{
	return !strcmp(setting->name, "gamma_lut");
}

static const char *sysfs_value(const struct setting *setting)
{
	const u8 *bytes = (const u8 *)lut_twisted();
	char *text;

	if (!is_lut(setting) || strcmp(setting->value, "twisted"))
		return setting->value;
	text = allocate(3 * sizeof(struct lut) + 1);
	for (size_t i = 0; i < sizeof(struct lut); i++)
		sprintf(text + 3 * i, "%02x ", bytes[i]);
	text[3 * sizeof(struct lut) - 1] = '\0';
	return text;
}

static u32 kms_object(const struct kms *kms, const struct setting *setting)
{
	return is_lut(setting) ? kms->crtc : kms->connector->connector_id;
}

static const char *kms_name(const struct setting *setting)
{
	return is_lut(setting) ? "GAMMA_LUT" : setting->name;
}

u64 setting_kms_value(const struct kms *kms, const struct setting *setting)
{
	drmModePropertyRes *property;
	u64 value;
	char *end;

	if (is_lut(setting))
		return strcmp(setting->value, "twisted") ? 0 : kms_lut_blob(kms, lut_twisted());

	property = kms_property(kms, kms_object(kms, setting), setting->name, NULL);
	for (int i = 0; property && i < property->count_enums; i++)
		if (!strcmp(property->enums[i].name, setting->value))
			return property->enums[i].value;

	value = strtoull(setting->value, &end, 0);
	if (*end)
		die("property %s has no value '%s'", setting->name, setting->value);
	return value;
}

void settings_add(const struct kms *kms, drmModeAtomicReq *request, const char *text)
{
	for (struct setting *s = settings_parse(kms->panel, text); s; s = s->next)
		kms_add(kms, request, kms_object(kms, s), kms_name(s), setting_kms_value(kms, s));
}

int settings_apply(const struct kms *kms, enum route route, const char *text)
{
	int ret = 0;

	if (route == BY_ATOMIC) {
		drmModeAtomicReq *request = drmModeAtomicAlloc();

		settings_add(kms, request, text);
		return kms_submit(kms, request,
				  panel_dpi_host(kms->panel) ? DRM_MODE_ATOMIC_ALLOW_MODESET : 0);
	}

	for (struct setting *s = settings_parse(kms->panel, text); s && !ret; s = s->next) {
		if (route == BY_SYSFS)
			ret = sysfs_write(kms->panel, s->name, sysfs_value(s));
		else
			ret = kms_set_property(kms, kms_object(kms, s), kms_name(s),
					       setting_kms_value(kms, s));
	}
	return ret;
}

bool settings_taken(const struct kms *kms, enum route route, const char *text)
{
	int ret = settings_apply(kms, route, text);

	return !ret || note("'%s': %s", text, strerror(-ret));
}

static bool property_reads(const struct kms *kms, const struct setting *setting)
{
	drmModePropertyBlobRes *seen, *wanted;
	u64 value = 0, target = setting_kms_value(kms, setting);

	if (!kms_property(kms, kms_object(kms, setting), kms_name(setting), &value))
		return false;
	if (!is_lut(setting) || !target)
		return value == target;

	seen = drmModeGetPropertyBlob(kms->fd, value);
	wanted = drmModeGetPropertyBlob(kms->fd, target);
	return seen && seen->length == wanted->length &&
	       !memcmp(seen->data, wanted->data, seen->length);
}

/* sysfs may break a table into lines. */
static char *sysfs_read_line(const struct panel *panel, const char *name)
{
	char *text = sysfs_read(panel, name);

	for (char *newline = text; (newline = strchr(newline, '\n'));)
		*newline = ' ';
	return text;
}

bool settings_read_back(const struct kms *kms, const char *text)
{
	for (struct setting *s = settings_parse(kms->panel, text); s; s = s->next) {
		const char *seen = sysfs_read_line(kms->panel, s->name);

		if (strcmp(seen, sysfs_value(s)))
			return note("sysfs gives %s as '%.40s', not '%s'", s->name, seen, s->value);
		if (!property_reads(kms, s))
			return note("property %s is not %s", kms_name(s), s->value);
	}
	return true;
}

struct setting *settings_save(const struct panel *panel)
{
	struct setting *first = NULL, **link = &first;
	struct stat file;
	glob_t found;

	if (glob(sysfs_path(panel, "*"), 0, NULL, &found))
		return NULL;
	for (size_t i = 0; i < found.gl_pathc; i++) {
		char *name = strrchr(found.gl_pathv[i], '/') + 1;

		if (!stat(found.gl_pathv[i], &file) && S_ISREG(file.st_mode) &&
		    (file.st_mode & 0600) == 0600 && strcmp(name, "uevent"))
			link = append(link, name, sysfs_read(panel, name));
	}
	return first;
}

bool settings_all_known(const struct panel *panel)
{
	bool known = true;

	for (struct setting *file = settings_save(panel); file; file = file->next)
		if (!panel_has_control(panel, file->name) && !strstr(file->name, "gamma_table") &&
		    !has_word("mode health_interval_ms repaint_interval_ms partial_band",
			      file->name))
			known = note("sysfs offers %s", file->name);
	return known;
}

bool settings_unchanged(const struct panel *panel, const struct setting *saved)
{
	for (; saved; saved = saved->next) {
		const char *seen = sysfs_read(panel, saved->name);

		if (strcmp(seen, saved->value))
			return note("%s has gone from '%.90s' to '%.90s'", saved->name,
				    saved->value, seen);
	}
	return true;
}

bool settings_restore(const struct panel *panel, const struct setting *saved)
{
	/* One setting can bar another's way back, so go round until all have returned. */
	for (int pass = 0; pass < 4; pass++) {
		bool moved = false;

		for (const struct setting *s = saved; s; s = s->next) {
			if (!strcmp(sysfs_read(panel, s->name), s->value))
				continue;
			sysfs_write(panel, s->name, s->value);
			moved = true;
		}
		if (!moved)
			return true;
	}
	return settings_unchanged(panel, saved);
}
