# SPDX-License-Identifier: GPL-2.0
"""Boards, overlays, and the hardware that they describe."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from . import dtparams
from .common import KSRC, RIG, TOP, Error, run

DTB_MAGIC = b"\xd0\x0d\xfe\xed"

SPI0 = "/spi-0"
SPIDEVS = ["spidev@0", "spidev@1"]


@dataclass
class Overlay:
    """A .dtbo, or source files that are read as one; and the hardware that they name."""

    files: list[Path]
    hardware: list[str] = field(default_factory=list)
    kernel_arguments: list[str] = field(default_factory=list)
    parameters: list[str] = field(default_factory=list)


def boards() -> dict[str, Path]:
    return dict(sorted((path.stem, path) for path in (TOP / "dts").rglob("*.dts")))


def comments(path: Path, key: str) -> list[str]:
    return re.findall(rf"^//\s*{key}:\s*(\S+)", path.read_text(errors="replace"), re.MULTILINE)


def settings(spec: str) -> dict[str, str]:
    return dict(item.partition("=")[::2] for item in spec.split(","))


def user_overlay(path: Path) -> Overlay:
    return Overlay([path], comments(path, "hw"))


def write_overlay(folder: Path, nodes: str) -> Path:
    """Save nodes as the source of an overlay, for scripts/guest --overlay."""
    path = folder / "overlay.dts"
    path.write_text(f"/dts-v1/;\n/plugin/;\n{nodes}")
    return path


def board_overlay(name: str, driver: str) -> Overlay:
    """Return a shipped board, with its display handed to the given driver."""
    if name not in boards():
        raise Error(f"no board '{name}'; there are: {', '.join(boards())}")
    board = user_overlay(boards()[name])
    if driver == "dbilcd":
        return board

    display = settings(board.hardware[0])
    peer = RIG / f"peers/{driver}-{display['chip']}.dtsi"
    if not peer.exists() or (driver == "fbtft" and "glass" in display):
        raise Error(f"{driver} has no driver here for the chip and glass of board {name}")
    board.files.append(peer)
    board.hardware[0] = ",".join([board.hardware[0], *comments(peer, "hw-extra")])

    # Linux 6.12's sys_imageblit() overruns a console whose pitch is not a multiple of 4.
    size = display.get("glass", "").partition("+")[0]
    if size and int(size.partition("x")[0]) % 2:
        board.kernel_arguments.append(f"video=SPI-1:{size}-32")
    return board


def hardware(overlays: list[Overlay], specs: list[str]) -> list[str]:
    """Return the overlays' devices, each replaced by a spec on its chip select; then the rest.

    A spec without a chip only changes the keys of the device on its chip select.
    """
    devices = [device for overlay in overlays for device in overlay.hardware]
    places = {settings(device).get("cs", "0"): index for index, device in enumerate(devices)}
    for spec in specs:
        select = settings(spec).get("cs", "0")
        select = "0" if select == "none" else select
        selects = [settings(device).get("cs", "0").replace("none", "0") for device in devices]
        if "chip" not in settings(spec) and select in selects:
            index = selects.index(select)
            kept = [item for item in devices[index].split(",")
                    if item.partition("=")[0] not in settings(spec)]
            devices[index] = ",".join([*kept, spec])
            continue
        place = places.pop(select, None)
        if place is None:
            devices.append(spec)
        else:
            devices[place] = spec
    return devices


def has_pi_host(devices: list[str]) -> bool:
    return any(settings(device).get("host", "").startswith("pi") for device in devices)


def compile_source(files: list[Path], output: Path) -> Path:
    source = output.with_suffix(".pp")
    includes = [word for path in files for word in ("-include", str(path.absolute()))]
    run("cpp", "-nostdinc", "-undef", "-D__DTS__", "-x", "assembler-with-cpp",
        "-I", KSRC / "include", "-I", TOP / "dts", *includes, "-o", source, "/dev/null")
    run("dtc", "-q", "-@", "-I", "dts", "-O", "dtb", "-i", files[0].parent, "-o", output, source)
    return output


def property_names(blob: Path, node: str) -> set[str]:
    nodes = run("fdtget", "-l", blob, "/").split()
    return set(run("fdtget", "-p", blob, f"/{node}").split()) if node in nodes else set()


def set_status(tree: Path, child: str, status: str) -> None:
    run("fdtput", "-ts", tree, f"{SPI0}/{child}", "status", status)


def displace_spidevs(tree: Path) -> None:
    """Disable each spidev whose chip select another node has."""
    for child in set(run("fdtget", "-l", tree, SPI0).split()) - set(SPIDEVS):
        status = run("fdtget", "-ts", "-d", "okay", tree, f"{SPI0}/{child}", "status").strip()
        select = run("fdtget", "-d", "none", tree, f"{SPI0}/{child}", "reg").strip()
        if status in ("okay", "ok") and f"spidev@{select}" in SPIDEVS:
            set_status(tree, f"spidev@{select}", "disabled")


def build_tree(overlays: list[Overlay], folder: Path, spidev: bool = False) -> Path:
    """Apply overlays to the rig's base tree, and return the result.

    With spidev, chip selects 0 and 1 have that driver unless an overlay takes or disables them.
    """
    tree = compile_source([RIG / "base.dts"], folder / "guest.dtb")
    for child in SPIDEVS if spidev else []:
        set_status(tree, child, "okay")
    for overlay in overlays:
        blob = first = overlay.files[0]
        if not first.read_bytes().startswith(DTB_MAGIC):
            blob = compile_source(overlay.files, folder / "overlay.dtbo")

        labels = property_names(tree, "__symbols__")
        if missing := property_names(blob, "__fixups__") - labels:
            raise Error(f"{first} uses labels that the rig lacks: {', '.join(sorted(missing))}\n"
                        f"It has: {', '.join(sorted(labels))}")
        before = run("dtc", "-q", tree)
        if overlay.parameters:
            dtparams.apply(tree, blob, overlay.parameters)
        else:
            run("fdtoverlay", "-i", tree, "-o", tree, blob.absolute())
        if run("dtc", "-q", tree) == before:
            raise Error(f"{first} changes nothing; an overlay needs /plugin/ and a target")
    if spidev:
        displace_spidevs(tree)
    return tree


def add_second_cpu(tree: Path) -> None:
    node = "/cpus/cpu@1"
    run("fdtput", "-p", tree, node, "reg", "1")
    for name, value in ("device_type", "cpu"), ("enable-method", "psci"):
        run("fdtput", "-ts", tree, node, name, value)
    run("fdtput", "-ts", tree, "/cpus/cpu@0", "enable-method", "psci")


def compatibles(tree: Path) -> set[str]:
    """Return those of the nodes that are not disabled."""
    return {name for node in dtparams.read(tree).walk()
            if node.properties.get("status") != b"disabled\0"
            for name in node.properties.get("compatible", b"").decode().split("\0")}


def boot_arguments(tree: Path) -> list[str]:
    """QEMU would replace them, where a Pi's firmware adds to them."""
    chosen = dtparams.read(tree).at("chosen")
    return chosen.properties.get("bootargs", b"").rstrip(b"\0").decode().split()
