# SPDX-License-Identifier: GPL-2.0
"""Judge output and logs. Anything short of a complete, clean run is a failed result."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

RESULT = re.compile(r"(ok|not ok) (\d+) ?(?:- )?([^#]*?) *(?:# *(.*))?")
PLAN = re.compile(r"1\.\.(\d+)(?: .*)?")
HARNESS_CHATTER = re.compile(r"K?TAP version \d+|# +(RUN|OK|FAIL|Starting|PASSED:|Totals:) .*")

KERNEL_LINE = re.compile(r"<(\d+)>\[[ \d.]+\] (.*)")
KERN_WARNING = 4
# Nothing excuses these.
REPORT = re.compile(r"\b(WARNING|BUG|UBSAN|INFO): |kmemleak: ")
HARMLESS = re.compile(r"loading out-of-tree module taints kernel|module verification failed"
                      r"|supply \S+ not found, using dummy regulator"
                      r"|SPI driver (fb_\w+|ads7846) has no spi_device_id"
                      # Any four timers that fall due back to back cause this. Allow under 1 ms.
                      r"|hrtimer: interrupt took \d{1,6} ns")


@dataclass
class Result:
    name: str
    outcome: Literal["passed", "failed", "skipped"]
    notes: list[str] = field(default_factory=list)


@dataclass
class Boot:
    """What came of one run of scripts/guest on Guest.script(), and what is expected of it."""

    programs: list[str]
    output: str
    status: int
    complaints: str
    violations: str
    may_warn: list[str]
    may_violate: list[str]
    may_log: list[str] = field(default_factory=list)
    searched: bool = False


def failure(name: str, *notes: str) -> Result:
    return Result(name, "failed", list(notes))


def same_files(name: str, first: Path, second: Path) -> Result:
    if missing := [f"{path} is missing" for path in (first, second) if not path.exists()]:
        return failure(name, *missing)
    if first.read_bytes() != second.read_bytes():
        return failure(name, f"{first} differs from {second}")
    return Result(name, "passed")


def program(name: str, output: str, status: int | None) -> list[Result]:
    """Read one or more KTAP reports. A status of None means that the program never ended."""
    results: list[Result] = []
    plans: list[int] = []
    notes: list[str] = []
    for line in output.splitlines():
        if match := RESULT.fullmatch(line):
            verdict, number, test, directive = match.groups()
            result = Result(f"{name}/{test or number}", "passed")
            if verdict != "ok":
                result = failure(result.name, *notes)
            elif re.match(r"SKIP|TODO|XFAIL|XPASS", directive or "", re.IGNORECASE):
                result = failure(result.name, f"the test did not pass: {directive}")
            results.append(result)
            notes = []
        elif match := PLAN.fullmatch(line):
            plans.append(int(match[1]))
        elif not HARNESS_CHATTER.fullmatch(line):
            notes.append(line.removeprefix("# "))

    if status is None:
        trouble = "it hung or crashed, or never started"
    elif not plans:
        trouble = "it printed no test plan"
    elif sum(plans) != len(results):
        trouble = f"it planned {sum(plans)} tests and reported {len(results)}"
    elif status and all(result.outcome == "passed" for result in results):
        trouble = f"it ended with status {status}"
    else:
        return results
    return results + [failure(name, *notes[-20:], trouble)]


def kernel_warnings(log: str, boot: Boot) -> list[str]:
    """Return what dmesg -r shows at warning level or worse, less what the guest expects."""
    _, started, since_init = log.partition("Run /init as init process")
    if not started:
        return ["the kernel log is missing or has overflowed"]
    excuses = [HARMLESS.pattern, *boot.may_log,
               # The second is how Linux 6.1 reports a refused probe.
               *(re.escape(text) for device in boot.may_warn
                 for text in (f" {device}: ", f": probe of {device} failed"))]
    return [message for level, message in KERNEL_LINE.findall(since_init)
            if int(level) % 8 <= KERN_WARNING
            and (REPORT.search(message) or not re.search("|".join(excuses), message))]


def sections_of(output: str) -> dict[str, str]:
    parts = re.split(r"^@@ (.*)\n", output, flags=re.MULTILINE)
    return dict(zip(parts[1::2], parts[2::2]))


def guest(name: str, boot: Boot) -> list[Result]:
    sections = sections_of(boot.output)
    results = []
    for each in boot.programs:
        ended = re.match(r"\d+", sections.get(f"status {each}", ""))
        results += program(f"{name}/{each}", sections.get(f"run {each}", ""),
                           int(ended[0]) if ended else None)

    trouble = []
    if boot.status:
        trouble += [*boot.complaints.splitlines(), f"scripts/guest ended with status {boot.status}"]
    trouble += [f"kernel: {line}"
                for line in kernel_warnings(sections.get("log", ""), boot)[:20]]
    if boot.searched and sections.get("leftovers") != "searched\n":
        trouble += sections.get("leftovers", "there was no search for leaks").splitlines()
    trouble += [f"violation: {line}" for line in boot.violations.splitlines()
                if not any(re.search(known, line) for known in boot.may_violate)][:20]
    return results + [Result(f"{name}/clean_run", "failed" if trouble else "passed", trouble)]
