# SPDX-License-Identifier: GPL-2.0
"""Compare dbilcd with mainline and fbtft on an emulated ST7789V.

With no options: every workload and driver on the standard bus, then on its variants, then the
planning time. With any option: only what is chosen, written to build/bench/chosen*.tsv.
"""

import argparse
import sys
from concurrent.futures import ThreadPoolExecutor

from rig.common import CORES, TOP, Error, run

from . import guests, report
from .guests import DRIVERS, OUT, WORKLOADS, Bus

VARIANTS = [Bus(overhead_us=2), Bus(overhead_us=40), Bus(mhz=62.5)]
VARIANT_FLIPS = 120


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="selftests/bench/run", description=__doc__)
    add = parser.add_argument
    add("-w", "--workload", nargs="+", action="extend", choices=WORKLOADS, metavar="NAME",
        help=f"any of {', '.join(WORKLOADS)}")
    add("-d", "--driver", nargs="+", action="extend", choices=DRIVERS)
    add("-n", "--flips", type=int, help="for each workload (default: 500 for video, else 120)")
    add("--overhead-us", type=int, default=Bus.overhead_us, metavar="US",
        help="the SPI host's time for each message (default: %(default)s)")
    add("--mhz", type=float, default=Bus.mhz, help="the bus clock (default: %(default)s)")
    add("--bus-log", action="store_true", help="write bus.log under build/bench/logs/")
    args = parser.parse_args()
    if args.flips is not None and not 2 <= args.flips <= 10000:
        parser.error("--flips must be from 2 to 10000")
    if not 0 <= args.overhead_us <= 1000:
        parser.error("--overhead-us must be from 0 to 1000")
    if not 4 <= args.mhz <= 80:
        parser.error("--mhz must be from 4 to 80")
    return args


def measure(bus: Bus, workloads: list[str], drivers: list[str], flips: int | None,
            bus_log: bool = False) -> report.Results:
    wirings: dict[str, dict[str, int]] = {}
    for name, (wiring, usual) in WORKLOADS.items():
        if name in workloads:
            wirings.setdefault(wiring, {})[name] = flips or usual

    with ThreadPoolExecutor(CORES) as pool:
        runs = {(driver, wiring): pool.submit(guests.measure, bus, driver, wiring, jobs, bus_log)
                for wiring, jobs in wirings.items() for driver in dict.fromkeys(drivers)}
    return {(name, driver): runs[driver, wiring].result()[name]
            for name, (wiring, _) in WORKLOADS.items() if name in workloads for driver in drivers}


def publish(bus: Bus, results: report.Results, stem: str) -> bool:
    """Print and save the tables. Return whether all targets that apply are met."""
    memory = {key: counts for key, counts in results.items() if key[0] == "memory"}
    timed = {key: counts for key, counts in results.items() if key not in memory}
    if timed:
        table = report.results_table(timed)
        report.save(table, OUT / f"{stem}.tsv")
        report.save(report.counts_table(timed), OUT / f"{stem}-counts.tsv")
        report.show(f"{bus.mhz:g} MHz, {bus.overhead_us} us a message ({stem}.tsv)", table)
    if memory:
        report.save(report.counts_table(memory), OUT / f"{stem}-memory.tsv")
        report.show(f"Driver memory ({stem}-memory.tsv)", report.counts_table(memory))

    verdicts = list(report.verdicts(results)) if bus == Bus() else []
    if verdicts:
        report.show("Targets for dbilcd", verdicts)
    return all(row[-1] == "met" for row in verdicts)


def planning() -> None:
    text = run("make", "-s", "--no-print-directory", "-C", TOP / "selftests/unit",
               f"O={OUT / 'unit'}", "plan-bench")
    (OUT / "planning.tsv").write_text(text)
    report.show("Planning time (planning.tsv)", [line.split("\t") for line in text.splitlines()])


def main() -> int:
    args = parse_arguments()
    guests.build_client()
    if len(sys.argv) > 1:
        bus = Bus(args.overhead_us, args.mhz)
        results = measure(bus, args.workload or list(WORKLOADS), args.driver or DRIVERS,
                          args.flips, args.bus_log)
        met = publish(bus, results, "chosen")
    else:
        met = publish(Bus(), measure(Bus(), list(WORKLOADS), DRIVERS, None), "results")
        timed = [name for name in WORKLOADS if name != "memory"]
        for bus in VARIANTS:
            publish(bus, measure(bus, timed, DRIVERS, VARIANT_FLIPS), f"results-{bus}")
        planning()

    print(f"\nThe files are in {OUT}." + ("" if met else " A target was missed."))
    return 0 if met else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except Error as error:
        sys.exit(f"bench: {error}")
