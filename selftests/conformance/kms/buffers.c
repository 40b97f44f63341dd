// SPDX-License-Identifier: GPL-2.0
/* Which framebuffers a driver must refuse, and that it shows those it takes. */
#include "rules.h"

/* Room for any pitch and offset that these tests use. */
static u32 room(const struct panel *panel)
{
	return (4 * (panel->width + 8) * (panel->height + 8) + 0xffff) & ~0xffff;
}

static struct drm_mode_fb_cmd2 plain_request(const struct panel *panel, u32 handle)
{
	return (struct drm_mode_fb_cmd2){
		.width = panel->width,
		.height = panel->height,
		.pixel_format = DRM_FORMAT_XRGB8888,
		.handles = { handle },
		.pitches = { 4 * panel->width },
	};
}

static u32 dumb_handle(const struct kms *kms, u8 **map)
{
	u64 size, offset;
	u32 handle, pitch;

	if (drmModeCreateDumbBuffer(kms->fd, 256, room(kms->panel) / 1024, 32, 0, &handle, &pitch,
				    &size) || drmModeMapDumbBuffer(kms->fd, handle, &offset))
		die("cannot make a dumb buffer: %m");
	*map = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, kms->fd, offset);
	if (*map == MAP_FAILED)
		die("cannot map a dumb buffer: %m");
	return handle;
}

static int add_fb(const struct kms *kms, struct drm_mode_fb_cmd2 request)
{
	return drmIoctl(kms->fd, DRM_IOCTL_MODE_ADDFB2, &request) ? -errno : (int)request.fb_id;
}

static bool shows(const struct kms *kms, struct drm_mode_fb_cmd2 request, u8 *map)
{
	struct picture *picture = picture_noise(kms->panel, getpid() + request.pitches[0]);
	struct buffer buffer = { 0, request.pixel_format, request.pitches[0],
				 map + request.offsets[0] };
	int fb = add_fb(kms, request), ret;

	if (fb < 0)
		return note("AddFB2: %s", strerror(-fb));
	buffer.fb = fb;
	buffer_draw(&buffer, picture);
	ret = kms_set_crtc(kms, &buffer);
	return ret ? note("SetCrtc: %s", strerror(-ret)) : glass_shows_soon(kms->panel, picture);
}

PANEL_FIXTURE(buffer, true)

TEST_F(buffer, bad_requests_are_refused)
{
	struct kms *kms = kms_open(self->panel);
	drmModeRes *limits = drmModeGetResources(kms->fd);
	struct drm_mode_fb_cmd2 good, bad[11];
	u8 *map;

	good = plain_request(self->panel, dumb_handle(kms, &map));
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		bad[i] = good;
	bad[0].handles[0] = 0;
	bad[1].width = 0;
	bad[2].width = limits->max_width + 1;
	bad[3].height = limits->max_height + 1;
	bad[4].pitches[0] -= 4;
	bad[5].pitches[0] *= 2;
	bad[6].pitches[0] = 1U << 31;
	bad[7].offsets[0] = room(self->panel) - 4;
	bad[8].offsets[0] = -4;
	bad[9].pixel_format = DRM_FORMAT_YUYV;
	bad[10].flags = DRM_MODE_FB_MODIFIERS;
	bad[10].modifier[0] = I915_FORMAT_MOD_X_TILED;

	EXPECT_LT(0, add_fb(kms, good));
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++) {
		int ret = add_fb(kms, bad[i]);

		EXPECT_TRUE(ret == -EINVAL || ret == -ERANGE || note("case %zu gave %d", i, ret));
	}
}

TEST_F(buffer, dumb_sizes_do_not_overflow)
{
	struct kms *kms = kms_open(self->panel);
	u32 handle, pitch;
	u64 size;

	EXPECT_NE(0, drmModeCreateDumbBuffer(kms->fd, 0, 1, 16, 0, &handle, &pitch, &size));
	EXPECT_NE(0, drmModeCreateDumbBuffer(kms->fd, -1, 1, 16, 0, &handle, &pitch, &size));
	EXPECT_NE(0, drmModeCreateDumbBuffer(kms->fd, 1, 1, -1, 0, &handle, &pitch, &size));
	for (u32 bits = 8; bits <= 32; bits += 8) {
		ASSERT_EQ(0, drmModeCreateDumbBuffer(kms->fd, 3, 5, bits, 0, &handle, &pitch,
						     &size));
		EXPECT_LE(3 * bits / 8, pitch);
		EXPECT_LE(5 * pitch, size);
	}
}

TEST_F(buffer, pitch_and_offset_are_honoured)
{
	struct kms *kms = kms_open(self->panel);
	struct drm_mode_fb_cmd2 request;
	u8 *map;

	request = plain_request(self->panel, dumb_handle(kms, &map));
	request.pitches[0] += 12;
	request.offsets[0] = 4100;
	EXPECT_TRUE(shows(kms, request, map));
}

TEST_F(buffer, rows_may_be_unaligned)
{
	struct kms *kms = kms_open(self->panel);
	struct drm_mode_fb_cmd2 request;
	u8 *map;

	request = plain_request(self->panel, dumb_handle(kms, &map));
	request.pitches[0] += 1;
	request.offsets[0] = 1;
	EXPECT_TRUE(shows(kms, request, map));
}

TEST_F(buffer, exported_memory_is_shown)
{
	struct kms *kms = kms_open(self->panel);
	u32 handle;
	u8 *map;
	int fd;

	handle = dumb_handle(kms, &map);
	ASSERT_EQ(0, drmPrimeHandleToFD(kms->fd, handle, DRM_RDWR, &fd));
	map = mmap(NULL, room(self->panel), PROT_WRITE, MAP_SHARED, fd, 0);
	ASSERT_NE(MAP_FAILED, map);
	EXPECT_TRUE(shows(kms, plain_request(self->panel, handle), map));
}

TEST_F(buffer, removal_takes_the_picture_away)
{
	struct scene scene = scene_start(self->panel);

	ASSERT_TRUE(glass_shows_soon(self->panel, scene.picture));
	ASSERT_EQ(0, drmModeRmFB(scene.kms->fd, scene.buffer->fb));
	EXPECT_EQ(0U, value_of(scene.kms, scene.kms->plane, "FB_ID"));
	EXPECT_TRUE(is_dark(self->panel));
}
