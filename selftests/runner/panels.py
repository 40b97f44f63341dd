# SPDX-License-Identifier: GPL-2.0
"""Turn a file in guests/ into panels: each one's hardware, device tree and facts."""

import itertools
import re
import string
import tempfile
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from rig import devicetree, dtparams
from rig.common import TOP, Error

from . import fbtft, generate
from .common import SELFTESTS

Table = dict[str, Any]

MAX_PANELS = 32
SELECTS_PER_HOST = 16
PINS_PER_PANEL = 8
WIRES = ["dc", "reset", "te", "backlight", "power", "backlight2"]
LINKS = "reg|phandle|clocks|backlight|.*-gpios?|.*-supply|interrupt.*|pinctrl-.*"
DEFAULTS: Table = {"wires": WIRES[:4], "rotation": 0, "hw": {}, "dt": {}, "settings": "",
                   "driver": "dbilcd"}

# What is known of the chip behind a panel-mipi-dbi-spi node.
UNNAMED_CHIP: Table = {
    "chip_name": "mipi-dbi", "rates": [60], "rate_assumed": True, "scrolls": False,
    "controls": ["partial_start", "partial_lines", "partial2_start", "partial2_lines",
                 "color_mode", "gamma_lut", "tear_sync"]}

# The same table as lut_twisted() in lib/picture.c.
TWISTED_LUT = bytes(level for i in range(256) for level in (255 - i, i ^ 0x80, i // 2))

# 60 Hz on 240x320 glass, within the RGB limits of every chip.
DPI_TIMING = {"clock-frequency": 5578000, "hfront-porch": 10, "hsync-len": 10, "hback-porch": 20,
              "vfront-porch": 6, "vsync-len": 2, "vback-porch": 4,
              "hsync-active": 0, "vsync-active": 0, "de-active": 1, "pixelclk-active": 0}


def cells(value: str) -> str:
    """Spell a control's value as the device tree does."""
    if value == "twisted":
        return f"[{TWISTED_LUT.hex(' ')}]"
    return f"<{value}>" if value[0].isdigit() else f'"{value}"'


def node(name: str, members: Table) -> str:
    """A member is source text, True (empty), False (left out) or a table (a child node)."""
    lines = [f"{key};" if value is True else f"{key} = {value};"
             for key, value in members.items() if value and not isinstance(value, dict)]
    lines += [node(key, value) for key, value in members.items() if isinstance(value, dict)]
    return "\n".join([f"{name} {{", *lines, "};"])


def glass_timing(glass: str) -> Table:
    names = "hactive", "vactive", "hback-porch", "vback-porch"
    return {name: f"<{value}>" for name, value in zip(names, re.split(r"[x+]", glass))}


def port(label: str, remote: str) -> Table:
    return {f"{label}: endpoint": {"remote-endpoint": f"<&{remote}>"}}


def shipped_node(line: str, kind: str = "display") -> Table:
    """Return a node that a dtoverlay= line makes, without its links to other nodes."""
    def members(source: dtparams.Node) -> Table:
        return {**{name: f"[{data.hex()}]" if data else True
                   for name, data in source.properties.items()
                   if not re.fullmatch(LINKS, name)},
                **{child.name: members(child) for child in source.children}}

    name, *parameters = line.split(",")
    overlay = devicetree.board_overlay(name, "dbilcd")
    overlay.parameters = parameters
    with tempfile.TemporaryDirectory() as folder:
        tree = dtparams.read(devicetree.build_tree([overlay], Path(folder)))
    return members(next(child for child in tree.at(devicetree.SPI0).children
                        if child.name.startswith(f"{kind}@")))


def has_init(keys: Table) -> bool:
    return "init" in keys or "init_file" in keys


@dataclass
class Panel:
    name: str
    index: int
    keys: Table

    @property
    def place(self) -> tuple[int, int]:
        return divmod(self.index, SELECTS_PER_HOST)

    @property
    def device(self) -> str:
        return "spi{}.{}".format(*self.place)

    @property
    def node_path(self) -> str:
        return "/spi-{}/display@{:x}".format(*self.place)

    @property
    def pins(self) -> dict[str, int]:
        owners = self.keys.get("share", {})
        return {wire: owners.get(wire, self.index) * PINS_PER_PANEL + WIRES.index(wire)
                for wire in self.keys["wires"]}

    @property
    def init_file(self) -> Path | None:
        return TOP / self.keys["init_file"] if "init_file" in self.keys else None

    @property
    def firmware(self) -> str | None:
        return f"test,{self.name}" if has_init(self.keys) else None

    @property
    def dtoverlay(self) -> str:
        return string.Template(self.keys["dtoverlay"]).substitute(self.keys)

    @property
    def touch_select(self) -> int:
        """Touch controllers count down from the first host's last chip select."""
        return SELECTS_PER_HOST - 1 - self.index

    def hardware(self) -> Table:
        return {"chip": self.keys["chip"], "cs": self.index,
                "glass": self.keys.get("glass", self.keys["ram"] + "+0+0"),
                **self.pins, **({"dpi": 1} if "connector" in self.keys else {}), **self.keys["hw"]}

    def controls(self) -> list[str]:
        kind = "dpi_controls" if "connector" in self.keys else "controls"
        return [*self.keys[kind], *self.keys.get("more_controls", [])]

    def spec(self) -> str:
        return ",".join(f"{key}={value}" for key, value in self.hardware().items())

    def facts(self) -> str:
        """Return the lines from which lib/panel.c learns what to expect."""
        facts = {**self.keys, **self.hardware(), "controls": self.controls(),
                 "name": self.name, "index": self.index, "device": self.device,
                 "touch_device": "touch" in self.keys and f"spi0.{self.touch_select}",
                 "firmware": bool(self.firmware) and f"{self.firmware}.bin",
                 "rotation": (self.keys["rotation"] + self.keys.get("extra_turn", 0)) % 360}
        facts.setdefault("undriven", "0x000000" if facts.get("invert") else "0xffffff")
        return "".join(
            f"{key}={' '.join(map(str, value)) if isinstance(value, list) else value}\n"
            for key, value in facts.items()
            if value is not False and value != ""
            and key not in ("hw", "dt", "init", "timing", "share", "touch", "reference"))

    def properties(self) -> Table:
        """Describe the hardware truthfully, then let the 'dt' table have the last word."""
        keys, pins = self.keys, self.pins
        unnamed = self.firmware and not keys.get("named")
        tied = keys["hw"].get("cs") == "none"
        members: Table = {
            "compatible": (f'"{self.firmware}", "panel-mipi-dbi-spi"' if unnamed
                           else f'"{keys["compatible"]}"'),
            "firmware-name": keys.get("named") and f'"{self.firmware}.bin"',
            "spi-cpol": tied,
            "spi-cpha": tied,
            "reg": f"<{self.place[1]}>",
            "spi-max-frequency": "<32000000>",
            "width-mm": "<31>",
            "height-mm": "<41>",
            "rotation": keys["rotation"] and f"<{keys['rotation']}>",
            "backlight": "backlight" in pins and f"<&backlight{self.index}>",
            "power-supply": "power" in pins and f"<&supply{self.index}>",
            "dbilcd,bgr": bool(keys["hw"].get("bgr")) and not self.firmware,
            "dbilcd,invert": bool(keys["hw"].get("invert")) and not self.firmware,
            "dbilcd,latch16": keys["hw"].get("bus") == "latch16",
            "dbilcd,start-byte": bool(keys["hw"].get("id")) and "<0x74>",
            "dbilcd,mux-ways": "mux" in keys["hw"] and f"<{keys['hw']['mux']}>",
            "dbilcd,ram-lines": "ram" in keys["hw"] and f"<{keys['hw']['ram']}>",
        }
        members |= {f"{wire}-gpios": f"<&gpio {pins[wire]} 0>"
                    for wire in ("dc", "reset", "te") if wire in pins}
        if "glass" in keys or "connector" in keys or self.firmware:
            members["panel-timing"] = glass_timing(keys.get("init_glass", self.hardware()["glass"]))
        if "connector" in keys:
            timing = DPI_TIMING | keys.get("timing", {})
            members["panel-timing"] |= {name: value is not False and f"<{value}>"
                                        for name, value in timing.items()}
            members["port"] = port(f"dpi_in{self.index}", f"dpi_out{self.index}")
        if "glass2" in keys["hw"]:
            members["sub-panel"] = {
                "backlight": "backlight2" in pins and f"<&backlight2_{self.index}>",
                "rotation": members["rotation"],
                "panel-timing": glass_timing(keys["hw"]["glass2"])}
        if unnamed:
            members["panel-timing"] |= dict.fromkeys(
                ["clock-frequency", "hfront-porch", "hsync-len", "vfront-porch", "vsync-len"],
                "<0>")
        if "fbtft" in keys:
            members |= fbtft.members(keys, pins)
        for setting in keys["settings"].split():
            name, _, value = setting.partition("=")
            members["dbilcd," + name.replace("_", "-")] = cells(value)
        if "dtoverlay" in keys:
            members = shipped_node(self.dtoverlay) | {
                name: value for name, value in members.items()
                if re.fullmatch("reg|backlight|.*-gpios", name)}
        properties: Table = members | keys["dt"]
        return properties

    def overlay(self) -> str:
        pins, index = self.pins, self.index
        suppliers: Table = {}
        if "backlight" in pins and "fbtft" not in self.keys:
            suppliers[f"backlight{index}: backlight-{index}"] = {
                "compatible": '"gpio-backlight"', "gpios": f"<&gpio {pins['backlight']} 0>"}
        if "backlight2" in pins:
            suppliers[f"backlight2_{index}: backlight2-{index}"] = {
                "compatible": '"gpio-backlight"', "gpios": f"<&gpio {pins['backlight2']} 0>"}
        if connector := self.keys.get("connector"):
            suppliers[f"dpi-{index}"] = {
                "compatible": '"dbilcd,rig-dpi"', "dbilcd,cs": f"<{index}>",
                "status": connector == "none" and '"disabled"',
                "dbilcd,host-connector": connector == "host",
                "port": port(f"dpi_out{index}", f"dpi_in{index}")}
        if "power" in pins:
            suppliers[f"supply{index}: regulator-panel{index}"] = {
                "compatible": '"regulator-fixed"', "regulator-name": f'"{self.name}"',
                "gpio": f"<&gpio {pins['power']} 0>", "enable-active-high": True}
        host, select = self.place
        text = node(f"&spi{host}", {"#address-cells": "<1>", "#size-cells": "<0>",
                                    f"display@{select:x}": self.properties()})
        if suppliers:
            text += "\n" + node("&{/}", suppliers)
        text = string.Template(text).substitute(self.keys | pins, index=index)
        return f"// hw: {self.spec()}\n{text}\n"

    def touch_overlay(self) -> str:
        """Return the shipped overlay's touch node, with the runner's pins."""
        if "touch" not in self.keys:
            return ""
        select, pin = self.touch_select, self.index * PINS_PER_PANEL + len(WIRES)
        hardware = self.keys["touch"] | {"cs": select, "over": self.index, "pen": pin}
        members = shipped_node(self.dtoverlay, "touchscreen") | {
            "reg": f"<{select}>", "interrupts-extended": f"<&gpio {pin} 2>",
            "pendown-gpio": f"<&gpio {pin} 1>", "vcc-supply": "<&vdd_3v3_reg>"}
        spec = ",".join(f"{key}={value}" for key, value in hardware.items())
        return f"// hw: {spec}\n{node('&spi0', {f'touchscreen@{select:x}': members})}\n"


def read_table(path: Path) -> Table:
    try:
        return tomllib.loads(path.read_text())
    except (OSError, tomllib.TOMLDecodeError) as error:
        raise Error(f"{path}: {error}") from None


def with_chip(keys: Table) -> Table:
    """Add the chip's facts, and drop the D/C wire where the bus has none."""
    chip = {"chip_name": keys["chip"]} | read_table(SELFTESTS / f"chips/{keys['chip']}.toml")
    plain_dcs = "fbtft" in keys and keys["dt"].get("init") and not chip.get("start_byte")
    if plain_dcs or (has_init(keys) and not keys.get("named")):
        chip |= UNNAMED_CHIP
    if "te" in keys["wires"]:
        chip["rates"] = chip.get("rates_with_te", chip["rates"])
    keys = chip | keys
    if keys.get("start_byte") or keys["hw"].get("bus") == "9bit":
        keys["wires"] = [wire for wire in keys["wires"] if wire != "dc"]
    return keys


def expand(name: str, keys: Table) -> list[tuple[str, Table]]:
    """A list of chips or of rotations gives one panel for each."""
    def choices(key: str, label: str) -> list[tuple[str, Any]]:
        if isinstance(keys[key], list):
            return [(label.format(value), value) for value in keys[key]]
        return [("", keys[key])]

    return [(prefix + name + suffix, with_chip(keys | {"chip": chip, "rotation": rotation}))
            for (prefix, chip), (suffix, rotation)
            in itertools.product(choices("chip", "{}-"), choices("rotation", "-r{}"))]


def load(path: Path) -> list[Panel]:
    """Keys at the top of the file apply to each panel that does not give its own."""
    shared = read_table(path)
    panels: list[Panel] = []
    drawn = generate.panels(**shared.pop("generate")) if "generate" in shared else {}
    drawn |= fbtft.sweep(**shared.pop("fbtft_sweep")) if "fbtft_sweep" in shared else {}
    for name, own in (shared.pop("panel", {}) | drawn).items():
        keys = DEFAULTS | shared | own
        if "reference" in shared:
            keys["reference"] = shared["reference"] | own.get("reference", {})
        if missing := {"chip", "suites"} - keys.keys():
            raise Error(f"{path}: panel {name} lacks {' and '.join(sorted(missing))}")
        if unknown := set(keys["wires"]) - set(WIRES):
            raise Error(f"{path}: panel {name}: no wire is called {unknown.pop()}")
        for full_name, full_keys in expand(name, keys):
            places = {panel.name: panel.index for panel in panels}
            owners = keys.get("share", {})
            if unknown := set(owners.values()) - places.keys():
                raise Error(f"{path}: panel {name}: no earlier panel is called {unknown.pop()}")
            full_keys["share"] = {wire: places[owner] for wire, owner in owners.items()}
            panels.append(Panel(full_name, len(panels), full_keys))
    if not 1 <= len(panels) <= MAX_PANELS:
        raise Error(f"{path}: {len(panels)} panels, but a guest takes 1 to {MAX_PANELS}")
    return panels


def as_reference(panel: Panel) -> Panel:
    """Return the same hardware and node, as the driver in its 'reference' table gets them."""
    return Panel(panel.name, panel.index, panel.keys | panel.keys["reference"])
