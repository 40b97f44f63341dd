/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SELFTEST_PANEL_H
#define SELFTEST_PANEL_H

#include "util.h"

/**
 * struct panel - one emulated module, as it is soldered
 * @name: its name in test results
 * @facts: "key=value" lines; see Documentation/dev/testing.md
 * @device: the SPI device's name, such as spi0.3
 * @index: its place among the emulator's devices
 * @number: 0, or 1 for a controller's second panel
 * @rotation: how far the picture must be turned clockwise on the glass
 * @glass_width: unrotated
 * @glass_height: unrotated; also the number of scan lines
 * @width: of the picture that clients draw
 * @height: likewise
 * @next: the guest's next panel
 *
 * None of this comes from the driver under test.
 */
struct panel {
	const char *name;
	const char *facts;
	const char *device;
	int index;
	int number;
	int rotation;
	int glass_width;
	int glass_height;
	int width;
	int height;
	struct panel *next;
};

/* @facts needs name and glass; device and index default to the first. */
struct panel *panel_new(const char *facts);
/* Reads a file of facts, with an empty line after each panel. */
struct panel *panels_load(const char *path);
/* The same panel, but for these "key=value" lines. */
struct panel *panel_with(const struct panel *panel, const char *facts);
/* The second panel of the same controller; NULL if there is none. */
struct panel *panel_second(const struct panel *panel);

/* NULL, 0 and false for a fact that is absent. */
const char *panel_fact(const struct panel *panel, const char *key);
long panel_number(const struct panel *panel, const char *key);
bool panel_has_control(const struct panel *panel, const char *control);
/* Whether the panel's "checks" key, which picks among a suite's fixtures, lists @name. */
bool panel_checks(const struct panel *panel, const char *name);

/* Whether scan lines are columns of the picture. */
bool panel_is_sideways(const struct panel *panel);

/* The name of the platform device that sends the pixels over DPI; NULL if they go over SPI. */
char *panel_dpi_host(const struct panel *panel);

/* The panel's nodes in /dev, or its DPI host's; NULL if it has none. */
char *panel_card(const struct panel *panel);
char *panel_fbdev(const struct panel *panel);

/* Has the bus look for the panel's driver; takes the panel from its driver. */
int panel_bind(const struct panel *panel);
int panel_unbind(const struct panel *panel);

/* A file of the controller's folder in debugfs. */
char *debugfs_path(const struct panel *panel, const char *name);
/* The value in one of that file's "key value" lines. */
long long debugfs_number(const struct panel *panel, const char *name, const char *key);

/* The files of the panel's folder in sysfs. A write adds a newline, as echo does. */
char *sysfs_path(const struct panel *panel, const char *name);
char *sysfs_read(const struct panel *panel, const char *name);
int sysfs_write(const struct panel *panel, const char *name, const char *value);

#endif
