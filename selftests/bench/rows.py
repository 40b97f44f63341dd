# SPDX-License-Identifier: GPL-2.0
"""The rows of the benchmark: what the client does, and on which panel."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from rig.common import Kernel

DRIVERS = ["dbilcd", "mainline", "fbtft"]
GLASS = {"st7789v": (240, 320), "ili9488": (320, 480)}


@dataclass(frozen=True)
class Board:
    """What a row needs of its guest. Rows on one board share a boot."""

    chip: str = "st7789v"
    rotation: int = 0
    rgb666: bool = False
    shared: bool = False
    console: bool = False
    armhf: bool = False

    def __str__(self) -> str:
        names = {"rotated": self.rotation, "rgb666": self.rgb666, "shared": self.shared,
                 "console": self.console, "armhf": self.armhf}
        return "-".join([self.chip, *(name for name, applies in names.items() if applies)])

    @property
    def kernel(self) -> Kernel:
        return Kernel("armhf" if self.armhf else "stock")

    @property
    def glass(self) -> tuple[int, int]:
        return GLASS[self.chip]

    @property
    def frame_bytes(self) -> int:
        return self.glass[0] * self.glass[1] * (3 if self.rgb666 else 2)


class Row(NamedTuple):
    """`client` names one of workloads.c. Where no peer can run it, `peers_row` stands in."""

    client: str
    board: Board
    flips: int
    peers_row: str = ""

    @property
    def drivers(self) -> list[str]:
        if self.peers_row:
            return ["dbilcd"]
        # fbtft has no 18-bit format, and the armhf rows are about conversion, which it leaves out.
        return ["dbilcd", "mainline"] if self.board.rgb666 or self.board.armhf else DRIVERS


PLAIN = Board()
ROTATED = Board(rotation=90)
ILI9488 = Board("ili9488", rotation=90, rgb666=True)
ARMHF = Board(armhf=True)

# `memory` unbinds the driver, so it is the last on its board.
ROWS = {
    "noise": Row("noise", PLAIN, 120),
    "video": Row("video", PLAIN, 500),
    "video-rotated": Row("video", ROTATED, 500),
    "clock": Row("clock", PLAIN, 120),
    "corners": Row("corners", PLAIN, 120),
    "sprites": Row("sprites", PLAIN, 120),
    "scroll": Row("scroll", PLAIN, 120),
    "touch": Row("touch", Board(shared=True), 120),
    "sleeper": Row("sleeper", PLAIN, 120),
    "idle": Row("idle", PLAIN, 0),
    "scroll-rotated": Row("text", ROTATED, 48),
    "scroll-down": Row("scroll-down", PLAIN, 40),
    "list-up": Row("list-up", PLAIN, 48),
    "list-down": Row("list-down", PLAIN, 48),
    "console": Row("console", Board(console=True), 48),
    "drawing": Row("drawing", PLAIN, 60),
    "video-async": Row("async", PLAIN, 60, peers_row="video"),
    "video-auto": Row("auto", PLAIN, 120, peers_row="video"),
    "ili9488-video": Row("full", ILI9488, 24),
    "ili9488-scroll": Row("text", ILI9488, 24),
    "ili9488-async": Row("async", ILI9488, 24, peers_row="ili9488-video"),
    "armhf-rgb565": Row("full", ARMHF, 32),
    "armhf-rgb666": Row("full", replace(ARMHF, rgb666=True), 32),
    "memory": Row("memory", PLAIN, 0),
}
