# SPDX-License-Identifier: GPL-2.0
"""Show that the runner's guards fire: spoil a good run in one way at a time."""

import sys

from . import verdict
from .jobs import Program
from .main import never_ran

GOOD = """\
@@ run s/p
TAP version 13
1..2
ok 1 f.a.one
ok 2 f.a.two
@@ status s/p
0
@@ leftovers
searched
@@ log
<4>[    0.100000] a complaint of the stock kernel's
<6>[    0.200000] Run /init as init process
<4>[    0.300000] rig: loading out-of-tree module taints kernel.
<3>[    0.400000] dbilcd spi0.1: an error that this panel is meant to cause
<6>[    0.500000] dbilcd spi0.10: news
<3>[    0.600000] an expected failure
<4>[    0.700000] hrtimer: interrupt took 62720 ns
"""
VIOLATIONS = "0.1 cs1 chip: known\n"

# Name, text to replace, its replacement, status of scripts/guest, the results that must fail.
CASES = [
    ("good_run", "", "", 0, []),
    ("failed_test", "ok 2", "not ok 2", 0, ["g/s/p/f.a.two"]),
    ("skipped_test", "two", "two # SKIP lazy", 0, ["g/s/p/f.a.two"]),
    ("expected_failure", "two", "two # XFAIL", 0, ["g/s/p/f.a.two"]),
    ("lost_result", "ok 2 f.a.two\n", "", 0, ["g/s/p"]),
    ("no_plan", "1..2\n", "", 0, ["g/s/p"]),
    ("crash_at_exit", "s/p\n0", "s/p\n139", 0, ["g/s/p"]),
    ("hang", GOOD[GOOD.index("ok 2"):], "", 124, ["g/s/p", "g/clean_run"]),
    ("no_output", GOOD, "", 0, ["g/s/p", "g/clean_run"]),
    ("violation", "cs1 chip: known", "cs1 chip: new", 0, ["g/clean_run"]),
    ("violation_elsewhere", "cs1 chip: known", "cs11 chip: known", 0, ["g/clean_run"]),
    ("guest_died", "", "", 125, ["g/clean_run"]),
    ("kernel_warning", "<6>[    0.5", "<4>[    0.5", 0, ["g/clean_run"]),
    ("long_timer_interrupt", "62720 ns", "1000000 ns", 0, ["g/clean_run"]),
    ("excused_report", "an expected", "WARNING: an expected", 0, ["g/clean_run"]),
    ("leak", "searched", "unreferenced object\nsearched", 0, ["g/clean_run"]),
    ("no_search_for_leaks", "@@ leftovers\nsearched\n", "", 0, ["g/clean_run"]),
    ("kernel_log_overflow", "Run /init", "", 0, ["g/clean_run"]),
]


def judge(old: str, new: str, status: int) -> list[verdict.Result]:
    return verdict.guest("g", verdict.Boot(
        ["s/p"], GOOD.replace(old, new), status, "", VIOLATIONS.replace(old, new),
        may_warn=["spi0.1"], may_violate=[" cs1 .*known"], may_log=["expected"], searched=True))


def main() -> int:
    runs = [(name, judge(old, new, status), wanted)
            for name, old, new, status, wanted in CASES]
    program = Program("s", "p", [("f", "one"), ("f", "two"), ("f", "three")])
    runs.append(("test_on_no_panel", never_ran([program], judge("", "", 0)), ["s/p/f.three"]))

    print(f"KTAP version 1\n1..{len(runs)}")
    right = True
    for number, (name, results, wanted) in enumerate(runs, 1):
        failed = [result.name for result in results if result.outcome == "failed"]
        if failed != wanted:
            print(f"# {failed} failed, not {wanted}")
            right = False
        print(f"{'ok' if failed == wanted else 'not ok'} {number} {name}")
    return 0 if right else 1


if __name__ == "__main__":
    sys.exit(main())
