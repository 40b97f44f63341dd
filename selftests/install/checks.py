# SPDX-License-Identifier: GPL-2.0
"""The ways to install, and the ports: each ends with a picture on emulated glass. Prints KTAP."""

import lzma
import os
import random
import re
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from PIL import Image

from rig import build, devicetree
from rig.common import CACHE, TOP, Error, Kernel, run

Check = Callable[[Path], None]

STOCK = Kernel("stock")
PLAIN = "chip=st7789v,dc=25"

# Each ready overlay, with the size of its glass and its rotation.
MODULES = {
    "dbilcd": (240, 320, 0),
    "dbilcd-adafruit18": (128, 160, 0),
    "dbilcd-hy28b": (240, 320, 90),
    "dbilcd-minipitft114": (135, 240, 90),
    "dbilcd-pirate-audio": (240, 240, 0),
    "dbilcd-pitft": (240, 320, 270),
    "dbilcd-rpi-display": (240, 320, 90),
    "dbilcd-tftbonnet13": (240, 240, 180),
    "dbilcd-waveshare128": (240, 240, 0),
    "dbilcd-waveshare13-hat": (240, 240, 90),
    "dbilcd-waveshare144-hat": (128, 128, 0),
}

# What follows dtoverlay=, the hardware that it describes, the glass, and a test for the guest.
PARAMETERS = {
    "all": ("dbilcd,chip=st7789v,width=135,height=240,x-offset=52,y-offset=40,rotation=270,bgr,"
            "invert,spi0-1,speed=40000000,dc-gpio=5,reset-gpio=6,te-gpio=7,backlight-gpio=12,"
            "width-mm=15,height-mm=25",
            "chip=st7789v,glass=135x240+52+40,bgr=1,invert=1,cs=1,dc=5,reset=6,te=7,backlight=12",
            (135, 240, 270),
            "grep -q spi0.1 /proc/interrupts && modetest -M dbilcd -c | grep -q 25x15 && "
            "od -An -tx1 /sys/bus/spi/devices/spi0.1/of_node/spi-max* | grep -q '02 62 5a 00'"),
    "nine_bit": ("dbilcd,chip=ili9341,no-dc,write-only", "chip=ili9341,bus=9bit",
                 (240, 320, 0), "true"),
    "no_select": ("dbilcd,cpol,cpha,reset-gpio=24", "chip=st7789v,cs=none,dc=25,reset=24",
                  (240, 320, 0), "true"),
    "latch16": ("dbilcd,chip=ili9488,latch16,dc-gpio=24,reset-gpio=25",
                "chip=ili9488,bus=latch16,dc=24,reset=25", (320, 480, 0), "true"),
    "st7796s": ("dbilcd,chip=st7796s", "chip=st7796s,dc=25", (320, 480, 0), "true"),
    # Only the file turns inversion on.
    "init": ("dbilcd,init=inverting.bin", f"{PLAIN},invert=1", (240, 320, 0), "true"),
    "taken_away": ("dbilcd-waveshare13-hat,no-reset,no-backlight,invert=off,rotation=0",
                   f"{PLAIN},glass=240x240", (240, 240, 0), "! grep -q 'reset\\|backlight' "
                   "/sys/kernel/debug/gpio"),
}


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


def module_under(root: Path) -> Path:
    """Find the installed module, which the kernel's settings may have had compressed."""
    for packed in list(root.rglob("dbilcd.ko.xz")):
        packed.with_suffix("").write_bytes(lzma.decompress(packed.read_bytes()))
    expect(found := list(root.rglob("dbilcd.ko")), f"there is no module under {root.name}")
    return found[0]


def package(scratch: Path) -> None:
    run(TOP / "scripts/setup", "dkms")
    deb = re.findall(r"build/\S+\.deb", run("make", "-C", TOP, "deb"))[0]
    sudo = ["sudo"] if os.getuid() else []
    try:
        run(*sudo, "unshare", "--mount", Path(__file__).with_name("in-scratch-root"),
            TOP / deb, CACHE, scratch)
    finally:
        run(*sudo, "chown", "-R", str(os.getuid()), scratch)

    out = scratch / "out"
    early = {path.name: path for path in (out / "initramfs").rglob("*") if path.is_file()}
    expect("panel.bin" in early and "other.bin" not in early,
           f"the initramfs has {sorted(early)}")
    expect("dbilcd" in early["modules"].read_text(), "the initramfs does not load dbilcd")
    expect("mipi_dbi" not in (out / "modprobe-before").read_text(), "mipi_dbi is set unasked")
    after = (out / "modprobe-after").read_text()
    expect(re.search(r"(?s)^install /sbin/modprobe dbilcd.*dbilcd\.ko\S* mipi_dbi=1", after),
           f"the nodes are not handed over:\n{after}")
    expect(not (left := (out / "left-behind").read_text()), f"purging leaves:\n{left}")
    shows_picture(scratch, "--module", module_under(out / "initramfs"),
                  "--overlay", out / "overlays/dbilcd.dtbo", "--hw", PLAIN)


def clone(scratch: Path) -> None:
    """This takes what is committed, not the working tree."""
    source, root = scratch / "clone", scratch / "root"
    (root / "boot/firmware/overlays").mkdir(parents=True)
    run("git", "clone", "-q", TOP.as_uri(), source)
    for target in [], ["install", f"DESTDIR={root}"]:
        run("make", build.JOBS, "-C", source, f"KDIR={STOCK.folder}/build", *target)
    expect(not run("git", "-C", source, "status", "--short"), "the build dirties the checkout")
    shutil.rmtree(source)
    shows_picture(scratch, "--module", module_under(root),
                  "--overlay", root / "boot/firmware/overlays/dbilcd.dtbo", "--hw", PLAIN)


def compiled(name: str) -> Path:
    run("make", "-C", TOP, "overlays")
    return TOP / f"build/overlays/{name}.dtbo"


def module(name: str, scratch: Path) -> None:
    expect(name in MODULES, "add this overlay to MODULES")
    hardware = devicetree.comments(devicetree.boards()[name], "hw")[0]
    shows_picture(scratch, "--overlay", compiled(name), "--hw", hardware, glass=MODULES[name])


def parameters(case: str, scratch: Path) -> None:
    line, hardware, glass, test = PARAMETERS[case]
    name, _, given = line.partition(",")
    text, binary = scratch / "inverting.txt", scratch / "inverting.bin"
    text.write_text("command 0x11\ndelay 120\ncommand 0x21\ncommand 0x29\n")
    run(TOP / "scripts/dbilcd-init", text, binary)
    shows_picture(scratch, "--overlay", compiled(name), "--param", given, "--hw", hardware,
                  "--firmware", binary, glass=glass, test=test)


def example(scratch: Path) -> None:
    source = scratch / "example.dts"
    source.write_text('/dts-v1/;\n/plugin/;\n' + (TOP / "dts/dbilcd-example.dtsi").read_text()
                      .replace("\n/ {", "\n&{/} {"))
    shows_picture(scratch, "--overlay", source, "--hw",
                  f"{PLAIN},glass=135x240+52+40,reset=24,backlight=18,invert=1",
                  glass=(135, 240, 90))


def no_warnings(kernel: Kernel, scratch: Path) -> None:
    kernel.set_up()
    build.check_warnings(kernel, "dbilcd", TOP / "build/ports")


def too_old(scratch: Path) -> None:
    try:
        build.mirror(build.MODULES["dbilcd"].files(), scratch)
        build.kbuild(STOCK, scratch / build.DRIVER, "CONFIG_DRM_DBILCD=m", "PATCHLEVEL=6")
    except Error as error:
        expect("needs Linux 6.12 or later, but these headers are of 6.6" in str(error), str(error))
    else:
        raise Error("the build did not stop")


def port(name: str, option: str, uname: str, scratch: Path) -> None:
    no_warnings(kernel := Kernel(name), scratch)
    built = TOP / "build/ports" / kernel.release / "dbilcd" / build.DRIVER / "dbilcd.ko"
    shows_picture(scratch, option, name, "--module", built,
                  test=f"[ $(uname -r) = {kernel.release} -a $(uname -m) = {uname} ]")


def checks(group: str) -> Iterator[tuple[str, Check]]:
    if group == "ports":
        yield "too_old", too_old
        yield "amd64", partial(no_warnings, Kernel("amd64"))
        yield "armhf", partial(port, "armhf", "--arch", "armv7l")
        yield "newest", partial(port, "newest", "--kernel", "aarch64")
        return
    yield from (("package", package), ("clone", clone), ("overlay.example", example))
    for path in sorted(TOP.glob("dts/overlays/*.dts")):
        yield f"overlay.{path.stem}", partial(module, path.stem)
    for case in PARAMETERS:
        yield f"overlay.parameters.{case}", partial(parameters, case)


def main(group: str, pattern: str = "") -> int:
    chosen = [(name, check) for name, check in checks(group) if re.search(pattern, name)]
    if not chosen:
        sys.exit(f"T={pattern} matches no test")
    print(f"KTAP version 1\n1..{len(chosen)}", flush=True)
    failed = 0
    for number, (name, check) in enumerate(chosen, 1):
        try:
            with tempfile.TemporaryDirectory(prefix="dbilcd-install.") as scratch:
                check(Path(scratch))
            print(f"ok {number} {name}", flush=True)
        except Error as error:
            print(*(f"# {line}" for line in str(error).splitlines()[-30:]), sep="\n")
            print(f"not ok {number} {name}", flush=True)
            failed += 1
    print(f"{len(chosen) - failed} passed, {failed} failed")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
