// SPDX-License-Identifier: GPL-2.0
/* Every property of every object, whatever it means. */
#include "rules.h"

#define MAX_PROPERTIES	256

struct property {
	u32 object;
	drmModePropertyRes *info;
	u64 value;
};

/* The list ends with an entry that has no object. */
static struct property *all_properties(const struct kms *kms)
{
	const u32 objects[] = { kms->connector->connector_id, kms->crtc, kms->plane,
				kms->overlays[0], kms->overlays[1], kms->overlays[2] };
	struct property *all = allocate(MAX_PROPERTIES * sizeof(*all));
	int count = 0;

	for (size_t i = 0; i < ARRAY_SIZE(objects) && objects[i]; i++) {
		drmModeObjectProperties *list;

		list = drmModeObjectGetProperties(kms->fd, objects[i], DRM_MODE_OBJECT_ANY);
		if (!list || !list->count_props || count + list->count_props >= MAX_PROPERTIES)
			die("cannot list the properties of object %u", objects[i]);
		for (u32 n = 0; n < list->count_props; n++)
			all[count++] = (struct property){
				objects[i], drmModeGetProperty(kms->fd, list->props[n]),
				list->prop_values[n]
			};
	}
	return all;
}

static bool is_mutable(const struct property *p)
{
	return !(p->info->flags & DRM_MODE_PROP_IMMUTABLE);
}

static bool is_range(const struct property *p)
{
	return p->info->flags & DRM_MODE_PROP_RANGE;
}

static bool is_enum(const struct property *p)
{
	return p->info->flags & DRM_MODE_PROP_ENUM;
}

static bool is_well_formed(const struct property *p)
{
	const drmModePropertyRes *info = p->info;
	int matches = 0;

	if (is_range(p))
		return info->count_values == 2 &&
		       info->values[0] <= p->value && p->value <= info->values[1] &&
		       (info->values[0] < info->values[1] || !is_mutable(p));

	for (int i = 0; i < info->count_enums; i++)
		matches += info->enums[i].value == p->value && info->enums[i].name[0];
	return !is_enum(p) || matches == 1;
}

static int set(const struct kms *kms, const struct property *p, u64 value, bool atomic)
{
	/* DPMS is for legacy clients alone. */
	if (atomic && strcmp(p->info->name, "DPMS"))
		return commit_one(kms, p->object, p->info->name, value, 0);
	return kms_set_property(kms, p->object, p->info->name, value);
}

static bool take_their_own_values(const struct kms *kms, bool atomic)
{
	bool good = true;

	for (struct property *p = all_properties(kms); p->object; p++) {
		int ret = set(kms, p, p->value, atomic);

		if (ret != (is_mutable(p) ? 0 : -EINVAL))
			good = note("writing %lu back to %s gave %d", p->value, p->info->name, ret);
	}
	return good;
}

/* A value is taken as it is, or refused; and the old one can come back. */
static bool survives(const struct kms *kms, const struct property *p, u64 value)
{
	int ret = set(kms, p, value, true);
	u64 seen = value_of(kms, p->object, p->info->name);

	if (seen != (ret ? p->value : value))
		return note("%s is %lu after %lu gave %d", p->info->name, seen, value, ret);
	return ret || !set(kms, p, p->value, true) ||
	       note("%s cannot return from %lu", p->info->name, value);
}

PANEL_FIXTURE(property, true)

TEST_F(property, values_lie_in_their_ranges)
{
	for (struct property *p = all_properties(kms_open(self->panel)); p->object; p++)
		EXPECT_TRUE(is_well_formed(p) || note("%s is ill-formed", p->info->name));
}

TEST_F(property, own_values_are_taken_while_on)
{
	struct scene scene = scene_start(self->panel);

	EXPECT_TRUE(take_their_own_values(scene.kms, false));
	EXPECT_TRUE(take_their_own_values(scene.kms, true));
	EXPECT_TRUE(glass_shows_soon(self->panel, scene.picture));
}

TEST_F(property, own_values_are_taken_while_off)
{
	struct kms *kms = kms_open(self->panel);

	ASSERT_EQ(0, kms_set_crtc(kms, NULL));
	EXPECT_TRUE(take_their_own_values(kms, false));
	EXPECT_TRUE(take_their_own_values(kms, true));
	EXPECT_TRUE(is_dark(self->panel));
}

TEST_F(property, extremes_are_taken_or_refused)
{
	struct scene scene = scene_start(self->panel);

	for (struct property *p = all_properties(scene.kms); p->object; p++) {
		/* The former always reads 0, and DRM never lets a client make a link bad. */
		if (!is_mutable(p) || !strcmp(p->info->name, "OUT_FENCE_PTR") ||
		    !strcmp(p->info->name, "link-status"))
			continue;
		for (int i = 0; is_range(p) && i < 2; i++)
			EXPECT_TRUE(survives(scene.kms, p, p->info->values[i]));
		/* Standby and Suspend read back as Off. */
		for (int i = 0; strcmp(p->info->name, "DPMS") && i < p->info->count_enums; i++)
			EXPECT_TRUE(survives(scene.kms, p, p->info->enums[i].value));
	}
	EXPECT_TRUE(glass_shows_soon(self->panel, scene.picture));
}

TEST_F(property, gamma_tables_need_the_stated_size)
{
	struct scene scene = scene_start(self->panel);
	const struct kms *kms = scene.kms;
	u64 size, bytes;

	if (!kms_property(kms, kms->crtc, "GAMMA_LUT_SIZE", &size))
		SKIP(return, "no GAMMA_LUT");

	for (int extra = -8; extra <= 8; extra += 4) {
		bytes = size * sizeof(struct drm_color_lut) + extra;
		EXPECT_EQ(extra ? -EINVAL : 0,
			  commit_one(kms, kms->crtc, "GAMMA_LUT",
				     kms_blob(kms, allocate(bytes), bytes),
				     DRM_MODE_ATOMIC_TEST_ONLY));
	}
	EXPECT_TRUE(glass_shows_soon(self->panel, scene.picture));
}
