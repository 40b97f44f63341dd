# SPDX-License-Identifier: GPL-2.0
"""Seeded panel-mipi-dbi-spi nodes with their init files, as people might write them."""

import random
from typing import Any

COLUMNS, ROWS = 320, 480
MY, MX, MV, BGR = 0x80, 0x40, 0x20, 0x08
# The address modes that turn the picture without mirroring it.
TURNS = {0: 0, 90: MV | MX, 180: MY | MX, 270: MV | MY}
# Codes of the commands that a driver might act on.
DCS_CODES = [0x01, 0x10, 0x11, 0x12, 0x20, 0x21, 0x28, 0x29, 0x35, 0x36, 0x37, 0x39, 0x3a]


def command(*codes: int) -> str:
    return "command " + " ".join(f"0x{code:02x}" for code in codes)


def panel(draw: random.Random) -> dict[str, Any]:
    width, height = draw.randrange(17, 60), draw.randrange(17, 60)
    x, y = draw.randrange(40), draw.randrange(40)
    turn = draw.choice(list(TURNS))
    bgr, invert, wide = (draw.random() < 0.4 for _ in range(3))
    mode = TURNS[turn]

    axes = [(width, COLUMNS - width - x if mode & MX else x),
            (height, ROWS - height - y if mode & MY else y)]
    (across, left), (down, top) = reversed(axes) if mode & MV else axes

    vendor = draw.sample(range(0xb0, 0xd0), 3)
    page = [command(0xfe, draw.randrange(1, 8)),
            *(command(code, draw.randrange(1, 256)) for code in draw.sample(DCS_CODES, 4)),
            command(0xfe, 0)]
    # panel-mipi-dbi sends three-byte pixels blue first.
    steps = [command(0x3a, 0x66 if wide else 0x55), command(0x36, mode | BGR * (bgr != wide)),
             command(0x21 if invert else 0x20), "\n".join(page),
             *(command(code, *draw.randbytes(draw.randrange(1, 6))) for code in vendor)]
    draw.shuffle(steps)

    wires = ["dc"] + [wire for wire in ("reset", "backlight") if draw.random() < 0.5]
    dt: dict[str, Any] = {"write-only": draw.random() < 0.3, "format": wide and '"b6x2g6x2r6x2"'}
    if draw.random() < 0.5:
        dt |= {"dc-gpios": False, "dc-gpio": "<&gpio $dc 0>"}
    return {"chip": "hx8357", "glass": f"{width}x{height}+{x}+{y}", "extra_turn": turn,
            "init_glass": f"{across}x{down}+{left}+{top}", "wires": wires, "dt": dt,
            "hw": {"bgr": int(bgr), "invert": int(invert)}, "wire_bits": 18 if wide else 16,
            "init": "\n".join(["delay 120", "command 0x11", "delay 120", *steps, "command 0x29\n"]),
            "sends": [*vendor, 0xfe]}


def panels(seed: int, count: int) -> dict[str, dict[str, Any]]:
    """Return the tables that a file in guests/ would have for them."""
    draw = random.Random(seed)
    return {f"node{index}": panel(draw) for index in range(count)}
