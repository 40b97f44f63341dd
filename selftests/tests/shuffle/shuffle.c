// SPDX-License-Identifier: GPL-2.0
/*
 * A seeded sequence of changes to three overlays and two panels that compete
 * for RAM. Both glasses are checked after each, whether it was taken or not.
 */
#include "layer.h"
#include "test.h"

#define STEPS	150
#define SOURCES	6

/**
 * struct wish - what the client asks for
 * @on: which panels are lit
 * @layers: the overlays
 */
struct wish {
	bool on[2];
	struct layer layers[MAX_OVERLAYS];
};

static struct scene scenes[2];
static struct layer sources[SOURCES];

static int pick(int count)
{
	return random() % count;
}

static void change(struct wish *wish)
{
	struct layer *layer = &wish->layers[pick(MAX_OVERLAYS)];
	struct layer *source = &sources[pick(SOURCES)];
	int side = pick(2);

	switch (pick(9)) {
	case 0:
		wish->on[side] = !wish->on[side];
		break;
	case 1:
		layer->hidden = true;
		break;
	case 2:
		/* DRM lets a plane change its CRTC only while it is off. */
		if (layer->hidden)
			layer->kms = scenes[side].kms;
		layer->hidden = false;
		break;
	case 3:
		layer->source = source->source;
		layer->buffer = source->buffer;
		layer->shrink = 1 + pick(3);
		layer->phase = pick(layer->shrink);
		break;
	case 4:
		layer->zpos = 1 + pick(MAX_OVERLAYS);
		break;
	case 5:
		layer->alpha = side ? OPAQUE : 0x9000;
		break;
	case 6:
		scene_redraw(&scenes[side]);
		break;
	default:
		*(side ? &layer->x : &layer->y) = pick(44) - 8;
		layer->hidden = false;
	}

	for (layer = wish->layers; layer < wish->layers + MAX_OVERLAYS; layer++)
		layer->hidden |= !wish->on[layer->kms->panel->number];
}

/* A panel gives up its RAM only when it has no mode. */
static void add_no_pipe(const struct kms *kms, drmModeAtomicReq *request)
{
	kms_add(kms, request, kms->connector->connector_id, "CRTC_ID", 0);
	kms_add(kms, request, kms->crtc, "MODE_ID", 0);
	kms_add(kms, request, kms->crtc, "ACTIVE", 0);
	kms_add(kms, request, kms->plane, "CRTC_ID", 0);
	kms_add(kms, request, kms->plane, "FB_ID", 0);
}

static int commit(const struct wish *wish)
{
	drmModeAtomicReq *request = drmModeAtomicAlloc();

	for (int i = 0; i < 2; i++) {
		if (wish->on[i])
			kms_add_pipe(scenes[i].kms, request, scenes[i].buffer);
		else
			add_no_pipe(scenes[i].kms, request);
	}
	for (int i = 0; i < MAX_OVERLAYS; i++)
		layer_add(&wish->layers[i], request);
	return kms_submit(scenes[0].kms, request, DRM_MODE_ATOMIC_ALLOW_MODESET);
}

/* Whether one free run holds all the overlays, even unclipped. The spare rows follow panel 0. */
static bool surely_fits(const struct wish *wish)
{
	const struct panel *first = scenes[0].kms->panel, *second = scenes[1].kms->panel;
	int room = panel_number(first, "ram") - first->glass_height - second->glass_height;

	if (!wish->on[0])
		room += first->glass_height;
	else if (!wish->on[1] && second->glass_height > room)
		room = second->glass_height;

	for (const struct layer *layer = wish->layers; layer < wish->layers + MAX_OVERLAYS; layer++)
		if (!layer->hidden)
			room -= (panel_is_sideways(first) ? layer->source->width :
				 layer->source->height) / layer->shrink;
	return room >= 0;
}

static bool is_shown(const struct wish *wish, int side)
{
	const struct panel *panel = scenes[side].kms->panel;

	if (!wish->on[side])
		return emu_stat_is(panel, "backlight", 0);
	return layers_shown(panel, scenes[side].picture, wish->layers, MAX_OVERLAYS);
}

PANEL_FIXTURE(shuffle, true)

TEST_F(shuffle, planes_and_panels)
{
	struct wish taken = { .on = { true, true } };
	struct kms *second;
	int refused = 0;

	srandom(1 + self->panel->rotation);
	scenes[0] = scene_start(self->panel);
	second = kms_second(scenes[0].kms);
	scenes[1] = scene_show(second, picture_noise(second->panel, 1));
	for (int i = 0; i < SOURCES; i++)
		sources[i] = layer_new(second, i % MAX_OVERLAYS, DRM_FORMAT_ARGB8888,
				       layer_noise(9 + 4 * i, 10 + 4 * i, i));
	for (int i = 0; i < MAX_OVERLAYS; i++) {
		taken.layers[i] = sources[i];
		taken.layers[i].hidden = true;
	}

	for (int step = 0; step < STEPS; step++) {
		struct wish wish = taken;
		int ret;

		change(&wish);
		ret = commit(&wish);
		ASSERT_TRUE(!ret || (ret == -EINVAL && !surely_fits(&wish)))
			TH_LOG("step %d: %s", step, strerror(-ret));
		if (ret)
			refused++;
		else
			taken = wish;
		ASSERT_TRUE(is_shown(&taken, 0) && is_shown(&taken, 1))
			TH_LOG("at step %d", step);
	}
	/* The sequence must press on the RAM, and not only that. */
	EXPECT_GT(refused, 0);
	EXPECT_LT(refused, STEPS / 2);
}
