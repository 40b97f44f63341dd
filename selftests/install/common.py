# SPDX-License-Identifier: GPL-2.0
"""What the checks share: nearly all end with a picture on emulated glass."""

import random
from collections.abc import Callable
from pathlib import Path

from PIL import Image

from rig.common import TOP, Error, Kernel, run

# It gets an empty folder, and raises Error for a fault.
Check = Callable[[Path], None]

STOCK = Kernel("stock")
PLAIN = "chip=st7789v,dc=25"


def expect(condition: object, complaint: str) -> None:
    if not condition:
        raise Error(complaint)


def shows_picture(scratch: Path, *options: str | Path, glass: tuple[int, int, int] = (240, 320, 0),
                  test: str = "true") -> None:
    """Write noise to the console's RGB565 framebuffer, and find it on the glass."""
    width, height, rotation = glass
    size = (height, width) if rotation % 180 else (width, height)
    pitch = (size[0] + 3) // 4 * 8
    noise = random.Random(1).randbytes(pitch * size[1])
    (scratch / "noise").write_bytes(noise)
    run(TOP / "scripts/guest", "--strict", "--no-bus-log", "--out", scratch, *options,
        "--with", scratch / "noise",
        f"cat noise >/dev/fb0 && sleep 1 && emu snap glass.ppm && {test}")

    def cut(picture: Image.Image) -> list[tuple[int, ...]]:
        return [(red >> 3, green >> 2, blue >> 3) for red, green, blue in picture.getdata()]

    drawn = Image.frombytes("RGB", size, noise, "raw", "BGR;16", pitch)
    expect(cut(Image.open(scratch / "glass.ppm")) == cut(drawn.rotate(-rotation, expand=True)),
           "the glass does not show what was drawn")
