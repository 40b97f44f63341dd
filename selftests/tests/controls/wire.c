// SPDX-License-Identifier: GPL-2.0
/* Each wire format of each chip, by the bytes on the bus and the levels on the glass. */
#include "test.h"

PANEL_FIXTURE(wire_format, panel_fact(panel, "wire_formats"))

TEST_F(wire_format, each_has_its_own_size_and_depth)
{
	static const struct {
		const char *name;
		int depth, wire_bits;
	} formats[] = { { "rgb444", 12, 12 }, { "rgb666", 18, 24 }, { "rgb565", 16, 16 } };
	const struct panel *panel = self->panel;
	struct scene scene = scene_start(panel);

	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		long long before;

		if (!strstr(panel_fact(panel, "wire_formats"), formats[i].name))
			continue;
		ASSERT_TRUE(scene_set(&scene, format("wire_format=%s", formats[i].name)));
		before = emu_stat(panel, "pixel_bytes");
		scene_redraw(&scene);
		EXPECT_TRUE(glass_shows(panel_with(panel, format("wire_bits=%d", formats[i].depth)),
					scene.picture));
		EXPECT_EQ(panel->width * panel->height * formats[i].wire_bits / 8,
			  emu_stat(panel, "pixel_bytes") - before);
	}
}
