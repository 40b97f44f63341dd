# SPDX-License-Identifier: GPL-2.0
"""The Raspberry Pi overlays, their parameters, and the example for other boards."""

from functools import partial
from pathlib import Path

from rig import devicetree
from rig.common import TOP, run

from .common import PLAIN, Check, expect, shows_picture

# Each ready overlay, with the size of its glass, its rotation and its clock in MHz.
MODULES = {
    "dbilcd": (240, 320, 0, 32),
    "dbilcd-adafruit18": (128, 160, 0, 40),
    "dbilcd-hy28b": (240, 320, 90, 48),
    "dbilcd-minipitft114": (135, 240, 90, 40),
    "dbilcd-pirate-audio": (240, 240, 0, 80),
    "dbilcd-pitft": (240, 320, 270, 64),
    "dbilcd-rpi-display": (240, 320, 90, 32),
    "dbilcd-tftbonnet13": (240, 240, 0, 40),
    "dbilcd-waveshare128": (240, 240, 0, 40),
    "dbilcd-waveshare13-hat": (240, 240, 90, 40),
    "dbilcd-waveshare144-hat": (128, 128, 270, 9),
}

NODE = "/sys/bus/spi/devices/spi0.?/of_node"
# The glass after a silent reset must be the one before.
RECOVERS = "emu glass >before && emu fault reset && sleep 3 && emu glass | cmp - before"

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
    # The file takes the place of the module's values, of which BBh is one.
    "init_alone": ("dbilcd-waveshare13-hat,init=inverting.bin",
                   f"{PLAIN},glass=240x240,reset=27,backlight=24,invert=1", (240, 240, 90),
                   "test $(emu received 187) = 0"),
    "3wire": ("dbilcd-waveshare13-hat,3wire",
              f"{PLAIN},glass=240x240,reset=27,backlight=24,invert=1,miso=sda", (240, 240, 90),
              RECOVERS),
    "repaint": ("dbilcd,write-only,repaint=1000,no-clocks", f"{PLAIN},miso=low", (240, 320, 0),
                f"{RECOVERS} && ! ls {NODE}/clocks"),
    "boot_on": ("dbilcd,boot-on", PLAIN, (240, 320, 0), "dmesg | grep -q 'boot-on: the chip'"),
    "taken_away": ("dbilcd-waveshare13-hat,no-reset,no-backlight,invert=off,rotation=0",
                   f"{PLAIN},glass=240x240", (240, 240, 0), "! grep -q 'reset\\|backlight' "
                   "/sys/kernel/debug/gpio"),
}


def compiled(name: str) -> Path:
    run("make", "-C", TOP, "overlays")
    return TOP / f"build/overlays/{name}.dtbo"


def module(name: str, scratch: Path) -> None:
    expect(name in MODULES, "add this overlay to MODULES")
    hardware = devicetree.comments(devicetree.boards()[name], "hw")[0]
    width, height, rotation, mhz = MODULES[name]
    clock = (mhz * 1000000).to_bytes(4).hex(" ")
    shows_picture(scratch, "--overlay", compiled(name), "--hw", hardware,
                  glass=(width, height, rotation),
                  test=f"od -An -tx1 {NODE}/spi-max-frequency | grep -q '{clock}' && "
                       f"od -An -tx1 {NODE}/clocks | grep -q '00 00 00 04$'")


def parameters(case: str, scratch: Path) -> None:
    line, hardware, glass, test = PARAMETERS[case]
    name, _, given = line.partition(",")
    text, binary = scratch / "inverting.txt", scratch / "inverting.bin"
    text.write_text("command 0x11\ndelay 120\ncommand 0x21\ncommand 0x29\n")
    run(TOP / "scripts/dbilcd-init", text, binary)
    shows_picture(scratch, "--overlay", compiled(name), "--param", given, "--hw", hardware,
                  "--firmware", binary, glass=glass, test=test)


def example(scratch: Path) -> None:
    nodes = (TOP / "dts/dbilcd-example.dtsi").read_text().replace("\n/ {", "\n&{/} {")
    shows_picture(scratch, "--overlay", devicetree.write_overlay(scratch, nodes), "--hw",
                  f"{PLAIN},glass=135x240+52+40,reset=24,backlight=18,invert=1",
                  glass=(135, 240, 90))


CHECKS: dict[str, Check] = {
    "overlay.example": example,
    **{f"overlay.{path.stem}": partial(module, path.stem)
       for path in sorted(TOP.glob("dts/overlays/*.dts"))},
    **{f"overlay.parameters.{case}": partial(parameters, case) for case in PARAMETERS},
}
