// SPDX-License-Identifier: GPL-2.0
/* One fixed picture, saved for the runner to compare between two drivers. */
#include "test.h"

PANEL_FIXTURE(snapshot, true)

TEST_F(snapshot, of_noise)
{
	const struct panel *panel = self->panel;
	struct picture *seen;
	int changes = 0;

	scene_show(kms_open(panel), picture_noise(panel, 1));
	seen = glass_read(panel, GLASS_EYE);
	emu_run(panel, "snap %s.ppm", panel->name);

	/* Two blank panels would be the same too. */
	for (int i = 1; i < seen->width * seen->height; i++)
		changes += seen->pixels[i] != seen->pixels[i - 1];
	EXPECT_GT(changes, seen->width * seen->height / 8);
}
