// SPDX-License-Identifier: GPL-2.0
/* Seeded faults during page flips. After each, the glass and the settings must be right. */
#include "show.h"
#include "test.h"

#define TIME_LIMIT_S 3600

static const char *pick(const char * const *list, size_t count)
{
	return list[random() % count];
}

static char *strike(const struct panel *panel)
{
	static const char * const chip_faults[] = { "reset", "power-loss" };
	static const char * const wire_faults[] = {
		"spi-error", "spi-error %ld", "spi-error %ld", "spi-dead", "te-stuck", "miso-stuck",
		"miso-low",
	};
	/* Half are of a wire, a third of the chip, and the rest of both at once. */
	int kind = panel_checks(panel, "readable") ? random() % 6 : 0;
	const char *chip = "", *wire = "";

	if (kind >= 3) {
		chip = pick(chip_faults, ARRAY_SIZE(chip_faults));
		emu_run(panel, "fault %s", chip);
	}
	if (kind <= 3) {
		/* A flip has a few transfers, and a recovery some dozens. */
		wire = format(pick(wire_faults, ARRAY_SIZE(wire_faults)),
			      1 + random() % (*chip ? 60 : 6));
		emu_run(panel, "fault %s", wire);
	}
	return format("%s %s", chip, wire);
}

static bool survives_a_fault(struct show *show)
{
	const struct panel *panel = show->panel;
	bool flipped;
	char *fault;

	if (show_queue_flip(show))
		return note("a flip is refused");
	usleep(random() % 2 ? random() % 2000 : random() % 20000);
	fault = strike(panel);
	flipped = kms_wait_flip(show->scene.kms) && show_flips(show, 1 + random() % 2);
	/* Long enough, at times, for TE to count as dead and for a recovery to get under way. */
	sleep_ms(random() % 500);
	flipped = flipped && show_flips(show, random() % 2);
	emu_run(panel, "fault none");

	return (flipped && show_is_right_after(show, RECOVERY_MS + 200)) ||
	       note("that was after: %s", fault);
}

PANEL_FIXTURE(seeded, panel_number(panel, "faults"))

TEST_F_TIMEOUT(seeded, faults_during_flips, TIME_LIMIT_S)
{
	const struct panel *panel = self->panel;
	struct show *show = show_start(panel);

	srandom(panel->index + 1);
	ASSERT_EQ(0, sysfs_write(panel, "health_interval_ms", "200"));
	for (int i = 1; i <= panel_number(panel, "faults"); i++)
		ASSERT_TRUE(survives_a_fault(show) || note("that was fault %d", i));
}
