/* SPDX-License-Identifier: GPL-2.0 */
/* A client with much to lose, for tests that make things go wrong under it. */
#ifndef SELFTEST_SHOW_H
#define SELFTEST_SHOW_H

#include "layer.h"

/* Enough for any chip to be found dead at the shortest health interval, and to come back. */
#define RECOVERY_MS 1000

/**
 * struct show - a DRM master that flips between two buffers of noise
 * @panel: its panel
 * @scene: what was drawn last
 * @spare: the other buffer
 * @settings: those of the panel's "uses" key that the chip has; they are in force
 * @second: on a controller with two panels, the other one
 * @layer: and there, an overlay plane on the first
 */
struct show {
	const struct panel *panel;
	struct scene scene;
	struct buffer *spare;
	const char *settings;
	struct scene second;
	struct layer layer;
};

struct show *show_start(const struct panel *panel);
/* Starts a show on each of the guest's panels from @first on. NULL ends the array. */
struct show **show_start_all(const struct panel *first);

/* Draws other noise and asks for a flip, whose event is left to the caller. */
int show_queue_flip(struct show *show);
/* Whether so many flips each complete within a second. */
bool show_flips(struct show *show, int count);
int show_wait_vblank(const struct show *show);

/* Whether the glass has the last picture, under all the settings. */
bool show_is_right(const struct show *show);
bool show_is_right_after(const struct show *show, int ms);

/* Suspends all devices and resumes them. Checks that each show's chip slept, and is right. */
bool shows_survive_suspend(struct show **shows);

/* As panel_bind(), and then a DPI host too. */
int show_bind(const struct panel *panel);
/*
 * Unbinds the panel @ms after a client has begun to wake it, draw and flip.
 * Checks that the client gets ENODEV, keeps its mapping, and leaves the panel dark.
 */
bool show_unbind(const struct panel *panel, int ms);

/* Runs a check in a process of its own, so that its card is closed afterwards. */
bool in_child(bool (*check)(const struct panel *panel, int arg), const struct panel *panel,
	      int arg);

#endif
