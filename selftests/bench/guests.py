# SPDX-License-Identifier: GPL-2.0
"""Boot the guests that measure one driver on one setup."""

from collections.abc import Callable
from concurrent.futures import Executor
from pathlib import Path
from typing import NamedTuple

from rig import build, devicetree
from rig.common import RIG, TOP, run

from .setups import Setup

OUT = TOP / "build/bench"
CLIENT = OUT / "bin/client"

DRIVERS = ["dbilcd", "mainline", "fbtft"]
# Each workload's wiring, and its flips in a full run.
WORKLOADS = {
    "noise": ("plain", 120),
    "video": ("plain", 500),
    "video-rotated": ("rotated", 500),
    "clock": ("plain", 120),
    "corners": ("plain", 120),
    "sprites": ("plain", 120),
    "scroll": ("plain", 120),
    "touch": ("shared", 120),
    "sleeper": ("plain", 120),
    "idle": ("plain", 0),
    "memory": ("plain", 0),
}

# A quarter turn clockwise, as each driver spells it.
ROTATED = {
    "dbilcd": "rotation = <90>;",
    "mainline": 'compatible = "rotated", "panel-mipi-dbi-spi"; '
                "panel-timing { hactive = <320>; vactive = <240>; };",
    "fbtft": "rotate = <270>;",
}

# How long the client waits for queued frames to reach the glass: the longer of these.
DRAIN_MS = 150
DRAIN_FRAMES = 3


class Case(NamedTuple):
    setup: Setup
    workload: str
    driver: str


Counts = dict[str, int]
Results = dict[Case, Counts]


def build_client() -> None:
    run("make", "-s", build.JOBS, "-C", TOP / "selftests/bench", f"O={CLIENT.parent}")


def rotated_firmware(folder: Path) -> Path:
    """panel-mipi-dbi has no rotation but that of its init file."""
    upright = (RIG / "peers/st7789v.txt").read_text()
    (folder / "rotated.txt").write_text(upright + "command 0x36 0x60\n")
    run(TOP / "scripts/dbilcd-init", folder / "rotated.txt", folder / "rotated.bin")
    return folder / "rotated.bin"


def hardware(setup: Setup, driver: str) -> str:
    return ",".join([
        "chip=st7789v,dc=25,reset=24,backlight=18",
        f"host={setup.host},core={setup.core},stalls={setup.stalls:d}",
        f"overhead-us={setup.overhead_us},miso={'sda' if setup.three_wire else 'wired'}",
        # fb_st7789v always turns inversion on.
        f"invert={driver == 'fbtft':d}", *([] if setup.no_te else ["te=23"])])


def overlay(setup: Setup, driver: str, wiring: str, folder: Path) -> Path:
    """Write the board with its changes as one source, as only that can delete a property."""
    changes = {
        f"spi-max-frequency = <{round(setup.mhz * 1e6)}>;": True,
        "clocks = <&firmware_clocks 4>;": setup.clocks,
        "spi-3wire;": setup.three_wire,
        "/delete-property/ te-gpios;": setup.no_te,
        ROTATED[driver]: wiring == "rotated",
    }
    lines = [f'#include "{path}"' for path in devicetree.board_overlay("st7789v", driver).files]
    lines += ["&display {", *(line for line, applies in changes.items() if applies), "};"]
    if wiring == "shared":
        lines.append('&spidev1 { status = "okay"; };')
    (folder / "overlay.dts").write_text("\n".join(lines) + "\n")
    return folder / "overlay.dts"


def board_options(setup: Setup, driver: str, wiring: str, folder: Path) -> list[str | Path]:
    options: list[str | Path] = [
        "--overlay", overlay(setup, driver, wiring, folder), "--hw", hardware(setup, driver),
        "--driver", driver, "--cpu-ns", str(setup.cpu_ns),
        # The peers run on no other, whatever DBILCD_KERNEL says.
        "--kernel", "stock",
        # The console's buffers are a client's, and would count as the driver's memory.
        "--append", "drm_kms_helper.fbdev_emulation=0"]
    if wiring == "rotated" and driver == "mainline":
        options += ["--firmware", rotated_firmware(folder)]
    if wiring == "shared":
        options += ["--hw", "chip=touch,cs=1"]
    return options


def measure(stem: str, setup: Setup, driver: str, wiring: str, flips: dict[str, int],
            bus_log: bool) -> dict[str, Counts]:
    """Run the workloads in `flips` in one guest, and return the counts of each."""
    folder = OUT / "logs" / stem / f"{setup}-{driver}-{wiring}"
    folder.mkdir(parents=True, exist_ok=True)
    rotation = 90 if wiring == "rotated" else 0
    drain_ms = max(DRAIN_MS, round(DRAIN_FRAMES * 1000 / setup.wire_fps(setup.core == "idle")))
    script = ["set -e"] + ["./memory.sh" if name == "memory" else
                           f"./client {name} {count} {rotation} {drain_ms}"
                           for name, count in flips.items()]
    (folder / "script.sh").write_text("\n".join(script) + "\n")

    output = run(TOP / "scripts/guest", *board_options(setup, driver, wiring, folder),
                 "--with", CLIENT, "--with", TOP / "selftests/bench/memory.sh",
                 "--out", folder, *([] if bus_log else ["--no-bus-log"]),
                 *(["--strict"] if driver == "dbilcd" else []), folder / "script.sh")
    results = {}
    for line in output.splitlines():
        words = dict(word.split("=") for word in line.split())
        name = words.pop("workload")
        results[name] = {key: int(value) for key, value in words.items()}
    return results


def start(pool: Executor, stem: str, cases: list[Case], flips: int | None = None,
          bus_log: bool = False) -> Callable[[], Results]:
    """Queue the guests for some cases, and return a function that waits for their results."""
    def guest_of(case: Case) -> tuple[Setup, str, str]:
        return case.setup, case.driver, WORKLOADS[case.workload][0]

    jobs: dict[tuple[Setup, str, str], dict[str, int]] = {}
    for case in cases:
        jobs.setdefault(guest_of(case), {})[case.workload] = flips or WORKLOADS[case.workload][1]
    runs = {guest: pool.submit(measure, stem, *guest, job, bus_log) for guest, job in jobs.items()}
    return lambda: {case: runs[guest_of(case)].result()[case.workload] for case in cases}
