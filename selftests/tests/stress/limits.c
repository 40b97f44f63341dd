// SPDX-License-Identifier: GPL-2.0
/* The glass bounds the driver's time and memory, whatever a client asks for. */
#include <limits.h>

#include "layer.h"
#include "test.h"

#define CLIPS		100000
#define SHRINK		4
/* Kernel stacks come and go in the same address space. */
#define SLACK_BYTES	(100 << 10)

/* Draws other noise, and returns how long it takes to commit that. */
static long long commit_ms(struct scene *scene, const struct rect *clips, int count)
{
	const struct kms *kms = scene->kms;
	drmModeAtomicReq *request = drmModeAtomicAlloc();
	long long start;

	scene->picture = picture_noise(kms->panel, now_ns());
	buffer_draw(scene->buffer, scene->picture);
	kms_add(kms, request, kms->plane, "FB_ID", scene->buffer->fb);
	kms_add(kms, request, kms->plane, "FB_DAMAGE_CLIPS", kms_damage_blob(kms, clips, count));
	start = now_ns();
	if (kms_submit(kms, request, 0))
		die("%d clips are refused", count);
	return (now_ns() - start) / NSEC_PER_MSEC;
}

/* All that the kernel has mapped by vmalloc() and vmap(). */
static long long mapped_bytes(void)
{
	char *text = file_read("/proc/vmallocinfo");
	long long sum = 0;

	if (!text)
		die("cannot read vmallocinfo: %m");
	while (text) {
		char *line = strsep(&text, "\n");

		if (strchr(line, ' ') && !strstr(line, "unpurged"))
			sum += atoll(strchr(line, ' '));
	}
	return sum;
}

PANEL_FIXTURE(client, panel_checks(panel, "limits"))

TEST_F(client, many_clips_take_the_time_of_one)
{
	const struct panel *panel = self->panel;
	const struct rect whole = { 0, 0, panel->width, panel->height };
	const struct rect kinds[] = { whole, { 3, 0, 1, whole.height }, { 3, 3, 1, 1 } };
	struct rect *clips = allocate(CLIPS * sizeof(*clips));
	struct scene scene = scene_start(panel);
	long long one = commit_ms(&scene, &whole, 1);

	for (size_t kind = 0; kind < ARRAY_SIZE(kinds); kind++) {
		for (int i = 0; i < CLIPS; i++)
			clips[i] = i < CLIPS - 1 ? kinds[kind] : whole;
		EXPECT_GE(one + 50, commit_ms(&scene, clips, CLIPS));
		EXPECT_TRUE(glass_shows(panel, scene.picture));
	}
}

static drmModeModeInfo mode_of(int width, int height, int htotal, int vtotal, u32 khz, int vscan)
{
	return (drmModeModeInfo){
		.clock = khz, .vscan = vscan,
		.hdisplay = width, .hsync_start = width, .hsync_end = width, .htotal = htotal,
		.vdisplay = height, .vsync_start = height, .vsync_end = height, .vtotal = vtotal,
	};
}

TEST_F(client, absurd_modes_are_refused)
{
	struct scene scene = scene_start(self->panel);
	u32 w = self->panel->width, h = self->panel->height, hz = scene.kms->mode->vrefresh;
	const drmModeModeInfo modes[] = {
		mode_of(1, 1, 1, 1, 2000000, 0),
		mode_of(1, 1, 1, 1, INT_MAX, 0),
		mode_of(w, h, w, h, INT_MAX, 0),
		mode_of(w, h, 65535, 65535, 1, 0),
		/* These two have the right rate. */
		mode_of(w, h, 60000, 60000, 3600000 * hz, 0),
		mode_of(w, h, 100, 100, 10000 * hz, 1000),
	};

	for (size_t i = 0; i < ARRAY_SIZE(modes); i++) {
		drmModeAtomicReq *request = drmModeAtomicAlloc();

		kms_add(scene.kms, request, scene.kms->crtc, "MODE_ID",
			kms_blob(scene.kms, &modes[i], sizeof(*modes)));
		EXPECT_EQ(-EINVAL, kms_submit(scene.kms, request, DRM_MODE_ATOMIC_TEST_ONLY |
					      DRM_MODE_ATOMIC_ALLOW_MODESET))
			TH_LOG("that was mode %zu", i);
	}
	EXPECT_TRUE(glass_shows(self->panel, scene.picture));
}

TEST_F(client, framebuffers_do_not_stay_mapped)
{
	struct scene scene = scene_start(self->panel);
	struct picture *large = layer_plain(256, 256, GREY);
	long long before = mapped_bytes();

	for (int i = 0; i < 6; i++)
		ASSERT_EQ(0, kms_commit(scene.kms,
					buffer_new(scene.kms, DRM_FORMAT_XRGB8888, large), 0));
	EXPECT_TRUE(glass_shows(self->panel, picture_plain(self->panel, GREY)));
	ASSERT_EQ(0, kms_commit(scene.kms, scene.buffer, 0));
	EXPECT_GE(before + SLACK_BYTES, mapped_bytes());
	EXPECT_TRUE(glass_shows(self->panel, scene.picture));
}

PANEL_FIXTURE(shrunk, panel_checks(panel, "shrunk"))

TEST_F(shrunk, canvases_do_not_stay_mapped)
{
	const struct panel *panel = self->panel;
	int width = SHRINK * panel->width, height = SHRINK * panel->height;
	struct scene scene = scene_start(panel);
	struct kms *kms = scene.kms;
	struct layer layer = layer_new(kms, 0, DRM_FORMAT_XRGB8888,
				       layer_plain(width, height, 0xffff00ff));
	long long limit = mapped_bytes() + SLACK_BYTES;

	layer.shrink = SHRINK;
	ASSERT_EQ(0, layers_commit(&layer, 1));
	EXPECT_TRUE(layers_shown(panel, scene.picture, &layer, 1));
	EXPECT_LT(limit, mapped_bytes());
	layer.hidden = true;
	ASSERT_EQ(0, layers_commit(&layer, 1));
	EXPECT_GE(limit, mapped_bytes());

	/* The primary plane, which then returns to its full size, or goes off with its CRTC. */
	for (int off = 0; off < 2; off++) {
		ASSERT_EQ(0, drmModeSetPlane(kms->fd, kms->plane, kms->crtc, layer.buffer->fb, 0,
					     0, 0, panel->width, panel->height,
					     0, 0, width << 16, height << 16));
		EXPECT_LT(limit, mapped_bytes());
		ASSERT_EQ(0, kms_set_crtc(kms, off ? NULL : scene.buffer));
		EXPECT_GE(limit, mapped_bytes());
	}
}
