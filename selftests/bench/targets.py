# SPDX-License-Identifier: GPL-2.0
"""What dbilcd must reach."""

from collections.abc import Iterator
from dataclasses import dataclass

from .guests import Case, Results
from .report import figures
from .setups import FRAME_BYTES, HELD, IDEAL, PIS, POLLED, SDA_ONLY, STALLING, STANDARD, Setup

MEMORY_LIMIT = 3 * FRAME_BYTES + 64 * 1024


@dataclass
class Target:
    """A limit on one figure. With a basis, the limit is a multiple of that."""

    workload: str
    figure: str
    comparison: str
    limit: float
    basis: str = ""


ON_IDEAL = [
    Target("noise", "fps", ">=", 25.5),
    Target("noise", "cpu_us_per_frame", "<=", 1, "mainline"),
    Target("video", "torn_scans", "<=", 0),
    Target("video", "fps", ">=", 24.5),
    Target("video-rotated", "torn_scans", "<=", 0),
    Target("video-rotated", "fps", ">=", 24.5),
    Target("clock", "bytes_per_frame", "<=", 1 / 40, "mainline"),
    Target("clock", "refreshes_missed", "<=", 0),
    Target("clock", "cpu_us_per_frame", "<=", 1 / 2, "mainline"),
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

VIDEO = [Target("video", "fps", ">=", 0.92, "the wire"), Target("video", "torn_scans", "<=", 0)]

TARGETS: dict[Setup, list[Target]] = {
    IDEAL: ON_IDEAL,
    **{setup: VIDEO for setup in (*PIS, SDA_ONLY)},
    STANDARD: [*VIDEO, Target("touch", "other_wait_us", "<=", 2000)],
    **{setup: [Target("video", "torn_scans", "<=", 2, "stalls")] for setup in STALLING},
    HELD: [Target("video", "fps", ">=", 0.85, "the busy board"),
           Target("video", "late_held_hz", "<=", 0)],
    POLLED: [Target("sleeper", "other_wait_us", "<=", 5000)],
}


def basis_of(target: Target, case: Case, results: Results) -> float | None:
    """Return what the limit is a multiple of, or None if that was not measured."""
    if not target.basis:
        return 1
    if target.basis == "the wire":
        return case.setup.wire_fps()
    if target.basis == "stalls":
        return results[case]["stalls"]
    other = {"mainline": case._replace(driver="mainline"),
             "the busy board": case._replace(setup=STANDARD)}[target.basis]
    return figures(results[other])[target.figure] if other in results else None


def verdicts(results: Results) -> Iterator[list[str]]:
    for setup, targets in TARGETS.items():
        for target in targets:
            case = Case(setup, target.workload, "dbilcd")
            if case not in results or (basis := basis_of(target, case, results)) is None:
                continue
            value, limit = figures(results[case])[target.figure], target.limit * basis
            met = value >= limit if target.comparison == ">=" else value <= limit
            note = f" ({target.limit:g} x {target.basis})" if target.basis else ""
            yield [str(setup), target.workload, target.figure, f"{round(value, 2):g}",
                   f"{target.comparison} {round(limit, 2):g}{note}", "met" if met else "MISSED"]
