// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "kms.h"

struct kms_known {
	u32 object;
	drmModePropertyRes *property;
	struct kms_known *next;
};

/* Done once, as listing properties takes locks and would wait out the commits that tests race. */
static void learn_properties(struct kms *kms, u32 object)
{
	drmModeObjectProperties *list;

	list = drmModeObjectGetProperties(kms->fd, object, DRM_MODE_OBJECT_ANY);
	for (u32 i = 0; list && i < list->count_props; i++) {
		struct kms_known *known = allocate(sizeof(*known));

		known->object = object;
		known->property = drmModeGetProperty(kms->fd, list->props[i]);
		if (!known->property)
			die("cannot read property %u: %m", list->props[i]);
		known->next = kms->known;
		kms->known = known;
	}
	drmModeFreeObjectProperties(list);
}

static void find_planes(struct kms *kms)
{
	drmModePlaneRes *planes = drmModeGetPlaneResources(kms->fd);
	int overlays = 0;

	for (u32 i = 0; planes && i < planes->count_planes; i++) {
		drmModePlane *plane = drmModeGetPlane(kms->fd, planes->planes[i]);
		u64 type = DRM_PLANE_TYPE_CURSOR;

		if (!plane || !(plane->possible_crtcs & 1 << kms->panel->number))
			continue;
		learn_properties(kms, plane->plane_id);
		kms_property(kms, plane->plane_id, "type", &type);
		if (type == DRM_PLANE_TYPE_PRIMARY)
			kms->plane = plane->plane_id;
		else if (type == DRM_PLANE_TYPE_OVERLAY && overlays < MAX_OVERLAYS)
			kms->overlays[overlays++] = plane->plane_id;
	}
	if (!kms->plane)
		die("%s has no primary plane", kms->panel->name);
}

static struct kms *kms_new(const struct panel *panel, int fd)
{
	drmModeRes *resources = drmModeGetResources(fd);
	struct kms *kms = allocate(sizeof(*kms));
	const char *card = panel->name;
	int number = panel->number;

	if (!resources || resources->count_crtcs <= number || resources->count_connectors <= number)
		die("%s lacks a CRTC or a connector", card);
	kms->panel = panel;
	kms->fd = fd;
	kms->crtc = resources->crtcs[number];
	find_planes(kms);
	kms->connector = drmModeGetConnector(fd, resources->connectors[number]);
	learn_properties(kms, kms->crtc);
	learn_properties(kms, resources->connectors[number]);

	for (int i = 0; kms->connector && i < kms->connector->count_modes; i++)
		if (kms->connector->modes[i].type & DRM_MODE_TYPE_PREFERRED)
			kms->mode = &kms->connector->modes[i];
	if (!kms->mode)
		die("%s has no preferred mode", card);
	if (kms->mode->hdisplay != panel->width || kms->mode->vdisplay != panel->height)
		die("%s offers %s, not %dx%d", card, kms->mode->name, panel->width, panel->height);
	return kms;
}

struct kms *kms_open(const struct panel *panel)
{
	char *card = panel_card(panel);
	int fd;

	if (!card)
		die("%s has no DRM card", panel->device);
	fd = open(card, O_RDWR | O_CLOEXEC);
	if (fd < 0 || drmSetClientCap(fd, DRM_CLIENT_CAP_ATOMIC, 1))
		die("%s: %m", card);
	return kms_new(panel, fd);
}

struct kms *kms_second(const struct kms *first)
{
	return kms_new(panel_second(first->panel), first->fd);
}

const drmModeModeInfo *kms_find_mode(const struct kms *kms, unsigned int hz)
{
	for (int i = 0; i < kms->connector->count_modes; i++)
		if (kms->connector->modes[i].vrefresh == hz)
			return &kms->connector->modes[i];
	return NULL;
}

int format_bytes(u32 format)
{
	switch (format) {
	case DRM_FORMAT_C8:
		return 1;
	case DRM_FORMAT_RGB565:
	case DRM_FORMAT_ARGB1555:
		return 2;
	case DRM_FORMAT_RGB888:
	case DRM_FORMAT_BGR888:
		return 3;
	default:
		return 4;
	}
}

struct buffer *buffer_new(const struct kms *kms, u32 format, const struct picture *picture)
{
	int bits = 8 * format_bytes(format);
	u32 handles[4] = {}, pitches[4] = {}, offsets[4] = {};
	struct buffer *buffer = allocate(sizeof(*buffer));
	u64 size, offset;

	if (drmModeCreateDumbBuffer(kms->fd, picture->width, picture->height, bits, 0,
				    handles, pitches, &size) ||
	    drmModeMapDumbBuffer(kms->fd, handles[0], &offset) ||
	    drmModeAddFB2(kms->fd, picture->width, picture->height, format, handles, pitches,
			  offsets, &buffer->fb, 0))
		die("cannot make a %.4s buffer: %m", (char *)&format);

	buffer->format = format;
	buffer->pitch = pitches[0];
	buffer->map = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, kms->fd, offset);
	if (buffer->map == MAP_FAILED)
		die("cannot map a buffer: %m");
	buffer_draw(buffer, picture);
	return buffer;
}

static u32 swap_red_and_blue(u32 pixel)
{
	return (pixel & 0xff00ff00) | (pixel >> 16 & 0xff) | (pixel & 0xff) << 16;
}

void buffer_draw(struct buffer *buffer, const struct picture *picture)
{
	int width = picture->width, bytes = format_bytes(buffer->format);

	for (int y = 0; y < picture->height; y++) {
		const u32 *from = picture->pixels + y * width;
		u8 *row = buffer->map + y * buffer->pitch;

		switch (buffer->format) {
		case DRM_FORMAT_C8:
			for (int x = 0; x < width; x++)
				row[x] = from[x];
			break;
		case DRM_FORMAT_RGB565:
			for (int x = 0; x < width; x++)
				((u16 *)row)[x] = rgb565(from[x]);
			break;
		case DRM_FORMAT_ARGB1555:
			for (int x = 0; x < width; x++)
				((u16 *)row)[x] = from[x] >> 31 << 15 | rgb565(from[x]) >> 6 << 5 |
						  (rgb565(from[x]) & 0x1f);
			break;
		case DRM_FORMAT_RGB888:
			for (int x = 0; x < width; x++)
				memcpy(row + x * bytes, from + x, bytes);
			break;
		case DRM_FORMAT_BGR888:
		case DRM_FORMAT_XBGR8888:
		case DRM_FORMAT_ABGR8888:
			for (int x = 0; x < width; x++)
				memcpy(row + x * bytes, &(u32){ swap_red_and_blue(from[x]) },
				       bytes);
			break;
		default:
			memcpy(row, from, width * sizeof(*from));
		}
	}
}

drmModePropertyRes *kms_property(const struct kms *kms, u32 object, const char *name,
				 u64 *value)
{
	drmModeObjectProperties *list;
	drmModePropertyRes *property = NULL;

	for (const struct kms_known *known = kms->known; known && !property; known = known->next)
		if (known->object == object && !strcmp(known->property->name, name))
			property = known->property;
	if (!property || !value)
		return property;

	list = drmModeObjectGetProperties(kms->fd, object, DRM_MODE_OBJECT_ANY);
	if (!list)
		die("cannot read %s: %m", name);
	for (u32 i = 0; i < list->count_props; i++)
		if (list->props[i] == property->prop_id)
			*value = list->prop_values[i];
	drmModeFreeObjectProperties(list);
	return property;
}

static u32 property_id(const struct kms *kms, u32 object, const char *name)
{
	drmModePropertyRes *property = kms_property(kms, object, name, NULL);

	if (!property)
		die("object %u has no property %s", object, name);
	return property->prop_id;
}

void kms_add(const struct kms *kms, drmModeAtomicReq *request, u32 object,
	     const char *name, u64 value)
{
	if (drmModeAtomicAddProperty(request, object, property_id(kms, object, name), value) < 0)
		die("cannot add %s to a request", name);
}

u32 kms_blob(const struct kms *kms, const void *data, size_t size)
{
	u32 id;

	if (drmModeCreatePropertyBlob(kms->fd, data, size, &id))
		die("cannot make a blob: %m");
	return id;
}

u32 kms_lut_blob(const struct kms *kms, const struct lut *lut)
{
	struct drm_color_lut table[256] = {};

	for (int i = 0; i < 256; i++) {
		table[i].red = lut->entry[i][0] * 0x101;
		table[i].green = lut->entry[i][1] * 0x101;
		table[i].blue = lut->entry[i][2] * 0x101;
	}
	return kms_blob(kms, table, sizeof(table));
}

u32 kms_damage_blob(const struct kms *kms, const struct rect *clips, int count)
{
	struct drm_mode_rect *damage = allocate(count * sizeof(*damage));
	u32 blob;

	for (int i = 0; i < count; i++) {
		damage[i].x1 = clips[i].x;
		damage[i].y1 = clips[i].y;
		damage[i].x2 = clips[i].x + clips[i].width;
		damage[i].y2 = clips[i].y + clips[i].height;
	}
	blob = kms_blob(kms, damage, count * sizeof(*damage));
	free(damage);
	return blob;
}

int kms_set_crtc(const struct kms *kms, const struct buffer *buffer)
{
	drmModeModeInfo mode = *kms->mode;

	if (!buffer)
		return drmModeSetCrtc(kms->fd, kms->crtc, 0, 0, 0, NULL, 0, NULL);
	return drmModeSetCrtc(kms->fd, kms->crtc, buffer->fb, 0, 0,
			      &kms->connector->connector_id, 1, &mode);
}

int kms_dirty(const struct kms *kms, const struct buffer *buffer, struct rect rect)
{
	drmModeClip clip = { rect.x, rect.y, rect.x + rect.width, rect.y + rect.height };

	return drmModeDirtyFB(kms->fd, buffer->fb, &clip, 1);
}

int kms_set_property(const struct kms *kms, u32 object, const char *name, u64 value)
{
	return drmModeObjectSetProperty(kms->fd, object, DRM_MODE_OBJECT_ANY,
					property_id(kms, object, name), value);
}

int kms_set_dpms(const struct kms *kms, bool on)
{
	return kms_set_property(kms, kms->connector->connector_id, "DPMS",
				on ? DRM_MODE_DPMS_ON : DRM_MODE_DPMS_OFF);
}

int kms_submit(const struct kms *kms, drmModeAtomicReq *request, u32 flags)
{
	int ret = drmModeAtomicCommit(kms->fd, request, flags, NULL);

	drmModeAtomicFree(request);
	return ret;
}

void kms_add_pipe(const struct kms *kms, drmModeAtomicReq *request, const struct buffer *buffer)
{
	kms_add(kms, request, kms->connector->connector_id, "CRTC_ID", kms->crtc);
	kms_add(kms, request, kms->crtc, "MODE_ID", kms_blob(kms, kms->mode, sizeof(*kms->mode)));
	kms_add(kms, request, kms->crtc, "ACTIVE", 1);
	kms_add(kms, request, kms->plane, "CRTC_ID", kms->crtc);
	kms_add(kms, request, kms->plane, "FB_ID", buffer->fb);
	kms_add(kms, request, kms->plane, "SRC_X", 0);
	kms_add(kms, request, kms->plane, "SRC_Y", 0);
	kms_add(kms, request, kms->plane, "SRC_W", kms->mode->hdisplay << 16);
	kms_add(kms, request, kms->plane, "SRC_H", kms->mode->vdisplay << 16);
	kms_add(kms, request, kms->plane, "CRTC_X", 0);
	kms_add(kms, request, kms->plane, "CRTC_Y", 0);
	kms_add(kms, request, kms->plane, "CRTC_W", kms->mode->hdisplay);
	kms_add(kms, request, kms->plane, "CRTC_H", kms->mode->vdisplay);
}

int kms_commit(const struct kms *kms, const struct buffer *buffer, u32 flags)
{
	drmModeAtomicReq *request = drmModeAtomicAlloc();

	kms_add_pipe(kms, request, buffer);
	return kms_submit(kms, request, flags | DRM_MODE_ATOMIC_ALLOW_MODESET);
}

int kms_flip(const struct kms *kms, const struct buffer *buffer, const struct rect *clips,
	     int count, u32 flags)
{
	drmModeAtomicReq *request = drmModeAtomicAlloc();
	u32 blob = 0;
	int ret;

	if (count) {
		blob = kms_damage_blob(kms, clips, count);
		kms_add(kms, request, kms->plane, "FB_DAMAGE_CLIPS", blob);
	}
	kms_add(kms, request, kms->plane, "FB_ID", buffer->fb);
	ret = kms_submit(kms, request, flags);
	if (blob)
		drmModeDestroyPropertyBlob(kms->fd, blob);
	return ret;
}

bool kms_wait_flip(const struct kms *kms)
{
	struct pollfd card = { .fd = kms->fd, .events = POLLIN };
	struct drm_event_vblank event;

	return (poll(&card, 1, 1000) == 1 &&
		read(kms->fd, &event, sizeof(event)) == sizeof(event) &&
		event.base.type == DRM_EVENT_FLIP_COMPLETE) ||
	       note("no page-flip event within a second");
}
