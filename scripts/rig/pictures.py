# SPDX-License-Identifier: GPL-2.0
"""The demo's pictures: one to show on the panel, and the captioned ones of its glass."""

import colorsys
import struct
import textwrap
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

FONTS = "/usr/share/fonts/truetype/dejavu"
PAPER, BEZEL, INK, FAINT_INK = "#f4f4f0", "#606468", "#101010", "#404850"

CARD_WIDTH = 300
MARGIN = 12
BEZEL_WIDTH = 4
TITLE_HEIGHT = 26
LINE_HEIGHT = 15
LINE_LENGTH = 41
SHEET_WIDTH = 1340


def colour_chart(width: int, height: int) -> bytes:
    """Return every hue from light to dark beside a grey ramp, as an RGB565 frame buffer."""
    hues = width * 5 // 6
    pixels = bytearray()
    for y in range(height):
        for x in range(width):
            red, green, blue = colorsys.hls_to_rgb(x / hues, 1 - y / height, x < hues)
            pixels += struct.pack("<H", round(red * 31) << 11 | round(green * 63) << 5
                                  | round(blue * 31))
    return bytes(pixels)


def dithered_chart(width: int, height: int) -> bytes:
    """Return lines of text above a dithered grey ramp, as an RGB565 frame buffer."""
    ramp = Image.linear_gradient("L").rotate(90).resize((width, height // 2))
    image = Image.new("1", (width, height))
    image.paste(ramp.convert("1"), (0, height // 2))
    draw = ImageDraw.Draw(image)
    for top, size, text in (0, 13, "dbilcd ref-stn"), (30, 56, f"{width} x {height}"):
        draw.text((4, top), text, 1, font=ImageFont.truetype(f"{FONTS}/DejaVuSans-Bold.ttf", size))
    return b"".join(b"\xff\xff" if pixel else b"\0\0" for pixel in image.getdata())


def watch_face(width: int, height: int, time: str) -> bytes:
    """Return 48 lines of pure colours in the middle of black, as an RGB565 frame buffer."""
    top = (height - 48) // 2
    image = Image.new("P", (width, height))
    draw = ImageDraw.Draw(image)
    draw.fontmode = "1"
    draw.text((width // 2, top + 24), time, 1, anchor="mm",
              font=ImageFont.truetype(f"{FONTS}/DejaVuSans-Bold.ttf", 42))
    for line in top, top + 46:
        draw.rectangle((12, line, width - 13, line + 1), 2)
    return b"".join(struct.pack("<H", (0, 0xffff, 0x07ff)[pixel]) for pixel in image.getdata())


def keep_most_telling(shots: list[Path]) -> Path:
    """Delete all snapshots but one, and return it.

    modetest flips between its pattern and plain grey. The picture with the most colours is
    thus a mix of the two if there is one, and else the pattern. Take the greyest such mix.
    """
    def score(path: Path) -> tuple[int, int]:
        with Image.open(path) as image:
            colours = image.getcolors(image.width * image.height)
        return len(colours), max(area for area, _ in colours)

    best = max(shots, key=score)
    for path in set(shots) - {best}:
        path.unlink()
    return best


def close_up(path: Path) -> Path:
    """Save the middle of a picture at four times its size, beside it."""
    target = path.with_name(f"close-up-{path.name}")
    with Image.open(path) as image:
        width, height = image.size
        middle = (width * 3 // 8, height * 3 // 8, width * 5 // 8, height * 5 // 8)
        image.resize(image.size, Image.Resampling.NEAREST, middle).save(target)
    return target


def stacked(shots: list[Path]) -> Image.Image:
    """Return the pictures one above the other, with a bezel between them."""
    glasses = [Image.open(path) for path in shots]
    gap = 4 * BEZEL_WIDTH
    result = Image.new("RGB", (max(glass.width for glass in glasses),
                               sum(glass.height + gap for glass in glasses) - gap), BEZEL)
    top = 0
    for glass in glasses:
        result.paste(glass, (0, top))
        top += glass.height + gap
    return result


def card(shots: list[Path], title: str, text: list[str]) -> Image.Image:
    """Return pictures at their own size, with a title above and lines of text below."""
    glass = stacked(shots)
    lines = [line for paragraph in text
             for line in textwrap.wrap(paragraph, LINE_LENGTH, subsequent_indent="    ",
                                       break_on_hyphens=False)]
    width = max(CARD_WIDTH, glass.width + 2 * MARGIN)
    left, top = (width - glass.width) // 2, MARGIN + TITLE_HEIGHT
    bottom = top + glass.height

    image = Image.new("RGB", (width, bottom + 2 * MARGIN + len(lines) * LINE_HEIGHT), PAPER)
    draw = ImageDraw.Draw(image)
    draw.text((width // 2, MARGIN), title, INK, anchor="ma",
              font=ImageFont.truetype(f"{FONTS}/DejaVuSans-Bold.ttf", 14))
    draw.rectangle((left - BEZEL_WIDTH, top - BEZEL_WIDTH,
                    left + glass.width + BEZEL_WIDTH - 1, bottom + BEZEL_WIDTH - 1), BEZEL)
    image.paste(glass, (left, top))
    font = ImageFont.truetype(f"{FONTS}/DejaVuSansMono.ttf", 11)
    for index, line in enumerate(lines):
        draw.text((MARGIN, bottom + MARGIN + index * LINE_HEIGHT), line, FAINT_INK, font=font)
    return image


def sheet(cards: list[Image.Image]) -> Image.Image:
    """Return the cards in centred rows, as many to a row as fit."""
    rows: list[list[Image.Image]] = [[]]
    for image in cards:
        if sum(other.width for other in rows[-1]) + image.width > SHEET_WIDTH:
            rows.append([])
        rows[-1].append(image)
    heights = [max(image.height for image in row) for row in rows]

    result = Image.new("RGB", (SHEET_WIDTH, sum(heights)), PAPER)
    for y, row in enumerate(rows):
        left = (SHEET_WIDTH - sum(image.width for image in row)) // 2
        for image in row:
            result.paste(image, (left, sum(heights[:y])))
            left += image.width
    return result
