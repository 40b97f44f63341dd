# SPDX-License-Identifier: GPL-2.0
"""Compare the snapshots of guest/clients.sh with what each server was told to draw."""

import base64
import io
import re
from collections.abc import Iterator
from pathlib import Path

from PIL import Image, ImageChops, ImageDraw

CLIENTS = ["weston", "xorg-modesetting", "xorg-fbdev"]

# xlogo's place in guest/clients.sh, as inclusive corners.
WINDOW = (31, 53, 91, 93)
# The bits of each channel that RGB565 carries.
WIRE_BITS = [level & mask for mask in (0xf8, 0xfc, 0xf8) for level in range(256)]


def wallpaper(size: tuple[int, int]) -> Image.Image:
    """Return a picture that shows any shift, mirroring or swap of channels."""
    width, height = size
    picture = Image.new("RGB", size)
    picture.putdata([(255 * x // width, 255 * y // height, 224 * ((x // 16 + y // 16) % 2))
                     for y in range(height) for x in range(width)])
    draw = ImageDraw.Draw(picture)
    draw.rectangle((0, 0, width - 1, height - 1), outline="white")
    draw.text((6, 4), "top left", fill="white")
    return picture


def difference(seen: Image.Image, wanted: Image.Image) -> tuple[int, int, int, int] | None:
    return ImageChops.difference(seen.point(WIRE_BITS), wanted.point(WIRE_BITS)).getbbox()


def wanted_pictures(client: str, background: Image.Image, console: Image.Image | None,
                    log: str) -> dict[str, Image.Image | None]:
    """Return each step's picture; None where the guest gave nothing to compare with."""
    steps = {"wallpaper": background, "vt-away": console, "vt-back": background}
    if client == "weston":
        steps["animation"] = None
        if found := re.search(r"^screenshot (\S+)", log, re.MULTILINE):
            shot = Image.open(io.BytesIO(base64.b64decode(found[1]))).convert("RGB")
            steps["animation"] = shot if difference(shot, background) else None
        steps["closed"] = background
    else:
        window = background.copy()
        ImageDraw.Draw(window).rectangle(WINDOW, fill="red")
        steps |= {"window": window, "closed": background,
                  "dpms-off": Image.new("RGB", background.size), "dpms-on": background}
    if client == "xorg-modesetting":
        steps["inverted"] = background.rotate(180)
    return steps | {"exit": console}


def judge(client: str, folder: Path, rotation: int, log: str) -> Iterator[tuple[str, str]]:
    """Yield each step, and what is wrong with it, if anything."""
    def glass(step: str) -> Image.Image | None:
        path = folder / f"{client}-{step}.png"
        if not path.exists():
            return None
        return Image.open(path).convert("RGB").rotate(rotation, expand=True)

    console = glass("console")
    # A console without its text would match a dead panel.
    if console and len(set(console.getdata())) < 3:
        console = None
    background = Image.open(folder / "wallpaper.png").convert("RGB")

    for step, wanted in wanted_pictures(client, background, console, log).items():
        seen = glass(step)
        if not seen:
            yield step, "the guest did not get this far"
        elif not wanted:
            yield step, "the picture to compare with is missing or empty"
        elif box := difference(seen, wanted):
            wanted.rotate(-rotation, expand=True).save(folder / f"{client}-{step}-wanted.png")
            yield step, f"the glass is wrong from {box[0]},{box[1]} to {box[2] - 1},{box[3] - 1}"
        else:
            yield step, ""
