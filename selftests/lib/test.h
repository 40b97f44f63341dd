/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The frame of a test program: kselftest's harness, with one fixture variant
 * for each of the guest's panels. selftests/run passes, in the environment,
 *
 *   SUITE    the program's folder; only panels that list it take part
 *   PREFIX   what goes before "fixture.panel.test" to make a test's full name
 *   T        a regular expression for the full names to run
 */
#ifndef SELFTEST_TEST_H
#define SELFTEST_TEST_H

#include <kselftest_harness.h>
#include <malloc.h>
#include <regex.h>

#include "effects.h"
#include "emu.h"
#include "glass.h"
#include "klog.h"
#include "scene.h"
#include "settings.h"

/**
 * PANEL_FIXTURE() - define a fixture that gives its tests self->panel
 * @name: the fixture's name
 * @condition: an expression of "panel" that says whether the tests apply to it
 *
 * After each test, however it ended, the panel's settings are put back. The
 * test fails if the chip saw a violation or showed its power-on noise meanwhile.
 */
#define PANEL_FIXTURE(name, condition)							\
	FIXTURE(name) {									\
		const struct panel *panel;						\
		struct verdicts before;							\
	};										\
	FIXTURE_VARIANT(name) {								\
		struct subject subject;							\
	};										\
	FIXTURE_SETUP(name)								\
	{										\
		self->panel = variant->subject.panel;					\
		self->before = verdicts_of(self->panel);				\
	}										\
	FIXTURE_TEARDOWN_PARENT(name)							\
	{										\
		EXPECT_TRUE(subject_release(&variant->subject, self->before));		\
	}										\
	static bool name##_applies(const struct panel *panel)				\
	{										\
		return condition;							\
	}										\
	static __constructor void name##_add_panels(void)				\
	{										\
		add_panels(&_##name##_fixture_object, name##_applies);			\
	}

/* Without a priority, this runs after the harness has registered the tests. */
#define __constructor __attribute__((__constructor__))

struct subject {
	const struct panel *panel;
	const struct setting *saved;
	const struct setting *second_saved;
};

struct verdicts {
	long long violations;
	long long noise_scans;
};

static struct verdicts verdicts_of(const struct panel *panel)
{
	return (struct verdicts){ emu_stat(panel, "violations"), emu_stat(panel, "noise_scans") };
}

static bool subject_release(const struct subject *subject, struct verdicts before)
{
	const struct panel *panel = subject->panel;
	bool restored = settings_restore(panel, subject->saved);
	struct verdicts after;

	restored &= settings_restore(panel_second(panel), subject->second_saved);
	after = verdicts_of(panel);
	if (after.violations != before.violations && !panel_fact(panel, "may_violate"))
		return note("the chip's violations so far:\n%s", emu_run(panel, "violations"));
	if (after.noise_scans != before.noise_scans && !panel_fact(panel, "may_show_noise"))
		return note("unwritten RAM was shown");
	return restored;
}

static void add_panels(struct __fixture_metadata *fixture, bool (*applies)(const struct panel *))
{
	const char *suite = getenv("SUITE");

	for (struct panel *panel = panels_load("panels"); panel; panel = panel->next) {
		struct __fixture_variant_metadata *variant;
		struct subject *subject;

		if ((suite && !has_word(panel_fact(panel, "suites"), suite)) || !applies(panel))
			continue;
		subject = allocate(sizeof(*subject));
		subject->panel = panel;
		subject->saved = settings_save(panel);
		if (panel_second(panel))
			subject->second_saved = settings_save(panel_second(panel));
		variant = allocate(sizeof(*variant));
		variant->name = panel->name;
		variant->data = subject;
		__register_fixture_variant(fixture, variant);
	}
	for (struct __test_metadata *test = fixture->tests; test; test = test->next)
		test->timeout *= kernel_is_instrumented() ? 4 : 1;
	/* The harness would run a fixture without variants once. */
	if (!fixture->variant)
		fixture->tests = NULL;
}

/* Adds "-r NAME" for each of the fixture's tests that @pattern selects and @skip does not. */
static void select_tests(const struct __fixture_metadata *fixture, const regex_t *pattern,
			 const regex_t *skip, int *argc, char ***argv)
{
	for (struct __fixture_variant_metadata *v = fixture->variant; v; v = v->next) {
		for (struct __test_metadata *test = fixture->tests; test; test = test->next) {
			char *name = format("%s.%s.%s", fixture->name, v->name, test->name);
			char *full = format("%s%s", getenv("PREFIX") ?: "", name);

			if (regexec(pattern, full, 0, NULL, 0) || !regexec(skip, full, 0, NULL, 0))
				continue;
			*argv = reallocarray(*argv, *argc + 2, sizeof(**argv));
			if (!*argv)
				die("out of memory");
			(*argv)[(*argc)++] = "-r";
			(*argv)[(*argc)++] = name;
		}
	}
}

int main(int argc, char **argv)
{
	const char *wanted = getenv("T");
	char **selection = allocate(3 * sizeof(*selection));
	int count = 3;
	regex_t pattern, skip;

	/* Page faults are dear in the guest, so keep freed pictures for the next. */
	mallopt(M_MMAP_THRESHOLD, 16 << 20);
	mallopt(M_TRIM_THRESHOLD, 64 << 20);

	if (!wanted || !*wanted)
		return test_harness_run(argc, argv);

	if (regcomp(&pattern, wanted, REG_EXTENDED | REG_NOSUB))
		die("T=%s is not an extended regular expression", wanted);
	if (regcomp(&skip, getenv("SKIP") ?: "^$", REG_EXTENDED | REG_NOSUB))
		die("SKIP is not an extended regular expression");
	/* With no -r at all, the harness would run everything. */
	selection[0] = argv[0];
	selection[1] = "-r";
	selection[2] = "none";
	for (struct __fixture_metadata *fixture = __fixture_list; fixture; fixture = fixture->next)
		select_tests(fixture, &pattern, &skip, &count, &selection);
	return test_harness_run(count, selection);
}

#endif
