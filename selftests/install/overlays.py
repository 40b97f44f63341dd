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
    "dbilcd-displayhatmini": (240, 320, 270, 60),
    "dbilcd-hy28b": (240, 320, 90, 48),
    "dbilcd-mhs35": (320, 480, 90, 80),
    "dbilcd-minipitft114": (135, 240, 90, 40),
    "dbilcd-pirate-audio": (240, 240, 0, 80),
    "dbilcd-piscreen": (320, 480, 270, 24),
    "dbilcd-pitft": (240, 320, 270, 64),
    "dbilcd-pitft28-resistive": (240, 320, 270, 64),
    "dbilcd-pitft35-resistive": (320, 480, 90, 20),
    "dbilcd-rpi-display": (240, 320, 90, 32),
    "dbilcd-tft35a": (320, 480, 90, 16),
    "dbilcd-tftbonnet13": (240, 240, 0, 40),
    "dbilcd-waveshare128": (240, 240, 0, 40),
    "dbilcd-waveshare13-hat": (240, 240, 90, 40),
    "dbilcd-waveshare144-hat": (128, 128, 270, 9),
    "dbilcd-waveshare35a": (320, 480, 90, 16),
    "dbilcd-waveshare35b": (320, 480, 90, 15),
    "dbilcd-waveshare35b-v2": (320, 480, 90, 15),
    "dbilcd-waveshare35c": (320, 480, 90, 80),
}

NODE = "/sys/bus/spi/devices/spi0.?/of_node"
# The glass after a silent reset must be the one before.
RECOVERS = "emu glass >before && emu fault reset && sleep 3 && emu glass | cmp - before"
BLANKS = ("echo 4 >/sys/class/graphics/fb0/blank && test $(emu stat backlight) = 0 && "
          "echo 0 >/sys/class/graphics/fb0/blank && test $(emu stat backlight) = 1")
DIMS = ("emu glass >bright && echo 25 >$(echo /sys/class/backlight/*)/brightness && "
        f"! emu glass | cmp -s - bright && {BLANKS} && test $(emu stat backlight_permille) = 250")
# A black picture comes down to the idle rate.
SAVES = ("{ cat /dev/zero >/dev/fb0; sleep 3; } 2>/dev/null && "
         "test $(emu stat scan_period_ns) -gt 50000000")
PITFT = "chip=ili9341,dc=25,bgr=1 chip=stmpe610,cs=1,pen=24"

# Presses a pixel, and prints whether X and Y are reported at their low or high end.
PRESS = """press() {
    emu press $1 $2 && usleep 100000 && emu release && usleep 100000 &&
    od -An -v -w24 -td2 events |
        awk '$9 == 3 { at[$10] = $11 < 400 ? 0 : $11 > 3500 ? 1 : "?" } END { print at[0] at[1] }'
} && { cat /dev/input/event0 >events & } && usleep 100000"""

# What follows dtoverlay=, the devices that it describes, the glass, and a test for the guest.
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
    "power_save": ("dbilcd,power-save=auto", PLAIN, (240, 320, 0), SAVES),
    "boot_on": ("dbilcd,boot-on", PLAIN, (240, 320, 0), "dmesg | grep -q 'boot-on: the chip'"),
    "taken_away": ("dbilcd-waveshare13-hat,no-reset,no-backlight,invert=off,rotation=0",
                   f"{PLAIN},glass=240x240", (240, 240, 0), "! grep -q 'reset\\|backlight' "
                   "/sys/kernel/debug/gpio"),
    "pwm": ("dbilcd,backlight-pwm", f"{PLAIN},backlight=18", (240, 320, 0),
            f"{DIMS} && grep -q enable_headphones=0 /proc/cmdline"),
    "pwm_pin": ("dbilcd,backlight-pwm-gpio=19", f"{PLAIN},backlight=19", (240, 320, 0), DIMS),
    "pwm_for_switch": ("dbilcd-displayhatmini,backlight-pwm",
                       "chip=st7789v,cs=1,dc=9,te=25,backlight=13,invert=1,miso=low",
                       (240, 320, 270), DIMS),
    "other_bus": ("dbilcd,spi5-1,touch-gpio=17,rotation=90,touch-x=up,touch-y=right",
                  f"{PLAIN},cs=17 chip=ads7846,cs=16,over=17,pen=17,x=up,y=right", (240, 320, 90),
                  "test -e /sys/bus/spi/devices/spi5.1/drm"),
    **{f"pitft_r{rotation}": (f"dbilcd-pitft28-resistive,rotation={rotation}", PITFT,
                              (240, 320, rotation), BLANKS) for rotation in (0, 90, 180)},
}


def compiled(name: str) -> Path:
    run("make", "-C", TOP, "overlays")
    return TOP / f"build/overlays/{name}.dtbo"


def touches(glass: tuple[int, int, int]) -> str:
    """Return a test that each corner of the glass is reported as the picture's corner there."""
    width, height, rotation = glass
    clockwise = [(0, 0), (1, 0), (1, 1), (0, 1)]
    tests = [PRESS]
    for index, (right, bottom) in enumerate(clockwise):
        x, y = clockwise[index - rotation // 90]
        tests.append(f"test $(press {right * (width - 1)} {bottom * (height - 1)}) = {x}{y}")
    return " && ".join(tests)


def works(scratch: Path, devices: list[str], *options: str | Path, glass: tuple[int, int, int],
          test: str) -> None:
    if any("pen" in devicetree.settings(device) for device in devices):
        test += f" && {touches(glass)}"
    shows_picture(scratch, *options, *(word for device in devices for word in ("--hw", device)),
                  glass=glass, test=test)


def module(name: str, scratch: Path) -> None:
    expect(name in MODULES, "add this overlay to MODULES")
    devices = devicetree.comments(devicetree.boards()[name], "hw")
    width, height, rotation, mhz = MODULES[name]
    clock = (mhz * 1000000).to_bytes(4).hex(" ")
    tests = [f"od -An -tx1 {NODE}/spi-max-frequency | grep -q '{clock}'",
             f"od -An -tx1 {NODE}/clocks | grep -q '00 00 00 04$'"]
    if "te" in devicetree.settings(devices[0]):
        tests.append("test $(emu stat te_interrupts) -gt 0")
    if "backlight" in devicetree.settings(devices[0]) or "stmpe610" in devices[-1]:
        tests.append(BLANKS)
    works(scratch, devices, "--overlay", compiled(name), glass=(width, height, rotation),
          test=" && ".join(tests))


def parameters(case: str, scratch: Path) -> None:
    line, devices, glass, test = PARAMETERS[case]
    name, _, given = line.partition(",")
    text, binary = scratch / "inverting.txt", scratch / "inverting.bin"
    text.write_text("command 0x11\ndelay 120\ncommand 0x21\ncommand 0x29\n")
    run(TOP / "scripts/dbilcd-init", text, binary)
    works(scratch, devices.split(), "--overlay", compiled(name), "--param", given,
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
