# SPDX-License-Identifier: GPL-2.0
"""What dbilcd must reach."""

from collections.abc import Iterator
from dataclasses import dataclass

from .guests import Case, Results
from .report import NOT_OFFERED, figures, offered
from .rows import ROWS
from .setups import (FRAME_BYTES, HELD, IDEAL, PIS, POLLED, SDA_ONLY, SLOW_CPU, STALLING, STANDARD,
                     Setup)

MEMORY_LIMIT = 3 * FRAME_BYTES + 64 * 1024
# The rows that each step of a list brings in.
LIST_BYTES = 12 * 240 * 2


@dataclass
class Target:
    """A limit on one figure. With a basis, the limit is a multiple of that, plus a margin."""

    workload: str
    figure: str
    comparison: str
    limit: float
    basis: str = ""
    margin: float = 0


ON_IDEAL = [
    Target("noise", "fps", ">=", 25.5),
    Target("video", "torn_scans", "<=", 0),
    Target("video", "fps", ">=", 24.5),
    Target("video-rotated", "torn_scans", "<=", 0),
    Target("video-rotated", "fps", ">=", 24.5),
    Target("clock", "bytes_per_frame", "<=", 1 / 40, "mainline"),
    Target("clock", "refreshes_missed", "<=", 0),
    Target("corners", "bytes_per_frame", "<=", 1 / 200, "mainline"),
    Target("sprites", "fps", ">=", 1.9, "mainline"),
    Target("sprites", "torn_scans", "<=", 0),
    Target("scroll", "bytes_per_frame", "<=", 1 / 10, "mainline"),
    Target("touch", "other_wait_us", "<=", 2000),
    Target("touch", "fps", ">=", 24),
    Target("idle", "pixel_bytes", "<=", 0),
    Target("idle", "late_te", "<=", 0),
    Target("memory", "own_bytes", "<=", MEMORY_LIMIT),
    Target("memory", "freed_bytes", "<=", MEMORY_LIMIT),
]

FLIPPING = [name for name, row in ROWS.items() if row.flips and name != "sleeper"]
HALF_THE_CPU = ["noise", "video", "video-rotated", "ili9488-video", "clock"]
CONSOLE = Target("console", "bytes_per_frame", "<=", 6000)

ON_BOTH = [
    *(Target(name, "latency_ms", "<=", 1, "mainline", 5 if ROWS[name].client == "async" else 15)
      for name in FLIPPING),
    Target("drawing", "fps", ">=", 0.97, "video"),
    *(Target(name, "cpu_us_per_frame", "<=", 1 / 2 if name in HALF_THE_CPU else 1, "mainline")
      for name in FLIPPING),
    Target("list-up", "bytes_per_frame", "<=", 1.3 * LIST_BYTES),
    Target("list-up", "torn_scans", "<=", 0),
    Target("list-down", "bytes_per_frame", "<=", 1.3 * LIST_BYTES),
    Target("list-down", "torn_scans", "<=", 0),
    CONSOLE,
    Target("video-auto", "fps", ">=", 1.3, "video"),
    Target("video-auto", "rest_ms", "<=", 200),
]

VIDEO = [Target("video", "fps", ">=", 0.92, "the wire"), Target("video", "torn_scans", "<=", 0)]

TARGETS: dict[Setup, list[Target]] = {
    IDEAL: [*ON_IDEAL, *ON_BOTH],
    **{setup: VIDEO for setup in (*PIS, SDA_ONLY)},
    STANDARD: [*VIDEO, Target("touch", "other_wait_us", "<=", 2000), *ON_BOTH],
    **{setup: [Target("video", "torn_scans", "<=", 2, "stalls")] for setup in STALLING},
    HELD: [Target("video", "fps", ">=", 0.85, "the busy board"),
           Target("video", "late_held_hz", "<=", 0)],
    # Here a redraw lasts long enough to be preempted half way.
    SLOW_CPU: [CONSOLE],
    POLLED: [Target("sleeper", "other_wait_us", "<=", 5000)],
}

# Reported, but no failure: there, mainline sends the console's buffer without reading it.
OUT_OF_REACH = {(IDEAL, "console", "cpu_us_per_frame")}


def compared_with(target: Target, case: Case) -> Case | None:
    """Return the other case whose figure is the target's basis, if there is one."""
    return {"mainline": Case(case.setup, ROWS[case.workload].peers_row or case.workload,
                             "mainline"),
            "video": case._replace(workload="video"),
            "the busy board": case._replace(setup=STANDARD)}.get(target.basis)


def needed_by(cases: list[Case]) -> set[Case]:
    """Return the cases that the targets of these are compared with."""
    return {other for case in cases if case.driver == "dbilcd"
            for target in TARGETS.get(case.setup, [])
            if target.workload == case.workload and (other := compared_with(target, case))}


def basis_of(target: Target, case: Case, results: Results) -> float | None:
    """Return what the limit is a multiple of, or None if that was not measured."""
    if not target.basis:
        return 1
    if target.basis == "the wire":
        return case.setup.wire_fps()
    if target.basis == "stalls":
        return results[case]["stalls"]
    other = compared_with(target, case)
    return figures(results[other])[target.figure] if other and other in results else None


def verdicts(results: Results) -> Iterator[list[str]]:
    for setup, targets in TARGETS.items():
        for target in targets:
            case = Case(setup, target.workload, "dbilcd")
            if case not in results or (basis := basis_of(target, case, results)) is None:
                continue
            limit = target.limit * basis + target.margin
            shown, met = NOT_OFFERED, False
            if offered(results[case]):
                value = figures(results[case])[target.figure]
                shown = f"{round(value, 2):g}"
                met = value >= limit if target.comparison == ">=" else value <= limit
            note = (f" ({target.basis} + {target.margin:g})" if target.margin else
                    f" ({target.limit:g} x {target.basis})" if target.basis else "")
            known = (setup, target.workload, target.figure) in OUT_OF_REACH
            yield [str(setup), target.workload, target.figure, shown,
                   f"{target.comparison} {round(limit, 2):g}{note}",
                   "met" if met else "missed, as known" if known else "MISSED"]
