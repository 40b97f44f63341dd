# SPDX-License-Identifier: GPL-2.0
"""The kernel's drivers for the other nodes of an overlay: touch screens and a PWM backlight."""

from pathlib import Path

from . import build
from .common import CACHE, TOP, Kernel, run, say

# For each compatible, its option and the kernel's own modules.
STOCK = {
    "ti,ads7846": ("TOUCHSCREEN_ADS7846", ["evdev", "ads7846"]),
    "st,stmpe610": ("INPUT_EVDEV", ["evdev"]),
    "pwm-backlight": ("BACKLIGHT_PWM", ["pwm_bl"]),
}

STMPE_MAKEFILE = "obj-m := stmpe610.o gpio-stmpe.o stmpe-ts.o\nstmpe610-y := stmpe.o stmpe-spi.o\n"


def stock_names(kernel: Kernel, compatibles: set[str]) -> list[str]:
    config = (kernel.folder / "build/.config").read_text()
    names: list[str] = []
    for compatible in sorted(compatibles & STOCK.keys()):
        option, modules = STOCK[compatible]
        if f"CONFIG_{option}=" in config:
            names += [name for name in modules if name not in names]
        else:
            say(f"the {kernel.name} kernel has no driver for {compatible}")
    return names


def built_modules(kernel: Kernel, compatibles: set[str]) -> list[Path]:
    """Debian's kernels lack the STMPE610's drivers, so build them from its source."""
    if "st,stmpe610" not in compatibles:
        return []
    if kernel.name != "stock":
        say("only the stock kernel has drivers for st,stmpe610")
        return []

    run(TOP / "scripts/setup", "stmpe")
    folder = kernel.folder / "stmpe"
    files = sorted((CACHE / "source-stmpe").rglob("*.[ch]"))

    def make() -> None:
        for path in files:
            text = path.read_text()
            # Linux only ever builds some of these in, so they name no licence.
            if "subsys_initcall" in text and "MODULE_LICENSE" not in text:
                text += '#include <linux/module.h>\nMODULE_LICENSE("GPL");\n'
            (folder / path.name).write_text(text)
        (folder / "Makefile").write_text(STMPE_MAKEFILE)
        build.kbuild(kernel, folder)

    build.refresh(folder, files, make)
    return build.built_modules(folder)
