# SPDX-License-Identifier: GPL-2.0
"""Turn counts into tables."""

import math
from collections import Counter
from pathlib import Path

from .guests import Counts, Results

Table = list[list[str]]

NOT_OFFERED = "not offered"
PROFILE_LINES = 25

COLUMNS = {"fps": ".2f", "bytes_per_frame": ".0f", "torn_scans": ".0f",
           "cpu_us_per_frame": ".0f", "other_wait_us": ".0f", "latency_ms": ".1f"}

HOST_COLUMNS = {"fps": ".2f", "ram_fps": ".2f", "torn_scans": ".0f", "stalls": ".0f",
                "cpu_us_per_frame": ".0f", "other_wait_us": ".0f"}


def rate(frames: int, span_ns: int) -> float:
    return (frames - 1) * 1e9 / span_ns if span_ns else 0


def offered(counts: Counts) -> bool:
    return bool(counts.get("offered", True))


def figures(counts: Counts) -> dict[str, float]:
    if "frames" not in counts:
        return dict(counts)
    frames, span = counts["frames"], counts["span_ns"]
    # With no flips, the whole run stands for one frame.
    sent = counts["bytes" if counts["flips"] else "pixel_bytes"]
    return {
        **counts,
        "fps": rate(frames, span),
        "ram_fps": rate(counts["ram_frames"], counts["ram_span_ns"]),
        "bytes_per_frame": sent / max(frames, 1),
        "cpu_us_per_frame": counts["cpu_ns"] / 1000 / max(frames, 1),
        "other_wait_us": counts["wait_ns"] / 1000,
        "latency_ms": counts["latency_ns"] / 1e6,
        "rest_ms": counts["rest_ns"] / 1e6 if counts["rest_ns"] >= 0 else math.inf,
        "refreshes_missed": round(span / counts["scan_period_ns"]) + 1 - frames,
    }


def cells(values: dict[str, float], columns: dict[str, str]) -> list[str]:
    if "offered" in values:
        return [NOT_OFFERED] + ["-"] * (len(columns) - 1)
    return [format(values[name], form) for name, form in columns.items()]


def results_table(results: Results) -> Table:
    return [["workload", "driver", *COLUMNS]] + [
        [case.workload, case.driver, *cells(figures(counts), COLUMNS)]
        for case, counts in results.items()]


def hosts_table(results: Results) -> Table:
    table = [["host", "mhz", "options", "workload", "driver", "wire_fps", *HOST_COLUMNS]]
    for (setup, workload, driver), counts in results.items():
        # Where a driver cannot time its writes, no scan need show a frame whole.
        cpu_us = counts["cpu_ns"] / 1000 / max(counts["ram_frames"], 1)
        table.append([setup.host, f"{setup.mhz:g}", ",".join(setup.options()) or "-", workload,
                      driver, f"{setup.wire_fps(setup.core == 'idle' and not setup.clocks):.2f}",
                      *cells({**figures(counts), "cpu_us_per_frame": cpu_us}, HOST_COLUMNS)])
    return table


def counts_table(results: Results, with_setup: bool = False) -> Table:
    """The raw counts of the results that have any, which all have the same keys."""
    results = {case: counts for case, counts in results.items() if offered(counts)}
    table = [["setup", "workload", "driver", *next(iter(results.values()), {})]] + [
        [*map(str, case), *map(str, counts.values())] for case, counts in results.items()]
    return table if with_setup else [row[1:] for row in table]


def profile_table(counts: Counts) -> Table:
    """The time in each module, and then in the dearest functions."""
    functions = Counter({place: ns for place, ns in counts.items() if " " in place})
    modules: Counter[str] = Counter()
    for place, ns in functions.items():
        modules[f"(all) {place.split()[1]}"] += ns
    return [["us_per_frame", "function", "module"]] + [
        [f"{ns / 1000 / max(counts['frames'], 1):.0f}", *place.split()]
        for place, ns in modules.most_common() + functions.most_common(PROFILE_LINES)]


def save(table: Table, path: Path) -> None:
    path.write_text("".join("\t".join(row) + "\n" for row in table))


def show(title: str, table: Table) -> None:
    widths = [max(map(len, column)) for column in zip(*table)]
    print(f"\n{title}")
    for row in table:
        print("  ".join(map(str.ljust, row, widths)).rstrip(), flush=True)
