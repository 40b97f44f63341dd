# SPDX-License-Identifier: GPL-2.0
"""Count what guest/speed.sh's clients got onto the glass, from the emulator's recordings."""

import itertools
import random
import re
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from PIL import Image, ImageChops

from . import film

GLASS = (240, 320)
FILM_SECONDS = 3
# The terminal goes round a ring of lines, so that it has no more pictures than these.
RING_LINES = 24
RING_TURNS = 4


class Film(NamedTuple):
    name: str
    size: tuple[int, int]
    rate: int


FILMS = [Film("full-24", GLASS, 24), Film("full-30", GLASS, 30), Film("wide-30", (240, 136), 30)]
PARTS = ("speed-terminal", "speed-film")


class Figures(NamedTuple):
    offered: int
    delivered: int
    shown_whole: int
    bytes: int
    torn_scans: int
    scans: int


def frames(clip: Film) -> list[Image.Image]:
    """Return a still to start from, and a diagonal pan over grain, which changes every row."""
    width, height = clip.size
    count = clip.rate * FILM_SECONDS + 1
    size = (width + 2 * count, height + count)
    grain = Image.frombytes("RGB", size, random.Random(1).randbytes(3 * size[0] * size[1]))
    return [grain.crop((2 * n, n, 2 * n + width, n + height)) for n in range(count)]


def crc(frame: Image.Image) -> str:
    """Return what the emulator records for a frame in the middle of black glass."""
    glass = Image.new("RGB", GLASS)
    glass.paste(frame, ((GLASS[0] - frame.width) // 2, (GLASS[1] - frame.height) // 2))
    red, green, blue = glass.split()
    high = ImageChops.add(red.point(lambda v: v & 0xf8), green.point(lambda v: v >> 5))
    low = ImageChops.add(green.point(lambda v: v << 3 & 0xe0), blue.point(lambda v: v >> 3))
    return f"{zlib.crc32(Image.merge('LA', (high, low)).tobytes()):08x}"


def prepare(part: str, folder: Path) -> list[str]:
    """Put a part's files in the guest's folder, and return its commands."""
    if part == "speed-terminal":
        return [f"sh guest/speed.sh terminal {RING_LINES} {RING_TURNS}"]
    for clip in FILMS:
        film.save(frames(clip), folder / f"{clip.name}.raw")
    return [f"sh guest/speed.sh film {clip.name} {clip.size[0]} {clip.size[1]} {clip.rate} "
            f"{FILM_SECONDS}" for clip in FILMS]


def values(log: str, name: str, key: str) -> list[str]:
    """Return the last word of each line that guest/speed.sh gave this name and key."""
    return re.findall(rf"^{name} {key} (?:\S+ )?(\S+)$", log, re.MULTILINE)


def count(log: str, name: str, pictures: list[str], offered: int) -> Figures | str:
    """Judge a run from the first of the pictures to the last. Return its figures, or its fault."""
    scans, sent = values(log, name, "scan"), values(log, name, "bytes")
    if not scans or not sent or not pictures:
        return "the guest did not get this far"
    if len(set(pictures[1:])) != len(pictures) - 1:
        return "the client's pictures do not all differ"
    if scans[0] != pictures[0]:
        return "the glass did not start on the first picture"
    if scans[-1] != pictures[-1]:
        return "the glass did not end on the last picture"

    def changes(crcs: list[str]) -> int:
        known = (crc for crc in [pictures[0], *crcs] if crc in pictures)
        return len(list(itertools.groupby(known))) - 1

    whole = changes(scans)
    delivered = max(whole, changes(values(log, name, "update")))
    if not delivered:
        return "the picture never moved"
    runs = [len(list(run)) for _, run in itertools.groupby(scans)]
    return Figures(offered, delivered, whole, int(sent[0]),
                   sum(crc not in pictures for crc in scans), sum(runs[1:-1]) + 1)


def judge(part: str, log: str) -> Iterator[tuple[str, Figures | str]]:
    if part == "speed-terminal":
        yield "scroll", count(log, "scroll", values(log, "scroll", "picture"),
                              RING_LINES * RING_TURNS)
        return
    for clip in FILMS:
        pictures = [crc(frame) for frame in frames(clip)]
        yield clip.name, count(log, clip.name, pictures, len(pictures) - 1)


def table(rows: dict[tuple[str, str], Figures]) -> str:
    """Return the figures of each run and driver, parted by tabs."""
    lines = [("run", "driver", *Figures._fields),
             *((*key, *map(str, figures)) for key, figures in sorted(rows.items()))]
    return "".join("\t".join(line) + "\n" for line in lines)
