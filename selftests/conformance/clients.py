# SPDX-License-Identifier: GPL-2.0
"""Compare the snapshots of guest/clients.sh with what each client was told to draw."""

import base64
import io
import re
from collections.abc import Callable, Iterator
from pathlib import Path

from PIL import Image, ImageChops, ImageDraw

from . import film

XORG_STEPS = "wallpaper vt-away vt-back window closed dpms-off dpms-on"
STEPS = {
    "weston": "wallpaper vt-away vt-back animation closed exit",
    "xorg-modesetting": f"{XORG_STEPS} inverted exit",
    "xorg-fbdev": f"{XORG_STEPS} exit",
    "sway": "wallpaper vt-away vt-back closed dpms-off dpms-on inverted exit",
    "sdl2": "sprite grown exit",
    "mpv": "wallpaper vt-away vt-back inverted exit",
    "plymouth": "wallpaper window closed exit",
}

Box = tuple[int, int, int, int]

# The red window's place in guest/clients.sh and guest/splash.script.
WINDOW = (31, 53, 92, 94)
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


def prepare(client: str, folder: Path, size: tuple[int, int]) -> list[str]:
    """Put a client's files in the guest's folder, and return its commands."""
    background = wallpaper(size)
    if client == "sdl2":
        background.save(folder / "sample.bmp")
        # The first pixel's colour is transparent, and a BMP's last row comes first.
        with_red(Image.new("RGB", (32, 32)), (0, 1, 32, 31)).save(folder / "icon.bmp")
    elif client == "mpv":
        film.save([background.rotate(angle) for angle in range(0, 181, 20)], folder / "turn.raw")
    elif client == "plymouth":
        with_red(background, WINDOW).crop(WINDOW).save(folder / "window.png")
    return [f"sh guest/clients.sh {client} {size[0]} {size[1]}"]


def with_red(picture: Image.Image, box: Box) -> Image.Image:
    picture = picture.copy()
    picture.paste("red", box)
    return picture


def difference(seen: Image.Image, wanted: Image.Image) -> Box | None:
    return ImageChops.difference(seen.point(WIRE_BITS), wanted.point(WIRE_BITS)).getbbox()


def screenshot(log: str, background: Image.Image) -> Image.Image | None:
    found = re.search(r"^screenshot (\S+)", log, re.MULTILINE)
    if not found:
        return None
    shot = Image.open(io.BytesIO(base64.b64decode(found[1]))).convert("RGB")
    return shot if difference(shot, background) else None


def with_sprite(seen: Image.Image | None, background: Image.Image) -> Image.Image | None:
    """Return SDL2's frame with a sprite of the size seen, which depends on the frame's number."""
    box = difference(seen, background) if seen else None
    if not box:
        return None
    left = (background.width - (box[2] - box[0])) // 2
    return with_red(background, (left, box[1], left + box[2] - box[0], box[3]))


def wanted_pictures(client: str, glass: Callable[[str], Image.Image | None],
                    background: Image.Image, log: str) -> dict[str, Image.Image | None]:
    """Return each step's picture; None where the guest gave nothing to compare with."""
    console = glass("console")
    # A console without its text would match a dead panel.
    if console and len(set(console.getdata())) < 3:
        console = None
    covered = glass("covered")
    sprite, grown = (with_sprite(glass(step), background) for step in ("sprite", "grown"))

    pictures = {
        "wallpaper": background, "vt-away": console, "vt-back": background,
        "animation": screenshot(log, background), "window": with_red(background, WINDOW),
        "closed": None if covered and not difference(covered, background) else background,
        "dpms-off": Image.new("RGB", background.size), "dpms-on": background,
        "inverted": background.rotate(180), "sprite": sprite,
        "grown": None if grown == sprite else grown, "exit": console,
    }
    return {step: pictures[step] for step in STEPS[client].split()}


def judge(client: str, folder: Path, size: tuple[int, int], rotation: int,
          log: str) -> Iterator[tuple[str, str]]:
    """Yield each step, and what is wrong with it, if anything."""
    def glass(step: str) -> Image.Image | None:
        path = folder / f"{client}-{step}.png"
        if not path.exists():
            return None
        return Image.open(path).convert("RGB").rotate(rotation, expand=True)

    for step, wanted in wanted_pictures(client, glass, wallpaper(size), log).items():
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
