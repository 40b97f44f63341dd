// SPDX-License-Identifier: GPL-2.0
/* Atomic commits: what must be refused, and fences. */
#include "rules.h"

#define MODESET	DRM_MODE_ATOMIC_ALLOW_MODESET

static int set_mode(const struct kms *kms, drmModeModeInfo mode)
{
	return commit_one(kms, kms->crtc, "MODE_ID", kms_blob(kms, &mode, sizeof(mode)), MODESET);
}

static int fenced_flip(const struct scene *scene, int in, int *out)
{
	drmModeAtomicReq *request = drmModeAtomicAlloc();
	const struct kms *kms = scene->kms;

	kms_add(kms, request, kms->plane, "FB_ID", scene->buffer->fb);
	kms_add(kms, request, kms->plane, "IN_FENCE_FD", in);
	kms_add(kms, request, kms->crtc, "OUT_FENCE_PTR", (uintptr_t)out);
	return kms_submit(kms, request, DRM_MODE_ATOMIC_NONBLOCK);
}

PANEL_FIXTURE(atomic, true)

TEST_F(atomic, only_the_master_commits)
{
	struct scene scene = scene_start(self->panel), other = scene;

	other.kms = kms_open(self->panel);
	other = next_scene(&other);
	EXPECT_EQ(-EACCES, kms_commit(other.kms, other.buffer, 0));
	EXPECT_TRUE(glass_shows_soon(self->panel, scene.picture));

	ASSERT_EQ(0, drmDropMaster(scene.kms->fd));
	ASSERT_EQ(0, drmSetMaster(other.kms->fd));
	EXPECT_EQ(0, kms_commit(other.kms, other.buffer, 0));
	EXPECT_TRUE(glass_shows_soon(self->panel, other.picture));
}

TEST_F(atomic, test_only_changes_nothing)
{
	struct scene scene = scene_start(self->panel), next = next_scene(&scene);
	const struct kms *kms = scene.kms;

	EXPECT_EQ(0, kms_commit(kms, next.buffer, DRM_MODE_ATOMIC_TEST_ONLY));
	EXPECT_EQ(0, commit_one(kms, kms->crtc, "ACTIVE", 0, MODESET | DRM_MODE_ATOMIC_TEST_ONLY));
	EXPECT_EQ(scene.buffer->fb, value_of(kms, kms->plane, "FB_ID"));
	EXPECT_TRUE(glass_shows_soon(self->panel, scene.picture));
}

TEST_F(atomic, bad_planes_are_refused)
{
	struct scene scene = scene_start(self->panel);
	const struct kms *kms = scene.kms;
	const struct {
		const char *name;
		u64 value;
	} bad[] = {
		{ "FB_ID", 0 }, { "FB_ID", kms->crtc }, { "CRTC_ID", 0 }, { "CRTC_ID", kms->plane },
		{ "SRC_X", 1 << 16 }, { "SRC_Y", UINT32_MAX }, { "SRC_W", UINT32_MAX },
		{ "CRTC_X", INT32_MAX }, { "CRTC_Y", INT32_MAX }, { "CRTC_W", INT32_MAX },
		{ "CRTC_H", self->panel->height + 1 }, { "IN_FENCE_FD", kms->fd },
	};

	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		EXPECT_TRUE(commit_one(kms, kms->plane, bad[i].name, bad[i].value, MODESET) ||
			    note("%s took %lu", bad[i].name, bad[i].value));
	EXPECT_TRUE(glass_shows_soon(self->panel, scene.picture));
}

/* A driver may take these or not. Either way the next commit must work. */
TEST_F(atomic, degenerate_planes_do_no_harm)
{
	static const char * const names[] = { "SRC_W", "SRC_H", "CRTC_W", "CRTC_H", "CRTC_X" };
	static const u64 values[] = { 0, 1, 1 << 16, INT32_MIN };
	struct scene scene = scene_start(self->panel);
	const struct kms *kms = scene.kms;

	for (size_t i = 0; i < ARRAY_SIZE(names) * ARRAY_SIZE(values); i++) {
		commit_one(kms, kms->plane, names[i / ARRAY_SIZE(values)],
			   values[i % ARRAY_SIZE(values)], 0);
		ASSERT_EQ(0, kms_commit(kms, scene.buffer, 0));
	}
	EXPECT_TRUE(glass_shows_soon(self->panel, scene.picture));
}

TEST_F(atomic, a_small_primary_plane_lies_on_black)
{
	struct picture *wanted = picture_plain(self->panel, BLACK);
	drmModeAtomicReq *request = drmModeAtomicAlloc();
	struct scene scene = scene_start(self->panel);
	const struct kms *kms = scene.kms;
	int ret;

	kms_add(kms, request, kms->plane, "SRC_X", 9 << 16);
	kms_add(kms, request, kms->plane, "SRC_W", 40 << 16);
	kms_add(kms, request, kms->plane, "CRTC_X", 9);
	kms_add(kms, request, kms->plane, "CRTC_W", 40);
	ret = kms_submit(kms, request, 0);
	if (ret == -EINVAL)
		SKIP(return, "the plane must cover the screen");

	ASSERT_EQ(0, ret);
	picture_copy(wanted, scene.picture, RECT(9, 0, 40, self->panel->height));
	EXPECT_TRUE(glass_shows_soon(self->panel, wanted));
}

TEST_F(atomic, bad_modes_are_refused)
{
	struct scene scene = scene_start(self->panel);
	const struct kms *kms = scene.kms;
	drmModeModeInfo bad[] = { *kms->mode, *kms->mode, *kms->mode, *kms->mode };

	bad[0].clock = 0;
	bad[1].hdisplay--;
	bad[2].vtotal = 0;
	bad[3].vdisplay--;
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		EXPECT_TRUE(set_mode(kms, bad[i]) == -EINVAL || note("mode %zu is not refused", i));

	EXPECT_EQ(-EINVAL, commit_one(kms, kms->crtc, "MODE_ID", 0, MODESET));
	EXPECT_EQ(-EINVAL, commit_one(kms, kms->crtc, "MODE_ID",
				      kms_blob(kms, kms->mode, sizeof(*kms->mode) - 1), MODESET));
	EXPECT_EQ(-EINVAL, commit_one(kms, kms->crtc, "ACTIVE", 0, 0));
	EXPECT_EQ(-EINVAL, commit_one(kms, kms->connector->connector_id, "CRTC_ID", 0, MODESET));
	EXPECT_TRUE(glass_shows_soon(self->panel, scene.picture));
}

TEST_F(atomic, a_mode_outlives_its_blob)
{
	struct scene scene = scene_start(self->panel);
	const struct kms *kms = scene.kms;
	u32 blob = kms_blob(kms, kms->mode, sizeof(*kms->mode));

	ASSERT_EQ(0, commit_one(kms, kms->crtc, "MODE_ID", blob, 0));
	ASSERT_EQ(0, drmModeDestroyPropertyBlob(kms->fd, blob));
	ASSERT_EQ(0, commit_one(kms, kms->crtc, "ACTIVE", 0, MODESET));
	ASSERT_EQ(0, commit_one(kms, kms->crtc, "ACTIVE", 1, MODESET));
	EXPECT_TRUE(glass_shows_soon(self->panel, scene.picture));
}

TEST_F(atomic, modesets_send_events)
{
	struct scene scene = scene_start(self->panel), next = next_scene(&scene);
	const struct kms *kms = scene.kms;

	ASSERT_EQ(0, commit_one(kms, kms->crtc, "ACTIVE", 0, MODESET | WITH_EVENT));
	ASSERT_TRUE(kms_wait_flip(kms));
	EXPECT_TRUE(is_dark(self->panel));

	EXPECT_EQ(-EINVAL, kms_flip(kms, next.buffer, NULL, 0, WITH_EVENT));
	ASSERT_EQ(0, kms_flip(kms, next.buffer, NULL, 0, 0));
	EXPECT_TRUE(is_dark(self->panel));

	ASSERT_EQ(0, commit_one(kms, kms->crtc, "ACTIVE", 1, MODESET | WITH_EVENT));
	ASSERT_TRUE(kms_wait_flip(kms));
	EXPECT_TRUE(glass_shows_soon(self->panel, next.picture));
}

/* Once a flip's fence has signalled, the client may draw into the buffer before it. */
TEST_F(atomic, fences_release_the_old_buffer)
{
	struct scene scene = scene_start(self->panel), next = next_scene(&scene);
	int first = -1, second = -1;

	ASSERT_EQ(0, fenced_flip(&scene, -1, &first));
	ASSERT_TRUE(is_readable(first, 1000));
	ASSERT_EQ(0, fenced_flip(&next, first, &second));
	ASSERT_TRUE(is_readable(second, 1000));
	buffer_draw(scene.buffer, picture_plain(self->panel, GREY));
	EXPECT_TRUE(glass_shows_soon(self->panel, next.picture));
}

TEST_F(atomic, damage_is_clipped_to_the_plane)
{
	int width = self->panel->width, height = self->panel->height;
	const struct rect clips[] = { RECT(0, 0, width + 9, height + 9), RECT(width, 2, 5, 5) };
	struct picture *picture = picture_noise(self->panel, getpid());
	struct kms *kms = kms_open(self->panel);
	struct scene scene;

	if ((int)drmModeGetResources(kms->fd)->max_width == width)
		SKIP(return, "no larger framebuffers");

	scene = scene_show(kms, picture_new(width + 9, height + 9));
	buffer_draw(scene.buffer, picture);
	EXPECT_EQ(-EINVAL, kms_flip(kms, scene.buffer, &RECT(-1, 0, 5, 5), 1, 0));
	ASSERT_EQ(0, kms_flip(kms, scene.buffer, clips, ARRAY_SIZE(clips), 0));
	EXPECT_TRUE(glass_shows_soon(self->panel, picture));
}
