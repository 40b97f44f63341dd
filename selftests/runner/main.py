# SPDX-License-Identifier: GPL-2.0
"""Run the host unit tests and the guests, and print one KTAP report."""

import argparse
import os
import re
import sys
import time
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

from rig.common import TOP, Error

from . import debug, jobs, kernels, verdict
from .common import SELFTESTS
from .verdict import Result

PARALLEL_JOBS = 2


class Report:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.results: list[Result] = []
        folder.mkdir(parents=True, exist_ok=True)
        self.log = (folder / "results.ktap").open("w")
        self.say("KTAP version 1")

    def say(self, line: str) -> None:
        print(line, flush=True)
        print(line, file=self.log, flush=True)

    def add(self, results: list[Result]) -> None:
        for result in results:
            self.results.append(result)
            line = f"{len(self.results)} {result.name}"
            if result.outcome == "skipped":
                self.say(f"ok {line} # SKIP {result.notes[0]}")
                continue
            for note in "\n".join(result.notes).splitlines():
                self.say(f"# {note}")
            self.say(f"ok {line}" if result.outcome == "passed" else f"not ok {line}")

    def end(self) -> int:
        counts = Counter(result.outcome for result in self.results)
        self.say(f"1..{len(self.results)}")
        for result in self.results:
            if result.outcome == "failed":
                self.say(f"# failed: {result.name}")
        self.say(f"# logs are in {self.folder.relative_to(TOP)}")
        skipped = f", {counts['skipped']} skipped" if counts["skipped"] else ""
        self.say(f"{counts['passed']} passed, {counts['failed']} failed{skipped}")
        return 1 if counts["failed"] else 0


def never_ran(programs: list[jobs.Program], results: list[Result],
              kernel: str = "stock") -> list[Result]:
    """Fail each test that no guest ran on any panel, though the kernel has what it needs."""
    ran = {re.sub(r"^[^/]*/|\..*(?=\.)", "", result.name)
           for result in results
           if result.outcome != "skipped" or kernels.lack(kernel, result.name)}
    names = (f"{program.name}/{fixture}.{test}"
             for program in programs for fixture, test in program.tests)
    return [verdict.failure(name, "it ran on no panel") for name in names if name not in ran]


def timed(job: jobs.Unit | jobs.Guest) -> tuple[str, list[Result]]:
    start = time.monotonic()
    try:
        results = job.run()
    except Error as error:
        results = [verdict.failure(job.name, str(error))]
    cpu = f", with {job.cpu_s:.1f} s of CPU" if job.cpu_s else ""
    return f"{job.name} took {time.monotonic() - start:.0f} s{cpu}", results


def run_jobs(queue: Sequence[jobs.Unit | jobs.Guest], at_once: int, report: Report) -> None:
    # The long jobs go first, so that no core idles at the end.
    ordered = sorted(queue, key=lambda job: -job.cost)
    pool = ThreadPoolExecutor(at_once)
    try:
        for future in as_completed([pool.submit(timed, job) for job in ordered]):
            took, results = future.result()
            report.add(results)
            if results:
                report.say(f"# {took}")
    finally:
        pool.shutdown(cancel_futures=True)


def main() -> int:
    parser = argparse.ArgumentParser(prog="selftests/run", description=__doc__,
                                     epilog="See Documentation/dev/testing.md.")
    parser.add_argument("pattern", metavar="PATTERN", nargs="?", default=os.environ.get("T", ""),
                        help="a regular expression for the tests to run (default: $T, or all)")
    parser.add_argument("--kernel", default=os.environ.get("DBILCD_KERNEL") or "stock",
                        help="as for scripts/guest (default: $DBILCD_KERNEL, or stock)")
    parser.add_argument("--module", metavar="FILE", type=Path,
                        help="test this build of dbilcd.ko")
    args = parser.parse_args()
    debugging = args.kernel == "debug"
    pattern = args.pattern
    try:
        re.compile(pattern)
    except re.error as error:
        raise Error(f"T={pattern} is not a regular expression: {error}") from None

    programs = jobs.build_programs()
    units = [] if debugging else jobs.units(pattern)
    guests = [jobs.Guest(path, programs, pattern, args.kernel, args.module)
              for path in sorted(SELFTESTS.glob("guests/*.toml"))]

    report = Report(jobs.folder(args.kernel))
    # A guest with two CPUs runs in the host's time, and races best with the cores to itself.
    run_jobs([guest for guest in guests if guest.cpus > 1], 1, report)
    run_jobs([*units, *(guest for guest in guests if guest.cpus == 1)], PARALLEL_JOBS, report)

    if pattern and not report.results:
        raise Error(f"T={pattern} matches no test")
    if not pattern:
        elsewhere = {suite for guest in guests for suite in guest.suites_elsewhere}
        report.add(never_ran([program for program in programs if program.suite not in elsewhere],
                             report.results, args.kernel))
    if debugging:
        total = debug.coverage([guest.counts for guest in guests], report.folder / "coverage.txt")
        report.say(f"# coverage of the driver: {total}")
    return report.end()


if __name__ == "__main__":
    try:
        sys.exit(main())
    except Error as error:
        print(f"selftests/run: {error}", file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
