// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "panel.h"

#define SPI_DEVICES "/sys/bus/spi/devices"

const char *panel_fact(const struct panel *panel, const char *key)
{
	char *start = format("\n%s=", key);
	const char *value = strstr(panel->facts, start);

	free(start);
	if (!value)
		return NULL;
	value += strlen(key) + 2;
	return strndup(value, strcspn(value, "\n"));
}

long panel_number(const struct panel *panel, const char *key)
{
	return strtol(panel_fact(panel, key) ?: "0", NULL, 0);
}

bool panel_has_control(const struct panel *panel, const char *control)
{
	return has_word(panel_fact(panel, "controls"), control);
}

bool panel_checks(const struct panel *panel, const char *name)
{
	return has_word(panel_fact(panel, "checks"), name);
}

bool panel_is_sideways(const struct panel *panel)
{
	return panel->rotation % 180;
}

struct panel *panel_new(const char *facts)
{
	struct panel *panel = allocate(sizeof(*panel));
	const char *glass;

	panel->facts = format("\n%s", facts);
	panel->name = panel_fact(panel, "name");
	panel->device = panel_fact(panel, "device") ?: "spi0.0";
	panel->index = panel_number(panel, "index");
	panel->rotation = panel_number(panel, "rotation");

	glass = panel_fact(panel, "glass") ?: "";
	if (!panel->name || sscanf(glass, "%dx%d", &panel->glass_width, &panel->glass_height) != 2)
		die("a panel needs a name and a glass size:%s", panel->facts);
	panel->width = panel_is_sideways(panel) ? panel->glass_height : panel->glass_width;
	panel->height = panel_is_sideways(panel) ? panel->glass_width : panel->glass_height;
	return panel;
}

struct panel *panel_with(const struct panel *panel, const char *facts)
{
	/* The first line with a key is the one that counts. */
	struct panel *other = panel_new(format("%s%s", facts, panel->facts));

	other->number = panel->number;
	return other;
}

struct panel *panel_second(const struct panel *panel)
{
	const char *glass = panel_fact(panel, "glass2");
	struct panel *second;

	if (!glass)
		return NULL;
	second = panel_with(panel, format("name=%s-second\nglass=%s", panel->name, glass));
	second->number = 1;
	return second;
}

char *panel_dpi_host(const struct panel *panel)
{
	return panel_fact(panel, "dpi") ? format("dpi-%d", panel->index) : NULL;
}

struct panel *panels_load(const char *path)
{
	struct panel *first = NULL, **link = &first;
	char *text = file_read(path);

	if (!text)
		die("cannot read %s: %m", path);
	while (text && *text) {
		char *end = strstr(text, "\n\n");

		if (end)
			*end = '\0';
		*link = panel_new(text);
		link = &(*link)->next;
		text = end ? end + 2 : NULL;
	}
	return first;
}

static char *find_node(const struct panel *panel, const char *pattern, const char *folder)
{
	char *host = panel_dpi_host(panel), *node = NULL;
	char *parent = host ? format("/sys/bus/platform/devices/%s", host) :
			      format(SPI_DEVICES "/%s", panel->device);
	glob_t found;

	if (!glob(format("%s/%s", parent, pattern), 0, NULL, &found))
		node = format("%s%s", folder, strrchr(found.gl_pathv[0], '/'));
	globfree(&found);
	return node;
}

char *panel_card(const struct panel *panel)
{
	return find_node(panel, "drm/card*", "/dev/dri");
}

char *panel_fbdev(const struct panel *panel)
{
	return find_node(panel, "graphics/fb*", "/dev");
}

int panel_bind(const struct panel *panel)
{
	return file_write("/sys/bus/spi/drivers_probe", panel->device) ?:
	       access(format(SPI_DEVICES "/%s/driver", panel->device), F_OK) ? -ENODEV : 0;
}

int panel_unbind(const struct panel *panel)
{
	return file_write(format(SPI_DEVICES "/%s/driver/unbind", panel->device), panel->device);
}

char *debugfs_path(const struct panel *panel, const char *name)
{
	return format("/sys/kernel/debug/dbilcd/%s/%s", panel->device, name);
}

long long debugfs_number(const struct panel *panel, const char *name, const char *key)
{
	char *text = format("\n%s", file_read(debugfs_path(panel, name)) ?: "");
	char *line = strstr(text, format("\n%s ", key));

	if (!line)
		die("%s has no line %s", name, key);
	return atoll(strchr(line, ' '));
}

char *sysfs_path(const struct panel *panel, const char *name)
{
	return format(SPI_DEVICES "/%s/panel%d/%s", panel->device, panel->number, name);
}

char *sysfs_read(const struct panel *panel, const char *name)
{
	char *text = file_read(sysfs_path(panel, name));

	if (!text)
		die("cannot read %s: %m", sysfs_path(panel, name));
	return text;
}

int sysfs_write(const struct panel *panel, const char *name, const char *value)
{
	return file_write(sysfs_path(panel, name), format("%s\n", value));
}
