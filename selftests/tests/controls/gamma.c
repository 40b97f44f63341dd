// SPDX-License-Identifier: GPL-2.0
/* Gamma banks. The guest's device tree puts the chip's gamma_bright table in bank 4. */
#include "test.h"

static struct scene show_grey(const struct panel *panel)
{
	return scene_show(kms_open(panel), picture_plain(panel, GREY));
}

static int shade(const struct panel *panel)
{
	struct picture *seen = glass_read(panel, GLASS_EYE);
	int green = seen->pixels[0] >> 8 & 0xff;

	free(seen);
	return green;
}

static int shade_of_bank(const struct panel *panel, int bank)
{
	int ret = sysfs_write(panel, "gamma_bank", format("%d", bank));

	if (ret)
		die("gamma_bank=%d: %s", bank, strerror(-ret));
	return shade(panel);
}

/* GREY is 32 in 6 bits, widened. */
#define NOMINAL_GREY 0x82

PANEL_FIXTURE(table, panel_has_control(panel, "gamma_bank"))

TEST_F(table, from_sysfs_and_device_tree)
{
	const struct panel *panel = self->panel;
	const char *bright = panel_fact(panel, "gamma_bright");
	int from_tree;

	show_grey(panel);
	EXPECT_STREQ(panel_fact(panel, "gamma_nominal"), sysfs_read(panel, "gamma_table0"));
	EXPECT_STREQ(bright, sysfs_read(panel, "gamma_table4"));
	EXPECT_STREQ("none", sysfs_read(panel, "gamma_table7"));

	ASSERT_EQ(0, sysfs_write(panel, "gamma_table5", panel_fact(panel, "gamma_dark")));
	ASSERT_EQ(0, sysfs_write(panel, "gamma_table6", panel_fact(panel, "gamma_nominal")));
	ASSERT_EQ(0, sysfs_write(panel, "gamma_table7", bright));
	EXPECT_EQ(NOMINAL_GREY, shade(panel));

	from_tree = shade_of_bank(panel, 4);
	EXPECT_GT(from_tree, NOMINAL_GREY + 8);
	EXPECT_LT(shade_of_bank(panel, 5), NOMINAL_GREY - 8);
	EXPECT_EQ(NOMINAL_GREY, shade_of_bank(panel, 6));
	EXPECT_EQ(from_tree, shade_of_bank(panel, 7));
}

TEST_F(table, each_filled_bank_looks_different)
{
	const struct panel *panel = self->panel;
	size_t size = sizeof(u32) * panel->width * panel->height;
	struct picture *seen[4];

	scene_start(panel);
	ASSERT_GE(panel_number(panel, "gamma_banks"), 2);
	for (int bank = 0; bank < panel_number(panel, "gamma_banks"); bank++) {
		ASSERT_EQ(0, sysfs_write(panel, "gamma_bank", format("%d", bank)));
		seen[bank] = glass_read(panel, GLASS_EYE);
		for (int other = 0; other < bank; other++)
			EXPECT_NE(0, memcmp(seen[bank]->pixels, seen[other]->pixels, size));
	}
}

TEST_F(table, rewriting_the_active_bank_shows)
{
	const struct panel *panel = self->panel;

	show_grey(panel);
	for (int bank = 0; bank <= 4; bank += 4) {
		char *file = format("gamma_table%d", bank);
		int first = shade_of_bank(panel, bank);

		EXPECT_GE(first, NOMINAL_GREY);
		ASSERT_EQ(0, sysfs_write(panel, file, panel_fact(panel, "gamma_dark")));
		EXPECT_LT(shade(panel), NOMINAL_GREY - 8);
		ASSERT_EQ(0, sysfs_write(panel, file, "default"));
		EXPECT_EQ(first, shade(panel));
	}
}

TEST_F(table, spellings)
{
	static const char *const styles[] = { "%s0x%02x,", "%s%02X\t", "%s0x%02X, ", "%s%02x\r\n" };
	const struct panel *panel = self->panel;
	const char *bright = panel_fact(panel, "gamma_bright");

	show_grey(panel);
	for (size_t i = 0; i < ARRAY_SIZE(styles); i++) {
		char *text = "", *rest = strdup(bright);

		while (rest)
			text = format(styles[i], text, (int)strtol(strsep(&rest, " "), NULL, 16));
		text[strlen(text) - (i == 2 ? 2 : 1)] = '\0';

		ASSERT_EQ(0, sysfs_write(panel, "gamma_table0", text))
			TH_LOG("refused: %s", text);
		EXPECT_STREQ(bright, sysfs_read(panel, "gamma_table0"));
		EXPECT_GT(shade(panel), NOMINAL_GREY + 8);
		ASSERT_EQ(0, sysfs_write(panel, "gamma_table0", "default"));
	}
}

TEST_F(table, pasted_curves)
{
	static const char *const styles[] = { "%.*s;%s", "[%.*s\\n%s]", "t[] = {%.*s},\n{%s};" };
	const struct panel *panel = self->panel;
	const char *bright = panel_fact(panel, "gamma_bright");
	int half = strlen(bright) / 2;

	show_grey(panel);
	for (size_t i = 0; i < ARRAY_SIZE(styles); i++) {
		ASSERT_EQ(0, sysfs_write(panel, "gamma_table0",
					 format(styles[i], half, bright, bright + half + 1)));
		EXPECT_STREQ(bright, sysfs_read(panel, "gamma_table0"));
		EXPECT_GT(shade(panel), NOMINAL_GREY + 8);
		ASSERT_EQ(0, sysfs_write(panel, "gamma_table0", "DEFAULT"));
	}
}

/* The emulator counts a bit that its chip lacks as a violation. */
TEST_F(table, stray_bits_are_taken_and_copied)
{
	const struct panel *panel = self->panel;
	char *table = strdup(panel_fact(panel, "gamma_bright"));
	int narrow = 3 * panel_number(panel, "gamma_narrow_byte"), bright;

	show_grey(panel);
	bright = shade_of_bank(panel, 4);
	if (narrow)
		table[narrow] += 4;
	ASSERT_EQ(0, sysfs_write(panel, "gamma_table5", table));
	EXPECT_STREQ(table, sysfs_read(panel, "gamma_table5"));
	ASSERT_EQ(0, sysfs_write(panel, "gamma_table6", sysfs_read(panel, "gamma_table5")));
	EXPECT_EQ(NOMINAL_GREY, shade_of_bank(panel, 0));
	EXPECT_EQ(bright, shade_of_bank(panel, 6));

	ASSERT_EQ(0, sysfs_write(panel, "gamma_table4", sysfs_read(panel, "gamma_table7")));
	EXPECT_EQ(-EINVAL, sysfs_write(panel, "gamma_bank", "4"));
	ASSERT_EQ(0, sysfs_write(panel, "gamma_bank", "0"));
	ASSERT_EQ(0, sysfs_write(panel, "gamma_table4", sysfs_read(panel, "gamma_table1")));
}

PANEL_FIXTURE(ili9325, panel_fact(panel, "start_byte"))

TEST_F(ili9325, fbtft_order)
{
	const struct panel *panel = self->panel;

	show_grey(panel);
	ASSERT_EQ(0, sysfs_write(panel, "gamma_table5",
				 "08 08 7 0 0 0 7 7 3 0\n08 08 0 7 7 4 0 0 7 7"));
	EXPECT_STREQ(panel_fact(panel, "gamma_bright"), sysfs_read(panel, "gamma_table5"));
	EXPECT_EQ(shade_of_bank(panel, 4), shade_of_bank(panel, 5));
}

PANEL_FIXTURE(preset, panel_fact(panel, "gamma_presets"))

/* Banks 1 to 3 are brighter, darker and brightest: on the ST7789V, gamma 1.8, 2.5 and 1.0. */
TEST_F(preset, curves)
{
	const struct panel *panel = self->panel;
	int gamma_1_8;

	show_grey(panel);
	EXPECT_STREQ("preset", sysfs_read(panel, "gamma_table1"));
	gamma_1_8 = shade_of_bank(panel, 1);
	EXPECT_GT(gamma_1_8, NOMINAL_GREY);
	EXPECT_LT(shade_of_bank(panel, 2), NOMINAL_GREY);
	EXPECT_GT(shade_of_bank(panel, 3), gamma_1_8);
	EXPECT_EQ(NOMINAL_GREY, shade_of_bank(panel, 0));

	ASSERT_EQ(0, sysfs_write(panel, "gamma_table5", "preset 1"));
	ASSERT_EQ(0, sysfs_write(panel, "gamma_table6", sysfs_read(panel, "gamma_table5")));
	EXPECT_EQ(gamma_1_8, shade_of_bank(panel, 6));
}

PANEL_FIXTURE(synced, panel_has_control(panel, "gamma_bank") && panel_fact(panel, "te"))

TEST_F(synced, switching_disturbs_no_scan)
{
	const struct panel *panel = self->panel;
	int banks[] = { 4, 0, panel_fact(panel, "gamma_presets") ? 2 : 4, 0 };
	struct scene scene = show_grey(panel);
	struct kms *kms = scene.kms;

	/* Fast modes have the shortest retrace. */
	for (int i = 0; i < kms->connector->count_modes; i++) {
		long long disturbed, lines;

		kms->mode = &kms->connector->modes[i];
		ASSERT_EQ(0, kms_set_crtc(kms, scene.buffer));
		ASSERT_EQ(NOMINAL_GREY, shade(panel));
		disturbed = emu_stat(panel, "disturbed_scans");

		for (size_t n = 0; n < ARRAY_SIZE(banks); n++) {
			sleep_ms(1 + 3 * n + i);
			ASSERT_EQ(0, settings_apply(kms, n % 2 ? BY_PROPERTY : BY_SYSFS,
						    format("gamma_bank=%d", banks[n])));
			EXPECT_EQ(!banks[n], shade(panel) == NOMINAL_GREY);
		}
		disturbed = emu_stat(panel, "disturbed_scans") - disturbed;
		lines = emu_stat(panel, "front_porch") + emu_stat(panel, "back_porch");
		EXPECT_TRUE(!disturbed ||
			    too_slow("%lld scans were disturbed at %u Hz; the retrace is %lld ns",
				     disturbed, kms->mode->vrefresh,
				     lines * emu_stat(panel, "line_ns")));
	}
}
