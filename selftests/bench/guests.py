# SPDX-License-Identifier: GPL-2.0
"""Boot the guests that measure one driver on one bus."""

from dataclasses import dataclass
from pathlib import Path

from rig import build, devicetree
from rig.common import RIG, TOP, run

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

Counts = dict[str, int]


@dataclass(frozen=True)
class Bus:
    overhead_us: int = 10
    mhz: float = 32

    def __str__(self) -> str:
        return f"{self.mhz:g}mhz-{self.overhead_us}us"


def build_client() -> None:
    run("make", "-s", build.JOBS, "-C", TOP / "selftests/bench", f"O={CLIENT.parent}")


def rotated_firmware(folder: Path) -> Path:
    """panel-mipi-dbi has no rotation but that of its init file."""
    upright = (RIG / "peers/st7789v.txt").read_text()
    (folder / "rotated.txt").write_text(upright + "command 0x36 0x60\n")
    run(TOP / "scripts/dbilcd-init", folder / "rotated.txt", folder / "rotated.bin")
    return folder / "rotated.bin"


def board_options(bus: Bus, driver: str, wiring: str, folder: Path) -> list[str | Path]:
    spec = f"chip=st7789v,dc=25,reset=24,te=23,backlight=18,overhead-us={bus.overhead_us}"
    options: list[str | Path] = [
        "--board", "st7789v", "--driver", driver,
        # The peers run on no other, whatever DBILCD_KERNEL says.
        "--kernel", "stock",
        # fb_st7789v always turns inversion on.
        "--hw", spec + (",invert=1" if driver == "fbtft" else ""),
        # The console's buffers are a client's, and would count as the driver's memory.
        "--append", "drm_kms_helper.fbdev_emulation=0"]

    display = f"spi-max-frequency = <{round(bus.mhz * 1e6)}>;" if bus.mhz != Bus.mhz else ""
    others = ""
    if wiring == "rotated":
        display += ROTATED[driver]
        if driver == "mainline":
            options += ["--firmware", rotated_firmware(folder)]
    if wiring == "shared":
        others = '&spidev1 { status = "okay"; };\n'
        options += ["--hw", "chip=touch,cs=1"]
    if display or others:
        options += ["--overlay",
                    devicetree.write_overlay(folder, f"&display {{ {display} }};\n{others}")]
    return options


def measure(bus: Bus, driver: str, wiring: str, flips: dict[str, int],
            bus_log: bool) -> dict[str, Counts]:
    """Run the workloads in `flips` in one guest, and return the counts of each."""
    folder = OUT / "logs" / f"{bus}-{driver}-{wiring}"
    folder.mkdir(parents=True, exist_ok=True)
    rotation = 90 if wiring == "rotated" else 0
    script = ["set -e"] + ["./memory.sh" if name == "memory" else
                           f"./client {name} {count} {rotation}" for name, count in flips.items()]
    (folder / "script.sh").write_text("\n".join(script) + "\n")

    output = run(TOP / "scripts/guest", *board_options(bus, driver, wiring, folder),
                 "--with", CLIENT, "--with", TOP / "selftests/bench/memory.sh",
                 "--out", folder, *([] if bus_log else ["--no-bus-log"]),
                 *(["--strict"] if driver == "dbilcd" else []), folder / "script.sh")
    results = {}
    for line in output.splitlines():
        words = dict(word.split("=") for word in line.split())
        name = words.pop("workload")
        results[name] = {key: int(value) for key, value in words.items()}
    return results
