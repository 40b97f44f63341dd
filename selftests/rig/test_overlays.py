# SPDX-License-Identifier: GPL-2.0
"""Overlay parameters, by the rig's model of the Raspberry Pi's firmware. Prints KTAP."""

import copy
import functools
import itertools
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from rig import devicetree, dtparams
from rig.common import RIG, Error
from rig.dtparams import Node, cell

WAYS = {"right": (1, 0), "left": (-1, 0), "down": (0, 1), "up": (0, -1)}

# What other people's overlays use, and ours do not.
FOREIGN = """/dts-v1/;
/plugin/;
/ {
    fragment@0 { target-path = "spi2/spidev@1"; __overlay__ { panel: panel { }; }; };
    fragment@1 { target = <&chosen>; __overlay__ { bootargs = "one"; }; };
    fragment@2 { target = <&chosen>; body: __overlay__ { bootargs = "two"; }; };
    __overrides__ { compatible = <&panel>, "compatible"; bootargs = <&body>, "bootargs"; };
};
"""


@functools.cache
def compiled(name: str) -> Node:
    with tempfile.TemporaryDirectory() as folder:
        foreign = Path(folder, "foreign.dts")
        foreign.write_text(FOREIGN)
        source = {"base": RIG / "base.dts", "foreign": foreign, **devicetree.boards()}[name]
        return dtparams.read(devicetree.compile_source([source], Path(folder, "out.dtb")))


def tree(*lines: str) -> Node:
    base = copy.deepcopy(compiled("base"))
    for name, *parameters in (line.split(",") for line in lines):
        dtparams.combine(base, copy.deepcopy(compiled(name)), parameters)
    return base


def expect(wanted: object, got: object, about: str = "") -> None:
    if wanted != got:
        raise Error(f"{about}: expected {wanted!r}, got {got!r}")


def refused(line: str, why: str) -> None:
    try:
        tree(line)
    except Error as error:
        return expect(True, why in str(error), str(error))
    raise Error(f"{line} is accepted")


def follows(line: str, x: str, y: str, rotation: int) -> None:
    """Do as Linux does with the flags; the axes must then be those of the picture."""
    flags = next(node for node in tree(line).walk()
                 if node.name.startswith("touchscreen")).properties
    axes = [(-dx, -dy) if f"touchscreen-inverted-{name}" in flags else (dx, dy)
            for name, (dx, dy) in (("x", WAYS[x]), ("y", WAYS[y]))]
    picture = [WAYS["right"], WAYS["down"]]
    for _ in range(rotation // 90):
        picture = [(-dy, dx) for dx, dy in picture]
    expect(picture, axes[::-1] if "touchscreen-swapped-x-y" in flags else axes, line)


def any_touch_screen_follows_rotation() -> None:
    for x, y, rotation in itertools.product(WAYS, WAYS, (0, 90, 180, 270)):
        if bool(WAYS[x][0]) != bool(WAYS[y][0]):
            parameters = [f"touch-x={x}", f"touch-y={y}", f"rotation={rotation}", "touch-gpio=5"]
            for order in parameters, parameters[::-1]:
                follows(",".join(["dbilcd", *order]), x, y, rotation)
    refused("dbilcd,touch-x=north", "not one of: right, left, down, up")


def ready_touch_screens_follow_rotation() -> None:
    for name, path in devicetree.boards().items():
        for spec in map(devicetree.settings, devicetree.comments(path, "hw")):
            if "pen" not in spec:
                continue
            x, y = spec.get("x", "right"), spec.get("y", "down")
            follows(name, x, y, cell(tree(name).at("spi-0/display@0").properties["rotation"]))
            for rotation in 0, 90, 180, 270:
                follows(f"{name},rotation={rotation}", x, y, rotation)


def enabled(bus: Node) -> list[str]:
    return sorted(node.name for node in bus.children
                  if node.properties.get("status") != b"disabled\0")


def touch_is_on_request_and_moves_with_the_display() -> None:
    expect(["display@0"], enabled(tree("dbilcd,rotation=90").at("spi-0")))
    expect(["display@0"], enabled(tree("dbilcd,touch-gpio=5,no-touch").at("spi-0")))
    base = tree("dbilcd,touch-gpio=5,spi4-1")
    expect([], enabled(base.at("spi-0")))
    expect(["display@1", "touchscreen@0"], enabled(base.at("spi-4")))
    expect(b"okay\0", base.at("spi-4").properties["status"])


def no_overlay_needs_a_label_of_some_pis_only() -> None:
    common = {"spi0", "spidev0", "spidev1", "gpio", "pwm", "firmware_clocks", "vdd_3v3_reg"}
    for name, path in devicetree.boards().items():
        if path.parent.name == "overlays":
            expect(set(), set(compiled(name).at("__fixups__").properties) - common, name)


def two_displays_keep_their_own_backlights() -> None:
    base = tree("dbilcd,backlight-pwm", "dbilcd,spi1-0,backlight-pwm-gpio=13")
    for bus, channel, pin in ("spi-0", 0, 18), ("spi-1", 1, 13):
        light = base.find(cell(base.at(f"{bus}/display@0").properties["backlight"]))
        pins = light and base.find(cell(light.properties["pinctrl-0"]))
        assert light and pins
        expect((channel, pin),
               (cell(light.properties["pwms"], 4), cell(pins.properties["brcm,pins"])))
    refused("dbilcd,backlight-pwm-gpio=17", "not one of: 12, 13, 18, 19")


def aliases_escapes_and_boot_arguments() -> None:
    base = tree(r"foreign,compatible=mine\0panel-mipi-dbi-spi,bootargs=three")
    expect(b"mine\0panel-mipi-dbi-spi\0", base.at("spi-2/spidev@1/panel").properties["compatible"])
    expect(b"one two three\0", base.at("chosen").properties["bootargs"])
    expect(compiled("base").at("chosen").properties["phandle"],
           base.at("chosen").properties["phandle"])
    refused(r"foreign,compatible=a\q", "escape")


CASES: list[Callable[[], None]] = [
    any_touch_screen_follows_rotation, ready_touch_screens_follow_rotation,
    touch_is_on_request_and_moves_with_the_display, no_overlay_needs_a_label_of_some_pis_only,
    two_displays_keep_their_own_backlights, aliases_escapes_and_boot_arguments,
]


def main() -> int:
    print(f"KTAP version 1\n1..{len(CASES)}")
    failed = False
    for number, case in enumerate(CASES, 1):
        try:
            case()
            print(f"ok {number} overlays.{case.__name__}")
        except Error as error:
            print(f"# {error}\nnot ok {number} overlays.{case.__name__}")
            failed = True
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
