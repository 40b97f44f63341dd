# SPDX-License-Identifier: GPL-2.0
"""Nodes as they are written for fbtft, and a sweep over its drivers."""

import re
from dataclasses import dataclass
from typing import Any

Table = dict[str, Any]

DCS_INIT = "0x1000011 0x2000078 0x100003a 0x55 0x1000036 0x60 0x1000029"
INVERT = " 0x1000021"


@dataclass
class Driver:
    """`turns` gives the clockwise turn of the picture for a "rotate" of 0, 90, 180 and 270."""

    compatible: str
    chip: str
    ram: tuple[int, int]
    turns: tuple[int, int, int, int] = (0, 270, 180, 90)
    # Each list inverts if the driver's own does not, so that the glass shows which was sent.
    init: str = DCS_INIT + INVERT
    inverts: bool = False
    bgr_clears_bit: bool = False
    bus: str | None = None


DRIVERS = [
    Driver("sitronix,st7735r", "st7735r", (132, 162)),
    Driver("sitronix,st7789v", "st7789v", (240, 320), init=DCS_INIT, inverts=True),
    Driver("ilitek,ili9340", "ili9341", (240, 320)),
    Driver("ilitek,ili9341", "ili9341", (240, 320)),
    Driver("ilitek,ili9486", "ili9486", (320, 480), (180, 90, 0, 270), bus="latch16"),
    Driver("himax,hx8357d", "hx8357d", (320, 480), (0, 90, 180, 270), bgr_clears_bit=True,
           init="0x10000b9 0xff 0x83 0x57 0x10000cc 0x05 " + DCS_INIT + INVERT),
    Driver("ilitek,ili9325", "ili9325", (240, 320),
           init="0x1000001 0x0100 0x1000003 0x1030 0x1000011 0x0227 0x1000012 0x009c "
                "0x1000010 0x1590 0x2000064 0x1000060 0xa700 0x1000061 0 0x1000007 0x0133 "
                "0x1000022"),
]


def members(keys: Table, pins: dict[str, int]) -> Table:
    """Return the properties that replace dbilcd's own."""
    width, height = re.split(r"[x+]", keys.get("glass", keys["ram"]))[:2]
    bus = keys["hw"].get("bus")
    return {
        "compatible": f'"{keys["fbtft"]}"',
        "buswidth": "<9>" if bus == "9bit" else "<8>",
        "regwidth": bus == "latch16" and "<16>",
        "startbyte": keys.get("start_byte") and ("<0x74>" if keys["hw"].get("id") else "<0x70>"),
        "width": f"<{width}>",
        "height": f"<{height}>",
        "bgr": bool(keys["hw"].get("bgr")),
        "reset-gpios": "reset" in pins and f"<&gpio {pins['reset']} 1>",
        "led-gpios": "backlight" in pins and f"<&gpio {pins['backlight']} 0>",
        **dict.fromkeys(["panel-timing", "backlight", "dbilcd,bgr", "dbilcd,invert",
                         "dbilcd,latch16", "dbilcd,start-byte"], False)}


def panel(driver: Driver, rotate: int, init: bool, bgr: bool) -> Table:
    turn = driver.turns[rotate // 90]
    (columns, rows), width, height = driver.ram, 16, 24
    # fbtft leaves the ILI9325's window whole, so only full lines of the picture come out right.
    if driver.chip == "ili9325":
        width, height = (6, rows) if turn % 180 else (columns, 6)
    # The picture starts in a corner of the RAM, so that is where the glass has to be.
    x = columns - width if turn in (90, 180) else 0
    y = rows - height if turn >= 180 else 0
    return {"chip": driver.chip, "fbtft": driver.compatible, "extra_turn": turn,
            "glass": f"{width}x{height}+{x}+{y}",
            "hw": {"bgr": int(bgr != driver.bgr_clears_bit), "invert": int(init != driver.inverts),
                   **({"bus": driver.bus} if driver.bus else {})},
            "dt": {"rotate": f"<{rotate}>", "bgr": bgr, "init": init and f"<{driver.init}>"}}


def sweep(init: bool, bgr: bool) -> dict[str, Table]:
    """Return the tables that a file in guests/ would have for each driver at each rotation."""
    return {f"{driver.compatible.partition(',')[2]}-r{rotate}": panel(driver, rotate, init, bgr)
            for driver in DRIVERS for rotate in (0, 90, 180, 270)}
