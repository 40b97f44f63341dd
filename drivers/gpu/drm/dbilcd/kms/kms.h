/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_KMS_H
#define DBILCD_KMS_H

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_encoder.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_plane.h>

#include "compat/compat.h"
#include "flush/flush.h"

/* Framebuffers can be far larger than the glass, which then shows a crop. */
#define DBILCD_MAX_FB		4096

struct drm_mode_create_dumb;

/**
 * struct dbilcd_display - the DRM side of one panel
 * @kms: the controller
 * @desc: what the device tree says of it
 * @glass: how it is built
 * @output: the flush thread's side of it
 * @panel: the glass, with its supplies and backlight; holds a reference
 * @power: the main supply, or NULL
 * @io: the supply of the interface, or NULL
 * @prepared: @panel has turned the supplies on; guarded by &dbilcd_kms.power_lock
 * @bridge: the controller, as this panel's pipeline sees it; holds a reference
 * @pin: from dbilcd_pin_module(), while a DPI host has @bridge
 * @pipe: the KMS objects in front of @bridge, unless they are a DPI host's
 * @connector_lock: keeps @connector from coming or going
 * @connector: the registered connector that holds the settings, or NULL
 * @sysfs: the panelN directory
 */
struct dbilcd_display {
	struct dbilcd_kms *kms;
	const struct dbilcd_panel_desc *desc;
	const struct dbilcd_glass *glass;
	struct dbilcd_output *output;

	struct drm_panel *panel;
	struct regulator *power;
	struct regulator *io;
	bool prepared;
	struct drm_bridge *bridge;
	struct file *pin;
	struct dbilcd_pipe *pipe;
	struct mutex connector_lock; /* see above */
	struct dbilcd_connector *connector;
	struct dbilcd_sysfs *sysfs;
};

/**
 * struct dbilcd_kms - the DRM side of one controller
 * @ref: held by the bound device, and by the DRM device, which can outlive it
 * @release: frees the controller
 * @dev: the SPI device
 * @board: what the device tree says
 * @flush: the thread that talks to the chip
 * @drm: the DRM device, unless a DPI host brings it
 * @orphan: links it while a DPI host that is still open outlives the device
 * @power_lock: held while a panel is turned on or off; comes before &dbilcd_flush.io_lock
 * @stopped: the panels are off for good; guarded by @power_lock
 * @splash_supplied: the supplies are held for the boot loader's picture
 * @displays: the panels
 */
struct dbilcd_kms {
	struct kref ref;
	void (*release)(struct dbilcd_kms *kms);
	struct device *dev;
	const struct dbilcd_board *board;
	struct dbilcd_flush *flush;
	struct drm_device *drm;
	struct list_head orphan;
	struct mutex power_lock; /* see above */
	bool stopped;
	bool splash_supplied;
	struct dbilcd_display displays[DBILCD_MAX_PANELS];
};

#define dbilcd_for_each_display(disp, owner) \
	dbilcd_for_each_panel(disp, (owner)->displays, __next->kms->board)

/**
 * struct dbilcd_plane - a primary or overlay plane
 * @base: the DRM plane
 * @layer: its index in &dbilcd_output.layers; 0 for a primary plane
 * @strip: for &dbilcd_reader; allocated when the plane first gets an imported buffer
 */
struct dbilcd_plane {
	struct drm_plane base;
	unsigned int layer;
	u8 *strip;
};

/**
 * struct dbilcd_crc - a CRTC's CRCs; guarded by &drm_device.event_lock
 * @pin: keeps the device and the module while CRCs are being read; otherwise NULL
 * @valid: @now and @next are known
 * @now: of the frame that the next vblank ends
 * @next: of those after it
 * @frame: the last vblank that had an entry
 */
struct dbilcd_crc {
	struct file *pin;
	bool valid;
	u32 now;
	u32 next;
	u32 frame;
};

#define DBILCD_FLIP_HISTORY	32U

/**
 * struct dbilcd_flip - how quickly a CRTC's client flips; used by one commit at a time
 * @completed: when it got its last event, in ns
 * @wanted: when the flush thread could then have used its next frame
 * @last_ns: the time from an event to the next frame, when that last came
 * @response_ns: such times since the client last paused, the newest first
 * @count: how many there are
 */
struct dbilcd_flip {
	s64 completed;
	s64 wanted;
	u32 last_ns;
	u32 response_ns[DBILCD_FLIP_HISTORY];
	unsigned int count;
};

/**
 * struct dbilcd_pipe - the KMS objects in front of one panel's bridge
 * @disp: the panel
 * @primary: the primary plane
 * @crtc: the CRTC
 * @crc: its CRCs
 * @flip: the pace of its flips
 * @encoder: only there to hold the bridge, which brings the connector
 */
struct dbilcd_pipe {
	struct dbilcd_display *disp;
	struct dbilcd_plane *primary;
	struct drm_crtc crtc;
	struct dbilcd_crc crc;
	struct dbilcd_flip flip;
	struct drm_encoder encoder;
};

/**
 * struct dbilcd_device - the DRM device of a controller that takes pixels over SPI
 * @drm: the DRM device
 * @kms: the controller
 * @pipes: one for each panel
 * @overlays: if the chip has them
 * @hotplug: tells clients of new modes; the flush thread cannot, as they then wait for it
 * @map_lock: guards @mapped
 * @mapped: the framebuffers that we keep mapped, the last shown first
 * @console_polls: for how long damage has waited for the console to finish drawing
 * @blink_ms: an overlay property
 * @scale_phase: a property of every plane, if the chip can use it
 */
struct dbilcd_device {
	struct drm_device drm;
	struct dbilcd_kms *kms;
	struct dbilcd_pipe pipes[DBILCD_MAX_PANELS];
	struct dbilcd_plane *overlays[DBILCD_MAX_OVERLAYS];
	struct work_struct hotplug;
	struct mutex map_lock; /* see above */
	struct list_head mapped;
	unsigned int console_polls;
	struct drm_property *blink_ms;
	struct drm_property *scale_phase;
};

/**
 * struct dbilcd_connector - carries a panel's controls
 * @base: the DRM connector
 * @disp: the panel
 * @pin: from dbilcd_pin_module(), if the DRM device is a DPI host's
 * @properties: one for each control that the panel offers
 */
struct dbilcd_connector {
	struct drm_connector base;
	struct dbilcd_display *disp;
	struct file *pin;
	struct drm_property *properties[DBILCD_NUM_CONTROLS];
};

/**
 * struct dbilcd_plane_state - a plane's properties, and what the check makes of them
 * @base: the DRM state
 * @blink_ms: how long an overlay is shown, and then hidden; 0 for always
 * @scale_phase: which pixel of each square a shrunk plane keeps
 * @shown: the plane has something on the glass
 * @crop: the pixels of the framebuffer that go to the chip
 * @layer: the rest. Its canvas is the plane's own, and an overlay that is not shrunk
 *	keeps it while hidden. A primary plane that is not shrunk uses the panel's instead.
 *	A primary plane's area is the whole glass, with black round the plane itself.
 */
struct dbilcd_plane_state {
	struct drm_shadow_plane_state base;
	u32 blink_ms;
	u32 scale_phase;
	bool shown;
	struct drm_rect crop;
	struct dbilcd_layer layer;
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

static inline struct dbilcd_connector_state *to_dbilcd_connector(struct drm_connector_state *state)
{
	return container_of(state, struct dbilcd_connector_state, base);
}

static inline struct dbilcd_crtc_state *to_dbilcd_crtc(struct drm_crtc_state *state)
{
	return container_of(state, struct dbilcd_crtc_state, base);
}

static inline struct dbilcd_plane_state *to_dbilcd_plane(struct drm_plane_state *state)
{
	return container_of(state, struct dbilcd_plane_state, base.base);
}

static inline struct dbilcd_device *to_dbilcd_device(struct drm_device *drm)
{
	return container_of(drm, struct dbilcd_device, drm);
}

static inline struct dbilcd_display *dbilcd_crtc_display(struct drm_crtc *crtc)
{
	return container_of(crtc, struct dbilcd_pipe, crtc)->disp;
}

static inline struct dbilcd_plane *dbilcd_plane_of(struct drm_plane *plane)
{
	return container_of(plane, struct dbilcd_plane, base);
}

static inline unsigned int dbilcd_plane_layer(struct drm_plane *plane)
{
	return dbilcd_plane_of(plane)->layer;
}

extern const struct drm_mode_config_funcs dbilcd_mode_config_funcs;
extern const struct drm_mode_config_helper_funcs dbilcd_mode_config_helper_funcs;

int dbilcd_kms_init(struct dbilcd_kms *kms, struct device *dev,
		    void (*release)(struct dbilcd_kms *kms));
int dbilcd_kms_add_displays(struct dbilcd_kms *kms, struct dbilcd_flush *flush);
int dbilcd_kms_register(struct dbilcd_kms *kms);
void dbilcd_kms_unregister(struct dbilcd_kms *kms);
void dbilcd_kms_reap(void);

int dbilcd_device_alloc(struct dbilcd_kms *kms);
int dbilcd_device_register(struct dbilcd_kms *kms);
int dbilcd_device_suspend(struct dbilcd_kms *kms);
int dbilcd_device_resume(struct dbilcd_kms *kms);
void dbilcd_device_unregister(struct dbilcd_kms *kms);

int dbilcd_led_init(struct dbilcd_display *disp);
int dbilcd_panel_init(struct dbilcd_display *disp);
int dbilcd_bridge_init(struct dbilcd_display *disp);
void dbilcd_bridge_stop(struct dbilcd_kms *kms);
int dbilcd_sysfs_add(struct dbilcd_display *disp);
void dbilcd_sysfs_remove(struct dbilcd_display *disp);

int dbilcd_kms_commit(struct drm_device *drm,
		      int (*build)(struct drm_atomic_state *state, const void *arg),
		      const void *arg);

struct drm_framebuffer *dbilcd_fb_create(struct drm_device *drm, struct drm_file *file,
					 DBILCD_FB_INFO(const struct drm_format_info *info)
					 const struct drm_mode_fb_cmd2 *cmd);
int dbilcd_fb_pin(struct drm_plane *plane, struct drm_plane_state *state);
void dbilcd_fb_unpin(struct drm_plane *plane, struct drm_plane_state *state);
void dbilcd_fb_sync(struct drm_framebuffer *fb, const struct drm_rect *rect);
struct drm_gem_object *dbilcd_gem_create_object(struct drm_device *drm, size_t size);

void dbilcd_fbdev_setup(struct dbilcd_kms *kms);
int dbilcd_fb_dirty(struct drm_framebuffer *fb, struct drm_file *file, unsigned int flags,
		    unsigned int color, struct drm_clip_rect *clips, unsigned int count);
int dbilcd_dumb_create(struct drm_file *file, struct drm_device *drm,
		       struct drm_mode_create_dumb *args);

struct dbilcd_plane *dbilcd_plane_create(struct dbilcd_device *device, unsigned int layer);
int dbilcd_plane_check(struct drm_plane *plane, struct drm_atomic_state *state);
int dbilcd_overlays_check(struct dbilcd_device *device, struct drm_atomic_state *state);

int dbilcd_crtc_init(struct drm_device *drm, struct dbilcd_pipe *pipe);
void dbilcd_crtc_complete(struct drm_crtc *crtc, struct drm_crtc_state *state, bool alone);
bool dbilcd_crtc_get_lut(struct dbilcd_display *disp, struct dbilcd_lut *lut);
int dbilcd_crtc_set_lut(struct dbilcd_display *disp, const struct dbilcd_lut *lut);

void dbilcd_flip_submitted(struct drm_crtc *crtc);
bool dbilcd_flip_hold(struct drm_crtc *crtc, bool async);

int dbilcd_crc_verify_source(struct drm_crtc *crtc, const char *source, size_t *count);
int dbilcd_crc_set_source(struct drm_crtc *crtc, const char *source);
void dbilcd_crc_update(struct drm_crtc *crtc, bool active, bool paced);
void dbilcd_crc_vblank(struct drm_crtc *crtc);

struct file *dbilcd_pin_module(void);
int dbilcd_connector_create(struct dbilcd_display *disp);
void dbilcd_connector_config(struct dbilcd_connector *connector, struct dbilcd_config *cfg);
const struct dbilcd_config *dbilcd_connector_new_config(struct dbilcd_display *disp,
							struct drm_atomic_state *state);
void dbilcd_connector_configure(struct dbilcd_display *disp, struct drm_atomic_state *state);

#endif
