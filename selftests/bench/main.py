# SPDX-License-Identifier: GPL-2.0
"""Compare dbilcd with mainline and fbtft on emulated panels.

With no options: every workload and driver on the standard host, dbilcd's targets on the ideal one,
a table across the hosts, and the planning time. With any option: only what is chosen, written
to build/bench/chosen*.tsv; the peers' results are then reused while their inputs stay the same.
"""

import argparse
import re
import sys
from concurrent.futures import Executor, ThreadPoolExecutor
from dataclasses import fields

from rig.common import CORES, TOP, Error, run

from . import guests, report, setups, targets
from .guests import OUT, Case, Options, Results
from .rows import DRIVERS, ROWS
from .setups import IDEAL, STANDARD, Setup

USUAL_WORKLOADS = [name for name in ROWS if name != "sleeper"]
HOSTS_FLIPS = 120


def pattern(text: str) -> re.Pattern[str]:
    try:
        return re.compile(text)
    except re.error as error:
        raise argparse.ArgumentTypeError(f"{text}: {error}") from None


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="selftests/bench/run", description=__doc__)
    add = parser.add_argument
    add("pattern", nargs="?", type=pattern, metavar="PATTERN",
        help="a regular expression for WORKLOAD/DRIVER; rows that the targets of the matches "
             "are compared with are added")
    add("-w", "--workload", nargs="+", action="extend", choices=ROWS, metavar="NAME",
        help=f"any of {', '.join(ROWS)} (default: all but sleeper)")
    add("-d", "--driver", nargs="+", action="extend", choices=DRIVERS)
    add("-n", "--flips", type=int, help="for each workload (default: its own, from 24 to 500)")
    add("--hosts", action="store_true",
        help="only the table across the hosts, as chosen-hosts.tsv; -w, -d and -n narrow it")
    add("--host", choices=setups.HOSTS, default=Setup.host,
        help="the SPI host (default: %(default)s)")
    add("--mhz", type=float, default=Setup.mhz, help="the clock asked for (default: %(default)s)")
    add("--overhead-us", type=int, default=Setup.overhead_us, metavar="US",
        help="the host's time for each message, before jitter (default: %(default)s)")
    add("--stalls", action="store_true", help="the host stalls now and then")
    add("--core", choices=["turbo", "idle"], default=Setup.core,
        help="the state of the host's source clock (default: %(default)s)")
    add("--clocks", action="store_true", help="name the source clock in the display's node")
    add("--3wire", dest="three_wire", action="store_true", help="the chip answers on its data pin")
    add("--no-te", action="store_true", help="TE is not wired")
    add("--cpu-ns", type=int, choices=[1, 2, 4, 8], default=Setup.cpu_ns,
        help="the time of one instruction (default: %(default)s)")
    add("--bus-log", action="store_true", help="write bus.log under build/bench/logs/")
    add("--profile", action="store_true",
        help="print the functions that the CPU's time goes to, in place of the figures")
    add("--fresh", action="store_true", help="run the peers even if their results are known")
    args = parser.parse_args()
    args.setup = Setup(**{field.name: getattr(args, field.name) for field in fields(Setup)})
    if args.flips is not None and not 2 <= args.flips <= 10000:
        parser.error("--flips must be from 2 to 10000")
    if not 0 <= args.overhead_us <= 1000:
        parser.error("--overhead-us must be from 0 to 1000")
    if not 4 <= args.mhz <= 80:
        parser.error("--mhz must be from 4 to 80")
    if args.three_wire and args.host == "pi5":
        parser.error("the host pi5 has no 3-wire mode")
    if args.hosts and args.setup != STANDARD:
        parser.error("--hosts has its own hosts and wirings")
    if args.hosts and args.profile:
        parser.error("--profile takes one host")
    return args


def cases(boards: list[Setup], workloads: list[str], drivers: list[str]) -> list[Case]:
    return [Case(setup, workload, driver) for setup in boards
            for workload in ROWS if workload in workloads
            for driver in drivers if driver in ROWS[workload].drivers]


def with_compared(chosen: list[Case]) -> list[Case]:
    """Add what the targets of some cases on one setup need, and put all in the usual order."""
    wanted = {*chosen, *targets.needed_by(chosen)}
    return [case for case in cases([chosen[0].setup], list(ROWS), DRIVERS) if case in wanted]


def ideal_cases() -> list[Case]:
    """Those that the targets on the ideal host need. The armhf rows run on one host only."""
    names = [name for name in USUAL_WORKLOADS if not ROWS[name].board.armhf]
    return with_compared(cases([IDEAL], names, ["dbilcd"]))


def host_cases() -> list[Case]:
    alone = [setups.SDA_ONLY, *setups.STALLING, setups.IDLE, setups.HELD]
    return [*cases([IDEAL, *setups.PIS], ["video"], DRIVERS),
            *cases(alone, ["video"], ["dbilcd"]),
            *cases([setups.SLOW_CPU], ["video", "sprites"], DRIVERS),
            *cases([setups.SLOW_CPU], ["console"], ["dbilcd"]),
            *cases([setups.POLLED], ["sleeper"], DRIVERS)]


def judge(results: Results) -> bool:
    """Print the verdicts, and return whether all targets within reach are met."""
    verdicts = list(targets.verdicts(results))
    if verdicts:
        report.show("Targets for dbilcd", verdicts)
    return all(row[-1] != "MISSED" for row in verdicts)


def publish(results: Results, stem: str) -> bool:
    """Print and save the tables of one setup. Return as judge()."""
    memory = {case: counts for case, counts in results.items() if case.workload == "memory"}
    timed = {case: counts for case, counts in results.items() if case not in memory}
    if timed:
        table = report.results_table(timed)
        report.save(table, OUT / f"{stem}.tsv")
        report.save(report.counts_table(timed), OUT / f"{stem}-counts.tsv")
        report.show(f"{next(iter(timed)).setup} ({stem}.tsv)", table)
    if memory:
        report.save(report.counts_table(memory), OUT / f"{stem}-memory.tsv")
        report.show(f"Driver memory ({stem}-memory.tsv)", report.counts_table(memory))
    return judge(results)


def publish_hosts(results: Results, stem: str) -> bool:
    """The same for the table across the hosts."""
    table = report.hosts_table(results)
    report.save(table, OUT / f"{stem}.tsv")
    report.save(report.counts_table(results, with_setup=True), OUT / f"{stem}-counts.tsv")
    report.show(f"Across the hosts ({stem}.tsv)", table)
    return judge(results)


def time_planning() -> str:
    return run("make", "-s", "--no-print-directory", "-C", TOP / "selftests/unit",
               f"O={OUT / 'unit'}", "plan-bench")


def run_everything(pool: Executor) -> bool:
    usual = cases([STANDARD], USUAL_WORKLOADS, DRIVERS)
    guests.build_clients(usual)
    # All is queued at once, so that no core waits for a table to be finished.
    standard = guests.start(pool, "results", usual)
    ideal = guests.start(pool, "results-ideal", ideal_cases())
    planning = pool.submit(time_planning)
    hosts = guests.start(pool, "results-hosts", host_cases(), Options(HOSTS_FLIPS))

    met = [publish(standard(), "results"), publish(ideal(), "results-ideal"),
           publish_hosts(hosts(), "results-hosts")]
    table = [line.split("\t") for line in planning.result().splitlines()]
    report.save(table, OUT / "planning.tsv")
    report.show("Planning time (planning.tsv)", table)
    return all(met)


def choose(args: argparse.Namespace) -> list[Case]:
    names = args.workload or (list(ROWS) if args.hosts else USUAL_WORKLOADS)
    every = host_cases() if args.hosts else cases([args.setup], names, DRIVERS)
    chosen = [case for case in every
              if case.workload in names and case.driver in (args.driver or DRIVERS)
              and (not args.pattern or args.pattern.search(f"{case.workload}/{case.driver}"))]
    if not chosen:
        raise Error("no row matches; --help names the workloads")
    if args.pattern and not (args.driver or args.hosts or args.profile):
        return with_compared(chosen)
    return chosen


def run_chosen(pool: Executor, args: argparse.Namespace) -> bool:
    chosen = choose(args)
    guests.build_clients(chosen)
    stem = "chosen-hosts" if args.hosts else "chosen"
    flips = args.flips or (HOSTS_FLIPS if args.hosts else None)
    options = Options(flips, args.bus_log, args.profile, reuse=not args.fresh)
    results = guests.start(pool, stem, chosen, options)()
    if not args.profile:
        return (publish_hosts if args.hosts else publish)(results, stem)

    for case, counts in results.items():
        if "frames" in counts:
            report.show(f"Profile of {case.workload}/{case.driver}", report.profile_table(counts))
    return True


def main() -> int:
    args = parse_arguments()
    pool = ThreadPoolExecutor(CORES)
    try:
        met = run_chosen(pool, args) if len(sys.argv) > 1 else run_everything(pool)
    finally:
        pool.shutdown(cancel_futures=True)

    print(f"\nThe files are in {OUT}." + ("" if met else " A target was missed."))
    return 0 if met else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except Error as error:
        sys.exit(f"bench: {error}")
