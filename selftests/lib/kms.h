/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SELFTEST_KMS_H
#define SELFTEST_KMS_H

#include <drm_fourcc.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "picture.h"

#define MAX_OVERLAYS 3

/**
 * struct kms - a client of a panel's DRM card
 * @panel: the panel
 * @fd: the card, as master, with atomic commits allowed
 * @connector: its connector, with the modes that it had when opened
 * @crtc: its CRTC's ID
 * @plane: its primary plane's ID
 * @overlays: the IDs of the card's overlay planes, and 0 for those that it lacks
 * @mode: what kms_set_crtc() and kms_commit() ask for; at first the preferred mode
 * @known: the properties of those objects
 */
struct kms {
	const struct panel *panel;
	int fd;
	drmModeConnector *connector;
	u32 crtc;
	u32 plane;
	u32 overlays[MAX_OVERLAYS];
	const drmModeModeInfo *mode;
	struct kms_known *known;
};

/**
 * struct buffer - a mapped dumb buffer
 * @fb: its framebuffer's ID
 * @format: its DRM format
 * @pitch: bytes in a row
 * @map: its pixels
 */
struct buffer {
	u32 fb;
	u32 format;
	u32 pitch;
	u8 *map;
};

/* The card stays open until the process ends. */
struct kms *kms_open(const struct panel *panel);
/* The same client, for the controller's second panel. */
struct kms *kms_second(const struct kms *first);
/* NULL if no mode has that rate. */
const drmModeModeInfo *kms_find_mode(const struct kms *kms, unsigned int hz);

/* For every format that a plane offers. In C8, a pixel's blue channel is its index. */
int format_bytes(u32 format);
struct buffer *buffer_new(const struct kms *kms, u32 format, const struct picture *picture);
/* The same in another device's memory. */
struct buffer *buffer_import(const struct kms *kms, u32 fourcc, const struct picture *picture);
void buffer_draw(struct buffer *buffer, const struct picture *picture);

/* NULL if the object has no such property. @value may be NULL. */
drmModePropertyRes *kms_property(const struct kms *kms, u32 object, const char *name,
				 u64 *value);
void kms_add(const struct kms *kms, drmModeAtomicReq *request, u32 object,
	     const char *name, u64 value);
u32 kms_blob(const struct kms *kms, const void *data, size_t size);
u32 kms_lut_blob(const struct kms *kms, const struct lut *lut);
u32 kms_damage_blob(const struct kms *kms, const struct rect *clips, int count);

/* Legacy requests. A NULL @buffer turns the CRTC off. */
int kms_set_crtc(const struct kms *kms, const struct buffer *buffer);
int kms_dirty(const struct kms *kms, const struct buffer *buffer, struct rect rect);
int kms_set_property(const struct kms *kms, u32 object, const char *name, u64 value);
int kms_set_dpms(const struct kms *kms, bool on);

/* Atomic requests. kms_submit() frees @request; kms_commit() sets the whole pipe. */
int kms_submit(const struct kms *kms, drmModeAtomicReq *request, u32 flags);
void kms_add_pipe(const struct kms *kms, drmModeAtomicReq *request, const struct buffer *buffer);
int kms_commit(const struct kms *kms, const struct buffer *buffer, u32 flags);
int kms_flip(const struct kms *kms, const struct buffer *buffer, const struct rect *clips,
	     int count, u32 flags);

/* Waits up to a second for a page-flip event. */
bool kms_wait_flip(const struct kms *kms);

#endif
