// SPDX-License-Identifier: GPL-2.0
/* The controller as a bridge behind the rig's DPI host: pixels over DPI, settings over SPI. */
#include "modetest.h"
#include "test.h"

#define HOST_DRIVER	"/sys/bus/platform/drivers/rig-dpi"
#define SPI_DRIVER	"/sys/bus/spi/drivers/dbilcd"

#define BAND		"partial_start=20 partial_lines=30 partial_interval=3"

static bool owns_connector(const struct panel *panel)
{
	return !strcmp(panel_fact(panel, "connector"), "bridge");
}

static bool is_dark(const struct panel *panel)
{
	return emu_stats_are(panel, "backlight=0 display_on=0");
}

static bool host_is_bound(const struct panel *panel)
{
	return !access(format(HOST_DRIVER "/%s", panel_dpi_host(panel)), F_OK);
}

static bool takes_effect(const struct scene *scene, enum route route, const char *settings,
			 const char *undo)
{
	const struct panel *panel = scene->kms->panel;

	return !settings_fit(panel, settings) ||
	       (!settings_apply(scene->kms, route, settings) &&
		effects_shown(panel, scene->picture, settings) &&
		(!owns_connector(panel) || settings_read_back(scene->kms, settings)) &&
		!settings_apply(scene->kms, route, undo)) ||
	       note("that was '%s'", settings);
}

PANEL_FIXTURE(dpi, true)

TEST_F(dpi, pixels_bypass_spi)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);
	long long sent = emu_stat(panel, "bytes");

	EXPECT_EQ(DRM_MODE_CONNECTOR_DPI, scene.kms->connector->connector_type);
	EXPECT_EQ(1, scene.kms->connector->count_modes);
	EXPECT_TRUE(glass_shows(panel, scene.picture));
	scene_redraw(&scene);
	EXPECT_TRUE(glass_shows(panel, scene.picture));
	EXPECT_TRUE(scans_at(panel, 60));
	EXPECT_TRUE(emu_stat_is(panel, "bytes", sent));
}

TEST_F(dpi, offers_just_its_controls)
{
	const struct panel *panel = self->panel;
	struct kms *kms = kms_open(panel);
	u32 connector = kms->connector->connector_id;
	char *controls = strdup(panel_fact(panel, "controls"));

	EXPECT_TRUE(settings_all_known(panel));
	while (controls) {
		char *name = strsep(&controls, " ");

		EXPECT_EQ(0, access(sysfs_path(panel, name), W_OK))
			TH_LOG("sysfs lacks %s", name);
		EXPECT_EQ(owns_connector(panel), !!kms_property(kms, connector, name, NULL));
	}
}

TEST_F(dpi, controls)
{
	struct scene scene = scene_start(self->panel);

	EXPECT_TRUE(takes_effect(&scene, BY_SYSFS, "color_mode=eight", "color_mode=full"));
	EXPECT_TRUE(takes_effect(&scene, BY_SYSFS, "gamma_bank=4", "gamma_bank=0"));
	EXPECT_TRUE(takes_effect(&scene, BY_SYSFS, BAND, "partial_lines=0 partial_interval=1"));
	if (owns_connector(self->panel)) {
		EXPECT_TRUE(takes_effect(&scene, BY_PROPERTY, "gamma_bank=4", "gamma_bank=0"));
		EXPECT_TRUE(takes_effect(&scene, BY_ATOMIC, "color_mode=eight", "color_mode=full"));
	}
	EXPECT_EQ(-EINVAL, sysfs_write(self->panel, "gamma_bank", "7"));
	EXPECT_TRUE(glass_shows(self->panel, scene.picture));
}

TEST_F(dpi, settings_survive_blanking_and_reset)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);

	ASSERT_EQ(0, kms_set_dpms(scene.kms, false));
	EXPECT_TRUE(is_dark(panel));
	ASSERT_EQ(0, sysfs_write(panel, "color_mode", "eight"));
	ASSERT_EQ(0, kms_set_dpms(scene.kms, true));
	EXPECT_TRUE(effects_shown(panel, scene.picture, "color_mode=eight"));
	ASSERT_EQ(0, sysfs_write(panel, "reset", "1"));
	EXPECT_TRUE(effects_shown(panel, scene.picture, "color_mode=eight"));
}

TEST_F(dpi, the_host_can_come_and_go)
{
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);

	ASSERT_EQ(0, file_write(HOST_DRIVER "/unbind", panel_dpi_host(panel)));
	EXPECT_TRUE(is_dark(panel));
	EXPECT_EQ(0, sysfs_write(panel, "color_mode", "eight"));

	/* DRM detaches a bridge only when the last client lets go of the old card. */
	ASSERT_EQ(0, munmap(scene.buffer->map, scene.buffer->pitch * panel->height));
	ASSERT_EQ(0, close(scene.kms->fd));
	ASSERT_EQ(0, file_write(HOST_DRIVER "/bind", panel_dpi_host(panel)));
	EXPECT_TRUE(effects_shown(panel, scene_start(panel).picture, "color_mode=eight"));
}

TEST_F(dpi, unbinding_the_bridge_unbinds_the_host)
{
	const struct panel *panel = self->panel;

	scene_start(panel);
	ASSERT_EQ(0, file_write(SPI_DRIVER "/unbind", panel->device));
	EXPECT_FALSE(host_is_bound(panel));
	EXPECT_TRUE(is_dark(panel));

	ASSERT_EQ(0, file_write(SPI_DRIVER "/bind", panel->device));
	sleep_ms(100);
	if (!host_is_bound(panel))
		ASSERT_EQ(0, file_write(HOST_DRIVER "/bind", panel_dpi_host(panel)));
	EXPECT_TRUE(glass_shows(panel, scene_start(panel).picture));
}

PANEL_FIXTURE(mode, !strcmp(panel_fact(panel, "chip"), "ref-tft"))

TEST_F(mode, modetest)
{
	const struct panel *panel = self->panel;
	struct modetest modetest = modetest_start(panel, "-r");

	EXPECT_TRUE(glass_shows(panel, modetest_picture(panel)));
	EXPECT_TRUE(modetest_stop(modetest));
}

TEST_F(mode, others_are_refused)
{
	struct scene scene = scene_start(self->panel);
	drmModeModeInfo smaller = *scene.kms->mode, faster = smaller;

	smaller.vdisplay -= 8;
	scene.kms->mode = &smaller;
	EXPECT_EQ(-EINVAL, kms_set_crtc(scene.kms, scene.buffer));
	faster.clock *= 1000;
	scene.kms->mode = &faster;
	EXPECT_EQ(-EINVAL, kms_set_crtc(scene.kms, scene.buffer));
	EXPECT_TRUE(glass_shows(self->panel, scene.picture));
}
