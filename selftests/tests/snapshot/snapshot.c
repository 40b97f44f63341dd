// SPDX-License-Identifier: GPL-2.0
/* One fixed picture, saved for the runner to compare between two drivers. */
#include "fbdev.h"
#include "test.h"

/* fbtft has no KMS. */
static struct picture *show_noise(const struct panel *panel)
{
	struct picture *picture;
	struct fbdev fb;
	void *memory;

	if (panel_card(panel))
		return scene_show(kms_open(panel), picture_noise(panel, 1)).picture;

	fb = fbdev_start(panel);
	memory = allocate(fb.size);
	picture = fbdev_draw_noise(&fb, memory, 1);
	if (pwrite(fb.fd, memory, fb.size, 0) != (ssize_t)fb.size)
		die("writing the fbdev: %m");
	sleep_ms(80);
	return picture;
}

PANEL_FIXTURE(snapshot, true)

TEST_F(snapshot, of_noise)
{
	const struct panel *panel = self->panel;
	struct picture *drawn = show_noise(panel), *seen;
	int changes = 0;

	if (panel_checks(panel, "codes"))
		EXPECT_TRUE(glass_matches(panel, GLASS_CODES, drawn));
	seen = glass_read(panel, GLASS_EYE);
	emu_run(panel, "snap %s.ppm", panel->name);

	/* Two blank panels would be the same too. */
	for (int i = 1; i < seen->width * seen->height; i++)
		changes += seen->pixels[i] != seen->pixels[i - 1];
	EXPECT_GT(changes, seen->width * seen->height / 8);
}
