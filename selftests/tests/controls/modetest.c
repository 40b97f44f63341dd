// SPDX-License-Identifier: GPL-2.0
/* libdrm's own modetest sets each mode and format. routes.c has it set the properties. */
#include "modetest.h"
#include "test.h"

static u32 connector_id(const struct panel *panel)
{
	struct kms *kms = kms_open(panel);

	close(kms->fd);
	return kms->connector->connector_id;
}

static bool draws(const struct panel *panel, int hz, const char *fourcc)
{
	char *arguments = format("-s %u:%dx%d-%d@%s", connector_id(panel), panel->width,
				 panel->height, hz, fourcc);
	struct modetest modetest = modetest_start(panel, arguments);
	bool shown = glass_shows(panel, modetest_picture(panel)) && scans_at(panel, hz);

	return (modetest_stop(modetest) && shown) || note("that was modetest %s", arguments);
}

PANEL_FIXTURE(modetest, true)

TEST_F(modetest, every_mode)
{
	char *rates = strdup(panel_fact(self->panel, "rates"));

	while (rates)
		EXPECT_TRUE(draws(self->panel, atoi(strsep(&rates, " ")), "XR24"));
}

TEST_F(modetest, rgb565)
{
	/* The buffer has no more bits than that, whatever the wire has. */
	const struct panel *panel = panel_with(self->panel, "wire_bits=16");

	EXPECT_TRUE(draws(panel, panel_number(panel, "rates"), "RG16"));
}

/* modetest loads its palette as GAMMA_LUT. */
TEST_F(modetest, c8)
{
	EXPECT_TRUE(draws(self->panel, panel_number(self->panel, "rates"), "C8"));
}

PANEL_FIXTURE(lasting, panel_has_control(panel, "color_mode"))

TEST_F(lasting, property_outlives_modetest)
{
	const struct panel *panel = self->panel;
	char *arguments = format("-w %u:color_mode:1", connector_id(panel));

	ASSERT_TRUE(modetest_stop(modetest_start(panel, arguments)));
	EXPECT_TRUE(effects_shown(panel, scene_start(panel).picture, "color_mode=eight"));
}
