// SPDX-License-Identifier: GPL-2.0
/* A node's start-up values reach the chip, and come back after it has lost them. */
#include "show.h"
#include "test.h"

/* The "registers" key has CODE=BYTES words, in hexadecimal. */
static bool holds_values(const struct panel *panel)
{
	bool right = true;

	for (char *rest = strdup(panel_fact(panel, "registers")); rest;) {
		char *wanted = strsep(&rest, " ");
		int code = strtol(strsep(&wanted, "="), NULL, 16);
		char *held = emu_run(panel, "register %d %zu", code, strlen(wanted) / 2);

		if (strcmp(strsep(&held, "\n"), wanted))
			right = note("register %02x does not hold %s", code, wanted);
	}
	return right;
}

/* Resets the chip behind the driver's back, with only the cure that @interval times. */
static bool come_back(const struct panel *panel, const char *interval)
{
	char *health = sysfs_read(panel, "health_interval_ms");
	struct scene scene = scene_start(panel);

	if (sysfs_write(panel, "health_interval_ms", "0"))
		die("the health check cannot be turned off");
	emu_run(panel, "fault reset");
	if (sysfs_write(panel, interval, "300"))
		die("%s is refused", interval);
	sleep_ms(RECOVERY_MS);
	if (sysfs_write(panel, "repaint_interval_ms", "0") ||
	    sysfs_write(panel, "health_interval_ms", health))
		die("the intervals cannot be put back");

	return glass_shows_soon(panel, scene.picture) && holds_values(panel);
}

PANEL_FIXTURE(values, panel_fact(panel, "registers"))

TEST_F(values, are_in_the_chip)
{
	struct scene scene = scene_start(self->panel);

	EXPECT_TRUE(glass_shows(self->panel, scene.picture));
	EXPECT_TRUE(holds_values(self->panel));
}

PANEL_FIXTURE(repaint, panel_checks(panel, "repaint"))

TEST_F(repaint, brings_them_back)
{
	EXPECT_TRUE(come_back(self->panel, "repaint_interval_ms"));
}

PANEL_FIXTURE(recovery, panel_checks(panel, "recovery"))

TEST_F(recovery, brings_them_back)
{
	EXPECT_TRUE(come_back(self->panel, "health_interval_ms"));
}

PANEL_FIXTURE(gamma, panel_fact(panel, "gamma_register"))

TEST_F(gamma, of_the_maker_is_in_bank_4)
{
	const struct panel *panel = self->panel;

	scene_start(panel);
	ASSERT_EQ(0, sysfs_write(panel, "gamma_bank", "4"));
	emu_wait(panel, 2);
	EXPECT_TRUE(holds_values(panel_with(panel, format("registers=%s\n",
							  panel_fact(panel, "gamma_register")))));
}
