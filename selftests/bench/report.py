# SPDX-License-Identifier: GPL-2.0
"""Turn counts into tables, and hold them against the targets."""

from collections.abc import Iterator
from pathlib import Path

from .guests import Counts

# By workload and driver.
Results = dict[tuple[str, str], Counts]
Table = list[list[str]]

COLUMNS = {"fps": ".2f", "bytes_per_frame": ".0f", "torn_scans": ".0f",
           "cpu_us_per_frame": ".0f", "other_wait_us": ".0f"}

MEMORY_LIMIT = 3 * 240 * 320 * 2 + 64 * 1024

# Workload, figure, comparison, limit, and whether the limit is a multiple of mainline's figure.
TARGETS = [
    ("noise", "fps", ">=", 25.5, False),
    ("noise", "cpu_us_per_frame", "<=", 1, True),
    ("video", "torn_scans", "<=", 0, False),
    ("video", "fps", ">=", 24.5, False),
    ("video-rotated", "torn_scans", "<=", 0, False),
    ("video-rotated", "fps", ">=", 24.5, False),
    ("clock", "bytes_per_frame", "<=", 1 / 40, True),
    ("clock", "refreshes_missed", "<=", 0, False),
    ("clock", "cpu_us_per_frame", "<=", 1 / 2, True),
    ("corners", "bytes_per_frame", "<=", 1 / 200, True),
    ("sprites", "fps", ">=", 1.9, True),
    ("sprites", "torn_scans", "<=", 0, False),
    ("scroll", "bytes_per_frame", "<=", 1 / 10, True),
    ("touch", "other_wait_us", "<=", 2000, False),
    ("touch", "fps", ">=", 24, False),
    ("idle", "pixel_bytes", "<=", 0, False),
    ("idle", "late_te", "<=", 0, False),
    ("memory", "own_bytes", "<=", MEMORY_LIMIT, False),
    ("memory", "freed_bytes", "<=", MEMORY_LIMIT, False),
]


def figures(counts: Counts) -> dict[str, float]:
    if "frames" not in counts:
        return dict(counts)
    frames, span = counts["frames"], counts["span_ns"]
    # With no flips, the whole run stands for one frame.
    sent = counts["bytes" if counts["flips"] else "pixel_bytes"]
    return {
        **counts,
        "fps": (frames - 1) * 1e9 / span if span else 0,
        "bytes_per_frame": sent / max(frames, 1),
        "cpu_us_per_frame": counts["cpu_ns"] / 1000 / max(frames, 1),
        "other_wait_us": counts["wait_ns"] / 1000,
        "refreshes_missed": round(span / counts["scan_period_ns"]) + 1 - frames,
    }


def results_table(results: Results) -> Table:
    return [["workload", "driver", *COLUMNS]] + [
        [*key, *(format(figures(counts)[name], form) for name, form in COLUMNS.items())]
        for key, counts in results.items()]


def counts_table(results: Results) -> Table:
    """The raw counts of results that all have the same keys."""
    return [["workload", "driver", *next(iter(results.values()))]] + [
        [*key, *map(str, counts.values())] for key, counts in results.items()]


def verdicts(results: Results) -> Iterator[list[str]]:
    for workload, name, comparison, limit, relative in TARGETS:
        ours, peer = results.get((workload, "dbilcd")), results.get((workload, "mainline"))
        if not ours or (relative and not peer):
            continue
        basis = ""
        if relative and peer:
            basis = f" ({limit:g} x mainline)"
            limit *= figures(peer)[name]
        value = figures(ours)[name]
        met = value >= limit if comparison == ">=" else value <= limit
        yield [workload, name, f"{round(value, 2):g}", f"{comparison} {round(limit, 2):g}{basis}",
               "met" if met else "MISSED"]


def save(table: Table, path: Path) -> None:
    path.write_text("".join("\t".join(row) + "\n" for row in table))


def show(title: str, table: Table) -> None:
    widths = [max(map(len, column)) for column in zip(*table)]
    print(f"\n{title}")
    for row in table:
        print("  ".join(map(str.ljust, row, widths)).rstrip(), flush=True)
