# SPDX-License-Identifier: GPL-2.0
"""Compare dbilcd with mainline and fbtft on an emulated ST7789V.

With no options: every workload and driver on the standard host, dbilcd's targets on the ideal one,
a table across the hosts, and the planning time. With any option: only what is chosen, written
to build/bench/chosen*.tsv.
"""

import argparse
import sys
from concurrent.futures import Executor, ThreadPoolExecutor
from dataclasses import fields

from rig.common import CORES, TOP, Error, run

from . import guests, report, setups, targets
from .guests import DRIVERS, OUT, WORKLOADS, Case, Results
from .setups import IDEAL, STANDARD, Setup

USUAL_WORKLOADS = [name for name in WORKLOADS if name != "sleeper"]
HOSTS_FLIPS = 120


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="selftests/bench/run", description=__doc__)
    add = parser.add_argument
    add("-w", "--workload", nargs="+", action="extend", choices=WORKLOADS, metavar="NAME",
        help=f"any of {', '.join(WORKLOADS)} (default: all but sleeper)")
    add("-d", "--driver", nargs="+", action="extend", choices=DRIVERS)
    add("-n", "--flips", type=int, help="for each workload (default: 500 for video, else 120)")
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
    return args


def cases(boards: list[Setup], workloads: list[str], drivers: list[str]) -> list[Case]:
    return [Case(setup, workload, driver) for setup in boards
            for workload in WORKLOADS if workload in workloads for driver in drivers]


def ideal_cases() -> list[Case]:
    """Those that the targets on the ideal host need."""
    compared = [target.workload for target in targets.ON_IDEAL if target.basis == "mainline"]
    return [case for case in cases([IDEAL], USUAL_WORKLOADS, ["dbilcd", "mainline"])
            if case.driver == "dbilcd" or case.workload in compared]


def host_cases() -> list[Case]:
    alone = [setups.SDA_ONLY, *setups.STALLING, setups.IDLE, setups.HELD]
    return [*cases([IDEAL, *setups.PIS], ["video"], DRIVERS),
            *cases(alone, ["video"], ["dbilcd"]),
            *cases([setups.SLOW_CPU], ["video", "sprites"], DRIVERS),
            *cases([setups.POLLED], ["sleeper"], DRIVERS)]


def judge(results: Results) -> bool:
    """Print the verdicts, and return whether all targets that apply are met."""
    verdicts = list(targets.verdicts(results))
    if verdicts:
        report.show("Targets for dbilcd", verdicts)
    return all(row[-1] == "met" for row in verdicts)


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
    # All is queued at once, so that no core waits for a table to be finished.
    standard = guests.start(pool, "results", cases([STANDARD], USUAL_WORKLOADS, DRIVERS))
    ideal = guests.start(pool, "results-ideal", ideal_cases())
    planning = pool.submit(time_planning)
    hosts = guests.start(pool, "results-hosts", host_cases(), HOSTS_FLIPS)

    met = [publish(standard(), "results"), publish(ideal(), "results-ideal"),
           publish_hosts(hosts(), "results-hosts")]
    table = [line.split("\t") for line in planning.result().splitlines()]
    report.save(table, OUT / "planning.tsv")
    report.show("Planning time (planning.tsv)", table)
    return all(met)


def run_chosen(pool: Executor, args: argparse.Namespace) -> bool:
    drivers = list(dict.fromkeys(args.driver or DRIVERS))
    if not args.hosts:
        chosen = cases([args.setup], args.workload or USUAL_WORKLOADS, drivers)
        return publish(guests.start(pool, "chosen", chosen, args.flips, args.bus_log)(), "chosen")

    chosen = [case for case in host_cases()
              if case.driver in drivers and case.workload in (args.workload or WORKLOADS)]
    if not chosen:
        raise Error("the table across the hosts has none of these workloads")
    hosts = guests.start(pool, "chosen-hosts", chosen, args.flips or HOSTS_FLIPS, args.bus_log)
    return publish_hosts(hosts(), "chosen-hosts")


def main() -> int:
    args = parse_arguments()
    guests.build_client()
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
