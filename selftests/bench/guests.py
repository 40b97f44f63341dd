# SPDX-License-Identifier: GPL-2.0
"""Boot the guests that measure one driver on one setup."""

from collections.abc import Callable
from concurrent.futures import Executor
from pathlib import Path
from typing import NamedTuple

from rig import build, devicetree
from rig.common import ARM64, RIG, TOP, Arch, Kernel, run

from . import cache
from .rows import ROWS, Board
from .setups import FRAME_BYTES, Setup

OUT = TOP / "build/bench"

# How long the client waits for queued frames to reach the glass: the longer of these.
DRAIN_MS = 150
DRAIN_FRAMES = 3

# MADCTL for an upright picture and for a quarter turn clockwise. The ILI9488's glass is mirrored.
ADDRESS_MODES = {"st7789v": {0: 0x00, 90: 0x60}, "ili9488": {0: 0x40, 90: 0x20}}
MADCTL_BGR = 0x08


class Case(NamedTuple):
    setup: Setup
    workload: str
    driver: str


class Guest(NamedTuple):
    setup: Setup
    driver: str
    board: Board

    def __str__(self) -> str:
        return "-".join(map(str, self))


class Options(NamedTuple):
    """`flips` replaces each row's own count. With `reuse`, a peer's earlier result will do."""

    flips: int | None = None
    bus_log: bool = False
    profile: bool = False
    reuse: bool = False


Counts = dict[str, int]
Results = dict[Case, Counts]


def client(arch: Arch) -> Path:
    return OUT / f"bin-{arch.name}/client"


def build_client(kernel: Kernel) -> None:
    kernel.set_up()
    arch = kernel.arch
    include, lib = arch.sysroot / "usr/include", arch.sysroot / "usr/lib" / arch.triplet
    toolchain = [] if arch == ARM64 else [
        f"GUEST_CROSS={arch.triplet}-", f"GUEST_CC={arch.triplet}-gcc",
        f"GUEST_CFLAGS=-O2 -D_FILE_OFFSET_BITS=64 -isystem {include} -isystem {include}/libdrm",
        f"GUEST_LDFLAGS=-L{lib} -Wl,-rpath-link,{lib}"]
    run("make", "-s", build.JOBS, "-C", TOP / "selftests/bench", f"O={client(arch).parent}",
        *toolchain)


def mainline_firmware(board: Board, folder: Path) -> Path:
    """panel-mipi-dbi has no rotation but that of its init file, and sends blue first in 18 bits."""
    mode = ADDRESS_MODES[board.chip][board.rotation] | (MADCTL_BGR if board.rgb666 else 0)
    text = (RIG / "peers/st7789v.txt").read_text()
    text = text.replace("0x36 0x00", f"0x36 {mode:#04x}")
    text = text.replace("0x3a 0x55", "0x3a 0x66" if board.rgb666 else "0x3a 0x55")
    (folder / "bench.txt").write_text(text)
    run(TOP / "scripts/dbilcd-init", folder / "bench.txt", folder / "bench.bin")
    return folder / "bench.bin"


def hardware(guest: Guest) -> str:
    setup, driver, board = guest
    return ",".join([
        f"chip={board.chip},dc=25,reset=24,backlight=18",
        f"host={setup.host},core={setup.core},stalls={setup.stalls:d}",
        f"overhead-us={setup.overhead_us},miso={'sda' if setup.three_wire else 'wired'}",
        # fb_st7789v always turns inversion on.
        f"invert={driver == 'fbtft':d}", *([] if setup.no_te else ["te=23"])])


def description(driver: str, board: Board) -> dict[str, bool]:
    """The board as each driver spells it: properties, and whether they apply."""
    width, height = board.glass
    if driver == "fbtft":
        return {"rotate = <270>;": board.rotation == 90}
    if driver == "mainline":
        width, height = (height, width) if board.rotation else (width, height)
        spelt = {'compatible = "bench", "panel-mipi-dbi-spi";': True,
                 'format = "b6x2g6x2r6x2";': board.rgb666}
    else:
        spelt = {'compatible = "ilitek,ili9488-dbi";': board.chip == "ili9488",
                 'dbilcd,wire-format = "rgb666";': board.rgb666,
                 "rotation = <90>;": board.rotation == 90}
    return {**spelt, f"panel-timing {{ hactive = <{width}>; vactive = <{height}>; }};": True}


def overlay(guest: Guest, folder: Path) -> Path:
    """Write the board with its changes as one source, as only that can delete a property."""
    setup, driver, board = guest
    changes = {
        f"spi-max-frequency = <{round(setup.mhz * 1e6)}>;": True,
        "clocks = <&firmware_clocks 4>;": setup.clocks,
        "spi-3wire;": setup.three_wire,
        "/delete-property/ te-gpios;": setup.no_te,
        **description(driver, board),
    }
    lines = [f'#include "{path}"' for path in devicetree.board_overlay("st7789v", driver).files]
    lines += ["&display {", *(line for line, applies in changes.items() if applies), "};"]
    if board.shared:
        lines.append('&spidev1 { status = "okay"; };')
    (folder / "overlay.dts").write_text("\n".join(lines) + "\n")
    return folder / "overlay.dts"


def board_options(guest: Guest, folder: Path) -> list[str | Path]:
    setup, driver, board = guest
    options: list[str | Path] = [
        "--overlay", overlay(guest, folder), "--hw", hardware(guest),
        "--driver", driver, "--cpu-ns", str(setup.cpu_ns), "--arch", board.kernel.arch.name,
        # The peers run on no other, whatever DBILCD_KERNEL says.
        "--kernel", "stock"]
    if not board.console:
        # The console's buffers are a client's, and would count as the driver's memory.
        options += ["--append", "drm_kms_helper.fbdev_emulation=0"]
    if driver == "mainline":
        options += ["--firmware", mainline_firmware(board, folder)]
    if board.shared:
        options += ["--hw", "chip=touch,cs=1"]
    return options


def command(guest: Guest, name: str, options: Options) -> str:
    """The line of the guest's script that measures one row."""
    setup, _, board = guest
    if name == "memory":
        return "./memory.sh"
    frame_ms = 1000 / setup.wire_fps(setup.core == "idle") * board.frame_bytes / FRAME_BYTES
    words = ["./client", ROWS[name].client, options.flips or ROWS[name].flips,
             "{}x{}".format(*board.glass), board.rotation,
             max(DRAIN_MS, round(DRAIN_FRAMES * frame_ms)), *["profile"] * options.profile]
    return " ".join(map(str, words))


def parse(output: str) -> list[Counts]:
    """The counts of each row. Those of a profile have the keys "FUNCTION [MODULE]"."""
    rows: list[Counts] = []
    for words in map(str.split, output.splitlines()):
        if words[0] == "profile":
            place = " ".join(words[2:])
            rows[-1][place] = rows[-1].get(place, 0) + int(words[1])
        else:
            rows.append({key: int(value) for key, value in (word.split("=") for word in words)})
    return rows


def boot(guest: Guest, commands: list[str], folder: Path, bus_log: bool) -> list[Counts]:
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "script.sh").write_text("\n".join(["set -e", *commands]) + "\n")
    return parse(run(
        TOP / "scripts/guest", *board_options(guest, folder),
        "--with", client(guest.board.kernel.arch), "--with", TOP / "selftests/bench/memory.sh",
        "--out", folder, *([] if bus_log else ["--no-bus-log"]),
        *(["--strict"] if guest.driver == "dbilcd" else []), folder / "script.sh"))


def measure(stem: str, guest: Guest, names: list[str], options: Options) -> dict[str, Counts]:
    """Return the counts of some rows. Those that have to be run share one boot."""
    commands = {name: command(guest, name, options) for name in names}
    kernel = guest.board.kernel
    kept = {} if guest.driver == "dbilcd" or options.bus_log else {
        name: cache.Entry(kernel, client(kernel.arch), f"{guest} {line}")
        for name, line in commands.items()}

    results = {name: counts for name, entry in kept.items()
               if options.reuse and (counts := entry.load())}
    if todo := [name for name in names if name not in results]:
        fresh = boot(guest, [commands[name] for name in todo], OUT / "logs" / stem / str(guest),
                     options.bus_log)
        for name, counts in zip(todo, fresh, strict=True):
            results[name] = counts
            if name in kept:
                kept[name].save(counts)
    return results


def start(pool: Executor, stem: str, cases: list[Case],
          options: Options = Options()) -> Callable[[], Results]:
    """Queue the guests for some cases, and return a function that waits for their results."""
    def guest_of(case: Case) -> Guest:
        return Guest(case.setup, case.driver, ROWS[case.workload].board)

    jobs: dict[Guest, list[str]] = {}
    for case in cases:
        jobs.setdefault(guest_of(case), []).append(case.workload)
    runs = {guest: pool.submit(measure, stem, guest, job, options) for guest, job in jobs.items()}
    return lambda: {case: runs[guest_of(case)].result()[case.workload] for case in cases}


def build_clients(cases: list[Case]) -> None:
    for kernel in {ROWS[case.workload].board.kernel for case in cases}:
        build_client(kernel)
