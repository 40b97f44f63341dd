// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <string.h>

#include "emu.h"
#include "glass.h"
#include "passive.h"
#include "settings.h"

static void make_monochrome(struct picture *picture, bool bilevel)
{
	u32 *end = picture->pixels + picture->width * picture->height;

	for (u32 *p = picture->pixels; p < end; p++) {
		u32 grey = (77 * (*p >> 16 & 255) + 150 * (*p >> 8 & 255) + 29 * (*p & 255)) >> 8;

		*p = bilevel ? (grey >> 7) * WHITE : (grey >> 4) * 0x111111;
	}
}

/* The part of the picture in some scan lines, and in some places along them. */
static struct rect area(const struct panel *panel, int line, int lines, int place, int places)
{
	if (panel_is_sideways(panel))
		return RECT(line, place, lines, places);
	return RECT(place, line, places, lines);
}

static struct picture *light_area(const struct panel *panel, const struct picture *picture,
				  const struct setting *list)
{
	int lines = setting_number(list, "partial_lines", 0);
	int places = setting_number(list, "partial_cross_size", 0);
	int line = lines ? setting_number(list, "partial_start", 0) : 0;
	int place = places ? setting_number(list, "partial_cross_start", 0) : 0;
	int zoom = setting_number(list, "zoom", 1);
	struct picture *lit = picture_plain(panel, panel_number(panel, "invert") ? WHITE : BLACK);

	lines = lines ?: panel->glass_height;
	places = places ?: panel->glass_width;
	if (zoom == 1) {
		picture_copy(lit, picture, area(panel, line, lines, place, places));
		return lit;
	}
	if (panel->rotation)
		die("zoom is worked out only for upright glass");
	for (int i = 0; i < lines * zoom && line + i < panel->height; i++)
		memcpy(lit->pixels + (line + i) * lit->width + place,
		       picture->pixels + (line + i / zoom) * lit->width + place,
		       places * sizeof(u32));
	return lit;
}

static void mirror(struct picture *picture, bool across)
{
	struct picture *old = picture_clone(picture);
	int width = old->width, height = old->height;

	for (int y = 0; y < height; y++)
		for (int x = 0; x < width; x++)
			picture->pixels[y * width + x] =
				old->pixels[across ? y * width + width - 1 - x :
						     (height - 1 - y) * width + x];
	free(old);
}

struct picture *passive_picture(const struct panel *panel, const struct picture *picture,
				const char *settings)
{
	struct picture *lit = light_area(panel, picture, settings_parse(panel, settings));
	const char *axis = panel_fact(panel, "mirror");

	if (panel_fact(panel, "bilevel") || panel_number(panel, "mono"))
		make_monochrome(lit, panel_fact(panel, "bilevel"));
	if (axis)
		mirror(lit, (*axis == 'x') != panel_is_sideways(panel));
	return lit;
}

bool passive_shows(const struct panel *panel, const struct picture *picture, const char *settings)
{
	struct picture *wanted = passive_picture(panel, picture, settings);
	bool shown = glass_shows(panel, wanted) && emu_stat_is(panel, "dc_uv", 0);

	free(wanted);
	return shown || note("that was with '%s'", settings);
}

bool passive_set(const struct scene *scene, const char *settings)
{
	return settings_taken(scene->kms, BY_ATOMIC, settings) &&
	       passive_shows(scene->kms->panel, scene->picture, settings);
}

bool passive_stat_near(const struct panel *panel, const char *key, long long wanted, int slack)
{
	long long seen = emu_stat(panel, key);

	return llabs(seen - wanted) <= slack ||
	       note("the chip's %s is %lld, not within %d of %lld", key, seen, slack, wanted);
}

struct waveform *passive_waveform(const struct panel *panel, int x, int y)
{
	char *text = emu_run(panel, "wave %d %d", x, y);
	/* A line of text is at least "0 0\n". */
	struct waveform *wave = allocate(sizeof(*wave) + strlen(text) / 4 * sizeof(*wave->slot));

	for (; *text; text++, wave->slots++) {
		wave->slot[wave->slots].line = strtol(text, &text, 10);
		wave->slot[wave->slots].column = strtol(text, &text, 10);
	}
	if (!wave->slots)
		die("pixel %d,%d is not driven", x, y);
	return wave;
}
