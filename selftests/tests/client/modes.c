// SPDX-License-Identifier: GPL-2.0
/* The modes on offer, and the scan that each gives. */
#include "test.h"

PANEL_FIXTURE(modes, true)

TEST_F(modes, offered)
{
	const struct panel *panel = self->panel;
	char *rates = strdup(panel_fact(panel, "rates"));
	char *listed = sysfs_read(panel, "modes");
	struct kms *kms = kms_open(panel);
	int count = 0;

	for (; rates; count++) {
		int hz = atoi(strsep(&rates, " "));
		const drmModeModeInfo *mode = kms_find_mode(kms, hz);

		ASSERT_NE(NULL, mode)
			TH_LOG("no mode has %d Hz", hz);
		EXPECT_STREQ(format("%dx%d", panel->width, panel->height), mode->name);
		EXPECT_EQ(mode->clock * 1000, (u32)hz * mode->htotal * mode->vtotal);
		EXPECT_TRUE(has_word(listed, format("%s@%d", mode->name, hz)));
	}
	/* Beside these there may be one that is fitted to the bus, which is then preferred. */
	count += !has_word(panel_fact(panel, "rates"), format("%u", kms->mode->vrefresh));
	EXPECT_EQ(count, kms->connector->count_modes);
	EXPECT_STREQ(panel_fact(panel, "chip_name"), sysfs_read(panel, "chip"));
}

TEST_F(modes, each_sets_the_scan)
{
	struct scene scene = scene_start(self->panel);
	struct kms *kms = scene.kms;

	for (int i = 0; i < kms->connector->count_modes; i++) {
		kms->mode = &kms->connector->modes[i];
		ASSERT_EQ(0, kms_commit(kms, scene.buffer, 0));
		EXPECT_TRUE(glass_shows(self->panel, scene.picture));
		EXPECT_TRUE(scans_at(self->panel, kms->mode->vrefresh));
	}
}

PANEL_FIXTURE(choice, strchr(panel_fact(panel, "rates"), ' '))

TEST_F(choice, sysfs_prefers_but_leaves_a_master_alone)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);
	int in_use = scene.kms->mode->vrefresh, other = panel_number(panel, "rates");

	ASSERT_NE(in_use, other);
	ASSERT_EQ(0, sysfs_write(panel, "mode",
				 format("%dx%d@%d", panel->width, panel->height, other)));
	EXPECT_TRUE(glass_shows(panel, scene.picture));
	EXPECT_TRUE(scans_at(panel, in_use));
	/* Only the master can have the connector probed again. */
	scene.kms->connector = drmModeGetConnector(scene.kms->fd,
						   scene.kms->connector->connector_id);
	ASSERT_NE(NULL, kms_find_mode(scene.kms, other));
	/* Not by looking for the mode in use: if that is a fitted one, it may since have moved. */
	for (int i = 0; i < scene.kms->connector->count_modes; i++) {
		const drmModeModeInfo *mode = &scene.kms->connector->modes[i];

		EXPECT_EQ((int)mode->vrefresh == other, !!(mode->type & DRM_MODE_TYPE_PREFERRED));
	}
	/* The file reads as the mode in use, so it would not look changed. */
	EXPECT_EQ(0, sysfs_write(panel, "mode", sysfs_read(panel, "mode")));
}

TEST_F(modes, unlisted_are_refused)
{
	struct scene scene = scene_start(self->panel);
	drmModeModeInfo smaller = *scene.kms->mode, faster = smaller;
	int hz = smaller.vrefresh;

	smaller.vdisplay -= 8;
	scene.kms->mode = &smaller;
	EXPECT_EQ(-EINVAL, kms_set_crtc(scene.kms, scene.buffer));
	faster.clock *= 10;
	scene.kms->mode = &faster;
	EXPECT_EQ(-EINVAL, kms_set_crtc(scene.kms, scene.buffer));
	EXPECT_TRUE(glass_shows(self->panel, scene.picture));
	EXPECT_TRUE(scans_at(self->panel, hz));
}
