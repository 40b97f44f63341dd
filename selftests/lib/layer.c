// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>

#include "glass.h"
#include "layer.h"

struct picture *layer_noise(int width, int height, u32 seed)
{
	static const u32 alphas[] = { 0x00, 0x40, 0x80, 0xc0, 0xff };
	struct picture *noise = picture_noise(&(struct panel){ .width = width, .height = height },
					      seed);

	for (int i = 0; i < width * height; i++)
		noise->pixels[i] |= alphas[noise->pixels[i] % ARRAY_SIZE(alphas)] << 24;
	return noise;
}

struct picture *layer_plain(int width, int height, u32 colour)
{
	return picture_plain(&(struct panel){ .width = width, .height = height }, colour);
}

struct layer layer_new(const struct kms *kms, int index, u32 format, struct picture *source)
{
	if (!kms->overlays[index])
		die("%s has no overlay plane %d", kms->panel->name, index);
	return (struct layer){
		.plane = kms->overlays[index],
		.kms = kms,
		.source = source,
		.buffer = buffer_new(kms, format, source),
		.shrink = 1,
		.alpha = OPAQUE,
		.blend = BLEND_COVERAGE,
		.zpos = index + 1,
	};
}

void layer_add(const struct layer *layer, drmModeAtomicReq *request)
{
	const struct {
		const char *name;
		long long value;
	} properties[] = {
		{ "CRTC_ID", layer->hidden ? 0 : layer->kms->crtc },
		{ "FB_ID", layer->hidden ? 0 : layer->buffer->fb },
		{ "SRC_X", 0 },
		{ "SRC_Y", 0 },
		{ "SRC_W", layer->source->width << 16 },
		{ "SRC_H", layer->source->height << 16 },
		{ "CRTC_X", layer->x },
		{ "CRTC_Y", layer->y },
		{ "CRTC_W", layer->source->width / layer->shrink },
		{ "CRTC_H", layer->source->height / layer->shrink },
		{ "scale_phase", layer->phase },
		{ "alpha", layer->alpha },
		{ "pixel blend mode", layer->blend },
		{ "zpos", layer->zpos },
		{ "blink_ms", layer->blink_ms },
	};

	for (size_t i = 0; i < ARRAY_SIZE(properties); i++)
		kms_add(layer->kms, request, layer->plane, properties[i].name, properties[i].value);
}

int layers_commit(const struct layer *layers, int count)
{
	drmModeAtomicReq *request = drmModeAtomicAlloc();

	for (int i = 0; i < count; i++)
		layer_add(&layers[i], request);
	return kms_submit(layers->kms, request, 0);
}

/* Keeps five bits of the channels in @mask, and copies the top one into the sixth. */
static u32 widen(u32 pixel, u32 mask)
{
	return (pixel & 0xfcfcfc & ~(mask & 0x040404)) | (pixel >> 5 & mask & 0x040404);
}

/* The chip shifts and adds 6-bit channels, which lie in bits 7:2 here. */
static u32 blend(u32 over, u32 below, int quarters)
{
	u32 over_half = over >> 1 & 0x7c7c7c, over_quarter = over >> 2 & 0x3c3c3c;
	u32 below_half = below >> 1 & 0x7c7c7c, below_quarter = below >> 2 & 0x3c3c3c;
	const u32 steps[] = {
		below,
		over_quarter + below_half + below_quarter,
		over_half + below_half,
		over_half + over_quarter + below_quarter,
		over,
	};

	return steps[quarters];
}

static int quarters_of(const struct layer *layer, u32 pixel)
{
	double alpha = layer->alpha / (double)OPAQUE;

	if (layer->blend != BLEND_NONE && layer->buffer->format == DRM_FORMAT_ARGB8888)
		alpha *= (pixel >> 24) / 255.0;
	if (layer->blend != BLEND_NONE && layer->buffer->format == DRM_FORMAT_ARGB1555)
		alpha *= pixel >> 31;
	return 4 * alpha + 0.5;
}

static void paint(struct picture *picture, const struct layer *layer)
{
	const struct picture *source = layer->source;
	int n = layer->shrink;

	for (int row = 0; row < source->height / n; row++) {
		for (int column = 0; column < source->width / n; column++) {
			int x = layer->x + column, y = layer->y + row;
			u32 pixel = source->pixels[(row * n + layer->phase) * source->width +
						   column * n + layer->phase];
			u32 *below;

			if (x < 0 || y < 0 || x >= picture->width || y >= picture->height)
				continue;
			below = &picture->pixels[y * picture->width + x];
			*below = blend(widen(pixel, WHITE), *below, quarters_of(layer, pixel));
		}
	}
}

bool layers_shown(const struct panel *panel, const struct picture *base,
		  const struct layer *layers, int count)
{
	u32 narrow = panel_number(panel, "wire_bits") == 18 ? 0 : 0xff00ff;
	struct picture *wanted = picture_clone(base);
	bool shown;

	for (int i = 0; i < base->width * base->height; i++)
		wanted->pixels[i] = widen(base->pixels[i], narrow);
	for (int zpos = 1; zpos <= MAX_OVERLAYS; zpos++)
		for (const struct layer *layer = layers; layer < layers + count; layer++)
			if (layer->zpos == zpos && !layer->hidden &&
			    layer->kms->panel->number == panel->number)
				paint(wanted, layer);
	shown = glass_shows_exactly(panel, wanted);
	free(wanted);
	return shown;
}
