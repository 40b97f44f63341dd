/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_KMS_H
#define DBILCD_KMS_H

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_encoder.h>
#include <drm/drm_plane.h>

#include "dbilcd.h"

/* Framebuffers can be far larger than the glass, which then shows a crop. */
#define DBILCD_MAX_FB		4096

struct drm_mode_create_dumb;

/**
 * struct dbilcd_pipe - the KMS objects in front of one panel's bridge
 * @out: the panel
 * @primary: the primary plane
 * @crtc: the CRTC
 * @encoder: only there to hold the bridge
 * @connector: carries the controls
 * @properties: one for each control that the chip offers
 */
struct dbilcd_pipe {
	struct dbilcd_output *out;
	struct drm_plane primary;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct drm_property *properties[DBILCD_NUM_CONTROLS];
};

/**
 * struct dbilcd_connector_state - a panel's settings
 * @base: the DRM state
 * @config: the settings; after the check, also what follows from them
 * @why: if not NULL, gets the reason if the check refuses
 */
struct dbilcd_connector_state {
	struct drm_connector_state base;
	struct dbilcd_config config;
	struct dbilcd_reason *why;
};

/**
 * struct dbilcd_crtc_state - how a panel's pixels are converted
 * @base: the DRM state
 * @lut: GAMMA_LUT in 8 bits, if @has_lut
 * @has_lut: there is one, and it changes something
 * @redraw: this commit converts every pixel, whatever the damage
 * @flipped: this commit shows another framebuffer
 */
struct dbilcd_crtc_state {
	struct drm_crtc_state base;
	struct dbilcd_lut lut;
	bool has_lut;
	bool redraw;
	bool flipped;
};

/**
 * struct dbilcd_change - one write to sysfs
 * @index: the control, or with @bank the gamma bank
 * @value: the control's new value
 * @bank: the bank's new curve, or NULL
 */
struct dbilcd_change {
	unsigned int index;
	u32 value;
	const struct dbilcd_gamma_bank *bank;
};

static inline struct dbilcd_connector_state *to_dbilcd_connector(struct drm_connector_state *state)
{
	return container_of(state, struct dbilcd_connector_state, base);
}

static inline struct dbilcd_crtc_state *to_dbilcd_crtc(struct drm_crtc_state *state)
{
	return container_of(state, struct dbilcd_crtc_state, base);
}

int dbilcd_kms_register(struct dbilcd *lcd);
void dbilcd_kms_unregister(struct dbilcd *lcd);
int dbilcd_kms_commit(struct dbilcd_pipe *pipe,
		      int (*build)(struct dbilcd_pipe *pipe, struct drm_atomic_state *state,
				   const void *arg),
		      const void *arg);

struct drm_framebuffer *dbilcd_fb_create(struct drm_device *drm, struct drm_file *file,
					 const struct drm_mode_fb_cmd2 *cmd);
int dbilcd_fb_pin(struct drm_plane *plane, struct drm_plane_state *state);
int dbilcd_dumb_create(struct drm_file *file, struct drm_device *drm,
		       struct drm_mode_create_dumb *args);

int dbilcd_plane_init(struct drm_device *drm, struct dbilcd_pipe *pipe);

int dbilcd_crtc_init(struct drm_device *drm, struct dbilcd_pipe *pipe);
void dbilcd_crtc_complete(struct dbilcd_pipe *pipe, struct drm_crtc_state *state);
bool dbilcd_crtc_get_lut(struct dbilcd_output *out, struct dbilcd_lut *lut);
int dbilcd_crtc_set_lut(struct dbilcd_output *out, const struct dbilcd_lut *lut);

int dbilcd_connector_init(struct drm_device *drm, struct dbilcd_pipe *pipe);
void dbilcd_connector_config(struct dbilcd_output *out, struct dbilcd_config *cfg);
int dbilcd_connector_change(struct dbilcd_output *out, const struct dbilcd_change *change,
			    struct dbilcd_reason *why);

#endif
