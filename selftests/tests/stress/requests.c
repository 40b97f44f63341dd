// SPDX-License-Identifier: GPL-2.0
/* Seeded atomic requests, valid and not. The debug kernel's checkers do most of the judging. */
#include <limits.h>

#include "layer.h"
#include "test.h"

#define BUFFERS		6
#define SIDE		200
#define RESTART_EVERY	50

#define PICK(...) \
	({ const long long from[] = { __VA_ARGS__ }; from[random() % ARRAY_SIZE(from)]; })

static struct buffer *buffers[BUFFERS];

static bool one_in(int count)
{
	return !(random() % count);
}

/* Mostly @sound itself. */
static long long spoil(long long sound)
{
	if (!one_in(25))
		return sound;
	return PICK(0, 1, -1, sound + 1, sound - 1, 2 * sound, 4096, 65535, 65536, INT_MAX, INT_MIN,
		    UINT_MAX, random());
}

/* Sets a property, if the object has it. */
static void add(const struct kms *kms, drmModeAtomicReq *request, u32 object, const char *name,
		long long value)
{
	if (kms_property(kms, object, name, NULL))
		kms_add(kms, request, object, name, value);
}

static u32 random_clips(const struct kms *kms)
{
	struct drm_mode_rect clips[40];
	int count = 1 + random() % ARRAY_SIZE(clips);

	for (int i = 0; i < count; i++) {
		int x = random() % 64, y = random() % 64;

		clips[i] = (struct drm_mode_rect){
			spoil(x), spoil(y), spoil(x + random() % 16), spoil(y + random() % 16),
		};
	}
	return kms_blob(kms, clips, count * sizeof(*clips) - one_in(30));
}

static void add_plane(const struct kms *kms, drmModeAtomicReq *request, u32 plane)
{
	bool whole = one_in(plane == kms->plane ? 2 : 8), off = one_in(8);
	int width = whole ? kms->panel->width : 1 + random() % kms->panel->width;
	int height = whole ? kms->panel->height : 1 + random() % kms->panel->height;
	int shrink = one_in(3) ? 2 + random() % 2 : 1;

	add(kms, request, plane, "CRTC_ID", off ? 0 : kms->crtc);
	add(kms, request, plane, "FB_ID", off ? 0 : buffers[random() % BUFFERS]->fb);
	add(kms, request, plane, "SRC_X", spoil(random() % (8 << 16)));
	add(kms, request, plane, "SRC_Y", spoil(random() % 8 << 16));
	add(kms, request, plane, "SRC_W", spoil(shrink * width << 16));
	add(kms, request, plane, "SRC_H", spoil(shrink * height << 16));
	add(kms, request, plane, "CRTC_X", spoil(whole ? 0 : random() % 64 - 16));
	add(kms, request, plane, "CRTC_Y", spoil(whole ? 0 : random() % 64 - 16));
	add(kms, request, plane, "CRTC_W", spoil(width));
	add(kms, request, plane, "CRTC_H", spoil(height));
	add(kms, request, plane, "scale_phase", spoil(random() % shrink));
	add(kms, request, plane, "alpha", spoil(random() % 0x10000));
}

static u32 random_mode(const struct kms *kms)
{
	drmModeModeInfo mode = kms->connector->modes[random() % kms->connector->count_modes];

	mode.clock = spoil(spoil(mode.clock));
	mode.hdisplay = spoil(mode.hdisplay);
	mode.vdisplay = spoil(mode.vdisplay);
	mode.htotal = spoil(spoil(mode.htotal));
	mode.vtotal = spoil(spoil(mode.vtotal));
	mode.vscan = spoil(0);
	mode.flags = spoil(0);
	return kms_blob(kms, &mode, sizeof(mode));
}

static drmModeAtomicReq *random_request(const struct kms *kms)
{
	static const char * const controls[] = {
		"partial_start", "partial_lines", "retrace_front", "retrace_back", "wire_format",
	};
	u32 plane = kms->overlays[0] && !one_in(3) ? kms->overlays[random() % MAX_OVERLAYS] :
						     kms->plane;
	drmModeAtomicReq *request = drmModeAtomicAlloc();

	if (!one_in(4))
		add_plane(kms, request, plane);
	if (one_in(2))
		add(kms, request, plane, "FB_DAMAGE_CLIPS", random_clips(kms));
	if (one_in(6))
		add(kms, request, kms->crtc, "MODE_ID", random_mode(kms));
	add(kms, request, kms->crtc, "ACTIVE", !one_in(30));
	if (one_in(8))
		add(kms, request, kms->crtc, "GAMMA_LUT",
		    PICK(0, kms_lut_blob(kms, lut_twisted()), random_clips(kms)));
	if (one_in(6))
		add(kms, request, kms->connector->connector_id,
		    controls[random() % ARRAY_SIZE(controls)], spoil(PICK(0, 1, random() % 64)));
	return request;
}

/* From any state, the pipe can be turned off and set up again. */
static bool starts_afresh(const struct scene *scene, const struct setting *saved)
{
	const struct kms *kms = scene->kms;
	drmModeAtomicReq *request = drmModeAtomicAlloc();

	for (int i = 0; i < MAX_OVERLAYS && kms->overlays[i]; i++) {
		add(kms, request, kms->overlays[i], "CRTC_ID", 0);
		add(kms, request, kms->overlays[i], "FB_ID", 0);
	}
	add(kms, request, kms->crtc, "GAMMA_LUT", 0);

	return (!kms_set_crtc(kms, NULL) && !kms_submit(kms, request, 0) &&
		settings_restore(kms->panel, saved) && !kms_commit(kms, scene->buffer, 0)) ||
	       note("the pipe cannot be turned off and on");
}

PANEL_FIXTURE(seeded, panel_number(panel, "requests"))

TEST_F(seeded, atomic_requests)
{
	const struct panel *panel = self->panel, *second = panel_second(panel);
	const struct setting *saved[] = { variant->subject.saved, variant->subject.second_saved };
	int count = panel_number(panel, "requests"), panels = second ? 2 : 1, accepted = 0;
	struct scene scenes[2] = { scene_start(panel) };
	const u32 formats[] = {
		DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB565,
		scenes[0].kms->overlays[0] ? DRM_FORMAT_ARGB8888 : DRM_FORMAT_C8,
	};

	if (second)
		scenes[1] = scene_show(kms_second(scenes[0].kms), picture_noise(second, 2));
	for (int i = 0; i < BUFFERS; i++)
		buffers[i] = buffer_new(scenes[0].kms, formats[i % ARRAY_SIZE(formats)],
					layer_noise(i ? SIDE : 40, i ? SIDE : 40, i));

	srandom(panel->index + 1);
	for (int i = 1; i <= count; i++) {
		const struct kms *kms = scenes[random() % panels].kms;
		drmModeAtomicReq *request = random_request(kms);
		u32 flags = one_in(4) ? 0 : DRM_MODE_ATOMIC_ALLOW_MODESET;
		int verdict, ret;

		verdict = drmModeAtomicCommit(kms->fd, request, flags | DRM_MODE_ATOMIC_TEST_ONLY,
					      NULL);
		ret = kms_submit(kms, request, flags | (one_in(3) ? DRM_MODE_ATOMIC_NONBLOCK : 0));
		/* DRM itself gives the last two, for coordinates. */
		ASSERT_TRUE(!verdict || verdict == -EINVAL || verdict == -ERANGE ||
			    verdict == -ENOSPC || note("request %d gave %d", i, verdict));
		ASSERT_TRUE(ret == verdict || ret == -EBUSY ||
			    note("request %d gave %d, but %d as a test", i, ret, verdict));
		accepted += !verdict;

		if (i % RESTART_EVERY)
			continue;
		for (int n = 0; n < panels; n++)
			ASSERT_TRUE(starts_afresh(&scenes[n], saved[n]));
		for (int n = 0; n < panels; n++)
			ASSERT_TRUE(glass_shows(scenes[n].kms->panel, scenes[n].picture) ||
				    note("that was after request %d", i));
	}
	note("%s: %d of %d requests were accepted", panel->name, accepted, count);
	EXPECT_LT(count / 5, accepted);
	EXPECT_GT(count - count / 5, accepted);
}
